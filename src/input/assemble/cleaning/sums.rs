//! Totals that are known by their figures, whatever their names.

use foldhash::{HashMap, HashSet};
use indexmap::IndexSet;

use super::Cleaner;
use crate::dataset::Num;
use crate::input::assemble::FileTable;
use crate::input::ledger::Fate;
use crate::input::role::Role;
use crate::input::table::{Series, Table, What};
use crate::text::catalogue::input as say;
use crate::text::normalise::fold;

/// One sum could be a coincidence.
const LEAST_MATCHES: usize = 2;
/// Expected deaths are rounded.
const ROUNDING: f64 = 0.005;

fn is_additive(series: &&Series) -> bool {
    matches!(
        series.measure,
        Some(Role::Deaths | Role::Births | Role::Expected | Role::Population | Role::PersonYears)
    )
}

/// For each label, in how many cells it is the sum of two or more others; `None` once it is not.
#[derive(Default)]
struct Evidence<L>(HashMap<L, Option<usize>>);

impl<L: Copy + Eq + std::hash::Hash> Evidence<L> {
    fn weigh(&mut self, measure: Option<Role>, cells: &[(L, Num)], least_others: usize) {
        // An unknown figure may be any.
        let bounds = |value: Num| value.bounds().unwrap_or((0.0, 1e18));
        let (least, most) = cells
            .iter()
            .map(|cell| bounds(cell.1))
            .fold((0.0, 0.0), |sum, cell| (sum.0 + cell.0, sum.1 + cell.1));
        for &(label, value) in cells {
            let Some(value) = value.get() else { continue };
            let slack = if matches!(measure, Some(Role::Deaths | Role::Births)) {
                0.0
            } else {
                ROUNDING * value
            };
            let is_proof = least == most && value > 0.0 && cells.len() > least_others;
            let may_be_sum = (least - value - slack..=most - value + slack).contains(&value);
            let matches = self.0.entry(label).or_insert(Some(0));
            *matches =
                matches.filter(|_| may_be_sum).map(|matches| matches + usize::from(is_proof));
        }
    }

    /// Two labels could only be equal parts.
    fn total(&self) -> Option<L> {
        let mut totals = self.0.iter().filter(|(_, matches)| **matches >= Some(LEAST_MATCHES));
        totals.next().filter(|_| totals.next().is_none()).map(|(&label, _)| label)
    }
}

fn level(what: &What, column: usize) -> &str {
    what.stratum.split(" / ").nth(column).unwrap_or_default()
}

/// The level of one column of strata that is the total of the others.
fn total_stratum(table: &Table, column: usize) -> Option<String> {
    let levels: IndexSet<&str> =
        table.series.iter().map(|series| level(&series.what, column)).collect();
    let is_named_so = |level: &&&str| {
        level.to_lowercase().starts_with("all ")
            || matches!(fold(level).as_str(), "全体" | "全て" | "すべて" | "overall")
    };
    if let Some(named) = levels.iter().find(is_named_so) {
        return (levels.len() > 1).then(|| (*named).to_owned());
    }
    let mut groups: HashMap<_, HashMap<u32, Vec<(&str, Num)>>> = HashMap::default();
    for series in table.series.iter().filter(is_additive).filter(|_| levels.len() > 2) {
        let others = series.what.stratum.split(" / ").enumerate().filter(|&(at, _)| at != column);
        let what = What {
            stratum: others.map(|(_, level)| format!("{level}/")).collect(),
            ..series.what.clone()
        };
        let cells = groups.entry((series.measure, what)).or_default();
        for fact in &series.facts {
            cells.entry(fact.unit).or_default().push((level(&series.what, column), fact.value));
        }
    }
    let mut evidence = Evidence::default();
    for ((measure, _), cells) in &groups {
        cells.values().for_each(|cells| evidence.weigh(*measure, cells, 2));
    }
    evidence.total().map(str::to_owned)
}

/// What is a total in one table is so in the others.
pub fn set_aside_total_strata(inputs: &mut [FileTable], columns: usize, cleaner: &mut Cleaner) {
    for column in 0..columns {
        let totals: HashSet<String> =
            inputs.iter().filter_map(|input| total_stratum(&input.table, column)).collect();
        for input in inputs.iter_mut() {
            let is_total = |what: &What| totals.contains(level(what, column));
            if input.table.series.iter().any(|series| !is_total(&series.what)) && !totals.is_empty()
            {
                cleaner.remove(input, |what, _| is_total(what).then_some(Fate::Total));
            }
        }
    }
}

/// A place that is the sum of all the others may yet be real, so it is only told of.
pub fn tell_of_total_places(inputs: &[FileTable], cleaner: &mut Cleaner) {
    for FileTable { file, table } in inputs.iter().filter(|input| input.table.has_counts()) {
        let mut evidence = Evidence::default();
        for series in table.series.iter().filter(is_additive) {
            let cells: Vec<(u32, Num)> =
                series.facts.iter().map(|fact| (fact.unit, fact.value)).collect();
            evidence.weigh(series.measure, &cells, 3);
            if evidence.0.values().all(Option::is_none) {
                break;
            }
        }
        if let Some(who) = evidence.total() {
            cleaner.log.warn(say::place_is_a_sum(
                &cleaner.files[*file].name,
                table.whos[who as usize].label(),
            ));
        }
    }
}
