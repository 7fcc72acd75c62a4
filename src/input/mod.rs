//! Bytes → cells → roles → [`Dataset`].
//!
//! Each file is read on its own into a [`table::Table`]; `assemble` then joins the tables.

pub mod account;
mod assemble;
mod body;
mod boundaries;
pub mod cell;
mod choice;
mod container;
mod exported;
mod file;
mod header;
mod label;
mod layout;
mod ledger;
mod limits;
mod log;
mod mergers;
mod plan;
#[cfg(test)]
mod properties;
mod qualifiers;
mod role;
mod table;

use encoding_rs::Encoding;
use rayon::prelude::*;

pub use container::{Source, encoding_named};
pub use exported::{ExportedRow, Shortlist};
pub use log::{FileReport, Log};
pub use role::Role;

use cell::period::When;
use ledger::Ledger;

use crate::dataset::{Dataset, Indicator, Range, Sex, Years};
use crate::problem::Problem;
use crate::text::catalogue::input as say;
use crate::text::normalise::{few, fold, quote};

/// What the user settled on the command line.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub columns: Vec<(Role, String)>,
    pub strata: Vec<String>,
    pub prior_column: Option<String>,
    pub encoding: Option<&'static Encoding>,
    pub sheets: Vec<String>,
    pub periods: Vec<Years>,
    pub indicator: Option<Indicator>,
    pub assumed: Assumed,
}

/// What a table of municipalities is taken to say where it is silent.
#[derive(Clone, Debug, Default)]
pub struct Assumed {
    pub period: Option<When>,
    pub sex: Option<Sex>,
    pub cause: Option<String>,
    /// Whether a place without a row had no deaths.
    pub absent_is_zero: bool,
    /// The range of each count of deaths that is unknown.
    pub withheld: Option<Range>,
    /// The number of people that the reference's rates are per.
    pub rates_per: Option<f64>,
}

pub struct Loaded {
    /// `None` exactly when the log has errors.
    pub dataset: Option<Dataset>,
    pub files: Vec<FileReport>,
    pub log: Log,
    pub ledger: Ledger,
    pub shortlists: Vec<Shortlist>,
}

pub fn load(mut sources: Vec<Source>, options: &Options) -> Loaded {
    // The order of the arguments must not change the result.
    sources.sort_by(|a, b| a.name.cmp(&b.name));
    let read: Vec<_> =
        sources.par_iter().map(|source| file::read(source, &sources, options)).collect();
    let (mut files, mut contents, mut log) = (Vec::new(), Vec::new(), Log::default());
    for (content, report, file_log) in read {
        contents.push(content);
        files.push(report);
        log.append(file_log);
    }
    if files.iter().all(|file| !file.kind.is_empty()) {
        check_named_headers(options, &files, &mut log);
        if options.assumed.rates_per.is_some() && files.iter().all(|file| file.assumed.is_empty()) {
            log.warn(say::no_rates_to_assume());
        }
    }
    let ledger = Ledger::new(&options.periods);
    let mut loaded = Loaded { dataset: None, files, log, ledger, shortlists: Vec::new() };
    if !loaded.log.has_errors() {
        let dataset = assemble::assemble(contents, options, &mut loaded);
        loaded.dataset = dataset.filter(|_| !loaded.log.has_errors());
    }
    loaded
}

/// A misspelt header in an option must not be passed over.
fn check_named_headers(options: &Options, files: &[FileReport], log: &mut Log) {
    let headers = || files.iter().flat_map(|file| &file.headers);
    let named = (options.columns.iter().map(|(_, header)| ("--column", header)))
        .chain(options.strata.iter().map(|header| ("--stratum", header)))
        .chain(options.prior_column.iter().map(|header| ("--prior", header)));
    for (option, wanted) in named {
        if !headers().any(|header| fold(header) == fold(wanted)) {
            let known = few(headers(), 30);
            log.error(
                Problem::new(say::no_such_header(option, quote(wanted)))
                    .help(say::headers_are(known)),
            );
        }
    }
}
