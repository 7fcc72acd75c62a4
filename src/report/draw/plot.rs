//! A chart on two axes.

use svg::node::element::Path;

use super::labels::{Room, text_width};
use super::rect::Rect;
use super::{Svg, class, lines};
use crate::charts::plot::{Layer, Plot, Point, Stroke};
use crate::words;

/// Above the frame for the y axis's label, and below it for the ticks and the x axis's.
const ABOVE: f64 = 28.0;
const BELOW: f64 = 44.0;

struct Frame<'a> {
    plot: &'a Plot,
    rect: Rect,
}

pub fn draw(plot: &Plot, size: Point, title: &str) -> Svg {
    let ticks = plot.y.scale.ticks((size.1 / 36.0) as usize);
    let level = plot.level.map(|level| (level, words::reference(level)));
    let widest = ticks.iter().chain(&level).map(|tick| text_width(&tick.1)).fold(0.0, f64::max);
    let rect = Rect { left: widest + 9.0, top: ABOVE, right: size.0 - 2.0, bottom: size.1 - BELOW };
    let (frame, mut chart) = (Frame { plot, rect }, Svg::chart(size, title));
    frame.y_axis(&mut chart, ticks, level);
    frame.x_axis(&mut chart, size.0);
    plot.layers.iter().for_each(|layer| frame.layer(&mut chart, layer));
    frame.names(&mut chart);
    chart
}

pub fn stroke_class(stroke: Stroke) -> &'static str {
    match stroke {
        Stroke::Thin => "limit thin",
        Stroke::Thick => "limit thick",
        Stroke::Double => "limit double",
    }
}

impl Frame<'_> {
    fn place(&self, point: Point) -> Point {
        let (Rect { left, top, right, bottom }, (x, y)) = (self.rect, self.plot.place(point));
        // A limit may run far off the scale.
        (left + x * (right - left), bottom - y.clamp(-9.0, 9.0) * (bottom - top))
    }

    fn at_edge(&self, point: Point) -> Point {
        let (x, y) = self.place(point);
        (x, y.clamp(self.rect.top, self.rect.bottom))
    }

    fn y_axis(&self, chart: &mut Svg, ticks: Vec<(f64, String)>, level: Option<(f64, String)>) {
        let Rect { left, right, .. } = self.rect;
        let placed = |(value, label)| (self.place((self.plot.x.scale.min, value)).1, label);
        let level = level.map(placed);
        let mut ticks: Vec<_> = ticks.into_iter().map(placed).collect();
        ticks.retain(|tick| level.as_ref().is_none_or(|level| (tick.0 - level.0).abs() > 17.0));
        for (ticks, rule, text) in
            [(&ticks[..], "grid", "end"), (level.as_slice(), "level", "end bold")]
        {
            chart.path(rule, lines(ticks.iter().map(|&(y, _)| [(left, y), (right, y)])));
            ticks.iter().for_each(|(y, label)| chart.text(text, (left - 7.0, *y), label));
        }
        chart.text("bold", (1.0, 10.0), &self.plot.y.label);
    }

    fn x_axis(&self, chart: &mut Svg, width: f64) {
        let (Rect { left, right, bottom, .. }, axis) = (self.rect, &self.plot.x);
        let ticks = axis.ticks.clone().unwrap_or_else(|| axis.scale.ticks((width / 55.0) as usize));
        let ticks: Vec<_> =
            ticks.iter().map(|(value, label)| (self.place((*value, 0.0)).0, label)).collect();
        let marks = ticks.iter().map(|&(x, _)| [(x, bottom), (x, bottom + 4.0)]);
        chart.path("axis", lines(marks.chain([[(left, bottom), (right, bottom)]])));
        let mut free = 0.0;
        for (x, label) in ticks {
            let half = text_width(label) / 2.0;
            if x - half >= free && x + half <= width {
                chart.text("middle", (x, bottom + 14.0), label);
                free = x + half + 4.0;
            }
        }
        chart.text("middle bold", ((left + right) / 2.0, bottom + 34.0), &axis.label);
    }

    fn layer(&self, chart: &mut Svg, layer: &Layer) {
        let through = |points: &[Point]| lines([points.iter().map(|&point| self.place(point))]);
        match layer {
            Layer::Points(points, marker, tone) => {
                let scale = self.plot.y.scale;
                let (on, off): (Vec<Point>, Vec<_>) =
                    points.iter().partition(|point| scale.holds(point.1));
                chart.markers(on.into_iter().map(|point| self.place(point)), *marker, *tone);
                chart.arrows(off.into_iter().map(|p| (self.at_edge(p), p.1 > scale.max)), *tone);
            }
            Layer::Path(points, tone) => {
                chart.path(&format!("line {}", class(*tone)), through(points))
            }
            Layer::Limit(points, stroke, tone) => {
                let class = format!("{} {}", stroke_class(*stroke), class(*tone));
                chart.add(
                    self.rect
                        .window(1.0)
                        .add(Path::new().set("class", class).set("d", through(points))),
                );
            }
            Layer::Band(ends, tone) => {
                let lower = ends.iter().map(|&(x, (lower, _))| (x, lower));
                let upper = ends.iter().rev().map(|&(x, (_, upper))| (x, upper));
                chart.path(
                    &format!("band {}", class(*tone)),
                    lines([lower.chain(upper).map(|point| self.at_edge(point))]),
                );
            }
            Layer::Bars(bars, tone) => {
                let ends = |&(x, (lower, upper)): &(f64, Point)| {
                    [self.at_edge((x, lower)), self.at_edge((x, upper))]
                };
                chart.path(&format!("line {}", class(*tone)), lines(bars.iter().map(ends)));
            }
        }
    }

    fn names(&self, chart: &mut Svg) {
        let points = self.plot.layers.iter().flat_map(|layer| match layer {
            Layer::Points(points, ..) => &points[..],
            _ => &[],
        });
        let crowd: Vec<Point> = points.map(|&point| self.at_edge(point)).collect();
        let names: Vec<_> = self
            .plot
            .names
            .iter()
            .map(|name| (self.at_edge(name.point), name.text.clone()))
            .collect();
        chart.names(&names, &Room { frame: self.rect, ring: 6.5, taken: &[], crowd: &crowd });
    }
}
