//! The sums that every measure goes through: over predecessors, sexes and years.

use super::coverage::Coverage;
use crate::dataset::{Period, Sex};
use crate::input::assemble::Context;
use crate::input::assemble::counts::sum::{self, Amount};
use crate::input::assemble::counts::{self, Facts, Key, Tally, Timeline};
use crate::input::assemble::expected::people::People;
use crate::input::cell::period::When;
use crate::input::ledger::{Fate, Part};
use crate::input::role::Role;

/// What a tally holds, and so where the gaps in its sums are told.
#[derive(Clone, Copy, PartialEq)]
pub enum Gaps {
    /// The deaths that the ledger follows.
    OfDeaths,
    Of(Role),
    /// Something whose gaps are told with another measure, or do no harm.
    NotReported,
}

impl Gaps {
    fn role(self) -> Option<Role> {
        match self {
            Self::OfDeaths => Some(Role::Deaths),
            Self::Of(role) => Some(role),
            Self::NotReported => None,
        }
    }
}

fn known<V: Amount>(facts: &Facts<V>) -> f64 {
    facts.iter().filter_map(|fact| fact.value.total().least()).fold(0.0, |sum, value| sum + value)
}

pub fn all<V: Amount>(
    tally: &mut Tally<V>,
    gaps: Gaps,
    coverage: &Coverage,
    context: &mut Context,
) {
    merge(tally, gaps, coverage, context);
    complete_totals(tally, gaps, context);
    pool(tally, gaps, context);
}

/// People are pooled period by period, as they become person-years.
pub fn merge_people(people: &mut People, coverage: &Coverage, context: &mut Context) {
    merge(&mut people.person_years, Gaps::Of(Role::PersonYears), coverage, context);
    merge(&mut people.counts, Gaps::Of(Role::Population), coverage, context);
}

pub fn merge<V: Amount>(
    tally: &mut Tally<V>,
    gaps: Gaps,
    coverage: &Coverage,
    context: &mut Context,
) {
    if !context.lineage.has_mergers() {
        return;
    }
    for (key, timeline) in tally {
        for (when, facts) in timeline {
            let sum = coverage.merge(std::mem::take(facts), when, context);
            if gaps == Gaps::OfDeaths {
                let lost = sum.lost();
                context.ledger.before_pooling(key.heading(when), |account| {
                    account.post(Fate::Lacks(Part::Predecessor), lost)
                });
            }
            *facts = context.unmatched.note(sum, gaps.role(), Part::Predecessor);
        }
    }
}

/// Where some units have a total of the sexes, gives the others theirs too.
fn complete_totals<V: Amount>(tally: &mut Tally<V>, gaps: Gaps, context: &mut Context) {
    let totals: Vec<Key> = tally.keys().filter(|key| key.sex == Sex::Total).cloned().collect();
    for key in totals {
        let sexes: Vec<&Timeline<V>> = [Sex::Male, Sex::Female]
            .iter()
            .filter_map(|&sex| tally.get(&key.with_sex(sex)))
            .collect();
        let mut summed = Timeline::new();
        for when in sexes.iter().flat_map(|timeline| timeline.keys()) {
            // A period without any total gets it in the analysis, unless it is to be pooled.
            let given = tally[&key].get(when);
            if summed.contains_key(when) || given.is_none() && context.periods.is_empty() {
                continue;
            }
            let lacking = |timeline: &&Timeline<V>| {
                let facts = timeline.get(when).into_iter().flatten();
                facts
                    .filter(|fact| {
                        given.is_none_or(|given| counts::find(given, fact.unit).is_none())
                    })
                    .cloned()
                    .collect()
            };
            // The sexes are estimated on their own, so nothing is lost where one is unknown.
            summed.insert(when.clone(), sum::of_parts(sexes.iter().map(lacking).collect()).facts);
        }
        for (when, facts) in summed.into_iter().filter(|(_, facts)| !facts.is_empty()) {
            if gaps == Gaps::OfDeaths {
                context
                    .ledger
                    .before_pooling(key.heading(&when), |account| account.summed += known(&facts));
            }
            let all = tally.entry(key.clone()).or_default().entry(when).or_default();
            all.extend(facts);
            all.sort_by_key(|fact| fact.unit);
        }
    }
}

/// Replaces the periods by those of `--periods`, if it was given.
pub fn pool<V: Amount>(tally: &mut Tally<V>, gaps: Gaps, context: &mut Context) {
    for (key, timeline) in tally.iter_mut().filter(|_| !context.periods.is_empty()) {
        if gaps == Gaps::OfDeaths {
            post_unpooled(key, timeline, context);
        }
        let mut pooled = Timeline::new();
        for when in context.periods.iter().map(|&years| When::from(Period::from(years))) {
            let Some(sum) = counts::over(timeline, &when) else { continue };
            if gaps == Gaps::OfDeaths {
                context
                    .ledger
                    .account(key.heading(&when))
                    .post(Fate::Lacks(Part::Year), sum.lost());
            }
            pooled.insert(when, context.unmatched.note(sum, gaps.role(), Part::Year));
        }
        *timeline = pooled;
    }
}

/// Accounts for the entries that no pooled period takes.
fn post_unpooled<V: Amount>(key: &Key, timeline: &Timeline<V>, context: &mut Context) {
    for (when, facts) in timeline {
        let holding = context
            .periods
            .iter()
            .filter(|pool| when.period.years.is_some_and(|years| pool.holds(years)));
        if holding.clone().next().is_none() {
            context.ledger.account(key.heading(when)).post(Fate::OutsidePeriods, known(facts));
        }
        for &pool in holding {
            if counts::parts_of(timeline, pool)
                .iter()
                .all(|(years, _)| Some(*years) != when.period.years)
            {
                context
                    .ledger
                    .account(key.heading(&Period::from(pool).into()))
                    .post(Fate::Repeat, known(facts));
            }
        }
    }
}
