//! Merging predecessors, so that both sides of every ratio cover the same ground.
//!
//! A ratio is made of several listings: the deaths of each year, and each count of the people. Any
//! code that one of them has must be covered by each of the others: listed there too, or standing
//! there under an older or a newer code.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::{HashMap, HashSet};

use crate::dataset::Period;
use crate::input::assemble::Context;
use crate::input::assemble::counts::calendar::Calendar;
use crate::input::assemble::counts::sum::{self, Amount, Sum};
use crate::input::assemble::counts::{self, Facts, Tally, Timeline};
use crate::input::assemble::units::lineage::{Lineage, Link};
use crate::input::cell::period::{Date, When};
use crate::input::table::Fact;

/// The merged units that one measure lists at each time, and whether it has a figure for them.
pub type Listings = Timeline<bool>;

pub fn listings<V: Amount>(tally: &Tally<V>, lineage: &Lineage) -> Listings {
    let mut found: BTreeMap<&When, BTreeMap<u32, bool>> = BTreeMap::new();
    for (_, when, facts) in counts::entries(tally).filter(|_| lineage.has_mergers()) {
        let listed = found.entry(when).or_default();
        for fact in facts.iter().filter(|fact| lineage.is_merged(fact.unit)) {
            *listed.entry(fact.unit).or_default() |= !fact.value.total().is_unknown();
        }
    }
    let facts = |listed: BTreeMap<u32, bool>| {
        listed.into_iter().map(|(unit, value)| Fact { unit, line: 0, value }).collect()
    };
    found.into_iter().map(|(when, listed)| (when.clone(), facts(listed))).collect()
}

#[derive(Default)]
pub struct Coverage {
    /// By time and successor, the units that a listing must cover.
    needed: HashMap<When, HashMap<u32, BTreeSet<u32>>>,
    /// A unit and a later one, which some listing has figures for side by side.
    neighbours: HashSet<(u32, u32)>,
    /// The first and the last time at which a unit has a figure.
    lives: HashMap<u32, (Option<Date>, Option<Date>)>,
    /// The units without which some measure goes on.
    dropped: HashSet<u32>,
    /// The units that have a figure at a time that is no date.
    undated: HashSet<(When, u32)>,
}

impl Coverage {
    /// The first of `measures` holds the deaths or the births.
    pub fn new(mut measures: Vec<Listings>, context: &Context) -> Self {
        let Context { lineage, calendar, .. } = context;
        let mut coverage = Self::default();
        measures.iter().for_each(|listings| coverage.observe(listings, lineage, calendar));
        for (when, listed) in measures.iter_mut().flatten() {
            let placeholders = coverage.placeholders(listed, when, context);
            listed.retain(|fact| !placeholders.contains_key(&fact.unit));
        }
        let periods: Vec<Period> = match context.periods {
            [] => measures[0].keys().map(|when| when.period.clone()).collect(),
            pools => pools.iter().map(|&years| years.into()).collect(),
        };
        let companions = lineage.companions();
        for period in periods {
            let bearing: Vec<_> = measures
                .iter()
                .flat_map(|listings| counts::bearing_on(listings, &period))
                .collect();
            let mut units: BTreeSet<u32> =
                bearing.iter().flat_map(|(_, listed)| *listed).map(|fact| fact.unit).collect();
            // Where a ratio spans a merger, all that merged on that day belong to it.
            let is_left = |unit: u32, link: &Link| {
                bearing.iter().any(|(_, listed)| {
                    counts::find(listed, unit).is_none() && counts::find(listed, link.to).is_some()
                })
            };
            let days = units
                .iter()
                .filter_map(|&unit| lineage.chain(unit).next().filter(|link| is_left(unit, link)));
            let others: Vec<u32> = days
                .filter_map(|link| companions.get(&(link.to, link.date?)))
                .flatten()
                .copied()
                .collect();
            units.extend(others);
            for (when, _) in bearing {
                let needed = coverage.needed.entry(when.clone()).or_default();
                for &unit in &units {
                    needed.entry(lineage.successor(unit)).or_default().insert(unit);
                }
            }
        }
        coverage
    }

    fn observe(&mut self, listings: &Listings, lineage: &Lineage, calendar: &Calendar) {
        let mut last: HashMap<u32, Option<Date>> = HashMap::default();
        for (when, listed) in listings {
            let end = calendar.end(when);
            for unit in listed.iter().filter(|fact| fact.value).map(|fact| fact.unit) {
                let has_figure =
                    |link: &Link| counts::find(listed, link.to).is_some_and(|fact| fact.value);
                self.neighbours
                    .extend(lineage.chain(unit).filter(has_figure).map(|link| (unit, link.to)));
                let life = self.lives.entry(unit).or_insert((end, end));
                *life = (life.0.min(end), life.1.max(end));
                last.entry(unit).and_modify(|last| *last = end.max(*last)).or_insert(end);
                self.undated.extend(end.is_none().then(|| (when.clone(), unit)));
            }
        }
        let is_outlived = |(unit, end): &(&u32, &Option<Date>)| {
            lineage.chain(**unit).any(|link| last.get(&link.to).is_some_and(|later| later > end))
        };
        self.dropped.extend(last.iter().filter(is_outlived).map(|(unit, _)| unit));
    }

    /// Whether `later` is only a newer code for `unit`, alone or with others, and never stood beside it.
    fn is_recoded(&self, unit: u32, later: u32, lineage: &Lineage) -> bool {
        lineage.chain(unit).find(|link| link.to == later).is_some_and(|link| !link.is_absorbed)
            && !self.neighbours.contains(&(unit, later))
    }

    /// The units that are listed without a figure at a time when they did not exist. With each,
    /// whether the list of mergers proves that.
    fn placeholders(
        &self,
        listed: &[Fact<bool>],
        when: &When,
        context: &Context,
    ) -> HashMap<u32, bool> {
        let (lineage, span) = (&context.lineage, context.calendar.span(when));
        let mut found = HashMap::default();
        for old in listed {
            let left = lineage.chain(old.unit).next().and_then(|link| link.date);
            for (link, new) in lineage
                .chain(old.unit)
                .filter_map(|link| Some((link, counts::find(listed, link.to)?)))
            {
                let is_recoded = self.is_recoded(old.unit, new.unit, lineage);
                let has_lived = |unit| self.lives.contains_key(&unit);
                let placeholder = match (old.value, new.value, span) {
                    (true, false, Some((_, end))) if let Some(date) = link.date => {
                        (is_recoded && date > end).then_some((new.unit, true))
                    }
                    (false, true, Some((start, _))) if let Some(date) = left => {
                        (date <= start).then_some((old.unit, true))
                    }
                    (true, false, _) => {
                        (is_recoded && has_lived(new.unit)).then_some((new.unit, false))
                    }
                    (false, true, _) => {
                        (is_recoded && has_lived(old.unit)).then_some((old.unit, false))
                    }
                    _ => None,
                };
                found.extend(placeholder);
            }
        }
        found
    }

    /// Whether a listing of `when` that has the units `listed` includes the people of `unit`.
    fn covers(&self, listed: &[u32], unit: u32, when: &When, context: &Context) -> bool {
        let (lineage, span) = (&context.lineage, context.calendar.span(when));
        let life = self.lives.get(&unit);
        let may_have_left = || match (lineage.chain(unit).next().and_then(|link| link.date), span) {
            // A table of one year is drawn up on the first day of the next.
            (Some(date), Some((_, end))) => {
                date <= end || when.day.is_none() && date == (end.0 + 1, 1, 1)
            }
            (None, Some((_, end))) => {
                self.dropped.contains(&unit) && life.is_some_and(|life| life.1 < Some(end))
            }
            (date, None) => {
                (date.is_some() || self.dropped.contains(&unit))
                    && !self.undated.contains(&(when.clone(), unit))
            }
        };
        let stands_as_newer = lineage
            .chain(unit)
            .filter(|link| listed.contains(&link.to))
            .any(|link| self.is_recoded(unit, link.to, lineage) || may_have_left());
        let stands_as_older = |&older: &u32| {
            let Some(link) = lineage.chain(older).find(|link| link.to == unit && !link.is_absorbed)
            else {
                return false;
            };
            let is_yet_to_come = span.is_some_and(|(start, end)| match link.date {
                Some(date) => date > start,
                None => life.is_some_and(|life| life.0 > Some(end)),
            });
            self.is_recoded(older, unit, lineage) || is_yet_to_come
        };
        listed.contains(&unit) || stands_as_newer || listed.iter().any(stands_as_older)
    }

    /// Gives the counts of every predecessor to the unit of today.
    pub fn merge<V: Amount>(
        &self,
        mut facts: Facts<V>,
        when: &When,
        context: &mut Context,
    ) -> Sum<V> {
        let merged = facts.iter().filter(|fact| context.lineage.is_merged(fact.unit));
        let listed: Facts<bool> =
            merged.map(|fact| fact.with(!fact.value.total().is_unknown())).collect();
        let placeholders = self.placeholders(&listed, when, context);
        facts.retain(|fact| !placeholders.contains_key(&fact.unit));
        let doubted = placeholders.into_iter().filter(|(_, is_proved)| !is_proved);
        context.unmatched.placeholders.extend(doubted.map(|(unit, _)| unit));
        let lacks = |successor: u32, terms: &[Fact<V>]| {
            let needed = self.needed.get(when)?.get(&successor)?;
            let listed: Vec<u32> = terms.iter().map(|term| term.unit).collect();
            needed.iter().copied().find(|&unit| !self.covers(&listed, unit, when, context))
        };
        sum::add(facts, |unit| context.lineage.successor(unit), lacks)
    }
}
