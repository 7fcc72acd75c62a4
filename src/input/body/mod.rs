//! The rows below a header → series of numbers.

mod carried;
mod ellipses;
mod keys;
mod stray;
mod value;

use std::ops::Range;

use branches::prefetch_write_data;
use foldhash::{HashMap, HashSet};

use super::container::{Quirk, Row};
use super::header::{Column, Header};
use super::plan::{Plan, ValueColumn};
use super::role::Role;
use super::table::{Fact, Series, Table, What, Who};
use super::{FileReport, Log, cell};
use crate::dataset::Num;
use crate::problem::Problem;
use crate::text::catalogue::input as say;
use crate::text::normalise::{fold, quote};

use carried::Carried;
use ellipses::Ellipses;
use keys::{Memo, Subject};
use stray::{Stray, Strays};

/// More lines than this below a table are not its legend.
const MOST_NOTES: usize = 60;

pub struct Body<'a> {
    plan: &'a Plan,
    report: &'a mut FileReport,
    log: &'a mut Log,
    strays: Strays<'a>,
    table: Table,
    has_units: bool,
    whos: Memo,
    subjects: Memo,
    carried: Carried,
    /// For each distinct subject, the series that each value column adds to.
    targets: Vec<Target>,
    /// Each series with its measure.
    columns: Vec<(u32, Option<Role>)>,
    series_ids: HashMap<(Option<Role>, What), usize>,
    /// The series and position of each `-`, since the legend that explains it may come last.
    dashes: Vec<(usize, usize)>,
    dash_is_unknown: bool,
    notes_heard: usize,
    ellipses: Ellipses,
    /// The column of notes of an export without ranges, and how many say `withheld`.
    lost_ranges: Option<(usize, usize)>,
    /// Each cell of the column of periods, as it is written.
    spelt_periods: HashSet<String>,
    /// The place of the last row of data.
    above: Option<u32>,
    /// Whether a place is named on its first row only. The second row of data shows it.
    carries_names: Option<bool>,
    /// The first line that was taken as a note without looking like one, and how many were.
    unmarked: Option<(u32, String, usize)>,
}

enum Target {
    /// Its entries in `columns`.
    Series(Range<usize>),
    SetAside(String, String),
    Invalid,
}

impl<'a> Body<'a> {
    pub fn new(
        plan: &'a Plan,
        head: &'a [Row],
        header: &Header,
        report: &'a mut FileReport,
        log: &'a mut Log,
    ) -> Self {
        let whos = Memo::new(keys::who_columns(plan));
        let strays = Strays::new(plan, header, &head[header.anchor]);
        let is_data = |row: &&Row| matches!(strays.classify(row), None | Some(Stray::Nameless));
        Self {
            carried: Carried::new(plan, head[header.rows.end..].iter().filter(is_data)),
            strays,
            table: Table {
                layout: plan.layout.clone(),
                has_bayes: plan.has_bayes,
                export_of: plan.export_of,
                titled: plan.titled.clone(),
                is_of_women: plan.values.iter().any(|value| {
                    let title = fold(&value.column.title());
                    title.contains("女性") || title.contains("女子") || title.contains("women")
                }),
                keys: plan.keys.iter().map(|(role, _)| *role).collect(),
                ..Table::default()
            },
            has_units: plan.has_units(),
            whos,
            subjects: Memo::new(keys::subject_columns(plan)),
            targets: Vec::new(),
            columns: Vec::new(),
            series_ids: HashMap::default(),
            dashes: Vec::new(),
            notes_heard: 0,
            ellipses: Ellipses::default(),
            lost_ranges: (header.columns.iter().find(|column| column.is_named("note")))
                .filter(|_| plan.export_of.is_some())
                .filter(|_| plan.values.iter().all(|value| value.range_columns.is_none()))
                .map(|column| (column.index, 0)),
            dash_is_unknown: head[..header.rows.start].iter().any(stray::calls_dash_unavailable),
            spelt_periods: plan
                .values
                .iter()
                .flat_map(|value| value.column.texts.clone())
                .collect(),
            above: None,
            carries_names: None,
            unmarked: None,
            plan,
            report,
            log,
        }
    }

    pub fn add(&mut self, row: &Row) {
        self.table.last_line = row.line;
        if let Some(column) = self.uncalculated_key(row) {
            return self.log.error(value::uncalculated().at(place(self.report, row, column)));
        }
        let unit = match self.strays.classify(row) {
            None if self.has_units => self.who(row),
            None => 0,
            Some(Stray::Nameless) if let Some(above) = self.carried_down() => above,
            Some(stray) => return self.pass_over(row, stray),
        };
        if self.above.replace(unit).is_some() {
            self.carries_names.get_or_insert(false);
        }
        match &self.carried.complete(row, unit) {
            Some(completed) => self.add_data(completed, unit),
            None => self.add_data(row, unit),
        }
    }

    fn add_data(&mut self, row: &Row, unit: u32) {
        let (subject, is_new) = self.subjects.id(row);
        if is_new {
            let target = self.target(row);
            self.targets.push(target);
        }
        let entries = match &self.targets[subject as usize] {
            Target::Series(entries) => entries.clone(),
            Target::SetAside(reason, example) => {
                return self.report.set_aside(reason.clone(), example);
            }
            Target::Invalid => return,
        };
        self.report.rows_used += 1;
        if let Some((column, count)) = &mut self.lost_ranges {
            *count += usize::from(row.bytes(*column).ends_with(b"withheld"));
        }
        for (at, entry) in entries.enumerate() {
            let (id, measure) = self.columns[entry];
            let value = match (self.plan.values.get(at), measure) {
                (Some(column), Some(measure)) => {
                    let whole = self.has_units && matches!(measure, Role::Deaths | Role::Births);
                    match value::plain(row, column, whole, self.plan.mark) {
                        Some(value) => value,
                        None => self.unusual_value(row, id, column, measure, whole),
                    }
                }
                _ => Num::UNKNOWN,
            };
            let facts = &mut self.table.series[id as usize].facts;
            facts.push(Fact { unit, line: row.line, value });
            // In a table sorted by place each row adds to another series, and would miss the cache.
            prefetch_write_data::<_, 1>(facts.as_ptr_range().end.wrapping_add(1));
        }
    }

    /// What is to be added to the series `id`.
    fn unusual_value(
        &mut self,
        row: &Row,
        id: u32,
        column: &ValueColumn,
        measure: Role,
        whole: bool,
    ) -> Num {
        let value = match value::read(row, column, measure, whole, self.plan.mark) {
            Ok(Some(value)) => value,
            Ok(None) => {
                self.dashes.push((id as usize, self.table.series[id as usize].facts.len()));
                Num::ZERO
            }
            Err(_) if measure == Role::Published => Num::UNKNOWN,
            Err(problem) => {
                self.log.error(problem.at(place(self.report, row, &column.column)));
                Num::UNKNOWN
            }
        };
        if self.plan.layout.withholds_under_five && value.is_unknown() {
            self.ellipses.note(id, row, column.column.index);
        }
        value
    }

    pub fn finish(mut self) -> Table {
        if self.dash_is_unknown && !self.dashes.is_empty() {
            self.log.warn(say::dash_is_unknown(&self.report.name, self.dashes.len()));
            for (series, fact) in self.dashes {
                self.table.series[series].facts[fact].value = Num::UNKNOWN;
            }
        }
        self.table.lost_ranges = self.lost_ranges.map_or(0, |(_, count)| count);
        self.ellipses.make_ranges(&mut self.table.series);
        if let Some((line, text, count)) = self.unmarked.take() {
            let place = say::at_line(&self.report.name, line);
            self.log.warn(say::taken_as_notes(place, quote(&text), count));
        }
        date_short_spans(&mut self.table.series, &self.spelt_periods);
        if self.plan.lists_codes {
            split_code_lists(&mut self.table);
        }
        let check_digits =
            cell::code::has_check_digits(self.table.whos.iter().map(|who| who.code.as_str()));
        for who in &mut self.table.whos {
            who.code = cell::code::normalise(&who.code, check_digits);
        }
        self.table
    }

    #[cold]
    fn pass_over(&mut self, row: &Row, stray: Stray) {
        let first = row.filled().next().map(|(_, text)| text.into_owned()).unwrap_or_default();
        let here = say::at_line(&self.report.name, row.line);
        match stray {
            Stray::Blank => {}
            Stray::Header => self.report.set_aside(say::aside_header(), &row.line.to_string()),
            Stray::Note { marked } => {
                self.dash_is_unknown |= stray::calls_dash_unavailable(row);
                self.report.set_aside(say::aside_note(), &first);
                if self.plan.layout.publisher.is_none() && self.notes_heard < MOST_NOTES {
                    self.notes_heard += 1;
                    self.table.titled.hear_note(&first);
                }
                if stray::is_again(&fold(&first)) {
                    self.table.again_from.get_or_insert(row.line);
                } else if !marked {
                    self.unmarked.get_or_insert((row.line, first, 0)).2 += 1;
                }
            }
            Stray::Nameless => {
                self.log
                    .error(Problem::new(say::nameless_row()).help(say::fill_every_row()).at(here));
            }
            Stray::Malformed(problem) => self.log.error(problem.at(here)),
        }
    }

    fn uncalculated_key(&self, row: &Row) -> Option<&'a Column> {
        let plan = Some(self.plan).filter(|_| row.length().is_none())?;
        let keys = plan.keys.iter().map(|(_, column)| column);
        let mut columns = keys.chain(&plan.strata).chain(&plan.prior);
        columns.find(|column| row.quirk(column.index) == Some(Quirk::Uncalculated))
    }

    /// The place of the row above, in a table that names each place once over its sexes or ages.
    fn carried_down(&mut self) -> Option<u32> {
        let above = self.above.filter(|_| !keys::subject_columns(self.plan).is_empty())?;
        self.carries_names.get_or_insert(true).then_some(above)
    }

    fn who(&mut self, row: &Row) -> u32 {
        let (id, is_new) = self.whos.id(row);
        if is_new {
            if let Some((problem, column)) = keys::failed_formula(self.plan, row, true) {
                self.log.error(problem.at(place(self.report, row, column)));
            }
            self.table.whos.push(keys::who(self.plan, row));
        }
        id
    }

    #[cold]
    fn target(&mut self, row: &Row) -> Target {
        let period = self.plan.key(Role::Period).map(|column| cell::text(&row.text(column.index)));
        self.spelt_periods.extend(period);
        let (what, item) = match keys::subject(self.plan, row) {
            Subject::Known(what, item) => (what, item),
            Subject::SetAside(reason, example) => return Target::SetAside(reason, example),
            Subject::Invalid(problem, column) => {
                self.log.error(problem.at(place(self.report, row, column)));
                return Target::Invalid;
            }
        };
        let mut wanted: Vec<_> = self
            .plan
            .values
            .iter()
            .map(|value| keys::series_of(self.plan, value, &what, item))
            .map(|(measure, what)| (Some(measure), what))
            .collect();
        if wanted.is_empty() {
            wanted.push((None, what));
        }
        let series = &mut self.table.series;
        let id = |key: (Option<Role>, What)| {
            let measure = key.0;
            let id = *self.series_ids.entry(key).or_insert_with_key(|(measure, what)| {
                series.push(Series { measure: *measure, what: what.clone(), facts: Vec::new() });
                series.len() - 1
            });
            (id as u32, measure)
        };
        let first = self.columns.len();
        self.columns.extend(wanted.into_iter().map(id));
        Target::Series(first..self.columns.len())
    }
}

fn place(report: &FileReport, row: &Row, column: &Column) -> String {
    say::at_cell(&report.name, row.line, quote(&column.title()))
}

fn date_short_spans(series: &mut [Series], spelt: &HashSet<String>) {
    let spans = cell::period::short_spans(spelt.iter().map(String::as_str));
    for period in series.iter_mut().map(|series| &mut series.what.when.period) {
        if let Some(&years) = spans.get(period.label.as_str()) {
            *period = years.into();
        }
    }
}

/// Gives each code of a row a row of its own.
fn split_code_lists(table: &mut Table) {
    let mut places: Vec<Range<u32>> = Vec::new();
    for who in std::mem::take(&mut table.whos) {
        let first = table.whos.len() as u32;
        match cell::code::list(&who.code) {
            // The row's name cannot be that of each.
            Some(codes) => table.whos.extend(codes.into_iter().map(|code| Who {
                code,
                name: String::new(),
                kana: String::new(),
                ..who.clone()
            })),
            None => table.whos.push(who),
        }
        places.push(first..table.whos.len() as u32);
    }
    for series in &mut table.series {
        let each = |fact: &Fact<Num>| {
            let (line, value) = (fact.line, fact.value);
            places[fact.unit as usize].clone().map(move |unit| Fact { unit, line, value })
        };
        series.facts = series.facts.iter().flat_map(each).collect();
    }
}
