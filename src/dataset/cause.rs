//! Causes of death, and the ways in which one is written.

use std::sync::LazyLock;

use foldhash::HashMap;

use crate::text::normalise::fold;
use crate::text::width::{clip, width};

/// Of the names for all causes, the one that is shown.
pub const ALL_CAUSES: &str = "全死因";

/// The code of each name in the table, by its [`spelling`].
static CODES: LazyLock<HashMap<String, &str>> = LazyLock::new(|| {
    entries()
        .flat_map(|(code, names)| {
            names.split('|').map(move |name| (as_cancer(&spelling(name)), code))
        })
        .collect()
});

/// Each code of the table, with its names.
fn entries() -> impl Iterator<Item = (&'static str, &'static str)> {
    include_str!("causes.tsv").lines().filter_map(|line| line.split_once('\t'))
}

#[derive(Clone, Debug, Default)]
pub struct Cause {
    pub name: String,
    pub group: String,
    /// Whether any of its rows has expected deaths, under any standard.
    pub has_expected: bool,
}

impl Cause {
    pub fn is_all_causes(&self) -> bool {
        is_all_causes(&self.name)
    }

    /// Those that the table of causes has for it.
    pub fn usual_names(&self) -> impl Iterator<Item = &'static str> + use<> {
        let code = known_cause(&self.name);
        entries().filter(move |entry| Some(entry.0) == code).flat_map(|entry| entry.1.split('|'))
    }

    /// Its own name if that fits in `cells`, or else another that it goes by.
    pub fn short_name(&self, cells: usize) -> String {
        if width(&self.name) <= cells {
            return self.name.clone();
        }
        let fitting = self
            .usual_names()
            .find(|name| width(name) <= cells && name.is_ascii() == self.name.is_ascii());
        fitting.map_or_else(|| clip(&self.name, cells), str::to_owned)
    }

    /// Whether a user who writes `wanted` means this cause.
    pub fn is_named(&self, wanted: &str) -> bool {
        cause_key(wanted) == cause_key(&self.name)
    }
}

/// Deaths without a cause are of all causes too.
pub fn is_all_causes(name: &str) -> bool {
    #[rustfmt::skip]
    const NAMES: [&str; 14] = [
        "", "計", "合計", "総数", "総計", "全死因", "死亡総数", "全死亡", "総死亡",
        "total", "all", "allcauses", "allcause", "all-cause",
    ];
    let name = fold(name);
    NAMES.contains(&name.as_str())
        || matches!(split_code(&name), (_, rest @ ("総数" | "死亡総数" | "全死因")) if rest != name)
}

/// The same for every way in which one cause is written: its code if the table of causes has it.
pub fn cause_key(name: &str) -> String {
    if is_all_causes(name) {
        return String::new();
    }
    let spelt = spelling(name);
    match (known_cause(name), split_code(&spelt)) {
        (Some(code), _) => code.to_owned(),
        (_, (_, "")) => spelt,
        (_, (_, rest)) => rest.to_owned(),
    }
}

/// The code of a cause that the table has. Its name counts before a code that stands with it.
pub fn known_cause(name: &str) -> Option<&'static str> {
    let spelt = spelling(name);
    let (code, name) = split_code(&spelt);
    let by_name = || CODES.get(&as_cancer(name)).or_else(|| CODES.get(&format!("{name}がん")));
    let by_code = || CODES.values().find(|known| Some(**known) == code.as_deref());
    (!name.is_empty()).then(by_name).flatten().or_else(by_code).copied()
}

/// The code of the 死因簡単分類 that a name starts with.
pub fn written_code(name: &str) -> Option<String> {
    split_code(&fold(name)).0
}

/// The codes of the causes that add up to this one; none for a cause that has a code of its own.
pub fn summed_causes(name: &str) -> Vec<&'static str> {
    let sum = known_cause(name).filter(|code| code.contains('+'));
    sum.into_iter().flat_map(|code| code.split('+')).collect()
}

/// Whether some known cause is named anywhere in `text`.
pub fn mentions_a_cause(text: &str) -> bool {
    let text = as_cancer(&spelling(text));
    CODES.keys().any(|name| text.contains(name))
}

fn spelling(name: &str) -> String {
    let name = fold(name)
        .replace(['<', '[', '【', '〔', '〈'], "(")
        .replace(['>', ']', '】', '〕', '〉'], ")");
    let name =
        name.replace("(腫瘍)", "").replace("(高血圧性を除く)", "").replace("(高血圧性除く)", "");
    name.replace(',', "、").trim_end_matches(['.', '。']).to_owned()
}

fn as_cancer(name: &str) -> String {
    let name = name.replace("の悪性新生物", "がん").replace("悪性新生物", "がん");
    let name = name.replace('癌', "がん").replace("ガン", "がん");
    let site = name.strip_prefix("がん(").and_then(|rest| rest.strip_suffix(')'));
    site.map_or(name.clone(), |site| format!("{site}がん"))
}

/// Of a folded name. e-Stat's other lists of causes have codes such as `Se02` and `Hi05`, which are
/// only dropped.
fn split_code(name: &str) -> (Option<String>, &str) {
    let numbered = name.strip_prefix("se").or(name.strip_prefix("hi")).unwrap_or(name);
    let rest = numbered.trim_start_matches(|c: char| c.is_ascii_digit());
    let (digits, rest) =
        (&numbered[..numbered.len() - rest.len()], rest.trim_start_matches(['_', ':']));
    match (numbered == name, digits.len()) {
        (true, 5) => (Some(digits.to_owned()), rest),
        // A spreadsheet ate the 0.
        (true, 4) if rest.is_empty() => (Some(format!("0{digits}")), rest),
        (false, 2) => (None, rest),
        _ => (None, name),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cause_answers_to_each_of_its_spellings_and_to_no_other() {
        let named =
            |name: &str, wanted| Cause { name: name.into(), ..Cause::default() }.is_named(wanted);
        assert!(named("死亡総数", "全死因"));
        assert!(named("悪性新生物＜腫瘍＞", "悪性新生物"));
        assert!(named("心 疾 患（高血圧性を除く）", "心疾患"));
        assert!(!named("悪性新生物（胃）", "悪性新生物"));
        for name in ["胃", "胃がん", "胃癌", "悪性新生物（胃）", "02103", "2103", "Stomach cancer"]
        {
            assert!(named("02103　胃の悪性新生物＜腫瘍＞", name), "{name}");
        }
        assert!(named("01100　腸管感染症", "腸管感染症") && named("Se00_総数", "全死因"));
        assert!(!named("肝疾患", "肝") && !named("自殺を除く", "自殺") && !named("結腸", "大腸"));
    }

    #[test]
    fn a_long_name_gives_way_to_a_short_one_of_the_same_cause() {
        let short = |name: &str| Cause { name: name.into(), ..Cause::default() }.short_name(12);
        let names = [
            "心疾患（高血圧性を除く）",
            "気管、気管支及び肺",
            "cerebrovascular disease",
            "胃",
            "どこの表にもない死因",
        ];
        assert_eq!(names.map(short), ["心疾患", "肺がん", "stroke", "胃", "どこの表に…"]);
    }

    #[test]
    fn no_name_stands_twice_and_every_part_of_a_sum_is_listed() {
        for (code, names) in entries() {
            assert!(names.split('|').all(|name| known_cause(name) == Some(code)), "{names}");
            assert!(code.split('+').all(|part| known_cause(part) == Some(part)), "{code}");
        }
    }
}
