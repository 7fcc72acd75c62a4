//! Areas and prefectures as places of their own: the dataset, summed.

use std::collections::BTreeMap;

use indexmap::{IndexMap, IndexSet};

use super::boundary::Shape;
use super::{
    Contents, Dataset, FERTILE_BANDS, GroupId, Indicator, Num, OwnRates, Place, Row, Slice, Unit,
    UnitId, Versus, VersusRow, prefectures,
};
use crate::stats::fertility::Births;

/// What the units of a dataset are. Users know it as the level, of `--by` and `L`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Tier {
    #[default]
    Municipality,
    Area,
    Prefecture,
}

impl Tier {
    pub const ALL: [Self; 3] = [Self::Municipality, Self::Area, Self::Prefecture];

    pub fn name(self) -> &'static str {
        ["municipality", "area", "prefecture"][self as usize]
    }

    /// The group of this tier that a municipality is in.
    pub fn group(self, place: Place) -> Option<GroupId> {
        match self {
            Self::Municipality => None,
            Self::Area => place.area,
            Self::Prefecture => place.prefecture,
        }
    }
}

/// What summed units are made of.
#[derive(Debug, Default)]
pub struct Members {
    /// Beside the groups: the unit that each has become.
    units: Vec<Option<UnitId>>,
    /// The municipalities that a row lacks, for want of their figures.
    pub left_out: BTreeMap<(Slice, UnitId), Vec<UnitId>>,
    /// By the index of a withheld row: the deaths and expected deaths of each part.
    pub withheld: BTreeMap<usize, Vec<(Num, Num)>>,
}

impl Dataset {
    /// Those that these municipalities can be summed to, from their own.
    pub fn tiers(&self) -> Vec<Tier> {
        let is_offered = [true, self.has_areas, self.has_prefectures];
        Tier::ALL.into_iter().filter(|&tier| is_offered[tier as usize]).collect()
    }

    /// Our unit that is the municipality of `place`, or holds it.
    pub fn unit_holding(&self, place: Place) -> Option<UnitId> {
        match self.tier {
            Tier::Municipality => Some(place.unit),
            tier => self.members.units[tier.group(place)? as usize],
        }
    }

    /// The municipalities that a summed row lacks.
    pub fn left_out(&self, slice: Slice, unit: UnitId) -> IndexSet<UnitId> {
        let sexes = match self.contents(slice) {
            Some(Contents::SumOf(sexes)) => &sexes[..],
            _ => &[slice.sex],
        };
        let of_sex = |&sex| self.members.left_out.get(&(Slice { sex, ..slice }, unit));
        sexes.iter().filter_map(of_sex).flatten().copied().collect()
    }

    /// A member without figures takes no part, lest its deaths be set against others' expected
    /// deaths. Nor does one that is in no group.
    pub fn summed(&self, tier: Tier) -> Self {
        let mut sum = self.groups_as_units(tier);
        let spans = self.spans();
        for (slice, contents) in &self.slices {
            let contents = match contents {
                Contents::Rows(range) => {
                    let start = sum.rows.len();
                    sum.add_slice(self, *slice, range.clone(), &spans);
                    Contents::Rows(start..sum.rows.len())
                }
                Contents::SumOf(_) => contents.clone(),
            };
            sum.slices.push((*slice, contents));
        }
        sum.boundaries = sum.shapes_from(self, &spans);
        sum.versus = self.versus.as_ref().map(|versus| sum.versus_from(self, versus));
        sum
    }

    /// Without any row yet. Each unit has one place, with its own index.
    fn groups_as_units(&self, tier: Tier) -> Self {
        let mut places = self.places.clone();
        places.sort_by_key(|place| place.unit);
        let prefectures: IndexMap<GroupId, Option<GroupId>> = (places.into_iter())
            .filter_map(|place| {
                Some((tier.group(place)?, place.prefecture.filter(|_| tier == Tier::Area)))
            })
            .collect();
        let unit = |&group: &GroupId| {
            let name = self.group(Some(group));
            let kana = prefectures::reading(name).filter(|_| tier == Tier::Prefecture);
            Unit {
                code: self.area_codes.get(&group).cloned().unwrap_or_default(),
                name: name.to_owned(),
                kana: kana.unwrap_or_default().to_owned(),
            }
        };
        let place = |(unit, &prefecture)| Place { unit, prefecture, ..Place::default() };
        Self {
            indicator: self.indicator,
            units: prefectures.keys().map(unit).collect(),
            groups: self.groups.clone(),
            places: (0..).zip(prefectures.values()).map(place).collect(),
            periods: self.periods.clone(),
            causes: self.causes.clone(),
            has_sexes: self.has_sexes,
            has_prefectures: prefectures.values().any(Option::is_some),
            has_given: self.has_given,
            own_rates: self.own_rates.as_ref().map(|_| OwnRates::default()),
            standard_source: self.standard_source.clone(),
            tier,
            members: Members {
                units: (0..self.groups.len() as GroupId)
                    .map(|group| prefectures.get_index_of(&group).map(|at| at as UnitId))
                    .collect(),
                ..Members::default()
            },
            ..Self::default()
        }
    }

    /// Beside the units.
    fn spans(&self) -> Vec<Option<Span>> {
        let mut spans = vec![None::<Span>; self.units.len()];
        for (Slice { period, .. }, contents) in &self.slices {
            let Contents::Rows(range) = contents else { continue };
            for place in self.rows[range.clone()].iter().map(|row| self.place(row.place)) {
                let span = &mut spans[place.unit as usize];
                *span = Some(Span {
                    first: span.map_or(*period, |span| span.first),
                    last: *period,
                    place,
                });
            }
        }
        spans
    }

    /// Under the usual standard.
    fn size_at(&self, at: usize) -> Num {
        self.own_rates
            .as_ref()
            .filter(|_| !self.has_given)
            .map_or(self.rows[at].size, |own| own.all[at])
    }

    fn has_figures(&self, at: usize) -> bool {
        match self.indicator {
            Indicator::Mortality => {
                !self.rows[at].events.is_unknown() && self.size_at(at).is_known()
            }
            Indicator::Fertility => self.bands[at].is_some(),
        }
    }

    fn add_slice(
        &mut self,
        from: &Self,
        slice: Slice,
        rows: std::ops::Range<usize>,
        spans: &[Option<Span>],
    ) {
        let mut members = vec![Vec::new(); self.units.len()];
        let mut lacking = vec![Vec::new(); self.units.len()];
        let mut absent = spans.to_vec();
        for at in rows {
            let place = from.place(from.rows[at].place);
            absent[place.unit as usize] = None;
            if let Some(unit) = self.unit_holding(place) {
                members[unit as usize].push(at);
            }
        }
        // Outside its span a municipality did not exist.
        for Span { place, .. } in
            absent.iter().flatten().filter(|span| (span.first..=span.last).contains(&slice.period))
        {
            if let Some(unit) = self.unit_holding(*place) {
                lacking[unit as usize].push(place.unit);
            }
        }
        for (unit, (mut members, mut lacking)) in (0..).zip(members.into_iter().zip(lacking)) {
            // Where no member has both figures, whichever they all have is still added up.
            if members.iter().any(|&at| from.has_figures(at)) {
                let without = members.extract_if(.., |at| !from.has_figures(*at));
                lacking.extend(without.map(|at| from.place(from.rows[at].place).unit));
            }
            if !members.is_empty() {
                self.add_row(from, unit, &members);
                self.members
                    .left_out
                    .extend((!lacking.is_empty()).then_some(((slice, unit), lacking)));
            }
        }
    }

    fn add_row(&mut self, from: &Self, unit: UnitId, members: &[usize]) {
        let sum = |value: &dyn Fn(usize) -> Num| members.iter().map(|&at| value(at)).sum::<Num>();
        let (events, size) = (sum(&|at| from.rows[at].events), sum(&|at| from.rows[at].size));
        if events.range().is_some() {
            let parts = members.iter().map(|&at| (from.rows[at].events, from.size_at(at)));
            self.members.withheld.insert(self.rows.len(), parts.collect());
        }
        let order = members.iter().map(|&at| from.rows[at].order).min().unwrap_or_default();
        self.rows.push(Row { place: unit, order, events, size });
        self.expected_from
            .extend(members.iter().filter_map(|&at| from.expected_from.get(at)).max());
        if let (Some(own), Some(theirs)) = (&mut self.own_rates, &from.own_rates) {
            own.prefecture.push(sum(&|at| theirs.prefecture[at]));
            own.all.push(sum(&|at| theirs.all[at]));
        }
        if from.indicator == Indicator::Fertility {
            let add = |sum: [Births; FERTILE_BANDS], &at: &usize| {
                let bands = from.bands[at]?;
                Some(std::array::from_fn(|band| Births {
                    births: sum[band].births + bands[band].births,
                    women: sum[band].women + bands[band].women,
                }))
            };
            self.bands.push(members.iter().try_fold(Default::default(), add));
        }
    }

    /// A municipality that has moved is drawn in its latest group.
    fn shapes_from(&self, from: &Self, spans: &[Option<Span>]) -> Vec<Shape> {
        let mut shapes =
            vec![Shape::default(); if from.boundaries.is_empty() { 0 } else { self.units.len() }];
        for (shape, span) in from.boundaries.iter().zip(spans) {
            if let Some(unit) = span.and_then(|span| self.unit_holding(span.place)) {
                shapes[unit as usize].absorb(shape.clone());
            }
        }
        shapes
    }

    /// Only of the sums whose every member the second table has.
    fn versus_from(&self, from: &Self, versus: &Versus) -> Versus {
        let of_slice = |(&slice, theirs): (&Slice, &Vec<VersusRow>)| {
            let mut sums: BTreeMap<UnitId, (Num, Num)> = BTreeMap::new();
            for place in from.places_in(slice) {
                let Some(unit) = self
                    .unit_holding(place)
                    .filter(|&unit| !self.left_out(slice, unit).contains(&place.unit))
                else {
                    continue;
                };
                let row = theirs
                    .binary_search_by_key(&place.unit, |row| row.unit)
                    .ok()
                    .map(|at| theirs[at]);
                let (deaths, expected) =
                    row.map(|row| (row.deaths, row.expected)).unwrap_or_default();
                let sum = sums.entry(unit).or_insert((Num::ZERO, Num::ZERO));
                *sum = (sum.0 + deaths, sum.1 + expected);
            }
            let rows = sums.into_iter().map(|(unit, (deaths, expected))| VersusRow {
                unit,
                deaths,
                expected,
            });
            (
                slice,
                rows.filter(|row| !row.deaths.is_unknown() && row.expected.is_known()).collect(),
            )
        };
        Versus { name: versus.name.clone(), slices: versus.slices.iter().map(of_slice).collect() }
    }

    /// Those with a row in `slice`, each unit once.
    pub fn places_in(&self, slice: Slice) -> Vec<Place> {
        match self.contents(slice) {
            Some(Contents::Rows(range)) => {
                self.rows[range.clone()].iter().map(|row| self.place(row.place)).collect()
            }
            Some(Contents::SumOf(sexes)) => {
                let mut all: Vec<Place> =
                    sexes.iter().flat_map(|&sex| self.places_in(Slice { sex, ..slice })).collect();
                all.sort_by_key(|place| place.unit);
                all.dedup_by_key(|place| place.unit);
                all
            }
            None => Vec::new(),
        }
    }
}

/// The first and the last period in which a municipality has a row, and its place in the last.
#[derive(Clone, Copy)]
struct Span {
    first: u32,
    last: u32,
    place: Place,
}
