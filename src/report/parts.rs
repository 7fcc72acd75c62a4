//! What the page is made of: tables and figures.

use super::draw::legend::Entry;
use super::draw::{PAGE, Svg, class, map, plot};
use crate::charts::Scene;
use crate::charts::map::Map;
use crate::charts::plot::{Plot, Point};
use crate::text::catalogue::report as say;
use crate::text::lang::joined;
use crate::text::line::Tone;
use crate::words;

/// Two charts of this height and their words fill a page.
pub const HEIGHT: f64 = 400.0;
/// With more names than this, a chart is taller.
pub const FEW_NAMES: usize = 15;
pub const WHOLE_PAGE: f64 = 840.0;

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
    /// The section that it links to.
    pub link: Option<usize>,
    pub drawing: Option<Svg>,
}

pub struct Figure {
    /// Its class on the page, and the end of its file's name.
    pub name: &'static str,
    pub caption: Caption,
    pub drawing: Svg,
    pub legend: Vec<Entry>,
    /// What the page tells elsewhere, and a file of its own must add.
    pub legend_apart: Vec<Entry>,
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

impl Figure {
    pub fn new(name: &'static str, caption: Caption, drawing: Svg) -> Self {
        Self {
            name,
            caption,
            drawing,
            legend: Vec::new(),
            legend_apart: Vec::new(),
            footnote: String::new(),
        }
    }

    pub fn of_plot(name: &'static str, caption: Caption, plot: &Plot, size: Point) -> Self {
        let drawing = plot::draw(plot, size, &caption.text);
        Self {
            legend: plot.legend.iter().map(Entry::of).collect(),
            ..Self::new(name, caption, drawing)
        }
    }

    /// Its last panel, across the page.
    pub fn of_map(scene: &Scene, map: &Map, tallest: f64) -> Option<Self> {
        let is_full = map::is_crowded(&map.ground.units) || map.pins.len() > FEW_NAMES;
        let (panel, data) = (map.panels.last()?, scene.data());
        let drawn = map::draw(data, map, panel, (PAGE, if is_full { tallest } else { HEIGHT }))?;
        let undrawn = Some(map.ground.undrawn.len()).filter(|&undrawn| undrawn > 0);
        let undrawn = undrawn.map(|undrawn| say::undrawn(words::units(data.tier, undrawn)));
        Some(Self {
            legend: map::legend(panel, scene.words()),
            footnote: prose(drawn.has_insets.then(say::insets_key).into_iter().chain(undrawn)),
            ..Self::new("map", map.title.clone().into(), drawn.svg)
        })
    }
}

/// As one paragraph, without the empty ones.
pub fn prose(sentences: impl IntoIterator<Item = String>) -> String {
    joined(&Vec::from_iter(sentences.into_iter().filter(|sentence| !sentence.is_empty())))
}
