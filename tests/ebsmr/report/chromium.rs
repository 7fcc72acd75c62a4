//! A report as headless Chromium shows it.

use std::process::Command;

use serde::Deserialize;

use crate::support::{Folder, Row, Run};

/// What probe.js finds.
#[derive(Deserialize)]
pub struct Seen {
    pub listing: Vec<Row>,
    pub places: Vec<Place>,
    pub clusters: Vec<Row>,
    pub grid: Vec<Vec<String>>,
    /// The names in each funnel and map.
    pub named: Vec<Vec<String>>,
    pub elements: Vec<String>,
    pub handlers: Vec<String>,
    pub requests: Vec<String>,
    pub faults: Vec<String>,
}

#[derive(Deserialize)]
pub struct Place {
    pub figures: Row,
    pub causes: Vec<Row>,
}

#[rustfmt::skip]
const FLAGS: [&str; 8] = [
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
    "--disable-background-networking", "--disable-component-update",
    "--window-size=1100,900",
];

pub fn open(report: &str) -> Seen {
    // The page's own policy would stop the probe, and hide any markup that had got through.
    let lines = report.lines().filter(|line| !line.contains("Content-Security-Policy"));
    let page = format!(
        "{}<script>{}</script>",
        Vec::from_iter(lines).join("\n"),
        include_str!("probe.js")
    );
    let run = run(&Folder::new().with("report.html", page), "--dump-dom");
    let body = run.ok().split_once("<body>").and_then(|(_, rest)| rest.split_once("</body>"));
    serde_json::from_str(body.unwrap().0).unwrap_or_else(|error| panic!("{error}: {}", run.err))
}

pub fn printed_pages(report: &str) -> usize {
    let folder = Folder::new().with("report.html", report);
    run(&folder, &format!("--print-to-pdf={}", folder.path("out.pdf").display())).ok();
    let pdf = std::fs::read(folder.path("out.pdf")).unwrap();
    String::from_utf8_lossy(&pdf).matches("/Type /Page\n").count()
}

fn run(folder: &Folder, action: &str) -> Run {
    let mut chromium = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    chromium.args(FLAGS).arg(format!("--user-data-dir={}", folder.path("profile").display()));
    chromium.args(rustix::process::geteuid().is_root().then_some("--no-sandbox"));
    let output = chromium.arg(action).arg(folder.path("report.html")).output();
    Run::from(output.expect("chromium should be on the PATH, or named by CHROMIUM"))
}
