//! View 4: what do people die of here?

use super::{computing, key, selected_name, title};
use crate::analysis::{Estimate, Method, Verdict};
use crate::charts::bars::{Ruler, smooth_bar};
use crate::charts::causes::{Causes, Entry, groups};
use crate::dataset::{Sex, Standard};
use crate::stats::Counts;
use crate::text::catalogue::{card, screen as say};
use crate::text::line::{Line, Tone, flow, headers, paragraph, table};
use crate::text::number::{excess, or_unknown};
use crate::text::width::clip;
use crate::tui::draw::widgets::pane::Pane;
use crate::tui::draw::widgets::radar;
use crate::tui::model::state::State;
use crate::words;

const LEAST_BAR: usize = 16;
/// With this many rows to spare the radar goes below the table, and the bars beside it.
const RADAR_ROWS: usize = 14;

/// One line of the table.
enum Row<'a> {
    Cause(&'a Entry),
    Other(&'a [Option<Counts>]),
    /// A cause without expected deaths.
    Unrated(&'a Entry),
}

pub fn draw(state: &State, group: usize, pane: &mut Pane) {
    let data = state.data();
    let group = groups(data).get(group).copied().unwrap_or_default();
    pane.line(title(state, say::causes_title(selected_name(state), group), pane.width()));
    if !data.indicator.is_standardised() {
        return pane.paragraph(&say::causes_not_for_fertility(), Tone::Faint);
    } else if data.causes.len() < 2 {
        return pane.paragraph(&say::needs_causes(), Tone::Faint);
    }
    let Some(mut causes) = Causes::of(&state.scene(), state.selected, group) else {
        return computing(0, pane);
    };
    // A withheld cause has only its estimate to show, so that comes before the second standard.
    let has_withheld = causes.has_withheld();
    let is_wide = pane.width() >= 110;
    if has_withheld && !is_wide {
        causes.standards.truncate(1);
    }
    pane.footnote(
        notes(state, &causes)
            .flat_map(|note| paragraph(&note, Tone::Faint, pane.width()))
            .collect(),
    );
    let (rows, gap) = rows(&causes, pane.height().saturating_sub(2));
    let mut lines = lines(state, &rows, &causes.standards, is_wide, has_withheld);
    let width = lines.iter().map(Line::width).max().unwrap_or(0) + 1;
    let room = pane.width().saturating_sub(width + 1);
    let has_room_below = pane.height() >= lines.len() + RADAR_ROWS;
    let has_bars = room >= LEAST_BAR && (has_withheld || !causes.has_radar() || has_room_below);
    if has_bars {
        let with_bar = |(line, bar): (Line, Line)| line.pad(width + 1).join(bar);
        lines = lines.into_iter().zip(bars(state, &rows, room)).map(with_bar).collect();
    }
    if let Some((at, hidden)) = gap {
        lines.insert(2 + at, Line::new(format!("  {}", say::and_more(hidden)), Tone::Faint));
    }
    if has_bars { pane.take_top(lines.len() + 1) } else { pane.take_left(width) }.lines(lines);
    if causes.has_radar() && pane.width() >= 18 && (!has_bars || has_room_below) {
        let legend = [
            key("○", Tone::Plain, state.words().raw),
            key("●", Tone::Accent, state.words().smooth),
            Line::new(say::radar_scale(causes.rim()), Tone::Faint),
        ];
        pane.footnote(flow(legend, pane.width()));
        radar::draw(&causes, state.slice.cause, pane);
    }
}

fn rescales(state: &State, standard: Standard) -> bool {
    Method { standard, ..state.method }.rescales(state.data())
}

fn notes(state: &State, causes: &Causes) -> impl Iterator<Item = String> + use<> {
    let is_approximate = causes.standards.iter().any(|&standard| rescales(state, standard));
    [
        Some(say::causes_note()),
        is_approximate.then(say::approximate_note),
        causes.has_withheld().then(say::withheld_note),
        (state.data().has_published()
            && state.data().has_sexes
            && causes.entries.iter().all(|entry| entry.published.is_none())
            && state.slice.sex == Sex::Total)
            .then(say::published_by_sex),
        causes.unrated.first().map(|_| card::unrated_note()),
    ]
    .into_iter()
    .flatten()
}

/// The rows that fit in `room` lines, and where how many were left out.
fn rows(causes: &Causes, room: usize) -> (Vec<Row<'_>>, Option<(usize, usize)>) {
    let mut rows: Vec<Row> = causes.entries.iter().map(Row::Cause).collect();
    rows.extend(causes.other.as_deref().map(Row::Other));
    let rated = rows.len();
    rows.extend(causes.unrated.iter().map(Row::Unrated));
    if rows.len() <= room {
        return (rows, None);
    }
    let (room, total) = (room.saturating_sub(1), rows.len());
    rows.truncate(rated.max(room));
    // What lies between the largest excesses and the largest deficits matters least.
    let at = if rated > room { room.div_ceil(2) } else { room };
    rows.drain(at..at + rated.saturating_sub(room));
    (rows, Some((at, total - room)))
}

/// Two lines of headers, then the rows.
fn lines(
    state: &State,
    rows: &[Row],
    standards: &[Standard],
    is_wide: bool,
    has_withheld: bool,
) -> Vec<Line> {
    let has_published = rows.iter().any(
        |row| matches!(row, Row::Cause(entry) | Row::Unrated(entry) if entry.published.is_some()),
    );
    let mut blocks = vec![(Line::default(), names(state, rows, is_wide))];
    for (at, &standard) in standards.iter().enumerate() {
        let mark = if rescales(state, standard) { "*" } else { "" };
        let heading = Line::new(say::against(words::standard(standard), mark), Tone::Strong);
        let published = has_published && at == 0;
        blocks.push((
            heading,
            figures(state, rows, at, is_wide || published || has_withheld, published),
        ));
    }
    let mut lines = vec![Line::default(); rows.len() + 2];
    for (at, (heading, block)) in blocks.into_iter().enumerate() {
        let (width, gap) =
            (block[0].width().max(heading.width()), if is_wide { "   " } else { " " });
        for (line, part) in lines.iter_mut().zip([heading].into_iter().chain(block)) {
            *line = std::mem::take(line).plain(if at > 0 { gap } else { "" }).join(part.pad(width));
        }
    }
    lines
}

fn names(state: &State, rows: &[Row], is_wide: bool) -> Vec<Line> {
    let cells = if is_wide { 24 } else { 12 };
    let name = |row: &Row| match row {
        Row::Other(counts) => {
            let deaths = words::events(counts[0].map(|counts| counts.deaths).into());
            vec![Line::default(), clip(&say::other_causes(), cells).into(), deaths.into()]
        }
        Row::Cause(entry) | Row::Unrated(entry) => {
            let (indent, tone) =
                if matches!(row, Row::Cause(_)) { ("", Tone::Plain) } else { (" ", Tone::Faint) };
            let tone = if entry.cause == state.slice.cause { Tone::Selected } else { tone };
            let name = format!("{indent}{}", state.data().causes[entry.cause as usize].name);
            vec![
                Line::new(entry.letter.unwrap_or(' '), Tone::Strong),
                Line::new(clip(&name, cells), tone),
                words::events(entry.deaths()).into(),
            ]
        }
    };
    let header = headers([String::new(), say::cause(), card::deaths()]);
    table([header].into_iter().chain(rows.iter().map(name)).collect(), 2)
}

/// Against the standard at `at`.
fn figures(
    state: &State,
    rows: &[Row],
    at: usize,
    has_smooth: bool,
    has_published: bool,
) -> Vec<Line> {
    let words = state.words();
    let only = |is_shown: bool, text: String| if is_shown { text } else { String::new() };
    let rated =
        |counts: Option<Counts>, smooth: String, published: String, verdict: Option<Verdict>| {
            let surplus = or_unknown(counts.map(|counts| counts.deaths - counts.expected), excess);
            vec![
                words.value(counts.map(|counts| 100.0 * counts.ratio())).into(),
                Line::new(only(has_smooth, smooth), Tone::Accent),
                only(has_published, published).into(),
                Line::new(surplus, words::tone(verdict)),
                words::flag(verdict),
            ]
        };
    let cells = |row: &Row| match row {
        Row::Cause(entry) => {
            let row = entry.rows[at].as_ref();
            let [smooth, published] = [row.and_then(Estimate::smooth_value), entry.published]
                .map(|value| words.value(value));
            let verdict = row.and_then(|row| row.verdict);
            let mut cells = rated(row.and_then(Estimate::counts), smooth, published, verdict);
            if let Some(row) = row.filter(|row| row.withheld().is_some()) {
                (cells[0], cells[3]) = (words.raw_within(row, 7).into(), Line::default());
            }
            cells
        }
        Row::Other(counts) => rated(counts[at], String::new(), String::new(), None),
        Row::Unrated(entry) => {
            vec![
                Line::default(),
                Line::default(),
                only(has_published, words.value(entry.published)).into(),
            ]
        }
    };
    let header = headers([
        words.raw.to_owned(),
        only(has_smooth, words.smooth.to_owned()),
        only(has_published, card::published()),
        card::excess(),
    ]);
    table([header].into_iter().chain(rows.iter().map(cells)).collect(), 0)
}

/// Beside [`lines`]: the smoothed value's bar, with a ring at the raw one.
fn bars(state: &State, rows: &[Row], cells: usize) -> Vec<Line> {
    let level = state.analysis.level;
    let values = |row: &Row| match row {
        Row::Cause(entry) => entry.first().map(|row| (smooth_bar(row, level), row.raw_value())),
        Row::Other(counts) => Some((None, counts[0].map(|counts| 100.0 * counts.ratio()))),
        Row::Unrated(_) => None,
    };
    let values: Vec<_> = rows.iter().map(values).collect();
    let known = || values.iter().flatten();
    // One death from a rare cause must not squash every other bar.
    let raws = known().filter_map(|value| value.1).map(|raw| raw.min(250.0));
    let ruler =
        Ruler::holding(known().map(|value| value.0), raws, state.estimates().reference, cells);
    let heading = format!("{} {}", state.words().smooth, card::interval(words::coverage(level)));
    let bar = |value: &Option<_>| {
        value.map(|(bar, raw)| ruler.bar_beside(bar, raw, Tone::Accent)).unwrap_or_default()
    };
    [Line::new(heading, Tone::Faint), ruler.labels()]
        .into_iter()
        .chain(values.iter().map(bar))
        .collect()
}
