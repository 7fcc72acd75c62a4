//! What the hunt for outliers needs beyond single estimates.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use super::model::Model;
use super::{Analysis, Estimate, Estimates, Method, Task};
use crate::dataset::{Dataset, Num, Slice};
use crate::stats::hierarchy::{Finding, Test};
use crate::stats::{Level, fdr};

/// Hirako looks at the 30 highest and the 30 lowest.
const EXTREMES: usize = 30;
/// Below this many deaths the SE rate of an SMR passes 10%.
pub const FEW_EVENTS: f64 = 100.0;

/// Of the units at both ends of a ranking, how many have few deaths.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ExtremesCheck {
    pub few: usize,
    pub of: usize,
}

pub fn check_extremes<'a>(
    rows: impl Iterator<Item = &'a Estimate>,
    value: fn(&Estimate) -> Option<f64>,
) -> ExtremesCheck {
    let ranked = |row: &Estimate| row.raw().and(value(row).zip(row.events.get()));
    let mut ranking: Vec<(f64, f64)> = rows.filter_map(ranked).collect();
    ranking.sort_by(|a, b| a.0.total_cmp(&b.0));
    // A small table has no 60 extremes: take a quarter from each end.
    let each = if ranking.len() >= 4 * EXTREMES { EXTREMES } else { ranking.len() / 4 };
    let ends = ranking[..each].iter().chain(&ranking[ranking.len() - each..]);
    ExtremesCheck { few: ends.filter(|&&(_, events)| events < FEW_EVENTS).count(), of: 2 * each }
}

/// 0.1, 0.2, 0.5, 1, 2, 5 and so on.
pub fn round_sizes() -> impl DoubleEndedIterator<Item = f64> {
    (-1..12).flat_map(|decade| [1.0, 2.0, 5.0].map(|rung| rung * 10_f64.powi(decade)))
}

/// The round size at or below the median: a unit under it is small.
pub fn typical_size(rows: &[Estimate]) -> Option<f64> {
    let mut sizes: Vec<f64> =
        rows.iter().filter_map(|row| row.size.get()).filter(|&size| size > 0.0).collect();
    sizes.sort_by(f64::total_cmp);
    let median = *sizes.get(sizes.len() / 2)?;
    round_sizes().rfind(|&size| size <= median).or(round_sizes().next())
}

/// The task of testing every cause and sex of a period together.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Sweep {
    pub period: u32,
    pub method: Method,
}

pub struct Swept {
    pub slices: Vec<Tested>,
    pub comparisons: usize,
}

/// A slice with its model.
#[derive(Clone)]
pub struct Tested {
    pub estimates: Arc<Estimates>,
    pub model: Arc<Model>,
    /// Beside the rows: the smallest q-value, and the finding that the q-values give.
    pub adjusted: Vec<(Num, Option<Finding>)>,
}

impl Tested {
    /// Adjusted within its sex and cause, as the model has it.
    pub fn new(estimates: Arc<Estimates>, model: Arc<Model>, level: Level) -> Self {
        Self::adjusting(estimates, model, level, |test| test.q)
    }

    fn adjusting(
        estimates: Arc<Estimates>,
        model: Arc<Model>,
        level: Level,
        mut q_of: impl FnMut(Test) -> f64,
    ) -> Self {
        let adjust = |row: &Estimate| {
            let tests = model
                .of(estimates.slice.period, row.unit)
                .into_iter()
                .flat_map(|modelled| modelled.fitted.tests());
            tests.fold((Num::UNKNOWN, None), |(least, found), (test, finding)| {
                let q = q_of(test);
                (
                    least.get().unwrap_or(q).min(q).into(),
                    found.or((q < level.significance()).then_some(finding)),
                )
            })
        };
        Self { adjusted: estimates.rows.iter().map(adjust).collect(), estimates, model }
    }
}

impl Task for Sweep {
    type Output = Swept;

    fn run(&self, analysis: &Analysis) -> Option<Swept> {
        let mut slices: Vec<Slice> =
            analysis.data.slices_in(self.period).iter().map(|entry| entry.0).collect();
        slices.retain(|slice| analysis.data.has_expected(slice.cause));
        let done = AtomicUsize::new(0);
        let fit = |&slice: &Slice| {
            let model = analysis.model(slice, self.method)?;
            let estimates = Estimates::with_model(analysis, slice, self.method, Some(&model));
            analysis.tell_progress((done.fetch_add(1, Relaxed) + 1) as f64 / slices.len() as f64);
            Some((Arc::new(estimates), model))
        };
        let all: Vec<(Arc<Estimates>, Arc<Model>)> =
            slices.par_iter().map(fit).collect::<Option<_>>()?;
        let modelled = all.iter().flat_map(|(estimates, model)| {
            estimates.rows.iter().filter_map(|row| model.of(self.period, row.unit))
        });
        let p_values: Vec<f64> =
            modelled.flat_map(|modelled| modelled.fitted.tests()).map(|(test, _)| test.p).collect();
        let mut q_values = fdr::q_values(&p_values).into_iter();
        let adjust = |(estimates, model)| {
            Tested::adjusting(estimates, model, analysis.level, |_| q_values.next().unwrap_or(1.0))
        };
        Some(Swept { slices: all.into_iter().map(adjust).collect(), comparisons: p_values.len() })
    }

    fn cost(&self, _: &Dataset) -> usize {
        usize::MAX
    }

    fn rows(swept: &Swept) -> usize {
        swept.comparisons
    }
}
