//! Seeded properties of the statistics.

use proptest::prelude::*;
use statrs::function::gamma::ln_gamma;

use super::gamma::Gamma;
use super::peers::Peers;
use super::prior::{Estimator, Fit, Moments, fit};
use super::withheld::{Group, Withheld};
use super::{Counts, Level, mle, negbin, poisson};
use crate::testing::seeded;

fn unit() -> impl Strategy<Value = Counts> {
    (-4.0..9.0_f64, -2.0..2.0_f64, 0..5).prop_map(|(size, risk, silent)| Counts {
        deaths: if silent == 0 { 0.0 } else { (size + risk * risk * risk / 4.0).exp().round() },
        expected: size.exp(),
    })
}

fn extreme_unit() -> impl Strategy<Value = Counts> {
    (-3.0..27.0_f64, -27.0..27.0_f64)
        .prop_map(|(d, e)| Counts { deaths: d.exp().round(), expected: e.exp() })
}

fn known(units: &[Counts]) -> Group<'static> {
    Group::new(units.to_vec(), Vec::new())
}

fn withheld_unit() -> impl Strategy<Value = Withheld<'static>> {
    (0..3_u32, 1..9_u32, -3.0..3.0_f64).prop_map(|(least, width, size)| Withheld {
        least,
        most: least + width,
        expected: size.exp(),
        split: None,
    })
}

/// The textbook formula, which shares no code with the estimator. It leaves out `ln d!`.
fn log_likelihood(units: &[Counts], Gamma { shape, rate }: Gamma) -> f64 {
    let term = |u: &Counts| {
        ln_gamma(shape + u.deaths) - ln_gamma(shape) - shape * (u.expected / rate).ln_1p()
            + u.deaths * (u.expected / (rate + u.expected)).ln()
    };
    units.iter().map(term).sum()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn interval_and_p_value_agree(unit in unit(), coverage in 0.5..0.9999_f64) {
        let level = Level::new(coverage).unwrap();
        let (lower, upper) = poisson::interval(unit.deaths, level);
        let leaves_out = unit.expected < lower || unit.expected > upper;
        prop_assert_eq!(leaves_out, poisson::p_value(unit) < level.significance());
    }

    #[test]
    fn funnel_limits_agree_with_p_values(unit in unit()) {
        for (level, threshold) in [(Level::default(), 0.05), (Level::alarm(), 0.002)] {
            let (least, most) = poisson::funnel_limits(unit.expected, level);
            for deaths in [unit.deaths, (least - 1.0).max(0.0), least, most, most + 1.0] {
                let outside = deaths < least || deaths > most;
                prop_assert_eq!(outside, poisson::p_value(Counts { deaths, ..unit }) < threshold);
            }
        }
    }

    #[test]
    fn no_prior_on_a_grid_beats_the_mle(units in prop::collection::vec(unit(), 2..12)) {
        let pooled = Counts::total(&units).ratio();
        let best = match fit(&known(&units), Estimator::Mle) {
            Fit::Prior(prior) => log_likelihood(&units, prior),
            Fit::Pooled => units.iter().map(|u| u.deaths * (pooled * u.expected).ln() - pooled * u.expected).sum(),
            Fit::Uninformative => return Ok(()),
        };
        for shape in (-18..27).map(|step| (f64::from(step) / 2.0).exp()) {
            for mean in (-12..=12).map(|step| pooled * (f64::from(step).powi(3) / 600.0).exp()) {
                let other = log_likelihood(&units, Gamma { shape, rate: shape / mean });
                prop_assert!(other <= best + 1e-6, "shape {shape}, mean {mean}: {other} > {best}");
            }
        }
    }

    #[test]
    fn no_prior_on_a_grid_beats_the_mle_of_ranges(units in prop::collection::vec(unit(), 0..4), withheld in prop::collection::vec(withheld_unit(), 2..6)) {
        let height = |prior: Gamma| {
            let of_range = |unit: &Withheld| {
                let one = |deaths: f64| log_likelihood(&[Counts { deaths, expected: unit.expected }], prior) - ln_gamma(deaths + 1.0);
                (unit.least..=unit.most).map(|deaths| one(deaths.into()).exp()).sum::<f64>().ln()
            };
            log_likelihood(&units, prior) + withheld.iter().map(of_range).sum::<f64>()
        };
        let group = Group::new(units.clone(), withheld.clone());
        let pooled = group.total().ratio();
        let (best, slack) = match fit(&group, Estimator::Mle) {
            Fit::Prior(prior) => (height(prior), 1e-6),
            Fit::Pooled => (height(Gamma { shape: 1e8, rate: 1e8 / pooled }), 1e-3),
            Fit::Uninformative => return Ok(()),
        };
        for shape in (-8..12).map(|step| f64::from(step).exp()) {
            for mean in (-6..=6).map(|step| pooled * (f64::from(step).powi(3) / 100.0).exp()) {
                let other = height(Gamma { shape, rate: shape / mean });
                prop_assert!(other <= best + slack, "shape {shape}, mean {mean}: {other} > {best}");
            }
        }
    }

    #[test]
    fn a_range_has_the_largest_p_value_of_its_counts(unit in withheld_unit()) {
        let p = |deaths: u32| poisson::p_value(Counts { deaths: deaths.into(), expected: unit.expected });
        prop_assert_eq!(poisson::p_value(unit.least_striking()), (unit.least..=unit.most).map(p).fold(0.0, f64::max));
    }

    #[test]
    fn no_smaller_shape_passes_the_bound_that_ends_the_scan(units in prop::collection::vec(unit(), 2..12), ln_shape in -9.0..9.0_f64, below in 0.0..3.0_f64, ln_mean in -2.0..2.0_f64) {
        let shape = (ln_shape - below).exp();
        let factorials: f64 = units.iter().map(|u| ln_gamma(u.deaths + 1.0)).sum();
        let other = log_likelihood(&units, Gamma { shape, rate: shape / ln_mean.exp() }) - factorials;
        prop_assert!(other <= mle::ceiling(&units, ln_shape.exp()) + 1e-6);
    }

    #[test]
    fn every_estimator_ends_with_finite_numbers(units in prop::collection::vec(extreme_unit(), 0..9)) {
        for estimator in Estimator::ALL {
            if let Fit::Prior(prior) = fit(&known(&units), estimator) {
                let (lower, upper) = prior.interval(Level::default());
                prop_assert!(prior.shape > 0.0 && prior.rate > 0.0 && prior.sd().is_finite());
                prop_assert!(0.0 <= lower && lower <= upper && upper.is_finite());
                prop_assert!((0.0..=1.0).contains(&prior.above(1.0)));
            }
        }
        let group = known(&units);
        for (_, p) in Peers::new(&group).iter().flat_map(|peers| peers.p_values(0..units.len())) {
            prop_assert!((0.0..=1.0).contains(&p));
        }
        for &unit in &units {
            prop_assert!((0.0..=1.0).contains(&poisson::p_value(unit)));
        }
    }

    #[test]
    fn a_p_value_does_not_depend_on_those_computed_with_it(
        cases in prop::collection::vec((unit(), -4.0..12.0_f64), 0..11),
    ) {
        let test = |&(unit, size): &(Counts, f64)| {
            negbin::Test { count: unit.deaths, shape: size.exp(), mean: unit.expected }
        };
        let tests = Vec::from_iter(cases.iter().map(test));
        let alone = tests.iter().map(|test| negbin::p_value(test.count, test.shape, test.mean));
        prop_assert_eq!(negbin::p_values(&tests), Vec::from_iter(alone));
    }

    #[test]
    fn running_sums_equal_a_refit_without_the_unit(units in prop::collection::vec(unit(), 6..12)) {
        let refit = Moments::of(&units[1..]).prior().map(|prior| {
            negbin::p_value(units[0].deaths, prior.shape, prior.mean() * units[0].expected)
        });
        let all = Peers::new(&known(&units)).unwrap().p_values(0..units.len());
        match (all.into_iter().find_map(|(member, p)| (member == 0).then_some(p)), refit) {
            (Some(got), Some(want)) => prop_assert!((got - want).abs() <= 1e-8 * want + 1e-13),
            (got, want) => prop_assert_eq!(got, want),
        }
    }
}
