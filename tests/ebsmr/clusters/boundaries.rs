//! GeoJSON, and how its polygons find their units.

use encoding_rs::SHIFT_JIS;
use serde_json::{Value, json};

use super::{PLANTED_CODES, code, collection, deaths, feature, towns};
use crate::support::Folder;

/// Every town has its boundary, in the right place.
#[track_caller]
pub fn finds_the_cluster(folder: &Folder, arguments: &str) {
    let run = folder.run(&format!("clusters d.csv --replicates 19 {arguments}"));
    assert_eq!((run.rows()[0]["codes"].as_str(), run.err.as_str()), (PLANTED_CODES, ""));
}

fn labelled(labels: impl Fn(usize) -> (Value, Value)) -> String {
    collection((0..36).map(|town| {
        let mut feature = feature(town);
        (feature["id"], feature["properties"]) = labels(town);
        feature
    }))
}

fn name(town: usize) -> String {
    format!("町{town}")
}

#[test]
fn an_id_is_a_code_only_where_it_serves_as_one() {
    let labellings: [&dyn Fn(usize) -> (Value, Value); 6] = [
        &|town| (json!(code(town)), Value::Null),
        &|town| (json!(code(town)), json!({"name": format!("Town {town}")})),
        &|town| (json!(town), json!({"name": name(town)})),
        &|town| (Value::Null, json!({"id": town, "name": name(town)})),
        &|town| (json!(town), json!({"id": code(town), "name": "?"})),
        // Codes of the table, but of other towns.
        &|town| (Value::Null, json!({"id": code((town + 1) % 36), "name": name(town)})),
    ];
    for labels in labellings {
        finds_the_cluster(&towns().with("b.json", labelled(labels)), "b.json");
    }
}

#[test]
fn column_names_the_property() {
    let text = labelled(|town| (Value::Null, json!({"code": town, "JIS": code(town)})));
    finds_the_cluster(&towns().with("b.json", text), "b.json --column code=jis");
    let text = labelled(|town| (Value::Null, json!({"JIS": code(town)})));
    towns().with("b.json", text).run("export d.csv b.json").refused(&["JIS", "--column code="]);
}

#[test]
fn json_is_utf8_unless_it_plainly_is_not() {
    // The second byte of 能 in CP932 is a backslash.
    let text = labelled(|town| (Value::Null, json!({"name": name(town), "memo": "能"})));
    let cp932 = |text: &str| SHIFT_JIS.encode(text).0.into_owned();
    let folder = Folder::new().with("d.csv", cp932(&deaths())).with("old.json", cp932(&text));
    let folder = folder.with("b.json", format!("\u{feff}{text}"));
    for arguments in ["b.json --encoding cp932", "old.json --encoding cp932", "old.json"] {
        finds_the_cluster(&folder, arguments);
    }
}

#[test]
fn neighbours_meet_across_files() {
    let half = |parity: usize| collection((0..36).filter(|town| town % 2 == parity).map(feature));
    finds_the_cluster(&towns().with("0.json", half(0)).with("1.json", half(1)), "0.json 1.json");
}

#[test]
fn projected_coordinates_use_plain_distance() {
    let in_metres = |town: usize| {
        let mut feature = feature(town);
        for point in feature["geometry"]["coordinates"][0].as_array_mut().unwrap() {
            *point = json!([0, 1].map(|axis| (point[axis].as_f64().unwrap() * 1e5).round()));
        }
        feature
    };
    let folder = towns().with("b.json", collection((0..36).map(in_metres)));
    finds_the_cluster(&folder, "b.json --size 9");
}

#[test]
fn a_map_from_before_two_mergers_serves() {
    // The middle of the cluster was once X, which joined Y, which joined it.
    let text = labelled(|town| {
        (Value::Null, json!({"code": if town == 8 { "X".into() } else { code(town) }}))
    });
    let folder = towns().with("b.json", text).with("m.csv", "from,to\nX,Y\nY,T08\n");
    finds_the_cluster(&folder, "b.json m.csv");
}

#[test]
fn a_table_of_names_takes_wards_for_their_city_and_no_namesake() {
    let places = [
        json!({"N03_001": "北海道", "N03_003": "札幌市", "N03_004": "中央区", "N03_007": "01101"}),
        json!({"N03_001": "北海道", "N03_004": "札幌市", "N03_005": "北区", "N03_007": "01102"}),
        json!({"N03_001": "北海道", "N03_003": "石狩郡", "N03_004": "当別町", "N03_007": "01303"}),
        json!({"N03_001": "東京都", "N03_004": "府中市", "N03_007": "13206"}),
        json!({"N03_001": "広島県", "N03_004": "府中市", "N03_007": "34208"}),
    ];
    let text = collection(places.iter().enumerate().map(|(town, properties)| {
        let mut feature = feature(town);
        feature["properties"] = properties.clone();
        feature
    }));
    let table = "name,deaths,expected\n札幌市,9,9\n当別町,9,9\n府中市,9,9\n";
    let run = Folder::new().with("b.json", text).with("d.csv", table).run("export d.csv b.json");
    run.says(&["without a boundary: 1 (府中市)"]).ok();
}

#[test]
fn properties_of_the_collection_label_no_feature() {
    let text = labelled(|town| (Value::Null, json!({"name": name(town)})));
    let text = text.replacen('{', r#"{"properties":{"code":"all"},"transform":[1],"#, 1);
    finds_the_cluster(&towns().with("b.json", text), "b.json");
}

#[test]
fn what_is_not_needed_is_not_kept() {
    // As serde_json's values, this would take 300 MB.
    let padding = format!(r#""properties":{{"memo":[{}0],"#, "[0],".repeat(60_000));
    let arcs = Vec::from_iter((0..36).map(super::ring));
    let geometry = |town: usize| json!({"type": "Polygon", "arcs": [[town]], "properties": {"code": code(town)}});
    let layer =
        json!({"type": "GeometryCollection", "geometries": Vec::from_iter((0..36).map(geometry))});
    let topology =
        json!({"type": "Topology", "objects": {"towns": layer}, "arcs": arcs}).to_string();
    let folder = towns().with("t.json", topology.replace(r#""properties":{"#, &padding));
    let script = "ulimit -d 150000; RAYON_NUM_THREADS=2 $0 export d.csv t.json";
    assert_eq!(folder.shell(script).quiet().rows().len(), 36);
}
