//! An Excel workbook. Text is stored as text, so codes keep their zeros and nothing runs.

use std::io::{self, Write};

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, Worksheet, XlsxError};

use super::columns::{self, Field};
use super::{Export, digits};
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
        columns::with_fields(export.analysis, slice, row, |fields| {
            write_row(sheet, at as u32 + 1, fields, &as_text)
        })?;
        super::advance(at, export.row_count());
    }
    book.save_to_buffer()
}

fn write_row(
    sheet: &mut Worksheet,
    line: u32,
    fields: &[Field],
    as_text: &Format,
) -> Result<(), XlsxError> {
    for (column, &field) in (0..).zip(fields) {
        match field {
            Field::Text("") | Field::Datum(None) | Field::Result(None) => continue,
            Field::Text(text) => sheet.write_string_with_format(line, column, text, as_text),
            Field::Datum(Some(value)) => sheet.write_number(line, column, value),
            Field::Result(Some(value)) => sheet.write_number(line, column, digits::rounded(value)),
        }?;
    }
    Ok(())
}
