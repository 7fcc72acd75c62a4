//! The negative binomial: a Poisson count whose mean is drawn from a Gamma prior.
//!
//! statrs's Beta function is wrong at the large shapes of a tight prior, so it is not used.

use std::f64::consts::TAU;

use super::beta::{self, Fraction};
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

/// A count, and the negative binomial that it is held against.
#[derive(Clone, Copy)]
pub struct Test {
    pub count: f64,
    pub shape: f64,
    pub mean: f64,
}

/// Twice the smaller tail of `count`, at most 1.
pub fn p_value(count: f64, shape: f64, mean: f64) -> f64 {
    two_sided(tails(count, shape, mean))
}

/// The same as [`p_value`] of each, in less time.
pub fn p_values(tests: &[Test]) -> Vec<f64> {
    let (fours, rest) = tests.as_chunks::<4>();
    let mut p_values = Vec::with_capacity(tests.len());
    for four in fours {
        let values = beta::four_values(four.map(Test::fraction));
        p_values.extend(four.iter().zip(values).map(|(test, value)| two_sided(test.tails(value))));
    }
    p_values.extend(rest.iter().map(|test| p_value(test.count, test.shape, test.mean)));
    p_values
}

fn two_sided((at_most, at_least): (f64, f64)) -> f64 {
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
fn tails(count: f64, shape: f64, mean: f64) -> (f64, f64) {
    let test = Test { count, shape, mean };
    test.tails(test.fraction().value())
}

impl Test {
    /// The chances of a success and of a failure, and whether the fraction is that of the lower
    /// tail. It converges quickly on one side only; the other tail is the complement.
    #[inline(always)]
    fn chances(self) -> (f64, f64, bool) {
        let Self { count, shape, mean } = self;
        let (p, q) = (shape / (shape + mean), mean / (shape + mean));
        (p, q, (count + 2.0) * p < (shape + 1.0) * q)
    }

    fn fraction(self) -> Fraction {
        let ((p, q, is_lower), next) = (self.chances(), self.count + 1.0);
        if is_lower {
            Fraction { a: self.shape, b: next, x: p, y: q }
        } else {
            Fraction { a: next, b: self.shape, x: q, y: p }
        }
    }

    /// From the value of its fraction.
    #[inline(always)]
    fn tails(self, fraction: f64) -> (f64, f64) {
        let (Self { count, shape, mean }, (_, q, is_lower)) = (self, self.chances());
        let mass = ln_pmf(count, shape, mean).exp();
        let tail = mass * q * (shape + count) / fraction;
        if is_lower { (tail, 1.0 - tail + mass) } else { (1.0 - tail, tail + mass) }
    }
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
