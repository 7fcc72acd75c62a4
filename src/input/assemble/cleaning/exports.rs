//! An export or a shortlist beside the data that it was made from.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use super::Cleaner;
use crate::dataset::{Indicator, Num, Sex, Tier, prefectures};
use crate::input::Log;
use crate::input::assemble::FileTable;
use crate::input::assemble::units::{Units, lineage::Lineage};
use crate::input::exported::{ExportedRow, Shortlist};
use crate::input::ledger::{Fate, Heading};
use crate::input::mergers::Change;
use crate::input::table::{Fact, Series, Table, What, Who};
use crate::text::catalogue::input as say;
use crate::text::number::count;

/// The places and subjects of the tables so far.
#[derive(Default)]
struct Given {
    places: HashSet<u32>,
    /// By cause.
    subjects: HashMap<String, HashSet<Heading>>,
}

/// Sets aside each row of an export whose place and subject other files give, in whatever form:
/// by sex, by year or under former codes. If that is most of its rows, the whole export is a
/// shortlist, and is handed back. Of two exports, the longer is the data.
pub fn set_aside(
    inputs: &mut [FileTable],
    changes: &[Change],
    cleaner: &mut Cleaner,
) -> Vec<Shortlist> {
    let mut shortlists = Vec::new();
    if inputs.len() < 2 || inputs.iter().all(|input| input.table.export_of.is_none()) {
        return shortlists;
    }
    let (mut units, ids) = Units::register(inputs);
    let lineage = Lineage::follow(changes, &mut units, inputs, &ids, &mut Log::default());
    let has_counts = inputs.iter().any(|input| input.table.has_counts());
    let mut order: Vec<(&mut FileTable, Vec<u32>)> = inputs.iter_mut().zip(ids).collect();
    order.sort_by_cached_key(|(FileTable { table, .. }, _)| {
        (table.export_of.is_some(), Reverse(table.facts().count()))
    });
    let mut given = Given::default();
    for (input, ids) in order {
        let today: Vec<u32> = ids.iter().map(|&unit| lineage.successor(unit)).collect();
        if let Some(indicator) = input.table.export_of {
            let subjects = given.subjects_of(&input.table);
            let repeats = |what: &What, fact: &Fact<Num>| match indicator {
                Indicator::Mortality => {
                    subjects.contains(what) && given.places.contains(&today[fact.unit as usize])
                }
                Indicator::Fertility => has_counts,
            };
            let (rows, file) = (rows(&input.table), cleaner.files[input.file].name.clone());
            let repeated = rows.values().filter(|(what, fact)| repeats(what, fact)).count();
            if repeated > 0 && 2 * repeated >= rows.len() {
                let rows = rows
                    .values()
                    .map(|(what, fact)| labels(&input.table.whos[fact.unit as usize], what));
                shortlists.push(Shortlist { file, tier: Tier::Municipality, rows: rows.collect() });
                cleaner.remove(input, |_, _| Some(Fate::Repeat));
                continue;
            } else if repeated > 0 {
                cleaner.log.warn(say::export_repeats(file, count(repeated)));
                cleaner.remove(input, |what, fact| repeats(what, fact).then_some(Fate::Repeat));
            }
        }
        if input.table.series.iter().any(|series| series.measure.is_some()) {
            given.places.extend(today);
        }
        for Series { what, .. } in input.table.deaths() {
            given.subjects.entry(what.cause.clone()).or_default().insert(what.heading());
        }
    }
    shortlists
}

/// Takes out each export of `--by` that sums the places of the other files, before anything is
/// counted, and hands it back as a shortlist.
pub fn set_aside_sums(inputs: &mut [FileTable], cleaner: &mut Cleaner) {
    for at in 0..inputs.len() {
        let Some(tier) = summed_to(inputs, at) else { continue };
        let (table, report) =
            (std::mem::take(&mut inputs[at].table), &mut cleaner.files[inputs[at].file]);
        let of_row = |(what, fact): (&What, &Fact<Num>)| {
            let who = &table.whos[fact.unit as usize];
            report.set_aside(Fate::Repeat.reason(), who.label());
            let prefecture =
                if tier == Tier::Area { who.prefecture.clone() } else { String::new() };
            ExportedRow {
                code: String::new(),
                name: who.label().to_owned(),
                prefecture,
                ..labels(who, what)
            }
        };
        let rows: Vec<_> = rows(&table).into_values().map(of_row).collect();
        report.rows_used = report.rows_used.saturating_sub(rows.len());
        cleaner.shortlists.push(Shortlist { file: report.name.clone(), tier, rows });
    }
}

fn summed_to(inputs: &[FileTable], at: usize) -> Option<Tier> {
    let own =
        Some(&inputs[at].table).filter(|own| own.export_of.is_some() && !own.whos.is_empty())?;
    let others =
        || inputs.iter().enumerate().filter(|other| other.0 != at).map(|other| &other.1.table);
    let whos = || others().flat_map(|table| &table.whos);
    others().find(|table| table.has_counts())?;
    let areas: HashSet<&str> = whos().map(|who| &*who.area).collect();
    let of_members = whos().filter(|who| {
        prefectures::full_name(who.label()).is_none() && who.label() != who.prefecture
    });
    let prefectures: HashSet<&str> = of_members
        .flat_map(|who| [Some(&*who.prefecture), prefectures::of_code(&who.code)])
        .flatten()
        .collect();
    let names = |groups: &HashSet<&str>| {
        own.whos.iter().all(|who| who.area.is_empty() && groups.contains(who.label()))
    };
    if own.whos.iter().all(|who| who.label() == who.prefecture) && names(&prefectures) {
        Some(Tier::Prefecture)
    } else {
        names(&areas).then_some(Tier::Area)
    }
}

impl Given {
    /// Those of `table` that are given already, for some place.
    fn subjects_of(&self, table: &Table) -> HashSet<What> {
        let is_given = |what: &&What| {
            let ours = what.heading();
            self.subjects
                .get(&what.cause)
                .into_iter()
                .flatten()
                .any(|theirs| overlap(&ours, theirs))
        };
        table.series.iter().map(|series| &series.what).filter(is_given).cloned().collect()
    }
}

/// One fact of each line.
fn rows(table: &Table) -> BTreeMap<u32, (&What, &Fact<Num>)> {
    let first = table.series.first().and_then(|series| series.measure);
    let series = table.series.iter().filter(|series| series.measure == first);
    series
        .flat_map(|series| series.facts.iter().map(|fact| (fact.line, (&series.what, fact))))
        .collect()
}

fn labels(who: &Who, what: &What) -> ExportedRow {
    ExportedRow {
        code: who.code.clone(),
        name: who.name.clone(),
        prefecture: who.prefecture.clone(),
        period: what.when.period.label.clone(),
        sex: what.sex.map_or("", Sex::name).to_owned(),
        cause: what.cause.clone(),
    }
}

fn overlap(a: &Heading, b: &Heading) -> bool {
    let share_a_year = a
        .period
        .years
        .zip(b.period.years)
        .is_some_and(|(a, b)| a.first <= b.last && b.first <= a.last);
    // An export from before a title was heard has no period.
    (share_a_year || a.period == b.period || a.period.label.is_empty())
        && (a.sex == b.sex || [a.sex, b.sex].contains(&Sex::Total))
}

/// Without their ranges the priors are no longer those that the export was made with.
pub fn warn_of_lost_ranges(inputs: &[FileTable], cleaner: &mut Cleaner) {
    for FileTable { file, table } in inputs.iter().filter(|input| input.table.lost_ranges > 0) {
        if table.deaths().flat_map(|series| &series.facts).any(|fact| fact.value.is_unknown()) {
            cleaner
                .log
                .warn(say::ranges_lost(&cleaner.files[*file].name, count(table.lost_ranges)));
        }
    }
}
