//! Given and computed expected deaths, on one standard. docs/methods.md has the rules.

use std::collections::{BTreeMap, BTreeSet};

use super::nation::Nation;
use super::plausible;
use super::standardise::Standardiser;
use super::tabulated::Expected;
use crate::dataset::{ExpectedFrom, Num, Sex, is_all_causes};
use crate::input::assemble::Context;
use crate::input::assemble::counts::{self, Facts, Key, Tally};
use crate::input::cell::period::When;
use crate::input::table::Fact;
use crate::problem::Problem;
use crate::text::catalogue::input as say;
use crate::text::normalise::few;
use crate::text::number::amount;

/// Past this, given and computed values are not of one standard.
const MOST_DIFFERENCE: f64 = 0.02;

pub struct OneStandard {
    tabulated: Tally<Expected>,
    nation: Nation,
    /// The periods in which given and computed values stand together.
    mixed: BTreeSet<When>,
    /// Each unit's given over its computed expected deaths of all causes, by sex and stratum.
    own_ratios: BTreeMap<(Sex, String, When), Facts<f64>>,
    /// By period and cause, the given and the computed expected deaths of the rows that have both.
    both: BTreeMap<When, BTreeMap<String, (f64, f64)>>,
    /// Whether a cause without reference rates can be passed over, since others have a result.
    has_other_results: bool,
    /// The mixed periods in which the nation could not set the level.
    unlevelled: BTreeSet<When>,
}

/// Expected deaths after the first step of scaling.
struct Levelled {
    facts: Facts<Num>,
    /// The nation's, if they were scaled by it.
    ratio: Option<f64>,
}

fn lacks_expected(deaths: &Fact<Num>, given: &Facts<Expected>) -> bool {
    !deaths.value.is_unknown()
        && counts::find(given, deaths.unit).is_none_or(|given| !given.value.deaths.is_known())
}

impl OneStandard {
    pub fn new(
        standardiser: &Standardiser,
        tabulated: Tally<Expected>,
        nation: Nation,
        deaths: &Tally<Num>,
        context: &mut Context,
    ) -> Self {
        let mut this = Self {
            has_other_results: standardiser.has_own_rates()
                || !tabulated.is_empty()
                || deaths.keys().any(|key| standardiser.has_rates_for(&key.cause)),
            tabulated: Tally::new(),
            nation,
            mixed: BTreeSet::new(),
            own_ratios: BTreeMap::new(),
            both: BTreeMap::new(),
            unlevelled: BTreeSet::new(),
        };
        let has_rates =
            |key: &Key| standardiser.computes() && standardiser.has_rates_for(&key.cause);
        let needs_rates = |&(key, when, facts): &(&Key, &When, &Facts<Num>)| {
            let given = tabulated.get(key).and_then(|timeline| timeline.get(when));
            has_rates(key)
                && given.is_none_or(|given| facts.iter().any(|fact| lacks_expected(fact, given)))
        };
        let computed: BTreeSet<&When> =
            counts::entries(deaths).filter(needs_rates).map(|entry| entry.1).collect();
        for (key, when, given) in counts::entries(&tabulated) {
            if computed.contains(when) && given.iter().any(|fact| fact.value.deaths.is_known()) {
                this.mixed.insert(when.clone());
                if has_rates(key) {
                    this.compare(standardiser, key, when, given, context);
                }
            }
        }
        Self { tabulated, ..this }
    }

    /// Holds given expected deaths against what the rates would give.
    fn compare(
        &mut self,
        standardiser: &Standardiser,
        key: &Key,
        when: &When,
        given: &Facts<Expected>,
        context: &mut Context,
    ) {
        let Ok(Levelled { facts, ratio }) = self.levelled(standardiser, key, when, context) else {
            return;
        };
        let sums = self.both.entry(when.clone()).or_default().entry(key.cause.clone()).or_default();
        let mut ratios = Facts::new();
        for fact in given {
            let computed = counts::find(&facts, fact.unit).and_then(|fact| fact.value.get());
            let Some((given, computed)) = fact.value.deaths.get().zip(computed) else { continue };
            *sums = (sums.0 + given, sums.1 + computed / ratio.unwrap_or(1.0));
            ratios.extend((given > 0.0 && computed > 0.0).then(|| fact.with(given / computed)));
        }
        if is_all_causes(&key.cause) {
            self.own_ratios.insert((key.sex, key.stratum.clone(), when.clone()), ratios);
        }
    }

    fn levelled(
        &self,
        standardiser: &Standardiser,
        key: &Key,
        when: &When,
        context: &mut Context,
    ) -> Result<Levelled, Problem> {
        let computed = standardiser.by_reference(&standardiser.people, key, when, context)?;
        let is_due = computed.unless_scaled.is_some() || self.mixed.contains(when);
        let ratio = is_due.then(|| self.nation.ratio(standardiser, key, when, context)).flatten();
        let mut facts = computed.facts;
        match (ratio, computed.unless_scaled) {
            (Some(ratio), _) => facts.iter_mut().for_each(|fact| fact.value = fact.value * ratio),
            (None, Some(problem)) => return Err(problem),
            (None, None) => {}
        }
        Ok(Levelled { facts, ratio })
    }

    /// The expected deaths of one slice or stratum. A given value always wins.
    pub fn take(
        &mut self,
        standardiser: &Standardiser,
        key: &Key,
        when: &When,
        deaths: &Facts<Num>,
        context: &mut Context,
    ) -> Facts<Expected> {
        let given = counts::remove(&mut self.tabulated, key, when);
        let is_inapplicable = standardiser.is_of_other_sex(key)
            && deaths.iter().all(|fact| fact.value.least().is_none_or(|least| least == 0.0));
        let is_needed = standardiser.computes()
            && !is_inapplicable
            && (standardiser.has_rates_for(&key.cause) || !self.has_other_results)
            && given
                .as_ref()
                .is_none_or(|given| deaths.iter().any(|fact| lacks_expected(fact, given)));
        if !is_needed {
            // Its own rates then hide the want of any others.
            if given.is_none()
                && standardiser.computes()
                && standardiser.has_own_rates()
                && !is_inapplicable
            {
                context.log.warn(standardiser.lacks_cause(&key.cause));
            }
            return given.unwrap_or_default();
        }
        match (self.scaled(standardiser, key, when, context), given) {
            (Ok(computed), None) => {
                plausible::check_totals(standardiser, key, when, deaths, &computed, context);
                computed
            }
            (Ok(computed), Some(given)) => fill(given, &computed, deaths, context),
            // The rows that have their own must still open.
            (Err(problem), Some(given)) => {
                context.log.warn(problem.message);
                given
            }
            (Err(mut problem), None) => {
                if !standardiser.has_rates_for(&key.cause) {
                    problem.help = Some(standardiser.lacks_cause(&key.cause));
                }
                context.log.error(problem);
                Vec::new()
            }
        }
    }

    fn scaled(
        &mut self,
        standardiser: &Standardiser,
        key: &Key,
        when: &When,
        context: &mut Context,
    ) -> Result<Facts<Expected>, Problem> {
        let Levelled { facts, ratio } = self.levelled(standardiser, key, when, context)?;
        let own_ratios = self.own_ratios.get(&(key.sex, key.stratum.clone(), when.clone()));
        self.unlevelled.extend(ratio.is_none().then(|| when.clone()));
        let unmatched = &mut context.unmatched;
        unmatched.is_of_nation |= ratio.is_some();
        unmatched.is_scaled =
            Some(unmatched.is_scaled.unwrap_or(true) && (ratio.is_some() || own_ratios.is_some()));
        let scale = |fact: &Fact<Num>| {
            let own =
                own_ratios.and_then(|ratios| counts::find(ratios, fact.unit)).map(|own| own.value);
            // Its own ratio takes out its people of unknown age.
            if own.is_some() {
                unmatched.many_ageless.remove(&fact.unit);
            }
            let from =
                if ratio.or(own).is_some() { ExpectedFrom::Scaled } else { ExpectedFrom::Rates };
            fact.with(Expected { deaths: fact.value * own.unwrap_or(1.0), from })
        };
        Ok(facts.iter().map(scale).collect())
    }

    /// Tells of given expected deaths that no deaths have taken.
    pub fn tell_of_unused(&self, context: &mut Context) {
        let given = counts::entries(&self.tabulated).map(|(key, when, _)| key.describe(when));
        let unused = few(given.chain(context.unmatched.unused_smrs.drain(..)), 4);
        if !unused.is_empty() {
            context.log.warn(say::expected_without_deaths(unused));
        }
    }

    /// Tells of the cause that differs most, where the nation could not bring the others in line.
    pub fn report(&self, context: &mut Context) {
        let causes = self.unlevelled.iter().filter_map(|when| self.both.get(when)).flatten();
        let difference = |(given, computed): &(f64, f64)| (computed - given).abs() / given;
        let differing = causes.filter(|(_, sums)| difference(sums) > MOST_DIFFERENCE);
        if let Some((cause, &(given, computed))) =
            differing.max_by(|a, b| difference(a.1).total_cmp(&difference(b.1)))
        {
            let cause = if cause.is_empty() { say::all_rows() } else { cause.clone() };
            context.log.warn(say::two_standards(cause, amount(computed, 0), amount(given, 0)));
        }
    }
}

/// `given`, with a computed value for each row of deaths that it lacks.
fn fill(
    mut given: Facts<Expected>,
    computed: &Facts<Expected>,
    deaths: &Facts<Num>,
    context: &mut Context,
) -> Facts<Expected> {
    let lacking = deaths.iter().filter(|fact| lacks_expected(fact, &given));
    let found = lacking.filter_map(|fact| {
        counts::find(computed, fact.unit).filter(|fact| fact.value.deaths.is_known())
    });
    let filled: Facts<Expected> = found.cloned().collect();
    let is_zero = |fact: &&Fact<Num>| {
        fact.value.get() == Some(0.0) && counts::find(&filled, fact.unit).is_some()
    };
    context.unmatched.zero_smrs =
        context.unmatched.zero_smrs.saturating_sub(deaths.iter().filter(is_zero).count());
    given.retain(|fact| counts::find(&filled, fact.unit).is_none());
    given.extend(filled);
    given.sort_by_key(|fact| fact.unit);
    given
}
