//! Several files, joined by code.

use crate::support::*;

const COUNTS: &str = "code,name,year,deaths,expected\n29201,甲市,2004,10,10\n29301,乙村,2004,2,1\n29321,丙村,2004,3,2\n29201,甲市,2010,20,15\n29447,丁村,2010,5,4\n";

fn merged(mergers: &str, more: &str) -> Run {
    Folder::new()
        .with("counts", COUNTS)
        .with("mergers", mergers)
        .with("areas", "code,area\n29201,x\n29321,y\n")
        .run(&format!("export counts mergers {more}"))
}

#[test]
fn areas_and_readings_join_in_any_order_and_gaps_are_reported() {
    let folder = Folder::new()
        .with("counts", COUNTS)
        .with("areas", "団体コード,二次医療圏\n292010,x\n29301,x\n29321,x\n")
        .with("kana", "code,よみ\n29447,ちょうむら\n");
    let run = folder.run("export counts areas kana");
    assert_eq!(
        run.says(&[
            "without an area, which take a wider prior: 1 (29447 丁村)",
            "without a reading"
        ])
        .column("area"),
        "x x x x "
    );
    assert_eq!(run.rows()[4]["note"], "widened;tight-prior");
    assert_eq!(folder.run("export kana areas counts").ok(), run.ok());
    assert!(folder.run("show chomura counts kana").ok().contains("丁村"));
}

#[test]
fn deaths_and_expected_deaths_without_a_partner_are_reported() {
    let folder =
        Folder::new().with("d", "code,deaths\nA,1\nB,2\n").with("e", "code,expected\nB,4\nC,1\n");
    assert_eq!(
        folder
            .run("export d e")
            .says(&["no expected deaths or population: 1 (A)", "for want of deaths: 1 (C)"])
            .column("smr"),
        " 50"
    );
    folder
        .with("d2", "code,deaths\nB,2\n")
        .run("export d e d2")
        .refused(&["d, line 3; d2, line 2"]);
}

#[test]
fn mergers_add_every_predecessor_through_chains() {
    merged("from,to\n29301,29321\n29321,29201\n", "")
        .numbers("deaths", &[15.0, 20.0, 5.0])
        .numbers("expected", &[13.0, 15.0, 4.0]);
}

#[test]
fn mergers_stop_at_the_unit_that_the_area_table_knows() {
    assert_eq!(
        merged("from,to\n29301,29321\n29321,29201\n", "areas").column("deaths"),
        "10 5 20 5"
    );
}

#[test]
fn a_split_unit_stays_apart_and_a_circle_is_refused() {
    for pairs in ["29301,29201\n29301,29447\n", "29301,29201\n29301,29301\n"] {
        assert_eq!(
            merged(&format!("from,to\n{pairs}"), "")
                .says(&["were split", "29301 乙村"])
                .column("deaths"),
            "10 2 3 20 5"
        );
    }
    merged("from,to\n29301,29321\n29321,29301\n", "").refused(&["circle"]);
    // 29201 only leads into the circle, so it is not the code to look at.
    merged("from,to\n29201,29301\n29301,29321\n29321,29301\n", "").refused(&["of 293", "circle"]);
}

#[test]
fn estats_sentences_are_understood() {
    let list = |code: &str, name: &str, reason: &str| {
        merged(
            &format!(
                "標準地域コード,市区町村,廃置分合等施行年月日,改正事由\n{code},{name},2005-04-01,\"{reason}\"\n"
            ),
            "",
        )
    };
    assert_eq!(
        list("29201", "甲市", "乙村(29301)、丙村(29321)が甲市(29201)に編入\n某郡(29300)の廃止")
            .column("deaths"),
        "15 20 5"
    );
    assert_eq!(
        list("29321", "丙村", "乙村(29301)、丙村(29321)が合併し、丙村を新設").column("deaths"),
        "10 5 20 5"
    );
    assert_eq!(
        list("29299", "新市", "乙村(29301)、丙村(29321)が合併し、新市(29299)を新設").column("name"),
        "甲市 新市 甲市 丁村"
    );
    list("29301", "乙村", "乙村(29301)大字上が甲市(29201)に編入し、大字下が丁村(29447)に編入")
        .says(&["were split", "乙村"]);
    list("29100", "", "甲市(29201)の甲市(29100)への政令指定都市施行").says(&["were split", "甲市"]);
    list("29447", "丁村", "甲市(29201)から分離し、丁村(29447)を新設")
        .says(&["has a break", "甲市"]);
    list("29447", "丁村", "丁村(29447)が消えた").says(&["not understood"]);
}

#[test]
fn a_town_that_becomes_a_ward_joins_it_whatever_the_width_of_the_brackets() {
    let counts = "code,name,year,deaths,expected\n22383,乙町,2005,2,1\n22103,甲市乙区,2010,3,2\n";
    let narrow = "乙町(22383)が甲市(22100)に編入\n乙区(22103)の新設";
    for reason in [narrow.to_owned(), narrow.replace('(', "（").replace(')', "）")] {
        let list = format!(
            "標準地域コード,廃置分合等施行年月日,改正事由\n22383,2006-03-31,\"{reason}\"\n"
        );
        let folder = Folder::new().with("counts", counts).with("mergers", list);
        assert_eq!(folder.run("export counts mergers").column("code"), "22103 22103");
    }
}

#[test]
fn one_unknown_predecessor_makes_the_sum_unknown() {
    let folder = Folder::new()
        .with("counts", COUNTS.replace("2004,2,1", "2004,…,1"))
        .with("mergers", "from,to\n29301,29201\n");
    assert_eq!(folder.run("export counts mergers").column("deaths"), " 3 20 5");
}
