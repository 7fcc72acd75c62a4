//! The frame around every view: the header, the tabs, the list and the footer.

use ratatui::Frame;
use ratatui::layout::Position;

use super::command::{Command, Entry};
use super::state::{Mode, State};
use super::views::{Side, VIEWS};
use super::widgets::{Pane, list};
use super::{overlays, shortlist};
use crate::report::words;
use crate::text::ascii::transliterate;
use crate::text::catalogue::{card, screen as say};
use crate::text::line::{Line, Tone};
use crate::text::number::count;
use crate::text::width::clip;

const LEAST_SIZE: (usize, usize) = (40, 12);

pub fn draw(state: &State, frame: &mut Frame) {
    let mut pane = Pane::new(frame.area(), frame.buffer_mut(), state.theme);
    let cursor = if pane.width() < LEAST_SIZE.0 || pane.height() < LEAST_SIZE.1 {
        pane.paragraph(&say::too_small(LEAST_SIZE.0, LEAST_SIZE.1), Tone::Plain);
        None
    } else {
        draw_whole(state, pane)
    };
    if let Some(position) = cursor {
        frame.set_cursor_position(position);
    }
    if state.theme.ascii {
        for cell in frame.buffer_mut().content.iter_mut().filter(|cell| !cell.symbol().is_ascii()) {
            cell.set_symbol(&transliterate(cell.symbol()));
        }
    }
}

fn draw_whole(state: &State, mut pane: Pane) -> Option<Position> {
    let width = pane.width();
    pane.line(header(state, width));
    pane.line(tabs(state, width));
    let cursor = footer(state, &mut pane.take_bottom(1));
    state.page.set(pane.height() - 1);
    if overlays::draw(state, &mut pane) {
        return cursor;
    }
    let view = &VIEWS[state.view];
    let list_width = match (view.side, width) {
        (Side::None, _) | (Side::WhenWide, ..120) | (Side::Slim, ..72) => 0,
        (Side::Full, ..76) => 16,
        (Side::Full, ..100) => 36,
        (Side::Full, ..140) => 40,
        (Side::Full, _) => 46,
        (_, ..140) => 16,
        _ => 24,
    };
    // A search needs its results in sight, whatever the view.
    let list_width =
        if list_width == 0 && view.side != Side::None && matches!(state.mode, Mode::Search) {
            16
        } else {
            list_width
        };
    if list_width > 0 {
        list::draw(state, &mut pane.take_left(list_width));
        let height = pane.height();
        pane.take_left(1).lines(vec![Line::new("│", Tone::Faint); height]);
    }
    pane.take_left(usize::from(view.side != Side::None));
    (view.draw)(state, &mut pane);
    cursor
}

/// Joins the parts that fit, giving up those of the lowest priority first.
fn fitting(mut parts: Vec<(usize, Line)>, gap: &str, width: usize) -> Line {
    let join = |parts: &[(usize, Line)]| {
        parts.iter().enumerate().fold(Line::default(), |line, (at, (_, part))| {
            line.plain(if at == 0 { " " } else { gap }).join(part.clone())
        })
    };
    while join(&parts).width() > width && parts.len() > 1 {
        let least = (0..parts.len()).rev().min_by_key(|&at| parts[at].0).unwrap_or(0);
        parts.remove(least);
    }
    join(&parts)
}

fn header(state: &State, width: usize) -> Line {
    let (data, slice) = (state.data(), state.slice);
    let arrow =
        |text: &str, exists: bool| Line::new(if exists { text } else { "  " }, Tone::Accent);
    let mut parts =
        vec![(0, Line::new("ebsmr", Tone::Accent)), (2, Line::from(clip(&state.origin.title, 32)))];
    parts.extend(
        state.origin.is_simulated.then(|| (9, Line::new(card::simulated(), Tone::Warning))),
    );
    if !data.period(slice).is_empty() {
        let later = arrow(" ›", (slice.period as usize) + 1 < data.periods.len());
        parts.push((
            8,
            arrow("‹ ", slice.period > 0)
                .add(clip(data.period(slice), 16), Tone::Strong)
                .join(later),
        ));
    }
    parts.extend(data.has_sexes.then(|| (7, Line::new(words::sex(slice.sex), Tone::Strong))));
    parts.extend(
        Some(&data.cause(slice).name)
            .filter(|name| !name.is_empty())
            .map(|name| (7, Line::new(clip(name, 20.max(width / 5)), Tone::Strong))),
    );
    parts.push((5, words::method(data, state.method).into()));
    let units = match state.estimates().rows.len() {
        1 => say::one_municipality(),
        units => say::municipalities(count(units)),
    };
    parts.push((1, Line::new(units, Tone::Faint)));
    fitting(parts, "  ", width)
}

fn tabs(state: &State, width: usize) -> Line {
    let mut status = Line::default();
    if !state.marks.is_empty() {
        status = status.add(format!(" * {} ", state.marks.len()), Tone::Strong);
    }
    if !state.origin.warnings.is_empty() {
        let warnings = state.origin.warnings.len();
        status = status.add(
            if width < 100 {
                format!(" ! {warnings} ")
            } else {
                format!(" ! {} ", say::warnings_count(warnings))
            },
            Tone::Warning,
        );
    }
    let tabs = |is_named: &dyn Fn(usize) -> bool| {
        VIEWS.iter().enumerate().fold(Line::default(), |line, (at, view)| match at {
            _ if at == state.view => {
                line.add(format!("[{} {}]", at + 1, (view.name)()), Tone::Strong)
            }
            _ if is_named(at) => line.faint(format!(" {} {} ", at + 1, (view.name)())),
            _ => line.faint(format!(" {} ", at + 1)),
        })
    };
    let tabs = Some(tabs(&|_| true))
        .filter(|tabs| tabs.width() + status.width() <= width)
        .unwrap_or_else(|| tabs(&|_| false));
    let rule = "─".repeat(width.saturating_sub(tabs.width() + status.width()));
    tabs.faint(rule).join(status)
}

/// Gives the place of the text cursor, if something is being typed.
fn footer(state: &State, pane: &mut Pane) -> Option<Position> {
    let question = |text: String| Line::new(format!(" {text}"), Tone::Warning);
    let line = match (&state.mode, &state.message) {
        (Mode::Search, _) => {
            let found = state
                .search
                .matches
                .as_ref()
                .map_or_else(say::search_hint, |matches| say::matches(count(matches.len())));
            return Some(pane.input(" /", &state.search.input, &found));
        }
        (Mode::PickCause { input, .. }, _) => {
            return Some(pane.input(
                &format!(" {} ", say::cause_prompt()),
                input,
                &say::pick_hint(),
            ));
        }
        (Mode::AskPath(input), _) => {
            let rows = count(shortlist::rows(state).len());
            let prompt = if state.marks.is_empty() {
                say::write_listed(rows)
            } else {
                say::write_marked(rows)
            };
            let hint = if input.value().is_empty() { shortlist::default_path(state) } else { "" };
            return Some(pane.input(&format!(" {prompt} "), input, hint));
        }
        (Mode::ConfirmReplace(path), _) => {
            question(say::replace(clip(&path.to_string_lossy(), pane.width() / 2)))
        }
        (Mode::ConfirmQuit, _) => question(say::quit_unwritten(state.marks.len())),
        (Mode::Help | Mode::Warnings, _) => {
            Line::new(format!(" {}", say::overlay_hint()), Tone::Faint)
        }
        (Mode::Browse, Some(message)) => Line::new(format!(" {message}"), Tone::Strong),
        (Mode::Browse, None) => hints(state, pane.width()),
    };
    pane.line(line);
    None
}

fn hints(state: &State, width: usize) -> Line {
    let (data, view) = (state.data(), &VIEWS[state.view]);
    let is_filtered = state.search.matches.is_some();
    let offered = [
        (8, Command::Search, !is_filtered),
        (8, Command::ClearSearch, is_filtered),
        (6, Command::Period(1), data.periods.len() > 1),
        (4, Command::Sex, data.has_sexes),
        (4, Command::Cause, data.causes.len() > 1),
        (7, Command::Variant, (view.variants)(state) > 1),
        (3, Command::Write, !state.marks.is_empty()),
    ];
    let own = view.hints.iter().map(|&command| (5, command, true));
    let last = [(2, Command::View(0), true), (9, Command::Help, true), (9, Command::Quit, true)];
    let hint = |(priority, command, is_offered): (usize, Command, bool)| {
        let entry = Entry::of(command).filter(|_| is_offered)?;
        let (word, keys) = entry.hint?;
        Some((priority, Line::new(entry.label(keys), Tone::Accent).plain(format!(" {}", word()))))
    };
    let filter = is_filtered.then(|| {
        (8, Line::new(format!("/{}", clip(state.search.input.value(), 16)), Tone::Strong))
    });
    fitting(
        filter
            .into_iter()
            .chain(offered.into_iter().chain(own).chain(last).filter_map(hint))
            .collect(),
        "  ",
        width,
    )
}
