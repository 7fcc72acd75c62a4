//! What each publisher's title says about the table below it.
//!
//! Columns are always found by their headers. A layout adds only what the headers leave out.

mod census;
mod ministry;
mod mortality_database;
mod register;

use super::cell::period::When;
use super::role::Role;

/// In the order in which they are tried. Each is given the folded title.
const LAYOUTS: [fn(&str) -> Option<Layout>; 4] =
    [register::describe, census::describe, mortality_database::describe, ministry::describe];

#[derive(Clone, Debug, Default)]
pub struct Layout {
    /// For `ebsmr check`.
    pub name: String,
    /// What the columns hold where their headers do not say.
    pub measure: Option<Role>,
    /// The period of deaths and births, where no header or column gives it.
    pub period: Option<When>,
    /// The date of a population count, likewise.
    pub counted_on: Option<When>,
    pub publisher: Option<Publisher>,
    pub residents: Option<Residents>,
    /// Whether `…` stands for fewer than 5 deaths.
    pub withholds_under_five: bool,
    /// Whether the description is a guess from a title that any table might have.
    pub only_if_headers_lack_measures: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Publisher {
    Register,
    Census,
    VitalStatistics,
    MortalityDatabase,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Residents {
    Everyone,
    Japanese,
    Foreign,
}

impl Residents {
    pub fn named_in(folded: &str) -> Option<Self> {
        let words = [
            ("外国人", Self::Foreign),
            ("日本人", Self::Japanese),
            ("総計", Self::Everyone),
            ("総数", Self::Everyone),
        ];
        words.into_iter().find(|(word, _)| folded.contains(word)).map(|(_, residents)| residents)
    }

    /// As the register's titles have it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Everyone => "総計",
            Self::Japanese => "日本人住民",
            Self::Foreign => "外国人住民",
        }
    }
}

pub fn describe(folded_title: &str) -> Option<Layout> {
    LAYOUTS.iter().find_map(|describe| describe(folded_title))
}
