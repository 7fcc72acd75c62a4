//! Bayes SMRs that someone else published, kept to be shown beside ours.

use super::coverage::Coverage;
use super::pooling::{self, Gaps};
use crate::dataset::Num;
use crate::input::assemble::Context;
use crate::input::assemble::counts::sum::Amount;
use crate::input::assemble::counts::{self, Key, Tally};
use crate::input::cell::period::When;
use crate::input::table::Series;

/// It holds for its own unit and period only: no sum of such ratios is known.
#[derive(Clone)]
struct Ratio(Num);

impl Amount for Ratio {
    fn plus(&self, _: &Self) -> Self {
        Self(Num::UNKNOWN)
    }

    fn filled(&self, value: Num) -> Self {
        Self(value)
    }

    fn total(&self) -> Num {
        self.0
    }
}

pub struct Published(Tally<Ratio>);

impl Published {
    pub fn new(all: Vec<Series>, coverage: &Coverage, context: &mut Context) -> Self {
        let mut tally = Tally::new();
        for Series { what, facts, .. } in all {
            let known = facts.iter().filter(|fact| fact.value.is_known());
            let known: Vec<_> = known.map(|fact| fact.with(Ratio(fact.value))).collect();
            if !known.is_empty() {
                counts::put(&mut tally, Key::of(&what), what.when, known);
            }
        }
        for facts in tally.values_mut().flat_map(|timeline| timeline.values_mut()) {
            facts.sort_by_key(|fact| fact.unit);
            // Of two figures that differ, neither is shown.
            facts.dedup_by(|second, first| {
                if first.unit == second.unit && first.value.0.get() != second.value.0.get() {
                    first.value.0 = Num::UNKNOWN;
                }
                first.unit == second.unit
            });
        }
        pooling::merge(&mut tally, Gaps::NotReported, coverage, context);
        pooling::pool(&mut tally, Gaps::NotReported, context);
        Self(tally)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn of(&self, key: &Key, when: &When) -> impl Fn(u32) -> Num {
        let facts = self.0.get(key).and_then(|timeline| timeline.get(when));
        move |unit| {
            facts
                .and_then(|facts| counts::find(facts, unit))
                .map_or(Num::UNKNOWN, |fact| fact.value.0)
        }
    }
}
