use crate::dataset::{Dataset, GroupId, Indicator, Place, Standard};
use crate::stats::prior::Estimator;

impl Indicator {
    /// Whether it is a ratio to a standard, which brings exact tests, a choice of estimators and
    /// a reference that holds across periods.
    pub fn is_standardised(self) -> bool {
        self == Self::Mortality
    }
}

/// The choices that an estimate depends on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Method {
    pub estimator: Smoother,
    pub scope: Scope,
    pub standard: Standard,
}

impl Method {
    /// What is used where the user chooses nothing.
    pub fn usual(data: &Dataset) -> Self {
        Self {
            estimator: Smoother::default(),
            scope: Scope::Area.nearest(data),
            standard: data.standards()[0],
        }
    }

    /// As near as `data` allows. An area has no area, and so its prior is its prefecture's.
    pub fn fitted_to(self, data: &Dataset) -> Self {
        let standards = data.standards();
        let standard =
            if standards.contains(&self.standard) { self.standard } else { standards[0] };
        Self { scope: self.scope.nearest(data), standard, ..self }
    }

    pub fn is_hierarchical(self) -> bool {
        self.estimator == Smoother::Hierarchy
    }

    /// Itself, or the default estimator in place of the model.
    pub fn by_groups(self) -> Self {
        if self.is_hierarchical() { Self { estimator: Smoother::default(), ..self } } else { self }
    }

    /// Every estimator with every prior, under this standard. The model comes once, and last.
    pub fn alternatives(self, data: &Dataset) -> Vec<Self> {
        let (model, groups): (Vec<_>, Vec<_>) = (Smoother::offered(data).iter())
            .map(|&estimator| Self { estimator, ..self })
            .partition(|method| method.is_hierarchical());
        let at = |scope| groups.iter().map(move |&method| Self { scope, ..method });
        Scope::offered(data).into_iter().flat_map(at).chain(model).collect()
    }

    /// Whether the standard is only approximated, by rescaling the given expected deaths.
    pub fn rescales(self, data: &Dataset) -> bool {
        self.standard != Standard::Given && data.own_rates.is_none()
    }
}

/// What `--estimator` chooses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Smoother {
    /// A prior fitted to each group in each period.
    Groups(Estimator),
    Hierarchy,
}

impl Default for Smoother {
    fn default() -> Self {
        Self::MOMENT
    }
}

impl Smoother {
    pub const MOMENT: Self = Self::Groups(Estimator::Moment);
    pub const MLE: Self = Self::Groups(Estimator::Mle);
    pub const ALL: [Self; Estimator::ALL.len() + 1] = {
        let mut all = [Self::Hierarchy; Estimator::ALL.len() + 1];
        let mut at = 0;
        while at < Estimator::ALL.len() {
            all[at] = Self::Groups(Estimator::ALL[at]);
            at += 1;
        }
        all
    };

    pub fn offered(data: &Dataset) -> &'static [Self] {
        if data.indicator.is_standardised() { &Self::ALL } else { &[Self::MOMENT] }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Groups(estimator) => estimator.name(),
            Self::Hierarchy => "hierarchical",
        }
    }
}

/// The kind of group that a prior is fitted to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Scope {
    #[default]
    Area,
    /// A column of the user's.
    Column,
    Prefecture,
    All,
}

impl Scope {
    /// The scopes that `data` has, narrowest first.
    pub fn offered(data: &Dataset) -> Vec<Self> {
        let has = |scope: &Self| match scope {
            Self::Area => data.has_areas,
            Self::Column => data.prior_column.is_some(),
            Self::Prefecture => data.has_prefectures,
            Self::All => true,
        };
        [Self::Area, Self::Column, Self::Prefecture, Self::All].into_iter().filter(has).collect()
    }

    /// This scope and those that it widens to, leaving out any that `data` lacks.
    pub fn chain(self, data: &Dataset) -> Vec<Self> {
        let mut chain = Self::offered(data);
        chain.retain(|&scope| {
            scope == self || scope == Self::All || scope == Self::Prefecture && self != Self::All
        });
        chain
    }

    /// Itself, or the first that it widens to if `data` lacks it.
    pub fn nearest(self, data: &Dataset) -> Self {
        self.chain(data)[0]
    }

    /// The group of `place`; `None` if it is in none. The whole slice is group 0.
    pub fn group(self, place: Place) -> Option<GroupId> {
        match self {
            Self::Area => place.area,
            Self::Column => place.column,
            Self::Prefecture => place.prefecture,
            Self::All => Some(0),
        }
    }

    pub fn name(self, data: &Dataset) -> &str {
        match self {
            Self::Area => "area",
            Self::Column => data.prior_column.as_deref().unwrap_or_default(),
            Self::Prefecture => "prefecture",
            Self::All => "all",
        }
    }
}
