//! Making text from a file safe to show, and comparable.

use unicode_normalization::UnicodeNormalization;

use super::width::clip;

/// Trims, and replaces whatever could move a terminal's cursor or reorder its text.
pub fn clean(text: &str) -> String {
    let invisible = |c: &char| matches!(c, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}');
    let visible = text.chars().filter(|c| !invisible(c));
    let safe: String = visible
        .map(|c| {
            if c.is_control() || matches!(c, '\u{a0}' | '\u{2028}' | '\u{2029}') { ' ' } else { c }
        })
        .collect();
    safe.trim().to_owned()
}

/// A cell as a message shows it.
pub fn quote(text: &str) -> String {
    format!("\"{}\"", clip(&clean(text), 60))
}

/// The first few of `items`, for a message.
pub fn few<T: AsRef<str>>(items: impl IntoIterator<Item = T>, most: usize) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<String> =
        items.by_ref().take(most).map(|item| clip(&clean(item.as_ref()), 40)).collect();
    shown.extend(items.next().map(|_| "…".to_owned()));
    shown.join(", ")
}

/// Without regard to case, width or spaces.
pub fn fold(text: &str) -> String {
    clean(text).nfkc().filter(|c| !c.is_whitespace()).flat_map(char::to_lowercase).collect()
}

/// As [`fold`], with katakana as hiragana and ヶ as ケ.
pub fn fold_kana(text: &str) -> String {
    let hiragana = |c: char| match c {
        'ヶ' | 'ゖ' => 'け',
        'ァ'..='ヴ' => char::from_u32(c as u32 - 0x60).unwrap_or(c),
        _ => c,
    };
    fold(text).chars().map(hiragana).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_characters_never_survive() {
        assert_eq!(clean("\u{3000}a\x1b[2Jb\u{9b}c\u{202e}\n"), "a [2Jb c");
    }

    #[test]
    fn every_script_of_a_reading_folds_alike() {
        assert_eq!(fold_kana("ﾉｾｶﾞﾜ"), "のせがわ");
        assert_eq!(fold_kana("関ヶ原"), fold_kana("関ケ原"));
        assert_eq!(fold(" ＤＥＡＴＨ s"), "deaths");
    }
}
