//! From what the other rows say of a ratio, to a Gamma prior and a test of the deaths.

use std::f64::consts::SQRT_2;

use statrs::function::erf::erfc;

use super::Test;
use crate::stats::gamma::Gamma;
use crate::stats::{Counts, negbin};

/// Beyond this variance of the log, the Gamma with the same moments piles up at 0. A row without
/// deaths would get an interval of no width, so the shape falls no further.
const WIDE: f64 = 1.0;

/// The distribution of a ratio, by the mean and the variance of its log.
#[derive(Clone, Copy, Debug)]
pub struct LogNormal {
    pub location: f64,
    pub variance: f64,
}

impl LogNormal {
    pub fn ln_mean(self) -> f64 {
        self.location + 0.5 * self.variance
    }

    pub fn widened(self, variance: f64) -> Self {
        Self { variance: self.variance + variance, ..self }
    }

    /// `None` if one SD spans a factor of over 100, or if rounding has left nothing of it.
    pub fn if_informative(self) -> Option<Self> {
        ((0.0..21.0).contains(&self.variance) && self.location.abs() < 150.0).then_some(self)
    }

    /// With the same mean and variance.
    pub fn gamma(self) -> Gamma {
        let shape = self.variance.min(WIDE).exp_m1().recip();
        Gamma { shape, rate: shape * (-self.ln_mean().min(200.0)).exp() }
    }
}

/// Deaths, and the negative binomial that predicts them.
#[derive(Clone, Copy, Debug)]
pub struct Prediction {
    /// Of a range, the count that is nearest to the prediction.
    deaths: f64,
    expected: f64,
    mean: f64,
    shape: f64,
    /// Whether a range holds the prediction.
    is_within_range: bool,
    /// Of the log of the predicted ratio.
    variance: f64,
    /// The part of that log which is the area's own.
    area_effect: f64,
}

impl Prediction {
    /// The deaths lie between those of `least` and `most`.
    pub fn new(least: Counts, most: f64, ratio: LogNormal, area_effect: f64) -> Self {
        let prior = ratio.gamma();
        let mean = prior.mean() * least.expected;
        Self {
            deaths: mean.max(least.deaths).min(most),
            expected: least.expected,
            mean,
            shape: prior.shape,
            is_within_range: least.deaths < most && (least.deaths..=most).contains(&mean),
            variance: ratio.variance,
            area_effect,
        }
    }

    /// Its q-value is yet to be adjusted.
    pub fn test(&self) -> Test {
        let p = if self.is_within_range { 1.0 } else { self.p_value() };
        let (observed, predicted) = (self.deaths / self.expected, self.mean / self.expected);
        Test { p, q: p, is_high: observed > predicted, observed, predicted }
    }

    /// How far the deaths lie from the prediction without the area's own effect. Where a disaster
    /// strikes most of an area, that effect follows it, and the town that was spared would seem
    /// the most extreme.
    pub fn extremity(&self) -> f64 {
        negbin::deviance(self.deaths, self.shape, self.mean * (-self.area_effect).exp())
    }

    fn p_value(&self) -> f64 {
        let p = negbin::p_value(self.deaths, self.shape, self.mean);
        if self.variance <= WIDE {
            return p;
        }
        // The Gamma is now narrower than the log-normal, which must agree before anything is found.
        let deaths = self.deaths + 0.5;
        let gap = (deaths / self.mean).ln() + 0.5 * self.variance;
        p.max(erfc(gap.abs() / (self.variance + deaths.recip()).sqrt() / SQRT_2))
    }
}
