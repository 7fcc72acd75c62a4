//! The sheets of a workbook, holding only the cells that are present.

use std::ops::Range;

use super::row::Quirk;
use super::{Opened, Row, Rows};
use crate::input::cell::number::is_figure;
use crate::input::limits;
use crate::problem::Problem;
use crate::text::catalogue::input as say;
use crate::text::normalise::{clean, quote};

/// A row and a column, counted from 0; or so many rows and columns.
pub type Pair = (u32, u32);

/// The limits hold for all the sheets together.
pub struct Book {
    format: &'static str,
    sheets: Vec<Sheet>,
    /// The bytes that it would hold with every repeated cell written out.
    unpacked: u64,
}

#[derive(Default)]
struct Sheet {
    name: String,
    is_hidden: bool,
    cells: Vec<Cell>,
    /// Cells that stand for a block, with its size. Only a sheet that is read writes them out.
    blocks: Vec<(Cell, Pair)>,
    text: String,
    /// The next cell to read, once they are in order.
    next: Option<usize>,
}

#[derive(Clone)]
struct Cell {
    at: Pair,
    /// Within the sheet's `text`.
    span: Range<u32>,
    quirk: Option<Quirk>,
}

impl Book {
    pub fn new(format: &'static str) -> Self {
        Self { format, sheets: Vec::new(), unpacked: 0 }
    }

    /// The cells that follow go into this sheet.
    pub fn add_sheet(&mut self, name: &str, is_hidden: bool) {
        self.sheets.push(Sheet { name: clean(name), is_hidden, ..Sheet::default() });
    }

    /// Puts `text` in each cell of a block.
    pub fn put(
        &mut self,
        at: Pair,
        (rows, columns): Pair,
        text: &str,
        quirk: Option<Quirk>,
    ) -> Result<(), Problem> {
        let is_something = (!text.is_empty() || quirk.is_some()) && rows > 0 && columns > 0;
        let Some(sheet) = self.sheets.last_mut().filter(|_| is_something) else { return Ok(()) };
        // A cell's own record is counted too, since a repeated cell takes no text.
        self.unpacked = self.unpacked.saturating_add(
            (u64::from(rows) * u64::from(columns)).saturating_mul(text.len() as u64 + 40),
        );
        if text.len() > limits::CELL_BYTES {
            return Err(say::cell_too_long(u64::from(at.0) + 1).into());
        } else if u64::from(at.0) + u64::from(rows) > limits::ROWS {
            return Err(say::too_many_rows().into());
        } else if at.1 as usize + columns as usize > limits::COLUMNS {
            return Err(say::too_many_columns(at.0 + 1).into());
        } else if self.unpacked > limits::TEXT_BYTES {
            return Err(say::too_much_text().into());
        }
        let span = sheet.text.len() as u32..(sheet.text.len() + text.len()) as u32;
        sheet.text.push_str(text);
        match (rows, columns) {
            (1, 1) => sheet.cells.push(Cell { at, span, quirk }),
            size => sheet.blocks.push((Cell { at, span, quirk }, size)),
        }
        Ok(())
    }

    /// The rest of a merged block whose corner holds `text`. A label belongs to each of its rows.
    /// A figure may be a label or a count, which only its column's role can tell.
    pub fn merge(&mut self, at: Pair, (rows, columns): Pair, text: &str) -> Result<(), Problem> {
        let is_number = is_figure(text) && text.contains(char::is_numeric);
        let quirk = is_number.then_some(Quirk::Merged);
        self.put((at.0.saturating_add(1), at.1), (rows.saturating_sub(1), 1), text, quirk)?;
        self.put((at.0, at.1.saturating_add(1)), (1, columns.saturating_sub(1)), "", quirk)
    }

    pub fn open(self) -> Vec<Opened> {
        let open = |sheet: Sheet| Opened {
            description: say::workbook_sheet(self.format, quote(&sheet.name)),
            sheet: Some(sheet.name.clone()),
            is_hidden: sheet.is_hidden,
            separator: None,
            warning: None,
            rows: Box::new(sheet),
        };
        self.sheets.into_iter().map(open).collect()
    }
}

impl Sheet {
    fn lay_out(&mut self) {
        for (cell, (rows, columns)) in std::mem::take(&mut self.blocks) {
            let (top, left) = cell.at;
            for row in top..top + rows {
                let across = left..left + columns;
                self.cells.extend(across.map(|column| Cell { at: (row, column), ..cell.clone() }));
            }
        }
        // A cell's own content comes before that of a block that covers it.
        self.cells.sort_by_key(|cell| cell.at);
        self.cells.dedup_by_key(|cell| cell.at);
    }
}

impl Rows for Sheet {
    fn read(&mut self, row: &mut Row) -> Result<bool, Problem> {
        if self.next.is_none() {
            self.lay_out();
        }
        let next = self.next.get_or_insert(0);
        let Some(cells) = self.cells[*next..].chunk_by(|a, b| a.at.0 == b.at.0).next() else {
            return Ok(false);
        };
        *next += cells.len();
        row.line = cells[0].at.0 + 1;
        row.cells.clear();
        row.columns.clear();
        row.quirks.clear();
        for Cell { at: (_, column), span, quirk } in cells {
            row.cells.push(&self.text.as_bytes()[span.start as usize..span.end as usize]);
            row.columns.push(*column);
            row.quirks.extend(quirk.map(|quirk| (*column, quirk)));
        }
        Ok(true)
    }
}
