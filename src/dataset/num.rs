use std::iter::Sum;
use std::ops::{Add, Mul};

/// A number that is known, unknown, or a withheld count of which only a [`Range`] is known. It
/// takes 8 bytes: a range is kept in the payload of a NaN.
///
/// A sum with an unknown part is unknown, and one with a withheld part is withheld.
#[derive(Clone, Copy, Debug)]
pub struct Num(f64);

/// The whole numbers that a withheld count may be, both ends included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Range {
    pub least: u32,
    pub most: u32,
}

impl Range {
    /// A wider range says next to nothing, and each count in it costs a term in every estimate.
    pub const WIDEST: u32 = 1000;
}

/// A quiet NaN with a bit that no arithmetic sets. Below it: the width, then the least count.
const WITHHELD: u64 = 0x7ffc << 48;

impl Num {
    pub const UNKNOWN: Self = Self(f64::NAN);
    pub const ZERO: Self = Self(0.0);

    pub fn get(self) -> Option<f64> {
        self.is_known().then_some(self.0)
    }

    pub fn is_known(self) -> bool {
        // `is_finite` beside another comparison compiles to several times as many instructions.
        self.0.abs() <= f64::MAX
    }

    /// `Some` only for a withheld count.
    pub fn range(self) -> Option<Range> {
        let bits = self.0.to_bits();
        let (least, width) = (bits as u32, u32::from((bits >> 32) as u16));
        (bits >> 48 == WITHHELD >> 48).then(|| Range { least, most: least + width })
    }

    /// The least and the most that it may be.
    pub fn bounds(self) -> Option<(f64, f64)> {
        let of_range = || self.range().map(|range| (range.least.into(), range.most.into()));
        self.get().map(|value| (value, value)).or_else(of_range)
    }

    /// What is certainly there; `None` if nothing is known.
    pub fn least(self) -> Option<f64> {
        self.bounds().map(|(least, _)| least)
    }

    pub fn is_unknown(self) -> bool {
        self.bounds().is_none()
    }

    #[cold]
    fn plus_range(self, other: Self) -> Self {
        let sum = self.bounds().zip(other.bounds()).map(|(a, b)| (a.0 + b.0, a.1 + b.1));
        match sum.filter(|(_, most)| *most < f64::from(u32::MAX)) {
            Some((least, most)) => Range { least: least as u32, most: most as u32 }.into(),
            None => Self::UNKNOWN,
        }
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

impl From<Range> for Num {
    fn from(Range { least, most }: Range) -> Self {
        match most.checked_sub(least) {
            Some(0) => Self(least.into()),
            Some(width @ ..=Range::WIDEST) => {
                Self(f64::from_bits(WITHHELD | u64::from(width) << 32 | u64::from(least)))
            }
            _ => Self::UNKNOWN,
        }
    }
}

impl Add for Num {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let sum = self.0 + other.0;
        if sum.is_nan() { self.plus_range(other) } else { Self(sum) }
    }
}

/// A multiple of a withheld count is no count, and so is unknown.
impl Mul<f64> for Num {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        self.get().map(|value| value * factor).into()
    }
}

impl Sum for Num {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::ZERO, Add::add)
    }
}

#[test]
fn a_sum_has_the_sum_of_the_ranges_unless_a_part_is_unknown() {
    let under_five = Num::from(Range { least: 0, most: 4 });
    let sum: Num = [under_five, 6.0.into(), under_five].into_iter().sum();
    assert_eq!((sum.get(), sum.range()), (None, Some(Range { least: 6, most: 14 })));
    let too_wide = Num::from(Range { least: 0, most: Range::WIDEST }) + under_five;
    for unknown in [under_five + Num::UNKNOWN, Num::UNKNOWN + under_five, sum * 1.0, too_wide] {
        assert!(unknown.is_unknown());
    }
}
