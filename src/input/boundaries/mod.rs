//! Boundaries as they are published: GeoJSON, TopoJSON and shapefiles, loose or in a zip.
//!
//! Every format is streamed into [`Features`], which keeps a small part of each polygon.

mod archive;
mod attributes;
mod charset;
mod companions;
mod coordinates;
mod features;
mod join;
mod json;
mod keys;
mod lenient;
mod part;
mod shp;
#[cfg(test)]
mod tests;

use features::Features;
pub use join::{Boundary, Join, Layer, together};
use part::Part;

use super::{FileReport, Options, Source};
use crate::problem::Problem;
use crate::text::catalogue::boundaries as say;

/// `None` where `source` is no file of boundaries. `all` are the inputs that came with it.
pub fn read(
    source: &Source,
    all: &[Source],
    options: &Options,
    report: &mut FileReport,
) -> Result<Option<Vec<Layer>>, Problem> {
    let start = source.start()?;
    if let Some(main) = companions::shapefile_of(source, all) {
        (report.kind, report.container) = (say::kind_companion(), main.name.clone());
        return Ok(Some(Vec::new()));
    }
    let features = if json::is_json(&start) {
        json::read(&Part::Whole(source.clone()), options)?
    } else if shp::is_shp(&start) {
        let beside = |ending: &str| companions::find(source, all, ending).map(Part::Whole);
        shp::read(&Part::Whole(source.clone()), beside, options)?
    } else {
        return archive::read(source, &start, options, report);
    };
    Ok(Some(vec![features.finish(source.name.clone(), report)?]))
}
