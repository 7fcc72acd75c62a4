//! A file says what it counts. The files are in `tests/cases/labels`.

use super::{FOLDER, joined, text};
use crate::containers::workbook;
use crate::support::*;

const HUNDREDS: [f64; 3] = [100.0; 3];

fn case(arguments: &str) -> Run {
    finish(
        command(format!("{FOLDER}/labels").as_ref())
            .arg("export")
            .args(arguments.split_whitespace()),
        b"",
    )
}

/// Three cities whose people expect 440, 220 and 330 deaths a year. `head` ends with the header of
/// `count`, which is a multiple of those; `more` ends each row.
fn cities(head: &str, times: f64, more: &str) -> String {
    let rows = [("29201,奈良市", 440.0), ("29204,天理市", 220.0), ("29205,橿原市", 330.0)];
    rows.iter().fold(format!("{head}\n"), |text, (place, deaths)| {
        format!("{text}{place},{}{more}\n", (deaths * times).round())
    })
}

fn with_people(deaths: &str, people: &str, options: &str) -> Run {
    joined(&[deaths, &text(&format!("labels/{people}.csv")), &text("labels/rates.csv")], options)
}

#[test]
fn deaths_are_divided_only_by_the_expected_deaths_of_their_cause() {
    let run = case("cancer-columns.csv");
    assert_eq!(
        run.says(&["no expected deaths", "全死因"]).column("cause"),
        "全死因 がん 全死因 がん 全死因 がん"
    );
    assert_eq!(run.column("smr"), " 100  100  100");
    let smr = |table: &str, options| export(table, options).column("smr");
    assert_eq!(smr("name,deaths,deaths (drowning),expected (drowning)\na,40,2,4\n", ""), " 50");
    assert_eq!(smr("name,死亡数（がん）,期待死亡数（心疾患）\na,2,4\n", ""), "");
    assert_eq!(smr("name,死亡数（がん）,期待死亡数（全死因）\na,2,4\n", ""), "");
    assert_eq!(smr("name,死亡数,がん死亡,期待死亡数\na,40,2,40\n", "--column deaths=がん死亡"), "");
    assert_eq!(smr("name,死亡数,死亡数（がん）,期待死亡数\na,40,2,40\n", ""), "100");
    let one_side = "name,死亡数,期待死亡数（がん）\na,2,4\n";
    assert_eq!(export(one_side, "").says(&["but no deaths", "がん", "--assume"]).column("smr"), "");
    assert_eq!(smr(one_side, "--assume cause=がん"), "50");
    export("name,死亡数（がん）,期待死亡数\na,2,4\n", "")
        .says(&["same cause"])
        .numbers("smr", &[50.0]);
}

#[test]
fn a_cause_in_a_header_title_or_column_needs_its_own_rates() {
    case("deaths-cancer.csv people.csv rates.csv").refused(&["the rates lack 悪性新生物"]);
    let by_cause = "cause,age,rate\n死亡総数,0+,1\n悪性新生物＜腫瘍＞,0-64,0.0006\n悪性新生物＜腫瘍＞,65+,0.012\n";
    for deaths in [
        cities("code,name,deaths (cancer)", 0.3, ""),
        cities("市町村別がん死亡数\ncode,name,deaths", 0.3, ""),
        cities("code,name,deaths,疾患", 0.3, ",悪性新生物"),
        cities(",,悪性新生物\ncode,name,死亡数", 0.3, ""),
    ] {
        with_people(&deaths, "people", "").refused(&["the rates lack"]);
        joined(&[&deaths, &text("labels/people.csv"), by_cause], "").numbers("smr", &HUNDREDS);
    }
    let rates = "がんの年齢階級別死亡率\nage,rate\n0-64,0.0006\n65+,0.012\n";
    joined(&[&cities("code,name,deaths", 1.0, ""), &text("labels/people.csv"), rates], "")
        .refused(&["the rates lack all causes"]);
    case("deaths-cancer.csv people.csv rates.csv --assume cause=がん").numbers("smr", &[30.0; 3]);
}

#[test]
fn a_sex_is_heard_wherever_it_stands() {
    let run =
        case("by-sex-wide.csv people-sexes.csv rates.csv --column deaths=死亡数（男） --sex male");
    run.numbers("smr", &HUNDREDS);
    for (deaths, options) in [
        (cities("code,name,male_total", 0.5, ""), "--column deaths=male_total"),
        (cities("男性の死亡数\ncode,name,deaths", 0.5, ""), ""),
        (cities("code,name,deaths,対象", 0.5, ",男"), ""),
        (cities("code,name,死亡数（男・実数）", 0.5, ""), ""),
    ] {
        assert_eq!(
            with_people(&deaths, "people-sexes", options).numbers("smr", &HUNDREDS).column("sex"),
            "male male male"
        );
    }
    let mut book = workbook(&[("女", &cities("code,name,deaths", 0.5, ""))]);
    let folder = Folder::new()
        .with("d", book.save_to_buffer().unwrap())
        .with("p", text("labels/people-sexes.csv"))
        .with("r", text("labels/rates.csv"));
    folder.run("export d p r").numbers("smr", &HUNDREDS);
}

#[test]
fn years_in_a_title_count() {
    assert_eq!(
        case("deaths-3y-title.csv people-2019.csv rates.csv")
            .quiet()
            .numbers("smr", &HUNDREDS)
            .column("period"),
        "2018-2020 2018-2020 2018-2020"
    );
    with_people(&cities("code,name,deaths,集計", 3.0, ",H30-R2"), "people-2019", "")
        .numbers("smr", &HUNDREDS);
    with_people(&cities("code,name,deaths", 1.0, ""), "people-2019", "")
        .says(&["no period", "--assume period=2019"]);
    with_people(&cities("3年間の死亡数\ncode,name,deaths", 1.0, ""), "people", "")
        .says(&["3年間", "--assume period"]);
    with_people(&cities("code,name,deaths,死亡年", 1.0, ",2019"), "people", "")
        .says(&["--column period=\"死亡年\""]);
    // What the user says comes before what a title seems to.
    with_people(
        &cities("2024年 報告\ncode,name,deaths", 1.0, ""),
        "people-2019",
        "--assume period=2019",
    )
    .quiet()
    .numbers("smr", &HUNDREDS);
    let (deaths, rates) = (text("labels/deaths-3y-title.csv"), text("labels/rates.csv"));
    let old_people = format!("2010年の人口\n{}", text("labels/people.csv"));
    assert_eq!(
        joined(&[&deaths, &old_people, &rates], "")
            .says(&["no population for: 2018-2020"])
            .column("smr"),
        "  "
    );
    joined(&[&deaths, &text("labels/people-2019.csv"), &format!("2010年\n{rates}")], "")
        .says(&["of 2010 by its title"])
        .numbers("smr", &HUNDREDS);
    joined(&[&deaths, &cities("code,name,expected", 3.0, "")], "")
        .says(&["taken to be of 2018-2020"])
        .numbers("smr", &HUNDREDS);
}

#[test]
fn ages_in_a_title_or_header_count() {
    let old = 400.0 / 440.0;
    with_people(&cities("65歳以上の死亡数\ncode,name,deaths", old, ""), "people", "")
        .numbers("smr", &HUNDREDS);
    export("name,死亡数,死亡数（65歳以上）,期待死亡数\na,40,30,40\n", "").numbers("smr", &[100.0]);
    assert_eq!(
        export("name,死亡数,期待死亡数（65歳以上）\na,40,30\n", "")
            .says(&["not divided"])
            .column("smr"),
        ""
    );
}

#[test]
fn words_that_are_not_understood_are_told() {
    let plain = cities("code,name,deaths", 1.0, "");
    for (deaths, told) in [
        (format!("{plain}注：悪性新生物による死亡数\n"), "speaks of a cause"),
        (format!("※2018～2020年の合計\n{plain}"), "--assume period"),
        (cities("code,name,死亡数（外国人）", 1.0, ""), "外国人"),
        (cities("code,name,deaths,race", 1.0, ",White"), "--stratum"),
    ] {
        with_people(&deaths, "people", "").says(&[told]).ok();
    }
    export("name,死亡数,標準化死亡比（がん）\na,40,90\n", "").says(&["but no deaths", "がん"]);
    with_people(&cities("code,name,死亡数（自宅）", 1.0, ""), "people", "")
        .says(&["\"自宅\"", "not understood"])
        .ok();
    with_people(&cities("自殺を除く死亡数\ncode,name,deaths", 1.0, ""), "people", "")
        .says(&["speaks of a cause"])
        .ok();
    export("name,deaths,expected,最多死因\na,1,1,がん\nb,1,1,肺炎\n", "")
        .says(&["最多死因", "is not read"])
        .numbers("smr", &[100.0; 2]);
    export("name,死亡数（人）,期待死亡数（人）,備考\na,1,1,M\n", "").quiet();
}

#[test]
fn a_join_whose_names_disagree_is_never_silent() {
    case("id-deaths.csv id-people.csv rates.csv")
        .says(&["id-people.csv", "by name", "1 奈良市 ≠ 天理市"])
        .numbers("smr", &HUNDREDS);
    let expected = |rows: &str| {
        joined(
            &[
                "code,name,deaths\n39405,檮原町,2\n01101,札幌市中央区,2\n",
                &format!("code,name,expected\n{rows}"),
            ],
            "",
        )
    };
    expected("39405,高岡郡梼原町,2\n01101,中央区,4\n").quiet().numbers("smr", &[100.0, 50.0]);
    expected("39405,津野町,2\n01101,中央区,4\n")
        .says(&["by code", "39405 檮原町 ≠ 津野町"])
        .numbers("smr", &[100.0, 50.0]);
    let ranked =
        "id,name,year,deaths,expected\n1,a,2019,4,4\n2,b,2019,5,5\n1,b,2020,6,5\n2,a,2020,3,4\n";
    export(ranked, "--periods 2019-2020")
        .says(&["one id to different places"])
        .numbers("deaths", &[7.0, 11.0]);
    let areas = "id,name,area\n1,天理市,東\n2,奈良市,北\n3,橿原市,中\n";
    assert_eq!(
        joined(&["id,name,deaths,expected\n1,奈良市,1,1\n2,天理市,1,1\n", areas], "")
            .column("area"),
        "北 東"
    );
}

#[test]
fn a_stratum_that_is_the_sum_of_the_others_is_their_total() {
    case("stratum-all.csv --stratum race").numbers("deaths", &[100.0, 50.0, 25.0]);
    let table = text("labels/stratum-all.csv").replace("All races", "Everybody");
    export(&table, "--stratum race").numbers("deaths", &[100.0, 50.0, 25.0]);
    export(
        table.replace("Clarion,Black,10", "Clarion,Black,…"),
        "--stratum race --where name=Adams",
    )
    .numbers("deaths", &[100.0]);
    export(table.replace("Everybody,25", "Everybody,26"), "--stratum race")
        .numbers("deaths", &[200.0, 100.0, 51.0]);
    let places = "name,deaths,expected\nStatewide,61,59.5\na,10,11\nb,21,20\nc,30,28.5\n";
    export(places, "").says(&["Statewide is the sum of all the other places"]).ok();
}

#[test]
fn a_total_that_disagrees_with_its_parts_is_told() {
    case("two-sources-total.csv two-sources-by-sex.csv")
        .says(&["expected deaths for both sexes disagree", "1 (A1 北村)"])
        .ok();
    export("name,sex,deaths,expected\na,total,9,8\na,m,4,4\na,f,4,4\n", "")
        .says(&["whose deaths for both sexes disagree"]);
    export("name,sex,deaths,expected\na,total,9,8\na,m,<5,4\na,f,6,4\n", "").quiet();
    export("name,year,deaths,expected\na,2019-2020,9,8\na,2019,4,4\na,2020,4,4\n", "")
        .says(&["the sum of its years"]);
    export("name,cause,deaths,expected\na,全死因,9,8\na,がん,10,4\n", "")
        .says(&["than from all causes"]);
}

#[test]
fn an_overall_smr_that_no_region_has_is_told() {
    for (times, is_told) in [(1.4, false), (1.6, true), (0.7, false), (0.6, true)] {
        let computed = with_people(&cities("code,name,deaths", times, ""), "people", "");
        let given = joined(
            &[&cities("code,name,deaths", times, ""), &cities("code,name,expected", 1.0, "")],
            "",
        );
        for run in [computed, given] {
            assert_eq!(run.err.contains("no real region has"), is_told, "{times}: {}", run.err);
        }
    }
}
