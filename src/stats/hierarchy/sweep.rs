//! The Gaussian model that the sites define, solved exactly by a sweep up the tree and one down.

use super::IsAbandoned;
use super::group::{Belief, Evidence, Group};
use super::leaf::Leaf;
use super::matrix::{LANES, Matrix, add};
use super::spread::{AREA, DECAY, Effects, PARAMETERS, PREFECTURE, Search, Spread, UNIT};
use super::window::Window;

/// The last step of a log variance, and of a typical log ratio. It leaves about a tenth of this.
pub const FINE: f64 = 0.02;
/// Enough to choose what is set apart next.
pub const ROUGH: f64 = 0.5;
/// The last step of any log ratio. A lone row converges quadratically, and may stop from farther.
const LONE_TOLERANCE: f64 = 0.5;
/// Ordinary tables take under ten.
const MOST_SWEEPS: usize = 100;

/// Improves the sites and the SDs together, and gives the posterior means of the variances.
/// `Some(None)` for a fit that does not settle, and `None` if abandoned.
pub fn converge(
    window: &mut Window,
    tolerance: f64,
    is_abandoned: IsAbandoned,
) -> Option<Option<Spread>> {
    let mut search = Search::default();
    for sweeps in 1..=MOST_SWEEPS {
        let sweep = Tree::ascend(window, window.modes, is_abandoned)?.descend(window)?;
        let step = search.step(&mut window.modes, sweep.slopes, &sweep.products);
        let typical_gap = (sweep.squared_gaps / window.rows.len() as f64).sqrt();
        let have_sites_settled = typical_gap < FINE && sweep.gap < LONE_TOLERANCE;
        // An SD that still creeps at the end lies on a flat ridge, where any point serves.
        if have_sites_settled && (step < tolerance || sweeps == MOST_SWEEPS) {
            return Some(Some(search.means(window.modes)));
        }
    }
    Some(None)
}

/// The nodes as an ascent leaves them, beside those of the window.
pub struct Tree<'a> {
    pub spread: Spread,
    /// Of a drifting effect, between any two periods.
    pub correlation: Matrix,
    /// Its slope in the log of the decay.
    correlation_slope: Matrix,
    /// Of a prefecture's and an area's effects; `None` for a level that has dropped out.
    precisions: [Option<Matrix>; 2],
    /// The posterior of the periods' free levels.
    pub root: Belief,
    pub prefectures: Vec<Group>,
    pub areas: Vec<Group>,
    is_abandoned: IsAbandoned<'a>,
}

/// What a descent gathers for the next step.
struct Sweep {
    /// Of the log likelihood, in half the log of each parameter.
    slopes: [f64; PARAMETERS],
    /// The cross products of the fitted effects, under the precision of the data.
    products: Matrix,
    /// The farthest that a site was from its posterior.
    gap: f64,
    /// The sum of the squares of those distances.
    squared_gaps: f64,
}

fn leaf(spread: Spread, correlation: &Matrix) -> Leaf {
    let next = (1..correlation.rows).map(|t| correlation.at(t - 1, t));
    Leaf::new(spread.of(UNIT), next.chain([0.0]).collect())
}

impl<'a> Tree<'a> {
    /// Gathers the evidence from the rows up. `None` if abandoned.
    pub fn ascend(window: &Window, spread: Spread, is_abandoned: IsAbandoned<'a>) -> Option<Self> {
        let periods = window.times.len();
        let decay =
            |i: usize, j: usize| spread.0[DECAY] * (window.times[i] - window.times[j]).abs();
        let correlation = Matrix::from_fn(periods, |i, j| (-decay(i, j)).exp());
        let precisions = [PREFECTURE, AREA].map(|level| {
            let Effects { drifting, passing } = spread.of(level);
            let covariance =
                |i: usize, j: usize| drifting * correlation.at(i, j) + passing * f64::from(i == j);
            (passing > 0.0).then(|| Matrix::from_fn(periods, covariance).inverse())
        });
        let (mut prefectures, mut areas) = (Vec::new(), Vec::new());
        let (mut root, mut leaf) = (Evidence::none(periods), leaf(spread, &correlation));
        for members in &window.prefectures {
            let mut prefecture = Evidence::none(periods);
            for units in &window.areas[members.clone()] {
                let mut area = Evidence::none(periods);
                for at in units.clone() {
                    poll(at, is_abandoned)?;
                    leaf.load(&window.units[at], window.rows_of(at));
                    leaf.add_to(&mut area, 1.0);
                }
                areas.push(Group::new(&area, precisions[AREA].as_ref(), &mut prefecture));
            }
            prefectures.push(Group::new(&prefecture, precisions[PREFECTURE].as_ref(), &mut root));
        }
        let correlation_slope =
            Matrix::from_fn(periods, |i, j| -decay(i, j) * correlation.at(i, j));
        let root = root.belief();
        Some(Self {
            spread,
            correlation,
            correlation_slope,
            precisions,
            root,
            prefectures,
            areas,
            is_abandoned,
        })
    }

    /// To be called at each unit. `None` if abandoned.
    pub fn poll(&self, unit: usize) -> Option<()> {
        poll(unit, self.is_abandoned)
    }

    pub fn leaf(&self) -> Leaf {
        leaf(self.spread, &self.correlation)
    }

    /// Adds what a node with these scores has of each parameter's effect, in that one's lane.
    fn add_effects(&self, level: usize, scores: &[f64], effects: &mut Matrix) {
        let Effects { drifting, passing } = self.spread.of(level);
        for (block, effects) in effects.cells.chunks_mut(LANES).enumerate() {
            let drift = self.correlation.combine_block(scores, block);
            let decay = self.correlation_slope.combine_block(scores, block);
            for (lane, effects) in effects.iter_mut().enumerate() {
                effects[2 * level] = drifting * drift[lane];
                effects[2 * level + 1] = passing * scores[LANES * block + lane];
                effects[DECAY] += drifting * decay[lane];
            }
        }
    }

    /// A group's posterior, and its effects on top of those `above`. `squares` gains the expected
    /// outer product of its own.
    fn descend_to(
        &self,
        level: usize,
        group: &Group,
        (parent, above): (&Belief, &Matrix),
        squares: &mut Matrix,
    ) -> (Belief, Matrix) {
        let (belief, mut effects) = (group.descend(parent, squares), above.clone());
        if let Some(precision) = &self.precisions[level] {
            let mut own = belief.mean.clone();
            add(&mut own, -1.0, &parent.mean);
            squares.add_outer(1.0, &own, &own);
            self.add_effects(level, &precision.combine(&own), &mut effects);
        }
        (belief, effects)
    }

    /// Carries the posterior down to the rows, and moves their sites. The cross products are
    /// gathered on the way back up, by taking the fitted effects as if they were data.
    fn descend(&self, window: &mut Window) -> Option<Sweep> {
        let periods = window.times.len();
        let (square, narrow) = (Matrix::zeros(periods, periods), Matrix::zeros(periods, LANES));
        let products = Matrix::zeros(PARAMETERS, LANES);
        let mut sweep = Sweep { slopes: [0.0; PARAMETERS], products, gap: 0.0, squared_gaps: 0.0 };
        let mut squares = [square.clone(), square.clone(), square];
        let (mut leaf, mut effects, mut applied) = (self.leaf(), narrow.clone(), narrow.clone());
        let mut root_shifts = narrow.clone();
        for (prefecture, areas) in self.prefectures.iter().zip(&window.prefectures) {
            let outer = self.descend_to(
                PREFECTURE,
                prefecture,
                (&self.root, &narrow),
                &mut squares[PREFECTURE],
            );
            let mut outer_shifts = narrow.clone();
            for area in areas.clone() {
                let (belief, above) = self.descend_to(
                    AREA,
                    &self.areas[area],
                    (&outer.0, &outer.1),
                    &mut squares[AREA],
                );
                let mut shifts = narrow.clone();
                for at in window.areas[area].clone() {
                    self.poll(at)?;
                    let unit = &window.units[at];
                    let rows = &mut window.rows[unit.rows.clone()];
                    leaf.load(unit, rows);
                    leaf.descend(&belief);
                    squares[UNIT].add_outer(1.0, &leaf.scores, &leaf.scores);
                    squares[UNIT].add(-1.0, &leaf.information);
                    effects.cells.copy_from_slice(&above.cells);
                    self.add_effects(UNIT, &leaf.scores, &mut effects);
                    leaf.apply(&effects, &mut applied);
                    sweep.products.add_cross(1.0, &effects, &applied);
                    shifts.add(1.0, &applied);
                    for row in rows.iter_mut().filter(|row| row.takes_part()) {
                        let gap = leaf.posterior(row.period).map_or(0.0, |ratio| row.follow(ratio));
                        (sweep.gap, sweep.squared_gaps) =
                            (sweep.gap.max(gap), sweep.squared_gaps + gap * gap);
                    }
                }
                self.areas[area].absorb(&shifts, &mut outer_shifts, &mut sweep.products);
            }
            prefecture.absorb(&outer_shifts, &mut root_shifts, &mut sweep.products);
        }
        sweep.products.add_cross(-1.0, &root_shifts, &self.root.covariance.times(&root_shifts));
        sweep.slopes = self.slopes(squares);
        Some(sweep)
    }

    /// From the groups' expected squares, and the units' squared scores less their covariance.
    fn slopes(&self, mut squares: [Matrix; 3]) -> [f64; PARAMETERS] {
        for (level, count) in [(PREFECTURE, self.prefectures.len()), (AREA, self.areas.len())] {
            if let Some(precision) = &self.precisions[level] {
                squares[level] = precision.times(&squares[level]).times(precision);
                squares[level].add(-(count as f64), precision);
            }
        }
        let mut slopes = [0.0; PARAMETERS];
        for (level, surplus) in squares.iter().enumerate() {
            let Effects { drifting, passing } = self.spread.of(level);
            slopes[2 * level] = drifting * surplus.inner(&self.correlation);
            slopes[2 * level + 1] =
                passing * (0..surplus.rows).map(|t| surplus.at(t, t)).sum::<f64>();
            slopes[DECAY] += drifting * surplus.inner(&self.correlation_slope);
        }
        slopes
    }
}

fn poll(unit: usize, is_abandoned: IsAbandoned) -> Option<()> {
    (!unit.is_multiple_of(256) || !is_abandoned()).then_some(())
}
