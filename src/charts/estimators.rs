//! The moment estimates against those of maximum likelihood.

use super::Scene;
use super::plot::{Axis, Marker, Plot};
use super::scale::Scale;
use crate::analysis::{Method, Note, Smoother};
use crate::text::catalogue::screen as say;
use crate::text::line::Tone;
use crate::text::number::count;

pub struct Scatter {
    /// `None` without a point.
    pub plot: Option<Plot>,
    pub note: String,
}

/// `None` while its figures are on their way.
pub fn scatter(scene: &Scene) -> Option<Scatter> {
    let of = |estimator| (scene.estimates.slice, Method { estimator, ..scene.method });
    let both = scene.analysis.each([Smoother::MOMENT, Smoother::MLE].map(of))?;
    let point = |unit| both[0].of(unit)?.smooth_value().zip(both[1].of(unit)?.smooth_value());
    let points: Vec<(f64, f64)> = scene.rows().filter_map(|row| point(row.unit)).collect();
    let selected = scene.selected.and_then(|unit| Some((unit, point(unit)?)));
    let scale = Scale::around_most(
        points.iter().flat_map(|&(x, y)| [x, y]),
        selected.into_iter().flat_map(|(_, (x, y))| [x, y]),
    );
    let mut plot =
        Plot::new(Axis::new(scale, "EBSMR (moment)"), Axis::new(scale, "EBSMR (mle)"), None);
    plot.path([(scale.min, scale.min), (scale.max, scale.max)], Tone::Faint);
    plot.scatter(points.iter().copied(), Marker::Dot.among(points.len()), Tone::Accent);
    if let Some((unit, point)) = selected {
        plot.name(point, scene.name(unit), true);
    }
    let rows = scene.rows().filter_map(|row| both[1].of(row.unit));
    let pooled = rows.filter(|row| row.notes().any(|note| note == Note::Pooled)).count();
    Some(Scatter {
        plot: points.first().map(|_| plot),
        note: say::scatter_note(count(pooled), count(points.len())),
    })
}
