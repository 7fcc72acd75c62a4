//! e-Stat's download of the census.

use super::{Layout, Publisher};
use crate::input::cell::period;
use crate::input::role::Role;
use crate::text::catalogue::input as say;

pub fn describe(title: &str) -> Option<Layout> {
    title.contains("国勢調査").then(|| Layout {
        name: say::layout_census(),
        measure: Some(Role::Population),
        counted_on: period::find(title),
        publisher: Some(Publisher::Census),
        only_if_headers_lack_measures: true,
        ..Layout::default()
    })
}
