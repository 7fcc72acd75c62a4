//! The report: one HTML file for readers who do not use the program.
//!
//! `subject` numbers the rows, a file for each section turns them into the `parts` of a page,
//! `draw` makes the charts, and the templates escape whatever is not a chart.

mod about;
mod causes;
mod clusters;
mod draw;
mod listing;
mod overview;
mod parts;
mod place;
pub mod request;
mod subject;
mod summary;

use std::ffi::OsStr;
use std::io::{self, Write};
use std::path::Path;

use askama::Template;
use indexmap::IndexSet;

use crate::analysis::clusters::Region;
use crate::charts::map::region_name;
use crate::report::request::{Coverage, ReportRequest};
use crate::text::catalogue::report as say;
use crate::text::lang::Lang;
use crate::text::number::count;
use crate::words;
use parts::{Figure, Table, prose};
use subject::{MOST_CHARTED, MOST_PLACES, Subject};

#[derive(Template)]
#[template(path = "page.html", config = "src/report/askama.toml")]
struct Page {
    lang: &'static str,
    title: String,
    setting: String,
    source: String,
    /// Empty for real data.
    simulated: String,
    summary: summary::Summary,
    listing: Option<Table>,
    overview: Vec<Figure>,
    overview_remark: String,
    comparison: Option<overview::Comparison>,
    clusters: Vec<clusters::Section>,
    places_remark: String,
    places: Vec<place::Section>,
    about: about::About,
}

pub fn is_report(path: &Path) -> bool {
    let is_html =
        |ending: &OsStr| ending.eq_ignore_ascii_case("html") || ending.eq_ignore_ascii_case("htm");
    path.extension().is_some_and(is_html)
}

pub fn write(request: &ReportRequest, out: &mut (dyn Write + Send)) -> io::Result<()> {
    let page = Page::of(&Subject::of(request)).render().map_err(io::Error::other)?;
    out.write_all(page.as_bytes())?;
    out.flush()
}

impl Page {
    fn of(subject: &Subject) -> Self {
        let scans = clusters::Scan::all(subject);
        let detailed = subject.listed().filter(|listed| listed.has_section());
        let places: Vec<_> =
            detailed.map(|listed| place::Section::of(subject, listed, &scans)).collect();
        let (rows, slices) = (subject.listed().count(), subject.sheets.len());
        let places_remark = [
            (rows > MOST_PLACES)
                .then(|| say::rest_in_table(MOST_PLACES, count(rows - MOST_PLACES))),
            places.iter().any(|place| place.locator.is_some()).then(say::locator_key),
            places.iter().any(|place| !place.causes.is_empty()).then(|| causes::key(subject)),
        ];
        let uncharted = (slices > MOST_CHARTED).then(|| say::rest_uncharted(MOST_CHARTED, slices));
        Self {
            lang: Lang::current().code(),
            title: title(subject),
            setting: setting(subject),
            source: subject.request.origin.title.clone(),
            simulated: simulated(subject.request),
            summary: summary::Summary::of(subject, &scans),
            listing: listing::table(subject),
            overview: overview::figures(subject),
            overview_remark: uncharted.unwrap_or_default(),
            comparison: overview::Comparison::of(subject),
            clusters: scans.iter().map(|scan| scan.section(subject)).collect(),
            places_remark: prose(places_remark.into_iter().flatten()),
            places,
            about: about::About::of(subject, !scans.is_empty()),
        }
    }
}

fn title(subject: &Subject) -> String {
    let topic = if subject.is_mortality() { say::mortality() } else { say::fertility() };
    match subject.request.coverage() {
        Coverage::Findings => say::title_findings(topic),
        Coverage::Marked | Coverage::Filtered => say::title_chosen(topic),
    }
}

/// The region, and the periods, sexes and causes.
fn setting(subject: &Subject) -> String {
    let Subject { data, region, sheets, .. } = subject;
    let slices: Vec<Vec<String>> =
        sheets.iter().map(|sheet| words::slice(data, sheet.slice())).collect();
    let values = |at: usize| {
        let values: IndexSet<&String> = slices.iter().filter_map(|parts| parts.get(at)).collect();
        summary::enumerate(values.iter().map(|&value| value.clone()), values.len(), 5)
    };
    let region = (*region != Region::Whole).then(|| region_name(data, *region));
    let parts = region.into_iter().chain((0..3).map(values));
    Vec::from_iter(parts.filter(|part| !part.is_empty())).join(" · ")
}

/// The samples that are simulated say so in their names.
fn simulated(request: &ReportRequest) -> String {
    let names = request.origin.inputs.iter().filter_map(|input| input.name.rsplit('/').next());
    let mut named = names.filter(|name| name.to_lowercase().contains("simulated"));
    if request.origin.is_simulated {
        say::simulated_demo()
    } else {
        named.next().map(say::simulated_file).unwrap_or_default()
    }
}
