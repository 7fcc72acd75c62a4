//! The report.

mod browser;
mod chromium;
mod figures;
mod table;

use crate::support::{Folder, ebsmr, sample};

const MARKUP: &str =
    r#""'></text></svg><img src=x onerror=alert(1)><script>alert(2)</script>&amp;"#;

/// Six squares in a row, two periods and four causes. The first square, its area and one cause are
/// named [`MARKUP`], and `hunt.toml` marks it, with that as a note, and its neighbour.
fn marked_up() -> Folder {
    let mut table = csv::Writer::from_writer(Vec::new());
    table.write_record("code,name,area,period,cause,deaths,expected".split(',')).unwrap();
    let mut squares = Vec::new();
    for unit in 1..=6 {
        let name = if unit == 1 { MARKUP.to_owned() } else { format!("Town {unit}") };
        for period in ["2019", "2020"] {
            for (cause, expected) in [("all", 400), (MARKUP, 90), ("stroke", 60), ("falls", 30)] {
                let [code, deaths, expected] =
                    [unit, expected + 4 * unit, expected].map(|n| n.to_string());
                table
                    .write_record([&code, &name, MARKUP, period, cause, &deaths, &expected])
                    .unwrap();
            }
        }
        let ring = [[unit, 0], [unit + 1, 0], [unit + 1, 1], [unit, 1], [unit, 0]];
        squares.push(serde_json::json!({
            "type": "Feature",
            "properties": { "code": unit.to_string() },
            "geometry": { "type": "Polygon", "coordinates": [ring] },
        }));
    }
    let map = serde_json::json!({ "type": "FeatureCollection", "features": squares });
    let workspace = format!(
        r#"version = 1
        options = []
        input = [{{ path = "in.csv", sha256 = "" }}, {{ path = "map.geojson", sha256 = "" }}]
        mark = [
            {{ code = "1", period = "2020", cause = "all", note = {MARKUP:?} }},
            {{ code = "2", period = "2020", cause = "all" }},
        ]
        place = {{ code = "1", period = "2020", cause = "all" }}
        filter = {{ where = [], marked = false }}
        screen = {{ view = "detail", variant = "", zoom = "prefecture" }}
        method = {{ prior = "area", estimator = "moment", standard = "given" }}"#
    );
    let folder = Folder::new().with("in.csv", table.into_inner().unwrap());
    folder.with("map.geojson", map.to_string()).with("hunt.toml", workspace)
}

/// `count` towns that expect 100 deaths each.
fn towns(count: usize) -> Folder {
    let rows: String = (0..count).map(|at| format!("Town {at},{},100\n", 90 + at % 21)).collect();
    Folder::new().with("in.csv", format!("name,deaths,expected\n{rows}"))
}

#[track_caller]
fn assert_has(page: &str, phrases: &[&str]) {
    phrases.iter().for_each(|phrase| assert!(page.contains(phrase), "{phrase:?} is not there"));
}

#[test]
fn the_same_input_gives_the_same_bytes_and_asks_for_nothing_outside() {
    let page = ebsmr(&["report"]);
    assert!(page.ok() == ebsmr(&["report"]).ok());
    assert_has(page.ok(), &["Simulated data", "href=\"#place-1\"", "id=\"place-1\""]);
    let inside =
        page.ok().replace("href=\"#", "").replace("href=\"data:,", "").replace("url(#", "");
    for outside in ["<script", "href", "src=", "url(", "@import", "http:", "https:"] {
        assert!(!inside.contains(outside), "{outside}");
    }
}

#[test]
fn only_simulated_data_says_that_it_is() {
    let says = |file| ebsmr(&["report", &sample(file)]).ok().contains("Simulated data");
    assert!(says("fertility-simulated.csv") && !says("nara-2018-2022.csv"));
}

#[test]
fn of_many_places_only_the_highest_get_a_section_unless_they_are_marked() {
    let rows: String = (0..60).map(|at| format!("Town {at},{},10000\n", 9000 + 40 * at)).collect();
    let folder = Folder::new().with("in.csv", format!("name,deaths,expected\n{rows}"));
    let run = folder.run("report in.csv --where deaths>0");
    let sections = run
        .ok()
        .split("<article")
        .skip(1)
        .map(|section| section.split("class=\"name\">").nth(1).unwrap());
    assert_eq!(Vec::from_iter(sections.map(|rest| &rest[..7])), ["Town 59", "Town 58", "Town 57"]);
    assert_eq!(run.ok().matches("<td class=\"words name\"").count(), 60);
    folder.run("export in.csv --where deaths>9100 -o marks.csv").ok();
    assert_eq!(folder.run("report in.csv marks.csv").ok().matches("<article").count(), 57);
}

#[test]
fn without_a_finding_it_still_names_what_is_high_by_one_estimate() {
    let nara = sample("nara-2018-2022.csv");
    let run = ebsmr(&["report", &nara, "--prior=prefecture", "--lang=ja"]);
    let summary = run.ok().split("<div class=\"table").next().unwrap();
    assert_has(summary, &["所見のある地域はありません", "有意に高い（", "川上村\u{a0}"]);
    assert!(!run.ok().contains("HBSMR"));
    assert!(!ebsmr(&["report", "--estimator=hierarchical"]).ok().contains("EBSMR"));
    assert!(!ebsmr(&["report"]).ok().contains("HBSMR"));
}

#[test]
fn it_takes_a_title_and_a_byline_and_shows_no_folder_outside_its_command() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("secret")).unwrap();
    let folder = folder
        .with("secret/in.csv", "name,deaths,expected,notes?\na,5,4,\nb,9,5,\n")
        .with("secret/b.csv", "name,deaths,expected\na,5,4\n");
    let run = folder.run(
        "report secret/in.csv --versus secret/b.csv --title Plan<2027> --byline Health,2026-12",
    );
    let (page, command) = run.ok().split_once("<pre>").unwrap();
    assert_has(page, &["<h1>Plan&#60;2027&#62;</h1>", "byline\">Health,2026-12", "--versus b.csv"]);
    assert!(
        !page.contains("secret")
            && command.contains("secret/in.csv")
            && command.contains("--byline=")
    );
}

#[test]
fn it_names_the_file_whose_rates_are_the_standard() {
    let cases = format!("{}/tests/cases/rates", env!("CARGO_MANIFEST_DIR"));
    let files = ["deaths", "people", "rates-good"].map(|name| format!("{cases}/{name}.csv"));
    let run = ebsmr(&["report", &files[0], &files[1], &files[2]]);
    assert_has(run.ok(), &["the population of the rates in rates-good.csv"]);
}

#[test]
fn a_report_without_rows_says_why() {
    let folder = towns(21);
    assert_has(
        folder.run("report in.csv").ok(),
        &["Of 21 municipalities, no single one stands out", "Figure 1"],
    );
    assert_has(folder.run("report in.csv --where deaths>999").ok(), &["No place is selected"]);
    let unknown = Folder::new().with("in.csv", "name,deaths,expected\na,…,4\nb,…,5\n");
    assert_has(unknown.run("report in.csv").ok(), &["No place has the figures"]);
}

#[test]
fn the_summary_counts_against_the_standard_and_never_leads_with_luck() {
    let table = "name,deaths,expected\nHamlet,3,1\nHigh,1200,1000\nLow,800,1000\nMiddle,1001,1000\nShy,…,9\n";
    let run = Folder::new().with("in.csv", table).run("report in.csv --where expected>0");
    assert_has(
        run.ok(),
        &[
            "1 is significantly higher, 1 is significantly lower, 2 are within chance and 1 lacks",
            "High is at EBSMR",
            "1,200 deaths against 1,000 expected (SMR 120.0)",
            "Low is at EBSMR",
            "Not shown: 5 Shy",
        ],
    );
}

#[test]
fn its_own_command_makes_it_again_and_its_checksum_is_the_files() {
    let folder = Folder::new().with("in.csv", "name,deaths,expected\na,5,4\nb,9,5\n");
    let run = folder.run("report in.csv --where name=b --estimator mle --level 0.9 --lang ja");
    // By sha256sum.
    assert_has(
        run.ok(),
        &[
            "620941d60573ef688122816ca0e8e57666796cf1fad49f505dd8f55cee3ad473",
            "<html lang=\"ja\">",
            "最尤法",
            "90%区間",
        ],
    );
    let plain = run.ok().replace("<span>", "").replace("</span>", "");
    let command = plain.split_once("<pre>ebsmr ").unwrap().1.split_once("</pre>").unwrap().0;
    folder.run(command).ok();
    assert!(folder.read("report.html") == run.ok(), "{command}");
}

#[test]
fn a_filter_within_one_prefecture_is_charted_and_scanned_there() {
    let run = ebsmr(&["report", "--where", "code=W01,W02"]);
    assert_has(run.ok(), &["The scan covered 西架県 (2018-2022", "30 municipalities, in groups"]);
}

#[test]
fn rows_of_many_slices_are_all_listed_and_the_uncharted_ones_told() {
    let run = ebsmr(&[
        "report",
        &sample("nara-2018-2022.csv"),
        "--where=name=川上村",
        "--where=sex=male,female",
        "--where=cause=全死因,悪性新生物,心疾患,脳血管疾患",
    ]);
    assert_eq!(run.ok().matches("<article").count(), 8);
    assert_has(run.ok(), &["covers the 1 municipality", "first 6 of the 8 combinations"]);
    assert_eq!(
        run.ok().matches("<span class=\"number\">1</span>").count(),
        8,
        "a place has one number"
    );
}

#[test]
fn every_rule_of_the_edge_cases_gives_a_page_of_finite_numbers() {
    for estimator in ["moment", "mle", "hierarchical"] {
        let folder = Folder::new().with("in.csv", std::fs::read(sample("edge-cases.csv")).unwrap());
        folder.run("export in.csv --period 2018-2022 --where name!=ordinary -o marks.csv").ok();
        let run = folder.run(&format!("report in.csv marks.csv --estimator {estimator}"));
        assert_eq!(run.ok().matches("<article").count(), 17);
        assert!(!run.ok().contains("NaN") && !run.ok().contains("inf"), "{estimator}");
    }
}

#[test]
fn marks_come_before_a_filter_and_bring_their_notes() {
    let workspace = format!("{}/tests/stored/workspace-1.toml", env!("CARGO_MANIFEST_DIR"));
    let run = ebsmr(&["report", "--workspace", &workspace]);
    assert_eq!(run.ok().matches("<article").count(), 2);
    assert_has(
        run.ok(),
        &[
            "2 municipalities that the analyst chose",
            "要確認",
            "SMR of 川上村 male over 天川村 female",
        ],
    );
}

#[test]
fn a_name_that_promises_another_format_is_refused() {
    let folder = towns(3);
    let run = folder.run("report in.csv -o out.pdf");
    assert_eq!(run.says(&[".pdf", ".html"]).status, Some(2));
    folder.run("report in.csv -o out.HTM").ok();
    assert_eq!(folder.names(), ["in.csv", "out.HTM"]);
}

#[test]
fn markup_from_the_data_is_escaped_wherever_it_is_shown() {
    let run = marked_up().run("report --workspace hunt.toml");
    assert_has(run.ok(), &["onerror"]);
    assert!(!run.ok().contains("<img") && !run.ok().contains("<script"));
}
