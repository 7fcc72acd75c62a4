//! An Excel workbook. Text is stored as text, so codes keep their zeros and nothing runs.

use std::io::{self, Write};
use std::panic::AssertUnwindSafe;

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, Worksheet, XlsxError};

use super::{Field, Table, digits};
use crate::problem::{catch_panic, cause};
use crate::text::catalogue::cli as say;

const MOST_ROWS: usize = 1_048_575;

pub fn write(table: &impl Table, out: &mut (dyn Write + Send)) -> io::Result<()> {
    if table.row_count() > MOST_ROWS {
        return Err(io::Error::other(say::too_many_for_xlsx(table.row_count())));
    }
    // The rows go through a temporary file, and the crate panics when that cannot be written.
    let in_temporary = |cause| say::in_temporary_folder(std::env::temp_dir().display(), cause);
    match catch_panic(AssertUnwindSafe(|| workbook(table))) {
        Some(Ok(bytes)) => out.write_all(&bytes),
        Some(Err(XlsxError::TempFileError(_, error))) => {
            Err(io::Error::other(in_temporary(cause(&error))))
        }
        Some(Err(error)) => Err(io::Error::other(error)),
        None => Err(io::Error::other(in_temporary(say::temporary_failed()))),
    }
}

/// A fixed date keeps the bytes the same from run to run.
pub fn reproducible_workbook() -> Result<Workbook, XlsxError> {
    let mut book = Workbook::new();
    book.set_properties(
        &DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?),
    );
    Ok(book)
}

fn workbook(table: &impl Table) -> Result<Vec<u8>, XlsxError> {
    let mut book = reproducible_workbook()?;
    let sheet =
        book.add_worksheet_with_constant_memory()?.set_name("ebsmr")?.set_freeze_panes(1, 0)?;
    let (bold, as_text) = (Format::new().set_bold(), Format::new().set_num_format("@"));
    for (column, name) in (0..).zip(table.names()) {
        sheet.set_column_width(column, 15)?.write_string_with_format(0, column, name, &bold)?;
    }
    for at in 0..table.row_count() {
        let mut written = Ok(());
        let mut column = 0;
        table.row(at, |field| {
            if written.is_ok() {
                written = write_cell(sheet, (at as u32 + 1, column), field, &as_text);
            }
            column += 1;
        });
        written?;
        super::advance(at, table.row_count());
    }
    book.save_to_buffer()
}

fn write_cell(
    sheet: &mut Worksheet,
    (line, column): (u32, u16),
    field: Field,
    as_text: &Format,
) -> Result<(), XlsxError> {
    let written = match field {
        Field::Text("") | Field::Datum(None) | Field::Result(None) => return Ok(()),
        Field::Text(text) => sheet.write_string_with_format(line, column, text, as_text),
        Field::Datum(Some(value)) => sheet.write_number(line, column, value),
        Field::Result(Some(value)) => sheet.write_number(line, column, digits::rounded(value)),
    };
    written.map(drop)
}
