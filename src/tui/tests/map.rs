//! The map and its clusters.

use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::style::Color;

use super::Explorer;
use crate::analysis::Analysis;
use crate::analysis::clusters::Region;
use crate::charts::map::{self, Fill, Legend, Map, Scheme};
use crate::input::Source;
use crate::testing::file;
use crate::tui::Colours;
use crate::tui::draw::screen::Screen;

/// Invented towns T00 to T35 in a grid of six by six: two prefectures of two areas each.
/// `deaths` gives those of a town in each of two periods, against 1,000 expected.
fn grid(deaths: impl Fn(usize, usize) -> u32) -> Vec<Source> {
    let mut table = String::from("code,name,prefecture,area,period,deaths,expected\n");
    let mut features = Vec::new();
    for town in 0..36 {
        let (x, y) = (town % 6, town / 6);
        let place =
            format!("T{town:02},Town{town},{},{}", ["South", "North"][y / 3], ["W", "E"][x / 3]);
        table.extend((0..2).map(|at| format!("{place},202{at},{},1000\n", deaths(town, at))));
        let ring = [(0, 0), (0, 1), (1, 1), (1, 0), (0, 0)].map(|(right, up)| [x + right, y + up]);
        features.push(serde_json::json!({
            "properties": {"code": format!("T{town:02}")},
            "geometry": {"type": "Polygon", "coordinates": [ring]},
        }));
    }
    let boundaries = serde_json::json!({"type": "FeatureCollection", "features": features});
    vec![Source::from_bytes("grid.csv", table), Source::from_bytes("b", boundaries.to_string())]
}

/// Towns 7, 8 and 9 are high together.
fn planted() -> Vec<Source> {
    grid(|town, _| if (7..10).contains(&town) { 1130 } else { 970 + 20 * (town as u32 % 4) })
}

fn values(explorer: &Explorer, scheme: Scheme) -> Map {
    map::values(&explorer.state.scene(), Region::Whole, scheme)
}

fn breaks(map: &Map) -> Vec<Vec<f64>> {
    let of = |legend: &Legend| {
        if let Legend::Scale(_, breaks) = legend { breaks.clone() } else { vec![] }
    };
    map.panels.iter().map(|panel| of(&panel.legend)).collect()
}

/// The screen right of the list, and above the footer.
fn picture(explorer: &Explorer) -> String {
    let screen = explorer.screen();
    screen
        .lines()
        .filter_map(|line| Some(format!("{}\n", line.split_once(['│', '|'])?.1)))
        .collect()
}

#[test]
fn every_variant_on_the_demo() {
    let mut explorer = Explorer::demo();
    explorer.keys("/fuemihara\r\x1b7");
    for name in ["centred", "findings", "clusters", "hirako", "nara"] {
        insta::assert_snapshot!(name, explorer.screen());
        explorer.keys("v");
    }
    insta::assert_snapshot!(
        "cluster_of_villages",
        Explorer::demo().keys("c8\r/E14\r\x1b7vv").screen()
    );
    explorer.theme.ascii = true;
    insta::assert_snapshot!("area_in_ascii", explorer.keys("+").screen());
}

#[test]
fn a_high_town_among_higher_ones_is_never_painted_low() {
    let mut explorer = Explorer::new(grid(|town, period| 1080 + (10 * town * (period + 1)) as u32));
    for _ in 0..2 {
        let centred = values(&explorer, Scheme::Centred);
        assert_eq!(breaks(&centred), [[85.0, 95.0, 105.0, 115.0]; 2]);
        assert_eq!(centred.panels[0].fills[0], Fill::Class(3));
        assert_eq!(values(&explorer, Scheme::Hirako).panels[0].fills[0], Fill::Shade(0));
        explorer.keys("[");
    }
    explorer.theme.colours = Colours::Full;
    let mut terminal = Terminal::new(TestBackend::new(80, 24)).unwrap();
    explorer.keys("7");
    let frame = terminal.draw(|frame| Screen::new(explorer.theme).draw(&explorer.state, frame));
    let cells = &frame.unwrap().buffer.content;
    let pointer = cells.iter().find(|cell| cell.symbol() == "◉").unwrap();
    assert_eq!(pointer.bg, Color::Indexed(215));
}

#[test]
fn a_rare_cause_gets_no_break_below_zero() {
    // One town at 360 and the rest at 0: the mean is 10 and the SD 60.
    let explorer = Explorer::new(grid(|town, _| if town == 5 { 3600 } else { 0 }));
    let hirako = values(&explorer, Scheme::Hirako);
    assert_eq!(
        breaks(&hirako)[0].iter().map(|limit| limit.round()).collect::<Vec<_>>(),
        [40.0, 100.0]
    );
    assert_eq!(hirako.panels[0].fills[4..6], [Fill::Shade(2), Fill::Shade(4)]);
}

#[test]
fn the_zoom_steps_between_area_prefecture_and_all() {
    let mut explorer = Explorer::new(planted());
    explorer.keys("7").shows(&["South · colours centred on 100"]);
    explorer.keys("+").shows(&["South W ·"]).keys("+").shows(&["no further"]);
    explorer.keys("/T35\r\x1b").shows(&["North E ·"]);
    explorer.keys("--").shows(&["All ·"]).keys("-").shows(&["shows everything"]);
}

#[test]
fn borders_part_equal_neighbours_and_no_sign_of_the_list_is_a_fill() {
    let mut explorer = Explorer::new(grid(|town, _| [500, 1000, 1500][town / 6 % 3]));
    explorer.size = (160, 48);
    let blocks = picture(explorer.keys("7"));
    assert!(blocks.contains("▒ ▒") && blocks.contains("█ █") && blocks.contains("┓"), "{blocks}");
    explorer.theme.ascii = true;
    let letters = picture(&explorer);
    let body: String = letters.lines().skip(1).filter(|line| !line.contains("SMR")).collect();
    assert!(body.contains("o o") && !body.contains(['+', '-', '*', 'H', 'L']), "{letters}");
}

#[test]
fn marks_are_named_and_a_filter_greys_the_rest_without_changing_a_colour() {
    let mut explorer = Explorer::new(planted());
    assert!(picture(explorer.keys("/T08\r\x1bm/T00\r\x1b7")).contains("*Town8"));
    let whole = values(&explorer, Scheme::Hirako);
    explorer.keys("fdeaths>1100\r").shows(&["filtered out"]);
    let filtered = values(&explorer, Scheme::Hirako);
    assert_eq!(breaks(&filtered), breaks(&whole));
    for (town, &fill) in filtered.panels[1].fills.iter().enumerate() {
        let want = if (7..10).contains(&town) { whole.panels[1].fills[town] } else { Fill::Hidden };
        assert_eq!(fill, want);
    }
}

#[test]
fn findings_are_starred_and_listed() {
    let mut explorer =
        Explorer::new(grid(|town, _| if town == 8 { 1600 } else { 990 + town as u32 }));
    assert_eq!(picture(explorer.keys("7v")).matches('★').count(), 2);
    explorer.shows(&["★ Town8 above"]).keys("/T35\r\x1b").shows(&["No findings here"]);
}

#[test]
fn the_scan_runs_behind_the_screen_and_can_be_abandoned() {
    let mut explorer = Explorer::waiting_so(planted(), Analysis::non_blocking);
    let cluster = |explorer: &Explorer| {
        let state = &explorer.state;
        let (region, cluster) =
            state.analysis.known_cluster(state.slice, state.method, state.place())?;
        Some(map::membership(state.data(), region, &cluster))
    };
    explorer.keys("/T08\r\x1b7vv").shows(&["Scanning for clusters: 0%"]);
    explorer.keys("\x1b").shows(&["centred on 100"]);
    explorer.keys("vv").finish_work().shows(&["↑1 SMR 113.0", "Town7 Town8 Town9", "SMR, 102.0."]);
    assert!(picture(&explorer).contains('╔'));
    assert!(
        cluster(&explorer)
            .unwrap()
            .starts_with("↑1 In a high cluster of 3 within South: SMR 113.0")
    );
    explorer
        .keys("/T35\r\x1b")
        .finish_work()
        .shows(&["North · clusters", "No significant cluster"]);
    assert_eq!(cluster(&explorer), None);
}

#[test]
fn a_remote_island_does_not_squash_the_mainland() {
    let mut explorer = Explorer::demo();
    let map = explorer.keys("G7").shows(&["Islands ◉"]).screen();
    assert!(map.lines().filter(|line| line.contains("▒▒▒")).count() > 10, "{map}");
}

#[test]
fn every_variant_draws_at_any_size() {
    let mut explorer = Explorer::new(planted());
    explorer.keys("m/T08\r\x1bm7");
    for (size, key) in [(40, 12), (41, 60), (72, 12), (200, 13)]
        .into_iter()
        .flat_map(|size| "vvvvv-vvvvv+".chars().map(move |key| (size, key)))
    {
        explorer.size = size;
        explorer.keys(&key.to_string()).shows(&["◉ Town8"]);
    }
}

#[test]
#[ignore = "needs the reference data in ../shared"]
fn japan_has_its_islands_apart_and_misawa_on_the_high_side() {
    let files = ["japan-1998-2022.csv", "lookup/N03-21_210101.topo.json"];
    let mut explorer =
        Explorer::new(files.map(|name| file(&format!("../shared/data/{name}"))).into());
    explorer
        .keys("/ogasawara\r7")
        .shows(&["東京都", "Islands"])
        .keys("-")
        .shows(&["8 without a boundary"]);
    explorer.keys("/02207\r").shows(&["三沢市 SMR 108.3"]);
    let map = values(&explorer, Scheme::Centred);
    let misawa = map.ground.units.iter().position(|&unit| unit == explorer.state.selected).unwrap();
    assert!(map.panels.iter().all(|panel| panel.fills[misawa] == Fill::Class(3)));
}

#[test]
#[ignore = "needs the reference data in ../shared"]
fn north_carolina_is_framed_whole_and_in_proportion() {
    let rows = String::from_iter((37001..37200).step_by(2).map(|fips| format!("{fips},50,50\n")));
    let table = Source::from_bytes("nc.csv", format!("code,deaths,expected\n{rows}"));
    let options = crate::input::Options {
        columns: vec![(crate::input::Role::Code, "FIPS".into())],
        ..Default::default()
    };
    let sources = vec![table, file("../shared/data/other/sids2.shp")];
    let data = crate::input::load(sources, &options).dataset.unwrap();
    let frame = map::Frame::around(&data, &Vec::from_iter(0..100)).unwrap();
    // The state spans 84.32°W to 75.46°W, and 33.88°N to 36.59°N.
    let aspect = 8.86 * 35.24_f64.to_radians().cos() / 2.71;
    assert!(frame.remote.is_empty() && (frame.size()[0] / frame.size()[1] - aspect).abs() < 0.02);
}
