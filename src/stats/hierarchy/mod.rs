//! The hierarchical model of one sex and cause over all periods, and its three tests.
//!
//! docs/hierarchy.md states the model. `layout` sorts the rows into windows of periods, and `sweep`
//! fits a window. `leave_out` predicts each row and unit from the others, `family` gives those
//! predictions their p-values, and `apart` chooses what the next fit sets apart. `blend` makes one
//! result of the windows.

mod apart;
mod blend;
mod family;
mod group;
mod layout;
mod leaf;
mod leave_out;
mod matrix;
mod prediction;
mod spread;
mod sweep;
#[cfg(test)]
mod tests;
mod trend;
mod window;

use rayon::prelude::*;

use super::gamma::Gamma;
use super::withheld::Withheld;
use super::{Counts, Level};
use leave_out::{Predictions, Scope, leave_out};
use sweep::Tree;
use window::Window;

/// Setting apart stops here even if it has not settled.
const MOST_ROUNDS: usize = 40;
/// Setting apart narrows the SDs, which sets more apart. At a level of 0.5 that takes most rows.
const LEAST_LEVEL: f64 = 0.9;

/// One row of the table.
#[derive(Clone, Copy, Debug)]
pub struct Observation<'a> {
    pub unit: u32,
    /// Of its period, in any unit. The rows of one period have the same.
    pub time: f64,
    pub prefecture: Option<u32>,
    /// May be a user's column, whose groups can cross prefectures.
    pub area: Option<u32>,
    /// A row that expects no deaths takes no part: it gets its prior, and no tests.
    /// Withheld deaths stand here at their least.
    pub counts: Counts,
    pub withheld: Option<Withheld<'a>>,
}

/// What is worth a look in a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Finding {
    /// This period is higher than the unit's others.
    Spike,
    /// The unit rises against its surroundings.
    Rising,
    /// The unit is higher than its surroundings.
    Above,
    Below,
    Falling,
    Dip,
}

impl Finding {
    pub const ALL: [Self; 6] =
        [Self::Spike, Self::Rising, Self::Above, Self::Below, Self::Falling, Self::Dip];

    pub fn name(self) -> &'static str {
        match self {
            Self::Spike => "spike",
            Self::Rising => "rising",
            Self::Above => "above",
            Self::Below => "below",
            Self::Falling => "falling",
            Self::Dip => "dip",
        }
    }

    pub fn is_high(self) -> bool {
        self <= Self::Above
    }

    pub fn is_trend(self) -> bool {
        matches!(self, Self::Rising | Self::Falling)
    }
}

/// Deaths against what the rest of the table predicts of them.
#[derive(Clone, Copy, Debug)]
pub struct Test {
    pub p: f64,
    pub q: f64,
    /// More deaths than predicted; of a trend, later.
    pub is_high: bool,
    /// The ratios to the standard that were seen and predicted. Of a trend: the factor by which
    /// the unit has moved against its surroundings, and 1.
    pub observed: f64,
    pub predicted: f64,
}

impl Test {
    pub fn is_significant(self, level: Level) -> bool {
        self.q < level.significance()
    }
}

/// The posterior of the log of a unit's last ratio over its first.
#[derive(Clone, Copy, Debug)]
pub struct Change {
    pub mean: f64,
    pub sd: f64,
}

impl Change {
    pub fn percent(self) -> f64 {
        100.0 * self.mean.exp_m1()
    }

    /// In per cent.
    pub fn interval(self, level: Level) -> (f64, f64) {
        let end = |z: f64| 100.0 * (self.mean + z * self.sd).exp_m1();
        (end(-level.z()), end(level.z()))
    }
}

/// What the model says of a row.
#[derive(Clone, Copy, Debug)]
pub struct Fitted {
    /// The row's own prior. Its posterior is Gamma(shape + deaths, rate + expected).
    pub prior: Gamma,
    /// The ratio of its area in that period.
    pub region: f64,
    /// Is this period unlike the unit's others? `None` if it has no others.
    pub period: Option<Test>,
    /// Is the unit unlike its surroundings? The same for all its rows in a window.
    pub place: Option<Test>,
    /// Does it move against them? Likewise; `None` with fewer than three periods.
    pub trend: Option<Test>,
    /// The same for all the unit's rows; `None` with one period.
    pub change: Option<Change>,
    /// The row, or a shape of its whole unit, was given a further SD.
    pub is_set_apart: bool,
}

impl Fitted {
    /// Each test with the finding that it would give: the period's, the place's and the trend's.
    pub fn tests(&self) -> impl Iterator<Item = (Test, Finding)> + Clone + use<> {
        use Finding::*;
        let all =
            [(self.period, Spike, Dip), (self.place, Above, Below), (self.trend, Rising, Falling)];
        all.into_iter()
            .filter_map(|(test, high, low)| Some((test?, if test?.is_high { high } else { low })))
    }

    pub fn findings(&self, level: Level) -> impl Iterator<Item = Finding> + Clone + use<> {
        self.tests().filter(move |(test, _)| test.is_significant(level)).map(|(_, finding)| finding)
    }
}

/// Asked every few milliseconds whether the result is still wanted.
type IsAbandoned<'a> = &'a (dyn Fn() -> bool + Sync);

/// What is said of each observation: nothing where the other rows say nothing, as in a period
/// without deaths or with one unit. `None` only if abandoned.
pub fn fit(
    observations: &[Observation],
    level: Level,
    is_abandoned: IsAbandoned,
) -> Option<Vec<Option<Fitted>>> {
    let strictness = Level::new(level.coverage().max(LEAST_LEVEL)).unwrap_or(level);
    let mut windows = layout::windows(observations);
    let fit = |window: &mut Window| fit_window(window, strictness, is_abandoned);
    let predictions: Vec<Predictions> = windows.par_iter_mut().map(fit).collect::<Option<_>>()?;
    Some(blend::blend(observations, &windows, predictions))
}

fn fit_window(window: &mut Window, level: Level, is_abandoned: IsAbandoned) -> Option<Predictions> {
    // The Gaussian model only approximates the tests, so the net is cast a little wider.
    let suspects = Scope::Suspects { z: 0.9 * level.z() };
    let mut tolerance = sweep::ROUGH;
    for round in 1.. {
        let Some(means) = sweep::converge(window, tolerance, is_abandoned)? else { break };
        let tree = Tree::ascend(window, means, is_abandoned)?;
        // A rough fit that changes nothing is followed by a fine one, which is mostly the last.
        let scope = if tolerance == sweep::FINE { Scope::All } else { suspects };
        let found = predict(&tree, window, scope, is_abandoned)?;
        let has_changed = round < MOST_ROUNDS && apart::revise(window, &found, level);
        if !has_changed && tolerance == sweep::FINE {
            return Some(found);
        }
        tolerance = if has_changed { sweep::ROUGH } else { sweep::FINE };
    }
    Some(Predictions::default())
}

fn predict(
    tree: &Tree,
    window: &Window,
    scope: Scope,
    is_abandoned: IsAbandoned,
) -> Option<Predictions> {
    let mut found = leave_out(tree, window, scope)?;
    for family in [&mut found.periods, &mut found.places, &mut found.trends] {
        family.test(is_abandoned)?;
    }
    Some(found)
}
