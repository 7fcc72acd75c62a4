//! The files that go with a loose shapefile.

use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use crate::input::Source;

/// Indices, the projection and metadata, which a shell's `*` brings along.
const ENDINGS: [&str; 12] =
    ["dbf", "shx", "prj", "cpg", "sbn", "sbx", "qix", "qpj", "qmd", "fix", "xml", "xsd"];

/// The path without its ending, and the ending, in lower case. `.gz` does not count. These are for
/// comparing: bytes that are not ASCII are spelt out.
pub fn split_name(path: &Path) -> (String, String) {
    let name = path.as_os_str().as_bytes().escape_ascii().to_string().to_lowercase();
    let name = name.strip_suffix(".gz").unwrap_or(&name);
    let (stem, ending) = name.rsplit_once('.').unwrap_or((name, ""));
    (stem.trim_start_matches("./").to_owned(), ending.to_owned())
}

/// The stem of the layer that this one repeats, dissolved to prefectures, as in N03.
pub fn dissolved_from(stem: &str) -> Option<&str> {
    ["_prefecture", "_subprefecture"].into_iter().find_map(|end| stem.strip_suffix(end))
}

/// The shapefile among `all` that `source` goes with.
pub fn shapefile_of<'a>(source: &Source, all: &'a [Source]) -> Option<&'a Source> {
    let (stem, ending) = split_name(&source.path);
    let is_companion = ENDINGS.contains(&&*ending);
    // The metadata of ArcGIS is `a.shp.xml`, and that of 国土数値情報 `KS-META-a.xml`.
    let stem = stem.trim_end_matches(".shp").replace("ks-meta-", "");
    let is_layer = is_companion || matches!(&*ending, "shp" | "geojson");
    let whole = dissolved_from(&stem).filter(|_| is_layer);
    whole.into_iter().chain(is_companion.then_some(&*stem)).find_map(|stem| named(all, stem, "shp"))
}

/// The companion of `shp` with this ending: beside it on disk, or else among the inputs.
pub fn find(shp: &Source, all: &[Source], ending: &str) -> Option<Source> {
    let given = || named(all, &split_name(&shp.path).0, ending).cloned();
    shp.sibling(ending).or_else(given)
}

fn named<'a>(all: &'a [Source], stem: &str, ending: &str) -> Option<&'a Source> {
    all.iter().find(|source| split_name(&source.path) == (stem.to_owned(), ending.to_owned()))
}
