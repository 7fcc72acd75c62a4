//! Marked rows and their notes. Outside the program a mark is known by its labels, never by a
//! position, so that it outlives a change of the data.

use foldhash::HashMap;
use indexmap::{IndexMap, IndexSet};
use serde::{Deserialize, Serialize};

use crate::dataset::{Contents, Dataset, Sex, Slice, Tier, UnitId};
use crate::text::normalise::clean;

pub type RowId = (Slice, UnitId);

/// A mark as it is stored. Labels that the data lacks are empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Mark {
    /// Empty for a municipality.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub level: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub code: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub name: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub prefecture: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub period: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub sex: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub cause: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub note: String,
}

/// A unit with a code may be renamed; one without is known by its prefecture and name.
#[derive(PartialEq, Eq, Hash)]
enum UnitKey<'a> {
    Code(&'a str),
    Name { prefecture: &'a str, name: &'a str },
}

impl<'a> UnitKey<'a> {
    fn new(code: &'a str, prefecture: &'a str, name: &'a str) -> Self {
        if code.is_empty() { Self::Name { prefecture, name } } else { Self::Code(code) }
    }
}

/// Equal for two marks on one row.
#[derive(PartialEq, Eq, Hash)]
pub struct RowKey<'a> {
    level: &'a str,
    unit: UnitKey<'a>,
    period: &'a str,
    sex: &'a str,
    cause: &'a str,
}

impl Mark {
    /// Without any other label.
    pub fn at(tier: Tier) -> Self {
        Self { level: level(tier).to_owned(), ..Self::default() }
    }

    pub fn of(data: &Dataset, (slice, id): RowId, note: &str) -> Self {
        let unit = data.unit(id);
        Self {
            level: level(data.tier).to_owned(),
            code: code(data, id).to_owned(),
            name: unit.name.clone(),
            prefecture: data.group(data.place_of(id, None).prefecture).to_owned(),
            period: data.period(slice).to_owned(),
            sex: if data.has_sexes { slice.sex.name() } else { "" }.to_owned(),
            cause: data.cause(slice).name.clone(),
            note: note.to_owned(),
        }
    }

    /// `None` for a level that we do not know.
    pub fn tier(&self) -> Option<Tier> {
        Tier::ALL.into_iter().find(|&tier| level(tier) == self.level)
    }

    pub fn key(&self) -> RowKey<'_> {
        let Self { level, code, name, prefecture, period, sex, cause, .. } = self;
        RowKey { level, unit: UnitKey::new(code, prefecture, name), period, sex, cause }
    }

    pub fn label(&self) -> String {
        let parts = [&self.code, &self.name, &self.period, &self.sex, &self.cause];
        clean(
            &parts
                .into_iter()
                .filter(|part| !part.is_empty())
                .cloned()
                .collect::<Vec<_>>()
                .join(" "),
        )
    }
}

fn level(tier: Tier) -> &'static str {
    if tier == Tier::Municipality { "" } else { tier.name() }
}

/// Only some lists of areas have codes, so a sum is known by its name.
fn code(data: &Dataset, unit: UnitId) -> &str {
    if data.tier == Tier::Municipality { &data.unit(unit).code } else { "" }
}

/// Finds what labels name in the data.
pub struct Finder<'a> {
    data: &'a Dataset,
    units: HashMap<UnitKey<'a>, UnitId>,
}

impl<'a> Finder<'a> {
    pub fn new(data: &'a Dataset) -> Self {
        let entry = |place: &crate::dataset::Place| {
            let unit = data.unit(place.unit);
            (
                UnitKey::new(code(data, place.unit), data.group(place.prefecture), &unit.name),
                place.unit,
            )
        };
        Self { data, units: data.places.iter().map(entry).collect() }
    }

    pub fn unit(&self, mark: &Mark) -> Option<UnitId> {
        self.units.get(&mark.key().unit).copied().filter(|_| mark.tier() == Some(self.data.tier))
    }

    /// A label that a mark lacks fits the only one that there is: the mark may be from before the
    /// table's title or headers were heard.
    pub fn slice(&self, mark: &Mark) -> Option<Slice> {
        let Dataset { periods, causes, .. } = self.data;
        let lone = |label: &str, count: usize| (label.is_empty() && count == 1).then_some(0);
        let period = periods.iter().position(|period| period.label == mark.period);
        let cause = (causes.iter().position(|cause| cause.name == mark.cause)).or_else(|| {
            causes.iter().position(|cause| mark.cause.is_empty() && cause.is_all_causes())
        });
        let is_sex =
            |sex: &Sex| sex.name() == mark.sex || mark.sex.is_empty() && *sex == Sex::Total;
        Some(Slice {
            period: period.or(lone(&mark.period, periods.len()))? as u32,
            cause: cause.or(lone(&mark.cause, causes.len()))? as u32,
            sex: [Sex::Total, Sex::Male, Sex::Female].into_iter().find(is_sex)?,
        })
    }

    pub fn row(&self, mark: &Mark) -> Option<RowId> {
        Some((self.slice(mark)?, self.unit(mark)?)).filter(|&row| self.has(row))
    }

    fn has(&self, (slice, unit): RowId) -> bool {
        match self.data.contents(slice) {
            Some(Contents::Rows(range)) => self.data.rows[range.clone()]
                .binary_search_by_key(&unit, |row| self.data.place(row.place).unit)
                .is_ok(),
            Some(Contents::SumOf(sexes)) => {
                sexes.iter().any(|&sex| self.has((Slice { sex, ..slice }, unit)))
            }
            None => false,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Marks {
    /// In the order of marking, each with its note.
    rows: IndexMap<RowId, String>,
    /// Stored marks that match no row of this data. They are kept for when it does again.
    pub unmatched: IndexSet<Mark>,
    /// Those of the other tiers.
    pub elsewhere: IndexSet<Mark>,
}

impl Marks {
    pub fn of(data: &Dataset, stored: impl IntoIterator<Item = Mark>) -> Self {
        let mut marks = Self::default();
        marks.add(data, stored);
        marks
    }

    /// A mark that is there already keeps its note, and gains any other.
    pub fn add(&mut self, data: &Dataset, stored: impl IntoIterator<Item = Mark>) {
        let mut stored = stored.into_iter().peekable();
        let Some(finder) = stored.peek().map(|_| Finder::new(data)) else { return };
        for mark in stored {
            match finder.row(&mark) {
                Some(row) => {
                    let note = self.rows.entry(row).or_default();
                    *note = both_notes(note, &clean(&mark.note));
                }
                None if mark.tier().is_some_and(|tier| tier != data.tier) => {
                    _ = self.elsewhere.insert(mark)
                }
                None => _ = self.unmatched.insert(mark),
            }
        }
    }

    pub fn stored(&self, data: &Dataset) -> Vec<Mark> {
        let matched = self.rows.iter().map(|(&row, note)| Mark::of(data, row, note));
        matched.chain(self.unmatched.iter().chain(&self.elsewhere).cloned()).collect()
    }

    pub fn rows(&self) -> impl Iterator<Item = RowId> + Clone {
        self.rows.keys().copied()
    }

    /// Each once.
    pub fn units(&self) -> Vec<UnitId> {
        Vec::from_iter(self.rows().map(|row| row.1).collect::<IndexSet<_>>())
    }

    pub fn sorted_units(&self) -> Vec<UnitId> {
        let mut units = self.units();
        units.sort_unstable();
        units
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// At any tier.
    pub fn total(&self) -> usize {
        self.rows.len() + self.elsewhere.len()
    }

    pub fn has_notes(&self) -> bool {
        self.rows.values().any(|note| !note.is_empty())
    }

    /// `None` for a row that is not marked.
    pub fn note(&self, row: RowId) -> Option<&str> {
        self.rows.get(&row).map(String::as_str)
    }

    /// Marks the row, if it was not.
    pub fn set_note(&mut self, row: RowId, note: &str) {
        self.rows.insert(row, clean(note));
    }

    pub fn remove(&mut self, row: RowId) {
        self.rows.shift_remove(&row);
    }
}

/// Two notes on one row, neither of them lost.
pub fn both_notes(first: &str, second: &str) -> String {
    match (first.contains(second), second.contains(first)) {
        (true, _) => first.to_owned(),
        (_, true) => second.to_owned(),
        _ => format!("{first} / {second}"),
    }
}
