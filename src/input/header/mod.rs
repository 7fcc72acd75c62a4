//! Finding the header among titles and data, and filling its merged cells.

mod unheaded;

use std::ops::Range;

use super::Options;
use super::cell::age::Age;
use super::cell::number::is_figure;
use super::cell::period;
use super::container::Row;
use super::label::{self, Label};
use super::role::{Rank, Role};
use crate::dataset::Sex;
use crate::text::normalise::{clean, fold};

/// The header is looked for in this many rows.
const SEARCHED_ROWS: usize = 60;

pub struct Header {
    /// Indices into the first rows; what is above is title.
    pub rows: Range<usize>,
    /// The row that names the key columns.
    pub anchor: usize,
    pub columns: Vec<Column>,
}

#[derive(Clone, Debug, Default)]
pub struct Column {
    pub index: usize,
    /// From the top of the header down.
    pub texts: Vec<String>,
    pub labels: Vec<Label>,
}

impl Column {
    fn unheaded(index: usize, role: Role) -> Self {
        Self { index, texts: Vec::new(), labels: vec![Label::Role(role, 3)] }
    }

    pub fn title(&self) -> String {
        self.texts.join(" / ")
    }

    /// The roles that its header names, from the top down.
    pub fn roles(&self) -> impl DoubleEndedIterator<Item = (Role, Rank)> {
        self.labels.iter().filter_map(|label| match *label {
            Label::Role(role, rank) => Some((role, rank)),
            _ => None,
        })
    }

    pub fn is_named(&self, header: &str) -> bool {
        self.texts.iter().any(|text| fold(text) == fold(header))
    }
}

pub fn find(head: &[Row], options: &Options) -> Option<Header> {
    let mut header = locate(head, options)?;
    unheaded::split_pairs(&mut header.columns, &head[header.rows.end..]);
    Some(header)
}

fn locate(head: &[Row], options: &Options) -> Option<Header> {
    let head = &head[..head.len().min(SEARCHED_ROWS)];
    let scores: Vec<Score> = head.iter().map(|row| Score::of(row, options)).collect();
    let best = |wanted: fn(&Score) -> bool| {
        (0..head.len()).rev().filter(|&at| wanted(&scores[at])).max_by_key(|&at| scores[at].points)
    };
    if let Some(anchor) = best(|score| score.names_rows && score.points >= 2) {
        return Some(around(head, anchor, &scores[anchor].keys, options));
    }
    // Rows of data that leave their first cell empty look like a header without a stub.
    let is_data = |header: &Header| {
        let has_figures = head[header.rows.clone()].iter().any(|row| !has_only_labels(row));
        has_figures && scores[..header.rows.start].iter().any(|score| score.points >= 3)
    };
    unnamed_stub(head, options).filter(|header| !is_data(header)).or_else(|| {
        let anchor = best(|score| score.points > 0)?;
        Some(around(head, anchor, &scores[anchor].keys, options))
    })
}

/// How much a row looks like a header.
struct Score {
    points: usize,
    /// The columns that hold names and not numbers.
    keys: Vec<usize>,
    /// Whether one of them says what each row is about.
    names_rows: bool,
}

impl Score {
    fn of(row: &Row, options: &Options) -> Self {
        let (mut roles, mut keys, mut dimensions, mut bands) = (Vec::new(), Vec::new(), 0, 0);
        for (column, text) in row.filled() {
            match label::parse(&text, options).first() {
                Some(&Label::Role(role, _)) => {
                    roles.extend((!roles.contains(&role)).then_some(role));
                    keys.extend((!role.is_measure()).then_some(column));
                }
                Some(label) => {
                    dimensions += 1;
                    bands += usize::from(matches!(label, Label::Age(Age::Band(_))));
                }
                None => {}
            }
        }
        let names_rows = roles.iter().any(|role| {
            matches!(role, Role::Code | Role::Name | Role::Prefecture | Role::Age | Role::From)
                // Reference rates, with their ages across the top.
                || matches!(role, Role::Cause | Role::Sex | Role::Period) && bands >= 2
        });
        Self {
            points: 2 * roles.len() - usize::from(!roles.is_empty() && dimensions < 2),
            keys,
            names_rows,
        }
    }
}

fn has_only_labels(row: &Row) -> bool {
    row.filled().all(|(_, text)| !is_figure(&text) || period::parse(&text).period.years.is_some())
}

/// The header rows are those next to `anchor` that leave its key columns empty.
fn around(head: &[Row], anchor: usize, keys: &[usize], options: &Options) -> Header {
    let first = head[anchor].filled().next().map_or(0, |(column, _)| column);
    // A cell that is merged over the header's rows comes repeated in each.
    let is_free = |row: &Row, column: usize| {
        row.is_blank_at(column) || row.bytes(column) == head[anchor].bytes(column)
    };
    let keyless = |row: &Row| !keys.is_empty() && keys.iter().all(|&key| is_free(row, key));
    let above =
        head[..anchor].iter().rev().take_while(|row| keyless(row) && is_free(row, first)).count();
    let repeats = |row: &Row| row.filled().eq(head[anchor].filled());
    let below = head[anchor + 1..]
        .iter()
        .take_while(|row| keyless(row) && has_only_labels(row) && !repeats(row))
        .count();
    let rows = anchor - above..anchor + 1 + below;
    Header { columns: columns(&head[rows.clone()], keys, options), rows, anchor }
}

/// A wide table whose first column has no header. It holds places, unless its cells say otherwise.
fn unnamed_stub(head: &[Row], options: &Options) -> Option<Header> {
    (1..head.len()).find_map(|data| {
        let (stub, _) = head[data].filled().next()?;
        let is_header = |row: &Row| {
            row.is_blank_at(stub) && row.filled().next().is_some_and(|(column, _)| column > stub)
        };
        let count = head[..data].iter().rev().take_while(|row| is_header(row)).count();
        if count == 0 || !head[data].filled().skip(1).any(|(_, text)| is_figure(&text)) {
            return None;
        }
        // Or it has one in the top row only, which may be known by the corner that it leaves open.
        let start = |row: &Row| row.filled().next().map(|(column, _)| column);
        let is_open = start(&head[data - count]) > start(&head[data - 1]);
        let names_places = |row: &Row| match Role::of(&row.text(stub)) {
            Some((Role::Name, _)) => row.filled().count() > 1,
            _ => is_open && row.filled().count() > 2,
        };
        let top = data - count - usize::from(head[..data - count].last().is_some_and(names_places));
        let mut columns = columns(&head[top..data], &[stub], options);
        columns.retain(|column| column.index != stub);
        let beside = stub + 1..columns.first().map_or(0, |column| column.index);
        let keys = beside.filter_map(|index| unheaded::key(index, &head[data..]));
        let role = unheaded::subject(stub, &head[data..]).unwrap_or(Role::Name);
        columns.splice(..0, [Column::unheaded(stub, role)].into_iter().chain(keys));
        Some(Header { rows: top..data, anchor: data - 1, columns })
    })
}

fn columns(rows: &[Row], keys: &[usize], options: &Options) -> Vec<Column> {
    let mut indices: Vec<usize> =
        rows.iter().flat_map(|row| row.filled().map(|(column, _)| column)).collect();
    indices.sort_unstable();
    indices.dedup();
    let mut columns: Vec<Column> =
        indices.into_iter().map(|index| Column { index, ..Column::default() }).collect();
    // Where a row above starts a new block, no merged cell reaches across.
    let mut starts_block = vec![false; columns.len()];
    let mut labelled = Vec::new();
    for (depth, row) in rows.iter().enumerate() {
        let mut carried = String::new();
        let mut labels = Vec::new();
        for (column, starts) in columns.iter_mut().zip(&mut starts_block) {
            let own = clean(&row.text(column.index));
            let is_key = keys.contains(&column.index);
            if !own.is_empty() || *starts || is_key || depth + 1 == rows.len() {
                *starts |= own != carried;
                carried = own;
            }
            let is_new = !carried.is_empty() && column.texts.last() != Some(&carried);
            labels.push(if is_new { label::parse(&carried, options) } else { Vec::new() });
            column.texts.extend(is_new.then(|| carried.clone()));
            if is_key {
                carried.clear();
            }
        }
        labelled.push(labels);
    }
    let has_bands =
        labelled.iter().flatten().flatten().any(|label| matches!(label, Label::Age(Age::Band(_))));
    for mut labels in labelled {
        read_by_neighbours(&mut labels, has_bands);
        for (column, labels) in columns.iter_mut().zip(labels) {
            column.labels.extend(labels);
        }
    }
    columns
}

/// Reads the labels of one row that only their neighbours explain.
fn read_by_neighbours(row: &mut [Vec<Label>], header_has_bands: bool) {
    let count =
        |wanted: fn(&Label) -> bool| row.iter().flatten().filter(|label| wanted(label)).count();
    let numbers = count(|label| matches!(label, Label::Number(_)));
    let bands = count(|label| matches!(label, Label::Age(Age::Band(_))));
    let sexes = count(|label| matches!(label, Label::Sex(_)));
    let starts_at_birth =
        count(|label| matches!(label, Label::Number(Age::Band(band)) if band.start == 0)) > 0;
    let numbers_are_ages = bands > 0 || !header_has_bands && starts_at_birth && numbers > 50;
    for labels in row {
        labels.retain(|_| numbers < 5 || numbers_are_ages);
        for label in labels {
            *label = match label.clone() {
                Label::Number(age) if numbers_are_ages => Label::Age(age),
                Label::Total(_) if bands > 0 || numbers_are_ages => Label::Age(Age::Repeat),
                Label::Total(_) if sexes > 0 => Label::Sex(Sex::Total),
                Label::Total(text) => Label::Other(text),
                other => other,
            };
        }
    }
}
