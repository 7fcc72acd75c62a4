//! Timing whole processes.

use std::error::Error;
use std::fs;
use std::process::Command;
use std::time::Instant;

/// `EBSMR` names another build to measure.
pub fn binary() -> String {
    std::env::var("EBSMR").unwrap_or_else(|_| env!("CARGO_BIN_EXE_ebsmr").to_owned())
}

pub const FOLDER: &str = env!("CARGO_TARGET_TMPDIR");
const RUNS: usize = 5;

/// Seconds and MiB.
pub type Cost = (f64, f64);
pub type Outcome<T> = Result<T, Box<dyn Error>>;

pub fn percentile(mut values: Vec<f64>, share: f64) -> f64 {
    values.sort_by(f64::total_cmp);
    values[((values.len() as f64 * share).ceil() as usize).clamp(1, values.len()) - 1]
}

/// The median cost of each of `runs`. They take turns, so that a drift in the machine's speed
/// does not pass for a difference between them.
pub fn in_turns<const N: usize>(runs: [&dyn Fn() -> Outcome<Cost>; N]) -> Outcome<[Cost; N]> {
    let mut costs = [(); N].map(|()| Vec::new());
    for _ in 0..RUNS {
        for (run, costs) in runs.iter().zip(&mut costs) {
            costs.push(run()?);
        }
    }
    Ok(costs.map(|costs| {
        let (seconds, mebibytes) = costs.into_iter().unzip();
        (percentile(seconds, 0.5), percentile(mebibytes, 0.5))
    }))
}

/// A whole process. Its output, if any, is removed afterwards.
pub fn measure(command: &[&str], output: &str) -> Outcome<Cost> {
    let start = Instant::now();
    let run = Command::new("time")
        .args(["-f", "%M"])
        .args(command)
        .output()
        .map_err(|error| format!("GNU time: {error}"))?;
    let seconds = start.elapsed().as_secs_f64();
    let _ = fs::remove_file(output);
    let report = String::from_utf8(run.stderr)?;
    if !run.status.success() {
        return Err(report.into());
    }
    Ok((seconds, report.lines().last().unwrap_or_default().parse::<f64>()? / 1024.0))
}

pub fn show((seconds, mebibytes): Cost) -> String {
    format!("{seconds:.2} s, {mebibytes:.0} MiB")
}

pub fn times(a: Cost, b: Cost) -> String {
    format!("{:.1}× the time, {:.1}× the memory", a.0 / b.0, a.1 / b.1)
}
