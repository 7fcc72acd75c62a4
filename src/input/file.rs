//! Reading one file, and saying what it was taken to be.

use super::body::Body;
use super::boundaries::{self, Layer};
use super::choice::{self, Begun};
use super::container::{self, Row};
use super::header::{self, Header};
use super::mergers::{self, Change};
use super::plan::Plan;
use super::role::Role;
use super::table::Table;
use super::{FileReport, Log, Options, Source, exported};
use crate::problem::Problem;
use crate::text::catalogue::input as say;

pub enum Content {
    /// One for each sheet that is read.
    Tables(Vec<Table>),
    Mergers(Vec<Change>),
    Boundaries(Vec<Layer>),
    Unreadable,
}

pub fn read(source: &Source, all: &[Source], options: &Options) -> (Content, FileReport, Log) {
    let mut report = FileReport { name: source.name.clone(), ..FileReport::default() };
    let mut log = Log::default();
    let content = boundaries::read(source, all, options, &mut report).and_then(|boundaries| {
        if let Some(boundaries) = boundaries {
            return Ok(Content::Boundaries(boundaries));
        }
        // `--encoding` is meant for the data, and not for an export of ours beside it.
        let is_ours =
            || all.len() > 1 && source.start().is_ok_and(|start| exported::may_start_so(&start));
        let encoding = options.encoding.filter(|_| !is_ours());
        let opened = container::open(source, &Options { encoding, ..options.clone() })?;
        let mut tables = Vec::new();
        for begun in choice::choose(opened, options, all.len() > 1)? {
            match read_table(begun, &mut report, &mut log)? {
                Content::Tables(read) => tables.extend(read),
                other => return Ok(other),
            }
        }
        Ok(Content::Tables(tables))
    });
    let content = content.unwrap_or_else(|problem| {
        log.error(problem.at(&source.name));
        Content::Unreadable
    });
    (content, report, log)
}

fn read_table(
    Begun { mut opened, head, header, plan }: Begun,
    report: &mut FileReport,
    log: &mut Log,
) -> Result<Content, Problem> {
    describe(&plan, &header, report);
    report.assumed.extend(plan.assumes_rates.then(|| "rates".to_owned()));
    report.container += if report.container.is_empty() { "" } else { "; " };
    report.container += &opened.description;
    for warning in opened.warning.iter().chain(&plan.told) {
        log.warn(format!("{}: {warning}", report.name));
    }
    let mut each_row = |add: &mut dyn FnMut(&Row)| -> Result<(), Problem> {
        head[header.rows.end..].iter().for_each(&mut *add);
        let mut row = Row::default();
        while opened.rows.read(&mut row)? {
            add(&row);
        }
        Ok(())
    };
    if mergers::is_list(&plan) {
        let mut list = mergers::List::new(&plan);
        each_row(&mut |row| list.add(row))?;
        report.kind = say::kind_mergers();
        return Ok(Content::Mergers(list.finish(report, log)));
    }
    let mut body = Body::new(&plan, &head, &header, report, log);
    each_row(&mut |row| body.add(row))?;
    let table = body.finish();
    if table.series.is_empty() && report.set_aside.is_empty() && !log.has_errors() {
        return Err(say::no_rows().into());
    }
    report.kind = kind(&table);
    Ok(Content::Tables(vec![table]))
}

fn describe(plan: &Plan, header: &Header, report: &mut FileReport) {
    let used = (plan.keys.iter().map(|(role, column)| (role.name(), column)))
        .chain(plan.strata.iter().map(|column| ("stratum", column)))
        .chain(plan.prior.iter().map(|column| ("prior", column)))
        .chain(plan.values.iter().map(|value| (value.measure.name(), &value.column)));
    let is_further_sheet = !report.roles.is_empty();
    let mut indices = foldhash::HashSet::default();
    for (role, column) in used {
        indices.insert(column.index);
        let title = if column.texts.is_empty() {
            say::column_number(column.index + 1)
        } else {
            column.title()
        };
        let titles = report.roles.entry(role.to_owned()).or_default();
        if !is_further_sheet || !titles.contains(&title) {
            titles.push(title);
        }
    }
    let ranges = plan.values.iter().filter_map(|value| value.range_columns);
    indices.extend(ranges.flat_map(<[usize; 2]>::from));
    report.headers.extend(header.columns.iter().flat_map(|column| column.texts.clone()));
    report.ignored = header
        .columns
        .iter()
        .filter(|column| !indices.contains(&column.index))
        .map(header::Column::title)
        .collect();
}

pub fn measure_name(measure: Role) -> String {
    match measure {
        Role::Deaths => say::holds_deaths(),
        Role::Expected => say::holds_expected(),
        Role::Smr => say::holds_smr(),
        Role::Births => say::holds_births(),
        Role::Population => say::holds_population(),
        Role::PersonYears => say::holds_person_years(),
        Role::Rate => say::holds_rates(),
        other => other.name().to_owned(),
    }
}

/// What a table holds, in words.
fn kind(table: &Table) -> String {
    use Role::*;
    let describe = |measure: Role| match measure {
        _ if table.has_by_age(measure) => say::by_age(measure_name(measure)),
        Births | Population | PersonYears | Rate => say::without_ages(measure_name(measure)),
        _ => measure_name(measure),
    };
    let measures = [Deaths, Expected, Smr, Births, Population, PersonYears, Rate];
    let mut held: Vec<String> =
        measures.into_iter().filter(|&measure| table.has(measure)).map(describe).collect();
    held.extend(table.has_bayes.then(say::holds_bayes));
    let held = match held.join(", ") {
        held if held.is_empty() => say::kind_lookup(),
        held if table.whos.is_empty() => say::kind_reference(held),
        held => held,
    };
    if table.export_of.is_some() {
        say::kind_export(held)
    } else if table.layout.name.is_empty() {
        held
    } else {
        format!("{held} ({})", table.layout.name)
    }
}
