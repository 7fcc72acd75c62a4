//! Saving the marks and the settings, and bringing them back.

use std::path::PathBuf;
use std::time::Duration;

use foldhash::HashSet;
use tui_input::Input;

use super::command::Command;
use super::listing::{Arrangement, Order};
use super::state::{Mode, State};
use super::view::View;
use super::{map, writing};
use crate::files::{is_input, printed};
use crate::hunt::filter::Filter;
use crate::hunt::marks::{Finder, Mark, Marks};
use crate::hunt::ranking::Column;
use crate::hunt::workspace::rescue::{Rescue, RescuedMarks};
use crate::hunt::workspace::saved::SavedMarks;
use crate::hunt::workspace::store::{self, Store};
use crate::hunt::workspace::{StoredFilter, StoredMethod, StoredScreen, Workspace};
use crate::problem::Problem;
use crate::text::catalogue::{cli, hunt as say};
use crate::text::number::count;

/// Time for another explorer to finish a save, where ours cannot be put off.
const LOCK_WAIT: Duration = Duration::from_millis(200);

pub const DEFAULT_PATH: &str = "workspace.toml";

impl State {
    /// Goes to the workspace's view, and to its place unless the filter hides that.
    pub fn resume(&mut self, Workspace { place, screen, .. }: &Workspace) {
        self.selected = Finder::new(self.data()).unit(place).unwrap_or(self.selected);
        self.view =
            View::ALL.into_iter().find(|view| view.name() == screen.view).unwrap_or_default();
        self.chosen[self.view as usize] =
            self.variants().into_iter().find(|variant| variant.name(self.data()) == screen.variant);
        self.map = map::Settings::named(&screen.zoom).unwrap_or_default();
        let is_named = |stored: &str, name: &str| stored.trim_start_matches('-') == name;
        let mut orders = Order::offered(self.data()).iter().copied();
        self.arrangement.order =
            orders.find(|order| is_named(&screen.order, order.name())).unwrap_or_default();
        self.arrangement.is_reversed = screen.order.starts_with('-');
        let mut columns = Column::ALL.into_iter().map(|entry| entry.0);
        self.outliers.sort = columns.find(|column| is_named(&screen.ranking, column.name()));
        self.outliers.is_reversed = screen.ranking.starts_with('-');
        self.apply(Command::Reselect);
    }

    /// Any marks that were left in `rescue` are offered.
    pub fn start_with(&mut self, filter: Filter, marks: Marks, rescue: Rescue) {
        if let Some(rescued) = rescue.left_behind() {
            self.mode = Mode::OfferMarks(rescued);
        }
        self.is_new = true;
        (self.filter, self.marks) = (filter, SavedMarks::new(marks, Some(rescue)));
        self.apply(Command::Reselect);
    }

    /// Marks the selected row with a note, or unmarks it.
    pub(super) fn set_mark(&mut self, note: Option<&str>) {
        let row = (self.slice, self.selected);
        match note {
            Some(note) => self.marks.edit().set_note(row, note),
            None => self.marks.edit().remove(row),
        }
        // Before the frame that shows it, so that no mark is seen and then lost.
        self.save();
        self.refresh();
    }

    pub(super) fn restore(&mut self, rescued: RescuedMarks) {
        self.marks.edit().add(&self.analysis.data, rescued.marks.iter().cloned());
        self.refresh();
        self.save();
        let offered: HashSet<&Mark> = rescued.marks.iter().collect();
        let unmatched = self.marks.unmatched.iter().filter(|mark| offered.contains(mark)).count();
        if unmatched > 0 {
            // They may match when the files are next opened with other options.
            self.tell(say::rescued_unmatched(count(unmatched)));
        } else if self.marks.are_on_disk() {
            rescued.remove();
        }
    }

    /// From now on the workspace at `path`, from which `agreed` were read, is kept up to date.
    pub fn save_to(&mut self, path: PathBuf, agreed: Vec<Mark>) -> Result<(), Problem> {
        let before = self.marks.save_to(Some(Store::new(path, &self.origin, agreed)?));
        let saved = self.try_to_save(LOCK_WAIT);
        if saved.is_err() {
            self.marks.save_to(before);
        }
        saved
    }

    /// `W`: a workspace that cannot be saved gives way to another.
    pub(super) fn ask_for_workspace(&mut self) {
        let _ = self.try_to_save(Duration::ZERO);
        match self.marks.saved_in() {
            Some(path) => self.tell(say::workspace_is(printed(path))),
            None => self.mode = Mode::AskWorkspace(Input::default()),
        }
    }

    pub(super) fn start_workspace(&mut self, typed: &str) {
        let path = writing::typed_path(typed, DEFAULT_PATH);
        let name = printed(&path);
        let started = match store::read(&path) {
            _ if is_input(&path, &self.origin.protected) => {
                Err(cli::would_replace_input(&name).into())
            }
            Ok(None) => self.save_to(path, Vec::new()),
            _ => Err(say::workspace_exists(&name).into()),
        };
        self.tell(
            started.map_or_else(|problem| problem.message, |()| say::workspace_started(name)),
        );
    }

    /// All of a workspace but its inputs and marks.
    fn settings(&self) -> Workspace {
        let (data, method) = (self.data(), self.chosen_method());
        let sort =
            |name: &str, is_reversed: bool| format!("{}{name}", if is_reversed { "-" } else { "" });
        Workspace {
            options: self.origin.options.clone(),
            place: Mark::of(data, (self.slice, self.selected), ""),
            filter: StoredFilter {
                conditions: self
                    .filter
                    .conditions
                    .iter()
                    .map(|condition| condition.text())
                    .collect(),
                marked: self.filter.marked.is_some(),
            },
            screen: StoredScreen {
                view: self.view.name().to_owned(),
                variant: self.variant().name(data),
                zoom: self.map.name().to_owned(),
                order: match &self.arrangement {
                    Arrangement { order: Order::Input, is_reversed: false, .. } => String::new(),
                    chosen => sort(chosen.order.name(), chosen.is_reversed),
                },
                ranking: self
                    .outliers
                    .sort
                    .map_or(String::new(), |column| sort(column.name(), self.outliers.is_reversed)),
                lang: self.origin.lang.clone(),
            },
            method: StoredMethod {
                prior: method.scope.name(&self.analysis.municipalities).to_owned(),
                estimator: method.estimator.name().to_owned(),
                standard: method.standard.name().to_owned(),
            },
            ..Workspace::default()
        }
    }

    pub fn needs_saving(&self) -> bool {
        self.marks.needs_saving(|| self.settings())
    }

    /// Never waits. A failure is told.
    pub fn save(&mut self) {
        if let Err(problem) = self.try_to_save(Duration::ZERO) {
            self.tell(problem.message);
        }
    }

    /// Before the explorer ends, or asks whether it should.
    pub fn save_at_last(&mut self) {
        if self.marks.are_unsaved() || self.needs_saving() {
            let _ = self.try_to_save(LOCK_WAIT);
        }
    }

    fn try_to_save(&mut self, wait: Duration) -> Result<(), Problem> {
        let settings = self.settings();
        self.marks.save(&self.analysis.data, settings, wait)
    }
}
