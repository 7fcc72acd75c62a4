//! The explorer. A key becomes a [`command::Command`], `update` applies it to the [`State`], and
//! `screen` draws the state; only `event_loop` and `terminal` touch a terminal.

mod command;
mod event_loop;
mod events;
mod listing;
mod moving;
mod ranking;
mod screen;
pub mod search;
mod shortlist;
mod state;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod typing;
mod update;
mod views;
mod widgets;

pub use event_loop::run;
pub use state::{Origin, State};
pub use theme::{Colours, Theme};
