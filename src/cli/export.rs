use std::path::PathBuf;

use clap::Args;
use indexmap::IndexSet;

use super::args::Common;
use super::outcome::{Failure, Outcome};
use super::output::Output;
use super::session::Session;
use crate::analysis::columns;
use crate::dataset::Indicator;
use crate::export::{Columns, Export, Request};
use crate::problem::Problem;
use crate::text::catalogue::cli as say;

#[derive(Args)]
pub struct Arguments {
    #[arg(value_name = "FILE", help = say::help_files())]
    files: Vec<PathBuf>,
    #[command(flatten)]
    output: Output,
    #[arg(long, help = say::help_extended())]
    extended: bool,
    #[arg(long, value_name = "NAMES", value_delimiter = ',', help = say::help_columns())]
    columns: Vec<String>,
}

pub fn run(arguments: &Arguments, common: &Common) -> Outcome {
    if arguments.files.is_empty() && common.workspace.is_none() {
        return Err(Failure::Usage(
            Problem::new(say::missing_argument("<FILE>...")).help(say::see_help()),
        ));
    }
    let writer = arguments.output.prepare(&common.protected(&arguments.files))?;
    // On a thread of the pool, whose estimates can then reuse the memory that reading has freed.
    let session = rayon::scope(|_| Session::of_files(&arguments.files, common))?;
    session.tell_warnings();
    session.tell_of_stored_filter(common);
    let chosen =
        positions(&arguments.columns, session.analysis.data.indicator).map_err(Failure::Usage)?;
    let columns = match chosen[..] {
        [] if arguments.extended => Columns::Extended,
        [] => Columns::Plain,
        _ => Columns::Only(&chosen),
    };
    let request = Request { analysis: &session.analysis, method: session.method, columns };
    writer.write(|| Export::filtered(request, &session.slices_to_export(), &session.filter))
}

/// Among the extended columns. One that is named twice is written once.
fn positions(wanted: &[String], indicator: Indicator) -> Result<Vec<usize>, Problem> {
    let position = |name: &String| {
        columns::position(indicator, name).map_err(|problem| problem.at("--columns"))
    };
    Ok(Vec::from_iter(wanted.iter().map(position).collect::<Result<IndexSet<_>, _>>()?))
}
