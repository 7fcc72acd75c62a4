//! Writing estimates as a table.

mod columns;
mod destination;
mod digits;
mod text;
mod xlsx;

use std::io::{self, Write};
use std::path::Path;

use rayon::prelude::*;

pub use destination::{is_input, to_file};

use crate::analysis::{Analysis, Estimate, Estimates, Method};
use crate::dataset::{Slice, UnitId};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Csv,
    Tsv,
    Json,
    Xlsx,
}

impl Format {
    pub const ALL: [Self; 4] = [Self::Csv, Self::Tsv, Self::Json, Self::Xlsx];

    pub fn name(self) -> &'static str {
        match self {
            Self::Csv => "csv",
            Self::Tsv => "tsv",
            Self::Json => "json",
            Self::Xlsx => "xlsx",
        }
    }

    /// By the extension, or else CSV.
    pub fn of_path(path: &Path) -> Self {
        let matches = |format: &Self| {
            path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(format.name()))
        };
        Self::ALL.into_iter().find(matches).unwrap_or_default()
    }
}

/// The rows to write, in their order.
pub struct Export<'a> {
    analysis: &'a Analysis,
    slices: Vec<Estimates>,
    order: Vec<Position>,
}

/// A row's place in the input, then the indices of its slice and of itself within it.
type Position = (u32, u32, u32);

impl<'a> Export<'a> {
    fn compute(analysis: &Analysis, slices: &[Slice], method: Method) -> Vec<Estimates> {
        // Fitting takes about as long as writing, so each is half of the progress.
        crate::progress::expect(2 * PROGRESS_STEPS);
        let compute = |(at, &slice): (usize, &Slice)| {
            let estimates = Estimates::compute(&analysis.data, slice, method, analysis.level);
            advance(at, slices.len());
            estimates
        };
        slices.par_iter().enumerate().map(compute).collect()
    }

    /// Every row of `slices`, in the order of the input.
    pub fn of_slices(analysis: &'a Analysis, slices: &[Slice], method: Method) -> Self {
        let slices = Self::compute(analysis, slices, method);
        let mut keyed = Vec::with_capacity(slices.iter().map(|slice| slice.rows.len()).sum());
        for (at, slice) in (0_u32..).zip(&slices) {
            keyed.extend((0_u32..).zip(&slice.rows).map(|(index, row)| (row.order, at, index)));
        }
        keyed.par_sort_unstable_by_key(|&(order, at, _)| u64::from(order) << 32 | u64::from(at));
        Self { analysis, slices, order: keyed }
    }

    /// The chosen rows, in the order given.
    pub fn of_rows(analysis: &'a Analysis, rows: &[(Slice, UnitId)], method: Method) -> Self {
        let mut wanted: Vec<Slice> = rows.iter().map(|&(slice, _)| slice).collect();
        wanted.sort_unstable();
        wanted.dedup();
        let slices = Self::compute(analysis, &wanted, method);
        let locate = |(slice, unit): &(Slice, UnitId)| {
            let at = wanted.binary_search(slice).ok()?;
            Some((0, at as u32, slices[at].position(*unit)? as u32))
        };
        Self { analysis, order: rows.iter().filter_map(locate).collect(), slices }
    }

    pub fn row_count(&self) -> usize {
        self.order.len()
    }

    fn row(&self, (_, at, index): Position) -> (Slice, &Estimate) {
        let slice = &self.slices[at as usize];
        (slice.slice, &slice.rows[index as usize])
    }

    pub fn write(&self, format: Format, bom: bool, out: &mut (dyn Write + Send)) -> io::Result<()> {
        if bom && matches!(format, Format::Csv | Format::Tsv) {
            out.write_all("\u{feff}".as_bytes())?;
        }
        match format {
            Format::Csv => text::write(self, text::Separated(b','), out),
            Format::Tsv => text::write(self, text::Separated(b'\t'), out),
            Format::Json => text::write(self, text::Json, out),
            Format::Xlsx => xlsx::write(self, out),
        }?;
        out.flush()
    }
}

const PROGRESS_STEPS: u64 = 1000;

/// Counts part `at` of `parts` toward one half of the progress.
fn advance(at: usize, parts: usize) {
    let steps = |done: usize| PROGRESS_STEPS * done as u64 / parts as u64;
    crate::progress::advance(steps(at + 1) - steps(at));
}
