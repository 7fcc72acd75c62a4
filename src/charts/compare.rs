//! Marked rows side by side.

use indexmap::IndexSet;

use super::Scene;
use super::forest::{Forest, Tree};
use super::plot::Plot;
use super::trend;
use crate::analysis::Estimate;
use crate::analysis::spread::pool;
use crate::charts::bars::smooth_bar;
use crate::dataset::{Sex, Slice, UnitId};
use crate::hunt::marks::Marks;
use crate::stats::ratio;
use crate::text::catalogue::{card, hunt as say, report, tiers};
use crate::text::line::{Line, Tone, headers};
use crate::text::number::{fixed, or_unknown, range_within};
use crate::text::width::clip;
use crate::words;

/// More lines than this cannot be told apart.
const MOST_TRENDS: usize = 8;

pub struct Compared<'a> {
    scene: &'a Scene<'a>,
    members: Vec<Member<'a>>,
}

struct Member<'a> {
    /// What stands for it in a chart.
    letter: char,
    slice: Slice,
    row: Estimate,
    /// The name, and whatever of its slice is not the scene's and every member's.
    label: String,
    note: &'a str,
}

impl<'a> Compared<'a> {
    /// `None` while their figures are on their way.
    pub fn of(scene: &'a Scene<'a>, marks: &'a Marks) -> Option<Self> {
        let slices: IndexSet<Slice> = marks.rows().map(|row| row.0).collect();
        let all = scene.analysis.each(slices.iter().map(|&slice| (slice, scene.method)))?;
        let mut on_screen = words::slice(scene.data(), scene.estimates.slice);
        on_screen.retain(|part| {
            slices.iter().all(|&slice| words::slice(scene.data(), slice).contains(part))
        });
        let member = |(at, (slice, unit))| {
            let others = words::slice(scene.data(), slice)
                .into_iter()
                .filter(|part| !on_screen.contains(part));
            Some(Member {
                letter: ('A'..='Z').nth(at).unwrap_or(' '),
                slice,
                row: all[slices.get_index_of(&slice)?].of(unit)?.clone(),
                label: others.fold(clip(scene.name(unit), 16), |label, part| {
                    format!("{label} {}", clip(&part, 12))
                }),
                note: marks.note((slice, unit))?,
            })
        };
        Some(Self { scene, members: marks.rows().enumerate().filter_map(member).collect() })
    }

    /// Of the first `most`.
    pub fn forest(&self, most: usize, has_intervals: bool) -> Forest {
        let (words, level) = (self.scene.words(), self.scene.analysis.level);
        let tree = |Member { letter, row, label, .. }: &Member| {
            let tone =
                if Some(row.unit) == self.scene.selected { Tone::Selected } else { Tone::Plain };
            let interval = row.smooth_interval(level).filter(|_| has_intervals);
            let cells = vec![
                Line::new(*letter, Tone::Strong),
                Line::new(label, tone),
                words::events(row.events).into(),
                words.raw_of(row).into(),
                Line::new(words.value(row.smooth_value()), Tone::Accent),
                Line::new(words.interval(interval), Tone::Faint),
                words::flag(row.verdict),
            ];
            Tree { cells, bar: smooth_bar(row, level), tone: Tone::Accent, raw: row.raw_value() }
        };
        let interval =
            if has_intervals { card::interval(words::coverage(level)) } else { String::new() };
        Forest {
            header: headers([
                String::new(),
                String::new(),
                (words.events)(),
                words.raw.to_owned(),
                words.smooth.to_owned(),
                interval,
            ]),
            left: 2,
            trees: self.members.iter().take(most).map(tree).collect(),
            reference: self.scene.estimates.reference,
        }
    }

    /// For exactly two: the ratio of their SMRs in words, with its caution.
    pub fn ratio(&self) -> Option<String> {
        let ([first, second], level) = (&self.members[..], self.scene.analysis.level) else {
            return None;
        };
        // Two rows of one unit and period may share deaths, which the interval does not allow for.
        if first.row.unit == second.row.unit
            && first.slice.period == second.slice.period
            && !is_disjoint(first.slice, second.slice)
        {
            return None;
        }
        let ratio = ratio::of(first.row.counts()?, second.row.counts()?, level)?;
        let [value, lower, upper] = [ratio.value, Some(ratio.lower), ratio.upper]
            .map(|value| or_unknown(value, |value| fixed(value, 2)));
        let differs = ratio.lower > 1.0 || ratio.upper.is_some_and(|upper| upper < 1.0);
        let reading = if differs { say::ratio_differs() } else { say::ratio_within_chance() };
        Some(say::ratio_is(
            &first.label,
            &second.label,
            value,
            words::coverage(level),
            lower,
            upper,
            reading,
        ))
    }

    /// Two or more rows of one slice as one place. Rows of different slices may share deaths.
    pub fn together(&self) -> Option<String> {
        let [first, _, ..] = &self.members[..] else { return None };
        let rows = || self.members.iter().map(|member| &member.row);
        let is_whole = |row: &Estimate| row.raw().is_some() || row.withheld().is_some();
        if self.members.iter().any(|member| member.slice != first.slice) || !rows().all(is_whole) {
            return None;
        }
        let (words, pooled) = (self.scene.words(), pool(self.scene.data(), rows()));
        let events = words::events_within(pooled.events, usize::MAX);
        let size = words::size(rows().map(|row| row.size.get()).sum());
        let ratio =
            pooled.range.map_or(words.value(pooled.value), |range| range_within(range, usize::MAX));
        let figures = [((words.events)(), events), ((words.size_short)(), size)];
        let figures = figures.map(|(name, value)| format!("{} {value}", name.to_lowercase()));
        figures
            .into_iter()
            .chain([format!("{} {ratio}", words.raw)])
            .reduce(report::listed)
            .map(tiers::together)
    }

    pub fn notes(&self) -> impl Iterator<Item = Line> {
        let noted = self.members.iter().filter(|member| !member.note.is_empty());
        noted
            .map(|member| Line::new(member.letter, Tone::Strong).plain(format!(" {}", member.note)))
    }

    /// With digits for letters, if each row has one of its own.
    pub fn numbered(mut self, number: impl Fn(UnitId) -> Option<usize>) -> Self {
        let digit = |member: &Member| char::from_digit(number(member.row.unit)? as u32, 10);
        let digits: IndexSet<char> = self.members.iter().filter_map(digit).collect();
        if digits.len() == self.members.len() {
            self.members.iter_mut().zip(digits).for_each(|(member, digit)| member.letter = digit);
        }
        self
    }

    /// What each letter of the trends stands for.
    pub fn key(&self) -> impl Iterator<Item = String> {
        self.members
            .iter()
            .take(MOST_TRENDS)
            .map(|member| format!("{} {}", member.letter, member.label))
    }

    /// For a plot `width` characters wide. `None` while their figures are on their way.
    pub fn trends(&self, width: usize) -> Option<Plot> {
        let members = self.members.iter().take(MOST_TRENDS);
        let series: Vec<_> =
            members.map(|member| (member.letter, (member.slice, member.row.unit))).collect();
        trend::overlaid(self.scene, &series, width)
    }
}

fn is_disjoint(first: Slice, second: Slice) -> bool {
    matches!((first.sex, second.sex), (Sex::Male, Sex::Female) | (Sex::Female, Sex::Male))
}
