//! View 2: which small units deserve a look?

use super::{computing, title};
use crate::analysis::Estimate;
use crate::analysis::outliers::{FEW_EVENTS, Sweep, check_extremes};
use crate::dataset::{Slice, UnitId, prefectures};
use crate::hunt::ranking::{Column, Rank};
use crate::stats::hierarchy::Change;
use crate::text::catalogue::{card, screen as say};
use crate::text::line::{Line, Tone, flow, paragraph};
use crate::text::number::{self, count, or_unknown};
use crate::text::width::width;
use crate::tui::draw::widgets::list::marked_name;
use crate::tui::draw::widgets::pane::Pane;
use crate::tui::draw::widgets::scrolled;
use crate::tui::model::state::{Mode, State};
use crate::words;

/// Hirako's check says nothing with fewer rows at either end.
const LEAST_EXTREMES: usize = 5;

pub fn draw(state: &State, pane: &mut Pane) {
    let ranking = &state.outliers;
    pane.line(Line::from(" ".to_owned()).join(title(state, heading(state), pane.width() - 2)));
    if !ranking.is_ready() {
        pane.take_left(1);
        return computing(
            state.analysis.progress(Sweep { period: state.slice.period, method: state.method }),
            pane,
        );
    }
    let notes = match state.mode {
        Mode::Sort => sorts(state, pane.width() - 1),
        _ => paragraph(&footnote(state), Tone::Faint, pane.width() - 1),
    };
    pane.footnote(notes.into_iter().map(|line| Line::default().pad(1).join(line)).collect());
    let layout = layout(state, pane.width());
    let sorted = state.sort_column();
    pane.line(join(&layout, |column, _| {
        Line::new(header(state, column), if column == sorted { Tone::Match } else { Tone::Faint })
    }));

    // The last line is kept for the selected unit, in case it is out of sight.
    let rows = pane.height().saturating_sub(1);
    state.viewport.page.set(rows);
    let cursor = ranking.position(state.slice, state.selected);
    let top = scrolled(&ranking.top, cursor.filter(|_| ranking.follows), ranking.rows.len(), rows);
    let is_visible = cursor.is_some_and(|at| (top..top + rows).contains(&at));
    let line = |rank: Rank, is_selected: bool| {
        join(&layout, |column, cells| cell(state, rank, column, cells, is_selected))
    };
    if let Some(rank) =
        ranking.candidates.rank_of(state.slice, state.selected).filter(|_| !is_visible)
    {
        pane.take_bottom(1).row(line(rank, true), true);
    }
    if ranking.rows.is_empty() {
        pane.line(Line::new(format!("  {}", say::none_listed()), Tone::Faint));
    }
    for (at, &rank) in ranking.rows.iter().enumerate().skip(top).take(rows) {
        pane.row(line(rank, Some(at) == cursor), Some(at) == cursor);
    }
}

fn sort_name(state: &State, column: Column) -> String {
    match column {
        Column::High => say::periods_high(),
        Column::Low => say::periods_low(),
        Column::Size => (state.words().size_short)(),
        column => header(state, column).trim().to_owned(),
    }
}

/// The menu.
fn sorts(state: &State, cells: usize) -> Vec<Line> {
    let item = |column: Column| {
        let (key, name) = (Line::new(column.key(), Tone::Accent), sort_name(state, column));
        if column == state.sort_column() {
            key.plain(">").add(name, Tone::Match)
        } else {
            key.plain(" ").plain(name)
        }
    };
    let rule = Line::new("─".repeat(cells), Tone::Faint);
    [rule].into_iter().chain(flow(state.sort_columns().into_iter().map(item), cells)).collect()
}

fn heading(state: &State) -> String {
    let (ranking, name) = (&state.outliers, sort_name(state, state.sort_column()));
    let mut parts = vec![
        if state.shows_sweep() { say::every_cause() } else { say::this_slice() },
        say::n_of(count(ranking.rows.len()), count(ranking.candidates.total())),
        if ranking.is_reversed { say::sorted_reversed(name) } else { say::sorted(name) },
    ];
    parts.extend(
        ranking.ceiling.map(|ceiling| {
            format!("{} ≤ {}", (state.words().size_short)(), number::short(ceiling))
        }),
    );
    parts.retain(|part| !part.is_empty());
    parts.join(" · ")
}

fn footnote(state: &State) -> String {
    if let Some(comparisons) = state.outliers.candidates.comparisons {
        return say::sweep_note(count(comparisons));
    }
    let words = state.words();
    let [raw, smooth] = [Estimate::raw_value, Estimate::smooth_value]
        .map(|value| check_extremes(state.scene().rows(), value));
    if raw.of < 2 * LEAST_EXTREMES || raw.few <= smooth.few {
        return String::new();
    }
    let shares = [(raw, words.raw), (smooth, words.smooth)]
        .map(|(check, name)| say::share_by(check.few, check.of, name));
    say::extremes_check(
        raw.of / 2,
        FEW_EVENTS,
        (words.events)().to_lowercase(),
        &shares[0],
        &shares[1],
    )
}

fn header(state: &State, column: Column) -> String {
    let words = state.words();
    match column {
        Column::Name => format!("  {}", words::unit(state.data().tier)),
        Column::Prefecture => say::prefecture(),
        Column::Cause => say::cause_and_sex(),
        Column::Events => (words.events)(),
        Column::Size => (words.size_abbreviated)(),
        Column::Raw => words.raw.to_owned(),
        Column::Smooth => words.smooth.to_owned(),
        Column::Shrinkage => say::shrunk(),
        Column::Excess => card::excess(),
        Column::Change => say::change(),
        Column::Peers => say::p_peers(),
        Column::Sharpest => "p".to_owned(),
        Column::Adjusted => "q".to_owned(),
        Column::Finding => say::finding(),
        Column::High | Column::Low => say::flagged(),
        Column::Verdict => say::verdict(),
        Column::Versus => say::versus(),
    }
}

/// The columns that fit, with their widths. The sorted one is never left out.
fn layout(state: &State, room: usize) -> Vec<(Column, usize)> {
    let wide = usize::from(room >= 120);
    let least = |column: Column| match column {
        Column::Name => 14 + 6 * wide,
        Column::Prefecture => 6 + 14 * wide,
        Column::Cause => 16 + 14 * wide,
        Column::Versus => 7 + 2 * wide,
        Column::Verdict => 8 + 8 * wide,
        Column::Raw | Column::Smooth => 5 + 2 * wide,
        Column::High | Column::Low => state.data().periods.len().min(6 + 6 * wide),
        Column::Finding => width(&card::above()).max(width(&card::falling())) + 3 + 6 * wide,
        Column::Excess => 7 + 2 * wide,
        _ => 6 + 2 * wide,
    };
    // One strip shows both the high periods and the low.
    let hidden = if state.sort_column() == Column::Low { Column::High } else { Column::Low };
    let mut layout: Vec<(Column, usize)> = state
        .sort_columns()
        .into_iter()
        .filter(|&column| {
            column != hidden && (column != Column::Peers || column == state.sort_column())
        })
        .map(|column| (column, least(column).max(width(&header(state, column)))))
        .collect();
    let spare = {
        use Column::*;
        [
            Size, Shrinkage, Excess, Verdict, Prefecture, High, Change, Events, Adjusted, Versus,
            Raw, Finding,
        ]
    };
    for column in spare.into_iter().filter(|&column| column != state.sort_column()) {
        if layout.iter().map(|(_, cells)| cells + 1).sum::<usize>() > room + 1 {
            layout.retain(|&(kept, _)| kept != column);
        }
    }
    layout
}

fn join(layout: &[(Column, usize)], cell: impl Fn(Column, usize) -> Line) -> Line {
    layout.iter().enumerate().fold(Line::default(), |line, (at, &(column, cells))| {
        let (line, cell) = (line.plain(if at == 0 { "" } else { " " }), cell(column, cells));
        match column {
            Column::Name
            | Column::Prefecture
            | Column::Cause
            | Column::High
            | Column::Low
            | Column::Finding
            | Column::Verdict => line.join(cell.clip(cells).pad(cells)),
            _ => line.plain(" ".repeat(cells.saturating_sub(cell.width()))).join(cell),
        }
    })
}

fn cell(state: &State, rank: Rank, column: Column, cells: usize, is_selected: bool) -> Line {
    let (data, words) = (state.data(), state.words());
    let all = &state.outliers.candidates;
    let (slice, row) = all.row(rank);
    let within = |value: Option<f64>, decimals| {
        or_unknown(value, |value| number::within(value, decimals, cells))
    };
    let shorter = |long: String, short: String| if width(&long) <= cells { long } else { short };
    match column {
        Column::Name => {
            marked_name(state, slice, row.unit, if is_selected { ">" } else { " " }, cells)
        }
        Column::Prefecture => {
            let place = data.place(row.place);
            let prefecture = prefectures::short(data.group(place.prefecture));
            Line::new(
                if cells > 10 {
                    format!("{prefecture} {}", data.group(place.area))
                } else {
                    prefecture.to_owned()
                },
                Tone::Faint,
            )
        }
        Column::Cause => {
            let sex =
                if data.has_sexes { words::sex_initial(slice.sex) + " " } else { String::new() };
            Line::new(&sex, Tone::Faint)
                .join(data.cause(slice).short_name(cells - width(&sex)).into())
        }
        Column::Events => words::events_within(row.events.bounds(), cells).into(),
        Column::Size => shorter(words::size(row.size.get()), within(row.size.get(), 0)).into(),
        Column::Raw => words.raw_within(row, cells).into(),
        Column::Smooth => Line::new(within(row.smooth_value(), words.decimals), Tone::Accent),
        Column::Shrinkage => shorter(
            or_unknown(row.shrinkage(), |shift| number::signed(shift, words.decimals)),
            within(row.shrinkage(), 0),
        )
        .into(),
        Column::Excess => words::excess(row).into(),
        Column::Change => {
            let change = all.modelled(rank).and_then(|row| row.fitted.change);
            or_unknown(change.map(Change::percent), |percent| number::signed(percent, 0) + "%")
                .into()
        }
        Column::Peers => or_unknown(row.p_peers.get(), number::p_value).into(),
        Column::Sharpest => or_unknown(all.sharpest(rank), number::p_value).into(),
        Column::Adjusted => or_unknown(all.adjusted(rank), number::p_value).into(),
        Column::Finding => {
            match (all.finding(rank), all.modelled(rank).and_then(|row| row.possible())) {
                (Some(finding), _) => {
                    // The sweep's findings are those that outlast its stricter adjustment.
                    let own = all.modelled(rank).filter(|_| all.comparisons.is_none());
                    let trend = own
                        .and_then(|row| row.finding_and_trend()[1])
                        .filter(|_| !finding.is_trend());
                    let (both, one) = (
                        words::findings([finding].into_iter().chain(trend)),
                        words::findings([finding]),
                    );
                    let arrow = trend.map_or("", |trend| if trend.is_high() { "↑" } else { "↓" });
                    if both.width() <= cells { both } else { one.plain(arrow) }
                }
                (_, Some(possible)) => {
                    Line::new(format!("  {}?", words::finding(possible)), Tone::Faint)
                }
                _ => Line::default(),
            }
        }
        Column::Versus => match all.versus(rank) {
            Some(other) if row.disagrees_with(other) => {
                Line::new(format!("≠{}", words.raw_within(other, cells - 1)), Tone::Warning)
            }
            Some(other) => words.raw_within(other, cells).into(),
            None => words.value(None).into(),
        },
        Column::High | Column::Low => strip(state, row.unit, cells),
        Column::Verdict => Line::new(
            shorter(words::verdict(row.verdict), words::verdict_abbreviated(row.verdict)),
            words::tone(row.verdict),
        ),
    }
}

/// A sign for each of the periods around the current one.
fn strip(state: &State, unit: UnitId, cells: usize) -> Line {
    let Some(flags) = &state.outliers.candidates.flags else { return Line::default() };
    let sign = |slice: Slice| {
        words::sign(flags.of(unit).find(|flag| flag.0 == slice.period).map(|flag| flag.1))
    };
    Line::from_cells(state.analysis.slices_around(state.slice, cells).into_iter().map(sign))
}
