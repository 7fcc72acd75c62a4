//! View 7: where is it?

mod canvas;
mod entries;
mod legend;
mod lines;
mod palette;
mod pins;

use foldhash::HashMap;

use super::{computing, selected_name, title};
use crate::analysis::clusters::Scanning;
use crate::charts::map::{self, Frame, Map};
use crate::dataset::{Dataset, Tier, UnitId};
use crate::text::catalogue::clusters as say;
use crate::text::line::{Line, Tone, flow};
use crate::text::number::count;
use crate::tui::draw::widgets::pane::Pane;
use crate::tui::draw::widgets::raster::Raster;
use crate::tui::model::map::Variant;
use crate::tui::model::state::State;
use crate::words;
use canvas::Canvas;
use pins::Islands;

/// The columns between two panels, and the fewest that a panel is worth.
const GAP: usize = 2;
const NARROWEST: usize = 18;

/// The geometry of the last frame, which most keys leave as it is.
#[derive(Default)]
pub struct Cache {
    tier: Tier,
    units: Vec<UnitId>,
    positions: HashMap<UnitId, usize>,
    frame: Option<Frame>,
    raster: Option<((usize, usize), Raster)>,
}

impl Cache {
    fn hold(&mut self, data: &Dataset, units: &[UnitId]) {
        if self.tier != data.tier || self.units != units {
            *self = Self {
                tier: data.tier,
                units: units.to_vec(),
                positions: units.iter().copied().zip(0..).collect(),
                frame: Frame::around(data, units),
                raster: None,
            };
        }
    }
}

pub fn draw(state: &State, variant: Variant, cache: &mut Cache, pane: &mut Pane) {
    let (scene, region) = (state.scene(), state.map.region(state.place()));
    let map = match variant {
        Variant::Values(scheme) => Some(map::values(&scene, region, scheme)),
        Variant::Findings => map::findings(&scene, region),
        Variant::Clusters => map::clusters(&scene, region),
    };
    let Some(map) = map else {
        pane.line(title(state, map::region_name(state.data(), region), pane.width()));
        return match variant {
            Variant::Clusters => {
                let percent =
                    state.analysis.progress(Scanning::new(state.slice, state.method, region));
                pane.paragraph(&say::scan_progress(percent), Tone::Faint);
            }
            _ => computing(0, pane),
        };
    };
    pane.line(title(state, map.title.clone(), pane.width()));
    if state.data().boundaries.is_empty() {
        return pane.paragraph(&say::needs_boundaries(), Tone::Faint);
    }
    cache.hold(state.data(), &map.ground.units);
    pane.footnote(flow(notes(state, &map), pane.width()));
    legend::keys(&map, pane);
    if map.panels.len() < 2 {
        let width = pane.width();
        let beside = (2 * width / 5).clamp(24, 48).min(width);
        if width >= NARROWEST + GAP + beside {
            panels(state, &map, cache, &mut pane.take_left(width - beside - GAP));
            pane.take_left(GAP);
        }
        return entries::draw(state, &map, pane);
    }
    panels(state, &map, cache, pane);
}

/// How the panels share a pane.
struct Layout<'a> {
    count: usize,
    is_stacked: bool,
    /// Of each panel, in cells; and of its map, in pixels.
    size: (usize, usize),
    room: (usize, usize),
    legend_rows: usize,
    islands: Islands<'a>,
}

impl<'a> Layout<'a> {
    /// Side by side, or one above the other where that is clearly larger. A narrow pane gets one.
    fn choose(data: &'a Dataset, map: &Map, frame: &Frame, pane: &Pane) -> Self {
        let legend_rows = if map.panels.iter().all(|panel| panel.name.is_empty()) { 0 } else { 2 };
        let layout = |count: usize, is_stacked: bool| {
            let size = if is_stacked {
                (pane.width(), pane.height() / count)
            } else {
                ((pane.width() + GAP) / count - GAP, pane.height())
            };
            let islands = Islands::new(data, &frame.remote, size.0, size.1 / 8);
            let room = (size.0, 2 * size.1.saturating_sub(legend_rows + islands.rows));
            Self { count, is_stacked, size, room, legend_rows, islands }
        };
        let all = map.panels.len().max(1);
        let beside = layout(((pane.width() + GAP) / (NARROWEST + GAP)).clamp(1, all), false);
        let stacked = layout(all, true);
        let zoom = |layout: &Self| frame.zoom([layout.room.0 as f64, layout.room.1 as f64]);
        if zoom(&stacked) > 1.15 * zoom(&beside) { stacked } else { beside }
    }
}

fn panels(state: &State, map: &Map, cache: &mut Cache, pane: &mut Pane) {
    let Some(frame) = &cache.frame else { return };
    let Layout { count, is_stacked, size, room, legend_rows, islands } =
        Layout::choose(state.data(), map, frame, pane);
    if room.1 < 4 {
        return;
    }
    cache.raster.take_if(|(known, _)| *known != room);
    let new = || (room, Raster::new(state.data(), &cache.units, frame, room));
    let (_, raster) = cache.raster.get_or_insert_with(new);
    // The smoothed values are the last to go.
    for panel in map.panels.iter().skip(map.panels.len().saturating_sub(count)) {
        let mut part = if is_stacked { pane.take_top(size.1) } else { pane.take_left(size.0) };
        legend::scale(state, panel, &mut part.take_bottom(legend_rows));
        let mut canvas = Canvas::new(raster, &panel.fills, &cache.positions, islands.rows, part);
        canvas.paint();
        islands.draw(map, &mut canvas);
        lines::draw(map, state.selected_unit(), &mut canvas);
        pins::draw(map, &islands, &mut canvas);
        pane.take_left(if is_stacked { 0 } else { GAP });
    }
}

/// The selected unit's values, and what the map leaves out.
fn notes(state: &State, map: &Map) -> Vec<Line> {
    let (words, name) = (state.words(), selected_name(state));
    let mut selected = Line::new("◉ ", Tone::Selected).add(name, Tone::Strong);
    if let Some(row) = state.row() {
        let (raw, smooth) = (words.raw_of(row), words.value(row.smooth_value()));
        selected = selected.plain(format!(" {} {raw}, {} {smooth}", words.raw, words.smooth));
        if row.is_flagged() {
            selected =
                selected.plain(", ").add(words::verdict(row.verdict), words::tone(row.verdict));
        }
    }
    let (mut notes, undrawn) =
        (Vec::from_iter((!state.is_on_folded()).then_some(selected)), &map.ground.undrawn);
    if !undrawn.is_empty() {
        notes.push(Line::new(say::without_boundary(count(undrawn.len())), Tone::Warning));
    }
    let named = state.scene().named;
    let lost = undrawn.iter().filter(|&&unit| unit == state.selected || named.contains(&unit));
    let lost = lost.take(3).map(|&unit| say::not_on_map(state.data().unit(unit).label()));
    notes.extend(lost.map(|text| Line::new(text, Tone::Warning)));
    notes
}
