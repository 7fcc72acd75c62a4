//! Ages and age bands.

use std::fmt;

use super::{RANGE_MARKS, is_total};
use crate::text::normalise::fold;

/// The end of a band that has none.
pub const OPEN: u8 = u8::MAX;

/// From `start` up to, but without, `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Band {
    pub start: u8,
    pub end: u8,
}

impl Band {
    pub const ALL: Self = Self { start: 0, end: OPEN };

    /// Whether it leaves out ages at which many die.
    pub fn is_partial(self) -> bool {
        self.start > 0 || self.end <= 90
    }
}

impl fmt::Display for Band {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.end {
            OPEN => write!(out, "{}+", self.start),
            end if end - self.start == 1 => write!(out, "{}", self.start),
            end => write!(out, "{}-{}", self.start, end - 1),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Age {
    Band(Band),
    Unknown,
    /// 総数 and 再掲, which repeat the bands.
    Repeat,
}

pub fn parse(cell: &str) -> Option<Age> {
    let mut text = fold(cell);
    if text.contains("不詳")
        || text.contains("不明")
        || matches!(text.as_str(), "unknown" | "unk" | "notstated")
    {
        return Some(Age::Unknown);
    }
    if is_total(&text)
        || text.contains("再掲")
        || matches!(text.as_str(), "allages" | "全年齢" | "tot")
    {
        return Some(Age::Repeat);
    }
    for word in ["歳", "才", "years", "year", "yrs", "aged", "age", "_"] {
        text = text.replace(word, if word == "_" { "." } else { "" });
    }
    let text = text.trim_matches('.');
    let number = |digits: &str| {
        digits
            .bytes()
            .all(|byte| byte.is_ascii_digit())
            .then(|| digits.parse::<u8>().ok().filter(|&age| age <= 130))?
    };
    let after = |starts: &[&str]| starts.iter().find_map(|start| number(text.strip_prefix(start)?));
    let before = |ends: &[&str]| ends.iter().find_map(|end| number(text.strip_suffix(end)?));
    let (start, end) = if let Some(age) = before(&["", ".0"]) {
        (age, age + 1)
    } else if let Some(age) =
        before(&["+", "以上", "andover", "plus", "~", "〜", "-"]).or(after(&[">=", "≥"]))
    {
        (age, OPEN)
    } else if let Some(age) = before(&["未満"]).or(after(&["under.", "under", "<"])) {
        (0, age)
    } else if let Some(age) = before(&["以下"]).or(after(&["~", "〜", "<=", "≤"])) {
        (0, age + 1)
    } else {
        let (first, last) =
            text.split_once(RANGE_MARKS).or(text.split_once('.')).or(text.split_once("to"))?;
        (number(first)?, number(last)? + 1)
    };
    (start < end).then_some(Age::Band(Band { start, end }))
}

/// The band of a cell such as （再掲）85歳以上.
pub fn repeated_band(cell: &str) -> Option<Band> {
    let text = fold(cell).replace("再掲", "").replace(['(', ')'], "");
    if let Some(Age::Band(band)) = parse(&text) { Some(band) } else { None }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bands_are_read_as_their_bounds() {
        for (cell, start, end) in [
            ("0-4", 0, 5),
            ("0～4歳", 0, 5),
            ("0歳～4歳", 0, 5),
            ("85歳以上", 85, OPEN),
            ("85+", 85, OPEN),
            ("Under.40", 0, 40),
            ("40.59", 40, 60),
            ("7", 7, 8),
            ("15歳未満", 0, 15),
        ] {
            assert_eq!(parse(cell), Some(Age::Band(Band { start, end })), "{cell}");
        }
        assert_eq!(parse("年齢「不詳」"), Some(Age::Unknown));
        assert_eq!(parse("（再掲）65歳以上"), Some(Age::Repeat));
        assert_eq!(parse("9-May"), None);
        assert_eq!(parse("9-5"), None);
    }
}
