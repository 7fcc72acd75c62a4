//! One panel of the map, in cells. A cell covers two pixels, one above the other.

use foldhash::HashMap;
use ratatui::style::Style;

use super::palette::{Cell, colour, is_solid, swatch};
use crate::charts::map::Fill;
use crate::dataset::UnitId;
use crate::tui::draw::widgets::pane::Pane;
use crate::tui::draw::widgets::raster::Raster;

/// A column and a row of the pane.
pub type Spot = (usize, usize);

/// Units are known by their position on the ground.
pub struct Canvas<'a> {
    pub pane: Pane<'a>,
    pub raster: &'a Raster,
    pub fills: &'a [Fill],
    pub positions: &'a HashMap<UnitId, usize>,
    /// The rows above the islands.
    pub rows: usize,
    corner: Spot,
}

impl<'a> Canvas<'a> {
    pub fn new(
        raster: &'a Raster,
        fills: &'a [Fill],
        positions: &'a HashMap<UnitId, usize>,
        island_rows: usize,
        pane: Pane<'a>,
    ) -> Self {
        let rows = pane.height().saturating_sub(island_rows);
        let spare = (
            pane.width().saturating_sub(raster.width),
            rows.saturating_sub(raster.height.div_ceil(2)),
        );
        let corner = (spare.0 / 2, spare.1 / 2);
        Self { pane, raster, fills, positions, rows, corner }
    }

    pub fn spots(&self) -> impl Iterator<Item = Spot> + use<> {
        let columns = self.pane.width();
        (0..self.rows).flat_map(move |row| (0..columns).map(move |column| (column, row)))
    }

    fn halves(&self, (column, row): Spot) -> [Option<usize>; 2] {
        let at = column.checked_sub(self.corner.0).zip(row.checked_sub(self.corner.1));
        [0, 1].map(|half| at.and_then(|(column, row)| self.raster.at(column, 2 * row + half)))
    }

    /// The smaller unit has a cell that two share, or it might have none.
    pub fn owner(&self, spot: Spot) -> Option<usize> {
        self.halves(spot).into_iter().flatten().min_by_key(|&unit| self.raster.areas[unit])
    }

    pub fn fill_at(&self, spot: Spot) -> Option<Fill> {
        self.owner(spot).map(|unit| self.fills[unit])
    }

    /// Whether both halves of a cell have this fill.
    pub fn is_all(&self, spot: Spot, fill: Fill) -> bool {
        self.halves(spot).iter().all(|unit| unit.is_some_and(|unit| self.fills[unit] == fill))
    }

    /// The middle of a unit that is in the frame.
    pub fn centre(&self, unit: usize) -> Option<Spot> {
        self.raster.centres[unit].map(|(x, y)| (self.corner.0 + x, self.corner.1 + y / 2))
    }

    pub fn set(&mut self, spot: Spot, cell: Cell) {
        set(&mut self.pane, spot, cell);
    }

    pub fn paint(&mut self) {
        let theme = self.pane.theme;
        for spot in self.spots() {
            let Some(fill) = self.fill_at(spot) else { continue };
            let halves = self.halves(spot).map(|unit| colour(theme, self.fills[unit?]));
            let cell = match halves {
                [upper, lower] if upper == lower || !is_solid(theme) => swatch(theme, fill),
                [Some(upper), lower] => ('▀', Style::new().fg(upper).bg(lower.unwrap_or_default())),
                [None, lower] => ('▄', Style::new().fg(lower.unwrap_or_default())),
            };
            self.set(spot, cell);
        }
    }
}

/// Replaces all that the cell had.
pub fn set(pane: &mut Pane, (column, row): Spot, (glyph, style): Cell) {
    if column < pane.width() && row < pane.height() {
        let cell = &mut pane.buffer[(pane.area.x + column as u16, pane.area.y + row as u16)];
        cell.reset();
        cell.set_char(glyph).set_style(style);
    }
}
