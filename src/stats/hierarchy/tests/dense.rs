//! The tree against the same model written as one covariance matrix of all rows. With this many
//! deaths, a log SMR is normal with variance 1/deaths, and no approximation stands between them.

use super::super::{layout, sweep};
use super::{Row, all_fitted, simulated};
use crate::stats::{assert_close, negbin};

/// The variance that stands in for a period's free level.
const FREE: f64 = 1e4;

/// Four periods at unequal steps, with every seventh row missing.
fn table() -> Vec<Row> {
    let rows = simulated(42, 4, 4000.0, 0.04, 3).into_iter().enumerate();
    rows.filter(|(at, _)| at % 7 != 0)
        .map(|(_, row)| Row { time: [0.0, 1.0, 3.0, 6.0][row.period() as usize], ..row })
        .collect()
}

/// The modes and the means of the six variances, and of the table's length over τ.
fn variances(table: &[Row]) -> ([f64; 7], [f64; 7]) {
    let window = &mut layout::windows(table)[0];
    let means = (0..3).map(|_| sweep::converge(window, sweep::FINE, &|| false)).last();
    (window.modes.0, means.flatten().flatten().unwrap().0)
}

fn covariance(a: &Row, b: &Row, variances: [f64; 7]) -> f64 {
    let same_period = f64::from(a.period() == b.period());
    let lasting = (-variances[6] * (a.time - b.time).abs() / 8.0).exp();
    let shared = [a.prefecture == b.prefecture, a.area == b.area, a.unit == b.unit];
    let levels = variances.chunks(2).zip(shared).filter(|&(_, is_shared)| is_shared);
    FREE * same_period
        + levels.map(|(pair, _)| lasting * pair[0] + same_period * pair[1]).sum::<f64>()
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

struct Dense {
    rows: Vec<Row>,
    variances: [f64; 7],
    cholesky: Vec<Vec<f64>>,
}

impl Dense {
    fn new(rows: impl Iterator<Item = Row>, variances: [f64; 7]) -> Self {
        let mut dense = Self { rows: Vec::new(), variances, cholesky: Vec::new() };
        for row in rows {
            let mut line = dense.whitened(|other| covariance(&row, other, variances));
            let own = covariance(&row, &row, variances) + row.counts.deaths.recip();
            line.push((own - dot(&line, &line)).sqrt());
            dense.cholesky.push(line);
            dense.rows.push(row);
        }
        dense
    }

    fn whitened(&self, value: impl Fn(&Row) -> f64) -> Vec<f64> {
        let mut solved = Vec::new();
        for (row, line) in self.rows.iter().zip(&self.cholesky) {
            solved.push((value(row) - dot(line, &solved)) / line[solved.len()]);
        }
        solved
    }

    fn data(&self) -> Vec<f64> {
        self.whitened(|row| row.counts.ratio().ln())
    }

    /// Of the logs of the SDs.
    fn ln_posterior(&self) -> f64 {
        let prior: f64 =
            self.variances[..6].iter().map(|v| v.sqrt().ln() - 6.0 * v.sqrt()).sum::<f64>()
                - 0.5 * ((5.0 * self.variances[6]).ln() / 1.5).powi(2);
        let half_ln_det: f64 = self.cholesky.iter().map(|line| line.last().unwrap().ln()).sum();
        prior - half_ln_det - 0.5 * dot(&self.data(), &self.data())
    }

    /// The mean of the summed deaths of `others`, and the shape of the Gamma behind them.
    fn predict(&self, others: &[Row]) -> (f64, f64) {
        let link = |a: &Row| self.whitened(|row| covariance(a, row, self.variances));
        let left = |a: &Row, b: &Row| covariance(a, b, self.variances) - dot(&link(a), &link(b));
        let mean =
            |a: &Row| a.counts.expected * (dot(&link(a), &self.data()) + 0.5 * left(a, a)).exp();
        let pairs = others.iter().flat_map(|a| others.iter().map(move |b| (a, b)));
        let variance: f64 = pairs.map(|(a, b)| mean(a) * mean(b) * left(a, b).exp_m1()).sum();
        let total: f64 = others.iter().map(mean).sum();
        (total, total * total / variance)
    }
}

#[test]
fn each_sd_is_at_the_mode_of_its_log() {
    let table = table();
    let (modes, _) = variances(&table);
    let height = |variances| Dense::new(table.iter().copied(), variances).ln_posterior();
    for (effect, factor) in (0..7).flat_map(|effect| [(effect, 0.95), (effect, 1.05)]) {
        let mut moved = modes;
        moved[effect] *= factor;
        assert!(height(moved) < height(modes), "effect {effect} times {factor}");
    }
}

#[test]
fn rows_prior_is_what_a_fit_without_the_row_predicts() {
    let table = table();
    let (_, means) = variances(&table);
    for (row, fitted) in table.iter().zip(all_fitted(&table)).step_by(9) {
        let others = table.iter().filter(|it| (it.unit, it.period()) != (row.unit, row.period()));
        let (mean, shape) = Dense::new(others.copied(), means).predict(&[*row]);
        assert_close(fitted.prior.mean() * row.counts.expected, mean, 5e-4);
        assert_close(fitted.prior.shape, shape, 0.01);
        let p = negbin::p_value(row.counts.deaths, shape, mean);
        assert_close(fitted.period.unwrap().p, p, 0.03);
    }
}

#[test]
fn units_test_is_what_a_fit_without_the_unit_predicts() {
    let table = table();
    let (_, means) = variances(&table);
    for (row, fitted) in table.iter().zip(all_fitted(&table)).step_by(9) {
        let (own, others): (Vec<Row>, Vec<_>) = table.iter().partition(|it| it.unit == row.unit);
        let (mean, shape) = Dense::new(others.into_iter(), means).predict(&own);
        let deaths: f64 = own.iter().map(|it| it.counts.deaths).sum();
        let test = fitted.place.unwrap();
        assert_close(test.observed / test.predicted, deaths / mean, 5e-4);
        assert_close(test.p, negbin::p_value(deaths, shape, mean), 0.03);
    }
}

#[test]
fn change_is_the_posterior_of_the_last_ratio_over_the_first() {
    let table = table();
    let dense = Dense::new(table.iter().copied(), variances(&table).1);
    for (row, fitted) in table.iter().zip(all_fitted(&table)).step_by(9) {
        let own = Vec::from_iter(table.iter().filter(|it| it.unit == row.unit));
        let (first, last) = (own[0], own[own.len() - 1]);
        let with = |other: &Row| {
            covariance(last, other, dense.variances) - covariance(first, other, dense.variances)
        };
        let (link, change) = (dense.whitened(with), fitted.change.unwrap());
        assert!((change.mean - dot(&link, &dense.data())).abs() < 1e-3);
        assert_close(change.sd, (with(last) - with(first) - dot(&link, &link)).sqrt(), 0.03);
    }
}
