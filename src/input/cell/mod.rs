//! The spellings of each kind of cell.

pub mod age;
pub mod code;
pub mod number;
pub mod period;
pub mod withheld;

use crate::dataset::Sex;
pub use crate::dataset::is_all_causes;
use crate::text::normalise::{clean, fold};

/// The characters that join the ends of a range, after folding.
const RANGE_MARKS: [char; 8] = ['-', '~', '〜', '–', '—', '‐', '−', 'ー'];

/// A name or label, without the guards that keep a spreadsheet from running it.
pub fn text(cell: &str) -> String {
    let cell = clean(cell);
    let quoted = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    let guarded = cell
        .strip_prefix('\'')
        .filter(|rest| rest.trim_start_matches('\'').starts_with(['=', '+', '-', '@']));
    quoted.or(guarded).map_or(cell.clone(), str::to_owned)
}

pub fn sex(cell: &str) -> Option<Sex> {
    match fold(cell).as_str() {
        "男" | "男性" | "男子" | "male" | "males" | "m" | "men" => Some(Sex::Male),
        "女" | "女性" | "女子" | "female" | "females" | "f" | "women" => Some(Sex::Female),
        "男女計" | "男女" | "男女総数" | "男女合計" | "both" | "bothsexes" | "persons" => {
            Some(Sex::Total)
        }
        other => is_total(other).then_some(Sex::Total),
    }
}

/// In a column of sexes, also their codes (JIS X 0303, ISO 5218).
pub fn sex_or_code(cell: &str) -> Option<Sex> {
    match fold(cell).as_str() {
        "1" | "1.0" => Some(Sex::Male),
        "2" | "2.0" => Some(Sex::Female),
        _ => sex(cell),
    }
}

/// `吉野郡*`, `吉野郡※2`, `吉野郡 1)` and `吉野郡（注1）` are all 吉野郡.
pub fn without_footnote(text: &str) -> &str {
    let is_mark = |c: char| matches!(c, '*' | '＊' | '※' | '†' | '‡' | '注');
    let is_opening = |c: char| matches!(c, '(' | '（');
    let unclosed = text.strip_suffix([')', '）']);
    let unnumbered = unclosed.unwrap_or(text).trim_end_matches(char::is_numeric);
    let unmarked = unnumbered.trim_end_matches(is_mark);
    let is_marked = unmarked.len() < unnumbered.len();
    let is_numbered = unclosed.is_some_and(|inner| inner.len() > unnumbered.len());
    let rest = match (unclosed, unmarked.strip_suffix(is_opening)) {
        (Some(_), Some(rest)) if is_marked => rest,
        (Some(_), None) if (is_marked || is_numbered) && !unmarked.contains(is_opening) => unmarked,
        (None, _) if is_marked => unmarked,
        _ => text,
    };
    Some(rest.trim_end()).filter(|rest| !rest.is_empty()).unwrap_or(text)
}

/// Whether folded text is a word for "all of them".
pub fn is_total(folded: &str) -> bool {
    matches!(folded, "計" | "合計" | "総数" | "総計" | "total" | "all")
}

/// Whether a spreadsheet left this where a formula failed.
pub fn is_error_value(cell: &str) -> bool {
    let named = |name: &str| {
        matches!(name, "N/A" | "DIV/0!" | "GETTING_DATA")
            || name.strip_suffix(['!', '?']).is_some_and(|word| {
                word.len() >= 3 && word.bytes().all(|byte| byte.is_ascii_uppercase())
            })
    };
    cell.strip_prefix('#').is_some_and(named)
        || cell.strip_prefix("Err:").is_some_and(|number| number.parse::<u16>().is_ok())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_footnotes_mark_is_cut_from_a_name() {
        for name in ["甲郡*", "甲郡 **", "甲郡※2", "甲郡 1)", "甲郡（注1）", "甲郡(*)", "甲郡注2)"]
        {
            assert_eq!(without_footnote(name), "甲郡", "{name}");
        }
        for name in ["District 9", "甲区（再編前）", "Zone (2)", "死亡数(2020)", "*"] {
            assert_eq!(without_footnote(name), name);
        }
    }
}
