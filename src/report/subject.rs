//! The rows of a report, numbered and grouped by slice.

use std::cell::Cell;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};

use super::parts::Caption;
use crate::analysis::clusters::Region;
use crate::analysis::model::{Model, Modelled};
use crate::analysis::{Estimate, Estimates};
use crate::charts::Scene;
use crate::charts::bars::Bar;
use crate::charts::map::region_name;
use crate::dataset::{Dataset, Place, Slice, UnitId};
use crate::hunt::filter::Kept;
use crate::report::request::{Coverage, ReportRequest};
use crate::stats::Level;
use crate::stats::hierarchy::Finding;
use crate::text::catalogue::report as say;
use crate::text::width::clip;
use crate::words::{self, Words};

/// The rows that get a section of their own. As many are named in each chart.
pub const MOST_PLACES: usize = 50;
/// The slices that get a funnel, a map and a scan.
pub const MOST_CHARTED: usize = 6;

pub struct Subject<'a> {
    pub request: &'a ReportRequest,
    pub data: &'a Dataset,
    pub words: &'static Words,
    pub level: Level,
    /// Never empty, though a report without rows has one without any.
    pub sheets: Vec<Sheet>,
    /// What the rows are shown against: their prefecture if they share one, or else the whole.
    pub region: Region,
    tables: Cell<usize>,
    figures: Cell<usize>,
}

/// The part of the report that lies in one slice.
pub struct Sheet {
    pub estimates: Arc<Estimates>,
    pub model: Arc<Model>,
    /// The units of the region.
    kept: Kept,
    /// The report's number of each row, and its position in the estimates.
    rows: Vec<(usize, usize)>,
}

/// One row of the report.
#[derive(Clone, Copy)]
pub struct Listed<'a> {
    pub number: usize,
    pub sheet: &'a Sheet,
    pub row: &'a Estimate,
}

impl<'a> Subject<'a> {
    pub fn of(request: &'a ReportRequest) -> Self {
        let (analysis, data) = (&request.analysis, &*request.analysis.data);
        let mut units: IndexMap<Slice, Vec<UnitId>> = IndexMap::new();
        for (slice, unit) in request.rows() {
            units.entry(slice).or_default().push(unit);
        }
        if units.is_empty() {
            units.insert(request.slice, Vec::new());
        }
        let mut numbers = 1..;
        let sheet = |(slice, units): (Slice, Vec<UnitId>)| {
            let estimates = analysis.estimates(slice, request.method);
            let positions = units.into_iter().filter_map(|unit| estimates.position(unit));
            let rows = positions.zip(&mut numbers).map(|(at, number)| (number, at)).collect();
            let model = analysis.model(slice, request.method).unwrap_or_default();
            Sheet { estimates, model, kept: Kept::All, rows }
        };
        let mut sheets: Vec<Sheet> = units.into_iter().map(sheet).collect();
        let region = region(request, &sheets);
        for sheet in &mut sheets {
            let rows =
                sheet.estimates.rows.iter().filter(|row| region.holds(data.place(row.place)));
            sheet.kept = Kept::Only(rows.map(|row| row.unit).collect());
        }
        let (words, level) = (Words::of(data, request.method), analysis.level);
        Self { request, data, words, level, sheets, region, tables: 0.into(), figures: 0.into() }
    }

    pub fn listed(&self) -> impl Iterator<Item = Listed<'_>> + Clone {
        self.sheets.iter().flat_map(Sheet::listed)
    }

    pub fn charted(&self) -> impl Iterator<Item = &Sheet> {
        self.sheets.iter().take(MOST_CHARTED)
    }

    pub fn is_mortality(&self) -> bool {
        self.data.indicator.is_standardised()
    }

    pub fn scene<'s>(&'s self, sheet: &'s Sheet, named: Vec<UnitId>) -> Scene<'s> {
        let ReportRequest { analysis, method, .. } = self.request;
        let (estimates, kept) = (&sheet.estimates, &sheet.kept);
        Scene { analysis, method: *method, estimates, kept, selected: None, named }
    }

    pub fn place(&self, listed: Listed) -> Place {
        self.data.place(listed.row.place)
    }

    pub fn name(&self, listed: Listed) -> &'a str {
        self.data.unit(listed.row.unit).label()
    }

    /// As a chart shows it.
    pub fn label(&self, listed: Listed) -> String {
        format!("{} {}", listed.number, clip(self.name(listed), 24))
    }

    /// The HBSMR, unless it is the smoothed value already.
    pub fn second_opinion(&self, listed: Listed) -> Bar {
        let modelled = listed.modelled().filter(|_| self.has_second_opinion())?;
        Some((modelled.value(), modelled.interval()))
    }

    pub fn has_second_opinion(&self) -> bool {
        self.is_mortality() && !self.request.method.is_hierarchical()
    }

    pub fn note(&self, listed: Listed) -> &'a str {
        self.request.marks.note((listed.sheet.slice(), listed.row.unit)).unwrap_or_default()
    }

    /// The period, sex and cause.
    pub fn slice_name(&self, sheet: &Sheet) -> String {
        words::slice(self.data, sheet.slice()).join(" · ")
    }

    /// The region and the slice, for a caption.
    pub fn setting(&self, sheet: &Sheet) -> String {
        let region = (self.region != Region::Whole).then(|| region_name(self.data, self.region));
        Vec::from_iter(region.into_iter().chain(words::slice(self.data, sheet.slice()))).join(" · ")
    }

    /// Tables and figures are numbered in the order in which they are made.
    pub fn next_table(&self, text: String) -> Caption {
        self.tables.update(|count| count + 1);
        Caption { number: say::table_number(self.tables.get()), ..text.into() }
    }

    pub fn next_figure(&self, text: String) -> Caption {
        self.figures.update(|count| count + 1);
        Caption { number: say::figure_number(self.figures.get()), ..text.into() }
    }
}

/// The prefectures that `rows` lie in.
pub fn prefectures<'a>(
    data: &Dataset,
    rows: impl Iterator<Item = &'a Estimate>,
) -> IndexSet<Region> {
    rows.map(|row| Region::prefecture_of(data.place(row.place))).collect()
}

fn region(request: &ReportRequest, sheets: &[Sheet]) -> Region {
    let data = &*request.analysis.data;
    let all = prefectures(data, sheets[0].estimates.rows.iter());
    let own = prefectures(data, sheets.iter().flat_map(Sheet::listed).map(|listed| listed.row));
    // Findings were sought everywhere, wherever they turned out to lie.
    let possible =
        if request.coverage() == Coverage::Findings || own.is_empty() { all } else { own };
    possible.first().copied().filter(|_| possible.len() == 1).unwrap_or(Region::Whole)
}

impl Sheet {
    pub fn slice(&self) -> Slice {
        self.estimates.slice
    }

    pub fn listed(&self) -> impl Iterator<Item = Listed<'_>> + Clone {
        let listed = |&(number, at)| Listed { number, sheet: self, row: &self.estimates.rows[at] };
        self.rows.iter().map(listed)
    }
}

impl<'a> Listed<'a> {
    pub fn modelled(self) -> Option<&'a Modelled> {
        self.sheet.model.of(self.sheet.slice().period, self.row.unit)
    }

    pub fn finding(self) -> Option<Finding> {
        self.modelled()?.finding()
    }

    pub fn findings(self) -> impl Iterator<Item = Finding> {
        self.modelled().into_iter().flat_map(Modelled::findings)
    }

    pub fn has_section(self) -> bool {
        self.number <= MOST_PLACES
    }
}
