//! Setting each count of deaths beside its expected deaths, slice by slice.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashSet;
use indexmap::IndexMap;

use super::published::Published;
use super::unmatched;
use super::{Figures, post};
use crate::dataset::{ExpectedFrom, Num, Standard};
use crate::input::assemble::Context;
use crate::input::assemble::build::Builder;
use crate::input::assemble::counts::sum;
use crate::input::assemble::counts::{self, Facts, Key, Tally};
use crate::input::assemble::expected::one_standard::OneStandard;
use crate::input::assemble::expected::plausible::{self, OverallRatios};
use crate::input::assemble::expected::standardise::Standardiser;
use crate::input::assemble::expected::tabulated::Expected;
use crate::input::cell::period::When;
use crate::input::ledger::{Fate, Part};
use crate::input::role::Role;
use crate::input::table::Fact;
use crate::text::catalogue::input as say;
use crate::text::normalise::few;
use crate::text::number::count;

/// With more expected deaths than this, a place that a slice lacks is unlikely to have had none.
const MOST_EXPECTED_OF_ZERO: f64 = 10.0;

/// The strata of one slice.
#[derive(Default)]
struct Strata {
    names: Vec<String>,
    parts: Vec<Facts<Figures>>,
    /// The units that are at risk in a stratum and have no row of deaths there.
    omitted: HashSet<u32>,
    has_expected: bool,
}

pub struct Slicer {
    standardiser: Standardiser,
    expected: OneStandard,
    published: Published,
    counted: HashSet<u32>,
    /// By cause: whether any slice has expected deaths, and those that have none.
    empty: IndexMap<String, (bool, BTreeSet<String>)>,
    ratios: OverallRatios,
}

impl Slicer {
    pub fn new(
        standardiser: Standardiser,
        expected: OneStandard,
        published: Published,
        deaths: &Tally<Num>,
    ) -> Self {
        let mut listed = Vec::new();
        for fact in counts::entries(deaths).flat_map(|(.., facts)| facts) {
            listed.resize(listed.len().max(fact.unit as usize + 1), false);
            listed[fact.unit as usize] = true;
        }
        Self {
            counted: (0..)
                .zip(listed)
                .filter_map(|(unit, is_listed)| is_listed.then_some(unit))
                .collect(),
            standardiser,
            expected,
            published,
            empty: IndexMap::new(),
            ratios: OverallRatios::default(),
        }
    }

    /// One slice for each cause, sex and period: the sum of its strata.
    pub fn join(mut self, deaths: Tally<Num>, builder: &mut Builder, context: &mut Context) {
        let mut slices: BTreeMap<When, Strata> = BTreeMap::new();
        let mut keys = deaths.into_iter().peekable();
        while let Some((key, timeline)) = keys.next() {
            for (when, facts) in timeline.into_iter().filter(|(_, facts)| !facts.is_empty()) {
                self.add_stratum(
                    &key,
                    &when,
                    &facts,
                    slices.entry(when.clone()).or_default(),
                    context,
                );
            }
            if keys.peek().is_none_or(|(next, _)| (&next.cause, next.sex) != (&key.cause, key.sex))
            {
                let key = Key { stratum: String::new(), ..key };
                for (when, strata) in std::mem::take(&mut slices) {
                    self.add_slice(&key, &when, strata, builder, context);
                }
            }
        }
        self.report(builder, context);
    }

    fn add_stratum(
        &mut self,
        key: &Key,
        when: &When,
        deaths: &Facts<Num>,
        strata: &mut Strata,
        context: &mut Context,
    ) {
        let standardiser = &self.standardiser;
        let given = self.expected.take(standardiser, key, when, deaths, context);
        plausible::check_bands(standardiser, key, when, context);
        let mut own = |standard| {
            let facts = standardiser.by_own_rates(key, when, standard, context).into_iter();
            facts
                .map(|fact| fact.with(Expected { deaths: fact.value, from: ExpectedFrom::Rates }))
                .collect()
        };
        let columns = [given, own(Standard::Prefecture), own(Standard::All)];
        let has_expected = columns.iter().any(|column| !column.is_empty());
        let mut matched = [0; 3];
        let figures = |(at, fact): (usize, &Fact<Num>)| {
            let found = columns.each_ref().map(|column| {
                column
                    .get(at)
                    .filter(|same| same.unit == fact.unit)
                    .or_else(|| counts::find(column, fact.unit))
            });
            matched
                .iter_mut()
                .zip(found)
                .for_each(|(count, fact)| *count += usize::from(fact.is_some()));
            if has_expected && !fact.value.is_unknown() && found.iter().all(Option::is_none) {
                context.unmatched.without_expected.insert(fact.unit);
            }
            let [given, prefecture, all] =
                found.map(|fact| fact.map(|fact| fact.value).unwrap_or_default());
            fact.with(Figures {
                deaths: fact.value,
                given,
                prefecture: prefecture.deaths,
                all: all.deaths,
            })
        };
        strata.parts.push(deaths.iter().enumerate().map(figures).collect());
        strata.names.push(key.stratum.clone());
        strata.has_expected |= has_expected;

        let surplus =
            columns.iter().zip(matched).filter(|(column, matched)| column.len() > *matched);
        let surplus = surplus
            .flat_map(|(column, _)| column)
            .filter(|fact| fact.value.deaths.get() != Some(0.0));
        let omitted: Vec<&Fact<Expected>> =
            surplus.filter(|fact| counts::find(deaths, fact.unit).is_none()).collect();
        strata.omitted.extend(omitted.iter().map(|fact| fact.unit));
        context.unmatched.without_deaths.extend(omitted.iter().map(|fact| fact.unit));
        context.unmatched.omits_zeros |=
            !omitted.is_empty() && self.may_be_zeros(&omitted, deaths, when, context);
    }

    /// Whether the places that a slice lacks look like its zeros, and not like a part that was cut off.
    fn may_be_zeros(
        &self,
        omitted: &[&Fact<Expected>],
        deaths: &Facts<Num>,
        when: &When,
        context: &Context,
    ) -> bool {
        let prefecture = |unit: u32| context.memberships.prefecture.of(unit, &when.period);
        let covered: HashSet<&str> = deaths.iter().map(|fact| prefecture(fact.unit)).collect();
        let is_small = |fact: &Fact<Expected>| {
            fact.value.deaths.get().is_some_and(|expected| expected < MOST_EXPECTED_OF_ZERO)
        };
        deaths.iter().all(|fact| fact.value.least() != Some(0.0))
            && omitted.iter().any(|fact| {
                covered.contains(prefecture(fact.unit))
                    && (is_small(fact) || !self.counted.contains(&fact.unit))
            })
    }

    fn add_slice(
        &mut self,
        key: &Key,
        when: &When,
        mut strata: Strata,
        builder: &mut Builder,
        context: &mut Context,
    ) {
        let (has_any, empty) = self.empty.entry(key.cause.clone()).or_default();
        *has_any |= strata.has_expected;
        empty.extend(
            (!strata.has_expected && !self.standardiser.is_of_other_sex(key))
                .then(|| key.describe(when)),
        );
        let facts = if strata.names == [""] {
            strata.parts.swap_remove(0)
        } else {
            let at_risk = self.standardiser.people.strata(key);
            context.unmatched.strata_without_deaths.extend(
                at_risk.into_iter().filter(|name| !name.is_empty() && !strata.names.contains(name)),
            );
            let lacks = |unit, _: &[_]| strata.omitted.contains(&unit).then_some(unit);
            let sum = sum::add(strata.parts.into_iter().flatten().collect(), |unit| unit, lacks);
            context.ledger.account(key.heading(when)).post(Fate::Lacks(Part::Stratum), sum.lost());
            context.unmatched.note(sum, Some(Role::Deaths), Part::Stratum)
        };
        post(&facts, context.ledger.account(key.heading(when)));

        if let Some(own) = &mut builder.data.own_rates {
            own.prefecture.extend(facts.iter().map(|fact| fact.value.prefecture));
            own.all.extend(facts.iter().map(|fact| fact.value.all));
        }
        if !self.published.is_empty() {
            builder
                .data
                .published
                .extend(facts.iter().map(|fact| fact.unit).map(self.published.of(key, when)));
        }
        self.ratios.add(key, when, facts.iter().map(|fact| (fact.value.deaths, fact.value.given)));
        builder.data.expected_from.extend(facts.iter().map(|fact| fact.value.given.from));
        let rows = facts.iter().map(|fact| fact.with((fact.value.deaths, fact.value.given.deaths)));
        builder.add_slice(key, &when.period, rows, &context.memberships);
    }

    fn report(self, builder: &mut Builder, context: &mut Context) {
        let has_results = self.empty.values().any(|(has_any, _)| *has_any);
        let is_bare =
            |cause: &&String| has_results && self.empty.get(*cause).is_some_and(|entry| !entry.0);
        let bare: Vec<&String> = builder.causes().filter(is_bare).collect();
        if !bare.is_empty() {
            context.log.warn(say::causes_without_expected(count(bare.len()), few(&bare, 4)));
        }
        for cause in bare.iter().take(4).filter(|_| self.standardiser.computes()) {
            context.log.warn(self.standardiser.lacks_cause(cause));
        }
        let slices = self
            .empty
            .iter()
            .filter(|(cause, _)| !is_bare(cause))
            .flat_map(|(_, (_, slices))| slices);
        let slices = few(slices, 8);
        if !slices.is_empty() {
            context.log.warn(say::periods_without_expected(slices));
            self.expected.tell_of_unused(context);
        }
        if !builder.data.published.iter().any(|ratio| ratio.is_known()) {
            builder.data.published = Vec::new();
        }
        if builder.data.expected_from.iter().all(|&from| from == ExpectedFrom::Given) {
            builder.data.expected_from = Vec::new();
        }
        // Where every cause lacks rates, the data's own are the only standard.
        builder.data.has_given &= builder.data.own_rates.is_none()
            || builder.data.rows.iter().any(|row| row.size.is_known());
        self.expected.report(context);
        self.ratios.report(context.log);
        unmatched::report(&self.counted, context);
    }
}
