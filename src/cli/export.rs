use std::path::PathBuf;

use clap::Args;

use super::args::Common;
use super::outcome::{Failure, Outcome, tell};
use super::output::Output;
use super::session::Session;
use crate::export::{Export, Request};
use crate::problem::Problem;
use crate::text::catalogue::{cli as say, input::warning};

#[derive(Args)]
pub struct Arguments {
    #[arg(value_name = "FILE", help = say::help_files())]
    files: Vec<PathBuf>,
    #[command(flatten)]
    output: Output,
    #[arg(long, help = say::help_extended())]
    extended: bool,
}

pub fn run(arguments: &Arguments, common: &Common) -> Outcome {
    if arguments.files.is_empty() && common.workspace.is_none() {
        return Err(Failure::Usage(
            Problem::new(say::missing_argument("<FILE>...")).help(say::see_help()),
        ));
    }
    let writer = arguments.output.prepare(&common.protected(&arguments.files))?;
    let session = Session::of_files(&arguments.files, common)?;
    session.tell_warnings();
    if session.filter.is_on() && common.conditions.is_empty() {
        tell(warning(say::workspace_filters(session.filter.text())));
    }
    let request = Request {
        analysis: &session.analysis,
        method: session.method,
        is_extended: arguments.extended,
    };
    writer.write(|| Export::filtered(request, &session.slices_to_export(), &session.filter))
}
