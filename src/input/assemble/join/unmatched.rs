//! What the sums and joins left without a partner, to be told once at the end.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashSet;

use crate::dataset::Period;
use crate::input::assemble::Context;
use crate::input::assemble::counts::Facts;
use crate::input::assemble::counts::sum::Sum;
use crate::input::file::measure_name;
use crate::input::ledger::Part;
use crate::input::role::Role;
use crate::text::catalogue::input as say;
use crate::text::normalise::few;
use crate::text::number::count;

#[derive(Default)]
pub struct Unmatched {
    /// By measure and kind of part: each unit whose sum is unknown, and whose figure it lacks.
    gaps: BTreeMap<(Role, Part), BTreeMap<u32, u32>>,
    pub placeholders: BTreeSet<u32>,
    pub without_expected: BTreeSet<u32>,
    pub without_women: BTreeSet<u32>,
    /// Units at risk that some slice has no row for.
    pub without_deaths: BTreeSet<u32>,
    /// Whether the deaths seem to list only the places that have any.
    pub omits_zeros: bool,
    pub has_zeros_added: bool,
    pub strata_without_deaths: BTreeSet<String>,
    pub many_ageless: BTreeSet<u32>,
    pub without_people: BTreeSet<u32>,
    pub outnumbered: BTreeSet<u32>,
    /// The date of a population that was set against counts without a period.
    pub beside_undated: Option<String>,
    /// The slices that have SMRs and no deaths.
    pub unused_smrs: Vec<String>,
    /// Rows whose expected deaths an SMR of 0 hides.
    pub zero_smrs: usize,
    /// Warnings about the population that scaling makes needless.
    pub unless_scaled: Vec<String>,
    /// Whether all computed expected deaths are scaled; `None` if there are none.
    pub is_scaled: Option<bool>,
    /// Whether the population of other prefectures served for the nation's.
    pub is_of_nation: bool,
}

impl Unmatched {
    /// The facts of a sum over `part`. Its gaps are kept, unless there is no `measure` to tell of.
    pub fn note<V>(&mut self, sum: Sum<V>, measure: Option<Role>, part: Part) -> Facts<V> {
        if let Some(measure) = measure.filter(|_| !sum.gaps.is_empty()) {
            let gaps = self.gaps.entry((measure, part)).or_default();
            gaps.extend(sum.gaps.iter().map(|gap| (gap.unit, gap.lacking)));
        }
        sum.facts
    }
}

/// `counted` are the units of the result; the gaps of any other do no harm.
pub fn report(counted: &HashSet<u32>, context: &mut Context) {
    let mut found = std::mem::take(&mut context.unmatched);
    if found.is_scaled != Some(true) {
        found.unless_scaled.into_iter().for_each(|warning| context.log.warn(warning));
    }
    if let Some(date) = found.beside_undated {
        context.log.warn(say::counts_undated(date));
    }
    if found.zero_smrs > 0 {
        context.log.warn(say::zero_smrs(count(found.zero_smrs)));
    }
    if found.is_of_nation {
        let prefecture = |unit: &u32| context.memberships.prefecture.of(*unit, &Period::default());
        let covered: HashSet<&str> = counted.iter().map(prefecture).collect();
        found.without_deaths.retain(|unit| covered.contains(prefecture(unit)));
    }
    let mut told = HashSet::default();
    for ((measure, part), mut gaps) in found.gaps {
        // A table that lacks a row lacks each of its measures.
        gaps.retain(|&unit, _| counted.contains(&unit) && told.insert((unit, part as u8)));
        found.without_expected.retain(|unit| !gaps.contains_key(unit));
        let name = |(&unit, &lacking): (&u32, &u32)| match (context.units.label(unit), part) {
            (label, Part::Predecessor) if lacking != unit => {
                say::lacking_unit(label, context.units.label(lacking))
            }
            (label, _) => label,
        };
        if !gaps.is_empty() {
            let names = few(gaps.iter().map(name), 6);
            context.log.warn(say::sum_unknown(
                measure_name(measure),
                part.name(),
                count(gaps.len()),
                names,
            ));
        }
    }
    let of_counted = |units: BTreeSet<u32>| units.into_iter().filter(|unit| counted.contains(unit));
    context.warn_of(found.placeholders, say::placeholders);
    context.warn_of(found.without_expected, say::units_without_expected);
    context.warn_of(found.without_women, say::units_without_women);
    context.warn_of(
        found.without_deaths.into_iter().filter(|unit| !counted.contains(unit)),
        say::units_without_deaths,
    );
    context.warn_of(of_counted(found.many_ageless), say::many_ageless);
    context.warn_of(found.without_people, say::deaths_without_people);
    context.warn_of(found.outnumbered, say::more_deaths_than_people);
    if !found.strata_without_deaths.is_empty() {
        context.log.warn(say::strata_without_deaths(few(found.strata_without_deaths, 6)));
    }
    match context.absent_is_zero {
        true if !found.has_zeros_added => context.log.warn(say::absent_needs_places()),
        false if found.omits_zeros => context.log.warn(say::zeros_left_out()),
        _ => {}
    }
}
