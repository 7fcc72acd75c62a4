//! Placing labels so that none covers another.

/// A column and a row.
type Cell = (usize, usize);

pub struct Labels {
    columns: usize,
    rows: usize,
    /// The cells that stay free between two labels in a row.
    gap: usize,
    /// Stretches of a row, by their start and length.
    taken: Vec<(Cell, usize)>,
}

impl Labels {
    pub fn new(columns: usize, rows: usize, gap: usize) -> Self {
        Self { columns, rows, gap, taken: Vec::new() }
    }

    pub fn take(&mut self, start: Cell, length: usize) {
        self.taken.push((start, length));
    }

    /// Takes the first of `starts` that has room for `length` cells.
    pub fn place(&mut self, starts: &[Cell], length: usize) -> Option<Cell> {
        let is_free = |&(start, row): &Cell| {
            let is_apart = |&((other, its_row), its_length): &(Cell, usize)| {
                its_row != row
                    || start + length + self.gap <= other
                    || other + its_length + self.gap <= start
            };
            row < self.rows
                && start.saturating_add(length) <= self.columns
                && self.taken.iter().all(is_apart)
        };
        let start = starts.iter().copied().find(is_free)?;
        self.take(start, length);
        Some(start)
    }
}
