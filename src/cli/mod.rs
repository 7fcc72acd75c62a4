//! The command line: arguments, and one file for each command.

mod args;
mod check;
mod clusters;
mod explore;
mod export;
mod loading;
mod manual;
mod outcome;
mod output;
mod reading;
mod report;
mod session;
mod show;
mod table;
mod usage;
mod workspace;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::problem::Problem;
use crate::text::catalogue::{cli as say, input::more_errors};
use crate::text::lang::Lang;

use args::Common;
use outcome::{Failure, Outcome, tell};
use workspace::OpenedWorkspace;

#[derive(Parser)]
#[command(name = "ebsmr", version, about = say::about(), after_help = say::examples(), disable_help_subcommand = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[arg(value_name = "FILE", help = say::help_explore_files())]
    files: Vec<PathBuf>,
    #[command(flatten)]
    common: Common,
}

#[derive(Subcommand)]
enum Command {
    #[command(about = say::about_export())]
    Export(export::Arguments),
    #[command(about = crate::text::catalogue::clusters::about())]
    Clusters(clusters::Arguments),
    #[command(about = say::about_report())]
    Report(report::Arguments),
    #[command(about = crate::text::catalogue::report::about_table())]
    Table(table::Arguments),
    #[command(about = say::about_show())]
    Show {
        #[arg(help = say::help_query())]
        query: String,
        #[arg(value_name = "FILE", required = true, help = say::help_files())]
        files: Vec<PathBuf>,
    },
    #[command(about = say::about_check())]
    Check {
        #[arg(value_name = "FILE", required = true, help = say::help_files())]
        files: Vec<PathBuf>,
    },
    #[command(about = say::about_completions())]
    Completions {
        #[arg(help = say::help_shell())]
        shell: clap_complete::Shell,
    },
    #[command(about = say::about_man())]
    Man,
}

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
    let hunts = matches!(
        cli.command,
        None | Some(Command::Export(_) | Command::Report(_) | Command::Table(_))
    );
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
    if let (None, Some(lang)) = (&cli.common.lang, Lang::of_code(&opened.workspace.screen.lang)) {
        lang.choose();
        cli.common.lang = Some(lang.code().to_owned());
    }
    cli.common.versus = cli.common.versus.or_else(|| opened.versus());
    cli.common.opened = Some(opened);
    Ok(cli)
}

fn execute(cli: &Cli) -> Outcome {
    match &cli.command {
        None => explore::run(&cli.files, &cli.common),
        Some(Command::Export(arguments)) => export::run(arguments, &cli.common),
        Some(Command::Clusters(arguments)) => clusters::run(arguments, &cli.common),
        Some(Command::Report(arguments)) => report::run(arguments, &cli.common),
        Some(Command::Table(arguments)) => table::run(arguments, &cli.common),
        Some(Command::Show { query, files }) => show::run(query, files, &cli.common),
        Some(Command::Check { files }) => check::run(files, &cli.common),
        Some(Command::Completions { shell }) => manual::completions(Cli::command(), *shell),
        Some(Command::Man) => manual::man(Cli::command()),
    }
}
