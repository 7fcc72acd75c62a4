//! Expected deaths: from a table, from the reference's rates, or from the data's own.

mod bands;
pub mod nation;
pub mod one_standard;
pub mod people;
pub mod plausible;
pub mod reference;
pub mod standardise;
pub mod tabulated;
