//! What the files can give, and what they lack.

use super::FileTable;
use crate::dataset::Indicator;
use crate::input::role::Role;
use crate::input::table::{Series, Table};
use crate::input::{FileReport, Log, Options};
use crate::problem::Problem;
use crate::text::catalogue::input as say;
use crate::text::normalise::few;

/// The indicator that the files can give, or what they lack for it.
pub fn choose(
    inputs: &[FileTable],
    files: &[FileReport],
    options: &Options,
) -> Result<Indicator, Problem> {
    let (of_units, reference): (Vec<&Table>, Vec<&Table>) =
        inputs.iter().map(|input| &input.table).partition(|table| !table.whos.is_empty());
    let has = |measure| of_units.iter().any(|table| table.has(measure));
    let by_age = |measure| of_units.iter().any(|table| table.has_by_age(measure));
    let has_people = by_age(Role::Population) || by_age(Role::PersonYears);
    let has_rates = by_age(Role::Rate)
        || reference
            .iter()
            .any(|table| table.has_by_age(Role::Rate) || table.has_by_age(Role::Deaths));
    let indicator = options.indicator.unwrap_or(if !has(Role::Deaths) && by_age(Role::Births) {
        Indicator::Fertility
    } else {
        Indicator::Mortality
    });
    let (lack, help) = match indicator {
        Indicator::Fertility if !by_age(Role::Births) => {
            (say::no_births_by_age(), say::fertility_needs())
        }
        Indicator::Fertility if !has_people => (say::no_women(), say::fertility_needs()),
        Indicator::Fertility => return Ok(indicator),
        Indicator::Mortality if !has(Role::Deaths) && has(Role::Births) => {
            (say::no_deaths_nor_ages(), say::mortality_needs())
        }
        Indicator::Mortality if !has(Role::Deaths) => (say::no_deaths(), say::mortality_needs()),
        Indicator::Mortality
            if has(Role::Expected)
                || has(Role::Smr)
                || has_people && (has_rates || by_age(Role::Deaths)) =>
        {
            return Ok(indicator);
        }
        Indicator::Mortality if of_units.iter().any(|table| table.has_bayes) => {
            (say::only_bayes(), say::use_raw_smr())
        }
        Indicator::Mortality
            if has_people && reference.iter().any(|table| table.has_by_age(Role::Population)) =>
        {
            (say::no_reference(), say::assume_rates())
        }
        Indicator::Mortality if has_people => (say::no_reference(), say::mortality_needs()),
        Indicator::Mortality => (say::no_expected(), say::mortality_needs()),
    };
    if let Some(input) = inputs.iter().find(|input| {
        input.table.export_of == Some(Indicator::Fertility)
            && !has(Role::Deaths)
            && !by_age(Role::Births)
    }) {
        return Err(
            Problem::new(say::fertility_export(&files[input.file].name)).help(say::open_its_data())
        );
    }
    // In a plain table, a column that was not recognised is the likely cause.
    let is_plain = |at: usize| {
        inputs.iter().any(|input| input.file == at && input.table.layout.name.is_empty())
    };
    let describe = |(at, file): (usize, &FileReport)| {
        if is_plain(at) && !file.ignored.is_empty() {
            say::file_holds_ignoring(&file.name, &file.kind, few(&file.ignored, 8))
        } else {
            say::file_holds(&file.name, &file.kind)
        }
    };
    let holdings: Vec<String> = files.iter().enumerate().map(describe).collect();
    Err(Problem::new(format!("{lack}\n  {}", holdings.join("\n  "))).help(help))
}

pub fn warn_of_unused(inputs: &[FileTable], files: &[FileReport], log: &mut Log) {
    let measures = [Role::Deaths, Role::Expected, Role::Smr, Role::Published];
    for FileTable { file, table } in inputs {
        let has_numbers = table.series.iter().any(|series| {
            series
                .measure
                .is_some_and(|measure| measures.contains(&measure) || series.what.age.is_some())
        });
        let has_names = table
            .whos
            .iter()
            .any(|who| !(who.area.is_empty() && who.kana.is_empty() && who.column.is_empty()));
        if !has_numbers && !has_names && table.export_of.is_none() {
            log.warn(say::file_adds_nothing(&files[*file].name, &files[*file].kind));
        }
    }
}

/// Person-years beside births are the mothers' own; any other people may be of both sexes.
pub fn warn_of_sexless_women(inputs: &[FileTable], files: &[FileReport], log: &mut Log) {
    for FileTable { file, table } in inputs.iter().filter(|input| !input.table.is_of_women) {
        let is_doubtful = |series: &Series| match series.measure {
            _ if series.what.sex.is_some()
                || series.what.age.is_none()
                || table.whos.is_empty() =>
            {
                false
            }
            Some(Role::PersonYears) => !table.has(Role::Births),
            measure => measure == Some(Role::Population),
        };
        if table.series.iter().any(is_doubtful) {
            log.warn(say::taken_as_women(&files[*file].name));
        }
    }
}
