//! Bytes that can be streamed more than once: a file, or a member of a zip.

use std::cell::RefCell;
use std::io::{self, BufReader, ErrorKind, Read};

use zip::ZipArchive;

use crate::input::container::Seekable;
use crate::input::{Source, limits};
use crate::problem::{Problem, cause};
use crate::progress;
use crate::text::catalogue::{boundaries as say, input};

/// Opened once, since opening reads the whole list of members.
pub type Archive = RefCell<ZipArchive<Box<dyn Seekable>>>;

pub enum Part<'a> {
    Whole(Source),
    Member(&'a Archive, usize),
}

pub type Stream<'a> = BufReader<Metered<'a>>;

impl Part<'_> {
    /// Gives `read` the bytes from the start. Where they could not all be had, that is the error,
    /// whatever a parser made of it.
    pub fn stream<T>(
        &self,
        read: impl FnOnce(&mut Stream) -> Result<T, Problem>,
    ) -> Result<T, Problem> {
        let run = |inner: &mut dyn Read, size: u64| {
            progress::expect(size);
            let metered = Metered { inner, size, done: 0, failure: None };
            let mut stream = BufReader::with_capacity(64 << 10, metered);
            let result = read(&mut stream);
            // A checksum is compared only at the end.
            let _ = io::copy(&mut stream, &mut io::sink());
            stream.into_inner().failure.map_or(result, Err)
        };
        match self {
            Self::Whole(source) => run(&mut source.open()?, source.stored_size()),
            Self::Member(archive, index) => {
                let mut archive = archive.borrow_mut();
                let mut member = archive.by_index(*index).map_err(bad_zip)?;
                match member.size() {
                    size if size > limits::TEXT_BYTES => Err(input::too_much_text().into()),
                    size => run(&mut member, size),
                }
            }
        }
    }

    pub fn bytes(&self) -> Result<Vec<u8>, Problem> {
        self.stream(|stream| {
            let mut bytes = Vec::new();
            stream.read_to_end(&mut bytes).map_err(|error| input::cannot_read(cause(&error)))?;
            Ok(bytes)
        })
    }
}

pub fn bad_zip(error: zip::result::ZipError) -> Problem {
    match error {
        zip::result::ZipError::UnsupportedArchive(_)
        | zip::result::ZipError::CompressionMethodNotSupported(_) => {
            Problem::new(say::unsupported_zip()).help(say::unpack_it())
        }
        _ => broken(say::damaged_zip()),
    }
}

/// A fault of the file that only a new copy mends.
pub fn broken(message: String) -> Problem {
    Problem::new(message).help(say::fetch_again())
}

/// Counts toward the progress and the limit, and remembers why reading stopped.
pub struct Metered<'a> {
    inner: &'a mut dyn Read,
    /// As announced to the progress. A gzip holds more.
    size: u64,
    done: u64,
    failure: Option<Problem>,
}

impl Read for Metered<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.failure.is_none() {
            self.failure = Some(match self.inner.read(buffer) {
                Ok(_) if self.done > limits::TEXT_BYTES => input::too_much_text().into(),
                Ok(count) => {
                    progress::advance((count as u64).min(self.size.saturating_sub(self.done)));
                    self.done += count as u64;
                    return Ok(count);
                }
                Err(error) => match error.kind() {
                    ErrorKind::Interrupted => return Err(error),
                    ErrorKind::UnexpectedEof => broken(say::cut_short()),
                    ErrorKind::InvalidData | ErrorKind::InvalidInput => broken(say::bad_packing()),
                    _ => input::cannot_read(cause(&error)).into(),
                },
            });
        }
        Err(ErrorKind::Other.into())
    }
}
