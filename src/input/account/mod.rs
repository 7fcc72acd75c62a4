//! The account that `ebsmr check` gives.

mod deaths;

use std::collections::BTreeSet;

use crate::dataset::{Dataset, ExpectedFrom};
use crate::input::{FileReport, Loaded};
use crate::text::catalogue::{input, reading as say};
use crate::text::normalise::few;
use crate::text::number::count;
use crate::text::width::left;

pub fn account(loaded: &Loaded) -> Vec<String> {
    let mut lines: Vec<String> = loaded.files.iter().flat_map(file).collect();
    lines.extend(loaded.dataset.iter().flat_map(summary));
    if loaded.dataset.is_some() {
        lines.extend(deaths::account(&loaded.ledger));
    }
    lines.extend(loaded.log.warnings.iter().map(input::warning));
    lines.push(say::check_totals(
        loaded.log.errors.len() + loaded.log.unlisted_errors,
        loaded.log.warnings.len(),
    ));
    lines
}

fn entry(label: &str, value: &str) -> String {
    format!("  {} {value}", left(label, 16))
}

fn file(report: &FileReport) -> Vec<String> {
    let mut lines = vec![report.name.clone()];
    lines.push(entry(
        &say::check_kind(),
        &if report.kind.is_empty() { say::check_unreadable() } else { report.kind.clone() },
    ));
    if !report.container.is_empty() {
        lines.push(entry(&say::check_container(), &report.container));
    }
    for (role, columns) in &report.roles {
        let many = if columns.len() > 3 { format!(" ({})", columns.len()) } else { String::new() };
        lines.push(entry(role, &format!("{}{many}", few(columns, 3))));
    }
    if !report.ignored.is_empty() {
        lines.push(entry(&say::check_ignored(), &few(&report.ignored, 6)));
    }
    if !report.assumed.is_empty() {
        lines.push(entry(&say::check_assumed(), &few(&report.assumed, 3)));
    }
    lines.push(entry(&say::check_used(), &count(report.rows_used)));
    for (reason, aside) in &report.set_aside {
        lines.push(entry(
            &say::check_aside(),
            &format!("{} {reason}: {}", count(aside.rows), few(&aside.examples, 4)),
        ));
    }
    lines.push(String::new());
    lines
}

fn summary(data: &Dataset) -> Vec<String> {
    let areas: BTreeSet<_> = data.places.iter().filter_map(|place| place.area).collect();
    let prefectures: BTreeSet<_> =
        data.places.iter().filter_map(|place| place.prefecture).collect();
    let unknown = data.rows.iter().filter(|row| row.events.is_unknown()).count();
    let withheld = data.rows.iter().filter(|row| row.events.range().is_some()).count();
    let lists = [
        (say::check_periods(), few(data.periods.iter().map(|period| &period.label), 12)),
        (
            say::check_sexes(),
            few(data.sexes().iter().filter(|_| data.has_sexes).map(|sex| sex.name()), 3),
        ),
        (say::check_causes(), few(data.causes.iter().map(|cause| &cause.name), 12)),
    ];
    let mut lines = vec![say::check_result(
        count(data.units.len()),
        count(areas.len()),
        count(prefectures.len()),
    )];
    lines.extend(
        lists.iter().filter(|(_, list)| !list.is_empty()).map(|(label, list)| entry(label, list)),
    );
    lines.push(entry(
        &say::check_rows(),
        &say::check_unknown(count(data.rows.len()), count(unknown)),
    ));
    lines.extend(
        (withheld > 0).then(|| entry(&say::check_withheld(), &say::check_ranges(count(withheld)))),
    );
    let origin = |(origin, rows): (ExpectedFrom, usize)| {
        entry(&say::check_expected(), &say::check_rows_from(count(rows), origin.describe()))
    };
    lines.extend(data.origins_of_expected().into_iter().map(origin));
    lines.push(String::new());
    lines
}
