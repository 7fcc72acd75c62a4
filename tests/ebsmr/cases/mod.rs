//! The files in `tests/cases`, each of which stands for a kind of fault, and others of those kinds.

mod assumptions;
mod boundaries;
mod containers;
mod exports;
mod headers;
mod kochi;
mod labels;
mod ledger;
mod mergers;
mod ministry;
mod published;
mod rates;
mod rows;
mod scaling;

use crate::support::*;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases");

/// `ebsmr export` among the cases.
fn case(arguments: &str) -> Run {
    finish(command(FOLDER.as_ref()).arg("export").args(arguments.split_whitespace()), b"")
}

pub fn bytes(name: &str) -> Vec<u8> {
    std::fs::read(format!("{FOLDER}/{name}")).unwrap()
}

/// `ebsmr export` of some texts, which are named `0`, `1` and so on.
fn joined(texts: &[&str], options: &str) -> Run {
    on_texts("export", texts, options)
}

fn on_texts(command: &str, texts: &[&str], options: &str) -> Run {
    let named = || texts.iter().enumerate().map(|(name, text)| (name.to_string(), text));
    let folder = named().fold(Folder::new(), |folder, (name, text)| folder.with(&name, text));
    let names: Vec<String> = named().map(|(name, _)| name).collect();
    folder.run(&format!("{command} {} {options}", names.join(" ")))
}

fn text(name: &str) -> String {
    String::from_utf8(bytes(name)).unwrap()
}

impl Run {
    #[track_caller]
    pub fn quiet(&self) -> &Self {
        assert_eq!(self.err, "");
        self
    }
}
