//! What the fills mean.

use super::canvas::set;
use super::palette::swatch;
use crate::charts::bars::spread;
use crate::charts::map::{Fill, Legend, Map, Panel};
use crate::text::catalogue::clusters as say;
use crate::text::line::{Line, Tone, flow};
use crate::text::number::fixed;
use crate::text::width::width;
use crate::tui::draw::widgets::pane::Pane;
use crate::tui::model::state::State;

/// The cells of a panel's name.
const NAME: usize = 6;
/// Stands in a line where a swatch will be painted.
const SLOT: &str = "■";

/// Under a named panel: one row of swatches over one of breaks.
pub fn scale(state: &State, panel: &Panel, pane: &mut Pane) {
    let step = (pane.width().saturating_sub(NAME) / 5).clamp(1, 7);
    pane.take_left(pane.width().saturating_sub(NAME + 5 * step) / 2);
    pane.put(0, 0, Line::new(panel.name, Tone::Strong));
    let (fills, breaks) = match &panel.legend {
        Legend::Scale(fills, breaks) => (fills, breaks),
        Legend::Keys(keys) => return pane.put(NAME, 0, Line::new(&keys[0].1, Tone::Faint)),
    };
    for at in 0..fills.len() * step {
        set(pane, (NAME + at, 0), swatch(pane.theme, fills[at / step]));
    }
    // As many decimals as there is room for, the same for every break.
    let labels = |decimals| Vec::from_iter(breaks.iter().map(|&limit| fixed(limit, decimals)));
    let is_whole = breaks.iter().all(|limit| limit.fract() == 0.0);
    let mut choices = (0..=state.words().decimals).rev().filter(|_| !is_whole).map(labels);
    let labels = choices
        .find(|labels| labels.iter().all(|label| label.len() < step.max(5)))
        .unwrap_or(labels(0));
    let placed = (1..).zip(labels).map(|(at, label)| (NAME + at * step - 1, label, Tone::Plain));
    pane.put(0, 1, spread(placed, pane.width()));
}

/// At the foot of `pane`: the fills that have a word, and no place on a scale.
pub fn keys(map: &Map, pane: &mut Pane) {
    let own = map.panels.iter().flat_map(|panel| match &panel.legend {
        Legend::Keys(keys) if panel.name.is_empty() => keys.clone(),
        _ => Vec::new(),
    });
    let is_used = |fill: &Fill| map.panels.iter().any(|panel| panel.fills.contains(fill));
    let blanks = [(Fill::Unknown, say::unknown_value()), (Fill::Hidden, say::filtered_out())];
    let keys: Vec<(Fill, String)> =
        own.chain(blanks.into_iter().filter(|key| is_used(&key.0))).collect();
    let items =
        keys.iter().map(|(_, meaning)| Line::new(SLOT, Tone::Plain).faint(format!(" {meaning}")));
    let lines = flow(items, pane.width());
    let (mut foot, mut fills) = (pane.take_bottom(lines.len()), keys.iter().map(|key| key.0));
    for line in lines {
        let (mut row, mut column) = (foot.take_top(1), 0);
        row.put(0, 0, line.clone());
        for (text, _) in line.parts {
            if let Some(fill) = (text == SLOT).then(|| fills.next()).flatten() {
                let cell = swatch(row.theme, fill);
                set(&mut row, (column, 0), cell);
            }
            column += width(&text);
        }
    }
}
