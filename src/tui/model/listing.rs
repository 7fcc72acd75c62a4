//! The municipalities in their areas, as the list shows them.

use std::collections::BTreeSet;
use std::sync::Arc;

use foldhash::fast::RandomState;
use indexmap::IndexMap;

use super::search::Search;
use crate::analysis::{Estimate, Estimates};
use crate::dataset::{Dataset, GroupId, Place, UnitId};
use crate::hunt::filter::Kept;
use crate::hunt::ranking::compare;
use crate::text::catalogue::screen as say;
use crate::words::Words;

/// A prefecture and an area.
pub type GroupKey = (Option<GroupId>, Option<GroupId>);

/// How the user has arranged the list.
#[derive(Default)]
pub struct Arrangement {
    pub order: Order,
    pub is_reversed: bool,
    pub folded: BTreeSet<GroupKey>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Order {
    #[default]
    Input,
    Smooth,
    Raw,
    Events,
    Peers,
}

impl Order {
    pub fn offered(data: &Dataset) -> &'static [Self] {
        let all = &[Self::Input, Self::Smooth, Self::Raw, Self::Events, Self::Peers];
        if data.indicator.is_standardised() { all } else { &all[..4] }
    }

    /// The lowest comes first.
    fn key(self, row: &Estimate) -> Option<f64> {
        match self {
            Self::Input => Some(f64::from(row.order)),
            Self::Smooth => row.smooth_value().map(|value| -value),
            Self::Raw => row.raw_position().map(|value| -value),
            Self::Events => row.events.least().map(|value| -value),
            Self::Peers => row.p_peers.get(),
        }
    }

    /// As a workspace stores it.
    pub fn name(self) -> &'static str {
        ["input", "smooth", "raw", "events", "p_peers"][self as usize]
    }

    pub fn title(self, words: &Words) -> String {
        match self {
            Self::Input => say::file_order(),
            Self::Smooth => words.smooth.to_owned(),
            Self::Raw => words.raw.to_owned(),
            Self::Events => (words.events)(),
            Self::Peers => say::p_peers(),
        }
    }
}

pub struct Listing {
    pub estimates: Arc<Estimates>,
    pub groups: Vec<Group>,
    pub entries: Vec<Entry>,
}

pub struct Group {
    pub key: GroupKey,
    pub units: Vec<UnitId>,
    pub is_folded: bool,
}

impl Group {
    /// Its groups, without a unit.
    pub fn place(&self) -> Place {
        Place { prefecture: self.key.0, area: self.key.1, ..Place::default() }
    }
}

/// One line: the heading of a group, or one of its units.
#[derive(Clone, Copy)]
pub struct Entry {
    pub group: usize,
    pub unit: Option<UnitId>,
}

impl Listing {
    pub fn empty(estimates: Arc<Estimates>) -> Self {
        Self { estimates, groups: Vec::new(), entries: Vec::new() }
    }

    /// Groups come in the order of their first unit, and folded ones by the row that `of_heading`
    /// gives them. A search lists the best match first.
    pub fn build(
        data: &Dataset,
        estimates: Arc<Estimates>,
        arrangement: &Arrangement,
        (kept, search): (&Kept, &Search),
        selected: UnitId,
        of_heading: impl Fn(Place) -> Option<Estimate>,
    ) -> Self {
        let key = |unit: UnitId, row: Option<&Estimate>| {
            let rank = search.rank(unit).filter(|_| kept.has(unit))?;
            Some(match arrangement.order {
                Order::Input if search.is_on() => Some(f64::from(rank)),
                order => row.and_then(|row| order.key(row)),
            })
        };
        // The selected unit stays in the list even where the slice has no row for it.
        let absent = estimates.of(selected).is_none().then_some((selected, None));
        let rows = estimates.rows.iter().map(|row| (row.unit, Some(row))).chain(absent);
        let mut sorted: Vec<_> = rows
            .filter_map(|(unit, row)| {
                Some((key(unit, row)?, data.place_of(unit, row.map(|row| row.place))))
            })
            .collect();
        sorted.sort_by(|a, b| compare(a.0, b.0, arrangement.is_reversed));

        let mut groups: IndexMap<GroupKey, (Option<f64>, Group), RandomState> = IndexMap::default();
        for (value, place) in sorted {
            let key = place.heading();
            let open = || {
                let is_folded = !search.is_on() && arrangement.folded.contains(&key);
                let own =
                    (is_folded && arrangement.order != Order::Input).then(|| of_heading(place));
                let value = own.flatten().map_or(value, |row| arrangement.order.key(&row));
                (value, Group { key, units: Vec::new(), is_folded })
            };
            groups.entry(key).or_insert_with(open).1.units.push(place.unit);
        }
        groups.sort_by(|_, a, _, b| compare(a.0, b.0, arrangement.is_reversed));
        let groups: Vec<Group> = groups.into_values().map(|(_, group)| group).collect();
        let mut entries = Vec::new();
        for (group, Group { units, is_folded, .. }) in groups.iter().enumerate() {
            entries.push(Entry { group, unit: None });
            entries.extend(
                units.iter().filter(|_| !is_folded).map(|&unit| Entry { group, unit: Some(unit) }),
            );
        }
        Self { estimates, groups, entries }
    }

    pub fn units(&self) -> impl Iterator<Item = UnitId> {
        self.groups.iter().flat_map(|group| &group.units).copied()
    }

    pub fn group_of(&self, unit: UnitId) -> Option<usize> {
        self.groups.iter().position(|group| group.units.contains(&unit))
    }

    /// The line of the cursor: that of the unit, or of the folded heading that stands for it.
    pub fn cursor(&self, unit: UnitId) -> Option<usize> {
        let group = self.group_of(unit)?;
        self.entries.iter().position(|entry| {
            entry.group == group && (self.groups[group].is_folded || entry.unit == Some(unit))
        })
    }

    /// The unit that is `steps` stops from `unit`. The heading of an open group is no stop.
    pub fn step(&self, unit: UnitId, steps: isize) -> Option<UnitId> {
        let stop = |entry: &Entry| {
            entry
                .unit
                .or(self.groups[entry.group].is_folded.then(|| self.groups[entry.group].units[0]))
        };
        let stops: Vec<(usize, UnitId)> = self
            .entries
            .iter()
            .enumerate()
            .filter_map(|(at, entry)| Some((at, stop(entry)?)))
            .collect();
        let cursor = self.cursor(unit);
        let Some(from) = stops.iter().position(|&(at, _)| Some(at) == cursor) else {
            return stops.first().map(|&(_, unit)| unit);
        };
        let to = from.saturating_add_signed(steps).min(stops.len() - 1);
        Some(if to == from { unit } else { stops[to].1 })
    }
}
