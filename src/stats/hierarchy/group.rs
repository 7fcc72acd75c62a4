//! A prefecture or an area in the Gaussian model.
//!
//! It has a log ratio for each period: its parent's, plus a drifting effect, plus a passing one.

use super::matrix::{Matrix, add};

/// What some rows say of a vector of log ratios: a Gaussian likelihood.
#[derive(Clone)]
pub struct Evidence {
    pub precision: Matrix,
    /// The precision times the mean.
    pub shift: Vec<f64>,
}

impl Evidence {
    pub fn none(periods: usize) -> Self {
        Self { precision: Matrix::zeros(periods, periods), shift: vec![0.0; periods] }
    }

    /// Under a flat prior.
    pub fn belief(self) -> Belief {
        let covariance = self.precision.inverse();
        Belief { mean: covariance.combine(&self.shift), covariance }
    }
}

/// The posterior of a vector of log ratios.
#[derive(Clone)]
pub struct Belief {
    pub mean: Vec<f64>,
    pub covariance: Matrix,
}

impl Belief {
    /// The likelihood that would give it under a flat prior.
    pub fn evidence(&self) -> Evidence {
        let precision = self.covariance.clone().inverse();
        Evidence { shift: precision.combine(&self.mean), precision }
    }
}

/// A group's posterior, were its parent known: `gain · parent + offset`, with `covariance`.
pub struct Group {
    gain: Matrix,
    gain_transposed: Matrix,
    offset: Vec<f64>,
    covariance: Matrix,
}

impl Group {
    /// Adds what the group says of its parent to `parent`. `prior` is the precision of its
    /// effects, or `None` for a level that has dropped out.
    pub fn new(members: &Evidence, prior: Option<&Matrix>, parent: &mut Evidence) -> Self {
        let periods = members.precision.rows;
        let (covariance, gain) = match prior {
            Some(prior) => {
                let mut precision = prior.clone();
                precision.add(1.0, &members.precision);
                let covariance = precision.inverse();
                let gain = covariance.times(prior);
                (covariance, gain)
            }
            None => (Matrix::zeros(periods, periods), Matrix::identity(periods)),
        };
        parent.precision.add(1.0, &members.precision.times(&gain));
        add(&mut parent.shift, 1.0, &gain.combine(&members.shift));
        let offset = covariance.combine(&members.shift);
        Self { gain_transposed: gain.transposed(), gain, offset, covariance }
    }

    /// The posterior. The covariance of the group's own effects is added to `spread`, though only
    /// the symmetric part of that counts.
    pub fn descend(&self, parent: &Belief, spread: &mut Matrix) -> Belief {
        let mut mean = self.gain_transposed.combine(&parent.mean);
        add(&mut mean, 1.0, &self.offset);
        let shared = self.gain.times(&parent.covariance);
        let mut covariance = shared.times(&self.gain_transposed);
        covariance.add(1.0, &self.covariance);
        for (factor, part) in [(1.0, &covariance), (-2.0, &shared), (1.0, &parent.covariance)] {
            spread.add(factor, part);
        }
        Belief { mean, covariance }
    }

    /// Passes further shifts to the parent as `new` passed the data's, and takes what the group's
    /// effects explain of them out of their cross `products`.
    pub fn absorb(&self, shifts: &Matrix, parent: &mut Matrix, products: &mut Matrix) {
        products.add_cross(-1.0, shifts, &self.covariance.times(shifts));
        parent.add(1.0, &self.gain_transposed.times(shifts));
    }
}
