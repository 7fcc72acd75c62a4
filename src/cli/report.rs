use std::path::{Path, PathBuf};

use clap::Args;

use super::args::Common;
use super::outcome::{Failure, Outcome};
use super::output::Destination;
use super::session::Session;
use crate::files::printed;
use crate::problem::Problem;
use crate::report;
use crate::text::catalogue::{cli as say, report as page};

#[derive(Args)]
pub struct Arguments {
    #[arg(value_name = "FILE", help = say::help_report_files())]
    pub files: Vec<PathBuf>,
    #[arg(short, long, value_name = "PATH", help = say::help_output())]
    output: Option<PathBuf>,
}

pub fn run(arguments: &Arguments, common: &Common) -> Outcome {
    let destination =
        Destination::new(arguments.output.as_deref(), &common.protected(&arguments.files))?;
    if destination.is_terminal() {
        return Err(Failure::Usage(say::report_to_terminal().into()));
    }
    let foreign = arguments.output.as_deref().filter(|path| !report::is_report(path));
    if let Some(other) = foreign.and_then(Path::extension) {
        let other = printed(other.as_ref()).to_lowercase();
        return Err(Failure::Usage(
            Problem::new(page::only_html(other)).help(page::print_for_pdf()),
        ));
    }
    let session = Session::of_files(&arguments.files, common)?;
    session.tell_warnings();
    destination.write(|out| report::write(&session.report_request(), out))
}
