//! What the hunt for outliers needs beyond single estimates.

use std::sync::Arc;

use super::{Analysis, Estimate, Estimates, Method};
use crate::dataset::{Num, UnitId};
use crate::stats::fdr;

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

pub fn check_extremes(rows: &[Estimate], value: fn(&Estimate) -> Option<f64>) -> ExtremesCheck {
    let ranked = |row: &Estimate| row.raw().and(value(row).zip(row.events.get()));
    let mut ranking: Vec<(f64, f64)> = rows.iter().filter_map(ranked).collect();
    ranking.sort_by(|a, b| a.0.total_cmp(&b.0));
    // A small table has no 60 extremes: take a quarter from each end.
    let each = if ranking.len() >= 4 * EXTREMES { EXTREMES } else { ranking.len() / 4 };
    let ends = ranking[..each].iter().chain(&ranking[ranking.len() - each..]);
    ExtremesCheck { few: ends.filter(|&&(_, events)| events < FEW_EVENTS).count(), of: 2 * each }
}

/// In how many periods the unit was flagged, and in how many it has a verdict.
pub fn periods_flagged(history: &[Arc<Estimates>], unit: UnitId) -> (usize, usize) {
    let verdicts = || history.iter().filter_map(|period| period.of(unit)?.verdict);
    (verdicts().filter(|verdict| verdict.is_flag()).count(), verdicts().count())
}

/// Every cause and sex of a period, tested together.
pub struct Sweep {
    pub period: u32,
    pub method: Method,
    /// Each slice, with the `p_peers` of its rows adjusted for all the comparisons.
    pub slices: Vec<(Arc<Estimates>, Vec<Num>)>,
    pub comparisons: usize,
}

impl Sweep {
    /// On one thread, which leaves the others to the keys.
    pub fn compute(analysis: &Analysis, period: u32, method: Method) -> Self {
        let Analysis { data, level, .. } = analysis;
        let all: Vec<Estimates> = (data.slices_in(period).iter())
            .map(|&(slice, _)| Estimates::compute(data, slice, method, *level))
            .collect();
        let p_values: Vec<f64> =
            all.iter().flat_map(|slice| &slice.rows).filter_map(|row| row.p_peers.get()).collect();
        let mut adjusted = fdr::q_values(&p_values).into_iter();
        let adjust = |estimates: Estimates| {
            let q = estimates
                .rows
                .iter()
                .map(|row| row.p_peers.get().and_then(|_| adjusted.next()).into())
                .collect();
            (Arc::new(estimates), q)
        };
        Self {
            period,
            method,
            slices: all.into_iter().map(adjust).collect(),
            comparisons: p_values.len(),
        }
    }
}
