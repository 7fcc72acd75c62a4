//! What is for readers who do not use the program: the report, its figures, and the plan's table.
//!
//! `subject` numbers the rows, a file for each section turns them into the `parts` of a page,
//! `draw` makes the charts, and the templates escape whatever is not a chart.

mod about;
mod causes;
mod clusters;
mod draw;
pub mod figures;
mod grid;
mod listing;
mod overview;
mod parts;
mod place;
pub mod plan;
pub mod request;
mod subject;
mod summary;
mod workbook;

use std::ffi::OsStr;
use std::io::{self, Write};
use std::path::Path;

use askama::Template;
use indexmap::IndexSet;

use crate::report::request::{Coverage, ReportRequest};
use crate::text::catalogue::report as say;
use crate::text::lang::Lang;
use crate::words;
use parts::{Figure, Table, prose};
use subject::{MOST_CHARTED, Subject};

#[derive(Template)]
#[template(path = "page.html", config = "src/report/askama.toml")]
struct Page {
    lang: &'static str,
    title: String,
    byline: String,
    setting: String,
    source: String,
    /// Empty for real data.
    simulated: String,
    summary: summary::Summary,
    listing: Option<Table>,
    grids: Vec<Table>,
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

pub struct Report<'a> {
    request: &'a ReportRequest,
    page: Page,
}

impl<'a> Report<'a> {
    pub fn of(request: &'a ReportRequest) -> Self {
        Self { request, page: Page::of(&Subject::of(request)) }
    }

    pub fn write(&self, out: &mut (dyn Write + Send)) -> io::Result<()> {
        out.write_all(self.page.render().map_err(io::Error::other)?.as_bytes())?;
        out.flush()
    }

    /// The name and the text of each figure's file. No name comes from the data.
    pub fn figures(&self) -> Vec<(String, String)> {
        let Page { overview, comparison, clusters, places, .. } = &self.page;
        let numbered = (overview.iter())
            .chain(comparison.iter().flat_map(|comparison| &comparison.trends))
            .chain(clusters.iter().flat_map(|scan| &scan.map));
        let mut all = Vec::from_iter(
            (1..)
                .zip(numbered)
                .map(|(at, figure)| (format!("figure-{at}-{}", figure.name), figure)),
        );
        for place in places {
            let own = place
                .trend
                .iter()
                .chain(&place.locator)
                .map(|figure| (figure.name.to_owned(), figure));
            let radars = (1..)
                .zip(place.causes.iter().flat_map(|group| &group.radar))
                .map(|(at, figure)| (format!("causes-{at}"), figure));
            all.extend(
                own.chain(radars)
                    .map(|(name, figure)| (format!("section-{}-{name}", place.anchor), figure)),
            );
        }
        all.into_iter()
            .map(|(name, figure)| (name + ".svg", figures::text(self.request, figure)))
            .collect()
    }
}

impl Page {
    fn of(subject: &Subject) -> Self {
        let scans = clusters::Scan::all(subject);
        let places: Vec<_> = subject
            .listed()
            .filter_map(|listed| place::Section::of(subject, listed, &scans))
            .collect();
        let (rows, slices) = (subject.listed().count(), subject.sheets.len());
        let places_remark = [
            (rows > places.len()).then(say::rest_in_table),
            places.iter().any(|place| place.locator.is_some()).then(say::locator_key),
            places.iter().any(|place| !place.causes.is_empty()).then(|| causes::key(subject)),
        ];
        let uncharted = (slices > MOST_CHARTED).then(|| say::rest_uncharted(MOST_CHARTED, slices));
        Self {
            lang: Lang::current().code(),
            title: title(subject),
            byline: subject.request.heading.byline.clone(),
            setting: setting(subject),
            source: subject.request.origin.title.clone(),
            simulated: about::simulated(subject.request),
            summary: summary::Summary::of(subject, &scans),
            listing: listing::table(subject),
            grids: grid::tables(subject),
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
        _ if !subject.request.heading.title.is_empty() => subject.request.heading.title.clone(),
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
    subject::setting(data, *region, (0..3).map(values))
}
