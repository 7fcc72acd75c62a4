//! The last variant of view 6: which method predicts this table best?

use super::{computing, title};
use crate::analysis::Method;
use crate::analysis::cross_validation::{CrossValidation, DRAWS, Score};
use crate::text::catalogue::{card, screen as say};
use crate::text::line::{Line, Tone, headers, paragraph, table};
use crate::text::number::{fixed, percent};
use crate::text::width::clip;
use crate::tui::draw::widgets::pane::Pane;
use crate::tui::model::state::State;
use crate::words;

const LONGEST_BAR: usize = 40;

pub fn draw(state: &State, pane: &mut Pane) {
    pane.line(title(state, say::cross_validation_title(), pane.width()));
    let cross_validation = CrossValidation::new(state.slice, state.method);
    let Some(standings) = state.analysis.ask(cross_validation) else {
        return computing(state.analysis.progress(cross_validation), pane);
    };
    let Some(worst) = standings.scores.last() else {
        return pane.paragraph(&say::nothing_to_plot(), Tone::Faint);
    };
    let coverage = words::coverage(state.analysis.level);
    let note = say::cross_validation_note(
        DRAWS,
        words::units(state.data().tier, standings.units),
        &coverage,
    );
    pane.footnote(paragraph(&note, Tone::Faint, pane.width()));
    let header = headers([
        format!(" {}", card::prior()),
        say::estimator(),
        say::error(),
        say::held(),
        String::new(),
    ]);
    let rows = table(
        [header]
            .into_iter()
            .chain(standings.scores.iter().map(|score| cells(state, score)))
            .collect(),
        2,
    );
    let room = pane.width().saturating_sub(rows[0].width() + 1).min(LONGEST_BAR);
    let bar = |score: &Score| {
        let length = (room as f64 * score.error / worst.error).round() as usize;
        Line::new("━".repeat(length), if score.is_worse { Tone::Faint } else { Tone::Accent })
    };
    let bars = [Line::default()].into_iter().chain(standings.scores.iter().map(bar));
    pane.lines(rows.into_iter().zip(bars).map(|(row, bar)| row.plain(" ").join(bar)));
}

fn cells(state: &State, score: &Score) -> Vec<Line> {
    let is_current = |method: Method| {
        method == state.method || method.is_hierarchical() && state.method.is_hierarchical()
    };
    let (pointer, tone) = if score.method.is_some_and(is_current) {
        (">", Tone::Selected)
    } else {
        (" ", Tone::Plain)
    };
    let (scope, estimator) = match score.method {
        None => (String::new(), state.words().raw),
        Some(method) if method.is_hierarchical() => (say::every_level(), method.estimator.name()),
        Some(method) => {
            (clip(&words::scope(state.data(), method.scope), 10), method.estimator.name())
        }
    };
    vec![
        Line::new(format!("{pointer}{scope}"), tone),
        Line::new(estimator, tone),
        Line::new(fixed(score.error, 1), Tone::Strong),
        score.coverage.map(percent).unwrap_or_default().into(),
        Line::new(if score.is_worse { " " } else { "=" }, Tone::Accent),
    ]
}
