//! Tables → one [`Dataset`], in stages: `cleaning` settles which rows count, `units` who they are
//! about, and `join` adds them up and sets them beside the deaths that `expected` works out.
//! `counts` holds the figures on the way, and the one operation that adds them.

mod build;
mod cleaning;
mod counts;
mod expected;
mod indicator;
mod join;
mod origins;
mod units;

use std::collections::BTreeSet;

use foldhash::HashMap;

use super::file::Content;
use super::ledger::Ledger;
use super::role::Role;
use super::table::{Series, Table};
use super::{FileReport, Loaded, Log, Options, boundaries};
use crate::dataset::{Dataset, Indicator, StandardSource, Years};
use crate::files::base_name;
use crate::text::catalogue::input as say;
use crate::text::normalise::few;
use crate::text::number::{count, fixed};

use build::Builder;
use cleaning::Cleaner;
use counts::calendar::Calendar;
use join::unmatched::Unmatched;
use join::{fertility, mortality};
use origins::Origins;
use units::lineage::Lineage;
use units::membership::Memberships;
use units::{Units, breaks};

/// A table, and the index of its file.
pub struct FileTable {
    file: usize,
    table: Table,
}

/// What the steps share once every fact names its unit.
pub struct Context<'a> {
    units: Units,
    lineage: Lineage,
    memberships: Memberships,
    origins: Origins,
    /// The periods to pool into, if any.
    periods: &'a [Years],
    absent_is_zero: bool,
    calendar: Calendar,
    unmatched: Unmatched,
    ledger: &'a mut Ledger,
    log: &'a mut Log,
}

impl Context<'_> {
    /// Warns of `units`, giving `message` their number and a few names.
    fn warn_of(
        &mut self,
        units: impl IntoIterator<Item = u32>,
        message: impl Fn(String, String) -> String,
    ) {
        let units: BTreeSet<u32> = units.into_iter().collect();
        if !units.is_empty() {
            let names = few(units.iter().map(|&unit| self.units.label(unit)), 6);
            self.log.warn(message(count(units.len()), names));
        }
    }
}

/// The series of all tables, from which each step takes its own.
#[derive(Default)]
pub struct Measures {
    of_units: Vec<Series>,
    of_reference: Vec<Series>,
    of_nation: Vec<Series>,
}

pub fn assemble(contents: Vec<Content>, options: &Options, loaded: &mut Loaded) -> Option<Dataset> {
    let Loaded { files, ledger, log, shortlists, .. } = loaded;
    let (mut inputs, mut changes, mut layers) = (Vec::new(), Vec::new(), Vec::new());
    for (file, content) in contents.into_iter().enumerate() {
        match content {
            Content::Tables(tables) => {
                inputs.extend(tables.into_iter().map(|table| FileTable { file, table }))
            }
            Content::Mergers(list) => changes.extend(list),
            Content::Boundaries(list) => layers.extend(list),
            Content::Unreadable => return None,
        }
    }
    Cleaner { files, ledger, log, shortlists }.run(&mut inputs, &changes, options);
    let mixed_residents = cleaning::residents::mismatch(&inputs, files);
    let indicator =
        indicator::choose(&inputs, files, options).map_err(|problem| log.error(problem)).ok()?;
    indicator::warn_of_unused(&inputs, files, log);
    if indicator == Indicator::Fertility {
        indicator::warn_of_sexless_women(&inputs, files, log);
        *ledger = Ledger::default();
    }

    let calendar = Calendar::of_inputs(&mut inputs);
    let (mut units, ids) = Units::register(&inputs);
    let origins = Origins::number(&mut inputs, files);
    let mut memberships = Memberships::resolve(&inputs, &ids, &units, &origins, log);
    let lineage = Lineage::follow(&changes, &mut units, &inputs, &ids, log);
    memberships.inherit(&lineage, &units);
    let mut context = Context {
        units,
        lineage,
        memberships,
        origins,
        periods: &options.periods,
        absent_is_zero: options.assumed.absent_is_zero,
        calendar,
        unmatched: Unmatched::default(),
        ledger,
        log,
    };
    context.unmatched.unless_scaled.extend(mixed_residents);
    breaks::report(&inputs, &ids, &mut context);
    if context.log.has_errors() {
        return None;
    }

    let mut builder = Builder::new(indicator, &inputs, options);
    let (standard_source, area_codes) =
        (standard_source(&inputs, files), area_codes(&inputs, &ids, &context));
    let measures = by_unit(inputs, &ids);
    match indicator {
        Indicator::Mortality => mortality::assemble(measures, &mut builder, &mut context),
        Indicator::Fertility => fertility::assemble(measures, &mut builder, &mut context),
    }
    if context.log.has_errors() {
        return None;
    }
    for (heading, account) in
        context.ledger.accounts.iter().filter(|(_, account)| !account.is_balanced())
    {
        let (read, accounted) =
            (fixed(account.read + account.summed, 0), fixed(account.accounted(), 0));
        context.log.warn(say::ledger_unbalanced(heading.describe(), read, accounted));
    }
    let data =
        builder.finish(boundaries::together(layers, context.log), &area_codes, &mut context)?;
    Some(Dataset { standard_source, ..data })
}

fn standard_source(inputs: &[FileTable], files: &[FileReport]) -> StandardSource {
    let (rates, given): (Vec<_>, Vec<_>) = (inputs.iter())
        .filter(|FileTable { table, .. }| {
            table.whos.is_empty() && !table.series.is_empty()
                || table.has(Role::Smr)
                || table.has(Role::Expected)
        })
        .partition(|input| input.table.whos.is_empty());
    let names: BTreeSet<&str> =
        rates.iter().map(|input| base_name(&files[input.file].name)).collect();
    match given[..] {
        [] if !names.is_empty() => {
            StandardSource::Rates(names.into_iter().map(str::to_owned).collect())
        }
        [_, ..] if given.iter().all(|input| input.table.layout.withholds_under_five) => {
            StandardSource::Ministry
        }
        _ => StandardSource::Unknown,
    }
}

/// By a unit and the name of its area.
type AreaCodes = HashMap<(u32, String), String>;

fn area_codes(inputs: &[FileTable], ids: &[Vec<u32>], context: &Context) -> AreaCodes {
    let whos = inputs.iter().zip(ids).flat_map(|(input, ids)| input.table.whos.iter().zip(ids));
    let coded = whos.filter(|(who, _)| !who.area_code.is_empty());
    coded
        .map(|(who, &unit)| {
            ((context.lineage.successor(unit), who.area.clone()), who.area_code.clone())
        })
        .collect()
}

fn by_unit(inputs: Vec<FileTable>, ids: &[Vec<u32>]) -> Measures {
    let mut measures = Measures::default();
    for (FileTable { table, .. }, ids) in inputs.into_iter().zip(ids) {
        measures.of_nation.extend(table.nation);
        for mut series in table.series {
            if ids.is_empty() {
                measures.of_reference.push(series);
            } else {
                series.facts.iter_mut().for_each(|fact| fact.unit = ids[fact.unit as usize]);
                measures.of_units.push(series);
            }
        }
    }
    measures
}
