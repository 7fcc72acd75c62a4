//! The zips that 国土数値情報 and e-Stat hand out.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use foldhash::{HashMap, HashSet};
use zip::ZipArchive;

use super::companions::{dissolved_from, split_name};
use super::part::{Archive, Part, bad_zip};
use super::{Layer, json, shp};
use crate::files::printed;
use crate::input::{FileReport, Options, Source, limits};
use crate::problem::Problem;
use crate::text::catalogue::input;

/// Where a zip's first member has its name.
const FIRST_NAME: usize = 30;
const WORKBOOK_STARTS: [&str; 5] = ["[Content_Types]", "_rels/", "docProps/", "xl/", "mimetype"];
const LAYERS_LISTED: usize = 50;

struct Member {
    index: usize,
    name: String,
    stem: String,
    ending: String,
}

/// `None` for what is no zip, or holds no boundaries.
pub fn read(
    source: &Source,
    start: &[u8],
    options: &Options,
    report: &mut FileReport,
) -> Result<Option<Vec<Layer>>, Problem> {
    let first = start.get(FIRST_NAME..).unwrap_or_default();
    let is_workbook = WORKBOOK_STARTS.iter().any(|name| first.starts_with(name.as_bytes()));
    if !start.starts_with(b"PK\x03\x04") || is_workbook {
        return Ok(None);
    }
    let (archive, members) = match open(source) {
        Ok(opened) => opened,
        // A cut zip has lost its list of members, so only its name says what it was.
        Err(problem) if split_name(&source.path).1 == "zip" => return Err(problem),
        Err(_) => return Ok(None),
    };
    let by_name: HashMap<(&str, &str), usize> =
        members.iter().map(|member| ((&*member.stem, &*member.ending), member.index)).collect();
    let (mut layers, mut containers, mut passed_over) = (Vec::new(), Vec::new(), None);
    for main in mains(&members) {
        let (part, at) =
            (Part::Member(&archive, main.index), |fault: Problem| fault.at(&main.name));
        let beside =
            |ending: &str| Some(Part::Member(&archive, *by_name.get(&(&*main.stem, ending))?));
        let features = match main.ending.as_str() {
            "shp" => shp::read(&part, beside, options),
            _ => json::read(&part, options),
        };
        // A layer of points or lines does no harm beside one that serves.
        match features.map_err(at)?.finish(format!("{} ({})", source.name, main.name), report) {
            Ok(layer) => {
                layers.push(layer);
                containers.push(format!("{} ({})", main.name, report.container));
            }
            Err(problem) => _ = passed_over.get_or_insert(at(problem)),
        }
    }
    if layers.is_empty() {
        return passed_over.map_or(Ok(None), Err);
    }
    if containers.len() > LAYERS_LISTED {
        containers.splice(LAYERS_LISTED.., ["…".to_owned()]);
    }
    report.container = format!("zip: {}", containers.join(", "));
    Ok(Some(layers))
}

fn open(source: &Source) -> Result<(Archive, Vec<Member>), Problem> {
    let mut archive = ZipArchive::new(source.seekable()?).map_err(bad_zip)?;
    let (mut members, mut size) = (Vec::new(), 0_u64);
    for index in 0..archive.len() {
        let member = archive.by_index_raw(index).map_err(bad_zip)?;
        let path = Path::new(OsStr::from_bytes(member.name_raw()));
        let (name, (stem, ending)) = (printed(path), split_name(path));
        if matches!(&*ending, "shp" | "dbf" | "geojson" | "topojson" | "json") {
            size = size.saturating_add(member.size());
        }
        // macOS adds a namesake of each file, with its icon and such.
        if !name.split(['/', '\\']).any(|part| part == "__MACOSX" || part.starts_with("._")) {
            members.push(Member { index, name, stem, ending });
        }
    }
    if size > 2 * limits::TEXT_BYTES {
        return Err(input::too_much_text().into());
    }
    Ok((archive.into(), members))
}

/// The main file of each layer. N03 holds the same ground as a shapefile and as GeoJSON, and again
/// dissolved to prefectures.
fn mains(members: &[Member]) -> Vec<&Member> {
    let ending_in = |endings: &[&str]| -> Vec<&Member> {
        members.iter().filter(|member| endings.contains(&&*member.ending)).collect()
    };
    let kinds = [&["shp"][..], &["geojson", "topojson"], &["json"]].map(ending_in);
    let mut all = kinds.into_iter().find(|layers| !layers.is_empty()).unwrap_or_default();
    let stems: HashSet<&str> = all.iter().map(|&layer| &*layer.stem).collect();
    all.retain(|layer| !dissolved_from(&layer.stem).is_some_and(|whole| stems.contains(whole)));
    all
}
