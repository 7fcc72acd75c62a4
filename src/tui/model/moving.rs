//! Moving the selection through the list or the ranking, and folding the list's areas.

use super::command::{Command, Step};
use super::state::State;
use super::view::{Variant, View};
use crate::analysis::Estimate;
use crate::analysis::model::Modelled;
use crate::dataset::UnitId;
use crate::text::catalogue::screen as say;

impl State {
    pub(super) fn move_by(&mut self, steps: Step) {
        if self.view != View::Outliers {
            self.selected = self.listing.step(self.selected, steps).unwrap_or(self.selected);
            return;
        }
        let to = match self.cursor_in_ranking() {
            Some(from) => from.saturating_add_signed(steps),
            None => steps.saturating_sub(1).max(0) as usize,
        };
        self.select_rank(to.min(self.outliers.rows.len().saturating_sub(1)));
    }

    /// `None` while the selected unit is out of sight, so that moving starts from the top.
    fn cursor_in_ranking(&self) -> Option<usize> {
        self.outliers
            .position(self.slice, self.selected)
            .filter(|&at| self.outliers.follows || at < self.viewport.page.get())
    }

    pub(super) fn select_rank(&mut self, at: usize) {
        if let Some((slice, row)) =
            self.outliers.rows.get(at).map(|&rank| self.outliers.candidates.row(rank))
        {
            (self.slice, self.selected) = (slice, row.unit);
            self.outliers.follows = true;
        }
    }

    pub(super) fn move_area(&mut self, step: Step) {
        let to = self.listing.group_of(self.selected).and_then(|at| at.checked_add_signed(step));
        if let Some(group) = to.and_then(|at| self.listing.groups.get(at)) {
            self.selected = group.units[0];
        }
    }

    /// To the next column of the grid.
    pub(super) fn move_across(&mut self, step: Step) {
        let Variant::Grid(across) = self.variant() else { return };
        let columns = self.grid_columns(across);
        let to = columns
            .iter()
            .position(|&slice| slice == self.slice)
            .and_then(|at| at.checked_add_signed(step));
        self.slice = to.and_then(|at| columns.get(at).copied()).unwrap_or(self.slice);
    }

    pub(super) fn unfold(&mut self) {
        let place = self.place();
        self.arrangement.folded.remove(&place.heading());
    }

    pub(super) fn fold(&mut self) {
        let group = self.listing.group_of(self.selected);
        self.arrangement.folded.extend(group.map(|at| self.listing.groups[at].key));
    }

    /// Unfolds all, if all are folded.
    pub(super) fn fold_all(&mut self) {
        if self.listing.groups.iter().all(|group| group.is_folded) {
            self.arrangement.folded.clear();
        } else {
            self.arrangement.folded =
                self.data().places.iter().map(|place| place.heading()).collect();
        }
    }

    /// Whether the rows on screen are settled; if not, `command` is applied again once they are.
    fn is_ready_for(&mut self, command: Command, needs_model: bool) -> bool {
        self.refresh();
        let is_ready = match self.view {
            View::Outliers => self.outliers.is_ready(),
            _ => self.kept.is_some() && (self.model.is_some() || !needs_model),
        };
        self.waiting = (!is_ready).then_some(command);
        is_ready
    }

    pub(super) fn reselect(&mut self) {
        if self.is_ready_for(Command::Reselect, false) && !self.kept().has(self.selected) {
            match self.view {
                View::Outliers => self.select_rank(0),
                _ => self.selected = self.listing.step(self.selected, 0).unwrap_or(self.selected),
            }
        }
    }

    /// Visits the findings; where none is listed, the possible ones; and without a model's tests,
    /// the flagged rows.
    pub(super) fn next_outlier(&mut self, step: Step) {
        if !self.is_ready_for(Command::Outlier(step), true) {
            return;
        }
        let (stops, from) = self.stops();
        let has_tests = stops.iter().any(|stop| stop.is_tested);
        let next = |is_wanted: fn(&Stop) -> bool| {
            round(stops.len(), from, step).find(|&at| is_wanted(&stops[at]))
        };
        let (at, remark) = match next(|stop| stop.has_finding) {
            Some(at) => (Some(at), None),
            None if has_tests => (next(|stop| stop.is_possible), Some(say::only_possible())),
            None => (next(|stop| stop.is_flagged), None),
        };
        self.message = if at.is_some() { remark } else { Some(say::no_outliers()) };
        match at {
            Some(at) if self.view == View::Outliers => self.select_rank(at),
            Some(at) => {
                self.selected = stops[at].unit;
                self.unfold();
            }
            None => {}
        }
    }

    /// The listed rows, and where the cursor is among them.
    fn stops(&self) -> (Vec<Stop>, Option<usize>) {
        let stop = |row: &Estimate, modelled: Option<&Modelled>, has_finding: bool| Stop {
            unit: row.unit,
            has_finding,
            is_tested: modelled.and_then(Modelled::sharpest).is_some(),
            is_possible: modelled.and_then(|modelled| modelled.possible()).is_some(),
            is_flagged: row.is_flagged(),
        };
        if self.view == View::Outliers {
            let all = &self.outliers.candidates;
            let stops = self.outliers.rows.iter().map(|&rank| {
                stop(all.row(rank).1, all.modelled(rank), all.finding(rank).is_some())
            });
            return (stops.collect(), self.cursor_in_ranking());
        }
        let modelled = |unit| self.model.as_ref()?.of(self.slice.period, unit);
        let rows = self.listing.units().filter_map(|unit| self.estimates().of(unit));
        let stops: Vec<Stop> = rows
            .map(|row| stop(row, modelled(row.unit), self.finding(row.unit).is_some()))
            .collect();
        let from = stops.iter().position(|stop| stop.unit == self.selected);
        (stops, from)
    }
}

/// A row that `n` may visit.
struct Stop {
    unit: UnitId,
    has_finding: bool,
    is_tested: bool,
    is_possible: bool,
    is_flagged: bool,
}

/// Each of `count` places once, starting beside `from` or else at an end, and wrapping round.
fn round(count: usize, from: Option<usize>, step: Step) -> impl Iterator<Item = usize> {
    let (count, from) = (count as Step, from.map_or(-step.max(0), |from| from as Step));
    (1..=count).map(move |distance| (from + step * distance).rem_euclid(count) as usize)
}
