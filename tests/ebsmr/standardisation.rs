//! Expected deaths from counts by age. Every figure is worked on paper.

use crate::support::*;

const DEATHS: &str = "code,period,deaths\nA,2018-2022,30\n";
const PEOPLE: &str = "code,period,age,population\nA,2020,0-64,1000\nA,2020,65+,200\n";
const RATES: &str = "age,rate\n65+,0.02\n0-64,0.001\n";

fn standardise(deaths: &str, people: &str, rates: &str, options: &str) -> Run {
    Folder::new()
        .with("deaths.csv", deaths)
        .with("people.csv", people)
        .with("rates.csv", rates)
        .run(&format!("export rates.csv deaths.csv people.csv {options}"))
}

#[test]
fn one_census_in_five_years_counts_five_times() {
    standardise(DEATHS, PEOPLE, RATES, "").numbers("expected", &[25.0]);
    standardise(DEATHS, PEOPLE, "年齢,死亡率（人口10万対）\n0～64歳,100\n65歳以上,\"2,000\"\n", "")
        .numbers("expected", &[25.0]);
    standardise(DEATHS, "code,period,0-64,65+,総数\nA,2020,1000,200,1200\n", RATES, "")
        .says(&["taken to hold population"])
        .numbers("expected", &[25.0]);
    standardise(DEATHS, "code,period,age,人口（千人）\nA,2020,0-64,1\nA,2020,65+,0.2\n", RATES, "")
        .numbers("expected", &[25.0]);
}

#[test]
fn person_years_are_the_mean_of_the_counts_within_the_period() {
    let people = "code,period,age,population\nA,2018-01-01,0+,100\nA,2023-01-01,0+,300\nA,2023-10-01,0+,9000\nA,2017,0+,9000\n";
    standardise(DEATHS, people, "age,rate\n0+,0.01\n", "").numbers("expected", &[10.0]);
    let run = standardise(DEATHS, &PEOPLE.replace("2020", "2010"), RATES, "");
    assert_eq!(
        run.says(&["no expected deaths and no population for: 2018-2022"]).column("note"),
        "missing"
    );
}

#[test]
fn fine_rates_are_pooled_over_ages_and_years_by_their_exposures() {
    let reference = "year,age,deaths,exposure\n2019,0-64,1,1000\n2019,65-79,1,100\n2019,80+,3,100\n2020,0-64,3,1000\n2020,65-79,2,500\n2020,80+,4,300\n";
    let deaths = "code,year,deaths\nA,2019,4\nA,2020,5\n";
    standardise(deaths, PEOPLE, reference, "--periods 2019-2020")
        .numbers("deaths", &[9.0])
        .numbers("expected", &[2000.0 * 0.002 + 400.0 * 0.01]);
    standardise(DEATHS, PEOPLE, "age,rate\n0-64,0.001\n65-79,0.01\n80+,0.1\n", "")
        .refused(&["finer age bands", "exposures"]);
    standardise(DEATHS, PEOPLE, reference, "").refused(&["no reference rate for 2018-2022"]);
}

#[test]
fn sexes_are_summed_even_if_the_deaths_have_none() {
    let people =
        "code,period,sex,age,population\nA,2020,男,0+,100\nA,2020,女,0+,200\nA,2020,計,0+,9999\n";
    standardise(DEATHS, people, "age,sex,rate\n0+,m,0.02\n0+,f,0.01\n0+,total,0.5\n", "")
        .numbers("expected", &[20.0]);
    standardise(DEATHS, people.trim_end_matches("A,2020,計,0+,9999\n"), "age,rate\n0+,0.01\n", "")
        .numbers("expected", &[15.0]);
}

#[test]
fn people_of_unknown_age_are_left_out_with_a_warning() {
    standardise(DEATHS, &format!("{PEOPLE}A,2020,不詳,100\n"), RATES, "")
        .says(&["unknown age left out: 100", "over 5%"])
        .numbers("expected", &[25.0]);
}

const BY_AGE: &str = "name,pref,age,deaths,population\na,P,0-64,1,100\na,P,65+,9,100\na,P,不詳,5,0\nb,P,0-64,3,300\nb,P,65+,1,100\nc,Q,0-64,8,200\nc,Q,65+,20,100\n";

#[test]
fn deaths_by_age_give_their_own_standard() {
    export(BY_AGE, "")
        .says(&["deaths of unknown age left out: 5"])
        .numbers("deaths", &[10.0, 4.0, 28.0])
        .numbers("expected", &[12.0, 16.0, 14.0]);
    export(BY_AGE, "--standard prefecture").numbers("expected", &[6.0, 8.0, 28.0]);
    assert_eq!(export(BY_AGE, "--standard given").says(&["no expected deaths"]).status, Some(2));
}

#[test]
fn a_stratum_is_standardised_like_an_age() {
    let table =
        "name,race,age,deaths,population\na,w,0+,1,100\na,o,0+,9,100\nb,w,0+,3,300\nb,o,0+,1,100\n";
    export(table, "--stratum race").numbers("expected", &[6.0, 8.0]);
    export(table, "").refused(&["lines 2 and 3", "--stratum"]);
    let people = "code,period,race,age,population\nA,2020,w,0+,100\nA,2020,o,0+,100\n";
    standardise(DEATHS, people, "race,age,rate\nw,0+,0.01\no,0+,0.03\n", "--stratum race")
        .numbers("expected", &[20.0]);
    standardise(DEATHS, people, "race,age,rate\nw,0+,0.01\n", "--stratum race")
        .refused(&["people.csv, line 3", "no reference rate for 2018-2022, total, o"]);
}

#[test]
fn a_rate_column_beside_the_units_is_the_reference_only_if_they_share_it() {
    let table = "name,age,deaths,population,rate\na,0-64,1,100,0.01\na,65+,9,100,0.1\nb,0-64,3,300,0.01\nb,65+,1,100,0.1\n";
    export(table, "").numbers("expected", &[11.0, 13.0]);
    export(table.replace("1,100,0.1", "1,100,0.01"), "")
        .says(&["not used as the reference"])
        .numbers("expected", &[6.0, 8.0]);
}

#[test]
fn bands_that_overlap_or_leave_a_gap_are_refused_by_line() {
    standardise(DEATHS, &PEOPLE.replace("65+", "60+"), RATES, "")
        .refused(&["people.csv, lines 2 and 3", "0-64 and 60+ overlap"]);
    standardise(DEATHS, &PEOPLE.replace("65+", "70+"), RATES, "")
        .refused(&["people.csv, lines 2 and 3", "leave a gap"]);
    standardise(DEATHS, &PEOPLE.replace("65+", "65-84"), RATES, "").refused(&[
        "people.csv, line 2",
        "rates.csv, line 2",
        "gap",
    ]);
    export(BY_AGE.replace("b,P,65+,1,100\n", ""), "").refused(&["in.csv, line 5", "gap"]);
}

#[test]
fn rates_that_cannot_be_meant_are_refused() {
    standardise(DEATHS, PEOPLE, "age,rate\n0-64,100\n65+,2000\n", "")
        .refused(&["rates.csv, line 2", "per 100,000"]);
    standardise("code,period,cause,deaths\nA,2020,胃がん,3\n", PEOPLE, RATES, "")
        .refused(&["no reference rate for 2020, total, 胃がん"]);
}

#[test]
fn pooling_sums_years_and_a_missing_year_makes_them_unknown() {
    let table =
        "name,year,deaths,expected\na,2019,1,2\na,2020,3,4\na,2021,5,6\nb,2019,1,1\nb,2021,1,1\n";
    let run = export(table, "--periods 2019-2020,2020-2021");
    assert_eq!(
        (run.column("period"), run.column("deaths"), run.column("expected")),
        ("2019-2020 2020-2021 2019-2020 2020-2021".into(), "4 8  ".into(), "6 10  ".into())
    );
    assert_eq!(
        export(table, "--periods 2019-2022").says(&["a year is missing"]).column("deaths"),
        " "
    );
    export(table, "--periods 1990-1994")
        .refused(&["no period within 1990-1994", "2019, 2020, 2021"]);
}
