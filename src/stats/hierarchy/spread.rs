//! The six SDs and the time that drift takes, and the search for them: Newton's method, with the
//! average information for the curvature, as in AI-REML.

use std::array::from_fn;

use super::matrix::{Matrix, dot};

/// The rate of each SD's exponential prior.
const RATE: f64 = 6.0;
/// An SD lies between a tenth of an SMR point and a factor of 7.4. The floor bounds the
/// precisions, and with them the rounding errors.
const VARIANCES: (f64, f64) = (1e-6, 4.0);
/// τ has a log-normal prior around five times the length of the table, with this SD.
const USUAL_DECAY: f64 = 0.2;
const DECAY_SD: f64 = 1.5;
const DECAYS: (f64, f64) = (1e-4, 20.0);

/// The levels, as indices.
pub const PREFECTURE: usize = 0;
pub const AREA: usize = 1;
pub const UNIT: usize = 2;

/// The variances of a level's two effects.
#[derive(Clone, Copy, Debug, Default)]
pub struct Effects {
    pub drifting: f64,
    /// The effect of each period alone.
    pub passing: f64,
}

/// Where the length of the table over τ is among the parameters.
pub const DECAY: usize = 6;
pub const PARAMETERS: usize = 7;

/// The variances by level, the drifting one first; then the decay. 0 for what has dropped out.
#[derive(Clone, Copy, Debug)]
pub struct Spread(pub [f64; PARAMETERS]);

impl Spread {
    /// Where the search starts.
    pub fn first(periods: usize, has_level: [bool; 3]) -> Self {
        let (large, small) = (0.05 * 0.05, 0.02 * 0.02);
        // With one period a level's two effects are one. The passing one stays, since it bounds the
        // weight of a row with very many deaths.
        let (variances, decay) =
            if periods > 1 { ([large, small], USUAL_DECAY) } else { ([0.0, large], 0.0) };
        Self(from_fn(|k| match k {
            DECAY => decay,
            _ if has_level[k / 2] => variances[k % 2],
            _ => 0.0,
        }))
    }

    pub fn of(self, level: usize) -> Effects {
        Effects { drifting: self.0[2 * level], passing: self.0[2 * level + 1] }
    }
}

#[derive(Default)]
pub struct Search {
    /// The last step of each parameter's log.
    steps: [f64; PARAMETERS],
    /// The share of each step that is not taken, which rises when the steps swing.
    caution: [f64; PARAMETERS],
    /// The posterior variance of each log SD, were the others known.
    doubts: [f64; PARAMETERS],
}

/// The slope and the curvature of the log prior, in half the log of parameter `k`.
fn prior(k: usize, value: f64) -> (f64, f64) {
    match k {
        DECAY => (-2.0 * (value / USUAL_DECAY).ln() / DECAY_SD.powi(2), 4.0 / DECAY_SD.powi(2)),
        _ => (1.0 - RATE * value.sqrt(), RATE * value.sqrt()),
    }
}

impl Search {
    /// Moves the parameters toward the mode of their logs. Returns how far off that seemed: in
    /// the log, or in standard errors where that is less.
    ///
    /// `slopes` are those of the log likelihood in half the log of each. `products` are the cross
    /// products of the fitted effects, under the precision of the data.
    pub fn step(
        &mut self,
        Spread(values): &mut Spread,
        slopes: [f64; PARAMETERS],
        products: &Matrix,
    ) -> f64 {
        let bounds = |k: usize| if k == DECAY { DECAYS } else { VARIANCES };
        let gradient: [f64; PARAMETERS] = from_fn(|k| {
            let ascent = slopes[k] + prior(k, values[k]).0;
            let has_room =
                if ascent > 0.0 { values[k] < bounds(k).1 } else { values[k] > bounds(k).0 };
            if values[k] > 0.0 && has_room { ascent } else { 0.0 }
        });
        let is_free = |k: usize| gradient[k] != 0.0;
        let curvature = Matrix::from_fn(PARAMETERS, |k, l| match is_free(k) && is_free(l) {
            true if k == l => {
                2.0 * products.at(k, k) + prior(k, values[k]).1 + (-2.0 * slopes[k]).max(0.0)
            }
            true => 2.0 * products.at(k, l),
            false => f64::from(k == l),
        });
        self.doubts = from_fn(|k| {
            if is_free(k) && k != DECAY { curvature.at(k, k).max(1.0).recip() } else { 0.0 }
        });
        let newton = curvature.inverse().combine(&gradient);
        let mut longest = 0.0_f64;
        for k in (0..PARAMETERS).filter(|&k| is_free(k)) {
            // The likelihood is nearer to a parabola in the variance than in its log.
            let step = (1.0 + 2.0 * newton[k]).clamp(0.1, 10.0).ln();
            let swings = step * self.steps[k] < -0.5 * self.steps[k].powi(2);
            let trust = ((1.0 - self.caution[k]) * if swings { 0.5 } else { 1.25 }).min(1.0);
            (self.caution[k], self.steps[k]) = (1.0 - trust, trust * step);
            values[k] = (values[k] * self.steps[k].exp()).clamp(bounds(k).0, bounds(k).1);
            longest = longest.max(step.abs());
        }
        longest.min(dot(&gradient, &newton).abs().sqrt())
    }

    /// The posterior means of the variances, from their `modes`. A few units leave a long upper
    /// tail, and intervals from the mode alone are too narrow. The factor is exact for an SD with
    /// a Gamma posterior.
    pub fn means(&self, modes: Spread) -> Spread {
        Spread(from_fn(|k| modes.0[k] * (1.0 + self.doubts[k])))
    }
}
