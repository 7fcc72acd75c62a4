use proptest::prelude::*;

use super::*;
use crate::dataset::boundary::tests::rectangle;
use crate::input::encoding_named;
use crate::testing::seeded;

fn read_json(text: impl Into<Vec<u8>>) -> Result<Vec<Boundary>, Problem> {
    let (source, options) = (Source::from_bytes("b", text), Options::default());
    Ok(read(&source, &[], &options, &mut FileReport::default())?.unwrap().remove(0).boundaries)
}

fn geometry(text: &str) -> Result<Vec<Boundary>, Problem> {
    read_json(format!(r#"{{"geometry":{text},"properties":{{"code":"A"}},"type":"Feature"}}"#))
}

const SQUARE: &str = "[[0,0],[2,0],[2,2],[0,2],[0,0]]";

#[test]
fn members_may_come_in_any_order_and_with_strangers() {
    let high = "[[0,0,9],[2.0,0,9],[2,2e0,null],[0,2,9],[0,0,9]]";
    for text in [
        format!(r#"{{"coordinates":[{SQUARE}],"type":"Polygon"}}"#),
        format!(r#"{{"type":"Polygon","bbox":[0,0,2,2],"arcs":"x","coordinates":[{high},[]]}}"#),
        format!(r#"{{"coordinates":[[],[{SQUARE}],[]],"features":7,"type":"MultiPolygon"}}"#),
        format!(
            r#"{{"type":"GeometryCollection","geometries":[null,{{"type":"MultiLineString",
            "coordinates":[[[7,7],[8,8],[9,7]]]}},{{"type":"GeometryCollection",
            "geometries":[{{"type":"Polygon","coordinates":[{SQUARE}]}}]}}]}}"#
        ),
    ] {
        let shape = &geometry(&text).unwrap()[0].shape;
        assert_eq!(shape.centre(), Some([1.0, 1.0]), "{text}");
        assert_eq!(shape.polygons[0].rings, [rectangle([0.0; 2], [2.0; 2])]);
    }
}

#[test]
fn coordinates_of_the_wrong_depth_or_kind_are_damage() {
    for (kind, coordinates) in [
        ("Polygon", SQUARE.to_owned()),
        ("Polygon", format!("[[{SQUARE}]]")),
        ("MultiPolygon", format!("[{SQUARE}]")),
        ("Polygon", "[[[0,0],[2],[2,2],[0,0]]]".to_owned()),
        ("Polygon", "[[[0,0],[],[2,2],[0,2],[0,0]]]".to_owned()),
        ("Polygon", r#"[[[0,0],["2",0],[2,2],[0,0]]]"#.to_owned()),
        ("Polygon", "[[[0,0],[1e300,0],[2,2],[0,0]]]".to_owned()),
    ] {
        let result = geometry(&format!(r#"{{"type":"{kind}","coordinates":{coordinates}}}"#));
        let message = result.err().unwrap().message;
        assert_eq!(message, say::bad_geometry(1), "{coordinates}");
    }
}

#[test]
fn a_topology_counts_its_empty_arcs_and_may_give_its_transform_last() {
    let found = read_json(
        r#"{"arcs":[[],[[1,0],[0,1]],[],[[1,1],[-1,0],[0,-1],[1,0]],[[1,0],[1,0],[0,1],[-1,0]]],
        "objects":{"towns":{"type":"GeometryCollection","geometries":[
        {"type":"Polygon","arcs":[[1,3]],"id":"A"},
        {"type":"GeometryCollection","id":"B","geometries":[{"type":"Polygon","arcs":[[4,-2]]}]}]}},
        "type":"Topology","transform":{"scale":[2,4],"translate":[100,10]}}"#,
    );
    let [a, b] = &found.unwrap()[..] else { panic!() };
    assert_eq!([a.shape.centre(), b.shape.centre()], [Some([101.0, 12.0]), Some([103.0, 12.0])]);
    assert!(a.shape.touches(&b.shape));
}

#[test]
fn nesting_has_its_limit_even_in_a_member_that_is_not_read() {
    let message = read_json(format!(r#"{{"x":{}"#, "[".repeat(200))).err().unwrap().message;
    assert!(message.contains("128 levels"), "{message}");
}

#[test]
fn a_code_page_has_many_spellings() {
    for (name, want) in [
        ("932", "Shift_JIS"),
        ("CP932\r\n", "Shift_JIS"),
        ("SJIS", "Shift_JIS"),
        ("ANSI 1252", "windows-1252"),
        ("ISO-8859-1", "windows-1252"),
        ("\u{feff}UTF-8", "UTF-8"),
    ] {
        assert_eq!(encoding_named(name).unwrap().name(), want);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_json_that_is_cut_anywhere_says_so(cut in 1..900_usize) {
        let whole = include_bytes!("../../../sample-data/demo-simulated.geojson");
        prop_assert_eq!(read_json(&whole[..cut]).err().unwrap().message, say::cut_short());
    }
}
