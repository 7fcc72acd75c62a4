//! Simulated tables for the tests. The targets of the manual are tested through the binary.

mod dense;
mod findings;
mod shapes;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::{Distribution, Poisson, StandardNormal};

use super::{Finding, Fitted, Observation, fit};
use crate::stats::{Counts, Level};

type Row = Observation<'static>;

impl Row {
    fn period(&self) -> u32 {
        self.time as u32
    }
}

impl Fitted {
    fn finding(&self) -> Option<Finding> {
        self.findings(Level::default()).next()
    }
}

/// Five units to an area and three areas to a prefecture, with `periods` rows each in unit order.
/// Sizes lie within a factor of e from `expected`. The passing effects have half the SD.
fn simulated(units: u32, periods: u32, expected: f64, sd: f64, seed: u64) -> Vec<Row> {
    let effect = |kind: u64, group: u32, period: u32| {
        let key = seed << 48 | kind << 44 | u64::from(group) << 16 | u64::from(period);
        ChaCha8Rng::seed_from_u64(key).sample::<f64, _>(StandardNormal) * sd
    };
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let mut table = Vec::new();
    for unit in 0..units {
        let expected = expected * rng.random_range(-1.0..1.0_f64).exp();
        for period in 0..periods {
            let levels = (1..).zip([unit / 15, unit / 5, unit]);
            let ln_ratio: f64 =
                levels.map(|(at, id)| effect(at, id, 0) + 0.5 * effect(at, id, period + 1)).sum();
            let deaths = Poisson::new(expected * ln_ratio.exp()).unwrap().sample(rng);
            let (prefecture, area) = (Some(unit / 15), Some(unit / 5));
            let counts = Counts { deaths, expected };
            table.push(Row { unit, time: period.into(), prefecture, area, counts, withheld: None });
        }
    }
    table
}

fn scale_deaths(table: &mut [Row], factor: f64, is_hit: impl Fn(&Row) -> bool) {
    for row in table.iter_mut().filter(|row| is_hit(row)) {
        row.counts.deaths = (factor * row.counts.deaths).round();
    }
}

fn fitted(table: &[Row]) -> Vec<Option<Fitted>> {
    fit(table, Level::default(), &|| false).unwrap()
}

fn all_fitted(table: &[Row]) -> Vec<Fitted> {
    fitted(table).into_iter().map(Option::unwrap).collect()
}

fn estimate(row: &Row, fitted: &Fitted) -> f64 {
    (fitted.prior.shape + row.counts.deaths) / (fitted.prior.rate + row.counts.expected)
}

/// By unit and period.
fn findings(table: &[Row]) -> Vec<(u32, u32, Finding)> {
    let rows = table.iter().zip(fitted(table));
    rows.filter_map(|(row, fitted)| Some((row.unit, row.period(), fitted?.finding()?))).collect()
}
