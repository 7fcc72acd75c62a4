//! The text files of the Human Mortality Database and of its Japanese counterpart.

use super::{Layout, Publisher};
use crate::input::role::Role;
use crate::text::catalogue::input as say;

pub fn describe(title: &str) -> Option<Layout> {
    // In these files spaces separate the cells, so each word of the title came as one.
    let title = title.replace(',', "");
    let titles = [
        ("deathrates(", Role::Rate),
        ("exposuretorisk(", Role::PersonYears),
        ("deaths(", Role::Deaths),
    ];
    let (_, measure) = titles.into_iter().find(|(start, _)| title.contains(start))?;
    ["1x1)", "5x1)", "1x5)", "5x5)", "x10)"].iter().any(|grid| title.contains(grid)).then(|| {
        Layout {
            name: say::layout_mortality_database(),
            measure: Some(measure),
            publisher: Some(Publisher::MortalityDatabase),
            ..Layout::default()
        }
    })
}
