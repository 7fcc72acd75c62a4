//! `export`, `show`, `check`, and the promises of the command line.

use std::io::Read;

use calamine::{Data, Reader, Xlsx};

use crate::support::*;

const TABLE: &str = "code,name,period,deaths,expected\n01101,=1+1,2020,3,2.123456789012345\n01102,\"a,\"\"b\"\"\u{1b}[2J\",2019,…,1\n01102,\"a,\"\"b\"\"\u{1b}[2J\",2020,9,4\n";

#[test]
fn the_columns_are_always_the_same_and_rows_keep_their_order() {
    let run = export(TABLE, "");
    assert_eq!(
        run.ok().lines().next().unwrap(),
        "code,name,prefecture,area,period,sex,cause,deaths,expected,smr,smr_se,smr_lower,smr_upper,p_value,q_value,excess_deaths,ebsmr,ebsmr_se,ebsmr_lower,ebsmr_upper,p_above_100,prior_alpha,prior_beta,posterior_alpha,posterior_beta,prior_scope,note,verdict,p_peers"
    );
    assert_eq!(run.column("period"), "2020 2019 2020");
    assert_close(number(&run.rows()[0], "smr"), 300.0 / 2.123456789012345, 1e-10);
}

#[test]
fn text_stays_text_in_every_format() {
    assert_eq!(export(TABLE, "").column("name"), "'=1+1 a,\"b\" [2J a,\"b\" [2J");
    assert!(export(TABLE, "--format tsv --bom").ok().starts_with("\u{feff}code\tname"));
    let json: serde_json::Value =
        serde_json::from_str(export(TABLE, "--format json").ok()).unwrap();
    assert_eq!(
        (&json[0]["code"], &json[0]["name"], &json[0]["deaths"], &json[1]["deaths"]),
        (&"01101".into(), &"=1+1".into(), &3.into(), &().into())
    );

    let folder = Folder::new().with("in.csv", TABLE);
    folder.run("export in.csv -o out.XLSX").ok();
    let cells = calamine::open_workbook::<Xlsx<_>, _>(folder.path("out.XLSX"))
        .unwrap()
        .worksheet_range("ebsmr")
        .unwrap();
    assert_eq!(
        [&cells[(1, 0)], &cells[(1, 1)], &cells[(1, 7)], &cells[(2, 7)]],
        [
            &Data::String("01101".into()),
            &Data::String("=1+1".into()),
            &Data::Float(3.0),
            &Data::Empty
        ]
    );
    let mut xml = String::new();
    zip::ZipArchive::new(std::fs::File::open(folder.path("out.XLSX")).unwrap())
        .unwrap()
        .by_name("xl/worksheets/sheet1.xml")
        .unwrap()
        .read_to_string(&mut xml)
        .unwrap();
    assert!(xml.contains("state=\"frozen\"") && !xml.contains("<f>"));
}

#[test]
fn an_export_opens_again_and_gives_the_same_bytes() {
    for table in [
        TABLE.to_owned(),
        std::fs::read_to_string(sample("nara-2018-2022.csv")).unwrap(),
        std::fs::read_to_string(sample("edge-cases.csv")).unwrap(),
    ] {
        let folder = Folder::new().with("in.csv", table);
        for format in ["csv", "tsv", "json", "xlsx"] {
            folder.run(&format!("export in.csv --bom -o out.{format}")).ok();
            assert_eq!(
                folder.run(&format!("export out.{format}")).ok(),
                folder.run("export in.csv").ok(),
                "{format}"
            );
        }
    }
}

#[test]
fn any_number_of_threads_gives_the_same_bytes() {
    let run = |threads| {
        finish(
            command(".".as_ref())
                .args(["export", &sample("demo-simulated.csv")])
                .env("RAYON_NUM_THREADS", threads),
            b"",
        )
    };
    assert!(run("1").ok() == run("5").ok());
}

#[test]
fn an_input_is_never_replaced_and_a_failure_leaves_the_old_file() {
    let folder = Folder::new()
        .with("in.csv", TABLE)
        .with("bad.csv", "name,deaths,expected\na,?,1\n")
        .with("out.csv", "old");
    std::os::unix::fs::symlink("in.csv", folder.path("link.csv")).unwrap();
    folder.run("export in.csv -o ./in.csv").refused(&["is an input"]);
    folder.run("export in.csv -o link.csv").refused(&["is an input"]);
    folder.run("export bad.csv -o out.csv").refused(&["not a count"]);
    folder.run("export in.csv -o no/out.csv").refused(&["cannot write no/out.csv"]);
    folder.run("export absent.csv").refused(&["absent.csv: cannot be read"]);
    assert_eq!(
        (folder.read("in.csv"), folder.read("out.csv"), folder.names().len()),
        (TABLE.into(), "old".into(), 4)
    );
}

#[test]
fn a_closed_pipe_ends_export_quietly() {
    let mut child =
        command(".".as_ref()).args(["export", &sample("demo-simulated.csv")]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let run = Run::from(child.wait_with_output().unwrap());
    assert_eq!((run.status, run.err.as_str()), (Some(0), ""));
}

#[test]
fn filters_choose_slices_and_an_unknown_value_lists_the_known_ones() {
    let nara = sample("nara-2018-2022.csv");
    assert_eq!(
        ebsmr(&["export", &nara, "--sex", "女", "--cause", "心疾患", "--period", "H30-R4"])
            .rows()
            .len(),
        39
    );
    assert_eq!(
        ebsmr(&["export", &nara, "--cause", "x"])
            .says(&["全死因, 悪性新生物, 心疾患, 脳血管疾患"])
            .status,
        Some(2)
    );
}

#[test]
fn bad_usage_has_status_2() {
    for options in [
        "--level 95",
        "--estimator best",
        "--column weight=x",
        "--periods soon",
        "--encoding x",
        "--nope",
    ] {
        assert_eq!(export(TABLE, options).status, Some(2), "{options}");
    }
    assert_eq!(ebsmr(&[]).says(&["needs a terminal", "ebsmr export"]).status, Some(2));
}

#[test]
fn show_prints_the_card_of_the_best_match() {
    let nara = sample("nara-2018-2022.csv");
    let run =
        ebsmr(&["show", "kawakami", &nara, "--sex", "male", "--prior", "prefecture", "--ascii"]);
    // The ministry's own figures.
    for text in ["川上村", "Deaths 108", "146.4", "109.6", "Gamma(a ", "prior: prefecture"] {
        assert!(run.ok().contains(text), "{text} is not in:\n{}", run.out);
    }
    ebsmr(&["show", "zzz", &nara]).refused(&["no municipality matches \"zzz\""]);
    Folder::new()
        .with("in", "code,name,deaths,expected\n20304,川上村,1,1\n29452,川上村,1,1\n")
        .run("show 川上 in")
        .says(&["29452 奈良県 川上村"]);
}

#[test]
fn check_accounts_for_each_file_and_lists_many_errors() {
    let folder = Folder::new()
        .with(
            "good.csv",
            "団体コード;市区町村名;死亡数;期待死亡数;x\n;合計;9;9;\n29201;甲市;3;2,5;\n",
        )
        .with("bad.csv", "name,deaths,expected\n".to_owned() + &"a,?,1\n".repeat(30));
    let report = folder.run("check good.csv").ok().split_whitespace().collect::<Vec<_>>().join(" ");
    for text in [
        "taken as deaths, expected deaths",
        "CSV (;), UTF-8",
        "deaths 死亡数",
        "other columns x",
        "rows used 1",
        "1 totals of other rows: 合計",
        "errors: 0",
    ] {
        assert!(report.contains(text), "{text} is not in: {report}");
    }
    let run = folder.run("check bad.csv good.csv");
    assert_eq!(
        (run.status, run.err.matches("not a count").count(), run.out.contains("good.csv")),
        (Some(1), 30, true)
    );
    folder.run("export bad.csv").refused(&["and 20 more"]);
}

#[test]
fn japanese_covers_the_help_and_the_data_errors() {
    assert!(ebsmr(&["--help", "--lang", "ja"]).ok().contains("標準化死亡比"));
    export("name,deaths,expected\na,?,1\n", "--lang=ja")
        .refused(&["エラー: in.csv 2行目", "件数ではありません"]);
}

#[test]
fn none_of_the_argument_parsers_english_is_left_in_japanese_help() {
    for command in [&[][..], &["export"], &["show"], &["check"], &["completions"], &["man"]] {
        let help = ebsmr(&[command, &["--lang=ja", "--help"]].concat());
        for line in help.ok().lines() {
            let has_english =
                ["Usage", "Print", "possible", "default"].iter().any(|word| line.contains(word));
            assert!(line.is_empty() || !line.is_ascii() && !has_english, "{line}");
        }
    }
}

#[test]
fn a_wrong_argument_is_named_with_a_way_out_in_both_languages() {
    for (arguments, english, japanese) in [
        (
            "--levle 3",
            ["\"--levle\" is not known", "did you mean --level?"],
            "--level ではありませんか",
        ),
        ("export", ["missing: <FILE>...", "--help lists"], "引数が足りません"),
        (
            "--estimator x",
            ["--estimator <ESTIMATOR> cannot be \"x\"", "marshall, mle"],
            "選択肢: moment",
        ),
        ("--level 95", ["cannot be \"95\"", "as in 0.95"], "0.95 のように"),
        ("--sheet", ["--sheet <SHEET> needs a value", "--help lists"], "値がありません"),
        ("--ascii --ascii", ["--ascii is given more than once", "--help lists"], "2回以上"),
    ] {
        assert_eq!(Folder::new().run(arguments).says(&english).status, Some(2));
        Folder::new().run(&format!("--lang ja {arguments}")).says(&["エラー: ", japanese]);
    }
}

#[test]
fn a_file_that_cannot_be_used_is_explained_in_both_languages() {
    let folder = Folder::new().with("in.csv", "name,deaths,expected\na,1,2\n");
    for (arguments, english, japanese) in [
        (
            "export absent.csv",
            "absent.csv: cannot be read: there is no such file",
            "ファイルかフォルダがありません",
        ),
        ("export .", "it is a folder", "フォルダです"),
        (
            "export in.csv -o absent/out.csv",
            "absent/out.csv: there is no such file or folder",
            "ファイルかフォルダがありません",
        ),
        ("export in.csv -o /dev/full", "the disk or the quota is full", "空きがありません"),
    ] {
        folder.run(arguments).refused(&[english]);
        folder.run(&format!("{arguments} --lang ja")).refused(&[japanese]);
    }
}

#[test]
fn the_binary_makes_its_own_manual_and_completions() {
    assert!(ebsmr(&["--help"]).ok().contains("Examples:"));
    let page = ebsmr(&["man"]);
    assert!(
        [".TH ebsmr", "estimator", "bom", "EXAMPLES"].iter().all(|text| page.ok().contains(text))
    );
    for shell in ["bash", "zsh", "fish"] {
        assert!(ebsmr(&["completions", shell]).ok().contains("marshall"), "{shell}");
    }
}
