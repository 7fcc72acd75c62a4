//! The real binary, run as users run it. One crate, so that the tests link once.

#![allow(clippy::unwrap_used)]

mod cases;
mod clusters;
mod commands;
mod containers;
mod estimates;
mod filters;
mod hierarchy;
mod imports;
mod joins;
mod layouts;
mod limits;
mod output;
mod pty;
mod reference;
mod report;
mod standardisation;
mod support;
mod tables;
mod terminal;
mod tiers;
mod versus;
mod withheld;
mod workspaces;
