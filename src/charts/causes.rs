//! What do people die of here? The Shizuoka guide's table of excess deaths, and its radar chart.

use indexmap::IndexSet;

use super::Scene;
use crate::analysis::{Estimate, Method};
use crate::dataset::{Dataset, Num, Slice, Standard, UnitId};
use crate::hunt::ranking::compare;
use crate::stats::Counts;
use crate::text::normalise::fold;

/// Each spoke has a letter.
const MOST_SPOKES: usize = 26;

/// One group of causes in one unit.
pub struct Causes {
    /// The method's own, and another to compare with.
    pub standards: Vec<Standard>,
    /// The cause that the group is part of, then its causes by excess deaths.
    pub entries: Vec<Entry>,
    /// What those leave of the whole, against each standard.
    pub other: Option<Vec<Option<Counts>>>,
    /// The causes without expected deaths, by deaths. They are among the other causes.
    pub unrated: Vec<Entry>,
    /// In the order of the data, which keeps each cause on its spoke.
    pub spokes: Vec<Spoke>,
}

pub struct Entry {
    pub cause: u32,
    /// That of its spoke.
    pub letter: Option<char>,
    /// Against each standard.
    pub rows: Vec<Option<Estimate>>,
    pub published: Option<f64>,
}

pub struct Spoke {
    pub cause: u32,
    pub letter: char,
    pub raw: Option<f64>,
    pub smooth: Option<f64>,
}

impl Entry {
    pub fn first(&self) -> Option<&Estimate> {
        self.rows[0].as_ref()
    }

    pub fn deaths(&self) -> Num {
        self.first().map_or(Num::UNKNOWN, |row| row.events)
    }

    fn counts(&self, standard: usize) -> Option<Counts> {
        self.rows[standard].as_ref()?.counts()
    }
}

/// Major and minor causes overlap, so each group of them has a chart of its own.
pub fn groups(data: &Dataset) -> Vec<&str> {
    let causes = data.causes.iter().filter(|cause| !cause.is_all_causes());
    causes.map(|cause| cause.group.as_str()).collect::<IndexSet<_>>().into_iter().collect()
}

impl Causes {
    /// In the scene's period and sex. `None` while its figures are on their way.
    pub fn of(scene: &Scene, unit: UnitId, group: &str) -> Option<Self> {
        let (data, method, own) = (scene.data(), scene.method, scene.estimates.slice);
        let other = if method.standard == Standard::Prefecture {
            data.standards()[0]
        } else {
            Standard::Prefecture
        };
        let mut standards = vec![method.standard, other];
        standards.retain(|standard| data.standards().contains(standard));
        standards.dedup();

        let slices = || {
            data.slices_in(own.period)
                .iter()
                .map(|entry| entry.0)
                .filter(|slice| slice.sex == own.sex)
        };
        let whole = slices()
            .find(|&slice| !group.is_empty() && fold(&data.cause(slice).name) == fold(group))
            .or_else(|| slices().find(|&slice| data.cause(slice).is_all_causes()));
        let is_part = |&slice: &Slice| {
            Some(slice) != whole
                && data.cause(slice).group == group
                && !data.cause(slice).is_all_causes()
        };
        let shown: Vec<Slice> = whole.into_iter().chain(slices().filter(is_part)).collect();
        let all = scene.analysis.each(shown.iter().flat_map(|&slice| {
            standards.iter().map(move |&standard| (slice, Method { standard, ..method }))
        }))?;
        let mut entries =
            shown.iter().zip(all.chunks(standards.len())).map(|(&slice, each)| Entry {
                cause: slice.cause,
                letter: None,
                rows: each.iter().map(|estimates| estimates.of(unit).cloned()).collect(),
                published: data.published(slice, unit),
            });
        let whole = whole.and_then(|_| entries.next());
        let (mut parts, mut unrated): (Vec<Entry>, Vec<Entry>) =
            entries.partition(|entry| data.has_expected(entry.cause));

        let spokes = parts.iter_mut().take(MOST_SPOKES).zip('A'..).map(spoke).collect();
        let by = |value: fn(&Estimate) -> Option<f64>| {
            move |a: &Entry, b: &Entry| {
                compare(a.first().and_then(value), b.first().and_then(value), true)
            }
        };
        parts.sort_by(by(Estimate::least_excess));
        unrated.sort_by(by(|row| row.events.least()));
        let other = whole.as_ref().map(|whole| {
            (0..standards.len()).map(|at| remainder(whole, &parts, at)).collect::<Vec<_>>()
        });
        // What the known causes leave could be the very count that was withheld.
        let hides_a_count =
            parts.iter().chain(&unrated).any(|part| part.deaths().range().is_some());
        let other = other.filter(|other| other[0].is_some() && !hides_a_count);
        Some(Self {
            standards,
            entries: whole.into_iter().chain(parts).collect(),
            other,
            unrated,
            spokes,
        })
    }

    /// The value at the radar's rim: enough for every EBSMR up to 300, and every SMR up to 200.
    pub fn rim(&self) -> f64 {
        let values = self
            .spokes
            .iter()
            .flat_map(|spoke| [spoke.raw.map(|raw| raw.min(200.0)), spoke.smooth]);
        (50.0 * (values.flatten().fold(150.0, f64::max) / 50.0).ceil()).min(300.0)
    }

    pub fn has_withheld(&self) -> bool {
        self.entries.iter().any(|entry| entry.deaths().range().is_some())
    }

    pub fn has_radar(&self) -> bool {
        self.spokes.len() >= 3
    }
}

fn spoke((entry, letter): (&mut Entry, char)) -> Spoke {
    entry.letter = Some(letter);
    let [raw, smooth] =
        [Estimate::raw_value, Estimate::smooth_value].map(|value| entry.first().and_then(value));
    Spoke { cause: entry.cause, letter, raw, smooth }
}

/// The whole less the parts that have an SMR. `None` where they make it up, or overlap.
fn remainder(whole: &Entry, parts: &[Entry], standard: usize) -> Option<Counts> {
    let known: Vec<Counts> = parts.iter().filter_map(|part| part.counts(standard)).collect();
    let (whole, listed) = (whole.counts(standard)?, Counts::total(&known));
    let rest =
        Counts { deaths: whole.deaths - listed.deaths, expected: whole.expected - listed.expected };
    // Published SMRs are rounded, so causes that make up the whole leave a little over.
    (!known.is_empty() && rest.deaths >= 0.0 && rest.expected > 0.005 * whole.expected)
        .then_some(rest)
}
