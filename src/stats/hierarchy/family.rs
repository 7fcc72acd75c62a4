//! The three families of tests.

use rayon::prelude::*;

use super::prediction::Prediction;
use super::trend::Trend;
use super::{IsAbandoned, Test};
use crate::stats::fdr;

/// How a unit may stand out.
pub enum Shape {
    /// With the index of the row in the window.
    Period(usize, Prediction),
    Place(Prediction),
    Trend(Box<Trend>),
}

/// A shape of a unit, by its indices in the window.
pub struct Subject {
    pub area: usize,
    pub unit: usize,
    /// How much of the unit the shape explains, in the Gaussian model.
    pub squared_z: f64,
    pub shape: Shape,
}

/// A window's tests of one shape, in the order of its rows.
#[derive(Default)]
pub struct Family {
    pub subjects: Vec<Subject>,
    /// Beside the subjects, once [`Self::test`] has run.
    pub tests: Vec<Test>,
    /// The tests that could not be significant and were not made. They count in the adjustment.
    pub passed_over: usize,
}

impl Family {
    pub fn push(&mut self, subject: Subject) {
        self.subjects.push(subject);
    }

    pub fn append(&mut self, other: Self) {
        self.subjects.extend(other.subjects);
        self.passed_over += other.passed_over;
    }

    /// `None` if abandoned.
    pub fn test(&mut self, is_abandoned: IsAbandoned) -> Option<()> {
        const CHUNK: usize = 512;
        let test = |subject: &Subject| match &subject.shape {
            Shape::Period(_, prediction) | Shape::Place(prediction) => prediction.test(),
            Shape::Trend(trend) => {
                let (p, is_high) = (trend.p_value(), trend.z() > 0.0);
                Test { p, q: p, is_high, observed: trend.ratio(), predicted: 1.0 }
            }
        };
        let of_chunk =
            |chunk: &[Subject]| (!is_abandoned()).then(|| Vec::from_iter(chunk.iter().map(test)));
        self.tests =
            self.subjects.par_chunks(CHUNK).map(of_chunk).collect::<Option<Vec<_>>>()?.concat();
        adjust(self.tests.iter_mut().collect(), self.passed_over);
        Some(())
    }

    pub fn tested(&self) -> impl Iterator<Item = (&Subject, Test)> {
        self.subjects.iter().zip(self.tests.iter().copied())
    }
}

/// Fills in the q-values.
pub fn adjust(tests: Vec<&mut Test>, passed_over: usize) {
    let p_values: Vec<f64> = tests.iter().map(|test| test.p).collect();
    let scale = 1.0 + passed_over as f64 / p_values.len() as f64;
    for (test, q) in tests.into_iter().zip(fdr::q_values(&p_values)) {
        test.q = (scale * q).min(1.0);
    }
}
