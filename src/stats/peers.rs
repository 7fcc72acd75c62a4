//! Is a unit unlike the others around it?

use super::Counts;
use super::gamma::Gamma;
use super::negbin::{self, Test};
use super::prior::Moments;
use super::withheld::Group;

/// A group this small says too little about its members' peers.
const TOO_FEW: usize = 5;

/// A group's running sums, from which any one member can be taken out.
pub struct Peers<'a> {
    group: &'a Group<'a>,
    total: Counts,
    moments: Moments,
}

impl<'a> Peers<'a> {
    pub fn new(group: &'a Group) -> Option<Self> {
        (group.units.len() > TOO_FEW).then(|| Self {
            group,
            total: group.total(),
            moments: Moments::of_group(group),
        })
    }

    /// The doubled smaller tail of each of these known members' deaths, as the other members
    /// predict them. A member is left out where they predict nothing.
    pub fn p_values(&self, members: impl Iterator<Item = usize>) -> Vec<(usize, f64)> {
        let test = |member: usize| {
            let (prior, unit) = (self.prior_without(member)?, self.group.units[member]);
            let mean = prior.mean() * unit.expected;
            Some((member, Test { count: unit.deaths, shape: prior.shape, mean }))
        };
        let size = self.group.units.len();
        let mut tested = (Vec::with_capacity(size), Vec::with_capacity(size));
        tested.extend(members.filter_map(test));
        tested.0.into_iter().zip(negbin::p_values(&tested.1)).collect()
    }

    fn prior_without(&self, member: usize) -> Option<Gamma> {
        let unit = self.group.units[member];
        let rest = self.total.expected - unit.expected;
        let squares = self.moments.variance * self.total.expected;
        let own = unit.expected * (unit.ratio() - self.moments.mean).powi(2);
        let left = squares - own * self.total.expected / rest;
        // Taking out a member that dominates the sums would leave only rounding error.
        if rest < 1e-4 * self.total.expected || left < 1e-4 * squares && squares > 0.0 {
            let mut others = self.group.known().to_vec();
            others.remove(member);
            return Moments::of_group(&Group::new(others, self.group.withheld.clone())).prior();
        }
        Moments { mean: (self.total.deaths - unit.deaths) / rest, variance: left / rest }.prior()
    }
}
