//! Everything that the screen is drawn from.

use std::cell::Cell;
use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Arc;

use foldhash::HashMap;
use tui_input::Input;

use super::command::Command;
use super::listing::{Arrangement, Listing};
use super::map;
use super::outliers::Outliers;
use super::search::Search;
use super::tiers::{Heading, Tiers};
use super::view::{Variant, View};
use super::writing::Writing;
use crate::analysis::model::Model;
use crate::analysis::{Analysis, Estimate, Estimates, Method};
use crate::card::Card;
use crate::charts::Scene;
use crate::charts::grid::Across;
use crate::dataset::{Dataset, GroupId, Place, Slice, UnitId};
use crate::hunt::filter::{Filter, Kept};
use crate::hunt::marks::RowId;
use crate::hunt::origin::Origin;
use crate::hunt::ranking::Column;
use crate::hunt::workspace::rescue::RescuedMarks;
use crate::hunt::workspace::saved::SavedMarks;
use crate::problem::Problem;
use crate::stats::hierarchy::Finding;
use crate::text::line::Line;
use crate::words::Words;

/// What the keys are for at the moment.
pub enum Mode {
    Browse,
    Search,
    PickCause {
        input: Input,
        cursor: usize,
    },
    Filter {
        input: Input,
        cursor: usize,
        problem: Option<Problem>,
    },
    /// The sorts of view 2 are on show. A key that picks none closes them, and acts as ever.
    Sort,
    Note(Input),
    Help(HelpPage),
    Warnings,
    AskPath(Input),
    ConfirmReplace(PathBuf),
    AskWorkspace(Input),
    /// Marks from an explorer that was cut off.
    OfferMarks(RescuedMarks),
    ConfirmUnmark,
    ConfirmQuit,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum HelpPage {
    Terms,
    Keys,
}

impl Mode {
    /// Whether text is being typed.
    pub fn is_prompt(&self) -> bool {
        use Mode::*;
        matches!(
            self,
            Search | PickCause { .. } | Filter { .. } | Note(_) | AskPath(_) | AskWorkspace(_)
        )
    }

    /// The text that is being typed, except for a search.
    pub fn input(&mut self) -> Option<&mut Input> {
        match self {
            Self::PickCause { input, .. }
            | Self::Filter { input, .. }
            | Self::Note(input)
            | Self::AskPath(input)
            | Self::AskWorkspace(input) => Some(input),
            _ => None,
        }
    }
}

/// What drawing tells the keys.
pub struct Viewport {
    /// The rows in a page.
    pub page: Cell<usize>,
    /// The first row that is shown.
    pub list_top: Cell<usize>,
    pub overlay_top: Cell<usize>,
    /// The grid's first cause or period, and whether it has room for the sexes side by side.
    pub grid_left: Cell<usize>,
    pub has_every_sex: Cell<bool>,
}

pub struct State {
    pub analysis: Analysis,
    pub origin: Origin,
    pub slice: Slice,
    pub method: Method,
    pub selected: UnitId,
    pub view: View,
    /// The variant last chosen in each view.
    pub(super) chosen: [Option<Variant>; View::ALL.len()],
    pub mode: Mode,
    /// Shown in the footer until the next key.
    pub message: Option<String>,
    /// No key has been pressed yet.
    pub is_new: bool,
    pub search: Search,
    pub arrangement: Arrangement,
    pub listing: Listing,
    pub outliers: Outliers,
    pub map: map::Settings,
    /// That of the slice; `None` while it is on its way.
    pub model: Option<Arc<Model>>,
    pub filter: Filter,
    /// What the filter keeps of the slice; `None` while that waits for a model.
    pub kept: Option<Arc<Kept>>,
    /// A command that needs figures which are on their way. Any key cancels it.
    pub(super) waiting: Option<Command>,
    /// The files that `w` has yet to finish, in turn.
    pub(super) writing: VecDeque<Writing>,
    pub marks: SavedMarks,
    /// Notes whose prompt was closed without Enter. It gives them back when it reopens.
    pub(super) drafts: HashMap<RowId, Input>,
    pub(super) tiers: Tiers,
    pub viewport: Viewport,
}

impl State {
    pub fn new(analysis: Analysis, origin: Origin, slice: Slice, method: Method) -> Self {
        let (tiers, method) = (Tiers::new(method), method.fitted_to(&analysis.data));
        let estimates = analysis.estimates(slice, method);
        let mut state = Self {
            selected: estimates.rows.iter().min_by_key(|row| row.order).map_or(0, |row| row.unit),
            listing: Listing::empty(estimates),
            analysis,
            origin,
            slice,
            method,
            view: View::default(),
            chosen: Default::default(),
            mode: Mode::Browse,
            message: None,
            is_new: false,
            search: Search::default(),
            arrangement: Arrangement::default(),
            outliers: Outliers::default(),
            map: map::Settings::default(),
            model: None,
            filter: Filter::default(),
            kept: None,
            waiting: None,
            writing: VecDeque::new(),
            marks: SavedMarks::default(),
            drafts: HashMap::default(),
            tiers,
            viewport: Viewport {
                page: Cell::new(20),
                list_top: Cell::new(0),
                overlay_top: Cell::new(0),
                grid_left: Cell::new(0),
                has_every_sex: Cell::new(false),
            },
        };
        state.refresh();
        state
    }

    /// Brings the list and the ranking up to date.
    pub fn refresh(&mut self) {
        self.analysis.forget_wanted();
        self.follow_writing();
        if let Some(marked) = &mut self.filter.marked {
            *marked = self.marks.sorted_units();
        }
        self.model = self.analysis.model(self.slice, self.method);
        self.kept = self.filter.kept(&self.analysis, self.slice, self.method);
        let estimates = self.analysis.estimates(self.slice, self.method);
        self.listing = Listing::build(
            self.data(),
            estimates,
            &self.arrangement,
            (self.kept(), &self.search),
            self.selected,
            |place| self.row_of_heading(place),
        );
        if self.view == View::Outliers {
            let subject = (self.slice, self.shows_sweep());
            self.outliers.update(&self.analysis, subject, self.method, &self.filter, &self.search);
        }
    }

    pub fn kept(&self) -> &Kept {
        static NONE: Kept = Kept::Only(Vec::new());
        self.kept.as_deref().unwrap_or(&NONE)
    }

    /// Whether the search and the filter leave no row, and so nothing to show or to act on.
    pub fn lists_nothing(&self) -> bool {
        self.listing.entries.is_empty()
            && !matches!(self.variant(), Variant::Ranking | Variant::Sweep | Variant::Marked)
    }

    /// In the current slice.
    pub fn finding(&self, unit: UnitId) -> Option<Finding> {
        self.model.as_ref()?.finding(self.slice.period, unit)
    }

    pub(super) fn tell(&mut self, message: String) {
        self.message = Some(message);
    }

    pub fn data(&self) -> &Dataset {
        &self.analysis.data
    }

    pub fn words(&self) -> &'static Words {
        Words::of(self.data(), self.method)
    }

    pub fn estimates(&self) -> &Estimates {
        &self.listing.estimates
    }

    /// `None` where the slice has no row for the selected unit.
    pub fn row(&self) -> Option<&Estimate> {
        self.estimates().of(self.selected)
    }

    pub fn place(&self) -> Place {
        self.data().place_of(self.selected, self.row().map(|row| row.place))
    }

    pub fn prefecture(&self) -> Option<GroupId> {
        self.place().prefecture
    }

    /// Those of the current view.
    pub fn variants(&self) -> Vec<Variant> {
        self.view.variants(self.data(), !self.marks.is_empty())
    }

    pub fn variant(&self) -> Variant {
        let offered = self.variants();
        self.chosen[self.view as usize]
            .filter(|chosen| offered.contains(chosen))
            .unwrap_or(offered[0])
    }

    /// Whether the outliers of every cause and sex are on screen.
    pub fn shows_sweep(&self) -> bool {
        self.variant() == Variant::Sweep
    }

    pub fn grid_columns(&self, across: Across) -> Vec<Slice> {
        let sexes = if self.viewport.has_every_sex.get() {
            self.data().sexes()
        } else {
            vec![self.slice.sex]
        };
        across.columns(self.data(), self.slice, &sexes)
    }

    pub fn sort_column(&self) -> Column {
        self.outliers.sort_column(self.data(), self.shows_sweep())
    }

    /// Whether the cursor is on a folded heading, so that the selected unit is hidden.
    pub fn is_on_folded(&self) -> bool {
        let group = self.listing.group_of(self.selected);
        self.view != View::Outliers && group.is_some_and(|at| self.listing.groups[at].is_folded)
    }

    /// The folded heading that the cursor is on, if that is a place.
    pub fn folded_heading(&self) -> Option<Heading> {
        self.is_on_folded().then(|| Heading::of(&self.analysis, self.method, self.place()))?
    }

    /// The figures of the heading that `place` is listed under.
    pub fn row_of_heading(&self, place: Place) -> Option<Estimate> {
        let Heading { analysis, method, unit } = Heading::of(&self.analysis, self.method, place)?;
        analysis.estimates(self.slice, method).of(unit).cloned()
    }

    /// That of `heading`, or else of the selected unit.
    pub fn card<'a>(&'a self, heading: Option<&'a Heading>, ascii: bool) -> Card<'a> {
        let (analysis, method, slice, unit) =
            (&self.analysis, self.method, self.slice, self.selected);
        match heading {
            Some(&Heading { ref analysis, method, unit }) => {
                Card { analysis, slice, method, unit, note: "", ascii }
            }
            None => {
                let note = self.marks.note((slice, unit)).unwrap_or_default();
                Card { analysis, slice, method, unit, note, ascii }
            }
        }
    }

    pub fn scene(&self) -> Scene<'_> {
        Scene {
            analysis: &self.analysis,
            method: self.method,
            estimates: self.estimates(),
            selected: self.selected_unit(),
            kept: self.kept(),
            named: self.marks.units(),
        }
    }

    /// `None` while the pointer is on a folded heading.
    pub fn selected_unit(&self) -> Option<UnitId> {
        (!self.is_on_folded()).then_some(self.selected)
    }

    /// What the search matched of a unit; the flag tells whether that is its name.
    pub fn matched_fields(&self, unit: UnitId) -> Vec<(bool, Line)> {
        self.search.index(self.data()).marked(unit, self.search.input.value())
    }
}
