//! The raw and the smoothed values, with their error bars on one axis.

use super::{Card, Need, Section, section};
use crate::analysis::model::Modelled;
use crate::analysis::spread::pool;
use crate::analysis::{Estimate, Estimates, Scope};
use crate::charts::bars::{Bar, Ruler, raw_bar, smooth_bar};
use crate::text::catalogue::card as say;
use crate::text::line::{Line, Tone, headers, table};
use crate::text::{ascii, number, width};
use crate::words::{self, HIERARCHICAL, Words};

/// With less room than this beside the numbers, the bars go below them if there are lines to spare.
const LEAST_BAR: usize = 24;
const MOST_BAR: usize = 64;

/// One estimate: its abbreviation, its name, and its bar.
struct Entry(&'static str, String, Bar, Tone);

pub struct Figures<'a> {
    card: &'a Card<'a>,
    /// The raw value comes first.
    entries: Vec<Entry>,
    /// Stands for the raw value where the deaths are withheld.
    range: Option<(f64, f64)>,
    /// The name of the prior's group, and its pooled value.
    group: (String, Option<f64>),
    published: Option<f64>,
    reference: Option<f64>,
}

impl<'a> Figures<'a> {
    pub fn new(
        card: &'a Card<'a>,
        estimates: &Estimates,
        row: &Estimate,
        modelled: Option<&Modelled>,
    ) -> Self {
        let (data, level) = (&card.analysis.data, card.analysis.level);
        let words = Words::of(data, card.method);
        let mut entries = vec![
            Entry(words.raw, (words.raw_name)(), raw_bar(row, level), Tone::Plain),
            Entry(words.smooth, (words.smooth_name)(), smooth_bar(row, level), Tone::Accent),
        ];
        // The row stands empty while the model is fitted, so that nothing jumps when it comes.
        if data.indicator.is_standardised() && !card.method.is_hierarchical() {
            let bar = modelled.map(|modelled| (modelled.value(), modelled.interval()));
            entries.push(Entry(
                HIERARCHICAL.smooth,
                (HIERARCHICAL.smooth_name)(),
                bar,
                Tone::Plain,
            ));
        }
        let scope = row.group().map_or(card.method.scope.chain(data)[0], |group| group.scope);
        let group = scope.group(data.place(row.place));
        let members = estimates
            .rows
            .iter()
            .filter(|other| group.is_some() && scope.group(data.place(other.place)) == group);
        let label = match scope {
            Scope::Area => say::row_area(),
            Scope::Column => say::row_group(),
            Scope::Prefecture => say::row_prefecture(),
            Scope::All => say::row_all(),
        };
        let published = data.published(card.slice, card.unit);
        Self {
            card,
            entries,
            range: row.raw_range(),
            group: (label, pool(data, members).value),
            published,
            reference: estimates.reference,
        }
    }

    fn words(&self) -> &'static Words {
        Words::of(&self.card.analysis.data, self.card.method)
    }

    /// `is_tight` keeps the bars beside the numbers however short they get.
    pub fn lines(&self, room: usize, is_tight: bool) -> Section {
        if self.range.is_none() && self.entries.iter().all(|entry| entry.2.is_none()) {
            let published = |value| {
                Line::new(say::published_bayes(), Tone::Faint)
                    .plain(format!(" {}", self.words().value(Some(value))))
            };
            return section(Need::Always, self.published.map(published));
        }
        // A fixed start keeps the bars from jumping as the cursor moves.
        let rows = self.numbers(false, true);
        let start = (rows[0].width() + 2).max(width::width(&self.entries[0].1) + 36);
        match room.saturating_sub(start) {
            LEAST_BAR.. => self.beside(rows, start, room),
            _ if is_tight => {
                let rows = self.numbers(true, false);
                let start = (rows[0].width() + 1).max(30);
                self.beside(rows, start, room)
            }
            _ => self.below(room),
        }
    }

    /// The header, the entries, any published value, and last the group if `has_group`.
    fn numbers(&self, is_tight: bool, has_group: bool) -> Vec<Line> {
        let (words, coverage) = (self.words(), words::coverage(self.card.analysis.level));
        let cells = |Entry(short, name, bar, tone): &Entry| {
            let se = bar.map(|(value, _)| {
                [ascii::plus_minus(self.card.ascii), &number::amount(value.se, words.decimals)]
                    .concat()
            });
            let interval = words.interval(bar.map(|(_, interval)| interval));
            vec![
                Line::new(if is_tight { *short } else { name }, *tone),
                Line::new(
                    words.value(bar.map(|(value, _)| value.value)),
                    if *tone == Tone::Plain { Tone::Strong } else { *tone },
                ),
                se.unwrap_or_default().into(),
                if is_tight { interval.replace(' ', "") } else { format!(" {interval}") }.into(),
            ]
        };
        let plain = |label: String, value: Option<f64>| {
            vec![Line::new(label, Tone::Faint), words.value(value).into()]
        };
        let interval = if is_tight { format!("{coverage}%") } else { say::interval(coverage) };
        let mut rows = vec![headers([String::new(), String::new(), say::se(), interval])];
        rows.extend(self.entries.iter().map(cells));
        if let Some(range) = self.range {
            rows[1][1] = Line::new(number::range_within(range, 7), Tone::Strong);
        }
        rows.extend(self.published.map(|value| {
            plain(
                if is_tight { say::published_abbreviated() } else { say::published() },
                Some(value),
            )
        }));
        rows.extend(has_group.then(|| plain(self.group.0.clone(), self.group.1)));
        table(rows, 1)
    }

    fn ruler(&self, cells: usize) -> Ruler {
        let more = self.group.1.into_iter().chain(self.published);
        Ruler::holding(
            self.entries.iter().map(|entry| entry.2),
            more,
            self.reference,
            cells.min(MOST_BAR),
        )
    }

    fn bar(&self, ruler: Ruler, at: usize, mark: Option<(f64, char)>) -> Line {
        match self.range.filter(|_| at == 0) {
            Some(range) => ruler.range(range, mark),
            None => ruler.bar_marked(self.entries[at].2, mark, self.entries[at].3),
        }
    }

    fn beside(&self, rows: Vec<Line>, start: usize, room: usize) -> Section {
        if room < start + 8 {
            return section(Need::Always, rows);
        }
        let ruler = self.ruler(room - start);
        let bars = (0..self.entries.len()).map(|at| self.bar(ruler, at, None));
        let marks =
            self.published.map(|value| (Some(value), '○')).into_iter().chain([(self.group.1, '◆')]);
        let chart = [ruler.labels()]
            .into_iter()
            .chain(bars)
            .chain(marks.map(|(value, glyph)| ruler.mark(value, glyph, Tone::Plain)));
        section(
            Need::Always,
            rows.into_iter().zip(chart).map(|(numbers, bar)| numbers.pad(start).join(bar)),
        )
    }

    /// The group has no line of its own here: its mark is on the raw value's.
    fn below(&self, room: usize) -> Section {
        let group = Line::new(format!("◆{}", self.group.0), Tone::Faint)
            .plain(format!(" {}", self.words().value(self.group.1)));
        let start = group.width().max(11) + 1;
        let ruler = self.ruler(room.saturating_sub(start));
        let mut lines = section(Need::Always, self.numbers(false, false));
        lines[0].0 = Need::Label;
        lines.push((Need::Always, group.pad(start).join(ruler.labels())));
        for (at, Entry(short, .., tone)) in self.entries.iter().enumerate() {
            let mark = self.group.1.filter(|_| at == 0).map(|value| (value, '◆'));
            lines.push((
                Need::Always,
                Line::new(*short, *tone).pad(start).join(self.bar(ruler, at, mark)),
            ));
        }
        lines
    }
}
