//! The scan's speed and error rates, and the memory that large boundaries take:
//! `cargo bench --bench clusters [-- speed | memory | alarms | power]`.
//!
//! It uses Japan's real sizes and borders where the reference data lies in ../shared, and a
//! simulated country elsewhere. Needs GNU time.

#[allow(dead_code, reason = "the other benchmarks use the rest")]
#[path = "../country/mod.rs"]
mod country;
mod grid;
mod land;
mod simulation;
#[allow(dead_code, reason = "the other benchmarks use the rest")]
#[path = "../timing/mod.rs"]
mod timing;

use std::process::Command;

use land::Land;
use timing::{FOLDER, Outcome, binary};

const RUNS: usize = 5;

/// A whole process: seconds on the clock and of the processor, and MiB.
fn measure(arguments: &[&str]) -> Outcome<[f64; 3]> {
    let mut command = Command::new("time");
    let run = command.args(["-f", "%e %U %S %M", &binary()]).args(arguments).output();
    let run = run.map_err(|error| format!("GNU time: {error}"))?;
    let report = String::from_utf8(run.stderr)?;
    let figures = report.lines().last().unwrap_or_default().split(' ').flat_map(str::parse::<f64>);
    match figures.collect::<Vec<_>>()[..] {
        [clock, user, system, kibibytes] if run.status.success() => {
            Ok([clock, user + system, kibibytes / 1024.0])
        }
        _ => Err(report.into()),
    }
}

fn median_cost(arguments: &[&str], runs: usize) -> Outcome<String> {
    let mut costs = (0..runs).map(|_| measure(arguments)).collect::<Outcome<Vec<_>>>()?;
    costs.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let [clock, processor, mebibytes] = costs[runs / 2];
    Ok(format!("{clock:.2} s | {processor:.2} s | {mebibytes:.0} MiB"))
}

fn speed(land: &Land) -> Outcome<()> {
    println!("| scan of one slice | clock | processor | memory |\n|---|---|---|---|");
    let [usual, largest] = [land.usual, land.largest].map(|name| format!("--within {name}"));
    for options in [
        "--null poisson",
        "--null dispersed",
        "--window circular",
        "--size 30",
        "--size 64",
        &usual,
        &largest,
    ] {
        let mut arguments = vec!["clusters", &land.table, &land.boundaries];
        arguments.extend(["--period", land::PERIOD].into_iter().chain(options.split(' ')));
        println!("| `{options}` | {} |", median_cost(&arguments, RUNS)?);
    }
    Ok(())
}

fn memory() -> Outcome<()> {
    println!("| 20 million points of GeoJSON | clock | processor | memory |\n|---|---|---|---|");
    let [table, boundaries] = ["csv", "geojson"].map(|ending| format!("{FOLDER}/large.{ending}"));
    for polygons in [1, 2_000, 200_000] {
        let units = polygons.min(2_000);
        let rows = String::from_iter((0..units).map(|unit| format!("U{unit},100,100\n")));
        std::fs::write(&table, format!("code,deaths,expected\n{rows}"))?;
        let code = |cell: usize| format!("U{}", cell * units / polygons);
        grid::write(&boundaries, polygons, 5_000_000 / polygons, code)?;
        let cost = median_cost(&["check", &table, &boundaries], 1)?;
        let megabytes = std::fs::metadata(&boundaries)?.len() / 1_000_000;
        println!("| {megabytes} MB; polygons: {polygons} | {cost} |");
    }
    Ok(std::fs::remove_file(boundaries)?)
}

fn main() -> Outcome<()> {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    let land = Land::find()?;
    println!("{}", land.description);
    let parts: [(&str, &dyn Fn() -> Outcome<()>); 4] = [
        ("speed", &|| speed(&land)),
        ("memory", &memory),
        ("alarms", &|| simulation::false_alarms(&land)),
        ("power", &|| simulation::power(&land)),
    ];
    for (name, run) in parts {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            println!();
            run()?;
        }
    }
    Ok(())
}
