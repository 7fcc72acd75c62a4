//! Scoring estimates where the truth is unknown. A Poisson count thinned at random falls into two
//! independent parts, so an estimate from one can be scored on the other.

use std::collections::HashMap;
use std::fmt::Write;

use rand_chacha::ChaCha8Rng;
use rand_distr::{Binomial, Distribution};
use statrs::function::gamma::ln_gamma;

use super::risks::{Row, number};

pub struct Split {
    /// The share of the deaths to fit on, with the same share of the expected deaths.
    pub table: String,
    pub last: String,
    /// The other deaths and expected deaths, by code and period.
    rest: HashMap<[String; 2], (f64, f64)>,
}

/// Means over the rows scored.
#[derive(Clone, Copy, Default)]
pub struct Score {
    /// Unbiased, in SMR points squared.
    pub squared_error: f64,
    /// The share of the other deaths within their 95% predictive interval.
    pub coverage: f64,
}

impl Score {
    pub fn mean(scores: &[Score]) -> Self {
        let mean =
            |part: fn(&Score) -> f64| scores.iter().map(part).sum::<f64>() / scores.len() as f64;
        Self { squared_error: mean(|it| it.squared_error), coverage: mean(|it| it.coverage) }
    }

    pub fn error(self) -> f64 {
        self.squared_error.sqrt()
    }
}

impl Split {
    /// `rows` are of one sex and cause.
    pub fn new(rows: &[Row], share: f64, rng: &mut ChaCha8Rng) -> Self {
        let last = rows.iter().map(|row| &row["period"]).max().expect("a row").clone();
        let mut table = "code,prefecture,area,period,deaths,expected\n".to_owned();
        let mut rest = HashMap::new();
        for row in rows {
            let (deaths, expected) = (number(row, "deaths"), number(row, "expected"));
            let part = Binomial::new(deaths as u64, share).expect("a share").sample(rng) as f64;
            let labels = ["code", "prefecture", "area", "period"].map(|it| &*row[it]).join(",");
            writeln!(table, "{labels},{part},{}", share * expected)
                .expect("a string takes any text");
            rest.insert(key(row), (deaths - part, (1.0 - share) * expected));
        }
        Self { table, last, rest }
    }

    /// Scores `column` of an export of `table`. The posterior is the Gamma of its estimate and SE.
    pub fn score(&self, rows: &[Row], column: &str) -> Score {
        let score = |row: &Row| {
            let (deaths, expected) = self.rest[&key(row)];
            let (estimate, se) = (number(row, column), number(row, &format!("{column}_se")));
            let noise = 1e4 * deaths / (expected * expected);
            let shape = (estimate / se).powi(2).min(1e7);
            Score {
                squared_error: (estimate - 100.0 * deaths / expected).powi(2) - noise,
                coverage: f64::from(outer_tail(deaths, shape, estimate / 100.0 * expected) > 0.025),
            }
        };
        let scored = rows.iter().filter(|row| number(row, "expected") > 0.0);
        Score::mean(&scored.map(score).collect::<Vec<_>>())
    }
}

fn key(row: &Row) -> [String; 2] {
    [row["code"].clone(), row["period"].clone()]
}

/// The negative binomial's chance of `count` or of a count farther from `mean`, term by term.
fn outer_tail(mut count: f64, shape: f64, mean: f64) -> f64 {
    if mean == 0.0 {
        return f64::from(count == 0.0);
    }
    let q = mean / (shape + mean);
    let ln_ways = ln_gamma(shape + count) - ln_gamma(shape) - ln_gamma(count + 1.0);
    let mut term = (ln_ways + shape * (-q).ln_1p() + count * q.ln()).exp();
    let (mut sum, is_high) = (0.0, count > mean);
    while term > 1e-9 && sum < 0.1 {
        sum += term;
        if is_high {
            term *= q * (shape + count) / (count + 1.0);
            count += 1.0;
        } else {
            term *= if count > 0.0 { count / (q * (shape + count - 1.0)) } else { 0.0 };
            count -= 1.0;
        }
    }
    sum
}
