//! What `--assume` supplies to the tables.

use foldhash::HashSet;

use super::Cleaner;
use crate::dataset::Range;
use crate::input::Assumed;
use crate::input::assemble::FileTable;
use crate::input::role::Role;
use crate::input::table::{Table, What};
use crate::text::catalogue::input as say;

/// One kind of label: which measures can have it, whether a series has, and how to give it.
pub struct Label<'a> {
    pub is_for: fn(Role) -> bool,
    pub lacks: fn(&What) -> bool,
    pub set: &'a dyn Fn(Role, &mut What),
}

pub fn lacks_period(what: &What) -> bool {
    what.when.is_absent()
}

impl Label<'_> {
    /// Gives it to the measures that lack it throughout, and tells whether there were any. A label
    /// that only some rows lack is a fault, and is left to be reported.
    pub fn supply(&self, table: &mut Table) -> bool {
        let labelled = table.series.iter().filter(|series| !(self.lacks)(&series.what));
        let labelled: HashSet<Option<Role>> = labelled.map(|series| series.measure).collect();
        let mut is_used = false;
        for series in table.series.iter_mut().filter(|series| !labelled.contains(&series.measure)) {
            if let Some(measure) = series.measure.filter(|&measure| (self.is_for)(measure)) {
                (self.set)(measure, &mut series.what);
                is_used = true;
            }
        }
        is_used
    }
}

pub fn apply(inputs: &mut [FileTable], assumed: &Assumed, cleaner: &mut Cleaner) {
    let mut supply = |text: String, to_reference: bool, label: Label| {
        let mut is_used = false;
        for FileTable { file, table } in inputs.iter_mut() {
            if (to_reference || !table.whos.is_empty()) && label.supply(table) {
                is_used = true;
                cleaner.files[*file].assumed.insert(text.clone());
            }
        }
        if !is_used {
            cleaner.log.warn(say::assumption_unused(text));
        }
    };
    if let Some(when) = &assumed.period {
        let set = &|_, what: &mut What| what.when = when.clone();
        supply(
            format!("period={}", when.period.label),
            false,
            Label { is_for: |_| true, lacks: lacks_period, set },
        );
    }
    if let Some(sex) = assumed.sex {
        let set = &|_, what: &mut What| what.sex = Some(sex);
        supply(
            format!("sex={}", sex.name()),
            false,
            Label { is_for: |_| true, lacks: |what| what.sex.is_none(), set },
        );
    }
    if let Some(cause) = &assumed.cause {
        let set = &|_, what: &mut What| what.cause.clone_from(cause);
        supply(
            format!("cause={cause}"),
            true,
            Label { is_for: Role::is_by_cause, lacks: |what| what.cause.is_empty(), set },
        );
    }
    if let Some(range) = assumed.withheld {
        withhold(inputs, range, cleaner);
    }
}

fn withhold(inputs: &mut [FileTable], range: Range, cleaner: &mut Cleaner) {
    let (text, mut is_used) = (format!("withheld={}-{}", range.least, range.most), false);
    for FileTable { file, table } in inputs.iter_mut().filter(|input| input.table.has_counts()) {
        let deaths = table.series.iter_mut().filter(|series| series.measure == Some(Role::Deaths));
        let facts = deaths.flat_map(|series| &mut series.facts);
        let mut unknown = facts.filter(|fact| fact.value.is_unknown()).peekable();
        if unknown.peek().is_some() {
            is_used = true;
            cleaner.files[*file].assumed.insert(text.clone());
        }
        unknown.for_each(|fact| fact.value = range.into());
    }
    if !is_used {
        cleaner.log.warn(say::no_unknown_deaths(text));
    }
}
