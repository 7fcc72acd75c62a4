//! Bytes from the terminal → keys.
//!
//! A sequence that we do not know is dropped whole, and so is never taken for commands. vte finds
//! where the standard ones end (ECMA-48); the Linux console, rxvt and X10 mice have their own.
//! crossterm's parser is of no use here: after Esc `[` `?` it swallows every key, Ctrl-C too.

use std::time::Duration;

use crossterm::event::KeyCode;

use crate::tui::model::command::Key;

const ESC: u8 = 0x1b;
const CTRL_C: u8 = 0x03;
const PASTE_END: &[u8] = b"\x1b[201~";
/// Esc alone cannot be told from the start of a sequence, except by waiting.
const ESC_WAIT: Duration = Duration::from_millis(50);
/// In a prompt the wait is longer, since a false Esc would close it.
const LONG_WAIT: Duration = Duration::from_millis(300);
/// For this long after an Esc, a key's sequence that lacks only that is still taken for the key.
const LATE: Duration = Duration::from_secs(1);

#[derive(Debug, PartialEq, Eq)]
pub enum Decoded {
    Key(Key),
    Paste(String),
    /// The answer to a request for the cursor's position: its column, from 1.
    Column(u16),
}

enum Step {
    /// So many bytes are used up; they may mean nothing to us.
    Took(usize, Option<Decoded>),
    StartsPaste(usize),
    NeedsMore,
}

#[derive(Default)]
pub struct Decoder {
    pending: Vec<u8>,
    is_pasting: bool,
    /// Whether the last thing that came was an Esc, which has been given out as that key.
    gave_esc: bool,
    /// Whether [`Self::time_out`] has done what it can with what is pending.
    has_timed_out: bool,
}

impl Decoder {
    /// `pause` is the time since bytes last came.
    pub fn feed(&mut self, bytes: &[u8], pause: Duration) -> Vec<Decoded> {
        let mut decoded = Vec::new();
        let is_late_key =
            || matches!(bytes, [b'[' | b'O', ..]) && is_one_key(&[&[ESC], bytes].concat());
        if std::mem::take(&mut self.gave_esc) && pause < LATE && is_late_key() {
            self.pending.push(ESC);
        } else if self.is_pasting && bytes == [CTRL_C] {
            // The way out of a paste whose end never comes.
            decoded = self.time_out();
            (self.is_pasting, self.pending) = (false, Vec::new());
        } else if !self.is_pasting
            && self.pending == [ESC]
            && pause > ESC_WAIT
            && !matches!(bytes, [b'[' | b'O' | b'\t' | ESC, ..])
        {
            // Esc and then a key, rather than Alt.
            self.pending.clear();
            decoded.push(named(KeyCode::Esc));
        }
        self.pending.extend(bytes);
        self.has_timed_out = false;
        self.decode(&mut decoded);
        decoded
    }

    /// How long to wait for the rest of what has begun, before [`Self::time_out`].
    pub fn timeout(&self, is_in_prompt: bool) -> Option<Duration> {
        match self.pending[..] {
            [] => None,
            _ if self.has_timed_out => None,
            [ESC] | [ESC, ESC] if !is_in_prompt => Some(ESC_WAIT),
            _ => Some(LONG_WAIT),
        }
    }

    /// Gives what a person may have typed. Anything else goes on waiting for its end, which a
    /// control key also is.
    pub fn time_out(&mut self) -> Vec<Decoded> {
        self.has_timed_out = true;
        if self.is_pasting {
            let whole = self.pending.utf8_chunks().next().map_or("", |chunk| chunk.valid());
            let shown = whole.split('\x1b').next().unwrap_or_default().trim_end().to_owned();
            self.pending.drain(..shown.len());
            return Vec::from_iter((!shown.is_empty()).then_some(Decoded::Paste(shown)));
        }
        let keys = match self.pending[..] {
            [ESC] => vec![Key::Named(KeyCode::Esc)],
            [ESC, ESC] => vec![Key::Named(KeyCode::Esc); 2],
            [ESC, byte] => vec![Key::Alt(byte.into())],
            [ESC, b'[', b'?'] => vec![Key::Alt('['), Key::Char('?')],
            // Letters do not end a string, so it would swallow them all.
            [ESC, b']' | b'P' | b'X' | b'^' | b'_', ..] => Vec::new(),
            _ => return Vec::new(),
        };
        self.gave_esc = self.pending.last() == Some(&ESC);
        self.pending.clear();
        keys.into_iter().map(Decoded::Key).collect()
    }

    fn decode(&mut self, decoded: &mut Vec<Decoded>) {
        let mut at = 0;
        while at < self.pending.len() {
            let bytes = &self.pending[at..];
            match if self.is_pasting { paste(bytes) } else { step(bytes) } {
                Step::Took(used, meaning) => {
                    (at, self.is_pasting) = (at + used, false);
                    decoded.extend(meaning);
                }
                Step::StartsPaste(used) => (at, self.is_pasting) = (at + used, true),
                Step::NeedsMore => break,
            }
        }
        self.pending.drain(..at);
    }
}

fn named(code: KeyCode) -> Decoded {
    Decoded::Key(Key::Named(code))
}

fn is_one_key(bytes: &[u8]) -> bool {
    matches!(step(bytes), Step::Took(used, Some(_)) if used == bytes.len())
}

fn paste(bytes: &[u8]) -> Step {
    let Some(end) = memchr::memmem::find(bytes, PASTE_END) else { return Step::NeedsMore };
    let text = String::from_utf8_lossy(&bytes[..end]).into_owned();
    Step::Took(end + PASTE_END.len(), Some(Decoded::Paste(text)))
}

fn step(bytes: &[u8]) -> Step {
    let key = |used: usize, key: Key| Step::Took(used, Some(Decoded::Key(key)));
    match *bytes {
        [ESC] | [ESC, ESC] | [ESC, b']'] => Step::NeedsMore,
        // PuTTY and rxvt put a further Esc before a key for Alt.
        [ESC, ESC, b'[' | b'O', ..] => Step::Took(1, None),
        [ESC, b'[', b'[', ..] => skip(bytes, 4),
        [ESC, b'[', b'M', ..] => skip(bytes, 6),
        [ESC, b'O', ref rest @ ..] => single_shift(rest),
        [ESC, b'[' | b'P' | b'X' | b'^' | b'_', ..] | [ESC, b']', b'0'..=b'9', ..] => {
            sequence(bytes)
        }
        [ESC, b'\t', ..] => key(2, Key::Named(KeyCode::BackTab)),
        [ESC, 0x08 | 0x7f, ..] => key(2, Key::AltBackspace),
        [ESC, ESC, ..] => key(1, Key::Named(KeyCode::Esc)),
        [ESC, byte @ (b' '..=b'~' | b'\r' | b'\n'), ..] => key(2, Key::Alt(byte.into())),
        // Alt with a control key, or with a letter that is not ASCII, is that key.
        [ESC, ..] => Step::Took(1, None),
        [b'\r' | b'\n', ..] => key(1, Key::Named(KeyCode::Enter)),
        [b'\t', ..] => key(1, Key::Named(KeyCode::Tab)),
        [0x08 | 0x7f, ..] => key(1, Key::Named(KeyCode::Backspace)),
        [byte @ 0x01..=0x1a, ..] => key(1, Key::Ctrl((b'a' + byte - 1).into())),
        [] | [..0x20, ..] => Step::Took(1, None),
        _ => character(bytes),
    }
}

fn character(bytes: &[u8]) -> Step {
    let start = &bytes[..bytes.len().min(4)];
    match start.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next()) {
        Some(c) => Step::Took(c.len_utf8(), Some(Decoded::Key(Key::Char(c)))),
        None if str::from_utf8(start).is_err_and(|error| error.error_len().is_none()) => {
            Step::NeedsMore
        }
        None => Step::Took(1, None),
    }
}

/// Where a control key cuts a sequence short.
fn interruption(bytes: &[u8]) -> Option<usize> {
    Some(1 + bytes[1..].iter().position(|&byte| byte < b' ')?)
}

/// A sequence of a fixed length that means nothing to us.
fn skip(bytes: &[u8], length: usize) -> Step {
    match interruption(&bytes[..length.min(bytes.len())]) {
        Some(at) => Step::Took(at, None),
        None if bytes.len() < length => Step::NeedsMore,
        None => Step::Took(length, None),
    }
}

/// What follows Esc and `O`: perhaps modifiers, and then one byte.
fn single_shift(rest: &[u8]) -> Step {
    let modifiers = rest.iter().take_while(|byte| matches!(byte, b'0'..=b'9' | b';')).count();
    match rest.get(modifiers) {
        None => Step::NeedsMore,
        Some(..b' ') => Step::Took(2 + modifiers, None),
        Some(b'M') => Step::Took(3 + modifiers, Some(named(KeyCode::Enter))),
        Some(&last) => Step::Took(3 + modifiers, by_letter(last.into()).map(named)),
    }
}

/// A control sequence, or a string. The Esc `\` that ends a string is one more sequence.
fn sequence(bytes: &[u8]) -> Step {
    let digits = bytes[2..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    // rxvt ends its shifted keys with `$`, which by the standard is no end.
    if bytes[1] == b'[' && digits > 0 && bytes.get(2 + digits) == Some(&b'$') {
        let number = str::from_utf8(&bytes[2..2 + digits]).ok().and_then(|text| text.parse().ok());
        return Step::Took(3 + digits, number.and_then(by_number).map(named));
    }
    let (cut, mut found) = (interruption(bytes), Sequence::default());
    let whole = &bytes[..cut.unwrap_or(bytes.len())];
    let used = vte::Parser::new().advance_until_terminated(&mut found, whole);
    let meaning = match (found.last, &found.numbers[..]) {
        (None, _) => {
            return match bytes[used..] {
                [] | [ESC] => Step::NeedsMore,
                [ESC, b'\\', ..] => Step::Took(used + 2, None),
                [0x07, ..] => Step::Took(used + 1, None),
                _ => Step::Took(used, None),
            };
        }
        _ if found.is_private => None,
        (Some('~'), [200]) => return Step::StartsPaste(used),
        (Some('R'), &[_, column]) => Some(Decoded::Column(column)),
        (Some('~' | '^' | '@'), &[number, ..]) => by_number(number).map(named),
        (Some(last), [0 | 1] | [1, _]) => by_letter(last).map(named),
        _ => None,
    };
    Step::Took(used, meaning)
}

/// The first control sequence that vte finds.
#[derive(Default)]
struct Sequence {
    numbers: Vec<u16>,
    /// No key is.
    is_private: bool,
    last: Option<char>,
}

impl vte::Perform for Sequence {
    fn csi_dispatch(&mut self, numbers: &vte::Params, marks: &[u8], is_cut: bool, last: char) {
        self.numbers = numbers.iter().flatten().copied().collect();
        (self.is_private, self.last) = (is_cut || !marks.is_empty(), Some(last));
    }

    /// vte ends a malformed sequence without a word, and then prints what follows.
    fn print(&mut self, _: char) {
        (self.is_private, self.last) = (true, Some(' '));
    }

    fn terminated(&self) -> bool {
        self.last.is_some()
    }
}

/// rxvt has its arrows in lower case with Shift or Ctrl.
fn by_letter(last: char) -> Option<KeyCode> {
    Some(match last {
        'A' | 'a' => KeyCode::Up,
        'B' | 'b' => KeyCode::Down,
        'C' | 'c' => KeyCode::Right,
        'D' | 'd' => KeyCode::Left,
        'F' => KeyCode::End,
        'H' => KeyCode::Home,
        'Z' => KeyCode::BackTab,
        _ => return None,
    })
}

fn by_number(code: u16) -> Option<KeyCode> {
    Some(match code {
        1 | 7 => KeyCode::Home,
        3 => KeyCode::Delete,
        4 | 8 => KeyCode::End,
        5 => KeyCode::PageUp,
        6 => KeyCode::PageDown,
        _ => return None,
    })
}

#[cfg(test)]
mod tests;
