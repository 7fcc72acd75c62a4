//! The account of every death that is read: estimated, set aside, or left out for a reason.

use std::collections::BTreeMap;

use crate::dataset::{Period, Sex, Years};
use crate::text::catalogue::input as say;

/// What became of a row, or of its deaths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fate {
    Estimated,
    /// It totals other rows.
    Total,
    /// It is a ward or municipality within a place that is counted whole.
    Within,
    /// Other rows give it too: it is in an export beside its data, or in a period within a longer one.
    Repeat,
    OtherResidents,
    Uninhabited,
    /// Its residence is abroad or unknown.
    Elsewhere,
    Ageless,
    OutsidePeriods,
    /// It is a term of a sum that lacks such a part.
    Lacks(Part),
    NoExpected,
}

/// What a sum runs over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Age,
    Sex,
    Stratum,
    Predecessor,
    Year,
}

impl Fate {
    /// Whether other rows hold the same deaths, so that none is lost.
    pub fn is_set_aside(self) -> bool {
        matches!(self, Self::Total | Self::Within | Self::Repeat | Self::OtherResidents)
    }

    pub fn reason(self) -> String {
        match self {
            Self::Estimated => String::new(),
            Self::Total => say::aside_total(),
            Self::Within => say::aside_within(),
            Self::Repeat => say::aside_repeat(),
            Self::OtherResidents => say::aside_residents(),
            Self::Uninhabited => say::aside_uninhabited(),
            Self::Elsewhere => say::left_elsewhere(),
            Self::Ageless => say::left_ageless(),
            Self::OutsidePeriods => say::left_outside_periods(),
            Self::Lacks(part) => say::left_lacking(part.name()),
            Self::NoExpected => say::left_no_expected(),
        }
    }
}

impl Part {
    pub fn name(self) -> String {
        match self {
            Self::Age => say::part_age(),
            Self::Sex => say::part_sex(),
            Self::Stratum => say::part_stratum(),
            Self::Predecessor => say::part_predecessor(),
            Self::Year => say::part_year(),
        }
    }
}

/// The deaths that one account is of.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Heading {
    pub period: Period,
    pub cause: String,
    pub sex: Sex,
}

impl Heading {
    /// For a message.
    pub fn describe(&self) -> String {
        let parts = [self.period.label.as_str(), self.sex.name(), &self.cause];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ")
    }
}

#[derive(Clone, Debug, Default)]
pub struct Account {
    pub read: f64,
    /// Totals of the sexes that were worked out for units that lack one.
    pub summed: f64,
    pub fates: BTreeMap<Fate, f64>,
}

impl Account {
    pub fn post(&mut self, fate: Fate, deaths: f64) {
        if deaths > 0.0 {
            *self.fates.entry(fate).or_default() += deaths;
        }
    }

    pub fn accounted(&self) -> f64 {
        self.fates.values().fold(0.0, |sum, deaths| sum + deaths)
    }

    pub fn is_balanced(&self) -> bool {
        // Counts add exactly up to 2^53.
        (self.read + self.summed - self.accounted()).abs() <= 1e-12 * self.read
    }
}

/// A total that a file states, beside the sum of its rows.
#[derive(Clone, Debug)]
pub struct StatedTotal {
    pub file: usize,
    pub heading: Heading,
    pub place: String,
    pub is_prefecture: bool,
    /// Neither this nor a prefecture, it is the total of whatever the table holds.
    pub is_nation: bool,
    pub stated: f64,
    pub sum: f64,
    pub agreement: Agreement,
}

/// From the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Agreement {
    /// No row is of its place, sex and cause.
    NoRows,
    Equal,
    /// The nation's vital statistics include deaths that no municipality has.
    Elsewhere,
    Suppressed,
    /// The table holds only some of the places.
    Cut,
    Differs,
}

#[derive(Debug, Default)]
pub struct Ledger {
    /// Those of `--periods`.
    pools: Vec<Years>,
    pub accounts: BTreeMap<Heading, Account>,
    pub totals: Vec<StatedTotal>,
}

impl Ledger {
    pub fn new(pools: &[Years]) -> Self {
        Self { pools: pools.to_vec(), ..Self::default() }
    }

    /// The periods of the result to which a period of the input contributes; else its own.
    pub fn periods_of(&self, period: &Period) -> Vec<Period> {
        let holds = |pool: &&Years| period.years.is_some_and(|years| pool.holds(years));
        let pools: Vec<Period> = self.pools.iter().filter(holds).map(|&pool| pool.into()).collect();
        if pools.is_empty() { vec![period.clone()] } else { pools }
    }

    pub fn account(&mut self, heading: Heading) -> &mut Account {
        self.accounts.entry(heading).or_default()
    }

    /// Makes an entry for a period as the input has it.
    pub fn before_pooling(&mut self, heading: Heading, enter: impl Fn(&mut Account)) {
        for period in self.periods_of(&heading.period) {
            enter(self.account(Heading { period, ..heading.clone() }));
        }
    }
}
