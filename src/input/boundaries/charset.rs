//! The encoding of the few words in a file that is mostly numbers.

use std::io::{BufRead, Read};

use encoding_rs::Encoding;

use crate::input::Source;

const BLOCK: u64 = 64 << 10;

/// The stretches of `text` that are not ASCII, a line each, up to about a block.
///
/// Spaces and commas are part of no other character in any encoding that we read.
pub fn sample(mut text: impl BufRead) -> Vec<u8> {
    let (mut sample, mut block) = (Vec::new(), Vec::new());
    while (sample.len() as u64) < BLOCK {
        block.clear();
        let _ = text.by_ref().take(BLOCK).read_to_end(&mut block);
        // On to the end of the word, so that no character is cut in two.
        let rest = text.by_ref().bytes().map_while(Result::ok);
        block.extend(rest.take_while(|&byte| !is_gap(byte)).take(BLOCK as usize));
        if block.is_empty() {
            break;
        }
        for word in block.split(|&byte| is_gap(byte)).filter(|word| !word.is_ascii()) {
            sample.extend(word.iter().chain(b"\n"));
        }
    }
    sample
}

fn is_gap(byte: u8) -> bool {
    byte <= b' ' || byte == b','
}

/// UTF-8 shows itself. Anything else is what was `declared`, or else a guess.
pub fn of_sample(sample: Vec<u8>, declared: Option<&'static Encoding>) -> &'static Encoding {
    // A field of fixed width may end in the middle of a character.
    let is_utf8 = |word: &[u8]| match std::str::from_utf8(word) {
        Err(fault) => fault.error_len().is_none() && !word[..fault.valid_up_to()].is_ascii(),
        Ok(_) => true,
    };
    if sample.split(|&byte| byte == b'\n').all(is_utf8) {
        return encoding_rs::UTF_8;
    }
    declared.unwrap_or_else(|| Source::from_bytes("", sample).likely_encoding())
}
