//! Nested arrays of positions. They may come before the `type` that explains them, so their depth
//! says what they are.

use std::cell::Cell;

use serde::Deserialize;
use serde::de::value::MapAccessDeserializer;
use serde::de::{MapAccess, SeqAccess};

use super::lenient::{Lenient, Reader};
use crate::dataset::boundary::{Draft, Point, Polygon, Ring};

/// In points. The coast of Hokkaido has far fewer.
const LONGEST_LINE: usize = 8_000_000;

/// Whether a point is small enough for its products to stay finite.
pub fn is_sane(point: Point) -> bool {
    point.iter().all(|part| part.abs() < 1e12)
}

#[derive(Default)]
pub enum Nest {
    /// `null`, or anything else that is no number or array.
    #[default]
    Nothing,
    Empty,
    Number(f64),
    Position(Point),
    Line(Ring),
    /// A polygon, or the arcs of a topology.
    Lines(Vec<Ring>),
    /// Each is measured and thinned as soon as it is whole.
    Polygons(Box<Draft>),
    Damaged,
}

#[derive(Clone, Copy)]
pub struct Coordinates<'a> {
    pub detail: f64,
    /// The points that the file may still have.
    pub room: &'a Cell<usize>,
    /// In a geometry of a topology, a number stands for one of these.
    pub arcs: Option<&'a [Ring]>,
}

impl Coordinates<'_> {
    pub fn add_polygon(self, rings: Vec<Ring>, draft: &mut Draft) {
        Polygon::new(rings).into_iter().for_each(|polygon| draft.add(polygon, self.detail));
    }

    fn take_room(self, points: usize) -> bool {
        let has_room = points <= self.room.get();
        self.room.set(self.room.get().saturating_sub(points));
        has_room
    }

    /// `None` where there is no such arc, or no room for it.
    fn follow_arc(self, index: f64, ring: &mut Ring) -> Option<()> {
        // A negative index is the ones' complement of an arc that is walked backwards.
        let index = Some(index as i64).filter(|&whole| whole as f64 == index)?;
        let arc = self.arcs?.get(usize::try_from(index.max(!index)).ok()?)?;
        (self.take_room(arc.len()) && ring.len() + arc.len() <= LONGEST_LINE).then_some(())?;
        if index < 0 {
            ring.extend(arc.iter().rev())
        } else {
            ring.extend(arc)
        }
        Some(())
    }

    /// Puts `item` into `nest`, as its element number `at`.
    fn push(self, nest: &mut Nest, at: usize, item: Nest) {
        match (&mut *nest, item) {
            (Nest::Line(line), Nest::Position(point))
                if line.len() < LONGEST_LINE && self.take_room(1) =>
            {
                line.push(point)
            }
            (Nest::Line(ring), Nest::Number(index)) => {
                if self.follow_arc(index, ring).is_none() {
                    *nest = Nest::Damaged;
                }
            }
            (Nest::Empty, Nest::Number(index)) if self.arcs.is_some() => {
                *nest = Nest::Line(Ring::new());
                self.push(nest, at, Nest::Number(index));
            }
            (Nest::Empty, Nest::Number(x)) if at == 0 => *nest = Nest::Number(x),
            (&mut Nest::Number(x), Nest::Number(y)) if is_sane([x, y]) => {
                *nest = Nest::Position([x, y]);
            }
            // A height, or an empty part.
            (Nest::Position(_), _) | (Nest::Empty | Nest::Polygons(_), Nest::Empty) => {}
            (Nest::Empty, Nest::Position(point)) if at == 0 && self.take_room(1) => {
                *nest = Nest::Line(vec![point]);
            }
            // Arcs are known by their place, so the empty ones count.
            (Nest::Empty, Nest::Line(line)) if self.take_room(at) => {
                *nest = Nest::Lines(std::iter::repeat_n(Ring::new(), at).chain([line]).collect());
            }
            (Nest::Lines(lines), Nest::Line(line)) => lines.push(line),
            (Nest::Lines(lines), Nest::Empty) if self.take_room(1) => lines.push(Ring::new()),
            (Nest::Empty, Nest::Lines(rings)) => {
                *nest = Nest::Polygons(Box::default());
                self.push(nest, at, Nest::Lines(rings));
            }
            (Nest::Polygons(draft), Nest::Lines(rings)) => self.add_polygon(rings, draft),
            _ => *nest = Nest::Damaged,
        }
    }
}

impl Reader for Coordinates<'_> {
    type Output = Nest;

    fn number(self, number: f64) -> Nest {
        Nest::Number(number)
    }

    fn array<'de, A: SeqAccess<'de>>(self, mut items: A) -> Result<Nest, A::Error> {
        let (mut nest, mut at) = (Nest::Empty, 0);
        while let Some(item) = items.next_element_seed(Lenient(self))? {
            self.push(&mut nest, at, item);
            at += 1;
        }
        if let Nest::Line(line) = &mut nest {
            if self.arcs.is_some() {
                // Each arc starts where the last one ended.
                line.dedup();
            }
            line.shrink_to_fit();
        }
        // One number is half a position.
        Ok(if matches!(nest, Nest::Number(_)) { Nest::Damaged } else { nest })
    }
}

/// GeoJSON may have a member of this name that is something else.
#[derive(Deserialize)]
pub struct Transform {
    scale: Option<Point>,
    translate: Option<Point>,
}

pub struct ReadTransform;

impl Reader for ReadTransform {
    type Output = Option<Transform>;

    fn object<'de, A: MapAccess<'de>>(self, members: A) -> Result<Self::Output, A::Error> {
        Transform::deserialize(MapAccessDeserializer::new(members)).map(Some)
    }
}

/// The arcs in real coordinates. With a transform, the file holds whole steps from point to point.
pub fn decode_arcs(arcs: Nest, transform: Option<Transform>) -> Option<Vec<Ring>> {
    let mut arcs = match arcs {
        Nest::Lines(arcs) => arcs,
        Nest::Nothing | Nest::Empty => Vec::new(),
        _ => return None,
    };
    if let Some(Transform { scale, translate }) = transform {
        let (scale, translate) = (scale?, translate?);
        for arc in &mut arcs {
            let mut at = [0.0; 2];
            for point in arc {
                at = [at[0] + point[0], at[1] + point[1]];
                *point = [0, 1].map(|axis| at[axis] * scale[axis] + translate[axis]);
            }
        }
    }
    arcs.iter().flatten().all(|&point| is_sane(point)).then_some(arcs)
}
