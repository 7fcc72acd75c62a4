//! What holds for the card of every row.

use rayon::prelude::*;

use super::Card;
use crate::analysis::columns::{Field, Record, names};
use crate::analysis::{Analysis, Method, Scope};
use crate::input::Source;
use crate::testing::{dataset, file};
use crate::text::lang::{IN_TEST, Lang};
use crate::text::number::fixed;

/// The card's share of a terminal of 80×24.
const SIZE: (usize, usize) = (42, 21);

/// The export's word, the list's sign, and how a headline starts in English and in Japanese.
const VERDICTS: [[&str; 4]; 7] = [
    ["high", "++", "High", "高い"],
    ["possibly-high", "+ ", "Possibly high", "高い傾向"],
    ["chance", "  ", "Chance", "偶然変動"],
    ["ordinary", "  ", "Ordinary", "有意差なし"],
    ["possibly-low", "- ", "Possibly low", "低い傾向"],
    ["low", "--", "Low", "低い"],
    ["", "  ", "No verdict", "判定なし"],
];

/// The words that start a row, whatever its figures.
fn labels(rows: &[String]) -> Vec<(usize, &str)> {
    let starts = rows.iter().map(|row| row.split(' ').next().unwrap()).enumerate().skip(3);
    starts.filter(|(_, start)| !start.is_empty()).collect()
}

fn check(record: Record, lang: Lang) -> Vec<String> {
    IN_TEST.set(Some(lang));
    let Record { analysis, method, estimates, row } = record;
    let (slice, unit) = (estimates.slice, row.unit);
    let card = Card { analysis, slice, method, unit, note: "", ascii: false };
    let rows: Vec<String> = card.lines(SIZE.0, SIZE.1).rows.iter().map(|row| row.text()).collect();
    IN_TEST.set(None);
    let (all, data) = (rows.join("\n"), &analysis.data);
    let is_within = |row: &String| crate::text::width::width(row.trim_end()) <= SIZE.0;
    assert!(rows.len() <= SIZE.1 && rows.iter().all(is_within), "{all}");

    let column = names(data.indicator, false).iter().position(|&name| name == "verdict").unwrap();
    let field = record.all_fields(&Default::default())[column];
    let is_it = |entry: &[&str; 4]| matches!(field, Field::Text(text) if text == entry[0]);
    let [_, sign, words @ ..] = VERDICTS.into_iter().find(is_it).unwrap();
    assert_eq!(crate::words::flag(row.verdict).text(), sign);
    let rest = rows[1].strip_prefix(words[lang as usize]).expect(&all);
    assert!(!rest.starts_with(char::is_alphabetic), "{all}");

    for (name, value) in [("SMR ", row.raw()), ("EBSMR ", row.smooth())] {
        let mut lines = rows.iter().filter(|row| row.starts_with(name));
        let (figures, spark) = (lines.next().expect(&all), lines.next());
        assert_eq!(spark.is_some(), data.periods.len() > 1, "{all}");
        let Some(value) = value else { continue };
        let shows =
            |number: f64| [1, 0].iter().any(|&places| figures.contains(&fixed(number, places)));
        assert!(shows(value.value) && figures.contains('±') && figures.contains('●'), "{all}");
    }
    assert!(rows[3].contains(&crate::words::events(row.events)), "{all}");
    assert!(rows[3].contains(&crate::words::size(row.size.get())), "{all}");
    let posterior =
        rows.iter().find(|row| row.starts_with(["Posterior", "事後分布"][lang as usize]));
    assert_eq!(posterior.expect(&all).contains("Gamma(α"), row.posterior().is_some(), "{all}");
    rows
}

/// Gives the number of rows.
fn check_every_row(sources: Vec<Source>, scope: Scope) -> usize {
    let analysis = &Analysis::new(dataset(sources), Default::default());
    let method = Method { scope, ..Method::usual(&analysis.data) };
    let slices = analysis.data.slices.iter().map(|entry| analysis.estimates(entry.0, method));
    let slices: Vec<_> = slices.collect();
    for lang in [Lang::En, Lang::Ja] {
        let first = &*slices[0];
        let first = check(Record { analysis, method, estimates: first, row: &first.rows[0] }, lang);
        for estimates in &slices {
            analysis.model(estimates.slice, method);
            estimates.rows.par_iter().for_each(|row| {
                let rows = check(Record { analysis, method, estimates, row }, lang);
                assert_eq!(labels(&rows), labels(&first), "{}", rows.join("\n"));
            });
        }
    }
    slices.iter().map(|estimates| estimates.rows.len()).sum()
}

#[test]
fn in_the_demo_the_headline_is_the_verdict_and_no_row_moves() {
    let table = Source::demo().into_iter().take(1).collect();
    assert!(check_every_row(table, Scope::Area) > 1000);
}

#[test]
#[ignore = "needs the reference data in ../shared"]
fn in_japan_the_headline_is_the_verdict_and_no_row_moves() {
    assert!(check_every_row(vec![file("../shared/data/japan-1998-2022.csv")], Scope::Area) > 9000);
}

#[test]
#[ignore = "needs the reference data in ../shared"]
fn in_kochi_the_headline_is_the_verdict_and_no_row_moves() {
    let tables = [3, 5, 6].map(|number| format!("ministry-2018-2022/kochi-table{number}.xlsx"));
    let others = ["estat/population_census_2020.csv", "estat/mc160000.csv"].map(str::to_owned);
    let files = tables.iter().chain(&others).map(|name| file(&format!("../shared/data/{name}")));
    assert_eq!(check_every_row(files.collect(), Scope::Prefecture), 34 * 18 * 3);
}
