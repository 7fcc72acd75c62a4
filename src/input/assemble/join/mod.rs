//! Third stage: adding counts over predecessors and years, and joining them to the people at risk.

mod absent;
mod coverage;
pub mod fertility;
mod figures;
pub mod mortality;
mod parts;
mod pooling;
mod published;
mod slices;
pub mod unmatched;
