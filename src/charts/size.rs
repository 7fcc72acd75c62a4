//! Is it just small? The funnel, and three more plots against size.

use super::Scene;
use super::plot::{Axis, Layer, MOST_MARKERS, Marker, Plot, Point, Stroke, Symbol};
use crate::analysis::Estimate;
use crate::charts::scale::Scale;
use crate::stats::Level;
use crate::stats::funnel::Funnel;
use crate::text::catalogue::screen as say;
use crate::text::line::Tone;
use crate::text::number::fixed;
use crate::words;

/// The points along each limit.
const STEPS: usize = 96;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Funnel,
    Ratio,
    Difference,
    Precision,
}

impl Kind {
    pub const ALL: [Self; 4] = [Self::Funnel, Self::Ratio, Self::Difference, Self::Precision];

    pub fn title(self, scene: &Scene) -> String {
        match self {
            Self::Funnel => say::funnel_title(scene.words().raw),
            Self::Ratio | Self::Difference => say::shrinkage_title(),
            Self::Precision => say::precision_title(),
        }
    }

    fn height(self, row: &Estimate) -> Option<f64> {
        match self {
            Self::Funnel => row.raw_position(),
            Self::Ratio => Some(row.smooth_value()? / row.raw_value().filter(|&raw| raw > 0.0)?),
            Self::Difference => row.shrinkage(),
            Self::Precision => row.raw()?.se_rate(),
        }
    }

    /// The label of the y axis, and the height of the reference line.
    fn frame(self, scene: &Scene) -> (String, Option<f64>) {
        let (raw, smooth) = (scene.words().raw, scene.words().smooth);
        match self {
            Self::Funnel => (raw.to_owned(), scene.estimates.reference),
            Self::Ratio => (format!("{smooth} / {raw}"), Some(1.0)),
            Self::Difference => (format!("{}: {smooth} - {raw}", say::shrunk()), Some(0.0)),
            Self::Precision => (say::se_rate(), None),
        }
    }
}

fn point(row: &Estimate, height: Option<f64>) -> Option<Point> {
    row.size.get().filter(|&size| size > 0.0).zip(height)
}

/// `None` where no row has a point.
pub fn plot(scene: &Scene, kind: Kind) -> Option<Plot> {
    let place = |row: &Estimate| point(row, kind.height(row));
    let points: Vec<Point> = scene.rows().filter_map(place).collect();
    points.first()?;
    let (label, level) = kind.frame(scene);
    let point_of = |unit| scene.row(unit).and_then(place);
    let named = || scene.named.iter().copied().filter(|&unit| Some(unit) != scene.selected);
    let required = named().chain(scene.selected).filter_map(point_of).map(|point| point.1);
    let required = required.chain(level.or(Some(0.0)));
    let heights = points.iter().map(|point| point.1);
    let y = match kind {
        Kind::Funnel => Scale::around_most(heights, required),
        // Shrinkage is nil for the many large units, and it is the few small ones that matter.
        _ => Scale::around(heights.chain(required)),
    };
    let x = Scale::logarithmic(points.iter().map(|point| point.0));
    let x_label = say::logarithmic((scene.words().size)());
    let mut plot = Plot::new(Axis::new(x, x_label), Axis::new(y, label), level);
    match kind {
        Kind::Funnel if scene.data().indicator.is_standardised() => {
            with_limits(scene, points.len(), &mut plot)
        }
        Kind::Precision => both_precisions(scene, &points, &mut plot),
        _ => plot.scatter(points.iter().copied(), Marker::Dot.among(points.len()), Tone::Plain),
    }
    if points.iter().any(|point| !y.holds(point.1)) {
        plot.key(Symbol::OffScale, Tone::Plain, say::off_scale());
    }
    for unit in named().chain(scene.selected) {
        let is_selected = Some(unit) == scene.selected;
        match point_of(unit) {
            Some(point) => plot.name(point, scene.name(unit), is_selected),
            None if is_selected => {
                plot.key(Symbol::None, Tone::Warning, say::not_plotted(scene.name(unit)))
            }
            None => {}
        }
    }
    Some(plot)
}

/// The SMRs between the Poisson limits, and those that allow for the spread of the whole slice.
fn with_limits(scene: &Scene, crowd: usize, plot: &mut Plot) {
    let units: Vec<_> = scene.estimates.rows.iter().filter_map(Estimate::counts).collect();
    let (spread, alarm) = (Funnel::of(&units), Level::alarm());
    let mut limits = vec![
        (Funnel::POISSON, scene.analysis.level, Stroke::Thin),
        (Funnel::POISSON, alarm, Stroke::Thick),
    ];
    limits.extend((spread.sd > 0.0).then_some((spread, alarm, Stroke::Double)));
    for (funnel, level, stroke) in limits {
        let sizes = (0..=STEPS).map(|step| plot.x.scale.value_at(step as f64 / STEPS as f64));
        let ends = |size| {
            let (lower, upper) = funnel.limits(size, level);
            ((size, 100.0 * lower), (size, 100.0 * upper))
        };
        let (lower, upper) = sizes.map(ends).unzip();
        let (tone, meaning) = match stroke {
            Stroke::Double => (
                Tone::Warning,
                say::spread_limits(words::coverage(level), fixed(100.0 * spread.sd, 1)),
            ),
            _ => (Tone::Accent, say::limits(words::coverage(level))),
        };
        plot.layers.extend([lower, upper].map(|curve| Layer::Limit(curve, stroke, tone)));
        plot.key(Symbol::Stroke(stroke), tone, meaning);
    }
    // In a crowd half of the units may be flagged, so only those beyond every limit get a marker.
    let is_crowded = crowd > MOST_MARKERS;
    let stands_out = |row: &&Estimate| {
        row.is_flagged()
            && (!is_crowded || row.counts().is_some_and(|unit| spread.excludes(unit, alarm)))
    };
    let (outside, inside): (Vec<_>, Vec<_>) = scene.rows().partition(stands_out);
    for (rows, markers) in [
        (inside, [Marker::Dot.among(crowd); 3]),
        (outside, [Marker::Dot, Marker::Down, Marker::Up]),
    ] {
        for (tone, marker) in [Tone::Plain, Tone::Low, Tone::High].into_iter().zip(markers) {
            let rows = rows.iter().filter(|row| words::tone(row.verdict) == tone);
            plot.scatter(rows.filter_map(|row| point(row, row.raw_value())), marker, tone);
        }
    }
    let meaning = if is_crowded {
        say::outside_all()
    } else {
        say::outside_limits(words::coverage(scene.analysis.level))
    };
    plot.key(Symbol::Markers(vec![Marker::Up, Marker::Down]), Tone::Plain, meaning);
}

/// The smoothed values' SE rates under the raw ones.
fn both_precisions(scene: &Scene, raw: &[Point], plot: &mut Plot) {
    let [ring, disc] = [Marker::Ring, Marker::Disc].map(|marker| marker.among(raw.len()));
    let smooth = scene.rows().filter_map(|row| point(row, row.smooth()?.se_rate()));
    plot.scatter(smooth, disc, Tone::Accent);
    plot.scatter(raw.iter().copied(), ring, Tone::Plain);
    plot.key(Symbol::Markers(vec![ring]), Tone::Plain, say::upper_series(scene.words().raw));
    plot.key(Symbol::Markers(vec![disc]), Tone::Accent, say::lower_series(scene.words().smooth));
}
