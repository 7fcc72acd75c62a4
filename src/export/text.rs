//! CSV, TSV and JSON.

use std::borrow::Cow;
use std::io::{self, Write};

use wide::u8x16;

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
    fn name(self, names: &[&str], column: usize, out: &mut Cursor) -> Option<()>;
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
        let [start, end] = [chunk, chunk + 1].map(|chunk| count.min(chunk * CHUNK_ROWS));
        for at in start..end {
            text.append(|room| try_row(table, syntax, at, names, room));
        }
    };
    out.write_all(&syntax.begin(names))?;
    in_order::write(count.div_ceil(CHUNK_ROWS), &format, out)?;
    out.write_all(S::END)
}

/// The length of the row, if it fits.
#[inline(never)]
fn try_row(
    table: &impl Table,
    syntax: impl Syntax,
    row: usize,
    names: &[&str],
    room: &mut [u8],
) -> Option<usize> {
    let (size, out) = (room.len(), &mut Cursor(room));
    syntax.begin_row(row, out)?;
    let (mut column, mut fits) = (0, true);
    table.row(
        row,
        #[inline(always)]
        |field| {
            fits &= syntax.name(names, column, out).is_some();
            fits &= write_field(syntax, field, out).is_some();
            column += 1;
        },
    );
    let length = fits.then(|| size - out.0.len())?;
    if let Some(last) = room[..length].last_mut() {
        *last = syntax.ends()[1];
    }
    Some(length)
}

#[inline(always)]
fn write_field<S: Syntax>(syntax: S, field: Field, out: &mut Cursor) -> Option<()> {
    let room: &mut Room = out.0.first_chunk_mut()?;
    // No number fills the room; the remainder only spares the bounds checks below.
    let mut length = match field {
        Field::Result(Some(value)) => digits::short(value, room) % room.len(),
        Field::Datum(Some(value)) => digits::exact(value, room) % room.len(),
        Field::Text(text) if !text.is_empty() => {
            syntax.text(text, out)?;
            return out.put(&syntax.ends()[..1]);
        }
        _ => 0,
    };
    if length == 0 {
        room[..S::UNKNOWN.len()].copy_from_slice(S::UNKNOWN);
        length = S::UNKNOWN.len();
    }
    room[length] = syntax.ends()[0];
    out.advance(length + 1)
}

#[derive(Clone, Copy)]
pub struct Separated(pub u8);

impl Separated {
    /// The length of what it has put in `room`, if that is enough.
    #[inline(never)]
    fn any_text(self, text: &str, room: &mut [u8]) -> Option<usize> {
        let text = self.escaped(text);
        Cursor(room).put(text.as_bytes()).map(|()| text.len())
    }

    fn escaped(self, text: &str) -> Cow<'_, str> {
        // A spreadsheet runs a cell that starts so, unless an apostrophe comes first.
        let guard =
            if text.trim_start_matches('\'').starts_with(['=', '+', '-', '@']) { "'" } else { "" };
        if memchr::memchr2(self.0, b'"', text.as_bytes()).is_some() {
            format!("\"{guard}{}\"", text.replace('"', "\"\"")).into()
        } else if guard.is_empty() {
            text.into()
        } else {
            format!("{guard}{text}").into()
        }
    }
}

/// Copies a text of `N` to `2N` bytes as its two ends. False if it has a comma or a byte below
/// that, as quotes and tabs are.
#[inline(always)]
fn copy_short<const N: usize>(text: &[u8], room: &mut [u8; 16]) -> bool {
    let (last, mut ends) = (text.len() - N, [0xff; 16]);
    ends[..N].copy_from_slice(&text[..N]);
    ends[N..2 * N].copy_from_slice(&text[last..]);
    room[..N].copy_from_slice(&ends[..N]);
    room[last..][..N].copy_from_slice(&ends[N..2 * N]);
    u8x16::from_array(ends).simd_le(u8x16::splat(b',')).none()
}

impl Syntax for Separated {
    const UNKNOWN: &[u8] = b"";
    const END: &[u8] = b"";

    fn begin(self, names: &[&str]) -> Vec<u8> {
        let names = Vec::from_iter(names.iter().map(|name| self.escaped(name)));
        (names.join(&char::from(self.0).to_string()) + "\n").into_bytes()
    }

    fn begin_row(self, _: usize, _: &mut Cursor) -> Option<()> {
        Some(())
    }

    fn name(self, _: &[&str], _: usize, _: &mut Cursor) -> Option<()> {
        Some(())
    }

    #[inline(always)]
    fn text(self, text: &str, out: &mut Cursor) -> Option<()> {
        let (bytes, room) = (text.as_bytes(), out.0.first_chunk_mut()?);
        let is_copied = match bytes.len() {
            8..=16 => copy_short::<8>(bytes, room),
            4..8 => copy_short::<4>(bytes, room),
            2..4 => copy_short::<2>(bytes, room),
            _ => false,
        };
        // The other marks that start a formula lie below the comma.
        if is_copied && !matches!(bytes[0], b'=' | b'-' | b'@') {
            return out.advance(bytes.len());
        }
        let length = self.any_text(text, out.0)?;
        out.advance(length)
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

    fn name(self, names: &[&str], column: usize, out: &mut Cursor) -> Option<()> {
        ["\"", names[column], "\":"].iter().try_for_each(|part| out.put(part.as_bytes()))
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

    impl Table for &[Field<'_>] {
        fn names(&self) -> Vec<&str> {
            vec!["a", "b", "c"]
        }

        fn row_count(&self) -> usize {
            1
        }

        fn row(&self, _: usize, put: impl FnMut(Field)) {
            self.iter().copied().for_each(put);
        }
    }

    fn row(syntax: impl Syntax, fields: &[Field]) -> String {
        let mut chunk = Chunk::default();
        chunk.append(|room| try_row(&fields, syntax, 0, &fields.names(), room));
        String::from_utf8(chunk.text().to_vec()).unwrap()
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
