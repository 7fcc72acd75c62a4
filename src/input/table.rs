//! One file's content, whatever its layout was.

use super::cell::age::Age;
use super::cell::period::When;
use super::layout::{Layout, Residents};
use super::ledger::Heading;
use super::qualifiers::Qualifiers;
use super::role::Role;
use crate::dataset::{Indicator, Num, Sex};

#[derive(Debug, Default)]
pub struct Table {
    pub layout: Layout,
    /// What its title says, which holds where nothing else does.
    pub titled: Qualifiers,
    /// Empty in a table of reference rates.
    pub whos: Vec<Who>,
    pub series: Vec<Series>,
    /// The people by age of its national row, which is otherwise set aside.
    pub nation: Vec<Series>,
    /// The roles of the columns that say what a row is about.
    pub keys: Vec<Role>,
    pub has_bayes: bool,
    /// What it is an export of, if ebsmr wrote it.
    pub export_of: Option<Indicator>,
    /// The withheld counts of a plain export, which does not hold their ranges.
    pub lost_ranges: usize,
    /// Whether some row named no cause, before the tables came to share their names for them.
    pub has_blank_causes: bool,
    /// Whether the header of its population says that it is of women.
    pub is_of_women: bool,
    /// The line that says 再掲, below which places are listed again.
    pub again_from: Option<u32>,
    pub last_line: u32,
}

impl Table {
    pub fn has(&self, measure: Role) -> bool {
        self.series.iter().any(|series| series.measure == Some(measure))
    }

    pub fn has_by_age(&self, measure: Role) -> bool {
        self.series
            .iter()
            .any(|series| series.measure == Some(measure) && series.what.age.is_some())
    }

    pub fn facts(&self) -> impl Iterator<Item = (&What, &Fact<Num>)> {
        self.series.iter().flat_map(|series| series.facts.iter().map(|fact| (&series.what, fact)))
    }

    pub fn facts_mut(&mut self) -> impl Iterator<Item = &mut Fact<Num>> {
        self.series.iter_mut().flat_map(|series| &mut series.facts)
    }

    /// Its series of deaths, unless it is the reference.
    pub fn deaths(&self) -> impl Iterator<Item = &Series> {
        self.series
            .iter()
            .filter(|series| series.measure == Some(Role::Deaths) && !self.whos.is_empty())
    }

    /// Whether it lists the units to be estimated.
    pub fn has_counts(&self) -> bool {
        !self.whos.is_empty() && (self.has(Role::Deaths) || self.has_by_age(Role::Births))
    }
}

/// A place as a row names it. Text that the row lacks is empty.
#[derive(Clone, Debug, Default)]
pub struct Who {
    pub code: String,
    pub name: String,
    pub kana: String,
    pub prefecture: String,
    pub area: String,
    pub area_code: String,
    /// The value in the column that `--prior` names.
    pub column: String,
    /// Where it first stands.
    pub line: u32,
}

impl Who {
    pub fn label(&self) -> &str {
        [&self.name, &self.prefecture, &self.code]
            .into_iter()
            .find(|text| !text.is_empty())
            .map_or("", |text| text)
    }
}

/// Everything but the place that a number is about.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct What {
    pub when: When,
    pub sex: Option<Sex>,
    pub cause: String,
    pub cause_group: String,
    pub age: Option<Age>,
    pub stratum: String,
    pub residents: Option<Residents>,
}

impl What {
    pub fn heading(&self) -> Heading {
        let sex = self.sex.unwrap_or(Sex::Total);
        Heading { period: self.when.period.clone(), cause: self.cause.clone(), sex }
    }
}

/// One number for each of many places.
#[derive(Debug)]
pub struct Series {
    /// `None` in a table that only lists places.
    pub measure: Option<Role>,
    pub what: What,
    pub facts: Vec<Fact<Num>>,
}

#[derive(Clone, Debug)]
pub struct Fact<V> {
    /// An index into the table's `whos`, until `assemble` makes it a unit of the dataset.
    pub unit: u32,
    /// A line of the file, until `assemble` counts the lines through all files.
    pub line: u32,
    pub value: V,
}

impl<V> Fact<V> {
    /// Another value for the same unit and line.
    pub fn with<W>(&self, value: W) -> Fact<W> {
        Fact { unit: self.unit, line: self.line, value }
    }
}

/// A withheld count adds the least of its range.
pub fn known_sum<'a>(facts: impl IntoIterator<Item = &'a Fact<Num>>) -> f64 {
    facts.into_iter().filter_map(|fact| fact.value.least()).fold(0.0, |sum, value| sum + value)
}
