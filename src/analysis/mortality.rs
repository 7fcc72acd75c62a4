//! The SMR and EBSMR of every unit in a slice.

use std::sync::Arc;

use super::model::Model;
use super::{Analysis, Basis, Estimate, GroupPrior, Method, Scope, Smoother, Verdict, groups};
use crate::dataset::{
    Contents, Dataset, ExpectedFrom, Num, Row, Slice, Standard, UnitId, VersusRow,
};
use crate::stats::peers::Peers;
use crate::stats::prior::{Estimator, Fit, fit};
use crate::stats::withheld::{Split, Withheld};
use crate::stats::{Counts, Level, fdr, poisson};

/// An SMR this many points from 100 looks like a finding, so the verdict speaks of chance.
const STRIKING: f64 = 20.0 - 1e-9;

/// A hierarchical method takes its priors from `model`.
pub fn estimate(
    data: &Dataset,
    slice: Slice,
    method: Method,
    level: Level,
    model: Option<&Model>,
) -> Vec<Estimate> {
    let mut rows = tested(data, slice, method.standard, level);
    compare_with_peers(data, &mut rows);
    smooth(data, slice.period, &mut rows, method, model);
    rows
}

/// With verdicts, but without priors and `p_peers`, which are most of the work.
pub fn tested(data: &Dataset, slice: Slice, standard: Standard, level: Level) -> Vec<Estimate> {
    let mut rows = standardised(data, slice, standard);
    test(&mut rows, level);
    rows
}

/// What the second table says of `rows`, tested as they are.
pub fn versus(
    data: &Dataset,
    slice: Slice,
    rows: &[Estimate],
    standard: Standard,
    level: Level,
) -> Vec<Estimate> {
    let theirs = data.versus.iter().filter_map(|versus| versus.slices.get(&slice)).flatten();
    let observe = |their: &VersusRow| {
        let own = &rows[rows.binary_search_by_key(&their.unit, |row| row.unit).ok()?];
        let row =
            Row { place: own.place, order: own.order, events: their.deaths, size: their.expected };
        Some(Estimate::new(&row, data.place(own.place)))
    };
    let mut rows: Vec<Estimate> = theirs.filter_map(observe).collect();
    if standard != Standard::Given {
        rescale(data, &mut rows, standard);
    }
    test(&mut rows, level);
    rows
}

/// One unit, untested. `None` unless its prior comes from within its prefecture.
pub fn shrink_one(data: &Dataset, slice: Slice, method: Method, unit: UnitId) -> Option<Estimate> {
    if !data.indicator.is_standardised() || !matches!(method.scope, Scope::Area | Scope::Prefecture)
    {
        return None;
    }
    let Smoother::Groups(estimator) = method.estimator else { return None };
    let rows = standardised(data, slice, method.standard);
    let own = rows.iter().find(|row| row.unit == unit)?;
    let mut scopes =
        method.scope.chain(data).into_iter().take_while(|&scope| scope != Scope::All).enumerate();
    let prior = scopes.find_map(|(step, scope)| {
        let group_of = |row: &Estimate| scope.group(data.place(row.place));
        let group = group_of(own)?;
        let members = rows.iter().filter(|row| group_of(row) == Some(group));
        Some((fit_group(members, scope, estimator)?, step > 0))
    })?;
    Some(Estimate { basis: basis(own, Some(prior)), ..own.clone() })
}

/// With deaths and expected deaths alone.
pub fn standardised(data: &Dataset, slice: Slice, standard: Standard) -> Vec<Estimate> {
    let mut rows = observe(data, slice, standard);
    if (Method { standard, ..Method::default() }).rescales(data) {
        rescale(data, &mut rows, standard);
    }
    rows
}

/// Likewise the sex and cause of `slice`, in each period that has them.
pub fn every_period(
    analysis: &Analysis,
    slice: Slice,
    standard: Standard,
) -> Vec<(u32, Vec<Estimate>)> {
    let rows = |slice: Slice| (slice.period, standardised(&analysis.data, slice, standard));
    analysis.periods_of(slice).into_iter().map(rows).collect()
}

fn observe(data: &Dataset, slice: Slice, standard: Standard) -> Vec<Estimate> {
    match data.contents(slice) {
        None => Vec::new(),
        Some(Contents::Rows(range)) => {
            let observe_row = |at: usize| {
                let row = &data.rows[at];
                let (size, expected_from) = match (&data.own_rates, standard) {
                    (Some(own), Standard::Prefecture) => (own.prefecture[at], ExpectedFrom::Rates),
                    (Some(own), Standard::All) => (own.all[at], ExpectedFrom::Rates),
                    _ => (row.size, data.expected_from.get(at).copied().unwrap_or_default()),
                };
                let parts = data
                    .members
                    .withheld
                    .get(&at)
                    .map(|parts| parts.iter().map(|&part| (part, None)));
                let split = parts.and_then(split);
                Estimate { size, expected_from, split, ..Estimate::new(row, data.place(row.place)) }
            };
            range.clone().map(observe_row).collect()
        }
        Some(Contents::SumOf(sexes)) => {
            let mut parts: Vec<Estimate> = sexes
                .iter()
                .flat_map(|&sex| observe(data, Slice { sex, ..slice }, standard))
                .collect();
            parts.sort_by_key(|part| (part.unit, part.order));
            let add_up = |parts: &[Estimate]| {
                let sum = |field: fn(&Estimate) -> Num| {
                    if parts.len() == sexes.len() {
                        parts.iter().map(field).sum()
                    } else {
                        Num::UNKNOWN
                    }
                };
                let (events, size) = (sum(|part| part.events), sum(|part| part.size));
                let split = events.range().and_then(|_| {
                    split(
                        parts.iter().map(|part| ((part.events, part.size), part.split.as_deref())),
                    )
                });
                let expected_from =
                    parts.iter().map(|part| part.expected_from).max().unwrap_or_default();
                Estimate { events, size, expected_from, split, ..parts[0].clone() }
            };
            parts.chunk_by(|a, b| a.unit == b.unit).map(add_up).collect()
        }
    }
}

/// From the deaths and expected deaths of each part, and its own split. `None` unless each part
/// that may have deaths has expected ones.
fn split<'a>(parts: impl Iterator<Item = ((Num, Num), Option<&'a Split>)>) -> Option<Arc<Split>> {
    let range = |((events, size), split): ((Num, Num), _)| {
        let (least, most) = events.bounds()?;
        let expected = size.get().filter(|&expected| expected > 0.0)?;
        Some(Withheld { least: least as u32, most: most as u32, expected, split })
    };
    let inhabited =
        parts.filter(|((events, size), _)| (events.get(), size.get()) != (Some(0.0), Some(0.0)));
    Some(Arc::new(Split::of(&inhabited.map(range).collect::<Option<Vec<_>>>()?)))
}

/// Makes each group's expected deaths add up to its deaths.
fn rescale(data: &Dataset, rows: &mut [Estimate], standard: Standard) {
    let scope = if standard == Standard::All { Scope::All } else { Scope::Prefecture };
    let mut sizes = vec![Num::UNKNOWN; rows.len()];
    groups::each(data, rows, scope, |members| {
        let total = Estimate::group_of(members.iter().map(|&member| &rows[member])).total();
        if total.expected > 0.0 {
            for &member in members {
                sizes[member] = rows[member].size * total.ratio();
            }
        }
    });
    for (row, size) in rows.iter_mut().zip(sizes) {
        row.size = size;
    }
}

fn test(rows: &mut [Estimate], level: Level) {
    // A withheld count is tested where its range is kindest to the standard.
    let tested = |row: &Estimate| row.counts().or_else(|| Some(row.withheld()?.least_striking()));
    let (members, counts): (Vec<usize>, Vec<Counts>) =
        rows.iter().enumerate().filter_map(|(at, row)| Some((at, tested(row)?))).unzip();
    let p_values: Vec<f64> = counts.iter().map(|&unit| poisson::p_value(unit)).collect();
    for (at, q) in fdr::q_values(&p_values).into_iter().enumerate() {
        let (p, smr) = (p_values[at], 100.0 * counts[at].ratio());
        let row = &mut rows[members[at]];
        (row.p_value, row.q_value) = (p.into(), q.into());
        row.verdict = match smr > 100.0 {
            true if q < level.significance() => Some(Verdict::High),
            false if q < level.significance() => Some(Verdict::Low),
            true if p < level.significance() => Some(Verdict::PossiblyHigh),
            false if p < level.significance() => Some(Verdict::PossiblyLow),
            _ if !row.events.is_known() => None,
            _ if (smr - 100.0).abs() >= STRIKING => Some(Verdict::Chance),
            _ => Some(Verdict::Ordinary),
        };
    }
}

fn compare_with_peers(data: &Dataset, rows: &mut [Estimate]) {
    let mut p_values: Vec<Option<f64>> = vec![None; rows.len()];
    for scope in [Scope::Prefecture, Scope::All] {
        if p_values.iter().all(Option::is_some) {
            break;
        }
        groups::each(data, rows, scope, |members| {
            let mut known = members.to_vec();
            known.retain(|&member| rows[member].counts().is_some());
            let lacking = || (0..known.len()).filter(|&at| p_values[known[at]].is_none());
            if lacking().next().is_none() {
                return;
            }
            let group = Estimate::group_of(members.iter().map(|&member| &rows[member]));
            let Some(peers) = Peers::new(&group) else { return };
            for (at, p) in peers.p_values(lacking()) {
                p_values[known[at]] = Some(p);
            }
        });
    }
    for (row, p) in rows.iter_mut().zip(p_values) {
        row.p_peers = p.into();
    }
}

/// Gives each row the basis of its smoothed value.
pub fn smooth(
    data: &Dataset,
    period: u32,
    rows: &mut [Estimate],
    method: Method,
    model: Option<&Model>,
) {
    let Smoother::Groups(estimator) = method.estimator else {
        for row in rows {
            row.basis = match (model.map(|model| model.of(period, row.unit)), basis(row, None)) {
                (_, Basis::Missing) => Basis::Missing,
                (None, _) => Basis::Pending,
                (Some(None), without) => without,
                (Some(Some(modelled)), _) => Basis::Model {
                    prior: modelled.fitted.prior,
                    is_set_apart: modelled.fitted.is_set_apart,
                },
            };
        }
        return;
    };
    let priors = groups::fit_widening(data, rows, method.scope, |scope, members| {
        fit_group(members.iter().map(|&member| &rows[member]), scope, estimator)
    });
    for (row, prior) in rows.iter_mut().zip(priors) {
        row.basis = basis(row, prior);
    }
}

/// `None` where a wider group must be asked.
fn fit_group<'a>(
    members: impl Iterator<Item = &'a Estimate>,
    scope: Scope,
    estimator: Estimator,
) -> Option<Arc<GroupPrior>> {
    let group = Estimate::group_of(members);
    let gamma = match fit(&group, estimator) {
        Fit::Prior(gamma) => Some(gamma),
        Fit::Pooled => None,
        Fit::Uninformative => return None,
    };
    Some(Arc::new(GroupPrior {
        scope,
        members: group.units.len(),
        expected: group.total().expected,
        shared_rate: group.shared_rate(),
        gamma,
    }))
}

/// The flag of `prior` tells whether it was widened.
fn basis(row: &Estimate, prior: Option<(Arc<GroupPrior>, bool)>) -> Basis {
    let has_figures = row.counts().is_some() || row.withheld().is_some() || row.is_uninhabited();
    match prior {
        _ if !has_figures => Basis::Missing,
        Some((prior, widened)) => Basis::Group { prior, widened },
        None => Basis::NoPrior,
    }
}
