//! Seeded properties of whole slices.

use proptest::prelude::*;

use super::{Analysis, Estimate, Method, Scope, Smoother};
use crate::dataset::Standard;
use crate::stats::Level;
use crate::testing::{load, seeded};

/// Rows of a valid table: few groups, so that ties, zeros and lone units all occur.
fn rows() -> impl Strategy<Value = Vec<String>> {
    let deaths = prop_oneof![Just(String::new()), "[0-3]", "[1-9][0-9]{0,5}", "<5|1-9|500-1400"];
    let expected =
        prop_oneof![1 => Just(String::new()), 2 => "[0-3]", 6 => "[1-9]\\.[0-9]{3}e-?[0-5]"];
    prop::collection::vec(("[PQ]", "[abc]", deaths, expected), 1..25).prop_map(|rows| {
        rows.into_iter()
            .enumerate()
            .map(|(at, (prefecture, area, d, e))| format!("u{at},{prefecture},{area},{d},{e}\n"))
            .collect()
    })
}

fn method() -> impl Strategy<Value = Method> {
    let scopes = [Scope::Area, Scope::Prefecture, Scope::All];
    (0..5_usize, 0..3_usize, 0..3_usize).prop_map(move |(estimator, scope, standard)| Method {
        estimator: Smoother::ALL[estimator],
        scope: scopes[scope],
        standard: Standard::ALL[standard],
    })
}

fn estimate(rows: &[String], method: Method) -> (Analysis, Vec<Estimate>) {
    let data =
        load(format!("code,prefecture,area,deaths,expected\n{}", rows.concat())).dataset.unwrap();
    let analysis = Analysis::new(data, Level::default());
    let rows = analysis.estimates(analysis.data.slices[0].0, method).rows.clone();
    (analysis, rows)
}

fn numbers(row: &Estimate) -> Vec<Option<f64>> {
    let intervals = [row.raw_interval(Level::default()), row.smooth_interval(Level::default())];
    let values = [row.raw(), row.smooth()].map(|value| value.map(|value| (value.value, value.se)));
    let pairs = intervals
        .into_iter()
        .chain(values)
        .flat_map(|pair| [pair.map(|pair| pair.0), pair.map(|pair| pair.1)]);
    pairs
        .chain([row.p_value.get(), row.q_value.get(), row.p_peers.get(), row.p_above_100()])
        .collect()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn ebsmr_lies_between_the_smr_and_the_prior_mean(rows in rows(), method in method()) {
        for row in estimate(&rows, method).1 {
            if let (Some(smr), Some(ebsmr), Some(prior)) = (row.raw_value(), row.smooth_value(), row.prior()) {
                let mean = 100.0 * prior.mean();
                prop_assert!(smr.min(mean) * (1.0 - 1e-12) <= ebsmr && ebsmr <= smr.max(mean) * (1.0 + 1e-12));
            }
        }
    }

    #[test]
    fn a_unit_on_its_own_has_the_values_of_the_whole_slice(rows in rows(), method in method()) {
        let (analysis, rows) = estimate(&rows, method);
        for row in rows {
            let alone = analysis.rows_of(row.unit, &[analysis.data.slices[0].0], method).unwrap().remove(0).unwrap();
            prop_assert!(alone.verdict == row.verdict && alone.notes().eq(row.notes()));
            prop_assert_eq!(numbers(&Estimate { p_peers: row.p_peers, ..alone }), numbers(&row));
        }
    }

    #[test]
    fn no_valid_table_gives_nan(rows in rows(), method in method()) {
        for row in estimate(&rows, method).1 {
            prop_assert!(numbers(&row).into_iter().flatten().all(|number| number.is_finite() && number >= 0.0), "{row:?}");
            prop_assert_eq!(row.counts().is_some() || row.withheld().is_some(), row.q_value.is_known());
            prop_assert_eq!(row.counts().is_some() || row.is_flagged(), row.verdict.is_some());
        }
    }

    #[test]
    fn row_order_changes_nothing((rows, shuffled) in rows().prop_flat_map(|rows| (Just(rows.clone()), Just(rows).prop_shuffle())), method in method()) {
        let ((Analysis { data, .. }, first), (Analysis { data: other_data, .. }, second)) = (estimate(&rows, method), estimate(&shuffled, method));
        for row in &first {
            let twin = second.iter().find(|twin| other_data.unit(twin.unit).code == data.unit(row.unit).code).unwrap();
            prop_assert!(row.notes().eq(twin.notes()));
            for (a, b) in numbers(row).into_iter().zip(numbers(twin)) {
                prop_assert_eq!(a.is_some(), b.is_some());
                prop_assert!(a.zip(b).is_none_or(|(a, b)| (a - b).abs() <= 1e-6 * a + 1e-12), "{a:?} {b:?}");
            }
        }
    }
}
