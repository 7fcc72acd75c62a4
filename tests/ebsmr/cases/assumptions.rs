//! `--assume`.

use super::{case, joined, on_texts, text};
use crate::containers::workbook;
use crate::support::*;

#[test]
fn deaths_without_a_period_are_offered_one() {
    let files = "no-period.csv people.csv rates-by-year.csv";
    case(files).refused(&["error: the deaths have no period", "--assume period=2020"]);
    let run = case(&format!("{files} --assume period=2020"));
    assert_eq!(
        run.quiet().numbers("expected", &[3200.0, 640.0, 950.0]).column("period"),
        "2020 2020 2020"
    );

    let people = "name,year,age,population\na,2019,0+,100\na,2020,0+,300\n";
    let files = ["name,deaths\na,3\n", people, "age,rate\n0+,0.01\n"];
    joined(&files, "").refused(&["no period", "2019, 2020"]);
    joined(&files, "--assume period=2019-2020").numbers("expected", &[4.0]);
    assert!(
        on_texts("check", &files, "--assume period=R2")
            .ok()
            .contains("assumed          period=2020")
    );
}

#[test]
fn an_assumption_never_overrules_a_table() {
    let run =
        export("name,year,sex,deaths,expected\na,2019,m,1,2\n", "--assume period=2020,sex=female");
    run.says(&["period=2020 changes nothing", "sex=female changes nothing"]);
    assert_eq!((run.column("period"), run.column("sex")), ("2019".into(), "male".into()));
    for bad in ["period=soon", "sex=x", "absent=1", "age=3", "2020"] {
        assert_eq!(case(&format!("by-sex.csv --assume {bad}")).says(&["absent=0"]).status, Some(2));
    }
}

#[test]
fn a_population_without_sexes_is_taken_as_women_with_a_warning() {
    let told = case("fertility-no-sex.csv");
    told.says(&["fertility-no-sex.csv", "--assume sex=female"]).numbers("tfr", &[0.7, 0.7]);
    assert_eq!(case("fertility-no-sex.csv --assume sex=female").quiet().ok(), told.ok());
    export(text("fertility-no-sex.csv").replace("population", "女性人口"), "").quiet();
}

#[test]
fn an_assumed_sex_chooses_its_people_and_rates() {
    let people = "name,sex,age,population\na,m,0+,100\na,f,0+,200\n";
    joined(
        &["name,deaths\na,3\n", people, "sex,age,rate\nm,0+,0.5\nf,0+,0.01\n"],
        "--assume sex=female",
    )
    .quiet()
    .numbers("expected", &[2.0]);
}

#[test]
fn places_without_a_row_are_warned_of_or_given_zero() {
    let (people, rates) = (text("people.csv"), "age,rate\n0-64,0.00001\n65+,0.00002\n");
    let files = ["code,year,deaths\n29201,2020,5\n29201,2021,4\n29202,2021,1\n", &people, rates];
    joined(&files, "").says(&["inflates every estimate", "--assume absent=0"]).ok();
    let run = joined(&files, "--assume absent=0 --periods 2020-2021");
    run.numbers("deaths", &[9.0, 1.0, 0.0]).numbers("expected", &[8.0, 1.6, 2.2]);
    assert!(!run.err.contains("absent"), "{}", run.err);
    export("name,deaths,expected\na,1,2\n", "--assume absent=0").says(&["changes nothing"]);
}

#[test]
fn absent_age_bands_are_zero_too() {
    let deaths = "code,age,deaths\n29201,0-64,29\n29202,65+,15\n";
    joined(&[deaths, &text("people.csv")], "").refused(&["gap"]);
    joined(&[deaths, &text("people.csv")], "--assume absent=0")
        .numbers("deaths", &[29.0, 15.0, 0.0])
        .numbers("expected", &[30.0, 6.0, 8.0]);
}

#[test]
fn zeros_go_neither_to_the_wards_of_a_counted_city_nor_unseen_to_whole_prefectures() {
    let people = "code,age,population\n01100,0+,300\n01101,0+,100\n01102,0+,200\n01202,0+,100\n29201,0+,100\n";
    let run =
        joined(&["code,deaths\n01100,3\n", people, "age,rate\n0+,0.01\n"], "--assume absent=0");
    assert_eq!(
        run.says(&["prefectures without any row", "奈良県"]).column("code"),
        "01100 01202 29201"
    );
}

#[test]
fn sheets_for_each_sex_and_sheets_of_one_list_need_no_choice() {
    let sheet = |title: &str, deaths: u32| {
        format!("{title}\ncode,deaths,expected\n01101,{deaths},{deaths}")
    };
    let mut counts =
        workbook(&[("t", &sheet("総数", 5)), ("m", &sheet("男性", 4)), ("f", &sheet("女性", 1))]);
    let mut list = workbook(&[
        ("cities", "code,kana\n01100,さっぽろし"),
        ("wards", "code,kana\n01101,ちゅうおうく"),
    ]);
    let folder = Folder::new()
        .with("counts", counts.save_to_buffer().unwrap())
        .with("list", list.save_to_buffer().unwrap());
    assert_eq!(folder.run("export counts list").quiet().column("sex"), "total male female");
    folder.run("export counts list --sheet f").quiet().numbers("deaths", &[1.0]);
}
