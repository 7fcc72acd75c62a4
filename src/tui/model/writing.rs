//! `w`: the marked rows, or else the listed ones, as an export; or a report.

use std::hash::{Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};

use super::state::{Mode, State};
use super::view::View;
use crate::analysis::{Analysis, Task};
use crate::dataset::Dataset;
use crate::export::{self, Columns, Export, Format, Request, Table, foreign_extension};
use crate::files::{is_input, printed, to_file};
use crate::hunt::marks::{Marks, RowId};
use crate::problem::cause;
use crate::report::request::{MarksFrom, ReportRequest};
use crate::report::{self, is_report};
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

pub fn default_path(state: &State) -> &'static str {
    if state.origin.is_simulated { "shortlist-simulated.csv" } else { "shortlist.csv" }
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
    } else if let Some(extension) = foreign_extension(&path).filter(|_| !is_report(&path)) {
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
    let (rows, request, target) = (rows(state), report_request(state), path.clone());
    state.tell(say::writing_to(printed(&path)));
    let work = move || {
        let outcome = if is_report(&target) {
            to_file(&target, |out| report::write(&request, out))
                .map(|()| say::wrote_report(printed(&target)))
        } else {
            shortlist(&request, &rows, &target)
        };
        // A shortlist has no column for notes.
        let holds_marks = outcome.is_ok() && (is_report(&target) || !request.marks.has_notes());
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

fn report_request(state: &State) -> ReportRequest {
    let workspace = state.marks.saved_in().map(Path::to_owned);
    ReportRequest {
        analysis: state.analysis.blocking(),
        origin: state.origin.clone(),
        method: state.method,
        slice: state.slice,
        slices: vec![state.slice],
        filter: state.filter.clone(),
        marks: state.marks.clone(),
        marks_from: if workspace.is_some() { MarksFrom::Files } else { MarksFrom::Keys },
        // The workspace has just been saved with these inputs.
        files: if workspace.is_some() { Vec::new() } else { state.origin.paths() },
        workspace,
    }
}
