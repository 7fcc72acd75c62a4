//! The one way in which counts are added. A sum that lacks a part is unknown, and says so.

use super::Facts;
use crate::dataset::Num;
use crate::input::table::Fact;

pub trait Amount: Clone {
    fn plus(&self, other: &Self) -> Self;
    /// Of the same shape, with `value` in every place.
    fn filled(&self, value: Num) -> Self;
    fn total(&self) -> Num;
}

impl Amount for Num {
    fn plus(&self, other: &Self) -> Self {
        *self + *other
    }

    fn filled(&self, value: Num) -> Self {
        value
    }

    fn total(&self) -> Num {
        *self
    }
}

#[must_use = "a sum's gaps are to be told"]
pub struct Sum<V> {
    pub facts: Facts<V>,
    pub gaps: Vec<Gap>,
}

/// A sum that is unknown although some of its terms are known.
#[derive(Clone, Copy)]
pub struct Gap {
    pub unit: u32,
    /// Whose figure is missing: a predecessor, or the unit itself.
    pub lacking: u32,
    /// What the known terms add up to.
    pub lost: f64,
}

impl<V> Sum<V> {
    pub fn lost(&self) -> f64 {
        self.gaps.iter().fold(0.0, |sum, gap| sum + gap.lost)
    }
}

/// Adds up the terms that `into` gives to each unit. `lacks` sees them, and names the unit whose
/// term should be among them and is not.
pub fn add<V: Amount>(
    mut terms: Facts<V>,
    into: impl Fn(u32) -> u32,
    lacks: impl Fn(u32, &[Fact<V>]) -> Option<u32>,
) -> Sum<V> {
    terms.sort_by_key(|term| (into(term.unit), term.line));
    let mut sum = Sum { facts: Vec::new(), gaps: Vec::new() };
    for terms in terms.chunk_by(|a, b| into(a.unit) == into(b.unit)) {
        let (unit, first) = (into(terms[0].unit), &terms[0]);
        let absent = lacks(unit, terms);
        let value = match absent {
            Some(_) => first.value.filled(Num::UNKNOWN),
            None => terms[1..].iter().fold(first.value.clone(), |sum, term| sum.plus(&term.value)),
        };
        if value.total().is_unknown()
            && let Some(lost) =
                terms.iter().filter_map(|term| term.value.total().least()).reduce(|a, b| a + b)
        {
            let unknown = terms.iter().find(|term| term.value.total().is_unknown());
            let lacking = absent.or(unknown.map(|term| term.unit)).unwrap_or(unit);
            sum.gaps.push(Gap { unit, lacking, lost });
        }
        sum.facts.push(Fact { unit, line: first.line, value });
    }
    sum
}

/// Each unit needs a term from every one of `parts`.
pub fn of_parts<V: Amount>(mut parts: Vec<Facts<V>>) -> Sum<V> {
    let count = parts.len();
    if count == 1 {
        return Sum { facts: parts.swap_remove(0), gaps: Vec::new() };
    }
    add(
        parts.into_iter().flatten().collect(),
        |unit| unit,
        |unit, terms| (terms.len() < count).then_some(unit),
    )
}
