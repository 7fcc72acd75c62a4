//! `tests/cases/boundaries`.

use super::FOLDER;
use crate::support::*;

fn run(arguments: &str) -> Run {
    finish(command(format!("{FOLDER}/boundaries").as_ref()).args(arguments.split_whitespace()), b"")
}

#[test]
fn an_absorbed_towns_polygon_goes_to_its_successor_or_its_gap_is_told() {
    let clusters =
        |files: &str| run(&format!("clusters old-map-deaths.csv --null poisson {files}"));
    let old = clusters("old-map-mergers.csv old-map.geojson");
    assert_eq!(old.quiet().ok(), clusters("old-map-redrawn.geojson").ok());
    assert_eq!(old.rows()[0]["codes"], "29801 29803");
    clusters("old-map.geojson").says(&["match no row: 1 (29802)", "list of mergers"]);
}

#[test]
fn the_index_pairs_shapes_with_their_records() {
    let reordered = run("clusters four.csv reordered.shp --null poisson");
    assert_eq!(reordered.quiet().ok(), run("clusters four.csv plain.shp --null poisson").ok());
    assert_eq!(reordered.rows()[0]["codes"], "01202 01203");
}

#[test]
fn every_row_finds_its_boundary() {
    for files in [
        "four-names.csv n03.geojson",
        "four.csv mac-rezipped.zip",
        "prefectures.csv prefectures.geojson",
    ] {
        // A row without a boundary would be told, and no boundaries at all refused.
        run(&format!("clusters {files}")).quiet().ok();
    }
}

#[test]
fn files_in_different_coordinates_are_told_and_give_no_clusters() {
    let account = run("check four.csv metres.shp degrees.shp");
    assert!(account.ok().contains("degrees.shp and metres.shp are in different coordinates"));
    let clusters = run("clusters four.csv metres.shp degrees.shp");
    assert!(clusters.says(&["different coordinates"]).out.is_empty());
}
