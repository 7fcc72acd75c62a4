//! How a command ends, and what it prints.

use std::fmt::Display;
use std::io::{self, Write};

use crate::problem::{Problem, cause};
use crate::text::catalogue::cli as say;

/// Why a command stopped.
pub enum Failure {
    /// Bad data or I/O, with the number of further errors that are not listed.
    Data(Vec<Problem>, usize),
    Usage(Problem),
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Self {
        Self::Data(vec![problem], 0)
    }
}

pub type Outcome = Result<(), Failure>;

/// Writes to standard error, which may be closed.
pub fn tell(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub fn print(bytes: &[u8]) -> Outcome {
    let mut out = io::stdout();
    written(out.write_all(bytes).and_then(|()| out.flush()), say::standard_output())
}

/// A reader that has closed the pipe has all that it wanted.
pub fn written(result: io::Result<()>, destination: impl Display) -> Outcome {
    match result {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Problem::new(say::cannot_write(destination, cause(&error))).into())
        }
        _ => Ok(()),
    }
}
