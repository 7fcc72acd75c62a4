//! The prefecture, area and own group of each unit, period by period.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::Units;
use super::lineage::Lineage;
use crate::dataset::{Period, prefectures};
use crate::input::Log;
use crate::input::assemble::{FileTable, origins::Origins};
use crate::input::table::Who;
use crate::problem::Problem;
use crate::text::catalogue::input as say;
use crate::text::normalise::{few, quote};

pub struct Memberships {
    pub prefecture: Membership,
    pub area: Membership,
    pub column: Membership,
}

/// The group of one kind that each unit belongs to.
#[derive(Default)]
pub struct Membership {
    /// Empty for none. For a unit that moves, any of its groups.
    usual: Vec<String>,
    /// For a unit that moves: its group, and the line that says so.
    moving: HashMap<u32, BTreeMap<Period, (String, u32)>>,
    /// Whether any table names a group of this kind.
    is_given: bool,
}

impl Memberships {
    pub fn resolve(
        inputs: &[FileTable],
        ids: &[Vec<u32>],
        units: &Units,
        lines: &Origins,
        log: &mut Log,
    ) -> Self {
        let mut resolve = |field| Membership::resolve(field, inputs, ids, units, lines, log);
        let (prefecture, _) = resolve(|who| &who.prefecture);
        let (column, _) = resolve(|who| &who.column);
        let (area, overruled) = resolve(|who| &who.area);
        if !overruled.is_empty() {
            log.warn(say::areas_overruled(
                overruled.len(),
                few(overruled.iter().map(|&unit| units.label(unit)), 5),
            ));
        }
        Self { prefecture, area, column }
    }

    /// A unit that no table describes takes the groups of a predecessor.
    pub fn inherit(&mut self, Lineage { successors, bequests, .. }: &Lineage, units: &Units) {
        self.prefecture.usual.resize(units.list.len(), String::new());
        for &new in successors {
            let prefecture = &mut self.prefecture.usual[new as usize];
            if prefecture.is_empty() {
                *prefecture = prefectures::of_code(&units.list[new as usize].code)
                    .unwrap_or_default()
                    .to_owned();
            }
        }
        for Membership { usual, .. } in [&mut self.prefecture, &mut self.area, &mut self.column] {
            usual.resize(units.list.len(), String::new());
            for (old, &new) in successors.iter().enumerate() {
                if usual[new as usize].is_empty() {
                    usual[new as usize] = usual[old].clone();
                }
            }
            // Predecessors that stay apart speak only if they agree.
            let mut offers: HashMap<u32, Option<String>> = HashMap::default();
            for &(old, heir) in bequests.iter().filter(|(old, _)| !usual[*old as usize].is_empty())
            {
                let group = &usual[old as usize];
                offers
                    .entry(successors[heir as usize])
                    .or_insert(Some(group.clone()))
                    .take_if(|offer| offer != group);
            }
            for (heir, offer) in offers {
                if usual[heir as usize].is_empty() {
                    usual[heir as usize] = offer.unwrap_or_default();
                }
            }
        }
    }

    pub fn moves(&self, unit: u32) -> bool {
        [&self.prefecture, &self.area, &self.column]
            .iter()
            .any(|kind| kind.moving.contains_key(&unit))
    }
}

impl Membership {
    /// The tables of counts speak first. Also gives the units on which another table disagrees.
    fn resolve(
        field: fn(&Who) -> &String,
        inputs: &[FileTable],
        ids: &[Vec<u32>],
        units: &Units,
        lines: &Origins,
        log: &mut Log,
    ) -> (Self, Vec<u32>) {
        let mut found = Self { usual: vec![String::new(); units.list.len()], ..Self::default() };
        let mut overruled = Vec::new();
        for counts in [true, false] {
            let settled: Vec<bool> = found.usual.iter().map(|group| !group.is_empty()).collect();
            let tables = || {
                inputs
                    .iter()
                    .map(|input| &input.table)
                    .zip(ids)
                    .filter(|(table, ids)| table.has_counts() == counts && !ids.is_empty())
            };
            for (who, &unit) in tables().flat_map(|(table, ids)| table.whos.iter().zip(ids)) {
                let usual = &mut found.usual[unit as usize];
                match field(who) {
                    group if group.is_empty() || group == usual => {}
                    _ if settled[unit as usize] => overruled.push(unit),
                    group if usual.is_empty() => usual.clone_from(group),
                    _ => drop(found.moving.entry(unit).or_default()),
                }
            }
            if found.moving.is_empty() {
                continue;
            }
            for (table, ids) in tables() {
                for (what, fact) in table.facts() {
                    let (unit, group) =
                        (ids[fact.unit as usize], field(&table.whos[fact.unit as usize]));
                    if group.is_empty() || settled[unit as usize] {
                        continue;
                    }
                    if let Err((known, line)) =
                        found.date(unit, &what.when.period, group, fact.line)
                    {
                        let message =
                            say::two_groups(units.label(unit), quote(known), quote(group));
                        let problem = Problem::new(message).help(say::one_group_a_period());
                        log.error(problem.at(lines.two(*line, fact.line)));
                    }
                }
            }
        }
        found.is_given = found.usual.iter().any(|group| !group.is_empty());
        overruled.sort_unstable();
        overruled.dedup();
        (found, overruled)
    }

    /// Notes the group of a unit that moves. Gives back an earlier line that disagrees.
    fn date(
        &mut self,
        unit: u32,
        period: &Period,
        group: &str,
        line: u32,
    ) -> Result<(), &(String, u32)> {
        let Some(periods) = self.moving.get_mut(&unit) else { return Ok(()) };
        let known = periods.entry(period.clone()).or_insert_with(|| (group.to_owned(), line));
        if known.0 == group { Ok(()) } else { Err(known) }
    }

    pub fn is_given(&self) -> bool {
        self.is_given
    }

    /// In a pooled period, the latest group that the unit had by its end.
    pub fn of(&self, unit: u32, period: &Period) -> &str {
        let moved = self.moving.get(&unit).and_then(|periods| {
            let has_begun = |known: &Period| {
                known
                    .years
                    .zip(period.years)
                    .is_some_and(|(known, wanted)| known.first <= wanted.last)
            };
            periods.get(period).or_else(|| {
                periods.iter().rev().find(|(known, _)| has_begun(known)).map(|(_, group)| group)
            })
        });
        moved.map_or(&self.usual[unit as usize], |(group, _)| group)
    }
}
