//! The explorer's marks, and where they are saved.

use std::ops::Deref;
use std::path::Path;
use std::time::{Duration, Instant};

use super::Workspace;
use super::rescue::Rescue;
use super::store::{SaveError, Store};
use crate::dataset::Dataset;
use crate::hunt::marks::Marks;
use crate::problem::Problem;

/// Another explorer holds the lock for a moment, unless it has been stopped meanwhile.
const USUAL_LOCK: Duration = Duration::from_secs(1);

/// Marks are in the workspace, or else in the state folder. They can be changed only through
/// [`Self::edit`], so none is changed and then forgotten.
#[derive(Default)]
pub struct SavedMarks {
    marks: Marks,
    /// Whether they differ from those in any file of the user's own.
    are_changed: bool,
    store: Option<Store>,
    status: Status,
    /// The settings that the store was last given.
    settings: Workspace,
    rescue: Option<Rescue>,
    /// Whether the state folder has the marks as they are.
    are_rescued: bool,
}

/// How the last try at saving to a workspace went.
#[derive(Clone, Copy, Default, PartialEq)]
enum Status {
    #[default]
    Fine,
    /// To be tried again shortly. `since` is `None` once that has been told.
    Locked { since: Option<Instant> },
    /// To be tried again at the next change.
    Failed,
}

impl Deref for SavedMarks {
    type Target = Marks;

    fn deref(&self) -> &Marks {
        &self.marks
    }
}

impl SavedMarks {
    /// `marks` came from a file, and so are in no danger.
    pub fn new(marks: Marks, rescue: Option<Rescue>) -> Self {
        Self { marks, rescue, ..Self::default() }
    }

    pub fn edit(&mut self) -> &mut Marks {
        (self.are_changed, self.are_rescued) = (true, false);
        &mut self.marks
    }

    /// The same marks, as another tier of the data has them.
    pub fn move_between(&mut self, from: &Dataset, to: &Dataset) {
        self.marks = Marks::of(to, self.marks.stored(from));
    }

    /// `written` have gone into a shortlist or a report.
    pub fn were_written(&mut self, written: &Marks) {
        self.are_changed &= self.marks != *written || !written.elsewhere.is_empty();
    }

    /// Whether there are marks that no file of the user's own has.
    pub fn are_unsaved(&self) -> bool {
        self.are_changed && self.marks.total() > 0
    }

    /// Whether any file at all has them.
    pub fn are_on_disk(&self) -> bool {
        !self.are_unsaved() || self.are_rescued
    }

    /// The last copy of marks that the user has tried to save stays, whatever is answered.
    pub fn outlive_quitting(&self) -> bool {
        self.are_unsaved() && self.are_rescued && self.status != Status::Fine
    }

    pub fn workspace(&self) -> Option<&Path> {
        self.store.as_ref().map(|store| &*store.path)
    }

    /// The workspace, if it has all the marks.
    pub fn saved_in(&self) -> Option<&Path> {
        self.workspace().filter(|_| self.status == Status::Fine)
    }

    pub fn needs_saving(&self, settings: impl FnOnce() -> Workspace) -> bool {
        self.store.is_some()
            && (matches!(self.status, Status::Locked { .. }) || self.settings != settings())
    }

    /// From now on `store` is saved to. Gives the one before.
    pub fn save_to(&mut self, store: Option<Store>) -> Option<Store> {
        std::mem::replace(&mut self.store, store)
    }

    /// Waits for a lock no longer than `wait`. One that is held is no error at first.
    pub fn save(
        &mut self,
        data: &Dataset,
        settings: Workspace,
        wait: Duration,
    ) -> Result<(), Problem> {
        let marks = self.marks.stored(data);
        self.settings = settings.clone();
        let saved = (self.store.as_mut())
            .map(|store| store.save(Workspace { marks: marks.clone(), ..settings }, wait));
        let told = match (saved, self.status) {
            (None, _) => Ok(()),
            (Some(Ok(merged)), _) => {
                if merged != marks {
                    self.marks = Marks::of(data, merged);
                }
                (self.status, self.are_changed) = (Status::Fine, false);
                Ok(())
            }
            (Some(Err(SaveError::Locked(problem))), Status::Locked { since: Some(since) })
                if since.elapsed() > USUAL_LOCK =>
            {
                self.status = Status::Locked { since: None };
                Err(problem)
            }
            (Some(Err(SaveError::Locked(_))), Status::Locked { .. }) => Ok(()),
            (Some(Err(SaveError::Locked(_))), _) => {
                self.status = Status::Locked { since: Some(Instant::now()) };
                Ok(())
            }
            (Some(Err(SaveError::Failed(problem))), _) => {
                self.status = Status::Failed;
                Err(problem)
            }
        };
        let are_unsaved = self.are_unsaved();
        let rescued = match &mut self.rescue {
            Some(rescue) if !are_unsaved => {
                rescue.clear();
                Ok(())
            }
            Some(rescue) if !self.are_rescued => {
                rescue.keep(marks).map(|()| self.are_rescued = true)
            }
            _ => Ok(()),
        };
        told.and(rescued)
    }

    /// On leaving by choice.
    pub fn close(&mut self) {
        if !self.outlive_quitting() {
            self.rescue.iter_mut().for_each(Rescue::clear);
        }
    }
}
