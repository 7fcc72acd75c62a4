//! `w`: the marked rows, or else the listed ones, as an export; or a report, a chart or the grid.

use std::hash::{Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};

use super::map;
use super::state::{Mode, State};
use super::view::{Variant, View};
use crate::analysis::{Analysis, Task};
use crate::charts::grid::Measure;
use crate::dataset::Dataset;
use crate::export::{self, Columns, Export, Format, Request, Table, foreign_extension};
use crate::files::{is_input, printed, to_file};
use crate::hunt::marks::{Marks, RowId};
use crate::problem::cause;
use crate::report::figures::{Chart, is_figure, write_chart};
use crate::report::plan::Plan;
use crate::report::request::{Heading, MarksFrom, ReportRequest};
use crate::report::{Report, is_report};
use crate::text::catalogue::{cli, screen as say};
use crate::text::number::count;

/// The writing of one file. It is done once, by whichever thread first asks how it went.
#[derive(Clone)]
pub struct Writing {
    path: PathBuf,
    outcome: Arc<LazyLock<Written, Box<dyn FnOnce() -> Written + Send>>>,
}

struct Written {
    message: Result<String, String>,
    /// Those that the file holds whole.
    marks: Option<Marks>,
}

impl PartialEq for Writing {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.outcome, &other.outcome)
    }
}

impl Eq for Writing {}

impl Hash for Writing {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.path.hash(hasher);
    }
}

impl Task for Writing {
    type Output = ();

    fn run(&self, _: &Analysis) -> Option<()> {
        LazyLock::force(&self.outcome);
        Some(())
    }

    fn cost(&self, _: &Dataset) -> usize {
        usize::MAX
    }

    fn rows((): &()) -> usize {
        0
    }
}

impl State {
    /// Starts the next file, and tells of those that are done.
    pub(super) fn follow_writing(&mut self) {
        while self.writing.front().is_some_and(|next| self.analysis.ask(next.clone()).is_some()) {
            self.finish_next_file();
        }
    }

    /// Waits for the files up to one that fails, and tells whether none did.
    pub(super) fn finish_writing(&mut self) -> bool {
        (0..self.writing.len()).all(|_| self.finish_next_file())
    }

    fn finish_next_file(&mut self) -> bool {
        let Some(Writing { outcome, .. }) = self.writing.pop_front() else { return true };
        if let Some(marks) = &outcome.marks {
            self.marks.were_written(marks);
        }
        let (Ok(message) | Err(message)) = &outcome.message;
        self.tell(message.clone());
        outcome.message.is_ok()
    }
}

/// What a name asks for.
#[derive(Clone, Copy, PartialEq)]
pub enum Content {
    Rows,
    Report,
    Chart,
    Grid,
}

pub fn content(state: &State, path: &Path) -> Content {
    if is_report(path) {
        Content::Report
    } else if is_figure(path) {
        Content::Chart
    } else if state.view == View::Grid {
        Content::Grid
    } else {
        Content::Rows
    }
}

pub fn default_path(state: &State) -> &'static str {
    match (state.view, state.origin.is_simulated) {
        (View::Grid, true) => "table-simulated.xlsx",
        (View::Grid, false) => "table.xlsx",
        (_, true) => "shortlist-simulated.csv",
        (_, false) => "shortlist.csv",
    }
}

/// The one on screen, if it can be a file.
fn chart(state: &State) -> Option<Chart> {
    let (unit, region) = (state.selected_unit(), state.map.region(state.place()));
    let has_periods = state.data().periods.len() > 1;
    Some(match state.variant() {
        Variant::Marked if has_periods => Chart::Marked,
        Variant::Size(kind) => Chart::Size(kind),
        Variant::Causes(group) => Chart::Causes(unit?, group),
        Variant::Trend if has_periods => Chart::Trend(unit?),
        Variant::MomentAgainstMle => Chart::Estimators,
        Variant::Map(map::Variant::Values(scheme)) => Chart::Values(region, scheme),
        Variant::Map(map::Variant::Findings) => Chart::Findings(region),
        Variant::Map(map::Variant::Clusters) => Chart::Clusters(region),
        _ => return None,
    })
}

pub fn rows(state: &State) -> Vec<RowId> {
    if !state.marks.is_empty() {
        state.marks.rows().collect()
    } else if state.view == View::Outliers {
        state.outliers.listed().map(|(slice, row)| (slice, row.unit)).collect()
    } else {
        let units = state.listing.units().filter(|&unit| state.estimates().of(unit).is_some());
        units.map(|unit| (state.slice, unit)).collect()
    }
}

/// What a prompt's text names, or else `default`.
pub fn typed_path(typed: &str, default: &str) -> PathBuf {
    let typed = Some(typed.trim()).filter(|typed| !typed.is_empty()).unwrap_or(default);
    // No shell is there to expand the tilde.
    let home = std::env::var_os("HOME").map(PathBuf::from);
    typed.strip_prefix("~/").zip(home).map_or(PathBuf::from(typed), |(rest, home)| home.join(rest))
}

pub fn ask_or_write(state: &mut State, typed: &str) {
    let path = typed_path(typed, default_path(state));
    if is_input(&path, &state.origin.protected)
        || is_input(&path, &Vec::from_iter(state.marks.workspace().map(Path::to_owned)))
    {
        state.tell(cli::would_replace_input(printed(&path)));
    } else if is_figure(&path) && chart(state).is_none() {
        state.tell(say::no_chart());
    } else if let Some(extension) =
        foreign_extension(&path).filter(|_| !is_report(&path) && !is_figure(&path))
    {
        state.tell(say::cannot_honour(extension));
    } else if path.is_file() || state.writing.iter().any(|writing| writing.path == path) {
        state.mode = Mode::ConfirmReplace(path);
    } else if path.exists() {
        // Writing to a pipe or a device could block for good.
        state.tell(say::not_a_file(printed(&path)));
    } else {
        write(state, path);
    }
}

/// In the background, since a report or a model takes a while.
pub fn write(state: &mut State, path: PathBuf) {
    let (rows, request, target) = (rows(state), report_request(state, &path), path.clone());
    let (content, chart, selected) = (content(state, &path), chart(state), state.selected_unit());
    state.tell(say::writing_to(printed(&path)));
    let work = move || {
        let wrote = |()| say::wrote_file(printed(&target));
        let outcome = match (content, chart) {
            (Content::Rows, _) => shortlist(&request, &rows, &target),
            (Content::Report, _) => to_file(&target, |out| Report::of(&request).write(out))
                .map(|()| say::wrote_report(printed(&target))),
            (Content::Chart, Some(chart)) => {
                to_file(&target, |out| write_chart(&request, chart, selected, out)).map(wrote)
            }
            (Content::Chart, None) => Err(std::io::Error::other(say::no_chart())),
            (Content::Grid, _) => {
                let format = Format::of_path(&target).unwrap_or_default();
                to_file(&target, |out| {
                    Plan::of(&request, Measure::Smooth).write(format, false, out)
                })
                .map(wrote)
            }
        };
        // A shortlist has no column for notes.
        let holds_marks = outcome.is_ok()
            && (content == Content::Report
                || content == Content::Rows && !request.marks.has_notes());
        Written {
            message: outcome.map_err(|error| cli::cannot_write(printed(&target), cause(&error))),
            marks: holds_marks.then_some(request.marks),
        }
    };
    state.writing.push_back(Writing { path, outcome: Arc::new(LazyLock::new(Box::new(work))) });
    state.refresh();
}

fn shortlist(request: &ReportRequest, rows: &[RowId], path: &Path) -> std::io::Result<String> {
    let table = Export::of_rows(
        Request { analysis: &request.analysis, method: request.method, columns: Columns::Plain },
        rows,
    );
    to_file(path, |out| {
        export::write(&table, Format::of_path(path).unwrap_or_default(), false, out)
    })?;
    let wrote = say::wrote(count(table.row_count()), printed(path));
    Ok(if request.marks.has_notes() && request.workspace.is_none() {
        say::without_notes(wrote)
    } else {
        wrote
    })
}

fn report_request(state: &State, path: &Path) -> ReportRequest {
    let slices = match (content(state, path), state.variant()) {
        (Content::Grid, Variant::Grid(across)) => {
            let columns = across.columns(state.data(), state.slice, &state.data().sexes());
            columns.into_iter().filter(|&slice| state.data().contents(slice).is_some()).collect()
        }
        _ => vec![state.slice],
    };
    let workspace = state.marks.saved_in().map(Path::to_owned);
    ReportRequest {
        analysis: state.analysis.blocking(),
        origin: state.origin.clone(),
        method: state.method,
        slice: state.slice,
        slices,
        filter: state.filter.clone(),
        marks: state.marks.clone(),
        marks_from: if workspace.is_some() { MarksFrom::Files } else { MarksFrom::Keys },
        // The workspace has just been saved with these inputs.
        files: if workspace.is_some() { Vec::new() } else { state.origin.paths() },
        workspace,
        heading: Heading::default(),
    }
}
