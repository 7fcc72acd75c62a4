//! In which periods each unit was high or low.

use std::sync::Arc;

use super::{Analysis, Method, Task, Verdict};
use crate::dataset::{Dataset, Slice, UnitId};

/// The verdicts of one sex and cause in every period.
pub struct Flags(Vec<(UnitId, u32, Verdict)>);

impl Flags {
    /// The unit's periods that have a verdict, in order.
    pub fn of(&self, unit: UnitId) -> impl Iterator<Item = (u32, Verdict)> {
        let rest = &self.0[self.0.partition_point(|flag| flag.0 < unit)..];
        rest.iter().take_while(move |flag| flag.0 == unit).map(|flag| (flag.1, flag.2))
    }

    /// The periods with a high verdict, certain or possible, and those with a low one. `None`
    /// if no period has a verdict.
    pub fn counts(&self, unit: UnitId) -> Option<(usize, usize)> {
        let count = |side: fn(Verdict) -> bool| self.of(unit).filter(|flag| side(flag.1)).count();
        self.of(unit).next().map(|_| (count(Verdict::is_high), count(Verdict::is_low)))
    }
}

/// The period of its slice is always the first.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Tally(Slice, Method);

impl Task for Tally {
    type Output = Flags;

    fn run(&self, analysis: &Analysis) -> Option<Flags> {
        let mut flags = Vec::new();
        for tested in analysis.verdicts(&analysis.periods_of(self.0), self.1)? {
            let period = tested.slice.period;
            flags.extend(
                tested.rows.iter().filter_map(|row| Some((row.unit, period, row.verdict?))),
            );
        }
        flags.sort_by_key(|flag| flag.0);
        Some(Flags(flags))
    }

    fn cost(&self, data: &Dataset) -> usize {
        data.units.len() * data.periods.len()
    }

    fn rows(flags: &Flags) -> usize {
        flags.0.len() / 4
    }
}

impl Analysis {
    /// For the sex and cause of `slice`; `None` while they are on their way.
    pub fn flags(&self, slice: Slice, method: Method) -> Option<Arc<Flags>> {
        // A ratio's verdict depends on no prior.
        let method = if self.data.indicator.is_standardised() {
            Method { standard: method.standard, ..Method::default() }
        } else {
            method
        };
        self.ask(Tally(Slice { period: 0, ..slice }, method))
    }
}
