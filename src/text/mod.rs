//! Words and their shape: the two languages, display width, normalisation and numbers.

pub mod ascii;
pub mod catalogue;
pub mod lang;
pub mod line;
pub mod normalise;
pub mod number;
pub mod width;
