//! View 6: does the conclusion depend on the method?

use super::{computing, key, selected_name, title};
use crate::analysis::spread::{PriorVariances, prior_variances};
use crate::analysis::{Estimate, Method, Note, Scope, Smoother};
use crate::charts::bars::Ruler;
use crate::charts::bars::{raw_bar, smooth_bar};
use crate::charts::estimators::{self, Scatter};
use crate::charts::forest::{Forest, Tree};
use crate::charts::scale::{Scale, extent};
use crate::stats::compare::five_numbers;
use crate::text::catalogue::{card, screen as say};
use crate::text::line::{Line, Tone, flow, headers, paragraph, table};
use crate::text::number::{amount, count, or_unknown, stated};
use crate::text::width::clip;
use crate::tui::draw::widgets::pane::Pane;
use crate::tui::draw::widgets::plot;
use crate::tui::model::state::State;
use crate::words;

pub fn every_method(state: &State, pane: &mut Pane) {
    let data = state.data();
    pane.line(title(state, say::methods_title(selected_name(state)), pane.width()));
    let Some(own) = state.row() else {
        return pane.paragraph(&card::absent(), Tone::Warning);
    };
    let methods = state.method.alternatives(data);
    let all = state.analysis.each(methods.iter().map(|&method| (state.slice, method)));
    let Some(all) = all else { return computing(0, pane) };
    let rows: Vec<(Method, &Estimate)> = methods
        .into_iter()
        .zip(&all)
        .filter_map(|(method, estimates)| Some((method, estimates.of(state.selected)?)))
        .collect();

    bars(state, own, &rows, pane);
    let notes = Note::ALL
        .into_iter()
        .filter(|&note| rows.iter().any(|(_, row)| row.notes().any(|found| found == note)));
    pane.lines(flow(
        notes.map(|note| key(&format!(" {}", &note.name()[..1]), Tone::Warning, note.name())),
        pane.width(),
    ));
    pane.take_top(usize::from(pane.height() > 2));
    let Some(conclusion) = conclusion(state, &rows) else { return };
    pane.paragraph(&conclusion, Tone::Plain);
    if let Some(p) = own.p_peers.get() {
        pane.paragraph(&say::against_peers(stated("p", p)), Tone::Faint);
    }
    if pane.height() >= 12 && data.indicator.is_standardised() {
        pane.take_top(2);
        pane.line(Line::new(
            say::variances_title(state.method.by_groups().estimator.name()),
            Tone::Strong,
        ));
        variance_table(state, pane);
    }
}

/// The raw value, and below it the smoothed one under each method.
fn bars(state: &State, own: &Estimate, rows: &[(Method, &Estimate)], pane: &mut Pane) {
    let (data, words, level) = (state.data(), state.words(), state.analysis.level);
    let is_wide = pane.width() >= 100;
    let interval = |interval| {
        Line::new(
            if is_wide { format!(" {}", words.interval(interval)) } else { String::new() },
            Tone::Faint,
        )
    };
    let raw = vec![
        Line::from(format!(" {}", words.raw)),
        Line::default(),
        words.raw_of(own).into(),
        interval(own.raw_interval(level)),
    ];
    let mut trees =
        vec![Tree { cells: raw, bar: raw_bar(own, level), tone: Tone::Plain, raw: None }];
    for &(method, row) in rows {
        let (pointer, tone) =
            if method == state.method { (">", Tone::Selected) } else { (" ", Tone::Accent) };
        let scope = if method.is_hierarchical() {
            say::every_level()
        } else if method.estimator == Smoother::MOMENT {
            clip(&words::scope(data, method.scope), 10)
        } else {
            String::new()
        };
        let initials: String = row.notes().filter_map(|note| note.name().chars().next()).collect();
        let estimator = Line::new(pointer, tone).plain(method.estimator.name());
        let cells = vec![
            format!(" {scope}").into(),
            estimator,
            Line::new(words.value(row.smooth_value()), tone),
            interval(row.smooth_interval(level)),
            Line::new(initials, Tone::Warning),
        ];
        trees.push(Tree { cells, bar: smooth_bar(row, level), tone, raw: None });
    }
    let header =
        headers([format!(" {}", card::prior()), format!(" {}", say::estimator()), String::new()]);
    pane.lines(
        Forest { header, left: 2, trees, reference: state.estimates().reference }
            .lines(pane.width()),
    );
}

/// Whether the methods agree, in words. `None` if none gives an estimate.
fn conclusion(state: &State, rows: &[(Method, &Estimate)]) -> Option<String> {
    let (words, reference) = (state.words(), state.estimates().reference.unwrap_or_default());
    let (least, most) = extent(rows.iter().filter_map(|(_, row)| row.smooth_value()))?;
    let intervals: Vec<(f64, f64)> =
        rows.iter().filter_map(|(_, row)| row.smooth_interval(state.analysis.level)).collect();
    let above = intervals.iter().filter(|&&(lower, _)| lower > reference).count();
    let below = intervals.iter().filter(|&&(_, upper)| upper < reference).count();
    let reference = words::reference(reference);
    let agreement = match (above, below) {
        (0, 0) => say::all_hold(reference),
        _ if above == intervals.len() => say::all_above(reference),
        _ if below == intervals.len() => say::all_below(reference),
        _ => say::methods_disagree(above + below, intervals.len(), reference),
    };
    let range = say::ranges_from(words.value(Some(least)), words.value(Some(most)));
    Some(format!("{range} {agreement}"))
}

pub fn moment_against_mle(state: &State, pane: &mut Pane) {
    pane.line(title(state, say::scatter_title(), pane.width()));
    match estimators::scatter(&state.scene()) {
        None => computing(0, pane),
        Some(Scatter { plot: None, .. }) => pane.paragraph(&say::nothing_to_plot(), Tone::Faint),
        Some(Scatter { plot: Some(chart), note }) => {
            pane.footnote(paragraph(&note, Tone::Faint, pane.width()));
            plot::draw(&chart, pane);
        }
    }
}

pub fn variances(state: &State, pane: &mut Pane) {
    pane.line(title(
        state,
        say::variances_title(state.method.by_groups().estimator.name()),
        pane.width(),
    ));
    variance_table(state, pane);
}

fn variance_table(state: &State, pane: &mut Pane) {
    let scopes = prior_variances(&state.analysis, state.slice, state.method, state.selected);
    let Some(scopes) = scopes else { return computing(0, pane) };
    let show =
        |variance: Option<f64>| Line::from(or_unknown(variance, |variance| amount(variance, 1)));
    let name = |scope: Scope| Line::from(clip(&words::scope(state.data(), scope), 10));
    let row = |scope: &PriorVariances| {
        vec![
            name(scope.scope),
            count(scope.all.len()).into(),
            show(five_numbers(&scope.all).map(|numbers| numbers[2])),
            show(scope.own),
        ]
    };
    let header = headers([card::prior(), say::groups(), say::median(), say::own_group()]);
    let rows = table([header].into_iter().chain(scopes.iter().map(row)).collect(), 1);
    let scale = Scale::around_most(
        scopes.iter().flat_map(|scope| scope.all.iter().copied()),
        scopes.iter().filter_map(|scope| scope.own).chain([0.0]),
    );
    let ruler =
        Ruler { scale, cells: pane.width().saturating_sub(rows[0].width() + 2), reference: None };
    let plots = scopes.iter().map(|scope| {
        five_numbers(&scope.all)
            .map(|numbers| ruler.box_plot(numbers, scope.own, Tone::Accent))
            .unwrap_or_default()
    });
    pane.lines(
        rows.into_iter()
            .zip([ruler.labels()].into_iter().chain(plots))
            .map(|(row, plot)| row.plain("  ").join(plot)),
    );
    pane.take_top(1);
    pane.lines(flow(
        [
            key("▒█▒", Tone::Accent, say::quartiles()),
            key("◉", Tone::Selected, selected_name(state)),
        ],
        pane.width(),
    ));
    pane.paragraph(&say::variances_note(), Tone::Faint);
}
