//! A first pass over a text file, as far as it takes to know its size and its encoding.

use std::io::Read;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{EUC_JP, Encoding, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Source, unreadable};
use crate::input::limits;
use crate::problem::Problem;
use crate::text::catalogue::input as say;

const BLOCK: u64 = 256 << 10;
/// So many bytes beyond ASCII are not valid UTF-8 by chance.
const PROOF_OF_UTF8: usize = 1000;

pub struct Survey {
    pub encoding: &'static Encoding,
    /// Whether the encoding was chosen from thin evidence.
    pub is_guess: bool,
    pub bytes: u64,
}

/// What `--encoding` or a .cpg names: a code page, with or without a prefix, or a label of the web
/// as Python or R may spell it.
pub fn named(name: &str) -> Option<&'static Encoding> {
    let name = name.trim_start_matches('\u{feff}').trim().to_lowercase();
    let number = name.trim_start_matches(|c: char| !c.is_ascii_digit());
    let label = match (&*name, number) {
        ("shiftjis", _) | (_, "932") => "shift_jis".to_owned(),
        ("eucjp" | "euc_jp", _) | (_, "20932" | "51932") => "euc-jp".to_owned(),
        ("utf-8-sig", _) | (_, "65001") => "utf-8".to_owned(),
        ("latin-1", _) | (_, "88591") => "latin1".to_owned(),
        _ if number.len() == 4 && number.starts_with("125") => format!("windows-{number}"),
        _ => name,
    };
    Encoding::for_label_no_replacement(label.as_bytes())
}

/// As messages give it.
pub fn name(encoding: &'static Encoding) -> &'static str {
    if encoding == SHIFT_JIS { "CP932" } else { encoding.name() }
}

pub fn survey(source: &Source, chosen: Option<&'static Encoding>) -> Result<Survey, Problem> {
    let mut reader = source.open()?;
    let (mut block, mut start) = (Vec::new(), Vec::new());
    // The first block that is not UTF-8, unless those before it are proof of that.
    let mut foreign: Option<Vec<u8>> = None;
    let (mut bytes, mut lines, mut beyond_ascii) = (0, 0, 0);
    let size = (!source.is_gzip()).then(|| source.stored_size());
    loop {
        let carried = block.len();
        let read = reader.by_ref().take(BLOCK).read_to_end(&mut block).map_err(unreadable)?;
        if bytes == 0 {
            start = block[..block.len().min(4096)].to_vec();
        }
        bytes += read as u64;
        lines += memchr::memchr_iter(b'\n', &block[carried..]).count() as u64;
        if bytes > limits::TEXT_BYTES {
            return Err(say::too_much_text().into());
        }
        if lines > limits::ROWS + 1 {
            return Err(say::too_many_rows().into());
        }
        // Blocks are cut at a line's end, so that no character is cut in two.
        let whole = match memchr::memrchr2(b'\n', b'\r', &block) {
            _ if read == 0 => block.len(),
            Some(end) => end + 1,
            None => block
                .iter()
                .rposition(|byte| !(0x30..0xc0).contains(byte))
                .filter(|&at| at > 0)
                .unwrap_or(block.len()),
        };
        let text = &block[..whole];
        if foreign.is_none() && beyond_ascii < PROOF_OF_UTF8 && !text.is_ascii() {
            foreign = str::from_utf8(text).is_err().then(|| text.to_vec());
            beyond_ascii += text.iter().filter(|byte| !byte.is_ascii()).count();
        }
        block.drain(..whole);
        let is_known = chosen.is_some() || foreign.is_some() || beyond_ascii >= PROOF_OF_UTF8;
        // A file that looks too long is counted to its end, so that it is refused unread.
        let is_within_limit = |size: &u64| lines * size <= limits::ROWS * bytes;
        if read == 0 {
            break;
        } else if let Some(size) = size.filter(|size| is_known && is_within_limit(size)) {
            bytes = size;
            break;
        }
    }
    let marked = Encoding::for_bom(&start).map(|(encoding, _)| encoding);
    let (encoding, is_guess) = match (marked.or(chosen).or_else(|| utf16(&start)), &foreign) {
        (Some(encoding), _) => (encoding, false),
        (None, _) if start.contains(&0) => {
            let before = start.split(|&byte| byte == 0).next().unwrap_or_default();
            let line = 1 + memchr::memchr2_iter(b'\n', b'\r', before).count()
                - memchr::memmem::find_iter(before, "\r\n").count();
            return Err(Problem::new(say::nul_byte(line)).help(say::containers_read()));
        }
        (None, None) => (UTF_8, false),
        (None, Some(sample)) => legacy(sample),
    };
    Ok(Survey { encoding, is_guess, bytes })
}

/// Without a byte-order mark, the zero halves of digits and separators give UTF-16 away.
fn utf16(start: &[u8]) -> Option<&'static Encoding> {
    let zeros = |half: usize| start.iter().skip(half).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > start.len() / 10 && odd > 4 * even => Some(UTF_16LE),
        (even, odd) if even > start.len() / 10 && even > 4 * odd => Some(UTF_16BE),
        _ => None,
    }
}

fn legacy(sample: &[u8]) -> (&'static Encoding, bool) {
    let (mut good, mut bad) = (0, 0);
    for chunk in sample.utf8_chunks() {
        good += chunk.valid().bytes().filter(|byte| !byte.is_ascii()).count();
        bad += chunk.invalid().len();
    }
    // Damaged UTF-8: reading it as such lets the error name the line.
    if good > 4 * bad {
        return (UTF_8, false);
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, true);
    let guess = detector.guess(None, Utf8Detection::Deny);
    if guess == SHIFT_JIS || guess == EUC_JP {
        return (guess, bad < 16);
    }
    // Accents stand alone among ASCII letters; Japanese comes in runs.
    let high = sample.iter().filter(|byte| !byte.is_ascii()).count();
    let runs = sample.windows(2).filter(|pair| !pair[0].is_ascii() && !pair[1].is_ascii()).count();
    if 4 * runs < high {
        return (WINDOWS_1252, true);
    }
    let faults = |encoding: &&'static Encoding| {
        encoding.decode_without_bom_handling(sample).0.matches('\u{fffd}').count()
    };
    ([EUC_JP, SHIFT_JIS].into_iter().min_by_key(faults).unwrap_or(SHIFT_JIS), true)
}
