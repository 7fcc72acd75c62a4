//! CSV, TSV and JSON.

use std::io::{self, Write};

use super::digits::{self, Cursor};
use super::in_order::{self, Chunk};
use super::{Field, Table};

const CHUNK_ROWS: usize = 1024;

/// More than any number takes, with the name of its column.
const FIELD_BYTES: usize = 80;
/// JSON may write a byte as `\u001f`.
const ESCAPE_BYTES: usize = 6;

pub trait Syntax: Copy + Sync {
    fn begin(self, names: &[&str]) -> Vec<u8>;
    /// What stands before a field. The first of a row is column 0, and the first of all is row 0.
    fn separate(self, row: usize, column: usize, name: &str, out: &mut Cursor);
    /// Never empty.
    fn text(self, text: &str, out: &mut Cursor);
    fn unknown(self, out: &mut Cursor);
    fn end_row(self, out: &mut Cursor);
    fn end(self) -> &'static [u8];
}

pub fn write(
    table: &impl Table,
    syntax: impl Syntax,
    out: &mut (dyn Write + Send),
) -> io::Result<()> {
    let (names, count) = (&table.names(), table.row_count());
    let format = |chunk: usize, text: &mut Chunk| {
        let [mut at, end] = [chunk, chunk + 1].map(|chunk| count.min(chunk * CHUNK_ROWS));
        table.each_row(at..end, |fields| {
            write_row(syntax, at, names, fields, text);
            at += 1;
        });
    };
    out.write_all(&syntax.begin(names))?;
    in_order::write(count.div_ceil(CHUNK_ROWS), &format, out)?;
    out.write_all(syntax.end())
}

#[inline(never)]
fn write_row(syntax: impl Syntax, row: usize, names: &[&str], fields: &[Field], chunk: &mut Chunk) {
    let size = |field: &Field| if let Field::Text(text) = field { text.len() } else { 0 };
    let room = chunk.length
        + FIELD_BYTES * fields.len()
        + ESCAPE_BYTES * fields.iter().map(size).sum::<usize>();
    if chunk.bytes.len() < room {
        chunk.bytes.resize(room + room / 8, 0);
    }
    let out = &mut Cursor { bytes: &mut chunk.bytes, at: chunk.length };
    for (column, (field, name)) in fields.iter().zip(names).enumerate() {
        syntax.separate(row, column, name, out);
        match *field {
            Field::Result(Some(value))
                if value.is_finite()
                    && let Some(room) = out.bytes[out.at..].first_chunk_mut() =>
            {
                out.at += digits::short(value, room)
            }
            Field::Datum(Some(value)) if value.is_finite() => {
                out.at += digits::exact(value, &mut out.bytes[out.at..])
            }
            Field::Text(text) if !text.is_empty() => syntax.text(text, out),
            _ => syntax.unknown(out),
        }
    }
    syntax.end_row(out);
    chunk.length = out.at;
}

#[derive(Clone, Copy)]
pub struct Separated(pub u8);

impl Separated {
    /// Copies a text of `N` to `2N` bytes as its two ends, and tells whether it can stand unquoted.
    #[inline(always)]
    fn copy_short<const N: usize>(self, text: &[u8], out: &mut Cursor) -> bool {
        let (Some(first), Some(last)) = (text.first_chunk::<N>(), text.last_chunk::<N>()) else {
            return false;
        };
        out.bytes[out.at..][..N].copy_from_slice(first);
        out.bytes[out.at + text.len() - N..][..N].copy_from_slice(last);
        let has_special = |part: &[u8; N]| {
            let mut word = [0; 8];
            word[..N].copy_from_slice(part);
            has_byte(u64::from_le_bytes(word), self.0) | has_byte(u64::from_le_bytes(word), b'"')
        };
        !(has_special(first) | has_special(last))
    }

    #[cold]
    fn escaped(self, text: &str) -> String {
        // A spreadsheet runs a cell that starts so, unless an apostrophe comes first.
        let guard =
            if text.trim_start_matches('\'').starts_with(['=', '+', '-', '@']) { "'" } else { "" };
        if text.contains([char::from(self.0), '"']) {
            format!("\"{guard}{}\"", text.replace('"', "\"\""))
        } else {
            format!("{guard}{text}")
        }
    }
}

/// Mycroft's test for a zero byte.
fn has_byte(word: u64, byte: u8) -> bool {
    const ONES: u64 = u64::MAX / 0xff;
    let gaps = word ^ (ONES * u64::from(byte));
    gaps.wrapping_sub(ONES) & !gaps & (ONES << 7) != 0
}

impl Syntax for Separated {
    fn begin(self, names: &[&str]) -> Vec<u8> {
        let mut head = Chunk::default();
        write_row(
            self,
            0,
            names,
            &Vec::from_iter(names.iter().map(|name| Field::Text(name))),
            &mut head,
        );
        head.bytes[..head.length].to_vec()
    }

    #[inline(always)]
    fn separate(self, _: usize, column: usize, _: &str, out: &mut Cursor) {
        if column > 0 {
            out.put(&[self.0]);
        }
    }

    #[inline(always)]
    fn text(self, text: &str, out: &mut Cursor) {
        let bytes = text.as_bytes();
        let is_plain = match bytes.len() {
            2..4 => self.copy_short::<2>(bytes, out),
            4..8 => self.copy_short::<4>(bytes, out),
            8..=16 => self.copy_short::<8>(bytes, out),
            length => {
                out.bytes[out.at..][..length].copy_from_slice(bytes);
                memchr::memchr2(self.0, b'"', bytes).is_none()
            }
        };
        if is_plain && !matches!(bytes, [b'\'' | b'=' | b'+' | b'-' | b'@', ..]) {
            out.at += bytes.len();
        } else {
            out.put(self.escaped(text).as_bytes());
        }
    }

    fn unknown(self, _: &mut Cursor) {}

    #[inline(always)]
    fn end_row(self, out: &mut Cursor) {
        out.put(b"\n");
    }

    fn end(self) -> &'static [u8] {
        b""
    }
}

#[derive(Clone, Copy)]
pub struct Json;

impl Syntax for Json {
    fn begin(self, _: &[&str]) -> Vec<u8> {
        b"[".to_vec()
    }

    fn separate(self, row: usize, column: usize, name: &str, out: &mut Cursor) {
        let before = match (row, column) {
            (0, 0) => "\n{\"",
            (_, 0) => ",\n{\"",
            _ => ",\"",
        };
        [before, name, "\":"].iter().for_each(|part| out.put(part.as_bytes()));
    }

    fn text(self, text: &str, out: &mut Cursor) {
        let mut rest = io::Cursor::new(&mut out.bytes[out.at..]);
        // There is room for it, so this cannot fail.
        let _ = serde_json::to_writer(&mut rest, text);
        out.at += rest.position() as usize;
    }

    fn unknown(self, out: &mut Cursor) {
        out.put(b"null");
    }

    fn end_row(self, out: &mut Cursor) {
        out.put(b"}");
    }

    fn end(self) -> &'static [u8] {
        b"\n]\n"
    }
}

#[test]
fn a_text_of_any_length_is_quoted_wherever_it_has_a_comma() {
    for (length, at) in (1..40).flat_map(|length| (0..=length).map(move |at| (length, at))) {
        let text: String = (0..length).map(|place| if place == at { ',' } else { 'a' }).collect();
        let mut out = Cursor { bytes: &mut [0; 99], at: 1 };
        Separated(b',').text(&text, &mut out);
        let want = if at < length { format!("\"{text}\"") } else { text };
        assert_eq!(&out.bytes[1..out.at], want.as_bytes());
    }
}
