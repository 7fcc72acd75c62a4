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

    /// Becomes the first cells of `text`.
    #[inline]
    pub fn set(&mut self, text: &[u8], nexts: &[u32]) {
        self.clear();
        self.text.extend_from_slice(&text[..nexts.last().map_or(0, |&end| end as usize)]);
        self.nexts.extend_from_slice(nexts);
    }
}

impl<'a> FromIterator<&'a [u8]> for Cells {
    fn from_iter<I: IntoIterator<Item = &'a [u8]>>(all: I) -> Self {
        let mut cells = Self::default();
        all.into_iter().for_each(|cell| cells.push(cell));
        cells
    }
}
