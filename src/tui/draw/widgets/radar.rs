//! A radar chart: one spoke for each cause, and a ring at 100.

use std::f64::consts::TAU;

use super::drawing::Drawing;
use super::pane::Pane;
use crate::charts::causes::Causes;
use crate::charts::plot::Point;
use crate::text::line::{Line, Tone};

pub fn draw(causes: &Causes, selected: u32, pane: &mut Pane) {
    // A cell is about twice as tall as it is wide.
    let rows = pane.height().min(pane.width() / 2);
    let (above, beside) = ((pane.height() - rows) / 2, (pane.width() - 2 * rows) / 2);
    if rows < 7 {
        return;
    }
    pane.take_top(above);
    pane.take_left(beside);
    let (spokes, rim, reach) = (&causes.spokes, causes.rim(), 0.5 - 1.2 / rows as f64);
    let at = |turn: f64, radius: f64| -> Point {
        (0.5 + radius * (TAU * turn).sin(), 0.5 + radius * (TAU * turn).cos())
    };
    let on = |spoke: usize, value: f64| {
        at(spoke as f64 / spokes.len() as f64, reach * value.min(rim) / rim)
    };
    let mut drawing = Drawing::default();
    drawing.dots(
        (0..3 * rows)
            .map(|step| at(step as f64 / (3 * rows) as f64, reach * 100.0 / rim))
            .collect(),
        Tone::Faint,
    );
    drawing.mark((0.5, 0.5), Line::new("+", Tone::Faint));
    for (index, spoke) in spokes.iter().enumerate() {
        if rows >= 20 {
            drawing.dots(
                (1..=rows / 2)
                    .map(|step| on(index, rim * step as f64 / (rows / 2) as f64))
                    .collect(),
                Tone::Faint,
            );
        }
        let next = (index + 1) % spokes.len();
        if let Some((from, to)) = spoke.smooth.zip(spokes[next].smooth) {
            drawing.path(vec![on(index, from), on(next, to)], Tone::Accent);
        }
        drawing.mark(
            at(index as f64 / spokes.len() as f64, 0.5 - 0.3 / rows as f64),
            Line::new(
                spoke.letter,
                if spoke.cause == selected { Tone::Selected } else { Tone::Strong },
            ),
        );
        for (value, glyph, tone) in
            [(spoke.raw, "○", Tone::Plain), (spoke.smooth, "●", Tone::Accent)]
        {
            if let Some(value) = value {
                drawing
                    .mark(on(index, value), Line::new(if value > rim { "»" } else { glyph }, tone));
            }
        }
    }
    drawing.render(&mut pane.take_top(rows).take_left(2 * rows));
}
