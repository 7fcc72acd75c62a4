//! The rows of a report, numbered and grouped by slice.

use std::cell::Cell;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};

use super::parts::Caption;
use crate::analysis::clusters::Region;
use crate::analysis::model::{Model, Modelled};
use crate::analysis::{Estimate, Estimates, Verdict};
use crate::charts::Scene;
use crate::charts::map::region_name;
use crate::dataset::{Dataset, Place, Slice, UnitId};
use crate::hunt::filter::Kept;
use crate::hunt::marks::RowId;
use crate::hunt::ranking::compare;
use crate::report::request::{Coverage, ReportRequest};
use crate::stats::Level;
use crate::stats::hierarchy::Finding;
use crate::text::catalogue::report as say;
use crate::text::width::clip;
use crate::words::{self, Words};

/// The most rows that a chart names, and that get a section without being marked.
pub const MOST_PLACES: usize = 50;
/// So few places all get a section. Of more, the highest fill up as many.
const FEW_PLACES: usize = 3;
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
    /// The rows that have a section, in its order.
    sections: IndexSet<RowId>,
    tables: Cell<usize>,
    figures: Cell<usize>,
}

/// The part of the report that lies in one slice.
pub struct Sheet {
    pub estimates: Arc<Estimates>,
    pub model: Arc<Model>,
    /// The units of the region.
    pub kept: Kept,
    /// The number of each row's place, and the row's position in the estimates.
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
        let mut places = IndexSet::new();
        let sheet = |(slice, units): (Slice, Vec<UnitId>)| {
            let estimates = analysis.estimates(slice, request.method);
            let numbered =
                |unit| estimates.position(unit).map(|at| (places.insert_full(unit).0 + 1, at));
            let rows = units.into_iter().filter_map(numbered).collect();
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
        let sections = sections(request, &sheets);
        Self {
            request,
            data,
            words,
            level,
            sheets,
            region,
            sections,
            tables: 0.into(),
            figures: 0.into(),
        }
    }

    /// What links to its section, if it has one.
    pub fn section(&self, listed: Listed) -> Option<usize> {
        self.sections.get_index_of(&listed.id()).map(|at| at + 1)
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
        self.request.scene(&sheet.estimates, &sheet.kept, named)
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

    pub fn note(&self, listed: Listed) -> &'a str {
        self.request.marks.note(listed.id()).unwrap_or_default()
    }

    /// The period, sex and cause.
    pub fn slice_name(&self, sheet: &Sheet) -> String {
        words::slice(self.data, sheet.slice()).join(" · ")
    }

    /// The region and the slice, for a caption.
    pub fn setting(&self, sheet: &Sheet) -> String {
        setting(self.data, self.region, words::slice(self.data, sheet.slice()))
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

/// The region, unless it is the whole, and then `parts`.
pub fn setting(data: &Dataset, region: Region, parts: impl IntoIterator<Item = String>) -> String {
    let region = (region != Region::Whole).then(|| region_name(data, region));
    Vec::from_iter(region.into_iter().chain(parts).filter(|part| !part.is_empty())).join(" · ")
}

/// The prefecture that all of `rows` lie in, or else the whole.
pub fn region_of<'a>(data: &Dataset, rows: impl Iterator<Item = &'a Estimate>) -> Region {
    let all = prefectures(data, rows);
    all.first().copied().filter(|_| all.len() == 1).unwrap_or(Region::Whole)
}

/// The prefectures that `rows` lie in.
pub fn prefectures<'a>(
    data: &Dataset,
    rows: impl Iterator<Item = &'a Estimate>,
) -> IndexSet<Region> {
    rows.map(|row| Region::prefecture_of(data.place(row.place))).collect()
}

/// Every marked row. Otherwise the findings, and where those are few, the highest.
fn sections(request: &ReportRequest, sheets: &[Sheet]) -> IndexSet<RowId> {
    let all = || sheets.iter().flat_map(Sheet::listed);
    let is_fertility = !request.analysis.data.indicator.is_standardised();
    match request.coverage() {
        Coverage::Marked => return all().map(Listed::id).collect(),
        Coverage::Findings if is_fertility => {
            return all().take(MOST_PLACES).map(Listed::id).collect();
        }
        Coverage::Filtered if all().all(|listed| listed.number <= FEW_PLACES) => {
            return all().take(MOST_PLACES).map(Listed::id).collect();
        }
        _ => {}
    }
    let mut chosen: IndexSet<RowId> = all()
        .filter(|listed| listed.finding().is_some())
        .take(MOST_PLACES)
        .map(Listed::id)
        .collect();
    let most = chosen.len().max(FEW_PLACES);
    let mut high =
        Vec::from_iter(all().filter(|listed| listed.row.verdict.is_some_and(Verdict::is_high)));
    high.sort_by(|a, b| compare(a.row.smooth_value(), b.row.smooth_value(), true));
    high.sort_by_key(|listed| listed.row.verdict != Some(Verdict::High));
    chosen.extend(high.into_iter().map(Listed::id));
    chosen.truncate(most);
    all().map(Listed::id).filter(|row| chosen.contains(row)).collect()
}

fn region(request: &ReportRequest, sheets: &[Sheet]) -> Region {
    let data = &*request.analysis.data;
    let own = Vec::from_iter(sheets.iter().flat_map(Sheet::listed).map(|listed| listed.row));
    // Findings were sought everywhere, wherever they turned out to lie.
    if request.coverage() == Coverage::Findings || own.is_empty() {
        region_of(data, sheets[0].estimates.rows.iter())
    } else {
        region_of(data, own.into_iter())
    }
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

    pub fn id(self) -> RowId {
        (self.sheet.slice(), self.row.unit)
    }
}
