//! Braille dots and lines, with marks of one cell on top.

use ratatui::symbols::Marker;
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{Canvas, Line as Segment, Points};

use super::pane::Pane;
use crate::charts::plot::Point;
use crate::text::line::{Line, Tone};

/// Shapes in the unit square, with y upward.
#[derive(Default)]
pub struct Drawing {
    dots: Vec<(Vec<Point>, Tone)>,
    paths: Vec<(Vec<Point>, Tone)>,
    bars: Vec<(Point, Point, Tone)>,
    /// Later marks cover earlier ones, and all cover the dots.
    marks: Vec<(Point, Line)>,
}

impl Drawing {
    pub fn dots(&mut self, points: Vec<Point>, tone: Tone) {
        self.dots.push((points, tone));
    }

    pub fn path(&mut self, points: Vec<Point>, tone: Tone) {
        self.paths.push((points, tone));
    }

    /// Upright, in whole cells.
    pub fn bar(&mut self, bottom: Point, top: Point, tone: Tone) {
        self.bars.push((bottom, top, tone));
    }

    pub fn mark(&mut self, at: Point, mark: Line) {
        self.marks.push((at, mark));
    }

    pub fn render(self, pane: &mut Pane) {
        let (theme, width, height) = (pane.theme, pane.width(), pane.height());
        if width == 0 || height == 0 {
            return;
        }
        let canvas = Canvas::default()
            .marker(Marker::Braille)
            .x_bounds([0.0, 1.0])
            .y_bounds([0.0, 1.0])
            .paint(|context| {
                for (points, tone) in &self.dots {
                    context.draw(&Points { coords: points, color: theme.colour(*tone) });
                }
                for (points, tone) in &self.paths {
                    points.windows(2).for_each(|ends| {
                        context.draw(&Segment::new(
                            ends[0].0,
                            ends[0].1,
                            ends[1].0,
                            ends[1].1,
                            theme.colour(*tone),
                        ))
                    });
                }
            });
        canvas.render(pane.area, pane.buffer);
        for (bottom, top, tone) in self.bars {
            let rows = row_of(top.1, height)..=row_of(bottom.1, height);
            rows.for_each(|row| pane.put(column_of(top.0, width), row, Line::new("│", tone)));
        }
        for ((x, y), mark) in self.marks {
            let column = column_of(x, width).min(width.saturating_sub(mark.width()));
            pane.put(column, row_of(y, height), mark);
        }
    }
}

/// The cell that holds the braille dot nearest to a fraction.
pub fn column_of(x: f64, width: usize) -> usize {
    (x.clamp(0.0, 1.0) * (2 * width).saturating_sub(1) as f64).round() as usize / 2
}

pub fn row_of(y: f64, height: usize) -> usize {
    ((1.0 - y.clamp(0.0, 1.0)) * (4 * height).saturating_sub(1) as f64).round() as usize / 4
}
