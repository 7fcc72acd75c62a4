//! Text whose cells are separated by commas, tabs, semicolons, bars or spaces.

use std::io::{Cursor, Read};

use encoding_rs::{Encoding, UTF_8};
use encoding_rs_io::DecodeReaderBytesBuilder;
use foldhash::HashMap;

use super::ahead::Ahead;
use super::cells::{Cells, END};
use super::lines::Lines;
use super::splitter::Splitter;
use super::{Opened, Row, Rows, Source, encoding, unreadable};
use crate::input::limits;
use crate::problem::Problem;
use crate::progress;
use crate::text::catalogue::input as say;

const SEPARATORS: [(u8, &str); 4] =
    [(b',', "CSV"), (b'|', "CSV (|)"), (b';', "CSV (;)"), (b'\t', "TSV")];

pub fn open(source: &Source, chosen: Option<&'static Encoding>) -> Result<Opened, Problem> {
    let survey = encoding::survey(source, chosen)?;
    progress::expect(survey.bytes);
    let mut text: Box<dyn Read + Send> = source.open()?;
    if survey.encoding != UTF_8 {
        text =
            Box::new(DecodeReaderBytesBuilder::new().encoding(Some(survey.encoding)).build(text));
    }
    let mut start = Vec::new();
    text.by_ref().take(256 << 10).read_to_end(&mut start).map_err(unreadable)?;
    while start.starts_with(b"\xef\xbb\xbf") {
        start.drain(..3);
    }
    let found = detect(&start);
    let separator = found.map(|(separator, _)| separator);
    let lacks_corner = has_row_names(&start, separator);
    let name = encoding::name(survey.encoding);
    let lines = Lines::new(Cursor::new(start).chain(text), survey.encoding);
    Ok(Opened {
        rows: Box::new(Delimited {
            rows: Ahead::new(Splitter::new(lines, separator)),
            spaces: separator.is_none(),
            lacks_corner,
        }),
        description: format!(
            "{}, {name}",
            found.map_or_else(say::spaced_text, |(_, kind)| kind.to_owned())
        ),
        sheet: None,
        is_hidden: false,
        separator,
        warning: survey.is_guess.then(|| say::encoding_guessed(name)),
    })
}

/// The first rows of a file that begins with `start`. The last may be cut off.
fn sample(start: &[u8], separator: Option<u8>) -> impl Iterator<Item = Cells> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(separator.unwrap_or(END)).quoting(separator.is_some());
    let records = builder.has_headers(false).flexible(true).from_reader(start).into_byte_records();
    records.flatten().map(move |cells| match separator {
        Some(_) => Cells::from_iter(&cells),
        None => split_at_spaces(cells.as_slice()),
    })
}

/// R's `write.table` starts each row with its name, and gives that column no header. Where the
/// surplus cell could come from a stray separator, only quoted row numbers are believed.
fn has_row_names(start: &[u8], separator: Option<u8>) -> bool {
    let rows: Vec<Cells> = sample(start, separator).take(20).collect();
    let Some((header, rows)) = rows.split_first() else { return false };
    let mut lines = start.split(|byte| b"\n\r".contains(byte)).filter(|line| !line.is_empty());
    let is_quoted = lines.by_ref().take(2).all(|line| line.starts_with(b"\""));
    let is_numbered =
        rows.iter().all(|row| row.get(0).is_some_and(|name| name.iter().all(u8::is_ascii_digit)));
    let counts_from_one = rows.first().and_then(|row| row.get(0)) == Some(b"1");
    let is_named = match separator {
        None => is_quoted || is_numbered && counts_from_one,
        Some(b',') => is_quoted && is_numbered && counts_from_one,
        Some(_) => is_quoted,
    };
    let is_longer = |row: &Cells| {
        row.len() == header.len() + 1 && row.get(header.len()).is_some_and(|last| !last.is_empty())
    };
    is_named && header.len() > 1 && !rows.is_empty() && rows.iter().all(is_longer)
}

/// The separator that cuts the most lines into the same number of cells; `None` for spaces.
fn detect(start: &[u8]) -> Option<(u8, &'static str)> {
    if let Some(&declared) = start.strip_prefix(b"sep=").and_then(<[u8]>::first) {
        return SEPARATORS.into_iter().find(|&(separator, _)| separator == declared);
    }
    let score = |separator| {
        let mut lines: HashMap<usize, usize> = HashMap::default();
        for row in sample(start, separator).take(200).filter(|row| row.len() > 1) {
            *lines.entry(row.len()).or_default() += 1;
        }
        let scores = lines.into_iter().map(|(cells, lines)| (lines * cells.min(3), cells));
        scores.max().unwrap_or_default()
    };
    let by_separator = SEPARATORS.map(|entry| (score(Some(entry.0)), entry));
    let (best, entry) = by_separator.into_iter().max_by_key(|&(score, _)| score)?;
    (2 * best.0 >= score(None).0).then_some(entry)
}

struct Delimited {
    rows: Ahead,
    spaces: bool,
    /// Whether the next row is a header that lacks its first cell.
    lacks_corner: bool,
}

impl Rows for Delimited {
    fn read(&mut self, row: &mut Row) -> Result<bool, Problem> {
        let Some(line) = self.rows.next(&mut row.cells)? else { return Ok(false) };
        if u64::from(line) > limits::ROWS + 1 {
            return Err(say::too_many_rows().into());
        }
        row.line = line;
        if self.spaces {
            row.cells = split_at_spaces(row.cells.get(0).unwrap_or_default());
        }
        if std::mem::take(&mut self.lacks_corner) {
            row.cells = [&b""[..]].into_iter().chain(row.cells.iter()).collect();
        }
        row.check_limits().map(|()| true)
    }
}

/// Quotes hold a cell together; within them a quote is `\"` or `""`.
fn split_at_spaces(line: &[u8]) -> Cells {
    let (mut cells, mut rest) = (Cells::default(), line.trim_ascii_start());
    while !rest.is_empty() {
        let length = match quoted(rest) {
            Some((cell, length)) => {
                cells.push(&cell);
                length
            }
            None => {
                let length = rest.iter().take_while(|byte| !byte.is_ascii_whitespace()).count();
                cells.push(&rest[..length]);
                length
            }
        };
        rest = rest[length..].trim_ascii_start();
    }
    cells
}

/// The quoted cell that starts `text`, and the bytes that it takes.
fn quoted(text: &[u8]) -> Option<(Vec<u8>, usize)> {
    let (mut cell, mut rest) = (Vec::new(), text.strip_prefix(b"\"")?);
    loop {
        rest = match rest {
            [b'\\' | b'"', b'"', after @ ..] => {
                cell.push(b'"');
                after
            }
            [b'"', after @ ..] => return Some((cell, text.len() - after.len())),
            [byte, after @ ..] => {
                cell.push(*byte);
                after
            }
            [] => return None,
        };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotes_keep_spaces_and_empty_cells() {
        let cells = split_at_spaces(br#" "a b"  1.5 "" "c \"d\"" 5"x"#);
        assert!(cells.iter().eq(["a b", "1.5", "", "c \"d\"", "5\"x"].map(str::as_bytes)));
    }
}
