//! Figures that the tables give twice: as a whole, and by sex, year or age.

use std::collections::BTreeSet;

use crate::dataset::{Num, Sex, is_all_causes};
use crate::input::assemble::Context;
use crate::input::assemble::counts::by_age::ByAge;
use crate::input::assemble::counts::sum::Amount;
use crate::input::assemble::counts::{self, Facts, Key, Tally};
use crate::input::cell::age::Band;
use crate::input::cell::period::When;
use crate::input::file::measure_name;
use crate::input::role::Role;
use crate::text::catalogue::input as say;

/// Expected deaths from the rates of both sexes together differ a little from the sum over the sexes.
const MOST_DIFFERENCE_OF_EXPECTED: f64 = 0.05;

/// Tells of the units whose total is not the sum of its sexes, or of its years.
pub fn compare_totals<V: Amount>(tally: &Tally<V>, measure: Role, context: &mut Context) {
    let slack = if measure == Role::Deaths { 0.0 } else { MOST_DIFFERENCE_OF_EXPECTED };
    let (mut by_sex, mut by_year) = (BTreeSet::new(), BTreeSet::new());
    for (key, when, whole) in counts::entries(tally) {
        let of_sex = |sex| tally.get(&key.with_sex(sex))?.get(when);
        if let (Sex::Total, Some(male), Some(female)) =
            (key.sex, of_sex(Sex::Male), of_sex(Sex::Female))
        {
            by_sex.extend(differing(whole, &[male, female], slack));
        }
        let Some(wanted) = when.period.years.filter(|years| years.count() > 1) else { continue };
        let within = counts::starting_in(&tally[key], wanted.first, wanted.last);
        let years: Vec<&Facts<V>> =
            within.filter(|(_, years, _)| years.count() == 1).map(|part| part.2).collect();
        if years.len() == wanted.count() as usize {
            by_year.extend(differing(whole, &years, slack));
        }
    }
    context.warn_of(by_sex, |count, names| {
        say::sexes_differ_from_total(measure_name(measure), count, names)
    });
    context.warn_of(by_year, |count, names| {
        say::years_differ_from_total(measure_name(measure), count, names)
    });
}

fn differing<V: Amount>(whole: &Facts<V>, parts: &[&Facts<V>], slack: f64) -> Vec<u32> {
    let differs = |unit: u32, total: Num| {
        let sum: Num = parts
            .iter()
            .map(|part| counts::find(part, unit).map_or(Num::UNKNOWN, |fact| fact.value.total()))
            .sum();
        let (total, sum) = (total.bounds()?, sum.bounds()?);
        (total.0 > sum.1 * (1.0 + slack) || sum.0 > total.1 * (1.0 + slack)).then_some(unit)
    };
    whole.iter().filter_map(|fact| differs(fact.unit, fact.value.total())).collect()
}

/// Tells of the units with more deaths from one cause than from all.
pub fn compare_causes(deaths: &Tally<Num>, context: &mut Context) {
    let Some(all) = deaths.keys().map(|key| &key.cause).find(|cause| is_all_causes(cause)) else {
        return;
    };
    let mut units = BTreeSet::new();
    for (key, when, facts) in counts::entries(deaths).filter(|(key, ..)| key.cause != *all) {
        let whole = deaths
            .get(&Key { cause: all.clone(), ..key.clone() })
            .and_then(|timeline| timeline.get(when));
        let mut whole = whole.into_iter().flatten().peekable();
        for fact in facts {
            while whole.next_if(|whole| whole.unit < fact.unit).is_some() {}
            let most = whole
                .peek()
                .filter(|whole| whole.unit == fact.unit)
                .and_then(|whole| whole.value.bounds());
            units.extend(most.filter(|most| fact.value.least() > Some(most.1)).map(|_| fact.unit));
        }
    }
    context.warn_of(units, say::cause_exceeds_all);
}

fn span(tally: &Tally<ByAge>, key: &Key, when: &When) -> Option<Band> {
    Some(tally.get(key)?.get(when)?.first()?.value.span()).filter(|span| span.is_partial())
}

/// Takes out expected deaths that are of other ages than the deaths.
pub fn compare_ages(
    deaths: &Tally<ByAge>,
    by_age: &Tally<ByAge>,
    expected: &mut Tally<Num>,
    context: &mut Context,
) {
    for (key, timeline) in expected {
        timeline.retain(|when, _| {
            let (ours, theirs) = (span(deaths, key, when), span(by_age, key, when));
            let is_silent = by_age.get(key).is_none_or(|timeline| !timeline.contains_key(when));
            match ours {
                _ if ours == theirs => return true,
                Some(ages) if is_silent => context.log.warn(say::expected_taken_as_of_ages(ages)),
                _ => context.log.warn(say::ages_of_expected_differ(
                    ours.unwrap_or(Band::ALL),
                    theirs.unwrap_or(Band::ALL),
                )),
            }
            is_silent
        });
    }
}
