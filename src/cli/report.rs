use std::cell::LazyCell;
use std::path::{Path, PathBuf};

use clap::Args;

use super::args::{Common, Headed};
use super::outcome::{Failure, Outcome};
use super::output::Destination;
use super::session::Session;
use crate::files::printed;
use crate::problem::{Problem, cause};
use crate::report::request::ReportRequest;
use crate::report::{self, Report};
use crate::text::catalogue::{cli as say, report as page};

#[derive(Args)]
pub struct Arguments {
    #[arg(value_name = "FILE", help = say::help_report_files())]
    pub files: Vec<PathBuf>,
    #[arg(short, long, value_name = "PATH", help = say::help_output())]
    output: Option<PathBuf>,
    #[arg(long, value_name = "DIR", help = page::help_figures())]
    figures: Option<PathBuf>,
    #[command(flatten)]
    heading: Headed,
}

pub fn run(arguments: &Arguments, common: &Common) -> Outcome {
    let protected = common.protected(&arguments.files);
    let destination = Destination::new(arguments.output.as_deref(), &protected)?;
    if destination.is_terminal() && arguments.figures.is_none() {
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
    let request = ReportRequest { heading: arguments.heading.get(), ..session.report_request() };
    let report = LazyCell::new(|| Report::of(&request));
    if let Some(folder) = &arguments.figures {
        std::fs::create_dir_all(folder)
            .map_err(|error| Problem::new(say::cannot_write(printed(folder), cause(&error))))?;
        for (name, text) in report.figures() {
            Destination::new(Some(&folder.join(name)), &protected)?
                .write(|out| out.write_all(text.as_bytes()))?;
        }
    }
    if destination.is_terminal() { Ok(()) } else { destination.write(|out| report.write(out)) }
}
