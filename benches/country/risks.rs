//! Simulated tables whose true risks are known, and how well an export recovers them.

use std::collections::HashMap;
use std::fmt::Write;

use rand_chacha::ChaCha8Rng;

use super::country::{Unit, deaths, factor};

/// A row of an export, by column.
pub type Row = HashMap<String, String>;

const HEADER: &str = "code,prefecture,area,period,cause,deaths,expected\n";

#[derive(Clone, Copy)]
pub struct Cause {
    pub name: &'static str,
    /// Of all deaths.
    share: f64,
    /// The SDs of the true risk between prefectures, between areas and between units.
    sds: [f64; 3],
    /// The correlation of a level's factor with that of the period before.
    memory: f64,
    /// Whether counts below 5 are written as `<5`.
    withholds: bool,
}

pub const COMMON: Cause =
    Cause { name: "common", share: 1.0, sds: [0.04, 0.04, 0.05], memory: 1.0, withholds: false };
pub const RARE: Cause = Cause { name: "rare", share: 0.002, sds: [0.08, 0.08, 0.1], ..COMMON };
pub const DRIFTING: Cause = Cause { name: "common-drifting", memory: 0.9, ..COMMON };
pub const WITHHELD: Cause =
    Cause { name: "rare-drifting-withheld", memory: 0.9, withholds: true, ..RARE };

/// Each level has a further factor in each period, with this share of its SD.
const PASSING: f64 = 0.4;

/// The true ratio of a row on the scale of 100, and whether its unit is among the smallest quarter.
type Truth = (f64, bool);

/// A table in the making. Each draw is a cause of its own, and so gets its own fit.
pub struct Study {
    pub table: String,
    /// By code, period and cause.
    truths: HashMap<[String; 3], Truth>,
    draws: usize,
}

impl Study {
    pub fn new() -> Self {
        Self { table: HEADER.to_owned(), truths: HashMap::new(), draws: 0 }
    }

    pub fn draw(&mut self, units: &[Unit], cause: Cause, periods: usize, rng: &mut ChaCha8Rng) {
        let mut sizes: Vec<f64> = units.iter().map(|unit| unit.expected).collect();
        sizes.sort_by(f64::total_cmp);
        let label = format!("{}{}", cause.name, self.draws);
        self.draws += 1;
        let mut factors: HashMap<_, (f64, f64)> = HashMap::new();
        for (code, unit) in units.iter().enumerate() {
            for period in 0..periods {
                let mut risk = 1.0;
                for (level, id) in [unit.prefecture, unit.area, code].into_iter().enumerate() {
                    let sd = cause.sds[level];
                    let before = period.checked_sub(1).map(|before| factors[&(level, id, before)]);
                    let new = || {
                        (
                            drifted(before.map(|(own, _)| own), cause.memory, sd, rng),
                            factor(PASSING * sd, rng),
                        )
                    };
                    let (drifting, passing) =
                        *factors.entry((level, id, period)).or_insert_with(new);
                    risk *= drifting * passing;
                }
                let key = [
                    format!("p{}u{code}", unit.prefecture),
                    (1991 + period).to_string(),
                    label.clone(),
                ];
                let expected = unit.expected * cause.share;
                let (place, deaths) = ((unit.prefecture, unit.area), deaths(risk * expected, rng));
                let deaths = if cause.withholds && deaths < 5.0 {
                    "<5".to_owned()
                } else {
                    deaths.to_string()
                };
                let [code, period, _] = &key;
                writeln!(
                    self.table,
                    "{code},p{},a{},{period},{label},{deaths},{expected:.6}",
                    place.0, place.1
                )
                .expect("a string takes any text");
                self.truths.insert(key, (100.0 * risk, unit.expected < sizes[sizes.len() / 4]));
            }
        }
    }

    /// The root mean squared error of `column`, and the share of its intervals that hold the
    /// truth: of all rows, then of the smallest quarter.
    pub fn score(&self, rows: &[Row], column: &str) -> [(f64, f64); 2] {
        let names = ["", "_lower", "_upper"].map(|end| format!("{column}{end}"));
        let mut sums = [(0.0, 0.0, 0.0); 2];
        for row in rows.iter().filter(|row| !row[column].is_empty()) {
            let (truth, is_small) =
                self.truths[&["code", "period", "cause"].map(|it| row[it].clone())];
            let [value, lower, upper] = names.each_ref().map(|name| number(row, name));
            for (rows, squares, covered) in &mut sums[..=usize::from(is_small)] {
                *rows += 1.0;
                *squares += (value - truth).powi(2);
                *covered += f64::from((lower..=upper).contains(&truth));
            }
        }
        sums.map(|(rows, squares, covered): (f64, f64, f64)| {
            ((squares / rows).sqrt(), covered / rows)
        })
    }

    /// The share of the intervals of `change` that hold the truth.
    pub fn changes_held(&self, rows: &[Row], periods: usize) -> f64 {
        let holds = |row: &&Row| {
            let truth = |period: usize| {
                self.truths
                    [&[row["code"].clone(), (1991 + period).to_string(), row["cause"].clone()]]
                    .0
            };
            (number(row, "change_lower")..=number(row, "change_upper"))
                .contains(&(100.0 * (truth(periods - 1) / truth(0) - 1.0)))
        };
        let given = rows.iter().filter(|row| !row["change"].is_empty());
        given.clone().filter(holds).count() as f64 / given.count() as f64
    }
}

/// A factor whose log keeps `memory` of the one before, and its SD.
fn drifted(before: Option<f64>, memory: f64, sd: f64, rng: &mut ChaCha8Rng) -> f64 {
    match before {
        None => factor(sd, rng),
        Some(before) if memory == 1.0 => before,
        Some(before) => before.powf(memory) * factor(sd * (1.0 - memory * memory).sqrt(), rng),
    }
}

pub fn number(row: &Row, column: &str) -> f64 {
    row[column].parse().unwrap_or_else(|_| panic!("no {column} in {row:?}"))
}

/// The shares of the p-values in `column` below 0.05 and below 0.001, if it has any.
pub fn alarms(rows: &[Row], column: &str) -> Option<[f64; 2]> {
    let p_values: Vec<f64> = rows.iter().filter_map(|row| row[column].parse().ok()).collect();
    let share =
        |limit| p_values.iter().filter(|&&p| p < limit).count() as f64 / p_values.len() as f64;
    (!p_values.is_empty()).then(|| [0.05, 0.001].map(share))
}

/// The units of each prefecture.
pub fn prefectures(units: &[Unit]) -> impl Iterator<Item = &[Unit]> + Clone {
    units.chunk_by(|a, b| a.prefecture == b.prefecture)
}

/// The header and one period of a table whose fourth column is the period.
pub fn only_period(table: &str, period: &str) -> String {
    let is_kept =
        |line: &&str| line.split(',').nth(3).is_some_and(|it| it == "period" || it == period);
    table.split_inclusive('\n').filter(is_kept).collect()
}
