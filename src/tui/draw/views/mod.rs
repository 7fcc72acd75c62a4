//! The seven views. Each reads the state and draws; none computes a statistic.

mod boxes;
mod causes;
mod cross_validation;
mod detail;
mod funnel;
pub mod map;
mod marked;
mod methods;
mod outliers;
mod parts;
mod periods;

use super::widgets::pane::Pane;
use crate::tui::model::state::State;
use crate::tui::model::view::Variant;

pub fn draw(state: &State, pixels: &mut map::Cache, pane: &mut Pane) {
    match state.variant() {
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
        Variant::Map(variant) => map::draw(state, variant, pixels, pane),
    }
}
