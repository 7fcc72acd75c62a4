//! Standardised mortality ratios and their empirical Bayes estimates, for small areas.
//!
//! The command line and its export columns are the interface that stays stable; [`run`] is its
//! entry point. docs/architecture.md describes the modules.

mod analysis;
mod card;
mod charts;
mod cli;
mod dataset;
mod export;
mod files;
mod hunt;
mod input;
mod interrupt;
mod problem;
mod progress;
mod report;
mod stats;
#[cfg(test)]
mod testing;
mod text;
mod tui;
mod words;

pub use cli::run;
