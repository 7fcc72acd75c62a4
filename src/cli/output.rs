//! Where a command's result goes, and in which format.

use std::io::{self, IsTerminal, Write};
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};
use std::time::Instant;

use clap::Args;

use super::args::one_of;
use super::loading::PROGRESS_DELAY;
use super::outcome::{Failure, Outcome, tell, written};
use crate::export::{self, Format, Table, foreign_extension};
use crate::files::{is_input, printed, to_file};
use crate::problem::Problem;
use crate::progress;
use crate::text::catalogue::{cli as say, input::warning};

// The options of a command that writes a table.
#[derive(Args)]
pub struct Output {
    #[arg(short, long, value_name = "PATH", help = say::help_output())]
    output: Option<PathBuf>,
    #[arg(long, value_parser = one_of(Format::ALL, Format::name), help = say::help_format())]
    format: Option<Format>,
    #[arg(long, help = say::help_bom())]
    bom: bool,
}

impl Output {
    /// Refuses what cannot be written, before any work is done.
    pub fn prepare(&self, inputs: &[PathBuf]) -> Result<TableWriter<'_>, Failure> {
        let destination = Destination::new(self.output.as_deref(), inputs)?;
        let format = self.format.or(destination.path.and_then(Format::of_path)).unwrap_or_default();
        if format == Format::Xlsx && destination.is_terminal() {
            return Err(Failure::Usage(say::xlsx_to_terminal().into()));
        }
        if let (None, Some(extension)) = (self.format, destination.path.and_then(foreign_extension))
        {
            tell(warning(say::written_as_csv(destination.name(), extension)));
        }
        Ok(TableWriter { destination, format, bom: self.bom })
    }
}

pub struct TableWriter<'a> {
    destination: Destination<'a>,
    format: Format,
    bom: bool,
}

impl TableWriter<'_> {
    /// The table is made once the file is open, under the same line of progress.
    pub fn write<T: Table>(&self, make: impl FnOnce() -> T) -> Outcome {
        // The process ends next, which frees a large table faster.
        self.write_with(|format, bom, out| {
            export::write(&*ManuallyDrop::new(make()), format, bom, out)
        })
    }

    /// `write` is given the format, and whether a BOM is wanted.
    pub fn write_with(
        &self,
        write: impl FnOnce(Format, bool, &mut (dyn Write + Send)) -> io::Result<()>,
    ) -> Outcome {
        self.destination.write(|out| write(self.format, self.bom, out))
    }
}

/// A file, or standard output.
pub struct Destination<'a> {
    path: Option<&'a Path>,
    started: Instant,
}

impl<'a> Destination<'a> {
    pub fn new(path: Option<&'a Path>, inputs: &[PathBuf]) -> Result<Self, Problem> {
        let path = path.filter(|&path| path != Path::new("-"));
        let destination = Self { path, started: Instant::now() };
        if path.is_some_and(|path| is_input(path, inputs)) {
            return Err(say::would_replace_input(destination.name()).into());
        }
        Ok(destination)
    }

    fn name(&self) -> String {
        self.path.map_or_else(say::standard_output, printed)
    }

    pub fn is_terminal(&self) -> bool {
        self.path.is_none() && io::stdout().is_terminal()
    }

    pub fn write(&self, write: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>) -> Outcome {
        let delay = PROGRESS_DELAY.saturating_sub(self.started.elapsed());
        let result = match self.path {
            Some(path) => progress::during(&say::writing(), delay, || to_file(path, write)),
            // The next program in a pipe may be drawing on the terminal itself.
            None if !is_redirected_to_file() => write(&mut io::stdout()),
            None => progress::during(&say::writing(), delay, || write(&mut io::stdout())),
        };
        written(result, self.name())
    }
}

fn is_redirected_to_file() -> bool {
    std::fs::metadata("/dev/stdout").is_ok_and(|output| output.is_file())
}
