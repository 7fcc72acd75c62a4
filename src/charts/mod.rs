//! Each chart once, as data. The terminal and the report's SVG both draw from these.

pub mod bars;
pub mod causes;
pub mod compare;
pub mod estimators;
pub mod forest;
pub mod grid;
pub mod map;
pub mod plot;
pub mod scale;
pub mod size;
pub mod trend;

use crate::analysis::{Analysis, Estimate, Estimates, Method};
use crate::dataset::{Dataset, UnitId};
use crate::hunt::filter::Kept;
use crate::words::Words;

#[derive(Clone)]
pub struct Scene<'a> {
    pub analysis: &'a Analysis,
    pub method: Method,
    pub estimates: &'a Estimates,
    /// What the filter keeps of them.
    pub kept: &'a Kept,
    pub selected: Option<UnitId>,
    /// The units that stand out with their names.
    pub named: Vec<UnitId>,
}

impl<'a> Scene<'a> {
    pub fn data(&self) -> &'a Dataset {
        &self.analysis.data
    }

    pub fn words(&self) -> &'static Words {
        Words::of(self.data(), self.method)
    }

    pub fn name(&self, unit: UnitId) -> &'a str {
        self.data().unit(unit).label()
    }

    /// Those that the filter keeps.
    pub fn rows(&self) -> impl Iterator<Item = &'a Estimate> + Clone + use<'a> {
        let kept = self.kept;
        self.estimates.rows.iter().filter(move |row| kept.has(row.unit))
    }

    pub fn row(&self, unit: UnitId) -> Option<&'a Estimate> {
        self.estimates.of(unit).filter(|_| self.kept.has(unit))
    }
}
