//! One result for each row, from the windows that hold it.

use foldhash::HashMap;

use super::family::{Family, Shape, adjust};
use super::leave_out::{Ends, Predictions};
use super::prediction::LogNormal;
use super::window::Window;
use super::{Change, Fitted, Observation, Test};

/// A row's priors so far, each times its window's weight, and what the weightiest says.
#[derive(Clone, Copy)]
struct Mix {
    weight: f64,
    prior: LogNormal,
    region: f64,
    most_weight: f64,
    fitted: Fitted,
}

/// Priors fade from one window into the next. Tests are those of the window that has most of the
/// row's neighbouring periods.
pub fn blend(
    observations: &[Observation],
    windows: &[Window],
    mut found: Vec<Predictions>,
) -> Vec<Option<Fitted>> {
    if found.len() > 1 {
        adjust(found.iter_mut().flat_map(|found| &mut found.places.tests).collect(), 0);
        adjust(found.iter_mut().flat_map(|found| &mut found.trends.tests).collect(), 0);
    }
    let mut mixes: Vec<Option<Mix>> = vec![None; observations.len()];
    let mut ends: HashMap<u32, (Ends, Option<f64>)> = HashMap::default();
    for (window, found) in windows.iter().zip(found) {
        add_window(window, &found, &mut mixes);
        for own in found.ends {
            let unit = observations[window.rows_of(own.unit)[0].source].unit;
            // Ends in different windows are taken as independent, which widens the interval.
            let joined = |&(earlier, _): &(Ends, _)| {
                (Ends { last: own.last, ..earlier }, own.covariance.and(Some(0.0)))
            };
            ends.insert(unit, ends.get(&unit).map_or((own, own.covariance), joined));
        }
    }
    let change = |unit: u32| {
        let &(Ends { first, last, .. }, covariance) = ends.get(&unit)?;
        let variance = first.variance + last.variance - 2.0 * covariance?;
        Some(Change { mean: last.location - first.location, sd: variance.max(0.0).sqrt() })
    };
    let finish = |(mix, seen): (Option<Mix>, &Observation)| {
        let Mix { weight, prior, region, fitted, .. } = mix?;
        let prior =
            LogNormal { location: prior.location / weight, variance: prior.variance / weight };
        Some(Fitted {
            prior: prior.gamma(),
            region: region / weight,
            change: change(seen.unit),
            ..fitted
        })
    };
    let mut rows: Vec<Option<Fitted>> = mixes.into_iter().zip(observations).map(finish).collect();
    if windows.len() > 1 {
        adjust(rows.iter_mut().flatten().flat_map(|row| &mut row.period).collect(), 0);
    }
    rows
}

fn add_window(window: &Window, found: &Predictions, mixes: &mut [Option<Mix>]) {
    let by_unit = |family: &Family| {
        let mut tests: Vec<Option<Test>> = vec![None; window.units.len()];
        family.tested().for_each(|(subject, test)| tests[subject.unit] = Some(test));
        tests
    };
    let (places, trends) = (by_unit(&found.places), by_unit(&found.trends));
    let mut periods = found.periods.tested().peekable();
    for own in &found.priors {
        let (row, unit) = (&window.rows[own.row], &window.units[own.unit]);
        let period = periods
            .next_if(|(subject, _)| matches!(subject.shape, Shape::Period(at, _) if at == own.row));
        let fitted = Fitted {
            prior: own.ratio.gamma(),
            region: own.region,
            period: period.map(|(_, test)| test),
            place: places[own.unit].filter(|_| row.takes_part()),
            trend: trends[own.unit].filter(|_| row.takes_part()),
            change: None,
            is_set_apart: row.takes_part()
                && (row.apart.is_set() || unit.level.is_set() || unit.trend.is_set()),
        };
        let none = LogNormal { location: 0.0, variance: 0.0 };
        let mix = mixes[row.source].get_or_insert(Mix {
            weight: 0.0,
            prior: none,
            region: 0.0,
            most_weight: 0.0,
            fitted,
        });
        let weight = window.weights[row.period];
        mix.weight += weight;
        mix.prior.location += weight * own.ratio.location;
        mix.prior.variance += weight * own.ratio.variance;
        mix.region += weight * own.region;
        if weight > mix.most_weight {
            (mix.most_weight, mix.fitted) = (weight, fitted);
        }
    }
}
