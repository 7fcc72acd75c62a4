//! The cells of many rows end to end, so that they pass from core to core in one stream.

use wide::u8x16;

use super::cells::{Cells, END};

#[derive(Default)]
pub struct Batch {
    /// As in [`Cells`], row after row.
    text: Vec<u8>,
    nexts: Vec<u32>,
    rows: Vec<Entry>,
    taken: usize,
}

/// A row's line, where its text starts, and which of the cells are its own.
struct Entry {
    line: u32,
    start: u32,
    cells: std::ops::Range<u32>,
}

impl Batch {
    /// About the memory that it takes.
    pub fn size(&self) -> usize {
        self.text.len() + 4 * self.nexts.len()
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.nexts.clear();
        self.rows.clear();
        self.taken = 0;
    }

    pub fn push<'a>(&mut self, line: u32, cells: impl Iterator<Item = &'a [u8]>) {
        let (start, first) = (self.text.len() as u32, self.nexts.len() as u32);
        for cell in cells {
            self.text.extend_from_slice(cell);
            self.text.push(END);
            self.nexts.push(self.text.len() as u32 - start);
        }
        self.rows.push(Entry { line, start, cells: first..self.nexts.len() as u32 });
    }

    /// Adds whole lines without quotes, of which the first is `line`, and gives the line after
    /// them. Separators are sought sixteen bytes at a time.
    pub fn split(&mut self, lines: &[u8], separator: u8, mut line: u32) -> u32 {
        let (from, mut nexts) = (self.text.len(), std::mem::take(&mut self.nexts));
        let (mut start, mut first) = (from as u32, nexts.len() as u32);
        self.text.extend_from_slice(lines);
        self.text.extend_from_slice(&[b'x'; 15]);
        let blocks = self.text[from..].as_chunks_mut().0.iter_mut();
        for (block, offset) in blocks.zip((start + 1..).step_by(16)) {
            let bytes = u8x16::from_array(*block);
            let ends_line = bytes.simd_eq(u8x16::splat(b'\n'));
            let ends_cell = bytes.simd_eq(u8x16::splat(separator)) | ends_line;
            *block = ends_cell.select(u8x16::splat(END), bytes).to_array();
            let (mut cell_ends, line_ends) = (ends_cell.to_bitmask(), ends_line.to_bitmask());
            while cell_ends != 0 {
                let at = cell_ends.trailing_zeros();
                cell_ends &= cell_ends - 1;
                nexts.push(offset + at - start);
                if line_ends >> at & 1 == 1 {
                    let cells = first..nexts.len() as u32;
                    if offset + at - start > 1 {
                        self.rows.push(Entry { line, start, cells });
                    }
                    (line, start, first) = (line + 1, offset + at, nexts.len() as u32);
                }
            }
        }
        self.text.truncate(from + lines.len());
        self.nexts = nexts;
        line
    }

    /// Fills `cells` with the next row, and gives its line.
    #[inline]
    pub fn next(&mut self, cells: &mut Cells) -> Option<u32> {
        let Entry { line, start, cells: own } = self.rows.get(self.taken)?;
        self.taken += 1;
        cells.set(&self.text[*start as usize..], &self.nexts[own.start as usize..own.end as usize]);
        Some(*line)
    }
}
