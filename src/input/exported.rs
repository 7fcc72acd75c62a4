//! What ebsmr itself wrote: exports and shortlists.

use super::header::Header;
use crate::dataset::{Indicator, Tier};

/// Columns that every release has written, and that no other table has together.
const SIGNS: [(Indicator, [&str; 3]); 2] = [
    (Indicator::Mortality, ["ebsmr", "posterior_alpha", "prior_scope"]),
    (Indicator::Fertility, ["ebtfr", "ebtfr_se", "person_years"]),
];

/// An export that was given beside the data that it came from. It is no data, and names rows.
pub struct Shortlist {
    pub file: String,
    pub tier: Tier,
    pub rows: Vec<ExportedRow>,
}

/// The labels of a row, as an export writes them.
#[derive(Clone)]
pub struct ExportedRow {
    pub code: String,
    pub name: String,
    pub prefecture: String,
    pub period: String,
    pub sex: String,
    pub cause: String,
}

pub fn indicator(header: &Header) -> Option<Indicator> {
    let has = |name: &&str| header.columns.iter().any(|column| column.texts == [*name]);
    SIGNS.iter().find(|(_, names)| names.iter().all(has)).map(|sign| sign.0)
}

/// For the choice of an encoding, which comes before any header is read.
pub fn may_start_so(start: &[u8]) -> bool {
    memchr::memmem::find(start, b"_se").is_some()
        && memchr::memmem::find(start, b"prefecture").is_some()
}
