//! The descriptions in `charts`, as inline SVG. Colours and strokes are in the style sheet.

pub mod bars;
mod insets;
mod labels;
pub mod legend;
pub mod map;
mod markers;
pub mod plot;
pub mod radar;
mod rect;
pub mod standalone;

use std::fmt;

use askama::filters::HtmlSafe;
use svg::Node;
use svg::node::element::path::Data;
use svg::node::element::{Element, Path, Text};

use crate::charts::plot::Point;
use crate::text::line::Tone;

/// The width of the page's text. A chart's unit is a sixteenth of the page's `rem`.
pub const PAGE: f64 = 832.0;

/// The only markup that a template takes unescaped. The svg crate escapes text and the values of
/// attributes, though not names, comments or blobs, so nothing from the data goes into those.
pub struct Svg {
    element: Element,
    /// Of a chart.
    size: Point,
}

impl Svg {
    /// Scales with the page. `title` is what a screen reader says of it.
    fn chart((width, height): Point, title: &str) -> Self {
        let mut chart = Self { size: (width, height), ..Self::of_class("chart") };
        chart.element.assign("viewBox", (0, 0, round(width), round(height)));
        chart.element.assign("role", "img");
        chart.element.assign("aria-label", title);
        chart
    }

    fn of_class(class: &str) -> Self {
        let mut element = Element::new("svg");
        element.assign("class", class);
        Self { element, size: (0.0, 0.0) }
    }

    fn add(&mut self, node: impl Node) {
        self.element.append(node);
    }

    /// An empty path is left out.
    fn path(&mut self, class: &str, data: Data) {
        if !data.is_empty() {
            self.add(Path::new().set("class", class).set("d", data));
        }
    }

    /// `y` is the middle of the line.
    fn text(&mut self, class: &str, (x, y): Point, text: &str) {
        self.add(Text::new(text).set("class", class).set("x", round(x)).set("y", round(y + 4.3)));
    }
}

impl fmt::Display for Svg {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.element.fmt(formatter)
    }
}

impl HtmlSafe for Svg {}

pub fn class(tone: Tone) -> &'static str {
    match tone {
        Tone::Plain | Tone::Class(_) | Tone::OnClass(_) => "plain",
        Tone::Strong | Tone::Selected | Tone::Match => "strong",
        Tone::Faint => "faint",
        Tone::Accent => "accent",
        Tone::High | Tone::BoldHigh => "high",
        Tone::Low | Tone::BoldLow => "low",
        Tone::Warning => "warning",
    }
}

/// Finer than can be seen, and short to write.
fn round(value: f64) -> f32 {
    ((10.0 * value).round() / 10.0) as f32
}

/// `data`, and then a line through `points`.
fn line(data: Data, points: impl IntoIterator<Item = Point>) -> Data {
    points.into_iter().enumerate().fold(data, |data, (at, (x, y))| match at {
        0 => data.move_to((round(x), round(y))),
        _ => data.line_to((round(x), round(y))),
    })
}

fn lines<L: IntoIterator<Item = Point>>(all: impl IntoIterator<Item = L>) -> Data {
    all.into_iter().fold(Data::new(), line)
}

#[test]
fn markup_in_a_text_or_a_title_stays_text() {
    let mut chart = Svg::chart((10.0, 10.0), "\"><b>");
    chart.text("name", (0.0, 0.0), "</text><i>&amp;");
    let written = chart.to_string();
    assert!(written.contains("aria-label=\"&quot;&gt;&lt;b&gt;\""), "{written}");
    assert!(written.contains("&lt;/text&gt;&lt;i&gt;&amp;amp;"), "{written}");
}
