//! `--by`: areas and prefectures as places.

use crate::support::*;

const TABLE: &str = "code,name,prefecture,area,二次医療圏コード,deaths,expected
29201,a,奈良県,north,2901,30,20\n29202,b,奈良県,north,2901,18,25\n29203,c,奈良県,south,2902,9,12
29204,d,奈良県,south,2902,15,11\n29205,e,奈良県,west,,40,50\n30201,f,和歌山県,north,3001,70,61
30202,g,和歌山県,east,3002,33,40\n";

#[test]
fn an_area_has_the_estimates_of_a_table_that_was_summed_by_hand() {
    let by_hand = "name,prefecture,deaths,expected
north,奈良県,48,45\nsouth,奈良県,24,23\nwest,奈良県,40,50\nnorth,和歌山県,70,61\neast,和歌山県,33,40\n";
    let mut summed = export(TABLE, "--by area --extended").rows();
    let codes = Vec::from_iter(
        summed.iter_mut().map(|row| row.insert("code".into(), String::new()).unwrap()),
    );
    assert_eq!(codes, ["2901", "2902", "", "3001", "3002"]);
    assert_eq!(summed, export(by_hand, "--extended").rows());
    assert_eq!(summed[0]["prior_scope"], "prefecture");
}

#[test]
fn a_prefecture_is_drawn_toward_the_whole() {
    let run = export(TABLE, "--by prefecture");
    run.numbers("deaths", &[112.0, 103.0]).numbers("expected", &[118.0, 101.0]);
    assert_eq!(
        [run.column("prefecture"), run.column("prior_scope")],
        ["奈良県 和歌山県", "all all"]
    );
    export(TABLE, "--by prefecture --where prefecture=奈良").numbers("deaths", &[112.0]);
}

#[test]
fn a_member_without_figures_or_without_an_area_is_left_out_and_told() {
    let table = "name,area,deaths,expected\na,x,30,20\nb,x,7,\nc,x,,9\nd,y,12,10\ne,,5,5\n";
    let run = export(table, "--by area");
    run.numbers("deaths", &[30.0, 12.0]).numbers("expected", &[20.0, 10.0]);
    run.says(&["where they have no figures: b, c", "in no sum: e"]);
    let card = Folder::new().with("in.csv", table).run("show x in.csv --by area");
    assert!(card.ok().contains("Left out for want of figures: b, c."), "{}", card.out);
}

#[test]
fn a_member_that_moves_counts_where_it_is_in_each_period() {
    let table = "name,area,period,deaths,expected
a,x,2020,1,1\nb,x,2020,10,10\nc,y,2020,100,100\na,x,2021,2,2\nb,y,2021,20,20\nc,y,2021,200,200\n";
    let run = export(table, "--by area");
    run.numbers("deaths", &[11.0, 100.0, 2.0, 220.0]);
    assert!(!run.err.contains("left out"), "{}", run.err);
}

/// Under the prior Gamma(α, β), by summing over every count that the two hamlets may have had.
fn posterior_mean(alpha: f64, beta: f64) -> f64 {
    let (mut weights, mut sum) = (0.0, 0.0);
    for (first, second) in (0..5).flat_map(|first| (0..5).map(move |second| (first, second))) {
        let part = |count: i32, expected: f64| {
            expected.powi(count) / f64::from((1..=count).product::<i32>())
        };
        let rising: f64 =
            (0..first + second).map(|at| (alpha + 30.0 + f64::from(at)) / (beta + 27.0)).product();
        let weight = part(first, 0.5) * part(second, 6.5) * rising;
        weights += weight;
        sum += weight * (alpha + f64::from(30 + first + second)) / (beta + 27.0);
    }
    100.0 * sum / weights
}

#[test]
fn a_withheld_sum_keeps_each_member_within_its_own_range() {
    let table =
        "name,area,deaths,expected\na,x,30,20\nb,x,<5,0.5\nc,x,<5,6.5\nd,y,12,20\ne,z,50,31\n";
    let row = &export(table, "--by area --extended").rows()[0];
    assert_eq!([&row["deaths"], &row["deaths_min"], &row["deaths_max"]], ["", "30", "38"]);
    let want = posterior_mean(number(row, "prior_alpha"), number(row, "prior_beta"));
    assert_close(number(row, "ebsmr"), want, 1e-8);
}

#[test]
fn births_are_summed_by_age() {
    let file = sample("fertility-simulated.csv");
    let of = |by| ebsmr(&["export", &file, "--period=2018-2022", by]).rows();
    let (members, area) = (of("--by=municipality"), &of("--by=area")[0]);
    let members = Vec::from_iter(members.iter().filter(|row| row["area"] == area["name"]));
    assert_eq!(
        number(area, "births"),
        members.iter().map(|row| number(row, "births")).sum::<f64>()
    );
    assert!((1.39..1.41).contains(&number(area, "tfr")) && !area["ebtfr"].is_empty());
}

#[test]
fn the_second_table_is_summed_too_where_it_has_every_member() {
    let other = "code,deaths,expected\n29201,30,40\n29202,18,20\n29203,9,10\n";
    let folder = Folder::new().with("in.csv", TABLE).with("other.csv", other);
    let rows = folder.run("export in.csv --by area --extended --versus other.csv").rows();
    assert_eq!([&rows[0]["versus_smr"], &rows[1]["versus_smr"]], ["80", ""]);
}

#[test]
fn a_level_that_the_data_lacks_is_a_usage_error() {
    let run = export("name,deaths,expected\na,1,2\n", "--by area");
    assert_eq!(run.says(&["the data has no areas"]).status, Some(2));
    assert_eq!(export(TABLE, "--by prefecture --standard prefecture").status, Some(2));
}

#[test]
fn an_export_of_sums_beside_its_data_changes_no_number() {
    for by in ["area", "prefecture"] {
        let folder = Folder::new().with("in.csv", TABLE);
        folder.run(&format!("export in.csv --by {by} -o sums.csv")).ok();
        assert_eq!(
            folder.run("export in.csv sums.csv").ok(),
            folder.run("export in.csv").ok(),
            "{by}"
        );
        let marked = folder.run(&format!("report in.csv sums.csv --by {by}"));
        assert!(marked.ok().contains("that the analyst chose"), "{by}: {}", marked.err);
    }
}

#[test]
#[ignore = "needs the reference data in ../shared"]
fn japans_areas_have_their_own_ranking_and_findings() {
    let rows =
        ebsmr(&["export", &shared("data/japan-1998-2022.csv"), "--by=area", "--extended"]).rows();
    let of = |period: &'static str| rows.iter().filter(move |row| row["period"] == period);
    assert_eq!(of("2018-2022").count(), 335);
    let highest = of("2018-2022").max_by(|a, b| number(a, "smr").total_cmp(&number(b, "smr")));
    assert_eq!(highest.unwrap()["name"], "下北地域");
    for name in ["相双", "気仙", "釜石"] {
        assert_eq!(of("2008-2012").find(|row| row["name"] == name).unwrap()["finding"], "spike");
    }
}
