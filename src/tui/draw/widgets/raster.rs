//! Boundaries → square pixels.

use crate::charts::map::Frame;
use crate::dataset::boundary::{Point, Polygon};
use crate::dataset::{Dataset, UnitId};

/// The vertices of a ring that are walked for each pixel of its polygon's size.
const STEPS_PER_PIXEL: f64 = 24.0;

/// Units are known by their position in the list that it was made from.
pub struct Raster {
    pub width: usize,
    pub height: usize,
    pixels: Vec<Option<u32>>,
    /// The pixels that each unit has.
    pub areas: Vec<usize>,
    /// The pixel at the middle of each unit; `None` outside the frame.
    pub centres: Vec<Option<(usize, usize)>>,
}

impl Raster {
    /// As large as fits in `room` pixels, with the right aspect.
    pub fn new(data: &Dataset, units: &[UnitId], frame: &Frame, room: (usize, usize)) -> Self {
        let zoom = frame.zoom([room.0 as f64, room.1 as f64]);
        let [width, height] = frame.size().map(|side| ((side * zoom).round() as usize).max(1));
        let project = |point: Point| frame.place(point).map(|along| along * zoom);
        let shapes = || units.iter().map(|&unit| &data.boundaries[unit as usize]);
        let mut raster = Self {
            width,
            height,
            pixels: vec![None; width * height],
            areas: vec![0; units.len()],
            centres: Vec::new(),
        };
        let mut crossings = Vec::new();
        for (unit, shape) in (0..).zip(shapes()) {
            for polygon in &shape.polygons {
                raster.fill(polygon, unit, project, &mut crossings);
            }
        }
        let middles = units.iter().zip(shapes()).map(|(unit, shape)| {
            let main = shape.largest().filter(|_| !frame.remote.contains(unit))?;
            Some(project(main.bounds.centre()))
        });
        raster.find_centres(&middles.collect::<Vec<_>>());
        raster
    }

    /// Paints the pixels whose centres are inside, by the even–odd rule.
    fn fill(
        &mut self,
        polygon: &Polygon,
        unit: u32,
        project: impl Fn(Point) -> Point,
        crossings: &mut Vec<(usize, f64)>,
    ) {
        let first_pixel =
            |edge: f64, most: usize| ((edge - 0.5).ceil().max(0.0) as usize).min(most);
        let [[left, bottom], [right, top]] = [polygon.bounds.min, polygon.bounds.max].map(&project);
        let row = |y: f64| first_pixel(y, self.height);
        if row(top) == row(bottom)
            || first_pixel(left, self.width) == first_pixel(right, self.width)
        {
            return;
        }
        let steps = STEPS_PER_PIXEL * (right - left).max(bottom - top).max(2.0);
        crossings.clear();
        for ring in &polygon.rings {
            let stride = ((ring.len() as f64 / steps) as usize).max(1);
            let mut points = ring.iter().step_by(stride).chain(ring.first()).map(|&at| project(at));
            let Some(mut from) = points.next() else { continue };
            for to in points {
                let ([x0, y0], [x1, y1]) = (std::mem::replace(&mut from, to), to);
                let across = |row: usize| x0 + (row as f64 + 0.5 - y0) / (y1 - y0) * (x1 - x0);
                crossings.extend((row(y0.min(y1))..row(y0.max(y1))).map(|row| (row, across(row))));
            }
        }
        crossings.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        for pair in crossings.chunks_exact(2) {
            let [start, end] = [0, 1].map(|side| first_pixel(pair[side].1, self.width));
            let row = &mut self.pixels[pair[0].0 * self.width..];
            row.get_mut(start..end).unwrap_or_default().fill(Some(unit));
        }
    }

    /// A unit's own pixel nearest to its middle, which may lie in a bay or in an enclave.
    fn find_centres(&mut self, middles: &[Option<Point>]) {
        let mut nearest = vec![(f64::INFINITY, None); middles.len()];
        for (at, &unit) in self.pixels.iter().enumerate() {
            let Some(unit) = unit.map(|unit| unit as usize) else { continue };
            self.areas[unit] += 1;
            let (column, row) = (at % self.width, at / self.width);
            let Some([x, y]) = middles[unit] else { continue };
            let distance = (column as f64 + 0.5 - x).powi(2) + (row as f64 + 0.5 - y).powi(2);
            if distance < nearest[unit].0 {
                nearest[unit] = (distance, Some((column, row)));
            }
        }
        let (last_column, last_row) = (self.width - 1, self.height - 1);
        for (unit, (middle, (_, own))) in (0..).zip(middles.iter().zip(nearest)) {
            let under =
                middle.map(|[x, y]| ((x as usize).min(last_column), (y as usize).min(last_row)));
            // An island smaller than a pixel still gets one.
            if let Some((column, row)) = own.or(under) {
                self.pixels[row * self.width + column].get_or_insert(unit);
            }
            self.centres.push(own.or(under));
        }
    }

    pub fn at(&self, column: usize, row: usize) -> Option<usize> {
        let pixel = self.pixels.get(row * self.width + column).filter(|_| column < self.width)?;
        pixel.map(|unit| unit as usize)
    }
}
