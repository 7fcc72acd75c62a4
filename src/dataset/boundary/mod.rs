//! The ground that a unit covers: an outline to draw, and what was measured at full detail.

mod centroid;
mod contacts;
mod polygon;
#[cfg(test)]
pub mod tests;

use centroid::Moments;
use contacts::Contacts;
pub use polygon::{Bounds, Point, Polygon, Ring};

/// An outline is kept to within one part in this many of its size. A map gives a unit fewer
/// pixels than that.
pub const DETAIL: f64 = 400.0;

#[derive(Clone, Debug, Default)]
pub struct Shape {
    /// Only as fine as a map can show.
    pub polygons: Vec<Polygon>,
    moments: Moments,
    contacts: Contacts,
}

impl Shape {
    pub fn is_empty(&self) -> bool {
        self.polygons.is_empty()
    }

    /// Takes in a ward, a merged predecessor or a further island.
    pub fn absorb(&mut self, part: Shape) {
        self.polygons.extend(part.polygons);
        self.moments.add(part.moments);
        self.contacts.merge(part.contacts);
    }

    /// The centroid of its area, or the mean of its vertices if it has no area.
    pub fn centre(&self) -> Option<Point> {
        self.moments.centre()
    }

    /// Whether the two share a vertex.
    pub fn touches(&self, other: &Shape) -> bool {
        self.contacts.meet(&other.contacts)
    }

    /// The polygon that stands for the unit.
    pub fn largest(&self) -> Option<&Polygon> {
        let area = |polygon: &Polygon| polygon.bounds.size()[0] * polygon.bounds.size()[1];
        self.polygons.iter().max_by(|a, b| area(a).total_cmp(&area(b)))
    }

    /// Drops the rocks and the bends of islets that no map of this unit could show.
    fn drop_specks(&mut self) {
        let Some(largest) = self.largest() else { return };
        let step = largest.bounds.longest_side() / DETAIL;
        self.polygons.retain(|polygon| polygon.bounds.longest_side() >= step);
        self.polygons.iter_mut().for_each(|polygon| polygon.thin(step));
        self.polygons.shrink_to_fit();
    }
}

/// Frees what is no longer needed once every unit has all its parts. Neighbours and centres stay
/// as they were.
pub fn compact(shapes: &mut [Shape]) {
    contacts::keep_shared(shapes.iter_mut().map(|shape| &mut shape.contacts).collect());
    shapes.iter_mut().for_each(Shape::drop_specks);
}

/// A shape that is being read.
#[derive(Default)]
pub struct Draft {
    polygons: Vec<Polygon>,
    moments: Moments,
    vertices: Vec<u64>,
}

impl Draft {
    /// Measures `polygon`, and keeps it to one part in `detail`.
    pub fn add(&mut self, mut polygon: Polygon, detail: f64) {
        self.moments.add(Moments::of(&polygon));
        self.vertices.reserve(polygon.points());
        self.vertices.extend(polygon.rings.iter().flatten().copied().map(contacts::fingerprint));
        thin_to(&mut polygon, detail);
        self.polygons.push(polygon);
    }

    /// Takes in another that was read apart from it.
    pub fn absorb(&mut self, mut part: Draft) {
        if self.is_empty() {
            return *self = part;
        }
        self.polygons.append(&mut part.polygons);
        self.moments.add(part.moments);
        self.vertices.append(&mut part.vertices);
    }

    pub fn coarsen(&mut self, detail: f64) {
        self.polygons.iter_mut().for_each(|polygon| thin_to(polygon, detail));
    }

    /// Those that are kept.
    pub fn points(&self) -> usize {
        self.polygons.iter().map(Polygon::points).sum()
    }

    pub fn is_empty(&self) -> bool {
        self.polygons.is_empty()
    }

    pub fn finish(self) -> Shape {
        Shape {
            polygons: self.polygons,
            moments: self.moments,
            contacts: Contacts::new(self.vertices),
        }
    }
}

fn thin_to(polygon: &mut Polygon, detail: f64) {
    polygon.thin(polygon.bounds.longest_side() / detail);
}
