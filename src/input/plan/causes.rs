//! Causes of death in the headers of a table, and other words that qualify its figures.

use foldhash::{HashMap, HashSet};

use super::ValueColumn;
use crate::dataset::cause::{ALL_CAUSES, is_all_causes, known_cause};
use crate::input::cell::{is_total, without_footnote};
use crate::input::layout::Residents;
use crate::input::role::Role;
use crate::text::catalogue::input as say;
use crate::text::normalise::{fold, quote};

/// Words that change nothing about a count.
#[rustfmt::skip]
const HARMLESS: [&str; 13] = [
    "実数", "総数", "人数", "件数", "確定", "確定数", "観察", "観察値", "実測", "observed", "actual", "number", "total",
];

/// Whether the deaths are divided by it.
pub fn is_denominator(value: &ValueColumn) -> bool {
    matches!(value.measure, Role::Expected | Role::Smr)
}

fn known(value: &ValueColumn) -> Option<&String> {
    value.causes.iter().rev().find(|cause| known_cause(cause).is_some())
}

/// Beside a plain column of its measure, a qualified one is read only as one side of a ratio. One
/// that `--column` names displaces those of other causes.
fn drop_needless(values: &mut Vec<ValueColumn>) {
    let named: Vec<(Role, Vec<String>)> = values
        .iter()
        .filter(|value| value.rank == 0)
        .map(|value| (value.measure, value.causes.clone()))
        .collect();
    values.retain(|value| {
        let mut rivals = named.iter().filter(|(measure, _)| *measure == value.measure).peekable();
        rivals.peek().is_none() || rivals.any(|(_, causes)| *causes == value.causes)
    });
    let plain: HashSet<Role> =
        values.iter().filter(|value| value.causes.is_empty()).map(|value| value.measure).collect();
    let causes = |is_side: fn(&ValueColumn) -> bool| -> HashSet<Vec<String>> {
        values.iter().filter(|value| is_side(value)).map(|value| value.causes.clone()).collect()
    };
    let (of_deaths, of_expected) =
        (causes(|value| value.measure == Role::Deaths), causes(is_denominator));
    values.retain(|value| {
        let is_paired = of_deaths.contains(&value.causes) && of_expected.contains(&value.causes);
        let is_wanted = known(value).is_some() || !of_expected.contains(&Vec::new());
        value.causes.is_empty()
            || !plain.contains(&value.measure)
            || is_paired && is_wanted && value.measure.is_by_cause()
    });
}

/// Words in a header are a cause if they are known as one, or tell two columns of one measure apart.
/// Any others are told of.
pub fn find_in_headers(
    mut values: Vec<ValueColumn>,
    has_column_of_causes: bool,
    told: &mut Vec<String>,
) -> Vec<ValueColumn> {
    drop_needless(&mut values);
    let mut first_seen: HashMap<Role, &[String]> = HashMap::default();
    let differ = values
        .iter()
        .filter(|value| value.measure.is_by_cause())
        .any(|value| *first_seen.entry(value.measure).or_insert(&value.causes) != value.causes);
    let (of_deaths, of_expected) = (first_seen.get(&Role::Deaths), first_seen.get(&Role::Expected));
    // What both sides of the ratio say cannot make it wrong.
    let shared = of_deaths.filter(|_| of_deaths == of_expected).map(|words| words.to_vec());
    let has_known = !has_column_of_causes
        && values.iter().any(|value| value.measure.is_by_cause() && known(value).is_some());
    for value in &mut values {
        if !differ || !value.measure.is_by_cause() {
            let all = value
                .causes
                .iter()
                .find(|word| has_known && is_all_causes(word) && !is_total(&fold(word)));
            let cause =
                known(value).or(all).filter(|_| has_known && value.measure.is_by_cause()).cloned();
            let words = std::mem::replace(&mut value.causes, Vec::from_iter(cause.clone()));
            let is_safe = shared.as_ref() == Some(&words) || value.measure == Role::Published;
            for word in
                words.iter().filter(|&word| Some(word) != cause.as_ref() && !is_all_causes(word))
            {
                let folded = fold(word);
                if Residents::named_in(&folded) == Some(Residents::Japanese) {
                    value.residents = Some(Residents::Japanese);
                } else if !is_safe
                    && !HARMLESS.contains(&folded.as_str())
                    && !folded.ends_with('別')
                {
                    told.push(say::header_not_understood(quote(word), value.measure.name()));
                }
            }
        } else if value.causes.is_empty() {
            value.causes.push(ALL_CAUSES.to_owned());
        }
        // 総数 under a cause is that cause.
        if value.causes.len() > 1 {
            value.causes.pop_if(|last| is_total(&fold(last)));
        }
        value.causes.iter_mut().for_each(|cause| *cause = tidy(cause));
    }
    tell_namesakes_apart(&mut values);
    values
}

/// Without the spaces that justify a Japanese heading, as in 肺　炎.
fn tidy(cause: &str) -> String {
    let mut text = String::new();
    for word in without_footnote(cause).split_whitespace() {
        let is_wide = |c: char| c >= '\u{3000}';
        let needs_space =
            !(text.is_empty() || text.ends_with(is_wide) && word.starts_with(is_wide));
        text.extend(needs_space.then_some(' '));
        text += word;
    }
    text
}

/// その他 may stand under several causes, and then takes the name of each before its own.
fn tell_namesakes_apart(values: &mut [ValueColumn]) {
    let paths: HashSet<Vec<String>> = values.iter().map(|value| value.causes.clone()).collect();
    let mut seen = HashSet::default();
    let repeated: HashSet<&String> =
        paths.iter().filter_map(|path| path.last()).filter(|&name| !seen.insert(name)).collect();
    for value in values {
        if let [.., group, name] = &mut value.causes[..]
            && repeated.contains(name)
        {
            *name = format!("{group} {name}");
        }
    }
}
