//! Japan's local government codes (JIS X 0402). Other codes are plain text.

use crate::dataset::prefectures;
use crate::text::normalise::fold;

/// Whether a column holds six-digit codes whose leading 0 a spreadsheet ate.
///
/// `12106` is 岩見沢市 (012106) in such a column and a ward of 千葉市 in any other, so only the
/// whole column can tell.
pub fn has_check_digits<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let mut codes: Vec<String> = cells.filter_map(digits).collect();
    codes.sort_unstable();
    codes.dedup();
    let short: Vec<&String> = codes.iter().filter(|code| code.len() == 5).collect();
    let among_long = codes.iter().any(|code| code.len() == 6 && is_checked(code));
    // No municipality has a 0 in the third place of its five digits.
    let impossible = short.iter().any(|code| code.as_bytes()[2] == b'0' && !code.ends_with("000"));
    short.iter().all(|code| !code.starts_with('0') && is_checked(&format!("0{code}")))
        && (short.len() >= 4
            || short.len() >= 2 && impossible
            || among_long && !codes.iter().any(|code| code.starts_with('0')))
}

/// The five-digit form, or the text as it is.
pub fn normalise(cell: &str, check_digits: bool) -> String {
    let Some(code) = digits(cell) else {
        return if fold(cell) == "-" { String::new() } else { cell.to_owned() };
    };
    match code.len() {
        4 if prefectures::of_code(&format!("0{code}")).is_some() => {
            format!("0{code}")
        }
        5 if check_digits => format!("0{}", &code[..4]),
        6 if is_checked(&code) && prefectures::of_code(&code[..5]).is_some() => {
            code[..5].to_owned()
        }
        _ => code,
    }
}

/// The codes of a cell that lists several, as a list of areas may.
pub fn list(cell: &str) -> Option<Vec<String>> {
    let parts =
        cell.split([',', '，', '、', ';', '|', ' ', '\u{3000}']).filter(|part| !part.is_empty());
    let codes = parts.map(|part| digits(part).filter(|code| (4..=6).contains(&code.len())));
    codes.collect::<Option<Vec<_>>>().filter(|codes| codes.len() > 1)
}

/// The code of a designated city, which its wards' codes follow.
pub fn is_designated_city(code: &str) -> bool {
    prefectures::of_code(code).is_some()
        && (code.ends_with("100")
            || matches!(code, "14130" | "14150" | "22130" | "27140" | "40130"))
}

/// The code of the designated city (or of Tokyo's 特別区部) that a ward lies in.
pub fn city_of_ward(code: &str) -> Option<String> {
    prefectures::of_code(code).filter(|_| &code[2..3] == "1" && !is_designated_city(code))?;
    let cities = ["150", "140", "130", "100"].map(|end| format!("{}{end}", &code[..2]));
    cities.into_iter().find(|city| city.as_str() < code && is_designated_city(city))
}

fn digits(cell: &str) -> Option<String> {
    let text = fold(cell);
    let text = text.strip_prefix('\'').unwrap_or(&text);
    // SSDSE writes R29201.
    let is_municipal = |rest: &&str| prefectures::of_code(rest).is_some() && cell.contains('R');
    let text = text.strip_prefix('r').filter(is_municipal).unwrap_or(text);
    let text = text.strip_suffix(".0").unwrap_or(text);
    let text = if text.rfind(',').is_some_and(|at| at + 4 == text.len()) {
        text.replacen(',', "", 1)
    } else {
        text.to_owned()
    };
    (!text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())).then_some(text)
}

fn is_checked(six: &str) -> bool {
    let digits: Vec<u32> = six.chars().filter_map(|c| c.to_digit(10)).collect();
    let sum: u32 = digits.iter().zip([6, 5, 4, 3, 2]).map(|(digit, weight)| digit * weight).sum();
    digits.get(5) == Some(&((11 - sum % 11) % 10))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_code_is_the_same_code() {
        for cell in ["01101", "1101", "011011", "０１１０１", "1101.0", "R01101"] {
            assert_eq!(normalise(cell, false), "01101", "{cell}");
        }
        assert_eq!(normalise("A1", false), "A1");
        assert_eq!(normalise("011012", false), "011012");
    }

    #[test]
    fn the_column_tells_an_eaten_zero_from_another_prefecture() {
        assert!(has_check_digits(["11011", "12025", "12106", "292010"].into_iter()));
        assert!(!has_check_digits(["12106", "12203", "29201"].into_iter()));
        assert!(!has_check_digits(["12106"].into_iter()));
        assert_eq!(normalise("12106", true), "01210");
    }

    #[test]
    fn a_ward_belongs_to_the_nearest_city_code_below() {
        assert_eq!(city_of_ward("14118").as_deref(), Some("14100"));
        assert_eq!(city_of_ward("14137").as_deref(), Some("14130"));
        assert_eq!(city_of_ward("22140").as_deref(), Some("22130"));
        assert_eq!(city_of_ward("29201"), None);
    }
}
