//! Planted outliers, and what they must leave alone.

use super::super::Finding::{Above, Below, Dip, Falling, Rising, Spike};
use super::super::fit;
use super::{Row, all_fitted, estimate, findings, scale_deaths, simulated};
use crate::stats::withheld::Withheld;
use crate::stats::{Counts, Level, assert_close, fdr, negbin};

fn ordinary(periods: u32) -> Vec<Row> {
    simulated(90, periods, 2000.0, 0.03, 1)
}

#[test]
fn one_period_off_is_a_spike_or_a_dip_and_no_more() {
    let mut table = ordinary(5);
    scale_deaths(&mut table, 2.0, |row| (row.unit, row.period()) == (7, 1));
    scale_deaths(&mut table, 0.0, |row| (row.unit, row.period()) == (40, 4));
    assert_eq!(findings(&table), [(7, 1, Spike), (40, 4, Dip)]);
}

#[test]
fn every_period_off_is_above_or_below() {
    for periods in [1, 2, 5] {
        let mut table = ordinary(periods);
        scale_deaths(&mut table, 1.6, |row| row.unit == 7);
        scale_deaths(&mut table, 0.6, |row| row.unit == 40);
        let whole = |unit, finding| (0..periods).map(move |period| (unit, period, finding));
        assert_eq!(findings(&table), whole(7, Above).chain(whole(40, Below)).collect::<Vec<_>>());
    }
}

#[test]
fn spike_in_a_lasting_outlier_takes_its_period_only() {
    let mut table = ordinary(3);
    scale_deaths(&mut table, 1.5, |row| row.unit == 7);
    scale_deaths(&mut table, 2.0, |row| (row.unit, row.period()) == (7, 2));
    assert_eq!(findings(&table), [(7, 0, Above), (7, 1, Above), (7, 2, Spike)]);
}

#[test]
fn disaster_in_most_of_an_area_makes_no_dip_of_the_town_that_it_spared() {
    let mut table = ordinary(5);
    for (unit, factor) in [(5, 1.3), (6, 1.5), (7, 1.8), (8, 2.4)] {
        scale_deaths(&mut table, factor, |row| (row.unit, row.period()) == (unit, 2));
    }
    assert_eq!(findings(&table), [5, 6, 7, 8].map(|unit| (unit, 2, Spike)));
}

#[test]
fn row_set_apart_is_hardly_shrunk_and_hardly_moves_the_others() {
    let clean = ordinary(5);
    let mut table = clean.clone();
    scale_deaths(&mut table, 3.0, |row| (row.unit, row.period()) == (7, 1));
    for ((row, with), without) in table.iter().zip(all_fitted(&table)).zip(all_fitted(&clean)) {
        assert_eq!(with.is_set_apart, (row.unit, row.period()) == (7, 1));
        let want = if with.is_set_apart { row.counts.ratio() } else { estimate(row, &without) };
        assert_close(estimate(row, &with), want, 0.006);
        if row.unit != 7 {
            assert_close(with.prior.shape, without.prior.shape, 0.15);
        }
    }
}

#[test]
fn findings_follow_the_level_but_a_low_one_sets_no_more_apart() {
    let mut table = ordinary(5);
    for unit in 0..30 {
        let factor = 1.05 + 0.005 * f64::from(unit);
        scale_deaths(&mut table, factor, |row| (row.unit, row.period()) == (3 * unit, unit % 5));
    }
    let counts = [0.5, 0.9, 0.999].map(|coverage| {
        let level = Level::new(coverage).unwrap();
        let rows = fit(&table, level, &|| false).unwrap();
        let rows = || rows.iter().flatten();
        (
            rows().filter_map(|it| it.findings(level).next()).count(),
            rows().filter(|it| it.is_set_apart).count(),
        )
    });
    assert!(counts[0].0 > counts[1].0 && counts[1].0 > counts[2].0, "{counts:?}");
    assert_eq!(counts.map(|it| it.1), [counts[1].0, counts[1].0, counts[2].0]);
}

#[test]
fn slope_or_step_is_a_trend_and_no_spike() {
    let mut table = ordinary(6);
    for period in 0..6 {
        let factor = 0.8 + 0.08 * f64::from(period);
        scale_deaths(&mut table, factor, |row| (row.unit, row.period()) == (7, period));
    }
    scale_deaths(&mut table, 1.15, |row| row.unit == 40 && row.period() < 2);
    scale_deaths(&mut table, 0.85, |row| row.unit == 40 && row.period() >= 2);
    scale_deaths(&mut table, 1.5, |row| (row.unit, row.period()) == (70, 5));
    let whole = |unit, finding| (0..6).map(move |period| (unit, period, finding));
    let want = whole(7, Rising).chain(whole(40, Falling)).chain([(70, 5, Spike)]);
    // So many findings let a false one through, as a false discovery rate allows.
    let (planted, others): (Vec<_>, Vec<_>) =
        findings(&table).into_iter().partition(|(unit, ..)| [7, 40, 70].contains(unit));
    assert_eq!(planted, Vec::from_iter(want));
    assert!(others.len() <= 1, "{others:?}");
    let (lower, upper) = all_fitted(&table)[7 * 6].change.unwrap().interval(Level::default());
    assert!(lower < 50.0 && 50.0 < upper && upper - lower < 25.0, "{lower} {upper}");
}

#[test]
fn trend_needs_three_periods_and_change_two() {
    for (periods, want) in [(1, (false, false)), (2, (false, true)), (3, (true, true))] {
        let row = all_fitted(&ordinary(periods))[0];
        assert_eq!((row.trend.is_some(), row.change.is_some()), want);
    }
}

#[test]
fn long_table_shows_no_seam_and_is_adjusted_as_one() {
    let mut table = simulated(15, 70, 200.0, 0.1, 2);
    for period in 0..70 {
        scale_deaths(&mut table, 1.0 + 0.01 * f64::from(period), |row| {
            (row.unit, row.period()) == (7, period)
        });
    }
    let rows = all_fitted(&table);
    let tests = Vec::from_iter(rows.iter().map(|it| it.period.unwrap()));
    let p_values: Vec<f64> = tests.iter().map(|test| test.p).collect();
    assert_eq!(Vec::from_iter(tests.iter().map(|test| test.q)), fdr::q_values(&p_values));
    // A unit's own level, against its area's, moves no more where a window ends than elsewhere.
    let step = |period: usize| {
        let own = |at: usize| (rows[at].prior.mean() / rows[at].region).ln();
        (0..15)
            .map(|unit| (own(70 * unit + period) - own(70 * unit + period - 1)).abs())
            .sum::<f64>()
    };
    let usual = (1..70).map(step).sum::<f64>() / 69.0;
    assert!([15, 30, 35, 40, 55].into_iter().all(|edge| step(edge) < 1.6 * usual));
    assert!(rows[7 * 70].change.unwrap().interval(Level::default()).0 > 0.0);
}

#[test]
fn withheld_rows_take_part_and_lift_no_others() {
    let whole = simulated(600, 1, 4.0, 0.1, 5);
    let withhold = |row: &Row| {
        let expected = row.counts.expected;
        let withheld = (row.counts.deaths < 5.0).then_some(Withheld {
            least: 0,
            most: 4,
            expected,
            split: None,
        });
        Row {
            counts: withheld.map_or(row.counts, |_| Counts { deaths: 0.0, expected }),
            withheld,
            ..*row
        }
    };
    let table = Vec::from_iter(whole.iter().map(withhold));
    let mean_prior =
        |table: &[Row]| all_fitted(table).iter().map(|it| it.prior.mean()).sum::<f64>();
    assert_close(mean_prior(&table), mean_prior(&whole), 0.02);
    for (row, fitted) in
        table.iter().zip(all_fitted(&table)).filter(|(row, _)| row.withheld.is_some())
    {
        let mean = fitted.prior.mean() * row.counts.expected;
        let p_of = |deaths: u32| negbin::p_value(deaths.into(), fitted.prior.shape, mean);
        assert!(fitted.place.unwrap().p >= 0.97 * (0..=4).map(p_of).fold(0.0, f64::max));
    }
}

#[test]
fn estimates_are_means_where_counts_are_small_and_risks_vary_widely() {
    // One unit of each prefecture, so that they are independent.
    let table: Vec<_> = simulated(15_000, 1, 2.0, 0.3, 2).into_iter().step_by(15).collect();
    let rows = table.iter().zip(all_fitted(&table));
    let predicted: f64 = rows.map(|(row, it)| it.prior.mean() * row.counts.expected).sum();
    assert_close(predicted, table.iter().map(|row| row.counts.deaths).sum(), 0.02);
}
