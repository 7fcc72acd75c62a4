use std::path::PathBuf;

use super::args::Common;
use super::loading;
use super::outcome::{Failure, Outcome, print, tell};
use super::session::Session;
use crate::input::account::account;
use crate::text::catalogue::input::warning;

pub fn run(files: &[PathBuf], common: &Common) -> Outcome {
    let loaded = loading::load(loading::sources(files)?, common);
    print((account(&loaded).join("\n") + "\n").as_bytes())?;
    match loaded.dataset {
        Some(data) => Session::new(data, Vec::new(), common)
            .map(|session| session.origin.warnings.iter().map(warning).for_each(tell)),
        None => Err(Failure::Data(loaded.log.errors, loaded.log.unlisted_errors)),
    }
}
