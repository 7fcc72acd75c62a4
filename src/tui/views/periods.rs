//! View 5: is it stable? The unit's trend, and the spread of its prefecture in each period.

use super::{key, region_name, selected_name, title};
use crate::analysis::Estimate;
use crate::analysis::spread::{Comparison, compare_estimators};
use crate::report::bars::Ruler;
use crate::report::card::{raw_bar, smooth_bar};
use crate::report::scale::Scale;
use crate::report::words;
use crate::stats::compare::FTest;
use crate::text::catalogue::{card, screen as say};
use crate::text::line::{Line, Tone, flow, headers, table};
use crate::text::number::{self, stated};
use crate::text::width::clip;
use crate::tui::State;
use crate::tui::widgets::Pane;
use crate::tui::widgets::plot::{Axis, Plot};

pub fn draw(state: &State, pane: &mut Pane) {
    if state.variant() == 0 { trend(state, pane) } else { boxes(state, pane) }
}

/// The selected unit's figures in at most `most` periods; nothing if that is under two.
pub fn values(state: &State, width: usize, most: usize) -> Vec<Line> {
    if most.min(state.data().periods.len()) < 2 {
        return Vec::new();
    }
    let (words, level, has_intervals) = (state.words(), state.analysis.level, width >= 84);
    let interval = |interval: Option<(f64, f64)>| {
        Line::new(if has_intervals { words.interval(interval) } else { String::new() }, Tone::Faint)
    };
    let line = |period: &std::sync::Arc<crate::analysis::Estimates>| {
        let label = Line::new(
            clip(state.data().period(period.slice), 12),
            if period.slice == state.slice { Tone::Selected } else { Tone::Plain },
        );
        let figures = period.of(state.selected).map(|row| {
            let counts = [
                words::events(row.events.get()),
                words::size(row.size.get()),
                words.value(row.raw_value()),
            ]
            .map(Line::from);
            let rest = [
                interval(row.raw_interval(level)),
                Line::new(words.value(row.smooth_value()), Tone::Accent),
                interval(row.smooth_interval(level)),
                words::flag(row.verdict),
            ];
            counts.into_iter().chain(rest)
        });
        [label].into_iter().chain(figures.into_iter().flatten()).collect()
    };
    let range =
        || if has_intervals { card::interval(words::coverage(level)) } else { String::new() };
    let header = headers([
        say::period(),
        (words.events)(),
        (words.size_short)(),
        words.raw.to_owned(),
        range(),
        words.smooth.to_owned(),
        range(),
    ]);
    table(
        [header]
            .into_iter()
            .chain(state.analysis.history(state.slice, state.method, most).iter().map(line))
            .collect(),
        1,
    )
}

fn trend(state: &State, pane: &mut Pane) {
    let (data, words, level) = (state.data(), state.words(), state.analysis.level);
    pane.line(title(state, say::trend_title(selected_name(state)), pane.width()));
    if data.periods.len() < 2 {
        return pane.paragraph(&say::needs_periods(), Tone::Faint);
    }
    let history =
        state.analysis.history(state.slice, state.method, (pane.width() / 6).clamp(2, 24));
    let rows: Vec<Option<&Estimate>> =
        history.iter().map(|period| period.of(state.selected)).collect();
    let series = [raw_bar, smooth_bar]
        .map(|bar| rows.iter().map(|row| bar((*row)?, level)).collect::<Vec<_>>());
    let ends = series.iter().flatten().flatten().flat_map(|&(_, (lower, upper))| [lower, upper]);
    // A fertility rate has no standard that holds across periods.
    let reference = state
        .estimates()
        .reference
        .filter(|_| data.indicator == crate::dataset::Indicator::Mortality);
    let is_roomy = pane.width() / history.len() > 12;
    let label = |slice: crate::dataset::Slice| match data.periods[slice.period as usize].years {
        Some(years) if !is_roomy && years.count() > 1 => {
            format!("{}-{:02}", years.first, years.last % 100)
        }
        _ => clip(data.period(slice), 12),
    };
    let ticks =
        history.iter().enumerate().map(|(at, period)| (at as f64, label(period.slice))).collect();
    let x = Axis {
        ticks: Some(ticks),
        ..Axis::new(Scale::around([-0.4, history.len() as f64 - 0.6]), say::period())
    };
    let mut plot = Plot::new(
        x,
        Axis::new(Scale::around(ends.chain(reference)), format!("{}, {}", words.raw, words.smooth)),
        reference,
    );
    let nudge = 1.2 * history.len() as f64 / pane.width() as f64;
    for (bars, (shift, glyph, tone)) in
        series.iter().zip([(-nudge, '○', Tone::Plain), (nudge, '●', Tone::Accent)])
    {
        let points: Vec<_> = bars
            .iter()
            .enumerate()
            .map(|(at, bar)| bar.map(|(value, _)| (at as f64 + shift, value.value)))
            .collect();
        for run in points.split(Option::is_none).filter(|_| tone == Tone::Accent) {
            plot.path(run.iter().flatten().copied(), tone);
        }
        points
            .iter()
            .zip(bars)
            .filter_map(|(point, bar)| point.zip(*bar))
            .for_each(|((x, _), (_, interval))| plot.bar(x, interval, tone));
        plot.scatter(points.into_iter().flatten(), glyph, tone, 0);
    }
    pane.footnote(values(state, pane.width(), pane.height().saturating_sub(24)));
    pane.footnote(flow(
        [
            key("○", Tone::Plain, words.raw),
            key("●", Tone::Accent, words.smooth),
            key("│", Tone::Plain, card::interval(words::coverage(level))),
        ],
        pane.width(),
    ));
    plot.render(pane);
}

fn boxes(state: &State, pane: &mut Pane) {
    let (data, prefecture) = (state.data(), state.prefecture());
    pane.line(title(state, say::boxes_title(region_name(state, prefecture)), pane.width()));
    let is_wide = pane.width() >= 100;
    let note = if is_wide {
        say::tests_note(state.words().raw)
    } else {
        say::levene_note(state.words().raw)
    };
    let legend = [
        key("▒█▒", Tone::Plain, say::quartiles()),
        key("◉", Tone::Selected, selected_name(state)),
        Line::new(note, Tone::Faint),
    ];
    pane.footnote(flow(legend, pane.width()));
    let spacing = usize::from(pane.height() > 4 * data.periods.len().min(8));
    let periods = compare_estimators(
        &state.analysis,
        state.slice,
        state.method,
        prefecture,
        (pane.height().saturating_sub(1) / (3 + spacing)).clamp(1, 12),
    );
    let test = |name: &str, letter: &str, test: Option<FTest>| match test {
        Some(test) if is_wide => format!(
            "{name} {letter} = {}, {}",
            number::fixed(test.statistic, 3),
            stated("p", test.p_value)
        ),
        Some(test) => format!("{name} {}", stated("p", test.p_value)),
        None => String::new(),
    };
    let labels = |period: &Comparison| -> Vec<Vec<Line>> {
        let tone = if period.slice == state.slice { Tone::Selected } else { Tone::Plain };
        let cells = |(at, series): (usize, &crate::analysis::spread::Series)| {
            let name = series.estimator.map_or(state.words().raw, |estimator| {
                if period.series.len() > 2 { estimator.name() } else { state.words().smooth }
            });
            let result = if at == 0 {
                test("ANOVA ", "F", period.anova)
            } else {
                test("Levene", "W", series.levene)
            };
            vec![
                Line::new(
                    if at == 0 { clip(data.period(period.slice), 9) } else { String::new() },
                    tone,
                ),
                Line::new(name, Tone::Faint),
                result.into(),
            ]
        };
        period.series.iter().enumerate().map(cells).collect()
    };
    let mut rows: Vec<Vec<Line>> = periods.iter().flat_map(labels).collect();
    let tests: Vec<Line> = rows.iter_mut().filter_map(Vec::pop).collect();
    let names = table(rows, 2);
    let margin = names.first().map_or(0, Line::width) + 1;
    let cells =
        pane.width().saturating_sub(margin + 1 + tests.iter().map(Line::width).max().unwrap_or(0));
    let all = || periods.iter().flat_map(|period| &period.series);
    let scale = Scale::around_most(
        all().flat_map(|series| series.values.iter().copied()),
        state.estimates().reference,
    );
    let ruler = Ruler { scale, cells, reference: state.estimates().reference };

    pane.line(Line::default().pad(margin).join(ruler.labels()));
    for (at, ((name, test), series)) in names.into_iter().zip(tests).zip(all()).enumerate() {
        pane.take_top(if at > 0 && series.estimator.is_none() { spacing } else { 0 });
        let tone = if series.estimator.is_some() { Tone::Accent } else { Tone::Plain };
        let plot = series
            .five_numbers
            .map(|numbers| ruler.box_plot(numbers, series.of(state.selected), tone));
        pane.line(
            name.pad(margin).join(plot.unwrap_or_default()).pad(margin + cells + 1).join(test),
        );
    }
}
