use std::path::PathBuf;

use super::args::Common;
use super::outcome::{Outcome, print, tell};
use super::session::Session;
use crate::card::Card;
use crate::hunt::search::Index;
use crate::problem::Problem;
use crate::text::catalogue::{cli as say, input::warning};
use crate::text::normalise::{few, quote};

pub fn run(query: &str, files: &[PathBuf], common: &Common) -> Outcome {
    let session = Session::of_files(files, common)?;
    session.tell_warnings();
    let data = &session.analysis.data;
    let matches = Index::of_units(data).search(query);
    let (best, others) =
        matches.split_first().ok_or_else(|| Problem::new(say::no_match(quote(query))))?;
    let describe = |unit: u32| {
        let prefecture = data.place_of(unit, None).prefecture;
        format!("{} {} {}", data.unit(unit).code, data.group(prefecture), data.unit(unit).name)
    };
    let ties = few(
        others
            .iter()
            .take_while(|other| other.score == best.score)
            .map(|other| describe(other.item)),
        5,
    );
    if !ties.is_empty() {
        tell(warning(say::also_matches(ties)));
    }
    let card = Card {
        analysis: &session.analysis,
        slice: session.opening_slice(),
        method: session.method,
        unit: best.item,
        note: "",
        ascii: common.ascii(),
    };
    print(card.text(false).as_bytes())
}
