//! CSV, TSV and JSON, formatted on all cores and written in order.

use std::io::{self, Write};

use rayon::prelude::*;

use super::digits::{self, Short};
use super::{Field, Table};

const CHUNK_ROWS: usize = 256;
const BATCH_CHUNKS: usize = 32;

pub trait Syntax: Copy + Sync {
    fn begin(self, names: &[&str], out: &mut Vec<u8>);
    /// What stands before a field. The first of a row is column 0, and the first of all is row 0.
    fn separate(self, row: usize, column: usize, name: &str, out: &mut Vec<u8>);
    /// Never empty.
    fn text(self, text: &str, out: &mut Vec<u8>);
    fn unknown(self, out: &mut Vec<u8>);
    fn end_row(self, out: &mut Vec<u8>);
    fn end(self) -> &'static [u8];
}

pub fn write(
    table: &impl Table,
    syntax: impl Syntax,
    out: &mut (dyn Write + Send),
) -> io::Result<()> {
    let (names, count) = (table.names(), table.row_count());
    let format = |chunk: usize, text: &mut Vec<u8>| {
        let [mut at, end] = [chunk, chunk + 1].map(|chunk| count.min(chunk * CHUNK_ROWS));
        let mut shorts = vec![None; names.len()];
        table.each_row(at..end, |fields| {
            write_row(syntax, at, names, fields, &mut shorts, text);
            at += 1;
        });
    };
    let mut drain = |chunks: &mut [Vec<u8>]| {
        chunks.iter_mut().try_for_each(|text| out.write_all(text).map(|()| text.clear()))
    };
    let (mut ready, mut next) = (vec![Vec::new(); BATCH_CHUNKS], vec![Vec::new(); BATCH_CHUNKS]);
    syntax.begin(names, &mut ready[0]);
    let batches = count.div_ceil(CHUNK_ROWS * BATCH_CHUNKS);
    for at in 0..batches {
        // One batch is written while the next is formatted.
        let chunks = next.par_iter_mut().enumerate().with_max_len(1);
        let fill = || chunks.for_each(|(chunk, text)| format(at * BATCH_CHUNKS + chunk, text));
        rayon::join(|| drain(&mut ready), fill).0?;
        std::mem::swap(&mut ready, &mut next);
        super::advance(at, batches);
    }
    drain(&mut ready)?;
    out.write_all(syntax.end())
}

#[inline(never)]
fn write_row(
    syntax: impl Syntax,
    row: usize,
    names: &[&str],
    fields: &[Field],
    shorts: &mut [Option<Short>],
    out: &mut Vec<u8>,
) {
    for (short, field) in shorts.iter_mut().zip(fields) {
        *short = match *field {
            Field::Result(Some(value)) => Short::new(value),
            _ => None,
        };
    }
    for (column, ((field, short), name)) in fields.iter().zip(&*shorts).zip(names).enumerate() {
        syntax.separate(row, column, name, out);
        match (short, *field) {
            (Some(short), _) => short.write(out),
            (_, Field::Datum(Some(value)) | Field::Result(Some(value))) if value.is_finite() => {
                digits::exact(value, out)
            }
            (_, Field::Text(text)) if !text.is_empty() => syntax.text(text, out),
            _ => syntax.unknown(out),
        }
    }
    syntax.end_row(out);
}

#[derive(Clone, Copy)]
pub struct Separated(pub u8);

impl Syntax for Separated {
    fn begin(self, names: &[&str], out: &mut Vec<u8>) {
        for (column, name) in names.iter().enumerate() {
            self.separate(0, column, name, out);
            self.text(name, out);
        }
        self.end_row(out);
    }

    #[inline]
    fn separate(self, _: usize, column: usize, _: &str, out: &mut Vec<u8>) {
        if column > 0 {
            out.push(self.0);
        }
    }

    #[inline(always)]
    fn text(self, text: &str, out: &mut Vec<u8>) {
        // A spreadsheet runs a cell that starts so, unless an apostrophe comes first.
        let is_formula =
            matches!(text.bytes().find(|&byte| byte != b'\''), Some(b'=' | b'+' | b'-' | b'@'));
        if text.bytes().fold(false, |found, byte| found | (byte == self.0) | (byte == b'"')) {
            quoted(text, is_formula, out);
        } else {
            if is_formula {
                out.push(b'\'');
            }
            out.extend_from_slice(text.as_bytes());
        }
    }

    fn unknown(self, _: &mut Vec<u8>) {}

    fn end_row(self, out: &mut Vec<u8>) {
        out.push(b'\n');
    }

    fn end(self) -> &'static [u8] {
        b""
    }
}

#[cold]
fn quoted(text: &str, is_formula: bool, out: &mut Vec<u8>) {
    let guard = if is_formula { "'" } else { "" };
    out.extend_from_slice(format!("\"{guard}{}\"", text.replace('"', "\"\"")).as_bytes());
}

#[derive(Clone, Copy)]
pub struct Json;

impl Syntax for Json {
    fn begin(self, _: &[&str], out: &mut Vec<u8>) {
        out.push(b'[');
    }

    fn separate(self, row: usize, column: usize, name: &str, out: &mut Vec<u8>) {
        let before = match (row, column) {
            (0, 0) => "\n{\"",
            (_, 0) => ",\n{\"",
            _ => ",\"",
        };
        [before, name, "\":"].iter().for_each(|part| out.extend_from_slice(part.as_bytes()));
    }

    fn text(self, text: &str, out: &mut Vec<u8>) {
        // Writing a string to memory cannot fail.
        let _ = serde_json::to_writer(out, text);
    }

    fn unknown(self, out: &mut Vec<u8>) {
        out.extend_from_slice(b"null");
    }

    fn end_row(self, out: &mut Vec<u8>) {
        out.push(b'}');
    }

    fn end(self) -> &'static [u8] {
        b"\n]\n"
    }
}
