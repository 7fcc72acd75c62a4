//! What a column can be, and the headers that say so.

use super::cell::without_footnote;
use crate::text::normalise::fold;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Role {
    Code,
    Name,
    Kana,
    Prefecture,
    Area,
    AreaCode,
    Period,
    Sex,
    Cause,
    CauseGroup,
    Age,
    Deaths,
    Expected,
    Smr,
    Population,
    PersonYears,
    Births,
    Rate,
    From,
    To,
    /// A Bayes SMR to be shown beside ours. Nothing is derived from it.
    Published,
    /// Any other smoothed value, recognised so that it never passes for an SMR.
    BayesSmr,
    /// In e-Stat's long tables, what the `Value` of a row counts.
    Item,
    Value,
    /// Everyone, or Japanese nationals only.
    Residents,
    /// The sentence that describes a merger, and its date.
    Reason,
    Date,
    /// A second column of names, filled for wards only.
    Ward,
    /// Where CDC WONDER marks a row as a total.
    Notes,
}

/// A role's own name, its usual headers, and headers that count only when there is no better.
/// Headers are written as [`key`] leaves them.
#[rustfmt::skip]
const HEADERS: [(Role, &str, &[&str], &[&str]); 29] = [
    (Role::Code, "code", &["団体コード", "市区町村コード", "市町村コード", "標準地域コード", "地域コード", "全国地方公共団体コード", "行政区域コード", "自治体コード", "municipalitycode", "citycode", "administrativedivisioncode", "administrativedivisioncodes", "n03007", "a38b001"], &["id", "コード", "lgcode", "municode", "countycode"]),
    (Role::Name, "name", &["市区町村", "市区町村名", "市町村", "市町村名", "市町名", "団体名", "自治体名", "municipality", "municipalityname", "municipalityorwardname", "n03004"], &["district", "county", "city", "地域", "地域名", "名称", "muniname"]),
    (Role::Kana, "kana", &["ふりがな", "よみ", "よみがな", "読み", "かな", "カナ", "フリガナ", "reading", "citykana"], &[]),
    (Role::Prefecture, "prefecture", &["都道府県", "都道府県名", "県名", "pref", "prefecturename"], &["prefname"]),
    (Role::Area, "area", &["二次医療圏", "二次医療圏名", "2次医療圏", "二次保健医療圏", "医療圏", "医療圏名", "secondarymedicalarea", "secondarymedicalareaname", "a38b004"], &["region", "areaname"]),
    (Role::Period, "period", &["期間", "年次", "年度", "時間軸"], &["年", "year", "years", "調査年"]),
    (Role::Sex, "sex", &["性", "性別", "男女", "男女別", "gender"], &[]),
    (Role::Cause, "cause", &["死因", "死因名", "死因簡単分類", "causeofdeath"], &[]),
    (Role::CauseGroup, "cause_group", &["死因分類"], &[]),
    (Role::Age, "age", &["年齢", "年齢階級", "母の年齢", "年齢5歳階級", "agegroup", "ageband"], &["tenyearagegroups", "fiveyearagegroups", "singleyearages"]),
    (Role::Deaths, "deaths", &["死亡数", "死亡者数", "観察死亡数", "observed", "observeddeaths"], &["cases", "自殺者数"]),
    (Role::Expected, "expected", &["期待死亡数", "期待死亡者数", "expecteddeaths"], &["exp"]),
    (Role::Smr, "smr", &["標準化死亡比"], &[]),
    (Role::Population, "population", &["人口", "女性人口", "女子人口"], &["pop"]),
    (Role::PersonYears, "person_years", &["人年", "exposure", "exposures"], &[]),
    (Role::Births, "births", &["出生数", "出生者数"], &[]),
    (Role::Rate, "rate", &["死亡率", "基準死亡率", "deathrate", "referencerate", "mx"], &[]),
    (Role::From, "from", &["旧コード", "oldcode"], &[]),
    (Role::To, "to", &["新コード", "newcode"], &[]),
    (Role::Published, "published_ebsmr", &[], &[]),
    (Role::BayesSmr, "ebsmr", &[], &[]),
    (Role::AreaCode, "二次医療圏コード", &["医療圏コード", "2次医療圏コード", "secondarymedicalareacode", "a38b003"], &[]),
    (Role::Item, "表章項目", &["表章事項"], &[]),
    (Role::Value, "value", &["値"], &[]),
    (Role::Residents, "国籍総数か日本人", &["国籍"], &[]),
    (Role::Reason, "改正事由", &[], &[]),
    (Role::Date, "廃置分合等施行年月日", &[], &[]),
    (Role::Ward, "政令指定都市詳細", &[], &[]),
    (Role::Notes, "notes", &[], &[]),
];

/// How surely a header names its role; the lowest wins.
pub type Rank = u8;

impl Role {
    /// The roles that `--column` accepts.
    pub fn nameable() -> impl Iterator<Item = Self> {
        HEADERS.iter().map(|entry| entry.0).take_while(|&role| role != Self::BayesSmr)
    }

    pub fn name(self) -> &'static str {
        HEADERS.iter().find(|entry| entry.0 == self).map_or("", |entry| entry.1)
    }

    /// Whether the column holds numbers.
    pub fn is_measure(self) -> bool {
        use Role::*;
        matches!(
            self,
            Deaths
                | Expected
                | Smr
                | Population
                | PersonYears
                | Births
                | Rate
                | Published
                | BayesSmr
                | Value
        )
    }

    /// Whether its figures differ by cause, as those of people do not.
    pub fn is_by_cause(self) -> bool {
        matches!(self, Self::Deaths | Self::Expected | Self::Smr | Self::Published | Self::Rate)
    }

    /// The role of a header that has no brackets left.
    pub fn of(header: &str) -> Option<(Self, Rank)> {
        let header = key(without_item_code(without_footnote(header)));
        let listed = HEADERS.iter().find_map(|&(role, name, usual, weak)| match header.as_str() {
            header if name.chars().filter(|&c| c != '_').eq(header.chars()) => Some((role, 1)),
            header if usual.contains(&header) => Some((role, 2)),
            header => weak.contains(&header).then_some((role, 3)),
        });
        // 全国，都道府県，市区町村 and the like head a column of places at every level.
        let levels = header.contains([',', '、', '・']) && header.chars().count() < 24;
        listed.or_else(|| match header.as_str() {
            header if levels && header.ends_with("市区町村コード") => Some((Self::Code, 2)),
            header if levels && header.ends_with("市区町村") => Some((Self::Name, 2)),
            header => {
                Self::of(&without_item_number(header)?).filter(|(role, _)| !role.is_measure())
            }
        })
    }
}

/// Older tables of e-Stat number their dimensions: 男女A010001, 市区町村2.9010005 コード.
fn without_item_number(key: &str) -> Option<String> {
    let start = key.find(|c: char| c.is_ascii()).filter(|&start| start > 0)?;
    let rest = key[start..].trim_start_matches(|c: char| c.is_ascii_alphanumeric());
    let digits = key[start..key.len() - rest.len()].bytes().filter(u8::is_ascii_digit).count();
    (digits >= 6).then(|| format!("{}{rest}", &key[..start]))
}

/// e-Stat writes `A4200_死亡数`, or `死亡数 A4200`.
fn without_item_code(header: &str) -> &str {
    let is_code = |word: &str| match word.trim_start_matches('#').as_bytes() {
        [b'A'..=b'M', digits @ ..] => digits.len() >= 4 && digits.iter().all(u8::is_ascii_digit),
        _ => false,
    };
    let (header, joints) = (header.trim(), ['_', ' ', '\u{3000}', ':']);
    match (header.split_once(joints), header.rsplit_once(joints)) {
        (Some((code, rest)), _) if is_code(code) => rest,
        (_, Some((rest, code))) if is_code(code) => rest,
        _ => header,
    }
}

/// Without regard to case, width, spaces, or what joins words.
fn key(header: &str) -> String {
    fold(header).replace(['_', '-', '.'], "")
}

/// Whether text speaks of a Bayes-smoothed value.
pub fn is_bayes(text: &str) -> bool {
    let text = key(text);
    ["ベイズ", "bayes", "ebsmr", "smoothed"].iter().any(|word| text.contains(word))
}
