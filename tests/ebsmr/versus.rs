//! `margin`, and a second table with `--versus`.

use crate::support::{Folder, assert_close, ebsmr, number, sample, shared};

const REGISTER: &str = "code,name,period,deaths,expected
29424,上牧町,2020,130,100
29446,天川村,2020,70,100
29452,川上村,2020,100,100
29453,東吉野村,2020,150,100
";

fn beside(second: &str) -> Folder {
    Folder::new().with("in.csv", REGISTER).with("second.csv", second)
}

const EXPORT: &str = "export in.csv --versus second.csv --extended";

#[test]
fn the_margin_is_the_gap_between_the_interval_and_100() {
    let rows = beside("").run("export in.csv --extended").rows();
    // R's poisson.test: 130 has the lower limit 108.6147, and 70 the upper 88.44079.
    assert_close(number(&rows[0], "margin"), 8.6147, 1e-4);
    assert_close(number(&rows[1], "margin"), 11.55921, 1e-4);
    assert_eq!([&rows[2]["margin"], &rows[0]["versus_smr"], &rows[0]["versus_verdict"]], [""; 3]);
}

#[test]
fn a_second_table_gives_its_verdicts_and_changes_no_estimate() {
    let folder = beside(
        "code,period,deaths,expected\n29453,2020,150,120\n29424,2020,130,200\n29446,2020,70,70\n29452,2020,100,50\n",
    );
    let run = folder.run(EXPORT);
    assert_eq!(run.numbers("versus_smr", &[65.0, 100.0, 200.0, 125.0]).err, "");
    assert_eq!(run.column("versus_verdict"), "low ordinary high high");
    assert_eq!(
        folder.run("export in.csv --versus second.csv").ok(),
        folder.run("export in.csv").ok()
    );
    for (word, names) in
        [("holds", "東吉野村"), ("disagrees", "上牧町 天川村 川上村"), ("low", "上牧町")]
    {
        assert_eq!(
            folder.run(&format!("{EXPORT} --where versus_verdict={word}")).column("name"),
            names
        );
    }
    folder.run(&format!("{EXPORT} -o second.csv")).refused(&["is an input"]);
}

#[test]
fn what_does_not_match_is_told() {
    let second =
        "name,period,deaths,expected\n上牧町,2020,130,130\n上牧町,2015,9,9\n十津川村,2020,5,5\n";
    let run = beside(second).run(EXPORT);
    assert_eq!(run.column("versus_verdict").trim_end(), "ordinary");
    run.says(&[
        "second.csv: it lacks rows of 3 places: 天川村",
        "of 2015 match nothing",
        "not in the data: 十津川村",
    ]);
    beside("code,deaths,expected\n29424,650,500\n")
        .run(EXPORT)
        .says(&["650 deaths where the data has 130"]);
    for other in ["period\n29424,9,9,2015", "cause\n29424,9,9,肺炎", "sex\n29424,9,9,male"] {
        beside(&format!("code,deaths,expected,{other}\n"))
            .run(EXPORT)
            .refused(&["no row of it matches"]);
    }
    beside("code,deaths\n29424,130\n").run(EXPORT).refused(&["expected"]);
}

#[test]
fn serial_numbers_and_namesakes_join_no_other_place() {
    let folder = Folder::new().with("in.csv", "code,name,deaths,expected\n1,a,10,10\n2,b,10,10\n");
    let folder = folder.with("second.csv", "code,name,deaths,expected\n1,b,10,20\n2,a,10,5\n");
    folder.run(EXPORT).numbers("versus_smr", &[200.0, 50.0]);
    let nagano =
        "code,name,period,deaths,expected\n20304,川上村,2020,9,9\n29424,上牧町,2020,130,130\n";
    assert_eq!(beside(nagano).run(EXPORT).column("versus_smr").trim_end(), "100");
}

#[test]
fn a_total_meets_the_sum_of_the_sexes_either_way_round() {
    let by_sex = "name,sex,deaths,expected\na,male,30,10\na,female,10,10\n";
    let total = "name,deaths,expected\na,40,50\n";
    for (ours, theirs, smr) in [(by_sex, total, 80.0), (total, by_sex, 200.0)] {
        let folder = Folder::new().with("in.csv", ours).with("second.csv", theirs);
        folder.run(&format!("{EXPORT} --sex total")).numbers("versus_smr", &[smr]);
    }
}

#[test]
fn an_export_serves_and_is_held_to_the_same_standard() {
    let (folder, nara) = (Folder::new(), sample("nara-2018-2022.csv"));
    folder.run(&format!("export {nara} -o second.xlsx")).ok();
    let run = folder.run(&format!("export {nara} --versus second.xlsx --extended --standard all"));
    assert_eq!(run.column("versus_smr"), run.column("smr"));
    assert_eq!(run.column("versus_verdict"), run.column("verdict"));
}

#[test]
#[ignore = "needs ../shared"]
fn by_the_census_72_of_242_small_places_no_longer_differ() {
    let [table, census] =
        ["1998-2022", "2018-2022-census"].map(|it| shared(&format!("data/japan-{it}.csv")));
    let options = ["--extended", "--period=2018-2022", "--where=expected<1000", "--where=margin>0"];
    let rows = ebsmr(&[&["export", &table, "--versus", &census], &options[..]].concat()).rows();
    let side = |verdict: &str| verdict.trim_start_matches("possibly-").to_owned();
    let lost = rows.iter().filter(|row| side(&row["verdict"]) != side(&row["versus_verdict"]));
    assert_eq!((rows.len(), lost.count()), (242, 72));
}

#[test]
#[ignore = "needs the reference data in ../shared"]
fn the_headline_says_where_the_census_and_the_register_disagree() {
    let [register, census] = ["japan-1998-2022.csv", "japan-2018-2022-census.csv"]
        .map(|name| format!("{}/../shared/data/{name}", env!("CARGO_MANIFEST_DIR")));
    for (code, disagree) in [("29424", true), ("29446", true), ("29452", true), ("13308", false)] {
        let card = crate::support::ebsmr(&["show", code, &register, "--versus", &census]);
        let headline = card.ok().lines().nth(3).unwrap();
        assert_eq!(headline.contains("the two sources disagree"), disagree, "{headline}");
    }
}
