//! Shapefiles, loose and zipped. They are written here byte by byte, from ESRI's description.

use std::io::{Cursor, Write};

use encoding_rs::{EUC_JP, Encoding, SHIFT_JIS, UTF_8};
use zip::write::SimpleFileOptions;

use super::boundaries::finds_the_cluster;
use super::{code, collection, feature, ring, towns};
use crate::support::{Folder, shared};

type Ring = Vec<[f64; 2]>;

fn shp(records: impl IntoIterator<Item = Vec<Ring>>) -> Vec<u8> {
    let mut body = Vec::new();
    for (number, rings) in (1_i32..).zip(records) {
        let points = rings.concat();
        let mut content = [&5_i32.to_le_bytes()[..], &[0; 32]].concat();
        let starts = (0..rings.len()).map(|ring| rings[..ring].concat().len());
        let counts = [rings.len(), points.len()].into_iter().chain(starts);
        content.extend(counts.flat_map(|count| (count as i32).to_le_bytes()));
        content.extend(points.iter().flatten().flat_map(|part| part.to_le_bytes()));
        body.extend([number, content.len() as i32 / 2].map(i32::to_be_bytes).concat());
        body.extend(content);
    }
    let start = [9994, 0, 0, 0, 0, 0, 50 + body.len() as i32 / 2].map(i32::to_be_bytes).concat();
    [start, [1000, 5].map(i32::to_le_bytes).concat(), vec![0; 64], body].concat()
}

/// The index of shapes that start at these bytes.
fn shx(starts: impl IntoIterator<Item = i32>) -> Vec<u8> {
    let entries = starts.into_iter().flat_map(|start| [start / 2, 64]).flat_map(i32::to_be_bytes);
    grid()[..100].iter().copied().chain(entries).collect()
}

/// Of text fields. A record whose first value starts with `*` is marked as deleted.
fn dbf(fields: &[&str], records: &[Vec<String>], encoding: &'static Encoding) -> Vec<u8> {
    const WIDTH: usize = 200;
    let padded = |text: &str, width: usize, fill: u8| {
        let mut bytes = encoding.encode(text).0.into_owned();
        bytes.resize(width, fill);
        bytes
    };
    let mut bytes = [[3, 124, 1, 1], (records.len() as u32).to_le_bytes()].concat();
    let sizes = [33 + 32 * fields.len(), 1 + WIDTH * fields.len()];
    bytes.extend(sizes.iter().flat_map(|&size| (size as u16).to_le_bytes()).chain([0; 20]));
    for field in fields {
        bytes.extend(padded(field, 11, 0).into_iter().chain(*b"C\0\0\0\0"));
        bytes.extend([WIDTH as u8].into_iter().chain([0; 15]));
    }
    bytes.push(b'\r');
    for record in records {
        bytes.push(if record[0].starts_with('*') { b'*' } else { b' ' });
        bytes.extend(record.iter().flat_map(|text| padded(text.trim_matches('*'), WIDTH, b' ')));
    }
    bytes
}

fn grid() -> Vec<u8> {
    shp((0..36).map(|town| vec![ring(town)]))
}

fn by_code() -> Vec<u8> {
    dbf(&["N03_007"], &Vec::from_iter((0..36).map(|town| vec![code(town)])), UTF_8)
}

fn by_name(encoding: &'static Encoding) -> Vec<u8> {
    let records = (0..36).map(|town| vec![format!("町{town}"), "架空の市区町村です".to_owned()]);
    dbf(&["地域名", "備考欄外"], &Vec::from_iter(records), encoding)
}

fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        archive.start_file(*name, SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn a_shapefile_finds_its_table_on_disk_and_its_companions_are_quiet() {
    let folder = towns().with("n.shp", grid()).with("n.DBF", by_code());
    finds_the_cluster(&folder, "n.shp");
    let folder =
        folder.with("n.shx", shx((0..36).map(|town| 100 + 136 * town))).with("n.prj", "GEOGCS[]");
    let folder = folder.with("n.shp.xml", "<a/>").with("KS-META-n.xml", "<a/>");
    let folder = folder.with("n_prefecture.shp", "not read").with("n_prefecture.dbf", "not read");
    finds_the_cluster(&folder, &folder.names().join(" ").replace("b.json d.csv", ""));
    let account = folder.run("check d.csv n.shp n.prj");
    assert!(
        account.ok().contains("Shapefile, UTF-8") && account.out.contains("part of a shapefile")
    );
    towns().with("n.shp", grid()).run("export d.csv n.shp").refused(&["n.shp", "no .dbf"]);
}

#[test]
fn attributes_are_read_in_their_own_encoding() {
    for (encoding, cpg, options) in [
        (SHIFT_JIS, None, ""),
        (SHIFT_JIS, Some("932"), "--encoding utf-8"),
        (SHIFT_JIS, Some("UTF-8"), ""),
        (UTF_8, Some("SJIS"), ""),
        (EUC_JP, Some("EUC-JP"), ""),
    ] {
        let folder = towns().with("n.shp", grid()).with("n.dbf", by_name(encoding));
        let folder = cpg.into_iter().fold(folder, |folder, cpg| folder.with("n.cpg", cpg));
        finds_the_cluster(&folder, &format!("n.shp {options}"));
    }
}

#[test]
fn a_deleted_record_does_not_shift_the_rest() {
    let shapes = [35].into_iter().chain(0..36).map(|town| vec![ring(town)]);
    let records = ["*T08".to_owned()].into_iter().chain((0..36).map(code)).map(|code| vec![code]);
    let table = dbf(&["code"], &Vec::from_iter(records), UTF_8);
    finds_the_cluster(&towns().with("n.shp", shp(shapes)).with("n.dbf", table), "n.shp --size 9");
}

#[test]
fn an_edited_shape_is_read_where_the_index_says_in_a_zip_too() {
    // Town 8 was redrawn: its old shape is still in its place, and the new one is at the end.
    let shapes = shp((0..36)
        .map(|town| if town == 8 { 35 } else { town })
        .chain([8])
        .map(|town| vec![ring(town)]));
    let index = shx((0..36).map(|town| 100 + 136 * if town == 8 { 36 } else { town }));
    let archive = zip(&[("n.shp", &shapes), ("n.shx", &index), ("n.dbf", &by_code())]);
    finds_the_cluster(&towns().with("n.zip", archive), "n.zip");
    let folder = towns().with("n.shp", &shapes).with("n.dbf", by_code());
    folder.run("export d.csv n.shp").refused(&["shapes: 37, records: 36"]);
    folder.with("n.shx", &index[..108]).run("export d.csv n.shp").refused(&[".shx", "shapes: 1,"]);
}

#[test]
fn two_plane_zones_are_different_coordinates() {
    let in_metres = || {
        shp((0..36).map(|town| {
            vec![ring(town).iter().map(|point| point.map(|part| 1e3 * part)).collect()]
        }))
    };
    let zone =
        |meridian: &str| format!(r#"PROJCS["JGD",PARAMETER["Central_Meridian",{meridian}]]"#);
    for (meridian, is_told) in [("136.0", false), ("138.5", true)] {
        let archive = zip(&[
            ("a.shp", &in_metres()),
            ("a.dbf", &by_code()),
            ("a.prj", zone("136").as_bytes()),
            ("b.shp", &in_metres()),
            ("b.dbf", &by_code()),
            ("b.prj", zone(meridian).as_bytes()),
        ]);
        let run = towns().with("n.zip", archive).run("export d.csv n.zip");
        assert_eq!(run.err.contains("n.zip (a.shp) and n.zip (b.shp) are in different"), is_told);
    }
}

#[test]
fn the_zip_of_n03_gives_its_municipalities_once() {
    let archive = zip(&[
        ("N03_GML/KS-META-N03.xml", b"<a/>"),
        ("N03_GML/N03.geojson", b"{ not read"),
        ("N03_GML/N03.dbf", &by_name(SHIFT_JIS)),
        ("N03_GML/N03.shp", &grid()),
        ("N03_GML/N03_prefecture.shp", b"not read"),
        ("__MACOSX/N03_GML/._N03.shp", b"not read"),
    ]);
    let folder = towns().with("n.zip", archive);
    finds_the_cluster(&folder, "n.zip");
    assert!(folder.run("check d.csv n.zip").ok().contains("N03.shp (Shapefile, Shift_JIS)"));
    let json = collection((0..36).map(feature));
    finds_the_cluster(&towns().with("j.zip", zip(&[("a.geojson", json.as_bytes())])), "j.zip");
}

#[test]
fn census_small_areas_add_up_to_municipalities_without_their_water() {
    // Three cities in a row. The first two are high, but meet only over water.
    let areas = [(0, "201", "8101"), (1, "201", "8101"), (2, "201", "8154"), (3, "202", "8101")];
    let areas = [&areas[..], &[(4, "202", "8101"), (5, "203", "8101")]].concat();
    let records = areas.iter().map(|&(area, city, surface)| {
        [&format!("29{city}00{area}0"), "29", city, "奈良県", "市", surface]
            .map(String::from)
            .into()
    });
    let fields = ["KEY_CODE", "PREF", "CITY", "PREF_NAME", "CITY_NAME", "HCODE"];
    let table = dbf(&fields, &Vec::from_iter(records), SHIFT_JIS);
    let shapes = shp(areas.iter().map(|area| vec![ring(area.0)]));
    let folder = Folder::new()
        .with("r2ka29.zip", zip(&[("r2ka29.dbf", &table), ("r2ka29.shp", &shapes)]))
        .with("d.csv", "code,deaths,expected\n29201,160,100\n29202,150,100\n29203,10,100\n");
    let run = folder.run("clusters d.csv r2ka29.zip --null poisson");
    assert_eq!((run.column("codes").as_str(), run.err.as_str()), ("29201 29202 29203", ""));
    assert_eq!(run.column("rank"), "1 2 1");
    assert!(folder.run("check d.csv r2ka29.zip").ok().contains("water"));
}

#[test]
fn a_cut_or_damaged_file_is_refused_clearly() {
    let (shapes, table) = (grid(), by_code());
    let with =
        |at: usize, bytes: &[u8]| [&shapes[..at], bytes, &shapes[at + bytes.len()..]].concat();
    let one_short = shp((0..35).map(|town| vec![ring(town)]));
    for (shapes, table, phrase) in [
        (&shapes[..50], &table[..], "has been cut"),
        (&shapes[..100 + 136 * 20], &table, "has been cut"),
        (&shapes[..shapes.len() - 1], &table, "has been cut"),
        (&with(108, &[99]), &table, "shapefile is damaged"),
        (&with(148, &i32::MAX.to_le_bytes()), &table, "shapefile is damaged"),
        (&with(152, &(-7_i32).to_le_bytes()), &table, "shapefile is damaged"),
        (&with(156, &f64::NAN.to_le_bytes()), &table, "feature 1"),
        (&one_short, &table, "shapes: 35, records: 36"),
        (&shapes, &table[..table.len() - 300], ".dbf) is cut"),
        (&shapes, &table[..20], ".dbf) is cut"),
    ] {
        let folder = towns().with("n.shp", shapes).with("n.dbf", table);
        folder.run("export d.csv n.shp").refused(&["n.shp", phrase]);
    }
    let mut archive = zip(&[("n.shp", &shapes), ("n.dbf", &table)]);
    let refused = |bytes: &[u8], phrase| {
        towns().with("n.zip", bytes).run("export d.csv n.zip").refused(&["n.zip", phrase, "again"]);
    };
    refused(&archive[..archive.len() / 2], "zip is cut");
    archive[300] ^= 1;
    refused(&archive, "n.shp: the compressed data is damaged");
}

#[test]
#[ignore = "needs ../shared"]
fn the_counties_of_north_carolina_find_their_neighbours() {
    // Counties 37001 to 37199; made-up counts, high in three that meet in the north-west corner.
    let row = |fips: u32| {
        let deaths = if [37005, 37009, 37189].contains(&fips) { 90 } else { 50 };
        format!("{fips},{deaths},50\n")
    };
    let rows = String::from_iter((37001..37200).step_by(2).map(row));
    let folder = Folder::new().with("d.csv", format!("FIPS,deaths,expected\n{rows}"));
    let run = folder
        .run(&format!("clusters d.csv {} --column code=FIPS", shared("data/other/sids2.shp")));
    assert_eq!((run.rows()[0]["codes"].as_str(), run.err.as_str()), ("37005 37009 37189", ""));
}
