//! Keeping the marks and the settings on disk: in the workspace, or else in the state folder.

use std::path::Path;

use super::command::Command;
use super::state::{Mode, State};
use super::view::View;
use super::{map, writing};
use crate::files::is_input;
use crate::hunt::marks::{Finder, Mark, Marks};
use crate::hunt::workspace::rescue::{Left, Rescue};
use crate::hunt::workspace::store::{self, Store};
use crate::hunt::workspace::{StoredFilter, StoredInput, StoredMethod, StoredScreen, Workspace};
use crate::problem::Problem;
use crate::text::catalogue::{cli, hunt as say};
use crate::text::number::count;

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
        self.apply(Command::Reselect);
    }

    /// From now on the marks are kept in `rescue`, and those left there are offered.
    pub fn rescue_with(&mut self, rescue: Rescue) {
        if let Some(left) = rescue.left() {
            self.mode = Mode::OfferMarks(left);
        }
        self.keeping.rescue = Some(rescue);
        // Those of a shortlist are in no danger.
        self.keeping.marks.clone_from(&self.marks);
    }

    pub(super) fn take_back(&mut self, left: Left) {
        self.marks.add(&self.analysis.data, left.marks.iter().cloned());
        self.has_unwritten_marks = true;
        self.refresh();
        let is_kept = self.keep_marks();
        let unmatched =
            left.marks.iter().filter(|mark| self.marks.unmatched.contains(mark)).count();
        if unmatched > 0 {
            // They may match when the files are next opened with other options.
            self.tell(say::rescued_unmatched(count(unmatched)));
        } else if is_kept {
            left.remove();
        }
    }

    /// From now on `store` is kept up to date.
    pub fn keep_in(&mut self, store: Store) -> Result<(), Problem> {
        let stored =
            |input| StoredInput::of(input, &store.path).ok_or_else(say::workspace_needs_files);
        let inputs = self
            .origin
            .inputs
            .iter()
            .filter(|_| !self.origin.is_simulated)
            .map(stored)
            .collect::<Result<_, _>>()?;
        let before = self.keeping.workspace.replace((store, inputs));
        self.save().inspect_err(|_| self.keeping.workspace = before)
    }

    pub(super) fn start_workspace(&mut self, typed: &str) {
        let path = writing::typed_path(typed, DEFAULT_PATH);
        let started = match store::read(&path) {
            _ if is_input(&path, &self.origin.protected) => {
                Err(cli::would_replace_input(path.display()).into())
            }
            Ok(None) => self.keep_in(Store::new(path.clone(), Vec::new())),
            _ => Err(say::workspace_exists(path.display()).into()),
        };
        self.tell(
            started.map_or_else(
                |problem| problem.message,
                |()| say::workspace_started(path.display()),
            ),
        );
    }

    pub fn workspace(&self) -> Option<&Path> {
        self.keeping.workspace.as_ref().map(|(store, _)| &*store.path)
    }

    /// All of a workspace but its inputs and marks.
    fn settings(&self) -> Workspace {
        let (data, method) = (self.data(), self.method);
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
            },
            method: StoredMethod {
                prior: method.scope.name(data).to_owned(),
                estimator: method.estimator.name().to_owned(),
                standard: method.standard.name().to_owned(),
            },
            ..Workspace::default()
        }
    }

    pub fn has_unkept_settings(&self) -> bool {
        self.keeping.workspace.is_some() && self.keeping.settings != self.settings()
    }

    /// Saves if the marks have changed, and tells whether they are safe.
    pub fn keep_marks(&mut self) -> bool {
        self.keeping.marks == self.marks || self.keep_all()
    }

    /// A failure is told, and is tried again at the next change.
    pub fn keep_all(&mut self) -> bool {
        self.save().map_err(|problem| self.tell(problem.message)).is_ok()
    }

    fn save(&mut self) -> Result<(), Problem> {
        let (settings, marks) = (self.settings(), self.marks.stored(self.data()));
        let keeping = &mut self.keeping;
        (keeping.settings, keeping.marks) = (settings.clone(), self.marks.clone());
        let Some((store, inputs)) = &mut keeping.workspace else {
            return keeping.rescue.as_mut().map_or(Ok(()), |rescue| rescue.keep(marks));
        };
        let saved =
            store.save(Workspace { inputs: inputs.clone(), marks: marks.clone(), ..settings });
        // Until the workspace takes them, the state folder does.
        let rescued =
            if saved.is_err() && self.has_unwritten_marks { marks.clone() } else { Vec::new() };
        let _ = keeping.rescue.as_mut().map(|rescue| rescue.keep(rescued));
        let merged = saved?;
        if merged != marks {
            self.marks = Marks::of(&self.analysis.data, merged);
            self.keeping.marks.clone_from(&self.marks);
        }
        self.has_unwritten_marks = false;
        Ok(())
    }

    /// On leaving by choice, when the user has had the last word on the marks.
    pub fn leave(&mut self) {
        if self.has_unkept_settings() || self.keeping.marks != self.marks {
            self.keep_all();
        }
        self.keeping.rescue.iter_mut().for_each(Rescue::clear);
    }
}
