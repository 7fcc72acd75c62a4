//! Numbers as the digits of an export. Formatting is a large part of its time.

const POWERS: [f64; 16] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/// A positive value of ordinary size as an integer of 11 or 12 digits, and its decimal places.
fn scaled(value: f64) -> Option<(u64, usize)> {
    let binary_exponent = (value.to_bits() >> 52) as i32 - 1023;
    // 1233/4096 is log10(2).
    let places = usize::try_from(10 - ((binary_exponent * 1233) >> 12)).ok()?;
    Some(((value * POWERS.get(places)? + 0.5) as i64 as u64, places))
}

/// The double that [`result`] writes.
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

/// At least 11 significant digits, less any trailing zeros.
pub fn result(value: f64, out: &mut Vec<u8>) {
    let Some((digits, places)) = scaled(value.abs()) else {
        return exact(value, out);
    };
    if value < 0.0 {
        out.push(b'-');
    }
    // All 16 places are handled in a register: loops over them mispredict on every number.
    let bytes = u128::from(eight_digits(digits / 100_000_000))
        | u128::from(eight_digits(digits % 100_000_000)) << 64;
    let point = 16 - places;
    let start = (bytes.trailing_zeros() as usize / 8).min(point - 1);
    let decimals = (16 - bytes.leading_zeros() as usize / 8).saturating_sub(point);
    let from = |place: usize| {
        (bytes | u128::from_le_bytes([b'0'; 16])).unbounded_shr(8 * place as u32).to_le_bytes()
    };
    let whole_end = out.len() + point - start;
    out.extend_from_slice(&from(start));
    out.truncate(whole_end);
    out.push(b'.');
    out.extend_from_slice(&from(point));
    out.truncate(whole_end + decimals + usize::from(decimals > 0));
}

/// One digit to a byte, the first in the lowest. Each step divides every lane at once, by
/// multiplying: 10486/2²⁰ is 1/100, and 103/2¹⁰ is 1/10.
fn eight_digits(number: u64) -> u64 {
    let fours = (number / 10_000) | ((number % 10_000) << 32);
    let hundreds = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let twos = hundreds | ((fours - 100 * hundreds) << 16);
    let tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | ((twos - 10 * tens) << 8)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn text(write: fn(f64, &mut Vec<u8>), value: f64) -> String {
        let mut out = Vec::new();
        write(value, &mut out);
        String::from_utf8(out).unwrap()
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
