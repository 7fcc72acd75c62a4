//! A sheet of a workbook, holding only the cells that are present.

use super::{Opened, Row, Rows};
use crate::input::limits;
use crate::problem::Problem;
use crate::text::catalogue::input as say;
use crate::text::normalise::{clean, quote};

pub struct Sheet {
    name: String,
    format: &'static str,
    /// Row, column, and the place of the cell's text in `text`.
    cells: Vec<(u32, u32, std::ops::Range<u32>)>,
    text: String,
    /// The bytes that the sheet would hold with every repeated cell written out.
    unpacked: u64,
    next: usize,
}

impl Sheet {
    pub fn new(name: &str, format: &'static str) -> Self {
        Self {
            name: clean(name),
            format,
            cells: Vec::new(),
            text: String::new(),
            unpacked: 0,
            next: 0,
        }
    }

    /// Puts `text` in a block of cells, whose corner is counted from 0.
    pub fn put(
        &mut self,
        (row, column): (u32, u32),
        (rows, columns): (u32, u32),
        text: &str,
    ) -> Result<(), Problem> {
        if text.is_empty() {
            return Ok(());
        }
        // A cell's own record is counted too, since a repeated cell takes no text.
        self.unpacked = self.unpacked.saturating_add(
            (u64::from(rows) * u64::from(columns)).saturating_mul(text.len() as u64 + 32),
        );
        if text.len() > limits::CELL_BYTES {
            return Err(say::cell_too_long(u64::from(row) + 1).into());
        } else if u64::from(row) + u64::from(rows) > limits::ROWS {
            return Err(say::too_many_rows().into());
        } else if column as usize + columns as usize > limits::COLUMNS {
            return Err(say::too_many_columns(row + 1).into());
        } else if self.unpacked > limits::TEXT_BYTES {
            return Err(say::too_much_text().into());
        }
        let span = self.text.len() as u32..(self.text.len() + text.len()) as u32;
        self.text.push_str(text);
        for row in row..row + rows {
            self.cells.extend((column..column + columns).map(|column| (row, column, span.clone())));
        }
        Ok(())
    }

    pub fn open(mut self) -> Opened {
        self.cells.sort_by_key(|&(row, column, _)| (row, column));
        self.cells.dedup_by_key(|&mut (row, column, _)| (row, column));
        Opened {
            description: say::workbook_sheet(self.format, quote(&self.name)),
            sheet: Some(self.name.clone()),
            separator: None,
            warning: None,
            rows: Box::new(self),
        }
    }
}

impl Rows for Sheet {
    fn read(&mut self, row: &mut Row) -> Result<bool, Problem> {
        let Some(cells) = self.cells[self.next..].chunk_by(|a, b| a.0 == b.0).next() else {
            return Ok(false);
        };
        self.next += cells.len();
        row.line = cells[0].0 + 1;
        row.cells.clear();
        row.columns.clear();
        for (_, column, span) in cells {
            row.cells.push_field(&self.text.as_bytes()[span.start as usize..span.end as usize]);
            row.columns.push(*column);
        }
        Ok(true)
    }
}
