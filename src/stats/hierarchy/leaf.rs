//! A unit and its rows in the Gaussian model.
//!
//! A drifting effect is a Markov chain, so a Kalman filter and de Jong's smoother (1989) apply the
//! precision of the unit's rows to a vector in time linear in the periods.

use super::group::{Belief, Evidence};
use super::matrix::{LANES, Matrix, add, add_lanes, dot, scaled};
use super::prediction::LogNormal;
use super::spread::Effects;
use super::window::{FURTHER_VARIANCE, Row, Unit};

/// Every row has at least this precision, so that its level can be read from its score.
pub const LEAST_PRECISION: f64 = 1e-6;

/// A row's site, seen through its passing effect.
#[derive(Clone, Copy)]
pub struct Blurred {
    precision: f64,
    shift: f64,
    /// The variance of the passing effect, with any further SD.
    passing: f64,
    /// The share of that variance that would be left if the unit's level were known.
    share: f64,
}

/// One period of the filter.
#[derive(Clone, Copy, Default)]
struct Step {
    /// Of the row, given those before it.
    precision: f64,
    /// The next prediction is `kept` of this one, and `gain` of the row.
    kept: f64,
    gain: f64,
}

/// One unit at a time, with its own effects integrated out. It keeps its buffers for the next.
pub struct Leaf {
    variances: Effects,
    /// Of the drifting effect, between each period and the next.
    correlations: Vec<f64>,
    /// By period.
    rows: Vec<Option<Blurred>>,
    steps: Vec<Step>,
    /// Each shape that is set apart takes `factor · vector·vectorᵀ` from the precision.
    freed: Vec<(f64, Vec<f64>)>,
    /// The slopes of the log likelihood in the unit's level in each period.
    pub scores: Vec<f64>,
    /// Their covariance, if the model holds.
    pub information: Matrix,
    work: Matrix,
    identity: Matrix,
}

impl Leaf {
    pub fn new(variances: Effects, correlations: Vec<f64>) -> Self {
        let periods = correlations.len();
        Self {
            variances,
            correlations,
            rows: vec![None; periods],
            steps: vec![Step::default(); periods],
            freed: Vec::new(),
            scores: vec![0.0; periods],
            information: Matrix::zeros(periods, periods),
            work: Matrix::zeros(periods, periods),
            identity: Matrix::identity(periods),
        }
    }

    pub fn load(&mut self, unit: &Unit, rows: &[Row]) {
        self.rows.fill(None);
        for row in rows {
            let passing = self.variances.passing + row.apart.variance();
            let share = (1.0 + passing * row.site.precision).recip();
            let precision = (share * row.site.precision).max(LEAST_PRECISION);
            self.rows[row.period] =
                Some(Blurred { precision, shift: share * row.site.shift, passing, share });
        }
        let mut variance = self.variances.drifting;
        for ((step, row), &next) in self.steps.iter_mut().zip(&self.rows).zip(&self.correlations) {
            let own = row.map_or(0.0, |row| row.precision);
            let left = (1.0 + own * variance).recip();
            *step = Step {
                precision: own * left,
                kept: next * left,
                gain: next * variance * own * left,
            };
            variance =
                next * next * variance * left + (1.0 - next * next) * self.variances.drifting;
        }
        self.freed.clear();
        let level = unit.level.is_set().then(|| vec![1.0; self.steps.len()]);
        for shape in level.as_deref().into_iter().chain(unit.trend_shape()) {
            let mut vector = shape.to_vec();
            self.apply_to_vector(&mut vector);
            self.freed.push(((FURTHER_VARIANCE.recip() + dot(&vector, shape)).recip(), vector));
        }
    }

    fn apply_to_vector(&self, values: &mut [f64]) {
        let parts: Vec<f64> =
            self.freed.iter().map(|(factor, vector)| factor * dot(vector, values)).collect();
        let mut predicted = 0.0;
        for (value, step) in values.iter_mut().zip(&self.steps) {
            let innovation = step.precision * (*value - predicted);
            predicted = step.kept * predicted + step.gain * *value;
            *value = innovation;
        }
        let mut later = 0.0;
        for (value, step) in values.iter_mut().zip(&self.steps).rev() {
            (*value, later) = (*value - step.gain * later, *value + step.kept * later);
        }
        for (part, (_, vector)) in parts.into_iter().zip(&self.freed) {
            add(values, -part, vector);
        }
    }

    /// The precision of the unit's rows, times `columns`.
    pub fn apply(&self, columns: &Matrix, out: &mut Matrix) {
        apply(&self.steps, &self.freed, columns, out);
    }

    /// Sets the scores that the rows would have if the area's log ratios were `area`.
    fn score(&mut self, area: impl Iterator<Item = f64>) {
        let mut scores = std::mem::take(&mut self.scores);
        for ((score, row), area) in scores.iter_mut().zip(&self.rows).zip(area) {
            *score = row.map_or(0.0, |row| row.shift / row.precision - area);
        }
        self.apply_to_vector(&mut scores);
        self.scores = scores;
    }

    /// Adds the unit's evidence to its area's, or with a `sign` of −1 takes it out.
    pub fn add_to(&mut self, area: &mut Evidence, sign: f64) {
        apply(&self.steps, &self.freed, &self.identity, &mut self.work);
        area.precision.add(sign, &self.work);
        self.score(std::iter::repeat(0.0));
        add(&mut area.shift, sign, &self.scores);
    }

    /// Sets the scores and their covariance.
    pub fn descend(&mut self, area: &Belief) {
        self.score(area.mean.iter().copied());
        apply(&self.steps, &self.freed, &area.covariance, &mut self.information);
        let periods = self.steps.len();
        for i in 0..periods {
            let row = &mut self.work.row_mut(i)[..periods];
            for (cell, explained) in
                row.iter_mut().zip(self.information.cells.chunks_exact(self.information.blocks))
            {
                *cell = -explained[i / LANES][i % LANES];
            }
            row[i] += 1.0;
        }
        apply(&self.steps, &self.freed, &self.work, &mut self.information);
    }

    /// The posterior of a row's log ratio less its passing effect, after [`Self::descend`].
    fn level(&self, period: usize) -> Option<(Blurred, LogNormal)> {
        let row = self.rows[period]?;
        let noise = row.precision.recip();
        let variance = noise * (1.0 - noise * self.information.at(period, period));
        Some((row, LogNormal { location: noise * (row.shift - self.scores[period]), variance }))
    }

    /// Of a row's ratio.
    pub fn posterior(&self, period: usize) -> Option<LogNormal> {
        let (row, level) = self.level(period)?;
        Some(LogNormal {
            location: level.location + row.passing * self.scores[period],
            variance: row.share * (row.share * level.variance.max(0.0) + row.passing),
        })
    }

    /// Of the log ratios of two different rows.
    pub fn covariance(&self, first: usize, second: usize) -> Option<f64> {
        let reach = |period: usize| self.rows[period].map(|row| row.share / row.precision);
        Some(-self.information.at(first, second) * reach(first)? * reach(second)?)
    }

    /// The unit's level in a period, with that period's row taken out.
    pub fn without(&self, period: usize) -> Option<LogNormal> {
        let (row, level) = self.level(period)?;
        let variance = level.variance * row.precision / self.information.at(period, period);
        LogNormal { location: level.location - variance * self.scores[period], variance }
            .if_informative()
    }
}

fn apply(steps: &[Step], freed: &[(f64, Vec<f64>)], columns: &Matrix, out: &mut Matrix) {
    let blocks = columns.blocks;
    for block in 0..blocks {
        let mut predicted = [0.0; LANES];
        for (t, step) in steps.iter().enumerate() {
            let value = &columns.cells[t * blocks + block];
            let mut innovation = scaled(step.precision, value);
            add_lanes(&mut innovation, -step.precision, &predicted);
            out.cells[t * blocks + block] = innovation;
            predicted = scaled(step.kept, &predicted);
            add_lanes(&mut predicted, step.gain, value);
        }
        let mut later = [0.0; LANES];
        for (t, step) in steps.iter().enumerate().rev() {
            let value = &mut out.cells[t * blocks + block];
            let mut next = *value;
            add_lanes(value, -step.gain, &later);
            add_lanes(&mut next, step.kept, &later);
            later = next;
        }
    }
    for (factor, vector) in freed {
        out.add_outer(-factor, vector, &columns.combine(vector));
    }
}
