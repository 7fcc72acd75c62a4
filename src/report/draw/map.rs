//! A map: the mainland, with far islands in boxes.

use foldhash::HashMap;
use svg::node::element::path::Data;
use svg::node::element::{Path, SVG};

use super::insets::{self, CAPTION, View};
use super::labels::Room;
use super::legend::{Entry, SWATCH};
use super::rect::Rect;
use super::{Svg, line, round};
use crate::charts::map::{Fill, Legend, Map, Panel, Pin, class_ranges};
use crate::charts::plot::Point;
use crate::dataset::boundary::Polygon;
use crate::dataset::{Dataset, Tier, UnitId};
use crate::text::catalogue::report as say;
use crate::text::width::clip;
use crate::words::Words;

/// Outlines are written as whole numbers of steps, and so many steps make a unit of the chart.
const STEPS: f64 = 2.0;

impl View {
    /// Without the points that are too close to the last to show.
    fn outline(&self, data: Data, polygon: &Polygon) -> Data {
        let ring = |data: Data, ring: &Vec<[f64; 2]>| {
            let placed = ring.iter().map(|&point| self.place(point));
            let mut points: Vec<[i32; 2]> =
                placed.map(|(x, y)| [x, y].map(|value| (STEPS * value).round() as i32)).collect();
            points.dedup_by(|a, b| a[0].abs_diff(b[0]) < 2 && a[1].abs_diff(b[1]) < 2);
            let steps =
                points.array_windows().flat_map(|[a, b]| [0, 1].map(|axis| b[axis] - a[axis]));
            match points[..] {
                [[x, y], _, ..] => data
                    .move_to((x, y))
                    .line_by(steps.map(|step| step as f32).collect::<Vec<_>>())
                    .close(),
                _ => data,
            }
        };
        polygon.rings.iter().fold(data, ring)
    }

    fn shape(&self, data: &Dataset, unit: UnitId, class: &str) -> Path {
        let polygons = data.boundaries[unit as usize].polygons.iter();
        let seen = polygons.filter(|polygon| self.rect.has(self.place(polygon.bounds.centre())));
        let outline = seen.fold(Data::new(), |outline, polygon| self.outline(outline, polygon));
        Path::new().set("class", class).set("d", outline)
    }

    fn draw(&self, data: &Dataset, map: &Map, fills: &HashMap<UnitId, Fill>) -> SVG {
        let filled = |&unit: &UnitId| self.shape(data, unit, &fill_class(fills[&unit]));
        let mut shapes: Vec<Path> = self.units.iter().map(filled).collect();
        // Filled again over their own thick strokes, the members leave only the cluster's rim.
        for outline in &map.outlines {
            let members = || outline.members.iter().filter(|unit| self.units.contains(unit));
            shapes.extend(members().map(|&unit| self.shape(data, unit, "rim")));
            shapes.extend(members().map(filled));
        }
        let class = match (is_crowded(&self.units), data.tier) {
            (true, Tier::Municipality) => "land fine",
            (false, Tier::Municipality) => "land",
            (true, _) => "land summed fine",
            (false, _) => "land summed",
        };
        shapes.into_iter().fold(self.rect.window(STEPS).set("class", class), SVG::add)
    }
}

/// Whether a map of so many is of a country, on which a village is too small to see.
pub fn is_crowded<T>(units: &[T]) -> bool {
    units.len() > 250
}

fn fill_class(fill: Fill) -> String {
    match fill {
        Fill::Class(class) => format!("c{class}"),
        Fill::Shade(shade) => format!("s{shade}"),
        Fill::Unknown => "unknown".to_owned(),
        Fill::Hidden => "hidden".to_owned(),
    }
}

pub struct Drawn {
    pub svg: Svg,
    pub has_insets: bool,
}

/// `size` bounds the mainland. `None` where no unit has a boundary.
pub fn draw(data: &Dataset, map: &Map, panel: &Panel, size: Point) -> Option<Drawn> {
    let views = insets::together(data, &map.ground.units, size)?;
    Some(Drawn { svg: paint(data, map, panel, &views, size.0), has_insets: views.len() > 1 })
}

/// Only the mainland or the islands that hold the first pin.
pub fn draw_around_pin(data: &Dataset, map: &Map, panel: &Panel, size: Point) -> Option<Svg> {
    let unit = map.pins.first()?.unit;
    let mut views = insets::apart(data, &map.ground.units, size)?;
    views.retain(|view| view.units.contains(&unit));
    views.first().map(|_| paint(data, map, panel, &views, size.0))
}

/// The first of `views` is the mainland.
fn paint(data: &Dataset, map: &Map, panel: &Panel, views: &[View], width: f64) -> Svg {
    let (main, insets) = (&views[0], &views[1..]);
    let ends = insets.iter().map(|view| view.rect.bottom + CAPTION);
    let frame =
        Rect { left: 0.0, top: 0.0, right: width, bottom: ends.fold(main.rect.bottom, f64::max) };
    let mut svg = Svg::chart(frame.size(), &map.title);
    let fills = map.ground.units.iter().copied().zip(panel.fills.iter().copied()).collect();
    views.iter().for_each(|view| svg.add(view.draw(data, map, &fills)));
    let taken: Vec<Rect> = insets.iter().map(|view| caption(&mut svg, data, view)).collect();
    let named = |pin: &Pin| {
        Some((views.iter().find_map(|view| view.pin(data, pin.unit))?, pin.text.clone()))
    };
    let names: Vec<_> = map.pins.iter().filter_map(named).collect();
    let land = main.units.iter().filter_map(|&unit| data.boundaries[unit as usize].centre());
    let crowd: Vec<Point> = land.map(|centre| main.place(centre)).collect();
    svg.names(&names, &Room { frame, ring: 3.0, taken: &taken, crowd: &crowd });
    svg
}

/// Boxes an inset, and says what is in it. Returns the room that both take.
fn caption(svg: &mut Svg, data: &Dataset, View { units, rect, .. }: &View) -> Rect {
    let Rect { left, top, right, bottom } = *rect;
    let corners = [(left, top), (right, top), (right, bottom), (left, bottom)];
    svg.path("grid", line(Data::new(), corners).close());
    let name = units.first().map_or("", |&unit| data.unit(unit).label());
    let text = if units.len() > 1 { say::with_others(clip(name, 8)) } else { clip(name, 12) };
    svg.text("middle small", (rect.centre().0, bottom + 9.0), &text);
    Rect { bottom: bottom + CAPTION - 2.0, ..*rect }
}

pub fn legend(panel: &Panel, words: &Words) -> Vec<Entry> {
    let mut keys = match &panel.legend {
        Legend::Keys(keys) => keys.clone(),
        Legend::Scale(fills, breaks) => {
            let limit = |&limit: &f64| words.value(Some(limit)).trim_end_matches(".0").to_owned();
            fills
                .iter()
                .copied()
                .zip(class_ranges(&Vec::from_iter(breaks.iter().map(limit))))
                .collect()
        }
    };
    keys.extend(panel.fills.contains(&Fill::Unknown).then(|| (Fill::Unknown, say::no_figure())));
    keys.extend(panel.fills.contains(&Fill::Hidden).then(|| (Fill::Hidden, say::not_chosen())));
    let entry = |(fill, meaning): (Fill, String)| {
        let rect = Rect { left: 0.0, top: 0.0, right: SWATCH.0, bottom: SWATCH.1 };
        let (width, height) = (round(STEPS * SWATCH.0 - 2.0), round(STEPS * SWATCH.1 - 2.0));
        let square = Data::new().move_to((1, 1)).line_by((width, 0, 0, height, -width, 0)).close();
        let square = Path::new().set("class", fill_class(fill)).set("d", square);
        Entry::drawn(&meaning, |swatch| {
            swatch.add(rect.window(STEPS).set("class", "land").add(square))
        })
    };
    keys.into_iter().map(entry).collect()
}
