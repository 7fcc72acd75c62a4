//! Following mergers from each unit in the data to the one that stands today.

use foldhash::{HashMap, HashSet};

use super::Units;
use super::history::{History, Step};
use crate::input::Log;
use crate::input::assemble::FileTable;
use crate::input::cell::period::Date;
use crate::input::mergers::{Change, Fate};
use crate::input::table::Who;
use crate::text::catalogue::input as say;

/// Real chains have a handful of links.
const LONGEST_CHAIN: usize = 100;

#[derive(Default)]
pub struct Lineage {
    /// For each unit, the one that takes its counts; empty without mergers.
    pub successors: Vec<u32>,
    /// The step from a unit to the next, among units of one successor.
    links: HashMap<u32, Link>,
    /// The code that each abolished one went into, whether or not a table has either.
    heirs: HashMap<String, String>,
    /// The units that share their successor with another.
    merged: HashSet<u32>,
    /// Predecessors that stay apart because the area table knows them, each with its heir.
    pub bequests: Vec<(u32, u32)>,
    /// Units with counts, whose series ends because they were split.
    pub split: Vec<u32>,
    /// When each successor lost a part, gained one, or was made of parts.
    pub events: HashMap<u32, Vec<(Fate, Option<Date>)>>,
}

#[derive(Clone, Copy)]
pub struct Link {
    pub to: u32,
    pub date: Option<Date>,
    /// Whether the list says that `to` stood beside the unit before.
    pub is_absorbed: bool,
}

impl Lineage {
    pub fn follow(
        changes: &[Change],
        units: &mut Units,
        inputs: &[FileTable],
        ids: &[Vec<u32>],
        log: &mut Log,
    ) -> Self {
        let mut found = Self::default();
        if changes.is_empty() {
            return found;
        }
        let history = History::new(changes, inputs);
        for Change { from, .. } in changes {
            if let Step::Joins(to, _) = history.fate(from) {
                found.heirs.insert(from.clone(), to.code.clone());
            }
        }
        let with_counts = inputs.iter().zip(ids).filter(|(input, _)| input.table.has_counts());
        let counted: HashSet<u32> = with_counts.flat_map(|(_, ids)| ids).copied().collect();
        // Following a merger can add a unit, which then needs its own entry.
        while found.successors.len() < units.list.len() {
            let start = found.successors.len() as u32;
            let (unit, is_split) = match end_of(start, &history, units) {
                Ok(end) => end,
                Err(unit) => {
                    log.error(say::merger_cycle(&units.list[unit as usize].code));
                    return Self::default();
                }
            };
            found.split.extend((is_split && counted.contains(&start)).then_some(unit));
            found.successors.push(unit);
        }
        (0..units.list.len() as u32).for_each(|unit| found.link(unit, &history, units));
        found
    }

    fn link(&mut self, unit: u32, history: &History, units: &Units) {
        let (code, successor) = (&units.list[unit as usize].code, self.successor(unit));
        if successor != unit {
            self.merged.extend([unit, successor]);
        }
        for Change { fate, date, .. } in history.changes(code) {
            if matches!(fate, Fate::Shrank | Fate::Grew | Fate::Founded) && successor == unit {
                self.events.entry(unit).or_default().push((fate.clone(), *date));
            }
        }
        let Step::Joins(to, change) = history.fate(code) else { return };
        match units.with_code(&to.code) {
            Some(to) if self.successor(to) != successor => self.bequests.push((unit, to)),
            // An area table can end a chain before it comes round in a circle.
            Some(to) if to != unit && self.chain(to).all(|link| link.to != unit) => {
                let is_absorbed = matches!(change.fate, Fate::Joined { is_absorbed: true, .. });
                self.links.insert(unit, Link { to, date: change.date, is_absorbed });
            }
            _ => {}
        }
    }

    pub fn successor(&self, unit: u32) -> u32 {
        self.successors.get(unit as usize).copied().unwrap_or(unit)
    }

    /// The codes that the ground of `code` has had since, in order.
    pub fn later_codes(&self, code: &str) -> impl Iterator<Item = &str> {
        let heirs = std::iter::successors(self.heirs.get(code), |&code| self.heirs.get(code));
        heirs.take(LONGEST_CHAIN).map(String::as_str)
    }

    pub fn has_mergers(&self) -> bool {
        !self.merged.is_empty()
    }

    pub fn is_merged(&self, unit: u32) -> bool {
        self.merged.contains(&unit)
    }

    /// The steps from `unit` to today.
    pub fn chain(&self, unit: u32) -> impl Iterator<Item = Link> {
        std::iter::successors(self.links.get(&unit), |link| self.links.get(&link.to)).copied()
    }

    /// The units that went into each unit on each known day.
    pub fn companions(&self) -> HashMap<(u32, Date), Vec<u32>> {
        let mut found: HashMap<_, Vec<u32>> = HashMap::default();
        for (&unit, link) in &self.links {
            if let Some(date) = link.date {
                found.entry((link.to, date)).or_default().push(unit);
            }
        }
        found
    }

    /// Whether `unit` took in a part of a split unit after `first`, and by `last`.
    pub fn grew(&self, unit: u32, first: Date, last: Date) -> bool {
        let mut events = self.events.get(&unit).into_iter().flatten();
        events
            .any(|event| matches!(*event, (Fate::Grew, Some(date)) if first < date && date <= last))
    }
}

/// The unit that `unit` ends in, and whether that one was split; or else a unit of the circle that
/// it runs into.
fn end_of(mut unit: u32, history: &History, units: &mut Units) -> Result<(u32, bool), u32> {
    for _ in 0..=LONGEST_CHAIN {
        let code = &units.list[unit as usize].code;
        match history.next(code) {
            Step::Joins(to, change) => {
                unit = units.add(to, false);
                // Those that went the same way on that day may be missed in the data.
                for other in history
                    .arrivals(&to.code)
                    .filter(|other| change.date.is_some() && other.date == change.date)
                {
                    units.add(&Who { code: other.from.clone(), ..Who::default() }, false);
                }
            }
            Step::Splits => return Ok((unit, true)),
            Step::Stays => {
                let former = history.former_code(code).and_then(|former| units.with_code(former));
                return Ok((former.unwrap_or(unit), false));
            }
        }
    }
    Err(unit)
}
