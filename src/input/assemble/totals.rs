//! Setting aside rows that total other rows, and places where nobody lives.

use foldhash::{HashMap, HashSet};

use super::Input;
use crate::dataset::prefectures;
use crate::input::FileReport;
use crate::input::cell::period::When;
use crate::input::cell::{code, is_total};
use crate::input::role::Role;
use crate::input::table::{Table, What, Who};
use crate::text::catalogue::input as say;
use crate::text::normalise::fold;

#[rustfmt::skip]
const TOTAL_ENDINGS: [&str; 13] = [
    "郡", "支庁", "振興局", "保健所", "計", "市部", "郡部", "区部", "島しょ", "島嶼", "医療圏", "圏域", "(再掲)",
];
/// Municipalities that read like a district when written without their 市 or 町.
const NOT_DISTRICTS: [&str; 3] = ["蒲郡", "小郡", "上郡"];

#[derive(Clone, Copy, PartialEq)]
enum Tier {
    Nation,
    Prefecture,
    OtherTotal,
    Unit,
}

fn tier_by_name(who: &Who) -> Tier {
    let name =
        fold(if who.name.is_empty() && who.code.is_empty() { &who.prefecture } else { &who.name });
    let name = if name.is_empty() { fold(&who.code) } else { name };
    if matches!(name.as_str(), "全国" | "japan" | "nationwide") {
        Tier::Nation
    } else if is_total(&name)
        || matches!(name.as_str(), "grandtotal" | "subtotal" | "sum" | "不詳" | "外国")
        || name.starts_with("(旧")
        || name.starts_with("(再掲")
        || TOTAL_ENDINGS.iter().any(|end| name.ends_with(end))
            && !NOT_DISTRICTS.contains(&name.as_str())
        || is_total(&fold(&who.code))
    {
        Tier::OtherTotal
    } else if prefectures::reading(&name).is_some() || who.name.is_empty() && who.code.is_empty() {
        Tier::Prefecture
    } else {
        Tier::Unit
    }
}

/// Whether nearly all the codes could be those of Japanese municipalities.
fn has_japanese_codes(whos: &[Who], tiers: &[Tier]) -> bool {
    let codes = || {
        whos.iter()
            .zip(tiers)
            .filter(|(who, tier)| **tier == Tier::Unit && !who.code.is_empty())
            .map(|(who, _)| who.code.as_str())
    };
    let is_japanese = |code: &&str| {
        prefectures::of_code(code).is_some()
            && (matches!(code.as_bytes()[2], b'1'..=b'7') || code.ends_with("000"))
    };
    10 * codes().filter(is_japanese).count() >= 8 * codes().count()
}

/// Also gives each municipality the prefecture that its code implies.
fn tiers(whos: &mut [Who]) -> Vec<Tier> {
    let mut tiers: Vec<Tier> = whos.iter().map(tier_by_name).collect();
    let japanese = has_japanese_codes(whos, &tiers);
    for (who, tier) in whos.iter_mut().zip(&mut tiers) {
        let implied = prefectures::of_code(&who.code).filter(|_| japanese);
        if *tier == Tier::Unit && japanese && who.code == "00000" {
            *tier = Tier::Nation;
        } else if *tier == Tier::Unit && implied.is_some() && who.code.ends_with("000") {
            *tier = Tier::Prefecture;
        }
        if let Some(full) = prefectures::full_name(&who.prefecture)
            .or(implied.filter(|_| who.prefecture.is_empty()))
        {
            who.prefecture = full.to_owned();
        }
        // As a unit, a prefecture has no prefecture around it.
        if *tier == Tier::Prefecture {
            who.name = who.label().to_owned();
            who.prefecture.clear();
        }
    }
    tiers
}

/// For each ward, the rows of its city in the same table.
fn cities_of_wards(whos: &[Who]) -> HashMap<u32, Vec<u32>> {
    let mut cities: HashMap<(&str, &str), Vec<u32>> = HashMap::default();
    for (id, who) in
        (0..).zip(whos).filter(|(_, who)| !who.prefecture.is_empty() || who.code.is_empty())
    {
        let keys = [
            code::is_designated_city(&who.code).then_some(("", who.code.as_str())),
            who.name.ends_with('市').then_some((&who.prefecture, &who.name)),
        ];
        keys.into_iter().flatten().for_each(|key| cities.entry(key).or_default().push(id));
    }
    let city = |who: &Who| {
        let by_code = code::city_of_ward(&who.code)
            .and_then(|city| cities.get(&("", city.as_str())).cloned());
        let named = who
            .name
            .split_inclusive('市')
            .next()
            .filter(|city| city.len() < who.name.len() && who.name.contains('区'));
        by_code.or_else(|| cities.get(&(who.prefecture.as_str(), named?)).cloned())
    };
    (0..).zip(whos).filter_map(|(id, who)| Some((id, city(who)?))).collect()
}

pub(super) fn set_aside(inputs: &mut [Input], files: &mut [FileReport]) {
    // A city or prefecture that the counts treat as a unit needs its population too.
    let mut counted: HashSet<String> = HashSet::default();
    let identity =
        |who: &Who| if who.code.is_empty() { who.name.clone() } else { who.code.clone() };
    let (counts, others): (Vec<_>, Vec<_>) =
        inputs.iter_mut().partition(|input| input.table.has_counts());
    for Input { file, table } in counts.into_iter().chain(others) {
        let tiers = tiers(&mut table.whos);
        if tiers.iter().all(|&tier| tier == Tier::Nation)
            && table.series.iter().all(|series| series.what.age.is_some())
        {
            table.whos.clear();
            table
                .series
                .iter_mut()
                .flat_map(|series| &mut series.facts)
                .for_each(|fact| fact.unit = 0);
            continue;
        }
        let wards = cities_of_wards(&table.whos);
        let mut divided: HashSet<(When, u32)> = HashSet::default();
        for series in table.series.iter().filter(|_| !wards.is_empty()) {
            let cities: HashSet<u32> = series
                .facts
                .iter()
                .filter_map(|fact| wards.get(&fact.unit))
                .flatten()
                .copied()
                .collect();
            divided.extend(cities.into_iter().map(|city| (series.what.when.clone(), city)));
        }
        let (has_units, is_counts) = (tiers.contains(&Tier::Unit), table.has_counts());
        let spared: Vec<bool> = table
            .whos
            .iter()
            .map(|who| !is_counts && (counted.contains(&who.code) || counted.contains(&who.name)))
            .collect();
        let cities: HashSet<u32> = divided.iter().map(|&(_, city)| city).collect();
        let is_total = |what: &What, who: u32| match tiers[who as usize] {
            Tier::Nation | Tier::OtherTotal => true,
            _ if spared[who as usize] => false,
            Tier::Prefecture => has_units,
            Tier::Unit => cities.contains(&who) && divided.contains(&(what.when.clone(), who)),
        };
        if !cities.is_empty() || tiers.iter().any(|&tier| tier != Tier::Unit) {
            remove(table, &mut files[*file], &say::aside_total(), is_total);
            drop_unused_whos(table);
        }
        if is_counts {
            counted.extend(table.whos.iter().map(identity));
            // A prefecture's code is written in several ways; its name is not.
            counted.extend(
                table
                    .whos
                    .iter()
                    .filter(|who| prefectures::reading(&who.name).is_some())
                    .map(|who| who.name.clone()),
            );
        }
    }
}

/// Units that a population file lists without people, and that have no deaths either.
pub(super) fn set_aside_uninhabited(
    inputs: &mut [Input],
    ids: &[Vec<u32>],
    files: &mut [FileReport],
) {
    let is_people = |measure| matches!(measure, Some(Role::Population | Role::PersonYears));
    if !inputs.iter().flat_map(|input| &input.table.series).any(|series| is_people(series.measure))
    {
        return;
    }
    let (mut listed, mut inhabited) = (HashSet::default(), HashSet::default());
    for (input, ids) in inputs.iter().zip(ids).filter(|(_, ids)| !ids.is_empty()) {
        for series in input
            .table
            .series
            .iter()
            .filter(|series| series.measure.is_some() && series.measure != Some(Role::Rate))
        {
            let units =
                || series.facts.iter().map(|fact| (ids[fact.unit as usize], fact.value.get()));
            listed.extend(units().filter(|_| is_people(series.measure)).map(|(unit, _)| unit));
            inhabited
                .extend(units().filter(|&(_, value)| value != Some(0.0)).map(|(unit, _)| unit));
        }
    }
    for (Input { file, table }, ids) in
        inputs.iter_mut().zip(ids).filter(|(_, ids)| !ids.is_empty())
    {
        let is_empty = |_: &What, who: u32| {
            listed.contains(&ids[who as usize]) && !inhabited.contains(&ids[who as usize])
        };
        remove(table, &mut files[*file], &say::aside_uninhabited(), is_empty);
    }
}

/// Takes out the facts that `unwanted` picks, and counts their rows in the report.
pub(super) fn remove(
    table: &mut Table,
    report: &mut FileReport,
    reason: &str,
    unwanted: impl Fn(&What, u32) -> bool,
) {
    let mut rows = std::collections::BTreeMap::new();
    for series in &mut table.series {
        series.facts.retain(|fact| {
            !unwanted(&series.what, fact.unit) || {
                rows.insert(fact.line, fact.unit);
                false
            }
        });
    }
    table.series.retain(|series| !series.facts.is_empty());
    report.rows_used = report.rows_used.saturating_sub(rows.len());
    for who in rows.into_values() {
        report.set_aside(reason.to_owned(), table.whos.get(who as usize).map_or("", Who::label));
    }
}

fn drop_unused_whos(table: &mut Table) {
    let mut used = vec![false; table.whos.len()];
    table
        .series
        .iter()
        .flat_map(|series| &series.facts)
        .for_each(|fact| used[fact.unit as usize] = true);
    let new_ids = super::units::renumber(&used);
    table
        .series
        .iter_mut()
        .flat_map(|series| &mut series.facts)
        .for_each(|fact| fact.unit = new_ids[fact.unit as usize]);
    let mut used = used.into_iter();
    table.whos.retain(|_| used.next() == Some(true));
}
