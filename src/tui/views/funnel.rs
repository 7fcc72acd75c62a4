//! View 3: is it just small? Four plots against size.

use super::{key, selected_name, title};
use crate::analysis::{Estimate, Value};
use crate::dataset::Indicator;
use crate::report::scale::Scale;
use crate::report::words;
use crate::stats::{Level, poisson};
use crate::text::catalogue::screen as say;
use crate::text::line::{Line, Tone, flow};
use crate::tui::State;
use crate::tui::widgets::Pane;
use crate::tui::widgets::plot::{Axis, MOST_MARKS, Plot, Point};

pub const VARIANTS: usize = 4;

type Measure = fn(&Estimate) -> Option<f64>;

fn se_rate(value: Option<Value>) -> Option<f64> {
    value.filter(|value| value.value > 0.0).map(|value| 100.0 * value.se / value.value)
}

fn point(row: &Estimate, measure: Measure) -> Option<Point> {
    Some((row.size.get().filter(|&size| size > 0.0)?, measure(row)?))
}

pub fn draw(state: &State, pane: &mut Pane) {
    let (words, rows) = (state.words(), &state.estimates().rows);
    let (raw, smooth) = (words.raw, words.smooth);
    let (heading, label, level, measure): (String, String, Option<f64>, Measure) =
        match state.variant() {
            0 => (
                say::funnel_title(raw),
                raw.to_owned(),
                state.estimates().reference,
                Estimate::raw_value,
            ),
            1 => (say::shrinkage_title(), format!("{smooth} / {raw}"), Some(1.0), |row| {
                Some(row.smooth_value()? / row.raw_value().filter(|&raw| raw > 0.0)?)
            }),
            2 => (say::shrinkage_title(), format!("{raw} - {smooth}"), Some(0.0), |row| {
                row.shrinkage().map(|shift| -shift)
            }),
            _ => (say::precision_title(), say::se_rate(), None, |row| se_rate(row.raw())),
        };
    pane.line(title(state, heading, pane.width()));
    let points: Vec<Point> = rows.iter().filter_map(|row| point(row, measure)).collect();
    if points.is_empty() {
        return pane.paragraph(&say::nothing_to_plot(), Tone::Faint);
    }
    let selected = state.row().and_then(|row| point(row, measure));
    let required = selected.map(|point| point.1).into_iter().chain(level.or(Some(0.0)));
    let heights = points.iter().map(|point| point.1);
    // Shrinkage is nil for the many large units, and it is the few small ones that matter.
    let y = if state.variant() == 0 {
        Scale::around_most(heights, required)
    } else {
        Scale::around(heights.chain(required))
    };
    let x = Axis::new(
        Scale::logarithmic(points.iter().map(|point| point.0)),
        say::logarithmic((words.size)()),
    );
    let mut legend = Vec::new();
    let mut plot = Plot::new(x, Axis::new(y, label), level);

    if state.variant() == 0 && state.data().indicator == Indicator::Mortality {
        let significance = state.analysis.level.significance();
        let tone = |row: &Estimate| match row.p_value.get().zip(row.excess()) {
            Some((p, excess)) if p < significance => {
                if excess > 0.0 {
                    Tone::High
                } else {
                    Tone::Low
                }
            }
            _ => Tone::Plain,
        };
        for (wanted, glyph) in [(Tone::Plain, '•'), (Tone::Low, '▽'), (Tone::High, '▲')] {
            plot.scatter(
                rows.iter().filter(|row| tone(row) == wanted).filter_map(|row| point(row, measure)),
                glyph,
                wanted,
                points.len(),
            );
        }
        for (level, glyph) in [(state.analysis.level, '─'), (Level::alarm(), '━')] {
            plot.curve(
                move |expected| 100.0 * poisson::funnel_limits(expected, level).0 / expected,
                glyph,
                Tone::Accent,
            );
            plot.curve(
                move |expected| 100.0 * poisson::funnel_limits(expected, level).1 / expected,
                glyph,
                Tone::Accent,
            );
            legend.push(key(
                &glyph.to_string().repeat(2),
                Tone::Accent,
                say::limits(words::coverage(level)),
            ));
        }
        legend.extend(
            (points.len() <= MOST_MARKS).then(|| key("▲▽", Tone::Plain, say::outside_limits())),
        );
    } else if state.variant() == 3 {
        plot.scatter(
            rows.iter().filter_map(|row| point(row, |row| se_rate(row.smooth()))),
            '●',
            Tone::Accent,
            points.len(),
        );
        plot.scatter(points.iter().copied(), '○', Tone::Plain, points.len());
        let glyphs = if points.len() > MOST_MARKS { ["⠢⠄", "⠢⠄"] } else { ["○", "●"] };
        legend.extend([
            key(glyphs[0], Tone::Plain, say::upper_series(raw)),
            key(glyphs[1], Tone::Accent, say::lower_series(smooth)),
        ]);
    } else {
        plot.scatter(points.iter().copied(), '•', Tone::Plain, points.len());
    }
    if points.iter().any(|point| !y.holds(point.1)) {
        legend.push(key("↑↓", Tone::Plain, say::off_scale()));
    }
    match selected {
        Some(point) => plot.select(point, selected_name(state)),
        None => legend.push(Line::new(say::not_plotted(selected_name(state)), Tone::Warning)),
    }
    pane.footnote(flow(legend, pane.width()));
    plot.render(pane);
}
