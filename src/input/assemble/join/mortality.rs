//! Bringing deaths, expected deaths and people to the same units and periods.

use super::coverage::{Coverage, listings};
use super::pooling::{self, Gaps};
use super::published::Published;
use super::slices::Slicer;
use super::{absent, parts};
use crate::dataset::{Num, OwnRates};
use crate::input::assemble::build::Builder;
use crate::input::assemble::counts::by_age::{self, ByAge};
use crate::input::assemble::counts::sum::Amount;
use crate::input::assemble::counts::{self, Tally};
use crate::input::assemble::expected::nation::Nation;
use crate::input::assemble::expected::one_standard::OneStandard;
use crate::input::assemble::expected::people::People;
use crate::input::assemble::expected::reference::Reference;
use crate::input::assemble::expected::standardise::Standardiser;
use crate::input::assemble::expected::tabulated;
use crate::input::assemble::{Context, Measures};
use crate::input::ledger::{Fate, Part};
use crate::input::role::Role;
use crate::input::table::Series;
use crate::problem::Problem;
use crate::text::catalogue::input as say;
use crate::text::number::fixed;

pub fn assemble(
    Measures { mut of_units, mut of_reference, of_nation }: Measures,
    builder: &mut Builder,
    context: &mut Context,
) {
    let mut people = People::take_of_units(&mut of_units, context);
    let reference = Reference::take(&mut of_reference, &mut of_units, &people, context);
    let expected_by_age = by_age::tally(counts::take(&mut of_units, Role::Expected, true), context);
    let expected = counts::tally(counts::take(&mut of_units, Role::Expected, false), context);
    let mut expected = with_sums_over_ages(expected, &expected_by_age, context);
    let (mut deaths, mut by_age) = take_deaths(&mut of_units, &expected, &people, context);
    let smrs = counts::tally(counts::take(&mut of_units, Role::Smr, false), context);
    counts::check_periods(&deaths, context);
    if context.log.has_errors() {
        return;
    }
    let has_people = !people.is_empty();
    let (computes, has_own_rates) =
        (has_people && !reference.is_empty(), has_people && !by_age.is_empty());
    builder.data.has_given = computes || !expected.is_empty() || !smrs.is_empty();
    builder.data.own_rates = has_own_rates.then(OwnRates::default);
    if !builder.data.has_given && !has_own_rates {
        return context.log.error(Problem::new(say::no_reference()).help(say::mortality_needs()));
    }
    parts::compare_ages(&by_age, &expected_by_age, &mut expected, context);
    let mut expected = tabulated::with_those_of_smrs(expected, smrs, &deaths, context);
    parts::compare_totals(&deaths, Role::Deaths, context);
    parts::compare_totals(&expected, Role::Expected, context);
    parts::compare_causes(&deaths, context);

    let lineage = &context.lineage;
    let measures = [listings(&deaths, lineage), listings(&expected, lineage)];
    let of_people = people.tallies().map(|tally| listings(tally, lineage));
    let coverage = Coverage::new(measures.into_iter().chain(of_people).collect(), context);
    pooling::all(&mut deaths, Gaps::OfDeaths, &coverage, context);
    pooling::all(&mut by_age, Gaps::NotReported, &coverage, context);
    pooling::all(&mut expected, Gaps::Of(Role::Expected), &coverage, context);
    pooling::merge_people(&mut people, &coverage, context);
    let published = counts::take(&mut of_units, Role::Published, false);
    let published = Published::new(published, &coverage, context);

    let standardiser = Standardiser { people, reference, deaths: by_age };
    let nation = Nation::new(of_nation, context);
    let expected = OneStandard::new(&standardiser, expected, nation, &deaths, context);
    Slicer::new(standardiser, expected, published, &deaths).join(deaths, builder, context);
}

/// The deaths of all ages, and those by age where they come so.
fn take_deaths(
    of_units: &mut Vec<Series>,
    expected: &Tally<Num>,
    people: &People,
    context: &mut Context,
) -> (Tally<Num>, Tally<ByAge>) {
    let mut at_risk = Vec::new();
    if context.absent_is_zero {
        at_risk.extend(
            people.tallies().map(absent::places).into_iter().chain([absent::places(expected)]),
        );
    }
    let by_age =
        absent::tally_by_age(counts::take(of_units, Role::Deaths, true), &at_risk, context);
    let mut totals = counts::tally(counts::take(of_units, Role::Deaths, false), context);
    if context.absent_is_zero {
        absent::fill(&mut totals, &at_risk, context);
    }
    post_left_out_ages(&by_age, context);
    (with_sums_over_ages(totals, &by_age, context), by_age)
}

fn post_left_out_ages(deaths: &Tally<ByAge>, context: &mut Context) {
    for (key, when, facts) in counts::entries(deaths) {
        let ageless = facts.iter().map(|fact| fact.value.ageless).sum();
        let incomplete = facts.iter().filter(|fact| fact.value.total().is_unknown());
        let lost =
            incomplete.flat_map(|fact| &fact.value.values).filter_map(|band| band.least()).sum();
        context.ledger.before_pooling(key.heading(when), |account| {
            account.post(Fate::Ageless, ageless);
            account.post(Fate::Lacks(Part::Age), lost);
        });
    }
    let ageless = by_age::ageless(deaths);
    if ageless > 0.0 {
        context.log.warn(say::ageless_left_out(say::holds_deaths(), fixed(ageless, 0)));
    }
}

fn with_sums_over_ages(
    mut totals: Tally<Num>,
    by_age: &Tally<ByAge>,
    context: &mut Context,
) -> Tally<Num> {
    for (key, when, facts) in counts::entries(by_age) {
        let sums = facts.iter().map(|fact| fact.with(fact.value.total()));
        counts::put(&mut totals, key.clone(), when.clone(), sums.collect());
    }
    if !by_age.is_empty() {
        counts::sort_and_check(&mut totals, context);
    }
    totals
}
