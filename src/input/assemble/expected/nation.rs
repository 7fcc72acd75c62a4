//! The nation's deaths and people, against which computed expected deaths are scaled.

use foldhash::{HashMap, HashSet};

use super::people::People;
use super::standardise::Standardiser;
use crate::dataset::{Num, Sex, prefectures};
use crate::input::assemble::Context;
use crate::input::assemble::counts::{self, Facts, Key, Tally};
use crate::input::cell::code::city_of_ward;
use crate::input::cell::period::When;
use crate::input::table::{Fact, Series, known_sum};

/// Of a prefecture's municipalities. A census lists evacuated towns with nobody.
const LEAST_LISTED: f64 = 0.9;

pub struct Nation {
    deaths: Tally<Num>,
    people: People,
}

impl Nation {
    /// `people` are the national rows of the population.
    pub fn new(mut people: Vec<Series>, context: &mut Context) -> Self {
        let mut deaths: Tally<Num> = Tally::new();
        for total in context.ledger.totals.iter().filter(|total| total.is_nation) {
            let key = Key {
                cause: total.heading.cause.clone(),
                sex: total.heading.sex,
                stratum: String::new(),
            };
            let facts = deaths
                .entry(key)
                .or_default()
                .entry(total.heading.period.clone().into())
                .or_default();
            // A file for each prefecture may repeat the nation.
            let agrees = facts.pop().is_none_or(|other| other.value.get() == Some(total.stated));
            facts.push(Fact { unit: 0, line: 0, value: agrees.then_some(total.stated).into() });
        }
        let mut seen = HashSet::default();
        people.retain(|series| seen.insert((series.measure, series.what.clone())));
        // A fault in a row that may never be needed must not keep the table from opening.
        let log = std::mem::take(context.log);
        let mut people = People::take(&mut people, context);
        if std::mem::replace(context.log, log).has_errors() {
            people = People::take(&mut Vec::new(), context);
        }
        Self { deaths, people }
    }

    fn deaths(&self, key: &Key, when: &When) -> Option<f64> {
        let of = |sex| {
            counts::over(self.deaths.get(&key.with_sex(sex))?, when)?.facts.pop()?.value.get()
        };
        let of_both = || Some(of(Sex::Male)? + of(Sex::Female)?).filter(|_| key.sex == Sex::Total);
        of(key.sex).or_else(of_both)
    }

    /// Its stated deaths over its computed ones.
    pub fn ratio(
        &self,
        standardiser: &Standardiser,
        key: &Key,
        when: &When,
        context: &mut Context,
    ) -> Option<f64> {
        let key = Key { stratum: String::new(), ..key.clone() };
        let deaths = self.deaths(&key, when)?;
        let of_row = standardiser.by_reference(&self.people, &key, when, context).ok()?.facts;
        let expected = of_row.first().and_then(|fact| fact.value.get()).or_else(|| {
            let of_units =
                standardiser.by_reference(&standardiser.people, &key, when, context).ok()?.facts;
            covers_the_nation(&of_units, when, context).then(|| known_sum(&of_units))
        })?;
        (deaths > 0.0 && expected > 0.0).then(|| deaths / expected)
    }
}

fn covers_the_nation(expected: &Facts<Num>, when: &When, context: &Context) -> bool {
    let mut listed: HashMap<&str, HashSet<String>> = HashMap::default();
    let mut whole = HashSet::default();
    for fact in expected.iter().filter(|fact| fact.value.is_known()) {
        let unit = &context.units.list[fact.unit as usize];
        // Tokyo's wards are municipalities; the others count as their city.
        let city = city_of_ward(&unit.code).filter(|city| city != "13100");
        let prefecture = context.memberships.prefecture.of(fact.unit, &when.period);
        listed
            .entry(prefecture)
            .or_default()
            .insert(city.unwrap_or(context.units.label(fact.unit)));
        whole.extend(prefectures::full_name(&unit.name).filter(|_| prefecture.is_empty()));
    }
    let is_listed = |(name, places): &(&&str, &HashSet<String>)| {
        prefectures::municipalities(name)
            .is_some_and(|all| places.len() as f64 >= LEAST_LISTED * all as f64)
    };
    [whole.len(), listed.iter().filter(is_listed).count()].contains(&prefectures::COUNT)
}
