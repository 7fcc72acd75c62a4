//! Holding a table's deaths against the totals that it states for the nation and the prefectures.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};
use indexmap::IndexSet;

use super::Cleaner;
use super::levels::Level;
use crate::dataset::prefectures;
use crate::input::assemble::FileTable;
use crate::input::cell::{code::city_of_ward, is_total};
use crate::input::layout::Publisher;
use crate::input::ledger::{Agreement, Fate, Heading, StatedTotal};
use crate::input::table::{Table, What, Who};
use crate::text::catalogue::input as say;
use crate::text::normalise::fold;
use crate::text::number::{count, fixed};

/// A table that may lack places, and has less than this share of a total, was cut on purpose.
const LEAST_OF_UNCUT: f64 = 0.9;
/// The share of the nation's deaths that may be of residents abroad or of unknown residence.
const MOST_ELSEWHERE: f64 = 0.005;
/// Among the scopes, the whole table. The others are prefectures.
const WHOLE: usize = 0;

/// The deaths of one scope under one heading.
#[derive(Clone, Default)]
struct Sums {
    stated: Option<f64>,
    /// Whether the total is unknown, or one of several that differ.
    is_doubtful: bool,
    rows: Option<f64>,
    has_unknown: bool,
}

struct Scopes<'a> {
    names: IndexSet<&'a str>,
    /// For each place, its prefecture or [`WHOLE`].
    of_who: Vec<usize>,
    /// Whether it has as many places as it should.
    is_complete: Vec<bool>,
}

impl<'a> Scopes<'a> {
    fn new(table: &'a Table, levels: &[Level]) -> Self {
        let mut names = IndexSet::from([""]);
        let mut places: HashMap<usize, HashSet<String>> = HashMap::default();
        let mut scope = |(who, level): (&'a Who, &Level)| {
            let name = match level {
                Level::Prefecture => &who.name,
                Level::Nation => "",
                Level::Sum if is_total(&fold(&who.prefecture)) => "",
                _ => who.prefecture.as_str(),
            };
            let scope = names.insert_full(name).0;
            if *level == Level::Unit {
                // Tokyo's wards are municipalities; the others count as their city.
                let city = city_of_ward(&who.code).filter(|city| city != "13100");
                places
                    .entry(scope)
                    .or_default()
                    .insert(city.unwrap_or(format!("{}{}", who.code, who.name)));
            }
            scope
        };
        let of_who = table.whos.iter().zip(levels).map(&mut scope).collect();
        let is_full = |(scope, name): (usize, &&str)| {
            let listed = places.get(&scope).map_or(0, HashSet::len);
            prefectures::municipalities(name)
                .is_some_and(|least| listed >= least || places.is_empty())
        };
        let mut is_complete: Vec<bool> = names.iter().enumerate().map(is_full).collect();
        is_complete[WHOLE] =
            is_complete.iter().filter(|&&is_full| is_full).count() == prefectures::COUNT;
        Self { names, of_who, is_complete }
    }
}

pub fn compare(
    FileTable { file, table }: &FileTable,
    levels: &[Level],
    fate: &impl Fn(&What, u32) -> Option<Fate>,
    cleaner: &mut Cleaner,
) {
    let states_totals =
        levels.iter().any(|level| matches!(level, Level::Nation | Level::Sum | Level::Prefecture));
    if !states_totals || table.deaths().next().is_none() {
        return;
    }
    let scopes = Scopes::new(table, levels);
    let whole = table.whos.iter().zip(&scopes.of_who).zip(levels);
    let whole = whole.filter(|((_, scope), level)| {
        **scope == WHOLE && matches!(level, Level::Nation | Level::Sum)
    });
    let whole = whole.map(|((who, _), _)| who.label()).next().unwrap_or_default();
    let is_vital = table.layout.publisher == Some(Publisher::VitalStatistics);
    let has_nation = levels.contains(&Level::Nation) || scopes.is_complete[WHOLE];
    let mut found = Vec::new();
    for ((heading, _), sums) in add_up(table, levels, &scopes, fate) {
        let start = found.len();
        // The whole comes last, since its prefectures can explain it.
        for (&scope, sums) in sums.iter().rev() {
            let Some(stated) = sums.stated.filter(|_| !sums.is_doubtful) else { continue };
            // The rows may go by sex where the total does not, or the other way round.
            let sum = sums.rows.unwrap_or(0.0);
            let parts: &[StatedTotal] = if scope == WHOLE { &found[start..] } else { &[] };
            let is_explained = parts.iter().any(|part| part.agreement != Agreement::NoRows)
                && parts.iter().all(|part| part.agreement != Agreement::Differs);
            let agreement = match scopes.is_complete[scope] {
                _ if sums.rows.is_none() => Agreement::NoRows,
                _ if sum == stated => Agreement::Equal,
                _ if sum > stated => Agreement::Differs,
                false if sum < LEAST_OF_UNCUT * stated => Agreement::Cut,
                _ if sums.has_unknown => Agreement::Suppressed,
                false if is_explained => Agreement::Cut,
                _ if scope == WHOLE && is_vital && stated - sum <= MOST_ELSEWHERE * stated => {
                    Agreement::Elsewhere
                }
                _ => Agreement::Differs,
            };
            let place = if scope == WHOLE { whole } else { scopes.names[scope] }.to_owned();
            let (heading, is_prefecture) = (heading.clone(), scope != WHOLE);
            found.push(StatedTotal {
                file: *file,
                heading,
                place,
                is_prefecture,
                is_nation: scope == WHOLE && has_nation,
                stated,
                sum,
                agreement,
            });
        }
        found[start..].reverse();
    }
    warn(&found, cleaner);
    cleaner.ledger.totals.extend(found);
}

/// By heading and kind of resident, then by scope.
fn add_up(
    table: &Table,
    levels: &[Level],
    scopes: &Scopes,
    fate: &impl Fn(&What, u32) -> Option<Fate>,
) -> BTreeMap<(Heading, Option<u8>), BTreeMap<usize, Sums>> {
    let mut all: BTreeMap<_, BTreeMap<usize, Sums>> = BTreeMap::new();
    for series in table.deaths() {
        let residents = series.what.residents.map(|kind| kind as u8);
        let sums = all.entry((series.what.heading(), residents)).or_default();
        let mut stated: HashMap<usize, Option<f64>> = HashMap::default();
        for fact in &series.facts {
            let (scope, deaths) = (scopes.of_who[fact.unit as usize], fact.value.get());
            match (fate(&series.what, fact.unit), levels[fact.unit as usize]) {
                (None | Some(Fate::Elsewhere), _) => {
                    for scope in [WHOLE].into_iter().chain((scope != WHOLE).then_some(scope)) {
                        let sums = sums.entry(scope).or_default();
                        *sums.rows.get_or_insert(0.0) += fact.value.least().unwrap_or(0.0);
                        sums.has_unknown |= deaths.is_none();
                    }
                }
                (_, Level::Nation | Level::Sum | Level::Prefecture) => {
                    let known = stated.entry(scope).or_insert(deaths);
                    *known = known.filter(|_| *known == deaths);
                }
                _ => {}
            }
        }
        for (scope, deaths) in stated {
            let sums = sums.entry(scope).or_default();
            *sums.stated.get_or_insert(0.0) += deaths.unwrap_or(0.0);
            sums.is_doubtful |= deaths.is_none();
        }
    }
    all
}

/// One warning for the nation and one for the prefectures, each with the largest difference.
fn warn(totals: &[StatedTotal], cleaner: &mut Cleaner) {
    for is_prefecture in [false, true] {
        let differing = totals.iter().filter(|total| {
            total.agreement == Agreement::Differs && total.is_prefecture == is_prefecture
        });
        let size = |total: &StatedTotal| (total.stated - total.sum).abs();
        let Some(worst) = differing.clone().rev().max_by(|a, b| size(a).total_cmp(&size(b))) else {
            continue;
        };
        let message = say::total_differs(
            &cleaner.files[worst.file].name,
            &worst.place,
            worst.heading.describe(),
            fixed(worst.stated, 0),
            fixed(worst.sum, 0),
        );
        cleaner.log.warn(match differing.count() - 1 {
            0 => message,
            others => say::more_totals_differ(message, count(others)),
        });
    }
}
