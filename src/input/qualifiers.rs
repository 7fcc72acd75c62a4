//! What free text says of the counts: a title, the name of a sheet, or a header that an option names.

use std::collections::BTreeSet;

use indexmap::IndexSet;
use unicode_normalization::UnicodeNormalization;

use super::cell::age::{self, Age, Band};
use super::cell::period::{self, When};
use crate::dataset::cause::{cause_key, known_cause, mentions_a_cause};
use crate::dataset::{Period, Sex, Years, is_all_causes};
use crate::text::normalise::{clean, fold};

/// Words that part one phrase from the next, the longer before those that they hold.
#[rustfmt::skip]
const JOINTS: [&str; 17] = [
    "標準化死亡比", "期待死亡数", "死亡者数", "死亡数", "死亡率", "死亡者", "死亡", "者数", "人口", "による", "における", "別", "・", ",", "、", ":", "/",
];
#[rustfmt::skip]
const ENGLISH_JOINTS: [&str; 18] = [
    "deaths", "death", "mortality", "expected", "observed", "rate", "rates", "smr", "population",
    "of", "from", "by", "in", "for", "among", "due", "number", "-",
];
/// A year before one of these dates the document or its standard, and not the counts.
const NOT_OF_COUNTS: [&str; 11] = [
    "版",
    "作成",
    "公表",
    "基準",
    "改訂",
    "更新",
    "発行",
    "モデル",
    "edition",
    "standard",
    "revision",
];
/// From one of these on, a line is about the document.
#[rustfmt::skip]
const NOTE_STARTS: [&str; 18] = [
    "注", "※", "資料:", "出典", "出所", "作成日", "更新日", "出力日", "source", "note", "download", "accessed",
    "published", "updated", "created", "exported", "generated", "printed",
];

#[derive(Clone, Debug, Default)]
pub struct Qualifiers {
    pub when: Option<When>,
    pub sex: Option<Sex>,
    pub cause: Option<String>,
    pub band: Option<Band>,
    /// A line that speaks of years, or of a cause, in a way that could not be used.
    pub unread_years: Option<String>,
    pub unread_cause: Option<String>,
}

fn only<T>(all: impl IntoIterator<Item = T>) -> Option<T> {
    let mut all = all.into_iter();
    all.next().filter(|_| all.next().is_none())
}

impl Qualifiers {
    pub fn of(whole_lines: &[String]) -> Self {
        let mut found =
            Self::of_titles(&Vec::from_iter(whole_lines.iter().map(|line| without_note(line))));
        whole_lines.iter().for_each(|line| found.hear_note(line));
        found
    }

    /// A note may be about anything, so what it says is never used, only told.
    pub fn hear_note(&mut self, note: &str) {
        let line: String = clean(note).nfkc().take(400).collect();
        let is_run = |when: &When| when.period.years.is_some_and(|years| years.count() > 1);
        if self.when.is_none()
            && self.unread_years.is_none()
            && (has_length(&line) || dates(&line).iter().any(is_run))
        {
            self.unread_years = Some(line.clone());
        }
        if self.cause.is_none()
            && self.unread_cause.is_none()
            && names_deaths(&line)
            && mentions_a_cause(&line)
        {
            self.unread_cause = Some(line);
        }
    }

    fn of_titles(lines: &[String]) -> Self {
        let phrases: Vec<String> = lines.iter().flat_map(|line| phrases(line)).collect();
        let sexes: BTreeSet<Sex> = phrases.iter().filter_map(|phrase| sex(phrase)).collect();
        let bands: BTreeSet<Band> = phrases.iter().filter_map(|phrase| band(phrase)).collect();
        let when = years(lines);
        Self {
            unread_years: lines
                .iter()
                .find(|line| when.is_none() && !dates(line).is_empty())
                .cloned(),
            unread_cause: None,
            when,
            sex: only(sexes).filter(|&sex| sex != Sex::Total),
            cause: cause(lines, &phrases),
            band: only(bands),
        }
    }

    /// Its own, and where it has none, those of `other`.
    pub fn or(self, other: Self) -> Self {
        Self {
            when: self.when.or(other.when.filter(|_| self.unread_years.is_none())),
            sex: self.sex.or(other.sex),
            cause: self.cause.or(other.cause.filter(|_| self.unread_cause.is_none())),
            band: self.band.or(other.band),
            ..self
        }
    }
}

fn without_note(line: &str) -> String {
    let line: String = clean(line).nfkc().collect();
    let lower = line.to_ascii_lowercase();
    let start = NOTE_STARTS.iter().filter_map(|word| lower.find(word)).min();
    line[..start.unwrap_or(line.len())].to_owned()
}

fn names_deaths(line: &str) -> bool {
    ["死亡", "者数", "death", "mortality", "smr"].iter().any(|word| fold(line).contains(word))
}

/// The stretches between brackets, punctuation and the words for a measure. A sex is one of its own.
fn phrases(line: &str) -> Vec<String> {
    // A cause may hold a joint, or a bracket.
    let mut text =
        line.replace("<腫瘍>", "").replace("(高血圧性を除く)", "").replace("の悪性新生物", "がん");
    for site in line.split(['(', ')']).skip(1).step_by(2) {
        for whole in [format!("悪性新生物({site})"), format!("がん({site})")] {
            if known_cause(&whole).is_some() {
                text = text.replace(&whole, &format!("|{site}がん|"));
            }
        }
    }
    text = text
        .replace("不慮の", "不慮\u{1}")
        .replace("気管、", "気管\u{2}")
        .replace("気管,", "気管\u{2}");
    for sex in ["男女", "男性", "女性", "男子", "女子"] {
        text = text.replace(sex, &format!("|{sex}|"));
    }
    text = JOINTS.iter().fold(text, |text, joint| text.replace(joint, "|"));
    let text = text.replace(['(', ')', '[', ']', '【', '】', '「', '」', 'の', ';', '#'], "|");
    let text = text.replace('\u{1}', "の").replace('\u{2}', "、");
    let spaced = text.replace('|', " | ");
    let words = spaced.split([' ', '_']).filter(|word| !word.is_empty()).map(|word| {
        if ENGLISH_JOINTS.contains(&word.to_lowercase().as_str()) {
            "|".to_owned()
        } else if !word.is_ascii() || sex(word).is_some() || !dates(word).is_empty() {
            format!("|{word}|")
        } else {
            format!(" {word}")
        }
    });
    let text: String = words.collect();
    text.split('|').map(str::trim).filter(|phrase| !phrase.is_empty()).map(str::to_owned).collect()
}

/// A letter, or a word for a total, could be anything here.
fn sex(phrase: &str) -> Option<Sex> {
    let is_vague = phrase.len() == 1 || super::cell::is_total(&fold(phrase));
    super::cell::sex(phrase).filter(|_| !is_vague)
}

fn band(phrase: &str) -> Option<Band> {
    let is_of_age = phrase.contains(['歳', '才', '+'])
        || fold(phrase).starts_with("age")
        || fold(phrase).starts_with("under");
    match age::parse(&fold(phrase).replace("ages", "")) {
        // 5歳 is the width of the bands, in 5歳階級.
        Some(Age::Band(band)) if is_of_age && band.end - band.start > 1 => Some(band),
        _ => None,
    }
}

fn cause(lines: &[String], phrases: &[String]) -> Option<String> {
    let excludes = |line: &String| {
        let line = fold(line).replace("高血圧性を除く", "");
        ["除く", "以外", "excl", "except", "other"].iter().any(|word| line.contains(word))
    };
    let is_cause = |phrase: &&String| {
        known_cause(phrase).is_some() && !phrase.bytes().all(|byte| byte.is_ascii_digit())
    };
    // Any word before による死亡 is a cause.
    let by_grammar = |phrase: &&String| {
        lines.iter().any(|line| {
            line.contains(&format!("{phrase}による死亡"))
                || line.to_lowercase().contains(&format!("deaths from {}", phrase.to_lowercase()))
        })
    };
    let is_word = |phrase: &&String| dates(phrase).is_empty() && !is_all_causes(phrase);
    let mut keys = IndexSet::new();
    let named =
        phrases.iter().filter(|phrase| is_cause(phrase) || is_word(phrase) && by_grammar(phrase));
    let names_all =
        phrases.iter().any(|phrase| is_all_causes(phrase) && !super::cell::is_total(&fold(phrase)));
    only(named.filter(|phrase| keys.insert(cause_key(phrase))))
        .filter(|_| !names_all && !lines.iter().any(excludes))
        .cloned()
}

/// One period, or years that follow one another. A yearly mean is not of all its years.
fn years(lines: &[String]) -> Option<When> {
    let is_mean = |line: &String| {
        ["平均", "average", "mean", "peryear"].iter().any(|word| fold(line).contains(word))
    };
    let of = |lines: &mut dyn Iterator<Item = String>| {
        let mut all: BTreeSet<When> = lines.flat_map(|line| dates(&line)).collect();
        // Beside a period, a day is that of the document.
        let is_day = |when: &When| when.day.is_some();
        if !all.iter().all(is_day) {
            all.retain(|when| !is_day(when));
        }
        let years: Vec<Years> = all.iter().filter_map(|when| when.period.years).collect();
        let run = Years { first: years.first()?.first, last: years.last()?.last };
        let is_run =
            years.len() > 2 && years.windows(2).all(|pair| pair[0].last + 1 == pair[1].first);
        only(all).or(is_run.then(|| Period::from(run).into()))
    };
    // 平成30年(2018年)～令和4年(2022年)
    let unbracketed = |line: &String| line.split(['(', ')']).step_by(2).collect::<String>();
    let is_range = |when: &When| when.period.years.is_some_and(|years| years.count() > 1);
    let when = of(&mut lines.iter().cloned())
        .or_else(|| of(&mut lines.iter().map(unbracketed)).filter(is_range));
    when.filter(|_| !lines.iter().any(is_mean))
}

/// Such as 3年間 or "over 5 years", without saying which.
fn has_length(line: &str) -> bool {
    let line = fold(line);
    let is_length = |word: &&str| {
        line.match_indices(word)
            .any(|(at, _)| line[..at].ends_with(|c: char| ('2'..='9').contains(&c) || c == '0'))
    };
    ["年間", "か年", "カ年", "ヶ年", "年分", "years", "-yeartotal"].iter().any(is_length)
}

/// The years, runs of years and days that a line names. It is stricter than [`period::find`], whose
/// titles are known to have one: here "chapter 3" must not be 令和3年, nor 1896市区町村 a year.
fn dates(line: &str) -> Vec<When> {
    let text: Vec<char> = line.to_lowercase().chars().take(400).collect();
    let is_word = |at: usize| text.get(at).is_some_and(char::is_ascii_alphanumeric);
    let (mut found, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let begins = matches!(text[start], '0'..='9' | '令' | '平' | '昭' | 'h' | 'r' | 'f')
            && (start == 0
                || !is_word(start - 1) && !matches!(text[start - 1], '.' | '=' | '第' | '表'));
        let ends = (start + 1..=text.len().min(start + 26))
            .rev()
            .filter(|&end| begins && !(is_word(end - 1) && is_word(end)));
        let read = |end: usize| (period::parse(&text[start..end].iter().collect::<String>()), end);
        let Some((when, end)) = ends.map(read).find(|(when, _)| when.period.years.is_some()) else {
            start += 1;
            continue;
        };
        let rest = fold(&text[end..].iter().collect::<String>());
        let is_month =
            rest.trim_start_matches(['-', '/', '.']).starts_with(|c: char| c.is_ascii_digit())
                && (!text[end - 1].is_whitespace() || rest.contains('月'));
        let is_other = rest.starts_with(['人', '件', '市', '町']) && text[end - 1].is_ascii_digit()
            || NOT_OF_COUNTS.iter().any(|word| rest.starts_with(word));
        if !is_month && !is_other && when.period.years.is_some_and(|years| years.first >= 1900) {
            found.push(when);
        }
        start = end;
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Period, sex, cause and ages; `?` for what is told as unread.
    fn read(title: &str) -> String {
        let found = Qualifiers::of(&[title.to_owned()]);
        let parts = [
            found
                .when
                .map(|when| when.period.label)
                .or(found.unread_years.map(|_| "years?".into())),
            found.sex.map(|sex| sex.name().to_owned()),
            found.cause.or(found.unread_cause.map(|_| "cause?".into())),
            found.band.map(|band| band.to_string()),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn a_title_gives_what_it_says_of_the_counts() {
        for (title, want) in [
            ("市町村別死亡数（2018～2020年）", "2018-2020"),
            ("平成30年(2018年)～令和4年(2022年) 死亡数", "2018-2022"),
            ("死亡数 2018・2019・2020年", "2018-2020"),
            ("死亡数（2018～2020年）※2021年は概数", "2018-2020"),
            ("2018-2020年の死亡数 2024-05-01", "2018-2020"),
            ("令和2年国勢調査人口", "2020"),
            ("H30-R2 市町村別がん死亡数（女）", "2018-2020 female がん"),
            ("男性の胃の悪性新生物による死亡数", "male 胃がん"),
            ("悪性新生物（胃）死亡数", "胃がん"),
            ("悪性新生物＜腫瘍＞の死亡数", "悪性新生物"),
            ("心疾患（高血圧性を除く）死亡数（男）", "male 心疾患"),
            ("不慮の事故の死亡数", "不慮の事故"),
            ("熱中症による死亡者数", "熱中症"),
            ("自殺者数", "自殺"),
            ("65歳以上の死亡数", "65+"),
            (
                "Lung cancer deaths among women aged 40-74, 2018 - 2020",
                "2018-2020 female Lung cancer 40-74",
            ),
            ("male_cancer_deaths_2020", "2020 male cancer"),
        ] {
            assert_eq!(read(title), want, "{title}");
        }
    }

    #[test]
    fn what_only_looks_like_a_label_is_none() {
        for title in [
            "男女別・死因別死亡数（男性・女性）",
            "女川町と男鹿市の死亡数",
            "がん対策課",
            "Chapter 3, sheet 12",
            "全国1896市区町村 年齢（5歳階級）別",
            "2024年3月作成",
            "2023年版 死亡数（2015年基準）",
            "Downloaded 2024-05-01",
            "出典: 令和2年人口動態統計",
        ] {
            assert_eq!(read(title), "", "{title}");
        }
    }

    #[test]
    fn what_cannot_be_used_is_told() {
        for title in ["3年間の死亡数", "死亡数（2018～2020年平均）", "2015年と2020年の死亡数"]
        {
            assert_eq!(read(title), "years?", "{title}");
        }
        for title in ["自殺を除く死亡数", "がん・心疾患の死亡数"] {
            assert_eq!(read(title), "cause?", "{title}");
        }
    }
}
