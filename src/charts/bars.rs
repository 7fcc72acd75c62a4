//! Charts of one line: error bars, box plots and sparklines.

use super::scale::{Scale, extent};
use crate::analysis::{Estimate, Value};
use crate::stats::Level;
use crate::text::line::{Line, Tone};
use crate::text::width::width;
use crate::words;

/// An axis `cells` wide that several lines share.
#[derive(Clone, Copy)]
pub struct Ruler {
    pub scale: Scale,
    pub cells: usize,
    pub reference: Option<f64>,
}

/// An estimate with its interval.
pub type Bar = Option<(Value, (f64, f64))>;

pub fn raw_bar(row: &Estimate, level: Level) -> Bar {
    row.raw().zip(row.raw_interval(level))
}

pub fn smooth_bar(row: &Estimate, level: Level) -> Bar {
    row.smooth().zip(row.smooth_interval(level))
}

impl Ruler {
    pub fn holding(
        bars: impl IntoIterator<Item = Bar>,
        more: impl IntoIterator<Item = f64>,
        reference: Option<f64>,
        cells: usize,
    ) -> Self {
        let ends = bars
            .into_iter()
            .flatten()
            .flat_map(|(value, (lower, upper))| [lower, upper, value.value]);
        Self { scale: Scale::around(ends.chain(more).chain(reference)), cells, reference }
    }

    /// Tick labels. The reference is placed first, so that it is never crowded out.
    pub fn labels(self) -> Line {
        let reference = self.reference.map(|value| (value, words::reference(value), Tone::Plain));
        let ticks = self
            .scale
            .ticks(self.cells / 6)
            .into_iter()
            .map(|(value, label)| (value, label, Tone::Faint));
        let placed = reference
            .into_iter()
            .chain(ticks)
            .map(|(value, label, tone)| (self.scale.cell(value, self.cells), label, tone));
        spread(placed, self.cells)
    }

    /// Later strokes, each from one value to another, cover earlier ones.
    pub fn draw(self, strokes: impl IntoIterator<Item = (f64, f64, char, Tone)>) -> Line {
        let mut cells = vec![(' ', Tone::Plain); self.cells];
        let reference = self.reference.map(|value| (value, value, '┊', Tone::Faint));
        for (from, to, glyph, tone) in reference.into_iter().chain(strokes) {
            // A single mark off the scale points the way to it.
            let glyph = match from == to {
                true if to > self.scale.max => '»',
                true if to < self.scale.min => '«',
                _ => glyph,
            };
            let span = self.scale.cell(from, self.cells)..=self.scale.cell(to, self.cells);
            cells.get_mut(span).unwrap_or_default().fill((glyph, tone));
        }
        Line::from_cells(cells)
    }

    /// The thick part is ± 1 SE, the thin part the interval, and a ring the raw value that the
    /// estimate was shrunk from.
    pub fn bar_beside(self, bar: Bar, raw: Option<f64>, tone: Tone) -> Line {
        let strokes = bar.map(|(Value { value, se }, (lower, upper))| {
            [
                (lower, upper, '─'),
                (value - se, value + se, '━'),
                (lower, lower, '├'),
                (upper, upper, '┤'),
            ]
        });
        let lines = strokes.into_iter().flatten().map(|(from, to, glyph)| (from, to, glyph, tone));
        let points = [
            raw.map(|raw| (raw, raw, '○', Tone::Plain)),
            bar.map(|(Value { value, .. }, _)| (value, value, '●', tone)),
        ];
        self.draw(lines.chain(points.into_iter().flatten()))
    }

    /// Where a withheld value may lie.
    pub fn range(self, (least, most): (f64, f64)) -> Line {
        let strokes = [(least, most, '┄'), (least, least, '├'), (most, most, '┤')];
        self.draw(strokes.map(|(from, to, glyph)| (from, to, glyph, Tone::Faint)))
    }

    pub fn mark(self, value: Option<f64>, glyph: char, tone: Tone) -> Line {
        self.draw(value.map(|value| (value, value, glyph, tone)))
    }

    /// Whiskers to the extremes, a box between the quartiles, and a mark for one member.
    pub fn box_plot(
        self,
        [min, first, median, third, max]: [f64; 5],
        member: Option<f64>,
        tone: Tone,
    ) -> Line {
        let strokes = [
            (min, max, '─'),
            (min, min, '├'),
            (max, max, '┤'),
            (first, third, '▒'),
            (median, median, '█'),
        ];
        let member = member.map(|value| (value, value, '◉', Tone::Selected));
        self.draw(
            strokes.into_iter().map(|(from, to, glyph)| (from, to, glyph, tone)).chain(member),
        )
    }
}

/// Centres each label on its cell, leaving out any that would touch an earlier one.
pub fn spread(labels: impl IntoIterator<Item = (usize, String, Tone)>, cells: usize) -> Line {
    let mut placed: Vec<(usize, usize, String, Tone)> = Vec::new();
    for (centre, label, tone) in labels {
        let size = width(&label);
        let Some(last_start) = cells.checked_sub(size) else { continue };
        let start = centre.saturating_sub(size.saturating_sub(1) / 2).min(last_start);
        if placed
            .iter()
            .all(|&(other, other_size, ..)| start + size < other || other + other_size < start)
        {
            placed.push((start, size, label, tone));
        }
    }
    placed.sort_by_key(|label| label.0);
    placed
        .into_iter()
        .fold(Line::default(), |line, (start, _, label, tone)| line.pad(start).add(label, tone))
        .pad(cells)
}

/// The block of a sparkline that stands for its anchor.
pub const ANCHOR: char = '▄';

/// One block for each value, on a scale that all the series share. Values above `anchor` are
/// taller than [`ANCHOR`] and those below it shorter; without one, the middle of the range
/// serves. An unknown value is a gap.
pub fn sparklines<const N: usize>(
    series: &[Vec<Option<f64>>; N],
    anchor: Option<f64>,
    block: usize,
) -> [Line; N] {
    let (min, max) = extent(series.iter().flatten().flatten().copied()).unwrap_or((0.0, 1.0));
    let centre = anchor.unwrap_or(0.5 * (min + max));
    // A change of a few per cent must not fill the whole height.
    let reach = (max - centre).max(centre - min).max(0.1 * centre).max(f64::MIN_POSITIVE);
    let cell = |value: f64| {
        let share = (value - centre).abs() / reach;
        let (levels, tone): (&[char], _) = match value > centre {
            _ if (value - centre).abs() < 0.005 * centre => (&[ANCHOR], Tone::Plain),
            // A full block would touch the line above.
            true => (&['▅', '▆', '▇'], Tone::High),
            false => (&['▃', '▂', '▁'], Tone::Low),
        };
        let glyph = levels[((share * levels.len() as f64) as usize).min(levels.len() - 1)];
        (glyph, if anchor.is_some() { tone } else { Tone::Plain })
    };
    let gap = (block > 1).then_some((' ', Tone::Plain));
    let draw = |value: &Option<f64>| {
        std::iter::repeat_n(value.map_or((' ', Tone::Plain), cell), block).chain(gap)
    };
    series.each_ref().map(|values| Line::from_cells(values.iter().flat_map(draw)))
}

#[test]
fn a_sparkline_tells_above_100_from_below() {
    let draw = |values: &[f64]| {
        sparklines(&[values.iter().copied().map(Some).collect()], Some(100.0), 1)[0].text()
    };
    assert_eq!(draw(&[121.8, 150.0, 190.0]), "▅▆▇");
    assert_eq!(draw(&[60.0, 98.0, 100.2, 101.0]), "▁▃▄▅");
}
