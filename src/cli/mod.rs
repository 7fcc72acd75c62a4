//! The command line: arguments, and one file for each command.

mod args;
mod check;
mod clusters;
mod explore;
mod export;
mod loading;
mod manual;
mod output;
mod reading;
mod report;
mod session;
mod show;
mod usage;
mod workspace;

use std::ffi::OsString;
use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::{ArgMatches, CommandFactory, FromArgMatches};

use crate::problem::{Problem, cause};
use crate::text::catalogue::{cli as say, input::more_errors};

use args::{Cli, Command};
use workspace::OpenedWorkspace;

/// Why a command stopped.
enum Failure {
    /// Bad data or I/O, with the number of further errors that are not listed.
    Data(Vec<Problem>, usize),
    Usage(Problem),
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Self {
        Self::Data(vec![problem], 0)
    }
}

type Outcome = Result<(), Failure>;

/// Runs `ebsmr` on the arguments of this process, and gives its exit status: 0 when done, 1 for
/// bad data or I/O, 2 for bad usage.
pub fn run() -> ExitCode {
    // The help is translated too, so the language is settled before the arguments are parsed.
    args::language(std::env::args_os()).choose();
    let outcome = match parse(Vec::new()) {
        Ok((cli, matches)) => with_workspace(cli, &matches).and_then(|cli| execute(&cli)),
        Err(error) => usage::answer(&error),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure::Data(problems, unlisted)) => {
            problems.iter().for_each(tell);
            if unlisted > 0 {
                tell(more_errors(unlisted));
            }
            ExitCode::from(1)
        }
        Err(Failure::Usage(problem)) => {
            tell(problem);
            ExitCode::from(2)
        }
    }
}

/// The process's arguments, after `first`.
fn parse(first: Vec<OsString>) -> Result<(Cli, ArgMatches), clap::Error> {
    let mut arguments = std::env::args_os();
    let matches = Cli::command()
        .try_get_matches_from(arguments.next().into_iter().chain(first).chain(arguments))?;
    let mut cli = Cli::from_arg_matches(&matches)?;
    cli.common.shaping = workspace::shaping_options(&matches);
    Ok((cli, matches))
}

fn with_workspace(cli: Cli, matches: &ArgMatches) -> Result<Cli, Failure> {
    let hunts = matches!(cli.command, None | Some(Command::Export(_) | Command::Report(_)));
    if !hunts && (cli.common.workspace.is_some() || !cli.common.conditions.is_empty()) {
        return Err(Failure::Usage(say::only_for_the_hunt().into()));
    }
    let Some(path) = cli.common.workspace.clone() else { return Ok(cli) };
    let Some(opened) = OpenedWorkspace::read(path.clone())? else {
        // Only the explorer starts one.
        return if cli.command.is_none() {
            Ok(cli)
        } else {
            Err(Problem::new(say::no_workspace(crate::files::printed(&path))).into())
        };
    };
    let options = opened.options(matches)?;
    let (mut cli, _) =
        parse(options).map_err(|error| opened.damaged(usage::complaint(&error).message))?;
    cli.common.opened = Some(opened);
    Ok(cli)
}

fn execute(cli: &Cli) -> Outcome {
    match &cli.command {
        None => explore::run(&cli.files, &cli.common),
        Some(Command::Export(arguments)) => export::run(arguments, &cli.common),
        Some(Command::Clusters(arguments)) => clusters::run(arguments, &cli.common),
        Some(Command::Report(arguments)) => report::run(arguments, &cli.common),
        Some(Command::Show { query, files }) => show::run(query, files, &cli.common),
        Some(Command::Check { files }) => check::run(files, &cli.common),
        Some(Command::Completions { shell }) => manual::completions(*shell),
        Some(Command::Man) => manual::man(),
    }
}

/// Writes to standard error, which may be closed.
fn tell(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

fn print(bytes: &[u8]) -> Outcome {
    let mut out = io::stdout();
    written(out.write_all(bytes).and_then(|()| out.flush()), say::standard_output())
}

/// A reader that has closed the pipe has all that it wanted.
fn written(result: io::Result<()>, destination: impl Display) -> Outcome {
    match result {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Problem::new(say::cannot_write(destination, cause(&error))).into())
        }
        _ => Ok(()),
    }
}
