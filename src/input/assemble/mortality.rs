//! Joining each count of deaths to its expected deaths.

use std::collections::BTreeMap;

use foldhash::HashSet;

use super::build::Builder;
use super::people::People;
use super::profile::{self, Profile};
use super::reference::Reference;
use super::shelf::{self, Amount, Facts, Key, Shelf, Timeline};
use super::standardise::Standardiser;
use super::{Context, Stock};
use crate::dataset::{Num, OwnRates, Standard};
use crate::input::cell::period::When;
use crate::input::role::Role;
use crate::input::table::Fact;
use crate::problem::Problem;
use crate::text::catalogue::input as say;
use crate::text::number::{count, fixed, short};

/// An SMR column whose median is below this is on the scale of 1.
const LEAST_MEDIAN_SMR: f64 = 10.0;

/// Deaths, then expected deaths as given, at the prefecture's rates and at those of all units.
#[derive(Clone, Copy)]
struct Figures([Num; 4]);

impl Amount for Figures {
    fn plus(&self, other: &Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at] + other.0[at]))
    }

    fn unknown(&self) -> Self {
        Self([Num::UNKNOWN; 4])
    }
}

pub(super) fn assemble(
    Stock { mut of_units, mut of_reference }: Stock,
    builder: &mut Builder,
    context: &mut Context,
) {
    let mut take = |measure| {
        let by_age = profile::shelve(shelf::take(&mut of_units, measure, true), context);
        let totals = shelf::shelve(shelf::take(&mut of_units, measure, false), context);
        (with_sums_over_ages(totals, &by_age, context), by_age)
    };
    let ((mut deaths, mut by_age), (mut given, _)) = (take(Role::Deaths), take(Role::Expected));
    let smrs = shelf::shelve(shelf::take(&mut of_units, Role::Smr, false), context);
    let people = People::take_of_units(&mut of_units, context);
    let reference = Reference::take(&mut of_reference, &mut of_units, context);
    shelf::check_periods(&deaths, context);
    if context.log.has_errors() {
        return;
    }
    let ageless = profile::ageless(&by_age);
    if ageless > 0.0 {
        context.log.warn(say::ageless_left_out(say::holds_deaths(), fixed(ageless, 0)));
    }

    let computes = !people.is_empty() && !reference.is_empty();
    builder.data.has_given = computes || !given.is_empty() || !smrs.is_empty();
    let mut unmatched = Unmatched::default();
    complete_given(&deaths, &mut given, smrs, &mut unmatched, context);
    for shelf in [&mut deaths, &mut given] {
        shelf::merge(shelf, &context.successors);
    }
    let known_before_pooling: HashSet<u32> = if context.periods.is_empty() {
        HashSet::default()
    } else {
        units_where(&deaths, Num::is_known).collect()
    };
    for shelf in [&mut deaths, &mut given] {
        shelf::pool(shelf, context.periods);
    }
    if !context.periods.is_empty() {
        context.warn_of(
            units_where(&deaths, |value| !value.is_known())
                .filter(|unit| known_before_pooling.contains(unit)),
            say::years_missing,
        );
    }
    shelf::merge(&mut by_age, &context.successors);
    shelf::pool(&mut by_age, context.periods);

    let has_own_rates = !by_age.is_empty() && !people.is_empty();
    builder.data.own_rates = has_own_rates.then(OwnRates::default);
    if !builder.data.has_given && !has_own_rates {
        return context.log.error(Problem::new(say::no_reference()).help(say::mortality_needs()));
    }
    if !people.is_empty() {
        let counted: HashSet<u32> = units_where(&deaths, |_| true).collect();
        unmatched.without_deaths.extend(people.units().filter(|unit| !counted.contains(unit)));
    }
    let mut joiner = Joiner {
        standardiser: Standardiser { people, reference, deaths: by_age },
        given,
        computes,
        has_own_rates,
        unmatched,
    };
    joiner.join(deaths, builder, context);
    joiner.unmatched.report(context);
}

fn units_where(shelf: &Shelf<Num>, wanted: impl Fn(Num) -> bool) -> impl Iterator<Item = u32> {
    shelf
        .values()
        .flat_map(Timeline::values)
        .flatten()
        .filter(move |fact| wanted(fact.value))
        .map(|fact| fact.unit)
}

fn with_sums_over_ages(
    mut totals: Shelf<Num>,
    by_age: &Shelf<Profile>,
    context: &mut Context,
) -> Shelf<Num> {
    for (key, timeline) in by_age {
        for (when, facts) in timeline {
            let sums = facts.iter().map(|fact| Fact {
                unit: fact.unit,
                line: fact.line,
                value: fact.value.total(),
            });
            shelf::put(&mut totals, key.clone(), when.clone(), sums.collect());
        }
    }
    if !by_age.is_empty() {
        shelf::sort_and_check(&mut totals, context);
    }
    totals
}

/// What the joins left without a partner.
#[derive(Default)]
struct Unmatched {
    without_expected: Vec<u32>,
    without_deaths: Vec<u32>,
    /// Periods in which no unit has a population.
    empty_periods: std::collections::BTreeSet<String>,
    many_ageless: Vec<u32>,
}

impl Unmatched {
    fn report(self, context: &mut Context) {
        if !self.empty_periods.is_empty() {
            context.log.warn(say::periods_without_expected(crate::text::normalise::few(
                self.empty_periods,
                8,
            )));
        }
        context.warn_of(self.without_expected, say::units_without_expected);
        context.warn_of(self.without_deaths, say::units_without_deaths);
        context.warn_of(self.many_ageless, say::many_ageless);
    }
}

/// Gives every count of deaths an entry in `given`, from its SMR if need be, wherever its slice
/// has either. A later sum over mergers or years then cannot miss a part unnoticed.
fn complete_given(
    deaths: &Shelf<Num>,
    given: &mut Shelf<Num>,
    mut smrs: Shelf<Num>,
    unmatched: &mut Unmatched,
    context: &mut Context,
) {
    let mut derived: Vec<Fact<f64>> = Vec::new();
    let mut zeros = 0;
    let mut completed = Shelf::new();
    for (key, when, deaths) in deaths
        .iter()
        .flat_map(|(key, timeline)| timeline.iter().map(move |(when, facts)| (key, when, facts)))
    {
        let remove = |shelf: &mut Shelf<Num>| {
            shelf.get_mut(key).and_then(|timeline| timeline.remove(when)).unwrap_or_default()
        };
        let (expected, smrs) = (remove(given), remove(&mut smrs));
        let is_aligned =
            expected.iter().map(|fact| fact.unit).eq(deaths.iter().map(|fact| fact.unit));
        if is_aligned && (smrs.is_empty() || expected.iter().all(|fact| fact.value.is_known())) {
            shelf::put(&mut completed, key.clone(), when.clone(), expected);
        } else if !expected.is_empty() || !smrs.is_empty() {
            unmatched.without_deaths.extend(
                expected
                    .iter()
                    .chain(&smrs)
                    .map(|fact| fact.unit)
                    .filter(|&unit| shelf::find(deaths, unit).is_none()),
            );
            let complete = |fact: &Fact<Num>| {
                let (expected, smr) =
                    (shelf::find(&expected, fact.unit), shelf::find(&smrs, fact.unit));
                unmatched.without_expected.extend(expected.or(smr).is_none().then_some(fact.unit));
                let from_smr = || {
                    let (deaths, line, smr) = (fact.value.get()?, smr?.line, smr?.value.get()?);
                    zeros += usize::from(deaths == 0.0 || smr == 0.0);
                    derived.extend((smr > 0.0).then_some(Fact {
                        unit: fact.unit,
                        line,
                        value: smr,
                    }));
                    (deaths > 0.0 && smr > 0.0).then(|| 100.0 * deaths / smr)
                };
                Fact {
                    value: expected.and_then(|fact| fact.value.get()).or_else(from_smr).into(),
                    ..*fact
                }
            };
            shelf::put(
                &mut completed,
                key.clone(),
                when.clone(),
                deaths.iter().map(complete).collect(),
            );
        }
    }
    *given = completed;
    if zeros > 0 {
        context.log.warn(say::zero_smrs(count(zeros)));
    }
    if !derived.is_empty() {
        let middle = derived.len() / 2;
        let (_, median, _) =
            derived.select_nth_unstable_by(middle, |a, b| a.value.total_cmp(&b.value));
        if median.value < LEAST_MEDIAN_SMR {
            context.log.error(
                Problem::new(say::smr_scale(short(median.value)))
                    .help(say::multiply_smr())
                    .at(context.lines.one(median.line)),
            );
        }
    }
}

struct Joiner {
    standardiser: Standardiser,
    given: Shelf<Num>,
    computes: bool,
    has_own_rates: bool,
    unmatched: Unmatched,
}

impl Joiner {
    fn join(&mut self, deaths: Shelf<Num>, builder: &mut Builder, context: &mut Context) {
        let mut strata: BTreeMap<When, Vec<Facts<Figures>>> = BTreeMap::new();
        let mut keys = deaths.into_iter().peekable();
        while let Some((key, timeline)) = keys.next() {
            for (when, facts) in timeline {
                let figures = self.figures(&key, &when, &facts, context);
                strata.entry(when).or_default().push(figures);
            }
            if keys.peek().is_some_and(|(next, _)| (&next.cause, next.sex) == (&key.cause, key.sex))
            {
                continue;
            }
            for (when, mut parts) in std::mem::take(&mut strata) {
                let facts =
                    if parts.len() == 1 { parts.swap_remove(0) } else { shelf::add_present(parts) };
                if let Some(own) = &mut builder.data.own_rates {
                    own.prefecture.extend(facts.iter().map(|fact| fact.value.0[2]));
                    own.all.extend(facts.iter().map(|fact| fact.value.0[3]));
                }
                let rows = facts.iter().map(|fact| Fact {
                    unit: fact.unit,
                    line: fact.line,
                    value: (fact.value.0[0], fact.value.0[1]),
                });
                builder.add_slice(&key, &when.period, rows, &context.memberships);
            }
        }
    }

    fn figures(
        &mut self,
        key: &Key,
        when: &When,
        deaths: &Facts<Num>,
        context: &mut Context,
    ) -> Facts<Figures> {
        let given = match self.given.get_mut(key).and_then(|timeline| timeline.remove(when)) {
            Some(given) => given,
            None if self.computes => {
                self.standardiser.by_reference(key, when, &mut self.unmatched.many_ageless, context)
            }
            None => Vec::new(),
        };
        let mut own = |standard| {
            if self.has_own_rates {
                self.standardiser.by_own_rates(key, when, standard, context)
            } else {
                Vec::new()
            }
        };
        let columns = [given, own(Standard::Prefecture), own(Standard::All)];
        if columns.iter().all(Vec::is_empty) {
            self.unmatched.empty_periods.insert(key.describe(when));
        }
        let figures = |(at, fact): (usize, &Fact<Num>)| {
            let found = columns.each_ref().map(|column| {
                column
                    .get(at)
                    .filter(|same| same.unit == fact.unit)
                    .or_else(|| shelf::find(column, fact.unit))
            });
            if found.iter().all(Option::is_none) && !columns.iter().all(Vec::is_empty) {
                self.unmatched.without_expected.push(fact.unit);
            }
            let [given, prefecture, all] =
                found.map(|fact| fact.map_or(Num::UNKNOWN, |fact| fact.value));
            Fact {
                unit: fact.unit,
                line: fact.line,
                value: Figures([fact.value, given, prefecture, all]),
            }
        };
        deaths.iter().enumerate().map(figures).collect()
    }
}
