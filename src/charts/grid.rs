//! Places down, and causes or periods across: for the screen, the workbook and the report.

use std::sync::Arc;

use foldhash::fast::RandomState;
use indexmap::{IndexMap, IndexSet};

use super::map::centred_class;
use crate::analysis::spread::pool;
use crate::analysis::{Analysis, Basis, Estimate, Estimates, Method};
use crate::dataset::{Dataset, Place, Sex, Slice, Tier, UnitId};
use crate::text::catalogue::tiers;
use crate::text::normalise::few;
use crate::text::number::{self, UNKNOWN};
use crate::text::width::clip;
use crate::words::{self, Words};

/// Marks a cell whose deaths are withheld.
pub const WITHHELD: &str = "*";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Across {
    Causes,
    Periods,
}

/// What a cell gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    Raw,
    Smooth,
    Events,
    Excess,
}

pub struct Grid {
    pub columns: Vec<Slice>,
    pub measure: Measure,
    words: &'static Words,
    /// The listed units, and then the wider tiers.
    layers: Vec<Layer>,
    municipalities: Arc<Dataset>,
}

struct Layer {
    data: Arc<Dataset>,
    /// Beside the columns.
    estimates: Vec<Arc<Estimates>>,
}

/// A unit of the listed tier, or with a `layer` above 0, one of the sums.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Row {
    pub layer: usize,
    pub unit: UnitId,
}

pub struct Cell<'a> {
    pub row: &'a Estimate,
    /// `None` where it is unknown, or a range.
    pub number: Option<f64>,
    /// The map's class of its ratio.
    pub class: Option<u8>,
    /// A lone prefecture has no prior, so its raw ratio stands for the smoothed one.
    pub is_unsmoothed: bool,
}

impl Across {
    /// Never empty.
    pub fn offered(data: &Dataset) -> Vec<Self> {
        match (data.causes.len() > 1, data.periods.len() > 1) {
            (true, true) => vec![Self::Causes, Self::Periods],
            (false, true) => vec![Self::Periods],
            (_, false) => vec![Self::Causes],
        }
    }

    /// Those around `slice`, each with `sexes` side by side. Causes without an SMR are left out.
    pub fn columns(self, data: &Dataset, slice: Slice, sexes: &[Sex]) -> Vec<Slice> {
        let all: Vec<Slice> = match self {
            Self::Causes => (0..data.causes.len() as u32)
                .filter(|&cause| data.has_expected(cause) || cause == slice.cause)
                .map(|cause| Slice { cause, ..slice })
                .collect(),
            Self::Periods => {
                (0..data.periods.len() as u32).map(|period| Slice { period, ..slice }).collect()
            }
        };
        all.into_iter()
            .flat_map(|slice| sexes.iter().map(move |&sex| Slice { sex, ..slice }))
            .collect()
    }

    /// In at most `cells`.
    pub fn label(self, data: &Dataset, slice: Slice, cells: usize) -> String {
        match self {
            Self::Causes => data.cause(slice).short_name(cells),
            Self::Periods => clip(data.period(slice), cells),
        }
    }

    /// What the columns share.
    pub fn setting(self, data: &Dataset, slice: Slice) -> Vec<String> {
        let own = self.label(data, slice, usize::MAX);
        Vec::from_iter(words::slice(data, slice).into_iter().filter(|part| *part != own))
    }
}

impl Grid {
    /// With at most `wider` tiers of sums. `None` while its figures are on their way.
    pub fn of(
        analysis: &Analysis,
        method: Method,
        columns: Vec<Slice>,
        measure: Measure,
        wider: usize,
    ) -> Option<Self> {
        let layer = |tier: Tier| {
            let analysis = analysis.at(tier);
            let method = Method { scope: method.scope.nearest(&analysis.data), ..method };
            let estimates = analysis.each(columns.iter().map(|&slice| (slice, method)))?;
            Some(Layer { data: analysis.data, estimates })
        };
        let tiers =
            [analysis.data.tier].into_iter().chain(analysis.wider_tiers().into_iter().take(wider));
        // All are asked for before any is missed.
        let layers = Vec::from_iter(tiers.map(layer)).into_iter().collect::<Option<_>>()?;
        let (words, municipalities) =
            (Words::of(&analysis.data, method), Arc::clone(&analysis.municipalities));
        Some(Self { columns, measure, words, layers, municipalities })
    }

    pub fn data(&self, row: Row) -> &Dataset {
        &self.layers[row.layer].data
    }

    /// The sum of `layer` that holds `place`.
    pub fn sum(&self, layer: usize, place: Place) -> Option<Row> {
        Some(Row { layer, unit: self.layers.get(layer)?.data.unit_holding(place)? })
    }

    /// The units that are kept in some column, each sum before its members.
    pub fn rows(&self, is_kept: impl Fn(usize, UnitId) -> bool) -> Vec<Row> {
        let Layer { data, estimates } = &self.layers[0];
        let mut places: IndexMap<UnitId, Place, RandomState> = IndexMap::default();
        for (column, estimates) in estimates.iter().enumerate() {
            let kept = estimates.rows.iter().filter(|row| is_kept(column, row.unit));
            places.extend(kept.map(|row| (row.unit, data.place(row.place))));
        }
        let sums =
            |place: Place| (1..self.layers.len()).rev().map(move |layer| self.sum(layer, place));
        let mut places = Vec::from_iter(places.into_values());
        places.sort_by_cached_key(|&place| {
            (
                Vec::from_iter(
                    sums(place)
                        .map(|sum| sum.map(|sum| (&self.data(sum).unit(sum.unit).code, sum.unit))),
                ),
                place.unit,
            )
        });
        let rows = places
            .into_iter()
            .flat_map(|place| sums(place).flatten().chain([Row { layer: 0, unit: place.unit }]));
        Vec::from_iter(rows.collect::<IndexSet<Row>>())
    }

    /// The municipalities that some sum among `rows` lacks, in a sentence.
    pub fn left_out(&self, rows: &[Row]) -> Option<String> {
        let of_row = |&row: &Row| {
            self.columns.iter().flat_map(move |&slice| self.data(row).left_out(slice, row.unit))
        };
        let units: IndexSet<UnitId> = rows.iter().flat_map(of_row).collect();
        let names = few(units.iter().map(|&unit| self.municipalities.unit(unit).label()), 10);
        (!units.is_empty()).then(|| tiers::some_sums_lack(names))
    }

    /// `None` where the data has no such row.
    pub fn cell(&self, Row { layer, unit }: Row, column: usize) -> Option<Cell<'_>> {
        let Layer { data, estimates } = &self.layers[layer];
        let row = estimates[column].of(unit)?;
        let is_unsmoothed =
            layer > 0 && data.tier == Tier::Prefecture && matches!(row.basis, Basis::NoPrior);
        let smooth =
            if is_unsmoothed { pool(data, [row].into_iter()).value } else { row.smooth_value() };
        let (number, ratio) = match self.measure {
            Measure::Raw => (row.raw_value(), row.raw_position()),
            Measure::Smooth => (smooth, smooth),
            Measure::Events => (row.events.get(), smooth),
            Measure::Excess => (row.excess(), smooth),
        };
        let class = ratio
            .zip(estimates[column].reference)
            .map(|(ratio, reference)| centred_class(ratio, reference));
        Some(Cell { row, number, class, is_unsmoothed })
    }

    /// Those that `rows` have, row by row.
    pub fn cells<'a>(&'a self, rows: &'a [Row]) -> impl Iterator<Item = Cell<'a>> {
        rows.iter().flat_map(move |&row| {
            (0..self.columns.len()).filter_map(move |column| self.cell(row, column))
        })
    }

    /// The places after the point that a cell needs, where room is short and where it is not.
    pub fn decimals(&self, is_brief: bool) -> usize {
        match self.measure {
            Measure::Events => 0,
            _ => self.words.decimals - usize::from(is_brief && self.words.decimals == 1),
        }
    }

    /// What stands in a cell without a number.
    pub fn stand_in(&self, cell: &Cell) -> String {
        match self.measure {
            Measure::Raw => self.words.raw_of(cell.row),
            Measure::Events => words::events(cell.row.events),
            Measure::Smooth | Measure::Excess => UNKNOWN.to_owned(),
        }
    }

    /// In at most `cells`, with its mark if it is withheld.
    pub fn brief(&self, cell: &Cell, cells: usize) -> String {
        let mark = if cell.is_withheld() { WITHHELD } else { "" };
        let within = |value| {
            [mark, &number::within(value, self.decimals(true), cells - mark.len())].concat()
        };
        cell.number.map_or_else(|| self.stand_in(cell), within)
    }
}

impl Cell<'_> {
    pub fn is_withheld(&self) -> bool {
        self.row.events.range().is_some()
    }
}
