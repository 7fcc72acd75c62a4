//! View 8.

use super::Explorer;

#[test]
fn a_cell_has_its_estimate_and_sign_and_a_withheld_one_is_marked() {
    let table = "name,area,cause,deaths,expected
a,x,one,150,100\nb,x,one,100,100\nc,x,one,50,100\na,x,two,<5,3\nb,x,two,20,10\nc,x,two,6,12\n";
    // By moments the prior of the first cause is Gamma(6, 6): 156/106, 106/106 and 56/106.
    let mut explorer = Explorer::table(table);
    explorer.keys("8").shows(&["one two", "> a 147++ *", "b 100 ", "c 53--"]);
    explorer.keys("l").shows(&["a Deaths <5 Exp. 3 SMR 0–134"]);
    explorer.keys("j\r").shows(&["[1 Detail]", "two", "Deaths 20 Expected 10"]);
}

#[test]
fn it_scrolls_both_ways_with_its_names_held() {
    let mut explorer = Explorer::demo();
    explorer.keys("8").shows(&["columns 1-9 of 11", "全死因", "星見野村"]);
    explorer.keys("llllllllllllG").shows(&["columns 3-11 of 11"]);
    let last = explorer.selected().to_owned();
    explorer.shows(&[&format!("> {last}"), "自殺"]).keys("v").shows(&[
        "by period",
        "1993",
        "-2022",
    ]);
    explorer.keys("h").shows(&["‹ 2013-2017 ›"]);
}

#[test]
fn a_wide_screen_has_the_sexes_side_by_side() {
    let mut explorer = Explorer::demo();
    explorer.size = (160, 48);
    explorer.keys("8").shows(&["M+F M F M+F M F"]).keys("ll").shows(&["female 全死因"]);
    explorer.keys("l").shows(&["both sexes 悪性新生物"]);
}

#[test]
fn with_one_cause_the_periods_go_across() {
    let table = "name,period,deaths,expected\na,2020,5,4\nb,2020,9,7\na,2021,3,4\nb,2021,8,7\n";
    Explorer::table(table).keys("8").shows(&["EBSMR by period", "2020 2021"]);
}

#[test]
fn w_writes_the_grid_or_the_chart_on_screen() {
    let folder = tempfile::tempdir().unwrap();
    let mut explorer = Explorer::demo();
    let mut written = |keys: &str, name: &str| {
        let path = folder.path().join(name);
        explorer.keys(&format!("{keys}w{}\r", path.display()));
        std::fs::read_to_string(path).map_err(|_| explorer.screen())
    };
    assert!(written("8", "grid.csv").unwrap().contains("female,2018-2022,Area,,北浦,"));
    assert!(written("", "none.svg").unwrap_err().contains("No chart here"));
    let map = written("7", "map.svg").unwrap();
    assert!(map.contains("Empirical Bayes SMR by place") && map.contains("霧乃里村"));
    let charts = [
        ("v", "stand out"),
        ("v", "Clusters"),
        ("3", "against size"),
        ("4", "Causes of death in"),
        ("5", "across the periods"),
        ("6v", "maximum likelihood"),
        ("1mjmv", "chosen places"),
    ];
    for (at, (keys, title)) in charts.into_iter().enumerate() {
        assert!(written(keys, &format!("{at}.SVG")).unwrap().contains(title), "{title}");
    }
}
