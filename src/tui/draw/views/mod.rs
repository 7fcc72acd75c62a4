//! The views. Each reads the state and draws; none computes a statistic.

mod boxes;
mod causes;
mod cross_validation;
mod detail;
mod funnel;
mod grid;
pub mod map;
mod marked;
mod methods;
mod outliers;
mod periods;

use super::widgets::pane::Pane;
use crate::dataset::GroupId;
use crate::text::catalogue::{screen as say, tiers};
use crate::text::line::{Line, Tone};
use crate::tui::model::state::State;
use crate::tui::model::view::Variant;

pub fn draw(state: &State, pixels: &mut map::Cache, pane: &mut Pane) {
    match state.variant() {
        Variant::Causes(_)
        | Variant::Trend
        | Variant::Boxes
        | Variant::EveryMethod
        | Variant::MomentAgainstMle
        | Variant::Variances
            if state.is_on_folded() =>
        {
            pane.paragraph(&tiers::is_folded(), Tone::Faint)
        }
        Variant::Card => detail::draw(state, pane),
        Variant::Marked => marked::draw(state, pane),
        Variant::Ranking | Variant::Sweep => outliers::draw(state, pane),
        Variant::Size(kind) => funnel::draw(state, kind, pane),
        Variant::Causes(group) => causes::draw(state, group, pane),
        Variant::Trend => periods::draw(state, pane),
        Variant::Boxes => boxes::draw(state, pane),
        Variant::EveryMethod => methods::every_method(state, pane),
        Variant::MomentAgainstMle => methods::moment_against_mle(state, pane),
        Variant::Variances => methods::variances(state, pane),
        Variant::CrossValidation => cross_validation::draw(state, pane),
        Variant::Grid(across) => grid::draw(state, across, pane),
        Variant::Map(variant) => map::draw(state, variant, pixels, pane),
    }
}

/// The first line of a view: what it shows, and which of its variants this is.
pub fn title(state: &State, text: String, width: usize) -> Line {
    let variants = state.variants();
    let at = variants.iter().position(|&variant| variant == state.variant()).unwrap_or(0);
    let position = if variants.len() > 1 {
        format!(" v {}/{}", at + 1, variants.len())
    } else {
        String::new()
    };
    let room = width.saturating_sub(position.len());
    Line::new(text, Tone::Strong).clip(room).pad(room).faint(position)
}

pub fn selected_name(state: &State) -> &str {
    state.data().unit(state.selected).label()
}

/// A prefecture, or the whole of the data.
pub fn region_name(state: &State, prefecture: Option<GroupId>) -> String {
    prefecture.map_or_else(say::all_units, |_| state.data().group(prefecture).to_owned())
}

/// One entry of a legend.
pub fn key(glyph: &str, tone: Tone, meaning: impl std::fmt::Display) -> Line {
    Line::new(glyph, tone).faint(format!(" {meaning}"))
}

/// Stands where figures are on their way.
pub fn computing(percent: u32, pane: &mut Pane) {
    let progress = if percent > 0 { format!(" {percent}%") } else { String::new() };
    pane.line(Line::new(say::computing(progress), Tone::Faint));
}
