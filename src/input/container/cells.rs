//! The text of one row, in one buffer.

use std::ops::Range;

/// It follows each cell. No UTF-8 holds this byte.
pub const END: u8 = 0xff;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cells {
    text: Vec<u8>,
    /// Where the cell after each one starts.
    nexts: Vec<u32>,
}

impl Cells {
    pub fn len(&self) -> usize {
        self.nexts.len()
    }

    /// All of them, each with its [`END`].
    pub fn text(&self) -> &[u8] {
        &self.text
    }

    /// Likewise some of them, if there are so many.
    #[inline]
    pub fn span(&self, cells: Range<usize>) -> Option<&[u8]> {
        let end = *self.nexts.get(cells.end.checked_sub(1)?)?;
        let start = self.nexts.get(cells.start.wrapping_sub(1)).map_or(0, |&start| start);
        self.text.get(start as usize..end as usize)
    }

    #[inline]
    pub fn get(&self, at: usize) -> Option<&[u8]> {
        Some(self.span(at..at.wrapping_add(1))?.split_last()?.1)
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.len()).filter_map(|at| self.get(at))
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.nexts.clear();
    }

    pub fn push(&mut self, cell: &[u8]) {
        self.text.extend_from_slice(cell);
        self.text.push(END);
        self.nexts.push(self.text.len() as u32);
    }

    /// Becomes the parts of `line` between separators, which are sought eight bytes at a time.
    pub fn split(&mut self, line: &[u8], separator: u8) {
        const ONES: u64 = u64::MAX / 0xff;
        const LOW_BITS: u64 = 0x7f * ONES;
        self.clear();
        self.text.extend_from_slice(line);
        self.text.extend_from_slice(&[!separator; 7]);
        for (word, next) in self.text.as_chunks_mut().0.iter_mut().zip((1..).step_by(8)) {
            let bytes = u64::from_le_bytes(*word);
            let gaps = bytes ^ (ONES * u64::from(separator));
            // The top bit of each byte without a gap (Warren, Hacker's Delight, 6-1).
            let mut found = !(((gaps & LOW_BITS) + LOW_BITS) | gaps | LOW_BITS);
            *word = (bytes | ((found >> 7) * u64::from(END))).to_le_bytes();
            while found != 0 {
                self.nexts.push(next + found.trailing_zeros() / 8);
                found &= found - 1;
            }
        }
        self.text.truncate(line.len());
        self.push(&[]);
    }
}

impl<'a> FromIterator<&'a [u8]> for Cells {
    fn from_iter<I: IntoIterator<Item = &'a [u8]>>(all: I) -> Self {
        let mut cells = Self::default();
        all.into_iter().for_each(|cell| cells.push(cell));
        cells
    }
}
