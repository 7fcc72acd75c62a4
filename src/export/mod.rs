//! Writing estimates as a table.

mod digits;
mod estimates;
mod in_order;
mod text;
mod xlsx;

use std::io::{self, Write};
use std::path::Path;

pub use digits::rounded;
pub use estimates::{Columns, Export, Request};
pub use xlsx::reproducible_workbook;

pub use crate::analysis::columns::Field;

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

    /// `None` where the extension names no format of ours.
    pub fn of_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        Self::ALL.into_iter().find(|format| extension.eq_ignore_ascii_case(format.name()))
    }
}

/// The extension of `path`, if it promises something other than a table that we can write.
pub fn foreign_extension(path: &Path) -> Option<String> {
    let extension = path.extension()?.to_str()?.to_lowercase();
    let is_text = matches!(&*extension, "txt" | "dat" | "out" | "log" | "tmp");
    // The end of `deaths.2020` or `list.v2` is no extension.
    let is_word = !extension.is_empty() && extension.bytes().all(|byte| byte.is_ascii_alphabetic());
    (is_word && !is_text && Format::of_path(path).is_none()).then_some(extension)
}

/// Anything that can be written in every format.
pub trait Table: Sync {
    fn names(&self) -> Vec<&str>;

    fn row_count(&self) -> usize;

    /// Gives `put` the fields of a row, in the order of the names.
    fn row(&self, at: usize, put: impl FnMut(Field));
}

pub fn write(
    table: &impl Table,
    format: Format,
    bom: bool,
    out: &mut (dyn Write + Send),
) -> io::Result<()> {
    if bom && matches!(format, Format::Csv | Format::Tsv) {
        out.write_all("\u{feff}".as_bytes())?;
    }
    match format {
        Format::Csv => text::write(table, text::Separated(b','), out),
        Format::Tsv => text::write(table, text::Separated(b'\t'), out),
        Format::Json => text::write(table, text::Json, out),
        Format::Xlsx => xlsx::write(table, out),
    }?;
    out.flush()
}

const PROGRESS_STEPS: u64 = 1000;

/// Counts part `at` of `parts` toward one half of the progress.
fn advance(at: usize, parts: usize) {
    let steps = |done: usize| PROGRESS_STEPS * done as u64 / parts as u64;
    crate::progress::advance(steps(at + 1) - steps(at));
}
