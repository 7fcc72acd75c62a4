//! The death rates of the standard population.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use foldhash::{HashMap, HashSet};

use super::bands;
use crate::dataset::{Num, Sex, Years};
use crate::input::assemble::Context;
use crate::input::assemble::counts::by_age::{self, ByAge};
use crate::input::assemble::counts::{self, Key, Tally, Timeline};
use crate::input::assemble::expected::people::{People, all_causes, no_period, strata};
use crate::input::cell::age::{Age, Band};
use crate::input::cell::is_all_causes;
use crate::input::cell::period::When;
use crate::input::role::Role;
use crate::input::table::{Fact, Series};
use crate::problem::Problem;
use crate::text::catalogue::input as say;
use crate::text::normalise::fold;

pub struct Reference {
    deaths: Tally<ByAge>,
    exposure: People,
    rates: Tally<ByAge>,
    all_causes: Option<String>,
}

/// The rates of one subject and period.
pub struct Rates {
    /// Deaths, or the rates themselves where there is no exposure.
    pub numerator: ByAge,
    pub exposure: Option<ByAge>,
    pub line: u32,
}

/// Which of the reference's rates serve a period.
pub enum Timing {
    Own,
    /// Those of the shorter periods that make it up, which cannot be pooled without exposures.
    Parts(Vec<Years>),
    /// Only those of another period, which serve once they are scaled.
    Other(When),
}

impl Rates {
    pub fn profiles(&self) -> impl Iterator<Item = &ByAge> + Clone {
        std::iter::once(&self.numerator).chain(&self.exposure)
    }

    /// The rate between each two cuts. `None` if bands would have to be joined without exposures.
    pub fn between(&self, cuts: &[u8]) -> Option<Vec<Num>> {
        let numerators = self.numerator.collapse(cuts);
        let Some(exposure) = &self.exposure else {
            let span = by_age::span(cuts);
            let inside = self
                .numerator
                .bounds
                .iter()
                .filter(|bound| (span.start..=span.end).contains(bound));
            return inside.eq(cuts).then_some(numerators);
        };
        let divide = |(deaths, people): (Num, Num)| {
            people
                .get()
                .filter(|&people| people > 0.0)
                .and_then(|people| Some(deaths.get()? / people))
                .into()
        };
        Some(numerators.into_iter().zip(exposure.collapse(cuts)).map(divide).collect())
    }
}

impl Reference {
    pub fn take(
        of_reference: &mut Vec<Series>,
        of_units: &mut Vec<Series>,
        people: &People,
        context: &mut Context,
    ) -> Self {
        let mut rates = counts::take(of_reference, Role::Rate, true);
        rates.extend(shared_rates(counts::take(of_units, Role::Rate, true), context));
        check_unit_of_rates(&rates, context);
        let mut take = |measure| {
            let mut series = counts::take(of_reference, measure, true);
            bands::tile(&mut series, None);
            series
        };
        let (mut deaths, mut exposure) = (take(Role::Deaths), take(Role::PersonYears));
        exposure.extend(take(Role::Population));
        // With exposures, finer rates can be pooled.
        let profiles =
            people.tallies().into_iter().flat_map(counts::entries).flat_map(|(.., facts)| facts);
        let bounds =
            exposure.is_empty().then(|| by_age::shared_bounds(profiles.map(|fact| &fact.value)));
        bands::tile(&mut rates, bounds.as_deref());
        bands::drop_inapplicable_sexes(&mut rates);
        bands::drop_inapplicable_sexes(&mut deaths);
        let mut reference = Self {
            deaths: by_age::tally(deaths, context),
            exposure: People::take(&mut exposure, context),
            rates: by_age::tally(rates, context),
            all_causes: None,
        };
        reference.all_causes = all_causes(reference.deaths.keys().chain(reference.rates.keys()));
        reference.recover_deaths(context);
        reference
    }

    pub fn is_empty(&self) -> bool {
        self.deaths.is_empty() && self.rates.is_empty()
    }

    /// Rates and exposures give the deaths, and deaths can be pooled.
    fn recover_deaths(&mut self, context: &mut Context) {
        for (key, when, facts) in counts::entries(&self.rates) {
            let exposure = self.exposure.at_risk(key, when, context).pop();
            let Some((rates, exposure)) = facts.first().zip(exposure) else { continue };
            let people = exposure.value.collapse(&rates.value.bounds);
            let is_given = self.deaths.get(key).is_some_and(|timeline| timeline.contains_key(when));
            if is_given || !people.iter().all(|band| band.is_known()) {
                continue;
            }
            let bands = rates.value.values.iter().zip(people);
            let deaths = bands.map(|(&rate, people)| deaths_at(rate, people)).collect();
            let fact = rates.with(rates.value.with_values(deaths));
            counts::put(&mut self.deaths, key.clone(), when.clone(), vec![fact]);
        }
    }

    /// The reference's name for `cause`. Rates without causes are those of all causes.
    pub fn cause<'a>(&'a self, cause: &'a str) -> &'a str {
        let is_listed =
            [Sex::Total, Sex::Male, Sex::Female].into_iter().any(|sex| self.has(cause, sex));
        self.all_causes.as_deref().filter(|_| !is_listed && is_all_causes(cause)).unwrap_or(cause)
    }

    pub fn has(&self, cause: &str, sex: Sex) -> bool {
        strata(&self.deaths, cause, sex).chain(strata(&self.rates, cause, sex)).next().is_some()
    }

    /// The causes whose names are most like this one.
    pub fn nearest_causes(&self, cause: &str) -> Vec<&str> {
        let letters = |name: &str| -> HashSet<char> { fold(name).chars().collect() };
        let wanted = letters(cause);
        let names: BTreeSet<&str> =
            self.deaths.keys().chain(self.rates.keys()).map(|key| &*key.cause).collect();
        let mut names = Vec::from_iter(names.into_iter().filter(|name| !name.is_empty()));
        names.sort_by_cached_key(|name| {
            (Reverse(letters(name).intersection(&wanted).count()), name.len())
        });
        names.truncate(3);
        names
    }

    pub fn timing(&self, key: &Key, when: &When) -> Timing {
        let Some(wanted) = when.period.years else { return Timing::Own };
        let (deaths, rates) =
            (self.deaths.get(key).filter(|_| !self.exposure.is_empty()), self.rates.get(key));
        let whole_parts = |timeline: &Timeline<ByAge>| {
            let parts =
                Vec::from_iter(counts::parts_of(timeline, wanted).into_iter().map(|part| part.0));
            Some(parts).filter(|parts| {
                parts.iter().map(|years| years.count()).sum::<i32>() == wanted.count()
            })
        };
        let listed = || deaths.into_iter().chain(rates).flat_map(Timeline::keys);
        if listed().any(|listed| listed == when || listed.is_absent())
            || deaths.and_then(whole_parts).is_some()
        {
            return Timing::Own;
        }
        let distance = |years: Years| (years.first + years.last - wanted.first - wanted.last).abs();
        let nearest = listed().filter_map(|when| Some((distance(when.period.years?), when))).min();
        let other = nearest.map_or(Timing::Own, |(_, when)| Timing::Other(when.clone()));
        rates.and_then(whole_parts).map_or(other, Timing::Parts)
    }

    /// Whether the rates of `key` differ by period.
    pub fn is_dated(&self, key: &Key) -> bool {
        self.deaths.get(key).or(self.rates.get(key)).is_some_and(|timeline| timeline.len() > 1)
    }

    /// Given both, deaths and exposures come before rates. Rates without a period hold for any.
    pub fn rates(&self, key: &Key, when: &When, context: &mut Context) -> Result<Rates, Problem> {
        let only = |timeline: &Timeline<ByAge>| {
            timeline.keys().next().filter(|_| when.is_absent() && timeline.len() == 1).cloned()
        };
        let lone = self.deaths.get(key).or(self.rates.get(key)).and_then(only);
        for when in [when, &When::default()].into_iter().chain(&lone) {
            let deaths =
                self.deaths.get(key).and_then(|timeline| counts::over(timeline, when)?.facts.pop());
            if let Some((deaths, exposure)) =
                deaths.zip(self.exposure.at_risk(key, when, context).pop())
            {
                return Ok(Rates {
                    numerator: deaths.value,
                    exposure: Some(exposure.value),
                    line: deaths.line,
                });
            }
            if let Some(rates) =
                self.rates.get(key).and_then(|timeline| timeline.get(when)?.first())
            {
                return Ok(Rates {
                    numerator: rates.value.clone(),
                    exposure: None,
                    line: rates.line,
                });
            }
        }
        let dated = self.deaths.get(key).or(self.rates.get(key));
        if let Some(timeline) = dated.filter(|timeline| when.is_absent() && timeline.len() > 1) {
            return Err(no_period(timeline));
        }
        let lacks_exposure = [&self.rates, &self.deaths].into_iter().any(|tally| {
            tally.get(key).and_then(|timeline| counts::over(timeline, when)).is_some()
        });
        Err(Problem::new(say::no_rate_for(key.describe(when))).help(if lacks_exposure {
            say::add_exposures()
        } else {
            say::add_rates()
        }))
    }
}

/// Where nobody is at risk, an unknown rate does no harm.
pub fn deaths_at(rate: Num, people: Num) -> Num {
    match people.get() {
        Some(0.0) => Num::ZERO,
        Some(people) => rate * people,
        None => Num::UNKNOWN,
    }
}

/// A rate column beside the units is the standard's if it is the same for them all.
fn shared_rates(mut all: Vec<Series>, context: &mut Context) -> Vec<Series> {
    let mut first: HashMap<_, Option<f64>> = HashMap::default();
    let differs = all.iter().find_map(|series| {
        let known = || series.facts.iter().filter(|fact| fact.value.is_known());
        let rate = *first.entry(series.what.clone()).or_insert(known().next()?.value.get());
        known().find(|fact| fact.value.get() != rate).map(|fact| fact.line)
    });
    if let Some(line) = differs {
        context.log.warn(say::own_rates_ignored(context.origins.one(line)));
        return Vec::new();
    }
    let mut seen = HashSet::default();
    all.retain(|series| seen.insert(series.what.clone()));
    for series in &mut all {
        let fact = series.facts.iter().find(|fact| fact.value.is_known()).or(series.facts.first());
        series.facts = fact.map(|fact| Fact { unit: 0, ..*fact }).into_iter().collect();
    }
    all
}

/// Below 90 nobody dies at more than once a person-year, so such a rate is per 1,000 or 100,000.
fn check_unit_of_rates(rates: &[Series], context: &mut Context) {
    let young = rates
        .iter()
        .filter(|series| matches!(series.what.age, Some(Age::Band(Band { start: ..90, .. }))));
    if let Some(fact) = young
        .flat_map(|series| &series.facts)
        .find(|fact| fact.value.get().is_some_and(|rate| rate > 1.0))
    {
        context.log.error(
            Problem::new(say::rate_above_one())
                .help(say::name_rate_unit())
                .at(context.origins.one(fact.line)),
        );
    }
}
