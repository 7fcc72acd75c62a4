//! Which method predicts this table best? Each is fitted to a random half of the deaths and
//! scored on the other half, which is independent of it. docs/reading.md has the reasoning.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rand_distr::{Binomial, Distribution};

use super::model::Model;
use super::{Analysis, Estimate, Method, Scope, Smoother, Task, mortality};
use crate::dataset::{Dataset, Slice};
use crate::stats::Counts;
use crate::stats::split::{Errors, Prediction};

pub const DRAWS: u64 = 10;
const SEED: u64 = 1;
const KEPT: f64 = 0.5;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct CrossValidation {
    slice: Slice,
    method: Method,
}

pub struct Standings {
    /// The best first.
    pub scores: Vec<Score>,
    /// The rows that were scored.
    pub units: usize,
}

pub struct Score {
    /// `None` for the SMR itself.
    pub method: Option<Method>,
    /// The root mean squared error, in points of the SMR.
    pub error: f64,
    /// The share of the other half's deaths that lay within their predictive intervals.
    pub coverage: Option<f64>,
    /// Whether it trails the best by more than the noise of the draws.
    pub is_worse: bool,
}

impl CrossValidation {
    pub fn new(slice: Slice, method: Method) -> Self {
        // Of the method, only the standard and the model's groups matter.
        let scope = if method.scope == Scope::Column { Scope::Column } else { Scope::default() };
        Self { slice, method: Method { scope, estimator: Smoother::default(), ..method } }
    }
}

fn thinned(rows: &[Estimate], rng: &mut ChaCha8Rng) -> Vec<Estimate> {
    let thin = |row: &Estimate| {
        let binomial = row.events.get().and_then(|deaths| Binomial::new(deaths as u64, KEPT).ok());
        Estimate {
            events: binomial.map(|deaths| deaths.sample(rng) as f64).into(),
            size: row.size * KEPT,
            ..row.clone()
        }
    };
    rows.iter().map(thin).collect()
}

impl Task for CrossValidation {
    type Output = Standings;

    fn run(&self, analysis: &Analysis) -> Option<Standings> {
        let (Self { slice, method }, data) = (*self, &*analysis.data);
        let whole = mortality::every_period(analysis, slice, method.standard);
        let Some(scored) = whole.iter().position(|period| period.0 == slice.period) else {
            return Some(Standings { scores: Vec::new(), units: 0 });
        };
        let methods: Vec<Option<Method>> =
            [None].into_iter().chain(method.alternatives(data).into_iter().map(Some)).collect();
        let units = whole[scored].1.iter().filter_map(Estimate::counts).count();
        let mut errors = vec![Errors::new(units); methods.len()];
        let mut rng = ChaCha8Rng::seed_from_u64(SEED);
        for draw in 0..DRAWS {
            let mut halves: Vec<_> =
                whole.iter().map(|(period, rows)| (*period, thinned(rows, &mut rng))).collect();
            let model = Model::fit(analysis, &halves, method.scope == Scope::Column)?;
            let rows = &mut halves[scored].1;
            for (method, errors) in methods.iter().zip(&mut errors) {
                if let Some(method) = method {
                    mortality::smooth(data, slice.period, rows, *method, Some(&model));
                }
                let predict = |(half, all): (&Estimate, &Estimate)| {
                    let (seen, all) = (half.counts()?, all.counts()?);
                    let rest = Counts {
                        deaths: all.deaths - seen.deaths,
                        expected: all.expected - seen.expected,
                    };
                    Some(Prediction { seen, rest, posterior: method.and(half.posterior()) })
                };
                errors.add(rows.iter().zip(&whole[scored].1).filter_map(predict), analysis.level);
            }
            analysis.tell_progress((draw + 1) as f64 / DRAWS as f64);
        }
        let mut ranked: Vec<_> = methods.into_iter().zip(errors).filter(|_| units > 0).collect();
        ranked.sort_by(|a, b| a.1.mean().total_cmp(&b.1.mean()));
        let score = |(method, errors): &(Option<Method>, Errors)| Score {
            method: *method,
            error: 100.0 * errors.mean().max(0.0).sqrt(),
            coverage: errors.coverage(),
            is_worse: errors.exceeds(&ranked[0].1, analysis.level),
        };
        Some(Standings { scores: ranked.iter().map(score).collect(), units })
    }

    fn cost(&self, _: &Dataset) -> usize {
        usize::MAX
    }

    fn rows(_: &Standings) -> usize {
        0
    }
}
