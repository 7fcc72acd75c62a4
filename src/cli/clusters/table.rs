//! The columns of `ebsmr clusters`. Their names and order are a promise to users' scripts.

use crate::analysis::clusters::{Cluster, Clusters};
use crate::dataset::{Dataset, Slice, Unit};
use crate::export::{Field, Table};

#[rustfmt::skip]
const NAMES: [&str; 12] = [
    "period", "sex", "cause", "direction", "rank", "codes", "names",
    "deaths", "expected", "smr", "llr", "p_value",
];

pub struct Rows<'a> {
    data: &'a Dataset,
    rows: Vec<(Slice, &'a Cluster)>,
    between_names: &'static str,
}

impl<'a> Rows<'a> {
    pub fn new(data: &'a Dataset, scans: &'a [Clusters]) -> Self {
        let of_scan = |scan: &'a Clusters| scan.list.iter().map(|cluster| (scan.slice, cluster));
        let has_spaces = data.units.iter().any(|unit| unit.name.contains(char::is_whitespace));
        Self {
            data,
            rows: scans.iter().flat_map(of_scan).collect(),
            between_names: if has_spaces { "; " } else { " " },
        }
    }
}

impl Table for Rows<'_> {
    fn names(&self) -> Vec<&str> {
        NAMES.into()
    }

    fn row_count(&self) -> usize {
        self.rows.len()
    }

    fn row(&self, at: usize, put: impl FnMut(Field)) {
        let (data, (slice, cluster)) = (self.data, self.rows[at]);
        let joined = |part: fn(&Unit) -> &str, between: &str| {
            let parts = cluster.members.iter().map(|&unit| part(data.unit(unit)));
            parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(between)
        };
        let (codes, names) =
            (joined(|unit| &unit.code, " "), joined(|unit| &unit.name, self.between_names));
        let fields = [
            Field::Text(data.period(slice)),
            Field::Text(if data.has_sexes { slice.sex.name() } else { "" }),
            Field::Text(&data.cause(slice).name),
            Field::Text(cluster.direction.name()),
            Field::Datum(Some(cluster.rank as f64)),
            Field::Text(&codes),
            Field::Text(&names),
            Field::Datum(Some(cluster.counts.deaths)),
            Field::Result(Some(cluster.counts.expected)),
            Field::Result(Some(cluster.smr())),
            Field::Result(Some(cluster.llr)),
            Field::Result(Some(cluster.p_value)),
        ];
        fields.into_iter().for_each(put);
    }
}
