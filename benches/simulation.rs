//! How well each method recovers known risks: `cargo bench --bench simulation`.
//!
//! With `-- TABLE.csv`, how well each predicts a part of that table from the rest; with
//! `--all-periods` too, in every period and not only the last. `--model` leaves out the other methods.

mod country;
#[path = "country/risks.rs"]
mod risks;
#[path = "country/split.rs"]
mod split;
#[allow(dead_code, reason = "the benchmarks of speed use the rest")]
mod timing;

use std::process::Command;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use risks::{COMMON, DRIFTING, RARE, Row, Study, WITHHELD};
use split::{Score, Split};
use timing::{Outcome, binary};

const REPLICATES: usize = 50;
/// Draws of the model alone, and splits that are scored in every period.
const CALIBRATIONS: usize = 10;
const WHOLE_SPLITS: usize = 3;
/// The shares of the deaths that a split fits on.
const SHARES: [f64; 3] = [0.5, 0.1, 0.01];

/// A way to estimate: its cells in a table, its options, and the column of its estimate.
struct Method {
    label: String,
    options: String,
    column: &'static str,
    has_earlier_periods: bool,
}

fn methods() -> Vec<Method> {
    let method = |label: &str, options: &str, column, has_earlier_periods| Method {
        label: label.to_owned(),
        options: options.to_owned(),
        column,
        has_earlier_periods,
    };
    let mut methods = vec![method("none | SMR", "", "smr", false)];
    for prior in ["area", "prefecture", "all"] {
        for estimator in ["moment", "unweighted", "marshall", "mle"] {
            let options = format!("--prior {prior} --estimator {estimator}");
            methods.push(method(&format!("`{prior}` | `{estimator}`"), &options, "ebsmr", false));
        }
    }
    for (periods, has_earlier) in [("one period", false), ("all periods", true)] {
        let label = format!("{periods} | `hierarchical`");
        methods.push(method(&label, "--estimator hierarchical", "ebsmr", has_earlier));
    }
    if is_given("--model") {
        methods.retain(|method| {
            method.column == "smr"
                || method.options.contains("hierarchical")
                || method.label == "`area` | `moment`"
        });
    }
    methods
}

fn is_given(option: &str) -> bool {
    std::env::args().any(|argument| argument == option)
}

/// The rows of `ebsmr export`, with the columns that are scored.
fn export(table: &str, options: &str) -> Outcome<Vec<Row>> {
    let file = tempfile::Builder::new().suffix(".csv").tempfile_in(env!("CARGO_TARGET_TMPDIR"))?;
    std::fs::write(&file, table)?;
    let mut command = Command::new(binary());
    let output =
        command.arg("export").arg(file.path()).args(options.split_whitespace()).output()?;
    if !output.status.success() {
        return Err(String::from_utf8(output.stderr)?.into());
    }
    Ok(csv::Reader::from_reader(&*output.stdout).deserialize().collect::<Result<_, _>>()?)
}

fn print_row(label: &str, cells: &[String]) {
    println!("| {label} | {} |", cells.join(" | "));
}

fn print_header(titles: &str) {
    println!("\n| {titles} |\n{}|", "|---".repeat(titles.split('|').count()));
}

/// The mean of each figure over the replicates.
fn means<const N: usize>(replicates: &[[f64; N]]) -> [f64; N] {
    std::array::from_fn(|at| {
        replicates.iter().map(|it| it[at]).sum::<f64>() / replicates.len() as f64
    })
}

/// Every method on the last of five periods.
fn compare(units: &[country::Unit], rng: &mut ChaCha8Rng) -> Outcome<()> {
    let methods = methods();
    let mut cells = vec![Vec::new(); methods.len()];
    for cause in [COMMON, RARE] {
        let mut figures = vec![Vec::new(); methods.len()];
        for _ in 0..REPLICATES {
            let mut study = Study::new();
            study.draw(units, cause, 5, rng);
            let last = risks::only_period(&study.table, "1995");
            for (method, figures) in methods.iter().zip(&mut figures) {
                let table = if method.has_earlier_periods { &study.table } else { &last };
                let rows = export(table, &format!("{} --period 1995", method.options))?;
                let [all, small] = study.score(&rows, method.column);
                figures.push([all.0.powi(2), all.1, small.0.powi(2), small.1]);
            }
        }
        for (cells, figures) in cells.iter_mut().zip(&figures) {
            let cell = |pair: &[f64]| format!("{:.1} / {:.0}%", pair[0].sqrt(), 100.0 * pair[1]);
            cells.extend(means(figures).chunks(2).map(cell));
        }
    }
    print_header("prior | estimator | common, all | common, small | rare, all | rare, small");
    methods.iter().zip(&cells).for_each(|(method, cells)| print_row(&method.label, cells));
    Ok(())
}

/// The model's intervals and tests, where nothing is an outlier.
fn calibrate(units: &[country::Unit], rng: &mut ChaCha8Rng) -> Outcome<()> {
    print_header(
        "cause | table | periods | coverage, small | of `change` | `p_place` | `p_period` | `p_trend`",
    );
    let scopes = [("nation", vec![units]), ("prefecture", risks::prefectures(units).collect())];
    for (cause, periods) in
        [(COMMON, 1), (COMMON, 5), (DRIFTING, 5), (RARE, 1), (RARE, 5), (WITHHELD, 5)]
    {
        for (scope, parts) in &scopes {
            let mut figures = Vec::new();
            for _ in 0..CALIBRATIONS {
                let mut study = Study::new();
                parts.iter().for_each(|part| study.draw(part, cause, periods, rng));
                let rows = export(&study.table, "--extended")?;
                let [[a, b], [c, d], [e, f]] = ["p_place", "p_period", "p_trend"]
                    .map(|it| risks::alarms(&rows, it).unwrap_or_default());
                figures.push([
                    study.score(&rows, "hbsmr")[1].1,
                    study.changes_held(&rows, periods),
                    a,
                    b,
                    c,
                    d,
                    e,
                    f,
                ]);
            }
            let [covered, changes, a, b, c, d, e, f] = means(&figures).map(|share| 100.0 * share);
            let pair = |some: f64, few: f64| format!("{some:.1}%, {few:.2}%");
            let over_time = |cell: String| if periods > 1 { cell } else { String::new() };
            let cells = [
                format!("{covered:.1}%"),
                over_time(format!("{changes:.1}%")),
                pair(a, b),
                over_time(pair(c, d)),
                over_time(pair(e, f)),
            ];
            print_row(&format!("{} | {scope} | {periods}", cause.name), &cells);
        }
    }
    Ok(())
}

fn predict(path: &str, rng: &mut ChaCha8Rng) -> Outcome<()> {
    let rows: Vec<Row> = csv::Reader::from_path(path)?.deserialize().collect::<Result<_, _>>()?;
    let is_whole = is_given("--all-periods");
    let (shares, count) =
        if is_whole { (&SHARES[..1], WHOLE_SPLITS) } else { (&SHARES[..], REPLICATES) };
    let splits = Vec::from_iter(
        shares
            .iter()
            .map(|&share| Vec::from_iter((0..count).map(|_| Split::new(&rows, share, rng)))),
    );
    let titles = Vec::from_iter(shares.iter().map(|share| format!("f = {share}")));
    print_header(&format!("prior | estimator | {}", titles.join(" | ")));
    for method in
        methods().into_iter().filter(|method| !is_whole || !method.label.starts_with("one"))
    {
        let score = |split: &Split| {
            let last = risks::only_period(&split.table, &split.last);
            let table = if method.has_earlier_periods || is_whole { &split.table } else { &last };
            let period = if is_whole { String::new() } else { format!("--period {}", split.last) };
            Ok(split.score(&export(table, &format!("{} {period}", method.options))?, method.column))
        };
        let cell = |splits: &Vec<Split>| {
            let mean = Score::mean(&splits.iter().map(score).collect::<Outcome<Vec<_>>>()?);
            Ok(format!("{:.2} / {:.1}%", mean.error(), 100.0 * mean.coverage))
        };
        print_row(&method.label, &splits.iter().map(cell).collect::<Outcome<Vec<_>>>()?);
    }
    Ok(())
}

fn main() -> Outcome<()> {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    // Cargo adds `--bench`.
    if let Some(path) = std::env::args().skip(1).find(|it| !it.starts_with("--")) {
        return predict(&path, rng);
    }
    let units = country::units(rng);
    compare(&units, rng)?;
    calibrate(&units, rng)
}
