//! Third stage: adding counts over predecessors and years, and joining them to the people at risk.

mod absent;
mod coverage;
pub mod fertility;
pub mod mortality;
mod parts;
mod pooling;
mod published;
mod slices;
pub mod unmatched;

use super::counts::Facts;
use super::counts::sum::Amount;
use super::expected::tabulated::Expected;
use crate::dataset::Num;
use crate::input::ledger::{Account, Fate};

/// Deaths, and the expected deaths under each standard.
#[derive(Clone, Copy)]
pub struct Figures {
    pub deaths: Num,
    pub given: Expected,
    pub prefecture: Num,
    pub all: Num,
}

impl Amount for Figures {
    fn plus(&self, other: &Self) -> Self {
        Self {
            deaths: self.deaths + other.deaths,
            given: self.given.plus(&other.given),
            prefecture: self.prefecture + other.prefecture,
            all: self.all + other.all,
        }
    }

    fn filled(&self, value: Num) -> Self {
        Self { deaths: value, given: self.given.filled(value), prefecture: value, all: value }
    }

    fn total(&self) -> Num {
        self.deaths
    }
}

/// Enters the deaths of a finished slice in the ledger.
pub fn post(facts: &Facts<Figures>, account: &mut Account) {
    let (mut estimated, mut left_out) = (0.0, 0.0);
    for Figures { deaths, given, all, .. } in facts.iter().map(|fact| fact.value) {
        let is_used = [given.deaths, all]
            .iter()
            .any(|expected| expected.get().is_some_and(|expected| expected > 0.0));
        *if is_used { &mut estimated } else { &mut left_out } += deaths.least().unwrap_or(0.0);
    }
    account.post(Fate::Estimated, estimated);
    account.post(Fate::NoExpected, left_out);
}
