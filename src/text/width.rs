//! Measuring, cutting and wrapping text by terminal cells.

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

/// As ratatui measures, which is what the screen is laid out by.
pub fn width(text: &str) -> usize {
    // Terminals give the half-width voicing marks a cell; unicode-width 0.2.2 gives them none.
    text.width() + text.matches(['\u{ff9e}', '\u{ff9f}']).count()
}

/// The longest start of `text` that fits in `cells`.
pub fn prefix(text: &str, cells: usize) -> &str {
    let mut used = 0;
    for (at, grapheme) in text.grapheme_indices(true) {
        used += width(grapheme);
        if used > cells {
            return &text[..at];
        }
    }
    text
}

/// `text`, ending in an ellipsis if it had to be cut.
pub fn clip(text: &str, cells: usize) -> String {
    match cells {
        _ if width(text) <= cells => text.to_owned(),
        0 => String::new(),
        _ => format!("{}…", prefix(text, cells - 1)),
    }
}

/// Exactly `cells` wide.
pub fn left(text: &str, cells: usize) -> String {
    let text = clip(text, cells);
    let padding = cells.saturating_sub(width(&text));
    text + &" ".repeat(padding)
}

/// At least `cells` wide. It never cuts, since a cut number is a wrong number.
pub fn right(text: &str, cells: usize) -> String {
    " ".repeat(cells.saturating_sub(width(text))) + text
}

/// Breaks after spaces and between Japanese characters, but not before closing punctuation.
pub fn wrap(text: &str, cells: usize) -> Vec<String> {
    let mut lines = Vec::new();
    let mut line = String::new();
    for mut word in words(text) {
        if !line.is_empty() && width(&line) + width(word.trim_end()) > cells {
            lines.push(std::mem::take(&mut line).trim_end().to_owned());
        }
        while width(word.trim_end()) > cells && !prefix(word, cells).is_empty() {
            let head = prefix(word, cells);
            lines.push(head.to_owned());
            word = &word[head.len()..];
        }
        line.push_str(word);
    }
    lines.push(line.trim_end().to_owned());
    lines
}

fn words(text: &str) -> Vec<&str> {
    let wide = |c: char| c >= '\u{3000}';
    let mut words = Vec::new();
    let (mut start, mut before) = (0, '(');
    for (at, c) in text.char_indices() {
        let joined = " 。、）」：ー,.):;".contains(c) || "（「(".contains(before)
            // `p = 0.24` and `q < 0.001` stay on one line.
            || before == ' ' && ("=<".contains(c) || text[..at].ends_with(" = ") || text[..at].ends_with(" < "));
        if !joined && (before == ' ' || wide(before) || wide(c)) {
            words.push(&text[start..at]);
            start = at;
        }
        before = c;
    }
    words.push(&text[start..]);
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn japanese_is_padded_and_cut_by_cells() {
        assert_eq!(left("奈良", 6), "奈良  ");
        assert_eq!(left("野迫川村", 6), "野迫… ");
        assert_eq!(right("村", 3), " 村");
        assert_eq!(width("ﾉｾｶﾞﾜ"), 5);
    }

    #[test]
    fn a_line_never_starts_with_a_full_stop() {
        assert_eq!(wrap("偶然です。次", 8), ["偶然で", "す。次"]);
        assert_eq!(wrap("one two three", 7), ["one two", "three"]);
        assert_eq!(wrap("high (q = 0.01).", 12), ["high", "(q = 0.01)."]);
    }
}
