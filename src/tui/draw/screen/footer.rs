//! The last line: a prompt, a question, a reply, or the keys that are of use here.

use ratatui::layout::Position;

use super::fitting;
use crate::dataset::Tier;
use crate::files::printed;
use crate::text::catalogue::{hunt, screen as say};
use crate::text::line::{Line, Tone};
use crate::text::number::count;
use crate::text::width::{clip, width};
use crate::tui::draw::widgets::pane::Pane;
use crate::tui::model::command::{Command, Entry};
use crate::tui::model::state::{Mode, State};
use crate::tui::model::view::View;
use crate::tui::model::writing::Content;
use crate::tui::model::{saving, writing};

/// Gives the place of the text cursor, if something is being typed.
pub fn draw(state: &State, pane: &mut Pane) -> Option<Position> {
    let question = |text: String| Line::new(format!(" {text}"), Tone::Warning);
    if let Some(message) = state.message.as_ref().filter(|_| state.mode.is_prompt()) {
        let message = clip(message, pane.width() / 2);
        pane.take_right(width(&message) + 2).line(question(message));
    }
    let line = match (&state.mode, &state.message) {
        (Mode::Search, _) => {
            let found = if state.search.is_on() {
                say::matches(count(listed(state)))
            } else {
                say::search_hint()
            };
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
            let rows = count(writing::rows(state).len());
            let prompt = match writing::content(state, input.value().trim().as_ref()) {
                Content::Report => say::write_report(),
                Content::Chart => say::write_chart(),
                Content::Grid => say::write_grid(),
                Content::Rows if state.marks.is_empty() => say::write_listed(rows),
                Content::Rows => say::write_marked(rows),
            };
            let hint = if input.value().is_empty() {
                say::path_hint(writing::default_path(state))
            } else {
                String::new()
            };
            return Some(pane.input(&format!(" {prompt} "), input, &hint));
        }
        (Mode::ConfirmReplace(path), _) => {
            question(say::replace(clip(&printed(path), pane.width() / 2)))
        }
        (Mode::Filter { input, .. }, _) => {
            return Some(pane.input(
                &format!(" {} ", hunt::filter_prompt()),
                input,
                &hunt::filter_hint(),
            ));
        }
        (Mode::Note(input), _) => {
            let name = clip(state.data().unit(state.selected).label(), 16);
            return Some(pane.input(
                &format!(" {} ", hunt::note_prompt(name)),
                input,
                &hunt::note_hint(),
            ));
        }
        (Mode::AskWorkspace(input), _) => {
            let hint = if input.value().is_empty() { saving::DEFAULT_PATH } else { "" };
            return Some(pane.input(&format!(" {} ", hunt::workspace_prompt()), input, hint));
        }
        (Mode::OfferMarks(rescued), _) => question(hunt::offer_marks(count(rescued.marks.len()))),
        (Mode::ConfirmUnmark, _) => question(hunt::unmark_noted()),
        (Mode::ConfirmQuit, _) if state.marks.outlive_quitting() => {
            question(say::quit_unsaved(state.marks.total()))
        }
        (Mode::ConfirmQuit, _) => question(say::quit_unwritten(state.marks.total())),
        (Mode::Help(_) | Mode::Warnings, _) => {
            Line::new(format!(" {}", say::overlay_hint()), Tone::Faint)
        }
        (Mode::Sort, _) => Line::new(format!(" {}", say::sort_hint()), Tone::Faint),
        (Mode::Browse, Some(message)) => Line::new(format!(" {message}"), Tone::Strong),
        (Mode::Browse, None) if state.is_new => first_steps(pane.width()),
        (Mode::Browse, None) => hints(state, pane.width()),
    };
    pane.line(line);
    None
}

/// The rows on screen, as view 2 counts them too.
fn listed(state: &State) -> usize {
    if state.view == View::Outliers {
        state.outliers.rows.len()
    } else {
        state.listing.units().count()
    }
}

/// What a newcomer could try.
fn first_steps(width: usize) -> Line {
    let step = |(priority, key, words): (usize, &str, String)| {
        (priority, Line::new(key, Tone::Accent).plain(format!(" {words}")))
    };
    let steps = [
        (2, "/", say::try_search()),
        (1, "n", say::try_finding()),
        (9, "?", say::hint_help()),
        (9, "q", say::hint_quit()),
    ];
    let opening = (3, Line::new(say::try_this(), Tone::Strong));
    fitting([opening].into_iter().chain(steps.map(step)).collect(), "  ", width)
}

fn hints(state: &State, width: usize) -> Line {
    let data = state.data();
    let is_filtered = state.search.is_on();
    let offered = [
        (8, Command::Search, !is_filtered),
        (8, Command::ClearSearch, is_filtered),
        (if state.filter.is_on() { 8 } else { 4 }, Command::Filter, true),
        (6, Command::Period(1), data.periods.len() > 1),
        (4, Command::Sex, data.has_sexes),
        (4, Command::Cause, data.causes.len() > 1),
        (
            if data.tier == Tier::Municipality { 3 } else { 8 },
            Command::Tier,
            state.analysis.municipalities.tiers().len() > 1,
        ),
        (7, Command::Variant, state.variants().len() > 1),
        (5, Command::Note, state.marks.note((state.slice, state.selected)).is_some()),
        (5, Command::Write, !state.marks.is_empty() && state.view != View::Grid),
    ];
    let own: &[Command] = match state.view {
        View::Detail | View::Funnel => &[Command::Outlier(1)],
        View::Map => &[Command::Zoom(1), Command::Outlier(1)],
        View::Outliers => &[Command::Sort, Command::Ceiling(1), Command::Mark],
        View::Grid => &[Command::Fold, Command::Write],
        View::Causes | View::Periods | View::Methods => &[],
    };
    let own = own.iter().map(|&command| (5, command, true));
    let last = [
        (2, Command::View(View::Detail), true),
        (9, Command::Help, true),
        (9, Command::Quit, true),
    ];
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
