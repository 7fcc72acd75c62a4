//! Deaths that the people at risk cannot well have had.

use super::standardise::Standardiser;
use super::tabulated::Expected;
use crate::dataset::{ExpectedFrom, Num, Sex, is_all_causes};
use crate::input::Log;
use crate::input::assemble::Context;
use crate::input::assemble::counts::by_age::shared_bounds;
use crate::input::assemble::counts::sum::Amount;
use crate::input::assemble::counts::{self, Facts, Key};
use crate::input::cell::period::When;
use crate::input::table::Fact;
use crate::text::catalogue::input as say;
use crate::text::number::{amount, fixed};

/// From this age a village's few people may well all die between two counts.
const OLDEST: u8 = 85;
/// No population loses a fifth of its people a year, so below this ratio deaths cannot outnumber them.
const LEAST_RATIO_OF_EXCESS: f64 = 5.0;
/// No region's mortality is this many times above or below the nation's. That of one cause, or of one
/// place, may be further off.
const MOST_RATIO_OF_ALL_CAUSES: f64 = 1.5;
const MOST_RATIO_OF_ONE_CAUSE: f64 = 4.0;
const SEVERAL: usize = 3;
/// In standard errors.
const CHANCE: f64 = 4.0;
/// Fewer deaths, and expected deaths, than this could be so far apart by chance.
const LEAST_FOR_SCALE: f64 = 50.0;

/// Each unit's figure with its partner, where it has one.
fn paired<'a, A, B>(
    facts: &'a Facts<A>,
    others: &'a Facts<B>,
) -> impl Iterator<Item = (&'a Fact<A>, &'a B)> {
    facts.iter().filter_map(|fact| Some((fact, &counts::find(others, fact.unit)?.value)))
}

pub fn check_bands(standardiser: &Standardiser, key: &Key, when: &When, context: &mut Context) {
    let Some(deaths) = standardiser.deaths_of(key, when) else { return };
    let people = standardiser.people.at_risk(key, when, context);
    for (deaths, people) in paired(deaths, &people) {
        let cuts = shared_bounds([&deaths.value, people]);
        let bands = deaths.value.collapse(&cuts).into_iter().zip(people.collapse(&cuts));
        for ((died, lived), _) in bands.zip(&cuts).filter(|(_, start)| **start < OLDEST) {
            match died.get().zip(lived.get()) {
                Some((1.0.., 0.0)) => context.unmatched.without_people.insert(deaths.unit),
                Some((died, lived)) if died > lived => {
                    context.unmatched.outnumbered.insert(deaths.unit)
                }
                _ => continue,
            };
        }
    }
}

/// For deaths without ages. Also finds the units whose people are partly unknown.
pub fn check_totals(
    standardiser: &Standardiser,
    key: &Key,
    when: &When,
    deaths: &Facts<Num>,
    expected: &Facts<Expected>,
    context: &mut Context,
) {
    let mut has_excess = false;
    for (deaths, expected) in paired(deaths, expected) {
        match (deaths.value.get(), expected.deaths.get()) {
            (Some(died), Some(expected)) => has_excess |= died > LEAST_RATIO_OF_EXCESS * expected,
            (Some(_), None) => context.unmatched.without_expected.extend([deaths.unit]),
            _ => {}
        }
    }
    if has_excess && standardiser.deaths_of(key, when).is_none() {
        let people = standardiser.people.at_risk(key, when, context);
        let is_outnumbered = |(deaths, people): &(&Fact<Num>, &_)| {
            deaths
                .value
                .get()
                .zip(Amount::total(*people).get())
                .is_some_and(|(died, lived)| died > lived)
        };
        context
            .unmatched
            .outnumbered
            .extend(paired(deaths, &people).filter(is_outnumbered).map(|(fact, _)| fact.unit));
    }
}

/// The last net: a slice whose overall SMR no real region has.
#[derive(Default)]
pub struct OverallRatios {
    /// The furthest from 100: how many times, the slice, its deaths and its expected deaths.
    worst: Option<(f64, String, f64, f64)>,
    count: usize,
}

impl OverallRatios {
    /// `rows` hold deaths and expected deaths. A withheld count is taken at its kindest.
    pub fn add(&mut self, key: &Key, when: &When, rows: impl Iterator<Item = (Num, Expected)>) {
        let (mut least, mut most, mut expected, mut places, mut is_computed) =
            (0.0, 0.0, 0.0, 0, false);
        for (deaths, own) in rows {
            let Some((deaths, size)) = deaths.bounds().zip(own.deaths.get()) else { continue };
            (least, most, expected) = (least + deaths.0, most + deaths.1, expected + size);
            places += 1;
            is_computed |= own.from >= ExpectedFrom::Rates;
        }
        let limit = match places >= SEVERAL {
            true if is_all_causes(&key.cause) => MOST_RATIO_OF_ALL_CAUSES,
            is_several if is_several || is_computed => MOST_RATIO_OF_ONE_CAUSE,
            _ => return,
        };
        let deaths = expected.clamp(least, most);
        let (less, more) = (deaths.min(expected), deaths.max(expected));
        if more >= LEAST_FOR_SCALE
            && more > limit * less
            && (deaths - expected).abs() > CHANCE * expected.sqrt()
        {
            self.count += 1;
            if self.worst.as_ref().is_none_or(|worst| more / less > worst.0) {
                let name = Some(key.describe(when))
                    .filter(|name| name != Sex::Total.name())
                    .unwrap_or_else(say::all_rows);
                self.worst = Some((more / less, name, deaths, expected));
            }
        }
    }

    pub fn report(self, log: &mut Log) {
        let Some((_, slice, deaths, expected)) = self.worst else { return };
        let slices =
            if self.count > 1 { say::and_other_slices(slice, self.count - 1) } else { slice };
        log.warn(say::unreal_ratio(slices, fixed(deaths, 0), amount(expected, 0)));
    }
}
