//! Estimates as files and as text: the export, the detail card, and the account of `check`.

pub mod bars;
pub mod card;
pub mod check;
pub mod export;
pub mod scale;
pub mod sentences;
pub mod words;
