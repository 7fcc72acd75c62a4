//! Snapshots of every view. The captures in the manual are these snapshots.

use insta::assert_snapshot;

use super::Explorer;
use crate::text::lang::{IN_TEST, Lang};

/// Each view's key and the names of its variants.
const VIEWS: [(&str, &[&str]); 7] = [
    ("1", &["detail"]),
    ("2", &["outliers", "outliers_every_cause"]),
    ("3", &["funnel", "shrinkage_ratio", "shrinkage_difference", "precision"]),
    ("4", &["causes_major", "causes_minor"]),
    ("5", &["trend", "box_plots"]),
    ("6", &["methods", "moment_against_mle", "prior_variance", "cross_validation"]),
    ("8", &["grid", "grid_periods"]),
];

fn village() -> Explorer {
    let mut explorer = Explorer::demo();
    explorer.keys("/fuemihara\r\x1b");
    explorer
}

#[test]
fn every_view_and_variant_at_80_by_24() {
    let mut explorer = village();
    for (key, names) in VIEWS {
        explorer.keys(key);
        for name in names {
            assert_snapshot!(*name, explorer.screen());
            explorer.keys("v");
        }
    }
}

#[test]
fn a_large_terminal_gains_densities_neighbours_and_periods() {
    let mut explorer = village();
    explorer.size = (160, 48);
    assert_snapshot!("detail_large", explorer.screen());
}

#[test]
fn other_screens() {
    assert_snapshot!("help", village().keys("?").screen());
    assert_snapshot!("search", Explorer::demo().keys("/kiri").screen());
    assert_snapshot!("folded", village().keys("z").screen());
    assert_snapshot!("fertility", Explorer::sample("fertility-simulated").screen());
    assert_snapshot!("tight_prior", Explorer::sample("edge-cases").keys("/E1\r\x1b").screen());
    assert_snapshot!("hunt_causes", Explorer::demo().keys("/suzugase\r\x1bc7\r4").screen());
    assert_snapshot!("hunt_filter", Explorer::demo().keys("f7f").screen());
    assert_snapshot!("hunt_finding", Explorer::demo().keys("n").screen());
    assert_snapshot!("hunt_marked", Explorer::demo().keys("nmnnasince 2013: why?\rv").screen());
    IN_TEST.set(Some(Lang::Ja));
    let mut japanese = village();
    japanese.state.origin.title = crate::text::catalogue::cli::demo_title();
    assert_snapshot!("japanese", japanese.screen());
}

#[test]
fn in_ascii_only_japanese_is_not_ascii() {
    for mut explorer in [village(), Explorer::sample("fertility-simulated")] {
        explorer.theme.ascii = true;
        for (size, key) in [(80, 24), (160, 48)]
            .into_iter()
            .flat_map(|size| "12v3vvv4v5v6vv7vvv8v?".chars().map(move |key| (size, key)))
        {
            explorer.size = size;
            let screen = explorer.keys(&key.to_string()).screen();
            assert!(
                screen.chars().all(|c| c.is_ascii() || ('ぁ'..='\u{9fff}').contains(&c)),
                "{screen}"
            );
            assert!(key == '?' || !screen.contains("??"), "a glyph has no stand-in:\n{screen}");
        }
    }
}

#[test]
fn the_manual_shows_true_captures() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    let read = |path: std::path::PathBuf| std::fs::read_to_string(path).unwrap();
    let snapshots: String = std::fs::read_dir(root.join("src/tui/tests/snapshots"))
        .unwrap()
        .map(|entry| read(entry.unwrap().path()))
        .collect();
    for page in ["README.md", "docs/hunt.md", "docs/quickstart-ja.md"] {
        let text = read(root.join(page));
        let captures: Vec<&str> =
            text.split("```text\n").skip(1).filter_map(|rest| rest.split("```").next()).collect();
        assert!(!captures.is_empty(), "{page}");
        captures.iter().for_each(|capture| {
            assert!(snapshots.contains(capture.trim()), "{page} is out of date:\n{capture}")
        });
    }
}
