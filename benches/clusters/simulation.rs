//! How often each null reports a high cluster at the 5% level, where there is none and where one
//! was planted. Deaths are simulated; every table is scanned by the binary.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Write;
use std::process::Command;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rand_distr::{Distribution, StudentT};
use serde::Deserialize;

use crate::country::{deaths, factor};
use crate::land::{Land, Unit};
use crate::{FOLDER, Outcome, binary};

/// The tables of a batch share the scan's seed, so one seed's luck must not decide a figure.
const BATCHES: u64 = 10;
const NULLS: [&str; 2] = ["dispersed", "poisson"];

#[derive(Clone, Copy)]
struct Design<'a> {
    /// The SD of the true ratios between units, and between areas.
    spread: f64,
    area_spread: f64,
    /// Log ratios from Student's t with 4 degrees of freedom, and not Gamma ratios.
    has_outliers: bool,
    /// The cause's share of all deaths.
    share: f64,
    planted: &'a [&'a str],
    ratio: f64,
    tables: u64,
    options: &'a str,
}

const PLAIN: Design = Design {
    spread: 0.05,
    area_spread: 0.0,
    has_outliers: false,
    share: 1.0,
    planted: &[],
    ratio: 1.0,
    tables: 2000,
    options: "--replicates 199",
};

#[derive(Deserialize)]
struct Cluster {
    period: String,
    direction: String,
    codes: String,
    p_value: f64,
}

impl Design<'_> {
    fn table(&self, units: &[&Unit], rng: &mut ChaCha8Rng) -> Outcome<String> {
        let mut text = String::from("code,period,deaths,expected\n");
        let (heavy, vary) =
            (StudentT::new(4.0)?, |sd, rng: &mut _| if sd > 0.0 { factor(sd, rng) } else { 1.0 });
        for year in (2001..).take((self.tables / BATCHES) as usize) {
            let mut areas = HashMap::new();
            for unit in units {
                let own = if self.has_outliers {
                    (self.spread * heavy.sample(rng) / 2_f64.sqrt()).exp()
                } else {
                    vary(self.spread, rng)
                };
                let area = *areas.entry(&unit.area).or_insert_with(|| vary(self.area_spread, rng));
                let planted = if self.planted.contains(&&*unit.code) { self.ratio } else { 1.0 };
                let expected = unit.expected * self.share;
                let deaths = deaths(expected * own * area * planted, rng);
                writeln!(text, "{},t{year},{deaths},{expected}", unit.code)?;
            }
        }
        Ok(text)
    }

    /// Per cent of the tables with a significant high cluster, and with one that holds at least
    /// half of the planted units and is at least half made of them.
    fn run(&self, land: &Land, units: &[&Unit], null: &str) -> Outcome<[f64; 2]> {
        let path = format!("{FOLDER}/simulated-clusters.csv");
        let mut tables: HashMap<(u64, String), bool> = HashMap::new();
        for seed in 1..=BATCHES {
            std::fs::write(&path, self.table(units, &mut ChaCha8Rng::seed_from_u64(seed))?)?;
            let run = Command::new(binary())
                .args(["clusters", &path, &land.boundaries, "--null", null])
                .args(["--seed", &(100 + seed).to_string()])
                .args(self.options.split(' '))
                .output()?;
            if !run.status.success() {
                return Err(String::from_utf8(run.stderr)?.into());
            }
            for cluster in csv::Reader::from_reader(&run.stdout[..]).deserialize() {
                let Cluster { period, direction, codes, p_value } = cluster?;
                if direction == "high" && p_value <= 0.05 {
                    let hits = codes.split(' ').filter(|code| self.planted.contains(code)).count();
                    let larger = self.planted.len().max(codes.split(' ').count());
                    *tables.entry((seed, period)).or_default() |= 2 * hits >= larger;
                }
            }
        }
        let found = tables.values().filter(|&&is_found| is_found).count();
        Ok([tables.len(), found].map(|count| 100.0 * count as f64 / self.tables as f64))
    }
}

fn by_prefecture(units: &[Unit]) -> BTreeMap<&str, Vec<&Unit>> {
    let mut groups: BTreeMap<&str, Vec<&Unit>> = BTreeMap::new();
    units.iter().for_each(|unit| groups.entry(&unit.prefecture).or_default().push(unit));
    groups
}

pub fn false_alarms(land: &Land) -> Outcome<()> {
    let units = land.units()?;
    let prefectures = by_prefecture(&units);
    println!("| every prefecture: least, median, most | dispersed | poisson |\n|---|---|---|");
    for spread in [0.0, 0.05, 0.1] {
        let mut row = format!("| spread {spread} |");
        // The Poisson test's rates lie far from 5%, or are 5% by construction.
        for (null, tables) in NULLS.into_iter().zip([1000, 200]) {
            let mut rates = Vec::new();
            for (name, units) in &prefectures {
                rates.push((Design { spread, tables, ..PLAIN }.run(land, units, null)?[0], name));
            }
            rates.sort_by(|a, b| a.0.total_cmp(&b.0));
            let [least, median, most] = [0, rates.len() / 2, rates.len() - 1].map(|at| rates[at]);
            write!(row, " {:.1}, {:.1}, {:.1} ({}) |", least.0, median.0, most.0, most.1)?;
        }
        println!("{row}");
    }
    println!("\n| design | dispersed | poisson |\n|---|---|---|");
    let (usual, whole) = (&prefectures[land.usual], &Vec::from_iter(&units));
    for (name, units, design) in [
        ("spread 0", usual, Design { spread: 0.0, ..PLAIN }),
        ("spread 0.05", usual, PLAIN),
        ("spread 0.1", usual, Design { spread: 0.1, ..PLAIN }),
        ("circular", usual, Design { options: "--replicates 199 --window circular", ..PLAIN }),
        ("rare cause, spread 0.1", usual, Design { share: 0.01, spread: 0.1, ..PLAIN }),
        ("rare cause, spread 0.2", usual, Design { share: 0.01, spread: 0.2, ..PLAIN }),
        ("heavy tails", usual, Design { has_outliers: true, ..PLAIN }),
        ("areas vary too", usual, Design { area_spread: 0.05, ..PLAIN }),
        ("whole country", whole, Design { tables: 500, ..PLAIN }),
        ("whole country, heavy tails", whole, Design { tables: 200, has_outliers: true, ..PLAIN }),
    ] {
        let [dispersed, poisson] = NULLS.map(|null| design.run(land, units, null));
        println!("| {name} | {:.1} | {:.1} |", dispersed?[0], poisson?[0]);
    }
    Ok(())
}

pub fn power(land: &Land) -> Outcome<()> {
    let units = land.units()?;
    let usual = &by_prefecture(&units)[land.usual];
    println!("| planted: found (any cluster) | dispersed | poisson |\n|---|---|---|");
    for patch in land.patches {
        let base = Design { planted: patch.codes, ratio: 1.3, ..PLAIN };
        for (name, design) in [
            ("1.3, spread 0.05, 999 replicates", Design { options: "--replicates 999", ..base }),
            ("1.3, spread 0", Design { spread: 0.0, ..base }),
            ("1.3, spread 0.1", Design { spread: 0.1, ..base }),
            ("1.2, spread 0.05", Design { ratio: 1.2, ..base }),
            ("1.5, spread 0.05", Design { ratio: 1.5, ..base }),
            ("1.3, circular", Design { options: "--replicates 199 --window circular", ..base }),
            ("2, rare cause, spread 0.1", Design { ratio: 2.0, share: 0.01, spread: 0.1, ..base }),
        ] {
            let [dispersed, poisson] = NULLS.map(|null| design.run(land, usual, null));
            let cell = |[any, found]: [f64; 2]| format!("{found:.1} ({any:.1})");
            println!("| {} at {name} | {} | {} |", patch.name, cell(dispersed?), cell(poisson?));
        }
    }
    Ok(())
}
