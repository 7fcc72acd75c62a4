//! The grid for people, as a health plan publishes it: what goes on each sheet, and as plain text.

use std::io::{self, Write};

use indexmap::{IndexMap, IndexSet};

use super::parts::prose;
use super::request::ReportRequest;
use super::subject::{region_of, setting};
use super::{about, grid, workbook};
use crate::charts::grid::{Across, Cell, Grid, Measure, Row};
use crate::dataset::{Slice, Tier};
use crate::export::{self, Field, Format, Table};
use crate::text::catalogue::{card, report as say, screen};
use crate::words::{self, Words};

pub struct Plan<'a> {
    pub request: &'a ReportRequest,
    pub across: Across,
    /// Without those that the filter leaves empty.
    pub sheets: Vec<PlanSheet>,
    /// What the cells give, in words.
    pub value: String,
}

pub struct PlanSheet {
    pub grid: Grid,
    pub rows: Vec<Row>,
}

impl<'a> Plan<'a> {
    /// Of the request's slices: a sheet for each that share all but what goes across.
    pub fn of(request: &'a ReportRequest, measure: Measure) -> Self {
        let ReportRequest { analysis, method, slices, filter, .. } = request;
        let has_causes = slices.array_windows().any(|[a, b]| a.cause != b.cause);
        let has_periods = slices.array_windows().any(|[a, b]| a.period != b.period);
        let across = if has_periods && !has_causes { Across::Periods } else { Across::Causes };
        let mut columns: IndexMap<_, Vec<Slice>> = IndexMap::new();
        for &slice in slices {
            let period = if across == Across::Causes { slice.period } else { 0 };
            columns.entry((period, slice.sex)).or_default().push(slice);
        }
        columns.sort_keys();
        let sheet = |columns: Vec<Slice>| {
            let kept = filter.kept_of_each(analysis, &columns, *method)?;
            let grid = Grid::of(analysis, *method, columns, measure, Tier::ALL.len())?;
            let rows = grid.rows(|column, unit| kept[column].has(unit));
            (!rows.is_empty()).then_some(PlanSheet { grid, rows })
        };
        let words = Words::of(&analysis.data, *method);
        let value = match measure {
            Measure::Raw if analysis.data.indicator.is_standardised() => say::smr_in_full(),
            Measure::Raw => say::tfr_in_full(),
            Measure::Smooth => (words.smooth_in_full)(),
            Measure::Events => (words.events)(),
            Measure::Excess => say::excess(),
        };
        Self { request, across, sheets: columns.into_values().filter_map(sheet).collect(), value }
    }

    pub fn write(&self, format: Format, bom: bool, out: &mut (dyn Write + Send)) -> io::Result<()> {
        match format {
            _ if self.sheets.is_empty() => Err(io::Error::other(say::no_rows())),
            Format::Xlsx => out.write_all(&workbook::bytes(self).map_err(io::Error::other)?),
            Format::Csv | Format::Tsv => export::write(&Flat::of(self), format, bom, out),
            Format::Json => Err(io::Error::other(say::not_as_json())),
        }
    }

    /// What the workbook says in its notes, and plain text has no place for.
    pub fn warnings(&self) -> IndexSet<String> {
        let simulated = self.request.origin.is_simulated.then(say::simulated_demo);
        self.sheets
            .iter()
            .filter_map(|sheet| sheet.grid.left_out(&sheet.rows))
            .chain(simulated)
            .collect()
    }

    pub fn title(&self) -> String {
        match &*self.request.heading.title {
            "" => grid::title(self.across, self.value.clone()),
            title => title.to_owned(),
        }
    }

    /// The region, and what the columns share. Under the user's own title, the value too.
    pub fn setting(&self, PlanSheet { grid, rows }: &PlanSheet) -> String {
        let data = &self.request.analysis.data;
        let listed = rows
            .iter()
            .filter(|row| row.layer == 0)
            .filter_map(|&row| Some(grid.cell(row, 0)?.row));
        let value = (!self.request.heading.title.is_empty()).then(|| self.value.clone());
        setting(
            data,
            region_of(data, listed),
            self.across
                .setting(data, grid.columns[0])
                .into_iter()
                .chain(value)
                .chain(about::simulated_label(self.request)),
        )
    }

    pub fn label(&self, slice: Slice) -> String {
        let label = self.across.label(&self.request.analysis.data, slice, usize::MAX);
        if label.is_empty() { self.value.clone() } else { label }
    }

    /// The keys, the method and the source.
    pub fn notes(&self, PlanSheet { grid, rows }: &PlanSheet) -> Vec<String> {
        let request = self.request;
        let raw = if request.analysis.data.indicator.is_standardised() {
            (say::smr_term(), prose([say::smr_method(), about::standard(request)]))
        } else {
            (say::tfr_term(), say::tfr_method())
        };
        let terms = [raw]
            .into_iter()
            .chain((grid.measure != Measure::Raw).then(|| about::smoothing(request)));
        let rescaled = request.method.rescales(&request.analysis.data).then(card::note_rescaled);
        [prose(grid::keys(grid, rows))]
            .into_iter()
            .chain(terms.map(|(term, text)| format!("{term}: {text}")))
            .chain(rescaled)
            .chain([about::source(request)])
            .collect()
    }
}

/// Every sheet in one table, with a column for each verdict.
struct Flat<'a> {
    plan: &'a Plan<'a>,
    names: Vec<String>,
    /// For each sheet, its column under each label.
    columns: Vec<Vec<Option<usize>>>,
    /// Each with the index of its sheet.
    rows: Vec<(usize, Row)>,
}

impl<'a> Flat<'a> {
    fn of(plan: &'a Plan) -> Self {
        let mut slices =
            Vec::from_iter(plan.sheets.iter().flat_map(|sheet| &sheet.grid.columns).copied());
        slices.sort_by_key(|slice| (slice.cause, slice.period));
        let labels: IndexSet<String> = slices.into_iter().map(|slice| plan.label(slice)).collect();
        let shared = if plan.across == Across::Causes { screen::period() } else { screen::cause() };
        let names = [say::sex(), shared, say::kind(), say::code(), say::name()].into_iter();
        let names = names.chain(
            labels
                .iter()
                .flat_map(|label| [label.clone(), say::qualified(label, screen::verdict())]),
        );
        let columns = |sheet: &PlanSheet| {
            let own = Vec::from_iter(sheet.grid.columns.iter().map(|&slice| plan.label(slice)));
            labels.iter().map(|label| own.iter().position(|own| own == label)).collect()
        };
        let rows = plan
            .sheets
            .iter()
            .enumerate()
            .flat_map(|(at, sheet)| sheet.rows.iter().map(move |&row| (at, row)));
        Self {
            plan,
            names: names.collect(),
            columns: plan.sheets.iter().map(columns).collect(),
            rows: rows.collect(),
        }
    }
}

/// The number or its stand-in, and the verdict with whether the deaths are withheld.
fn in_words(grid: &Grid, cell: Cell) -> (Option<f64>, String, String) {
    let verdict = cell.row.verdict.map(|_| words::verdict(cell.row.verdict));
    let remarks = verdict.into_iter().chain(cell.is_withheld().then(screen::withheld));
    (cell.number, grid.stand_in(&cell), remarks.reduce(say::listed).unwrap_or_default())
}

impl Table for Flat<'_> {
    fn names(&self) -> Vec<&str> {
        self.names.iter().map(String::as_str).collect()
    }

    fn row_count(&self) -> usize {
        self.rows.len()
    }

    fn row(&self, at: usize, mut put: impl FnMut(Field)) {
        let (sheet, row) = self.rows[at];
        let grid = &self.plan.sheets[sheet].grid;
        let (data, slice) = (grid.data(row), grid.columns[0]);
        let (sex, kind, unit) =
            (words::sex(slice.sex), words::unit(data.tier), data.unit(row.unit));
        let shared = if self.plan.across == Across::Causes {
            data.period(slice)
        } else {
            &data.cause(slice).name
        };
        let cell = |column: &Option<usize>| Some(in_words(grid, grid.cell(row, (*column)?)?));
        for text in [if data.has_sexes { &sex } else { "" }, shared, &kind, &unit.code, &unit.name]
        {
            put(Field::Text(text));
        }
        for column in &self.columns[sheet] {
            let (number, stand_in, remarks) = cell(column).unwrap_or_default();
            put(number.map_or(Field::Text(&stand_in), |_| Field::Result(number)));
            put(Field::Text(&remarks));
        }
    }
}
