//! The log likelihood ratio of a window, and bounds on it that need no logarithm.

use super::Direction;
use crate::stats::Counts;

pub const EMPTY: Counts = Counts { deaths: 0.0, expected: 0.0 };

/// The data, or one replicate.
pub struct Table {
    /// Unweighted.
    pub deaths: Vec<f64>,
    /// As the llr takes them: weighted, with the expected deaths rescaled to `total`.
    pub units: Vec<Counts>,
    pub total: f64,
}

impl Table {
    /// The llr of `window`, if it lies in `direction` and above `floor`.
    #[inline]
    pub fn above(&self, floor: f64, window: Counts, direction: Direction) -> Option<f64> {
        let excess = direction.excess(window);
        let rest = self.rest(window);
        // The two ceilings, multiplied out.
        let (inside, outside) = (spread(window), spread(rest));
        // The sign is kept in the square: a branch on it alone would be a coin toss.
        if excess * excess.abs() * (inside + outside) <= floor * inside * outside {
            return None;
        }
        // The whole region differs from its expectation by rounding alone.
        if rest.expected <= 1e-12 * self.total {
            return None;
        }
        Some(deviance(window) + deviance(rest)).filter(|&llr| llr > floor)
    }

    /// No subset of some units has a higher llr. `sum` holds their counts, `ceilings` the sum of
    /// their [`ceiling`]s, and `gaps` that of their distances from expectation.
    pub fn ceiling_of_subsets(&self, sum: Counts, ceilings: f64, gaps: f64) -> f64 {
        ceilings + gaps * gaps / spread(self.rest(sum))
    }

    fn rest(&self, window: Counts) -> Counts {
        Counts {
            deaths: (self.total - window.deaths).max(0.0),
            expected: (self.total - window.expected).max(0.0),
        }
    }
}

pub fn add(a: Counts, b: Counts) -> Counts {
    Counts { deaths: a.deaths + b.deaths, expected: a.expected + b.expected }
}

/// `o·ln(o/e) − o + e`. The llr is this for the window plus this for the rest. It is convex and
/// grows in proportion to the counts, so a window has no more of it than its members together.
fn deviance(Counts { deaths, expected }: Counts) -> f64 {
    let excess = deaths - expected;
    if deaths > 1e-15 * expected { deaths * (excess / expected).ln_1p() - excess } else { expected }
}

/// At least the [`deviance`], and close to it near expectation.
pub fn ceiling(counts: Counts) -> f64 {
    (counts.deaths - counts.expected).powi(2) / spread(counts)
}

fn spread(Counts { deaths, expected }: Counts) -> f64 {
    expected + if deaths < expected { deaths } else { expected }
}
