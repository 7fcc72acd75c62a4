//! The TFR and Bayes TFR of every unit in a period.

use super::{Basis, Estimate, Note, Scope, Value, Verdict, groups};
use crate::dataset::{Contents, Dataset, FERTILE_BANDS, Slice};
use crate::stats::Level;
use crate::stats::fertility::{Beta, Births, Rate};

const BAND_YEARS: f64 = 5.0;

#[derive(Clone, Debug)]
pub struct Fertility {
    pub raw: Option<Value>,
    pub smooth: Option<Value>,
    /// Empty where a figure of the unit is unknown.
    pub bands: Vec<Band>,
    pub widened: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Band {
    pub data: Births,
    pub prior: Option<Beta>,
}

impl Band {
    pub fn posterior(self) -> Option<Beta> {
        self.prior.map(|prior| prior.update(self.data))
    }
}

impl Fertility {
    /// `None` where a figure of the unit is unknown.
    pub(super) fn births(&self) -> Option<[Births; FERTILE_BANDS]> {
        self.bands.first_chunk().map(|bands| bands.map(|band| band.data))
    }

    pub(super) fn note(&self) -> Option<Note> {
        if self.bands.is_empty() {
            return Some(Note::Missing);
        }
        self.bands.iter().any(|band| band.prior.is_none()).then_some(Note::NoPrior)
    }
}

/// The estimates, and the TFR of all the units together.
pub(super) fn estimate(
    data: &Dataset,
    slice: Slice,
    scope: Scope,
    level: Level,
) -> (Vec<Estimate>, Option<f64>) {
    let Some(Contents::Rows(range)) = data.contents(slice) else {
        return (Vec::new(), None);
    };
    let mut rows: Vec<Estimate> = data.rows[range.clone()]
        .iter()
        .map(|row| Estimate::new(row, data.place(row.place)))
        .collect();
    let counts = &data.bands[range.clone()];
    let priors: [_; FERTILE_BANDS] = std::array::from_fn(|band| {
        groups::fit_widening(data, &rows, scope, |_, members| {
            Beta::fit(members.iter().filter_map(|&member| Some(counts[member]?[band])))
        })
    });
    let reference = pooled(counts.iter().flatten().copied());
    for (at, row) in rows.iter_mut().enumerate() {
        let bands: Vec<Band> = (counts[at].into_iter().flatten().zip(&priors))
            .map(|(data, priors)| Band { data, prior: priors[at].map(|(prior, _)| prior) })
            .collect();
        let smoothed = |band: &Band| band.posterior().map(Beta::rate).or(band.data.raw());
        let known = !bands.is_empty();
        let smooth = total(bands.iter().map(smoothed)).filter(|_| known);
        row.verdict =
            smooth.zip(reference).map(|(smooth, reference)| match smooth.normal_interval(level) {
                (lower, _) if lower > reference => Verdict::PossiblyHigh,
                (_, upper) if upper < reference => Verdict::PossiblyLow,
                _ => Verdict::Ordinary,
            });
        row.basis = Basis::Fertility(Box::new(Fertility {
            raw: total(bands.iter().map(|band| band.data.raw())).filter(|_| known),
            smooth,
            widened: known && priors.iter().any(|priors| matches!(priors[at], Some((_, true)))),
            bands,
        }));
    }
    (rows, reference)
}

/// The TFR of several units taken as one.
pub fn pooled(units: impl Iterator<Item = [Births; FERTILE_BANDS]>) -> Option<f64> {
    let mut sums = [Births::default(); FERTILE_BANDS];
    for unit in units {
        for (sum, band) in sums.iter_mut().zip(unit) {
            sum.births += band.births;
            sum.women += band.women;
        }
    }
    total(sums.into_iter().map(Births::raw)).map(|tfr| tfr.value)
}

fn total(rates: impl Iterator<Item = Option<Rate>>) -> Option<Value> {
    let (mut mean, mut variance) = (0.0, 0.0);
    for rate in rates {
        mean += rate?.mean;
        variance += rate?.variance;
    }
    Some(Value { value: BAND_YEARS * mean, se: BAND_YEARS * variance.sqrt() })
}
