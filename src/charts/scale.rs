//! An axis: its range, and round ticks along it.

use crate::text::number;

#[derive(Clone, Copy, Debug)]
pub struct Scale {
    pub min: f64,
    pub max: f64,
    logarithmic: bool,
}

impl Scale {
    /// Holds all of `values`, with a little room at each end.
    pub fn around(values: impl IntoIterator<Item = f64>) -> Self {
        let (min, max) = extent(values).unwrap_or((0.0, 1.0));
        let room = 0.03 * (max - min).max(0.1 * max.abs()).max(1e-6);
        Self {
            min: if min >= 0.0 { (min - room).max(0.0) } else { min - room },
            max: max + room,
            logarithmic: false,
        }
    }

    /// Holds the bulk of `values` and all of `required`, so that one wild value cannot flatten the rest.
    pub fn around_most(
        values: impl IntoIterator<Item = f64>,
        required: impl IntoIterator<Item = f64>,
    ) -> Self {
        let mut values: Vec<f64> = values.into_iter().collect();
        values.sort_by(f64::total_cmp);
        let trim = values.len().div_ceil(50).min(values.len() / 4);
        let (low, high) =
            extent(values[trim..values.len() - trim].iter().copied()).unwrap_or((0.0, 0.0));
        let reach = 0.75 * (high - low);
        values.retain(|value| reach == 0.0 || (low - reach..=high + reach).contains(value));
        Self::around(values.into_iter().chain(required))
    }

    pub fn logarithmic(values: impl IntoIterator<Item = f64>) -> Self {
        let (min, max) =
            extent(values.into_iter().filter(|&value| value > 0.0)).unwrap_or((1.0, 10.0));
        let room = (10.0 * min / max).sqrt().max(1.15);
        Self { min: min / room, max: max * room, logarithmic: true }
    }

    /// From 0 at `min` to 1 at `max`; outside that for a value off the scale.
    pub fn fraction(self, value: f64) -> f64 {
        if self.logarithmic {
            (value / self.min).ln() / (self.max / self.min).ln()
        } else {
            (value - self.min) / (self.max - self.min)
        }
    }

    pub fn value_at(self, fraction: f64) -> f64 {
        if self.logarithmic {
            self.min * (self.max / self.min).powf(fraction)
        } else {
            self.min + fraction * (self.max - self.min)
        }
    }

    pub fn holds(self, value: f64) -> bool {
        (self.min..=self.max).contains(&value)
    }

    /// The nearest of `cells` cells.
    pub fn cell(self, value: f64, cells: usize) -> usize {
        (self.fraction(value).clamp(0.0, 1.0) * cells.saturating_sub(1) as f64).round() as usize
    }

    /// At most about `most` round values, with their labels.
    pub fn ticks(self, most: usize) -> Vec<(f64, String)> {
        let most = most.max(2) as f64;
        let values: Vec<f64> = if self.logarithmic {
            let steps: &[f64] =
                if 3.0 * (self.max / self.min).log10() <= most { &[1.0, 2.0, 5.0] } else { &[1.0] };
            let decades = self.min.log10().floor() as i32..=self.max.log10().floor() as i32;
            decades
                .flat_map(|decade| steps.iter().map(move |step| step * 10_f64.powi(decade)))
                .collect()
        } else {
            let least = (self.max - self.min) / most;
            let decade = 10_f64.powf(least.log10().floor());
            let step = [1.0, 2.0, 5.0]
                .map(|step| step * decade)
                .into_iter()
                .find(|&step| step >= least)
                .unwrap_or(10.0 * decade);
            (0..=most as u32)
                .map(|count| ((self.min / step).ceil() + f64::from(count)) * step)
                .collect()
        };
        values
            .into_iter()
            .filter(|&value| self.holds(value))
            .map(|value| (value, number::short(value)))
            .collect()
    }
}

pub fn extent(values: impl IntoIterator<Item = f64>) -> Option<(f64, f64)> {
    let ranges = values.into_iter().filter(|value| value.is_finite()).map(|value| (value, value));
    ranges.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round() {
        let labels = |scale: Scale, most| {
            scale.ticks(most).into_iter().map(|tick| tick.1).collect::<Vec<_>>()
        };
        assert_eq!(labels(Scale::around([59.2, 111.9]), 4), ["60", "80", "100"]);
        assert_eq!(labels(Scale::around([1.13, 1.42]), 4), ["1.2", "1.3", "1.4"]);
        assert_eq!(
            labels(Scale::logarithmic([8.0, 40_000.0]), 6),
            ["10", "100", "1,000", "10,000"]
        );
    }
}
