//! The health ministry's wide tables, and others like them: the title names the measure, and
//! causes, sexes, ages or years run across the top.

use super::{Layout, Publisher, Residents};
use crate::input::cell::period;
use crate::input::role::{Role, is_bayes};
use crate::text::catalogue::input as say;

/// The first that a title holds decides.
const MEASURES: [(&str, Role); 12] = [
    ("標準化死亡比", Role::Smr),
    ("smr", Role::Smr),
    ("期待死亡数", Role::Expected),
    ("expected", Role::Expected),
    ("死亡率", Role::Rate),
    ("rate", Role::Rate),
    ("死亡数", Role::Deaths),
    ("deaths", Role::Deaths),
    ("出生数", Role::Births),
    ("births", Role::Births),
    ("別人口", Role::Population),
    ("population", Role::Population),
];

pub fn describe(title: &str) -> Option<Layout> {
    let (_, measure) = MEASURES.into_iter().find(|(word, _)| title.contains(word))?;
    let official = title.contains("人口動態");
    Some(Layout {
        name: say::layout_wide(),
        measure: Some(match measure {
            _ if !is_bayes(title) => measure,
            Role::Smr => Role::Published,
            _ => Role::BayesSmr,
        }),
        period: period::find(title),
        counted_on: period::find(title),
        publisher: official.then_some(Publisher::VitalStatistics),
        // Vital statistics count Japanese nationals.
        residents: official.then_some(Residents::Japanese),
        // The tables by health centre and municipality, under the name of either the series or the table.
        withholds_under_five: title.contains("保健所") && title.contains("市区町村"),
        only_if_headers_lack_measures: true,
    })
}
