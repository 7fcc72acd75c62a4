//! Error bars in the cells of a table. They are placed in per cent, so as to fill any cell.

use svg::node::element::{Circle, Line, Text};

use super::{Svg, class, round};
use crate::charts::bars::{Bar, Ruler};
use crate::text::line::Tone;
use crate::words;

/// The share of a cell, at each side, that is left for half a label.
const MARGIN: f64 = 0.1;
/// Labels that are nearer than this many characters would touch.
const LABEL: f64 = 4.5;

fn percent(share: f64) -> String {
    format!("{}%", round(100.0 * share))
}

fn share(ruler: Ruler, value: f64) -> f64 {
    MARGIN + (1.0 - 2.0 * MARGIN) * ruler.scale.fraction(value).clamp(0.0, 1.0)
}

/// For the head of the column, which is `ruler.cells` characters wide.
pub fn axis(ruler: Ruler) -> Svg {
    let mut cell = Svg::of_class("ruler");
    let reference = ruler.reference.map(|value| (value, words::reference(value), "middle bold"));
    let ticks = ruler.scale.ticks(ruler.cells / 4).into_iter();
    let mut taken: Vec<f64> = Vec::new();
    for (value, label, class) in reference.into_iter().chain(ticks.map(|t| (t.0, t.1, "middle"))) {
        let (x, room) = (share(ruler, value), LABEL.max(label.len() as f64 + 0.5));
        if taken.iter().all(|other| (x - other).abs() * ruler.cells as f64 >= room) {
            cell.add(Text::new(label).set("class", class).set("x", percent(x)).set("y", "80%"));
            taken.push(x);
        }
    }
    cell
}

/// The thin line is the interval and the disc the estimate. A ring is the raw value beside it.
pub fn bar(ruler: Ruler, bar: Bar, raw: Option<f64>, tone: Tone) -> Svg {
    let mut cell = Svg::of_class("bar");
    let x = |value| percent(share(ruler, value));
    let line = |class: String, [x1, x2]: [f64; 2], [y1, y2]: [&str; 2]| {
        let line = Line::new().set("class", class).set("x1", x(x1)).set("x2", x(x2));
        line.set("y1", y1).set("y2", y2)
    };
    let point = |class: String, value| {
        Circle::new().set("class", class).set("cx", x(value)).set("cy", "50%").set("r", 3)
    };
    if let Some(reference) = ruler.reference {
        cell.add(line("level".to_owned(), [reference; 2], ["0", "100%"]));
    }
    if let Some((_, (lower, upper))) = bar {
        cell.add(line(format!("line {}", class(tone)), [lower, upper], ["50%"; 2]));
    }
    if let Some(raw) = raw.filter(|&raw| ruler.scale.holds(raw)) {
        cell.add(point("hollow plain".to_owned(), raw));
    }
    if let Some((value, _)) = bar.filter(|bar| ruler.scale.holds(bar.0.value)) {
        let fill = if tone == Tone::Plain { "hollow" } else { "solid" };
        cell.add(point(format!("{fill} {}", class(tone)), value.value));
    }
    let values = || bar.into_iter().flat_map(|(_, ends)| [ends.0, ends.1]).chain(raw);
    for (is_past, sign, x) in [
        (values().any(|value| value < ruler.scale.min), "«", MARGIN / 2.0),
        (values().any(|value| value > ruler.scale.max), "»", 1.0 - MARGIN / 2.0),
    ] {
        if is_past {
            cell.add(Text::new(sign).set("class", "past").set("x", percent(x)).set("y", "50%"));
        }
    }
    cell
}
