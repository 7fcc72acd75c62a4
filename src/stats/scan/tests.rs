//! The searches against plain enumeration, written from the formulas in docs/clusters.md.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use proptest::prelude::*;
use statrs::distribution::{Discrete, DiscreteCDF, Poisson};

use super::*;
use crate::stats::assert_close;
use crate::testing::seeded;

const COLUMNS: u32 = 4;

fn grid(count: usize, size: usize) -> Nearest {
    let centre = |unit: u32| [f64::from(unit % COLUMNS), f64::from(unit / COLUMNS)];
    Nearest::new(&(0..count as u32).map(centre).collect::<Vec<_>>(), Surface::Plane, size)
}

fn touch(a: u32, b: u32) -> bool {
    (a % COLUMNS).abs_diff(b % COLUMNS) + (a / COLUMNS).abs_diff(b / COLUMNS) == 1
}

fn run(units: &[Counts], settings: Settings) -> Vec<Found> {
    scan(units, &grid(units.len(), settings.size), touch, settings, Watch::NOBODY).unwrap()
}

fn counts(pairs: &[(u32, f64)]) -> Vec<Counts> {
    pairs.iter().map(|&(deaths, expected)| Counts { deaths: deaths.into(), expected }).collect()
}

fn mid_p(deaths: f64, expected: f64, direction: Direction) -> f64 {
    let (poisson, deaths) = (Poisson::new(expected).unwrap(), deaths as u64);
    let upper = poisson.sf(deaths) + poisson.pmf(deaths) / 2.0;
    if direction == Direction::High { upper } else { 1.0 - upper }
}

fn is_connected(members: &[u32]) -> bool {
    let mut reached = vec![members[0]];
    while let Some(&next) = members
        .iter()
        .find(|unit| !reached.contains(unit) && reached.iter().any(|&known| touch(known, **unit)))
    {
        reached.push(next);
    }
    reached.len() == members.len()
}

/// Within the 0.2% tails of the negative binomial, whose terms are summed one by one.
fn held(deaths: f64, mean: f64, dispersion: f64) -> f64 {
    let shape = dispersion.recip().min(1e12);
    let mut ln_term = -shape * (mean / shape).ln_1p();
    let (mut count, mut sum) = (0.0, ln_term.exp());
    while sum < 0.002 || count < deaths && sum < 0.998 {
        ln_term += ((shape + count) / (count + 1.0) * mean / (shape + mean)).ln();
        (count, sum) = (count + 1.0, sum + ln_term.exp());
    }
    count
}

/// Every window in `direction`, with its llr. `scale` is the region's ratio in the data.
fn enumerate(
    units: &[Counts],
    settings: Settings,
    (scale, dispersion): (f64, f64),
    direction: Direction,
) -> Vec<(f64, Vec<u32>)> {
    let hold = |&unit: &Counts| match settings.null {
        Null::Poisson => unit,
        Null::Dispersed => {
            Counts { deaths: held(unit.deaths, scale * unit.expected, dispersion), ..unit }
        }
    };
    let units: Vec<Counts> = units.iter().map(hold).collect();
    let weighted = |unit: &Counts| {
        let weight = 1.0 / (1.0 + dispersion * scale * unit.expected);
        Counts { deaths: weight * unit.deaths, expected: weight * unit.expected }
    };
    let weighted: Vec<Counts> = units.iter().map(weighted).collect();
    let all = Counts::total(&weighted);
    let leans: Vec<bool> = units
        .iter()
        .map(|unit| mid_p(unit.deaths, scale * unit.expected, direction) < 0.2)
        .collect();
    let mut windows: Vec<Vec<u32>> = Vec::new();
    for near in grid(units.len(), settings.size).lists() {
        if settings.window == Window::Circular {
            windows.extend((1..=near.len()).map(|size| near[..size].to_vec()));
            continue;
        }
        let subsets = (1..1_u32 << near.len()).step_by(2).map(|set| -> Vec<u32> {
            (0..near.len()).filter(|bit| set >> bit & 1 == 1).map(|bit| near[bit]).collect()
        });
        let all_lean = |members: &Vec<u32>| members.iter().all(|&unit| leans[unit as usize]);
        windows.extend(subsets.filter(|members| all_lean(members) && is_connected(members)));
    }
    let term = |o: f64, e: f64| if o > 1e-12 { o * (o / e).ln() } else { 0.0 };
    let scored = windows.into_iter().filter(|members| members.len() < units.len()).map(|members| {
        let sum = Counts::total(&members.iter().map(|&u| weighted[u as usize]).collect::<Vec<_>>());
        let (o, e) = (sum.deaths, sum.expected * all.ratio());
        let is_on_side = (o > e) == (direction == Direction::High);
        (if is_on_side { term(o, e) + term(all.deaths - o, all.deaths - e) } else { 0.0 }, members)
    });
    scored.filter(|(llr, _)| *llr > 1e-10).collect()
}

fn best(windows: &[(f64, Vec<u32>)]) -> f64 {
    windows.iter().map(|window| window.0).fold(0.0, f64::max)
}

fn any_settings() -> impl Strategy<Value = Settings> {
    (0..2_usize, 0..2_usize, 1..9_usize, any::<u64>()).prop_map(|(window, null, size, seed)| {
        Settings { window: Window::ALL[window], null: Null::ALL[null], size, replicates: 9, seed }
    })
}

fn any_units() -> impl Strategy<Value = Vec<Counts>> {
    let unit = (-1.0..6.0_f64, 0.0..2.0_f64).prop_map(|(size, ratio)| Counts {
        deaths: (size.exp() * ratio).round(),
        expected: size.exp(),
    });
    prop::collection::vec(unit, 2..17).prop_filter("deaths", |all| Counts::total(all).deaths > 0.0)
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn ranks_and_p_values_equal_those_of_every_window(units in any_units(), settings in any_settings()) {
        let scan = run(&units, settings);
        let model = Model::new(&units, settings.null).unwrap();
        let null = (Counts::total(&units).ratio(), model::dispersion(&units, settings.null));
        for direction in Direction::ALL {
            let replicate = |number| {
                let drawn = model.replicate(settings.seed, number).deaths;
                let redrawn = |(unit, deaths): (&Counts, f64)| Counts { deaths, ..*unit };
                let table: Vec<Counts> = units.iter().zip(drawn).map(redrawn).collect();
                best(&enumerate(&table, settings, null, direction))
            };
            let by_chance: Vec<f64> = (0..9).map(replicate).collect();
            let p_value = |llr: f64| {
                (1 + by_chance.iter().filter(|&&best| best >= llr * (1.0 - 1e-9)).count()) as f64 / 10.0
            };
            let mut left = enumerate(&units, settings, null, direction);
            let mut listed = 0;
            for found in scan.iter().filter(|found| found.direction == direction) {
                listed += 1;
                prop_assert_eq!(found.rank, listed);
                prop_assert!((found.llr - best(&left)).abs() < 1e-8 * (1.0 + found.llr));
                let is_same = |(llr, members): &(f64, Vec<u32>)| {
                    let mut sorted = members.clone();
                    sorted.sort_unstable();
                    sorted == found.members && (llr - found.llr).abs() < 1e-8 * (1.0 + llr)
                };
                prop_assert!(left.iter().any(is_same));
                prop_assert_eq!(found.p_value, p_value(found.llr));
                left.retain(|(_, members)| members.iter().all(|unit| !found.members.contains(unit)));
            }
            prop_assert!(left.is_empty() || listed > 0 && p_value(best(&left)) == 1.0);
        }
    }

    #[test]
    fn the_restriction_is_a_mid_p_below_a_fifth(size in -6.0..13.0_f64, z in -1.5..1.5_f64) {
        let expected = size.exp();
        let near = (expected + z * expected.sqrt()).round();
        for deaths in [near, near + 1.0].map(|deaths| deaths.max(0.0)) {
            for direction in Direction::ALL {
                let admitted = Restriction::new(&[expected]).admits(&[deaths], direction).next();
                prop_assert_eq!(admitted, Some(mid_p(deaths, expected, direction) < 0.2));
            }
        }
    }

    #[test]
    fn the_nearest_are_those_of_the_haversine_formula(
        centres in prop::collection::vec([-180.0..180.0_f64, -85.0..85.0_f64], 1..40),
        size in 1..12_usize,
    ) {
        let haversine = |a: [f64; 2], b: [f64; 2]| {
            let half = |axis: usize| ((a[axis] - b[axis]).to_radians() / 2.0).sin().powi(2);
            half(1) + a[1].to_radians().cos() * b[1].to_radians().cos() * half(0)
        };
        for (list, &centre) in Nearest::new(&centres, Surface::Sphere, size).lists().zip(&centres) {
            let mut all: Vec<u32> = (0..centres.len() as u32).collect();
            let distance = |unit: u32| haversine(centre, centres[unit as usize]);
            all.sort_by(|&a, &b| distance(a).total_cmp(&distance(b)));
            all.truncate(size);
            prop_assert_eq!(list, all);
        }
    }
}

#[test]
fn equal_distances_go_by_order_though_rounding_differs() {
    let row: Vec<[f64; 2]> = (0..30).map(|at| [135.0 + 0.1 * f64::from(at), 34.3]).collect();
    let nearest = Nearest::new(&row, Surface::Sphere, 3);
    (1..29).for_each(|unit| assert_eq!(nearest.of(unit as usize), [unit, unit - 1, unit + 1]));
    assert_eq!(Nearest::new(&[[0.0; 2]; 3], Surface::Plane, 2).of(2), [2, 0]);
}

#[test]
fn a_p_value_counts_ties_as_the_binomial_does() {
    // Nine of ten deaths in one of two equal units: either unit has 9 or 10 in 22 of 1,024 tables.
    let settings = Settings { null: Null::Poisson, replicates: 19_999, ..Settings::default() };
    let scan = run(&counts(&[(9, 3.0), (1, 3.0)]), settings);
    assert_eq!(scan.len(), 2);
    for (found, member) in scan.iter().zip([0, 1]) {
        assert_eq!(found.members, [member]);
        assert_close(found.llr, 9.0 * 1.8_f64.ln() + 0.2_f64.ln(), 1e-12);
        assert_close(found.p_value, 22.0 / 1024.0, 0.15);
    }
}

#[test]
fn replicates_keep_the_total_and_have_the_variance_of_their_null() {
    let units = counts(&[(160, 200.0), (240, 200.0)].repeat(100));
    for null in Null::ALL {
        let model = Model::new(&units, null).unwrap();
        let tables: Vec<Table> = (0..100).map(|number| model.replicate(1, number)).collect();
        // Holding the extremes moves a few deaths.
        let slack = if null == Null::Poisson { 0.0 } else { 100.0 };
        assert!(
            tables.iter().all(|table| (table.deaths.iter().sum::<f64>() - 40_000.0).abs() <= slack)
        );
        let drawn = tables.iter().flat_map(|table| &table.deaths);
        let variance = drawn.map(|deaths| (deaths - 200.0).powi(2)).sum::<f64>() / 20_000.0;
        // The data's own variance is 40², of which 200 is Poisson noise.
        assert_close(variance, if null == Null::Poisson { 200.0 } else { 1600.0 }, 0.05);
    }
}

#[test]
fn without_spread_the_two_nulls_agree() {
    let units = counts(&[(11, 10.0), (13, 10.0), (9, 10.0), (7, 10.0), (10, 10.0), (10, 10.0)]);
    let [dispersed, poisson] =
        Null::ALL.map(|null| run(&units, Settings { null, ..Settings::default() }));
    assert!(!poisson.is_empty());
    assert_eq!(dispersed, poisson);
}

#[test]
fn nothing_to_compare_gives_no_cluster() {
    for units in [&[][..], &[(5, 1.0)], &[(0, 1.0), (0, 2.0)], &[(3, 0.1), (6, 0.2), (9, 0.3)]] {
        for window in Window::ALL {
            assert_eq!(run(&counts(units), Settings { window, ..Settings::default() }), []);
        }
    }
}

#[test]
fn a_scan_counts_its_replicates_and_stops_when_abandoned() {
    let (units, nearest) = (counts(&[(30, 10.0), (5, 10.0), (9, 10.0)]), grid(3, 15));
    for (patience, is_finished) in [(u32::MAX, true), (20, false)] {
        let done = AtomicU32::new(0);
        let watch = Watch {
            on_replicate: &|| _ = done.fetch_add(1, Relaxed),
            is_abandoned: &|| done.load(Relaxed) >= patience,
        };
        let result = scan(&units, &nearest, touch, Settings::default(), watch);
        assert_eq!(result.err(), (!is_finished).then_some(Stop::Abandoned));
        assert_eq!(done.load(Relaxed) == 999, is_finished);
    }
}
