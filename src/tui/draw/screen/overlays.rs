//! What covers the view for a while: the help, the warnings, and the menus of causes and filters.

use super::help;
use crate::hunt::search::Match;
use crate::problem::Problem;
use crate::text::catalogue::{card, hunt, screen as say};
use crate::text::line::{Line, Tone, paragraph, table};
use crate::tui::draw::widgets::pane::Pane;
use crate::tui::draw::widgets::scrolled;
use crate::tui::model::menu::{self, Action, Item};
use crate::tui::model::state::{Mode, State};

/// Whether there was anything to draw.
pub fn draw(state: &State, pane: &mut Pane) -> bool {
    let width = pane.width() - 2;
    let lines = match &state.mode {
        Mode::Help(page) => {
            pane.line(help::tabs(*page));
            help::lines(state, *page, width)
        }
        Mode::Warnings => warnings(state, width),
        Mode::PickCause { input, cursor } => {
            causes(state, input.value(), *cursor, pane);
            return true;
        }
        Mode::Filter { input, cursor, problem } => {
            filters(state, input.value().is_empty().then_some(*cursor), problem.as_ref(), pane);
            return true;
        }
        _ => return false,
    };
    pane.take_left(1);
    let top = state.viewport.overlay_top.get().min(lines.len().saturating_sub(pane.height()));
    state.viewport.overlay_top.set(top);
    if top + pane.height() < lines.len() {
        pane.take_bottom(1).line(Line::new(say::more_below(), Tone::Faint));
    }
    pane.lines(lines.into_iter().skip(top));
    true
}

fn warnings(state: &State, width: usize) -> Vec<Line> {
    let item = |warning: &String| {
        let bullets = std::iter::once("! ").chain(std::iter::repeat("  "));
        paragraph(warning, Tone::Plain, width - 2)
            .into_iter()
            .zip(bullets)
            .map(|(line, bullet)| Line::new(bullet, Tone::Warning).join(line))
    };
    state.origin.warnings.iter().flat_map(item).collect()
}

fn causes(state: &State, query: &str, cursor: usize, pane: &mut Pane) {
    let (index, matches) = state.causes_matching(query);
    if matches.is_empty() {
        return pane.line(Line::new(format!(" {}", say::no_matches()), Tone::Faint));
    }
    let top = scrolled(&state.viewport.overlay_top, Some(cursor), matches.len(), pane.height());
    let row = |(at, found): (usize, &Match)| {
        let cause = &state.data().causes[found.item as usize];
        let name = index
            .marked(found.item, query)
            .into_iter()
            .find(|(is_name, _)| *is_name)
            .map_or(cause.name.clone().into(), |(_, line)| line);
        let pointer = Line::new(
            format!("{}{:3}", if at == cursor { '>' } else { ' ' }, found.item + 1),
            Tone::Accent,
        );
        let remark =
            if state.data().has_expected(found.item) { String::new() } else { card::deaths_only() };
        vec![
            pointer,
            name,
            Line::new(format!(" {} ", cause.group), Tone::Faint),
            Line::new(remark, Tone::Faint),
        ]
    };
    let rows =
        table(matches.iter().enumerate().skip(top).take(pane.height()).map(row).collect(), 4);
    for (at, line) in (top..).zip(rows) {
        pane.row(line, at == cursor);
    }
}

fn filters(state: &State, cursor: Option<usize>, problem: Option<&Problem>, pane: &mut Pane) {
    pane.take_left(1);
    pane.paragraph(&hunt::filter_title(), Tone::Faint);
    pane.take_top(usize::from(pane.height() > 14));
    let row = |item: &Item| {
        let (tone, conditions) = match &item.action {
            Action::NotOffered => (Tone::Faint, "-".to_owned()),
            Action::Conditions(all) => (
                Tone::Plain,
                all.iter().map(|condition| condition.text()).collect::<Vec<_>>().join("  "),
            ),
            Action::Marked | Action::Clear => (Tone::Plain, String::new()),
        };
        vec![
            Line::new(format!(" {}", item.key), Tone::Accent),
            Line::new(if item.is_on(&state.filter) { "●" } else { " " }, Tone::Strong),
            Line::new(&item.label, tone),
            Line::new(format!(" {conditions} "), Tone::Faint),
        ]
    };
    for (at, line) in table(menu::items(state).iter().map(row).collect(), 4).into_iter().enumerate()
    {
        pane.row(line, Some(at) == cursor);
    }
    pane.take_top(1);
    match problem {
        Some(Problem { message, help }) => {
            pane.paragraph(message, Tone::Warning);
            help.iter().for_each(|help| pane.paragraph(help, Tone::Plain));
        }
        None if state.filter.is_on() => {
            pane.paragraph(&hunt::filter_now(state.filter.text()), Tone::Plain)
        }
        None => {}
    }
}
