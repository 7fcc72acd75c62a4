//! Stand-ins for terminals that lack our glyphs, or draw them two cells wide.

use unicode_normalization::UnicodeNormalization;
use unicode_width::UnicodeWidthChar;

/// The ASCII character that takes the cell of `c`. Japanese text is left as it is.
pub fn stand_in(c: char) -> char {
    match c {
        _ if c.is_ascii() => c,
        '─' | '–' | '—' | '▽' | '┬' | '┴' => '-',
        '═' => '~',
        '━' | '▅' | '▆' => '=',
        '│' | '├' | '┤' | '┃' => '|',
        '┊' | '▒' => ':',
        '┼' | '┌' | '┐' | '└' | '┘' | '╭' | '╮' | '╰' | '╯' | '▲' | '▓' => {
            '+'
        }
        '●' => 'o',
        '○' => 'x',
        '★' => 'H',
        '☆' => 'L',
        '◆' => '*',
        '†' | '≠' => '!',
        '◉' => '@',
        '■' | '█' | '▇' => '#',
        '▁' | '▂' => '_',
        '▃' | '▄' | '░' => '-',
        '▸' | '›' | '→' | '»' => '>',
        '‹' | '←' | '«' | '≤' => '<',
        '▾' | '↓' => 'v',
        '↑' => '^',
        '·' | '•' | '┄' => '.',
        '…' => '~',
        '×' => 'x',
        'α' => 'a',
        'β' => 'b',
        '\u{2800}' => ' ',
        '\u{2801}'..='\u{28ff}' => braille(c as u32),
        '\u{ff61}'..='\u{ff9f}' => c,
        _ if c.width() != Some(1) => c,
        _ => c.nfkd().next().filter(char::is_ascii_graphic).unwrap_or('?'),
    }
}

fn braille(dots: u32) -> char {
    match (dots & 0b0001_1011 != 0, dots & 0b1110_0100 != 0) {
        (true, true) => ':',
        (true, false) => '\'',
        _ => '.',
    }
}

pub fn transliterate(text: &str) -> String {
    text.chars().map(stand_in).collect()
}

/// Two cells in ASCII, so it is chosen before the line is laid out.
pub fn plus_minus(ascii: bool) -> &'static str {
    if ascii { "+-" } else { "±" }
}
