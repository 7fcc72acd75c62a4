//! A [`Plot`] in cells: axes, braille dots, and markers of one cell.

use super::drawing::{Drawing, column_of, row_of};
use super::labels::Labels;
use super::pane::Pane;
use crate::charts::bars::spread;
use crate::charts::plot::{Key, Layer, Marker, Plot, Point, Stroke, Symbol};
use crate::text::line::{Line, Tone, flow};
use crate::text::width::{clip, right, width};

fn marker_glyph(marker: Marker) -> char {
    match marker {
        Marker::Speck => '⠢',
        Marker::Dot => '•',
        Marker::Ring => '○',
        Marker::Disc => '●',
        Marker::Up => '▲',
        Marker::Down => '▽',
        Marker::Letter(letter) => letter,
    }
}

/// A limit is one character to a column, so that it differs from dots without colour.
fn stroke_glyph(stroke: Stroke) -> char {
    match stroke {
        Stroke::Thin => '─',
        Stroke::Thick => '━',
        Stroke::Double => '═',
    }
}

fn key(Key { symbol, tone, meaning }: &Key) -> Line {
    let glyphs: String = match symbol {
        Symbol::Markers(markers) => markers.iter().copied().map(marker_glyph).collect(),
        Symbol::Stroke(stroke) => [stroke_glyph(*stroke); 2].iter().collect(),
        Symbol::Band => "░⠤░".to_owned(),
        Symbol::Bar => "│".to_owned(),
        Symbol::OffScale => "↑↓".to_owned(),
        Symbol::None => return Line::new(meaning, *tone),
    };
    Line::new(glyphs, *tone).faint(format!(" {meaning}"))
}

/// With its legend below.
pub fn draw(plot: &Plot, pane: &mut Pane) {
    pane.footnote(flow(plot.legend.iter().map(key), pane.width()));
    if pane.height() < 6 || pane.width() < 16 {
        return;
    }
    axes(plot, pane);
    let (columns, rows) = (pane.width(), pane.height());
    if let Some(level) = plot.level.filter(|&level| plot.y.scale.holds(level)) {
        let row = row_of(plot.y.scale.fraction(level), rows);
        pane.put(0, row, Line::new("┄".repeat(columns), Tone::Faint));
    }
    let mut drawing = Drawing::default();
    for layer in &plot.layers {
        let placed =
            |points: &[Point]| points.iter().map(|&point| plot.place(point)).collect::<Vec<_>>();
        match layer {
            Layer::Limit(points, stroke, tone) => {
                limit(&placed(points), stroke_glyph(*stroke), *tone, pane)
            }
            Layer::Path(points, tone) => drawing.path(placed(points), *tone),
            Layer::Points(points, marker, tone) => {
                scatter(placed(points), *marker, *tone, &mut drawing)
            }
            Layer::Band(ends, _) => {
                let edges: Vec<[Point; 2]> = ends
                    .iter()
                    .map(|&(x, (lower, upper))| [plot.place((x, lower)), plot.place((x, upper))])
                    .collect();
                band(&edges, pane)
            }
            Layer::Bars(bars, tone) => bars.iter().for_each(|&(x, (lower, upper))| {
                drawing.bar(plot.place((x, lower)), plot.place((x, upper)), *tone)
            }),
        }
    }
    drawing.render(pane);
    names(plot, pane);
}

/// Leaves `pane` as the area within them.
fn axes(Plot { x, y, .. }: &Plot, pane: &mut Pane) {
    pane.line(Line::new(&y.label, Tone::Faint));
    let height = pane.height() - 3;
    let y_ticks = y.ticks.clone().unwrap_or_else(|| y.scale.ticks(height / 2));
    let margin =
        y_ticks.iter().map(|(_, label)| width(label)).max().unwrap_or(0).min(pane.width() / 3);
    let columns = pane.width() - margin - 1;
    let x_ticks = x.ticks.clone().unwrap_or_else(|| x.scale.ticks(columns / 7));
    let column = |value: f64| column_of(x.scale.fraction(value), columns);
    let rule: String = (0..columns)
        .map(|at| if x_ticks.iter().any(|tick| column(tick.0) == at) { '┬' } else { '─' })
        .collect();
    let labels = x_ticks.iter().map(|(value, label)| (column(*value), label.clone(), Tone::Faint));
    let indent = || Line::default().pad(margin);
    pane.footnote(vec![
        indent().faint(format!("└{rule}")),
        indent().plain(" ").join(spread(labels, columns)),
        Line::new(right(&x.label, pane.width()), Tone::Faint),
    ]);
    let tick = |at: usize| {
        let found = y_ticks.iter().find(|tick| row_of(y.scale.fraction(tick.0), height) == at);
        found.map_or(format!("{:margin$}│", ""), |(_, label)| right(label, margin) + "┤")
    };
    pane.take_left(margin + 1).lines((0..height).map(|at| Line::new(tick(at), Tone::Faint)));
}

/// Of the line through `points`, in the middle of a column.
fn height_at(points: &[Point], column: usize, columns: usize) -> Option<f64> {
    let x = (column as f64 + 0.5) / columns as f64;
    let [from, to] = points.array_windows().find(|[_, to]| to.0 >= x)?;
    Some(from.1 + (to.1 - from.1) * (x - from.0) / (to.0 - from.0))
}

fn limit(points: &[Point], glyph: char, tone: Tone, pane: &mut Pane) {
    for column in 0..pane.width() {
        if let Some(y) = height_at(points, column, pane.width()).filter(|y| (0.0..=1.0).contains(y))
        {
            pane.put(column, row_of(y, pane.height()), Line::new(glyph, tone));
        }
    }
}

fn band(edges: &[[Point; 2]], pane: &mut Pane) {
    let [lower, upper] = [0, 1].map(|side| Vec::from_iter(edges.iter().map(|ends| ends[side])));
    let (columns, rows) = (pane.width(), pane.height());
    for column in lower.first().map_or(0, |first| column_of(first.0, columns))..columns {
        if let Some((lower, upper)) =
            height_at(&lower, column, columns).zip(height_at(&upper, column, columns))
        {
            (row_of(upper, rows)..=row_of(lower, rows))
                .for_each(|row| pane.put(column, row, Line::new("░", Tone::Faint)));
        }
    }
}

/// A point off the scale becomes an arrow.
fn scatter(points: Vec<Point>, marker: Marker, tone: Tone, drawing: &mut Drawing) {
    let mut dots = Vec::new();
    for at in points {
        let glyph = match at {
            (_, y) if y > 1.0 => '↑',
            (_, y) if y < 0.0 => '↓',
            (x, _) if x > 1.0 => '→',
            (x, _) if x < 0.0 => '←',
            _ if marker != Marker::Speck => marker_glyph(marker),
            _ => {
                dots.push(at);
                continue;
            }
        };
        drawing.mark(at, Line::new(glyph, tone));
    }
    drawing.dots(dots, tone);
}

/// Each name goes on the first side of its point where it covers no other; failing that, it is
/// left out.
fn names(plot: &Plot, pane: &mut Pane) {
    let (columns, rows) = (pane.width(), pane.height());
    let cell = |point| {
        let (x, y) = plot.place(point);
        (column_of(x, columns), row_of(y, rows))
    };
    let mut labels = Labels::new(columns, rows, 1);
    plot.names.iter().for_each(|name| labels.take(cell(name.point), 1));
    for name in plot.names.iter().rev() {
        let ((at, row), text) = (cell(name.point), clip(&name.text, columns / 3));
        let (size, centred) = (width(&text), at.saturating_sub(width(&text) / 2));
        let sides = [
            (at + 2, row),
            (at.wrapping_sub(size + 1), row),
            (centred, row.wrapping_sub(1)),
            (centred, row + 1),
        ];
        let last_resort = sides
            .into_iter()
            .find(|side| name.is_selected && side.0.saturating_add(size) <= columns);
        if let Some((start, row)) = labels.place(&sides, size).or(last_resort) {
            labels.take((start, row), size);
            pane.put(start, row, Line::new(text, Tone::Strong));
        }
    }
    for name in &plot.names {
        let (at, row) = cell(name.point);
        pane.put(
            at,
            row,
            if name.is_selected {
                Line::new("◉", Tone::Selected)
            } else {
                Line::new("*", Tone::Selected)
            },
        );
    }
}
