//! Setting aside rows that total other rows.

use foldhash::{HashMap, HashSet};

use super::levels::{Level, cities_of_wards};
use super::{Cleaner, stated};
use crate::dataset::prefectures;
use crate::input::assemble::FileTable;
use crate::input::cell::code::city_of_ward;
use crate::input::cell::period::When;
use crate::input::ledger::Fate;
use crate::input::role::Role;
use crate::input::table::{Fact, Series, Table, What, Who};
use crate::text::catalogue::input as say;
use crate::text::normalise::few;

/// The places that the tables of counts treat as units.
#[derive(Default)]
struct Counted {
    /// The code, or else the name. A prefecture's code is written in several ways, so it has both.
    identities: HashSet<String>,
    has_municipalities: bool,
}

impl Counted {
    fn add(&mut self, who: &Who) {
        let is_prefecture = prefectures::reading(&who.name).is_some();
        let name = (who.code.is_empty() || is_prefecture).then_some(&who.name);
        self.identities
            .extend([&who.code].into_iter().chain(name).filter(|text| !text.is_empty()).cloned());
        self.has_municipalities |= !is_prefecture;
    }

    fn has(&self, who: &Who) -> bool {
        self.identities.contains(&who.code) || self.identities.contains(&who.name)
    }

    fn is_of_prefectures(&self) -> bool {
        !self.identities.is_empty() && !self.has_municipalities
    }
}

/// The counts go first: a city or prefecture that they treat as a unit needs its population too.
pub fn set_aside(inputs: &mut [FileTable], levels: &[Vec<Level>], cleaner: &mut Cleaner) {
    let (counts, others): (Vec<_>, Vec<_>) =
        inputs.iter_mut().zip(levels).partition(|(input, _)| input.table.has_counts());
    let mut counted = Counted::default();
    for (input, levels) in counts {
        set_aside_in(input, levels, &Counted::default(), cleaner);
        input.table.whos.iter().for_each(|who| counted.add(who));
    }
    for (input, levels) in others {
        set_aside_in(input, levels, &counted, cleaner);
    }
}

fn set_aside_in(input: &mut FileTable, levels: &[Level], counted: &Counted, cleaner: &mut Cleaner) {
    input.table.nation = national_people(&input.table, levels);
    let table = &input.table;
    let has_figures = table.series.iter().any(|series| series.measure.is_some());
    let keeps_prefectures = !levels.contains(&Level::Unit)
        || counted.is_of_prefectures() && has_figures && levels.contains(&Level::Prefecture);
    let is_ward_of_counted = |who: &Who| {
        has_figures
            && city_of_ward(&who.code).is_some_and(|city| counted.identities.contains(&city))
    };
    let fate = |(who, level): (&Who, &Level)| match level {
        Level::Nation | Level::Sum | Level::OtherTotal => Some(Fate::Total),
        Level::Elsewhere => Some(Fate::Elsewhere),
        _ if counted.has(who) => None,
        Level::Stray => Some(Fate::Elsewhere),
        Level::Within => Some(Fate::Within),
        Level::Prefecture => (!keeps_prefectures).then_some(Fate::Total),
        Level::Unit => (keeps_prefectures || is_ward_of_counted(who)).then_some(Fate::Within),
    };
    let fates: Vec<Option<Fate>> = table.whos.iter().zip(levels).map(fate).collect();
    let mut divided = divided_cities(table);
    divided.retain(|&city, _| !counted.has(&table.whos[city as usize]));
    if divided.is_empty() && fates.iter().all(Option::is_none) {
        return;
    }
    let fate = |what: &What, who: u32| {
        let is_divided = || divided.get(&who).is_some_and(|whens| whens.contains(&what.when));
        fates[who as usize].or_else(|| is_divided().then_some(Fate::Total))
    };
    let strays = table.whos.iter().zip(levels).filter(|(_, level)| **level == Level::Stray);
    let strays = few(strays.map(|(who, _)| who.label()), 6);
    if !strays.is_empty() && table.has_counts() {
        cleaner.log.warn(say::not_prefectures(&cleaner.files[input.file].name, strays));
    }
    stated::compare(input, levels, &fate, cleaner);
    cleaner.remove(input, |what, fact| fate(what, fact.unit));
}

fn national_people(table: &Table, levels: &[Level]) -> Vec<Series> {
    let is_of_people = |series: &&Series| {
        matches!(series.measure, Some(Role::Population | Role::PersonYears))
            && series.what.age.is_some()
    };
    let of_nation = |series: &Series| {
        let fact = series
            .facts
            .iter()
            .find(|fact| levels.get(fact.unit as usize) == Some(&Level::Nation))?;
        Some(Series {
            measure: series.measure,
            what: series.what.clone(),
            facts: vec![Fact { unit: 0, ..*fact }],
        })
    };
    table.series.iter().filter(is_of_people).filter_map(of_nation).collect()
}

/// The cities whose wards have rows too, with the periods in which they do.
fn divided_cities(table: &Table) -> HashMap<u32, HashSet<When>> {
    let (wards, mut divided) = (cities_of_wards(&table.whos), HashMap::default());
    if wards.is_empty() {
        return divided;
    }
    for (what, fact) in table.facts() {
        for &city in wards.get(&fact.unit).into_iter().flatten() {
            let whens: &mut HashSet<When> = divided.entry(city).or_default();
            if !whens.contains(&what.when) {
                whens.insert(what.when.clone());
            }
        }
    }
    divided
}
