//! Speed and memory beside R: `cargo bench --bench performance`.
//!
//! With `-- TABLE.csv`, only the keys are timed, on that table.
//!
//! Needs GNU time and R with data.table (Debian: time, r-base-core, r-cran-data.table).

mod country;
#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../tests/ebsmr/pty.rs"]
mod pty;
mod timing;

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::time::{Duration, Instant};

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use pty::Pty;
use timing::{Cost, FOLDER, Outcome, binary, in_turns, measure, percentile, show, times};

const CAUSES: i32 = 18;
const PERIODS: usize = 8;
/// The terminals at which keys are timed.
const SIZES: [(u16, u16); 2] = [(80, 24), (160, 48)];

/// Units × 18 causes × 3 sexes × `periods`, the causes from half of all deaths down to 0.05%.
fn write_table(periods: usize) -> Outcome<String> {
    const SOUNDS: [(&str, &str); 13] = [
        ("山", "やま"),
        ("川", "かわ"),
        ("田", "た"),
        ("野", "の"),
        ("木", "き"),
        ("井", "い"),
        ("戸", "と"),
        ("瀬", "せ"),
        ("見", "み"),
        ("津", "つ"),
        ("名", "な"),
        ("根", "ね"),
        ("子", "こ"),
    ];
    let path = format!("{FOLDER}/simulated-{periods}.csv");
    let mut out = BufWriter::new(File::create(&path)?);
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    writeln!(out, "code,name,kana,prefecture,area,period,sex,cause,deaths,expected")?;
    for (at, unit) in country::units(rng).into_iter().enumerate() {
        let sounds = [at % 13, at / 13 % 13, at / 169].map(|digit| SOUNDS[digit]);
        let place = format!(
            "{:02}{},{}村,{},県{},圏{}",
            unit.prefecture + 1,
            200 + at % 500,
            sounds.map(|sound| sound.0).concat(),
            sounds.map(|sound| sound.1).concat(),
            unit.prefecture,
            unit.area
        );
        for (period, cause) in
            (0..periods).flat_map(|period| (0..CAUSES).map(move |cause| (period, cause)))
        {
            let share = 0.5 * 0.001_f64.powf(f64::from(cause) / f64::from(CAUSES - 1));
            let (risk, expected) = (country::factor(0.1, rng), 0.5 * share * unit.expected);
            let [male, female] = [(); 2].map(|()| country::deaths(risk * expected, rng));
            for (sex, deaths, expected) in [
                ("male", male, expected),
                ("female", female, expected),
                ("total", male + female, 2.0 * expected),
            ] {
                writeln!(
                    out,
                    "{place},{}-{},{sex},c{cause},{deaths},{expected:.4}",
                    1801 + 5 * period,
                    1805 + 5 * period
                )?;
            }
        }
    }
    out.flush()?;
    Ok(path)
}

/// The explorer at its first frame, with what that cost.
fn open(arguments: &[&str]) -> Outcome<(Pty, Cost)> {
    let start = Instant::now();
    let mut pty = Pty::start(&binary(), arguments, &[]);
    pty.shows("q quit");
    let seconds = start.elapsed().as_secs_f64();
    let mebibytes =
        pty.status_field("status", "VmHWM:").ok_or("no VmHWM")?.parse::<f64>()? / 1024.0;
    Ok((pty, (seconds, mebibytes)))
}

fn first_frame(table: &str) -> Outcome<Cost> {
    let (mut pty, cost) = open(&[table])?;
    pty.send("q").child.wait()?;
    Ok(cost)
}

/// The milliseconds and bytes from each key to its frame.
fn press(pty: &mut Pty, keys: &str) -> (Vec<f64>, Vec<f64>) {
    let one = |key: char| {
        while pty.receive(Duration::from_millis(5)) {}
        let (before, start) = (pty.bytes.len(), Instant::now());
        pty.send(&key.to_string()).until("a frame", |pty| pty.frames_since(before) > 0);
        (1000.0 * start.elapsed().as_secs_f64(), (pty.bytes.len() - before) as f64)
    };
    keys.chars().map(one).unzip()
}

fn keys(table: &str, causes: i32) -> Outcome<()> {
    // Every cause and sex in turn, so that each slice is new; or else every period.
    let choose = |cause: i32| if causes > 1 { format!("c{cause}\r") } else { "[".to_owned() };
    let turn = if causes > 1 { "[s]s" } else { "[]" };
    let slices: String = (1..=CAUSES).map(|cause| choose(cause) + turn).collect();
    let methods: String = (1..=6).map(|cause| choose(cause) + "eeeee2v34v5v6vvv71f6f0").collect();
    for (name, options, keys) in [
        ("moving", &[][..], "j".repeat(400)),
        ("typing", &[], "/yamakawata\x7f\x7f\x7f\r/01234\r/nose ki\r".repeat(10)),
        ("changing slice", &[], slices.clone()),
        ("changing slice with `mle`", &["--estimator", "mle"], slices),
        ("a new estimator or view", &[], methods),
        ("changing level", &[], "Ljjz".repeat(30)),
    ] {
        let mut slowest = Vec::new();
        for (columns, rows) in SIZES {
            let (mut pty, ..) = open(&[&[table], options].concat())?;
            pty.resize(rows, columns);
            while pty.receive(Duration::from_millis(300)) {}
            let (times, bytes) = press(&mut pty, &keys);
            slowest.push(format!("{:.1} ms", percentile(times, 0.99)));
            if name == "moving" && (columns, rows) == SIZES[0] {
                println!("| bytes for a cursor move, median | {} | |", percentile(bytes, 0.5));
            }
            pty.send("q").child.wait()?;
        }
        println!("| key to frame, 99th percentile: {name} | {} | |", slowest.join(", "));
    }
    Ok(())
}

/// From `8` to the grid's figures, and then scrolling it both ways.
fn grid(table: &str) -> Outcome<()> {
    let ((mut pty, ..), (columns, rows)) = (open(&[table])?, SIZES[1]);
    pty.resize(rows, columns);
    while pty.receive(Duration::from_millis(300)) {}
    let start = Instant::now();
    pty.send("8").shows("significant");
    println!("| key to the grid's figures, at 160×48 | {:.2} s | |", start.elapsed().as_secs_f64());
    let keys = ["j", "l", "\x06", "h"].map(|key| key.repeat(50)).concat().repeat(2);
    println!(
        "| key to frame, 99th percentile: scrolling that grid | {:.1} ms | |",
        percentile(press(&mut pty, &keys).0, 0.99)
    );
    pty.send("q").child.wait()?;
    Ok(())
}

fn has_model(pty: &Pty) -> bool {
    let screen = pty.terminal.screen().contents();
    screen.lines().any(|line| line.contains("HBSMR") && line.contains('±'))
}

/// From a new cause to the card's HBSMR.
fn model_follows(table: &str) -> Outcome<()> {
    let (mut pty, ..) = open(&[table])?;
    let mut times = Vec::new();
    for cause in 1..CAUSES {
        pty.until("the model", has_model)
            .send(&format!("c{}", cause + 1))
            .shows(&format!("Cause: {}", cause + 1));
        let start = Instant::now();
        pty.send("\r").shows(&format!("c{cause} ")).shows("q quit").until("the model", has_model);
        times.push(start.elapsed().as_secs_f64());
    }
    println!(
        "| key to the model's figures, slowest of {} causes | {:.2} s | |",
        times.len(),
        percentile(times, 1.0)
    );
    pty.send("q").child.wait()?;
    Ok(())
}

fn time_given_table(table: &str) -> Outcome<()> {
    let (mut pty, ..) = open(&[table])?;
    let start = Instant::now();
    pty.until("the model", has_model);
    println!("| first frame to the model's figures | {:.2} s |", start.elapsed().as_secs_f64());
    pty.send("q").child.wait()?;
    grid(table)?;
    keys(table, 1)
}

fn main() -> Outcome<()> {
    // Cargo adds `--bench`.
    if let Some(table) = std::env::args().skip(1).find(|it| !it.starts_with("--")) {
        return time_given_table(&std::path::absolute(table)?.display().to_string());
    }
    let (table, output) = (write_table(PERIODS)?, format!("{FOLDER}/export.csv"));
    let baseline = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/baseline.R");
    let fread =
        format!("suppressMessages(library(data.table)); setDTthreads(0); t <- fread('{table}')");
    println!(
        "{} rows, {:.0} MB\n\n| measure | ebsmr | R |\n|---|---|---|",
        country::UNITS * 54 * PERIODS,
        fs::metadata(&table)?.len() as f64 / 1e6
    );

    let large = write_table(10 * PERIODS)?;
    let [in_r, export, large_export] = in_turns([
        &|| measure(&["Rscript", baseline, &table, &output], &output),
        &|| measure(&[&binary(), "export", &table, "-o", &output], &output),
        &|| measure(&[&binary(), "export", &large, "-o", &output], &output),
    ])?;
    let [reading, opening, large_opening] = in_turns([
        &|| measure(&["Rscript", "-e", &fread], &output),
        &|| first_frame(&table),
        &|| first_frame(&large),
    ])?;
    fs::remove_file(&large)?;
    println!("| `export -o` | {} | {} ({}) |", show(export), show(in_r), times(in_r, export));
    println!(
        "| start to first frame; in R, `fread` alone | {} | {} |",
        show(opening),
        show(reading)
    );
    println!("| ten times the rows: `export -o` | {} | |", times(large_export, export));
    println!("| ten times the rows: first frame | {} | |", times(large_opening, opening));
    keys(&table, CAUSES)?;
    grid(&table)?;
    model_follows(&table)
}
