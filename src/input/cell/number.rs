//! Numbers, with their separators and the marks for zero and unknown.

use crate::text::normalise::fold;
use crate::text::number::POWERS_OF_TEN;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Value(f64),
    /// Zero, unless the file's legend says otherwise.
    Dash,
    Unknown,
    /// `1,234`, or a count of `2.000`, where the file does not show what the mark means.
    Ambiguous,
    Invalid,
}

/// The file's decimal mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    Point,
    Comma,
    /// Either may occur, and nothing has shown which.
    Undecided,
}

/// In a column of whole numbers, a comma before three digits can only group them.
pub fn parse(cell: &[u8], mark: Mark, whole: bool) -> Number {
    let point_is_decimal = mark == Mark::Point || mark == Mark::Undecided && !whole;
    plain(cell, point_is_decimal)
        .map_or_else(|| spelt(&String::from_utf8_lossy(cell), mark, whole), Number::Value)
}

/// The usual case, without allocation. Up to 15 digits over a power of ten round correctly.
#[inline]
pub fn plain(cell: &[u8], point_is_decimal: bool) -> Option<f64> {
    if !(1..=15).contains(&cell.len()) || !cell[0].is_ascii_digit() {
        return None;
    }
    let (mut digits, mut places) = (0_i64, None);
    for (at, &byte) in cell.iter().enumerate() {
        match byte {
            b'0'..=b'9' => digits = 10 * digits + i64::from(byte - b'0'),
            b'.' if places.is_none() && point_is_decimal => places = Some(cell.len() - at - 1),
            _ => return None,
        }
    }
    Some(places.map_or(digits as f64, |places| digits as f64 / POWERS_OF_TEN[places]))
}

fn spelt(cell: &str, mark: Mark, whole: bool) -> Number {
    let cell = super::text(cell);
    let spaced: Vec<&str> = cell.split([' ', '\u{202f}', '\u{2009}', '\'', '’']).collect();
    if spaced.len() > 1
        && cell.starts_with(|c: char| c.is_numeric())
        && ungroup(&fold(&spaced.join("_")), '_').is_none()
    {
        return Number::Invalid;
    }
    let text = fold(&spaced.concat()).replace('−', "-");
    match text.as_str() {
        "" | "..." | ".." | "." | "・" | "・・・" | "x" | "*" | "***" | "na" | "n/a" | "#n/a"
        | "nan" | "null" | "suppressed" | "unreliable" | "missing" | "notapplicable"
        | "notavailable" => return Number::Unknown,
        "-" | "‐" | "–" | "—" | "―" | "ー" => return Number::Dash,
        _ if !text.bytes().all(|byte| byte.is_ascii_digit() || b"+-.,e".contains(&byte)) => {
            return Number::Invalid;
        }
        _ => {}
    }
    let value = match (mark, with_point(&text), with_comma(&text)) {
        (Mark::Point, value, _) => value,
        // `41.0` is no grouping, so it cannot be misread.
        (Mark::Comma, point, comma) => comma.or(point.filter(|_| !text.contains(','))),
        (Mark::Undecided, Some(_), Some(_)) if text.contains(if whole { '.' } else { ',' }) => {
            return Number::Ambiguous;
        }
        (Mark::Undecided, point, comma) => point.or(comma),
    };
    value.map_or(Number::Invalid, Number::Value)
}

/// The decimal mark that a cell proves, if any.
pub fn evidence(cell: &str) -> Option<Mark> {
    let text = fold(cell);
    match (with_point(&text), with_comma(&text)) {
        (Some(_), None) => Some(Mark::Point),
        (None, Some(_)) => Some(Mark::Comma),
        _ => None,
    }
}

fn with_point(text: &str) -> Option<f64> {
    ungroup(text, ',')?.parse().ok()
}

fn with_comma(text: &str) -> Option<f64> {
    ungroup(text, '.')?.replace(',', ".").parse().ok()
}

/// Takes out `separator`, if it stands only between groups of three digits.
fn ungroup(text: &str, separator: char) -> Option<String> {
    let digits = |part: &str| part.bytes().take_while(u8::is_ascii_digit).count();
    let parts: Vec<&str> = text.trim_start_matches(['-', '+']).split(separator).collect();
    let (last, leading) = parts.split_last()?;
    let grouped = leading.is_empty()
        || (1..=3).contains(&leading[0].len())
            && !leading[0].starts_with('0')
            && leading.iter().all(|part| digits(part) == part.len())
            && parts[1..].iter().all(|part| digits(part) == 3)
            && !last.contains('e');
    grouped.then(|| text.replace(separator, ""))
}

/// Whether a cell is a figure, as opposed to a label such as a year.
pub fn is_figure(text: &str) -> bool {
    matches!(parse(text.as_bytes(), Mark::Undecided, true), Number::Value(_) | Number::Dash)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_number_is_the_same_value() {
        for cell in
            ["1234", "1,234", "１２３４", "1234.0", "1.234E+03", " 1 234 ", "１，２３４", "+1234"]
        {
            assert_eq!(parse(cell.as_bytes(), Mark::Point, false), Number::Value(1234.0), "{cell}");
        }
        for cell in ["", "…", "...", ".", "・", "X", "***", "NA"] {
            assert_eq!(parse(cell.as_bytes(), Mark::Point, true), Number::Unknown, "{cell}");
        }
        for cell in ["12人?", "12,5", "1,23,4", "inf", "1 2", "0,125", "1..2", "<5"] {
            assert_eq!(parse(cell.as_bytes(), Mark::Point, false), Number::Invalid, "{cell}");
        }
    }

    #[test]
    fn a_comma_means_what_the_file_shows() {
        assert_eq!(parse(b"12,5", Mark::Undecided, false), Number::Value(12.5));
        assert_eq!(parse(b"1,234", Mark::Undecided, false), Number::Ambiguous);
        assert_eq!(parse(b"1,234", Mark::Undecided, true), Number::Value(1234.0));
        assert_eq!(parse(b"2.000", Mark::Undecided, true), Number::Ambiguous);
        assert_eq!(parse(b"1,234", Mark::Comma, false), Number::Value(1.234));
        assert_eq!(parse(b"1.234", Mark::Comma, true), Number::Value(1234.0));
        assert_eq!(parse(b"1.234,5", Mark::Comma, false), Number::Value(1234.5));
    }
}
