//! However a table is split, merged, stratified, shuffled or robbed of rows, the ledger balances,
//! and no ratio sets the deaths of some people against the numbers of others.
//!
//! The country is simulated so that exactly one in a hundred dies a year in every cell. Any SMR
//! but 100 therefore shows a numerator and a denominator that differ.

use proptest::prelude::*;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::dataset::Years;
use crate::input::ledger::{Account, Fate};
use crate::input::{Loaded, Options, Source, load};
use crate::testing::seeded;

const UNITS: usize = 6;
const YEARS: [i32; 2] = [2019, 2020];

/// What one table tells apart.
#[derive(Clone, Copy, Debug)]
struct Detail {
    sexes: bool,
    strata: bool,
}

/// A unit, a year, and the label of a sex and of a stratum; then the deaths.
type Row = (usize, i32, &'static str, &'static str, u32);

/// `deaths` goes by unit, sex and stratum, and is the same in each year.
fn rows(deaths: &[[[u32; 2]; 2]; UNITS], detail: Detail) -> Vec<Row> {
    let parts = |is_apart: bool, labels: [&'static str; 2]| {
        if is_apart { vec![(labels[0], 0..1), (labels[1], 1..2)] } else { vec![("", 0..2)] }
    };
    let mut rows = Vec::new();
    for (unit, year) in (0..UNITS).flat_map(|unit| YEARS.map(|year| (unit, year))) {
        for (sex, sexes) in parts(detail.sexes, ["m", "f"]) {
            for (stratum, strata) in parts(detail.strata, ["w", "o"]) {
                let cells =
                    deaths[unit][sexes.clone()].iter().flat_map(|cell| &cell[strata.clone()]);
                rows.push((unit, year, sex, stratum, cells.sum()));
            }
        }
    }
    rows
}

/// Shuffled, and dealt out to up to three files.
fn files(name: &str, header: &str, mut lines: Vec<String>, rng: &mut ChaCha8Rng) -> Vec<Source> {
    lines.shuffle(rng);
    let parts = lines.chunks(lines.len().div_ceil(rng.random_range(1..=3))).enumerate();
    let file = |(at, part): (usize, &[String])| {
        Source::from_bytes(&format!("{name}{at}"), format!("{header}\n{}", part.concat()))
    };
    parts.map(file).collect()
}

struct Trial {
    loaded: Loaded,
    /// The known deaths in the rows of units, and in the total rows.
    written: f64,
    is_intact: bool,
}

fn trial(seed: u64) -> Trial {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let country =
        std::array::from_fn(|_| [[0; 2]; 2].map(|cell| cell.map(|_| rng.random_range(1..50))));
    let of_deaths = Detail { sexes: rng.random(), strata: rng.random() };
    let of_people = Detail {
        sexes: of_deaths.sexes | rng.random::<bool>(),
        strata: of_deaths.strata | rng.random::<bool>(),
    };
    // Each unit may have gone into one before it, so that chains arise.
    let merged: Vec<usize> = (1..UNITS).filter(|_| rng.random_bool(0.3)).collect();
    let mergers: String =
        merged.iter().map(|&unit| format!("U{unit},U{}\n", rng.random_range(0..unit))).collect();
    let (mut deaths, mut people) = (rows(&country, of_deaths), rows(&country, of_people));

    // One table loses a row, or the figure in it. The other shows that the unit still stood.
    let is_intact = rng.random_bool(0.2);
    let (of_population, is_omitted) = (rng.random::<bool>(), rng.random::<bool>());
    let table = if of_population { &mut people } else { &mut deaths };
    for _ in 0..if is_intact { 0 } else { rng.random_range(1..=3) } {
        let at = rng.random_range(0..table.len());
        if is_omitted {
            table.remove(at);
        } else {
            table[at].4 = 0;
        }
    }
    let line = |(unit, year, sex, stratum, count): Row, factor: u32| {
        let count = if count == 0 { "…".to_owned() } else { (factor * count).to_string() };
        format!("U{unit},{year},{sex},{stratum},{count}")
    };
    let mut written = deaths.iter().map(|row| f64::from(row.4)).sum();
    let mut lines: Vec<String> = deaths.iter().map(|&row| line(row, 1) + "\n").collect();
    if rng.random() {
        let (_, year, sex, stratum, _) = deaths[0];
        lines.push(format!("Total,{year},{sex},{stratum},1000\n"));
        written += 1000.0;
    }
    let mut sources = files("deaths", "code,year,sex,race,deaths", lines, rng);
    let lines = people.into_iter().map(|row| line(row, 100) + ",0+\n").collect();
    sources.extend(files("people", "code,year,sex,race,population,age", lines, rng));
    let strata: &[&str] = if of_people.strata { &["w", "o"] } else { &[""] };
    let rates: String = strata.iter().map(|stratum| format!("{stratum},0+,0.01\n")).collect();
    sources.push(Source::from_bytes("rates", format!("race,age,rate\n{rates}")));
    sources.push(Source::from_bytes("mergers", format!("from,to\n{mergers}")));

    let periods =
        Vec::from_iter(rng.random::<bool>().then_some(Years { first: YEARS[0], last: YEARS[1] }));
    let options = Options { strata: vec!["race".to_owned()], periods, ..Options::default() };
    Trial { loaded: load(sources, &options), written, is_intact }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_ledger_balances_and_every_ratio_is_of_the_same_people(seed in any::<u64>()) {
        let Trial { loaded: Loaded { dataset, ledger, log, .. }, written, is_intact } = trial(seed);
        prop_assert!(dataset.is_some(), "{:?}", log.errors);
        let rows = dataset.unwrap().rows;
        let sum = |of: &dyn Fn(&Account) -> f64| ledger.accounts.values().map(of).sum::<f64>();
        prop_assert!(ledger.accounts.values().all(Account::is_balanced), "{ledger:?}");
        prop_assert_eq!(sum(&|account| account.read), written);

        let ratios: Vec<(f64, f64)> = rows.iter().filter_map(|row| row.events.get().zip(row.size.get())).collect();
        for (deaths, expected) in &ratios {
            prop_assert!((deaths - expected).abs() < 1e-9, "{deaths} over {expected}: {:?}", log.warnings);
        }
        let estimated = sum(&|account| account.fates.get(&Fate::Estimated).copied().unwrap_or(0.0));
        prop_assert_eq!(estimated, ratios.iter().map(|ratio| ratio.0).sum::<f64>());
        prop_assert!(!is_intact || ratios.len() == rows.len(), "{:?}", log.warnings);
        let is_lost = |account: &Account| account.fates.keys().any(|fate| matches!(fate, Fate::Lacks(_) | Fate::NoExpected));
        prop_assert!(!ledger.accounts.values().any(is_lost) || !log.warnings.is_empty(), "{ledger:?}");
    }
}
