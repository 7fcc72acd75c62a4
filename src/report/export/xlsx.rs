//! An Excel workbook. Text is stored as text, so codes keep their zeros and nothing runs.

use std::io::{self, Write};

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, XlsxError};

use super::Export;
use super::columns::{self, Field};
use crate::text::catalogue::cli as say;

const MOST_ROWS: usize = 1_048_575;

pub fn write(export: &Export, out: &mut (dyn Write + Send)) -> io::Result<()> {
    if export.row_count() > MOST_ROWS {
        return Err(io::Error::other(say::too_many_for_xlsx(export.row_count())));
    }
    out.write_all(&workbook(export).map_err(io::Error::other)?)
}

fn workbook(export: &Export) -> Result<Vec<u8>, XlsxError> {
    let mut book = Workbook::new();
    // A fixed date keeps the bytes the same from run to run.
    book.set_properties(
        &DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?),
    );
    let sheet =
        book.add_worksheet_with_constant_memory()?.set_name("ebsmr")?.set_freeze_panes(1, 0)?;
    let (bold, as_text) = (Format::new().set_bold(), Format::new().set_num_format("@"));
    for (column, name) in (0..).zip(columns::names(export.analysis.data.indicator)) {
        sheet.set_column_width(column, 15)?.write_string_with_format(0, column, *name, &bold)?;
    }
    for (at, &row) in export.order.iter().enumerate() {
        let (slice, row) = export.row(row);
        let (line, mut column, mut outcome) = (at as u32 + 1, 0, Ok(()));
        columns::fields(export.analysis, slice, row, |field| {
            let written = match field {
                Field::Text(text) if !text.is_empty() => {
                    sheet.write_string_with_format(line, column, text, &as_text).err()
                }
                Field::Datum(Some(value)) => sheet.write_number(line, column, value).err(),
                Field::Result(Some(value)) => {
                    sheet.write_number(line, column, super::digits::rounded(value)).err()
                }
                _ => None,
            };
            if let Some(error) = written {
                outcome = Err(error);
            }
            column += 1;
        });
        outcome?;
        super::advance(at, export.row_count());
    }
    book.save_to_buffer()
}
