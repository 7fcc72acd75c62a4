//! Pure functions on numbers. Ratios are on the scale of 1 here; docs/methods.md has the formulas.

mod beta;
pub mod compare;
pub mod fdr;
pub mod fertility;
pub mod funnel;
pub mod gamma;
pub mod hierarchy;
mod mle;
mod negbin;
pub mod peers;
pub mod poisson;
pub mod prior;
#[cfg(test)]
mod properties;
pub mod ratio;
mod saddle;
pub mod scan;
pub mod split;
mod temme;
pub mod withheld;

use statrs::distribution::{ContinuousCDF, Normal};

/// A municipality's deaths, and the deaths expected at the standard's rates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Counts {
    /// Observed deaths, a whole number.
    pub deaths: f64,
    /// Expected deaths, above 0.
    pub expected: f64,
}

impl Counts {
    pub fn ratio(self) -> f64 {
        self.deaths / self.expected
    }

    pub fn total(units: &[Counts]) -> Counts {
        Counts {
            deaths: units.iter().map(|unit| unit.deaths).sum(),
            expected: units.iter().map(|unit| unit.expected).sum(),
        }
    }
}

/// The two sides of a distribution at a point. The smaller keeps its relative accuracy.
#[derive(Clone, Copy, Debug)]
pub struct Tails {
    pub lower: f64,
    pub upper: f64,
}

impl Tails {
    fn from_lower(lower: f64) -> Self {
        Self { lower, upper: 1.0 - lower }
    }

    fn from_upper(upper: f64) -> Self {
        Self { lower: 1.0 - upper, upper }
    }
}

/// A two-sided confidence level.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Level {
    coverage: f64,
    z: f64,
}

impl Level {
    /// `None` unless `coverage` lies from 0.5 to 0.999999.
    pub fn new(coverage: f64) -> Option<Self> {
        (0.5..=0.999_999).contains(&coverage).then(|| Self::unchecked(coverage))
    }

    fn unchecked(coverage: f64) -> Self {
        let z = Normal::standard().inverse_cdf(0.5 + coverage / 2.0);
        Self { coverage, z }
    }

    /// The wide limit of a funnel plot.
    pub fn alarm() -> Self {
        Self::unchecked(0.998)
    }

    pub fn coverage(self) -> f64 {
        self.coverage
    }

    /// A p-value below this is significant.
    pub fn significance(self) -> f64 {
        1.0 - self.coverage
    }

    pub fn z(self) -> f64 {
        self.z
    }
}

impl Default for Level {
    fn default() -> Self {
        Self::unchecked(0.95)
    }
}

#[cfg(test)]
#[track_caller]
pub fn assert_close(got: f64, want: f64, tolerance: f64) {
    assert!((got - want).abs() <= tolerance * want.abs(), "{got:e} is not {want:e}");
}
