//! What one header cell says.

use super::Options;
use super::cell::age::{self, Age};
use super::cell::period::{self, When};
use super::cell::{self, is_total};
use super::qualifiers::Qualifiers;
use super::role::{Rank, Role, is_bayes};
use crate::dataset::Sex;
use crate::dataset::cause::known_cause;
use crate::text::normalise::{clean, fold};

#[derive(Clone, Debug, PartialEq)]
pub enum Label {
    Role(Role, Rank),
    Sex(Sex),
    Age(Age),
    When(When),
    /// 総数 or 計: its neighbours tell whether of sexes, ages or causes.
    Total(String),
    /// A bare number: a single age, or a column's serial number.
    Number(Age),
    /// The unit of measure, as a factor.
    Scale(f64),
    Other(String),
}

/// The labels in a cell: `死亡数（男）` has two.
pub fn parse(cell: &str, options: &Options) -> Vec<Label> {
    let folded = fold(cell);
    if folded.is_empty() || folded.len() > 400 {
        return Vec::new();
    }
    let (base, inside) = brackets(cell);
    let qualifiers = || inside.iter().flat_map(|part| in_bracket(part));
    let named = options.columns.iter().find(|(_, header)| fold(header) == folded);
    let role = named.map(|&(role, _)| (role, 0)).or_else(|| Role::of(&base));
    if is_bayes(cell) && matches!(role, Some((Role::Smr, 1..))) && inside.len() == 1 {
        return vec![Label::Role(Role::Published, 2)];
    }
    if is_bayes(cell) && matches!(role, None | Some((Role::Smr | Role::BayesSmr, _))) {
        return vec![Label::Role(Role::BayesSmr, 1)];
    }
    if let Some((role, rank)) = role {
        let is_reading = qualifiers().any(|label| matches!(label, Label::Role(Role::Kana, _)));
        return match role {
            Role::Name if is_reading && rank > 0 => vec![Label::Role(Role::Kana, rank)],
            _ if is_reading && rank > 0 => vec![Label::Other(clean(cell))],
            _ if rank == 0 => {
                let scales = qualifiers().filter(|label| matches!(label, Label::Scale(_)));
                [Label::Role(role, rank)]
                    .into_iter()
                    .chain(scales)
                    .chain(of_free_text(cell))
                    .collect()
            }
            _ => [Label::Role(role, rank)].into_iter().chain(qualifiers()).collect(),
        };
    }
    let whole = single(cell);
    if !matches!(whole, Label::Other(_)) {
        return vec![whole];
    }
    let words = base.split(['_', ' ', '\u{3000}', '/']).chain(inside.iter().map(String::as_str));
    let parts: Vec<Label> = words.filter(|word| !word.trim().is_empty()).map(single).collect();
    let is_dimension = |label: &Label| match label {
        Label::Role(role, _) => role.is_measure(),
        Label::Other(_) | Label::Number(_) => false,
        _ => true,
    };
    let measures = parts.iter().filter(|label| matches!(label, Label::Role(..))).count();
    if !parts.is_empty() && measures <= 1 && parts.iter().all(is_dimension) {
        parts
    } else {
        vec![whole]
    }
}

/// One label, or several as in （男、2020年）.
fn in_bracket(text: &str) -> Vec<Label> {
    match single(text) {
        Label::Other(whole) if known_cause(&whole).is_none() => {
            let parts = text
                .split([',', '，', '、', '・', ';', '/'])
                .filter(|part| !part.trim().is_empty());
            let parts: Vec<Label> = parts.map(single).collect();
            let sexes = parts.iter().filter(|label| matches!(label, Label::Sex(_))).count();
            let others = parts.iter().filter(|label| matches!(label, Label::Other(_))).count();
            if sexes <= 1 && others <= 1 { parts } else { vec![Label::Other(whole)] }
        }
        label => vec![label],
    }
}

/// A header that `--column` names may be worded in any way.
fn of_free_text(cell: &str) -> impl Iterator<Item = Label> {
    let Qualifiers { when, sex, cause, band, .. } = Qualifiers::of(&[cell.to_owned()]);
    let band = band.map(|band| Label::Age(Age::Band(band)));
    [when.map(Label::When), sex.map(Label::Sex), cause.map(Label::Other), band]
        .into_iter()
        .flatten()
}

fn single(text: &str) -> Label {
    let folded = fold(text);
    let when = period::parse(text);
    if let Some((role, rank)) = Role::of(text) {
        Label::Role(role, rank)
    } else if is_total(&folded) {
        Label::Total(clean(text))
    } else if let Some(sex) = cell::sex(text) {
        Label::Sex(sex)
    } else if let Some(age) = age::parse(text)
        .filter(|age| *age != Age::Unknown || folded.contains("年齢") || folded.len() < 10)
    {
        // 再掲 also marks causes, which have no age.
        match age {
            _ if folded.bytes().all(|byte| byte.is_ascii_digit()) => Label::Number(age),
            Age::Repeat if folded.contains("再掲") && !folded.contains('歳') => {
                Label::Other(clean(text))
            }
            _ => Label::Age(age),
        }
    } else if when.period.years.is_some() {
        Label::When(when)
    } else {
        scale(&folded).map_or_else(|| Label::Other(clean(text)), Label::Scale)
    }
}

/// The factor that turns a unit of measure into persons, or into a rate per person.
pub fn scale(folded: &str) -> Option<f64> {
    const UNITS: [(&[&str], f64); 7] = [
        (&["10万対", "十万対", "10万人", "per100000", "per100k", "/100000"], 1e-5),
        (&["万対", "per10000", "/10000"], 1e-4),
        (&["千対", "1000対", "千人当", "千人あ", "per1000", "/1000", "‰"], 1e-3),
        (&["千人", "1000人", "thousand", "1000s"], 1e3),
        (&["万人"], 1e4),
        (&["%"], 1e-2),
        (&["単位"], 1.0),
    ];
    let text = folded.replace(',', "");
    let found = UNITS.iter().find(|(words, _)| words.iter().any(|word| text.contains(word)));
    match found {
        _ if matches!(text.as_str(), "人" | "世帯" | "件" | "n" | "count" | "persons") => {
            Some(1.0)
        }
        Some(&(_, 1e-2)) if text != "%" => None,
        _ => found.map(|&(_, factor)| factor),
    }
}

/// The text outside brackets, and that in each pair.
fn brackets(cell: &str) -> (String, Vec<String>) {
    let (mut base, mut inside, mut depth) = (String::new(), Vec::<String>::new(), 0_usize);
    for c in cell.chars() {
        match (c, inside.last_mut()) {
            ('(' | '（' | '[' | '［' | '【' | '〔', _) => {
                inside.extend((depth == 0).then(String::new));
                depth += 1;
            }
            (')' | '）' | ']' | '］' | '】' | '〕', _) => depth = depth.saturating_sub(1),
            (_, Some(part)) if depth > 0 => part.push(c),
            _ => base.push(c),
        }
    }
    (base, inside)
}
