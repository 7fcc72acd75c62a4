//! Choosing, ranking and marking rows, for the explorer, `export` and `report` alike.

pub mod condition;
pub mod filter;
pub mod marks;
pub mod origin;
pub mod ranking;
pub mod search;
pub mod workspace;
