//! What the page is made of: tables and figures.

use super::draw::legend::Entry;
use super::draw::{Svg, bars, class, plot};
use crate::charts::forest::Forest;
use crate::charts::plot::{Plot, Point};
use crate::text::lang::joined;
use crate::text::line::{Line, Tone};

#[derive(Default)]
pub struct Table {
    pub class: &'static str,
    pub caption: Caption,
    pub head: Vec<Cell>,
    pub rows: Vec<Row>,
    pub footnote: String,
}

#[derive(Default)]
pub struct Caption {
    /// Such as "Table 1"; empty where nothing refers to it.
    pub number: String,
    pub text: String,
    /// The region and slice.
    pub setting: String,
}

#[derive(Default)]
pub struct Row {
    /// Over this row and those that follow.
    pub heading: String,
    pub class: &'static str,
    pub cells: Vec<Cell>,
    /// Below the cells, across the table.
    pub note: String,
}

#[derive(Default)]
pub struct Cell {
    /// For a figure, its column in the export.
    pub class: String,
    pub text: String,
    /// A second, smaller line.
    pub aside: String,
    /// The number of the place that it links to.
    pub link: Option<usize>,
    pub drawing: Option<Svg>,
}

pub struct Figure {
    pub class: &'static str,
    pub caption: Caption,
    pub drawing: Svg,
    pub legend: Vec<Entry>,
    pub footnote: String,
}

impl From<String> for Caption {
    fn from(text: String) -> Self {
        Self { text, ..Self::default() }
    }
}

impl Caption {
    pub fn within(self, setting: impl Into<String>) -> Self {
        Self { setting: setting.into(), ..self }
    }
}

impl From<Vec<Cell>> for Row {
    fn from(cells: Vec<Cell>) -> Self {
        Self { cells, ..Self::default() }
    }
}

impl Cell {
    /// Aligned to the right, as numbers are.
    pub fn new(class: &str, text: impl Into<String>) -> Self {
        Self { class: class.to_owned(), text: text.into(), ..Self::default() }
    }

    pub fn words(class: &str, text: impl Into<String>) -> Self {
        Self::new(&format!("words {class}"), text)
    }

    pub fn drawn(drawing: Svg) -> Self {
        Self { drawing: Some(drawing), ..Self::new("drawn", "") }
    }

    pub fn aside(self, aside: impl Into<String>) -> Self {
        Self { aside: aside.into(), ..self }
    }

    pub fn toned(self, tone: Tone) -> Self {
        Self { class: format!("{} {}", self.class, class(tone)), ..self }
    }
}

impl Table {
    /// Its bars get a column about `cells` characters wide.
    pub fn of_forest(forest: &Forest, cells: usize) -> Self {
        let ruler = forest.ruler(cells);
        let columns = forest.trees.iter().map(|tree| tree.cells.len()).max().unwrap_or(0);
        let texts = |lines: &[Line]| -> Vec<Cell> {
            let cell = |at: usize| {
                let line = lines.get(at).cloned().unwrap_or_default();
                let make = if at < forest.left { Cell::words } else { Cell::new };
                make("", line.text()).toned(line.parts.first().map_or(Tone::Plain, |part| part.1))
            };
            (0..columns).map(cell).collect()
        };
        let with = |mut cells: Vec<Cell>, drawing| {
            cells.push(Cell::drawn(drawing));
            cells
        };
        let rows = forest.trees.iter().map(|tree| {
            with(texts(&tree.cells), bars::bar(ruler, tree.bar, tree.raw, tree.tone)).into()
        });
        let head = with(texts(&forest.header), bars::axis(ruler));
        Self { class: "forest", head, rows: rows.collect(), ..Self::default() }
    }
}

impl Figure {
    pub fn of_plot(class: &'static str, caption: Caption, plot: &Plot, size: Point) -> Self {
        Self {
            class,
            drawing: plot::draw(plot, size, &caption.text),
            caption,
            legend: plot.legend.iter().map(Entry::of).collect(),
            footnote: String::new(),
        }
    }
}

/// As one paragraph, without the empty ones.
pub fn prose(sentences: impl IntoIterator<Item = String>) -> String {
    joined(&Vec::from_iter(sentences.into_iter().filter(|sentence| !sentence.is_empty())))
}
