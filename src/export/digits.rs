//! Numbers as the digits of an export. Formatting is a large part of its time.

const POWERS: [f64; 15] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

/// A positive value of ordinary size as an integer of 11 or 12 digits, and its decimal places.
fn scaled(value: f64) -> Option<(u64, usize)> {
    let binary_exponent = (value.to_bits() >> 52) as i32 - 1023;
    // 1233/4096 is log10(2).
    let places = usize::try_from(10 - ((binary_exponent * 1233) >> 12)).ok()?;
    Some(((value * POWERS.get(places)? + 0.5) as i64 as u64, places))
}

/// The double that a [`Short`] writes.
pub fn rounded(value: f64) -> f64 {
    scaled(value.abs())
        .map_or(value, |(digits, places)| (digits as f64 / POWERS[places]).copysign(value))
}

/// The fewest digits that read back as `value`.
pub fn exact(value: f64, out: &mut Vec<u8>) {
    if (0.0..1e15).contains(&value) && value == (value as u64) as f64 {
        return out.extend_from_slice(itoa::Buffer::new().format(value as u64).as_bytes());
    }
    let mut buffer = zmij::Buffer::new();
    let digits = buffer.format_finite(value).as_bytes();
    out.extend_from_slice(digits.strip_suffix(b".0").unwrap_or(digits));
}

/// A number of ordinary size, to at least 11 significant digits, less any trailing zeros.
///
/// It is made in a register and written later, so that the processor can work on all the numbers
/// of a row at once.
#[derive(Clone, Copy)]
pub struct Short {
    text: [u8; 16],
    length: u8,
    is_negative: bool,
}

impl Short {
    /// `None` for 0, and for a value so small or large that it needs [`exact`].
    #[inline(always)]
    pub fn new(value: f64) -> Option<Self> {
        let (number, places) = scaled(value.abs())?;
        // The digits fill the last 12 of 16 bytes, so the whole part can move down for the point.
        let digits = twelve_digits(number) << 32;
        let point = 15 - places;
        let Layout { whole, fraction, characters } = LAYOUTS[places];
        let spaced = (digits >> 8 & whole) | (digits & fraction);
        let start = (3 + usize::from(number < 100_000_000_000)).min(point - 1);
        let end = (16 - spaced.leading_zeros() as usize / 8).max(point);
        Some(Self {
            text: ((spaced | characters) >> (8 * start)).to_le_bytes(),
            length: (end - start) as u8,
            is_negative: value < 0.0,
        })
    }

    #[inline]
    pub fn write(&self, out: &mut Vec<u8>) {
        if self.is_negative {
            out.push(b'-');
        }
        let end = out.len() + usize::from(self.length);
        out.extend_from_slice(&self.text);
        out.truncate(end);
    }
}

/// Masks of the bytes on each side of the point, and what turns the digits into text.
#[derive(Clone, Copy)]
struct Layout {
    whole: u128,
    fraction: u128,
    characters: u128,
}

/// For each number of decimal places.
static LAYOUTS: [Layout; POWERS.len()] = {
    let mut layouts = [Layout { whole: 0, fraction: 0, characters: 0 }; POWERS.len()];
    let mut places = 0;
    while places < layouts.len() {
        let point = 15 - places;
        let mut characters = [b'0'; 16];
        characters[point] = b'.';
        let whole = (1 << (8 * point)) - 1;
        layouts[places] =
            Layout { whole, fraction: !whole << 8, characters: u128::from_le_bytes(characters) };
        places += 1;
    }
    layouts
};

/// One digit to a byte, the first in the lowest. No division waits for another.
fn twelve_digits(number: u64) -> u128 {
    let [first, second, third] = [number / 1_000_000_000, number / 1_000_000, number / 1000];
    let triples = [first, second - 1000 * first, third - 1000 * second, number - 1000 * third];
    let [a, b, c, d] = triples.map(|triple| u128::from(TRIPLES[triple as usize % TRIPLES.len()]));
    a | b << 24 | c << 48 | d << 72
}

/// The three digits of 0 to 999. The length is a power of two, which spares a bounds check.
static TRIPLES: [u32; 1024] = {
    let mut triples = [0; 1024];
    let mut number = 0;
    while number < 1000 {
        triples[number as usize] = (number / 100) | (number / 10 % 10) << 8 | (number % 10) << 16;
        number += 1;
    }
    triples
};

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn text(write: fn(f64, &mut Vec<u8>), value: f64) -> String {
        let mut out = Vec::new();
        write(value, &mut out);
        String::from_utf8(out).unwrap()
    }

    fn result(value: f64, out: &mut Vec<u8>) {
        match Short::new(value) {
            Some(short) => short.write(out),
            None => exact(value, out),
        }
    }

    #[test]
    fn results_are_short_where_they_can_be() {
        for (value, want) in [
            (0.0, "0"),
            (100.0, "100"),
            (6030.0 - 6067.19, "-37.19"),
            (0.00025, "0.00025"),
            (0.999999999999999, "1"),
            (1e-39, "1e-39"),
            (5e10, "50000000000"),
        ] {
            assert_eq!(text(result, value), want);
        }
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(5000))]

        #[test]
        fn digits_read_back(mantissa in -10.0..10.0_f64, exponent in -20..20) {
            let value = mantissa * 10_f64.powi(exponent);
            let read: f64 = text(result, value).parse().unwrap();
            prop_assert!((read - value).abs() <= 5.1e-11 * value.abs());
            prop_assert_eq!(read, rounded(value));
            prop_assert_eq!(text(exact, value).parse::<f64>().unwrap(), value);
        }
    }
}
