//! Tables of every shape: the fit ends, and says what it can.

use std::sync::atomic::{AtomicUsize, Ordering};

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::super::{Fitted, fit};
use super::{Row, all_fitted, fitted, scale_deaths, simulated};
use crate::stats::{Counts, Level, assert_close};

fn with_outliers(periods: u32) -> Vec<Row> {
    let mut table = simulated(45, periods, 300.0, 0.05, 4);
    scale_deaths(&mut table, 2.0, |row| row.unit == 3 || (row.unit, row.period()) == (20, 1));
    table
}

fn changed(table: &[Row], change: impl Fn(&mut Row)) -> Vec<Row> {
    let mut table = table.to_vec();
    table.iter_mut().for_each(change);
    table
}

#[track_caller]
fn assert_alike(got: &[Fitted], want: &[Fitted]) {
    assert_eq!(got.len(), want.len());
    for (got, want) in got.iter().zip(want) {
        assert_eq!((got.finding(), got.is_set_apart), (want.finding(), want.is_set_apart));
        assert_close(got.prior.shape, want.prior.shape, 1e-8);
        assert_close(got.prior.rate, want.prior.rate, 1e-8);
        assert_close(got.place.unwrap().q, want.place.unwrap().q, 1e-6);
    }
}

#[test]
fn order_of_rows_and_choice_of_ids_change_nothing() {
    let table = with_outliers(12);
    let mut pairs: Vec<_> = table.iter().copied().zip(all_fitted(&table)).collect();
    pairs.shuffle(&mut ChaCha8Rng::seed_from_u64(1));
    let (shuffled, want): (Vec<_>, Vec<_>) = pairs.into_iter().unzip();
    let other = |id: u32| id.wrapping_mul(2_654_435_761);
    let renamed = changed(&shuffled, |row| {
        (row.unit, row.time) = (other(row.unit), 1900.0 + 5.0 * row.time);
        (row.prefecture, row.area) = (row.prefecture.map(other), row.area.map(other));
    });
    assert_alike(&all_fitted(&renamed), &want);
}

#[test]
fn number_of_threads_changes_no_digit() {
    let table = with_outliers(9);
    let [one, four] = [1, 4].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        format!("{:?}", pool.install(|| fitted(&table)))
    });
    assert!(one == four);
}

#[test]
fn period_without_deaths_or_with_one_row_says_nothing_and_moves_nothing() {
    let table = with_outliers(4);
    let first = || table.iter().copied().filter(|row| row.period() == 0);
    let counts = Counts { deaths: 0.0, expected: 50.0 };
    let mut longer = table.clone();
    longer.extend(first().map(|row| Row { time: 4.0, counts, ..row }));
    longer.push(Row { time: 5.0, ..table[0] });
    let rows = fitted(&longer);
    assert!(rows[table.len()..].iter().all(Option::is_none));
    assert_alike(&rows.into_iter().flatten().collect::<Vec<_>>(), &all_fitted(&table));
}

#[test]
fn table_with_nothing_to_compare_says_nothing() {
    let tables = [
        Vec::new(),
        simulated(1, 30, 100.0, 0.1, 1),
        changed(&with_outliers(3), |row| row.counts.deaths = 0.0),
        (0..100_000)
            .map(|unit| (unit, Counts { deaths: 3.0, expected: 2.0 }))
            .map(|(unit, counts)| Row {
                unit,
                time: unit.into(),
                withheld: None,
                prefecture: None,
                area: None,
                counts,
            })
            .collect(),
    ];
    for table in tables {
        let rows = fitted(&table);
        assert!(rows.len() == table.len() && rows.iter().all(Option::is_none));
    }
}

#[test]
fn unit_with_one_row_has_no_test_of_its_period() {
    let mut table = with_outliers(3);
    table.retain(|row| row.unit != 9 || row.period() == 1);
    for (row, fitted) in table.iter().zip(all_fitted(&table)) {
        assert_eq!((fitted.period.is_some(), fitted.place.is_some()), (row.unit != 9, true));
    }
}

#[test]
fn row_that_expects_no_deaths_gets_a_prior_and_no_tests() {
    let mut table = with_outliers(3);
    let with_deaths = all_fitted(&table)[31];
    table[31].counts = Counts { deaths: 0.0, expected: 0.0 };
    let empty = all_fitted(&table)[31];
    assert!(empty.period.is_none() && empty.place.is_none() && empty.finding().is_none());
    assert_close(empty.prior.mean(), with_deaths.prior.mean(), 0.005);
}

#[test]
fn level_that_divides_nothing_drops_out() {
    let table = with_outliers(3);
    let with_areas =
        |area: fn(&Row) -> Option<u32>| all_fitted(&changed(&table, |row| row.area = area(row)));
    let want = with_areas(|_| None);
    assert_alike(&with_areas(|_| Some(8)), &want);
    assert_alike(&with_areas(|row| row.prefecture), &want);
    assert_alike(&with_areas(|row| Some(row.unit)), &want);
    let only_areas = changed(&table, |row| (row.prefecture, row.area) = (None, row.prefecture));
    assert_alike(&all_fitted(&only_areas), &want);
}

#[test]
fn groups_wider_than_prefectures_go_above_them() {
    let table = with_outliers(3);
    let swapped = changed(&table, |row| (row.prefecture, row.area) = (row.area, row.prefecture));
    assert_alike(&all_fitted(&swapped), &all_fitted(&table));
}

#[test]
fn unit_that_moves_belongs_to_its_last_area() {
    let table = with_outliers(3);
    let moved = changed(&table, |row| match (row.unit, row.period()) {
        (6, 0) => row.area = Some(0),
        (7, 2) => row.area = None,
        _ => {}
    });
    assert_alike(&all_fitted(&moved), &all_fitted(&table));
}

#[test]
fn absurd_counts_give_finite_results() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let (mut rows, mut with_results) = (0, 0);
    for seed in 0..150 {
        let (units, periods) = (rng.random_range(2..20), rng.random_range(1..13));
        let expected = 10_f64.powf(rng.random_range(-2.0..12.0));
        let mut table = simulated(units, periods, expected, 0.1, seed);
        table.retain(|_| rng.random_bool(0.8));
        let share = [0.0, 0.03, 1.0][seed as usize % 3];
        for row in &mut table {
            let [deaths, expected] = [(); 2].map(|()| 10_f64.powf(rng.random_range(-12.0..12.0)));
            if rng.random_bool(share) {
                row.counts = Counts { deaths: deaths.round(), expected };
            }
        }
        rows += table.len();
        for it in fitted(&table).into_iter().flatten() {
            with_results += 1;
            assert!(it.prior.shape.is_normal() && it.prior.rate.is_normal(), "{seed}: {it:?}");
            for test in it.tests().map(|(test, _)| test) {
                let is_sound =
                    0.0 <= test.p && test.q <= 1.0 && (test.observed / test.predicted).is_finite();
                assert!(is_sound && test.p <= test.q * (1.0 + 1e-12), "{seed}: {it:?}");
            }
        }
    }
    assert!(with_results > rows * 9 / 10, "{with_results} of {rows}");
}

#[test]
fn fit_stops_when_first_told_to() {
    let table = simulated(15, 3, 100.0, 0.1, 1);
    let run = |patience: usize| {
        let polls = AtomicUsize::new(0);
        let is_abandoned = || polls.fetch_add(1, Ordering::Relaxed) >= patience;
        (fit(&table, Level::default(), &is_abandoned).is_some(), polls.into_inner())
    };
    let (_, polls) = run(usize::MAX);
    assert!(polls > 5);
    assert!((0..polls).all(|patience| run(patience) == (false, patience + 1)));
}
