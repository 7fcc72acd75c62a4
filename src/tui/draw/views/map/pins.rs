//! Signs and names on the map, and the row of remote islands under it.

use ratatui::style::{Modifier, Style};

use super::canvas::{Canvas, Spot};
use super::palette::{ink, is_solid, tile};
use crate::charts::map::{Map, Pin, PinKind};
use crate::dataset::{Dataset, UnitId};
use crate::text::catalogue::clusters as say;
use crate::text::line::{Line, Tone};
use crate::text::width::{clip, width};
use crate::tui::draw::widgets::labels::Labels;

const MOST_ISLAND_ROWS: usize = 4;

/// Remote units get one cell each, with their names if there is room.
pub struct Islands<'a> {
    pub rows: usize,
    cells: Vec<(UnitId, Spot, &'a str)>,
}

impl<'a> Islands<'a> {
    pub fn new(data: &'a Dataset, units: &[UnitId], columns: usize, spare_rows: usize) -> Self {
        let lay_out = |name: &dyn Fn(UnitId) -> &'a str| {
            let (mut next, mut cells) = ((width(&say::islands()) + 1, 0), Vec::new());
            for &unit in units {
                let size = if name(unit).is_empty() { 1 } else { width(name(unit)) + 3 };
                let spot = if next.0 + size > columns { (0, next.1 + 1) } else { next };
                cells.push((unit, spot, name(unit)));
                next = (spot.0 + size, spot.1);
            }
            Self { rows: cells.last().map_or(0, |(_, spot, _)| spot.1 + 1), cells }
        };
        let named = lay_out(&|unit| data.unit(unit).label());
        let islands = if named.rows <= spare_rows { named } else { lay_out(&|_| "") };
        Self { rows: islands.rows.min(MOST_ISLAND_ROWS.max(spare_rows)), ..islands }
    }

    pub fn draw(&self, map: &Map, canvas: &mut Canvas) {
        let top = canvas.rows;
        canvas.pane.put(0, top, Line::new(say::islands(), Tone::Faint));
        for &(unit, (column, row), name) in &self.cells {
            let fill = canvas.fills[canvas.positions[&unit]];
            canvas.set((column, top + row), tile(canvas.pane.theme, fill));
            let is_pinned = map.pins.iter().any(|pin| pin.unit == unit);
            let name = Line::new(name, if is_pinned { Tone::Strong } else { Tone::Faint });
            canvas.pane.put(column + 2, top + row, name);
        }
    }
}

pub fn draw(map: &Map, islands: &Islands, canvas: &mut Canvas) {
    let island = |pin: &Pin| islands.cells.iter().find(|cell| cell.0 == pin.unit);
    let place = |pin: &Pin| {
        let unit = *canvas.positions.get(&pin.unit)?;
        let apart = island(pin).map(|&(_, (column, row), _)| (column, canvas.rows + row));
        Some((unit, apart.or(canvas.centre(unit))?))
    };
    let placed: Vec<_> = map.pins.iter().filter_map(|pin| Some((pin, place(pin)?))).collect();
    let mut labels = Labels::new(canvas.pane.width(), canvas.rows, 0);
    for &(pin, (unit, spot)) in &placed {
        let (glyph, tone) = match &pin.kind {
            PinKind::Selected => ('◉', Tone::Selected),
            PinKind::Marked => ('*', Tone::Selected),
            PinKind::Finding(star) => (star.text().chars().next().unwrap_or(' '), star.parts[0].1),
            PinKind::Label(_) => continue,
        };
        // Among glyphs, a sign needs more than its shape to be seen.
        let theme = canvas.pane.theme;
        let is_loud = !is_solid(theme) && !matches!(pin.kind, PinKind::Finding(_));
        let emphasis = if is_loud { Modifier::BOLD | Modifier::REVERSED } else { Modifier::BOLD };
        canvas
            .set(spot, (glyph, ink(theme, Some(canvas.fills[unit]), tone).add_modifier(emphasis)));
        labels.take(spot, 1);
    }
    for &(pin, (_, spot)) in placed.iter().rev() {
        if pin.text != island(pin).map_or("", |&(.., name)| name) && !pin.text.is_empty() {
            write_beside(pin, spot, &mut labels, canvas);
        }
    }
}

/// On the first side where it covers no sign and no other text; failing that, nowhere.
fn write_beside(pin: &Pin, (column, row): Spot, labels: &mut Labels, canvas: &mut Canvas) {
    let (columns, rows) = (canvas.pane.width(), canvas.rows);
    let text = clip(&pin.text, columns / 2);
    let size = width(&text);
    let centred = column.saturating_sub(size / 2).min(columns.saturating_sub(size));
    let row = row.min(rows);
    let [over, above, below] = [row, row.wrapping_sub(1), row + 1].map(|row| (centred, row));
    let sides = [over, (column + 1, row), (column.wrapping_sub(size), row), above, below];
    let Some((start, row)) = labels.place(&sides, size) else { return };
    (start..start + size).for_each(|column| canvas.set((column, row), (' ', Style::new())));
    let tone = if let PinKind::Label(tone) = pin.kind { tone } else { Tone::Strong };
    canvas.pane.put(start, row, Line::new(text, tone));
}
