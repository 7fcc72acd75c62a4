//! First stage: which rows count, and under which labels.

mod assume;
mod causes;
mod exports;
mod labels;
mod levels;
mod names;
pub mod residents;
mod stated;
mod sums;
mod titles;
mod totals;
mod uninhabited;

use std::collections::BTreeMap;

use super::FileTable;
use super::units::renumber;
use crate::dataset::Num;
use crate::input::exported::Shortlist;
use crate::input::ledger::{Fate, Ledger};
use crate::input::mergers::Change;
use crate::input::role::Role;
use crate::input::table::{Fact, Table, What, Who, known_sum};
use crate::input::{FileReport, Log, Options};

/// Where the stage tells what it did.
pub struct Cleaner<'a> {
    pub files: &'a mut [FileReport],
    pub ledger: &'a mut Ledger,
    pub log: &'a mut Log,
    pub shortlists: &'a mut Vec<Shortlist>,
}

impl Cleaner<'_> {
    pub fn run(&mut self, inputs: &mut [FileTable], changes: &[Change], options: &Options) {
        exports::set_aside_sums(inputs, self);
        let levels: Vec<_> =
            inputs.iter_mut().map(|input| levels::classify(&mut input.table)).collect();
        assume::apply(inputs, &options.assumed, self);
        titles::apply(inputs, self);
        causes::unify(inputs, self.log);
        for series in inputs.iter().flat_map(|input| input.table.deaths()) {
            let deaths = known_sum(&series.facts);
            self.ledger.before_pooling(series.what.heading(), |account| account.read += deaths);
        }
        totals::set_aside(inputs, &levels, self);
        names::compare(inputs, self);
        labels::check_blanks(inputs, self.files, self.log);
        let shortlists = exports::set_aside(inputs, changes, self);
        self.shortlists.extend(shortlists);
        exports::warn_of_lost_ranges(inputs, self);
        labels::unify_spellings(inputs, self.log);
        sums::set_aside_total_strata(inputs, options.strata.len(), self);
        sums::tell_of_total_places(inputs, self);
        residents::keep_one_kind(inputs, self);
        uninhabited::set_aside(inputs, self);
    }

    /// Takes out the facts to which `fate` gives one, and accounts for their rows and their deaths.
    fn remove(&mut self, input: &mut FileTable, fate: impl Fn(&What, &Fact<Num>) -> Option<Fate>) {
        let (table, mut rows) = (&mut input.table, BTreeMap::new());
        for series in &mut table.series {
            let mut deaths: BTreeMap<Fate, f64> = BTreeMap::new();
            series.facts.retain(|fact| {
                let Some(fate) = fate(&series.what, fact) else { return true };
                rows.insert(fact.line, (fact.unit, fate));
                *deaths.entry(fate).or_default() += known_sum([fact]);
                false
            });
            if series.measure == Some(Role::Deaths) && !table.whos.is_empty() && !deaths.is_empty()
            {
                self.ledger.before_pooling(series.what.heading(), |account| {
                    deaths.iter().for_each(|(&fate, &deaths)| account.post(fate, deaths));
                });
            }
        }
        let report = &mut self.files[input.file];
        report.rows_used = report.rows_used.saturating_sub(rows.len());
        for &(who, fate) in rows.values() {
            report.set_aside(fate.reason(), table.whos.get(who as usize).map_or("", Who::label));
        }
        if !rows.is_empty() {
            table.series.retain(|series| !series.facts.is_empty());
            drop_unused_whos(table);
        }
    }
}

fn drop_unused_whos(table: &mut Table) {
    if table.whos.is_empty() {
        return;
    }
    let mut used = vec![false; table.whos.len()];
    table.facts().for_each(|(_, fact)| used[fact.unit as usize] = true);
    let new_ids = renumber(&used);
    table.facts_mut().for_each(|fact| fact.unit = new_ids[fact.unit as usize]);
    let mut used = used.into_iter();
    table.whos.retain(|_| used.next() == Some(true));
}
