//! A line of text whose parts carry a meaning, which the screen turns into colour.

use super::width::{prefix, width};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tone {
    #[default]
    Plain,
    Strong,
    Faint,
    /// The smoothed estimate, and whatever can be operated.
    Accent,
    High,
    Low,
    BoldHigh,
    BoldLow,
    Warning,
    /// Characters that a search matched.
    Match,
    /// The selected unit in a chart.
    Selected,
    /// One of the map's five classes, from the lowest.
    Class(u8),
    /// Text on the colour of such a class.
    OnClass(u8),
}

#[derive(Clone, Debug, Default)]
pub struct Line {
    pub parts: Vec<(String, Tone)>,
}

impl Line {
    pub fn new(text: impl Into<String>, tone: Tone) -> Self {
        Self::default().add(text, tone)
    }

    pub fn add(mut self, text: impl Into<String>, tone: Tone) -> Self {
        self.parts.push((text.into(), tone));
        self
    }

    pub fn plain(self, text: impl Into<String>) -> Self {
        self.add(text, Tone::Plain)
    }

    pub fn faint(self, text: impl Into<String>) -> Self {
        self.add(text, Tone::Faint)
    }

    pub fn join(mut self, other: Line) -> Self {
        self.parts.extend(other.parts);
        self
    }

    pub fn from_cells(cells: impl IntoIterator<Item = (char, Tone)>) -> Self {
        let mut line = Self::default();
        for (c, tone) in cells {
            match line.parts.last_mut() {
                Some((text, last)) if *last == tone => text.push(c),
                _ => line.parts.push((c.to_string(), tone)),
            }
        }
        line
    }

    pub fn width(&self) -> usize {
        self.parts.iter().map(|(text, _)| width(text)).sum()
    }

    /// At least `cells` wide.
    pub fn pad(self, cells: usize) -> Self {
        let missing = cells.saturating_sub(self.width());
        self.plain(" ".repeat(missing))
    }

    /// At most `cells` wide, ending in an ellipsis if it had to be cut.
    pub fn clip(self, cells: usize) -> Self {
        if self.width() <= cells {
            return self;
        }
        let mut room = cells.saturating_sub(1);
        let mut clipped = Self::default();
        for (text, tone) in self.parts {
            let kept = prefix(&text, room);
            room -= width(kept);
            clipped = clipped.add(kept, tone);
            if kept.len() < text.len() {
                break;
            }
        }
        if cells > 0 { clipped.faint("…") } else { clipped }
    }

    /// As [`paragraph`], keeping each part's tone.
    pub fn wrap(&self, cells: usize) -> Vec<Line> {
        let mut chars = self.parts.iter().flat_map(|(text, tone)| text.chars().map(|c| (c, *tone)));
        // Wrapping drops only the spaces at a break.
        let toned = |line: String| {
            Line::from_cells(line.chars().filter_map(|wanted| chars.find(|(c, _)| *c == wanted)))
        };
        super::width::wrap(&self.text(), cells)
            .into_iter()
            .filter(|line| !line.is_empty())
            .map(toned)
            .collect()
    }

    pub fn text(&self) -> String {
        self.parts.iter().map(|(text, _)| text.as_str()).collect()
    }
}

pub fn paragraph(text: &str, tone: Tone, cells: usize) -> Vec<Line> {
    super::width::wrap(text, cells).into_iter().map(|line| Line::new(line, tone)).collect()
}

/// As few lines as hold `items` two cells apart, none of them split.
pub fn flow(items: impl IntoIterator<Item = Line>, cells: usize) -> Vec<Line> {
    let mut lines: Vec<Line> = Vec::new();
    for item in items {
        match lines.last_mut() {
            Some(last) if last.width() + 2 + item.width() <= cells => {
                *last = std::mem::take(last).plain("  ").join(item);
            }
            _ => lines.push(item),
        }
    }
    lines
}

/// Aligns rows of cells: the first `left` columns to the left, the others to the right.
pub fn table(rows: Vec<Vec<Line>>, left: usize) -> Vec<Line> {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widest = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).map(Line::width).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..columns).map(widest).collect();
    let align = |mut row: Vec<Line>| {
        row.resize(columns, Line::default());
        row.into_iter().zip(&widths).enumerate().fold(
            Line::default(),
            |line, (column, (cell, &cells))| {
                let line = if column > 0 && cells > 0 { line.plain(" ") } else { line };
                if column < left {
                    line.join(cell.pad(cells))
                } else {
                    line.plain(" ".repeat(cells - cell.width())).join(cell)
                }
            },
        )
    };
    rows.into_iter().map(align).collect()
}

impl From<String> for Line {
    fn from(text: String) -> Self {
        Self::new(text, Tone::Plain)
    }
}

/// The header row of a [`table`].
pub fn headers(texts: impl IntoIterator<Item = String>) -> Vec<Line> {
    texts.into_iter().map(|text| Line::new(text, Tone::Faint)).collect()
}
