//! The hierarchical model of one sex and cause, over all periods.

use std::sync::Arc;

use super::{Analysis, Estimate, Method, Scope, Task, Value, mortality};
use crate::dataset::{Dataset, Slice, Standard, UnitId, Years};
use crate::stats::gamma::Gamma;
use crate::stats::hierarchy::{self, Finding, Fitted, Observation, Test};
use crate::stats::{Counts, Level};

/// Sorted by period and unit. Empty for fertility.
#[derive(Default)]
pub struct Model(Vec<((u32, UnitId), Modelled)>);

/// What the model says of one row.
#[derive(Clone, Copy, Debug)]
pub struct Modelled {
    pub posterior: Gamma,
    pub fitted: Fitted,
    level: Level,
}

impl Modelled {
    /// The HBSMR.
    pub fn value(&self) -> Value {
        Value::of(self.posterior)
    }

    pub fn interval(&self) -> (f64, f64) {
        Value::interval_of(self.posterior, self.level)
    }

    /// That of its period or else of its place, and then its trend.
    pub fn finding_and_trend(&self) -> [Option<Finding>; 2] {
        let all = self.fitted.findings(self.level);
        [
            all.clone().find(|finding| !finding.is_trend()),
            all.clone().find(|finding| finding.is_trend()),
        ]
    }

    pub fn findings(&self) -> impl Iterator<Item = Finding> + use<> {
        self.finding_and_trend().into_iter().flatten()
    }

    /// The one that stands for the row.
    pub fn finding(&self) -> Option<Finding> {
        self.fitted.findings(self.level).next()
    }

    /// The test with the smallest p-value.
    pub fn sharpest(&self) -> Option<(Test, Finding)> {
        self.fitted.tests().min_by(|a, b| a.0.p.total_cmp(&b.0.p))
    }

    /// What would be a finding without the adjustment for many comparisons.
    pub fn possible(&self) -> Option<Finding> {
        self.sharpest()
            .filter(|(test, _)| test.p < self.level.significance())
            .map(|(_, finding)| finding)
    }
}

impl Model {
    /// Fits the rows of each period. `None` only if abandoned.
    pub(super) fn fit(
        analysis: &Analysis,
        periods: &[(u32, Vec<Estimate>)],
        by_column: bool,
    ) -> Option<Self> {
        let (data, level) = (&*analysis.data, analysis.level);
        let (times, mut rows) = (times(data), Vec::new());
        for series in series(data, periods.iter().map(|period| period.0)) {
            let all = (series.iter().map(|&at| &periods[at]))
                .flat_map(|(period, rows)| rows.iter().map(|row| (*period, row)));
            let observe = |(period, row)| {
                Some((period, observe(data, row, times[period as usize], by_column)?))
            };
            let (periods, observations): (Vec<u32>, Vec<_>) = all.filter_map(observe).unzip();
            let fitted = hierarchy::fit(&observations, level, &|| analysis.is_abandoned())?;
            for ((period, seen), fitted) in periods.into_iter().zip(observations).zip(fitted) {
                let Some(fitted @ Fitted { prior, .. }) = fitted else { continue };
                let posterior = match seen.withheld {
                    Some(range) => range.posterior(prior),
                    None => Gamma {
                        shape: prior.shape + seen.counts.deaths,
                        rate: prior.rate + seen.counts.expected,
                    },
                };
                rows.push(((period, seen.unit), Modelled { posterior, fitted, level }));
            }
        }
        rows.sort_by_key(|row| row.0);
        Some(Self(rows))
    }

    pub fn of(&self, period: u32, unit: UnitId) -> Option<&Modelled> {
        Some(&self.0[self.0.binary_search_by_key(&(period, unit), |row| row.0).ok()?].1)
    }

    pub fn finding(&self, period: u32, unit: UnitId) -> Option<Finding> {
        self.of(period, unit)?.finding()
    }
}

fn observe<'a>(
    data: &Dataset,
    row: &'a Estimate,
    time: f64,
    by_column: bool,
) -> Option<Observation<'a>> {
    let (place, withheld) = (data.place(row.place), row.withheld());
    let least =
        withheld.map(|range| Counts { deaths: range.least.into(), expected: range.expected });
    let nobody = row.is_uninhabited().then_some(Counts { deaths: 0.0, expected: 0.0 });
    Some(Observation {
        unit: row.unit,
        time,
        prefecture: place.prefecture,
        area: if by_column { place.column } else { place.area },
        counts: row.counts().or(least).or(nobody)?,
        withheld,
    })
}

/// The middle of each period in years, or else its place in the order. Periods with the same middle
/// overlap, and so are never in one series.
fn times(data: &Dataset) -> Vec<f64> {
    let middle = |years: Years| 0.5 * f64::from(years.first + years.last);
    let in_years: Option<Vec<f64>> =
        data.periods.iter().map(|period| period.years.map(middle)).collect();
    in_years.unwrap_or_else(|| (0..data.periods.len()).map(|at| at as f64).collect())
}

/// The positions of `periods`, in series that count no death twice. A table may hold 2020 beside
/// 2018-2022, or moving windows; the model must not take those for independent evidence.
fn series(data: &Dataset, periods: impl Iterator<Item = u32>) -> Vec<Vec<usize>> {
    let spans: Vec<Option<Years>> =
        periods.map(|period| data.periods[period as usize].years).collect();
    // Periods are in the order of their first year.
    let overlap =
        |a: Option<Years>, b: Option<Years>| a.zip(b).is_some_and(|(a, b)| b.first <= a.last);
    if !spans.array_windows().any(|&[a, b]| overlap(a, b)) {
        return vec![(0..spans.len()).collect()];
    }
    let mut all: Vec<Vec<usize>> = Vec::new();
    for (at, &span) in spans.iter().enumerate() {
        let follows = |&last: &usize| {
            !overlap(spans[last], span) && spans[last].map(Years::count) == span.map(Years::count)
        };
        match all.iter_mut().find(|series| series.last().is_some_and(follows)) {
            Some(series) => series.push(at),
            None => all.push(vec![at]),
        }
    }
    all
}

/// The task of fitting a model. The period of its slice is always the first.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Fitting {
    slice: Slice,
    standard: Standard,
    by_column: bool,
}

impl Fitting {
    pub fn new(slice: Slice, method: Method) -> Self {
        Self {
            slice: Slice { period: 0, ..slice },
            standard: method.standard,
            by_column: method.scope == Scope::Column,
        }
    }
}

impl Task for Fitting {
    type Output = Model;

    fn run(&self, analysis: &Analysis) -> Option<Model> {
        if !analysis.data.indicator.is_standardised() {
            return Some(Model::default());
        }
        Model::fit(
            analysis,
            &mortality::every_period(analysis, self.slice, self.standard),
            self.by_column,
        )
    }

    fn cost(&self, data: &Dataset) -> usize {
        8 * data.units.len() * data.periods.len() * usize::from(data.indicator.is_standardised())
    }

    fn rows(model: &Model) -> usize {
        3 * model.0.len()
    }
}

impl Analysis {
    /// For the sex and cause of `slice`; `None` while it is on its way.
    pub fn model(&self, slice: Slice, method: Method) -> Option<Arc<Model>> {
        self.ask(Fitting::new(slice, method))
    }
}

#[test]
fn periods_that_overlap_are_fitted_apart() {
    let of = |labels: &str| {
        let rows: String = labels.split(' ').map(|label| format!("a,{label},1,1\n")).collect();
        let data =
            crate::testing::load(format!("name,period,deaths,expected\n{rows}")).dataset.unwrap();
        let label = |at: usize| data.periods[at].label.as_str();
        let all = series(&data, 0..data.periods.len() as u32).into_iter();
        all.map(|series| series.into_iter().map(label).collect::<Vec<_>>().join(" "))
            .collect::<Vec<_>>()
    };
    assert_eq!(of("2010 2011-2015 2016"), ["2010 2011-2015 2016"]);
    assert_eq!(of("2018-2022 2019 2020 2023-2027"), ["2018-2022 2023-2027", "2019 2020"]);
    assert_eq!(of("2010-2011 2011-2012 2012-2013"), ["2010-2011 2012-2013", "2011-2012"]);
}
