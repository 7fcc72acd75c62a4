//! View 5: is it stable? The unit's trend, and its figures in each period.

use super::{computing, selected_name, title};
use crate::analysis::Estimate;
use crate::card::questions::Questions;
use crate::charts::trend;
use crate::dataset::Slice;
use crate::text::catalogue::{card, screen as say};
use crate::text::line::{Line, Tone, headers, table};
use crate::text::width::clip;
use crate::tui::draw::widgets::pane::Pane;
use crate::tui::draw::widgets::plot;
use crate::tui::model::state::State;
use crate::words;

/// The selected unit's figures in at most `most` periods; nothing if that is under two.
pub fn values(state: &State, width: usize, most: usize) -> Vec<Line> {
    if most.min(state.data().periods.len()) < 2 {
        return Vec::new();
    }
    let (words, level, has_intervals) = (state.words(), state.analysis.level, width >= 84);
    let interval = |interval: Option<(f64, f64)>| {
        Line::new(if has_intervals { words.interval(interval) } else { String::new() }, Tone::Faint)
    };
    let line = |(&slice, row): (&Slice, Option<Estimate>)| {
        let label = Line::new(
            clip(state.data().period(slice), 12),
            if slice == state.slice { Tone::Selected } else { Tone::Plain },
        );
        let figures = row.map(|row| {
            let counts =
                [words::events(row.events), words::size(row.size.get()), words.raw_of(&row)]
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
    let slices = state.analysis.slices_around(state.slice, most);
    let rows = state.analysis.rows_of(state.selected, &slices, state.method);
    let rows = rows.unwrap_or_else(|| vec![None; slices.len()]);
    table([header].into_iter().chain(slices.iter().zip(rows).map(line)).collect(), 1)
}

pub fn draw(state: &State, pane: &mut Pane) {
    pane.line(title(state, say::trend_title(selected_name(state)), pane.width()));
    if state.data().periods.len() < 2 {
        return pane.paragraph(&say::needs_periods(), Tone::Faint);
    }
    if state.data().indicator.is_standardised() {
        let reading = Questions::new(
            &state.analysis,
            state.estimates(),
            state.model.as_deref(),
            state.selected,
        )
        .course();
        let width = pane.width();
        pane.take_top(if width < 110 { 2 } else { 1 }).paragraph(&reading, Tone::Plain);
    }
    pane.footnote(values(state, pane.width(), pane.height().saturating_sub(24)));
    match trend::of_unit(&state.scene(), state.selected, pane.width(), true) {
        Some(chart) => plot::draw(&chart, pane),
        None => computing(0, pane),
    }
}
