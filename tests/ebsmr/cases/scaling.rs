//! Computed expected deaths on the table's own standard. Every figure is worked on paper.

use super::joined;
use crate::support::*;

/// The rates give the nation 1,000 deaths and 100 of pneumonia, and 甲市 10 and 1.
const PEOPLE: &str = "code,name,year,age,population\n00000,全国,2020,0+,100000\n29201,甲市,2020,0+,1000\n29202,乙市,2020,0+,2000\n01202,丙市,2020,0+,2000\n";
const RATES: &str = "year,cause,age,rate\n2023,死亡総数,0+,0.01\n2023,肺炎,0+,0.001\n";
const NATION: &str = "00000,全国,2020,全死因,900,\n00000,全国,2020,肺炎,150,\n";
const DEATHS: &str = "code,name,year,cause,deaths,expected\n29201,甲市,2020,全死因,12,10.8\n29201,甲市,2020,肺炎,2,\n29202,乙市,2020,全死因,18,\n29202,乙市,2020,肺炎,3,\n";

fn run(deaths: &str, people: &str, rates: &str) -> Run {
    joined(&[deaths, people, rates], "--extended")
}

#[test]
fn the_nation_sets_the_level_and_all_causes_mend_the_population() {
    let run = run(&format!("{DEATHS}{NATION}"), PEOPLE, RATES);
    run.quiet().numbers("expected", &[10.8, 1.5 * 10.8 / 9.0, 18.0, 3.0]);
    assert_eq!(run.column("expected_from"), "given scaled scaled scaled");
}

#[test]
fn rates_of_another_period_need_the_nations_deaths_and_people() {
    let deaths = DEATHS.replace("10.8", "").replace(",\n", "\n").replace(",expected", "");
    let nation = NATION.replace(",\n", "\n");
    run(&format!("{deaths}{nation}"), PEOPLE, RATES).numbers("expected", &[9.0, 1.5, 18.0, 3.0]);
    run(&deaths, PEOPLE, RATES).refused(&["no reference rate for 2020", "2023", "全国"]);
    run(&format!("{deaths}{nation}"), &PEOPLE.replace("00000,全国", "29203,丁市"), RATES)
        .refused(&["no reference rate for 2020"]);
    // Rates of its own period, alone, keep their numbers.
    let own = run(&format!("{deaths}{nation}"), PEOPLE, &RATES.replace("2023", "2020"));
    assert_eq!(
        own.numbers("expected", &[10.0, 1.0, 20.0, 2.0]).column("expected_from"),
        "rates rates rates rates"
    );
}

#[test]
fn the_nations_years_and_sexes_are_pooled_as_the_places_are() {
    let deaths = "name,year,sex,deaths\n全国,2019,m,300\n全国,2019,f,200\n全国,2020,m,300\n全国,2020,f,200\na,2019,total,5\na,2020,total,5\n";
    let people = "name,year,age,population\n全国,2020,0+,100000\na,2020,0+,1000\n";
    joined(&[deaths, people, "year,age,rate\n2010,0+,0.5\n2023,0+,0.01\n"], "--periods 2019-2020")
        .numbers("expected", &[10.0]);
}

#[test]
fn without_the_nation_a_difference_of_standards_is_told() {
    let rates = RATES.replace("2023", "2020");
    run(DEATHS, PEOPLE, &rates)
        .says(&["another standard"])
        .numbers("expected", &[10.8, 1.08, 20.0, 2.0]);
    assert!(!run(&DEATHS.replace("10.8", "10.1"), PEOPLE, &rates).err.contains("another standard"));
}

#[test]
fn check_and_the_card_say_where_expected_deaths_come_from() {
    let folder =
        Folder::new().with("d", format!("{DEATHS}{NATION}")).with("p", PEOPLE).with("r", RATES);
    for command in ["check", "show 甲市 --cause 肺炎", "report"] {
        let run = folder.run(&format!("{command} d p r"));
        assert!(run.ok().contains("rates, scaled to the table"), "{}", run.out);
    }
}
