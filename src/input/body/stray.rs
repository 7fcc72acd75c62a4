//! Rows among the data that are not data.

use crate::input::container::Row;
use crate::input::header::{Header, is_figure};
use crate::input::plan::Plan;
use crate::input::role::Role;
use crate::problem::Problem;
use crate::text::catalogue::input as say;
use crate::text::normalise::fold;

const NOTE_MARKS: [&str; 12] =
    ["注", "(注", "※", "備考", "資料", "出典", "出所", "#", "*", "note", "source", "\u{1a}"];

pub enum Stray {
    Blank,
    /// The header again, as where files were concatenated.
    Header,
    Note {
        marked: bool,
    },
    Malformed(Problem),
}

pub struct Strays<'a> {
    header: &'a Row,
    /// The number of cells up to the last header.
    width: usize,
    values: Vec<usize>,
    units: Vec<usize>,
}

impl<'a> Strays<'a> {
    pub fn new(plan: &Plan, header: &Header, anchor: &'a Row) -> Self {
        let units = [Role::Code, Role::Name, Role::Prefecture]
            .into_iter()
            .filter_map(|role| plan.key(role));
        Self {
            header: anchor,
            width: header.columns.iter().map(|column| column.index + 1).max().unwrap_or(0),
            values: plan.values.iter().map(|value| value.column.index).collect(),
            units: units.map(|column| column.index).collect(),
        }
    }

    /// `None` for a row of data.
    pub fn classify(&self, row: &Row) -> Option<Stray> {
        if self.is_plainly_data(row) {
            None
        } else if row.filled().next().is_none() {
            Some(Stray::Blank)
        } else if self.header.filled().all(|(column, text)| fold(&row.text(column)) == fold(&text))
        {
            Some(Stray::Header)
        } else {
            self.note(row).or_else(|| self.fault(row).map(Stray::Malformed))
        }
    }

    /// The quick test, which nearly every row passes.
    fn is_plainly_data(&self, row: &Row) -> bool {
        let first_byte = |column: usize| row.bytes(column).first().copied().unwrap_or_default();
        row.length().is_none_or(|cells| cells == self.width)
            && self.units.first().is_none_or(|&column| first_byte(column) > b'#')
            && self.values.first().is_some_and(|&column| first_byte(column).is_ascii_digit())
    }

    fn is_short(&self, row: &Row) -> bool {
        row.length().is_some_and(|cells| cells < self.width)
    }

    fn note(&self, row: &Row) -> Option<Stray> {
        let filled: Vec<_> = row.filled().collect();
        let (column, text) = filled.first()?;
        let (first, is_short) = (fold(text), self.is_short(row));
        let has_figures = filled.iter().any(|(_, text)| is_figure(text) && text != "-");
        let is_legend = filled.len() == 2 && first == "-";
        let marked =
            is_legend || first.is_empty() || NOTE_MARKS.iter().any(|mark| first.starts_with(mark));
        let names_a_unit = self.units.contains(column) && (has_figures || looks_like_a_name(text));
        let is_note = marked && (!has_figures || is_short)
            || !names_a_unit && (filled.len() == 1 || is_short && !has_figures);
        is_note.then_some(Stray::Note { marked })
    }

    fn fault(&self, row: &Row) -> Option<Problem> {
        if let Some(cells) = row.length() {
            // Empty cells past the last header do no harm.
            let used = row.filled().last().map_or(0, |(last, _)| last + 1);
            if cells < self.width {
                return Some(
                    Problem::new(say::wrong_length(cells, self.width)).help(say::row_cut_off()),
                );
            } else if used > self.width {
                return Some(
                    Problem::new(say::wrong_length(used, self.width)).help(say::quote_separators()),
                );
            }
        }
        let is_nameless =
            !self.units.is_empty() && self.units.iter().all(|&column| row.is_blank_at(column));
        is_nameless.then(|| Problem::new(say::nameless_row()).help(say::fill_every_row()))
    }
}

fn looks_like_a_name(text: &str) -> bool {
    let folded = fold(text);
    text.trim().bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
        || folded.chars().count() < 12 && folded.ends_with(['市', '区', '町', '村'])
}
