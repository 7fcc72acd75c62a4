//! Fitting a Gamma prior to a group of municipalities.

use super::gamma::Gamma;
use super::withheld::Group;
use super::{Counts, mle};

/// A variance at most this multiple of the squared mean counts as none.
pub const NO_SPREAD: f64 = 1e-12;

/// How the prior is estimated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Estimator {
    /// Hirako's moments, weighted by expected deaths.
    #[default]
    Moment,
    /// The plain mean and sample variance of the SMRs.
    Unweighted,
    /// Hirako's moments with the Poisson noise taken out.
    Marshall,
    /// The maximum of the negative-binomial likelihood.
    Mle,
}

impl Estimator {
    pub const ALL: [Self; 4] = [Self::Moment, Self::Unweighted, Self::Marshall, Self::Mle];

    pub fn name(self) -> &'static str {
        match self {
            Self::Moment => "moment",
            Self::Unweighted => "unweighted",
            Self::Marshall => "marshall",
            Self::Mle => "mle",
        }
    }
}

/// What a group of municipalities says about the risk of each member.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fit {
    Prior(Gamma),
    /// No spread beyond Poisson noise: the members share one rate.
    Pooled,
    /// Too few members, no deaths, or equal ratios: ask a wider group.
    Uninformative,
}

/// The mean and variance of the ratios, weighted by expected deaths.
#[derive(Clone, Copy)]
pub struct Moments {
    pub mean: f64,
    pub variance: f64,
}

impl Moments {
    pub fn of(units: &[Counts]) -> Self {
        let total = Counts::total(units);
        let mean = total.ratio();
        let squares: f64 = units.iter().map(|u| u.expected * (u.ratio() - mean).powi(2)).sum();
        Self { mean, variance: squares / total.expected }
    }

    /// With the spread that lies within the ranges of its withheld counts.
    pub fn of_group(group: &Group) -> Self {
        let Self { mean, variance } = Self::of(&group.units);
        Self { mean, variance: variance + group.hidden_squares(1) / group.total().expected }
    }

    pub fn prior(self) -> Option<Gamma> {
        (self.mean > 0.0 && self.variance > NO_SPREAD * self.mean * self.mean)
            .then(|| Gamma::from_moments(self.mean, self.variance))
    }
}

pub fn fit(group: &Group, estimator: Estimator) -> Fit {
    let units = &group.units;
    if units.len() < 2 {
        return Fit::Uninformative;
    }
    let moments = Moments::of_group(group);
    let Some(hirako) = moments.prior() else {
        return Fit::Uninformative;
    };
    let n = units.len() as f64;
    let prior = match estimator {
        Estimator::Moment => Some(hirako),
        Estimator::Unweighted => {
            let mean = units.iter().map(|u| u.ratio()).sum::<f64>() / n;
            let squares: f64 = units.iter().map(|u| (u.ratio() - mean).powi(2)).sum();
            Some(Gamma::from_moments(mean, (squares + group.hidden_squares(0)) / (n - 1.0)))
        }
        Estimator::Marshall => {
            let noise = moments.mean * n / Counts::total(units).expected;
            Moments { variance: moments.variance - noise, ..moments }.prior()
        }
        Estimator::Mle => mle::fit(group),
    };
    prior.map_or(Fit::Pooled, Fit::Prior)
}
