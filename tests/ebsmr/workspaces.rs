//! Workspaces, and marks that outlive a dropped connection.

use rustix::process::Signal;

use crate::pty::Pty;
use crate::support::*;

const TABLE: &str = "code,name,area,period,deaths,expected
29201,alpha,x,2020,30,20\n29202,beta,x,2020,18,20\n29203,gamma,y,2020,9,12\n29204,delta,y,2020,15,11
29201,alpha,x,2021,28,20\n29202,beta,x,2021,21,20\n29203,gamma,y,2021,7,12\n29204,delta,y,2021,12,11
";

fn folder() -> Folder {
    let folder = Folder::new().with("in.csv", TABLE);
    std::fs::create_dir(folder.path("sub")).unwrap();
    folder
}

/// The explorer, started in the folder `within`.
fn explore(folder: &Folder, within: &str, arguments: &str) -> Pty {
    let script = format!("cd '{}' && exec $EBSMR {arguments}", folder.path(within).display());
    let state = folder.path("state").display().to_string();
    let mut pty =
        Pty::start("sh", &["-c", &script], &[("EBSMR", BINARY), ("XDG_STATE_HOME", &state)]);
    pty.shows(".csv");
    pty
}

fn stored(folder: &Folder, name: &str, text: &str) -> bool {
    std::fs::read_to_string(folder.path(name)).is_ok_and(|stored| stored.contains(text))
}

#[test]
fn after_kill_9_the_workspace_brings_back_marks_notes_method_and_place() {
    let folder = folder();
    let mut pty = explore(&folder, "", "in.csv --level 0.9 --workspace sub/ws.toml");
    pty.send("mjja確認 me\r").shows("Note: 確認 me").send("[pef1j3v");
    pty.until("the save", |_| stored(&folder, "sub/ws.toml", "variant = \"ratio\""));
    pty.signal(Signal::KILL).exit();
    assert!(folder.read("sub/ws.toml").contains("path = \"../in.csv\""));

    let mut pty = explore(&folder, "sub", "--workspace ws.toml");
    pty.shows("[3 Funnel]").shows("v 2/4").shows("2020").shows("prior: prefecture, unweighted");
    pty.shows("filter: 奈良県").shows("* 2").shows("> delta").send("1]k").shows("Note: 確認 me");
    assert!(pty.send("q").exit().success());
    // The exact 90% interval of 7 deaths is 3.285 to 13.148, here of 12 expected.
    let export = folder.run("export --workspace sub/ws.toml");
    assert!(export.ok().contains(",27.37") && export.ok().contains(",109.56"), "{}", export.out);
}

#[test]
fn a_hang_up_without_a_workspace_loses_no_mark() {
    let folder = folder();
    explore(&folder, "", "in.csv")
        .send("mjafirst\r")
        .shows("Note: first")
        .signal(Signal::HUP)
        .exit();
    // Another table is not offered them, and a key other than y or n leaves them.
    let other = folder.with("other.csv", TABLE);
    explore(&other, "", "other.csv").shows("q quit").send("q").exit();
    explore(&other, "", "in.csv").shows("2 marks were left").send("q").exit();

    let mut pty = explore(&other, "sub", "../in.csv");
    pty.shows("2 marks were left")
        .send("yj")
        .shows("* 2")
        .shows("Note: first")
        .signal(Signal::KILL)
        .exit();
    let mut pty = explore(&other, "", "in.csv");
    pty.shows("2 marks were left").send("yq").shows("Unwritten marks: 2").send("y").exit();
    assert_eq!(std::fs::read_dir(other.path("state/ebsmr")).unwrap().count(), 0);
}

#[test]
fn a_running_explorers_marks_are_not_offered_whatever_its_host() {
    let folder = folder();
    let mut running = explore(&folder, "", "in.csv");
    running.send("m").shows("* 1");
    // As from another host, whose process numbers mean nothing here.
    for entry in std::fs::read_dir(folder.path("state/ebsmr")).unwrap().flatten() {
        let own = format!("-{}-", running.child.process_id().unwrap());
        let name = entry.file_name().into_string().unwrap().replace(&own, "-99999999-");
        std::fs::rename(entry.path(), entry.path().with_file_name(name)).unwrap();
    }
    assert!(explore(&folder, "", "in.csv").shows("q quit").send("q").exit().success());
    running.signal(Signal::KILL).exit();
    explore(&folder, "", "in.csv").shows("1 mark was left").send("nq").exit();
}

#[test]
fn marks_that_the_workspace_cannot_take_go_elsewhere_or_stay() {
    let folder = folder();
    let mut pty = explore(&folder, "", "in.csv --workspace sub/ws.toml");
    pty.shows("now kept").settle();
    std::fs::remove_dir_all(folder.path("sub")).unwrap();
    pty.send("alast copy\r").shows("cannot write sub/ws.toml").send("q").shows("offered again");
    assert!(pty.send("y").exit().success());

    std::fs::create_dir(folder.path("sub")).unwrap();
    let mut pty = explore(&folder, "", "in.csv --workspace sub/ws.toml");
    pty.shows("1 mark was left").settle();
    std::fs::remove_dir_all(folder.path("sub")).unwrap();
    pty.send("yqW")
        .shows("Keep a workspace in")
        .send("other.toml\r")
        .shows("now kept in other.toml");
    assert!(pty.send("q").exit().success() && stored(&folder, "other.toml", "last copy"));
    assert_eq!(std::fs::read_dir(folder.path("state/ebsmr")).unwrap().count(), 0);
}

#[test]
fn a_held_lock_leaves_the_keys_free_and_the_marks_are_saved_after_it() {
    let folder = folder();
    let mut pty = explore(&folder, "", "in.csv --workspace ws.toml");
    pty.shows("now kept").settle();
    let lock = std::fs::File::open(folder.path("ws.toml")).unwrap();
    lock.lock().unwrap();
    // With a wait at each mark, this would outlast the test's patience.
    pty.send(&"m".repeat(100)).send("aheld\r").shows("Note: held").shows("ws.toml is locked");
    assert!(!stored(&folder, "ws.toml", "held"));
    drop(lock);
    pty.until("the save", |_| stored(&folder, "ws.toml", "held"));
    assert!(pty.send("q").exit().success());
}

#[test]
fn files_whose_names_are_not_utf8_stay_apart() {
    let folder = folder();
    // 東部 and 西部 in CP932.
    let names = r#""$(printf '\223\214\225\224.csv')" "$(printf '\220\274\225\224.csv')""#;
    folder.shell(&format!("set -- {names}; grep -v 2020 in.csv >$1; grep -v 2021 in.csv >$2")).ok();
    let mut pty = explore(&folder, "", &format!("{names} --workspace ws.toml"));
    assert!(pty.shows("東部.csv").send("q").exit().success());
    assert!(stored(&folder, "ws.toml", "version = 2"));
    let page = folder.run("report --workspace ws.toml");
    for sum in folder.shell(&format!("sha256sum {names}")).ok().lines() {
        assert!(page.quiet().ok().contains(&sum[..64]), "{sum}");
    }
}

#[test]
fn a_reports_command_makes_that_report() {
    let folder = folder().with("-new.csv", TABLE.replace("30", "45")).with("a  b.csv", TABLE);
    explore(&folder, "", "in.csv --workspace h.toml").send("jmwlist.csv\rq").exit();
    folder.shell(r#"cp in.csv "$(printf '\223\214.csv')"; ln -s $0 ebsmr"#).ok();
    for arguments in [
        "./-new.csv --workspace h.toml",
        "--workspace h.toml --where area=x",
        "-- -new.csv",
        "in.csv list.csv",
        "'a  b.csv'",
        r#""$(printf '\223\214.csv')""#,
    ] {
        let page = folder.shell(&format!("$0 report {arguments}")).out;
        let command = page.split("<pre>").nth(1).unwrap().split("</pre>").next().unwrap();
        let command = [("<span>", ""), ("</span>", ""), ("&#39;", "'"), ("&#34;", "\"")]
            .into_iter()
            .fold(command.to_owned(), |text, (written, meant)| text.replace(written, meant));
        folder.shell(&format!("./{command}")).ok();
        assert!(folder.read("report.html") == page, "{arguments}: {command}");
    }
}

#[test]
fn two_explorers_on_one_workspace_keep_each_others_marks() {
    let folder = folder();
    let mut first = explore(&folder, "", "in.csv");
    first.send("mWws.toml\r").shows("now kept in ws.toml");
    let mut second = explore(&folder, "", "--workspace ws.toml");
    second.shows("* 1").send("jm").shows("* 2");
    first.send("Gm").shows("* 3").send("gm").shows("* 2").send("q").exit();
    second.send("q").exit();
    let marks: toml::Table = folder.read("ws.toml").parse().unwrap();
    let names: Vec<_> = marks["mark"]
        .as_array()
        .unwrap()
        .iter()
        .map(|mark| mark["name"].as_str().unwrap())
        .collect();
    assert_eq!(names, ["beta", "delta"]);
}

#[test]
fn a_changed_input_is_told_and_a_mark_that_no_longer_matches_is_kept() {
    let folder = folder();
    explore(&folder, "", "in.csv --workspace ws.toml").send("jmjm").shows("* 2").send("q").exit();
    let (header, rows) = TABLE.split_once('\n').unwrap();
    let rows: String = rows
        .lines()
        .rev()
        .filter(|row| !row.contains("beta"))
        .map(|row| format!("{row}\n"))
        .collect();
    let folder = folder.with("in.csv", format!("{header}\n{rows}"));
    folder
        .run("export --workspace ws.toml")
        .says(&["in.csv has changed", "1 mark matches no row", "29202 beta 2021"])
        .ok();
    let mut pty = explore(&folder, "", "--workspace ws.toml");
    pty.shows("in.csv has changed").shows(">*gamma").send("gm").shows("* 2").send("q").exit();
    assert!(folder.read("ws.toml").contains("beta"));
}

#[test]
fn a_damaged_or_newer_workspace_is_refused_and_left_as_it_is() {
    let good = include_str!("../stored/workspace-1.toml");
    for (text, phrase) in [
        (good.replace("version = 1", "version = 3\nnew = true"), "format version 3"),
        (good[..good.find("[place]").unwrap()].to_owned(), "damaged"),
        (good.replace("[[mark]]", "[[marks]]"), "damaged"),
        (good.replace("--level=0.9", "--output=elsewhere"), "damaged"),
        (good.replace("--level=0.9", "--level=7"), "damaged"),
        (TABLE.to_owned(), "no workspace"),
    ] {
        let folder = folder().with("ws.toml", &text);
        for command in ["", "export", "report -o out.html"] {
            folder.run(&format!("{command} in.csv --workspace ws.toml")).refused(&[
                "ws.toml",
                phrase,
                "left as it is",
            ]);
        }
        assert_eq!(folder.read("ws.toml"), text);
    }
    folder().run("export --workspace none.toml").refused(&["there is no workspace none.toml"]);
}

#[test]
fn export_takes_a_workspace_of_version_1_and_the_command_line_comes_first() {
    let (workspace, nara) = (
        format!("{}/tests/stored/workspace-1.toml", env!("CARGO_MANIFEST_DIR")),
        sample("nara-2018-2022.csv"),
    );
    let plain = |options: &str| Folder::new().run(&format!("export {nara} {options}")).out;
    let run = Folder::new().run(&format!("export --workspace {workspace}"));
    assert_eq!(run.ok(), plain("--level 0.9 --prior prefecture --estimator mle --where area=南和"));
    assert!(
        run.err.contains("filter applies: 南和") && !run.err.contains("changed"),
        "{}",
        run.err
    );
    let options = "--level 0.99 --estimator moment --where area=東和";
    assert_eq!(
        Folder::new().run(&format!("export --workspace {workspace} {options}")).ok(),
        plain(&format!("{options} --prior prefecture"))
    );
    for output in [&workspace, &nara] {
        ebsmr(&["export", "--workspace", &workspace, "-o", output]).refused(&["is an input"]);
    }
}

#[test]
fn a_shortlist_beside_its_data_becomes_marks_and_changes_no_number() {
    let folder = folder();
    let whole =
        folder.run("export in.csv -o whole.csv").ok().to_owned() + &folder.read("whole.csv");
    for list in ["list.csv", "list.json", "list.xlsx"] {
        // Quitting waits for the file.
        assert!(explore(&folder, "", "in.csv").send(&format!("jmjmw{list}\rq")).exit().success());
        for data in ["in.csv", "whole.csv"] {
            assert_eq!(
                folder
                    .run(&format!("export {data} {list}"))
                    .says(&["2 rows are taken as marks"])
                    .ok(),
                whole
            );
        }
        explore(&folder, "", &format!("{list} in.csv"))
            .shows("* 2")
            .shows(" *gamma")
            .send("q")
            .exit();
    }
    // Exports of different periods are data.
    ["2020", "2021"].iter().for_each(|year| {
        _ = folder.run(&format!("export in.csv --period {year} -o {year}.csv")).ok()
    });
    assert_eq!(folder.run("export 2020.csv 2021.csv").ok(), whole);
}

#[test]
fn a_workspace_keeps_the_sorts_the_language_and_the_second_table() {
    let folder = folder().with("other.csv", TABLE.replace(",28,20", ",28,56"));
    let mut pty =
        explore(&folder, "", "in.csv --versus other.csv --lang ja --workspace sub/ws.toml");
    pty.send("o2oTO").shows("並び: 超過（逆順）").send("q").exit();
    assert!(stored(&folder, "sub/ws.toml", "version = 2"));
    let mut pty = explore(&folder, "sub", "--workspace ws.toml");
    pty.shows("並び: 超過（逆順）")
        .shows("≠50.0")
        .send("1O")
        .shows("並び: EBSMR（逆順）")
        .send("q")
        .exit();
    explore(&folder, "sub", "--workspace ws.toml --lang en").shows("[1 Detail]").send("q").exit();
    let changed = folder
        .with("other.csv", TABLE.replace(",28,20", ",28,57"))
        .run("export --workspace sub/ws.toml");
    assert!(changed.err.contains("other.csv has changed"), "{}", changed.err);
}

#[test]
fn a_workspace_keeps_the_level_and_the_marks_of_each() {
    let folder = folder();
    let mut pty = explore(&folder, "", "in.csv --workspace ws.toml");
    pty.send("aof alpha\rLjaof y\r").shows("Note: of y").send("q").exit();
    let mut pty = explore(&folder, "", "--workspace ws.toml");
    pty.shows("2 areas")
        .shows("Note: of y")
        .send("LLg")
        .shows("Note: of alpha")
        .shows("prior: area");
    assert!(pty.send("Lq").exit().success() && stored(&folder, "ws.toml", "version = 2"));
    let report = folder.run("report --workspace ws.toml --by municipality");
    assert!(["of alpha", "--by=municipality"].iter().all(|part| report.ok().contains(part)));
}
