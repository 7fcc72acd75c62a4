//! The entries of a legend. They are text of the page, so that they wrap.

use super::plot::stroke_class;
use super::{Svg, class, lines};
use crate::charts::plot::{Key, Marker, Symbol};
use crate::text::line::Tone;

pub const SWATCH: (f64, f64) = (26.0, 14.0);

pub struct Entry {
    pub swatch: Option<Svg>,
    pub meaning: String,
}

impl Entry {
    pub(super) fn drawn(meaning: &str, draw: impl FnOnce(&mut Svg)) -> Self {
        let mut swatch = Svg::of_class("swatch");
        svg::Node::assign(&mut swatch.element, "viewBox", (0, 0, SWATCH.0, SWATCH.1));
        draw(&mut swatch);
        Self { swatch: Some(swatch), meaning: meaning.to_owned() }
    }

    pub fn remark(meaning: &str) -> Self {
        Self { swatch: None, meaning: meaning.to_owned() }
    }

    pub fn marker(marker: Marker, tone: Tone, meaning: &str) -> Self {
        Self::of(&Key { symbol: Symbol::Markers(vec![marker]), tone, meaning: meaning.to_owned() })
    }

    pub fn of(Key { symbol, tone, meaning }: &Key) -> Self {
        let ((width, height), tone) = (SWATCH, *tone);
        match symbol {
            Symbol::None => Self::remark(meaning),
            Symbol::Markers(markers) => Self::drawn(meaning, |swatch| {
                for (at, &marker) in markers.iter().rev().enumerate() {
                    let tone = match marker {
                        Marker::Up => Tone::High,
                        Marker::Down => Tone::Low,
                        _ => tone,
                    };
                    swatch.markers([(width - 6.0 - 12.0 * at as f64, height / 2.0)], marker, tone);
                }
            }),
            Symbol::Stroke(stroke) => Self::drawn(meaning, |swatch| {
                let class = format!("{} {}", stroke_class(*stroke), class(tone));
                swatch.path(&class, lines([[(0.0, height / 2.0), (width, height / 2.0)]]));
            }),
            Symbol::Bar => Self::drawn(meaning, |swatch| {
                let ends = [(width - 6.0, 0.0), (width - 6.0, height)];
                swatch.path(&format!("line {}", class(tone)), lines([ends]));
            }),
            Symbol::Band => Self::drawn(meaning, |swatch| {
                let corners =
                    [(0.0, 1.0), (width, 1.0), (width, height - 1.0), (0.0, height - 1.0)];
                swatch.path(&format!("band {}", class(tone)), lines([corners]));
                swatch.path(
                    &format!("line {}", class(tone)),
                    lines([[(0.0, height / 2.0), (width, height / 2.0)]]),
                );
            }),
            Symbol::OffScale => {
                Self::drawn(meaning, |swatch| swatch.arrows([((width - 6.0, 2.0), true)], tone))
            }
        }
    }
}
