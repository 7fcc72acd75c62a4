//! A chart on two axes.

use crate::charts::scale::Scale;
use crate::text::line::Tone;

pub type Point = (f64, f64);

/// More points than this are specks, since markers would cover one another.
pub const MOST_MARKERS: usize = 250;

pub struct Plot {
    pub x: Axis,
    pub y: Axis,
    /// The height of the reference line.
    pub level: Option<f64>,
    /// Later layers cover earlier ones. A point may lie off the scale.
    pub layers: Vec<Layer>,
    /// Later names matter more.
    pub names: Vec<Name>,
    pub legend: Vec<Key>,
}

pub struct Axis {
    pub scale: Scale,
    pub label: String,
    /// In place of round numbers.
    pub ticks: Option<Vec<(f64, String)>>,
}

pub enum Layer {
    Points(Vec<Point>, Marker, Tone),
    Path(Vec<Point>, Tone),
    /// A curve from left to right, which lies under the data.
    Limit(Vec<Point>, Stroke, Tone),
    /// Upright intervals.
    Bars(Vec<(f64, (f64, f64))>, Tone),
    /// The ground between the ends of intervals from left to right, which lies under the data.
    Band(Vec<(f64, (f64, f64))>, Tone),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Marker {
    /// As small as can be drawn.
    Speck,
    Dot,
    Ring,
    Disc,
    Up,
    Down,
    Letter(char),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stroke {
    Thin,
    Thick,
    Double,
}

pub struct Name {
    pub point: Point,
    pub text: String,
    /// The selected unit, as opposed to a marked one.
    pub is_selected: bool,
}

/// One entry of a legend.
pub struct Key {
    pub symbol: Symbol,
    pub tone: Tone,
    pub meaning: String,
}

pub enum Symbol {
    Markers(Vec<Marker>),
    Stroke(Stroke),
    Bar,
    Band,
    OffScale,
    /// The meaning is a remark of its own.
    None,
}

impl Axis {
    pub fn new(scale: Scale, label: impl Into<String>) -> Self {
        Self { scale, label: label.into(), ticks: None }
    }
}

impl Marker {
    /// Itself, or a speck in a plot of `crowd` points.
    pub fn among(self, crowd: usize) -> Self {
        if crowd > MOST_MARKERS { Self::Speck } else { self }
    }
}

impl Plot {
    pub fn new(x: Axis, y: Axis, level: Option<f64>) -> Self {
        Self { x, y, level, layers: Vec::new(), names: Vec::new(), legend: Vec::new() }
    }

    pub fn scatter(&mut self, points: impl IntoIterator<Item = Point>, marker: Marker, tone: Tone) {
        self.layers.push(Layer::Points(points.into_iter().collect(), marker, tone));
    }

    pub fn path(&mut self, points: impl IntoIterator<Item = Point>, tone: Tone) {
        self.layers.push(Layer::Path(points.into_iter().collect(), tone));
    }

    pub fn name(&mut self, point: Point, text: &str, is_selected: bool) {
        self.names.push(Name { point, text: text.to_owned(), is_selected });
    }

    pub fn key(&mut self, symbol: Symbol, tone: Tone, meaning: impl Into<String>) {
        self.legend.push(Key { symbol, tone, meaning: meaning.into() });
    }

    /// In the unit square, with y upward; outside it for a point off the scale.
    pub fn place(&self, (x, y): Point) -> Point {
        (self.x.scale.fraction(x), self.y.scale.fraction(y))
    }
}
