//! The views, and the variants of each.

use super::map;
use crate::charts::grid::Across;
use crate::charts::{causes, size};
use crate::dataset::Dataset;
use crate::text::catalogue::screen as say;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum View {
    #[default]
    Detail,
    Outliers,
    Funnel,
    Causes,
    Periods,
    Methods,
    Map,
    Grid,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variant {
    Card,
    /// The marked rows side by side.
    Marked,
    /// The outliers of the slice.
    Ranking,
    /// Those of every cause and sex.
    Sweep,
    Size(size::Kind),
    /// An index into the groups of causes.
    Causes(usize),
    Trend,
    Boxes,
    EveryMethod,
    MomentAgainstMle,
    Variances,
    CrossValidation,
    Map(map::Variant),
    Grid(Across),
}

impl Variant {
    /// As a workspace stores it.
    pub fn name(self, data: &Dataset) -> String {
        match self {
            Self::Card => "card",
            Self::Marked => "marked",
            Self::Ranking => "ranking",
            Self::Sweep => "every-cause",
            Self::Size(size::Kind::Funnel) => "funnel",
            Self::Size(size::Kind::Ratio) => "ratio",
            Self::Size(size::Kind::Difference) => "difference",
            Self::Size(size::Kind::Precision) => "precision",
            Self::Causes(group) => causes::groups(data).get(group).copied().unwrap_or_default(),
            Self::Trend => "trend",
            Self::Boxes => "boxes",
            Self::EveryMethod => "every-method",
            Self::MomentAgainstMle => "moment-against-mle",
            Self::Variances => "variances",
            Self::CrossValidation => "prediction",
            Self::Map(variant) => variant.name(),
            Self::Grid(Across::Causes) => "causes",
            Self::Grid(Across::Periods) => "periods",
        }
        .to_owned()
    }
}

impl View {
    pub const ALL: [Self; 8] = [
        Self::Detail,
        Self::Outliers,
        Self::Funnel,
        Self::Causes,
        Self::Periods,
        Self::Methods,
        Self::Map,
        Self::Grid,
    ];

    /// As a workspace stores it.
    pub fn name(self) -> &'static str {
        ["detail", "outliers", "funnel", "causes", "periods", "methods", "map", "grid"]
            [self as usize]
    }

    pub fn title(self) -> String {
        match self {
            Self::Detail => say::view_detail(),
            Self::Outliers => say::view_outliers(),
            Self::Funnel => say::view_funnel(),
            Self::Causes => say::view_causes(),
            Self::Periods => say::view_periods(),
            Self::Methods => say::view_methods(),
            Self::Map => say::view_map(),
            Self::Grid => say::view_grid(),
        }
    }

    /// Never empty.
    pub fn variants(self, data: &Dataset, has_marks: bool) -> Vec<Variant> {
        use Variant::*;
        match self {
            Self::Detail if has_marks => vec![Card, Marked],
            Self::Detail => vec![Card],
            Self::Outliers if data.causes.len() > 1 || data.has_sexes => vec![Ranking, Sweep],
            Self::Outliers => vec![Ranking],
            Self::Funnel => size::Kind::ALL.map(Size).into(),
            Self::Causes => (0..causes::groups(data).len().max(1)).map(Causes).collect(),
            Self::Periods => vec![Trend, Boxes],
            Self::Methods if data.indicator.is_standardised() => {
                vec![EveryMethod, MomentAgainstMle, Variances, CrossValidation]
            }
            Self::Methods => vec![EveryMethod],
            Self::Map => map::variants(data).into_iter().map(Map).collect(),
            Self::Grid => Across::offered(data).into_iter().map(Grid).collect(),
        }
    }
}
