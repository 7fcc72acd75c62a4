//! Intervals and p-values on simulated tables without outliers.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::country::{self, Unit};
use super::risks::{self, COMMON, DRIFTING, RARE, Study, WITHHELD};
use crate::support::{export, number, read_rows, shared};

/// Draws each of the `parts` of a country `draws` times, for a common and for a rare cause.
fn assert_calibrated(parts: fn(&[Unit]) -> Vec<&[Unit]>, periods: usize, draws: usize) {
    let rng = &mut ChaCha8Rng::seed_from_u64(2);
    let units = country::units(rng);
    for cause in if periods > 1 { [DRIFTING, WITHHELD] } else { [COMMON, RARE] } {
        let mut study = Study::new();
        for part in parts(&units).repeat(draws) {
            study.draw(part, cause, periods, rng);
        }
        let rows = export(&study.table, "--extended").rows();
        let [(error, _), (_, coverage)] = study.score(&rows, "hbsmr");
        assert!(coverage >= 0.91, "{}: {coverage}", cause.name);
        assert!(error < study.score(&rows, "ebsmr")[0].0, "{}: {error}", cause.name);
        let alarms = ["p_place", "p_period", "p_trend"].map(|column| risks::alarms(&rows, column));
        assert_eq!(alarms.map(|it| it.is_some()), [true, periods > 1, periods > 1]);
        assert!(periods == 1 || study.changes_held(&rows, periods) >= 0.91, "{}", cause.name);
        for [some, few] in alarms.into_iter().flatten() {
            assert!((0.003..=0.06).contains(&some) && few <= 0.0025, "{}: {alarms:?}", cause.name);
        }
    }
}

#[test]
fn nation_in_one_period_is_calibrated() {
    assert_calibrated(|units| vec![units], 1, 4);
}

#[test]
fn nation_in_five_periods_is_calibrated() {
    assert_calibrated(|units| vec![units], 5, 2);
}

#[test]
fn prefecture_in_one_period_is_calibrated() {
    assert_calibrated(|units| risks::prefectures(units).collect(), 1, 4);
}

#[test]
fn prefecture_in_five_periods_is_calibrated() {
    assert_calibrated(|units| risks::prefectures(units).collect(), 5, 4);
}

#[test]
#[ignore = "needs ../shared"]
fn estimates_agree_with_glmmtmb() {
    ["hierarchy", "drift"].into_iter().for_each(assert_agrees);
}

fn assert_agrees(name: &str) {
    let table = std::fs::read(shared(&format!("data/{name}-simulated.csv"))).unwrap();
    let [mut ours, mut theirs] =
        [export(table, "--extended").rows(), read_rows(&shared(&format!("expected/r-{name}.csv")))];
    for rows in [&mut ours, &mut theirs] {
        rows.sort_by_key(|row| (row["code"].clone(), row["period"].clone()));
    }
    assert_eq!(ours.len(), theirs.len());
    let close = ours.iter().zip(&theirs).filter(|(ours, theirs)| {
        (number(ours, "hbsmr") - number(theirs, "ratio")).abs() <= 0.25 * number(ours, "hbsmr_se")
    });
    let share = close.count() as f64 / ours.len() as f64;
    assert!(share >= 0.99, "{name}: {share}");
}

#[test]
fn a_steady_rise_is_a_trend_and_no_spike() {
    let table = crate::cases::bytes("steady-rise.csv");
    let run = export(&table, "--extended --where finding=rising");
    assert_eq!(run.column("name"), ["漸増町"; 5].join(" "));
    assert_eq!(
        (run.column("trend").trim_start_matches("rising "), run.column("finding").trim()),
        ("rising", "")
    );
    // From 90 to 122.
    assert!((number(&run.rows()[0], "change") - 35.6).abs() < 2.0);
}

#[test]
#[ignore = "needs ../shared"]
fn withheld_rows_get_honest_intervals_and_lift_no_others() {
    let path = shared("data/causes-simulated.csv.gz");
    let truths = crate::support::parse(&super::unpacked(&path));
    let rows = crate::support::ebsmr(&["export", &path, "--extended"]).rows();
    let both = || rows.iter().zip(&truths).filter(|(row, _)| !row["hbsmr"].is_empty());
    let mean = |values: Vec<f64>| values.iter().sum::<f64>() / values.len() as f64;
    let withheld = both().filter(|(_, truth)| truth["deaths"] == "<5");
    let held = withheld.map(|(row, truth)| {
        f64::from(
            (number(row, "hbsmr_lower")..=number(row, "hbsmr_upper"))
                .contains(&number(truth, "known_risk")),
        )
    });
    assert!(held.clone().count() > 7000 && mean(held.collect()) >= 0.91);
    let small =
        both().filter(|(row, truth)| truth["deaths"] != "<5" && number(row, "expected") < 5.0);
    let bias = mean(
        small.map(|(row, truth)| number(row, "hbsmr") - number(truth, "known_risk")).collect(),
    );
    assert!(bias.abs() < 2.0, "{bias}");
}
