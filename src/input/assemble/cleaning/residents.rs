//! Whether deaths and population count the same people.

use super::Cleaner;
use crate::input::FileReport;
use crate::input::assemble::FileTable;
use crate::input::layout::{Publisher, Residents};
use crate::input::ledger::Fate;
use crate::input::role::Role;
use crate::input::table::Table;
use crate::text::catalogue::input as say;

fn is_population(table: &Table) -> bool {
    !table.whos.is_empty()
        && (table.has_by_age(Role::Population) || table.has_by_age(Role::PersonYears))
}

fn residents(table: &Table) -> Vec<Residents> {
    let present =
        |kind: &Residents| table.series.iter().any(|series| series.what.residents == Some(*kind));
    [Residents::Everyone, Residents::Japanese, Residents::Foreign]
        .into_iter()
        .filter(present)
        .collect()
}

/// Whether two tables have years in common, a count on the following new year included.
fn meet(counts: &Table, population: &Table) -> bool {
    let span = |table: &Table| {
        let years = || {
            table
                .series
                .iter()
                .filter(|series| {
                    series.measure != Some(Role::Population) || series.what.age.is_some()
                })
                .filter_map(|series| series.what.when.period.years)
        };
        years().map(|years| years.first).min().zip(years().map(|years| years.last).max())
    };
    span(counts)
        .zip(span(population))
        .is_none_or(|(deaths, people)| people.0 <= deaths.1 + 1 && deaths.0 <= people.1)
}

/// Keeps one kind of resident in each table, and warns where the sources differ.
pub fn keep_one_kind(inputs: &mut [FileTable], cleaner: &mut Cleaner) {
    let counted = inputs
        .iter()
        .filter(|input| input.table.has_counts())
        .find_map(|input| residents(&input.table).first().copied());
    for input in inputs.iter_mut() {
        let present = residents(&input.table);
        if present.len() > 1 {
            let kept = counted.filter(|kind| present.contains(kind)).unwrap_or(present[0]);
            cleaner.remove(input, |what, _| {
                what.residents.is_some_and(|kind| kind != kept).then_some(Fate::OtherResidents)
            });
            input
                .table
                .nation
                .retain(|series| series.what.residents.is_none_or(|kind| kind == kept));
            cleaner.log.warn(say::residents_chosen(&cleaner.files[input.file].name, kept.name()));
        }
    }
    // Vital statistics over the census is the official pairing.
    let mixed = pairs(inputs).find(|(counts, people)| {
        let is_register = |input: &FileTable| {
            input.table.layout.publisher.map(|publisher| publisher == Publisher::Register)
        };
        is_register(counts).zip(is_register(people)).is_some_and(|(a, b)| a != b)
    });
    if let Some((counts, people)) = mixed {
        cleaner.log.warn(say::sources_differ(
            &cleaner.files[counts.file].name,
            &cleaner.files[people.file].name,
        ));
    }
}

/// Each table of counts with each population that bears on it.
fn pairs(inputs: &[FileTable]) -> impl Iterator<Item = (&FileTable, &FileTable)> {
    inputs.iter().filter(|input| input.table.has_counts()).flat_map(|counts| {
        inputs
            .iter()
            .filter(|input| is_population(&input.table) && meet(&counts.table, &input.table))
            .map(move |people| (counts, people))
    })
}

/// The warning that the counts and the population are of different residents.
pub fn mismatch(inputs: &[FileTable], files: &[FileReport]) -> Option<String> {
    let name = |input: &FileTable| files[input.file].name.as_str();
    pairs(inputs).find_map(|(counts, people)| {
        let kinds = (*residents(&counts.table).first()?, *residents(&people.table).first()?);
        (kinds.0 != kinds.1).then(|| {
            say::residents_differ(name(counts), kinds.0.name(), name(people), kinds.1.name())
        })
    })
}
