//! `…` in the ministry's table of deaths, which stands for fewer than 5.

use foldhash::HashSet;

use crate::input::cell::withheld::UNDER_FIVE;
use crate::input::container::Row;
use crate::input::role::Role;
use crate::input::table::Series;
use crate::text::normalise::fold;

/// The series and the line of each.
#[derive(Default)]
pub struct Ellipses(HashSet<(u32, u32)>);

impl Ellipses {
    pub fn note(&mut self, series: u32, row: &Row, column: usize) {
        if matches!(fold(&row.text(column)).as_str(), "..." | "・・・") {
            self.0.insert((series, row.line));
        }
    }

    /// Not in a table that shows a count below 5, as older editions do; nor in a place that has no
    /// count at all, which was not surveyed.
    pub fn make_ranges(self, all: &mut [Series]) {
        let is_of_deaths = |series: &Series| series.measure == Some(Role::Deaths);
        let facts =
            || all.iter().filter(|series| is_of_deaths(series)).flat_map(|series| &series.facts);
        let is_small = |count: f64| (1.0..=UNDER_FIVE.most.into()).contains(&count);
        if self.0.is_empty() || facts().any(|fact| fact.value.get().is_some_and(is_small)) {
            return;
        }
        let counted: HashSet<u32> =
            facts().filter(|fact| fact.value.is_known()).map(|fact| fact.unit).collect();
        for (id, series) in (0..).zip(all).filter(|(_, series)| is_of_deaths(series)) {
            for fact in &mut series.facts {
                if counted.contains(&fact.unit) && self.0.contains(&(id, fact.line)) {
                    fact.value = UNDER_FIVE.into();
                }
            }
        }
    }
}
