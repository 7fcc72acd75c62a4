//! The Gamma distribution, at the shapes that real posteriors reach (below 0.01 to above 1e8).
//!
//! statrs gives the tails in the middle range. Its quantiles are inaccurate below shape 0.5 and
//! slow above 1e4, and its density overflows, so those are computed here.

use statrs::function::gamma::{gamma_lr, gamma_ur, ln_gamma};

use super::saddle::ln_poisson;
use super::{Level, Tails, temme};

/// A Gamma distribution with Hirako's letters.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gamma {
    /// α
    pub shape: f64,
    /// β
    pub rate: f64,
}

impl Gamma {
    pub fn from_moments(mean: f64, variance: f64) -> Self {
        Self { shape: mean * mean / variance, rate: mean / variance }
    }

    pub fn mean(self) -> f64 {
        self.shape / self.rate
    }

    pub fn sd(self) -> f64 {
        self.shape.sqrt() / self.rate
    }

    pub fn density(self, x: f64) -> f64 {
        if x <= 0.0 {
            return 0.0;
        }
        self.shape / x * ln_poisson(self.shape, x * self.rate).exp()
    }

    pub fn above(self, x: f64) -> f64 {
        tails(self.shape, x * self.rate).upper
    }

    /// The equal-tailed interval.
    pub fn interval(self, level: Level) -> (f64, f64) {
        let [lower, upper] = quantiles(self.shape, [Side::Lower, Side::Upper], level);
        (lower / self.rate, upper / self.rate)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Lower,
    Upper,
}

/// The tails of Gamma(`shape`, 1) at `x`.
pub fn tails(shape: f64, x: f64) -> Tails {
    if x <= 0.0 {
        Tails::from_lower(0.0)
    } else if x < 1e-8 {
        // statrs rounds a tiny x to 0, where a tiny shape keeps much of its mass.
        let leading = (shape * x.ln() - ln_gamma(shape + 1.0)).exp();
        Tails::from_lower((leading * (1.0 - x * shape / (shape + 1.0))).min(1.0))
    } else if let Some(tails) = temme::tails(shape, x) {
        tails
    } else if x < 1.0 || x <= shape {
        Tails::from_lower(gamma_lr(shape, x).clamp(0.0, 1.0))
    } else {
        Tails::from_upper(gamma_ur(shape, x).clamp(0.0, 1.0))
    }
}

/// Ends of the equal-tailed interval of Gamma(`shape`, 1). Found together, they share some work.
#[inline(always)]
pub fn quantiles<const N: usize>(shape: f64, sides: [Side; N], level: Level) -> [f64; N] {
    let (z, mut ends) = (level.z(), [0.0; N]);
    for (end, side) in ends.iter_mut().zip(sides) {
        *end = cornish_fisher(shape, if side == Side::Lower { -z } else { z });
    }
    // From here on the expansion alone holds 11 digits.
    if shape >= 20.0 * (1.0 + z * z) {
        return ends;
    }
    let ln_norm = ln_gamma(shape);
    std::array::from_fn(|at| refined(shape, ln_norm, ends[at], sides[at], level))
}

/// `ln_norm` is `ln Γ(shape)`.
fn refined(shape: f64, ln_norm: f64, expansion: f64, side: Side, level: Level) -> f64 {
    let (tail, z) = (level.significance() / 2.0, level.z());
    let below = if side == Side::Lower { tail } else { 1.0 - tail };
    let start = if shape >= 0.25 * (1.0 + z * z) {
        expansion
    } else {
        // Near 0 the distribution function is x^shape / shape!.
        let near_zero = ((below.ln() + ln_gamma(shape + 1.0)) / shape).exp();
        if near_zero < 1e-12 {
            return near_zero;
        }
        if side == Side::Upper && shape > 0.2 { expansion.max(near_zero) } else { near_zero }
    };
    halley(shape, ln_norm, start.max(1e-12), below)
}

/// Fisher and Cornish (1960): the quantile as a series in `1/√shape`.
#[inline(always)]
fn cornish_fisher(shape: f64, z: f64) -> f64 {
    let (s, root) = (z * z, shape.sqrt());
    let terms = [
        -z * (((3753.0 * s + 4353.0) * s - 289_517.0) * s - 289_717.0) / 146_966_400.0,
        (((12.0 * s - 243.0) * s - 923.0) * s + 1472.0) / 204_120.0,
        z * ((9.0 * s + 256.0) * s - 433.0) / 38_880.0,
        -((3.0 * s + 7.0) * s - 16.0) / 810.0,
        z * (s - 7.0) / 36.0,
        (s - 1.0) / 3.0,
    ];
    let inverse = root.recip();
    shape + z * root + terms.iter().fold(0.0, |sum, term| sum * inverse + term)
}

/// Finds the point with the share `below` under it by Halley's method, bisecting when a step leaves the bracket.
fn halley(shape: f64, ln_norm: f64, mut x: f64, below: f64) -> f64 {
    let (mut low, mut high) = (0.0, f64::INFINITY);
    for _ in 0..200 {
        let density = ((shape - 1.0) * x.ln() - x - ln_norm).exp();
        // The series shares its costly factor with the density, but blurs a far upper tail.
        let is_small = shape < 20.0 && x < 50.0 && below < 0.999;
        let error =
            if is_small { density * x * lower_series(shape, x) } else { tails(shape, x).lower }
                - below;
        if error > 0.0 {
            high = x
        } else {
            low = x
        }
        let newton = error / density;
        let bend = 0.5 * newton * ((shape - 1.0) / x - 1.0);
        let next = x - newton / (1.0 - bend.clamp(-0.5, 0.5));
        // Convergence is cubic: a step this small leaves an error near 1e-12.
        if (next - x).abs() <= 3e-5 * x {
            return next;
        }
        x = if next > low && next < high {
            next
        } else if high.is_finite() {
            0.5 * (low + high)
        } else {
            2.0 * x
        };
    }
    x
}

/// `Σ xⁿ / (shape·(shape + 1)⋯(shape + n))` (DLMF 8.7.1).
fn lower_series(shape: f64, x: f64) -> f64 {
    let mut term = shape.recip();
    let (mut sum, mut next) = (term, shape);
    while term > 1e-16 * sum {
        next += 1.0;
        term *= x / next;
        sum += term;
    }
    sum
}

#[cfg(test)]
mod tests {
    use statrs::distribution::{Continuous, ContinuousCDF};

    use super::*;
    use crate::stats::assert_close;

    // Reference values: mpmath at 50 digits.
    #[test]
    fn smaller_tail_matches_high_precision_values() {
        for (shape, x, want) in [
            (0.003, 1e-200, 2.5162213018639e-01),
            (0.003, 2.0, 1.4738957181792e-04),
            (0.4, 0.1, 4.3623640529247e-01),
            (7.0, 30.0, 1.1731942002347e-07),
            (20.0, 12.1, 2.2941066372690e-02),
            (20.0, 30.9, 1.5037369409883e-02),
            (150.0, 150.0, 4.8914177025064e-01),
            (150.0, 400.0, 4.0711477635616e-47),
            (2500.0, 2000.0, 2.9491918869835e-27),
            (9e7, 90030000.0, 7.8355140964227e-04),
            (9e7, 89950000.0, 6.7692063636157e-08),
            (1e16, 1.00000002e+16, 2.2750132488089e-02),
        ] {
            let tails = tails(shape, x);
            assert_close(tails.lower.min(tails.upper), want, 1e-9);
        }
    }

    #[test]
    fn quantiles_match_high_precision_values() {
        for (shape, lower, upper) in [
            (0.008, 3.1236759354312e-201, 2.4446189110638e-02),
            (0.3, 3.1856790317392e-06, 1.9002636428388e+00),
            (1.0, 2.5317807984290e-02, 3.6888794541139e+00),
            (4.5, 1.3501947499902e+00, 9.5113838993208e+00),
            (41.0, 2.9422307868455e+01, 5.4468646963984e+01),
            (188.5, 1.6254991785520e+02, 2.1634366410962e+02),
            (600.0, 5.5294494057803e+02, 6.4894913816840e+02),
            (9e7, 8.9981407096202e+07, 9.0018594798104e+07),
        ] {
            let got = Gamma { shape, rate: 1.0 }.interval(Level::default());
            assert_close(got.0, lower, 1e-10);
            assert_close(got.1, upper, 1e-10);
        }
    }

    #[test]
    fn agrees_with_statrs_where_both_hold() {
        for shape in (0..120).map(|step| 0.6 * 1.08_f64.powi(step)) {
            let theirs = statrs::distribution::Gamma::new(shape, 3.0).unwrap();
            let ours = Gamma { shape, rate: 3.0 };
            for coverage in [0.5, 0.95, 0.998, 0.999999] {
                let (lower, upper) = ours.interval(Level::new(coverage).unwrap());
                assert_close(theirs.cdf(lower), (1.0 - coverage) / 2.0, 1e-7);
                assert_close(theirs.sf(upper), (1.0 - coverage) / 2.0, 1e-7);
                assert_close(ours.density(upper), theirs.ln_pdf(upper).exp(), 1e-9);
            }
        }
    }
}
