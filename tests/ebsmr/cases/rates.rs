//! Reference rates as they are published. The files are in `tests/cases/rates`.

use super::{FOLDER, joined, text};
use crate::support::*;

fn run(arguments: &str) -> Run {
    finish(command(format!("{FOLDER}/rates").as_ref()).args(arguments.split_whitespace()), b"")
}

/// The expected deaths of 甲町's men.
fn men(files: &str) -> Run {
    run(&format!("export {files} --where name=甲町 --sex male"))
}

fn with_rates(deaths: &str, rates: &str, options: &str) -> Run {
    joined(&[deaths, &text("rates/people.csv"), rates], &format!("--where name=甲町 {options}"))
}

#[test]
fn every_layout_of_the_rates_gives_the_same() {
    for rates in ["good", "blank-stub", "cause-once", "infant-detail", "coded-causes"] {
        men(&format!("deaths.csv people.csv rates-{rates}.csv"))
            .quiet()
            .numbers("expected", &[129.0, 12.0]);
    }
    let once_over_ages = "cause,sex,age,rate\n死亡総数,男,0-64,0.001\n,,65+,0.03\n,女,0-64,0\n,,65+,0\n肺炎,男,0-64,0\n,,65+,0.003\n,女,0-64,0\n,,65+,0\n";
    let sexes_across = "死亡率（人口10万対）\n,男,,女,\n,0～64歳,65歳以上,0～64歳,65歳以上\n死亡総数,100,3000,1,1\n肺炎,-,300,1,1\n";
    let ages_down = "死亡率（人口10万対）\n,死亡総数,,肺炎,\n,男,女,男,女\n0～64歳,100,1,-,1\n65歳以上,3000,1,300,1\n";
    for rates in [once_over_ages, sexes_across, ages_down] {
        with_rates(&text("rates/deaths.csv"), rates, "--sex male")
            .numbers("expected", &[129.0, 12.0]);
    }
}

#[test]
fn deaths_without_a_cause_take_the_rates_of_all_causes() {
    with_rates("code,year,deaths\n29801,2020,250\n", &text("rates/rates-good.csv"), "")
        .numbers("expected", &[258.0]);
}

#[test]
fn a_label_carries_down_only_within_its_place() {
    export("name,cause,sex,deaths,expected\na,肺炎,m,1,1\n,,f,1,1\nb,,m,1,1\n", "")
        .refused(&["line 4", "`cause` is empty"]);
}

#[test]
fn rates_without_a_title_are_offered_their_unit() {
    let files = "deaths.csv people.csv rates-untitled.csv";
    men(files).refused(&["--assume rates=100000"]);
    men(&format!("{files} --assume rates=100000")).quiet().numbers("expected", &[129.0, 12.0]);
    let (deaths, rates) = ("code,year,deaths\n29801,2020,250\n", "age,rate\n0-64,1\n65+,30\n");
    with_rates(deaths, rates, "").refused(&["--assume rates="]);
    with_rates(deaths, rates, "--assume rates=1000").numbers("expected", &[258.0]);
    men("deaths.csv people.csv rates-good.csv --assume rates=1000")
        .says(&["changes nothing"])
        .numbers("expected", &[129.0, 12.0]);
}

#[test]
fn a_cause_finds_its_rates_by_any_name_or_as_a_sum() {
    men("deaths-sites.csv people.csv rates-long-names.csv")
        .quiet()
        .numbers("expected", &[129.0, 4.0, 6.0]);
    let rates = text("rates/rates-long-names.csv");
    for (stomach, bowel) in [("胃がん", "大腸癌"), ("02103", "Colorectal cancer")] {
        let deaths = text("rates/deaths-sites.csv").replace('胃', stomach).replace("大腸", bowel);
        with_rates(&deaths, &rates, "--sex male").numbers("expected", &[129.0, 4.0, 6.0]);
    }
    let colon_alone: String =
        rates.split_inclusive('\n').filter(|line| !line.starts_with('直')).collect();
    let lacking = with_rates(&text("rates/deaths-sites.csv"), &colon_alone, "--sex male");
    assert_eq!(lacking.says(&["大腸", "nearest", "結腸の悪性新生物"]).column("expected"), "129 4 ");
}

#[test]
fn the_rates_of_each_year_are_applied_to_that_year() {
    men("deaths-3y.csv people.csv rates-each-year.csv").quiet().numbers("expected", &[387.0, 36.0]);
    let (deaths, rates) =
        ("name,period,deaths\na,2019-2020,7\n", "year,age,rate\n2019,0+,0.01\n2020,0+,0.02\n");
    let people = "name,year,age,population\na,2019,0+,100\na,2020,0+,300\n";
    joined(&[deaths, people, rates], "").numbers("expected", &[7.0]);
}

#[test]
fn a_repeated_band_is_used_where_only_it_fits() {
    let rates = "死亡率（人口10万対）\n性,0～64歳,65～74歳,75歳以上,（再掲）65歳以上,（再掲）75歳以上\n男,100,1000,5000,3000,5000\n";
    with_rates("code,year,sex,deaths\n29801,2020,m,130\n", rates, "").numbers("expected", &[129.0]);
}

#[test]
fn a_cancer_of_one_sex_is_expected_of_that_sex_alone() {
    let rates =
        "死亡率（人口10万対）\n死因,性,0～64歳,65歳以上\n子宮,総数,0,100\n,男,・,・\n,女,0,100\n";
    with_rates("code,year,cause,deaths\n29801,2020,子宮がん,4\n", rates, "")
        .numbers("expected", &[4.0]);
    let by_sex =
        "code,year,cause,sex,deaths\n29801,2020,子宮がん,男,・\n29801,2020,子宮がん,女,4\n";
    assert_eq!(with_rates(by_sex, rates, "").column("expected"), " 4");
}

#[test]
fn two_standards_in_one_table_are_told() {
    for deaths in ["two-standards-deaths.csv two-standards-smr.csv", "blank-smr-deaths.csv"] {
        let run = men(&format!("{deaths} people.csv two-standards-rates.csv --extended"));
        run.says(&["脳血管疾患", "640", "800", "another standard"])
            .numbers("expected", &[100.0, 48.0]);
        assert_eq!(
            (run.column("expected_from").as_str(), run.err.lines().count()),
            ("smr rates", 1)
        );
    }
}

#[test]
fn item_numbers_of_older_headers_are_dropped() {
    men("deaths.csv census-item-numbers.csv rates-good.csv").numbers("expected", &[129.0, 12.0]);
}

#[test]
fn several_sheets_may_be_named() {
    let book = "export deaths-and-people-sheets.xlsx --column deaths=全年齢（年齢不詳含む） --sheet number";
    run(&format!("{book} --sheet pop")).numbers("deaths", &[122.0, 221.0, 140.0]);
    run(&format!("{book} --sheet people")).refused(&["no sheet \"people\""]);
}

#[test]
fn a_cell_may_list_the_codes_of_an_area() {
    assert_eq!(run("export simple.csv areas-code-lists.csv").quiet().column("area"), "北 北 南");
    let areas = "code,area\n29801、29802,北\n29803,南\n";
    assert_eq!(joined(&[&text("rates/simple.csv"), areas], "").quiet().column("area"), "北 北 南");
}

#[test]
fn a_row_of_data_is_never_the_header() {
    let check = run("check wonder-states.txt");
    assert!(check.out.contains("name             State\n"), "{}", check.out);
    check.says(&["population without ages"]);
}
