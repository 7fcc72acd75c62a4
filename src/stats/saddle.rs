//! The pieces of Loader's saddle-point densities (2000), which stay accurate at any shape.

use std::f64::consts::TAU;
use std::sync::LazyLock;

use statrs::function::gamma::ln_gamma;

/// `t − ln(1 + t)`. The caller passes `1 + t` too, since it loses digits near `t = −1`.
pub fn log_gap(t: f64, one_plus_t: f64) -> f64 {
    if t.abs() > 0.1 {
        return t - one_plus_t.ln();
    }
    // ln(1 + t) = 2·atanh(v), whose first term cancels exactly.
    const ODD: [f64; 6] = [1.0 / 13.0, 1.0 / 11.0, 1.0 / 9.0, 1.0 / 7.0, 1.0 / 5.0, 1.0 / 3.0];
    let v = t / (2.0 + t);
    let series = ODD.iter().fold(0.0, |sum, odd| sum * v * v + odd);
    v * (t - 2.0 * v * v * series)
}

/// `ln n!` less Stirling's approximation of it.
pub fn stirling_error(n: f64) -> f64 {
    fn by_definition(n: f64) -> f64 {
        ln_gamma(n + 1.0) - (n + 0.5) * n.ln() + n - 0.5 * TAU.ln()
    }
    static OF_COUNTS: LazyLock<[f64; 10]> =
        LazyLock::new(|| std::array::from_fn(|count| by_definition(count as f64)));
    if n < 10.0 {
        return if n == f64::from(n as u8) { OF_COUNTS[n as usize] } else { by_definition(n) };
    }
    const SERIES: [f64; 5] = [1.0 / 1188.0, -1.0 / 1680.0, 1.0 / 1260.0, -1.0 / 360.0, 1.0 / 12.0];
    let inverse = n.recip();
    inverse * SERIES.iter().fold(0.0, |sum, term| sum * inverse * inverse + term)
}

/// `ln(mean^count · e^−mean / count!)`, for any real `count ≥ 0` and `mean > 0`.
pub fn ln_poisson(count: f64, mean: f64) -> f64 {
    if count == 0.0 {
        return -mean;
    }
    let deviance = count * log_gap((mean - count) / count, mean / count);
    -deviance - stirling_error(count) - 0.5 * (TAU * count).ln()
}
