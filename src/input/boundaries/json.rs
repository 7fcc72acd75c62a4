//! GeoJSON (RFC 7946) and TopoJSON, a feature at a time.

use std::cell::Cell;
use std::io::{BufRead, BufReader, ErrorKind, Read};

use encoding_rs::{Encoding, UTF_8};
use encoding_rs_io::DecodeReaderBytesBuilder;
use serde::de::{DeserializeSeed, MapAccess, SeqAccess};

use super::coordinates::{Coordinates, Nest, ReadTransform, Transform, decode_arcs};
use super::features::Labels;
use super::lenient::{Label, Lenient, Reader, ShortStrings, Skip};
use super::part::{Part, broken};
use super::{Features, charset};
use crate::dataset::boundary::{Draft, Ring};
use crate::input::{Options, container};
use crate::problem::Problem;
use crate::text::catalogue::{boundaries as say, input};

/// A topology can name one long arc many times; this bounds what that unpacks to, too.
const MOST_POINTS: usize = 50_000_000;
const BOM: &[u8] = b"\xef\xbb\xbf";

pub fn is_json(start: &[u8]) -> bool {
    start.strip_prefix(BOM).unwrap_or(start).trim_ascii_start().starts_with(b"{")
}

/// JSON is UTF-8, whatever `--encoding` says of the tables. Only a file that is not gets decoded.
pub fn read<'a>(part: &Part, options: &'a Options) -> Result<Features<'a>, Problem> {
    read_as(part, None, options).or_else(|problem| {
        let encoding = other_encoding(part, options)?.ok_or(problem)?;
        read_as(part, Some(encoding), options)
    })
}

/// `None` where the text is sound UTF-8, so that the fault lies elsewhere.
fn other_encoding(part: &Part, options: &Options) -> Result<Option<&'static Encoding>, Problem> {
    let sample = part.stream(|stream| Ok(charset::sample(stream)))?;
    if std::str::from_utf8(&sample).is_ok() {
        return Ok(options.encoding.filter(|encoding| !encoding.is_ascii_compatible()));
    }
    Ok(Some(charset::of_sample(sample, options.encoding.filter(|&named| named != UTF_8))))
}

fn read_as<'a>(
    part: &Part,
    encoding: Option<&'static Encoding>,
    options: &'a Options,
) -> Result<Features<'a>, Problem> {
    let mut file = File { features: Features::new(options), damaged: None };
    let root = parse(part, encoding, &mut file, None)?;
    file.features.container = "GeoJSON".to_owned();
    match &*root.kind {
        "FeatureCollection" => {}
        "Feature" => file.add(root),
        "Topology" => {
            // The arcs may come after the objects, which a second reading spares us from keeping.
            let arcs =
                decode_arcs(root.arcs, root.transform).ok_or_else(|| say::bad_geometry("arcs"))?;
            file.features.container = "TopoJSON".to_owned();
            parse(part, encoding, &mut file, Some(&arcs))?;
        }
        _ => return Err(Problem::new(say::not_boundaries()).help(input::containers_read())),
    }
    file.damaged.map_or(Ok(file.features), |number| Err(say::bad_geometry(number).into()))
}

fn parse(
    part: &Part,
    encoding: Option<&'static Encoding>,
    file: &mut File,
    arcs: Option<&[Ring]>,
) -> Result<Node, Problem> {
    part.stream(|stream| {
        if stream.fill_buf().is_ok_and(|start| start.starts_with(BOM)) {
            stream.consume(BOM.len());
        }
        let text: Box<dyn Read> = match encoding {
            Some(_) => Box::new(DecodeReaderBytesBuilder::new().encoding(encoding).build(stream)),
            None => Box::new(stream),
        };
        // serde_json takes a byte at a time, which is quick only from a buffer that it owns.
        let mut json =
            serde_json::Deserializer::from_reader(BufReader::new(ShortStrings::new(text)));
        let room = &Cell::new(MOST_POINTS);
        let root = Lenient(Object { file, room, arcs, depth: Depth::Root }).deserialize(&mut json);
        root.and_then(|root| json.end().map(|()| root)).map_err(|error| {
            match error.io_error_kind() {
                Some(ErrorKind::FileTooLarge) => say::text_too_long().into(),
                _ if error.is_eof() => broken(say::cut_short()),
                _ => container::bad_json(error),
            }
        })
    })
}

struct File<'a> {
    features: Features<'a>,
    /// The number of the first feature that is.
    damaged: Option<u32>,
}

impl File<'_> {
    fn add(&mut self, feature: Node) {
        self.features.add(feature.labels, feature.area);
        if feature.is_damaged {
            self.damaged.get_or_insert(self.features.count());
        }
    }
}

/// Any object of either format: a collection, a feature, a geometry or a topology.
#[derive(Default)]
struct Node {
    kind: String,
    labels: Labels,
    /// Its own polygons, and those of the geometries within it.
    area: Draft,
    is_damaged: bool,
    arcs: Nest,
    transform: Option<Transform>,
}

impl Node {
    fn absorb(&mut self, inner: Node) {
        self.area.absorb(inner.area);
        self.is_damaged |= inner.is_damaged;
    }
}

struct Object<'a, 'b> {
    file: &'a mut File<'b>,
    room: &'a Cell<usize>,
    /// Those of a topology, at its second reading.
    arcs: Option<&'a [Ring]>,
    depth: Depth,
}

#[derive(Clone, Copy, PartialEq)]
enum Depth {
    Root,
    /// One of a topology's `objects`, whose geometries are features.
    Layer,
    Inner,
}

impl<'b> Object<'_, 'b> {
    fn inner(&mut self) -> Object<'_, 'b> {
        Object { file: self.file, room: self.room, arcs: self.arcs, depth: Depth::Inner }
    }
}

impl Reader for Object<'_, '_> {
    type Output = Node;

    fn object<'de, A: MapAccess<'de>>(mut self, mut members: A) -> Result<Node, A::Error> {
        let numbers =
            Coordinates { detail: self.file.features.detail(), room: self.room, arcs: self.arcs };
        let (mut node, mut coordinates) = (Node::default(), Nest::Nothing);
        while let Some(key) = members.next_key_seed(Lenient(Label))? {
            match (key.as_str(), self.arcs) {
                ("type", _) => node.kind = members.next_value_seed(Lenient(Label))?,
                ("id", _) => node.labels.set_id(&members.next_value_seed(Lenient(Label))?),
                ("properties", _) => members.next_value_seed(Lenient(Properties(
                    &mut self.file.features,
                    &mut node.labels,
                )))?,
                ("transform", None) => {
                    node.transform = members.next_value_seed(Lenient(ReadTransform))?
                }
                ("arcs", None) if self.depth == Depth::Root => {
                    node.arcs = members.next_value_seed(Lenient(numbers))?
                }
                ("arcs", Some(_)) | ("coordinates", None) if self.depth != Depth::Root => {
                    coordinates = members.next_value_seed(Lenient(numbers))?
                }
                ("objects", Some(_)) => members.next_value_seed(Lenient(Layers(self.inner())))?,
                ("geometry", None) => node.absorb(members.next_value_seed(Lenient(self.inner()))?),
                ("geometries", _) if self.depth != Depth::Layer => {
                    members.next_value_seed(Lenient(Each(self.inner(), |_, inner| {
                        node.absorb(inner)
                    })))?;
                }
                ("features", None) | ("geometries", _) => {
                    members.next_value_seed(Lenient(Each(self.inner(), File::add)))?
                }
                _ => members.next_value_seed(Lenient(Skip))?,
            }
        }
        match (&*node.kind, coordinates) {
            ("Polygon", Nest::Lines(rings)) => numbers.add_polygon(rings, &mut node.area),
            ("MultiPolygon", Nest::Polygons(draft)) => node.area = *draft,
            (_, Nest::Nothing | Nest::Empty) => {}
            ("Polygon" | "MultiPolygon", _) => node.is_damaged = true,
            _ => {}
        }
        Ok(node)
    }
}

/// Only the values that may say whose a feature is are kept.
struct Properties<'a, 'b>(&'a mut Features<'b>, &'a mut Labels);

impl Reader for Properties<'_, '_> {
    type Output = ();

    fn object<'de, A: MapAccess<'de>>(self, mut members: A) -> Result<(), A::Error> {
        let Self(features, labels) = self;
        while let Some(name) = members.next_key_seed(Lenient(Label))? {
            match features.property(&name) {
                Some(property) => labels.set(property, &members.next_value_seed(Lenient(Label))?),
                None => members.next_value_seed(Lenient(Skip))?,
            }
        }
        Ok(())
    }
}

/// The `objects` of a topology.
struct Layers<'a, 'b>(Object<'a, 'b>);

impl Reader for Layers<'_, '_> {
    type Output = ();

    fn object<'de, A: MapAccess<'de>>(mut self, mut members: A) -> Result<(), A::Error> {
        while members.next_key_seed(Lenient(Skip))?.is_some() {
            let layer = members
                .next_value_seed(Lenient(Object { depth: Depth::Layer, ..self.0.inner() }))?;
            if layer.kind != "GeometryCollection" {
                self.0.file.add(layer);
            }
        }
        Ok(())
    }
}

/// An array of objects, each of which is handed on as soon as it is read.
struct Each<'a, 'b, F: FnMut(&mut File<'b>, Node)>(Object<'a, 'b>, F);

impl<'b, F: FnMut(&mut File<'b>, Node)> Reader for Each<'_, 'b, F> {
    type Output = ();

    fn array<'de, A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        let Self(mut outer, mut take) = self;
        while let Some(node) = items.next_element_seed(Lenient(outer.inner()))? {
            take(outer.file, node);
        }
        Ok(())
    }
}
