//! The table of view 2: how it is sorted and narrowed, and the rows that this leaves.

use std::cell::Cell;

use super::search::Search;
use crate::analysis::{Analysis, Estimate, Method};
use crate::dataset::{Dataset, Slice, Tier, UnitId};
use crate::hunt::filter::Filter;
use crate::hunt::ranking::{Candidates, Column, Rank};

#[derive(Default)]
pub struct Outliers {
    /// `None` until the user chooses.
    pub sort: Option<Column>,
    pub is_reversed: bool,
    /// The most expected deaths, or woman-years, that a listed unit may have.
    pub ceiling: Option<f64>,
    pub candidates: Candidates,
    pub rows: Vec<Rank>,
    /// A new ranking opens at its top, wherever the selected unit is; it follows once the cursor moves.
    pub follows: bool,
    pub top: Cell<usize>,
    /// `None` while the candidates are on their way.
    built_from: Option<Inputs>,
}

#[derive(PartialEq)]
struct Inputs {
    /// The period, and the slice unless all of them are ranked.
    subject: (u32, Option<Slice>),
    method: Method,
    order: (Column, bool),
    ceiling: Option<f64>,
    filter: Filter,
    query: String,
}

/// The columns that can be sorted by, from the left.
pub fn columns(data: &Dataset, is_sweep: bool) -> Vec<Column> {
    use Column::*;
    if !data.indicator.is_standardised() {
        return vec![Name, Prefecture, Events, Size, Raw, Smooth, Shrinkage, High, Low, Verdict];
    }
    let is_offered = |column: &Column| match column {
        Cause | Adjusted => is_sweep,
        High | Low => !is_sweep,
        Change => data.periods.len() > 1,
        Prefecture => data.tier != Tier::Prefecture,
        Versus => data.versus.is_some(),
        _ => true,
    };
    Column::ALL.into_iter().map(|entry| entry.0).filter(is_offered).collect()
}

impl Outliers {
    pub fn sort_column(&self, data: &Dataset, is_sweep: bool) -> Column {
        self.sort
            .filter(|column| columns(data, is_sweep).contains(column))
            .unwrap_or(Column::usual(data))
    }

    pub fn update(
        &mut self,
        analysis: &Analysis,
        (slice, is_sweep): (Slice, bool),
        method: Method,
        filter: &Filter,
        search: &Search,
    ) {
        let inputs = Inputs {
            subject: (slice.period, (!is_sweep).then_some(slice)),
            method,
            order: (self.sort_column(&analysis.data, is_sweep), self.is_reversed),
            ceiling: self.ceiling,
            filter: filter.clone(),
            query: search.input.value().to_owned(),
        };
        if self.built_from.as_ref() == Some(&inputs) {
            return;
        }
        let candidates = if is_sweep {
            Candidates::of_period(analysis, slice.period, method, filter)
        } else {
            Candidates::of_slice(analysis, slice, method, filter)
        };
        let is_ready = candidates.is_some();
        self.candidates = candidates.unwrap_or_default();
        let is_listed = |&rank: &Rank| {
            let row = self.candidates.row(rank).1;
            search.rank(row.unit).is_some()
                && self
                    .ceiling
                    .is_none_or(|ceiling| row.size.get().is_some_and(|size| size <= ceiling))
        };
        self.rows = self.candidates.sorted(
            self.candidates.kept().filter(is_listed),
            inputs.order,
            &analysis.data,
        );
        self.follows = false;
        self.top.set(0);
        self.built_from = is_ready.then_some(inputs);
    }

    /// For other units.
    pub fn forget(&mut self) {
        *self = Self { sort: self.sort, is_reversed: self.is_reversed, ..Self::default() };
    }

    pub fn is_ready(&self) -> bool {
        self.built_from.is_some()
    }

    pub fn listed(&self) -> impl Iterator<Item = (Slice, &Estimate)> {
        self.rows.iter().map(|&rank| self.candidates.row(rank))
    }

    pub fn position(&self, slice: Slice, unit: UnitId) -> Option<usize> {
        let wanted = self.candidates.rank_of(slice, unit)?;
        self.rows.iter().position(|&rank| rank == wanted)
    }
}
