//! What the keys do.

use super::{Effect, Explorer};

const NAMESAKES: &str = "code,name,kana,area,deaths,expected
05303,小坂町,こさかまち,大館,9,9
20304,川上村,かわかみむら,佐久,9,8
21362,関ケ原町,せきがはらちょう,西濃,9,7
27102,大阪市都島区,おおさかしみやこじまく,大阪市,9,6
29449,十津川村,とつかわむら,南和,9,5
29447,野迫川村,のせがわむら,南和,41,49.7
29452,川上村,かわかみむら,南和,9,4
";

#[test]
fn every_way_of_typing_a_name_finds_it_first() {
    let mut explorer = Explorer::table(NAMESAKES);
    for (query, code) in [
        ("nosegawa", "29447"),
        ("ノセガワ", "29447"),
        ("ﾉｾｶﾞﾜ", "29447"),
        ("野迫", "29447"),
        ("29447", "29447"),
        ("nsgw", "29447"),
        ("NOSE", "29447"),
        ("osaka", "27102"),
        ("関ヶ原", "21362"),
        ("奈良 川上", "29452"),
        ("nara kawakami", "29452"),
        ("長野　川上", "20304"),
        ("totukawa", "29449"),
    ] {
        explorer.keys(&format!("g/{query}\r\x1b"));
        assert_eq!(explorer.state.data().unit(explorer.state.selected).code, code, "{query}");
    }
}

#[test]
fn enter_keeps_the_filter_and_esc_keeps_the_selection() {
    let mut explorer = Explorer::table(NAMESAKES);
    assert_eq!(explorer.keys("/kawakami\r").state.listing.units().count(), 2);
    assert_eq!(explorer.keys("j\x1b").state.listing.units().count(), 7);
    explorer.shows(&["29452"]).keys("/zzz").shows(&["No match"]).keys("\x1b").shows(&["29452"]);
}

#[test]
fn the_selection_survives_every_change_of_slice_method_sort_and_view() {
    let mut explorer = Explorer::demo();
    explorer.keys("/fuemihara\r\x1b");
    for keys in [
        "[", "s", "c5\r", "e", "p", "b", "o", "O", "z", "2", "<", "o", "v", "]", "3", "4", "5",
        "6", "7", "1",
    ] {
        assert_eq!(explorer.keys(keys).selected(), "笛見原村", "{keys}");
    }
}

#[test]
fn a_unit_without_a_row_stays_selected_and_leaves_a_gap() {
    let mut explorer = Explorer::table(
        "name,period,deaths,expected\na,2001,5,9\na,2003,9,5\nb,2001,4,4\nb,2002,4,5\nb,2003,4,6\n",
    );
    explorer
        .shows(&["SMR ▂▂▂▂▂ ▇▇▇▇▇ 55.6 → 180.0"])
        .keys("[")
        .shows(&["> a no data", "has no row"]);
}

#[test]
fn folding_makes_an_area_one_stop() {
    let mut explorer = Explorer::demo();
    assert_eq!(explorer.keys("hj").selected(), "絹見野町");
    assert_eq!(explorer.keys("klj").selected(), "霧ヶ瀬村");
    assert_eq!(explorer.keys("}").selected(), "絹見野町");
    assert_eq!(explorer.keys("z").state.listing.entries.len(), 6);
}

#[test]
fn n_visits_the_findings_and_else_the_possible_ones() {
    let mut explorer = Explorer::demo();
    let visits: Vec<String> = (0..5).map(|_| explorer.keys("n").selected().to_owned()).collect();
    assert_eq!(visits, ["霧乃里村", "琴ヶ瀬村", "凪乃沢町", "鏡見原村", "霧乃里村"]);
    assert_eq!(explorer.keys("N").shows(&["★++"]).selected(), "鏡見原村");
    let mut explorer = Explorer::sample("edge-cases");
    assert_eq!(explorer.keys("n").shows(&["a possible one"]).selected(), "small and high");
    assert_eq!(explorer.keys("n").selected(), "small and high");
}

#[test]
fn n_waits_for_the_model_unless_another_key_comes_first() {
    let rows: String = (0..500)
        .map(|at| format!("u{at},{},100\n", if at == 300 { 250 } else { 90 + at % 20 }))
        .collect();
    for (keys, selected) in [("n", "u300"), ("nj", "u1")] {
        let mut explorer = Explorer::non_blocking(&format!("name,deaths,expected\n{rows}"));
        assert!(explorer.keys(keys).state.model.is_none());
        assert_eq!(explorer.finish_work().selected(), selected);
    }
}

/// The units are those that sample-data/generate.rs plants.
#[test]
fn planted_outliers_lead_the_ranking_and_false_alarms_are_chance() {
    let mut explorer = Explorer::demo();
    explorer.keys("2");
    let ranking = &explorer.state.outliers;
    let code = |rank| explorer.state.data().unit(ranking.candidates.row(rank).1.unit).code.as_str();
    assert_eq!(
        ranking.rows[..4].iter().map(|&rank| code(rank)).collect::<Vec<_>>(),
        ["W09", "W17", "E05", "E23"]
    );
    explorer.keys("v").shows(&["鈴ヶ瀬村 M+F 自殺"]).keys("1");
    for code in ["W28", "E04", "W25"] {
        explorer.keys(&format!("/{code}\r")).shows(&[code, "Chance: too few deaths"]);
    }
}

#[test]
fn the_ranking_sorts_by_every_column_and_heeds_the_ceiling() {
    let mut explorer = Explorer::sample("edge-cases");
    explorer.keys("2");
    for name in [
        "Finding",
        "periods high",
        "periods low",
        "Verdict",
        "Municipality",
        "Pref.",
        "Deaths",
        "Expected",
        "SMR",
    ] {
        explorer.keys("o").shows(&[&format!("sorted by {name}")]);
    }
    assert_eq!(explorer.keys("g").selected(), "small and high");
    explorer
        .keys("<")
        .shows(&["10 of 18", "Expected ≤ 20"])
        .keys("<<")
        .shows(&["7 of 18", "Expected ≤ 5"]);
}

#[test]
fn the_sweep_adjusts_for_every_comparison_and_leaves_the_keys_free() {
    let mut explorer = Explorer::demo();
    explorer.state.analysis = explorer.state.analysis.non_blocking();
    explorer.keys("2v").shows(&["Computing"]).keys("j").finish_work().shows(&["5,940 tests"]);
    let ranking = &explorer.state.outliers;
    // Three tests for each of 60 units, 11 causes and 3 sexes.
    let p = ranking.candidates.sharpest(ranking.rows[0]).unwrap();
    assert_eq!(ranking.candidates.adjusted(ranking.rows[0]), Some(p * 5940.0));
}

#[test]
fn writing_asks_before_it_replaces_and_quitting_before_it_drops_marks() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("list.csv");
    let write = format!("w{}\r", path.display());
    let lines = || std::fs::read_to_string(&path).unwrap().lines().count();
    let mut explorer = Explorer::demo();
    explorer.keys(&write).shows(&["Wrote 60 rows"]).keys("mjmq").shows(&["Unwritten marks: 2"]);
    assert_eq!((explorer.keys("n").effect.take(), lines()), (None, 61));
    explorer.keys(&write).shows(&["Replace it?"]).keys("n");
    assert_eq!(lines(), 61);
    explorer
        .keys(&format!("w{}/no/such.csv\r", folder.path().display()))
        .shows(&["cannot write"])
        .keys("q")
        .shows(&["Unwritten"])
        .keys("n");
    explorer.keys(&write).keys("y");
    assert_eq!((explorer.keys("q").effect.take(), lines()), (Some(Effect::Quit), 3));
    explorer.state.origin.protected = vec![path.clone()];
    explorer.size = (200, 24);
    explorer.keys(&write).shows(&["is an input"]);
}

#[test]
fn a_view_without_its_data_says_what_would_give_it() {
    let mut explorer = Explorer::table("code,deaths,expected\n29201,5,4\n");
    explorer
        .shows(&["By prefecture"])
        .keys("4")
        .shows(&["`cause` column"])
        .keys("5")
        .shows(&["`period` column"])
        .keys("7")
        .shows(&["GeoJSON"]);
}
