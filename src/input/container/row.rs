use std::borrow::Cow;
use std::ops::Range;

use super::cells::{Cells, END};
use crate::input::limits;
use crate::problem::Problem;
use crate::text::catalogue::input as say;

/// The rows of one table, in order.
pub trait Rows: Send {
    /// Fills `row` with the next one; `false` at the end.
    fn read(&mut self, row: &mut Row) -> Result<bool, Problem>;
}

/// What a workbook knows of a cell that its text does not show.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quirk {
    /// It is covered by a number that is merged over several cells.
    Merged,
    /// It is shown times 100, with a per cent sign.
    Percent,
    /// It is a formula whose value was never worked out.
    Uncalculated,
}

/// One row of UTF-8 cells.
#[derive(Clone, Debug, Default)]
pub struct Row {
    /// Counted from 1, as an editor or a spreadsheet shows it.
    pub line: u32,
    pub(super) cells: Cells,
    /// In a workbook, the column of each cell, so that a far cell costs no memory.
    pub(super) columns: Vec<u32>,
    /// By column, in order.
    pub(super) quirks: Vec<(u32, Quirk)>,
}

impl Row {
    #[inline]
    pub fn bytes(&self, column: usize) -> &[u8] {
        let at = if self.columns.is_empty() {
            Some(column)
        } else {
            self.columns.binary_search(&(column as u32)).ok()
        };
        at.and_then(|at| self.cells.get(at)).unwrap_or_default()
    }

    /// Bytes that differ wherever the cells of `columns` do. They may be put together in `buffer`.
    #[inline]
    pub fn key<'a>(&'a self, columns: &[Range<usize>], buffer: &'a mut Vec<u8>) -> &'a [u8] {
        if let ([run], []) = (columns, &self.columns[..])
            && let Some(span) = self.cells.span(run.clone())
        {
            return span;
        }
        buffer.clear();
        for column in columns.iter().cloned().flatten() {
            buffer.extend_from_slice(self.bytes(column));
            buffer.push(END);
        }
        buffer
    }

    pub fn text(&self, column: usize) -> Cow<'_, str> {
        String::from_utf8_lossy(self.bytes(column))
    }

    #[inline]
    pub fn quirk(&self, column: usize) -> Option<Quirk> {
        let at = self.quirks.binary_search_by_key(&(column as u32), |entry| entry.0).ok()?;
        Some(self.quirks[at].1)
    }

    pub fn has_quirks(&self) -> bool {
        !self.quirks.is_empty()
    }

    /// A copy with `text` in a cell that is blank.
    pub fn filled_in(&self, column: usize, text: &[u8]) -> Self {
        let (mut cells, mut columns) = (Vec::from_iter(self.cells.iter()), self.columns.clone());
        match columns.binary_search(&(column as u32)) {
            _ if columns.is_empty() => {
                cells.get_mut(column).into_iter().for_each(|cell| *cell = text)
            }
            Ok(at) => cells[at] = text,
            Err(at) => {
                columns.insert(at, column as u32);
                cells.insert(at, text);
            }
        }
        Self {
            line: self.line,
            cells: Cells::from_iter(cells),
            columns,
            quirks: self.quirks.clone(),
        }
    }

    pub fn is_blank_at(&self, column: usize) -> bool {
        self.text(column).trim().is_empty()
    }

    /// The cells that hold something, with their columns.
    pub fn filled(&self) -> impl Iterator<Item = (usize, Cow<'_, str>)> {
        let column = |at: usize| self.columns.get(at).map_or(at, |&column| column as usize);
        (self.cells.iter().enumerate())
            .map(move |(at, cell)| (column(at), String::from_utf8_lossy(cell)))
            .filter(|(_, text)| !text.trim().is_empty())
    }

    /// The number of cells on a line of text. A workbook's rows have no length.
    pub fn length(&self) -> Option<usize> {
        self.columns.is_empty().then(|| self.cells.len())
    }

    #[inline]
    pub(super) fn check_limits(&self) -> Result<(), Problem> {
        let long = |cell: &[u8]| cell.len() > limits::CELL_BYTES;
        if self.cells.len() > limits::COLUMNS {
            Err(say::too_many_columns(self.line).into())
        } else if long(self.cells.text()) && self.cells.iter().any(long) {
            Err(Problem::new(say::cell_too_long(self.line)).help(say::look_for_quote()))
        } else {
            Ok(())
        }
    }
}

#[test]
fn a_key_depends_on_the_cells_alone() {
    let key = |cells: &[&str], columns: &[u32]| {
        let cells = cells.iter().map(|cell| cell.as_bytes()).collect();
        let row = Row { cells, columns: columns.to_vec(), ..Row::default() };
        row.key(std::slice::from_ref(&(1..3)), &mut Vec::new()).to_vec()
    };
    let whole = key(&["x", "a", "", "y"], &[]);
    assert_eq!(key(&["z", "a"], &[]), whole, "a short line");
    assert_eq!(key(&["a", "y", "z"], &[1, 3, 4]), whole, "a workbook's row");
    assert_ne!(key(&["x", "", "a"], &[]), whole);
    assert_ne!(key(&["x", "a,b", "c"], &[]), key(&["x", "a", "b,c"], &[]));
}
