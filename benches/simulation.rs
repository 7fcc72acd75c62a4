//! How well each method recovers known risks: `cargo bench --bench simulation`.

mod country;

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use country::{AREAS, PREFECTURES, deaths, factor};

const REPLICATES: usize = 50;

/// Each cause's name, its share of all deaths, and the SD of the true risk between prefectures,
/// between areas and between units.
const CAUSES: [(&str, f64, [f64; 3]); 2] =
    [("common", 1.0, [0.04, 0.04, 0.05]), ("rare", 0.002, [0.08, 0.08, 0.1])];

/// The true ratio of a row, and whether its unit is among the smallest quarter.
type Truth = (f64, bool);

fn simulate(path: &Path) -> Result<Vec<Truth>, Box<dyn Error>> {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let units = country::units(rng);
    let mut sizes: Vec<f64> = units.iter().map(|unit| unit.expected).collect();
    sizes.sort_by(f64::total_cmp);
    let (mut table, mut truths) =
        ("code,prefecture,area,period,cause,deaths,expected\n".to_owned(), Vec::new());
    for (replicate, (cause, share, sds)) in
        (0..REPLICATES).flat_map(|replicate| CAUSES.map(|cause| (replicate, cause)))
    {
        let [prefectures, areas] = [(PREFECTURES, sds[0]), (AREAS, sds[1])]
            .map(|(count, sd)| (0..count).map(|_| factor(sd, rng)).collect::<Vec<_>>());
        for (code, unit) in units.iter().enumerate() {
            let (risk, expected) = (
                prefectures[unit.prefecture] * areas[unit.area] * factor(sds[2], rng),
                unit.expected * share,
            );
            writeln!(
                table,
                "u{code},p{},a{},run{replicate},{cause},{},{expected}",
                unit.prefecture,
                unit.area,
                deaths(risk * expected, rng)
            )?;
            truths.push((100.0 * risk, unit.expected < sizes[sizes.len() / 4]));
        }
    }
    std::fs::write(path, table)?;
    Ok(truths)
}

/// The root mean squared error and the coverage, for each cause: of all units, then of the small.
fn score(export: &[u8], column: &str, truths: &[Truth]) -> Result<String, Box<dyn Error>> {
    let mut reader = csv::Reader::from_reader(export);
    let headers = reader.headers()?.clone();
    let at = |name: String| headers.iter().position(|header| header == name).ok_or(name);
    let columns = [
        at(column.to_owned())?,
        at(format!("{column}_lower"))?,
        at(format!("{column}_upper"))?,
        at("cause".to_owned())?,
    ];
    let mut sums = [(0.0, 0.0, 0.0); 4];
    for (record, &(truth, is_small)) in reader.records().zip(truths) {
        let record = record?;
        let [value, lower, upper]: [f64; 3] =
            [record[columns[0]].parse()?, record[columns[1]].parse()?, record[columns[2]].parse()?];
        let first = 2 * usize::from(&record[columns[3]] == CAUSES[1].0);
        for sum in &mut sums[first..=first + usize::from(is_small)] {
            *sum = (
                sum.0 + 1.0,
                sum.1 + (value - truth).powi(2),
                sum.2 + f64::from((lower..=upper).contains(&truth)),
            );
        }
    }
    Ok(sums
        .map(|(rows, squares, covered)| {
            format!("{:.1} / {:.0}%", (squares / rows).sqrt(), 100.0 * covered / rows)
        })
        .join(" | "))
}

fn main() -> Result<(), Box<dyn Error>> {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("simulation.csv");
    let truths = simulate(&path)?;
    let export = |options: &[&str]| {
        Command::new(env!("CARGO_BIN_EXE_ebsmr"))
            .arg("export")
            .arg(&path)
            .args(options)
            .output()
            .map(|output| output.stdout)
    };
    println!(
        "| prior | estimator | common, all | common, small | rare, all | rare, small |\n|---|---|---|---|---|---|"
    );
    println!("| none | SMR | {} |", score(&export(&[])?, "smr", &truths)?);
    for prior in ["area", "prefecture", "all"] {
        for estimator in ["moment", "unweighted", "marshall", "mle"] {
            println!(
                "| `{prior}` | `{estimator}` | {} |",
                score(&export(&["--prior", prior, "--estimator", estimator])?, "ebsmr", &truths)?
            );
        }
    }
    Ok(())
}
