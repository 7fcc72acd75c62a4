//! The Shizuoka guide's radar chart: a spoke for each cause, and a ring at 100.

use std::f64::consts::TAU;

use svg::node::element::path::Data;

use super::markers::circle;
use super::{Svg, line, lines};
use crate::charts::causes::{Causes, Spoke};
use crate::charts::plot::{Marker, Point};
use crate::text::line::Tone;

const SIDE: f64 = 200.0;
const RADIUS: f64 = 78.0;

pub fn draw(causes: &Causes, title: &str) -> Svg {
    let (mut chart, rim) = (Svg::chart((SIDE, SIDE), title), causes.rim());
    let centre = (SIDE / 2.0, SIDE / 2.0);
    let along = |spoke: usize, radius: f64| {
        let (sin, cos) = (TAU * spoke as f64 / causes.spokes.len() as f64).sin_cos();
        (centre.0 + radius * sin, centre.1 - radius * cos)
    };
    let ring = |data, value: f64| circle(data, centre, RADIUS * value / rim);
    let rings = (1..=(rim / 50.0) as u32).map(|step| 50.0 * f64::from(step));
    chart.path("grid", rings.fold(Data::new(), ring));
    chart.path("grid", lines((0..causes.spokes.len()).map(|at| [centre, along(at, RADIUS)])));
    chart.path("level", ring(Data::new(), 100.0));

    let values = |value: fn(&Spoke) -> Option<f64>| causes.spokes.iter().map(value).enumerate();
    let smooth: Vec<Option<Point>> = values(|spoke| spoke.smooth)
        .map(|(at, value)| Some(along(at, RADIUS * value?.min(rim) / rim)))
        .collect();
    if smooth.iter().all(Option::is_some) {
        chart.path("area accent", line(Data::new(), smooth.iter().flatten().copied()).close());
    } else {
        // A cause without a value breaks the outline.
        let sides = smooth.iter().zip(smooth.iter().cycle().skip(1));
        chart.path("line accent", lines(sides.filter_map(|(&from, &to)| Some([from?, to?]))));
    }
    let inside = |value| {
        values(value).filter_map(|(at, value)| {
            Some(along(at, RADIUS * value.filter(|&value| value <= rim)? / rim))
        })
    };
    chart.markers(inside(|spoke| spoke.raw), Marker::Ring, Tone::Plain);
    chart.markers(inside(|spoke| spoke.smooth), Marker::Disc, Tone::Accent);
    for (at, spoke) in causes.spokes.iter().enumerate() {
        let is_past = [spoke.raw, spoke.smooth].into_iter().flatten().any(|value| value > rim);
        let letter = format!("{}{}", spoke.letter, if is_past { "»" } else { "" });
        chart.text("middle bold", along(at, RADIUS + 12.0), &letter);
    }
    chart
}
