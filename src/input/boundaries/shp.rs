//! A shapefile: polygons in the .shp, and whose they are in the .dbf.

use std::io::{self, Cursor, ErrorKind, Read};
use std::panic::AssertUnwindSafe;

use shapefile::header::Header;
use shapefile::record::traits::HasXY;
use shapefile::{PolygonRing, ReadableShape, Shape};

use super::Features;
use super::attributes::{self, Attributes};
use super::coordinates::is_sane;
use super::part::{Part, Stream, broken};
use crate::dataset::boundary::{Bounds, Draft, Polygon, Ring};
use crate::input::Options;
use crate::problem::{Problem, catch_panic};
use crate::text::catalogue::boundaries as say;

/// In bytes: the header of a .shp or .shx, and that of a record or an entry of the index.
const FILE_HEADER: u64 = 100;
const RECORD_HEADER: u64 = 8;

/// By its file code, 9994. The index, the .shx, starts alike.
pub fn is_shp(start: &[u8]) -> bool {
    start.starts_with(&9994_u32.to_be_bytes())
}

/// `beside` gives the file of the same name with another ending.
pub fn read<'a, 'b>(
    shp: &Part,
    beside: impl Fn(&str) -> Option<Part<'b>>,
    options: &'a Options,
) -> Result<Features<'a>, Problem> {
    let bytes = |ending: &str| beside(ending).map(|part| part.bytes()).transpose();
    let dbf =
        bytes("dbf")?.ok_or_else(|| Problem::new(say::no_dbf()).help(say::keep_together()))?;
    let (cpg, shx) = (bytes("cpg")?, bytes("shx")?);
    let mut features = Features::new(options);
    features.projection = projection(&String::from_utf8_lossy(&bytes("prj")?.unwrap_or_default()));
    // The crates index with sizes that the files give.
    let open = AssertUnwindSafe(|| Attributes::open(dbf, cpg.as_deref(), &mut features));
    let mut table = catch_panic(open).ok_or_else(attributes::damaged)??;
    features.container = format!("Shapefile, {}", table.encoding.name());
    let index = shx.map(|shx| index(&shx, table.len())).transpose()?;
    shp.stream(|stream| {
        let read = AssertUnwindSafe(|| read_shapes(stream, index, &mut table, &mut features));
        catch_panic(read).ok_or_else(|| broken(say::damaged_shp()))?
    })?;
    Ok(features)
}

/// The numbers that set a .prj's projection apart, such as one of Japan's 19 plane zones.
fn projection(prj: &str) -> Option<Vec<i64>> {
    let millionths = |parameter: &str| {
        let value: f64 = parameter.split([',', ']']).nth(1)?.trim().parse().ok()?;
        Some((1e6 * value).round() as i64)
    };
    let mut numbers: Vec<i64> = prj.split("PARAMETER[").skip(1).filter_map(millionths).collect();
    numbers.sort_unstable();
    (!numbers.is_empty()).then_some(numbers)
}

/// The two numbers of a record's header, or of an entry of the index.
fn two_numbers(bytes: [u8; 8]) -> (u64, u64) {
    let both = u64::from_be_bytes(bytes);
    (both >> 32, both & 0xffff_ffff)
}

/// Where the shape of each record starts, and that record, in the order of the .shp. An editor
/// puts a changed shape at the end, and may leave the old one where it was.
fn index(shx: &[u8], records: usize) -> Result<Vec<(u64, usize)>, Problem> {
    let entries = shx.get(FILE_HEADER as usize..).unwrap_or_default().as_chunks().0;
    if entries.len() != records {
        return Err(broken(say::unpaired_index(entries.len(), records)));
    }
    let mut index: Vec<_> =
        entries.iter().map(|&entry| 2 * two_numbers(entry).0).zip(0..).collect();
    index.sort_unstable();
    Ok(index)
}

/// The .shp, which may be packed and so can only be read forwards.
struct Shapes<'a, 'b> {
    stream: &'a mut Stream<'b>,
    position: u64,
}

impl Shapes<'_, '_> {
    /// The number that the record gives itself, and its shape.
    fn read_at(&mut self, start: u64) -> Result<(u64, Shape), Problem> {
        let gap = start.checked_sub(self.position).ok_or_else(|| broken(say::damaged_index()))?;
        let (mut header, mut content) = ([0; 8], Vec::new());
        let _ = io::copy(&mut self.stream.take(gap), &mut io::sink());
        self.stream.read_exact(&mut header).map_err(|_| broken(say::cut_short()))?;
        let (number, words) = two_numbers(header);
        let length = i32::try_from(2 * words).map_err(|_| broken(say::damaged_shp()))?;
        let _ = self.stream.take(2 * words).read_to_end(&mut content);
        if (content.len() as u64) < 2 * words {
            return Err(broken(say::cut_short()));
        }
        self.position = start + RECORD_HEADER + 2 * words;
        let shape = Shape::read_from(&mut Cursor::new(content), length);
        Ok((number, shape.map_err(|_| broken(say::damaged_shp()))?))
    }
}

fn read_shapes(
    stream: &mut Stream,
    index: Option<Vec<(u64, usize)>>,
    table: &mut Attributes,
    features: &mut Features,
) -> Result<(), Problem> {
    let length = 2 * Header::read_from(stream).map_err(fault)?.file_length.max(0) as u64;
    let mut shapes = Shapes { stream, position: FILE_HEADER };
    if let Some(index) = index {
        return (index.into_iter()).try_for_each(|(start, record)| {
            add(shapes.read_at(start)?.1, record, table, features)
        });
    }
    // Without an index, shapes and records are paired by their order.
    let (mut count, mut last) = (0, 0);
    while shapes.position < length {
        let (number, shape) = shapes.read_at(shapes.position)?;
        if number < std::mem::replace(&mut last, number) {
            return Err(Problem::new(say::out_of_order()).help(say::keep_together()));
        }
        if count < table.len() {
            add(shape, count, table, features)?;
        }
        count += 1;
    }
    if count == table.len() { Ok(()) } else { Err(broken(say::unpaired(count, table.len()))) }
}

fn add(
    shape: Shape,
    record: usize,
    table: &mut Attributes,
    features: &mut Features,
) -> Result<(), Problem> {
    let rings = match shape {
        Shape::Polygon(polygon) => plain(polygon.into_inner()),
        Shape::PolygonM(polygon) => plain(polygon.into_inner()),
        Shape::PolygonZ(polygon) => plain(polygon.into_inner()),
        _ => Vec::new(),
    };
    if !rings.iter().flat_map(|(ring, _)| ring).all(|&point| is_sane(point)) {
        return Err(say::bad_geometry(record + 1).into());
    }
    if let Some(labels) = table.labels(record)? {
        let mut draft = Draft::default();
        polygons(rings).into_iter().for_each(|polygon| draft.add(polygon, features.detail()));
        features.add(labels, draft);
    }
    Ok(())
}

fn fault(error: shapefile::Error) -> Problem {
    broken(match error {
        shapefile::Error::IoError(error) if error.kind() == ErrorKind::UnexpectedEof => {
            say::cut_short()
        }
        _ => say::damaged_shp(),
    })
}

/// Each ring, and whether it winds as a hole does.
fn plain<P: HasXY>(rings: Vec<PolygonRing<P>>) -> Vec<(Ring, bool)> {
    let plain = |ring: PolygonRing<P>| {
        let is_hole = matches!(ring, PolygonRing::Inner(_));
        (ring.into_inner().into_iter().map(|point| [point.x(), point.y()]).collect(), is_hole)
    };
    rings.into_iter().map(plain).collect()
}

/// A record lists its rings in any order. A hole belongs to the smallest outline around it, and
/// one with nothing around it is an outline that was wound the wrong way.
fn polygons(rings: Vec<(Ring, bool)>) -> Vec<Polygon> {
    let (holes, outlines): (Vec<_>, Vec<_>) = rings.into_iter().partition(|(_, is_hole)| *is_hole);
    let mut polygons: Vec<Polygon> =
        outlines.into_iter().filter_map(|(ring, _)| Polygon::new(vec![ring])).collect();
    let mut strays = Vec::new();
    for (hole, _) in holes {
        let Some(bounds) = Bounds::around(&hole) else { continue };
        let around = polygons.iter_mut().filter(|outer| outer.bounds.holds(bounds));
        let size = |polygon: &Polygon| polygon.bounds.longest_side();
        match around.min_by(|a, b| size(a).total_cmp(&size(b))) {
            Some(outer) => outer.rings.push(hole),
            None => strays.extend(Polygon::new(vec![hole])),
        }
    }
    polygons.append(&mut strays);
    polygons
}
