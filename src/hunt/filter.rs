//! Choosing rows. A filter never changes an estimate.

use std::sync::Arc;

use super::condition::Condition;
use crate::analysis::columns::{Extras, Record};
use crate::analysis::{Analysis, Method, Task};
use crate::dataset::{Dataset, Slice, UnitId};
use crate::text::catalogue::hunt as say;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Filter {
    /// All must hold.
    pub conditions: Vec<Condition>,
    /// The marked units, sorted, if only those are kept.
    pub marked: Option<Vec<UnitId>>,
}

/// The slow parts of the extended columns that are called for.
#[derive(Clone, Copy, Default)]
pub struct Needs {
    model: bool,
    flags: bool,
}

impl Needs {
    pub const ALL: Self = Self { model: true, flags: true };

    /// And whatever `column` comes from.
    pub fn with(self, column: &str) -> Self {
        let is_test =
            ["finding", "_place", "_period", "trend"].iter().any(|end| column.ends_with(end));
        Self {
            model: self.model
                || is_test
                || column.starts_with("hbsmr")
                || column.starts_with("change"),
            flags: self.flags || column.starts_with("periods_"),
        }
    }

    /// `None` while a part is on its way.
    pub fn extras(self, analysis: &Analysis, slice: Slice, method: Method) -> Option<Extras> {
        let (model, flags) = (self.model || method.is_hierarchical(), self.flags);
        let extras = Extras {
            model: model.then(|| analysis.model(slice, method)).flatten(),
            flags: flags.then(|| analysis.flags(slice, method)).flatten(),
        };
        ((extras.model.is_some(), extras.flags.is_some()) == (model, flags)).then_some(extras)
    }
}

impl Filter {
    pub fn is_on(&self) -> bool {
        !self.conditions.is_empty() || self.marked.is_some()
    }

    /// Its conditions as they were typed, in short.
    pub fn text(&self) -> String {
        let short = |condition: &Condition| match (condition.column, condition.operator) {
            ("prefecture" | "area" | "name", "=") => condition.value.clone(),
            _ => condition.text(),
        };
        let parts =
            self.conditions.iter().map(short).chain(self.marked.as_ref().map(|_| say::marked()));
        parts.collect::<Vec<_>>().join(" ")
    }

    /// Whether a condition is on a column for which `test` holds.
    pub fn names(&self, test: impl Fn(&str) -> bool) -> bool {
        self.conditions.iter().any(|condition| test(condition.column))
    }

    pub fn needs(&self) -> Needs {
        self.conditions.iter().map(|condition| condition.column).fold(Needs::default(), Needs::with)
    }

    /// In place of any like it: a second prefecture is meant instead of the first.
    pub fn add(&mut self, new: Condition) {
        let is_replaced =
            |old: &Condition| (old.column, old.operator) == (new.column, new.operator);
        self.conditions.retain(|old| new.operator == "!=" && *old != new || !is_replaced(old));
        self.conditions.push(new);
    }

    pub fn keeps(&self, record: Record, extras: &Extras) -> bool {
        let all_hold =
            |fields: &[_]| self.conditions.iter().all(|condition| condition.holds(fields));
        self.marked.as_ref().is_none_or(|marked| marked.binary_search(&record.row.unit).is_ok())
            && all_hold(&record.all_fields(extras))
    }

    /// What it keeps of a slice; `None` while a model that it needs is on its way.
    pub fn kept(&self, analysis: &Analysis, slice: Slice, method: Method) -> Option<Arc<Kept>> {
        if !self.is_on() {
            return Some(Arc::new(Kept::All));
        }
        self.needs().extras(analysis, slice, method)?;
        Some(analysis.wait(Keep(self.clone(), slice, method)))
    }

    /// Likewise of several slices.
    pub fn kept_of_each(
        &self,
        analysis: &Analysis,
        slices: &[Slice],
        method: Method,
    ) -> Option<Vec<Arc<Kept>>> {
        if !self.is_on() {
            return Some(slices.iter().map(|_| Arc::new(Kept::All)).collect());
        }
        analysis.ask_all(slices.iter().map(|&slice| Keep(self.clone(), slice, method)).collect())
    }
}

/// The units of one slice that a filter keeps.
#[derive(Debug)]
pub enum Kept {
    All,
    /// Sorted.
    Only(Vec<UnitId>),
}

impl Kept {
    pub fn has(&self, unit: UnitId) -> bool {
        match self {
            Self::All => true,
            Self::Only(units) => units.binary_search(&unit).is_ok(),
        }
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Keep(Filter, Slice, Method);

impl Task for Keep {
    type Output = Kept;

    fn run(&self, analysis: &Analysis) -> Option<Kept> {
        let &Self(ref filter, slice, method) = self;
        let (extras, estimates) =
            (filter.needs().extras(analysis, slice, method)?, analysis.estimates(slice, method));
        let kept = estimates.rows.iter().filter(|&row| {
            filter.keeps(Record { analysis, method, estimates: &estimates, row }, &extras)
        });
        Some(Kept::Only(kept.map(|row| row.unit).collect()))
    }

    fn cost(&self, data: &Dataset) -> usize {
        2 * data.units.len()
    }

    fn rows(kept: &Kept) -> usize {
        if let Kept::Only(units) = kept { units.len() / 16 } else { 0 }
    }
}
