//! The ratio of two SMRs, with the exact interval that conditions on the sum of their deaths.

use super::{Counts, Level, negbin};

#[derive(Clone, Copy, Debug)]
pub struct Ratio {
    /// `None` where the second has no deaths, and so is the upper end.
    pub value: Option<f64>,
    pub lower: f64,
    pub upper: Option<f64>,
}

/// `None` where neither has a death.
pub fn of(first: Counts, second: Counts, level: Level) -> Option<Ratio> {
    let (scale, has_second) = (second.expected / first.expected, second.deaths > 0.0);
    (first.deaths > 0.0 || has_second).then(|| Ratio {
        value: has_second.then(|| first.ratio() / second.ratio()),
        lower: scale * least_odds(first.deaths, second.deaths, level),
        upper: has_second.then(|| scale / least_odds(second.deaths, first.deaths, level)),
    })
}

/// Clopper and Pearson's lower limit, as odds. `hits` or more among all the trials is the same
/// event as at most `misses` before the last hit, which is negative binomial.
fn least_odds(hits: f64, misses: f64, level: Level) -> f64 {
    if hits == 0.0 {
        return 0.0;
    }
    let mut inside = (hits / (misses + 0.5)).ln();
    let mut outside = inside - 40.0;
    for _ in 0..60 {
        let middle = 0.5 * (inside + outside);
        if negbin::p_value(misses, hits, hits / middle.exp()) < level.significance() {
            outside = middle
        } else {
            inside = middle
        }
    }
    inside.exp()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stats::assert_close;

    // Reference values: R's poisson.test(c(d1, d2), c(e1, e2)). An infinite end is written as 0.
    #[test]
    fn the_interval_is_that_of_the_exact_conditional_test() {
        for (d1, e1, d2, e2, lower, upper) in [
            (195.0, 201.0, 131.0, 174.7, 1.0315172624e+00, 1.6270276751e+00),
            (11.0, 800.0, 23.0, 3011.0, 7.9220508583e-01, 3.8438627404e+00),
            (0.0, 2.0, 3.0, 1.0, 0.0000000000e+00, 1.2099759467e+00),
            (4.0, 1.0, 0.0, 2.0, 1.3202480387e+00, 0.0000000000e+00),
            (2000000.0, 2000000.0, 1000000.0, 1100000.0, 1.0973621023e+00, 1.1026447616e+00),
        ] {
            let (first, second) =
                (Counts { deaths: d1, expected: e1 }, Counts { deaths: d2, expected: e2 });
            let ratio = of(first, second, Level::default()).unwrap();
            assert_close(ratio.lower, lower, 1e-8);
            assert_eq!(ratio.upper.is_some(), d2 > 0.0);
            assert_close(ratio.upper.unwrap_or(0.0), upper, 1e-8);
        }
    }
}
