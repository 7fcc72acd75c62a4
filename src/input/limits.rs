//! What is refused rather than read.

pub const TEXT_BYTES: u64 = 2 << 30;
pub const ROWS: u64 = 20_000_000;
pub const COLUMNS: usize = 16_384;
pub const CELL_BYTES: usize = 64 << 10;
/// Stops a row without an end before it fills the memory.
pub const ROW_BYTES: usize = 64 << 20;
/// Numbers outside this range are mistakes, and would overflow the statistics.
pub const NUMBERS: std::ops::RangeInclusive<f64> = 1e-12..=1e12;
