//! The test for a slope or a step in a unit's ratio against its surroundings.

use std::f64::consts::{SQRT_2, TAU};

use statrs::function::erf::{erf, erfc};

use super::leaf::{LEAST_PRECISION, Leaf};
use super::matrix::{Matrix, add, dot};
use super::window::{FURTHER_VARIANCE, Row, Unit};

/// A slope needs this many periods, and a step so many on each side.
const LEAST_PERIODS: usize = 3;
const LEAST_SIDE: usize = 2;

/// The shape that fits a unit best.
pub struct Trend {
    /// By period. It rises by 1 from the first to the last, and leaves the unit's level as it is.
    pub shape: Vec<f64>,
    score: f64,
    information: f64,
    /// The correlations along a tree that links all the shapes that were tried.
    links: Vec<f64>,
    /// Each row's fitted deaths, and what one more death adds to the score.
    deaths: Vec<(f64, f64)>,
}

/// A unit's scores and their covariance.
struct Scores {
    values: Vec<f64>,
    information: Matrix,
}

impl Scores {
    /// Adds `1 / precision` to the variance along `shape`: a precision of 0 leaves it free, and a
    /// negative one takes the variance away again. Gives how any other shape is regressed on it.
    fn widen(&mut self, shape: &[f64], precision: f64) -> Vec<f64> {
        let mut link = self.information.combine(shape);
        let factor = (precision + dot(&link, shape)).recip();
        self.information.add_outer(-factor, &link, &link);
        let score = dot(&self.values, shape);
        add(&mut self.values, -factor * score, &link);
        link.iter_mut().for_each(|part| *part *= factor);
        link
    }
}

impl Trend {
    /// `None` for a unit with too few periods, or of which nothing can be said.
    pub fn best(leaf: &Leaf, unit: &Unit, rows: &[Row], times: &[f64]) -> Option<Self> {
        let mut taking_part = rows.iter().filter(|row| row.takes_part());
        let first = times[taking_part.next()?.period];
        let last = times[taking_part.skip(LEAST_PERIODS - 2).last()?.period];
        let mut scores =
            Scores { values: leaf.scores.clone(), information: leaf.information.clone() };
        if let Some(shape) = unit.trend_shape() {
            scores.widen(shape, -FURTHER_VARIANCE.recip());
        }
        let level = scores.widen(&vec![1.0; times.len()], 0.0);
        let Scores { values, information } = &scores;

        let slope: Vec<f64> = times.iter().map(|time| (time - first) / (last - first)).collect();
        let with_slope = information.combine(&slope);
        let slope_information = dot(&with_slope, &slope);
        // The squared z, and the first period of a step.
        let mut best = (dot(values, &slope).powi(2) / slope_information, None);
        let starts =
            Vec::from_iter(rows.iter().filter(|row| row.is_ordinary()).map(|row| row.period));
        let starts =
            starts.get(LEAST_SIDE..=starts.len().saturating_sub(LEAST_SIDE)).unwrap_or_default();
        let (mut links, mut nearest_to_slope) = (Vec::with_capacity(starts.len()), None::<f64>);
        let (mut with_step, mut later) = (vec![0.0; times.len()], (times.len(), None));
        let from = |values: &[f64], start: usize| values[start..].iter().sum::<f64>();
        for &start in starts.iter().rev() {
            (start..later.0).for_each(|t| add(&mut with_step, 1.0, information.row(t)));
            let own = from(&with_step, start);
            links
                .extend(later.1.map(|other: f64| from(&with_step, later.0) / (own * other).sqrt()));
            let like_slope = from(&with_slope, start) / (own * slope_information).sqrt();
            nearest_to_slope =
                Some(nearest_to_slope.map_or(like_slope, |most| most.max(like_slope)));
            let square = from(values, start).powi(2) / own;
            if square > best.0 {
                best = (square, Some(start));
            }
            later = (start, Some(own));
        }
        links.extend(nearest_to_slope);
        links.retain(|link| link.is_finite());

        let step = |start: usize| (0..times.len()).map(|t| f64::from(t >= start)).collect();
        let mut shape = best.1.map_or(slope, step);
        let (score, weights) = (dot(values, &shape), information.combine(&shape));
        let (information, centre) = (dot(&weights, &shape), dot(&level, &shape));
        shape.iter_mut().for_each(|part| *part -= centre);
        let of_row = |row: &Row| {
            let fitted = row.site.precision.max(LEAST_PRECISION);
            (fitted, weights[row.period] / fitted)
        };
        let deaths = rows.iter().map(of_row).collect();
        let is_sound = information > 1e-9 && score.is_finite() && centre.abs() < 10.0;
        is_sound.then_some(Self { shape, score, information, links, deaths })
    }

    pub fn z(&self) -> f64 {
        self.score / self.information.sqrt()
    }

    /// The ratio of the last period to the first, over that of the surroundings.
    pub fn ratio(&self) -> f64 {
        (self.score / self.information).clamp(-100.0, 100.0).exp()
    }

    /// Corrected for the choice of the shape by Efron's formula (1997), which adds the chance of
    /// crossing the limit between each two neighbouring shapes.
    pub fn p_value(&self) -> f64 {
        let z = self.z().abs().min(self.saddlepoint_z().unwrap_or(f64::INFINITY)).max(1e-9);
        let crossing = |&link: &f64| erf(z * link.clamp(-1.0, 1.0).acos() / (2.0 * SQRT_2)) / z;
        let crossings =
            2.0 * (-0.5 * z * z).exp() / TAU.sqrt() * self.links.iter().map(crossing).sum::<f64>();
        let alone = erfc(z / SQRT_2);
        alone - (1.0 - alone) * (-crossings).exp_m1()
    }

    /// A few deaths have a longer tail than the normal. The score is a weighted sum of Poisson
    /// counts and normal effects, whose tail this gives as Barndorff-Nielsen's r*.
    fn saddlepoint_z(&self) -> Option<f64> {
        (self.z().abs() > 1.0).then_some(())?;
        let of_deaths: f64 =
            self.deaths.iter().map(|(fitted, weight)| fitted * weight * weight).sum();
        let normal = (self.information - of_deaths).max(0.0);
        let steepest = self.deaths.iter().map(|(_, weight)| weight.abs()).fold(0.0, f64::max);
        let mut tilt = 0.0_f64;
        for _ in 0..50 {
            // The cumulant function, and its first two derivatives.
            let (mut value, mut slope, mut bend) =
                (0.5 * normal * tilt * tilt, normal * tilt, normal);
            for (fitted, weight) in &self.deaths {
                let rise = (tilt * weight).exp_m1();
                value += fitted * (rise - tilt * weight);
                slope += fitted * weight * rise;
                bend += fitted * weight * weight * (1.0 + rise);
            }
            let step = (self.score - slope) / bend;
            if step.abs() <= 1e-4 * tilt.abs() {
                let root = (2.0 * (tilt * self.score - value)).sqrt();
                return Some(root + (tilt.abs() * bend.sqrt() / root).ln() / root);
            }
            tilt += step.max(-steepest.recip()).min(steepest.recip());
        }
        None
    }
}
