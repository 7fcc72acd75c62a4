//! Rows among the data that are not data.

use crate::input::cell::number::is_figure;
use crate::input::container::Row;
use crate::input::header::Header;
use crate::input::plan::Plan;
use crate::input::role::Role;
use crate::problem::Problem;
use crate::text::catalogue::input as say;
use crate::text::normalise::fold;

const NOTE_MARKS: [&str; 13] =
    ["注", "(注", "※", "備考", "資料", "出典", "出所", "#", "*", "---", "note", "source", "\u{1a}"];

pub enum Stray {
    Blank,
    /// The header again, as where files were concatenated.
    Header,
    Note {
        marked: bool,
    },
    /// Figures without a place, which may be that of the row above.
    Nameless,
    Malformed(Problem),
}

pub struct Strays<'a> {
    header: &'a Row,
    /// The number of cells up to the last header.
    width: usize,
    values: Vec<usize>,
    units: Vec<usize>,
    notes: Option<usize>,
}

impl<'a> Strays<'a> {
    pub fn new(plan: &Plan, header: &Header, anchor: &'a Row) -> Self {
        let units = [Role::Code, Role::Name, Role::Prefecture, Role::Ward]
            .into_iter()
            .filter_map(|role| plan.key(role));
        Self {
            header: anchor,
            width: header.columns.iter().map(|column| column.index + 1).max().unwrap_or(0),
            values: plan.values.iter().map(|value| value.column.index).collect(),
            units: units.map(|column| column.index).collect(),
            notes: plan.key(Role::Notes).map(|column| column.index),
        }
    }

    /// `None` for a row of data.
    #[inline]
    pub fn classify(&self, row: &Row) -> Option<Stray> {
        if self.is_plainly_data(row) { None } else { self.look_closer(row) }
    }

    fn look_closer(&self, row: &Row) -> Option<Stray> {
        if row.filled().next().is_none() {
            Some(Stray::Blank)
        } else if self.header.filled().all(|(column, text)| fold(&row.text(column)) == fold(&text))
        {
            Some(Stray::Header)
        } else {
            self.note(row)
                .or_else(|| self.fault(row).map(Stray::Malformed))
                .or_else(|| self.is_nameless(row).then_some(Stray::Nameless))
        }
    }

    /// The quick test, which nearly every row passes.
    #[inline]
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
        let marked = is_legend
            || first.is_empty()
            || filled.len() == 1 && (is_again(&first) || self.notes == Some(*column))
            || NOTE_MARKS.iter().any(|mark| first.starts_with(mark));
        let names_a_unit = self.units.contains(column) && (has_figures || looks_like_a_name(text));
        let is_note = marked && (!has_figures || is_short)
            || !names_a_unit && (filled.len() == 1 || is_short && !has_figures);
        is_note.then_some(Stray::Note { marked })
    }

    fn fault(&self, row: &Row) -> Option<Problem> {
        let cells = row.length()?;
        // Empty cells past the last header do no harm.
        let used = row.filled().last().map_or(0, |(last, _)| last + 1);
        if cells < self.width {
            return Some(
                Problem::new(say::wrong_length(cells, self.width)).help(say::row_cut_off()),
            );
        }
        (used > self.width).then(|| {
            Problem::new(say::wrong_length(used, self.width)).help(say::quote_separators())
        })
    }

    fn is_nameless(&self, row: &Row) -> bool {
        let is_total = self.notes.is_some_and(|column| fold(&row.text(column)) == "total");
        !self.units.is_empty()
            && self.units.iter().all(|&column| row.is_blank_at(column))
            && !is_total
    }
}

/// Whether folded text heads a part of the table that lists places again.
pub fn is_again(text: &str) -> bool {
    text.contains("再掲") && text.chars().count() <= 20 && !text.starts_with(['注', '※'])
}

fn looks_like_a_name(text: &str) -> bool {
    let folded = fold(text);
    text.trim().bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
        || folded.chars().count() < 12 && folded.ends_with(['市', '区', '町', '村'])
}

/// Whether a legend says that `-` stands for a figure that could not be had.
pub fn calls_dash_unavailable(row: &Row) -> bool {
    let text = fold(&row.filled().map(|(_, text)| text).collect::<String>());
    let is_dash_entry =
        |(at, _): &(usize, &str)| !text[..*at].ends_with(|c: char| c.is_ascii_alphanumeric());
    text.match_indices('-').filter(is_dash_entry).any(|(at, _)| {
        // The entry ends where the next symbol's begins.
        let entry = text[at + 1..]
            .split(['「', '*', '。', ';'])
            .next()
            .unwrap_or_default()
            .split("...")
            .next()
            .unwrap_or_default();
        ["得られない", "notavailable", "unavailable"].iter().any(|words| entry.contains(words))
    })
}
