//! What is known of one unit in one slice. Ratios are times 100 from here on.

use std::sync::{Arc, LazyLock};

use super::Scope;
use super::fertility::Fertility;
use crate::dataset::{ExpectedFrom, Num, Place, Range, Row, UnitId};
use crate::stats::gamma::Gamma;
use crate::stats::withheld::{Group, Split, Withheld};
use crate::stats::{Counts, Level, poisson};

/// A range within this share of its value is drawn as a point.
const NARROW: f64 = 0.05;

#[derive(Clone, Debug)]
pub struct Estimate {
    pub unit: UnitId,
    pub place: u32,
    /// Sorts the rows as the input had them.
    pub order: u32,
    /// Deaths, or births.
    pub events: Num,
    /// Expected deaths, or women's person-years.
    pub size: Num,
    pub expected_from: ExpectedFrom,
    /// For a withheld sum of sexes or municipalities.
    pub split: Option<Arc<Split>>,
    pub p_value: Num,
    pub q_value: Num,
    pub p_peers: Num,
    pub verdict: Option<Verdict>,
    pub basis: Basis,
}

/// What the smoothed value rests on.
#[derive(Clone, Debug)]
pub enum Basis {
    Missing,
    NoPrior,
    Group {
        prior: Arc<GroupPrior>,
        widened: bool,
    },
    /// The row's own prior under the hierarchical model.
    Model {
        prior: Gamma,
        is_set_apart: bool,
    },
    /// A slow fit is on its way.
    Pending,
    Fertility(Box<Fertility>),
}

#[derive(Debug)]
pub struct GroupPrior {
    pub scope: Scope,
    /// The number of used units, and their expected deaths.
    pub members: usize,
    pub expected: f64,
    /// The posterior of one rate for them all.
    pub shared_rate: Gamma,
    /// `None` where the members share one rate.
    pub gamma: Option<Gamma>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Value {
    pub value: f64,
    pub se: f64,
}

impl Value {
    /// The mean and SD of a ratio.
    pub fn of(gamma: Gamma) -> Self {
        Self { value: 100.0 * gamma.mean(), se: 100.0 * gamma.sd() }
    }

    pub fn interval_of(gamma: Gamma, level: Level) -> (f64, f64) {
        let (lower, upper) = gamma.interval(level);
        (100.0 * lower, 100.0 * upper)
    }

    /// The SE in per cent of the value.
    pub fn se_rate(self) -> Option<f64> {
        (self.value > 0.0).then(|| 100.0 * self.se / self.value)
    }

    /// ± z·SE, cut at 0.
    pub fn normal_interval(self, level: Level) -> (f64, f64) {
        ((self.value - level.z() * self.se).max(0.0), self.value + level.z() * self.se)
    }
}

/// From the highest to the lowest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    High,
    PossiblyHigh,
    Chance,
    Ordinary,
    PossiblyLow,
    Low,
}

impl Verdict {
    pub const ALL: [Self; 6] = [
        Self::High,
        Self::PossiblyHigh,
        Self::Chance,
        Self::Ordinary,
        Self::PossiblyLow,
        Self::Low,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::High => "high",
            Self::PossiblyHigh => "possibly-high",
            Self::Chance => "chance",
            Self::Ordinary => "ordinary",
            Self::PossiblyLow => "possibly-low",
            Self::Low => "low",
        }
    }

    /// Certainly or possibly.
    pub fn is_high(self) -> bool {
        self <= Self::PossiblyHigh
    }

    pub fn is_low(self) -> bool {
        self >= Self::PossiblyLow
    }

    /// Whether both are high, both low, or both neither. Certainly or possibly is all one.
    pub fn agrees_with(self, other: Self) -> bool {
        (self.is_high(), self.is_low()) == (other.is_high(), other.is_low())
    }
}

/// Why the formula had no answer, or a doubtful one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Note {
    Widened,
    Pooled,
    TightPrior,
    SetApart,
    NoPrior,
    Missing,
    Withheld,
}

impl Note {
    pub const ALL: [Self; 7] = [
        Self::Widened,
        Self::Pooled,
        Self::TightPrior,
        Self::SetApart,
        Self::NoPrior,
        Self::Missing,
        Self::Withheld,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Widened => "widened",
            Self::Pooled => "pooled",
            Self::TightPrior => "tight-prior",
            Self::SetApart => "set-apart",
            Self::NoPrior => "no-prior",
            Self::Missing => "missing",
            Self::Withheld => "withheld",
        }
    }
}

/// A bit for each note.
#[derive(Clone, Copy)]
pub struct NoteSet(usize);

impl NoteSet {
    fn iter(self) -> impl Iterator<Item = Note> {
        Note::ALL.into_iter().filter(move |&note| self.0 >> note as usize & 1 == 1)
    }

    /// Their names, joined by `;`.
    pub fn names(self) -> &'static str {
        static JOINED: LazyLock<Vec<String>> = LazyLock::new(|| {
            let joined = |bits| Vec::from_iter(NoteSet(bits).iter().map(Note::name)).join(";");
            (0..1 << Note::ALL.len()).map(joined).collect()
        });
        &JOINED[self.0]
    }
}

impl Estimate {
    /// With the data alone.
    pub(super) fn new(row: &Row, place: Place) -> Self {
        Self {
            unit: place.unit,
            place: row.place,
            order: row.order,
            events: row.events,
            size: row.size,
            expected_from: ExpectedFrom::Given,
            split: None,
            p_value: Num::UNKNOWN,
            q_value: Num::UNKNOWN,
            p_peers: Num::UNKNOWN,
            verdict: None,
            basis: Basis::Missing,
        }
    }

    /// The deaths and expected deaths of a used unit, unless its deaths are withheld.
    pub fn counts(&self) -> Option<Counts> {
        let counts = Counts { deaths: self.events.get()?, expected: self.size.get()? };
        (counts.expected > 0.0 && self.fertility().is_none()).then_some(counts)
    }

    /// A used unit whose deaths are withheld.
    pub fn withheld(&self) -> Option<Withheld<'_>> {
        let Range { least, most } = self.events.range()?;
        let expected = self.size.get().filter(|&expected| expected > 0.0)?;
        Some(Withheld { least, most, expected, split: self.split.as_deref() })
    }

    /// The used units among `rows`.
    pub fn group_of<'a>(rows: impl Iterator<Item = &'a Self>) -> Group<'a> {
        let (mut known, mut withheld) = (Vec::with_capacity(rows.size_hint().0), Vec::new());
        for row in rows {
            match row.counts() {
                Some(counts) => known.push(counts),
                None => withheld.extend(row.withheld()),
            }
        }
        Group::new(known, withheld)
    }

    /// No deaths, and none expected.
    pub fn is_uninhabited(&self) -> bool {
        (self.events.get(), self.size.get()) == (Some(0.0), Some(0.0))
    }

    pub fn fertility(&self) -> Option<&Fertility> {
        match &self.basis {
            Basis::Fertility(fertility) => Some(fertility),
            _ => None,
        }
    }

    pub fn group(&self) -> Option<&GroupPrior> {
        match &self.basis {
            Basis::Group { prior, .. } => Some(prior),
            _ => None,
        }
    }

    pub fn prior(&self) -> Option<Gamma> {
        match &self.basis {
            Basis::Model { prior, .. } => Some(*prior),
            _ => self.group()?.gamma,
        }
    }

    pub fn posterior(&self) -> Option<Gamma> {
        let Some(prior) = self.prior() else { return Some(self.group()?.shared_rate) };
        Some(match self.events.get() {
            Some(deaths) => {
                Gamma { shape: prior.shape + deaths, rate: prior.rate + self.size.get()? }
            }
            None => self.withheld()?.posterior(prior),
        })
    }

    /// The share of the posterior that comes from the unit's own data.
    pub fn own_weight(&self) -> Option<f64> {
        let (posterior, size) = (self.posterior()?, self.size.get()?);
        Some(match self.prior() {
            Some(prior) => (1.0 - prior.rate / posterior.rate).max(0.0),
            None => size / self.group()?.expected,
        })
    }

    /// The SMR or TFR.
    pub fn raw(&self) -> Option<Value> {
        if let Some(fertility) = self.fertility() {
            return fertility.raw;
        }
        let Counts { deaths, expected } = self.counts()?;
        Some(Value { value: 100.0 * deaths / expected, se: 100.0 * deaths.sqrt() / expected })
    }

    /// The least and the most that the SMR of a withheld row may be.
    pub fn raw_range(&self) -> Option<(f64, f64)> {
        let Withheld { least, most, expected, .. } = self.withheld()?;
        Some((100.0 * f64::from(least) / expected, 100.0 * f64::from(most) / expected))
    }

    /// Where to sort or draw the raw value. The range of a sum is often too narrow to matter.
    pub fn raw_position(&self) -> Option<f64> {
        let narrow = || self.raw_range().filter(|(least, most)| most - least <= NARROW * least);
        self.raw_value().or_else(|| narrow().map(|(least, most)| least.midpoint(most)))
    }

    /// The excess, or for a withheld count as much of one as is certain.
    pub fn least_excess(&self) -> Option<f64> {
        let certain = |Withheld { least, most, expected, .. }| {
            expected.clamp(f64::from(least), f64::from(most)) - expected
        };
        self.excess().or_else(|| self.withheld().map(certain))
    }

    /// The EBSMR or Bayes TFR.
    pub fn smooth(&self) -> Option<Value> {
        if let Some(fertility) = self.fertility() {
            return fertility.smooth;
        }
        self.posterior().map(Value::of)
    }

    pub fn raw_value(&self) -> Option<f64> {
        self.raw().map(|raw| raw.value)
    }

    pub fn smooth_value(&self) -> Option<f64> {
        self.smooth().map(|smooth| smooth.value)
    }

    pub fn raw_interval(&self, level: Level) -> Option<(f64, f64)> {
        let Some(counts) = self.counts() else {
            return self.raw().map(|raw| raw.normal_interval(level));
        };
        let (lower, upper) = poisson::interval(counts.deaths, level);
        Some((100.0 * lower / counts.expected, 100.0 * upper / counts.expected))
    }

    pub fn smooth_interval(&self, level: Level) -> Option<(f64, f64)> {
        let Some(posterior) = self.posterior() else {
            return self.smooth().map(|smooth| smooth.normal_interval(level));
        };
        Some(Value::interval_of(posterior, level))
    }

    pub fn p_above_100(&self) -> Option<f64> {
        self.posterior().map(|posterior| posterior.above(1.0))
    }

    pub fn excess(&self) -> Option<f64> {
        self.counts().map(|counts| counts.deaths - counts.expected)
    }

    /// How far smoothing moved the raw value.
    pub fn shrinkage(&self) -> Option<f64> {
        Some(self.smooth_value()? - self.raw_value()?)
    }

    pub fn is_flagged(&self) -> bool {
        self.verdict.is_some_and(|verdict| verdict.is_high() || verdict.is_low())
    }

    /// By how many per cent the expected deaths must be off to end the significance.
    pub fn margin(&self, level: Level) -> Option<f64> {
        let verdict = self.verdict.filter(|_| self.is_flagged() && self.counts().is_some())?;
        let (lower, upper) = self.raw_interval(level)?;
        Some(if verdict.is_high() { lower - 100.0 } else { 100.0 - upper })
    }

    /// Whether both have a verdict, and not on the same side of the standard.
    pub fn disagrees_with(&self, other: &Self) -> bool {
        self.verdict.zip(other.verdict).is_some_and(|(own, other)| !own.agrees_with(other))
    }

    pub fn notes(&self) -> impl Iterator<Item = Note> + use<> {
        self.note_set().iter()
    }

    pub fn note_set(&self) -> NoteSet {
        let (widened, last) = match &self.basis {
            Basis::Missing => (false, Some(Note::Missing)),
            Basis::NoPrior => (false, Some(Note::NoPrior)),
            Basis::Group { prior, widened } => match prior.gamma {
                None => (*widened, Some(Note::Pooled)),
                Some(gamma) => {
                    (*widened, (gamma.rate > prior.expected).then_some(Note::TightPrior))
                }
            },
            Basis::Model { is_set_apart, .. } => (false, is_set_apart.then_some(Note::SetApart)),
            Basis::Pending => (false, None),
            Basis::Fertility(fertility) => (fertility.widened, fertility.note()),
        };
        let bit = |note: Option<Note>| note.map_or(0, |note| 1 << note as usize);
        let withheld = self.withheld().map(|_| Note::Withheld);
        NoteSet(bit(widened.then_some(Note::Widened)) | bit(last) | bit(withheld))
    }
}
