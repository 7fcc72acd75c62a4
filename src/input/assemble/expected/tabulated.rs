//! Expected deaths that a table gives, directly or as an SMR.

use crate::dataset::{ExpectedFrom, Num};
use crate::input::assemble::Context;
use crate::input::assemble::counts::sum::Amount;
use crate::input::assemble::counts::{self, Facts, Tally};
use crate::input::table::Fact;
use crate::problem::Problem;
use crate::text::catalogue::input as say;
use crate::text::number::short;

/// An SMR column whose median is below this is on the scale of 1.
const LEAST_MEDIAN_SMR: f64 = 10.0;

#[derive(Clone, Copy, Default)]
pub struct Expected {
    pub deaths: Num,
    pub from: ExpectedFrom,
}

impl Amount for Expected {
    fn plus(&self, other: &Self) -> Self {
        Self { deaths: self.deaths + other.deaths, from: self.from.max(other.from) }
    }

    fn filled(&self, deaths: Num) -> Self {
        Self { deaths, ..*self }
    }

    fn total(&self) -> Num {
        self.deaths
    }
}

/// An SMR gives the expected deaths of a row that has none.
pub fn with_those_of_smrs(
    given: Tally<Num>,
    smrs: Tally<Num>,
    deaths: &Tally<Num>,
    context: &mut Context,
) -> Tally<Expected> {
    let mut expected = Tally::new();
    for (key, timeline) in given {
        for (when, facts) in timeline {
            let given = |fact: &Fact<Num>| {
                fact.with(Expected { deaths: fact.value, from: ExpectedFrom::Given })
            };
            counts::put(&mut expected, key.clone(), when, facts.iter().map(given).collect());
        }
    }
    let mut derived = Derived::default();
    for (key, timeline) in smrs {
        for (when, smrs) in timeline {
            let Some(deaths) = deaths.get(&key).and_then(|timeline| timeline.get(&when)) else {
                context.unmatched.unused_smrs.push(key.describe(&when));
                continue;
            };
            let facts = expected.entry(key.clone()).or_default().entry(when).or_default();
            if facts.len() == smrs.len()
                && facts
                    .iter()
                    .zip(&smrs)
                    .all(|(fact, smr)| fact.unit == smr.unit && fact.value.deaths.is_known())
            {
                continue;
            }
            let absent: Facts<Expected> = smrs
                .iter()
                .filter(|smr| counts::find(facts, smr.unit).is_none())
                .map(|smr| smr.with(Expected::default()))
                .collect();
            facts.extend(absent);
            facts.sort_by_key(|fact| fact.unit);
            for fact in facts.iter_mut().filter(|fact| !fact.value.deaths.is_known()) {
                let died = counts::find(deaths, fact.unit).and_then(|fact| fact.value.get());
                let deaths = died
                    .zip(counts::find(&smrs, fact.unit))
                    .and_then(|(died, smr)| derived.expected(died, smr));
                fact.value = Expected { deaths: deaths.into(), from: ExpectedFrom::Smr };
            }
        }
    }
    derived.check(context);
    expected
}

/// The SMRs that expected deaths were worked back from.
#[derive(Default)]
struct Derived {
    above_zero: Facts<f64>,
    /// Rows in which a 0 hides the expected deaths.
    zeros: usize,
}

impl Derived {
    fn expected(&mut self, deaths: f64, smr: &Fact<Num>) -> Option<f64> {
        let value = smr.value.get()?;
        if value > 0.0 {
            self.above_zero.push(smr.with(value));
        }
        let is_hidden = deaths == 0.0 || value == 0.0;
        self.zeros += usize::from(is_hidden);
        (!is_hidden).then(|| 100.0 * deaths / value)
    }

    fn check(mut self, context: &mut Context) {
        context.unmatched.zero_smrs = self.zeros;
        if self.above_zero.is_empty() {
            return;
        }
        let middle = self.above_zero.len() / 2;
        let (_, median, _) =
            self.above_zero.select_nth_unstable_by(middle, |a, b| a.value.total_cmp(&b.value));
        if median.value < LEAST_MEDIAN_SMR {
            let problem =
                Problem::new(say::smr_scale(short(median.value))).help(say::multiply_smr());
            context.log.error(problem.at(context.origins.one(median.line)));
        }
    }
}
