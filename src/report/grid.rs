//! The grid of the report's region, as tables.

use indexmap::IndexSet;

use super::parts::{Cell, Row, Table, prose};
use super::request::Coverage;
use super::subject::{Sheet, Subject, setting};
use crate::charts::grid::{self, Across, Grid, Measure, WITHHELD};
use crate::charts::map::{CENTRED, class_ranges};
use crate::dataset::{Dataset, Slice, Tier};
use crate::text::catalogue::report as say;
use crate::text::number::UNKNOWN;
use crate::words;

/// Hokkaido has 188 municipalities and wards. `ebsmr table` has room for more.
const MOST_ROWS: usize = 200;
/// Across a page.
const MOST_COLUMNS: usize = 18;

/// None for marks, which are few and have their own sections.
pub fn tables(subject: &Subject) -> Vec<Table> {
    let across = Across::offered(subject.data)[0];
    let mut seen = IndexSet::new();
    let is_new = |sheet: &&Sheet| seen.insert(across.setting(subject.data, sheet.slice()));
    let sheets =
        subject.charted().filter(|_| subject.request.coverage() != Coverage::Marked).filter(is_new);
    sheets.flat_map(|sheet| of_sheet(subject, sheet, across)).collect()
}

fn of_sheet(subject: &Subject, sheet: &Sheet, across: Across) -> Vec<Table> {
    let (Subject { data, request, .. }, slice) = (subject, sheet.slice());
    let mut columns = across.columns(data, slice, &[slice.sex]);
    columns.retain(|&column| data.contents(column).is_some());
    let is_kept = |unit| match request.coverage() {
        Coverage::Filtered => sheet.listed().any(|listed| listed.row.unit == unit),
        _ => sheet.kept.has(unit),
    };
    let units: IndexSet<_> = sheet
        .estimates
        .rows
        .iter()
        .map(|row| row.unit)
        .filter(|&unit| is_kept(unit))
        .take(MOST_ROWS + 1)
        .collect();
    if columns.len() < 2 || !(2..=MOST_ROWS).contains(&units.len()) {
        return Vec::new();
    }
    let of_page = |columns: &[Slice]| {
        let grid = Grid::of(
            &request.analysis,
            request.method,
            columns.into(),
            Measure::Smooth,
            Tier::ALL.len(),
        )?;
        let rows = grid.rows(|_, unit| units.contains(&unit));
        let label = |&column: &Slice| {
            // A name without a short form is wrapped rather than cut.
            let short = Some(across.label(data, column, 12)).filter(|label| !label.ends_with('…'));
            Cell::new("across", short.unwrap_or_else(|| across.label(data, column, usize::MAX)))
        };
        let caption = subject.next_table(title(across, (subject.words.smooth_in_full)()));
        Some(Table {
            class: "glance",
            caption: caption.within(setting(data, subject.region, across.setting(data, slice))),
            head: [Cell::words("", words::unit(data.tier))]
                .into_iter()
                .chain(columns.iter().map(label))
                .collect(),
            footnote: prose(
                [say::colours_key(colours(data).join(" / "))].into_iter().chain(keys(&grid, &rows)),
            ),
            rows: rows.iter().map(|&row| line(&grid, row)).collect(),
        })
    };
    columns
        .chunks(columns.len().div_ceil(columns.len().div_ceil(MOST_COLUMNS)))
        .filter_map(of_page)
        .collect()
}

fn line(grid: &Grid, row: grid::Row) -> Row {
    let cell = |column: usize| match grid.cell(row, column) {
        Some(cell) => Cell {
            aside: sign(&cell),
            ..Cell::new(&format!("g{}", cell.class.unwrap_or(2)), grid.brief(&cell, 6))
        },
        None => Cell::default(),
    };
    let name = Cell::words("place", grid.data(row).unit(row.unit).label());
    let cells = Vec::from_iter([name].into_iter().chain((0..grid.columns.len()).map(cell)));
    Row { class: if row.layer > 0 { "sum" } else { "" }, ..cells.into() }
}

pub fn title(across: Across, value: String) -> String {
    if across == Across::Causes { say::by_cause(value) } else { say::by_period(value) }
}

pub fn sign(cell: &grid::Cell) -> String {
    words::flag(cell.row.verdict).text().trim().replace('-', "−")
}

/// The range of each class, from the lowest.
pub fn colours(data: &Dataset) -> Vec<String> {
    let unit = if data.indicator.is_standardised() { "" } else { "%" };
    class_ranges(&CENTRED.map(|limit| format!("{limit}{unit}")))
}

/// Explains only what `rows` hold.
pub fn keys(grid: &Grid, rows: &[grid::Row]) -> Vec<String> {
    let Some(data) = rows.last().map(|&row| grid.data(row)) else { return Vec::new() };
    let is_mortality = data.indicator.is_standardised();
    let has_sums = rows.iter().any(|row| row.layer > 0);
    let keys = [
        Some(if is_mortality { say::signs_key() } else { say::fertility_signs_key() }),
        (!is_mortality).then(say::shares_key),
        grid.cells(rows).any(|cell| cell.is_withheld()).then(|| say::withheld_key(WITHHELD)),
        grid.cells(rows)
            .any(|cell| cell.number.is_none() && grid.stand_in(&cell) == UNKNOWN)
            .then(say::unknown_key),
        has_sums.then(say::sums_key),
        grid.left_out(rows),
        (has_sums && grid.measure == Measure::Smooth).then(say::sums_smoothed_key),
        (grid.measure != Measure::Raw && grid.cells(rows).any(|cell| cell.is_unsmoothed))
            .then(say::unsmoothed_key),
    ];
    keys.into_iter().flatten().collect()
}
