//! Values across the periods: one unit's with their intervals, or several units' overlaid.

use super::Scene;
use super::plot::{Axis, Layer, Marker, Plot, Point, Symbol};
use crate::charts::bars::{raw_bar, smooth_bar};
use crate::charts::scale::Scale;
use crate::dataset::{Slice, UnitId};
use crate::hunt::marks::RowId;
use crate::text::catalogue::{card, screen as say};
use crate::text::line::Tone;
use crate::text::width::clip;
use crate::words;

/// The periods that fit in a plot `width` characters wide.
fn periods(scene: &Scene, slice: Slice, width: usize) -> Vec<Slice> {
    scene.analysis.slices_around(slice, (width / 6).clamp(2, 24))
}

/// An empty plot whose x is the index into `history`.
fn frame(scene: &Scene, history: &[Slice], heights: Vec<f64>, label: String, width: usize) -> Plot {
    let data = scene.data();
    let reference = scene.estimates.reference.filter(|_| data.indicator.is_standardised());
    let is_roomy = width / history.len() > 12;
    let name = |slice: Slice| match data.periods[slice.period as usize].years {
        Some(years) if !is_roomy && years.count() > 1 => {
            format!("{}-{:02}", years.first, years.last % 100)
        }
        _ => clip(data.period(slice), 12),
    };
    let ticks = history.iter().enumerate().map(|(at, &slice)| (at as f64, name(slice))).collect();
    let x = Axis::new(Scale::around([-0.4, history.len() as f64 - 0.6]), say::period());
    let y = Axis::new(Scale::around(heights.into_iter().chain(reference)), label);
    Plot::new(Axis { ticks: Some(ticks), ..x }, y, reference)
}

/// A missing period breaks the line.
fn connect(plot: &mut Plot, points: &[Option<Point>], tone: Tone) {
    points.split(Option::is_none).for_each(|run| plot.path(run.iter().flatten().copied(), tone));
}

/// For a plot `width` characters wide. `None` while its figures are on their way.
pub fn of_unit(scene: &Scene, unit: UnitId, width: usize) -> Option<Plot> {
    let (words, level) = (scene.words(), scene.analysis.level);
    let history = periods(scene, scene.estimates.slice, width);
    let rows = scene.analysis.values_of(unit, &history, scene.method)?;
    let series = [raw_bar, smooth_bar]
        .map(|bar| rows.iter().map(|row| bar(row.as_ref()?, level)).collect::<Vec<_>>());
    let ends = series.iter().flatten().flatten().flat_map(|&(_, (lower, upper))| [lower, upper]);
    let label = format!("{}, {}", words.raw, words.smooth);
    let mut plot = frame(scene, &history, ends.collect(), label, width);
    let nudge = 1.2 * history.len() as f64 / width.max(1) as f64;
    let looks = [
        (-nudge, Marker::Ring, Tone::Plain, words.raw),
        (nudge, Marker::Disc, Tone::Accent, words.smooth),
    ];
    for (bars, (shift, marker, tone, name)) in series.iter().zip(looks) {
        let placed =
            || bars.iter().enumerate().map(|(at, bar)| bar.map(|bar| (at as f64 + shift, bar)));
        let points: Vec<_> =
            placed().map(|bar| bar.map(|(x, (value, _))| (x, value.value))).collect();
        if marker == Marker::Disc {
            connect(&mut plot, &points, tone);
        }
        let intervals = placed().flatten().map(|(x, (_, interval))| (x, interval));
        plot.layers.push(Layer::Bars(intervals.collect(), tone));
        plot.scatter(points.into_iter().flatten(), marker, tone);
        plot.key(Symbol::Markers(vec![marker]), tone, name);
    }
    plot.key(Symbol::Bar, Tone::Plain, card::interval(words::coverage(level)));
    Some(plot)
}

/// The smoothed values of several rows' units, each drawn with its letter.
pub fn overlaid(scene: &Scene, series: &[(char, RowId)], width: usize) -> Option<Plot> {
    let history = periods(scene, scene.estimates.slice, width);
    let values = |&(_, (slice, unit)): &(char, RowId)| {
        let slices: Vec<Slice> =
            history.iter().map(|own| Slice { period: own.period, ..slice }).collect();
        let rows = scene.analysis.values_of(unit, &slices, scene.method)?.into_iter().enumerate();
        Some(rows.map(|(at, row)| Some((at as f64, row?.smooth_value()?))).collect::<Vec<_>>())
    };
    // All are asked for before any is missed.
    let all: Vec<_> = series.iter().map(values).collect();
    let all: Vec<_> = all.into_iter().collect::<Option<_>>()?;
    let heights = all.iter().flatten().flatten().map(|point| point.1).collect();
    let mut plot = frame(scene, &history, heights, scene.words().smooth.to_owned(), width);
    for (at, (points, &(letter, _))) in all.iter().zip(series).enumerate() {
        // Letters stand side by side, so that equal values do not hide one another.
        let shift = (at as f64 - 0.5 * (series.len() - 1) as f64) * 1.3 * history.len() as f64
            / width.max(1) as f64;
        let points: Vec<_> =
            points.iter().map(|point| point.map(|(x, y)| (x + shift, y))).collect();
        let tone = [Tone::Accent, Tone::Warning, Tone::Plain, Tone::Selected][at % 4];
        connect(&mut plot, &points, tone);
        plot.scatter(points.into_iter().flatten(), Marker::Letter(letter), tone);
    }
    Some(plot)
}
