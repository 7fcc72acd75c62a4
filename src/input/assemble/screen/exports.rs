//! An export or a shortlist beside the data that it was made from.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};

use super::Screen;
use crate::dataset::{Indicator, Sex};
use crate::input::Log;
use crate::input::assemble::Input;
use crate::input::assemble::units::{Units, lineage::Lineage};
use crate::input::ledger::{Fate, Heading};
use crate::input::mergers::Change;
use crate::input::table::What;
use crate::text::catalogue::input as say;
use crate::text::number::count;

/// Sets aside each row of an export whose place and subject other files give, in whatever form:
/// by sex, by year or under former codes. Of two exports, the longer is the data.
pub fn set_aside(inputs: &mut [Input], changes: &[Change], screen: &mut Screen) {
    if inputs.len() < 2 || inputs.iter().all(|input| input.table.export_of.is_none()) {
        return;
    }
    let (mut units, ids) = Units::register(inputs);
    let lineage = Lineage::follow(changes, &mut units, inputs, &ids, &mut Log::default());
    let has_counts = inputs.iter().any(|input| input.table.has_counts());
    let mut order: Vec<(&mut Input, Vec<u32>)> = inputs.iter_mut().zip(ids).collect();
    order.sort_by_cached_key(|(Input { table, .. }, _)| {
        (table.export_of.is_some(), Reverse(table.facts().count()))
    });
    let (mut places, mut subjects) =
        (HashSet::default(), HashMap::<String, HashSet<Heading>>::default());
    for (input, ids) in order {
        let today: Vec<u32> = ids.iter().map(|&unit| lineage.successor(unit)).collect();
        let (export_of, rows) = (input.table.export_of, screen.files[input.file].rows_used);
        let is_given = |what: &&What| {
            let ours = what.heading();
            subjects
                .get(&what.cause)
                .is_some_and(|theirs| theirs.iter().any(|theirs| overlap(&ours, theirs)))
        };
        if let Some(indicator) = export_of {
            let given: HashSet<What> = input
                .table
                .series
                .iter()
                .map(|series| &series.what)
                .filter(is_given)
                .cloned()
                .collect();
            screen.remove(input, |what, fact| {
                let repeats = match indicator {
                    Indicator::Mortality => {
                        given.contains(what) && places.contains(&today[fact.unit as usize])
                    }
                    Indicator::Fertility => has_counts,
                };
                repeats.then_some(Fate::Repeat)
            });
        }
        let report = &screen.files[input.file];
        if report.rows_used < rows {
            screen.log.warn(say::export_repeats(&report.name, count(rows - report.rows_used)));
        }
        if input.table.series.iter().any(|series| series.measure.is_some()) {
            places.extend(today);
        }
        for series in input.table.deaths() {
            subjects.entry(series.what.cause.clone()).or_default().insert(series.what.heading());
        }
    }
}

fn overlap(a: &Heading, b: &Heading) -> bool {
    let share_a_year = a
        .period
        .years
        .zip(b.period.years)
        .is_some_and(|(a, b)| a.first <= b.last && b.first <= a.last);
    (share_a_year || a.period == b.period)
        && (a.sex == b.sex || [a.sex, b.sex].contains(&Sex::Total))
}

/// Without their ranges the priors are no longer those that the export was made with.
pub fn warn_of_lost_ranges(inputs: &[Input], screen: &mut Screen) {
    for Input { file, table } in inputs.iter().filter(|input| input.table.lost_ranges > 0) {
        if table.deaths().flat_map(|series| &series.facts).any(|fact| fact.value.is_unknown()) {
            screen.log.warn(say::ranges_lost(&screen.files[*file].name, count(table.lost_ranges)));
        }
    }
}
