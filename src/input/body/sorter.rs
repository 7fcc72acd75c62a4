//! Dealing facts out to their series.
//!
//! In a table sorted by municipality, each row adds to another series. With thousands of series,
//! every such write would miss the cache, so facts are gathered first and dealt out in runs.

use crate::dataset::Num;
use crate::input::table::{Fact, Series};

const LEAST_BATCH: usize = 1 << 15;
const RUN: usize = 16;

#[derive(Default)]
pub struct Sorter {
    /// Each fact with its series, and whether its cell was `-`.
    pending: Vec<(u32, bool, Fact<Num>)>,
    /// The series and position of each `-`, since the legend that explains it may come last.
    pub dashes: Vec<(usize, usize)>,
}

impl Sorter {
    pub fn add(&mut self, id: u32, is_dash: bool, fact: Fact<Num>, series: &mut [Series]) {
        self.pending.push((id, is_dash, fact));
        if self.pending.len() >= LEAST_BATCH.max(RUN * series.len()) {
            self.flush(series);
        }
    }

    pub fn flush(&mut self, series: &mut [Series]) {
        // A counting sort, which keeps the order within each series.
        let mut starts = vec![0; series.len()];
        self.pending.iter().for_each(|entry| starts[entry.0 as usize] += 1);
        starts.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
        let mut order = vec![0_u32; self.pending.len()];
        for (at, entry) in (0..).zip(&self.pending) {
            order[starts[entry.0 as usize]] = at;
            starts[entry.0 as usize] += 1;
        }
        for (id, is_dash, fact) in order.into_iter().map(|at| &self.pending[at as usize]) {
            let facts = &mut series[*id as usize].facts;
            self.dashes.extend(is_dash.then_some((*id as usize, facts.len())));
            facts.push(fact.clone());
        }
        self.pending.clear();
    }
}
