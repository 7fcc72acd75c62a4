//! What a reader sees, against what `export` and `clusters` write.

use super::chromium::{Seen, open, printed_pages};
use super::{MARKUP, marked_up};
use crate::support::{Row, ebsmr, find, number, sample, shared};

/// The report of `arguments`, which must be free of faults of layout.
#[track_caller]
fn report(arguments: &[&str]) -> Seen {
    let seen = open(ebsmr(&[&["report"], arguments].concat()).ok());
    assert_eq!((&seen.faults[..], &seen.requests[..]), (&[][..], &[][..]), "{arguments:?}");
    seen
}

fn export(arguments: &[&str]) -> Vec<Row> {
    ebsmr(&[&["export", "--extended"], arguments].concat()).rows()
}

/// `shown` is the export's figure, rounded to as many places as it shows.
#[track_caller]
fn assert_shows(shown: &str, row: &Row, column: &str) {
    if row[column].is_empty() {
        let is_range = row.get("deaths_max").is_some_and(|most| !most.is_empty());
        return assert!(
            is_range || ["", "…"].contains(&shown),
            "{shown} for no {column} in {row:?}"
        );
    }
    if let Some(least) = shown.strip_prefix("< ") {
        return assert!(number(row, column) < least.parse().unwrap(), "{shown} for {column}");
    }
    let plain = shown.replace([',', '▲'], "").replace('▽', "-");
    let places = plain.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    let value: f64 = plain.parse().unwrap_or_else(|_| panic!("{shown:?} for {column} in {row:?}"));
    let slack = 0.500_001 / 10_f64.powi(places as i32);
    assert!((value - number(row, column)).abs() <= slack, "{shown} for {column} in {row:?}");
}

/// The columns of the export that the cells of each class show.
type Columns = [(&'static str, &'static str); 4];
const MORTALITY: Columns =
    [("events", "deaths"), ("size", "expected"), ("raw", "smr"), ("smooth", "ebsmr")];
const FERTILITY: Columns =
    [("events", "births"), ("size", "person_years"), ("raw", "tfr"), ("smooth", "ebtfr")];

#[track_caller]
fn assert_figures(cells: &Row, row: &Row, columns: &[(&str, &str)]) {
    for (class, column) in columns {
        assert_shows(cells.get(*class).map_or("", String::as_str), row, column);
        let (lower, upper) = (format!("{column}_lower"), format!("{column}_upper"));
        let interval =
            cells.get(&format!("{class} small")).filter(|_| !cells.contains_key("cause"));
        if let Some(interval) = interval.filter(|_| row.contains_key(&lower)) {
            let ends = interval.split_once(" – ").unwrap_or_default();
            assert_shows(ends.0, row, &lower);
            assert_shows(ends.1, row, &upper);
        }
    }
}

/// The table holds just `rows`, which are named in every chart, and any section has their figures.
#[track_caller]
fn assert_covers(seen: &Seen, rows: &[Row], columns: Columns) {
    assert!(!rows.is_empty());
    let high = rows.iter().filter(|row| row["verdict"].ends_with("high")).count();
    assert_eq!(seen.listing.len(), rows.len());
    assert!((high.min(3)..=rows.len()).contains(&seen.places.len()));
    for (at, cells) in seen.listing.iter().enumerate() {
        let row = find(rows, cells["name small"].rsplit(' ').next().unwrap());
        assert_eq!(cells["name"], row["name"]);
        assert_figures(cells, row, &columns);
        let says = |row: &Row, column: &str| row.get(column).is_some_and(|word| !word.is_empty());
        let has_finding = says(row, "finding") || says(row, "trend");
        assert_eq!(says(cells, "finding"), has_finding);
        let place =
            seen.places.iter().find(|place| place.figures["setting"].starts_with(&row["code"]));
        assert!(place.is_some() || !has_finding);
        if let Some(place) = place {
            let excess = [("excess", "excess_deaths")];
            assert_figures(
                &place.figures,
                row,
                &[&columns[..], &excess[..usize::from(columns == MORTALITY)]].concat(),
            );
        }
        let label = format!("{} {}", at + 1, row["name"]);
        assert!(seen.named.iter().all(|names| names.contains(&label)), "{label} is not named");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn the_demo_shows_the_figures_of_its_export_and_its_clusters() {
    let files = [sample("demo-simulated.csv"), sample("demo-simulated.geojson")];
    let slice = [&files[0], &files[1], "--period=2018-2022", "--sex=total"];
    let all_causes = [&slice[..], &["--cause=全死因"]].concat();
    let findings = export(
        &[&all_causes[..], &["--where=finding=spike,above,below,dip,rising,falling"]].concat(),
    );
    let mut clusters = ebsmr(&[&["clusters"], &all_causes[..]].concat()).rows();
    clusters.retain(|cluster| number(cluster, "p_value") <= 0.05);
    let (every, by_prefecture) =
        (export(&slice), export(&[&slice[..], &["--standard=prefecture"]].concat()));
    for lang in ["--lang=en", "--lang=ja"] {
        let seen = report(&[lang]);
        assert_covers(&seen, &findings, MORTALITY);
        assert_eq!((seen.named.len(), seen.clusters.len()), (2, clusters.len()));
        let of_village = every.iter().filter(|row| row["code"] == "W09");
        let cells = seen.grid.iter().find(|cells| cells[0] == "霧乃里村").unwrap();
        assert_eq!(cells.len(), 12);
        of_village
            .zip(&cells[1..])
            .for_each(|(row, cell)| assert_shows(cell.trim_start_matches('*'), row, "ebsmr"));
        for (cells, cluster) in seen.clusters.iter().zip(&clusters) {
            assert_figures(cells, cluster, &[&MORTALITY[..3], &[("p", "p_value")]].concat());
            assert!(cluster["names"].split(' ').all(|name| cells["members"].contains(name)));
        }
        for place in &seen.places {
            let mut shown = 0;
            for (row, second) in every.iter().zip(&by_prefecture) {
                let is_meant = |cells: &&Row| {
                    (&cells["cause"], &place.figures["name"]) == (&row["cause"], &row["name"])
                };
                let Some(cells) = place.causes.iter().find(is_meant) else { continue };
                assert_figures(
                    cells,
                    row,
                    &[&MORTALITY[..], &[("excess", "excess_deaths")]].concat(),
                );
                assert_shows(&cells["second"], second, "smr");
                shown += 1;
            }
            assert_eq!(shown, 10, "each single cause");
        }
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_filtered_report_shows_the_figures_of_its_export() {
    let (nara, births) = (sample("nara-2018-2022.csv"), sample("fertility-simulated.csv"));
    let cases: [(&[&str], _); 2] = [
        (
            &[&nara, "--sex=male", "--cause=全死因", "--prior=prefecture", "--where=smr>0"],
            MORTALITY,
        ),
        (&[&births, "--period=2018-2022", "--level=0.9", "--where=births<900"], FERTILITY),
    ];
    for (arguments, columns) in cases {
        for lang in ["--lang=en", "--lang=ja"] {
            assert_covers(&report(&[arguments, &[lang]].concat()), &export(arguments), columns);
        }
    }
}

#[test]
#[ignore = "needs Chromium and the reference data"]
fn the_national_findings_are_all_named_on_a_page_of_under_three_megabytes() {
    let files = [shared("data/japan-1998-2022.csv"), shared("data/lookup/N03-21_210101.geo.json")];
    let findings = export(&[
        &files[0],
        "--period=2018-2022",
        "--where=finding=spike,above,below,dip,rising,falling",
    ]);
    let page = ebsmr(&["report", &files[0], &files[1], "--lang=ja"]);
    assert!(page.ok().len() < 3_000_000);
    let seen = open(page.ok());
    assert_eq!((seen.named.len(), &seen.faults[..]), (2, &[][..]));
    assert_covers(&seen, &findings, MORTALITY);
}

#[test]
#[ignore = "needs Chromium"]
fn markup_in_a_name_or_a_note_stays_text() {
    let seen = open(marked_up().run("report --workspace hunt.toml").ok());
    assert_eq!((&seen.listing[0]["name"][..], &seen.listing[0]["note"][..]), (MARKUP, MARKUP));
    let place = &seen.places[0];
    assert_eq!((&place.figures["name"][..], &place.figures["note"][..]), (MARKUP, MARKUP));
    assert!(place.figures["setting"].contains(MARKUP));
    assert!(place.causes.iter().any(|cells| cells["cause"] == MARKUP));
    assert_eq!(seen.named.len(), 2);
    assert!(seen.named.iter().all(|names| names.iter().any(|name| name.starts_with("1 \"'></"))));
    assert!(!seen.elements.iter().any(|name| ["img", "script"].contains(&&name[..])));
    assert_eq!(
        (&seen.handlers[..], &seen.requests[..], &seen.faults[..]),
        (&[][..], &[][..], &[][..])
    );
}

#[test]
#[ignore = "needs Chromium and the reference data"]
fn kochi_takes_at_most_twelve_pages() {
    let files = [
        "ministry-2018-2022/kochi-table3.xlsx",
        "ministry-2018-2022/kochi-table5.xlsx",
        "ministry-2018-2022/kochi-table6.xlsx",
        "estat/population_census_2020.csv",
        "estat/mc160000.csv",
        "lookup/A38_20_1.csv",
        "lookup/N03-21_210101.geo.json",
    ]
    .map(|name| shared(&format!("data/{name}")));
    for options in [&["--lang=ja"][..], &["--lang=ja", "--where=prefecture=高知県"], &["--lang=en"]]
    {
        let arguments =
            [&["report", "--prior=prefecture"], options, &files.each_ref().map(String::as_str)]
                .concat();
        let page = ebsmr(&arguments);
        assert_eq!(open(page.ok()).faults, [""; 0]);
        assert!((6..=12).contains(&printed_pages(page.ok())), "{options:?}");
        assert!(page.ok().contains("基準集団は全国です") || page.ok().contains("is all of Japan"));
    }
}

#[test]
#[ignore = "needs Chromium"]
fn no_text_of_a_figure_is_cut_or_lies_on_another() {
    for lang in ["en", "ja"] {
        let folder = marked_up();
        folder.run(&format!("report --figures demo --lang {lang}")).ok();
        folder.run(&format!("report --workspace hunt.toml --figures marked --lang {lang}")).ok();
        let files = ["demo", "marked"]
            .into_iter()
            .flat_map(|name| std::fs::read_dir(folder.path(name)).unwrap());
        let figures: String =
            files.map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap()).collect();
        let seen =
            open(&format!("<!DOCTYPE html><meta charset=\"utf-8\"><style></style><body>{figures}"));
        assert!(figures.matches("class=\"figure\"").count() > 20);
        assert_eq!((&seen.faults[..], &seen.requests[..]), (&[][..], &[][..]));
    }
}
