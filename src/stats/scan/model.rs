//! The null hypothesis: how units are weighted, and how tables without a cluster are drawn.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rand_distr::{Binomial, Distribution, Gamma};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{Null, Table};
use crate::stats::prior::{self, Estimator, Fit};
use crate::stats::withheld::Group;
use crate::stats::{Counts, negbin};

/// No unit's deaths count for more than they would at this tail of its own distribution.
const TAIL: f64 = 0.002;

/// φ, the variance of the true ratios over their squared mean.
pub fn dispersion(units: &[Counts], null: Null) -> f64 {
    match (null == Null::Dispersed)
        .then(|| prior::fit(&Group::new(units.to_vec(), Vec::new()), Estimator::Mle))
    {
        Some(Fit::Prior(gamma)) => gamma.shape.recip(),
        _ => 0.0,
    }
}

pub struct Model {
    /// Rescaled to the region's deaths.
    pub expected: Vec<f64>,
    deaths: f64,
    weights: Vec<f64>,
    /// The fewest and the most deaths that count, for each unit. None under the Poisson null.
    limits: Vec<[f64; 2]>,
    weighted_expected: f64,
    /// Of the true ratios; `None` where they are all 1.
    ratios: Option<Gamma<f64>>,
}

impl Model {
    /// `None` where there is nothing to compare: no deaths, or one unit.
    pub fn new(units: &[Counts], null: Null) -> Option<Self> {
        let total = Some(Counts::total(units)).filter(|sum| sum.deaths > 0.0 && units.len() > 1)?;
        let expected: Vec<f64> = units.iter().map(|unit| unit.expected * total.ratio()).collect();
        let dispersion = dispersion(units, null);
        let weights: Vec<f64> = expected.iter().map(|e| (1.0 + dispersion * e).recip()).collect();
        let shape = dispersion.recip().min(1e12);
        let limits =
            |&mean: &f64| [TAIL, 1.0 - TAIL].map(|share| negbin::quantile(share, shape, mean));
        Some(Self {
            limits: expected.iter().filter(|_| null == Null::Dispersed).map(limits).collect(),
            weighted_expected: weights.iter().zip(&expected).map(|(w, e)| w * e).sum(),
            ratios: Gamma::new(dispersion.recip(), dispersion).ok().filter(|_| dispersion > 0.0),
            deaths: total.deaths,
            expected,
            weights,
        })
    }

    pub fn table(&self, mut deaths: Vec<f64>) -> Table {
        deaths
            .iter_mut()
            .zip(&self.limits)
            .for_each(|(deaths, &[least, most])| *deaths = deaths.max(least).min(most));
        let total: f64 = self.weights.iter().zip(&deaths).map(|(w, o)| w * o).sum();
        let scale = total / self.weighted_expected;
        let weighted = |((weight, deaths), expected): ((&f64, &f64), &f64)| Counts {
            deaths: weight * deaths,
            expected: weight * expected * scale,
        };
        let units = self.weights.iter().zip(&deaths).zip(&self.expected).map(weighted).collect();
        Table { deaths, units, total }
    }

    /// Draws a true ratio for each unit, then deals out the region's deaths. Each replicate has
    /// its own stream, so the threads that draw them do not matter.
    pub fn replicate(&self, seed: u64, number: u32) -> Table {
        let mut stream = ChaCha8Rng::seed_from_u64(seed);
        stream.set_stream(number.into());
        let random = &mut Xoshiro256PlusPlus::from_rng(&mut stream);
        let mut cells: Vec<f64> = match self.ratios {
            // A tiny shape can round every ratio to 0.
            Some(ratios) => {
                self.expected.iter().map(|e| e * ratios.sample(random).max(1e-200)).collect()
            }
            None => self.expected.clone(),
        };
        // Each unit's share of itself and those before it; the first has all of its own.
        let mut sum = 0.0;
        for cell in &mut cells {
            sum += *cell;
            *cell /= sum;
        }
        let mut left = self.deaths.round() as u64;
        for cell in cells.iter_mut().rev() {
            let drawn = Binomial::new(left, *cell).map_or(0, |deaths| deaths.sample(random));
            left -= drawn;
            *cell = drawn as f64;
        }
        self.table(cells)
    }
}
