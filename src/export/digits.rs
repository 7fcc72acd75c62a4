//! Numbers as the digits of an export. Formatting is a large part of its time.

use std::hint::select_unpredictable;

use crate::text::number::POWERS_OF_TEN;

/// The bits above the mantissa, so that a negative value is beyond all others.
fn exponent(value: f64) -> usize {
    (value.to_bits() >> 52) as usize
}

/// The decimal places that leave 11 or 12 digits.
const fn places(exponent: usize) -> usize {
    // 1233/4096 is log10(2).
    (10 - (((exponent as isize - 1023) * 1233) >> 12)) as usize
}

/// The integer nearest to a number below 2³⁸.
fn nearest(number: f64) -> u64 {
    // The last bit makes a half round up, and the sum has no bits left for a fraction.
    (f64::from_bits(number.to_bits() | 1) + (1_u64 << 52) as f64).to_bits() % (1 << 38)
}

/// The double that [`short`] writes.
pub fn rounded(value: f64) -> f64 {
    let round = |power: &f64| (nearest(value.abs() * power) as f64 / power).copysign(value);
    POWERS_OF_TEN.get(places(exponent(value.abs()))).map_or(value, round)
}

/// More than any number takes.
pub type Room = [u8; 32];

/// Writes the fewest digits that read back as `value`, and gives their length: 0 unless finite.
#[inline(always)]
pub fn exact(value: f64, room: &mut Room) -> usize {
    // Data seldom has over eleven digits, and no two such numbers are the same double.
    if rounded(value) == value { short(value, room) } else { any(value, room) }
}

/// Writes at least 11 significant digits, less any trailing zeros, and gives their length. A value
/// that is very small or large is written as [`exact`] does.
#[inline(always)]
pub fn short(value: f64, room: &mut Room) -> usize {
    let [most @ .., _] = room;
    match ordinary(value, most) {
        Some(length) => length,
        None => unusual(value, room),
    }
}

/// Zero, a negative value, or one without a [`Layout`].
#[cold]
#[inline(never)]
fn unusual(value: f64, room: &mut Room) -> usize {
    let [first, rest @ ..] = room;
    if value == 0.0 {
        *first = b'0';
        1
    } else if let Some(length) = ordinary(-value, rest) {
        *first = b'-';
        1 + length
    } else {
        any(rounded(value), room)
    }
}

#[inline(never)]
fn any(value: f64, room: &mut Room) -> usize {
    let (mut whole, mut other) = (itoa::Buffer::new(), zmij::Buffer::new());
    let digits = match value {
        0.0..1e15 if value == (value as i64) as f64 => whole.format(value as i64),
        _ if value.is_finite() => other.format_finite(value),
        _ => "",
    };
    let digits = digits.strip_suffix(".0").unwrap_or(digits);
    room[..digits.len()].copy_from_slice(digits.as_bytes());
    digits.len()
}

/// `None` unless the value is positive and has a [`Layout`].
#[inline(always)]
fn ordinary(value: f64, room: &mut [u8; 31]) -> Option<usize> {
    let (power, layouts) = LAYOUTS.get(exponent(value).wrapping_sub(LEAST_EXPONENT))?;
    // Always twelve digits, so that where they go depends on the places alone.
    let number = nearest(value * power);
    let is_eleven = number < 100_000_000_000;
    let (number, layout) =
        select_unpredictable(is_eleven, (10 * number, &layouts[1]), (number, &layouts[0]));
    let (first, rest) = (number / 100_000_000, (number % 100_000_000) as u32);
    let digits = |four: u32| u64::from(FOUR_DIGITS[four as usize]);
    let (first, second, third) =
        (digits(first as u32), digits(rest / 10_000), digits(rest % 10_000));
    let (front, back) = (first | second << 32, second | third << 32);
    let zeros = match back ^ u64::from_le_bytes([b'0'; 8]) {
        0 => 8 + (first as u32 ^ u32::from_le_bytes([b'0'; 4])).swap_bytes().trailing_zeros() / 8,
        back => back.swap_bytes().trailing_zeros() / 8,
    };
    // All the digits go where the fraction needs them, and then the whole part moves down.
    let start = layout.start % 8;
    room[start..][..8].copy_from_slice(&front.to_le_bytes());
    room[start + 4..][..8].copy_from_slice(&back.to_le_bytes());
    let head = front & layout.whole
        | front.wrapping_mul(layout.shift) & layout.fraction
        | layout.characters;
    room[..8].copy_from_slice(&head.to_le_bytes());
    Some(layout.lengths[zeros as usize].into())
}

/// How twelve digits become text.
#[derive(Clone, Copy)]
struct Layout {
    /// Where the first digit would be, if the point were before it; and the factor that moves it there.
    start: usize,
    shift: u64,
    /// Masks of the first eight bytes on each side of the point, and the point and zeros there.
    whole: u64,
    fraction: u64,
    characters: u64,
    /// For each number of trailing zeros.
    lengths: [u8; 13],
}

impl Layout {
    const fn new(places: usize) -> Self {
        let whole_digits = 12_usize.saturating_sub(places);
        let (point, start) = if places < 12 { (whole_digits, 1) } else { (1, places - 10) };
        let mut characters = [b'0'; 8];
        characters[point] = b'.';
        let (mut lengths, mut zeros) = ([whole_digits as u8; 13], 0);
        while zeros < places && zeros < 13 {
            lengths[zeros] = (start + 12 - zeros) as u8;
            zeros += 1;
        }
        Self {
            start,
            shift: 1 << (8 * start),
            whole: (1 << (8 * whole_digits)) - 1,
            fraction: u64::MAX << (8 * point) << 8,
            characters: u64::from_le_bytes(characters),
            lengths,
        }
    }
}

/// From 2⁻¹³ to below 2²⁰, where the point is among the first eight bytes.
const LEAST_EXPONENT: usize = 1023 - 13;

/// For each exponent, the power of ten to scale by, and the layouts if 12 or 11 digits result.
static LAYOUTS: [(f64, [Layout; 2]); 33] = {
    let (mut all, mut at) = ([(0.0, [Layout::new(12); 2]); _], 0);
    while at < all.len() {
        let places = places(LEAST_EXPONENT + at);
        all[at] = (POWERS_OF_TEN[places], [Layout::new(places), Layout::new(places + 1)]);
        at += 1;
    }
    all
};

/// The text of 0000 to 9999.
static FOUR_DIGITS: [u32; 10_000] = {
    let mut all = [u32::from_le_bytes([b'0'; 4]); _];
    let mut n = 0;
    while n < 10_000 {
        all[n as usize] |= (n / 1000) | (n / 100 % 10) << 8 | (n / 10 % 10) << 16 | (n % 10) << 24;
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
    fn a_half_rounds_up() {
        assert_eq!(result(200_000.0 + 1.0 / 64.0), "200000.01563");
        assert_eq!(result(-200_000.0 - 1.0 / 64.0), "-200000.01563");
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
        fn data_has_the_fewest_digits_that_read_back(digits in 1..17_u32, seed: u64, exponent in -3..12) {
            let value: f64 = format!("1.{}e{exponent}", seed % 10_u64.pow(digits)).parse().unwrap();
            let mut room = Room::default();
            let length = exact(value, &mut room);
            prop_assert_eq!(str::from_utf8(&room[..length]).unwrap(), value.to_string());
        }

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
