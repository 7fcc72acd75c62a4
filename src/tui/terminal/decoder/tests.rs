use KeyCode::*;
use proptest::prelude::*;

use super::*;

/// Feeds the parts as the thread that reads keys would, `pause` milliseconds apart.
fn decode(parts: &[&[u8]], pause: u64, is_in_prompt: bool) -> Vec<Decoded> {
    let (mut decoder, mut all) = (Decoder::default(), Vec::new());
    let pause = Duration::from_millis(pause);
    for part in parts {
        if decoder.timeout(is_in_prompt).is_some_and(|timeout| timeout < pause) {
            all.extend(decoder.time_out());
        }
        all.extend(decoder.feed(part, pause));
    }
    all.extend(decoder.time_out());
    all
}

fn whole(bytes: &[u8]) -> Vec<Decoded> {
    decode(&[bytes], 0, false)
}

fn typed(text: &str) -> Vec<Decoded> {
    text.chars().map(|c| Decoded::Key(Key::Char(c))).collect()
}

/// The same keys come out wherever a slow link cuts the bytes, and the next key is whole.
#[track_caller]
fn however_cut(bytes: &[u8]) -> Vec<Decoded> {
    let bytes = [bytes, b"j"].concat();
    let mut want = whole(&bytes);
    for (pause, is_in_prompt) in [(30, false), (30, true), (250, true)] {
        let halves = (1..bytes.len()).map(|cut| vec![&bytes[..cut], &bytes[cut..]]);
        for parts in halves.chain([bytes.chunks(1).collect()]) {
            assert_eq!(decode(&parts, pause, is_in_prompt), want, "{parts:?}");
        }
    }
    assert_eq!(want.pop(), typed("j").pop(), "{}", bytes.escape_ascii());
    want
}

#[test]
fn no_key_of_seven_terminals_arrives_as_commands_wherever_it_is_cut() {
    let terminals = include_str!("../../../../tests/terminfo-keys.txt").lines().skip(1);
    let mut count = 0;
    for (name, text) in
        terminals.flat_map(|line| line.split(' ').filter_map(|key| key.split_once('=')))
    {
        let text = [(r"\E", "\x1b"), (r"\^", "^"), ("^I", "\t"), ("^H", "\x08"), ("^?", "\x7f")]
            .into_iter()
            .fold(text.to_owned(), |text, (written, meant)| text.replace(written, meant));
        let bytes = match (name, &*text) {
            ("kspd", _) => continue,
            ("kmous", "\x1b[M") => text + " mq",
            ("kmous", _) => text + "0;77;12m",
            _ => text,
        };
        let keys = however_cut(bytes.as_bytes());
        let want = match name {
            "kcuu1" => Some(Up),
            "kcud1" => Some(Down),
            "kcub1" => Some(Left),
            "kcuf1" => Some(Right),
            "khome" => Some(Home),
            "kend" => Some(End),
            "kpp" => Some(PageUp),
            "knp" => Some(PageDown),
            "kdch1" => Some(Delete),
            "kcbt" => Some(BackTab),
            "kbs" => Some(Backspace),
            _ => None,
        };
        match (want, &keys[..]) {
            (Some(code), _) => assert_eq!(keys, [named(code)], "{name}"),
            (None, [] | [Decoded::Column(_)]) => {}
            (None, [Decoded::Key(Key::Named(code))]) => assert_ne!(*code, Esc, "{name}"),
            _ => panic!("{name} gives {keys:?}"),
        }
        count += 1;
    }
    assert!(count > 500, "{count}");
}

#[test]
fn modified_keys_are_their_keys() {
    for (bytes, code) in [
        (&b"\x1b\x1b[D"[..], Left),
        (b"\x1b\x1bOC", Right),
        (b"\x1b[b", Down),
        (b"\x1bOb", Down),
        (b"\x1bO5A", Up),
        (b"\x1b[1;5C", Right),
        (b"\x1b[3$", Delete),
    ] {
        assert_eq!(however_cut(bytes), [named(code)]);
    }
    assert_eq!(
        whole("\x1bb\x1b\x7f\x1b\r\x1b\x03村".as_bytes()),
        [Key::Alt('b'), Key::AltBackspace, Key::Alt('\r'), Key::Ctrl('c'), Key::Char('村')]
            .map(Decoded::Key)
    );
}

#[test]
fn reports_and_unknown_sequences_are_dropped_whole() {
    for text in ["[<0;12;5m", "[M m!", "[32;9;9M", "[?1;2c", "[>0;95;0c", "[I", "[109;5u", "[4;1$y"]
    {
        assert_eq!(however_cut(format!("\x1b{text}").as_bytes()), [], "{text}");
    }
    for text in ["]11;rgb:00/00/00\x07", "]52;c;bW1t\x1b\\", "P>|tmux 3.3\x1b\\", "_Gi=1;OK\x1b\\"]
    {
        let bytes = format!("\x1b{text}j");
        for parts in [vec![bytes.as_bytes()], bytes.as_bytes().chunks(1).collect()] {
            assert_eq!(decode(&parts, 30, false), typed("j"), "{text}");
        }
    }
}

#[test]
fn a_sequence_that_stalls_is_still_one_key() {
    assert_eq!(decode(&[b"\x1b[1;", b"5B"], 60_000, false), [named(Down)]);
    assert_eq!(decode(&[b"\x1b", b"[B"], 700, false), [named(Esc), named(Down)]);
}

#[test]
fn what_a_person_types_after_esc_is_typed() {
    let with_esc = |text| [named(Esc)].into_iter().chain(typed(text)).collect::<Vec<_>>();
    assert_eq!(decode(&[b"\x1b", b"j"], 100, true), with_esc("j"));
    assert_eq!(decode(&[b"\x1b", b"[", b"b"], 100, false), with_esc("[b"));
    assert_eq!(whole(b"\x1b[?"), [Key::Alt('['), Key::Char('?')].map(Decoded::Key));
    assert_eq!(whole(b"\x1b]]"), [Key::Alt(']'), Key::Char(']')].map(Decoded::Key));
    assert_eq!(whole(b"\x1b\x1b"), [named(Esc), named(Esc)]);
}

#[test]
fn a_paste_is_text_however_long_it_stalls() {
    let bytes = "\x1b[200~q 村\rm\x1b[201~j".as_bytes();
    for cut in 6..bytes.len() {
        let mut all = decode(&[&bytes[..cut], &bytes[cut..]], 60_000, false);
        assert_eq!(all.pop(), typed("j").pop());
        let text = |part| match part {
            Decoded::Paste(text) => text,
            other => panic!("{other:?}"),
        };
        assert_eq!(String::from_iter(all.into_iter().map(text)), "q 村\rm");
    }
    assert_eq!(
        decode(&[b"\x1b[200~q", b"\x03"], 10, false),
        [Decoded::Paste("q".into()), Decoded::Key(Key::Ctrl('c'))]
    );
}

proptest! {
    #![proptest_config(crate::testing::seeded(2000))]

    #[test]
    fn ctrl_c_comes_through_after_anything(text in "[\x1b\\[\\]?<;0-3~$AOMP村é]{0,12}", cut in 0..20_usize, pause in 0..400_u64) {
        let (first, second) = text.as_bytes().split_at(cut.min(text.len()));
        let all = decode(&[first, second, b"\x03"], pause, false);
        prop_assert_eq!(all.last(), Some(&Decoded::Key(Key::Ctrl('c'))));
    }
}
