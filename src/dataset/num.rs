use std::iter::Sum;
use std::ops::{Add, Mul};

/// A number that may be unknown: `Option<f64>` in half the memory. A sum or a product with an
/// unknown part is unknown.
#[derive(Clone, Copy, Debug)]
pub struct Num(f64);

impl Num {
    pub const UNKNOWN: Self = Self(f64::NAN);
    pub const ZERO: Self = Self(0.0);

    pub fn get(self) -> Option<f64> {
        self.0.is_finite().then_some(self.0)
    }

    pub fn is_known(self) -> bool {
        self.0.is_finite()
    }
}

impl Default for Num {
    fn default() -> Self {
        Self::UNKNOWN
    }
}

impl From<f64> for Num {
    fn from(value: f64) -> Self {
        Self(value)
    }
}

impl From<Option<f64>> for Num {
    fn from(value: Option<f64>) -> Self {
        value.map_or(Self::UNKNOWN, Self)
    }
}

impl Add for Num {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Mul<f64> for Num {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor)
    }
}

impl Sum for Num {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::ZERO, Add::add)
    }
}
