//! The facts of one measure, sorted by subject, time and unit.

pub mod by_age;
pub mod calendar;
pub mod sum;

use std::collections::{BTreeMap, BTreeSet};

use crate::dataset::{Num, Period, Sex, Years};
use crate::input::assemble::Context;
use crate::input::cell::period::When;
use crate::input::ledger::Heading;
use crate::input::role::Role;
use crate::input::table::{Fact, Series, What};
use crate::problem::Problem;
use crate::text::catalogue::input as say;
use crate::text::normalise::few;

use sum::{Amount, Sum};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key {
    pub cause: String,
    /// Data without sexes counts as the total.
    pub sex: Sex,
    pub stratum: String,
}

impl Key {
    pub fn of(what: &What) -> Self {
        Self {
            cause: what.cause.clone(),
            sex: what.sex.unwrap_or(Sex::Total),
            stratum: what.stratum.clone(),
        }
    }

    pub fn with_sex(&self, sex: Sex) -> Self {
        Self { sex, ..self.clone() }
    }

    pub fn heading(&self, when: &When) -> Heading {
        Heading { period: when.period.clone(), cause: self.cause.clone(), sex: self.sex }
    }

    /// For a message.
    pub fn describe(&self, when: &When) -> String {
        let heading = self.heading(when).describe();
        if self.stratum.is_empty() { heading } else { format!("{heading}, {}", self.stratum) }
    }
}

/// At most one fact for each unit, in the order of the units.
pub type Facts<V> = Vec<Fact<V>>;
pub type Timeline<V> = BTreeMap<When, Facts<V>>;
pub type Tally<V> = BTreeMap<Key, Timeline<V>>;

/// Removes from `measures` the series of `measure` that are, or are not, by age.
pub fn take(measures: &mut Vec<Series>, measure: Role, by_age: bool) -> Vec<Series> {
    measures
        .extract_if(.., |series| {
            series.measure == Some(measure) && series.what.age.is_some() == by_age
        })
        .collect()
}

pub fn tally(all: Vec<Series>, context: &mut Context) -> Tally<Num> {
    let mut tally = Tally::new();
    all.into_iter()
        .for_each(|series| put(&mut tally, Key::of(&series.what), series.what.when, series.facts));
    sort_and_check(&mut tally, context);
    tally
}

pub fn put<V>(tally: &mut Tally<V>, key: Key, when: When, mut facts: Facts<V>) {
    let place = tally.entry(key).or_default().entry(when).or_default();
    if place.is_empty() { *place = facts } else { place.append(&mut facts) }
}

pub fn remove<V>(tally: &mut Tally<V>, key: &Key, when: &When) -> Option<Facts<V>> {
    tally.get_mut(key)?.remove(when)
}

pub fn entries<V>(tally: &Tally<V>) -> impl Iterator<Item = (&Key, &When, &Facts<V>)> {
    tally
        .iter()
        .flat_map(|(key, timeline)| timeline.iter().map(move |(when, facts)| (key, when, facts)))
}

/// Restores the order of the units, and reports any that stands twice.
pub fn sort_and_check<V>(tally: &mut Tally<V>, context: &mut Context) {
    for facts in tally.values_mut().flat_map(Timeline::values_mut) {
        facts.sort_by_key(|fact| fact.unit);
        facts
            .windows(2)
            .filter(|pair| pair[0].unit == pair[1].unit)
            .for_each(|pair| report_twice(&pair[0], &pair[1], context));
    }
}

pub fn report_twice<V>(first: &Fact<V>, second: &Fact<V>, context: &mut Context) {
    let problem =
        Problem::new(say::two_rows(context.units.label(first.unit))).help(say::tell_rows_apart());
    context.log.error(problem.at(context.origins.two(first.line, second.line)));
}

pub fn find<V>(facts: &[Fact<V>], unit: u32) -> Option<&Fact<V>> {
    // Most tables have every unit in every slice.
    let in_place = facts.get(unit as usize).filter(|fact| fact.unit == unit);
    in_place
        .or_else(|| facts.binary_search_by_key(&unit, |fact| fact.unit).ok().map(|at| &facts[at]))
}

/// The entries that start within `first..=last`.
pub fn starting_in<V>(
    timeline: &Timeline<V>,
    first: i32,
    last: i32,
) -> impl Iterator<Item = (&When, Years, &Facts<V>)> {
    let start = When::from(Period { years: Some(Years::single(first)), label: String::new() });
    let dated =
        timeline.range(start..).filter_map(|(when, facts)| Some((when, when.period.years?, facts)));
    dated.take_while(move |(_, years, _)| years.first <= last)
}

/// The entries that bear on a period: those within it, a count on the day after it, and any that
/// has no date.
pub fn bearing_on<'a, V>(
    timeline: &'a Timeline<V>,
    period: &Period,
) -> Vec<(&'a When, &'a Facts<V>)> {
    let dated: Vec<_> = match period.years {
        _ if period.label.is_empty() => return timeline.iter().collect(),
        None => timeline.get_key_value(&period.clone().into()).into_iter().collect(),
        Some(wanted) => starting_in(timeline, wanted.first, wanted.last + 1)
            .filter(|(when, years, _)| wanted.holds(*years) || when.day == Some((1, 1)))
            .map(|(when, _, facts)| (when, facts))
            .collect(),
    };
    if dated.is_empty() {
        timeline.get_key_value(&When::default()).into_iter().collect()
    } else {
        dated
    }
}

/// The entries that make up `wanted`. Of those that start together the longest is taken, so that
/// no year counts twice.
pub fn parts_of<V>(timeline: &Timeline<V>, wanted: Years) -> Vec<(Years, &Facts<V>)> {
    let mut parts: Vec<(Years, &Facts<V>)> = Vec::new();
    for (_, years, facts) in starting_in(timeline, wanted.first, wanted.last)
        .filter(|(_, years, _)| wanted.holds(*years))
    {
        parts.pop_if(|(last, _)| last.first == years.first);
        if parts.last().is_none_or(|(last, _)| last.last < years.first) {
            parts.push((years, facts));
        }
    }
    parts
}

/// The facts of `when`, or the sum of the shorter periods that make it up; `None` if there are none.
pub fn over<V: Amount>(timeline: &Timeline<V>, when: &When) -> Option<Sum<V>> {
    if let Some(exact) = timeline.get(when) {
        return Some(sum::of_parts(vec![exact.clone()]));
    }
    let wanted = when.period.years?;
    let parts = parts_of(timeline, wanted);
    let is_whole = parts.iter().map(|(years, _)| years.count()).sum::<i32>() == wanted.count();
    // Years that no entry has are a part without facts.
    let parts = parts.into_iter().map(|(_, facts)| facts.clone()).chain((!is_whole).then(Vec::new));
    Some(sum::of_parts(parts.collect())).filter(|sum| !sum.facts.is_empty())
}

/// Reports each period of `--periods` in which `tally` has no data.
pub fn check_periods<V>(tally: &Tally<V>, context: &mut Context) {
    for &wanted in context.periods {
        let has_part = |timeline| {
            starting_in(timeline, wanted.first, wanted.last)
                .any(|(_, years, _)| wanted.holds(years))
        };
        if !tally.values().any(has_part) {
            let known: BTreeSet<&String> =
                tally.values().flat_map(Timeline::keys).map(|when| &when.period.label).collect();
            let problem = Problem::new(say::nothing_to_pool(Period::from(wanted).label));
            context.log.error(problem.help(say::periods_are(few(known, 30))));
        }
    }
}
