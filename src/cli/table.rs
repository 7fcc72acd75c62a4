use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::args::{Common, Headed};
use super::outcome::{Failure, Outcome, tell};
use super::output::Output;
use super::session::Session;
use crate::analysis::{Method, Smoother};
use crate::charts::grid::Measure;
use crate::report::plan::Plan;
use crate::report::request::ReportRequest;
use crate::text::catalogue::{cli as say, input::warning, report};

#[derive(Args)]
pub struct Arguments {
    #[arg(value_name = "FILE", help = say::help_report_files())]
    files: Vec<PathBuf>,
    #[command(flatten)]
    output: Output,
    #[arg(long, help = report::help_value())]
    value: Option<Value>,
    #[command(flatten)]
    heading: Headed,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Value {
    Smr,
    Ebsmr,
    Hbsmr,
    Deaths,
    Excess,
}

pub fn run(arguments: &Arguments, common: &Common) -> Outcome {
    let writer = arguments.output.prepare(&common.protected(&arguments.files))?;
    let session = Session::of_files(&arguments.files, common)?;
    session.tell_warnings();
    session.tell_of_stored_filter(common);
    let (data, method) = (&session.analysis.data, session.method);
    let (measure, method) = match arguments.value {
        Some(Value::Hbsmr | Value::Excess) if !data.indicator.is_standardised() => {
            return Err(Failure::Usage(say::not_for_fertility("--value hbsmr, excess").into()));
        }
        None => (Measure::Smooth, method),
        Some(Value::Smr) => (Measure::Raw, method),
        Some(Value::Ebsmr) => (Measure::Smooth, method.by_groups()),
        Some(Value::Hbsmr) => {
            (Measure::Smooth, Method { estimator: Smoother::Hierarchy, ..method })
        }
        Some(Value::Deaths) => (Measure::Events, method),
        Some(Value::Excess) => (Measure::Excess, method),
    };
    let slices =
        session.slices_to_tabulate(|cause| measure == Measure::Events || data.has_expected(cause));
    if slices.is_empty() {
        return Err(Failure::Usage(report::only_deaths().into()));
    }
    let request = ReportRequest {
        method,
        slices,
        heading: arguments.heading.get(),
        ..session.report_request()
    };
    let plan = Plan::of(&request, measure);
    plan.warnings().iter().map(warning).for_each(tell);
    writer.write_with(|format, bom, out| plan.write(format, bom, out))
}
