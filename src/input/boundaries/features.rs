//! The features of one layer, gathered as they are read.

use foldhash::HashSet;
use foldhash::fast::RandomState;
use indexmap::IndexMap;

use super::keys::{self, Keys, Place};
use super::{Boundary, Layer};
use crate::dataset::boundary::{DETAIL, Draft};
use crate::input::cell::{self, code};
use crate::input::table::Who;
use crate::input::{FileReport, Options, limits};
use crate::problem::Problem;
use crate::text::catalogue::{boundaries as say, input};
use crate::text::normalise::{clean, few};
use crate::text::number::count;

/// Past this many points (64 MB), all outlines are made coarser.
const MOST_KEPT: usize = 4_000_000;
const LEAST_DETAIL: f64 = 2.0;
/// The census has about half as many small areas.
const MOST_GROUPS: usize = 500_000;

/// What a feature says of itself, in the properties that may matter.
#[derive(Default, PartialEq, Eq, Hash)]
pub struct Labels {
    id: String,
    values: Vec<(usize, String)>,
}

impl Labels {
    pub fn set_id(&mut self, id: &str) {
        self.id = cell::text(id);
    }

    pub fn set(&mut self, property: usize, value: &str) {
        self.values.retain(|(known, _)| *known != property);
        self.values.push((property, cell::text(value)));
    }

    pub fn id(&self) -> &str {
        &self.id
    }

    pub fn get(&self, property: Option<usize>) -> &str {
        let found = self.values.iter().find(|(known, _)| Some(*known) == property);
        found.map_or("", |(_, value)| value)
    }
}

/// Features that are labelled alike. N03 has one for each island.
#[derive(Default)]
struct Group {
    draft: Draft,
    features: usize,
    /// The number of the first.
    first: u32,
}

impl Group {
    fn absorb(&mut self, other: Self) {
        self.first = if self.features == 0 { other.first } else { self.first };
        self.features += other.features;
        self.draft.absorb(other.draft);
    }
}

pub struct Features<'a> {
    pub options: &'a Options,
    /// The format, for the account.
    pub container: String,
    /// What a .prj says of projected coordinates.
    pub projection: Option<Vec<i64>>,
    /// Every property, and whether it may matter. Which of them do is known only at the end.
    properties: IndexMap<String, bool, RandomState>,
    /// By their labels, and by whether they have a polygon.
    groups: IndexMap<(Labels, bool), Group, RandomState>,
    count: u32,
    detail: f64,
    kept: usize,
}

impl<'a> Features<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self {
            options,
            container: String::new(),
            projection: None,
            properties: IndexMap::default(),
            groups: IndexMap::default(),
            count: 0,
            detail: DETAIL,
            kept: 0,
        }
    }

    pub fn count(&self) -> u32 {
        self.count
    }

    /// How finely outlines are to be kept.
    pub fn detail(&self) -> f64 {
        self.detail
    }

    /// The number of a property whose values are wanted.
    pub fn property(&mut self, name: &str) -> Option<usize> {
        if !self.properties.contains_key(name) && self.properties.len() < limits::COLUMNS {
            self.properties.insert(name.to_owned(), keys::may_matter(name, self.options));
        }
        self.properties.get_full(name).filter(|(.., matters)| **matters).map(|(number, ..)| number)
    }

    pub fn add(&mut self, labels: Labels, draft: Draft) {
        self.count += 1;
        if self.groups.len() > MOST_GROUPS {
            return;
        }
        self.kept += draft.points();
        let group = self.groups.entry((labels, !draft.is_empty())).or_default();
        group.absorb(Group { draft, features: 1, first: self.count });
        while self.kept > MOST_KEPT && self.detail > LEAST_DETAIL {
            self.detail /= 2.0;
            self.groups.values_mut().for_each(|group| group.draft.coarsen(self.detail));
            self.kept = self.groups.values().map(|group| group.draft.points()).sum();
        }
    }

    /// One boundary for each place, and the account of the layer added to `report`.
    pub fn finish(self, name: String, report: &mut FileReport) -> Result<Layer, Problem> {
        if self.groups.len() > MOST_GROUPS {
            return Err(say::too_many_places(count(MOST_GROUPS)).into());
        }
        // A collection or a geometry may have properties too, which label no feature.
        let values = self.groups.keys().flat_map(|(labels, _)| &labels.values);
        let given: HashSet<usize> = values.map(|&(property, _)| property).collect();
        let is_of_features = |at: usize| !self.properties[at] || given.contains(&at);
        let name_of = |(at, name): (usize, &String)| {
            if is_of_features(at) { clean(name) } else { String::new() }
        };
        let names: Vec<String> = self.properties.keys().enumerate().map(name_of).collect();
        let keys = Keys::choose(&names, self.options);
        report.container = self.container;
        report.headers.extend(names.iter().filter(|name| !name.is_empty()).cloned());
        let mut places: IndexMap<Place, Group, RandomState> = IndexMap::default();
        for ((labels, has_polygon), group) in self.groups {
            let place = keys.place(&labels);
            let reason = if !has_polygon || !keys.identify(&place) {
                say::aside_no_shape()
            } else if keys.is_water(&labels) {
                say::aside_water()
            } else {
                places.entry(place).or_default().absorb(group);
                continue;
            };
            let example = if place.name.is_empty() { &place.code } else { &place.name };
            (0..group.features).for_each(|_| report.set_aside(reason.clone(), example));
        }
        if places.is_empty() {
            return Err(Problem::new(say::no_boundary_codes(few(&names, 20)))
                .help(input::choose_column("code")));
        }
        let has_ids = places.keys().any(|place| !place.id.is_empty());
        for (role, player) in keys.roles(&names, has_ids) {
            let players = report.roles.entry(role.name().to_owned()).or_default();
            if !players.contains(&player) {
                players.push(player);
            }
        }
        report.kind = say::kind_boundaries();
        report.rows_used += places.values().map(|group| group.features).sum::<usize>();
        Ok(Layer { name, projection: self.projection, boundaries: boundaries(places) })
    }
}

fn boundaries(places: IndexMap<Place, Group, RandomState>) -> Vec<Boundary> {
    let codes_are_checked = code::has_check_digits(places.keys().map(|place| &*place.code));
    let ids_are_checked = code::has_check_digits(places.keys().map(|place| &*place.id));
    let boundary = |(Place { code, id, name, city, prefecture }, group): (Place, Group)| {
        let code = code::normalise(&code, codes_are_checked);
        Boundary {
            who: Who { code, name, prefecture, line: group.first, ..Who::default() },
            id: code::normalise(&id, ids_are_checked),
            city,
            shape: group.draft.finish(),
        }
    };
    places.into_iter().map(boundary).collect()
}
