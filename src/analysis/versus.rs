//! Matching a second table to the data, by place, period, sex and cause.

use foldhash::{HashMap, HashSet};

use super::mortality::standardised;
use crate::dataset::cause::cause_key;
use crate::dataset::{Contents, Dataset, Slice, UnitId, Versus, VersusRow, prefectures};
use crate::problem::Problem;
use crate::text::catalogue::versus as say;
use crate::text::normalise::{few, fold};
use crate::text::number::{count, fixed};

/// Two accounts of the same deaths differ by a few per cent at most.
const MOST_DEATHS_GAP: f64 = 0.1;
const NAMES_TOLD: usize = 5;

/// `theirs` under our own slices and units, and warnings of what does not match.
pub fn matched(ours: &Dataset, theirs: &Dataset) -> Result<(Versus, Vec<String>), Problem> {
    if !theirs.indicator.is_standardised() || theirs.causes.iter().all(|it| !it.has_expected) {
        return Err(say::needs_expected().into());
    }
    let (units, mut versus) = (match_units(ours, theirs), Versus::default());
    let (mut lacking, mut used, mut deaths) = (HashSet::default(), HashSet::default(), [0.0; 2]);
    for &(slice, _) in &ours.slices {
        let Some(their_slice) = match_slice(ours, theirs, slice) else { continue };
        let their_rows = standardised(theirs, their_slice, theirs.standards()[0]);
        let mut rows = Vec::new();
        for own in standardised(ours, slice, ours.standards()[0]) {
            let at = units[own.unit as usize]
                .and_then(|unit| their_rows.binary_search_by_key(&unit, |row| row.unit).ok());
            let Some(other) = at.map(|at| &their_rows[at]) else {
                lacking.insert(own.unit);
                continue;
            };
            if let Some(both) = own.events.get().zip(other.events.get()) {
                deaths = [deaths[0] + both.0, deaths[1] + both.1];
            }
            rows.push(VersusRow { unit: own.unit, deaths: other.events, expected: other.size });
        }
        used.insert(their_slice);
        versus.slices.extend((!rows.is_empty()).then_some((slice, rows)));
    }
    if versus.slices.is_empty() {
        return Err(Problem::new(say::nothing_matches()).help(say::how_rows_match()));
    }
    let found: HashSet<UnitId> = units.into_iter().flatten().collect();
    let [our_places, their_places] =
        [names(ours, |unit| lacking.contains(&unit)), names(theirs, |unit| !found.contains(&unit))];
    let our_labels = unused_labels(ours, &Vec::from_iter(versus.slices.keys().copied()));
    let their_labels = unused_labels(theirs, &Vec::from_iter(used));
    let told = |all: &[&str]| (!all.is_empty()).then(|| few(all, NAMES_TOLD));
    let warnings = [
        told(&our_labels).map(say::lacks_slices),
        told(&our_places).map(|names| say::lacks_places(count(our_places.len()), names)),
        told(&their_labels).map(say::has_other_slices),
        told(&their_places).map(|names| say::has_other_places(count(their_places.len()), names)),
        ((deaths[1] - deaths[0]).abs() > MOST_DEATHS_GAP * deaths[0])
            .then(|| say::other_deaths(fixed(deaths[1], 0), fixed(deaths[0], 0))),
    ];
    Ok((versus, warnings.into_iter().flatten().collect()))
}

fn names(data: &Dataset, is_named: impl Fn(UnitId) -> bool) -> Vec<&str> {
    (0..).zip(&data.units).filter(|&(id, _)| is_named(id)).map(|(_, unit)| unit.label()).collect()
}

/// The periods, sexes and causes that none of `used` has.
fn unused_labels<'a>(data: &'a Dataset, used: &[Slice]) -> Vec<&'a str> {
    let periods = (0..).zip(&data.periods).filter(|(at, _)| used.iter().all(|it| it.period != *at));
    let causes = (0..).zip(&data.causes).filter(|(at, _)| used.iter().all(|it| it.cause != *at));
    let sexes = data.sexes().into_iter().filter(|&sex| used.iter().all(|it| it.sex != sex));
    (periods.map(|(_, period)| &*period.label))
        .chain(sexes.map(|sex| sex.name()))
        .chain(causes.map(|(_, cause)| &*cause.name))
        .collect()
}

/// A table that names no period is taken for the other's only one.
fn match_slice(ours: &Dataset, theirs: &Dataset, slice: Slice) -> Option<Slice> {
    let is_lone = ours.periods.len() == 1 && theirs.periods.len() == 1;
    let (label, cause) = (ours.period(slice), ours.cause(slice));
    let is_period =
        |other: &str| other == label || is_lone && (other.is_empty() || label.is_empty());
    let (key, causes) = (cause_key(&cause.name), || theirs.causes.iter());
    let cause = (causes().position(|other| other.name == cause.name))
        .or_else(|| causes().position(|other| cause_key(&other.name) == key))?;
    let period = theirs.periods.iter().position(|other| is_period(&other.label))?;
    let found = Slice { period: period as u32, cause: cause as u32, ..slice };
    // The total of a table of men alone is no total.
    let lone_sex = |contents: &Contents| match contents {
        Contents::SumOf(sexes) if sexes.len() == 1 => Some(sexes[0]),
        _ => None,
    };
    let is_alike = lone_sex(ours.contents(slice)?) == lone_sex(theirs.contents(found)?);
    (is_alike && theirs.has_expected(found.cause)).then_some(found)
}

/// Beside our units. Where either table has no codes, a name must be the only one of its kind.
fn match_units(ours: &Dataset, theirs: &Dataset) -> Vec<Option<UnitId>> {
    let by_prefecture = ours.has_prefectures && theirs.has_prefectures;
    let by_name = |data: &Dataset| {
        let mut all: HashMap<(String, String), Option<UnitId>> = HashMap::default();
        for place in data.places.iter().filter(|place| !data.unit(place.unit).name.is_empty()) {
            let prefecture = data.group(place.prefecture.filter(|_| by_prefecture));
            let key =
                (prefectures::short(prefecture).to_owned(), fold(&data.unit(place.unit).name));
            all.entry(key).or_insert(Some(place.unit)).take_if(|unit| *unit != place.unit);
        }
        all
    };
    let their_names = by_name(theirs);
    let namesake = |(key, own): (_, Option<UnitId>)| Some((own?, (*their_names.get(&key)?)?));
    let namesakes: HashMap<UnitId, UnitId> =
        by_name(ours).into_iter().filter_map(namesake).collect();
    let codes: HashMap<&str, UnitId> =
        theirs.units.iter().map(|unit| &*unit.code).zip(0..).collect();
    let find = |id: UnitId| {
        let own = ours.unit(id);
        // A town may be renamed under its official code, but serial numbers mean nothing elsewhere.
        let is_official = prefectures::of_code(&own.code).is_some();
        let agrees = |other: &UnitId| {
            let name = &theirs.unit(*other).name;
            is_official || name.is_empty() || own.name.is_empty() || fold(name) == fold(&own.name)
        };
        let by_code = codes.get(&*own.code).copied().filter(|_| !own.code.is_empty());
        let has_other_code = |other: &UnitId| {
            is_official && prefectures::of_code(&theirs.unit(*other).code).is_some()
        };
        by_code
            .filter(agrees)
            .or(namesakes.get(&id).copied().filter(|other| !has_other_code(other)))
    };
    (0..ours.units.len() as UnitId).map(find).collect()
}
