//! What `--assume` supplies to the tables.

use super::Screen;
use crate::dataset::Range;
use crate::input::Assumed;
use crate::input::assemble::Input;
use crate::input::role::Role;
use crate::input::table::What;
use crate::text::catalogue::input as say;

pub fn apply(inputs: &mut [Input], assumed: &Assumed, screen: &mut Screen) {
    if let Some(when) = &assumed.period {
        let text = format!("period={}", when.period.label);
        supply(
            inputs,
            &text,
            |what| what.when.is_absent(),
            |what| what.when = when.clone(),
            screen,
        );
    }
    if let Some(sex) = assumed.sex {
        let text = format!("sex={}", sex.name());
        supply(inputs, &text, |what| what.sex.is_none(), |what| what.sex = Some(sex), screen);
    }
    if let Some(range) = assumed.withheld {
        withhold(inputs, range, screen);
    }
}

fn withhold(inputs: &mut [Input], range: Range, screen: &mut Screen) {
    let (text, mut is_used) = (format!("withheld={}-{}", range.least, range.most), false);
    for Input { file, table } in inputs.iter_mut().filter(|input| input.table.has_counts()) {
        let deaths = table.series.iter_mut().filter(|series| series.measure == Some(Role::Deaths));
        let facts = deaths.flat_map(|series| &mut series.facts);
        let mut unknown = facts.filter(|fact| fact.value.is_unknown()).peekable();
        if unknown.peek().is_some() {
            is_used = true;
            screen.files[*file].assumed.insert(text.clone());
        }
        unknown.for_each(|fact| fact.value = range.into());
    }
    if !is_used {
        screen.log.warn(say::no_unknown_deaths(text));
    }
}

/// A label that only some rows of a measure lack is a fault, and is left to be reported.
fn supply(
    inputs: &mut [Input],
    text: &str,
    lacks: impl Fn(&What) -> bool,
    set: impl Fn(&mut What),
    screen: &mut Screen,
) {
    let mut is_used = false;
    for Input { file, table } in inputs.iter_mut().filter(|input| !input.table.whos.is_empty()) {
        let labelled = table.series.iter().filter(|series| !lacks(&series.what));
        let labelled: foldhash::HashSet<Option<Role>> =
            labelled.map(|series| series.measure).collect();
        let mut silent = table
            .series
            .iter_mut()
            .filter(|series| series.measure.is_some() && !labelled.contains(&series.measure))
            .peekable();
        if silent.peek().is_some() {
            is_used = true;
            screen.files[*file].assumed.insert(text.to_owned());
        }
        silent.for_each(|series| set(&mut series.what));
    }
    if !is_used {
        screen.log.warn(say::assumption_unused(text));
    }
}
