//! Where a map puts its mainland, and the boxes of its far islands.

use super::rect::Rect;
use crate::charts::map::Frame;
use crate::charts::plot::Point;
use crate::dataset::boundary::Bounds;
use crate::dataset::{Dataset, UnitId};

const PADDING: f64 = 6.0;
const INSET: Point = (102.0, 74.0);
/// The line under an inset.
pub const CAPTION: f64 = 20.0;
/// Islands this close, as a share of the mainland's size, share a box.
const ARCHIPELAGO: f64 = 0.02;

/// A frame, and where on the chart it is drawn.
pub struct View {
    frame: Frame,
    pub units: Vec<UnitId>,
    pub rect: Rect,
}

impl View {
    /// Of those of `units` that its frame takes in, as large as `size` allows.
    fn new(data: &Dataset, units: &[UnitId], size: Point) -> Option<Self> {
        let frame = Frame::around(data, units)?;
        let units = units.iter().copied().filter(|unit| !frame.remote.contains(unit)).collect();
        let height = frame.zoom(size.into()) * frame.size()[1];
        let bottom = height.max(size.1 / 3.0) + 2.0 * PADDING;
        Some(Self { frame, units, rect: Rect { left: 0.0, top: 0.0, right: size.0, bottom } })
    }

    pub fn place(&self, point: [f64; 2]) -> Point {
        let (width, height) = self.rect.size();
        let zoom = self.frame.zoom([width - 2.0 * PADDING, height - 2.0 * PADDING]);
        let ([x, y], size, centre) =
            (self.frame.place(point), self.frame.size(), self.rect.centre());
        (centre.0 + zoom * (x - size[0] / 2.0), centre.1 + zoom * (y - size[1] / 2.0))
    }

    /// The point that stands for one of its units.
    pub fn pin(&self, data: &Dataset, unit: UnitId) -> Option<Point> {
        let shape = self.units.contains(&unit).then(|| &data.boundaries[unit as usize])?;
        // The centre of a unit with far islands may lie in the sea.
        let is_ashore = |&centre: &[f64; 2]| {
            shape.polygons.iter().any(|polygon| polygon.bounds.holds(Bounds::at(centre)))
        };
        Some(
            self.place(
                shape.centre().filter(is_ashore).unwrap_or(shape.largest()?.bounds.centre()),
            ),
        )
    }
}

/// Groups of units that lie near one another.
fn archipelagos(data: &Dataset, remote: &[UnitId], reach: f64) -> Vec<Vec<UnitId>> {
    let mut groups: Vec<(Bounds, Vec<UnitId>)> = Vec::new();
    for &unit in remote {
        let Some(main) = data.boundaries[unit as usize].largest() else { continue };
        let near: Vec<_> =
            groups.extract_if(.., |group| group.0.gap(main.bounds) <= reach).collect();
        let bounds = near.iter().map(|group| group.0).fold(main.bounds, Bounds::union);
        groups.push((bounds, near.into_iter().flat_map(|group| group.1).chain([unit]).collect()));
    }
    groups.iter_mut().for_each(|group| group.1.sort_unstable());
    groups.sort_by_key(|group| group.1[0]);
    groups.into_iter().map(|group| group.1).collect()
}

/// The mainland and then each group of islands, every one of them filling `size`.
pub fn apart(data: &Dataset, units: &[UnitId], size: Point) -> Option<Vec<View>> {
    let mut views = vec![View::new(data, units, size)?];
    let [width, height] = views[0].frame.size();
    for group in archipelagos(data, &views[0].frame.remote, ARCHIPELAGO * width.max(height)) {
        // A frame takes in at least one unit, so this ends.
        views.extend(apart(data, &group, size)?);
    }
    Some(views)
}

/// The same on one chart: the islands to the left of the mainland if there is room, or else below.
pub fn together(data: &Dataset, units: &[UnitId], size: Point) -> Option<Vec<View>> {
    let mut views = apart(data, units, size)?;
    let (main, insets) = views.split_first_mut()?;
    let (step, bottom) = (INSET.1 + CAPTION, main.rect.bottom);
    let sea = size.0 - main.frame.zoom(size.into()) * main.frame.size()[0];
    let is_beside = sea >= 2.0 * (INSET.0 + PADDING) && step * insets.len() as f64 <= bottom;
    let (across, first) = if is_beside {
        (1, bottom - step * insets.len() as f64)
    } else {
        (((size.0 / INSET.0) as usize).max(1), bottom + PADDING)
    };
    if is_beside {
        (main.rect.left, main.rect.right) = (INSET.0, size.0 - INSET.0);
    }
    for (at, inset) in insets.iter_mut().enumerate() {
        let (left, top) =
            (1.0 + INSET.0 * (at % across) as f64, first + step * (at / across) as f64);
        inset.rect = Rect { left, top, right: left + INSET.0 - PADDING, bottom: top + INSET.1 };
    }
    Some(views)
}
