//! Summaries over a group of units: its totals, and how its estimates spread.

use std::sync::Arc;

use foldhash::HashMap;

use super::{Analysis, Estimate, Estimates, Method, Scope, Smoother, fertility};
use crate::dataset::{Dataset, Indicator, Slice, UnitId};
use crate::stats::Counts;
use crate::stats::compare::{FTest, anova, five_numbers, levene};
use crate::stats::withheld::Withheld;

/// A group taken as one unit.
#[derive(Clone, Copy, Debug)]
pub struct Pooled {
    /// The least and the most, which differ if a member's are withheld.
    pub events: Option<(f64, f64)>,
    /// Then the likeliest ratio, and not one that was observed.
    pub value: Option<f64>,
    /// And the ratios at the ends of that range.
    pub range: Option<(f64, f64)>,
}

/// Units with unknown figures take no part.
pub fn pool<'a>(data: &Dataset, rows: impl Iterator<Item = &'a Estimate>) -> Pooled {
    match data.indicator {
        Indicator::Mortality => {
            let group = Estimate::group_of(rows);
            let Counts { deaths, expected } = group.total();
            if group.units.is_empty() {
                return Pooled { events: None, value: None, range: None };
            }
            let known = Counts::total(group.known()).deaths;
            let end = |end: fn(&Withheld) -> u32| {
                known + group.withheld.iter().map(|unit| f64::from(end(unit))).sum::<f64>()
            };
            let events = (end(|unit| unit.least), end(|unit| unit.most));
            let ratio = |deaths: f64| 100.0 * (deaths / expected);
            Pooled {
                events: Some(events),
                value: Some(ratio(deaths)),
                range: (events.0 < events.1).then(|| (ratio(events.0), ratio(events.1))),
            }
        }
        Indicator::Fertility => {
            let units: Vec<_> = rows.filter_map(|row| row.fertility()?.births()).collect();
            let births = units.iter().flatten().map(|band| band.births).sum();
            Pooled {
                events: (!units.is_empty()).then_some((births, births)),
                value: fertility::pooled(units.into_iter()),
                range: None,
            }
        }
    }
}

/// The raw values of a region in one period beside its smoothed ones (Saeki on Nara).
pub struct Comparison {
    pub slice: Slice,
    /// The raw values first.
    pub series: Vec<Series>,
    pub anova: Option<FTest>,
}

pub struct Series {
    /// `None` for the raw values.
    pub estimator: Option<Smoother>,
    units: Vec<UnitId>,
    pub values: Vec<f64>,
    pub five_numbers: Option<[f64; 5]>,
    /// Against the raw values.
    pub levene: Option<FTest>,
}

impl Series {
    pub fn of(&self, unit: UnitId) -> Option<f64> {
        Some(self.values[self.units.binary_search(&unit).ok()?])
    }
}

/// The moment estimates and the likelihood's, or the model's if that is the method,
/// in at most `most` periods around that of `slice`.
pub fn compare_estimators(
    analysis: &Analysis,
    slice: Slice,
    method: Method,
    is_compared: impl Fn(&Estimate) -> bool,
    most: usize,
) -> Option<Vec<Comparison>> {
    let data = &analysis.data;
    let second = if method.is_hierarchical() { Smoother::Hierarchy } else { Smoother::MLE };
    let estimators = &[Smoother::MOMENT, second][..=usize::from(data.indicator.is_standardised())];
    let slices = analysis.slices_around(slice, most);
    let all = analysis.each(estimators.iter().flat_map(|&estimator| {
        slices.iter().map(move |&slice| (slice, Method { estimator, ..method }))
    }))?;
    let histories: Vec<&[Arc<Estimates>]> = all.chunks(slices.len()).collect();
    let series = |estimates: &Estimates, estimator: Option<Smoother>, raw: &[f64]| {
        let value = |row: &Estimate| {
            row.raw_value()
                .and_then(|raw| if estimator.is_some() { row.smooth_value() } else { Some(raw) })
        };
        let (units, values): (_, Vec<f64>) = (estimates.rows.iter())
            .filter(|row| is_compared(row))
            .filter_map(|row| Some((row.unit, value(row)?)))
            .unzip();
        Series {
            estimator,
            units,
            five_numbers: five_numbers(&values),
            levene: levene(raw, &values),
            values,
        }
    };
    let compare = |(at, first): (usize, &Arc<Estimates>)| {
        let raw = series(first, None, &[]);
        let smoothed: Vec<Series> = estimators
            .iter()
            .zip(&histories)
            .map(|(&estimator, history)| series(&history[at], Some(estimator), &raw.values))
            .collect();
        let series: Vec<Series> = [raw].into_iter().chain(smoothed).collect();
        let anova = anova(&series.iter().map(|series| &series.values[..]).collect::<Vec<_>>());
        Comparison { slice: first.slice, series, anova }
    };
    Some(histories[0].iter().enumerate().map(compare).collect())
}

/// The variance of each group's prior at one scope, in squared points of the SMR.
pub struct PriorVariances {
    pub scope: Scope,
    /// A pooled group has none to speak of, so it counts as 0.
    pub all: Vec<f64>,
    /// That of the given unit's group.
    pub own: Option<f64>,
}

pub fn prior_variances(
    analysis: &Analysis,
    slice: Slice,
    method: Method,
    unit: UnitId,
) -> Option<Vec<PriorVariances>> {
    let (scopes, method) = (Scope::offered(&analysis.data), method.by_groups());
    let all = analysis.each(scopes.iter().map(|&scope| (slice, Method { scope, ..method })))?;
    let of_scope = |(scope, estimates): (Scope, Arc<Estimates>)| {
        let variance = |row: &Estimate| {
            let group = row.group().filter(|group| group.scope == scope)?;
            Some(group.gamma.map_or(0.0, |prior| (100.0 * prior.sd()).powi(2)))
        };
        let by_group: HashMap<_, f64> = estimates
            .rows
            .iter()
            .filter_map(|row| Some((scope.group(analysis.data.place(row.place)), variance(row)?)))
            .collect();
        PriorVariances {
            scope,
            all: by_group.into_values().collect(),
            own: estimates.of(unit).and_then(variance),
        }
    };
    Some(scopes.into_iter().zip(all).map(of_scope).collect())
}
