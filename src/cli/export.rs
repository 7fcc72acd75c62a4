use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::time::Instant;

use super::args::{self, Common};
use super::session::{self, PATIENCE, Session};
use super::{Failure, Outcome, written};
use crate::problem::Problem;
use crate::progress;
use crate::report::export::{Export, Format, is_input, to_file};
use crate::text::catalogue::cli as say;
use crate::text::normalise::clean;

pub fn run(arguments: &args::Export, common: &Common) -> Outcome {
    let started = Instant::now();
    let output = arguments.output.as_deref().filter(|&path| path != Path::new("-"));
    let name = output.map_or_else(say::standard_output, |path| clean(&path.to_string_lossy()));
    let format = arguments.format.or(output.map(Format::of_path)).unwrap_or_default();
    let to_terminal = output.is_none() && io::stdout().is_terminal();
    if output.is_some_and(|path| is_input(path, &arguments.files)) {
        return Err(Problem::new(say::would_replace_input(name)).into());
    }
    if format == Format::Xlsx && to_terminal {
        return Err(Failure::Usage(say::xlsx_to_terminal().into()));
    }
    let session = Session::open(session::sources(&arguments.files)?, common)?;
    session.tell_warnings();
    let write = |out: &mut (dyn Write + Send)| {
        Export::of_slices(&session.analysis, &session.slices_to_export(), session.method).write(
            format,
            arguments.bom,
            out,
        )
    };
    let patience = PATIENCE.saturating_sub(started.elapsed());
    let result = match output {
        Some(path) => progress::during(&say::writing(), patience, || to_file(path, write)),
        // The next program in a pipe may be drawing on the terminal itself.
        None if to_terminal || !is_redirected_to_file() => write(&mut io::stdout()),
        None => progress::during(&say::writing(), patience, || write(&mut io::stdout())),
    };
    written(result, name)
}

fn is_redirected_to_file() -> bool {
    std::fs::metadata("/dev/stdout").is_ok_and(|output| output.is_file())
}
