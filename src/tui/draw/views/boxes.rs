//! The second variant of view 5: the spread of a prefecture's municipalities in each period.

use super::{computing, key, region_name, selected_name, title};
use crate::analysis::spread::{Comparison, Series, compare_estimators};
use crate::charts::bars::Ruler;
use crate::charts::scale::Scale;
use crate::stats::compare::FTest;
use crate::text::catalogue::screen as say;
use crate::text::line::{Line, Tone, flow, table};
use crate::text::number::{self, stated};
use crate::text::width::clip;
use crate::tui::draw::widgets::pane::Pane;
use crate::tui::model::state::State;

pub fn draw(state: &State, pane: &mut Pane) {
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
        |row| {
            state.kept().has(row.unit)
                && (prefecture.is_none() || data.place(row.place).prefecture == prefecture)
        },
        (pane.height().saturating_sub(1) / (3 + spacing)).clamp(1, 12),
    );
    let Some(periods) = periods else { return computing(0, pane) };
    let names = table(periods.iter().flat_map(|period| names(state, period)).collect(), 2);
    let tests: Vec<Line> = periods.iter().flat_map(|period| tests(period, is_wide)).collect();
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

/// For each series, the period (once) and the estimator.
fn names(state: &State, period: &Comparison) -> Vec<Vec<Line>> {
    let tone = if period.slice == state.slice { Tone::Selected } else { Tone::Plain };
    let cells = |series: &Series| {
        let (label, name) = match series.estimator {
            None => (clip(state.data().period(period.slice), 9), state.words().raw),
            Some(estimator) if period.series.len() > 2 => (String::new(), estimator.name()),
            Some(_) => (String::new(), state.words().smooth),
        };
        vec![Line::new(label, tone), Line::new(name, Tone::Faint)]
    };
    period.series.iter().map(cells).collect()
}

/// ANOVA beside the raw values, and Levene's test beside each of the others.
fn tests(period: &Comparison, is_wide: bool) -> impl Iterator<Item = Line> {
    let describe = move |name: &str, letter: &str, test: FTest| {
        let p = stated("p", test.p_value);
        let statistic = number::fixed(test.statistic, 3);
        if is_wide { format!("{name} {letter} = {statistic}, {p}") } else { format!("{name} {p}") }
    };
    period.series.iter().map(move |series| {
        let text = match series.estimator {
            None => period.anova.map(|test| describe("ANOVA ", "F", test)),
            Some(_) => series.levene.map(|test| describe("Levene", "W", test)),
        };
        text.unwrap_or_default().into()
    })
}
