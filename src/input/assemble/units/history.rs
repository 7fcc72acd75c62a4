//! What a list of mergers says of each code.

use foldhash::{HashMap, HashSet};

use crate::input::assemble::FileTable;
use crate::input::cell::code::is_designated_city;
use crate::input::mergers::{Change, Fate};
use crate::input::table::Who;

pub struct History<'a> {
    changes: HashMap<&'a str, Vec<&'a Change>>,
    arrivals: HashMap<&'a str, Vec<&'a Change>>,
    /// The codes that an area table lists.
    known: HashSet<String>,
    /// The codes that have counts of their own.
    counted: HashSet<String>,
    /// In a list of pairs, a code that maps to itself as well as to another has lost only a part.
    kept: HashSet<&'a str>,
}

pub enum Step<'a> {
    Stays,
    Splits,
    Joins(&'a Who, &'a Change),
}

impl<'a> History<'a> {
    pub fn new(changes: &'a [Change], inputs: &[FileTable]) -> Self {
        let whos = |counts: bool| {
            let tables = inputs.iter().map(|input| &input.table);
            tables.filter(move |table| table.has_counts() == counts).flat_map(|table| &table.whos)
        };
        let mut history = Self {
            changes: HashMap::default(),
            arrivals: HashMap::default(),
            known: whos(false)
                .filter(|who| !who.area.is_empty())
                .map(|who| who.code.clone())
                .collect(),
            counted: whos(true).map(|who| who.code.clone()).collect(),
            kept: HashSet::default(),
        };
        for change in changes {
            if let Fate::Joined { to, .. } = &change.fate {
                if to.code == change.from {
                    history.kept.extend(change.date.is_none().then_some(change.from.as_str()));
                    continue;
                }
                history.arrivals.entry(&to.code).or_default().push(change);
            }
            history.changes.entry(&change.from).or_default().push(change);
        }
        history
    }

    pub fn changes(&self, code: &str) -> impl Iterator<Item = &'a Change> + Clone {
        self.changes.get(code).into_iter().flatten().copied()
    }

    /// The changes by which whole units went into `code`.
    pub fn arrivals(&self, code: &str) -> impl Iterator<Item = &'a Change> {
        self.arrivals.get(code).into_iter().flatten().copied()
    }

    /// Where the counts of `code` go. They stay with a unit that the area table knows, unless the
    /// data has that very unit under a newer code.
    pub fn next(&self, code: &str) -> Step<'a> {
        match self.fate(code) {
            step if !self.known.contains(code) => step,
            Step::Joins(to, change)
                if self.counted.contains(&to.code) && self.known_as(&to.code) == Some(code) =>
            {
                Step::Joins(to, change)
            }
            _ => Step::Stays,
        }
    }

    /// What became of `code`, whatever an area table knows.
    pub fn fate(&self, code: &str) -> Step<'a> {
        let leaving = self
            .changes(code)
            .filter(|change| matches!(change.fate, Fate::Joined { .. } | Fate::Split));
        let Some(date) = leaving.clone().map(|change| change.date).max() else {
            return Step::Stays;
        };
        // A code that was given out again belongs to a living unit.
        if self.arrivals(code).any(|change| change.date > date) {
            return Step::Stays;
        }
        let mut targets =
            leaving.filter(|change| change.date == date).map(|change| match &change.fate {
                Fate::Joined { to, .. } => Some((to, change)),
                _ => None,
            });
        let first = targets.next().flatten();
        match first.filter(|(first, _)| {
            targets.all(|other| other.is_some_and(|(other, _)| other.code == first.code))
        }) {
            // The data goes on by ward, so the city as a whole has no later series to join.
            Some((to, _))
                if is_designated_city(&to.code)
                    && !self.known.contains(&to.code)
                    && !self.counted.contains(&to.code) =>
            {
                Step::Splits
            }
            Some((to, change)) if !self.kept.contains(code) => Step::Joins(to, change),
            _ => Step::Splits,
        }
    }

    /// The code that an older area table has for a unit that has only been renumbered since.
    fn known_as(&self, code: &str) -> Option<&'a str> {
        let from = self.arrivals(code).next().filter(|_| !self.known.contains(code))?.from.as_str();
        let is_renumbered = self.arrivals(code).all(|change| {
            change.from == from && matches!(change.fate, Fate::Joined { is_absorbed: false, .. })
        }) && !self
            .changes(code)
            .any(|change| matches!(change.fate, Fate::Grew))
            && matches!(self.fate(from), Step::Joins(..));
        (is_renumbered && self.known.contains(from)).then_some(from)
    }

    /// Likewise, where only a population or a boundary has the new code.
    pub fn former_code(&self, code: &str) -> Option<&'a str> {
        self.known_as(code).filter(|_| !self.counted.contains(code))
    }
}
