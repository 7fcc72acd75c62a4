//! Laying the joined slices out as a [`Dataset`].

use foldhash::HashMap;
use foldhash::fast::RandomState;
use indexmap::{IndexMap, IndexSet};

use crate::dataset::boundary::Shape;
use crate::dataset::{
    Cause, Contents, Dataset, GroupId, Indicator, Num, Period, Place, Row, Sex, Slice,
};
use crate::input::assemble::counts::Key;
use crate::input::assemble::units::membership::Memberships;
use crate::input::assemble::units::renumber;
use crate::input::assemble::{Context, FileTable};
use crate::input::boundaries::{Boundary, Join};
use crate::input::cell::code::city_of_ward;
use crate::input::role::Role;
use crate::input::table::{Fact, Who};
use crate::input::{Log, Options};
use crate::text::catalogue::input as say;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum GroupKind {
    Prefecture,
    /// Area names repeat between prefectures.
    AreaIn(Option<GroupId>),
    Column,
}

pub struct Builder {
    pub data: Dataset,
    /// Each with its group, in the order of the input.
    causes: IndexMap<String, String, RandomState>,
    periods: IndexSet<Period, RandomState>,
    groups: IndexSet<(GroupKind, String), RandomState>,
    places: IndexSet<Place, RandomState>,
    /// The place of each unit that never moves.
    settled: Vec<Option<u32>>,
}

impl Builder {
    pub(super) fn new(indicator: Indicator, inputs: &[FileTable], options: &Options) -> Self {
        let measure = if indicator == Indicator::Mortality { Role::Deaths } else { Role::Births };
        let mut builder = Self {
            data: Dataset {
                indicator,
                has_given: true,
                prior_column: options.prior_column.clone(),
                ..Dataset::default()
            },
            causes: IndexMap::default(),
            periods: IndexSet::default(),
            groups: IndexSet::default(),
            places: IndexSet::default(),
            settled: Vec::new(),
        };
        let counts = inputs
            .iter()
            .filter(|input| input.table.has_counts())
            .flat_map(|input| &input.table.series);
        let mut rows = 0;
        for series in counts.filter(|series| series.measure == Some(measure)) {
            let what = &series.what;
            rows += if what.age.is_none() { series.facts.len() } else { 0 };
            if options.periods.is_empty() {
                builder.periods.insert(what.when.period.clone());
            }
            if indicator == Indicator::Mortality {
                builder.data.has_sexes |= what.sex.is_some();
                let group = builder.causes.entry(what.cause.clone()).or_default();
                if group.is_empty() {
                    group.clone_from(&what.cause_group);
                }
            }
        }
        builder.data.rows.reserve_exact(rows);
        builder.periods.extend(options.periods.iter().map(|&years| Period::from(years)));
        // Dates go by time. Other labels come first, in the order of the file.
        builder.periods.sort_by(|a, b| a.years.cmp(&b.years));
        builder
    }

    /// In the order of the input.
    pub fn causes(&self) -> impl Iterator<Item = &String> {
        self.causes.keys()
    }

    /// The facts hold events and size.
    pub fn add_slice(
        &mut self,
        key: &Key,
        period: &Period,
        facts: impl Iterator<Item = Fact<(Num, Num)>>,
        memberships: &Memberships,
    ) {
        let cause = self.causes.entry(key.cause.clone());
        let slice = Slice {
            period: self.periods.insert_full(period.clone()).0 as u32,
            cause: cause.index() as u32,
            sex: key.sex,
        };
        cause.or_default();
        let start = self.data.rows.len();
        for Fact { unit, line, value: (events, size) } in facts {
            let place = self.place(unit, period, memberships);
            self.data.rows.push(Row { place, order: line, events, size });
        }
        self.data.slices.push((slice, Contents::Rows(start..self.data.rows.len())));
    }

    fn place(&mut self, unit: u32, period: &Period, memberships: &Memberships) -> u32 {
        if let Some(&Some(place)) = self.settled.get(unit as usize) {
            return place;
        }
        let mut group = |kind: GroupKind, name: &str| {
            (!name.is_empty())
                .then(|| self.groups.insert_full((kind, name.to_owned())).0 as GroupId)
        };
        let prefecture = group(GroupKind::Prefecture, memberships.prefecture.of(unit, period));
        let area = group(GroupKind::AreaIn(prefecture), memberships.area.of(unit, period));
        let column = group(GroupKind::Column, memberships.column.of(unit, period));
        let place = self.places.insert_full(Place { unit, prefecture, area, column }).0 as u32;
        if !memberships.moves(unit) {
            self.settled.resize(self.settled.len().max(unit as usize + 1), None);
            self.settled[unit as usize] = Some(place);
        }
        place
    }

    pub(super) fn finish(
        mut self,
        boundaries: Vec<Boundary>,
        area_codes: &super::AreaCodes,
        context: &mut Context,
    ) -> Option<Dataset> {
        if self.data.rows.is_empty() {
            context.log.error(say::no_units_left());
            return None;
        }
        let mut used = vec![false; context.units.list.len()];
        self.places.iter().for_each(|place| used[place.unit as usize] = true);
        let new_ids = renumber(&used);
        let units = context.units.list.iter().zip(&used).filter(|(_, used)| **used);
        self.data.units = units.map(|(unit, _)| unit.clone()).collect();
        let Context { units, lineage, .. } = &*context;
        let find = |who: &Who| {
            // A map may be older than the table, and a city that is one unit is drawn from its wards.
            let heirs = lineage.later_codes(&who.code).filter_map(|code| units.with_code(code));
            let all = units.find(who).into_iter().chain(heirs).map(|unit| lineage.successor(unit));
            let codes = [&*who.code].into_iter().chain(lineage.later_codes(&who.code));
            let cities = codes.filter_map(|code| units.with_code(&city_of_ward(code)?));
            let unit = all.chain(cities).find(|&unit| used[unit as usize])?;
            Some(new_ids[unit as usize] as usize)
        };
        let mut log = Log::default();
        self.data.boundaries =
            Join { units: &self.data.units, find: &find }.shapes(boundaries, &mut log);
        context.log.append(log);
        self.report_gaps(&new_ids, context);

        let mut data = self.data;
        data.groups = self.groups.into_iter().map(|(.., name)| name).collect();
        let code = |place: &Place| {
            Some((
                place.area?,
                area_codes.get(&(place.unit, data.group(place.area).to_owned()))?.clone(),
            ))
        };
        data.area_codes = self.places.iter().filter_map(code).collect();
        data.places = self
            .places
            .into_iter()
            .map(|place| Place { unit: new_ids[place.unit as usize], ..place })
            .collect();
        data.has_areas = data.places.iter().any(|place| place.area.is_some());
        data.has_prefectures = data.places.iter().any(|place| place.prefecture.is_some());
        data.periods = self.periods.into_iter().collect();
        data.causes = self
            .causes
            .into_iter()
            .map(|(name, group)| Cause { name, group, has_expected: false })
            .collect();
        mark_causes_with_expected(&mut data);
        data.slices.sort_by_key(|(slice, _)| *slice);
        add_totals(&mut data.slices);
        Some(data)
    }

    /// Warns of units that lack what most others have.
    fn report_gaps(&self, new_ids: &[u32], context: &mut Context) {
        let lacking = |lacks: &dyn Fn(&Place) -> bool| -> Vec<u32> {
            self.places.iter().filter(|place| lacks(place)).map(|place| place.unit).collect()
        };
        let some_lack = |lacks: fn(&Place) -> bool| {
            Some(lacking(&lacks))
                .filter(|units| units.len() < self.places.len())
                .unwrap_or_default()
        };
        let no_area = lacking(&|place| place.area.is_none() && context.memberships.area.is_given());
        context.warn_of(no_area, say::units_without_area);
        context
            .warn_of(some_lack(|place| place.prefecture.is_none()), say::units_without_prefecture);
        context.warn_of(some_lack(|place| place.column.is_none()), say::units_without_group);
        let no_reading = lacking(&|place| {
            context.units.has_readings && context.units.list[place.unit as usize].kana.is_empty()
        });
        context.warn_of(no_reading, say::units_without_reading);
        let no_shape = lacking(&|place| {
            self.data
                .boundaries
                .get(new_ids[place.unit as usize] as usize)
                .is_some_and(Shape::is_empty)
        });
        context.warn_of(no_shape, say::units_without_boundary);
    }
}

fn mark_causes_with_expected(data: &mut Dataset) {
    for (slice, contents) in &data.slices {
        let Contents::Rows(range) = contents else { continue };
        let is_known = |at: usize| {
            data.rows[at].size.is_known()
                || data.own_rates.as_ref().is_some_and(|own| own.all[at].is_known())
        };
        let cause = &mut data.causes[slice.cause as usize];
        cause.has_expected = cause.has_expected || range.clone().any(is_known);
    }
}

/// Adds the total of each period and cause that has none: the sum of the sexes that the cause has.
fn add_totals(slices: &mut Vec<(Slice, Contents)>) {
    let mut sexes: HashMap<u32, Vec<Sex>> = HashMap::default();
    for (slice, _) in slices.iter().filter(|(slice, _)| slice.sex != Sex::Total) {
        let known = sexes.entry(slice.cause).or_default();
        known.extend((!known.contains(&slice.sex)).then_some(slice.sex));
    }
    let firsts = slices
        .chunk_by(|(a, _), (b, _)| (a.period, a.cause) == (b.period, b.cause))
        .map(|run| run[0].0);
    let total = |first: Slice| {
        (Slice { sex: Sex::Total, ..first }, Contents::SumOf(sexes[&first.cause].clone()))
    };
    let totals: Vec<_> = firsts.filter(|first| first.sex != Sex::Total).map(total).collect();
    slices.extend(totals);
    slices.sort_by_key(|(slice, _)| *slice);
}
