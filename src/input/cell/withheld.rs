//! The spellings of a withheld count.

use super::RANGE_MARKS;
use crate::dataset::Range;
use crate::text::normalise::fold;

/// What the ministry's tables withhold.
pub const UNDER_FIVE: Range = Range { least: 0, most: 4 };

/// `<5`, `5未満`, `≤4` or `1-9`.
pub fn parse(cell: &str) -> Option<Range> {
    let text = fold(&super::text(cell)).replace(['人', '件'], "");
    let number = |digits: &str| {
        digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| digits.parse::<u32>().ok())?
    };
    let after = |starts: &[&str]| starts.iter().find_map(|start| number(text.strip_prefix(start)?));
    let before = |end: &str| number(text.strip_suffix(end)?);
    let (least, most) = if let Some(bound) = before("未満").or(after(&["<", "under", "lessthan"]))
    {
        (0, bound.checked_sub(1)?)
    } else if let Some(most) = before("以下").or(after(&["<=", "≤", "≦"])) {
        (0, most)
    } else {
        let (least, most) = text.split_once(RANGE_MARKS).or(text.split_once("to"))?;
        (number(least)?, number(most)?)
    };
    (least <= most && most - least <= Range::WIDEST).then_some(Range { least, most })
}

#[test]
fn every_spelling_gives_its_ends() {
    for cell in ["<5", "＜ ５", "5未満", "5人未満", "4以下", "<=4", "≦4", "0-4", "0～4", "0 to 4"]
    {
        assert_eq!(parse(cell), Some(UNDER_FIVE), "{cell}");
    }
    assert_eq!(parse("1-9"), Some(Range { least: 1, most: 9 }));
    for cell in ["<0", "9-1", "-4", ">5", "5", "<2.5", "2020-01-05", "<99999"] {
        assert_eq!(parse(cell), None, "{cell}");
    }
}
