//! View 3: is it just small?

use super::title;
use crate::charts::size::{self, Kind};
use crate::text::catalogue::screen as say;
use crate::text::line::Tone;
use crate::tui::draw::widgets::pane::Pane;
use crate::tui::draw::widgets::plot;
use crate::tui::model::state::State;

pub fn draw(state: &State, kind: Kind, pane: &mut Pane) {
    let scene = state.scene();
    pane.line(title(state, kind.title(&scene), pane.width()));
    match size::plot(&scene, kind) {
        Some(chart) => plot::draw(&chart, pane),
        None => pane.paragraph(&say::nothing_to_plot(), Tone::Faint),
    }
}
