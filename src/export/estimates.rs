//! The table of estimates.

use branches::prefetch_read_data;
use foldhash::HashMap;
use indexmap::IndexSet;
use rayon::prelude::*;

use super::{Field, PROGRESS_STEPS, Table, advance};
use crate::analysis::columns::{self, Extras, Record};
use crate::analysis::{Analysis, Estimate, Estimates, Method};
use crate::dataset::{Slice, UnitId};
use crate::hunt::filter::{Filter, Needs};

/// What is to be written, apart from which slices or rows.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub analysis: &'a Analysis,
    pub method: Method,
    pub columns: Columns<'a>,
}

#[derive(Clone, Copy)]
pub enum Columns<'a> {
    Plain,
    Extended,
    /// Positions among the extended ones.
    Only(&'a [usize]),
}

/// The rows to write, in their order.
pub struct Export<'a> {
    request: Request<'a>,
    slices: Vec<(Estimates, Extras)>,
    /// Beside them, the line of each row. They are noted while the rows are still in the cache.
    lines: Vec<Vec<u32>>,
    order: Vec<Position>,
}

/// The indices of a row's slice, and of itself within it.
type Position = (u32, u32);

impl<'a> Export<'a> {
    /// Without any row yet. No model is fitted that nothing `needs`.
    fn compute(request: Request<'a>, slices: &[Slice], needs: Needs) -> Self {
        let Request { analysis, method, columns } = request;
        // Fitting takes about as long as writing, so each is half of the progress.
        crate::progress::expect(2 * PROGRESS_STEPS);
        let needs = match columns {
            Columns::Plain => needs,
            Columns::Extended => Needs::ALL,
            Columns::Only(chosen) => {
                let names = columns::names(analysis.data.indicator, true);
                chosen.iter().map(|&at| names[at]).fold(needs, Needs::with)
            }
        };
        let subject = |slice: Slice| Slice { period: 0, ..slice };
        let subjects = Vec::from_iter(slices.iter().copied().map(subject).collect::<IndexSet<_>>());
        let extras: HashMap<Slice, Extras> = (subjects.into_par_iter())
            .map(|slice| {
                (slice, needs.extras(&analysis.blocking(), slice, method).unwrap_or_default())
            })
            .collect();
        let compute = |(at, &slice): (usize, &Slice)| {
            let extras = extras[&subject(slice)].clone();
            let estimates = Estimates::with_model(analysis, slice, method, extras.model.as_deref());
            advance(at, slices.len());
            let lines = estimates.rows.iter().map(|row| row.order).collect();
            ((estimates, extras), lines)
        };
        let (slices, lines) = slices.par_iter().enumerate().map(compute).unzip();
        Self { request, slices, lines, order: Vec::new() }
    }

    /// The rows of `slices` that `filter` keeps, in the order of the input.
    pub fn filtered(request: Request<'a>, slices: &[Slice], filter: &Filter) -> Self {
        let export = Self::compute(request, slices, filter.needs());
        let mut order = export.in_order_of_input();
        if filter.is_on() {
            let is_kept = |&position: &Position| {
                let (record, extras) = export.record(position);
                filter.keeps(record, extras)
            };
            order = order.into_par_iter().filter(is_kept).collect();
        }
        Self { order, ..export }
    }

    /// A counting sort by line, so the rows of one line stay in the order of their slices.
    fn in_order_of_input(&self) -> Vec<Position> {
        let lines = &self.lines;
        let mut starts =
            vec![0_u32; lines.iter().flatten().max().map_or(0, |&last| last as usize + 1)];
        lines.iter().flatten().for_each(|&line| starts[line as usize] += 1);
        let count =
            starts.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
        let mut order = vec![(0, 0); count as usize];
        for (slice, lines) in (0..).zip(lines) {
            for (row, &line) in (0..).zip(lines) {
                order[starts[line as usize] as usize] = (slice, row);
                starts[line as usize] += 1;
            }
        }
        order
    }

    /// The chosen rows, in the order given.
    pub fn of_rows(request: Request<'a>, rows: &[(Slice, UnitId)]) -> Self {
        let mut wanted: Vec<Slice> = rows.iter().map(|&(slice, _)| slice).collect();
        wanted.sort_unstable();
        wanted.dedup();
        let export = Self::compute(request, &wanted, Needs::default());
        let locate = |(slice, unit): &(Slice, UnitId)| {
            let at = wanted.binary_search(slice).ok()?;
            Some((at as u32, export.slices[at].0.position(*unit)? as u32))
        };
        Self { order: rows.iter().filter_map(locate).collect(), ..export }
    }

    /// Rows next to each other come from different slices, so each would wait for memory: first for
    /// itself, and then for its prior.
    #[inline(always)]
    fn prefetch_after(&self, at: usize) {
        let row = |ahead: usize| Some(self.record(*self.order.get(at + ahead)?).0.row);
        row(6).into_iter().for_each(prefetch);
        row(3).and_then(Estimate::group).into_iter().for_each(prefetch);
    }

    #[inline(always)]
    fn record(&self, (at, index): Position) -> (Record<'_>, &Extras) {
        let (Request { analysis, method, .. }, (estimates, extras)) =
            (self.request, &self.slices[at as usize]);
        (Record { analysis, method, estimates, row: &estimates.rows[index as usize] }, extras)
    }
}

impl Table for Export<'_> {
    fn names(&self) -> Vec<&str> {
        let names = |is_extended| columns::names(self.request.analysis.data.indicator, is_extended);
        match self.request.columns {
            Columns::Plain => names(false).into(),
            Columns::Extended => names(true).into(),
            Columns::Only(chosen) => chosen.iter().map(|&at| names(true)[at]).collect(),
        }
    }

    fn row_count(&self) -> usize {
        self.order.len()
    }

    #[inline(always)]
    fn row(&self, at: usize, mut put: impl FnMut(Field)) {
        self.prefetch_after(at);
        let (record, extras) = self.record(self.order[at]);
        let fields = match self.request.columns {
            Columns::Plain => return record.plain_fields(put),
            Columns::Extended => record.all_fields(extras),
            Columns::Only(chosen) => {
                let all = record.all_fields(extras);
                chosen.iter().map(|&at| all[at]).collect()
            }
        };
        for &field in &fields {
            put(field);
        }
    }
}

/// Asks for every cache line of `value`, and does not wait.
#[inline(always)]
fn prefetch<T>(value: &T) {
    let (start, last) = (std::ptr::from_ref(value), size_of::<T>() - 1);
    for offset in [0, last / 2, last] {
        prefetch_read_data::<_, 0>(start.wrapping_byte_add(offset));
    }
}
