//! CSV, TSV and JSON, formatted on all cores and written in order.

use std::io::{self, Write};

use rayon::prelude::*;

use super::columns::{self, Field};
use super::{Export, Position, digits};

const CHUNK_ROWS: usize = 256;
const BATCH_CHUNKS: usize = 32;

pub trait Syntax: Copy + Sync {
    fn begin(self, names: &[&str], out: &mut Vec<u8>);
    /// The first of a row is column 0, and the first of all is row 0 too.
    fn field(self, row: usize, column: usize, name: &str, field: Field, out: &mut Vec<u8>);
    fn end_row(self, out: &mut Vec<u8>);
    fn end(self) -> &'static [u8];
}

pub fn write(export: &Export, syntax: impl Syntax, out: &mut (dyn Write + Send)) -> io::Result<()> {
    let names = columns::names(export.analysis.data.indicator);
    let format = |first: usize, rows: &[Position], text: &mut Vec<u8>| {
        // Rows next to each other come from different slices. Touching them all first lets their
        // cache misses overlap.
        rows.iter().for_each(|&row| {
            let row = export.row(row).1;
            std::hint::black_box((row.place, row.p_peers, row.posterior()));
        });
        for (at, &row) in (first..).zip(rows) {
            let (slice, row) = export.row(row);
            let mut column = 0;
            columns::fields(export.analysis, slice, row, |field| {
                syntax.field(at, column, names[column], field, text);
                column += 1;
            });
            syntax.end_row(text);
        }
    };
    let mut drain = |chunks: &mut [Vec<u8>]| {
        chunks.iter_mut().try_for_each(|text| out.write_all(text).map(|()| text.clear()))
    };
    let (mut ready, mut next) = (vec![Vec::new(); BATCH_CHUNKS], vec![Vec::new(); BATCH_CHUNKS]);
    syntax.begin(names, &mut ready[0]);
    let batches = export.order.chunks(CHUNK_ROWS * BATCH_CHUNKS);
    for (at, batch) in batches.clone().enumerate() {
        // One batch is written while the next is formatted.
        let chunks = batch.par_chunks(CHUNK_ROWS).zip(&mut next).enumerate().with_max_len(1);
        let fill = || {
            chunks.for_each(|(chunk, (rows, text))| {
                format((at * BATCH_CHUNKS + chunk) * CHUNK_ROWS, rows, text)
            })
        };
        rayon::join(|| drain(&mut ready), fill).0?;
        std::mem::swap(&mut ready, &mut next);
        super::advance(at, batches.len());
    }
    drain(&mut ready)?;
    out.write_all(syntax.end())
}

/// Writes nothing and gives `false` for an unknown number.
#[inline(always)]
fn number(field: Field, out: &mut Vec<u8>) -> bool {
    match field {
        Field::Datum(Some(value)) if value.is_finite() => digits::exact(value, out),
        Field::Result(Some(value)) if value.is_finite() => digits::result(value, out),
        _ => return false,
    }
    true
}

#[derive(Clone, Copy)]
pub struct Separated(pub u8);

impl Syntax for Separated {
    fn begin(self, names: &[&str], out: &mut Vec<u8>) {
        for (column, name) in names.iter().enumerate() {
            self.field(0, column, name, Field::Text(name), out);
        }
        self.end_row(out);
    }

    #[inline(always)]
    fn field(self, _: usize, column: usize, _: &str, field: Field, out: &mut Vec<u8>) {
        if column > 0 {
            out.push(self.0);
        }
        let Field::Text(text) = field else {
            number(field, out);
            return;
        };
        // A spreadsheet runs a cell that starts so, unless an apostrophe comes first.
        let is_formula =
            matches!(text.bytes().find(|&byte| byte != b'\''), Some(b'=' | b'+' | b'-' | b'@'));
        if text.bytes().fold(false, |found, byte| found | (byte == self.0) | (byte == b'"')) {
            let guard = if is_formula { "'" } else { "" };
            out.extend_from_slice(format!("\"{guard}{}\"", text.replace('"', "\"\"")).as_bytes());
        } else {
            if is_formula {
                out.push(b'\'');
            }
            out.extend_from_slice(text.as_bytes());
        }
    }

    fn end_row(self, out: &mut Vec<u8>) {
        out.push(b'\n');
    }

    fn end(self) -> &'static [u8] {
        b""
    }
}

#[derive(Clone, Copy)]
pub struct Json;

impl Syntax for Json {
    fn begin(self, _: &[&str], out: &mut Vec<u8>) {
        out.push(b'[');
    }

    fn field(self, row: usize, column: usize, name: &str, field: Field, out: &mut Vec<u8>) {
        let before = match (row, column) {
            (0, 0) => "\n{\"",
            (_, 0) => ",\n{\"",
            _ => ",\"",
        };
        [before, name, "\":"].iter().for_each(|part| out.extend_from_slice(part.as_bytes()));
        let is_known = match field {
            Field::Text(text) => !text.is_empty() && serde_json::to_writer(&mut *out, text).is_ok(),
            _ => number(field, out),
        };
        if !is_known {
            out.extend_from_slice(b"null");
        }
    }

    fn end_row(self, out: &mut Vec<u8>) {
        out.push(b'}');
    }

    fn end(self) -> &'static [u8] {
        b"\n]\n"
    }
}
