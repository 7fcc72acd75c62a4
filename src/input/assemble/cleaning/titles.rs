//! What a title says holds for the figures that nothing else labels.

use indexmap::IndexSet;

use super::Cleaner;
use super::assume::{Label, lacks_period};
use crate::input::assemble::FileTable;
use crate::input::cell::age::Age;
use crate::input::cell::period::When;
use crate::input::role::Role;
use crate::input::table::{Table, What};
use crate::text::catalogue::input as say;
use crate::text::normalise::{few, quote};

/// Whether it is an amount over a period, and not a count on a day.
fn is_over_a_period(measure: Role) -> bool {
    measure != Role::Population && measure != Role::Rate
}

pub fn apply(inputs: &mut [FileTable], cleaner: &mut Cleaner) {
    let mut titled_periods = IndexSet::new();
    for FileTable { file, table } in inputs.iter_mut() {
        let (titled, name) = (table.titled.clone(), &cleaner.files[*file].name);
        if let Some(when) = titled.when.as_ref().filter(|_| !table.whos.is_empty()) {
            let set = &|_, what: &mut What| what.when = when.clone();
            // A day is that of a count, or of the document.
            if when.day.is_none()
                && (Label { is_for: is_over_a_period, lacks: lacks_period, set }).supply(table)
            {
                titled_periods.insert(when.clone());
            }
            // Beside undated deaths, their population has no date either.
            if !lacks(table, Role::Deaths, lacks_period) {
                Label { is_for: |measure| measure == Role::Population, lacks: lacks_period, set }
                    .supply(table);
            }
        }
        if let Some(sex) = titled.sex.filter(|_| !table.has(Role::Births)) {
            let set = &|_, what: &mut What| what.sex = Some(sex);
            Label { is_for: |_| true, lacks: |what| what.sex.is_none(), set }.supply(table);
        }
        if let Some(cause) = &titled.cause {
            let set = &|_, what: &mut What| what.cause.clone_from(cause);
            Label { is_for: Role::is_by_cause, lacks: |what| what.cause.is_empty(), set }
                .supply(table);
        }
        let has_ratio =
            table.has(Role::Smr) || table.has(Role::Deaths) && table.has(Role::Expected);
        if let Some(band) = titled.band.filter(|_| !has_ratio) {
            let set = &|_, what: &mut What| what.age = Some(Age::Band(band));
            let is_for = |measure| matches!(measure, Role::Deaths | Role::Expected);
            Label { is_for, lacks: |what| what.age.is_none(), set }.supply(table);
        }
        // Both sides of a ratio in one table are of the same, whatever that is.
        if let Some(line) =
            titled.unread_years.filter(|_| !has_ratio && lacks(table, Role::Deaths, lacks_period))
        {
            cleaner.log.warn(say::title_years_unread(name, quote(&line)));
        }
        let lacks_cause = [Role::Deaths, Role::Expected, Role::Rate]
            .into_iter()
            .any(|measure| lacks(table, measure, |what| what.cause.is_empty()));
        if let Some(line) = titled.unread_cause.filter(|_| lacks_cause && !has_ratio) {
            cleaner.log.warn(say::title_cause_unread(name, quote(&line)));
        }
    }
    share_period(inputs, &titled_periods, cleaner);
    tell_of_titled_rates(inputs, cleaner);
}

fn lacks(table: &Table, measure: Role, lacks: fn(&What) -> bool) -> bool {
    table.series.iter().any(|series| series.measure == Some(measure) && lacks(&series.what))
}

/// Where one title gives the only period that there is, the tables without a title are of it too.
fn share_period(inputs: &mut [FileTable], titled: &IndexSet<When>, cleaner: &mut Cleaner) {
    let (1, Some(when)) = (titled.len(), titled.first()) else { return };
    let mut all = inputs
        .iter()
        .filter(|input| !input.table.whos.is_empty())
        .flat_map(|input| &input.table.series);
    if all.any(|series| {
        series.measure.is_some_and(is_over_a_period)
            && !lacks_period(&series.what)
            && series.what.when != *when
    }) {
        return;
    }
    let set = &|_, what: &mut What| what.when = when.clone();
    for FileTable { file, table } in inputs
        .iter_mut()
        .filter(|input| !input.table.whos.is_empty() && input.table.export_of.is_none())
    {
        if (Label { is_for: is_over_a_period, lacks: lacks_period, set }).supply(table) {
            cleaner.log.warn(say::period_shared(&cleaner.files[*file].name, &when.period.label));
        }
    }
}

/// Rates without a column of periods hold for every period, since one year's are often the standard
/// for all.
fn tell_of_titled_rates(inputs: &[FileTable], cleaner: &mut Cleaner) {
    let deaths = inputs.iter().flat_map(|input| input.table.deaths());
    let periods: IndexSet<_> = deaths
        .filter_map(|series| Some((series.what.when.period.years?, &series.what.when.period.label)))
        .collect();
    for FileTable { file, table } in inputs.iter().filter(|input| input.table.whos.is_empty()) {
        let Some(when) = &table.titled.when else { continue };
        let others = periods.iter().filter(|(years, _)| {
            when.period.years.is_some_and(|own| !years.holds(own) && !own.holds(*years))
        });
        let others = few(others.map(|(_, label)| label), 4);
        if !others.is_empty() && table.series.iter().all(|series| lacks_period(&series.what)) {
            cleaner.log.warn(say::titled_rates(
                &cleaner.files[*file].name,
                &when.period.label,
                others,
            ));
        }
    }
}
