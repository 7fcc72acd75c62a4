//! The arcs of TopoJSON, which its polygons share.

use serde::Deserialize;
use serde::de::MapAccess;
use serde::de::value::MapAccessDeserializer;

use super::coordinates::{Nest, is_sane};
use super::lenient::Reader;
use crate::dataset::boundary::{Point, Ring};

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
pub fn decode(arcs: Nest, transform: Option<Transform>) -> Option<Vec<Ring>> {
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
