//! Values across the periods: one unit's with their intervals, or several units' overlaid.

use super::Scene;
use super::plot::{Axis, Layer, Marker, Plot, Point, Stroke, Symbol};
use crate::analysis::Estimate;
use crate::charts::bars::{Bar, raw_bar, smooth_bar};
use crate::charts::scale::Scale;
use crate::dataset::{Slice, UnitId};
use crate::hunt::marks::RowId;
use crate::stats::Level;
use crate::text::catalogue::{card, screen as say};
use crate::text::line::Tone;
use crate::text::width::clip;
use crate::words;

/// The periods that fit in a plot `width` characters wide.
fn periods(scene: &Scene, slice: Slice, width: usize) -> Vec<Slice> {
    scene.analysis.slices_around(slice, (width / 2).clamp(2, 60))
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
    let every = (6 * history.len()).div_ceil(width.max(1));
    let ticks = history
        .iter()
        .enumerate()
        .step_by(every)
        .map(|(at, &slice)| (at as f64, name(slice)))
        .collect();
    let x = Axis::new(Scale::around([-0.4, history.len() as f64 - 0.6]), say::period());
    let y = Axis::new(Scale::around(heights.into_iter().chain(reference)), label);
    Plot::new(Axis { ticks: Some(ticks), ..x }, y, reference)
}

/// A missing period breaks the line.
fn connect(plot: &mut Plot, points: &[Option<Point>], tone: Tone) {
    points.split(Option::is_none).for_each(|run| plot.path(run.iter().flatten().copied(), tone));
}

/// For a plot `width` characters wide. `None` while its figures are on their way.
pub fn of_unit(scene: &Scene, unit: UnitId, width: usize, has_model: bool) -> Option<Plot> {
    let (words, level, slice) = (scene.words(), scene.analysis.level, scene.estimates.slice);
    let history = periods(scene, slice, width);
    let model = if has_model {
        scene.analysis.model(slice, scene.method)
    } else {
        Some(Default::default())
    };
    let (rows, model) = (scene.analysis.values_of(unit, &history, scene.method)?, model?);
    let of_period = |(at, slice): (usize, &Slice)| Some((at as f64, model.of(slice.period, unit)?));
    let modelled: Vec<_> = history.iter().enumerate().filter_map(of_period).collect();
    let band: Vec<_> = modelled.iter().map(|&(x, row)| (x, row.interval())).collect();
    let region: Vec<Point> =
        modelled.iter().map(|&(x, row)| (x, 100.0 * row.fitted.region)).collect();

    // Intervals that stand close together would hide the path.
    let has_bars = width / history.len() >= 6;
    let nudge = if has_bars { 1.2 * history.len() as f64 / width as f64 } else { 0.0 };
    let bars = |bar: fn(&Estimate, Level) -> Bar, shift: f64| -> Vec<_> {
        let placed = |(at, row): (usize, &Option<Estimate>)| {
            Some((at as f64 + shift, bar(row.as_ref()?, level)?))
        };
        rows.iter().enumerate().filter_map(placed).collect()
    };
    let mut series = vec![(bars(raw_bar, -nudge), Marker::Ring, Tone::Plain, words.raw)];
    if !scene.method.is_hierarchical() {
        series.insert(0, (bars(smooth_bar, nudge), Marker::Disc, Tone::Accent, words.smooth));
    }
    let heights = (series.iter().flat_map(|(bars, ..)| bars))
        .map(|&(_, (value, ends))| if has_bars { ends } else { (value.value, value.value) })
        .chain(band.iter().map(|&(_, ends)| ends))
        .flat_map(<[f64; 2]>::from)
        .chain(region.iter().map(|point| point.1));
    let mut plot = frame(scene, &history, heights.collect(), words.raw.to_owned(), width);
    if !band.is_empty() {
        plot.layers.push(Layer::Band(band, Tone::Accent));
        plot.layers.push(Layer::Limit(region, Stroke::Double, Tone::Warning));
        plot.path(modelled.iter().map(|&(x, row)| (x, row.value().value)), Tone::Accent);
    }
    for (bars, marker, tone, name) in series {
        let points = bars.iter().map(|&(x, (value, _))| (x, value.value));
        if modelled.is_empty() && marker == Marker::Disc {
            plot.path(points.clone(), tone);
        }
        if has_bars {
            plot.layers
                .push(Layer::Bars(bars.iter().map(|&(x, (_, ends))| (x, ends)).collect(), tone));
        }
        plot.scatter(points, marker, tone);
        plot.key(Symbol::Markers(vec![marker]), tone, name);
    }
    plot.legend.reverse();
    let interval = card::interval(words::coverage(level));
    if has_bars {
        plot.key(Symbol::Bar, Tone::Plain, &interval);
    }
    if !modelled.is_empty() {
        let meaning = format!("{} ({interval})", words::HIERARCHICAL.smooth);
        plot.key(Symbol::Band, Tone::Accent, meaning);
        plot.key(Symbol::Stroke(Stroke::Double), Tone::Warning, card::region());
    }
    Some(plot)
}

/// The smoothed values of several rows' units, each drawn with its letter.
pub fn overlaid(scene: &Scene, series: &[(char, RowId)], width: usize) -> Option<Plot> {
    let history = periods(scene, scene.estimates.slice, width / 3);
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
