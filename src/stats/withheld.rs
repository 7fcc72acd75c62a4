//! Deaths of which only a range is known.

use statrs::function::factorial::ln_factorial;

use super::gamma::Gamma;
use super::saddle::ln_poisson;
use super::{Counts, negbin, poisson};

/// A unit whose deaths lie in a range.
#[derive(Clone, Copy, Debug)]
pub struct Withheld<'a> {
    pub least: u32,
    pub most: u32,
    /// Above 0.
    pub expected: f64,
    /// For a sum whose parts each have a range.
    pub split: Option<&'a Split>,
}

/// For each total in the range of a sum, the log of the chance that it falls on the parts as their
/// ranges allow, relative to the best total. The chance does not depend on the risk, so with it the
/// sum's likelihood is the product of its parts'.
#[derive(Debug)]
pub struct Split(Vec<f64>);

/// What the counts of a range come to, each weighed by its probability.
#[derive(Clone, Copy, Debug)]
pub struct Weighed {
    pub mean: f64,
    pub variance: f64,
    /// The log of the probability of the whole range, over that of its least count.
    ln_odds: f64,
}

impl Split {
    /// A known part has a range of one count.
    pub fn of(parts: &[Withheld]) -> Self {
        // The terms of each part's likelihood are e^k / k!, and those of the sum their convolution.
        let terms = |part: &Withheld| -> Vec<f64> {
            let own = |k: u32| part.split.map_or(0.0, |split| split.0[(k - part.least) as usize]);
            let term = |k: u32| f64::from(k) * part.expected.ln() - ln_factorial(k.into()) + own(k);
            (part.least..=part.most).map(term).collect()
        };
        let product = parts.iter().map(terms).fold(vec![0.0], |a, b| ln_convolution(&a, &b));
        let whole = Withheld {
            least: parts.iter().map(|part| part.least).sum(),
            most: parts.iter().map(|part| part.most).sum(),
            expected: parts.iter().map(|part| part.expected).sum(),
            split: None,
        };
        let chances: Vec<f64> = product.iter().zip(terms(&whole)).map(|(a, b)| a - b).collect();
        let best = chances.iter().copied().fold(f64::MIN, f64::max);
        Self(chances.into_iter().map(|chance| chance - best).collect())
    }
}

fn ln_convolution(a: &[f64], b: &[f64]) -> Vec<f64> {
    let at = |total: usize| {
        let firsts = (total + 1).saturating_sub(b.len())..a.len().min(total + 1);
        let terms = firsts.map(|first| a[first] + b[total - first]);
        let largest = terms.clone().fold(f64::MIN, f64::max);
        largest + terms.map(|term| (term - largest).exp()).sum::<f64>().ln()
    };
    (0..a.len() + b.len() - 1).map(at).collect()
}

impl Withheld<'_> {
    /// Gives `visit` each count, with its probability over that of the count before it. `step` is
    /// that ratio without the range, from the count before.
    fn each_step(&self, step: impl Fn(f64) -> f64, mut visit: impl FnMut(f64, f64)) {
        for (at, before) in (self.least..self.most).map(f64::from).enumerate() {
            let split = self.split.map_or(1.0, |split| (split.0[at + 1] - split.0[at]).exp());
            visit(before + 1.0, step(before) * split);
        }
    }

    /// The means of two functions of the count, and [`Weighed::ln_odds`].
    fn means(&self, step: impl Fn(f64) -> f64, of: impl Fn(f64) -> [f64; 2]) -> ([f64; 2], f64) {
        const LARGE: f64 = 1e150;
        let (mut weight, mut total, mut sums) = (1.0, 1.0, of(self.least.into()));
        let mut ln_scale = 0.0;
        self.each_step(step, |count, step| {
            if weight > LARGE {
                (weight, total, sums) =
                    (weight / LARGE, total / LARGE, sums.map(|sum| sum / LARGE));
                ln_scale += LARGE.ln();
            }
            weight *= step;
            let values = of(count);
            total += weight;
            sums = [0, 1].map(|at| sums[at] + weight * values[at]);
        });
        (sums.map(|sum| sum / total), ln_scale + total.ln())
    }

    fn weigh(&self, step: impl Fn(f64) -> f64) -> Weighed {
        let least = f64::from(self.least);
        let ([above, square], ln_odds) =
            self.means(step, |count| [count - least, (count - least).powi(2)]);
        Weighed { mean: least + above, variance: (square - above * above).max(0.0), ln_odds }
    }

    fn negbin_step(&self, shape: f64, ratio: f64) -> impl Fn(f64) -> f64 + use<> {
        let share = ratio * self.expected / (shape + ratio * self.expected);
        move |count| (shape + count) * share / (count + 1.0)
    }

    /// Under Poisson(`ratio` × expected).
    pub fn at_ratio(&self, ratio: f64) -> Weighed {
        self.weigh(|count| ratio * self.expected / (count + 1.0))
    }

    /// Under the negative binomial of a prior with this shape and the mean `ratio`.
    pub fn under_prior(&self, shape: f64, ratio: f64) -> Weighed {
        self.weigh(self.negbin_step(shape, ratio))
    }

    /// The mean of a function of the count, likewise.
    pub fn mean_under_prior(&self, shape: f64, ratio: f64, of: impl Fn(f64) -> f64) -> f64 {
        self.means(self.negbin_step(shape, ratio), |count| [of(count), 0.0]).0[0]
    }

    /// At most 0. Without a shape, that of the Poisson model.
    pub fn ln_likelihood(&self, shape: Option<f64>, ratio: f64) -> f64 {
        let (least, mean) = (f64::from(self.least), ratio * self.expected);
        let of_range = match shape {
            Some(shape) => {
                negbin::ln_pmf(least, shape, mean) + self.under_prior(shape, ratio).ln_odds
            }
            None => ln_poisson(least, mean) + self.at_ratio(ratio).ln_odds,
        };
        of_range + self.split.map_or(0.0, |split| split.0[0])
    }

    /// The Gamma that has the mean and variance of the mixture over the range.
    pub fn posterior(&self, prior: Gamma) -> Gamma {
        let Weighed { mean, variance, .. } = self.under_prior(prior.shape, prior.mean());
        let (shape, rate) = (prior.shape + mean, prior.rate + self.expected);
        let kept = shape / (shape + variance);
        Gamma { shape: shape * kept, rate: rate * kept }
    }

    /// The count of the range that has the largest p-value. That rises up to the median, which is
    /// next to the mean.
    pub fn least_striking(&self) -> Counts {
        let [below, above] = [self.expected.floor(), self.expected.ceil()].map(|deaths| Counts {
            deaths: deaths.clamp(self.least.into(), self.most.into()),
            expected: self.expected,
        });
        let is_below = below == above || poisson::p_value(below) >= poisson::p_value(above);
        if is_below { below } else { above }
    }
}

/// The used units of a group. A withheld one stands with the mean of its range at the group's own
/// ratio.
pub struct Group<'a> {
    /// The known units, then the withheld ones.
    pub units: Vec<Counts>,
    pub withheld: Vec<Withheld<'a>>,
    /// Of each withheld count within its range.
    variances: Vec<f64>,
}

impl<'a> Group<'a> {
    pub fn new(mut units: Vec<Counts>, withheld: Vec<Withheld<'a>>) -> Self {
        let mut variances = Vec::with_capacity(withheld.len());
        if !withheld.is_empty() {
            let ratio = likeliest_ratio(Counts::total(&units), &withheld);
            for unit in &withheld {
                let Weighed { mean, variance, .. } = unit.at_ratio(ratio);
                units.push(Counts { deaths: mean, expected: unit.expected });
                variances.push(variance);
            }
        }
        Self { units, withheld, variances }
    }

    pub fn known(&self) -> &[Counts] {
        &self.units[..self.units.len() - self.withheld.len()]
    }

    pub fn total(&self) -> Counts {
        Counts::total(&self.units)
    }

    /// What the ranges add to the squares of the ratios, when each is weighted by its expected
    /// deaths to this power.
    pub fn hidden_squares(&self, power: i32) -> f64 {
        let units = self.withheld.iter().zip(&self.variances);
        units.map(|(unit, variance)| variance * unit.expected.powi(power - 2)).sum()
    }

    /// The posterior of a rate that all the members share. It counts only what the ranges tell.
    pub fn shared_rate(&self) -> Gamma {
        let Counts { deaths, expected } = self.total();
        let kept = 1.0 - self.hidden_squares(2) / deaths;
        Gamma { shape: deaths * kept, rate: expected * kept }
    }
}

/// The fixed point of `M = Σ mean(d) / Σe`, by Newton's steps in `ln M`. Plain iteration crawls where
/// most counts are withheld.
fn likeliest_ratio(known: Counts, withheld: &[Withheld]) -> f64 {
    let sum = |of: fn(&Withheld) -> f64| withheld.iter().map(of).sum::<f64>();
    let expected = known.expected + sum(|unit| unit.expected);
    let mut lower = (known.deaths + sum(|unit| unit.least.into())) / expected;
    let mut upper = (known.deaths + sum(|unit| unit.most.into())) / expected;
    if lower == 0.0 {
        return 0.0;
    }
    let mut ratio = (lower * upper).sqrt();
    for _ in 0..100 {
        let weighed = withheld.iter().map(|unit| unit.at_ratio(ratio));
        let (deaths, variance) = weighed
            .fold((known.deaths, 0.0), |sums, unit| (sums.0 + unit.mean, sums.1 + unit.variance));
        let step = (deaths - ratio * expected) / (ratio * expected - variance);
        let next = ratio * step.exp();
        if step.abs() < 1e-7 {
            return next;
        }
        if deaths > ratio * expected {
            lower = ratio
        } else {
            upper = ratio
        }
        ratio = if (lower..=upper).contains(&next) { next } else { (lower * upper).sqrt() };
    }
    ratio
}
