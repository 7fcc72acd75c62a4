//! Filters, marks side by side, and what the screen must not leave out.

use super::Explorer;
use crate::input::Source;

fn listed(explorer: &Explorer) -> Vec<&str> {
    explorer.state.listing.units().map(|unit| explorer.state.data().unit(unit).label()).collect()
}

#[test]
fn the_menu_filters_the_list_the_ranking_and_the_charts() {
    let mut explorer = Explorer::demo();
    let before = explorer.state.estimates().of(0).unwrap().smooth_value();
    assert_eq!(listed(explorer.keys("f1f5")), ["霧乃里村", "琴ヶ瀬村"]);
    assert_eq!(explorer.selected(), "霧乃里村");
    assert_eq!(explorer.state.estimates().of(0).unwrap().smooth_value(), before);
    explorer
        .shows(&["filter: 西架県 finding=", "2 of 60", "(1/10)"])
        .keys("2")
        .shows(&["2 of 60 · sorted", "filter:"]);
    assert_eq!(explorer.keys("3").screen().matches('•').count(), 0);
    // A second press undoes a choice, and 0 all of them.
    assert_eq!(listed(explorer.keys("f5")).len(), 30);
    assert_eq!(listed(explorer.keys("mf9")), ["霧乃里村"]);
    assert!(listed(explorer.keys("f0")).len() == 60 && !explorer.screen().contains("filter:"));
}

#[test]
fn a_typed_condition_that_is_wrong_stays_open_with_the_right_words() {
    let mut explorer = Explorer::demo();
    explorer.keys("fverdict=hig\r").shows(&["cannot be \"hig\"", "possibly-high"]);
    assert!(
        listed(explorer.keys("h\r")).contains(&"霧乃里村")
            && !listed(&explorer).contains(&"琴ヶ瀬村")
    );
}

#[test]
fn two_marks_stand_side_by_side_with_the_ratio_of_their_smrs() {
    let mut explorer =
        Explorer::table("name,deaths,expected\nupper,195,201\nlower,131,174.7\nthird,50,50\n");
    // R's poisson.test gives 1.294, from 1.032 to 1.627.
    explorer.keys("mjaask why\rv").shows(&[
        "A upper",
        "B lower",
        "1.29 (exact",
        "1.03 –",
        "1.63)",
        "only roughly",
        "B ask why",
    ]);
    assert!(!explorer.keys("jm").shows(&["C third"]).screen().contains("exact"));
    explorer.keys("g3").shows(&["* lower", "*┄third"]);
    // A note is not lost to a slip of the finger.
    assert_eq!(explorer.keys("jm").shows(&["has a note"]).keys("m").state.marks.len(), 3);
    assert_eq!(explorer.keys("my").state.marks.len(), 2);
}

#[test]
fn w_writes_a_report_by_its_name_and_refuses_what_it_cannot_honour() {
    let folder = tempfile::tempdir().unwrap();
    let mut explorer = Explorer::demo();
    explorer.size = (200, 24);
    for name in ["a.png", "a.PDF", "a.md"] {
        explorer
            .keys(&format!("w{}\r", folder.path().join(name).display()))
            .shows(&["Cannot write ."]);
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    let path = folder.path().join("a.html");
    explorer.keys(&format!("naon the coast\rw{}\r", path.display())).shows(&["Wrote the report"]);
    assert!(std::fs::read_to_string(path).unwrap().contains("on the coast"));
}

#[test]
fn the_slice_an_unusual_method_and_the_view_are_always_on_screen() {
    let mut explorer = Explorer::sample("nara-2018-2022");
    explorer.state.origin.warnings = vec!["a warning".to_owned()];
    explorer.keys("pbm").shows(&["3 Funnel", "7 Map", "* 1", "! 1"]);
    for width in [64, 80, 120] {
        explorer.size = (width, 24);
        explorer.shows(&[
            "2018-2022",
            "both sexes",
            "全死因",
            "prior: prefecture",
            "standard: prefecture",
            "[1 Detail]",
        ]);
    }
}

#[test]
fn periods_are_a_signed_strip_that_sorts_by_either_sign() {
    let series = [
        ("steady", [100, 100, 100]),
        ("flip", [50, 50, 160]),
        ("down", [60, 60, 60]),
        ("up", [150, 150, 150]),
    ];
    let row = |(name, deaths): (&str, [u32; 3])| {
        (0..3).map(|at| format!("{name},200{at},{},100\n", deaths[at])).collect::<String>()
    };
    let mut explorer =
        Explorer::table(&format!("name,period,deaths,expected\n{}", series.map(row).concat()));
    assert_eq!(
        explorer.keys("2oog").shows(&["periods high", "▽▽▲", "▲▲▲", "···"]).selected(),
        "up"
    );
    assert_eq!(explorer.keys("og").shows(&["periods low"]).selected(), "down");
}

#[test]
fn the_other_causes_account_for_the_rest_of_the_excess() {
    let table =
        "name,cause,deaths,expected\na,全死因,100,55\na,x,40,20\na,y,19,10\na,z,7,\nb,全死因,9,9\n";
    let mut explorer = Explorer::table(table);
    explorer
        .keys("4")
        .shows(&["Other causes 41 164.0 ▲16.0", "○ z 7", "deaths only"])
        .keys("c")
        .shows(&["z deaths only"]);
}

#[test]
fn every_view_of_a_large_table_draws_at_once_and_fills_in() {
    let row = |at: usize| {
        format!(
            "u{},a{},{},c{},{},50\n",
            at % 400,
            at % 40,
            2000 + at / 400 % 2,
            at / 800,
            35 + at * 7 % 31
        )
    };
    let table = format!(
        "name,area,period,cause,deaths,expected\n{}",
        (0..1600).map(row).collect::<String>()
    );
    let (mut non_blocking, mut blocking) = (
        Explorer::non_blocking(&table),
        Explorer::new(vec![Source::from_bytes("table.csv", table.clone())]),
    );
    assert!(non_blocking.keys("eeee").state.row().unwrap().smooth().is_none());
    blocking.keys("eeee");
    for keys in ["1", "2", "v", "3", "4", "5", "v", "6", "v", "v", "f5", "f0eeee2v[", "1s]"] {
        assert_eq!(
            non_blocking.keys(keys).finish_work().screen(),
            blocking.keys(keys).screen(),
            "{keys}"
        );
    }
}

/// The places are those that sample-data/generate.rs plants.
#[test]
fn the_demo_has_a_spike_and_a_cluster_of_villages_that_are_no_spikes() {
    let mut explorer = Explorer::demo();
    explorer.keys("/E03\r\x1b[[").shows(&["★ a spike", "check the source"]);
    explorer.size = (160, 48);
    explorer.keys("]]c8\r/E14\r\x1b").shows(&["胃がん", "cluster"]);
    assert_eq!(listed(explorer.keys("f1ffinding=spike,above\r")), [""; 0]);
}

#[test]
fn an_overconfident_ebsmr_gets_its_sign() {
    // Two ratios that agree by luck give a prior that is far too tight.
    let mut explorer = Explorer::sample("edge-cases");
    explorer.size = (160, 48);
    explorer.keys("/E1\r\x1b").shows(&["† The EBSMR's interval is too narrow"]);
    assert!(!explorer.keys("eeee").shows(&["hierarchical", "HBSMR"]).screen().contains("EBSMR"));
}

#[test]
fn a_cancelled_note_comes_back_on_its_own_row() {
    let mut explorer = Explorer::demo();
    explorer.keys("aask the town\x1b").shows(&["a brings back"]);
    assert!(explorer.state.marks.is_empty());
    assert!(!explorer.keys("ja").screen().contains("ask the town"));
    explorer.keys("\x1bka hall\r").shows(&["Note: ask the town hall"]);
}

#[test]
fn a_long_note_is_kept_and_the_limit_is_told() {
    let mut explorer = Explorer::demo();
    let length = |explorer: &Explorer| {
        let row = (explorer.state.slice, explorer.state.selected);
        explorer.state.marks.note(row).unwrap().chars().count()
    };
    explorer.keys("a").keys(&"村".repeat(400)).keys("\r").shows(&["EBSMR"]);
    assert_eq!(length(&explorer), 400);
    explorer.keys("a").state.paste(&"町".repeat(30_000));
    explorer.shows(&["no more than 20,000"]).keys("x").shows(&["no more than 20,000"]).keys("\r");
    assert_eq!(length(explorer.shows(&["EBSMR"])), 20_000);
}
