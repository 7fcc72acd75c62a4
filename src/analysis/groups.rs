//! Walking the groups of a slice, from the narrowest that gives an answer to the widest.

use super::{Estimate, Scope};
use crate::dataset::Dataset;

/// Calls `visit` with the indices of the rows of each group at `scope`.
pub fn each(data: &Dataset, rows: &[Estimate], scope: Scope, mut visit: impl FnMut(&[usize])) {
    let group = |index: usize| scope.group(data.place(rows[index].place));
    let mut keyed: Vec<u64> = (0..rows.len())
        .filter_map(|index| Some(u64::from(group(index)?) << 32 | index as u64))
        .collect();
    keyed.sort_unstable();
    let mut members = Vec::new();
    for run in keyed.chunk_by(|a, b| a >> 32 == b >> 32) {
        members.clear();
        members.extend(run.iter().map(|&key| key as u32 as usize));
        visit(&members);
    }
}

/// For each row, the answer of the first group in the chain of `scope` that gives one, and
/// whether that group is wider than the one asked for.
pub fn fit_widening<T: Clone>(
    data: &Dataset,
    rows: &[Estimate],
    scope: Scope,
    fit: impl Fn(Scope, &[usize]) -> Option<T>,
) -> Vec<Option<(T, bool)>> {
    let mut answers = vec![None; rows.len()];
    for (step, scope) in scope.chain(data).into_iter().enumerate() {
        if answers.iter().all(Option::is_some) {
            break;
        }
        each(data, rows, scope, |members| {
            if members.iter().any(|&member| answers[member].is_none())
                && let Some(answer) = fit(scope, members)
            {
                for &member in members {
                    answers[member].get_or_insert_with(|| (answer.clone(), step > 0));
                }
            }
        });
    }
    answers
}
