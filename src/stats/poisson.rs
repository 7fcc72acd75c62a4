//! Exact inference on a Poisson count.

use std::cell::Cell;

use super::gamma::{Side, quantiles, tails};
use super::{Counts, Level};

/// Twice the smaller tail of the deaths under Poisson(expected), at most 1.
pub fn p_value(Counts { deaths, expected }: Counts) -> f64 {
    // The tail that holds the mean also holds the median, so it is never the smaller.
    let tail = if deaths >= expected {
        tails(deaths, expected).lower
    } else {
        tails(deaths + 1.0, expected).upper
    };
    (2.0 * tail).min(1.0)
}

/// Small counts come again and again, and their quantiles are the slow ones.
const REMEMBERED: usize = 512;

/// An interval, and the level that it is for.
type Remembered = Option<(Level, (f64, f64))>;

thread_local!(static INTERVALS: [Cell<Remembered>; REMEMBERED] = const { [const { Cell::new(None) }; REMEMBERED] });

/// The exact interval of the mean of a whole count.
pub fn interval(deaths: f64, level: Level) -> (f64, f64) {
    INTERVALS.with(|intervals| {
        let slot = intervals.get(deaths as usize);
        if let Some((_, interval)) = slot.and_then(Cell::get).filter(|(known, _)| *known == level) {
            return interval;
        }
        let [lower] = if deaths > 0.0 { quantiles(deaths, [Side::Lower], level) } else { [0.0] };
        let [upper] = quantiles(deaths + 1.0, [Side::Upper], level);
        let interval = (lower, upper);
        if let Some(slot) = slot {
            slot.set(Some((level, interval)));
        }
        interval
    })
}

/// The fewest and the most deaths that are not significant at `level`.
pub fn funnel_limits(expected: f64, level: Level) -> (f64, f64) {
    let significant = |deaths| p_value(Counts { deaths, expected }) < level.significance();
    let last_inside = |mut outside: f64| {
        let mut inside = expected.round();
        while (outside - inside).abs() > 1.0 {
            let middle = (0.5 * (outside + inside)).floor();
            if middle == inside || middle == outside {
                break;
            }
            if significant(middle) { outside = middle } else { inside = middle }
        }
        inside
    };
    let far_above = (expected + 10.0 * expected.sqrt() + 30.0).ceil();
    (last_inside(-1.0), last_inside(far_above))
}
