//! The data in memory: names stored once, and one small row for each unit and slice.

pub mod boundary;
pub mod cause;
mod num;
mod period;
pub mod prefectures;
mod sum;

use std::collections::BTreeMap;

use boundary::Shape;
pub use cause::{Cause, is_all_causes};
pub use num::{Num, Range};
pub use period::{Period, Years};
pub use sum::{Members, Tier};

use crate::stats::fertility::Births;
use crate::text::catalogue::card as say;

/// An index into [`Dataset::units`].
pub type UnitId = u32;
/// An index into [`Dataset::groups`].
pub type GroupId = u32;

/// The mother's age bands, 15–19 to 45–49.
pub const FERTILE_BANDS: usize = 7;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Indicator {
    #[default]
    Mortality,
    Fertility,
}

impl Indicator {
    pub const ALL: [Self; 2] = [Self::Mortality, Self::Fertility];

    pub fn name(self) -> &'static str {
        match self {
            Self::Mortality => "mortality",
            Self::Fertility => "fertility",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sex {
    Total,
    Male,
    Female,
}

impl Sex {
    pub fn name(self) -> &'static str {
        match self {
            Self::Total => "total",
            Self::Male => "male",
            Self::Female => "female",
        }
    }
}

/// Whose rates give the expected deaths.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Standard {
    #[default]
    Given,
    Prefecture,
    All,
}

impl Standard {
    pub const ALL: [Self; 3] = [Self::Given, Self::Prefecture, Self::All];

    pub fn name(self) -> &'static str {
        match self {
            Self::Given => "given",
            Self::Prefecture => "prefecture",
            Self::All => "all",
        }
    }
}

/// Where a row's expected deaths come from, the most direct first. A sum has the last of its parts'.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum ExpectedFrom {
    #[default]
    Given,
    Smr,
    Rates,
    Scaled,
}

impl ExpectedFrom {
    pub const ALL: [Self; 4] = [Self::Given, Self::Smr, Self::Rates, Self::Scaled];

    pub fn name(self) -> &'static str {
        match self {
            Self::Given => "given",
            Self::Smr => "smr",
            Self::Rates => "rates",
            Self::Scaled => "scaled",
        }
    }

    pub fn describe(self) -> String {
        match self {
            Self::Given => say::from_given(),
            Self::Smr => say::from_smr(),
            Self::Rates => say::from_rates(),
            Self::Scaled => say::from_scaled(),
        }
    }
}

/// What is known of the population behind the given standard.
#[derive(Clone, Debug, Default)]
pub enum StandardSource {
    #[default]
    Unknown,
    /// The ministry's SMRs are against all of Japan.
    Ministry,
    /// The reference rates in these files.
    Rates(Vec<String>),
}

/// A municipality or ward, or a sum of them. Text that the data lacks is empty.
#[derive(Clone, Debug, Default)]
pub struct Unit {
    pub code: String,
    pub name: String,
    pub kana: String,
}

impl Unit {
    pub fn label(&self) -> &str {
        if self.name.is_empty() { &self.code } else { &self.name }
    }
}

/// A unit with the groups that it belongs to in some period.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Place {
    pub unit: UnitId,
    pub prefecture: Option<GroupId>,
    /// Keyed with the prefecture, since area names repeat.
    pub area: Option<GroupId>,
    /// The value in the column that `--prior` names.
    pub column: Option<GroupId>,
}

impl Place {
    /// The prefecture and area under which it is listed.
    pub fn heading(self) -> (Option<GroupId>, Option<GroupId>) {
        (self.prefecture, self.area)
    }
}

/// One period, sex and cause. The numbers index [`Dataset::periods`] and [`Dataset::causes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Slice {
    pub period: u32,
    pub cause: u32,
    pub sex: Sex,
}

#[derive(Clone, Copy, Debug)]
pub struct Row {
    /// An index into [`Dataset::places`].
    pub place: u32,
    /// Sorts the rows as the input had them.
    pub order: u32,
    /// Deaths, or births.
    pub events: Num,
    /// Expected deaths as given, or women's person-years.
    pub size: Num,
}

/// The rows of a slice.
#[derive(Clone, Debug)]
pub enum Contents {
    Rows(std::ops::Range<usize>),
    /// A total that the data lacks: the sum of these sexes.
    SumOf(Vec<Sex>),
}

/// Expected deaths from the data's own rates by age, beside [`Dataset::rows`].
#[derive(Debug, Default)]
pub struct OwnRates {
    pub prefecture: Vec<Num>,
    pub all: Vec<Num>,
}

/// A second account of the same places, such as one by another population.
#[derive(Debug, Default)]
pub struct Versus {
    /// Of its file, without the folder.
    pub name: String,
    /// Under our own slices and units, in the order of the units.
    pub slices: BTreeMap<Slice, Vec<VersusRow>>,
}

#[derive(Clone, Copy, Debug)]
pub struct VersusRow {
    pub unit: UnitId,
    pub deaths: Num,
    pub expected: Num,
}

#[derive(Debug, Default)]
pub struct Dataset {
    pub indicator: Indicator,
    pub units: Vec<Unit>,
    /// The names of prefectures, areas and the user's own groups.
    pub groups: Vec<String>,
    pub places: Vec<Place>,
    /// In order of time. Data without periods has one, with an empty label; causes likewise.
    pub periods: Vec<Period>,
    pub causes: Vec<Cause>,
    /// Data without sexes is held as [`Sex::Total`].
    pub has_sexes: bool,
    pub has_areas: bool,
    pub has_prefectures: bool,
    /// Sorted, and never empty.
    pub slices: Vec<(Slice, Contents)>,
    pub rows: Vec<Row>,
    /// Whether [`Row::size`] was given, by a column or by reference rates.
    pub has_given: bool,
    /// Beside `rows`; empty if every [`Row::size`] was given as it is.
    pub expected_from: Vec<ExpectedFrom>,
    pub standard_source: StandardSource,
    pub own_rates: Option<OwnRates>,
    /// Bayes SMRs as someone else published them, beside `rows`; empty if there are none.
    pub published: Vec<Num>,
    /// For fertility, beside `rows`; `None` where a figure is unknown.
    pub bands: Vec<Option<[Births; FERTILE_BANDS]>>,
    /// The header that `--prior` names, if it is a column of the user's.
    pub prior_column: Option<String>,
    /// Beside `units`, or empty without a boundary file.
    pub boundaries: Vec<Shape>,
    pub versus: Option<Versus>,
    /// Of the areas that the data gives one.
    pub area_codes: BTreeMap<GroupId, String>,
    pub tier: Tier,
    /// Empty for municipalities.
    pub members: Members,
}

impl Dataset {
    pub fn contents(&self, slice: Slice) -> Option<&Contents> {
        let at = self.slices.binary_search_by_key(&slice, |entry| entry.0).ok()?;
        Some(&self.slices[at].1)
    }

    pub fn slices_in(&self, period: u32) -> &[(Slice, Contents)] {
        let start = self.slices.partition_point(|(slice, _)| slice.period < period);
        let end = self.slices.partition_point(|(slice, _)| slice.period <= period);
        &self.slices[start..end]
    }

    pub fn unit(&self, id: UnitId) -> &Unit {
        &self.units[id as usize]
    }

    pub fn place(&self, id: u32) -> Place {
        self.places[id as usize]
    }

    /// The place of a row, or for a unit without a row, any place that it has had.
    pub fn place_of(&self, unit: UnitId, row: Option<u32>) -> Place {
        let any = || self.places.iter().copied().find(|place| place.unit == unit);
        row.map(|id| self.place(id)).or_else(any).unwrap_or_default()
    }

    /// Empty for no group.
    pub fn group(&self, id: Option<GroupId>) -> &str {
        id.map_or("", |id| &self.groups[id as usize])
    }

    pub fn period(&self, slice: Slice) -> &str {
        &self.periods[slice.period as usize].label
    }

    pub fn cause(&self, slice: Slice) -> &Cause {
        &self.causes[slice.cause as usize]
    }

    /// A published Bayes SMR, to be shown beside ours. A total that the data lacks has none.
    pub fn published(&self, slice: Slice, unit: UnitId) -> Option<f64> {
        let Contents::Rows(range) = self.contents(slice)? else { return None };
        let published = self.published.get(range.clone())?;
        let rows = &self.rows[range.clone()];
        published[rows.binary_search_by_key(&unit, |row| self.place(row.place).unit).ok()?].get()
    }

    pub fn has_published(&self) -> bool {
        !self.published.is_empty()
    }

    /// Each origin of expected deaths, with its number of rows.
    pub fn origins_of_expected(&self) -> Vec<(ExpectedFrom, usize)> {
        let mut counts = ExpectedFrom::ALL.map(|origin| (origin, 0));
        for (at, _) in self.rows.iter().enumerate().filter(|(_, row)| row.size.is_known()) {
            counts[self.expected_from.get(at).copied().unwrap_or_default() as usize].1 += 1;
        }
        counts
            .into_iter()
            .filter(|&(_, rows)| rows > 0 && self.indicator == Indicator::Mortality)
            .collect()
    }

    /// False for a cause of which only the deaths are known.
    pub fn has_expected(&self, cause: u32) -> bool {
        self.causes[cause as usize].has_expected
    }

    /// The sexes that some slice has.
    pub fn sexes(&self) -> Vec<Sex> {
        let present = |sex: &Sex| self.slices.iter().any(|(slice, _)| slice.sex == *sex);
        [Sex::Total, Sex::Male, Sex::Female].into_iter().filter(present).collect()
    }

    /// The standards that can be computed; the first is the default.
    pub fn standards(&self) -> Vec<Standard> {
        let offered = |standard: &Standard| match standard {
            Standard::Given => self.has_given,
            _ if self.indicator == Indicator::Fertility => false,
            Standard::All => true,
            Standard::Prefecture => self.has_prefectures,
        };
        let order = if self.has_given {
            Standard::ALL
        } else {
            [Standard::All, Standard::Prefecture, Standard::Given]
        };
        order.into_iter().filter(offered).collect()
    }
}
