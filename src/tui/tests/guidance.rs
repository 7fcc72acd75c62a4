//! What keeps a newcomer from being misled.

use crossterm::event::KeyCode;

use super::Explorer;
use crate::tui::model::command::Key;

#[test]
fn the_first_screen_says_what_to_try() {
    let mut explorer = Explorer::demo();
    explorer.state.is_new = true;
    explorer.shows(&["Try / to find a place, n for the next that stands out. ? help q quit"]);
    explorer.keys("j").shows(&["/ search"]);
}

#[test]
fn the_help_opens_on_the_terms_of_the_view() {
    let mut explorer = Explorer::demo();
    explorer.keys("?").shows(&["standard whose rates", "† the EBSMR is too sure", "Gamma(α, β)"]);
    explorer.press(Key::Named(KeyCode::Tab));
    explorer.shows(&["search as you type"]).keys("\x1b2?").shows(&["the model's p it tests"]);
    explorer.keys("\x1b7?").shows(&["↑ ↓ cluster adjoining places"]);
}

#[test]
fn a_filter_that_leaves_nothing_shows_no_card_and_says_how_to_clear_it() {
    let mut explorer = Explorer::demo();
    explorer.keys("fsmr>9999\r").shows(&[
        "f 0 clears it",
        "2 Outliers",
        "7 Map",
        "filter: smr>9999",
    ]);
    assert!(!explorer.screen().contains("Gamma") && explorer.keys("m").state.marks.is_empty());
    explorer.keys("f0").shows(&["Gamma"]).keys("/zzzz").shows(&["Esc clears the search"]);
}

#[test]
fn the_sorts_of_view_2_are_a_menu_that_other_keys_pass_through() {
    let mut explorer = Explorer::demo();
    assert!(!explorer.keys("2").screen().contains("p peers"));
    explorer.keys("o").shows(&["sorted by Finding", "T Excess", "I>Finding"]);
    explorer.keys("hh").shows(&["sorted by p peers"]).keys("T").shows(&["sorted by Excess"]);
    assert!(!explorer.screen().contains("T Excess"));
    explorer.keys("o3").shows(&["[3 Funnel]"]);
}

#[test]
fn hirakos_check_needs_enough_rows() {
    let mut explorer = Explorer::demo();
    explorer.keys("2").shows(&["Top and bottom"]);
    assert!(!explorer.keys("fcode=W01,W28\r").screen().contains("Top and bottom"));
}

#[test]
fn full_width_keys_act_outside_a_prompt_and_are_text_within_one() {
    let mut explorer = Explorer::demo();
    explorer.keys("２").shows(&["[2 Outliers]"]).keys("「").shows(&["2013-2017"]);
    explorer.keys("ｆ７").shows(&["filter: *村"]).keys("１ａ２番\r").shows(&["Note: ２番"]);
}

#[test]
fn a_scan_without_expected_deaths_says_so() {
    let table =
        "code,name,cause,deaths,expected\nW01,a,x,5,4\nW02,b,x,6,7\nW01,a,y,3,\nW02,b,y,2,\n";
    let mut sources = crate::input::Source::demo();
    sources[0] = crate::input::Source::from_bytes("table.csv", table);
    let mut explorer = Explorer::new(sources);
    explorer.size = (160, 48);
    explorer.keys("cy\r7vv").shows(&["No scan: the expected deaths are unknown."]);
}

#[test]
fn a_cause_is_picked_by_any_of_its_usual_names() {
    Explorer::demo()
        .keys("cstroke\r")
        .shows(&["both sexes 脳血管疾患"])
        .keys("c心臓病\r")
        .shows(&["both sexes 心疾患"]);
}
