//! The state, and what each key does to it. Nothing here draws.

pub mod command;
pub mod listing;
pub mod map;
pub mod menu;
mod moving;
pub mod outliers;
pub mod saving;
mod search;
pub mod state;
pub mod tiers;
mod typing;
pub mod update;
pub mod view;
pub mod writing;
