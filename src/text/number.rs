//! Numbers as people read them.

/// Each is exact, which `powi` does not promise.
pub const POWERS_OF_TEN: [f64; 15] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

/// Stands for a number that is not known.
pub const UNKNOWN: &str = "…";

/// With `decimals` places and thousands separated.
pub fn fixed(value: f64, decimals: usize) -> String {
    if value.abs() >= 1e9 {
        return format!("{value:.1e}");
    }
    let digits = format!("{:.decimals$}", value.abs());
    let whole = digits.find('.').unwrap_or(digits.len());
    let mut text = String::new();
    if value < 0.0 && digits.bytes().any(|digit| digit > b'0') {
        text.push('-');
    }
    for (at, digit) in digits.chars().enumerate() {
        if at > 0 && at < whole && (whole - at).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

pub fn count(value: usize) -> String {
    fixed(value as f64, 0)
}

/// With `decimals` places, or more where a small amount would otherwise read as 0.
pub fn amount(value: f64, decimals: usize) -> String {
    let half_step = 0.5 / 10_f64.powi(decimals as i32);
    match value.abs() {
        size if size == 0.0 || size >= 2.0 * half_step => fixed(value, decimals),
        size if size >= 0.2 * half_step => fixed(value, decimals + 1),
        _ => format!("{value:.0e}"),
    }
}

/// In at most `cells` columns, giving up decimals first and then digits.
pub fn within(value: f64, decimals: usize, cells: usize) -> String {
    (0..=decimals)
        .rev()
        .map(|places| fixed(value, places))
        .chain([format!("{value:.0}"), format!("{value:.1e}")])
        .find(|text| text.len() <= cells)
        .unwrap_or_else(|| format!("{value:.0e}"))
}

/// Whole numbers that enclose a range. Where both do not fit in `cells`, the end that says more.
pub fn range_within((least, most): (f64, f64), cells: usize) -> String {
    let (least, most) = (least.floor(), most.ceil());
    let both = format!("{}–{}", fixed(least, 0), fixed(most, 0));
    if both.chars().count() <= cells {
        both
    } else if least == 0.0 {
        format!("<{}", within(most + 1.0, 0, cells.saturating_sub(1)))
    } else {
        format!("{}+", within(least, 0, cells.saturating_sub(1)))
    }
}

pub fn signed(value: f64, decimals: usize) -> String {
    let text = fixed(value, decimals);
    if value > 0.0 && text.bytes().any(|digit| digit > b'0') { format!("+{text}") } else { text }
}

/// Excess deaths, marked as in the Shizuoka guide.
pub fn excess(value: f64) -> String {
    let mark = if value > 0.0 {
        "▲"
    } else if value < 0.0 {
        "▽"
    } else {
        ""
    };
    format!("{mark}{}", fixed(value.abs(), usize::from(value.abs() < 9_999.0)))
}

pub fn p_value(p: f64) -> String {
    match p {
        _ if p >= 0.1 => format!("{p:.2}"),
        _ if p >= 0.00095 => format!("{p:.3}"),
        _ if p >= 1e-99 => format!("{p:.0e}"),
        _ => "<1e-99".to_owned(),
    }
}

/// Without exponents, as prose and print have it.
pub fn plain_p_value(p: f64) -> String {
    if p < 0.001 { "< 0.001".to_owned() } else { p_value(p) }
}

/// `p = 0.24`, or `p < 0.001`.
pub fn stated(letter: &str, p: f64) -> String {
    format!("{letter} {}{}", if p < 0.001 { "" } else { "= " }, plain_p_value(p))
}

/// A share that never rounds to certainty.
pub fn percent(share: f64) -> String {
    match share {
        _ if share < 0.005 => "<1%".to_owned(),
        _ if share >= 0.995 => ">99%".to_owned(),
        _ => format!("{:.0}%", 100.0 * share),
    }
}

/// With no more decimals than it needs, up to six.
pub fn short(value: f64) -> String {
    let text = fixed(value, 6);
    if text.contains('e') {
        text
    } else {
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    }
}

pub fn or_unknown(value: Option<f64>, show: impl Fn(f64) -> String) -> String {
    value.map_or_else(|| UNKNOWN.to_owned(), show)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_never_tells_a_falsehood() {
        assert_eq!(fixed(19682.04, 1), "19,682.0");
        assert_eq!(fixed(-0.01, 1), "0.0");
        assert_eq!(amount(0.06, 1), "0.06");
        assert_eq!(amount(0.0004, 1), "4e-4");
        assert_eq!(percent(0.9999), ">99%");
        assert_eq!([0.00099, 0.001].map(|p| stated("p", p)), ["p < 0.001", "p = 0.001"]);
        assert_eq!(within(2512.34, 1, 5), "2,512");
        assert_eq!(short(100.0), "100");
        assert_eq!([9, 5].map(|cells| range_within((62.9, 104.1), cells)), ["62–105", "62+"]);
        assert_eq!(range_within((0.0, 1238.0), 5), "<1239");
    }
}
