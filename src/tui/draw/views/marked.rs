//! The second variant of view 1: the marked rows side by side.

use super::{computing, key, title};
use crate::charts::compare::Compared;
use crate::text::catalogue::{hunt, screen as say};
use crate::text::line::{Line, Tone, flow, paragraph};
use crate::tui::draw::widgets::pane::Pane;
use crate::tui::draw::widgets::plot;
use crate::tui::model::state::State;

/// The rows that the trends need.
const LEAST_PLOT: usize = 8;

pub fn draw(state: &State, pane: &mut Pane) {
    let (scene, words, width) = (state.scene(), state.words(), pane.width());
    pane.line(title(state, hunt::marked_title(), width));
    let Some(compared) = Compared::of(&scene, &state.marks) else { return computing(0, pane) };
    let sentences = compared.together().into_iter().chain(compared.ratio());
    let ratio = Vec::from_iter(sentences.flat_map(|text| paragraph(&text, Tone::Plain, width)));
    let room = pane.height().saturating_sub(3 + ratio.len()).max(1);
    let forest = compared.forest(room, width >= 90);
    pane.lines(forest.lines(width));
    let hidden = state.marks.len() - forest.trees.len();
    let legend = [key("○", Tone::Plain, words.raw), key("●", Tone::Accent, words.smooth)];
    pane.lines(flow(
        legend
            .into_iter()
            .chain((hidden > 0).then(|| Line::new(say::and_more(hidden), Tone::Faint))),
        width,
    ));
    pane.lines(ratio);
    let has_plot = state.data().periods.len() > 1;
    let spare = pane.height().saturating_sub(if has_plot { LEAST_PLOT } else { 0 });
    pane.lines(compared.notes().take(spare));
    if has_plot && pane.height() >= LEAST_PLOT {
        pane.take_top(usize::from(pane.height() > 2 * LEAST_PLOT));
        match compared.trends(width) {
            Some(chart) => plot::draw(&chart, pane),
            None => computing(0, pane),
        }
    }
}
