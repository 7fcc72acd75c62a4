//! The table of estimates.

use std::ops::Range;

use foldhash::HashMap;
use indexmap::IndexSet;
use rayon::prelude::*;

use super::{Field, PROGRESS_STEPS, Table, advance};
use crate::analysis::columns::{self, Extras, Record};
use crate::analysis::{Analysis, Estimates, Method};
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
            (estimates, extras)
        };
        Self {
            request,
            slices: slices.par_iter().enumerate().map(compute).collect(),
            order: Vec::new(),
        }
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
        let lines_of = |(slice, _): &(Estimates, Extras)| {
            Vec::from_iter(slice.rows.iter().map(|row| row.order))
        };
        let lines: Vec<Vec<u32>> = self.slices.par_iter().map(lines_of).collect();
        let mut starts =
            vec![0_u32; lines.iter().flatten().max().map_or(0, |&last| last as usize + 1)];
        lines.iter().flatten().for_each(|&line| starts[line as usize] += 1);
        let count =
            starts.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
        let mut order = vec![(0, 0); count as usize];
        for (slice, lines) in (0..).zip(&lines) {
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

    fn each_row(&self, rows: Range<usize>, mut put: impl FnMut(&[Field])) {
        // Rows next to each other come from different slices. Touching a few first lets their
        // cache misses overlap.
        let touch = |&position: &Position| {
            let row = self.record(position).0.row;
            let group = row.group().map(|group| (group.gamma, group.members));
            std::hint::black_box((row.verdict, row.p_peers, row.size, group));
        };
        let runs = self.order[rows].chunks(32).inspect(|run| run.iter().for_each(touch));
        for &position in runs.flatten() {
            let (record, extras) = self.record(position);
            match self.request.columns {
                Columns::Plain => record.with_fields(None, &mut put),
                Columns::Extended => record.with_fields(Some(extras), &mut put),
                Columns::Only(chosen) => record.with_fields(Some(extras), |all| {
                    put(&Vec::from_iter(chosen.iter().map(|&at| all[at])))
                }),
            }
        }
    }
}
