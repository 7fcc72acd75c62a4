//! What one fit works on: the rows of some periods, sorted into units, areas and prefectures.

use std::ops::Range;

use super::prediction::LogNormal;
use super::spread::Spread;
use crate::stats::Counts;
use crate::stats::withheld::{Weighed, Withheld};

/// What setting apart adds along a shape: an SD of 0.5.
pub const FURTHER_VARIANCE: f64 = 0.25;

pub struct Window<'a> {
    /// Of each period, in lengths of the window.
    pub times: Vec<f64>,
    /// How much each period counts, where other windows have it too.
    pub weights: Vec<f64>,
    pub rows: Vec<Row<'a>>,
    pub units: Vec<Unit>,
    /// The units of each area.
    pub areas: Vec<Range<usize>>,
    /// The areas of each prefecture.
    pub prefectures: Vec<Range<usize>>,
    /// At the mode of their logs.
    pub modes: Spread,
}

impl<'a> Window<'a> {
    pub fn rows_of(&self, unit: usize) -> &[Row<'a>] {
        &self.rows[self.units[unit].rows.clone()]
    }
}

/// Whether a shape is set apart.
#[derive(Clone, Copy, Default)]
pub struct Apart {
    pub changes: u8,
}

impl Apart {
    pub fn is_set(self) -> bool {
        self.changes % 2 == 1
    }

    /// What it adds to the variance of the effect.
    pub fn variance(self) -> f64 {
        if self.is_set() { FURTHER_VARIANCE } else { 0.0 }
    }
}

#[derive(Default)]
pub struct Unit {
    pub rows: Range<usize>,
    pub level: Apart,
    pub trend: Apart,
    /// The slope or step that was last set apart, by period.
    pub shape: Vec<f64>,
}

impl Unit {
    pub fn trend_shape(&self) -> Option<&[f64]> {
        self.trend.is_set().then_some(&self.shape)
    }
}

pub struct Row<'a> {
    /// Its index among the observations.
    pub source: usize,
    /// Counted within the window.
    pub period: usize,
    /// With the least deaths, if they are withheld.
    pub counts: Counts,
    pub withheld: Option<Withheld<'a>>,
    pub apart: Apart,
    pub site: Site,
}

/// The Gaussian in the log ratio that stands in for a row's likelihood.
#[derive(Clone, Copy, Default)]
pub struct Site {
    /// The log of the fitted ratio.
    ln_ratio: f64,
    /// The fitted deaths, less what a range hides.
    pub precision: f64,
    /// The precision times the mean.
    pub shift: f64,
}

impl Row<'_> {
    pub fn takes_part(&self) -> bool {
        self.counts.expected > 0.0
    }

    pub fn is_ordinary(&self) -> bool {
        self.takes_part() && !self.apart.is_set()
    }

    pub fn most_deaths(&self) -> f64 {
        self.withheld.map_or(self.counts.deaths, |range| range.most.into())
    }

    /// A first guess, from the ratio of the row's period.
    pub fn start(&mut self, overall: f64) {
        const SHAPE: f64 = 20.0;
        let expected = self.counts.expected;
        let deaths = (overall * expected).clamp(self.counts.deaths, self.most_deaths());
        let ratio = (SHAPE + deaths) / (SHAPE / overall + expected);
        // Far too few fitted deaths would throw the first step out of all bounds.
        self.move_to(ratio.max((deaths - SHAPE) / expected).ln(), 0.0);
    }

    fn move_to(&mut self, ln_ratio: f64, variance: f64) {
        let ratio = ln_ratio.exp();
        let fitted = self.counts.expected * ratio;
        // A range scores as its mean count would, and tells less by the variance within it.
        let (deaths, hidden) = match self.withheld.map(|range| range.at_ratio(ratio)) {
            Some(Weighed { mean, variance, .. }) => (mean, variance),
            None => (self.counts.deaths, 0.0),
        };
        let precision = (fitted - hidden).max(0.0);
        let shift = precision * (ln_ratio - 0.5 * variance) + deaths - fitted;
        self.site = Site { ln_ratio, precision, shift };
    }

    /// Moves the site to the posterior's mean ratio, and returns how far off that was. Laplace's
    /// approximation would move to the mode, which is too low where counts are small.
    pub fn follow(&mut self, posterior: LogNormal) -> f64 {
        // The mean of so wide a log-normal lies far out in its tail, and would run away.
        let posterior = LogNormal { variance: posterior.variance.min(8.0), ..posterior };
        let gap = posterior.ln_mean() - self.site.ln_ratio;
        // The variance falls as the fitted deaths rise, which would make a full step swing.
        let step = gap / (1.0 + 0.5 * posterior.variance.powi(2) * self.site.precision);
        // Newton's method overshoots an exponential from below.
        self.move_to(self.site.ln_ratio + step.clamp(-8.0, 2.0), posterior.variance);
        gap.abs()
    }
}
