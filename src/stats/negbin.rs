//! The negative binomial: a Poisson count whose mean is drawn from a Gamma prior.
//!
//! statrs's Beta function is wrong at the large shapes of a tight prior, so it is not used.

use std::f64::consts::TAU;

use super::saddle::{log_gap, stirling_error};

/// The log probability of `count`, given the prior's `shape` and the predicted `mean`.
pub fn ln_pmf(count: f64, shape: f64, mean: f64) -> f64 {
    if count == 0.0 {
        return -shape * (mean / shape).ln_1p();
    }
    let trials = shape + count;
    stirling_error(trials)
        - stirling_error(shape)
        - stirling_error(count)
        - 0.5 * deviance(count, shape, mean)
        + 0.5 * (shape / (TAU * count * trials)).ln()
}

/// Twice the log of how much likelier `count` would be if it were the mean.
pub fn deviance(count: f64, shape: f64, mean: f64) -> f64 {
    if count == 0.0 {
        return 2.0 * shape * (mean / shape).ln_1p();
    }
    let (trials, spread) = (shape + count, shape + mean);
    let offset = (count - mean) / spread;
    2.0 * (shape * log_gap(offset, trials / spread)
        + count * log_gap(-offset * shape / count, trials / spread * mean / count))
}

/// Twice the smaller tail of `count`, at most 1.
pub fn p_value(count: f64, shape: f64, mean: f64) -> f64 {
    let (at_most, at_least) = tails(count, shape, mean);
    (2.0 * at_most.min(at_least)).clamp(0.0, 1.0)
}

/// The least count with at least `share` of the probability at or below it.
pub fn quantile(share: f64, shape: f64, mean: f64) -> f64 {
    // Cantelli's inequality bounds it.
    let sd = (mean + mean * mean / shape).sqrt();
    let (mut below, mut above) = (-1.0, (mean + sd * (share / (1.0 - share)).sqrt()).ceil());
    while above - below > 1.0 + 1e-12 * above {
        let middle = (0.5 * (below + above)).floor();
        if tails(middle, shape, mean).0 >= share { above = middle } else { below = middle }
    }
    above
}

/// The probabilities of at most and of at least `count`.
#[inline]
fn tails(count: f64, shape: f64, mean: f64) -> (f64, f64) {
    let (p, q) = (shape / (shape + mean), mean / (shape + mean));
    let mass = ln_pmf(count, shape, mean).exp();
    let front = mass * q * (shape + count);
    // The fraction converges quickly on one side only; the other tail is the complement.
    if (count + 2.0) * p < (shape + 1.0) * q {
        let at_most = front / beta_fraction(shape, count + 1.0, p, q);
        (at_most, 1.0 - at_most + mass)
    } else {
        let above = front / beta_fraction(count + 1.0, shape, q, p);
        (1.0 - above, above + mass)
    }
}

/// `x^a·y^b / (B(a, b)·I_x(a, b))` with `y = 1 − x`: the continued fraction of DiDonato and
/// Morris (1992). It has no cancellation when `a` or `b` is huge.
fn beta_fraction(a: f64, b: f64, x: f64, y: f64) -> f64 {
    let lambda = a * y - b * x + 1.0;
    let mut value = a * lambda / (a + 1.0);
    // The convergent before `value`, scaled so that the latest denominator is 1.
    let (mut top, mut bottom) = (1.0, 0.0);
    let mut before = (a + 1.0).recip();
    for m in (1..1_000_000).map(f64::from) {
        let after = (a + 2.0 * m + 1.0).recip();
        let shared = m * (b - m) * x * before;
        let numerator = (a + m - 1.0) * (a + b + m - 1.0) * x * before * shared;
        let denominator = m + shared + (a + m) * (lambda + m * (1.0 + y)) * after;
        let scale = (denominator + numerator * bottom).recip();
        let last = value;
        value = (denominator * last + numerator * top) * scale;
        (top, bottom) = (last * scale, scale);
        if (value - last).abs() < 1e-13 * value {
            break;
        }
        before = after;
    }
    value
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stats::assert_close;

    // Reference values: R's qnbinom.
    #[test]
    fn quantiles_match_r() {
        for (shape, mean, want) in [
            (400.0, 5000.0, [4284.0, 5779.0]),
            (4.0, 2.5, [0.0, 11.0]),
            (1e12, 20.0, [8.0, 34.0]),
            (0.3, 40.0, [0.0, 536.0]),
        ] {
            assert_eq!([0.002, 0.998].map(|share| quantile(share, shape, mean)), want);
        }
    }

    // Reference values: the probabilities summed one by one in mpmath at 120 digits.
    #[test]
    fn p_value_matches_high_precision_sums() {
        for (count, shape, mean, want) in [
            (0.0, 2.5, 3.0, 2.785949844889e-01),
            (9.0, 0.02, 3.0, 9.243209088091e-02),
            (3.0, 0.5, 4000.0, 4.890481752647e-02),
            (41.0, 147.5, 49.7, 3.133239888796e-01),
            (1200.0, 300.0, 500.0, 8.298842628416e-49),
            (20000.0, 200.0, 21000.0, 5.110982935755e-01),
            (30.0, 1e12, 20.0, 4.363643505337e-02),
            (5000.0, 1e7, 5200.0, 5.410771186418e-03),
        ] {
            assert_close(p_value(count, shape, mean), want, 1e-9);
        }
    }
}
