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
        let starts_with_digit =
            |&column: &usize| row.bytes(column).first().is_some_and(u8::is_ascii_digit);
        let is_named = self
            .units
            .first()
            .is_none_or(|&column| row.bytes(column).first().is_some_and(|&byte| byte > b'#'));
        if row.length().is_none_or(|cells| cells == self.width)
            && is_named
            && self.values.first().is_some_and(starts_with_digit)
        {
            return None;
        }
        let filled: Vec<_> = row.filled().collect();
        let Some((column, first)) = filled.first() else {
            return Some(Stray::Blank);
        };
        if self.header.filled().all(|(column, text)| fold(&row.text(column)) == fold(&text)) {
            return Some(Stray::Header);
        }
        let first = fold(first);
        let has_figures = filled.iter().any(|(_, text)| is_figure(text) && text != "-");
        let is_short = row.length().is_some_and(|cells| cells < self.width);
        let marked = first.is_empty() || NOTE_MARKS.iter().any(|mark| first.starts_with(mark));
        let is_one_word =
            filled[0].1.trim().bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
        let is_name = has_figures
            || is_one_word
            || first.chars().count() < 12 && first.ends_with(['市', '区', '町', '村']);
        let names_a_unit = self.units.contains(column) && is_name;
        let is_legend = filled.len() == 2 && first == "-";
        if (marked || is_legend) && (!has_figures || is_short)
            || !names_a_unit && (filled.len() == 1 || is_short && !has_figures)
        {
            return Some(Stray::Note { marked: marked || is_legend });
        }
        let cells = row.length().map(|cells| {
            if is_short {
                cells
            } else {
                filled.last().map_or(0, |(last, _)| last + 1).max(self.width)
            }
        });
        if let Some(cells) = cells.filter(|&cells| cells != self.width) {
            let help = if is_short { say::row_cut_off() } else { say::quote_separators() };
            return Some(Stray::Malformed(
                Problem::new(say::wrong_length(cells, self.width)).help(help),
            ));
        }
        let is_nameless =
            !self.units.is_empty() && self.units.iter().all(|&column| row.is_blank_at(column));
        is_nameless.then(|| {
            Stray::Malformed(Problem::new(say::nameless_row()).help(say::fill_every_row()))
        })
    }
}
