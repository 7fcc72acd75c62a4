//! The Gamma prior of highest marginal likelihood.
//!
//! Newton–Raphson on both parameters often diverges (Saeki on Nara). Here the mean is profiled
//! out, a scan of `ln α` brackets every local maximum, and the best one is kept.

use statrs::function::gamma::digamma;

use super::gamma::Gamma;
use super::saddle::{ln_poisson, log_gap};
use super::{Counts, negbin};

const LEAST_SHAPE: f64 = 1e-4;
const MOST_SHAPE: f64 = 1e7;
const SCAN_STEPS: u32 = 64;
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
pub fn fit(units: &[Counts]) -> Option<Gamma> {
    let pooled = Counts::total(units).ratio();
    let growth = (MOST_SHAPE / LEAST_SHAPE).powf(1.0 / f64::from(SCAN_STEPS));
    let top = profile(units, MOST_SHAPE, pooled);
    let mut peaks = Vec::new();
    let mut right = top;
    for _ in 0..SCAN_STEPS {
        let left = profile(units, right.shape / growth, right.mean);
        if left.slope > 0.0 && right.slope <= 0.0 {
            peaks.push(summit(units, left, right));
        }
        right = left;
    }
    if right.slope <= 0.0 {
        peaks.push(right);
    }
    let height = |point: &Point| log_likelihood(units, point.shape, point.mean);
    let (best, peak) = peaks.iter().map(|p| (height(p), p)).max_by(|a, b| a.0.total_cmp(&b.0))?;
    let poisson: f64 = units.iter().map(|u| ln_poisson(u.deaths, pooled * u.expected)).sum();
    (best > height(&top) && best - poisson > NO_GAIN)
        .then(|| Gamma { shape: peak.shape, rate: peak.shape / peak.mean })
}

fn log_likelihood(units: &[Counts], shape: f64, mean: f64) -> f64 {
    units.iter().map(|u| negbin::ln_pmf(u.deaths, shape, mean * u.expected)).sum()
}

/// Where the slope crosses 0, by false position with the Illinois correction.
fn summit(units: &[Counts], mut a: Point, mut b: Point) -> Point {
    for _ in 0..100 {
        let width = (a.shape / b.shape).ln();
        if width.abs() < 1e-10 || b.slope == 0.0 {
            break;
        }
        let shape = b.shape * (width * b.slope / (b.slope - a.slope)).exp();
        let next = profile(units, shape, b.mean);
        if (next.slope > 0.0) == (b.slope > 0.0) {
            a.slope /= 2.0
        } else {
            a = b
        }
        b = next;
    }
    b
}

fn profile(units: &[Counts], shape: f64, guess: f64) -> Point {
    let mean = best_mean(units, shape, guess);
    let at_shape = digamma_less_log(shape);
    // The usual score, regrouped so that its large terms cancel on paper and not in floating point.
    let score = |unit: &Counts| {
        let (predicted, trials) = (mean * unit.expected, shape + unit.deaths);
        let spread = (shape + predicted).recip();
        let gain = if unit.deaths > 0.0 { digamma_less_log(trials) - at_shape } else { 0.0 };
        gain - log_gap((unit.deaths - predicted) * spread, trials * spread)
    };
    Point { shape, mean, slope: shape * units.iter().map(score).sum::<f64>() }
}

/// The root of `Σ (d − μe)/(α + μe)`. It falls and is convex in μ, so Newton's steps from the
/// left never overshoot.
fn best_mean(units: &[Counts], shape: f64, mut mean: f64) -> f64 {
    for _ in 0..500 {
        let (mut value, mut fall) = (0.0, 0.0);
        for unit in units {
            let spread = (shape + mean * unit.expected).recip();
            value += (unit.deaths - mean * unit.expected) * spread;
            fall += unit.expected * (shape + unit.deaths) * spread * spread;
        }
        let step = value / fall;
        mean = (mean + step).max(mean / 4.0);
        if step.abs() <= 1e-7 * mean {
            break;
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
