//! The first lines: what is being shown, and the tabs of the views.
//!
//! The slice, an unusual method, a filter and the names of the views never give way. What the first
//! line has no room for goes into the second, or else into a third.

use super::fitting;
use crate::dataset::Tier;
use crate::text::catalogue::{card, hunt, screen as say};
use crate::text::line::{Line, Tone};
use crate::text::number::count;
use crate::text::width::{clip, width};
use crate::tui::model::state::State;
use crate::tui::model::view::View;
use crate::words;

/// The priority of a part that stays.
const NEEDED: usize = 9;

pub fn lines(state: &State, room: usize) -> Vec<Line> {
    let (data, method) = (state.data(), state.method);
    let needed = needed(state, room);
    let left = left_by(&needed, room);
    let (whole, brief) = (words::method(data, method), words::method_briefly(data, method));
    let (method, spilt) = match width(&brief) {
        0 => (Some((5, whole)), None),
        _ if width(&whole) <= left => (Some((NEEDED, whole)), None),
        cells if cells <= left => (Some((NEEDED, brief)), None),
        _ => (None, Some(brief)),
    };
    let all = state.estimates().rows.len();
    let units = if state.filter.is_on() {
        (6, say::n_of(count(state.scene().rows().count()), count(all)))
    } else {
        (if data.tier == Tier::Municipality { 1 } else { 6 }, words::units(data.tier, all))
    };
    let mut parts =
        vec![(0, Line::new("ebsmr", Tone::Accent)), (2, clip(&state.origin.title, 32).into())];
    parts.extend(needed.into_iter().map(|part| (NEEDED, part)));
    parts.extend(method.map(|(priority, text)| (priority, text.into())));
    parts.push((units.0, Line::new(units.1, Tone::Faint)));
    [fitting(parts, "  ", room)].into_iter().chain(tabs(state, spilt, room)).collect()
}

/// The cells that one more part may take.
fn left_by(parts: &[Line], room: usize) -> usize {
    room.saturating_sub(parts.iter().map(|part| part.width() + 2).sum::<usize>() + 1)
}

/// The slice, and that the data is simulated. A long cause is cut.
fn needed(state: &State, room: usize) -> Vec<Line> {
    let (data, slice) = (state.data(), state.slice);
    let arrow =
        |text: &str, exists: bool| Line::new(if exists { text } else { "  " }, Tone::Accent);
    let mut parts = Vec::from_iter(
        state.origin.is_simulated.then(|| Line::new(card::simulated(), Tone::Warning)),
    );
    if !data.period(slice).is_empty() {
        let later = arrow(" ›", (slice.period as usize) + 1 < data.periods.len());
        parts.push(
            arrow("‹ ", slice.period > 0)
                .add(clip(data.period(slice), 16), Tone::Strong)
                .join(later),
        );
    }
    parts.extend(data.has_sexes.then(|| Line::new(words::sex(slice.sex), Tone::Strong)));
    let cause = data.cause(slice).short_name(left_by(&parts, room).min(20.max(room / 5)));
    parts.extend((!cause.is_empty()).then(|| Line::new(cause, Tone::Strong)));
    parts
}

fn tabs(state: &State, method: Option<String>, room: usize) -> Vec<Line> {
    let named = |at: usize, view: View| format!("{} {}", at + 1, view.title());
    let tabs = |other: &dyn Fn(usize, View) -> String| {
        View::ALL.into_iter().enumerate().fold(Line::default(), |line, (at, view)| {
            if view == state.view {
                line.add(format!("[{}]", named(at, view)), Tone::Strong)
            } else {
                line.faint(other(at, view))
            }
        })
    };
    let tight = |at: usize, text: String| {
        if at < state.view as usize { text + " " } else { format!(" {text}") }
    };
    let status = status(state, method, room);
    let choices = [
        tabs(&|at, view| format!(" {} ", named(at, view))),
        tabs(&|at, view| tight(at, named(at, view))),
        tabs(&|at, _| format!(" {} ", at + 1)),
    ];
    let within =
        |choices: &[Line], cells: usize| choices.iter().find(|tabs| tabs.width() <= cells).cloned();
    let ruled = |tabs: Line, end: Line| {
        let rule = "─".repeat(room.saturating_sub(tabs.width() + end.width()));
        tabs.faint(rule).join(end)
    };
    // A narrow screen has no room for the names anyway.
    let worthy = if choices[1].width() <= room { &choices[..2] } else { &choices };
    match within(worthy, room.saturating_sub(status.width())) {
        Some(tabs) => vec![ruled(tabs, status)],
        None => {
            let tabs = within(&choices, room).unwrap_or_else(|| tabs(&|_, _| String::new()));
            [ruled(tabs, Line::default()), status]
                .into_iter()
                .filter(|line| line.width() > 0)
                .collect()
        }
    }
}

fn status(state: &State, method: Option<String>, room: usize) -> Line {
    let warnings = state.origin.warnings.len();
    let warnings_text =
        if room < 100 { warnings.to_string() } else { say::warnings_count(warnings) };
    let parts = [
        method.map(|method| (method, Tone::Plain)),
        state
            .filter
            .is_on()
            .then(|| (clip(&hunt::filter_is(state.filter.text()), room * 5 / 8), Tone::Selected)),
        (!state.marks.is_empty()).then(|| (format!("* {}", state.marks.len()), Tone::Strong)),
        (warnings > 0).then(|| (format!("! {warnings_text}"), Tone::Warning)),
    ];
    parts
        .into_iter()
        .flatten()
        .fold(Line::default(), |line, (text, tone)| line.plain(" ").add(text, tone))
}
