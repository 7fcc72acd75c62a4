//! The speed of the model beside glmmTMB, and how it scales: `cargo bench --bench hierarchy`.
//!
//! With `-- TABLE.csv [LONGER.csv]`, the comparison is on that table, of one sex and cause. Needs R with glmmTMB
//! (Debian: r-cran-glmmtmb).

mod country;
#[allow(dead_code, reason = "the simulation uses the rest")]
#[path = "country/risks.rs"]
mod risks;
#[allow(dead_code, reason = "the other benchmarks use the rest")]
mod timing;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use country::{AREAS, PREFECTURES, Unit};
use risks::{DRIFTING, Study};
use timing::{FOLDER, Outcome, binary, in_turns, measure, show};

/// The share of rows with a spike, about as in Japan. Setting apart takes most of the fit's time.
const SPIKES: f64 = 0.004;

/// A table of so many countries side by side.
fn write_table(countries: usize, periods: usize) -> Outcome<String> {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let abroad = |at: usize, unit: Unit| Unit {
        prefecture: at * PREFECTURES + unit.prefecture,
        area: at * AREAS + unit.area,
        // The periods share the same 25 years or so.
        expected: unit.expected * 5.0 / periods as f64,
    };
    let units: Vec<Unit> = (0..countries)
        .flat_map(|at| country::units(rng).into_iter().map(move |unit| abroad(at, unit)))
        .collect();
    let mut study = Study::new();
    study.draw(&units, DRIFTING, periods, rng);
    let path = format!("{FOLDER}/hierarchy-{countries}-{periods}.csv");
    let mut out = csv::Writer::from_path(&path)?;
    for line in study.table.lines() {
        let mut cells: Vec<String> = line.split(',').map(str::to_owned).collect();
        if let Ok(deaths) = cells[5].parse::<f64>()
            && rng.random_bool(SPIKES)
        {
            cells[5] = (deaths * rng.random_range(1.1..2.0)).round().to_string();
        }
        out.write_record(cells)?;
    }
    out.flush()?;
    Ok(path)
}

fn main() -> Outcome<()> {
    let base = write_table(1, 5)?;
    // Cargo adds `--bench`.
    let mut given = std::env::args().skip(1).filter(|it| !it.starts_with("--"));
    let (compared, thirty) = (given.next().unwrap_or(base.clone()), write_table(1, 30)?);
    let longer = given.next().unwrap_or(thirty.clone());
    let (wide, long) = (write_table(10, 5)?, write_table(1, 120)?);
    let output = format!("{FOLDER}/hierarchy-output.csv");
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/hierarchy.R");
    let ours =
        |table: &str| measure(&[&binary(), "export", table, "--extended", "-o", &output], &output);
    let r = measure(&["Rscript", script, &compared, &output], &output)?;
    let [compared, longer, base, wide, thirty, long] = in_turns([
        &|| ours(&compared),
        &|| ours(&longer),
        &|| ours(&base),
        &|| ours(&wide),
        &|| ours(&thirty),
        &|| ours(&long),
    ])?;
    println!("| measure | cost | ratio |\n|---|---|---|\n| glmmTMB | {} | |", show(r));
    println!("| `export --extended` | {} | {:.0}× as fast |", show(compared), r.0 / compared.0);
    for (name, cost, other) in [
        ("the longer table", longer, Some(compared)),
        ("simulated, 1,896 units and 5 periods", base, None),
        ("ten times the units", wide, Some(base)),
        ("30 periods", thirty, None),
        ("120 periods", long, Some(thirty)),
    ] {
        let ratio = other.map(|other| format!("{:.1}× as long", cost.0 / other.0));
        println!("| {name} | {} | {} |", show(cost), ratio.unwrap_or_default());
    }
    Ok(())
}
