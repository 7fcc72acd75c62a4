//! Boxes on a chart, with y downward.

use svg::Node;
use svg::node::element::SVG;

use super::round;
use crate::charts::plot::Point;

#[derive(Clone, Copy, Debug)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rect {
    pub fn around((x, y): Point, (width, height): Point) -> Self {
        let (left, top) = (x - width / 2.0, y - height / 2.0);
        Self { left, top, right: left + width, bottom: top + height }
    }

    pub fn size(self) -> Point {
        (self.right - self.left, self.bottom - self.top)
    }

    /// Cuts off what lies outside, and multiplies coordinates by `scale`. Unlike a clip path, it
    /// needs no id that is unique in the page.
    pub fn window(self, scale: f64) -> SVG {
        let sides = [self.left, self.top, self.size().0, self.size().1];
        let [x, y, width, height] = sides.map(round);
        let mut window =
            SVG::new().set("x", x).set("y", y).set("width", width).set("height", height);
        // HTML needs no namespace.
        window.get_attributes_mut().map(|attributes| attributes.remove("xmlns"));
        window.set("viewBox", Vec::from(sides.map(|side| round(scale * side))))
    }

    pub fn centre(self) -> Point {
        ((self.left + self.right) / 2.0, (self.top + self.bottom) / 2.0)
    }

    pub fn nearest(self, (x, y): Point) -> Point {
        (x.clamp(self.left, self.right), y.clamp(self.top, self.bottom))
    }

    pub fn has(self, point: Point) -> bool {
        self.nearest(point) == point
    }

    pub fn holds(self, other: Self) -> bool {
        self.has((other.left, other.top)) && self.has((other.right, other.bottom))
    }

    pub fn meets(self, other: Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }

    /// A line from outside that enters a box crosses one of its diagonals, or ends close to its side.
    pub fn is_crossed_by(self, line: [Point; 2]) -> bool {
        cross([(self.left, self.top), (self.right, self.bottom)], line)
            || cross([(self.left, self.bottom), (self.right, self.top)], line)
    }
}

/// Whether two lines cross.
pub fn cross(first: [Point; 2], second: [Point; 2]) -> bool {
    let parts = |[a, b]: [Point; 2], ends: [Point; 2]| {
        let [p, q] = ends.map(|end| (b.0 - a.0) * (end.1 - a.1) - (b.1 - a.1) * (end.0 - a.0));
        p * q < 0.0
    };
    parts(first, second) && parts(second, first)
}
