//! Joining births by the mother's age to the women at risk.

use std::collections::BTreeMap;

use super::coverage::{Coverage, listings};
use super::pooling::{self, Gaps};
use super::{absent, unmatched};
use crate::dataset::{FERTILE_BANDS, Num, Sex};
use crate::input::assemble::build::Builder;
use crate::input::assemble::counts::by_age::{self, ByAge};
use crate::input::assemble::counts::sum::{self, Amount};
use crate::input::assemble::counts::{self, Facts, Key, Tally};
use crate::input::assemble::expected::people::People;
use crate::input::assemble::{Context, Measures};
use crate::input::cell::age::OPEN;
use crate::input::cell::period::When;
use crate::input::ledger::Part;
use crate::input::role::Role;
use crate::input::table::Fact;
use crate::problem::Problem;
use crate::stats::fertility::Births;
use crate::text::catalogue::input as say;
use crate::text::number::{fixed, short};

const CUTS: [u8; FERTILE_BANDS + 1] = [15, 20, 25, 30, 35, 40, 45, 50];

pub fn assemble(
    Measures { mut of_units, .. }: Measures,
    builder: &mut Builder,
    context: &mut Context,
) {
    let key = Key { cause: String::new(), sex: Sex::Total, stratum: String::new() };
    let births = counts::take(&mut of_units, Role::Births, true);
    // A population without sexes is taken to be of women.
    of_units.retain_mut(|series| matches!(series.what.sex.take(), None | Some(Sex::Female)));
    let mut women = People::take_of_units(&mut of_units, context);
    if women.is_empty() && !context.log.has_errors() {
        context.log.error(Problem::new(say::no_women()).help(say::fertility_needs()));
    }
    let births = absent::tally_by_age(births, &women.tallies().map(absent::places), context);
    let mut births = all_children(births, &key, context);
    counts::check_periods(&births, context);
    let measures = [&births].into_iter().chain(women.tallies());
    let coverage =
        Coverage::new(measures.map(|tally| listings(tally, &context.lineage)).collect(), context);
    pooling::all(&mut births, Gaps::Of(Role::Births), &coverage, context);
    pooling::merge_people(&mut women, &coverage, context);

    let counted =
        counts::entries(&births).flat_map(|(.., facts)| facts).map(|fact| fact.unit).collect();
    let mut left_out = 0.0;
    for (when, facts) in births.into_values().flatten() {
        let women = women.at_risk(&key, &when, context);
        let mut rows = Vec::new();
        for mut fact in facts {
            close_ends(&mut fact.value, context);
            let partner = counts::find(&women, fact.unit);
            context.unmatched.without_women.extend(partner.is_none().then_some(fact.unit));
            let births = in_seven_bands(&fact, context);
            let at_risk = partner
                .map_or(vec![Num::UNKNOWN; FERTILE_BANDS], |women| in_seven_bands(women, context));
            let totals: (Num, Num) = (births.iter().copied().sum(), at_risk.iter().copied().sum());
            let outside =
                fact.value.total().get().zip(totals.0.get()).map(|(all, kept)| all - kept);
            left_out += fact.value.ageless + outside.unwrap_or(0.0);
            let bands: [Option<Births>; FERTILE_BANDS] = std::array::from_fn(|at| {
                Some(Births { births: births[at].get()?, women: at_risk[at].get()? })
            });
            check_bands(&bands, &fact, partner.unwrap_or(&fact), context);
            let is_whole = bands.iter().all(Option::is_some);
            builder.data.bands.push(is_whole.then(|| bands.map(Option::unwrap_or_default)));
            rows.push(fact.with(totals));
        }
        builder.add_slice(&key, &when.period, rows.into_iter(), &context.memberships);
    }
    if left_out > 0.0 {
        context.log.warn(say::births_left_out(fixed(left_out, 0)));
    }
    unmatched::report(&counted, context);
}

/// Reports more births than women, with the lines of both.
fn check_bands(
    bands: &[Option<Births>],
    births: &Fact<ByAge>,
    women: &Fact<ByAge>,
    context: &mut Context,
) {
    for (band, ages) in bands.iter().zip(CUTS.windows(2)) {
        let Some(band) = band.filter(|band| band.births > band.women) else { continue };
        let message = say::more_births_than_women(
            context.units.label(births.unit),
            by_age::span(ages),
            short(band.births),
            short(band.women),
        );
        let line = |fact: &Fact<ByAge>| fact.value.line_of(ages[0]).unwrap_or(fact.line);
        context.log.error(Problem::new(message).at(context.origins.two(line(births), line(women))));
    }
}

/// Births of both sexes and every stratum, under one key.
fn all_children(mut births: Tally<ByAge>, key: &Key, context: &mut Context) -> Tally<ByAge> {
    // In a table that holds deaths too, sex is that of the adults, and the men's rows are blank.
    let has_figures = |timeline: &counts::Timeline<ByAge>| {
        timeline
            .values()
            .flatten()
            .flat_map(|fact| &fact.value.values)
            .any(|value| value.is_known())
    };
    births.retain(|key, timeline| key.sex != Sex::Male || has_figures(timeline));
    let has_total = births.keys().any(|key| key.sex == Sex::Total);
    let mut parts: BTreeMap<When, Vec<Facts<ByAge>>> = BTreeMap::new();
    births.retain(|key, _| !has_total || key.sex == Sex::Total);
    let part =
        if births.keys().all(|key| key.stratum.is_empty()) { Part::Sex } else { Part::Stratum };
    for (when, facts) in births.into_values().flatten() {
        parts.entry(when).or_default().push(facts);
    }
    let add = |(when, parts)| {
        (when, context.unmatched.note(sum::of_parts(parts), Some(Role::Births), part))
    };
    Tally::from([(key.clone(), parts.into_iter().map(add).collect())])
}

/// Published tables end in "19 and under" and "45 and over", which count as the outer bands.
fn close_ends(births: &mut ByAge, context: &mut Context) {
    let before = births.span();
    if let [first @ 0, 16..=20, ..] = &mut births.bounds[..] {
        *first = CUTS[0];
    }
    if let [.., 45..=49, last @ OPEN] = &mut births.bounds[..] {
        *last = CUTS[FERTILE_BANDS];
    }
    if births.span() != before {
        context.log.warn(say::open_birth_bands());
    }
}

fn in_seven_bands(fact: &Fact<ByAge>, context: &mut Context) -> Vec<Num> {
    if let Some(cut) = CUTS.iter().find(|cut| !fact.value.bounds.contains(cut)) {
        context.log.error(
            Problem::new(say::no_bound_at(cut))
                .help(say::fertility_needs())
                .at(context.origins.one(fact.line)),
        );
    }
    fact.value.collapse(&CUTS)
}
