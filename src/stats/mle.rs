//! The Gamma prior of highest marginal likelihood.
//!
//! Newton–Raphson on both parameters often diverges (Saeki on Nara). Here the mean is profiled
//! out, a scan down `ln α` brackets every local maximum, and the best one is kept.

use statrs::function::gamma::digamma;

use super::gamma::Gamma;
use super::saddle::{ln_poisson, log_gap};
use super::withheld::Group;
use super::{Counts, negbin};

const LEAST_SHAPE: f64 = 1e-4;
const MOST_SHAPE: f64 = 1e7;
/// From one shape of the scan to the next.
const STEP: f64 = 1.5;
/// At a shape this many times the largest count, the likelihood is all but linear in `1/α`, and
/// the scan takes long steps.
const NEARLY_POISSON: f64 = 100.0;
const LONG_STEP: f64 = 10.0;
/// The bound that ends a scan costs about as much as a step, so it is tried only so often.
const STEPS_BETWEEN_BOUNDS: usize = 3;
/// A gain in log likelihood over the Poisson model that counts as none.
const NO_GAIN: f64 = 1e-7;

/// A point of the profile: a shape, its best mean, and the slope of the likelihood in `ln α`.
#[derive(Clone, Copy)]
struct Point {
    shape: f64,
    mean: f64,
    slope: f64,
}

/// `None` when one shared rate explains the group as well. The group must have deaths.
pub fn fit(group: &Group) -> Option<Gamma> {
    let (units, pooled) = (&group.units, group.total().ratio());
    let largest = units.iter().map(|u| u.deaths.max(pooled * u.expected)).fold(1.0, f64::max);
    let height = |point: Point| log_likelihood(group, point.shape, point.mean);
    let known = group.known().iter().map(|u| ln_poisson(u.deaths, pooled * u.expected));
    let poisson: f64 =
        known.chain(group.withheld.iter().map(|u| u.ln_likelihood(None, pooled))).sum();
    let mut right = profile(group, MOST_SHAPE, pooled);
    let (mut best, mut to_beat) = (None, height(right).max(poisson + NO_GAIN));
    for step in 1.. {
        let is_far = right.shape / LONG_STEP >= NEARLY_POISSON * largest;
        let shape = (right.shape / if is_far { LONG_STEP } else { STEP }).max(LEAST_SHAPE);
        let left = profile(group, shape, right.mean);
        let inner = (left.slope > 0.0 && right.slope <= 0.0).then(|| summit(group, left, right));
        let is_last = shape == LEAST_SHAPE;
        for peak in inner.into_iter().chain((is_last && left.slope <= 0.0).then_some(left)) {
            let height = height(peak);
            if height > to_beat {
                (best, to_beat) = (Some(peak), height);
            }
        }
        let tries_bound = shape < largest && step % STEPS_BETWEEN_BOUNDS == 0;
        if is_last || tries_bound && ceiling(group.known(), shape) < to_beat {
            break;
        }
        right = left;
    }
    best.map(|peak| Gamma { shape: peak.shape, rate: peak.shape / peak.mean })
}

/// The likelihood if each unit had the mean that suits it best. It rises with the shape, so it
/// bounds every prior of this shape or a smaller one. A withheld unit could only lower it.
pub(super) fn ceiling(units: &[Counts], shape: f64) -> f64 {
    let with_deaths = units.iter().filter(|u| u.deaths > 0.0);
    with_deaths.map(|u| negbin::ln_pmf(u.deaths, shape, u.deaths)).sum()
}

fn log_likelihood(group: &Group, shape: f64, mean: f64) -> f64 {
    let known = group.known().iter().map(|u| negbin::ln_pmf(u.deaths, shape, mean * u.expected));
    known.chain(group.withheld.iter().map(|u| u.ln_likelihood(Some(shape), mean))).sum()
}

/// Where the slope crosses 0, by false position with the Illinois correction.
fn summit(group: &Group, mut a: Point, mut b: Point) -> Point {
    for _ in 0..100 {
        let width = (a.shape / b.shape).ln();
        if width.abs() < 1e-10 || b.slope == 0.0 {
            break;
        }
        let shape = b.shape * (width * b.slope / (b.slope - a.slope)).exp();
        let next = profile(group, shape, b.mean);
        if (next.slope > 0.0) == (b.slope > 0.0) {
            a.slope /= 2.0
        } else {
            a = b
        }
        b = next;
    }
    b
}

fn profile(group: &Group, shape: f64, guess: f64) -> Point {
    let mean = best_mean(group, shape, guess);
    let at_shape = digamma_less_log(shape);
    // The usual score, regrouped so that its large terms cancel on paper and not in floating point.
    let score = |unit: &Counts| {
        let (predicted, trials) = (mean * unit.expected, shape + unit.deaths);
        let spread = (shape + predicted).recip();
        let gain = if unit.deaths > 0.0 { digamma_less_log(trials) - at_shape } else { 0.0 };
        gain - log_gap((unit.deaths - predicted) * spread, trials * spread)
    };
    // The score of a range is the mean score of its counts.
    let of_ranges = group.withheld.iter().map(|unit| {
        unit.mean_under_prior(shape, mean, |deaths| {
            score(&Counts { deaths, expected: unit.expected })
        })
    });
    Point {
        shape,
        mean,
        slope: shape * group.known().iter().map(score).chain(of_ranges).sum::<f64>(),
    }
}

/// The root of `Σ (d − μe)/(α + μe)`, which falls in μ. With known counts it is convex too, so that
/// Newton's steps from the left never overshoot; ranges need the bracket.
fn best_mean(group: &Group, shape: f64, mut mean: f64) -> f64 {
    let (mut lower, mut upper) = (0.0, f64::INFINITY);
    for _ in 0..500 {
        let (mut value, mut fall) = (0.0, 0.0);
        let mut add = |deaths: f64, variance: f64, expected: f64| {
            let spread = (shape + mean * expected).recip();
            value += (deaths - mean * expected) * spread;
            fall += (expected * (shape + deaths) - variance * shape / mean) * spread * spread;
        };
        group.known().iter().for_each(|unit| add(unit.deaths, 0.0, unit.expected));
        for unit in &group.withheld {
            let weighed = unit.under_prior(shape, mean);
            add(weighed.mean, weighed.variance, unit.expected);
        }
        if value > 0.0 {
            lower = mean
        } else {
            upper = mean
        }
        let step = value / fall;
        mean = (mean + step).max(mean / 4.0);
        if step.abs() <= 1e-7 * mean {
            break;
        } else if !(lower..upper).contains(&mean) {
            mean = if upper.is_finite() { 0.5 * (lower + upper) } else { 4.0 * lower };
        }
    }
    mean
}

/// `ψ(x) − ln x`
fn digamma_less_log(x: f64) -> f64 {
    if x < 12.0 {
        return digamma(x) - x.ln();
    }
    const SERIES: [f64; 5] = [1.0 / 132.0, -1.0 / 240.0, 1.0 / 252.0, -1.0 / 120.0, 1.0 / 12.0];
    let inverse = x.recip();
    let square = inverse * inverse;
    -0.5 * inverse - square * SERIES.iter().fold(0.0, |sum, term| sum * square + term)
}
