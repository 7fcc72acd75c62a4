//! Text in blocks of whole lines of UTF-8.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::{Encoding, UTF_8};
use memchr::{memmem, memrchr};

use super::{encoding, unreadable};
use crate::input::limits;
use crate::problem::Problem;
use crate::progress;
use crate::text::catalogue::input as say;

const BLOCK_BYTES: u64 = 64 << 10;

pub struct Lines<R> {
    text: BufReader<Newlines<R>>,
    /// What the text was decoded from.
    encoding: &'static Encoding,
    block: Vec<u8>,
    consumed: usize,
    /// Of the line after the block. It is told once the lines before it are read.
    fault: Option<Fault>,
}

enum Fault {
    BadBytes,
    TooLong,
}

impl<R: Read> Lines<R> {
    pub fn new(text: R, encoding: &'static Encoding) -> Self {
        let text = BufReader::new(Newlines { inner: text, last: b'\n' });
        Self { text, encoding, block: Vec::new(), consumed: 0, fault: None }
    }

    /// What is left of the block, or else the next; empty at the end. An error names `line`.
    pub fn rest(&mut self, line: u32) -> Result<&[u8], Problem> {
        if self.consumed == self.block.len() && self.fault.is_none() {
            self.read_block().map_err(unreadable)?;
        }
        match (&self.block[self.consumed..], &self.fault) {
            ([], Some(Fault::BadBytes)) => {
                let message = say::bad_bytes(line, encoding::name(self.encoding));
                Err(Problem::new(message).help(say::name_encoding()))
            }
            ([], Some(Fault::TooLong)) => Err(too_long(line)),
            (rest, _) => Ok(rest),
        }
    }

    pub fn consume(&mut self, bytes: usize) {
        self.consumed += bytes;
    }

    fn read_block(&mut self) -> io::Result<()> {
        let Self { text, block, .. } = self;
        block.clear();
        text.take(BLOCK_BYTES).read_to_end(block)?;
        text.take(limits::ROW_BYTES as u64).read_until(b'\n', block)?;
        let whole = &block[..whole_length(block)];
        // A decoder leaves this character for bytes that it cannot read.
        let valid = if self.encoding == UTF_8 {
            Encoding::utf8_valid_up_to(whole)
        } else {
            memmem::find(whole, "\u{fffd}".as_bytes()).unwrap_or(whole.len())
        };
        if valid < whole.len() {
            self.fault = Some(Fault::BadBytes);
        } else if valid < block.len() {
            self.fault = Some(Fault::TooLong);
        }
        block.truncate(whole_length(&block[..valid]));
        self.consumed = 0;
        Ok(())
    }
}

/// How much of `text` is whole lines.
pub fn whole_length(text: &[u8]) -> usize {
    memrchr(b'\n', text).map_or(0, |end| end + 1)
}

pub fn too_long(line: u32) -> Problem {
    Problem::new(say::row_too_long(line)).help(say::look_for_quote())
}

/// Ends every line, the last too, with one `\n`, so that lines are counted alike in any file.
struct Newlines<R> {
    inner: R,
    last: u8,
}

impl<R: Read> Read for Newlines<R> {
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
