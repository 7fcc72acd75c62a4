//! The list beside the map of findings or of clusters.

use crate::charts::map::{Entry, Map};
use crate::text::catalogue::clusters as say;
use crate::text::line::{Line, Tone};
use crate::tui::draw::widgets::pane::Pane;
use crate::tui::model::state::State;

const INDENT: &str = "  ";

pub fn draw(state: &State, map: &Map, pane: &mut Pane) {
    let (width, entries) = (pane.width(), &map.entries);
    map.remarks.iter().for_each(|remark| pane.paragraph(remark, Tone::Faint));
    let chosen = entries.iter().position(|entry| entry.units.contains(&state.selected));
    let details: Vec<Vec<Line>> = entries.iter().map(|entry| detail(entry, width)).collect();
    // Names give way before headings do, those of the selected unit's entry last.
    let kept = |at: usize, most: usize| match details[at].len() {
        all if Some(at) == chosen => all.min(most.max(pane.height() / 3)),
        all => all.min(most),
    };
    let rows = |most: usize| (0..entries.len()).map(|at| 1 + kept(at, most)).sum::<usize>();
    let most = (0..=8).rfind(|&most| rows(most) <= pane.height()).unwrap_or(0);
    let kept: Vec<usize> = (0..entries.len()).map(|at| kept(at, most)).collect();
    let mut shown = 0..entries.len();
    if kept.iter().sum::<usize>() + entries.len() > pane.height() {
        let count = pane.height().saturating_sub(1 + kept.iter().sum::<usize>());
        let first = chosen.map_or(0, |at| (at + 1).saturating_sub(count));
        shown = first..entries.len().min(first + count);
        pane.footnote(vec![Line::new(say::more_entries(entries.len() - shown.len()), Tone::Faint)]);
    }
    for at in shown {
        let heading =
            entries[at].brief.as_ref().filter(|_| kept[at] == 0).unwrap_or(&entries[at].heading);
        pane.row(heading.clone().clip(width), Some(at) == chosen);
        let mut lines = details[at][..kept[at]].to_vec();
        if let Some(last) = lines.last_mut().filter(|_| kept[at] < details[at].len()) {
            *last = std::mem::take(last).faint(" …");
        }
        pane.lines(lines);
    }
}

/// Wrapped between names, never within one.
fn detail(entry: &Entry, width: usize) -> Vec<Line> {
    let mut lines: Vec<Line> = Vec::new();
    for name in &entry.names {
        let name = Line::new(format!(" {name}"), Tone::Plain);
        match lines.last_mut() {
            Some(last) if last.width() + name.width() <= width => last.parts.extend(name.parts),
            _ => lines.push(Line::new(INDENT, Tone::Plain).join(name)),
        }
    }
    lines
}
