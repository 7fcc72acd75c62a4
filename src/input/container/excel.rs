//! Excel workbooks, through calamine.

use std::io::Cursor;

use calamine::{Data, Dimensions, Reader, SheetType, Xls, Xlsx};
use foldhash::HashMap;

use super::damaged;
use super::sheet::Sheet;
use crate::problem::Problem;

pub fn read_xlsx(bytes: &[u8]) -> Result<Vec<Sheet>, Problem> {
    contained(|| {
        let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
        let names = worksheets(&book);
        let read = |name: String| {
            let mut sheet = Filling::new(
                &name,
                "xlsx",
                book.merge_cells_by_sheet_name(&name).unwrap_or_default(),
            );
            // Cell by cell: calamine's ranges are as large as the farthest cell.
            let mut cells = book.worksheet_cells_reader(&name).map_err(damaged)?;
            while let Some(cell) = cells.next_cell().map_err(damaged)? {
                sheet.put(cell.get_position(), &cell.get_value().clone().into())?;
            }
            Ok(sheet.sheet)
        };
        names.into_iter().map(read).collect()
    })
}

pub fn read_xls(bytes: Vec<u8>) -> Result<Vec<Sheet>, Problem> {
    contained(|| {
        let mut book = Xls::new(Cursor::new(&bytes[..])).map_err(damaged)?;
        let mut sheets = Vec::new();
        for name in worksheets(&book) {
            let mut sheet = Filling::new(
                &name,
                "xls",
                book.merge_cells_by_sheet_name(&name).unwrap_or_default(),
            );
            let range = book.worksheet_range(&name).map_err(damaged)?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, value) in range.used_cells() {
                sheet.put((top + row as u32, left + column as u32), value)?;
            }
            sheets.push(sheet.sheet);
        }
        Ok(sheets)
    })
}

fn worksheets<'a>(book: &impl Reader<Cursor<&'a [u8]>>) -> Vec<String> {
    let sheets = book.sheets_metadata().iter();
    sheets
        .filter(|sheet| sheet.typ == SheetType::WorkSheet)
        .map(|sheet| sheet.name.clone())
        .collect()
}

/// calamine can panic on a damaged file; that is bad input, not a fault of ours.
fn contained(
    read: impl FnOnce() -> Result<Vec<Sheet>, Problem> + std::panic::UnwindSafe,
) -> Result<Vec<Sheet>, Problem> {
    crate::problem::catch_panic(read).unwrap_or_else(|| Err(damaged("invalid record")))
}

struct Filling {
    sheet: Sheet,
    /// The height of each merged block, by its corner.
    heights: HashMap<(u32, u32), u32>,
}

impl Filling {
    fn new(name: &str, format: &'static str, merged: Vec<Dimensions>) -> Self {
        let height = |block: Dimensions| {
            (block.start, block.end.0.saturating_sub(block.start.0).saturating_add(1))
        };
        Self { sheet: Sheet::new(name, format), heights: merged.into_iter().map(height).collect() }
    }

    fn put(&mut self, at: (u32, u32), value: &Data) -> Result<(), Problem> {
        let text = match value {
            Data::DateTime(date) => {
                let (year, month, day, ..) = date.to_ymd_hms_milli();
                format!("{year}-{month:02}-{day:02}")
            }
            other => other.to_string(),
        };
        // A label merged over rows belongs to each; a count merged so must not be counted twice.
        let is_label = matches!(value, Data::String(_))
            && (text.starts_with('0') || text.parse::<f64>().is_err());
        let rows = self.heights.get(&at).copied().filter(|_| is_label).unwrap_or(1);
        self.sheet.put(at, (rows, 1), &text)
    }
}
