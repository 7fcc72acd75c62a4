//! Inputs that are large in an unusual way, all simulated: `cargo bench --bench limits`.
//!
//! Needs GNU time.

mod timing;

use std::fs::{self, File};
use std::io::Write;

use flate2::write::GzEncoder;
use timing::{FOLDER, Outcome, binary, in_turns, measure, show, times};

const UNITS: usize = 16_000;

fn path(name: &str) -> String {
    format!("{FOLDER}/{name}")
}

fn feature(unit: usize, padding: &str) -> String {
    let (left, right) = (unit as f64 / 1000.0, (unit + 1) as f64 / 1000.0);
    format!(
        r#"{{"type":"Feature","properties":{{{padding}"code":"u{unit}"}},"geometry":{{"type":"Polygon","coordinates":[[[{left},0],[{right},0],[{right},1],[{left},1]]]}}}}"#
    )
}

fn layers(count: usize) -> Outcome<String> {
    let name = path(&format!("layers-{count}.zip"));
    let mut archive = zip::ZipWriter::new(File::create(&name)?);
    for unit in 0..count {
        archive.start_file(format!("{unit}.geojson"), zip::write::SimpleFileOptions::default())?;
        archive.write_all(feature(unit, "").as_bytes())?;
    }
    archive.finish()?;
    Ok(name)
}

fn unmatched_marks(count: usize) -> Outcome<String> {
    let name = path(&format!("marks-{count}.toml"));
    let marks: String = (0..10 * count).map(|at| format!("[[mark]]\ncode = \"x{at}\"\n")).collect();
    let rest = "[place]\n[filter]\nwhere = []\nmarked = false\n[screen]\nview = \"\"\nvariant = \"\"\nzoom = \"\"\n[method]\nprior = \"all\"\nestimator = \"moment\"\nstandard = \"given\"\n";
    fs::write(&name, format!("version = 1\noptions = []\n{marks}{rest}"))?;
    Ok(format!("--workspace={name}"))
}

fn alternatives(count: usize) -> Outcome<String> {
    let codes: Vec<String> = (0..count).map(|unit| format!("u{unit}")).collect();
    Ok(format!("--where=code={}", codes.join(",")))
}

fn many_properties() -> Outcome<String> {
    let name = path("properties.geojson.gz");
    let mut out = GzEncoder::new(File::create(&name)?, flate2::Compression::fast());
    out.write_all(feature(0, &format!(r#""memo":[{}0],"#, "[0],".repeat(40_000_000))).as_bytes())?;
    out.finish()?;
    Ok(name)
}

/// Each unit is a ring of 120 short arcs.
fn many_arcs() -> Outcome<String> {
    let geometry = |unit: usize| {
        let arcs: Vec<String> = (120 * unit..120 * (unit + 1)).map(|arc| arc.to_string()).collect();
        format!(r#"{{"type":"Polygon","id":"u{unit}","arcs":[[{}]]}}"#, arcs.join(","))
    };
    let geometries = Vec::from_iter((0..UNITS).map(geometry)).join(",");
    let arc = |at: usize| format!("[[{},{}],[1,1]]", at % 9, at % 7);
    let arcs = Vec::from_iter((0..120 * UNITS).map(arc)).join(",");
    let name = path("arcs.topojson");
    let objects =
        format!(r#"{{"all":{{"type":"GeometryCollection","geometries":[{geometries}]}}}}"#);
    fs::write(&name, format!(r#"{{"type":"Topology","objects":{objects},"arcs":[{arcs}]}}"#))?;
    Ok(name)
}

fn main() -> Outcome<()> {
    let table = path("units.csv");
    let rows: String = (0..UNITS).map(|unit| format!("u{unit},{},9\n", 5 + unit % 9)).collect();
    fs::write(&table, format!("code,deaths,expected\n{rows}"))?;
    let export = |argument: &str| measure(&[&binary(), "export", &table, argument], "");
    println!("| `export` of {UNITS} units with | cost |\n|---|---|");
    let kinds = [
        ("layers in a zip", layers as fn(usize) -> Outcome<String>),
        ("unmatched marks", unmatched_marks),
        ("alternatives in a `--where`", alternatives),
    ];
    for (what, make) in kinds {
        let (fewer, more) = (make(UNITS / 4)?, make(UNITS)?);
        let [fewer, more] = in_turns([&|| export(&fewer), &|| export(&more)])?;
        println!("| four times the {what} | {} ({}) |", times(more, fewer), show(more));
    }
    println!("| GeoJSON with 160 MB of properties | {} |", show(export(&many_properties()?)?));
    let arcs = many_arcs()?;
    println!(
        "| TopoJSON of {} MB | {} |",
        fs::metadata(&arcs)?.len() / 1_000_000,
        show(export(&arcs)?)
    );
    Ok(())
}
