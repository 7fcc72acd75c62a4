//! Applying a command to the state.

use tui_input::Input;

use super::command::{Command, Step};
use super::listing::Order;
use super::state::{Mode, State};
use super::views::{OUTLIERS, VIEWS};
use super::{ranking, shortlist};
use crate::analysis::Scope;
use crate::dataset::{Indicator, Slice};
use crate::report::scale::extent;
use crate::stats::prior::Estimator;
use crate::text::catalogue::{card, screen as say};

/// What only the terminal can do.
#[derive(Debug, PartialEq, Eq)]
pub enum Effect {
    Quit,
    Suspend,
    Redraw,
    Copy(String),
}

/// The item after `current`, round and round.
fn after<T: Copy + PartialEq>(all: &[T], current: T) -> T {
    let next = all.iter().position(|&item| item == current).map_or(0, |at| at + 1);
    all.get(next).or(all.first()).copied().unwrap_or(current)
}

impl State {
    pub fn apply(&mut self, command: Command) -> Option<Effect> {
        let page = self.page.get().max(2) as Step;
        let is_mortality = self.data().indicator == Indicator::Mortality;
        match command {
            Command::Move(step) => self.move_by(step),
            Command::HalfPage(step) => self.move_by(step * page / 2),
            Command::Page(step) => self.move_by(step * (page - 1)),
            Command::End(step) => self.move_by(step * Step::MAX),
            Command::Fold | Command::Unfold | Command::FoldAll | Command::Area(_)
                if self.view == OUTLIERS => {}
            Command::Fold => self
                .folded
                .extend(self.listing.group_of(self.selected).map(|at| self.listing.groups[at].key)),
            Command::Unfold => self.unfold(),
            Command::FoldAll if self.listing.groups.iter().all(|group| group.is_folded) => {
                self.folded.clear()
            }
            Command::FoldAll => {
                self.folded =
                    self.analysis.data.places.iter().map(|place| place.heading()).collect()
            }
            Command::Area(step) => self.move_area(step),
            Command::Search => {
                self.clear_search();
                self.mode = Mode::Search;
            }
            Command::ClearSearch => self.clear_search(),
            Command::Open => {
                self.view = 0;
                self.unfold();
            }
            Command::Period(step) => match self
                .slice
                .period
                .checked_add_signed(step as i32)
                .filter(|&at| (at as usize) < self.data().periods.len())
            {
                Some(period) => self.slice.period = period,
                None => self.tell(if step < 0 {
                    say::no_earlier_period()
                } else {
                    say::no_later_period()
                }),
            },
            Command::Sex if !self.data().has_sexes => self.tell(say::no_sexes()),
            Command::Sex => self.slice.sex = after(&self.data().sexes(), self.slice.sex),
            Command::Cause if self.data().causes.len() < 2 => self.tell(say::one_cause()),
            Command::Cause => {
                self.mode =
                    Mode::PickCause { input: Input::default(), cursor: self.slice.cause as usize }
            }
            Command::Estimator | Command::Standard if !is_mortality => {
                self.tell(say::only_for_mortality())
            }
            Command::Estimator => {
                self.method.estimator = after(&Estimator::ALL, self.method.estimator)
            }
            Command::Prior if Scope::offered(self.data()).len() < 2 => self.tell(say::one_prior()),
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
                self.view = (self.view as Step + step).rem_euclid(VIEWS.len() as Step) as usize
            }
            Command::Variant => match (VIEWS[self.view].variants)(self) {
                0 | 1 => self.tell(say::no_variants()),
                count => self.variants[self.view] = (self.variant() + 1) % count,
            },
            Command::Mark => self.mark(),
            Command::Copy => {
                self.tell(say::copied());
                return Some(Effect::Copy(self.card().text(self.origin.is_simulated)));
            }
            Command::Write if shortlist::rows(self).is_empty() => {
                self.tell(say::nothing_to_write())
            }
            Command::Write => self.mode = Mode::AskPath(Input::default()),
            Command::Warnings if self.origin.warnings.is_empty() => self.tell(say::no_warnings()),
            Command::Help | Command::Warnings => {
                self.overlay_top.set(0);
                self.mode = if command == Command::Help { Mode::Help } else { Mode::Warnings };
            }
            Command::Quit
                if self.has_unwritten_marks && !matches!(self.mode, Mode::ConfirmQuit) =>
            {
                self.mode = Mode::ConfirmQuit
            }
            Command::Quit => return Some(Effect::Quit),
            Command::Suspend => return Some(Effect::Suspend),
            Command::Redraw => return Some(Effect::Redraw),
        }
        self.refresh();
        None
    }

    pub(super) fn tell(&mut self, message: String) {
        self.message = Some(message);
    }

    fn move_by(&mut self, steps: Step) {
        if self.view != OUTLIERS {
            self.selected = self.listing.step(self.selected, steps).unwrap_or(self.selected);
            return;
        }
        let to = match self.cursor_in_ranking() {
            Some(from) => from.saturating_add_signed(steps),
            None => steps.saturating_sub(1).max(0) as usize,
        };
        self.select_rank(to.min(self.ranking.rows.len().saturating_sub(1)));
    }

    /// `None` while the selected unit is out of sight, so that moving starts from the top.
    fn cursor_in_ranking(&self) -> Option<usize> {
        self.ranking
            .position(self.slice, self.selected)
            .filter(|&at| self.ranking.follows || at < self.page.get())
    }

    pub(super) fn select_rank(&mut self, at: usize) {
        if let Some((slice, row)) = self.ranking.rows.get(at).map(|&rank| self.ranking.row(rank)) {
            (self.slice, self.selected) = (slice, row.unit);
            self.ranking.follows = true;
        }
    }

    fn move_area(&mut self, step: Step) {
        let to = self.listing.group_of(self.selected).and_then(|at| at.checked_add_signed(step));
        if let Some(group) = to.and_then(|at| self.listing.groups.get(at)) {
            self.selected = group.units[0];
        }
    }

    fn unfold(&mut self) {
        let place = self.place();
        self.folded.remove(&place.heading());
    }

    pub(super) fn clear_search(&mut self) {
        self.search.input.reset();
        if self.search.matches.take().is_some() {
            self.unfold();
        }
    }

    fn next_outlier(&mut self, step: Step) {
        let (flags, from): (Vec<bool>, _) = match self.view {
            OUTLIERS => (
                self.ranking
                    .rows
                    .iter()
                    .map(|&rank| self.ranking.row(rank).1.is_flagged())
                    .collect(),
                self.cursor_in_ranking(),
            ),
            _ => {
                let is_flagged =
                    |unit| self.estimates().of(unit).is_some_and(|row| row.is_flagged());
                (
                    self.listing.units().map(is_flagged).collect(),
                    self.listing.units().position(|unit| unit == self.selected),
                )
            }
        };
        let (count, from) = (flags.len() as Step, from.map_or(-step.max(0), |from| from as Step));
        match (1..=count)
            .map(|distance| (from + step * distance).rem_euclid(count) as usize)
            .find(|&at| flags[at])
        {
            None => self.tell(say::no_outliers()),
            Some(at) if self.view == OUTLIERS => self.select_rank(at),
            Some(at) => {
                let unit = self.listing.units().nth(at);
                self.selected = unit.unwrap_or(self.selected);
                self.unfold();
            }
        }
    }

    fn sort(&mut self, reverse: bool) {
        if self.view == OUTLIERS {
            let column = ranking::sort_column(self);
            self.ranking.sort =
                Some(if reverse { column } else { after(ranking::columns(self), column) });
            self.ranking.is_reversed = reverse && !self.ranking.is_reversed;
            return;
        }
        let orders = &Order::ALL
            [..Order::ALL.len() - usize::from(self.data().indicator == Indicator::Fertility)];
        self.order = if reverse { self.order } else { after(orders, self.order) };
        self.is_reversed = reverse && !self.is_reversed;
        let name = self.order.name(self.words());
        self.tell(if self.is_reversed { say::sorted_reversed(name) } else { say::sorted(name) });
    }

    /// Steps through 1, 2, 5, 10, … from the size of a typical unit.
    fn move_ceiling(&mut self, step: Step) {
        if self.view != OUTLIERS {
            return self.tell(say::ceiling_elsewhere());
        }
        let mut sizes: Vec<f64> = self
            .estimates()
            .rows
            .iter()
            .filter_map(|row| row.size.get())
            .filter(|&size| size > 0.0)
            .collect();
        sizes.sort_by(f64::total_cmp);
        let Some((_, largest)) = extent(sizes.iter().copied()) else { return };
        let mut rungs =
            (-1..12).flat_map(|decade| [1.0, 2.0, 5.0].map(|rung| rung * 10_f64.powi(decade)));
        self.ranking.ceiling = match self.ranking.ceiling {
            None if step < 0 => rungs.rfind(|&rung| rung <= sizes[sizes.len() / 2]).or(Some(0.1)),
            None => None,
            Some(ceiling) if step < 0 => rungs.rfind(|&rung| rung < ceiling).or(Some(ceiling)),
            Some(ceiling) => rungs.find(|&rung| rung > ceiling).filter(|&rung| rung < largest),
        };
    }

    fn mark(&mut self) {
        let row: (Slice, _) = (self.slice, self.selected);
        if self.row().is_none() {
            return self.tell(card::absent());
        }
        if !self.marks.shift_remove(&row) {
            self.marks.insert(row);
        }
        self.has_unwritten_marks = !self.marks.is_empty();
    }
}
