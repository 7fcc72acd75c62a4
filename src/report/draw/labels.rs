//! Names beside their points, none of them on another.

use std::f64::consts::TAU;

use svg::node::element::path::Data;

use super::markers::circle;
use super::rect::{Rect, cross};
use super::{Svg, lines};
use crate::charts::plot::Point;
use crate::text::width::width;

/// The size of a chart's text, as in the style sheet.
pub const FONT: f64 = 12.0;
const HEIGHT: f64 = 17.0;
const DIRECTIONS: usize = 24;
/// How far from its point a name may stand.
const REACHES: [f64; 12] =
    [9.0, 18.0, 28.0, 40.0, 54.0, 70.0, 90.0, 115.0, 145.0, 180.0, 230.0, 300.0];
/// What a position costs, in units of the length of its leader.
const COVERS_POINT: f64 = 7.0;
const CROSSES_NAME: f64 = 150.0;
const CROSSES_LEADER: f64 = 35.0;
/// After the first round, each name may move to a place that later ones have made the better.
const ROUNDS: usize = 3;

/// The reader's font is not known, so this errs on the wide side.
pub fn text_width(text: &str) -> f64 {
    let ems = |c: char| match c {
        ' ' | ',' | '.' | '-' | 'i' | 'l' => 0.36,
        'm' | 'w' | 'M' | 'W' | '%' | '@' => 1.0,
        'A'..='Z' | '&' | '<' | '>' | '=' | '+' | '#' => 0.8,
        _ if c.is_ascii() => 0.64,
        _ => width(c.encode_utf8(&mut [0; 4])).min(1) as f64,
    };
    FONT * text.chars().map(ems).sum::<f64>()
}

#[derive(Clone, Copy)]
struct Spot {
    rect: Rect,
    leader: [Point; 2],
}

/// Where names may stand.
pub struct Room<'a> {
    pub frame: Rect,
    /// The radius of the ring around a named point.
    pub ring: f64,
    /// What no name may cover.
    pub taken: &'a [Rect],
    /// Points that are better left in sight.
    pub crowd: &'a [Point],
}

impl Room<'_> {
    /// `None` for a name that fits nowhere.
    fn place(&self, names: &[(Point, String)]) -> Vec<Option<Spot>> {
        let rings =
            names.iter().map(|name| Rect::around(name.0, (2.0 * self.ring, 2.0 * self.ring)));
        let fixed: Vec<Rect> = rings.chain(self.taken.iter().copied()).collect();
        let mut spots = vec![None; names.len()];
        for at in (0..names.len()).cycle().take(ROUNDS * names.len()) {
            spots[at] = None;
            let others: Vec<Spot> = spots.iter().flatten().copied().collect();
            spots[at] = self.best(&names[at], &fixed, &others);
        }
        spots
    }

    fn best(
        &self,
        (point, text): &(Point, String),
        fixed: &[Rect],
        others: &[Spot],
    ) -> Option<Spot> {
        let size = (text_width(text) + 4.0, HEIGHT);
        let mut best: Option<(f64, Spot)> = None;
        for reach in REACHES {
            if best.is_some_and(|best| best.0 <= reach) {
                break;
            }
            for step in 0..DIRECTIONS {
                let (sin, cos) = (TAU * step as f64 / DIRECTIONS as f64).sin_cos();
                let off =
                    |way: f64, size: f64| reach * way + size / 2.0 * (2.0 * way).clamp(-1.0, 1.0);
                let rect =
                    Rect::around((point.0 + off(cos, size.0), point.1 - off(sin, size.1)), size);
                let mut taken = fixed.iter().chain(others.iter().map(|other| &other.rect));
                if !self.frame.holds(rect) || taken.any(|&other| rect.meets(other)) {
                    continue;
                }
                let spot = Spot { rect, leader: [*point, rect.nearest(*point)] };
                // Level with its point, a name is the easiest to read as belonging to it.
                let cost = reach + 3.0 * sin.abs() + self.harm(spot, others);
                if best.is_none_or(|best| cost < best.0) {
                    best = Some((cost, spot));
                }
            }
        }
        best.map(|best| best.1)
    }

    fn harm(&self, spot: Spot, others: &[Spot]) -> f64 {
        let crossing = |other: &Spot| {
            let names =
                other.rect.is_crossed_by(spot.leader) || spot.rect.is_crossed_by(other.leader);
            CROSSES_NAME * f64::from(names)
                + CROSSES_LEADER * f64::from(cross(spot.leader, other.leader))
        };
        let covered = self.crowd.iter().filter(|&&point| spot.rect.has(point)).take(20).count();
        COVERS_POINT * covered as f64 + others.iter().map(crossing).sum::<f64>()
    }
}

impl Svg {
    /// Rings each point and names it. Earlier names choose first.
    pub(super) fn names(&mut self, names: &[(Point, String)], room: &Room) {
        let spots = room.place(names);
        let from_ring = |Spot { leader: [from, to], .. }: &Spot| {
            let length = (to.0 - from.0).hypot(to.1 - from.1);
            let along = |from: f64, to: f64| from + (to - from) * room.ring / length;
            (length > room.ring).then(|| [(along(from.0, to.0), along(from.1, to.1)), *to])
        };
        let worded = names.iter().zip(&spots).filter(|(name, _)| !name.1.is_empty());
        let leaders = lines(worded.filter_map(|(_, spot)| from_ring(spot.as_ref()?)));
        let rings = names.iter().fold(Data::new(), |data, name| circle(data, name.0, room.ring));
        self.path("leader", leaders);
        self.path("named", rings);
        for ((point, text), spot) in names.iter().zip(spots) {
            let Some(Spot { rect, .. }) = spot.filter(|_| !text.is_empty()) else { continue };
            // Text narrower than its box keeps to the side of its point.
            let (anchor, x) = match point.0 {
                x if x <= rect.left => ("name", rect.left + 2.0),
                x if x >= rect.right => ("name end", rect.right - 2.0),
                _ => ("name middle", rect.centre().0),
            };
            self.text(anchor, (x, rect.centre().1), text);
        }
    }
}

#[test]
fn fifty_names_on_one_small_patch_all_find_room_of_their_own() {
    let frame = Rect { left: 0.0, top: 0.0, right: 780.0, bottom: 480.0 };
    let name = |at: u32| {
        let point = (300.0 + 9.0 * f64::from(at % 10), 200.0 + 7.0 * f64::from(at / 10));
        (point, format!("{at} 野迫川村"))
    };
    let names: Vec<_> = (0..50).map(name).collect();
    let spots = Room { frame, ring: 6.5, taken: &[], crowd: &[] }.place(&names);
    let rects: Vec<Rect> = spots.into_iter().map(|spot| spot.unwrap().rect).collect();
    for (at, &rect) in rects.iter().enumerate() {
        assert!(frame.holds(rect) && !names.iter().any(|name| rect.has(name.0)), "{rect:?}");
        assert!(!rects[..at].iter().any(|&other| rect.meets(other)), "{rect:?}");
    }
}
