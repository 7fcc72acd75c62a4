//! The frame around every view: the header, the tabs, the list and the footer.

mod footer;
mod header;
mod help;
mod overlays;

use ratatui::Frame;
use ratatui::layout::Position;

use super::theme::Theme;
use super::views;
use super::views::map;
use super::widgets::list;
use super::widgets::pane::Pane;
use crate::text::ascii::transliterate;
use crate::text::catalogue::screen as say;
use crate::text::line::{Line, Tone};
use crate::tui::model::state::{Mode, State};
use crate::tui::model::view::{Variant, View};

const LEAST_SIZE: (usize, usize) = (40, 12);

/// How frames look, and what one keeps for the next.
pub struct Screen {
    pub theme: Theme,
    pixels: map::Cache,
}

impl Screen {
    pub fn new(theme: Theme) -> Self {
        Self { theme, pixels: map::Cache::default() }
    }

    pub fn draw(&mut self, state: &State, frame: &mut Frame) {
        let mut pane = Pane::new(frame.area(), frame.buffer_mut(), self.theme);
        if pane.width() < LEAST_SIZE.0 || pane.height() < LEAST_SIZE.1 {
            pane.paragraph(&say::too_small(LEAST_SIZE.0, LEAST_SIZE.1), Tone::Plain);
        } else if let Some(position) = draw_whole(state, &mut self.pixels, pane) {
            frame.set_cursor_position(position);
        }
        if self.theme.ascii {
            for cell in
                frame.buffer_mut().content.iter_mut().filter(|cell| !cell.symbol().is_ascii())
            {
                cell.set_symbol(&transliterate(cell.symbol()));
            }
        }
    }
}

fn draw_whole(state: &State, pixels: &mut map::Cache, mut pane: Pane) -> Option<Position> {
    let width = pane.width();
    pane.lines(header::lines(state, width));
    let cursor = footer::draw(state, &mut pane.take_bottom(1));
    state.viewport.page.set(pane.height() - 1);
    if overlays::draw(state, &mut pane) {
        return cursor;
    }
    let list_width = list_width(state.variant(), width, matches!(state.mode, Mode::Search));
    if list_width > 0 {
        list::draw(state, &mut pane.take_left(list_width));
        let height = pane.height();
        pane.take_left(1).lines(vec![Line::new("│", Tone::Faint); height]);
    }
    pane.take_left(usize::from(!matches!(state.view, View::Outliers | View::Grid)));
    if !state.lists_nothing() {
        views::draw(state, pixels, &mut pane);
    } else if state.kept.is_some() {
        pane.take_top(1);
        let ways = [
            state.search.is_on().then(say::esc_clears),
            state.filter.is_on().then(say::zero_clears),
        ];
        ways.iter().flatten().for_each(|way| pane.paragraph(way, Tone::Plain));
    }
    cursor
}

fn list_width(variant: Variant, width: usize, is_searching: bool) -> usize {
    match (variant, width) {
        (Variant::Ranking | Variant::Sweep | Variant::Grid(_), _) => 0,
        (Variant::Card, ..76) => 16,
        (Variant::Card, ..100) => 36,
        (Variant::Card, ..140) => 40,
        (Variant::Card, _) => 46,
        // A search needs its results in sight.
        (Variant::Causes(_), ..120) | (_, ..72) if !is_searching => 0,
        (_, ..140) => 16,
        _ => 24,
    }
}

/// Joins the parts that fit, giving up those of the lowest priority first.
pub fn fitting(mut parts: Vec<(usize, Line)>, gap: &str, width: usize) -> Line {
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
