//! Every cause for every village, from the ministry's tables, the census and the national rates.

use std::collections::HashMap;

use crate::reference::run;
use crate::support::*;

const OTHERS: [&str; 3] =
    ["estat/population_census_2020.csv", "estat/mc160000.csv", "lookup/A38_20_1.csv"];

fn kochi(tables: &[u8]) -> Run {
    let tables = tables.iter().map(|number| format!("ministry-2018-2022/kochi-table{number}.xlsx"));
    let files: Vec<String> = tables.chain(OTHERS.map(str::to_owned)).collect();
    run(
        "export",
        &Vec::from_iter(files.iter().map(String::as_str)),
        "--prior prefecture --extended",
    )
}

/// The reference has the short names of the causes.
fn key(row: &Row) -> [String; 3] {
    let cause = row["cause"].split(['＜', '（']).next().unwrap().replace("死亡総数", "全死因");
    [row["code"].clone(), row["sex"].clone(), cause]
}

fn paired(run: &Run) -> Vec<(Row, Row)> {
    let mut got: HashMap<_, Row> = run.rows().into_iter().map(|row| (key(&row), row)).collect();
    assert_eq!(got.len(), 1224);
    read_rows(&shared("expected/kochi.csv"))
        .into_iter()
        .map(|want| (got.remove(&key(&want)).unwrap(), want))
        .collect()
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

#[test]
#[ignore = "needs the reference data in ../shared"]
fn every_cell_matches_with_or_without_the_published_estimates() {
    for tables in [&[3, 5, 6][..], &[3, 6]] {
        for (got, want) in paired(kochi(tables).quiet()) {
            for column in ["expected", "ebsmr", "ebsmr_se"] {
                assert_close(number(&got, column), number(&want, column), 1e-6);
            }
            assert_eq!(got["deaths"], want["deaths"]);
            assert_eq!(got["note"].contains("withheld"), want["deaths"].is_empty());
            assert_eq!(got["published_ebsmr"] == want["published_ebsmr"], tables.contains(&5));
        }
    }
}

#[test]
#[ignore = "needs the reference data in ../shared"]
fn without_the_plain_smrs_every_cell_is_still_near_the_ministrys() {
    let rows = paired(kochi(&[3, 5]).quiet());
    assert!(
        rows.iter().all(|(got, _)| got["expected_from"] == "scaled" && !got["ebsmr"].is_empty())
    );
    let known = rows.iter().filter(|(got, _)| !got["deaths"].is_empty());
    let gaps =
        known.map(|(got, want)| (number(got, "ebsmr") - number(want, "published_ebsmr")).abs());
    assert!(median(gaps.collect()) < 1.5);
}

#[test]
#[ignore = "needs the reference data in ../shared"]
fn a_nation_of_withheld_counts_gets_an_estimate_in_every_row() {
    let rows = run("export", &["causes-simulated.csv.gz"], "--prior prefecture").quiet().rows();
    assert_eq!(rows.len() % 36, 0);
    assert!(rows.iter().all(|row| number(row, "ebsmr_se") > 0.0));
    assert!(rows.iter().all(|row| row["deaths"].is_empty() == row["note"].contains("withheld")));
}
