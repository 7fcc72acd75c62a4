//! Amounts by age band.

use std::collections::BTreeMap;

use foldhash::HashMap;

use crate::dataset::{Num, Sex};
use crate::input::assemble::Context;
use crate::input::assemble::counts::{self, Key, Tally, sum::Amount};
use crate::input::cell::age::{Age, Band};
use crate::input::cell::period::When;
use crate::input::table::{Fact, Series};
use crate::problem::Problem;
use crate::text::catalogue::input as say;

#[derive(Clone, Debug)]
pub struct ByAge {
    /// The start of each band, then the end of the last.
    pub bounds: Vec<u8>,
    pub values: Vec<Num>,
    /// The line of each band; empty once profiles have been added up.
    lines: Vec<u32>,
    /// The amount of unknown age, which is left out.
    pub ageless: f64,
}

impl ByAge {
    pub fn span(&self) -> Band {
        span(&self.bounds)
    }

    /// The sums between `cuts`, which must be among the bounds.
    pub fn collapse(&self, cuts: &[u8]) -> Vec<Num> {
        let at = |cut: u8| self.bounds.binary_search(&cut).ok();
        let sum = |pair: &[u8]| {
            at(pair[0])
                .zip(at(pair[1]))
                .map_or(Num::UNKNOWN, |(from, to)| self.values[from..to].iter().copied().sum())
        };
        cuts.windows(2).map(sum).collect()
    }

    pub fn line_of(&self, age: u8) -> Option<u32> {
        self.lines.get(self.bounds.binary_search(&age).ok()?).copied()
    }

    pub fn with_values(&self, values: Vec<Num>) -> Self {
        Self { values, ..self.clone() }
    }

    pub fn times(mut self, factor: f64) -> Self {
        self.values.iter_mut().for_each(|value| *value = *value * factor);
        self.ageless *= factor;
        self
    }
}

pub fn span(bounds: &[u8]) -> Band {
    Band { start: bounds.first().copied().unwrap_or(0), end: bounds.last().copied().unwrap_or(1) }
}

/// The bounds that all of `profiles` share.
pub fn shared_bounds<'a>(profiles: impl IntoIterator<Item = &'a ByAge>) -> Vec<u8> {
    let mut profiles = profiles.into_iter();
    let mut shared = profiles.next().map(|first| first.bounds.clone()).unwrap_or_default();
    for profile in profiles {
        if profile.bounds != shared {
            shared.retain(|bound| profile.bounds.binary_search(bound).is_ok());
        }
    }
    shared
}

impl Amount for ByAge {
    fn plus(&self, other: &Self) -> Self {
        if self.span() != other.span() {
            return self.filled(Num::UNKNOWN);
        }
        let bounds = shared_bounds([self, other]);
        let values = self
            .collapse(&bounds)
            .into_iter()
            .zip(other.collapse(&bounds))
            .map(|(a, b)| a + b)
            .collect();
        Self { bounds, values, lines: Vec::new(), ageless: self.ageless + other.ageless }
    }

    fn filled(&self, value: Num) -> Self {
        Self { ageless: 0.0, ..self.with_values(vec![value; self.values.len()]) }
    }

    fn total(&self) -> Num {
        self.values.iter().copied().sum()
    }
}

/// A fact with its band, or `None` for unknown age.
type Banded = (Option<Band>, Fact<Num>);

/// Gathers each unit's bands, and reports those that overlap or leave a gap.
pub fn tally(all: Vec<Series>, context: &mut Context) -> Tally<ByAge> {
    let mut loose: BTreeMap<(Key, When), Vec<Banded>> = BTreeMap::new();
    for Series { what, facts, .. } in all {
        let band = if let Some(Age::Band(band)) = what.age { Some(band) } else { None };
        loose
            .entry((Key::of(&what), what.when))
            .or_default()
            .extend(facts.into_iter().map(|fact| (band, fact)));
    }
    let mut tally = Tally::new();
    for ((key, when), mut facts) in loose {
        facts.sort_by_key(|(band, fact)| (fact.unit, *band));
        let profiles = facts
            .chunk_by(|a, b| a.1.unit == b.1.unit)
            .filter_map(|rows| gather(rows, context))
            .collect();
        counts::put(&mut tally, key, when, profiles);
    }
    check_spans(&tally, context);
    tally
}

/// One unit's rows, sorted by band.
fn gather(rows: &[Banded], context: &mut Context) -> Option<Fact<ByAge>> {
    let unit = rows[0].1.unit;
    for pair in rows.windows(2) {
        let ((earlier, first), (later, second)) = (&pair[0], &pair[1]);
        let message = match (*earlier, *later) {
            _ if earlier == later => {
                counts::report_twice(first, second, context);
                return None;
            }
            (Some(a), Some(b)) if a.end > b.start => say::bands_overlap(a, b),
            (Some(a), Some(b)) if a.end < b.start => say::bands_leave_gap(a, b),
            _ => continue,
        };
        context.log.error(
            Problem::new(message)
                .help(say::cover_each_age())
                .at(context.origins.two(first.line, second.line)),
        );
        return None;
    }
    let banded = || rows.iter().filter_map(|(band, fact)| Some(((*band)?, fact.value)));
    let line = rows.iter().map(|(_, fact)| fact.line).min()?;
    let Some((last, _)) = banded().next_back() else {
        context.log.error(Problem::new(say::no_bands()).at(context.origins.one(line)));
        return None;
    };
    let value = ByAge {
        bounds: banded().map(|(band, _)| band.start).chain([last.end]).collect(),
        values: banded().map(|(_, value)| value).collect(),
        lines: rows.iter().filter(|(band, _)| band.is_some()).map(|(_, fact)| fact.line).collect(),
        ageless: rows
            .iter()
            .filter(|(band, _)| band.is_none())
            .filter_map(|(_, fact)| fact.value.least())
            .sum(),
    };
    Some(Fact { unit, line, value })
}

/// A unit that lacks the first or last band of the others has a gap too.
fn check_spans(tally: &Tally<ByAge>, context: &mut Context) {
    let profiles = || {
        tally.iter().flat_map(|(key, timeline)| {
            timeline.values().flatten().map(move |fact| (key.cause.as_str(), fact))
        })
    };
    let mut widest: HashMap<&str, &Fact<ByAge>> = HashMap::default();
    let width = |fact: &Fact<ByAge>| fact.value.span().end - fact.value.span().start;
    for (cause, fact) in profiles() {
        let known = widest.entry(cause).or_insert(fact);
        *known = if width(fact) > width(known) { fact } else { known };
    }
    for (cause, fact) in
        profiles().filter(|(cause, fact)| fact.value.span() != widest[cause].value.span())
    {
        let other = widest[cause];
        let message = say::spans_differ(
            fact.value.span(),
            context.origins.one(other.line),
            other.value.span(),
        );
        context.log.error(
            Problem::new(message).help(say::cover_each_age()).at(context.origins.one(fact.line)),
        );
    }
}

/// How much of unknown age is left out, in the cause that has the most.
pub fn ageless(tally: &Tally<ByAge>) -> f64 {
    let mut sums: HashMap<(&str, bool), f64> = HashMap::default();
    for (key, timeline) in tally {
        *sums.entry((&key.cause, key.sex == Sex::Total)).or_default() +=
            timeline.values().flatten().map(|fact| fact.value.ageless).sum::<f64>();
    }
    sums.into_values().fold(0.0, f64::max)
}
