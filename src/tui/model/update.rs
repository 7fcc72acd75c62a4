//! Applying a command to the state.

use tui_input::Input;

use super::command::{Command, Step};
use super::listing::Order;
use super::state::{HelpPage, Mode, State};
use super::view::{Variant, View};
use super::{outliers, writing};
use crate::analysis::outliers::{round_sizes, typical_size};
use crate::analysis::{Scope, Smoother};
use crate::hunt::ranking::Column;
use crate::text::catalogue::{card, screen as say, tiers};

/// What only the terminal can do.
#[derive(Debug, PartialEq, Eq)]
pub enum Effect {
    Quit,
    Suspend,
    Redraw,
    Copy,
}

/// The item after `current`, round and round.
fn after<T: Copy + PartialEq>(all: &[T], current: T) -> T {
    let next = all.iter().position(|&item| item == current).map_or(0, |at| at + 1);
    all.get(next).or(all.first()).copied().unwrap_or(current)
}

impl State {
    pub fn apply(&mut self, command: Command) -> Option<Effect> {
        let page = self.viewport.page.get().max(2) as Step;
        let is_mortality = self.data().indicator.is_standardised();
        match command {
            Command::Move(step) => self.move_by(step),
            Command::HalfPage(step) => self.move_by(step * page / 2),
            Command::Page(step) => self.move_by(step * (page - 1)),
            Command::End(step) => self.move_by(step * Step::MAX),
            Command::Fold | Command::Unfold | Command::FoldAll | Command::Area(_)
                if self.view == View::Outliers => {}
            Command::Fold if self.view == View::Grid => self.move_across(-1),
            Command::Unfold if self.view == View::Grid => self.move_across(1),
            Command::Fold => self.fold(),
            Command::Unfold => self.unfold(),
            Command::FoldAll => self.fold_all(),
            Command::Area(step) => self.move_area(step),
            Command::Search => {
                self.clear_search();
                self.mode = Mode::Search;
            }
            Command::ClearSearch if self.is_scanning() => self.chosen[View::Map as usize] = None,
            Command::ClearSearch => self.clear_search(),
            Command::Open => {
                // A folded heading has its own cells, and so its own card.
                if self.view != View::Grid {
                    self.unfold();
                }
                self.view = View::Detail;
            }
            Command::Period(step) => self.move_period(step),
            Command::Sex if !self.data().has_sexes => self.tell(say::no_sexes()),
            Command::Sex => self.slice.sex = after(&self.data().sexes(), self.slice.sex),
            Command::Cause if self.data().causes.len() < 2 => self.tell(say::one_cause()),
            Command::Cause => {
                self.mode =
                    Mode::PickCause { input: Input::default(), cursor: self.slice.cause as usize }
            }
            Command::Tier => self.next_tier(),
            Command::Estimator | Command::Standard if !is_mortality => {
                self.tell(say::only_for_mortality())
            }
            Command::Estimator => {
                self.method.estimator = after(&Smoother::ALL, self.method.estimator)
            }
            Command::Prior if Scope::offered(self.data()).len() < 2 => self.tell(say::one_prior()),
            Command::Prior
                if self.method.is_hierarchical() && self.data().prior_column.is_none() =>
            {
                self.tell(say::model_has_every_prior())
            }
            Command::Prior => {
                self.method.scope = after(&Scope::offered(self.data()), self.method.scope)
            }
            Command::Standard => {
                self.method.standard = after(&self.data().standards(), self.method.standard);
                self.message = self.method.rescales(self.data()).then(card::note_rescaled);
            }
            Command::Outlier(step) => self.next_outlier(step),
            Command::Sort | Command::Reverse => self.sort(command == Command::Reverse),
            Command::Ceiling(step) => self.move_ceiling(step),
            Command::View(view) => self.view = view,
            Command::NextView(step) => {
                self.view = View::ALL
                    [(self.view as Step + step).rem_euclid(View::ALL.len() as Step) as usize]
            }
            Command::Variant if self.variants().len() < 2 => self.tell(say::no_variants()),
            Command::Variant => {
                self.chosen[self.view as usize] = Some(after(&self.variants(), self.variant()))
            }
            Command::Zoom(_) if self.view != View::Map => self.tell(say::zoom_elsewhere()),
            Command::Zoom(step) => self.message = self.map.zoom(step, &self.analysis.data),
            Command::Filter => {
                self.mode = Mode::Filter { input: Input::default(), cursor: 0, problem: None }
            }
            Command::Reselect => self.reselect(),
            Command::Mark | Command::Note | Command::Copy if self.lists_nothing() => {
                self.tell(say::no_matches())
            }
            Command::Mark | Command::Note if self.is_on_folded() => self.tell(tiers::is_folded()),
            Command::Copy if self.is_on_folded() && self.folded_heading().is_none() => {
                self.tell(tiers::is_folded())
            }
            Command::Mark | Command::Note if self.row().is_none() => self.tell(card::absent()),
            Command::Mark => match self.marks.note((self.slice, self.selected)) {
                None => self.set_mark(Some("")),
                Some("") => self.set_mark(None),
                Some(_) => self.mode = Mode::ConfirmUnmark,
            },
            Command::Note => {
                let row = (self.slice, self.selected);
                let saved = || Input::from(self.marks.note(row).unwrap_or_default());
                self.mode = Mode::Note(self.drafts.remove(&row).unwrap_or_else(saved));
            }
            Command::Copy => {
                self.tell(say::copied());
                return Some(Effect::Copy);
            }
            Command::Write if writing::rows(self).is_empty() => self.tell(say::nothing_to_write()),
            Command::Write => self.mode = Mode::AskPath(Input::default()),
            Command::Workspace => self.ask_for_workspace(),
            Command::Warnings if self.origin.warnings.is_empty() => self.tell(say::no_warnings()),
            Command::Help | Command::Warnings => {
                self.viewport.overlay_top.set(0);
                self.mode = if command == Command::Help {
                    Mode::Help(HelpPage::Terms)
                } else {
                    Mode::Warnings
                };
            }
            // What is left to save depends on the files that are being written, and a failure
            // must be seen.
            Command::Quit if !self.finish_writing() => self.mode = Mode::Browse,
            Command::Quit => {
                self.save_at_last();
                if !self.marks.are_unsaved() || matches!(self.mode, Mode::ConfirmQuit) {
                    return Some(Effect::Quit);
                }
                self.mode = Mode::ConfirmQuit;
            }
            Command::Suspend => return Some(Effect::Suspend),
            Command::Redraw => return Some(Effect::Redraw),
        }
        self.refresh();
        None
    }

    /// Esc leaves the clusters for the plain map, which abandons a scan.
    fn is_scanning(&self) -> bool {
        matches!(self.variant(), Variant::Map(variant) if variant.scans()) && !self.search.is_on()
    }

    fn clear_search(&mut self) {
        if self.search.is_on() {
            self.unfold();
        }
        self.search.input.reset();
        self.search.update(&self.analysis.data);
    }

    fn move_period(&mut self, step: Step) {
        let to = (self.slice.period as usize).checked_add_signed(step);
        match to.filter(|&to| to < self.data().periods.len()) {
            Some(to) => self.slice.period = to as u32,
            None if step < 0 => self.tell(say::no_earlier_period()),
            None => self.tell(say::no_later_period()),
        }
    }

    fn sort(&mut self, reverse: bool) {
        if self.view == View::Outliers {
            if reverse {
                self.outliers.sort = Some(self.sort_column());
                self.outliers.is_reversed ^= true;
            } else {
                self.step_sort(1);
            }
            return;
        }
        let orders = Order::offered(self.data());
        self.arrangement.order =
            if reverse { self.arrangement.order } else { after(orders, self.arrangement.order) };
        self.arrangement.is_reversed = reverse && !self.arrangement.is_reversed;
        let name = self.arrangement.order.title(self.words());
        let sorted = if self.arrangement.is_reversed {
            say::sorted_reversed(name)
        } else {
            say::sorted(name)
        };
        let has_folded = self.listing.groups.iter().any(|group| group.is_folded);
        self.tell(if has_folded && self.arrangement.order != Order::Input {
            tiers::folded_by_own(sorted)
        } else {
            sorted
        });
    }

    /// Those that view 2 can be sorted by.
    pub fn sort_columns(&self) -> Vec<Column> {
        outliers::columns(self.data(), self.shows_sweep())
    }

    pub(super) fn step_sort(&mut self, step: Step) {
        let mut columns = self.sort_columns();
        if step < 0 {
            columns.reverse();
        }
        self.sort_by(after(&columns, self.sort_column()));
        self.mode = Mode::Sort;
    }

    pub(super) fn sort_by(&mut self, column: Column) {
        (self.outliers.sort, self.outliers.is_reversed) = (Some(column), false);
        self.refresh();
    }

    /// Steps through 1, 2, 5, 10, … from the size of a typical unit.
    fn move_ceiling(&mut self, step: Step) {
        if self.view != View::Outliers {
            return self.tell(say::ceiling_elsewhere());
        }
        let rows = &self.estimates().rows;
        let largest = rows.iter().filter_map(|row| row.size.get()).fold(0.0, f64::max);
        let mut rungs = round_sizes();
        self.outliers.ceiling = match self.outliers.ceiling {
            None if step < 0 => typical_size(rows),
            None => None,
            Some(ceiling) if step < 0 => rungs.rfind(|&rung| rung < ceiling).or(Some(ceiling)),
            Some(ceiling) => rungs.find(|&rung| rung > ceiling).filter(|&rung| rung < largest),
        };
    }

    /// Takes in what has been computed, and asks again for what has not.
    pub fn catch_up(&mut self) {
        match self.waiting.take() {
            Some(command) => _ = self.apply(command),
            None => self.refresh(),
        }
    }
}
