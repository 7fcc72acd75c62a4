//! The explorer in a real pty, under what happens to it over SSH.

use std::io::Write;
use std::time::Duration;

use portable_pty::ExitStatus;
use rustix::process::{Pid, Signal, kill_process};

use crate::pty::Pty;
use crate::support::*;

const QUIET: Duration = Duration::from_millis(300);

fn demo(arguments: &[&str], variables: &[(&str, &str)]) -> Pty {
    let mut pty = Pty::start(BINARY, arguments, variables);
    pty.until("a frame", |pty| pty.frames_since(0) > 0);
    pty
}

fn shell(script: &str) -> Pty {
    Pty::start("sh", &["-c", script], &[("EBSMR", BINARY)])
}

impl Pty {
    pub fn settle(&mut self) -> &mut Self {
        while self.receive(QUIET) {}
        self
    }

    pub fn exit(&mut self) -> ExitStatus {
        self.until("the end", |pty| {
            pty.status_field("status", "State:").is_none_or(|state| state == "Z")
        });
        self.settle().child.wait().unwrap()
    }

    pub fn signal(&mut self, signal: Signal) -> &mut Self {
        kill_process(Pid::from_raw(self.child.process_id().unwrap() as i32).unwrap(), signal)
            .unwrap();
        self
    }

    fn has_sent(&self, text: &str) -> bool {
        memchr::memmem::find(&self.bytes, text.as_bytes()).is_some()
    }

    #[track_caller]
    fn restores(&mut self) -> &mut Self {
        self.until("the terminal restored", |pty| {
            let screen = pty.terminal.screen();
            !screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste()
        });
        let modes = format!("{:?}", self.master.get_termios().unwrap().local_flags);
        assert!(modes.contains("ICANON") && modes.contains("ISIG"), "{modes}");
        self
    }
}

#[test]
fn the_demo_opens_in_any_folder_and_quitting_restores_the_terminal() {
    for quit in ["q", "\x03"] {
        let mut pty = demo(&[], &[]);
        pty.shows("simulated data")
            .send("/fuemihara\r")
            .shows("Chance: too few deaths")
            .send("[")
            .shows("2013-2017")
            .shows("笛見原村  ふえみはらむら");
        assert!(pty.terminal.screen().alternate_screen());
        assert!(pty.send(quit).exit().success());
        pty.restores();
    }
}

#[test]
fn signals_restore_the_terminal() {
    for signal in [Signal::TERM, Signal::INT] {
        let mut pty = demo(&[], &[]);
        assert!(pty.signal(signal).exit().signal().is_some());
        pty.restores();
    }
}

#[test]
fn a_dropped_connection_ends_the_process_even_if_the_hangup_is_ignored() {
    for script in ["exec $EBSMR", "trap '' HUP; exec $EBSMR"] {
        let mut pty = shell(script);
        pty.shows("q quit").settle();
        // The reading thread lets go of the pty at the next output.
        let Pty { master, mut child, mut keys, output, .. } = pty;
        drop(output);
        keys.write_all(b"j").unwrap();
        drop((keys, master));
        let ended = (0..600).find_map(|_| {
            child.try_wait().unwrap().or_else(|| {
                std::thread::sleep(Duration::from_millis(50));
                None
            })
        });
        let _ = ended.is_none().then(|| child.kill());
        assert!(ended.is_some_and(|status| status.exit_code() != 101), "{script}");
    }
}

#[test]
fn ctrl_z_gives_the_shell_back_and_fg_redraws() {
    let mut pty = Pty::start("sh", &["-i"], &[("EBSMR", BINARY), ("PS1", "ready> ")]);
    pty.shows("ready>").send("$EBSMR\n").shows("q quit").send("\x1a").shows("Stopped").restores();
    pty.send("fg\n").shows("q quit").send("2").shows("[2 Outliers]").send("q").restores();
    assert!(pty.send("exit\n").exit().success());
}

#[test]
fn a_stop_from_outside_gives_the_shell_back_too() {
    let mut pty = Pty::start("sh", &["-i"], &[("EBSMR", BINARY), ("PS1", "ready> ")]);
    pty.shows("ready>").send("$EBSMR\n").shows("q quit");
    let explorer = Pid::from_raw(pty.master.process_group_leader().unwrap()).unwrap();
    kill_process(explorer, Signal::TSTP).unwrap();
    pty.shows("Stopped").restores().send("fg\n").shows("q quit").send("q").restores();
    assert!(pty.send("exit\n").exit().success());
}

#[test]
fn without_a_shell_to_return_to_ctrl_z_does_not_freeze() {
    let mut pty = demo(&[], &[]);
    let start = pty.bytes.len();
    pty.send("\x1a").until("the screen again", |pty| pty.frames_since(start) > 1);
    assert!(pty.send("2").shows("[2 Outliers]").send("q").exit().success());
}

#[test]
fn esc_and_bracket_in_a_hurry_swallow_nothing() {
    let mut pty = demo(&[], &[]);
    pty.send("\x1b[?").shows("2013-2017").shows("[Terms]");
    pty.send("x\x1b[").shows("2008-2012");
    assert!(pty.send("\x1b[?\x03").exit().success());
}

#[test]
fn alt_edits_a_prompt_and_runs_no_command() {
    let mut pty = demo(&[], &[]);
    pty.send("/kiri\x1bb\x1bex ").shows("/x kiri").shows("prior: area, moment").send("\r\x1b");
    pty.shows("/ search").send("wone two\x1b\x7f\x1bqthree").shows("to: one three");
    assert!(pty.send("\x03").exit().success());
}

#[test]
fn no_sequence_closes_a_note_even_over_a_slow_link() {
    let mut pty = demo(&[], &[]);
    pty.send("aonetwo").shows("onetwo").send("\x1b\x1b[D\x1b\t\x1b[d\x1b[<0;9;9m\x1b[M mq");
    for byte in ["\x1b", "[", "D"] {
        pty.send(byte);
        std::thread::sleep(Duration::from_millis(30));
    }
    pty.send("\x1b[200~ and")
        .shows("one andtwo")
        .send(" q\x1b[201~-\r")
        .shows("Note: one and q-two");
    assert!(pty.shows("* 1").send("qy").exit().success());
}

#[test]
fn what_is_typed_once_the_screen_is_given_back_reaches_the_shell() {
    // Freeing a large table keeps the process alive for a moment after it has left the screen.
    let rows: String = (0..20_000).map(|row| format!("u{row},5,4.5\n")).collect();
    let folder = Folder::new().with("in.csv", format!("name,deaths,expected\n{rows}"));
    let file = folder.path("in.csv");
    let mut pty = shell(&format!("$EBSMR '{}'; read word; echo \"got $word\"", file.display()));
    pty.shows("q quit").send("q").restores().send("ahead\n").shows("got ahead");
}

#[test]
fn idle_means_no_bytes_and_no_wakeups() {
    let mut pty = demo(&[], &[]);
    pty.send("j").shows("> 霧ヶ瀬村").settle();
    let switches = |pty: &Pty| -> Vec<_> {
        let threads =
            std::fs::read_dir(format!("/proc/{}/task", pty.child.process_id().unwrap())).unwrap();
        threads
            .map(|thread| format!("task/{}/status", thread.unwrap().file_name().display()))
            .map(|file| {
                ["voluntary_ctxt_switches:", "State:"].map(|field| pty.status_field(&file, field))
            })
            .collect()
    };
    pty.until("sleep", |pty| switches(pty).iter().all(|[_, state]| state.as_deref() == Some("S")))
        .settle();
    let before = switches(&pty);
    assert!(!pty.receive(Duration::from_millis(1200)));
    assert_eq!(switches(&pty), before);
    pty.send("q").exit();
}

#[test]
fn a_held_key_does_not_queue_up_frames() {
    let mut pty = demo(&[], &[]);
    let start = pty.bytes.len();
    pty.send(&"jk".repeat(400)).send("2").shows("[2 Outliers]");
    assert!(pty.frames_since(start) < 100, "{} frames", pty.frames_since(start));
    pty.send("q").exit();
}

#[test]
fn wide_glyphs_are_detected_after_the_first_frame() {
    for (answer, bar) in [
        (
            "\x1b[1;7R",
            "[1 Detail] 2 Outliers  3 Funnel  4 Causes  5 Periods  6 Methods  7 Map  8 Grid -",
        ),
        ("\x1b[1;4R", "8 Grid ─"),
    ] {
        let mut pty = demo(&[], &[]);
        assert!(pty.shows("8 Grid ─").has_sent("●α\x1b[6n"));
        pty.send(answer);
        pty.send("j").shows("> 霧ヶ瀬村").shows(bar).send("q").exit();
    }
}

#[test]
fn an_answer_that_comes_among_keys_is_still_noticed() {
    let mut pty = demo(&[], &[]);
    pty.send("j\x1b[1;7Rj").shows("8 Grid -").send("q").exit();
}

#[test]
fn with_ascii_nothing_else_is_sent() {
    let mut pty = demo(&["--ascii"], &[]);
    for (key, view) in ["2", "3", "4", "5", "6", "7"].into_iter().zip([
        "Outliers]",
        "Funnel]",
        "Causes]",
        "Periods]",
        "Methods]",
        "Map]",
    ]) {
        pty.send(key).shows(view);
    }
    pty.send("q").exit();
    assert!(String::from_utf8_lossy(&pty.bytes).chars().all(|c| c.is_ascii() || c >= 'ぁ'));
}

#[test]
fn the_cursor_sits_right_after_typed_kanji() {
    let mut pty = demo(&[], &[]);
    let is_at = |column: u16| {
        move |pty: &Pty| {
            pty.terminal.screen().cursor_position() == (23, column)
                && !pty.terminal.screen().hide_cursor()
        }
    };
    pty.send("/霧乃")
        .shows("/霧乃")
        .until("the cursor", is_at(6))
        .send("\x7f")
        .until("the cursor", is_at(4))
        .send("ｶﾞﾜ")
        .until("the cursor", is_at(7));
    assert!(pty.has_sent("ﾜ"));
    pty.send("\x03").exit();
}

#[test]
fn pasted_text_goes_into_the_search_and_never_runs() {
    let mut pty = demo(&[], &[]);
    assert!(pty.terminal.screen().bracketed_paste());
    pty.send("\x1b[200~q\r2w\x1b[201~").shows("/q 2w").shows("[1 Detail]").send("\x03").exit();
}

#[test]
fn the_selection_and_the_flags_show_with_any_colours() {
    for (variables, colours) in [
        (&[("NO_COLOR", "1")][..], (false, false)),
        (&[("TERM", "xterm")], (true, false)),
        (&[], (false, true)),
    ] {
        let mut pty = demo(&[], variables);
        pty.send("n").shows("> 霧乃里村").shows("155.7★++").settle();
        let screen = pty.terminal.screen();
        let reversed: Vec<u16> =
            (0..24).filter(|&row| screen.cell(row, 20).unwrap().inverse()).collect();
        assert_eq!(reversed.len(), 1);
        // The terminal's own background stays, be it light or dark.
        assert!((0..24).all(|row| {
            (0..80)
                .all(|column| screen.cell(row, column).unwrap().bgcolor() == vt100::Color::Default)
        }));
        assert_eq!((pty.has_sent("\x1b[31;"), pty.has_sent("38;5;")), colours);
        pty.send("q").exit();
    }
}

#[test]
fn a_tiny_window_gets_a_message_and_recovers() {
    demo(&[], &[])
        .resize(4, 30)
        .shows("Too small")
        .resize(30, 100)
        .shows("q quit")
        .shows("60 municipalities")
        .send("q")
        .exit();
}

#[test]
fn a_dumb_terminal_is_pointed_to_show_and_export() {
    let mut pty = Pty::start(BINARY, &[], &[("TERM", "dumb")]);
    assert_eq!(pty.exit().exit_code(), 2);
    assert!(pty.has_sent("ebsmr export") && pty.has_sent("ebsmr show") && !pty.has_sent("\x1b"));
}

#[test]
fn a_japanese_locale_gets_japanese() {
    let mut pty = demo(&[], &[("LC_ALL", "ja_JP.UTF-8")]);
    for term in ["偶然か", "期待死亡数", "事後分布", "二次医療圏"] {
        pty.shows(term);
    }
    pty.send("?\t").shows("検索を解除").send("\x03").exit();
}

#[test]
fn piped_data_opens_with_working_keys_and_warnings() {
    let mut pty = shell("printf 'name,area,deaths,expected\\nalpha,x,5,4\\nbeta,,9,3\\n' | $EBSMR");
    pty.shows("(standard input)")
        .shows("! 1")
        .send("j")
        .shows("> beta")
        .send("!")
        .shows("without an area");
    assert!(pty.send("\x03").exit().success());
}

#[test]
fn y_copies_the_card_by_osc_52() {
    // Every card of the demo starts with "2018-2", which is this in Base64.
    demo(&[], &[])
        .send("y")
        .until("the clipboard", |pty| pty.has_sent("\x1b]52;c;MjAxOC0y"))
        .send("q")
        .exit();
}

#[test]
fn the_ranking_of_every_cause_arrives_by_itself() {
    demo(&[], &[]).send("2v").shows("5,940 tests").send("q").exit();
}

#[test]
fn ctrl_c_stops_a_long_export_without_leaving_half_a_file() {
    let rows: String = (0..300_000)
        .map(|row| format!("u{},p{},{},{}.5\n", row % 500, row / 500, row % 31, 1 + row % 29))
        .collect();
    let folder = Folder::new()
        .with("in.csv", format!("code,period,deaths,expected\n{rows}"))
        .with("out.xlsx", "old");
    let paths = ["in.csv", "out.xlsx"].map(|name| folder.path(name).display().to_string());
    let mut pty =
        Pty::start(BINARY, &["export", &paths[0], "-o", &paths[1], "--estimator", "mle"], &[]);
    pty.shows("Writing").until("a partial file", |_| folder.names().len() == 3);
    assert!(pty.send("\x03").exit().signal().is_some());
    assert_eq!(
        (folder.names(), folder.read("out.xlsx")),
        (vec!["in.csv".to_owned(), "out.xlsx".to_owned()], "old".to_owned())
    );
}
