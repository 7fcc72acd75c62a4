//! Wherever a table says what it counts, in a column, a header or its title, the ledger balances and
//! no ratio is of two causes, sexes, ages, periods or places.
//!
//! The country is simulated so that each kind of death strikes at exactly its reference rate, which
//! differs by cause, sex and age. Any SMR but 100 therefore shows a label that was not heard.

use proptest::prelude::*;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::input::ledger::Account;
use crate::input::{Loaded, Options, Source, load};
use crate::testing::seeded;

const PLACES: [&str; 4] = ["甲市", "乙町", "丙村", "丁村"];
/// Each with its share of the rate, in tenths.
const CAUSES: [(&str, u32); 3] = [("", 10), ("悪性新生物", 3), ("肺炎", 1)];
const SEXES: [(&str, u32); 2] = [("男", 3), ("女", 2)];
const AGES: [(&str, u32); 2] = [("0～64歳", 1), ("65歳以上", 9)];
const PERIODS: [(&str, u32); 2] = [("2019年", 1), ("2018～2020年", 3)];

/// What one table counts. `None` is all of them.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Subject {
    cause: usize,
    sex: Option<usize>,
    age: Option<usize>,
    period: usize,
}

/// In thousands, by place, sex and age.
type People = [[[u32; 2]; 2]; PLACES.len()];

impl Subject {
    fn random(rng: &mut ChaCha8Rng) -> Self {
        let mut part = || rng.random_bool(0.4).then(|| rng.random_range(0..2));
        Self {
            sex: part(),
            age: part(),
            cause: rng.random_range(0..3),
            period: rng.random_range(0..2),
        }
    }

    fn deaths(self, people: &[[u32; 2]; 2]) -> u32 {
        let parts = |part: Option<usize>| part.map_or(0..2, |at| at..at + 1);
        let cells = parts(self.sex).flat_map(|sex| parts(self.age).map(move |age| (sex, age)));
        let per_year: u32 =
            cells.map(|(sex, age)| people[sex][age] * SEXES[sex].1 * AGES[age].1).sum();
        per_year * CAUSES[self.cause].1 * PERIODS[self.period].1
    }

    /// Each label stands in the title, in the header, or in a column with a known or unknown name.
    fn table(self, measure: &str, people: &People, rng: &mut ChaCha8Rng) -> Source {
        let labels = [
            ("死因", CAUSES[self.cause].0),
            ("性", self.sex.map_or("", |at| SEXES[at].0)),
            ("年齢", self.age.map_or("", |at| AGES[at].0)),
            ("期間", PERIODS[self.period].0),
        ];
        let (mut title, mut header, mut cells) =
            (format!("市町村別{measure}"), measure.to_owned(), String::new());
        for (at, (name, label)) in
            labels.into_iter().enumerate().filter(|(_, label)| !label.1.is_empty())
        {
            match rng.random_range(0..4) {
                0 => title += &format!("（{label}）"),
                1 => header = header.replacen(measure, &format!("{measure}（{label}）"), 1),
                way => {
                    let is_named = way == 2 || label == PERIODS[0].0;
                    header += &if is_named { format!(",{name}") } else { format!(",項目{at}") };
                    cells += &format!(",{label}");
                }
            }
        }
        let row = |(id, place): (usize, usize)| {
            format!("{id},{},{}{cells}\n", PLACES[place], self.deaths(&people[place]))
        };
        let rows: String = numbered(rng).map(row).collect();
        Source::from_bytes(measure, format!("{title}\nid,name,{header}\n{rows}"))
    }
}

/// Serial ids, which may be in another order in each table.
fn numbered(rng: &mut ChaCha8Rng) -> impl Iterator<Item = (usize, usize)> + use<> {
    let mut places = Vec::from_iter(0..PLACES.len());
    if rng.random() {
        places.shuffle(rng);
    }
    (1..).zip(places)
}

/// With whether the tables agree, so that every place must have its SMR.
fn trial(seed: u64) -> (Loaded, bool) {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let people: People =
        std::array::from_fn(|_| [[0; 2]; 2].map(|ages| ages.map(|_| rng.random_range(1..50))));
    let of_deaths = Subject::random(rng);
    let mut sources = vec![of_deaths.table("死亡数", &people, rng)];
    if rng.random() {
        let other = Subject::random(rng);
        // Expected deaths that name no ages are taken to be of the deaths' own.
        let other = Subject { age: other.age.or(of_deaths.age), ..other };
        let of_expected = *[of_deaths, other].choose(rng).unwrap();
        sources.push(of_expected.table("期待死亡数", &people, rng));
        return (load(sources, &Options::default()), of_expected == of_deaths);
    }
    let cells = || (0..2).flat_map(|sex| (0..2).map(move |age| (sex, age)));
    let rows = numbered(rng).flat_map(|(id, place)| {
        cells().map(move |(sex, age)| {
            format!(
                "{id},{},{},{},{}000\n",
                PLACES[place], SEXES[sex].0, AGES[age].0, people[place][sex][age]
            )
        })
    });
    sources.push(Source::from_bytes(
        "people",
        format!("2019年の人口\nid,name,性,年齢,人口\n{}", rows.collect::<String>()),
    ));
    let cause = *[of_deaths.cause, rng.random_range(0..3)].choose(rng).unwrap();
    let (name, share) = CAUSES[cause];
    let rates: String = cells()
        .map(|(sex, age)| {
            format!("{},{},{}\n", SEXES[sex].0, AGES[age].0, share * SEXES[sex].1 * AGES[age].1)
        })
        .collect();
    sources.push(Source::from_bytes(
        "rates",
        format!("{name}死亡率（人口千対）\n性,年齢,死亡率\n{rates}"),
    ));
    (load(sources, &Options::default()), cause == of_deaths.cause)
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_ratio_is_of_one_cause_sex_age_period_and_place(seed in any::<u64>()) {
        let (Loaded { dataset, ledger, log, .. }, is_agreed) = trial(seed);
        let rows = dataset.iter().flat_map(|data| &data.rows);
        let ratios: Vec<(f64, f64)> = rows.filter_map(|row| row.events.get().zip(row.size.get())).collect();
        for (deaths, expected) in &ratios {
            prop_assert!((deaths - expected).abs() < 1e-9 * deaths, "{deaths} over {expected}: {log:?}");
        }
        prop_assert_eq!(ratios.len(), if is_agreed { PLACES.len() } else { 0 }, "{:?}", log);
        prop_assert!(is_agreed || log.has_errors() || !log.warnings.is_empty());
        prop_assert!(dataset.is_none() || ledger.accounts.values().all(Account::is_balanced), "{ledger:?}");
    }
}
