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

/// The double that [`short`] writes.
pub fn rounded(value: f64) -> f64 {
    scaled(value.abs())
        .map_or(value, |(digits, places)| (digits as f64 / POWERS[places]).copysign(value))
}

/// A place in a buffer that has room for a whole row. Unlike a `Vec`'s length, it can stay in a
/// register.
pub struct Cursor<'a> {
    pub bytes: &'a mut [u8],
    pub at: usize,
}

impl Cursor<'_> {
    #[inline(always)]
    pub fn put(&mut self, bytes: &[u8]) {
        self.bytes[self.at..][..bytes.len()].copy_from_slice(bytes);
        self.at += bytes.len();
    }
}

/// Writes the fewest digits that read back as `value`, and gives their length.
pub fn exact(value: f64, bytes: &mut [u8]) -> usize {
    let mut out = Cursor { bytes, at: 0 };
    if (0.0..1e15).contains(&value) && value == (value as i64) as f64 {
        out.put(itoa::Buffer::new().format(value as i64).as_bytes());
    } else {
        let mut buffer = zmij::Buffer::new();
        let digits = buffer.format_finite(value).as_bytes();
        out.put(digits.strip_suffix(b".0").unwrap_or(digits));
    }
    out.at
}

/// Writes at least 11 significant digits, less any trailing zeros, and gives their length. A value
/// that is very small or large is written as [`exact`] does.
#[inline(always)]
pub fn short(value: f64, bytes: &mut [u8; 32]) -> usize {
    let Some((number, places)) = scaled(value.abs()) else { return exact(value, bytes) };
    // Always twelve digits, so that where they go depends on the places alone.
    let is_eleven = number < 100_000_000_000;
    let (number, places) =
        (number * if is_eleven { 10 } else { 1 }, places + usize::from(is_eleven));
    let Some(layout) = LAYOUTS.get(places.wrapping_sub(LEAST_PLACES)) else {
        return exact(rounded(value), bytes);
    };
    let (first, both) = (number / 100_000_000, number / 10_000);
    let digits = |four: u64| u64::from(FOUR_DIGITS[four as usize]);
    let (first, second, third) =
        (digits(first), digits(both - 10_000 * first), digits(number - 10_000 * both));
    let (front, back) = (first | second << 32, second | third << 32);
    let zeros = match back {
        0 => 8 + (first as u32).swap_bytes().trailing_zeros() as usize / 8,
        _ => back.swap_bytes().trailing_zeros() as usize / 8,
    };
    let (sign, start) = (usize::from(value < 0.0), layout.start % 8);
    bytes[0] = b'-';
    let text = &mut bytes[sign..];
    // All the digits go where the fraction needs them, and then the whole part moves down.
    text[start..][..8].copy_from_slice(&(front | ZEROS).to_le_bytes());
    text[start + 4..][..8].copy_from_slice(&(back | ZEROS).to_le_bytes());
    let head = front & layout.whole | front << (8 * start) & layout.fraction | layout.characters;
    text[..8].copy_from_slice(&head.to_le_bytes());
    sign + if zeros < places { start + 12 - zeros } else { 12 - places }
}

const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);
/// With fewer, the point is not among the first eight bytes.
const LEAST_PLACES: usize = 5;

/// How twelve digits become text.
#[derive(Clone, Copy)]
struct Layout {
    /// Where the first digit would be, if the point were before it.
    start: usize,
    /// Masks of the first eight bytes on each side of the point, and what turns them into text.
    whole: u64,
    fraction: u64,
    characters: u64,
}

/// For each number of decimal places.
static LAYOUTS: [Layout; POWERS.len() + 1 - LEAST_PLACES] = {
    let mut layouts = [Layout { start: 0, whole: 0, fraction: 0, characters: 0 }; _];
    let mut at = 0;
    while at < layouts.len() {
        let places = LEAST_PLACES + at;
        let whole_digits = 12_usize.saturating_sub(places);
        let (point, start) = if places < 12 { (whole_digits, 1) } else { (1, places - 10) };
        let mut characters = [b'0'; 8];
        characters[point] = b'.';
        layouts[at] = Layout {
            start,
            whole: (1 << (8 * whole_digits)) - 1,
            fraction: u64::MAX << (8 * point) << 8,
            characters: u64::from_le_bytes(characters),
        };
        at += 1;
    }
    layouts
};

/// The digits of 0 to 9,999, one to a byte, the first in the lowest.
static FOUR_DIGITS: [u32; 10_000] = {
    let mut all = [0; _];
    let mut n = 0;
    while n < 10_000 {
        all[n as usize] = (n / 1000) | (n / 100 % 10) << 8 | (n / 10 % 10) << 16 | (n % 10) << 24;
        n += 1;
    }
    all
};

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn result(value: f64) -> String {
        let mut bytes = [0; 32];
        let length = short(value, &mut bytes);
        String::from_utf8(bytes[..length].to_vec()).unwrap()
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
            assert_eq!(result(value), want);
        }
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(5000))]

        #[test]
        fn digits_read_back(mantissa in -10.0..10.0_f64, exponent in -20..20) {
            let value = mantissa * 10_f64.powi(exponent);
            let read: f64 = result(value).parse().unwrap();
            prop_assert!((read - value).abs() <= 5.1e-11 * value.abs());
            prop_assert_eq!(read, rounded(value));
            if (1e-3..1e10).contains(&read.abs()) {
                prop_assert_eq!(result(value), read.to_string());
            }
        }
    }
}
