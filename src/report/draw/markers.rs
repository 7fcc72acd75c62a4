//! Points. Their shapes and fills tell them apart without colour.

use svg::node::element::path::Data;

use super::{Svg, class, line, round};
use crate::charts::plot::{Marker, Point};
use crate::text::line::Tone;

impl Svg {
    pub(super) fn markers(
        &mut self,
        points: impl IntoIterator<Item = Point>,
        marker: Marker,
        tone: Tone,
    ) {
        let (tone, points) = (class(tone), points.into_iter());
        let circles = |radius| move |data, point| circle(data, point, radius);
        let triangles = |down: f64| {
            move |data, (x, y): Point| {
                let base = y - 2.8 * down;
                line(data, [(x, y + 4.6 * down), (x - 4.2, base), (x + 4.2, base)]).close()
            }
        };
        let (look, data) = match marker {
            // The round caps of a line of no length: a crowd in few bytes.
            Marker::Speck => {
                ("speck", points.fold(Data::new(), |d, point| line(d, [point]).close()))
            }
            Marker::Dot => ("dot", points.fold(Data::new(), circles(2.8))),
            Marker::Ring => ("hollow", points.fold(Data::new(), circles(3.4))),
            Marker::Disc => ("solid", points.fold(Data::new(), circles(3.6))),
            Marker::Up => ("solid", points.fold(Data::new(), triangles(-1.0))),
            Marker::Down => ("hollow", points.fold(Data::new(), triangles(1.0))),
            Marker::Letter(letter) => {
                let (class, letter) = (format!("letter middle {tone}"), letter.to_string());
                return points.for_each(|point| self.text(&class, point, &letter));
            }
        };
        self.path(&format!("{look} {tone}"), data);
    }

    /// Arrows at an edge, each with whether its point lies above.
    pub(super) fn arrows(&mut self, points: impl IntoIterator<Item = (Point, bool)>, tone: Tone) {
        let arrow = |data, ((x, y), is_above): (Point, bool)| {
            let back = if is_above { 4.0 } else { -4.0 };
            let head = line(data, [(x - 3.5, y + back), (x, y), (x + 3.5, y + back)]);
            line(head, [(x, y), (x, y + 2.5 * back)])
        };
        self.path(&format!("line {}", class(tone)), points.into_iter().fold(Data::new(), arrow));
    }
}

pub fn circle(data: Data, (x, y): Point, radius: f64) -> Data {
    let half = |way: f64| (round(radius), round(radius), 0, 1, 0, round(2.0 * way * radius), 0);
    line(data, [(x - radius, y)]).elliptical_arc_by(half(1.0)).elliptical_arc_by(half(-1.0))
}
