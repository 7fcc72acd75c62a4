//! Rows in the order in which they deserve a look.

use std::cmp::Ordering;
use std::sync::Arc;

use super::filter::{Filter, Kept};
use crate::analysis::flags::Flags;
use crate::analysis::model::Modelled;
use crate::analysis::outliers::{Sweep, Tested};
use crate::analysis::{Analysis, Estimate, Method};
use crate::dataset::{Dataset, Slice, UnitId};
use crate::stats::hierarchy::Finding;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    Name,
    Prefecture,
    Cause,
    Events,
    Size,
    Raw,
    Smooth,
    Shrinkage,
    Excess,
    Change,
    Peers,
    /// The smallest p-value of the model's tests, and the smallest q-value.
    Sharpest,
    Adjusted,
    Finding,
    /// The periods in which the unit was high, and those in which it was low.
    High,
    Low,
    Verdict,
    /// The SMR of the second table.
    Versus,
}

impl Column {
    /// From the left, each with its name in a workspace and its key in the menu of sorts.
    pub const ALL: [(Self, &str, char); 18] = [
        (Self::Name, "name", 'M'),
        (Self::Prefecture, "prefecture", 'F'),
        (Self::Cause, "cause", 'C'),
        (Self::Events, "events", 'D'),
        (Self::Size, "size", 'X'),
        (Self::Raw, "raw", 'S'),
        (Self::Smooth, "smooth", 'E'),
        (Self::Shrinkage, "shrunk", 'K'),
        (Self::Excess, "excess", 'T'),
        (Self::Change, "change", 'H'),
        (Self::Peers, "p_peers", 'R'),
        (Self::Sharpest, "p", 'P'),
        (Self::Adjusted, "q", 'Q'),
        (Self::Finding, "finding", 'I'),
        (Self::High, "periods_high", 'U'),
        (Self::Low, "periods_low", 'B'),
        (Self::Verdict, "verdict", 'V'),
        (Self::Versus, "versus", 'Y'),
    ];

    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    pub fn key(self) -> char {
        Self::ALL[self as usize].2
    }

    /// What rows are ranked by unless the user chooses.
    pub fn usual(data: &Dataset) -> Self {
        if data.indicator.is_standardised() { Self::Sharpest } else { Self::Shrinkage }
    }
}

/// Indices of a slice and of one of its rows.
pub type Rank = (u32, u32);

/// The rows that can be ranked: those of one slice, or of every cause and sex in a period.
#[derive(Default)]
pub struct Candidates {
    slices: Vec<Tested>,
    /// Beside the slices.
    kept: Vec<Arc<Kept>>,
    /// Of one slice.
    pub flags: Option<Arc<Flags>>,
    /// Of a period: the number of tests that are adjusted together.
    pub comparisons: Option<usize>,
}

impl Candidates {
    /// `None` while they are on their way.
    pub fn of_slice(
        analysis: &Analysis,
        slice: Slice,
        method: Method,
        filter: &Filter,
    ) -> Option<Self> {
        let (model, flags) = (analysis.model(slice, method), analysis.flags(slice, method));
        let (model, flags, kept) = (model?, Some(flags?), filter.kept(analysis, slice, method)?);
        // The ranking is kept, so it must not be built on values that are yet to come.
        let estimates = analysis.each([(slice, method)])?.pop()?;
        let slices = vec![Tested::new(estimates, model, analysis.level)];
        Some(Self { slices, kept: vec![kept], flags, comparisons: None })
    }

    pub fn of_period(
        analysis: &Analysis,
        period: u32,
        method: Method,
        filter: &Filter,
    ) -> Option<Self> {
        let swept = analysis.ask(Sweep { period, method })?;
        let slices: Vec<Slice> = swept.slices.iter().map(|tested| tested.estimates.slice).collect();
        let kept = filter.kept_of_each(analysis, &slices, method)?;
        Some(Self {
            slices: swept.slices.clone(),
            kept,
            flags: None,
            comparisons: Some(swept.comparisons),
        })
    }

    /// The rows before any are left out.
    pub fn total(&self) -> usize {
        self.slices.iter().map(|tested| tested.estimates.rows.len()).sum()
    }

    /// Those that the filter keeps.
    pub fn kept(&self) -> impl Iterator<Item = Rank> {
        (0..).zip(self.slices.iter().zip(&self.kept)).flat_map(|(slice, (tested, kept))| {
            let rows = (0..).zip(&tested.estimates.rows).filter(|(_, row)| kept.has(row.unit));
            rows.map(move |(row, _)| (slice, row))
        })
    }

    pub fn sorted(
        &self,
        ranks: impl Iterator<Item = Rank>,
        (column, is_reversed): (Column, bool),
        data: &Dataset,
    ) -> Vec<Rank> {
        let mut keyed: Vec<_> =
            ranks.map(|rank| (self.key(rank, column, data), self.sharpest(rank), rank)).collect();
        // Of equal rows, such as those with one finding, the sharper comes first.
        keyed.sort_by(|a, b| compare(a.0, b.0, is_reversed).then(compare(a.1, b.1, false)));
        keyed.into_iter().map(|(.., rank)| rank).collect()
    }

    pub fn row(&self, (slice, row): Rank) -> (Slice, &Estimate) {
        let estimates = &self.slices[slice as usize].estimates;
        (estimates.slice, &estimates.rows[row as usize])
    }

    pub fn versus(&self, rank: Rank) -> Option<&Estimate> {
        self.slices[rank.0 as usize].estimates.versus(self.row(rank).1.unit)
    }

    pub fn modelled(&self, rank: Rank) -> Option<&Modelled> {
        let (slice, row) = self.row(rank);
        self.slices[rank.0 as usize].model.of(slice.period, row.unit)
    }

    pub fn sharpest(&self, rank: Rank) -> Option<f64> {
        self.modelled(rank)?.sharpest().map(|(test, _)| test.p)
    }

    pub fn adjusted(&self, (slice, row): Rank) -> Option<f64> {
        self.slices[slice as usize].adjusted[row as usize].0.get()
    }

    pub fn finding(&self, (slice, row): Rank) -> Option<Finding> {
        self.slices[slice as usize].adjusted[row as usize].1
    }

    /// Whether it has a finding; for fertility, whether it is flagged.
    pub fn stands_out(&self, rank: Rank, data: &Dataset) -> bool {
        if data.indicator.is_standardised() {
            self.finding(rank).is_some()
        } else {
            self.row(rank).1.is_flagged()
        }
    }

    pub fn rank_of(&self, slice: Slice, unit: UnitId) -> Option<Rank> {
        let at = self.slices.iter().position(|tested| tested.estimates.slice == slice)?;
        Some((at as u32, self.slices[at].estimates.position(unit)? as u32))
    }

    /// The lowest comes first.
    fn key(&self, rank: Rank, column: Column, data: &Dataset) -> Option<f64> {
        let row = self.row(rank).1;
        let flagged = || self.flags.as_ref()?.counts(row.unit);
        match column {
            Column::Name => Some(f64::from(row.unit)),
            Column::Prefecture => data.place(row.place).prefecture.map(f64::from),
            Column::Cause => Some(f64::from(rank.0)),
            Column::Events => row.events.least(),
            Column::Size => row.size.get(),
            Column::Raw => row.raw_position().map(|value| -value),
            Column::Smooth => row.smooth_value().map(|value| -value),
            Column::Shrinkage => row.shrinkage().map(|shift| -shift.abs()),
            Column::Excess => row.least_excess().map(|excess| -excess),
            Column::Change => Some(-self.modelled(rank)?.fitted.change?.mean),
            Column::Peers => row.p_peers.get(),
            Column::Sharpest => self.sharpest(rank),
            Column::Adjusted => self.adjusted(rank),
            Column::Finding => self.finding(rank).map(|finding| f64::from(finding as u8)),
            Column::High => flagged().map(|(high, _)| -(high as f64)),
            Column::Low => flagged().map(|(_, low)| -(low as f64)),
            Column::Verdict => row.verdict.map(|verdict| f64::from(verdict as u8)),
            Column::Versus => Some(-(self.versus(rank)?.raw_value()? - row.raw_value()?).abs()),
        }
    }
}

/// Unknown values come last in either direction.
pub fn compare(a: Option<f64>, b: Option<f64>, is_reversed: bool) -> Ordering {
    match (a, b) {
        (Some(a), Some(b)) if is_reversed => b.total_cmp(&a),
        (Some(a), Some(b)) => a.total_cmp(&b),
        _ => a.is_none().cmp(&b.is_none()),
    }
}
