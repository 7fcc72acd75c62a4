//! The pieces that views are drawn with.

mod drawing;
pub mod labels;
pub mod list;
pub mod pane;
pub mod plot;
pub mod radar;
pub mod raster;
use std::cell::Cell;

/// The first visible row of a list that keeps `cursor` in sight.
///
/// It jumps by half a page: scrolling line by line would resend the whole list for every key.
pub fn scrolled(top: &Cell<usize>, cursor: Option<usize>, rows: usize, height: usize) -> usize {
    let is_hidden = |cursor: &usize| {
        *cursor < top.get() + usize::from(top.get() > 0) || *cursor >= top.get() + height
    };
    let wanted =
        cursor.filter(is_hidden).map_or(top.get(), |cursor| cursor.saturating_sub(height / 2));
    top.set(wanted.min(rows.saturating_sub(height)));
    top.get()
}
