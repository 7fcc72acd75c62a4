//! What part of the ground a map shows: the mainland, so that far islands do not squash it.

use crate::analysis::clusters::surface;
use crate::dataset::boundary::{Bounds, Point};
use crate::dataset::{Dataset, UnitId};
use crate::stats::scan::Surface;

/// Land this close to the mainland, as a share of its size, is part of it.
const STRAIT: f64 = 0.015;
/// A nearby island is taken in if the frame grows by no more than this.
const MOST_GROWTH: f64 = 1.12;
const OFFSHORE_GROWTH: f64 = 1.06;

pub struct Frame {
    bounds: Bounds,
    /// A degree of longitude shrinks toward the poles.
    squeeze: f64,
    /// The units that lie outside it, and need a place of their own.
    pub remote: Vec<UnitId>,
}

impl Frame {
    /// `None` where none of `units` has a boundary.
    pub fn around(data: &Dataset, units: &[UnitId]) -> Option<Self> {
        let shape = |unit: UnitId| &data.boundaries[unit as usize];
        let main = |&unit: &UnitId| Some((unit, shape(unit).largest()?.bounds));
        let (drawn, mains): (Vec<UnitId>, Vec<Bounds>) = units.iter().filter_map(main).unzip();
        let polygons = units.iter().flat_map(|&unit| &shape(unit).polygons);
        let mainland = mainland(&mains, polygons.map(|polygon| polygon.bounds).collect())?;
        let surface = surface(data);
        let squeeze = |bounds: Bounds| match surface {
            Surface::Sphere => bounds.centre()[1].to_radians().cos().max(0.05),
            Surface::Plane => 1.0,
        };
        let length = |bounds: Bounds| (bounds.size()[0] * squeeze(mainland)).max(bounds.size()[1]);
        let is_near =
            |main: &&Bounds| length(mainland.union(**main)) <= MOST_GROWTH * length(mainland);
        let mut bounds = mains.iter().filter(is_near).copied().fold(mainland, Bounds::union);
        // So are the islands of a town on the mainland.
        let (whole, parts) = (bounds, units.iter().flat_map(|&unit| &shape(unit).polygons));
        let is_offshore = |part: &Bounds| {
            length(whole.union(*part)) <= OFFSHORE_GROWTH * length(whole)
                && part.gap(whole) <= (OFFSHORE_GROWTH - 1.0) * length(whole)
        };
        bounds =
            parts.map(|polygon| polygon.bounds).filter(is_offshore).fold(bounds, Bounds::union);
        // Where most units are islands there is no mainland to favour.
        if 2 * mains.iter().filter(|main| main.gap(bounds) <= 0.0).count() < mains.len() {
            bounds = mains.iter().copied().fold(bounds, Bounds::union);
        }
        let is_inside = |main: Bounds| bounds.holds(Bounds::at(main.centre()));
        let remote = drawn.into_iter().zip(mains).filter(|&(_, main)| !is_inside(main));
        Some(Self {
            bounds,
            squeeze: squeeze(bounds),
            remote: remote.map(|(unit, _)| unit).collect(),
        })
    }

    /// The width and height, in the units of [`Self::place`].
    pub fn size(&self) -> [f64; 2] {
        let [width, height] = self.bounds.size();
        [width * self.squeeze, height].map(|side| side.max(1e-12))
    }

    /// The scale at which the frame just fits in `room`.
    pub fn zoom(&self, room: [f64; 2]) -> f64 {
        (room[0] / self.size()[0]).min(room[1] / self.size()[1])
    }

    /// To the right of the top left corner, and down from it.
    pub fn place(&self, [x, y]: Point) -> Point {
        [(x - self.bounds.min[0]) * self.squeeze, self.bounds.max[1] - y]
    }
}

/// Grows from the middle unit over all land that is near.
fn mainland(mains: &[Bounds], mut land: Vec<Bounds>) -> Option<Bounds> {
    let middle = Bounds::at([0, 1].map(|axis| {
        let mut centres: Vec<f64> = mains.iter().map(|bounds| bounds.centre()[axis]).collect();
        centres.sort_by(f64::total_cmp);
        centres.get(centres.len() / 2).copied().unwrap_or_default()
    }));
    let mut frame = mains.iter().copied().min_by(|a, b| a.gap(middle).total_cmp(&b.gap(middle)))?;
    loop {
        let left = land.len();
        land.retain(|&bounds| {
            let is_near = bounds.gap(frame) <= STRAIT * frame.longest_side();
            frame = if is_near { frame.union(bounds) } else { frame };
            !is_near
        });
        if land.len() == left {
            return Some(frame);
        }
    }
}
