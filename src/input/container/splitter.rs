//! Text → the cells of each row, and the line on which it starts.

use std::io::{self, BufRead, BufReader, Read};

use csv_core::ReadRecordResult;

use super::cells::{Cells, END};
use super::unreadable;
use crate::input::limits;
use crate::problem::Problem;
use crate::progress;
use crate::text::catalogue::input as say;

const BUFFER_BYTES: usize = 64 << 10;

pub struct Splitter<R> {
    text: BufReader<Lines<R>>,
    separator: u8,
    /// It reads each row that has a quote or crosses the buffer's end, and counts all lines.
    parser: csv_core::Reader,
    /// Room for what it finds.
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

impl<R: Read> Splitter<R> {
    /// Without a separator, each line is one cell.
    pub fn new(text: R, separator: Option<u8>) -> Self {
        let (is_quoting, separator) = (separator.is_some(), separator.unwrap_or(END));
        let mut parser =
            csv_core::ReaderBuilder::new().delimiter(separator).quoting(is_quoting).build();
        // Or it would drop a byte-order mark from the first row that it gets, wherever that is.
        parser.read_field(b"\n", &mut [0]);
        parser.set_line(1);
        let text = BufReader::with_capacity(BUFFER_BYTES, Lines { inner: text, last: b'\n' });
        Self { text, separator, parser, bytes: vec![0; 256], ends: vec![0; 16] }
    }

    /// Fills `cells` with the next row that is not empty, and gives its line.
    pub fn next(&mut self, cells: &mut Cells) -> Result<Option<u64>, Problem> {
        loop {
            let (text, line) = (self.text.fill_buf().map_err(unreadable)?, self.parser.line());
            let end = match memchr::memchr2(b'\n', b'"', text) {
                Some(end) if text[end] == b'\n' => end,
                None if text.is_empty() => return Ok(None),
                _ => return self.parse(cells, line).map(|()| Some(line)),
            };
            cells.split(&text[..end], self.separator);
            self.text.consume(end + 1);
            self.parser.set_line(line + 1);
            if end > 0 {
                return Ok(Some(line));
            }
        }
    }

    fn parse(&mut self, cells: &mut Cells, line: u64) -> Result<(), Problem> {
        let (mut length, mut count) = (0, 0);
        while length + count <= limits::ROW_BYTES {
            let text = self.text.fill_buf().map_err(unreadable)?;
            // Only a quotation that never closes leaves a row to be ended by the file.
            if text.is_empty() {
                return Err(Problem::new(say::unclosed_quote(line)).help(say::look_for_quote()));
            }
            let (result, read, written, ended) =
                self.parser.read_record(text, &mut self.bytes[length..], &mut self.ends[count..]);
            self.text.consume(read);
            (length, count) = (length + written, count + ended);
            match result {
                ReadRecordResult::InputEmpty => {}
                ReadRecordResult::OutputFull => self.bytes.resize(2 * length, 0),
                ReadRecordResult::OutputEndsFull => self.ends.resize(2 * count, 0),
                ReadRecordResult::Record | ReadRecordResult::End => {
                    cells.clear();
                    let mut start = 0;
                    for &end in &self.ends[..count] {
                        cells.push(&self.bytes[std::mem::replace(&mut start, end)..end]);
                    }
                    return Ok(());
                }
            }
        }
        Err(Problem::new(say::row_too_long(line)).help(say::look_for_quote()))
    }
}

/// Ends every line, the last too, with one `\n`, so that lines are counted alike in any file.
struct Lines<R> {
    inner: R,
    last: u8,
}

impl<R: Read> Read for Lines<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let read = self.inner.read(buffer)?;
            progress::advance(read as u64);
            let Some(&last) = buffer[..read].last() else {
                if matches!(self.last, b'\n' | b'\r') || buffer.is_empty() {
                    return Ok(0);
                }
                (buffer[0], self.last) = (b'\n', b'\n');
                return Ok(1);
            };
            let mut before = std::mem::replace(&mut self.last, last);
            if before != b'\r' && memchr::memchr(b'\r', &buffer[..read]).is_none() {
                return Ok(read);
            }
            let mut kept = 0;
            for at in 0..read {
                let byte = buffer[at];
                buffer[kept] = if byte == b'\r' { b'\n' } else { byte };
                kept += usize::from((before, byte) != (b'\r', b'\n'));
                before = byte;
            }
            if kept > 0 {
                return Ok(kept);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    /// The text comes in two reads.
    fn rows(text: &str, cut: usize) -> Result<Vec<(u64, Cells)>, Problem> {
        let (first, second) = text.as_bytes().split_at(cut.min(text.len()));
        let (mut splitter, mut cells) =
            (Splitter::new(first.chain(second), Some(b',')), Cells::default());
        let next =
            || splitter.next(&mut cells).map(|line| Some((line?, cells.clone()))).transpose();
        std::iter::from_fn(next).collect()
    }

    #[test]
    fn a_row_has_the_line_on_which_it_starts() {
        let text = "a,b\r\n\r\n\"c\rd\",e\n\nf\r\"g\"";
        for cut in 0..text.len() {
            let lines = Vec::from_iter(rows(text, cut).unwrap().iter().map(|row| row.0));
            assert_eq!(lines, [1, 3, 6, 7]);
        }
        let unclosed = Problem::new(say::unclosed_quote(3)).help(say::look_for_quote());
        assert_eq!(rows("a\n\nb,\"c\nd\n", 0), Err(unclosed));
    }

    #[test]
    fn a_row_without_an_end_is_refused() {
        let endless = b"a\n\n".chain(io::repeat(b'b'));
        let (mut splitter, cells) = (Splitter::new(endless, Some(b',')), &mut Cells::default());
        assert_eq!(splitter.next(cells), Ok(Some(1)));
        let too_long = Problem::new(say::row_too_long(3)).help(say::look_for_quote());
        assert_eq!(splitter.next(cells), Err(too_long));
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(3000))]

        #[test]
        fn the_cells_are_those_of_the_csv_crate(
            text in "x([a+,,,\n-]|¬|村|\u{feff}|[,\n]\"[a,\n]{0,3}\"|a\"|b{300}|,{20}){0,40}",
            cut in 0..80_usize,
        ) {
            let mut builder = csv::ReaderBuilder::new();
            let theirs = builder.has_headers(false).flexible(true).from_reader(text.as_bytes());
            let want = theirs.into_byte_records().map(|row| Cells::from_iter(&row.unwrap()));
            let got = rows(&text, cut).unwrap().into_iter().map(|row| row.1);
            prop_assert_eq!(Vec::from_iter(got), Vec::from_iter(want));
        }
    }
}
