//! Borders and outlines, as lines through cells.

use ratatui::style::Style;

use super::canvas::{Canvas, Spot};
use super::palette::{colour, ink, is_solid};
use crate::charts::map::{Fill, Map};
use crate::dataset::UnitId;
use crate::text::line::Tone;

/// By the arms that they have: up 1, down 2, left 4, right 8.
type Glyphs = [char; 16];

#[rustfmt::skip]
const THIN: Glyphs = [' ', '╵', '╷', '│', '╴', '╯', '╮', '┤', '╶', '╰', '╭', '├', '─', '┴', '┬', '┼'];
#[rustfmt::skip]
const HEAVY: Glyphs = [' ', '┃', '┃', '┃', '━', '┛', '┓', '┫', '━', '┗', '┏', '┣', '━', '┻', '┳', '╋'];
#[rustfmt::skip]
const DOUBLE: Glyphs = [' ', '║', '║', '║', '═', '╝', '╗', '╣', '═', '╚', '╔', '╠', '═', '╩', '╦', '╬'];
/// In ASCII, without the plus and minus of verdicts.
#[rustfmt::skip]
const STROKES: Glyphs = [' ', '|', '|', '|', '~', '/', '\\', '|', '~', '\\', '/', '|', '~', '~', '~', '|'];

/// The pixels that a unit needs to get a border: over its colour, and in place of its glyphs.
const ROOM_ON_COLOUR: usize = 20;
const ROOM_IN_GLYPHS: usize = 36;

/// A unit of fewer pixels has only its sign, where a line would replace glyphs.
const SPECK: usize = 3;

/// The line that parts the four corners of a cell, given from the top left in reading order.
fn arms<T>([a, b, c, d]: [T; 4], differ: impl Fn(&T, &T) -> bool) -> usize {
    let parted = [differ(&a, &b), differ(&c, &d), differ(&a, &c), differ(&b, &d)];
    parted.into_iter().rev().fold(0, |arms, is_parted| arms << 1 | usize::from(is_parted))
}

pub fn draw(map: &Map, selected: Option<UnitId>, canvas: &mut Canvas) {
    borders(canvas);
    let is_ascii = canvas.pane.theme.ascii;
    for outline in map.outlines.iter().rev() {
        let glyphs = if is_ascii { STROKES } else { DOUBLE };
        surround(&outline.members, glyphs, outline.tone, canvas);
    }
    let Some(selected) = selected else { return };
    // It would cut into the outline of its own cluster, or wipe out the glyphs of many specks.
    let is_member = map.outlines.iter().any(|outline| outline.members.contains(&selected));
    let area = canvas.positions.get(&selected).map_or(0, |&unit| canvas.raster.areas[unit]);
    if !is_member && (area >= SPECK || is_solid(canvas.pane.theme)) {
        surround(&[selected], if is_ascii { STROKES } else { HEAVY }, Tone::Selected, canvas);
    }
}

/// Parts neighbours of one fill, which would otherwise melt together.
fn borders(canvas: &mut Canvas) {
    let theme = canvas.pane.theme;
    let room = if is_solid(theme) { ROOM_ON_COLOUR } else { ROOM_IN_GLYPHS };
    let (areas, fills) = (&canvas.raster.areas, canvas.fills);
    // A few gaps among glyphs would pass for lakes.
    if !is_solid(theme) && areas.iter().sum::<usize>() < room * areas.len() {
        return;
    }
    for spot @ (column, row) in canvas.spots() {
        let Some(own) = canvas.owner(spot).filter(|&own| areas[own] >= room) else { continue };
        let corners = [(0, 0), (1, 0), (0, 1), (1, 1)];
        let corners = corners.map(|(right, down)| canvas.owner((column + right, row + down)));
        let melt = |a: &Option<usize>, b: &Option<usize>| {
            a.zip(*b).is_some_and(|(a, b)| {
                a != b && fills[a] == fills[b] && areas[a].max(areas[b]) >= room
            })
        };
        let arms = arms(corners, melt);
        if arms == 0 || colour(theme, fills[own]).is_none() {
            continue;
        }
        if !is_solid(theme) {
            canvas.set(spot, (' ', Style::new()));
        } else if canvas.is_all(spot, fills[own]) {
            canvas.set(spot, (THIN[arms], ink(theme, Some(fills[own]), Tone::Faint)));
        }
    }
}

/// Draws through the cells just outside `units`, so that even the smallest keeps its fill.
fn surround(units: &[UnitId], glyphs: Glyphs, tone: Tone, canvas: &mut Canvas) {
    let members: Vec<usize> =
        units.iter().filter_map(|unit| canvas.positions.get(unit).copied()).collect();
    let (columns, rows) = (canvas.pane.width(), canvas.rows);
    let is_member = |&spot: &Spot| canvas.owner(spot).is_some_and(|unit| members.contains(&unit));
    let centres = members.iter().filter_map(|&unit| canvas.centre(unit));
    let inside: Vec<Spot> = canvas.spots().filter(is_member).chain(centres).collect();
    // The corners of cells, by the cell below and to the right of each.
    let mut is_inside = vec![false; (columns + 1) * (rows + 1)];
    let corners = |(column, row): Spot| {
        [0, 1, columns + 1, columns + 2].map(|step| row * (columns + 1) + column + step)
    };
    for &spot in inside.iter().filter(|&&(column, row)| column < columns && row < rows) {
        corners(spot).into_iter().for_each(|corner| is_inside[corner] = true);
    }
    for spot in canvas.spots() {
        let arms = arms(corners(spot).map(|corner| is_inside[corner]), bool::ne);
        // Where a line would replace the glyphs of another cluster, it gives way.
        let is_cluster = matches!(canvas.fill_at(spot), Some(Fill::Class(0 | 4)));
        if arms != 0 && (tone == Tone::Selected || !is_cluster || is_solid(canvas.pane.theme)) {
            canvas.set(spot, (glyphs[arms], ink(canvas.pane.theme, canvas.fill_at(spot), tone)));
        }
    }
}
