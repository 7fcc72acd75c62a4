//! Which of the reference's age bands and sexes to use.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use crate::dataset::Sex;
use crate::input::assemble::counts::Key;
use crate::input::cell::age::{Age, Band};
use crate::input::cell::period::When;
use crate::input::table::Series;

fn band(series: &Series) -> Option<Band> {
    if let Some(Age::Band(band)) = series.what.age { Some(band) } else { None }
}

fn subject(series: &Series) -> (Key, When) {
    (Key::of(&series.what), series.what.when.clone())
}

/// Where bands overlap, keeps the finest set that covers each age once and is cut at `bounds`, or as
/// nearly as can be. Without such a set all are kept, and their overlap is reported.
pub fn tile(all: &mut Vec<Series>, bounds: Option<&[u8]>) {
    let mut bands: BTreeMap<(Key, When), BTreeSet<Band>> = BTreeMap::new();
    for series in all.iter() {
        bands.entry(subject(series)).or_default().extend(band(series));
    }
    for listed in bands.values_mut() {
        if let Some(tiling) = tiling(listed, bounds) {
            *listed = tiling.into_iter().collect();
        }
    }
    all.retain(|series| band(series).is_none_or(|band| bands[&subject(series)].contains(&band)));
}

fn tiling(bands: &BTreeSet<Band>, bounds: Option<&[u8]>) -> Option<Vec<Band>> {
    let cost = |path: &[Band]| {
        let misfits =
            path.iter().filter(|band| bounds.is_some_and(|bounds| !bounds.contains(&band.end)));
        (misfits.count(), Reverse(path.len()))
    };
    // The best way to reach each age. Bands come in the order of their start.
    let mut paths = BTreeMap::from([(bands.first()?.start, Vec::new())]);
    for &band in bands {
        let Some(before) = paths.get(&band.start) else { continue };
        let path = [before.as_slice(), &[band]].concat();
        if paths.get(&band.end).is_none_or(|known| cost(&path) < cost(known)) {
            paths.insert(band.end, path);
        }
    }
    paths.remove(&bands.iter().map(|band| band.end).max()?)
}

/// A cancer of one sex has `・` throughout for the other. Its total then goes too: the ministry gives
/// that per person of the one sex.
pub fn drop_inapplicable_sexes(all: &mut Vec<Series>) {
    let mut has_figures: BTreeMap<(String, Sex), bool> = BTreeMap::new();
    for Series { what, facts, .. } in all.iter() {
        let Some(sex) = what.sex else { continue };
        *has_figures.entry((what.cause.clone(), sex)).or_default() |=
            facts.iter().any(|fact| fact.value.is_known());
    }
    all.retain(|Series { what, .. }| {
        let has = |sex: Sex| has_figures.get(&(what.cause.clone(), sex)).copied();
        match (has(Sex::Male), has(Sex::Female)) {
            (Some(true), Some(false)) => what.sex == Some(Sex::Male),
            (Some(false), Some(true)) => what.sex == Some(Sex::Female),
            _ => true,
        }
    });
}
