//! Groups of adjoining units that are high or low together.

mod region;
#[cfg(test)]
mod tests;

pub use region::{Region, Scanning};

use super::{Estimate, Estimates};
use crate::dataset::boundary::{Bounds, Shape};
use crate::dataset::{Dataset, Slice, UnitId};
pub use crate::stats::scan::{Direction, Null, Settings, Stop, Watch, Window};
use crate::stats::scan::{Found, Nearest, Surface};
use crate::stats::{self, Counts, Level};

#[derive(Clone, Debug)]
pub struct Cluster {
    pub direction: Direction,
    /// From 1 in each direction.
    pub rank: usize,
    /// In the order of their codes.
    pub members: Vec<UnitId>,
    /// The members' own deaths and expected deaths, neither weighted nor rescaled.
    pub counts: Counts,
    pub llr: f64,
    pub p_value: f64,
}

impl Cluster {
    pub fn smr(&self) -> f64 {
        100.0 * self.counts.ratio()
    }

    /// A Monte Carlo test keeps its level exactly when it rejects at `p ≤ α`.
    pub fn is_significant(&self, level: Level) -> bool {
        self.p_value <= level.significance() + 1e-12
    }
}

/// The scan of one slice in one region.
#[derive(Clone, Debug)]
pub struct Clusters {
    pub slice: Slice,
    pub settings: Settings,
    /// The high ones by rank, then the low ones. High and low are relative to the region.
    pub list: Vec<Cluster>,
    /// The number of units that took part, and their sums.
    pub units: usize,
    pub total: Counts,
    /// Used units that could not take part.
    pub without_boundary: Vec<UnitId>,
    /// How many take no part since their deaths are withheld.
    pub withheld: usize,
}

impl Clusters {
    /// Scans the used units of `region`, or of the whole slice. Fertility has none.
    pub fn scan(
        data: &Dataset,
        estimates: &Estimates,
        region: Option<&[UnitId]>,
        settings: Settings,
        watch: Watch,
    ) -> Result<Self, Stop> {
        let within: Vec<&Estimate> = match region {
            Some(units) => units.iter().filter_map(|&unit| estimates.of(unit)).collect(),
            None => estimates.rows.iter().collect(),
        };
        let mut rows: Vec<(UnitId, Counts)> =
            within.iter().filter_map(|row| Some((row.unit, row.counts()?))).collect();
        rows.sort_by_cached_key(|&(unit, _)| code_order(data, unit));
        rows.dedup_by_key(|(unit, _)| *unit);
        let (mut units, mut counts, mut centres) = (Vec::new(), Vec::new(), Vec::new());
        let mut without_boundary = Vec::new();
        for (unit, own) in rows {
            if let Some(centre) = data.boundaries.get(unit as usize).and_then(Shape::centre) {
                units.push(unit);
                counts.push(own);
                centres.push(centre);
            } else {
                without_boundary.push(unit);
            }
        }
        let shape = |at: u32| &data.boundaries[units[at as usize] as usize];
        let nearest = Nearest::new(&centres, surface(data), settings.size);
        let touch = |a, b| shape(a).touches(shape(b));
        let found = stats::scan::scan(&counts, &nearest, touch, settings, watch)?;
        let cluster = |Found { direction, rank, members, llr, p_value }| {
            let own: Vec<Counts> = members.iter().map(|&at| counts[at as usize]).collect();
            let members = members.iter().map(|&at| units[at as usize]).collect();
            Cluster { direction, rank, members, counts: Counts::total(&own), llr, p_value }
        };
        Ok(Self {
            slice: estimates.slice,
            settings,
            list: found.into_iter().map(cluster).collect(),
            units: units.len(),
            total: Counts::total(&counts),
            without_boundary,
            withheld: within.iter().filter_map(|row| row.withheld()).count(),
        })
    }

    pub fn significant(&self, level: Level) -> impl Iterator<Item = &Cluster> {
        self.list.iter().filter(move |cluster| cluster.is_significant(level))
    }

    /// The surest cluster that holds `unit`. A high and a low circular window can overlap.
    pub fn of(&self, unit: UnitId) -> Option<&Cluster> {
        let holding = self.list.iter().filter(|cluster| cluster.members.contains(&unit));
        holding.min_by(|a, b| a.p_value.total_cmp(&b.p_value).then(b.llr.total_cmp(&a.llr)))
    }
}

/// Codes that are numbers go by value, and units without a code by name.
fn code_order(data: &Dataset, id: UnitId) -> (Option<u64>, &str, &str, UnitId) {
    let unit = data.unit(id);
    (unit.code.parse().ok(), &unit.code, &unit.name, id)
}

/// Judged on all the boundaries: a small projected region could pass for degrees.
pub fn surface(data: &Dataset) -> Surface {
    let polygons = data.boundaries.iter().flat_map(|shape| &shape.polygons);
    let is_degrees = polygons.map(|polygon| polygon.bounds).all(Bounds::is_degrees);
    if is_degrees { Surface::Sphere } else { Surface::Plane }
}
