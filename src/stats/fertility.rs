//! The Beta–binomial model of a birth rate (Saeki on TFR).

use super::Counts;
use super::prior::{Moments, NO_SPREAD};

/// Births to the women of one age band, and their person-years.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Births {
    pub births: f64,
    pub women: f64,
}

/// An estimated rate.
#[derive(Clone, Copy, Debug)]
pub struct Rate {
    pub mean: f64,
    pub variance: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Beta {
    pub a: f64,
    pub b: f64,
}

impl Births {
    /// `None` without women.
    pub fn raw(self) -> Option<Rate> {
        (self.women > 0.0).then(|| {
            let mean = self.births / self.women;
            Rate { mean, variance: mean * (1.0 - mean) / self.women }
        })
    }
}

impl Beta {
    /// The moment prior of a group, if it gives one.
    pub fn fit(units: impl Iterator<Item = Births>) -> Option<Self> {
        let used: Vec<Counts> = units
            .filter(|unit| unit.women > 0.0)
            .map(|unit| Counts { deaths: unit.births, expected: unit.women })
            .collect();
        let Moments { mean, variance } = Moments::of(&used);
        let widest = mean * (1.0 - mean);
        (used.len() >= 2 && variance > NO_SPREAD * mean * mean && variance < widest).then(|| {
            let strength = widest / variance - 1.0;
            Self { a: mean * strength, b: (1.0 - mean) * strength }
        })
    }

    pub fn update(self, data: Births) -> Self {
        Self { a: self.a + data.births, b: self.b + (data.women - data.births) }
    }

    pub fn rate(self) -> Rate {
        let strength = self.a + self.b;
        let mean = self.a / strength;
        Rate { mean, variance: mean * (1.0 - mean) / (strength + 1.0) }
    }
}
