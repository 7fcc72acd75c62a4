//! Text → the cells of each row, and the line on which it starts.

use std::io::Read;

use csv_core::ReadRecordResult;
use memchr::memchr;

use super::batch::Batch;
use super::cells::END;
use super::lines::{self, Lines};
use crate::input::limits;
use crate::problem::Problem;
use crate::text::catalogue::input as say;

const BATCH_BYTES: usize = 256 << 10;

pub struct Splitter<R> {
    lines: Lines<R>,
    separator: u8,
    /// It reads each row that has a quote, and counts all lines.
    parser: csv_core::Reader,
    /// Room for what it finds.
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

impl<R: Read> Splitter<R> {
    /// Without a separator, each line is one cell.
    pub fn new(lines: Lines<R>, separator: Option<u8>) -> Self {
        let (is_quoting, separator) = (separator.is_some(), separator.unwrap_or(END));
        let mut parser =
            csv_core::ReaderBuilder::new().delimiter(separator).quoting(is_quoting).build();
        // Or it would drop a byte-order mark from the first row that it gets, wherever that is.
        parser.read_field(b"\n", &mut [0]);
        parser.set_line(1);
        Self { lines, separator, parser, bytes: vec![0; 256], ends: vec![0; 16] }
    }

    /// Adds the next rows that are not empty, and says whether more may follow. After an error
    /// the batch holds the rows before it.
    pub fn fill(&mut self, batch: &mut Batch) -> Result<bool, Problem> {
        while batch.size() < BATCH_BYTES {
            let line = self.parser.line() as u32;
            let text = self.lines.rest(line)?;
            let unquoted = match memchr(b'"', text) {
                None if text.is_empty() => return Ok(false),
                None => text.len(),
                Some(quote) => lines::whole_length(&text[..quote]),
            };
            if unquoted == 0 {
                self.parse(batch, line)?;
            } else {
                self.parser.set_line(batch.split(&text[..unquoted], self.separator, line).into());
                self.lines.consume(unquoted);
            }
        }
        Ok(true)
    }

    fn parse(&mut self, batch: &mut Batch, line: u32) -> Result<(), Problem> {
        let (mut length, mut count) = (0, 0);
        while length + count <= limits::ROW_BYTES {
            let text = self.lines.rest(line)?;
            // Only a quotation that never closes leaves a row to be ended by the file.
            if text.is_empty() {
                return Err(Problem::new(say::unclosed_quote(line)).help(say::look_for_quote()));
            }
            let (result, read, written, ended) =
                self.parser.read_record(text, &mut self.bytes[length..], &mut self.ends[count..]);
            self.lines.consume(read);
            (length, count) = (length + written, count + ended);
            match result {
                ReadRecordResult::InputEmpty => {}
                ReadRecordResult::OutputFull => self.bytes.resize(2 * length, 0),
                ReadRecordResult::OutputEndsFull => self.ends.resize(2 * count, 0),
                ReadRecordResult::Record | ReadRecordResult::End => {
                    let mut start = 0;
                    let cell = |&end: &usize| &self.bytes[std::mem::replace(&mut start, end)..end];
                    batch.push(line, self.ends[..count].iter().map(cell));
                    return Ok(());
                }
            }
        }
        Err(lines::too_long(line))
    }
}

#[cfg(test)]
mod tests {
    use encoding_rs::{SHIFT_JIS, UTF_8};
    use proptest::prelude::*;

    use super::*;
    use crate::input::container::cells::Cells;

    type Rows = Vec<(u32, Cells)>;

    /// The rows before an error too.
    fn split(lines: Lines<impl Read>) -> (Rows, Option<Problem>) {
        let (mut splitter, mut batch) = (Splitter::new(lines, Some(b',')), Batch::default());
        let (mut rows, mut cells) = (Vec::new(), Cells::default());
        loop {
            batch.clear();
            let more = splitter.fill(&mut batch);
            while let Some(line) = batch.next(&mut cells) {
                rows.push((line, cells.clone()));
            }
            if more != Ok(true) {
                return (rows, more.err());
            }
        }
    }

    /// The text comes in two reads.
    fn rows(text: &str, cut: usize) -> (Rows, Option<Problem>) {
        let (first, second) = text.as_bytes().split_at(cut.min(text.len()));
        split(Lines::new(first.chain(second), UTF_8))
    }

    fn by_csv_crate(text: &str) -> Vec<Cells> {
        let mut builder = csv::ReaderBuilder::new();
        let theirs = builder.has_headers(false).flexible(true).from_reader(text.as_bytes());
        theirs.into_byte_records().map(|row| Cells::from_iter(&row.unwrap())).collect()
    }

    #[test]
    fn a_row_has_the_line_on_which_it_starts() {
        let text = "a,b\r\n\r\n\"c\rd\",e\n\nf\r\"g\"";
        for cut in 0..text.len() {
            assert_eq!(Vec::from_iter(rows(text, cut).0.iter().map(|row| row.0)), [1, 3, 6, 7]);
        }
        let unclosed = Problem::new(say::unclosed_quote(3)).help(say::look_for_quote());
        assert_eq!(rows("a\n\nb,\"c\nd\n", 0).1, Some(unclosed));
    }

    #[test]
    fn a_row_without_an_end_is_refused() {
        let (rows, problem) = split(Lines::new(b"a\n\n".chain(std::io::repeat(b'b')), UTF_8));
        assert_eq!((rows.len(), problem), (1, Some(lines::too_long(3))));
    }

    #[test]
    fn rows_and_characters_are_whole_wherever_a_block_ends() {
        let unit = "村,1\n\n\"町\n\n市\",2\n";
        for shift in 1..=unit.len() {
            let text = "x".repeat(shift) + "\n" + &unit.repeat(14_000);
            let (rows, problem) = rows(&text, 0);
            assert_eq!((rows[28_000].0, problem), (2 + 5 * 14_000 - 3, None));
            assert!(rows.into_iter().map(|row| row.1).eq(by_csv_crate(&text)));
        }
    }

    #[test]
    fn bad_bytes_are_told_with_their_line_after_the_rows_before_it() {
        for (encoding, name, bad) in
            [(UTF_8, "UTF-8", &b"\xe6\x9d"[..]), (SHIFT_JIS, "CP932", "\u{fffd}".as_bytes())]
        {
            for good in [0, 1, 10_922, 10_923, 10_924, 50_000] {
                let text = ["村,1\n".repeat(good).as_bytes(), b"a,", bad, b"\nb,2\n"].concat();
                let (rows, problem) = split(Lines::new(&text[..], encoding));
                assert_eq!(rows.len(), good);
                assert_eq!(problem.unwrap().message, say::bad_bytes(good + 1, name));
            }
        }
        assert_eq!(rows("\u{fffd}", 0).1, None, "valid in UTF-8 itself");
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(3000))]

        #[test]
        fn the_cells_are_those_of_the_csv_crate(
            text in "x([a+,,,\n-]|¬|村|\u{feff}|[,\n]\"[a,\n]{0,3}\"|a\"|b{300}|,{20}){0,40}",
            cut in 0..80_usize,
        ) {
            let (rows, problem) = rows(&text, cut);
            prop_assert_eq!(problem, None);
            prop_assert_eq!(Vec::from_iter(rows.into_iter().map(|row| row.1)), by_csv_crate(&text));
        }
    }
}
