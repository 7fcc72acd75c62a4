//! CSV, TSV and JSON.

use std::io::{self, Write};

use super::digits::{self, Room};
use super::in_order::{self, Chunk};
use super::{Field, Table};

const CHUNK_ROWS: usize = 1024;

/// What is left of a buffer. Whatever writes to it gives `None` if that is too little.
pub struct Cursor<'a>(&'a mut [u8]);

impl Cursor<'_> {
    #[inline(always)]
    fn advance(&mut self, length: usize) -> Option<()> {
        self.0.split_off_mut(..length).map(drop)
    }

    #[inline(always)]
    fn put(&mut self, bytes: &[u8]) -> Option<()> {
        self.0.get_mut(..bytes.len())?.copy_from_slice(bytes);
        self.advance(bytes.len())
    }
}

pub trait Syntax: Copy + Sync {
    const UNKNOWN: &[u8];
    const END: &[u8];

    fn begin(self, names: &[&str]) -> Vec<u8>;
    /// The first of all is row 0.
    fn begin_row(self, row: usize, out: &mut Cursor) -> Option<()>;
    fn name(self, name: &str, out: &mut Cursor) -> Option<()>;
    /// Never empty.
    fn text(self, text: &str, out: &mut Cursor) -> Option<()>;
    /// The byte after a field, and the one after the last of a row.
    fn ends(self) -> [u8; 2];
}

pub fn write<S: Syntax>(
    table: &impl Table,
    syntax: S,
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
    out.write_all(S::END)
}

fn write_row(syntax: impl Syntax, row: usize, names: &[&str], fields: &[Field], chunk: &mut Chunk) {
    loop {
        let size = chunk.bytes.len();
        match try_row(syntax, row, names, fields, &mut chunk.bytes[chunk.length..]) {
            Some(length) => return chunk.length += length,
            None => chunk.bytes.resize(size + size / 4 + 1024, 0),
        }
    }
}

/// The length of the row, if it fits.
#[inline(never)]
fn try_row<S: Syntax>(
    syntax: S,
    row: usize,
    names: &[&str],
    fields: &[Field],
    bytes: &mut [u8],
) -> Option<usize> {
    let (size, [after_field, after_row]) = (bytes.len(), syntax.ends());
    let out = &mut Cursor(bytes);
    syntax.begin_row(row, out)?;
    for (field, name) in fields.iter().zip(names) {
        syntax.name(name, out)?;
        let room: &mut Room = out.0.first_chunk_mut()?;
        let length = match *field {
            Field::Result(Some(value)) => digits::short(value, room),
            Field::Datum(Some(value)) => digits::exact(value, room),
            Field::Text(text) if !text.is_empty() => {
                syntax.text(text, out)?;
                out.put(&[after_field])?;
                continue;
            }
            _ => 0,
        };
        if length == 0 { out.put(S::UNKNOWN) } else { out.advance(length) }?;
        out.put(&[after_field])?;
    }
    let length = size - out.0.len();
    if let Some(last) = bytes[..length].last_mut() {
        *last = after_row;
    }
    Some(length)
}

#[derive(Clone, Copy)]
pub struct Separated(pub u8);

impl Separated {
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

/// Copies a text of `N` to `2N` bytes as its two ends. False if it has a comma or a byte below
/// that, as quotes and tabs are.
#[inline(always)]
fn copy_short<const N: usize>(text: &[u8], room: &mut [u8; 16]) -> bool {
    const ONES: u64 = u64::MAX / 0xff;
    let mut copy = |at: usize| {
        let mut word = [0xff; 8];
        word[..N].copy_from_slice(&text[at..][..N]);
        room[at..][..N].copy_from_slice(&word[..N]);
        // Mycroft's test, on all eight bytes at once.
        let word = u64::from_le_bytes(word);
        word.wrapping_sub(ONES * u64::from(b',' + 1)) & !word
    };
    (copy(0) | copy(text.len() - N)) & ONES << 7 == 0
}

impl Syntax for Separated {
    const UNKNOWN: &[u8] = b"";
    const END: &[u8] = b"";

    fn begin(self, names: &[&str]) -> Vec<u8> {
        let mut head = Chunk::default();
        let fields = Vec::from_iter(names.iter().map(|name| Field::Text(name)));
        write_row(self, 0, names, &fields, &mut head);
        head.bytes[..head.length].to_vec()
    }

    fn begin_row(self, _: usize, _: &mut Cursor) -> Option<()> {
        Some(())
    }

    fn name(self, _: &str, _: &mut Cursor) -> Option<()> {
        Some(())
    }

    #[inline(always)]
    fn text(self, text: &str, out: &mut Cursor) -> Option<()> {
        let (bytes, room) = (text.as_bytes(), out.0.first_chunk_mut()?);
        let is_copied = match bytes.len() {
            _ if matches!(bytes, [b'\'' | b'=' | b'+' | b'-' | b'@', ..]) => {
                return out.put(self.escaped(text).as_bytes());
            }
            8..=16 => copy_short::<8>(bytes, room),
            4..8 => copy_short::<4>(bytes, room),
            2..4 => copy_short::<2>(bytes, room),
            _ => false,
        };
        if is_copied {
            out.advance(bytes.len())
        } else if memchr::memchr2(self.0, b'"', bytes).is_none() {
            out.put(bytes)
        } else {
            out.put(self.escaped(text).as_bytes())
        }
    }

    fn ends(self) -> [u8; 2] {
        [self.0, b'\n']
    }
}

#[derive(Clone, Copy)]
pub struct Json;

impl Syntax for Json {
    const UNKNOWN: &[u8] = b"null";
    const END: &[u8] = b"\n]\n";

    fn begin(self, _: &[&str]) -> Vec<u8> {
        b"[".to_vec()
    }

    fn begin_row(self, row: usize, out: &mut Cursor) -> Option<()> {
        out.put(if row == 0 { b"\n{" } else { b",\n{" })
    }

    fn name(self, name: &str, out: &mut Cursor) -> Option<()> {
        ["\"", name, "\":"].iter().try_for_each(|part| out.put(part.as_bytes()))
    }

    fn text(self, text: &str, out: &mut Cursor) -> Option<()> {
        serde_json::to_writer(&mut out.0, text).ok()
    }

    fn ends(self) -> [u8; 2] {
        *b",}"
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn row(syntax: impl Syntax, fields: &[Field]) -> String {
        let mut chunk = Chunk::default();
        write_row(syntax, 0, &["a", "b", "c"], fields, &mut chunk);
        String::from_utf8(chunk.bytes[..chunk.length].to_vec()).unwrap()
    }

    #[test]
    fn a_text_of_any_length_is_quoted_wherever_it_has_a_separator() {
        for (length, at) in (1..40).flat_map(|length| (0..=length).map(move |at| (length, at))) {
            for (separator, mark) in [(',', ','), ('\t', '\t'), (',', ' '), ('\t', ',')] {
                let text: String =
                    (0..length).map(|place| if place == at { mark } else { 'a' }).collect();
                let quote = if text.contains(separator) { "\"" } else { "" };
                let got = row(Separated(separator as u8), &[Field::Text(&text)]);
                assert_eq!(got, format!("{quote}{text}{quote}\n"));
            }
        }
    }

    #[test]
    fn a_row_is_whole_wherever_the_buffer_ends() {
        for text in (960..1030).chain([9000]).map(|length| "a".repeat(length)) {
            let fields =
                [Field::Text(&text), Field::Result(Some(-1.5)), Field::Datum(Some(f64::NAN))];
            assert_eq!(row(Separated(b','), &fields), format!("{text},-1.5,\n"));
            assert_eq!(row(Json, &fields), format!("\n{{\"a\":\"{text}\",\"b\":-1.5,\"c\":null}}"));
        }
    }
}
