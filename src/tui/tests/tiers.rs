//! `L`, and folded headings.

use super::Explorer;

const TABLE: &str = "name,prefecture,area,deaths,expected
a,P,north,9,3\nb,P,north,80,100\nc,P,south,110,100\nd,P,south,52,50\ne,Q,east,70,61\n";

#[test]
fn the_level_keeps_the_place_in_view_and_comes_back_to_it() {
    let mut explorer = Explorer::table(TABLE);
    explorer.keys("jjjL").shows(&["3 areas", "> south", "Deaths 162 Expected 150", "Gamma(α"]);
    explorer.keys("L").shows(&["2 prefectures", "> P", "Deaths 251 Expected 253"]);
    assert_eq!(explorer.keys("L").shows(&["prior: area"]).selected(), "d");
    assert_eq!(explorer.keys("LjLL").selected(), "e");
}

#[test]
fn each_level_keeps_its_own_marks_and_filter_and_shares_the_prefecture() {
    let mut explorer = Explorer::table(TABLE);
    explorer.keys("aof a\rf2L").shows(&["2 of 3", "filter: P"]);
    assert!(explorer.state.marks.is_empty() && explorer.state.marks.are_unsaved());
    explorer.keys("aof north\rLL").shows(&["Note: of a", "filter: P north"]);
    explorer.keys("L").shows(&["Note: of north"]).keys("Lq").shows(&["Unwritten marks: 2"]);
}

#[test]
fn a_folded_heading_shows_its_own_card_and_no_key_acts_on_a_member() {
    let mut explorer = Explorer::table(TABLE);
    explorer.keys("h").shows(&[
        "north P",
        "Deaths 89 Expected 103",
        "Chance?",
        "a 155.2++ b 80.4-",
    ]);
    explorer.keys("m").shows(&["a folded heading"]).keys("a6").shows(&["a folded heading"]);
    assert!(explorer.state.marks.is_empty());
}

#[test]
fn folded_headings_are_sorted_by_their_own_values() {
    // The hamlet a has the highest SMR, and its area the lowest.
    let mut explorer = Explorer::table(TABLE);
    explorer.keys("zoo").shows(&["sorted by SMR; folded headings by their own"]);
    let areas =
        explorer.state.listing.groups.iter().map(|group| explorer.state.data().group(group.key.1));
    assert_eq!(Vec::from_iter(areas), ["east", "south", "north"]);
}

#[test]
fn marked_places_get_one_line_together() {
    let together = "Together: deaths 199, expected 203, SMR 98.0.";
    Explorer::table(TABLE).keys("mjmjmv").shows(&[together, "is not tested"]);
}

#[test]
fn an_area_with_a_withheld_member_keeps_its_rank() {
    let table = "name,area,deaths,expected\na,x,560,500\nb,x,<5,1.5\nc,y,107,100\nd,z,90,100\n";
    let mut explorer = Explorer::table(table);
    assert_eq!(explorer.keys("L2oTg").shows(&["▲58+"]).selected(), "x");
    assert_eq!(explorer.keys("oSg1").shows(&["SMR 111–113"]).selected(), "x");
}
