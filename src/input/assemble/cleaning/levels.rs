//! Whether a row's place is a municipality, or something that contains municipalities.

use foldhash::HashMap;

use crate::dataset::prefectures;
use crate::input::cell::{code, is_total};
use crate::input::table::{Table, Who};
use crate::text::normalise::fold;

#[rustfmt::skip]
const TOTAL_ENDINGS: [&str; 13] = [
    "郡", "支庁", "振興局", "保健所", "計", "市部", "郡部", "区部", "島しょ", "島嶼", "医療圏", "圏域", "(計)",
];
/// Municipalities that read like a district when written without their 市 or 町.
const NOT_DISTRICTS: [&str; 3] = ["蒲郡", "小郡", "上郡"];

/// The cities that tables of prefectures list again.
#[rustfmt::skip]
const DESIGNATED_CITIES: [&str; 20] = [
    "札幌市", "仙台市", "さいたま市", "千葉市", "横浜市", "川崎市", "相模原市", "新潟市", "静岡市", "浜松市",
    "名古屋市", "京都市", "大阪市", "堺市", "神戸市", "岡山市", "広島市", "北九州市", "福岡市", "熊本市",
];

#[derive(Clone, Copy, PartialEq)]
pub enum Level {
    Nation,
    /// 合計, of the row's prefecture or else of the table.
    Sum,
    Prefecture,
    OtherTotal,
    /// Abroad, or of unknown residence.
    Elsewhere,
    /// In a table of prefectures, a city that is listed again.
    Within,
    /// In a table of prefectures, something that is none.
    Stray,
    Unit,
}

/// The level of each place. The nation alone, by age, is the reference, and has no places.
pub fn classify(table: &mut Table) -> Vec<Level> {
    let mut levels = levels(&mut table.whos);
    choose_level(table, &mut levels);
    let is_by_age = table.series.iter().all(|series| series.what.age.is_some());
    if is_by_age && levels.iter().all(|&level| level == Level::Nation) {
        table.whos.clear();
        table.facts_mut().for_each(|fact| fact.unit = 0);
        levels.clear();
    }
    levels
}

fn level_by_name(who: &Who) -> Level {
    let (name, code, prefecture) = (fold(&who.name), fold(&who.code), fold(&who.prefecture));
    match [&name, &code, &prefecture].map(|text| level_of(text)) {
        [_, Level::Sum, _] if name.is_empty() && !who.area.is_empty() => Level::OtherTotal,
        [Level::Sum, ..] if !who.area.is_empty() && !is_total(&fold(&who.area)) => {
            Level::OtherTotal
        }
        [Level::Unit, Level::Sum, _] => {
            if name.is_empty() {
                Level::Sum
            } else {
                Level::OtherTotal
            }
        }
        [level, ..] if !name.is_empty() => level,
        [.., level @ (Level::Nation | Level::Sum | Level::OtherTotal | Level::Elsewhere)] => level,
        _ if code.is_empty() => Level::Prefecture,
        [_, level, _] => level,
    }
}

fn level_of(folded: &str) -> Level {
    let is_district =
        TOTAL_ENDINGS.iter().any(|end| folded.ends_with(end)) && !NOT_DISTRICTS.contains(&folded);
    match folded {
        "全国" | "japan" | "nationwide" => Level::Nation,
        "外国" | "国外" | "海外" => Level::Elsewhere,
        _ if folded.ends_with("不詳") => Level::Elsewhere,
        _ if is_total(folded) || matches!(folded, "grandtotal" | "sum") => Level::Sum,
        _ if is_district
            || folded == "subtotal"
            || folded.starts_with("(旧")
            || folded.contains("再掲") =>
        {
            Level::OtherTotal
        }
        _ if prefectures::reading(folded).is_some() => Level::Prefecture,
        _ => Level::Unit,
    }
}

/// A table is of municipalities if it has any, unless they are only strays among prefectures.
fn choose_level(table: &Table, levels: &mut [Level]) {
    let at = |wanted| {
        table
            .whos
            .iter()
            .zip(&*levels)
            .filter(move |(_, level)| **level == wanted)
            .map(|(who, _)| who)
    };
    let (prefectures, units) = (at(Level::Prefecture).count(), at(Level::Unit).count());
    let is_again = |who: &Who| {
        table.again_from.is_some_and(|line| who.line > line)
            || prefectures > units
                && (code::is_designated_city(&who.code)
                    || DESIGNATED_CITIES.contains(&who.name.as_str()))
    };
    let is_stray = |who: &Who| {
        let is_municipal = who.name.ends_with(['市', '区', '町', '村'])
            || prefectures::of_code(&who.code).is_some();
        prefectures > 2 * units && !is_municipal && prefectures::reading(&who.prefecture).is_none()
    };
    // Without their endings the others read like units, and 北海道 must stay with them.
    let is_short = |who: &&Who| prefectures::full_name(&who.name).is_some();
    let are_short = 2 * at(Level::Unit).filter(is_short).count() > units
        && prefectures == 1
        && at(Level::Prefecture).all(|who| who.name == "北海道" && !who.code.ends_with("000"));
    let is_of_prefectures =
        prefectures > 0 && at(Level::Unit).all(|who| is_again(who) || is_stray(who));
    for (who, level) in table.whos.iter().zip(levels) {
        *level = match *level {
            Level::Prefecture if are_short => Level::Unit,
            Level::Unit if is_of_prefectures && is_again(who) => Level::Within,
            Level::Unit if is_of_prefectures => Level::Stray,
            other => other,
        };
    }
}

/// Whether nearly all the codes could be those of Japanese municipalities.
fn has_japanese_codes(whos: &[Who], levels: &[Level]) -> bool {
    let codes = || {
        whos.iter()
            .zip(levels)
            .filter(|(who, level)| **level == Level::Unit && !who.code.is_empty())
            .map(|(who, _)| who.code.as_str())
    };
    let is_japanese = |code: &&str| {
        prefectures::of_code(code).is_some()
            && (matches!(code.as_bytes()[2], b'1'..=b'7') || code.ends_with("000"))
    };
    // The codes of counties in the United States have five digits too.
    let is_american = whos.iter().any(|who| who.name.contains(" County"));
    !is_american && 10 * codes().filter(is_japanese).count() >= 8 * codes().count()
}

/// Also gives each municipality the prefecture that its code implies.
fn levels(whos: &mut [Who]) -> Vec<Level> {
    let mut levels: Vec<Level> = whos.iter().map(level_by_name).collect();
    let japanese = has_japanese_codes(whos, &levels);
    for (who, level) in whos.iter_mut().zip(&mut levels) {
        let implied = prefectures::of_code(&who.code).filter(|_| japanese);
        if *level == Level::Unit && japanese && who.code == "00000" {
            *level = Level::Nation;
        } else if *level == Level::Unit && implied.is_some() && who.code.ends_with("000") {
            *level = Level::Prefecture;
        }
        if let Some(full) = prefectures::full_name(&who.prefecture)
            .or(implied.filter(|_| who.prefecture.is_empty()))
        {
            who.prefecture = full.to_owned();
        }
        // As a unit, a prefecture has no prefecture around it.
        if *level == Level::Prefecture {
            who.name = who.label().to_owned();
            who.prefecture.clear();
        }
    }
    levels
}

/// For each ward, the rows of its city in the same table.
pub fn cities_of_wards(whos: &[Who]) -> HashMap<u32, Vec<u32>> {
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
