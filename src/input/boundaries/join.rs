//! Giving each unit its ground.

use foldhash::{HashMap, HashSet};

use crate::dataset::boundary::{self, Bounds, Shape};
use crate::dataset::{Unit, prefectures};
use crate::input::Log;
use crate::input::table::Who;
use crate::text::catalogue::boundaries as say;
use crate::text::normalise::few;
use crate::text::number::count;

/// A file of boundaries, or one of those in a zip.
pub struct Layer {
    pub(super) name: String,
    pub(super) projection: Option<Vec<i64>>,
    pub(super) boundaries: Vec<Boundary>,
}

pub struct Boundary {
    pub who: Who,
    /// In a file without codes: what may be one, or may be a serial number.
    pub(super) id: String,
    /// Of a ward.
    pub(super) city: String,
    pub shape: Shape,
}

impl Layer {
    fn is_in_degrees(&self) -> bool {
        let polygons = self.boundaries.iter().flat_map(|boundary| &boundary.shape.polygons);
        polygons.map(|polygon| polygon.bounds).all(Bounds::is_degrees)
    }
}

/// The boundaries of all the layers, or none if distances between them would mean nothing.
pub fn together(layers: Vec<Layer>, log: &mut Log) -> Vec<Boundary> {
    let (degrees, metres): (Vec<_>, Vec<_>) =
        layers.iter().partition(|layer| layer.is_in_degrees());
    let mut projected = metres.iter().filter(|layer| layer.projection.is_some());
    let two_zones = projected.next().and_then(|first| {
        Some((first, projected.find(|other| other.projection != first.projection)?))
    });
    if let Some((first, other)) = degrees.first().zip(metres.first()).or(two_zones) {
        log.warn(say::different_coordinates(&first.name, &other.name));
        return Vec::new();
    }
    layers.into_iter().flat_map(|layer| layer.boundaries).collect()
}

impl Boundary {
    fn by_id(&self) -> Option<Who> {
        (!self.id.is_empty()).then(|| Who { code: self.id.clone(), ..self.who.clone() })
    }
}

pub struct Join<'a> {
    pub units: &'a [Unit],
    /// Gives a place's index among `units`.
    pub find: &'a dyn Fn(&Who) -> Option<usize>,
}

impl Join<'_> {
    /// A shape for each unit, or none at all without `boundaries`.
    pub fn shapes(&self, boundaries: Vec<Boundary>, log: &mut Log) -> Vec<Shape> {
        if boundaries.is_empty() {
            return Vec::new();
        }
        let (mut shapes, mut strays) = (vec![Shape::default(); self.units.len()], Vec::new());
        let owners = self.owners(&boundaries);
        if owners.iter().all(Option::is_none) {
            log.warn(say::no_polygon_matches());
        }
        for (boundary, owner) in boundaries.into_iter().zip(owners) {
            match owner {
                Some(unit) => shapes[unit].absorb(boundary.shape),
                None => strays.push(boundary),
            }
        }
        self.tell_of_gaps(&strays, &shapes, log);
        boundary::compact(&mut shapes);
        shapes
    }

    fn owners(&self, boundaries: &[Boundary]) -> Vec<Option<usize>> {
        let ids_are_codes = self.ids_are_codes(boundaries);
        let by_code = |boundary: &Boundary| match boundary.by_id().filter(|_| ids_are_codes) {
            Some(who) => (self.find)(&who),
            None if boundary.who.code.is_empty() => None,
            None => (self.find)(&boundary.who),
        };
        let by_name = |boundary: &Boundary| {
            let has_code =
                !boundary.who.code.is_empty() || ids_are_codes && !boundary.id.is_empty();
            self.by_name(boundary, has_code)
        };
        // 府中市 of Hiroshima must not join that of Tokyo where the table has no prefectures.
        let named: Vec<_> = boundaries.iter().map(by_name).collect();
        let mut namesakes: HashMap<usize, HashSet<&(String, String)>> = HashMap::default();
        for (unit, name) in named.iter().flatten() {
            namesakes.entry(*unit).or_default().insert(name);
        }
        let is_clear = |unit: &usize| namesakes[unit].len() == 1;
        let owner = |(boundary, named): (&Boundary, &Option<(usize, _)>)| {
            by_code(boundary).or(named.as_ref().map(|(unit, _)| *unit).filter(is_clear))
        };
        boundaries.iter().zip(&named).map(owner).collect()
    }

    /// The unit of its own name, or else of its city's or its prefecture's; with the prefecture
    /// and the name that were asked for. Where both sides have codes, those alone count.
    fn by_name(&self, boundary: &Boundary, has_code: bool) -> Option<(usize, (String, String))> {
        let Who { code, name, prefecture, .. } = &boundary.who;
        let whole = prefectures::of_code(code).unwrap_or(prefecture);
        let find = |(name, prefecture): (&str, &str)| {
            let who =
                Who { name: name.to_owned(), prefecture: prefecture.to_owned(), ..Who::default() };
            let unit = (self.find)(&who).filter(|_| !name.is_empty())?;
            let may_join = !has_code || name == whole || self.units[unit].code.is_empty();
            may_join.then_some((unit, (who.prefecture, who.name)))
        };
        [(&**name, whole), (&boundary.city, whole), (whole, "")].into_iter().find_map(find)
    }

    /// They are if they find as many units as the names do, and the names do not mostly contradict
    /// them. A serial number can equal another unit's code, so all the polygons are judged together.
    fn ids_are_codes(&self, boundaries: &[Boundary]) -> bool {
        let (mut by_id, mut by_name, mut accord) = (HashSet::default(), HashSet::default(), 0_i64);
        for boundary in boundaries {
            let Some(coded) = boundary.by_id() else { continue };
            let (coded, named) =
                ((self.find)(&coded), self.by_name(boundary, false).map(|(unit, _)| unit));
            if coded.is_some() && named.is_some() {
                accord += if coded == named { 1 } else { -1 };
            }
            by_id.extend(coded);
            by_name.extend(named);
        }
        accord >= 0 && by_id.len() >= by_name.len()
    }

    /// A polygon without a row that touches two of its prefecture's units keeps them apart.
    fn tell_of_gaps(&self, strays: &[Boundary], shapes: &[Shape], log: &mut Log) {
        let mut by_prefecture: HashMap<&str, Vec<&Shape>> = HashMap::default();
        for (unit, shape) in self.units.iter().zip(shapes) {
            if let Some(prefecture) = prefectures::of_code(&unit.code) {
                by_prefecture.entry(prefecture).or_default().push(shape);
            }
        }
        let is_gap = |stray: &&Boundary| {
            let around =
                prefectures::of_code(&stray.who.code).and_then(|name| by_prefecture.get(name));
            around
                .into_iter()
                .flatten()
                .filter(|shape| shape.touches(&stray.shape))
                .nth(1)
                .is_some()
        };
        let label = |gap: &Boundary| format!("{} {}", gap.who.code, gap.who.name);
        let gaps: Vec<String> = strays.iter().filter(is_gap).map(label).collect();
        if !gaps.is_empty() {
            log.warn(say::polygons_between(count(gaps.len()), few(&gaps, 6)));
        }
    }
}
