//! The raw and the smoothed values, with their error bars on one axis.

use super::{Card, Need, Room, Section, TOO_SURE};
use crate::analysis::model::Modelled;
use crate::analysis::spread::pool;
use crate::analysis::{Estimate, Estimates, Scope};
use crate::charts::bars::{Bar, Ruler, raw_bar, smooth_bar};
use crate::text::catalogue::card as say;
use crate::text::line::{Line, Tone};
use crate::text::width::{right, width};
use crate::text::{ascii, number};
use crate::words::{self, HIERARCHICAL, Words};

/// The cells of each column, with the gap before it. They are fixed, so that the bars stay put.
const VALUE: usize = 7;
const SE: usize = 8;
const INTERVAL: usize = 16;
const BAR: std::ops::RangeInclusive<usize> = 8..=64;

/// One row of figures.
struct Entry {
    /// Its abbreviation, and its name in full.
    names: [String; 2],
    shape: Shape,
    tone: Tone,
    sign: &'static str,
}

#[derive(Clone, Copy)]
enum Shape {
    Bar(Bar),
    /// Stands for the raw value where the deaths are withheld.
    Range((f64, f64)),
    Mark(Option<f64>, char),
}

pub struct Figures<'a> {
    card: &'a Card<'a>,
    entries: Vec<Entry>,
    /// The prior's group, as one unit.
    group: Entry,
    reference: Option<f64>,
}

impl Entry {
    fn new(names: [String; 2], shape: Shape) -> Self {
        let tone = if matches!(shape, Shape::Mark(..)) { Tone::Faint } else { Tone::Plain };
        Self { names, shape, tone, sign: "" }
    }

    /// What the axis must hold.
    fn extent(&self) -> Vec<f64> {
        match self.shape {
            Shape::Bar(bar) => {
                bar.map_or(Vec::new(), |(value, ends)| vec![value.value, ends.0, ends.1])
            }
            // A hamlet's range would flatten the other bars.
            Shape::Range(_) => Vec::new(),
            Shape::Mark(value, _) => Vec::from_iter(value),
        }
    }

    fn drawn(&self, ruler: Ruler) -> Line {
        match self.shape {
            Shape::Bar(bar) => ruler.bar_beside(bar, None, self.tone),
            Shape::Range(range) => ruler.range(range),
            Shape::Mark(value, glyph) => ruler.mark(value, glyph, Tone::Plain),
        }
    }
}

impl<'a> Figures<'a> {
    /// A row stands empty where its figures are unknown or on their way.
    pub fn new(
        card: &'a Card<'a>,
        estimates: &Estimates,
        modelled: Option<&Modelled>,
        is_too_sure: bool,
    ) -> Self {
        let (data, level, row) =
            (&card.analysis.data, card.analysis.level, estimates.of(card.unit));
        let words = Words::of(data, card.method);
        let smooth_names = |words: &Words| [words.smooth.to_owned(), (words.smooth_name)()];
        let raw = row.and_then(Estimate::raw_range).map(Shape::Range);
        let raw = raw.unwrap_or_else(|| Shape::Bar(row.and_then(|row| raw_bar(row, level))));
        let smooth =
            Entry::new(smooth_names(words), Shape::Bar(row.and_then(|row| smooth_bar(row, level))));
        let mut entries = vec![
            Entry::new([words.raw.to_owned(), (words.raw_name)()], raw),
            Entry { tone: Tone::Accent, sign: if is_too_sure { TOO_SURE } else { "" }, ..smooth },
        ];
        if data.indicator.is_standardised() && !card.method.is_hierarchical() {
            let bar = modelled.map(|modelled| (modelled.value(), modelled.interval()));
            entries.push(Entry::new(smooth_names(&HIERARCHICAL), Shape::Bar(bar)));
        }
        if data.has_published() {
            let published = Shape::Mark(data.published(card.slice, card.unit), '○');
            entries.push(Entry::new([say::published(), say::published()], published));
        }
        Self { card, entries, group: group(card, estimates), reference: estimates.reference }
    }

    pub fn lines(mut self, room: Room) -> Section {
        self.entries.extend(room.is_tall.then_some(self.group));
        let (card, entries) = (self.card, &self.entries);
        let name = usize::from(room.is_wide);
        let names = entries.iter().map(|entry| width(&entry.names[name])).max().unwrap_or(0);
        let start = names + VALUE + SE + if room.is_wide { INTERVAL + 2 } else { 0 };
        let cells = room.width.saturating_sub(start).min(*BAR.end());
        let ruler =
            Ruler::holding([], entries.iter().flat_map(Entry::extent), self.reference, cells);
        let is_known = entries.iter().any(|entry| !entry.extent().is_empty());
        let beside = |numbers: Line, drawn: Line| {
            if is_known && BAR.contains(&cells) { numbers.pad(start).join(drawn) } else { numbers }
        };
        let interval = say::interval(words::coverage(card.analysis.level));
        let header = right(&say::se(), names + VALUE + SE - 1)
            + &if room.is_wide { right(&interval, INTERVAL + 1) } else { String::new() };
        let rows = entries.iter().map(|entry| {
            let label = Line::new(&entry.names[name], entry.tone).pad(names);
            (Need::Always, beside(label.join(numbers(card, entry, room)), entry.drawn(ruler)))
        });
        let header = (Need::Label, beside(Line::new(header, Tone::Faint), ruler.labels()));
        [header].into_iter().chain(rows).collect()
    }
}

fn numbers(card: &Card, entry: &Entry, room: Room) -> Line {
    let words = Words::of(&card.analysis.data, card.method);
    let (value, bar) = match entry.shape {
        Shape::Bar(bar) => (words.value_within(bar.map(|bar| bar.0.value), VALUE - 1), bar),
        Shape::Range(range) => (number::range_within(range, VALUE + SE - 2), None),
        Shape::Mark(value, _) => (words.value_within(value, VALUE - 1), None),
    };
    let tone = match entry.tone {
        Tone::Plain => Tone::Strong,
        Tone::Faint => Tone::Plain,
        tone => tone,
    };
    let se = bar.map(|(value, _)| {
        let (sign, whole) =
            (ascii::plus_minus(card.ascii), number::amount(value.se, words.decimals));
        let cells = SE - 2 - width(sign);
        [sign, &if whole.len() <= cells { whole } else { number::within(value.se, 0, cells) }]
            .concat()
    });
    let line = Line::new(right(&format!(" {value}"), VALUE), tone)
        .plain(se.map(|se| right(&se, SE - 1)).unwrap_or_default())
        .add(entry.sign, Tone::Warning);
    let interval = words.interval(bar.map(|bar| bar.1));
    if room.is_wide { line.pad(VALUE + SE).plain(right(&interval, INTERVAL)) } else { line }
}

fn group(card: &Card, estimates: &Estimates) -> Entry {
    let (data, row) = (&card.analysis.data, estimates.of(card.unit));
    let scope =
        row.and_then(Estimate::group).map_or(card.method.scope.nearest(data), |group| group.scope);
    let group = row.and_then(|row| scope.group(data.place(row.place)));
    let is_member =
        |other: &&Estimate| group.is_some() && scope.group(data.place(other.place)) == group;
    let label = match scope {
        Scope::Area => say::row_area(),
        Scope::Column => say::row_group(),
        Scope::Prefecture => say::row_prefecture(),
        Scope::All => say::row_all(),
    };
    let pooled = pool(data, estimates.rows.iter().filter(is_member));
    Entry::new([label.clone(), label], Shape::Mark(pooled.value, '◆'))
}
