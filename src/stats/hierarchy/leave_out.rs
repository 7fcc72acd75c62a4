//! Taking each row, and each unit, out of the posterior, and predicting it from what is left.

use rayon::prelude::*;

use super::family::{Family, Shape, Subject};
use super::group::{Belief, Evidence};
use super::leaf::Leaf;
use super::matrix::{Matrix, add, dot};
use super::prediction::{LogNormal, Prediction};
use super::spread::UNIT;
use super::sweep::Tree;
use super::trend::Trend;
use super::window::{FURTHER_VARIANCE, Window};
use crate::stats::Counts;

/// What is worth predicting.
#[derive(Clone, Copy)]
pub enum Scope {
    All,
    /// What is set apart, and what lies over `z` SDs off in the Gaussian model. Only their tests.
    Suspects {
        z: f64,
    },
}

impl Scope {
    fn holds(self, squared_z: f64) -> bool {
        match self {
            Self::All => true,
            Self::Suspects { z } => squared_z > z * z,
        }
    }
}

/// What the rest of a window says of each of its parts.
#[derive(Default)]
pub struct Predictions {
    pub priors: Vec<Prior>,
    pub ends: Vec<Ends>,
    pub periods: Family,
    pub places: Family,
    pub trends: Family,
}

pub struct Prior {
    pub unit: usize,
    pub row: usize,
    pub ratio: LogNormal,
    /// The posterior mean of its area's ratio.
    pub region: f64,
}

/// The posterior of a unit's ratio in its first period and its last.
#[derive(Clone, Copy)]
pub struct Ends {
    pub unit: usize,
    pub first: LogNormal,
    pub last: LogNormal,
    /// Of their logs; `None` if they are one row.
    pub covariance: Option<f64>,
}

/// An area's posterior.
struct Area {
    index: usize,
    belief: Belief,
    /// The means of its own effects.
    effects: Vec<f64>,
    usual_effect: f64,
    /// Worked out when first needed.
    evidence: Option<Evidence>,
}

/// `None` if abandoned.
pub fn leave_out(tree: &Tree, window: &Window, scope: Scope) -> Option<Predictions> {
    let of_prefecture = |at: usize| {
        Pass { tree, window, scope, leaf: tree.leaf(), found: Predictions::default() }
            .prefecture(at)
    };
    let parts: Vec<_> =
        (0..window.prefectures.len()).into_par_iter().map(of_prefecture).collect::<Option<_>>()?;
    let mut all = Predictions::default();
    for Predictions { priors, ends, periods, places, trends } in parts {
        all.priors.extend(priors);
        all.ends.extend(ends);
        all.periods.append(periods);
        all.places.append(places);
        all.trends.append(trends);
    }
    Some(all)
}

struct Pass<'a> {
    tree: &'a Tree<'a>,
    window: &'a Window<'a>,
    scope: Scope,
    leaf: Leaf,
    found: Predictions,
}

impl Pass<'_> {
    fn prefecture(mut self, at: usize) -> Option<Predictions> {
        let (Self { tree, window, .. }, periods) = (&self, self.window.times.len());
        let (tree, window, unused) = (*tree, *window, &mut Matrix::zeros(periods, periods));
        let outer = tree.prefectures[at].descend(&tree.root, unused);
        for index in window.prefectures[at].clone() {
            let belief = tree.areas[index].descend(&outer, unused);
            let mut effects = belief.mean[..periods].to_vec();
            add(&mut effects, -1.0, &outer.mean);
            let usual_effect =
                *effects.clone().select_nth_unstable_by(periods / 2, f64::total_cmp).1;
            let mut area = Area { index, belief, effects, usual_effect, evidence: None };
            for unit in window.areas[index].clone() {
                tree.poll(unit)?;
                self.leaf.load(&window.units[unit], window.rows_of(unit));
                self.leaf.descend(&area.belief);
                self.predict_rows(unit, &area);
                self.test_trend(unit, &area);
                if let Scope::All = self.scope {
                    self.found.ends.extend(self.ends(unit));
                }
                // Last, since it overwrites the leaf's scores.
                self.predict_place(unit, &mut area);
            }
        }
        Some(self.found)
    }

    fn predict_rows(&mut self, unit: usize, area: &Area) {
        let (rows, leaf) = (self.window.rows_of(unit), &self.leaf);
        let has_others = rows.iter().filter(|row| row.takes_part()).count() > 1;
        for (at, row) in self.window.units[unit].rows.clone().zip(rows) {
            let t = row.period;
            let squared_z = leaf.scores[t].powi(2) / leaf.information.at(t, t);
            let is_tested = has_others && row.takes_part();
            if !row.apart.is_set() && !self.scope.holds(squared_z) {
                self.found.periods.passed_over += usize::from(is_tested);
                continue;
            }
            let Some(left) = leaf.without(t) else { continue };
            let plain = left.widened(self.tree.spread.of(UNIT).passing);
            if let Scope::All = self.scope {
                let region = (area.belief.mean[t] + 0.5 * area.belief.covariance.at(t, t)).exp();
                self.found.priors.push(Prior {
                    unit,
                    row: at,
                    ratio: plain.widened(row.apart.variance()),
                    region,
                });
            }
            if is_tested {
                let prediction = Prediction::new(
                    row.counts,
                    row.most_deaths(),
                    plain,
                    area.effects[t] - area.usual_effect,
                );
                self.found.periods.push(Subject {
                    area: area.index,
                    unit,
                    squared_z,
                    shape: Shape::Period(at, prediction),
                });
            }
        }
    }

    fn test_trend(&mut self, at: usize, area: &Area) {
        let (unit, rows) = (&self.window.units[at], self.window.rows_of(at));
        let Some(trend) = Trend::best(&self.leaf, unit, rows, &self.window.times) else { return };
        let squared_z = trend.z().powi(2);
        if unit.trend.is_set() || self.scope.holds(squared_z) {
            self.found.trends.push(Subject {
                area: area.index,
                unit: at,
                squared_z,
                shape: Shape::Trend(Box::new(trend)),
            });
        } else {
            self.found.trends.passed_over += 1;
        }
    }

    fn ends(&self, unit: usize) -> Option<Ends> {
        let mut periods =
            self.window.rows_of(unit).iter().filter(|row| row.takes_part()).map(|row| row.period);
        let (first, last) = (periods.next()?, periods.next_back());
        let posterior = |period: usize| self.leaf.posterior(period)?.if_informative();
        let covariance = last.and_then(|last| self.leaf.covariance(first, last));
        Some(Ends {
            unit,
            first: posterior(first)?,
            last: posterior(last.unwrap_or(first))?,
            covariance,
        })
    }

    fn predict_place(&mut self, unit: usize, area: &mut Area) {
        let information: f64 = self.leaf.information.cells.as_flattened().iter().sum();
        let squared_z = self.leaf.scores.iter().sum::<f64>().powi(2) / information;
        if self.window.units[unit].level.is_set() || self.scope.holds(squared_z) {
            let mut others = area.evidence.get_or_insert_with(|| area.belief.evidence()).clone();
            self.leaf.add_to(&mut others, -1.0);
            if let Some(prediction) = self.predict_sum(unit, &others.belief(), area) {
                self.found.places.push(Subject {
                    area: area.index,
                    unit,
                    squared_z,
                    shape: Shape::Place(prediction),
                });
            }
        } else if self.window.rows_of(unit).iter().any(|row| row.takes_part()) {
            self.found.places.passed_over += 1;
        }
    }

    /// The sum of a unit's ordinary rows, from what the `others` say of its area. A sum of
    /// log-normals is taken for one with the same mean and variance (Fenton–Wilkinson); what the
    /// periods share is linearised.
    fn predict_sum(&self, unit: usize, others: &Belief, area: &Area) -> Option<Prediction> {
        let variances = self.tree.spread.of(UNIT);
        let (mut total, mut most) = (Counts { deaths: 0.0, expected: 0.0 }, 0.0);
        let mut shares = vec![0.0; self.window.times.len()];
        for row in self.window.rows_of(unit).iter().filter(|row| row.is_ordinary()) {
            let t = row.period;
            let level =
                LogNormal { location: others.mean[t], variance: others.covariance.at(t, t) };
            let Some(level) = level.if_informative() else { continue };
            shares[t] = row.counts.expected
                * level.widened(variances.drifting + variances.passing).ln_mean().exp();
            total.deaths += row.counts.deaths;
            total.expected += row.counts.expected;
            most += row.most_deaths();
        }
        let mean = Some(shares.iter().sum::<f64>()).filter(|&mean| mean > 0.0)?;
        shares.iter_mut().for_each(|part| *part /= mean);
        let square = |matrix: &Matrix| dot(&shares, &matrix.combine(&shares));
        let along_trend =
            self.window.units[unit].trend_shape().map_or(0.0, |shape| dot(shape, &shares));
        let variance = square(&others.covariance)
            + variances.drifting * square(&self.tree.correlation)
            + FURTHER_VARIANCE * along_trend * along_trend
            + (dot(&shares, &shares) * variances.passing.exp_m1()).ln_1p();
        let ratio = LogNormal { location: (mean / total.expected).ln() - 0.5 * variance, variance };
        Some(Prediction::new(total, most, ratio.if_informative()?, dot(&shares, &area.effects)))
    }
}
