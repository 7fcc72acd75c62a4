//! Dataset + Method → the estimates of a slice, computed when first asked for.

pub mod clusters;
pub mod columns;
pub mod cross_validation;
mod estimate;
pub mod fertility;
pub mod flags;
mod groups;
mod memo;
mod method;
pub mod model;
mod mortality;
pub mod outliers;
#[cfg(test)]
mod properties;
pub mod spread;
mod task;
pub mod versus;

use std::sync::{Arc, Mutex, OnceLock};

use indexmap::IndexSet;

pub use estimate::{Basis, Estimate, GroupPrior, Note, Value, Verdict};
pub use method::{Method, Scope, Smoother};
pub use task::Task;

use crate::dataset::{Dataset, Indicator, Slice, Standard, Tier, UnitId};
use crate::stats::Level;
use model::{Fitting, Model};

/// Every unit of one slice, in the order of the units.
#[derive(Debug)]
pub struct Estimates {
    pub slice: Slice,
    pub rows: Vec<Estimate>,
    /// What the units are compared with: 100, or the fertility rate of the whole slice.
    pub reference: Option<f64>,
    /// The rows that the second table has, likewise in order. They have verdicts, and nothing smoothed.
    versus: Vec<Estimate>,
}

impl Estimates {
    /// Empty where the data has no such slice. Under a hierarchical method, without smoothed values.
    pub fn compute(data: &Dataset, slice: Slice, method: Method, level: Level) -> Self {
        Self::new(data, slice, method, level, None)
    }

    /// A hierarchical method takes its priors from `model`.
    pub fn with_model(
        analysis: &Analysis,
        slice: Slice,
        method: Method,
        model: Option<&Model>,
    ) -> Self {
        Self::new(&analysis.data, slice, method, analysis.level, model)
    }

    fn new(
        data: &Dataset,
        slice: Slice,
        method: Method,
        level: Level,
        model: Option<&Model>,
    ) -> Self {
        let (rows, reference) = match data.indicator {
            Indicator::Mortality => {
                (mortality::estimate(data, slice, method, level, model), Some(100.0))
            }
            Indicator::Fertility => fertility::estimate(data, slice, method.scope, level),
        };
        let versus = mortality::versus(data, slice, &rows, method.standard, level);
        Self { slice, rows, reference, versus }
    }

    pub fn of(&self, unit: UnitId) -> Option<&Estimate> {
        Some(&self.rows[self.position(unit)?])
    }

    pub fn versus(&self, unit: UnitId) -> Option<&Estimate> {
        Some(&self.versus[self.versus.binary_search_by_key(&unit, |row| row.unit).ok()?])
    }

    pub fn position(&self, unit: UnitId) -> Option<usize> {
        self.rows.binary_search_by_key(&unit, |row| row.unit).ok()
    }
}

/// The task of estimating a slice.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Work {
    /// The verdicts alone.
    Tests(Slice, Standard),
    Whole(Slice, Method),
    /// All but the smoothed values, which are on their way.
    Pending(Slice, Standard),
}

impl Task for Work {
    type Output = Estimates;

    fn run(&self, analysis: &Analysis) -> Option<Estimates> {
        Some(match *self {
            Self::Whole(slice, method) if method.is_hierarchical() => Estimates::with_model(
                analysis,
                slice,
                method,
                Some(&*analysis.model(slice, method)?),
            ),
            Self::Whole(slice, method) => Estimates::with_model(analysis, slice, method, None),
            Self::Pending(slice, standard) => {
                let method =
                    Method { estimator: Smoother::Hierarchy, standard, ..Method::default() };
                Estimates::with_model(analysis, slice, method, None)
            }
            Self::Tests(slice, standard) => {
                let rows = mortality::tested(&analysis.data, slice, standard, analysis.level);
                Estimates { slice, rows, reference: None, versus: Vec::new() }
            }
        })
    }

    fn cost(&self, data: &Dataset) -> usize {
        let is_mle = matches!(self, Self::Whole(_, method) if method.estimator == Smoother::MLE);
        data.units.len() * if is_mle { 3 } else { 1 }
    }

    fn rows(estimates: &Estimates) -> usize {
        estimates.rows.len()
    }
}

/// A dataset, and what has been computed from it so far.
#[derive(Clone)]
pub struct Analysis {
    pub data: Arc<Dataset>,
    pub level: Level,
    /// What `data` is, or is the sum of.
    pub municipalities: Arc<Dataset>,
    /// Beside [`Tier::ALL`], once asked for.
    sums: Arc<[OnceLock<Arc<Dataset>>; 3]>,
    memo: Arc<Mutex<memo::Memo>>,
    waiting: task::Waiting,
}

impl Analysis {
    pub fn new(data: Dataset, level: Level) -> Self {
        let data = Arc::new(data);
        let (municipalities, waiting) = (Arc::clone(&data), task::Waiting::Blocking);
        Self { data, level, municipalities, sums: Arc::default(), memo: Arc::default(), waiting }
    }

    /// The same municipalities, summed to `tier`.
    pub fn at(&self, tier: Tier) -> Self {
        let data = match tier {
            Tier::Municipality => &self.municipalities,
            _ => {
                self.sums[tier as usize].get_or_init(|| Arc::new(self.municipalities.summed(tier)))
            }
        };
        Self { data: Arc::clone(data), ..self.clone() }
    }

    /// The tiers above that of `data`, from the nearest.
    pub fn wider_tiers(&self) -> Vec<Tier> {
        Vec::from_iter(
            self.municipalities.tiers().into_iter().filter(|&tier| tier > self.data.tier),
        )
    }

    /// Never put off. While a slow fit is on its way, the rows lack their smoothed values.
    pub fn estimates(&self, slice: Slice, method: Method) -> Arc<Estimates> {
        let whole = match method.estimator {
            Smoother::MLE => self.ask(Work::Whole(slice, method)),
            Smoother::Hierarchy if self.model(slice, method).is_none() => None,
            _ => Some(self.wait(Work::Whole(slice, method))),
        };
        whole.unwrap_or_else(|| self.wait(Work::Pending(slice, method.standard)))
    }

    /// Several at once; `None` while they are on their way.
    pub fn each(
        &self,
        wanted: impl IntoIterator<Item = (Slice, Method)>,
    ) -> Option<Vec<Arc<Estimates>>> {
        let wanted: Vec<_> = wanted.into_iter().collect();
        // The periods of a sex and cause share a model, which each would otherwise fit anew.
        let modelled = wanted.iter().filter(|(_, method)| method.is_hierarchical());
        let fittings: IndexSet<_> =
            modelled.map(|&(slice, method)| Fitting::new(slice, method)).collect();
        self.ask_all(fittings.into_iter().collect())?;
        self.ask_all(wanted.into_iter().map(|(slice, method)| Work::Whole(slice, method)).collect())
    }

    /// The same sex and cause in every period that has them.
    pub fn periods_of(&self, slice: Slice) -> Vec<Slice> {
        let all = (0..self.data.periods.len() as u32).map(|period| Slice { period, ..slice });
        all.filter(|&slice| self.data.contents(slice).is_some()).collect()
    }

    /// The same sex and cause in at most `most` periods around that of `slice`.
    pub fn slices_around(&self, slice: Slice, most: usize) -> Vec<Slice> {
        let count = self.data.periods.len();
        let first =
            (slice.period as usize).saturating_sub(most / 2).min(count.saturating_sub(most));
        (first..count.min(first + most))
            .map(|period| Slice { period: period as u32, ..slice })
            .collect()
    }

    /// One unit's rows without their tests. Whole slices are computed only where its prefecture
    /// is not enough.
    pub fn values_of(
        &self,
        unit: UnitId,
        slices: &[Slice],
        method: Method,
    ) -> Option<Vec<Option<Estimate>>> {
        let alone = |&slice: &Slice| mortality::shrink_one(&self.data, slice, method, unit);
        let mut rows: Vec<Option<Estimate>> = slices.iter().map(alone).collect();
        let lacking = slices.iter().zip(&rows).filter(|(_, row)| row.is_none());
        let whole = self.each(lacking.map(|(&slice, _)| (slice, method)))?;
        for (row, estimates) in rows.iter_mut().filter(|row| row.is_none()).zip(whole) {
            *row = estimates.of(unit).cloned();
        }
        Some(rows)
    }

    /// Likewise with their verdicts. They may lack `p_peers`.
    pub fn rows_of(
        &self,
        unit: UnitId,
        slices: &[Slice],
        method: Method,
    ) -> Option<Vec<Option<Estimate>>> {
        let (rows, tested) = (self.values_of(unit, slices, method), self.verdicts(slices, method));
        let join = |(row, tested): (Option<Estimate>, Arc<Estimates>)| {
            Some(Estimate { basis: row?.basis, ..tested.of(unit)?.clone() })
        };
        Some(rows?.into_iter().zip(tested?).map(join).collect())
    }

    /// Slices whose rows have their verdicts, and perhaps nothing more.
    fn verdicts(&self, slices: &[Slice], method: Method) -> Option<Vec<Arc<Estimates>>> {
        let work = |&slice: &Slice| {
            if self.data.indicator.is_standardised() {
                Work::Tests(slice, method.standard)
            } else {
                Work::Whole(slice, method)
            }
        };
        self.ask_all(slices.iter().map(work).collect())
    }
}
