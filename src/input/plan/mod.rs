//! Assigning each column its role.

mod ages;
mod causes;
mod unnamed;
mod values;

use super::cell::number;
use super::cell::number::Mark;
use super::container::{Opened, Row};
use super::header::{Column, Header};
use super::layout::{Layout, Publisher};
use super::qualifiers::Qualifiers;
use super::role::{Rank, Role};
use super::{Options, cell, exported, layout};
use crate::dataset::{Indicator, Sex};
use crate::problem::Problem;
use crate::text::catalogue::input as say;
use crate::text::normalise::{few, fold, quote};

pub use values::ValueColumn;

/// How to read the rows below a header.
pub struct Plan {
    pub layout: Layout,
    /// The columns that say what a row is about.
    pub keys: Vec<(Role, Column)>,
    pub strata: Vec<Column>,
    pub prior: Option<Column>,
    pub values: Vec<ValueColumn>,
    /// Whether the table holds Bayes SMRs, from which nothing is derived.
    pub has_bayes: bool,
    /// What it is an export of, if ebsmr wrote it.
    pub export_of: Option<Indicator>,
    /// The sex of the whole table, where a line of its title is just that.
    pub sex: Option<Sex>,
    /// Whether it is a list of areas, each with the codes of its members in one cell.
    pub lists_codes: bool,
    /// Whether `--assume rates=…` gave its rates their unit.
    pub assumes_rates: bool,
    pub mark: Mark,
    /// What its title, or else the name of its sheet, says. A publisher's layout has said it all.
    pub titled: Qualifiers,
    /// What was taken for granted, or not understood.
    pub told: Vec<String>,
}

impl Plan {
    pub fn key(&self, role: Role) -> Option<&Column> {
        self.keys.iter().find(|(known, _)| *known == role).map(|(_, column)| column)
    }

    pub fn has_units(&self) -> bool {
        [Role::Code, Role::Name, Role::Prefecture].into_iter().any(|role| self.key(role).is_some())
    }

    pub fn new(
        head: &[Row],
        header: &Header,
        opened: &Opened,
        options: &Options,
    ) -> Result<Self, Problem> {
        let separator = opened.separator;
        let title = title(&head[..header.rows.start]);
        let body = &head[header.rows.end..];
        let named =
            |wanted: &String| header.columns.iter().find(|column| column.is_named(wanted)).cloned();
        let strata: Vec<Column> = options.strata.iter().filter_map(named).collect();
        let free: Vec<&Column> = header
            .columns
            .iter()
            .filter(|column| strata.iter().all(|stratum| stratum.index != column.index))
            .collect();
        let mut plan = Self {
            layout: layout::describe(&title).unwrap_or_default(),
            keys: choose_keys(&free)?,
            strata,
            prior: options.prior_column.as_ref().and_then(named),
            values: Vec::new(),
            has_bayes: false,
            export_of: exported::indicator(header),
            sex: head[..header.rows.start].iter().find_map(sex_of_title),
            lists_codes: false,
            assumes_rates: false,
            mark: Mark::Point,
            titled: Qualifiers::default(),
            told: Vec::new(),
        };
        let is_spare = |column: &&Column| {
            column.roles().all(|(role, _)| role.is_measure())
                && plan.prior.as_ref().is_none_or(|prior| prior.index != column.index)
        };
        let spare: Vec<&Column> = free.into_iter().filter(is_spare).collect();
        let has_lists = |codes: &Column| {
            body.iter().any(|row| cell::code::list(&row.text(codes.index)).is_some())
        };
        plan.lists_codes = plan.key(Role::Area).and(plan.key(Role::Code)).is_some_and(has_lists);
        plan.choose_values(&spare, body, &title, options.assumed.rates_per)?;
        // Its people are those of whole areas. With deaths, the areas are the units.
        plan.lists_codes &= plan.values.iter().all(|value| value.measure == Role::Population);
        if plan.lists_codes {
            (plan.values, plan.told) = (Vec::new(), Vec::new());
        }
        if plan.export_of.is_none()
            && plan.layout.publisher.is_none_or(|publisher| publisher == Publisher::VitalStatistics)
        {
            plan.hear_unnamed(&spare, body);
            let line = |row: &Row| row.filled().map(|(_, text)| text).collect::<Vec<_>>().join(" ");
            let lines: Vec<String> = head[..header.rows.start].iter().map(line).collect();
            plan.titled = Qualifiers::of(&lines).or(Qualifiers::of(opened.sheet.as_slice()));
        }
        if matches!(separator, Some(b';' | b'\t' | b'|')) {
            plan.mark = plan.decimal_mark(body, separator);
        }
        Ok(plan)
    }

    fn decimal_mark(&self, body: &[Row], separator: Option<u8>) -> Mark {
        let cells = || {
            body.iter().flat_map(|row| self.values.iter().map(|value| row.text(value.column.index)))
        };
        let marks: Vec<Mark> = cells().filter_map(|cell| number::evidence(&cell)).collect();
        match (marks.contains(&Mark::Point), marks.contains(&Mark::Comma)) {
            (true, false) => Mark::Point,
            (false, true) => Mark::Comma,
            (false, false)
                if separator != Some(b';') && !cells().any(|cell| cell.contains(',')) =>
            {
                Mark::Point
            }
            _ => Mark::Undecided,
        }
    }
}

/// The rows above the header, folded, without their notes.
fn title(rows: &[Row]) -> String {
    let text = |row: &Row| fold(&row.filled().map(|(_, text)| text).collect::<Vec<_>>().join(","));
    rows.iter().map(text).take_while(|text| !text.starts_with('注')).collect::<Vec<_>>().join(",")
}

fn sex_of_title(row: &Row) -> Option<Sex> {
    let mut sexes = row.filled().map(|(_, text)| cell::sex(&text));
    let first = sexes.next()?.filter(|&sex| sex != Sex::Total);
    first.filter(|_| sexes.all(|sex| sex == first))
}

/// The one of `rivals` whose header names `role` most surely. A tie is the user's to settle.
fn surest<T>(
    role: Role,
    rivals: &[T],
    header: impl Fn(&T) -> (Rank, &Column),
) -> Result<&T, Problem> {
    let best = rivals.iter().map(|rival| header(rival).0).min();
    let tied: Vec<&T> = rivals.iter().filter(|rival| Some(header(rival).0) == best).collect();
    if let [only] = tied[..] {
        return Ok(only);
    }
    let columns = tied.into_iter().map(|rival| header(rival).1);
    let titles = columns.map(|column| format!("{} ({})", quote(&column.title()), column.index + 1));
    Err(Problem::new(say::ambiguous_role(few(titles, 4), role.name()))
        .help(say::choose_column(role.name())))
}

/// The surest column for each role.
pub fn choose_keys(columns: &[&Column]) -> Result<Vec<(Role, Column)>, Problem> {
    let is_estat = columns.iter().any(|column| column.roles().any(|(role, _)| role == Role::Item));
    let mut found: Vec<(Role, Rank, &Column)> = Vec::new();
    for &column in columns {
        match column.roles().next() {
            // There an area is a municipality, and elsewhere a medical area.
            _ if is_estat && column.is_named("area_code") => found.push((Role::Code, 2, column)),
            _ if is_estat && column.is_named("area_name") => found.push((Role::Name, 4, column)),
            Some((role, rank)) if !role.is_measure() => found.push((role, rank, column)),
            _ => {}
        }
    }
    // A state is the place only where nothing finer is named.
    if !found.iter().any(|(role, ..)| matches!(role, Role::Code | Role::Name | Role::Prefecture)) {
        let state = columns.iter().find(|column| column.is_named("state"));
        found.extend(state.map(|&column| (Role::Name, 4, column)));
    }
    found.sort_by_key(|&(role, ..)| role as u8);
    let choose = |rivals: &[(Role, Rank, &Column)]| {
        let role = rivals[0].0;
        let &(.., column) = surest(role, rivals, |&(_, rank, column)| (rank, column))?;
        Ok((role, column.clone()))
    };
    found.chunk_by(|a, b| a.0 == b.0).map(choose).collect()
}
