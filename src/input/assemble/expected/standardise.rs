//! Expected deaths by indirect standardisation.

use foldhash::HashMap;

use crate::dataset::{Num, Period, Sex, Standard, Years};
use crate::input::assemble::Context;
use crate::input::assemble::counts::by_age::{self, ByAge, shared_bounds};
use crate::input::assemble::counts::sum::{self, Amount};
use crate::input::assemble::counts::{self, Facts, Key, Tally};
use crate::input::assemble::expected::people::People;
use crate::input::assemble::expected::reference::{Reference, Timing, deaths_at};
use crate::input::cell::age::Band;
use crate::input::cell::period::When;
use crate::input::ledger::Part;
use crate::input::table::Fact;
use crate::problem::Problem;
use crate::text::catalogue::input as say;
use crate::text::normalise::few;

/// Past this share of people without an age, an SMR from total deaths is too high to trust.
const MOST_AGELESS: f64 = 0.05;

pub struct Standardiser {
    pub people: People,
    pub reference: Reference,
    /// Empty where deaths do not come by age.
    pub deaths: Tally<ByAge>,
}

/// Expected deaths at the reference's rates, as they are.
pub struct Computed {
    pub facts: Facts<Num>,
    /// What is wrong with them unless they are scaled: the rates are of another period.
    pub unless_scaled: Option<Problem>,
}

impl Standardiser {
    pub fn computes(&self) -> bool {
        !self.people.is_empty() && !self.reference.is_empty()
    }

    pub fn has_own_rates(&self) -> bool {
        !self.people.is_empty() && !self.deaths.is_empty()
    }

    pub fn has_rates_for(&self, cause: &str) -> bool {
        let cause = self.reference.cause(cause);
        [Sex::Total, Sex::Male, Sex::Female].into_iter().any(|sex| self.reference.has(cause, sex))
    }

    /// What the reference has instead of this cause.
    pub fn lacks_cause(&self, cause: &str) -> String {
        let name = if cause.is_empty() { say::all_causes() } else { cause.to_owned() };
        match &self.reference.nearest_causes(cause)[..] {
            [] => say::rates_name_no_cause(name),
            nearest => say::rates_lack_cause(name, few(nearest, 3)),
        }
    }

    pub fn deaths_of(&self, key: &Key, when: &When) -> Option<&Facts<ByAge>> {
        self.deaths.get(key)?.get(when)
    }

    /// The sexes whose expected deaths add up to those of `key`.
    fn sexes(people: &People, key: &Key, has_rates: impl Fn(Sex) -> bool) -> Vec<Sex> {
        let mut both = vec![Sex::Male, Sex::Female];
        let has_people = both.iter().all(|&sex| !people.keys(&key.with_sex(sex)).is_empty());
        both.retain(|&sex| has_rates(sex));
        // A cause of one sex has rates for that sex alone.
        let by_sex = both.len() == 2 || both.len() == 1 && !has_rates(Sex::Total);
        if key.sex == Sex::Total && has_people && by_sex { both } else { vec![key.sex] }
    }

    /// Whether the reference knows the cause of `key` for the other sex alone.
    pub fn is_of_other_sex(&self, key: &Key) -> bool {
        let has = |sex| self.reference.has(self.reference.cause(&key.cause), sex);
        key.sex != Sex::Total && !has(key.sex) && !has(Sex::Total) && self.has_rates_for(&key.cause)
    }

    /// Of `people`, who are those of the units or of the nation.
    pub fn by_reference(
        &self,
        people: &People,
        key: &Key,
        when: &When,
        context: &mut Context,
    ) -> Result<Computed, Problem> {
        let cause = self.reference.cause(&key.cause);
        let sexes = Self::sexes(people, key, |sex| self.reference.has(cause, sex));
        if sexes.len() == 1 && sexes[0] != key.sex {
            context.log.warn(say::one_sex_rates(key.describe(&When::default()), sexes[0].name()));
        }
        let is_sexless =
            !self.reference.has(cause, Sex::Male) && !self.reference.has(cause, Sex::Female);
        if is_sexless && key.sex != Sex::Total && self.reference.has(cause, Sex::Total) {
            context.log.warn(say::sexless_rates());
        }
        let (deaths, mut unless_scaled, mut of_sexes) =
            (self.deaths_of(key, when), None, Vec::new());
        for sex in sexes {
            let mut strata = Vec::new();
            for stratum in people.strata(&key.with_sex(sex)) {
                let at_risk = Key { stratum: stratum.clone(), ..key.with_sex(sex) };
                let whole = people.at_risk(&at_risk, when, context);
                let Some(line) = whole.first().map(|fact| fact.line) else { continue };
                if deaths.is_none() && people.are_of_units {
                    let doubtful = whole.iter().filter(|fact| is_doubtful(&fact.value));
                    context.unmatched.many_ageless.extend(doubtful.map(|fact| fact.unit));
                }
                let sex = if is_sexless { Sex::Total } else { sex };
                let subject = Key { cause: cause.to_owned(), sex, stratum };
                let parts = match self.reference.timing(&subject, when) {
                    Timing::Own => vec![(when.clone(), whole)],
                    Timing::Parts(parts) => {
                        people_of_parts(people, &at_risk, &whole, &parts, context)
                    }
                    Timing::Other(other) => {
                        let problem = Problem::new(say::no_rate_for(subject.describe(when)));
                        unless_scaled =
                            Some(problem.help(say::rates_of_another_period(&other.period.label)));
                        vec![(other, whole)]
                    }
                };
                let apply = |(when, people): &(When, _)| {
                    self.apply_reference(&subject, when, people, deaths, context)
                };
                let parts: Result<Vec<_>, Problem> = parts.iter().map(apply).collect();
                // The population's line is beside the point where the deaths lack a period.
                let is_undated = when.is_absent() && self.reference.is_dated(&subject);
                let parts = parts.map_err(|problem| {
                    if is_undated { problem } else { problem.at(context.origins.one(line)) }
                })?;
                strata.push(people.note(sum::of_parts(parts), Part::Year, context));
            }
            of_sexes.push(people.note(sum::of_parts(strata), Part::Stratum, context));
        }
        Ok(Computed {
            facts: people.note(sum::of_parts(of_sexes), Part::Sex, context),
            unless_scaled,
        })
    }

    fn apply_reference(
        &self,
        subject: &Key,
        when: &When,
        people: &Facts<ByAge>,
        deaths: Option<&Facts<ByAge>>,
        context: &mut Context,
    ) -> Result<Facts<Num>, Problem> {
        let rates = self.reference.rates(subject, when, context)?;
        let deaths = deaths.map_or(&[][..], |deaths| deaths);
        // Total deaths are of every age that either table knows.
        let (ours, theirs) = (people[0].value.span(), rates.numerator.span());
        let whole = Band { start: ours.start.min(theirs.start), end: ours.end.max(theirs.end) };
        let span = deaths.first().map_or(whole, |fact| fact.value.span());
        let cuts = cuts(
            span,
            people.iter().chain(deaths).map(|fact| &fact.value).chain(rates.profiles()),
            context,
        )
        .ok_or_else(|| {
            Problem::new(say::ages_do_not_match(
                ours,
                context.origins.one(rates.line),
                theirs,
                span,
            ))
            .help(say::cover_each_age())
        })?;
        let by_band = rates.between(&cuts).ok_or_else(|| {
            Problem::new(say::rates_too_fine(context.origins.one(rates.line)))
                .help(say::add_exposures())
        })?;
        let needed = |band: usize| {
            people.iter().any(|fact| {
                fact.value.collapse(&cuts)[band].get().is_some_and(|people| people > 0.0)
            })
        };
        if let Some(band) =
            (0..by_band.len()).find(|&band| !by_band[band].is_known() && needed(band))
        {
            let subject =
                format!("{}, {}", subject.describe(when), by_age::span(&cuts[band..band + 2]));
            return Err(Problem::new(say::no_rate_for(subject)).help(say::add_rates()));
        }
        Ok(expect(people, &cuts, |_| Some(&by_band)))
    }

    /// At the pooled rates of each unit's prefecture, or of all the units.
    pub fn by_own_rates(
        &self,
        key: &Key,
        when: &When,
        standard: Standard,
        context: &mut Context,
    ) -> Facts<Num> {
        if !self.has_own_rates() {
            return Vec::new();
        }
        let sexes = Self::sexes(&self.people, key, |sex| {
            self.deaths_of(&key.with_sex(sex), when).is_some()
        });
        let mut of_sex = |sex: Sex| {
            let key = key.with_sex(sex);
            let (deaths, people) =
                (self.deaths_of(&key, when)?, self.people.at_risk(&key, when, context));
            let (first, span) = (people.first()?, deaths.first()?.value.span());
            let Some(cuts) =
                cuts(span, people.iter().chain(deaths).map(|fact| &fact.value), context)
            else {
                let message = say::ages_do_not_match(
                    first.value.span(),
                    context.origins.one(deaths[0].line),
                    span,
                    span,
                );
                context.log.error(
                    Problem::new(message)
                        .help(say::cover_each_age())
                        .at(context.origins.one(first.line)),
                );
                return None;
            };
            let group = |unit: u32| match standard {
                Standard::Prefecture => Some(context.memberships.prefecture.of(unit, &when.period))
                    .filter(|name| !name.is_empty()),
                _ => Some(""),
            };
            let rates = pooled_rates(deaths, &people, &cuts, group);
            Some(expect(&people, &cuts, |unit| rates.get(group(unit)?)))
        };
        let sum =
            sum::of_parts(sexes.into_iter().map(|sex| of_sex(sex).unwrap_or_default()).collect());
        self.people.note(sum, Part::Sex, context)
    }
}

/// The person-years of each of `parts`: its own if each has some, or else its share of the `whole`.
fn people_of_parts(
    people: &People,
    key: &Key,
    whole: &Facts<ByAge>,
    parts: &[Years],
    context: &mut Context,
) -> Vec<(When, Facts<ByAge>)> {
    let whens = || parts.iter().map(|&years| When::from(Period::from(years)));
    let own: Vec<Facts<ByAge>> = whens().map(|when| people.at_risk(key, &when, context)).collect();
    if own.iter().all(|facts| !facts.is_empty()) {
        return whens().zip(own).collect();
    }
    let length: i32 = parts.iter().map(|years| years.count()).sum();
    let share = |years: &Years| {
        let share = f64::from(years.count()) / f64::from(length);
        whole.iter().map(|fact| fact.with(fact.value.clone().times(share))).collect()
    };
    whens().zip(parts.iter().map(share)).collect()
}

fn is_doubtful(people: &ByAge) -> bool {
    people.total().get().is_some_and(|aged| people.ageless > MOST_AGELESS * (aged + people.ageless))
}

/// The bounds within `span` that all the inputs share; `None` if its own ends are not among them.
fn cuts<'a>(
    span: Band,
    profiles: impl Iterator<Item = &'a ByAge> + Clone,
    context: &mut Context,
) -> Option<Vec<u8>> {
    let mut cuts = shared_bounds(profiles.clone());
    cuts.retain(|cut| (span.start..=span.end).contains(cut));
    if cuts.len() == 2
        && profiles.into_iter().any(|profile| {
            profile.bounds.iter().any(|&bound| span.start < bound && bound < span.end)
        })
    {
        context.log.warn(say::no_shared_bounds());
    }
    (cuts.len() >= 2 && by_age::span(&cuts) == span).then_some(cuts)
}

fn expect<'a>(
    people: &Facts<ByAge>,
    cuts: &[u8],
    rates: impl Fn(u32) -> Option<&'a Vec<Num>>,
) -> Facts<Num> {
    let expected = |fact: &Fact<ByAge>| {
        let sum = |rates: &Vec<Num>| {
            rates
                .iter()
                .zip(fact.value.collapse(cuts))
                .map(|(&rate, people)| deaths_at(rate, people))
                .sum()
        };
        fact.with(rates(fact.unit).map_or(Num::UNKNOWN, sum))
    };
    people.iter().map(expected).collect()
}

/// Each group's rates, from its units whose deaths and people are all known.
fn pooled_rates<'a>(
    deaths: &Facts<ByAge>,
    people: &Facts<ByAge>,
    cuts: &[u8],
    group: impl Fn(u32) -> Option<&'a str>,
) -> HashMap<&'a str, Vec<Num>> {
    let known = |profile: &ByAge| {
        profile.collapse(cuts).into_iter().map(Num::get).collect::<Option<Vec<f64>>>()
    };
    let mut sums: HashMap<&str, Vec<(f64, f64)>> = HashMap::default();
    for fact in deaths {
        let at_risk = counts::find(people, fact.unit).and_then(|people| known(&people.value));
        if let Some(((group, deaths), people)) =
            group(fact.unit).zip(known(&fact.value)).zip(at_risk)
        {
            let bands = sums.entry(group).or_insert_with(|| vec![(0.0, 0.0); deaths.len()]);
            for (band, (deaths, people)) in bands.iter_mut().zip(deaths.into_iter().zip(people)) {
                *band = (band.0 + deaths, band.1 + people);
            }
        }
    }
    let rate = |(deaths, people): (f64, f64)| (people > 0.0).then(|| deaths / people).into();
    sums.into_iter().map(|(group, bands)| (group, bands.into_iter().map(rate).collect())).collect()
}
