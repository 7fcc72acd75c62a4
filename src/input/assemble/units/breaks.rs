//! Warning of units whose borders change within the years of the data.

use crate::input::assemble::{Context, FileTable};
use crate::input::cell::period::Date;
use crate::input::mergers::Fate;
use crate::input::role::Role;
use crate::text::catalogue::input as say;

/// The wards since 1990 that were founded on neither 1 January nor 1 April, so that their first
/// year is short in any table. They are noted without a list of mergers too.
const FOUNDED: [(&str, Date); 3] =
    [("01110", (1997, 11, 4)), ("14117", (1994, 11, 6)), ("14118", (1994, 11, 6))];

pub fn report(inputs: &[FileTable], ids: &[Vec<u32>], context: &mut Context) {
    let Context { lineage, calendar, units, .. } = &*context;
    let counts = || {
        let tables = inputs.iter().zip(ids).filter(|(input, _)| input.table.has_counts());
        let series = tables
            .flat_map(|(input, ids)| input.table.series.iter().map(move |series| (series, ids)));
        series.filter(|(series, _)| matches!(series.measure, Some(Role::Deaths | Role::Births)))
    };
    let spans = || counts().filter_map(|(series, _)| calendar.span(&series.what.when));
    let whole = spans().map(|span| span.0).min().zip(spans().map(|span| span.1).max());
    let is_within = |date: Date, (first, last): (Date, Date)| first < date && date <= last;

    let events = || {
        lineage
            .events
            .iter()
            .flat_map(|(&unit, events)| events.iter().map(move |(fate, date)| (unit, fate, *date)))
    };
    let counted: foldhash::HashSet<u32> = inputs
        .iter()
        .zip(ids)
        .filter(|(input, _)| input.table.has_counts())
        .flat_map(|(_, ids)| ids)
        .map(|&unit| lineage.successor(unit))
        .collect();
    let changed = events().filter(|(unit, fate, date)| {
        counted.contains(unit)
            && match (fate, date.zip(whole)) {
                (Fate::Founded, _) => false,
                (_, Some((date, whole))) => is_within(date, whole),
                (fate, None) => matches!(fate, Fate::Shrank),
            }
    });
    let changed: Vec<u32> = changed.map(|event| event.0).collect();

    // A ward that has a predecessor has its deaths too.
    let listed = events()
        .filter(|(unit, fate, _)| matches!(fate, Fate::Founded) && !lineage.is_merged(*unit));
    let known = FOUNDED.iter().filter_map(|&(code, date)| Some((units.with_code(code)?, date)));
    let has_people = inputs
        .iter()
        .any(|input| !input.table.whos.is_empty() && input.table.has_by_age(Role::Population));
    let is_short = |&(unit, date): &(u32, Date)| {
        let mut within = counts().filter(|(series, _)| {
            calendar.span(&series.what.when).is_some_and(|span| is_within(date, span))
        });
        has_people
            && within.any(|(series, ids)| {
                series
                    .facts
                    .iter()
                    .any(|fact| ids[fact.unit as usize] == unit && fact.value.is_known())
            })
    };
    let founded =
        listed.filter_map(|(unit, _, date)| Some((unit, date?))).chain(known).filter(is_short);
    let founded: Vec<u32> = founded.map(|(unit, _)| unit).collect();

    context.warn_of(context.lineage.split.clone(), say::split_units);
    context.warn_of(changed, say::changed_units);
    context.warn_of(founded, say::founded_units);
}
