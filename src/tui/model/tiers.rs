//! `L`: from municipalities to their areas and prefectures, and back.

use foldhash::HashMap;
use tui_input::Input;

use super::listing::Listing;
use super::search::Search;
use super::state::State;
use crate::analysis::{Analysis, Method};
use crate::dataset::{Place, Tier, UnitId};
use crate::hunt::condition::Condition;
use crate::hunt::filter::Filter;
use crate::hunt::marks::RowId;
use crate::text::catalogue::tiers as say;
use crate::words;

/// What outlasts a change of tier.
#[derive(Default)]
pub struct Tiers {
    /// As it was chosen, before it was fitted to the tier.
    pub method: Method,
    /// The municipality to come back to.
    anchor: Option<Place>,
    /// Beside [`Tier::ALL`].
    parked: [Parked; 3],
}

/// What means nothing at another tier.
#[derive(Default)]
struct Parked {
    filter: Filter,
    drafts: HashMap<RowId, Input>,
}

impl Tiers {
    pub fn new(method: Method) -> Self {
        Self { method, ..Self::default() }
    }
}

/// A heading of the list, as a unit of the next tier.
pub struct Heading {
    pub analysis: Analysis,
    pub method: Method,
    pub unit: UnitId,
}

impl Heading {
    /// That which `place` is listed under. `None` if it is in no group.
    pub fn of(analysis: &Analysis, method: Method, place: Place) -> Option<Self> {
        let analysis = analysis.at(*analysis.wider_tiers().first()?);
        let unit = analysis.data.unit_holding(place)?;
        let method = Method { scope: method.scope.nearest(&analysis.data), ..method };
        Some(Self { analysis, method, unit })
    }
}

impl State {
    /// The method for municipalities, with whatever has been changed at this tier.
    pub(super) fn chosen_method(&self) -> Method {
        let (chosen, now) = (self.tiers.method, self.method);
        let fitted = chosen.fitted_to(self.data());
        Method {
            estimator: now.estimator,
            scope: if now.scope == fitted.scope { chosen.scope } else { now.scope },
            standard: if now.standard == fitted.standard { chosen.standard } else { now.standard },
        }
    }

    pub(super) fn next_tier(&mut self) {
        let from = self.analysis.clone();
        if from.municipalities.tiers().len() < 2 {
            return self.tell(say::nothing_to_sum());
        }
        let to = from.at(from.wider_tiers().first().copied().unwrap_or_default());
        let anchor = self.anchor();
        (self.tiers.anchor, self.tiers.method) = (anchor, self.chosen_method());
        self.selected = anchor.and_then(|place| to.data.unit_holding(place)).unwrap_or_default();
        let standard = self.method.standard;
        self.method = self.tiers.method.fitted_to(&to.data);
        self.marks.move_between(&from.data, &to.data);
        self.analysis = to;
        self.swap_parked(from.data.tier);
        self.search = Search::default();
        self.arrangement.folded.clear();
        self.outliers.forget();
        self.listing = Listing::empty(self.analysis.estimates(self.slice, self.method));

        let now = say::now_listing(words::units(self.data().tier, self.estimates().rows.len()));
        let is_lost =
            self.method.standard != self.tiers.method.standard && self.method.standard != standard;
        let gap = words::gaps_in_sums(&self.analysis).into_iter().next();
        self.tell(if is_lost { say::standard_changed(now) } else { gap.unwrap_or(now) });
    }

    /// The selected municipality; or the one that we came from, if it is within the selected unit.
    fn anchor(&self) -> Option<Place> {
        let all = &self.analysis.municipalities;
        let before = self.tiers.anchor.filter(|_| self.data().tier != Tier::Municipality);
        let mut candidates =
            before.into_iter().chain(all.places_in(self.slice)).chain(all.places.iter().copied());
        candidates.find(|&place| self.data().unit_holding(place) == Some(self.selected))
    }

    /// Only the choice of a prefecture goes along.
    fn swap_parked(&mut self, from: Tier) {
        let is_shared = |condition: &Condition| condition.column == "prefecture";
        let shared = self.filter.conditions.iter().filter(|condition| is_shared(condition));
        let shared: Vec<_> =
            shared.filter_map(|one| Condition::parse(&one.text(), self.data()).ok()).collect();
        let next = std::mem::take(&mut self.tiers.parked[self.analysis.data.tier as usize]);
        self.tiers.parked[from as usize] = Parked {
            filter: std::mem::replace(&mut self.filter, next.filter),
            drafts: std::mem::replace(&mut self.drafts, next.drafts),
        };
        self.filter.conditions.retain(|condition| !is_shared(condition));
        self.filter.conditions.splice(..0, shared);
    }
}
