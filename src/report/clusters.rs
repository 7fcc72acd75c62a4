//! The significant clusters of the report's region, and how they were sought.

use std::sync::Arc;

use super::overview::full_map;
use super::parts::{Cell, Figure, Row, Table, prose};
use super::subject::{Listed, Sheet, Subject};
use crate::analysis::clusters::{Cluster, Clusters, Direction, Region, Stop};
use crate::charts::map;
use crate::text::catalogue::{card, report as say};
use crate::text::line::Tone;
use crate::text::number::{fixed, plain_p_value, short};
use crate::words;

pub struct Scan<'a> {
    sheet: &'a Sheet,
    result: Arc<Result<Clusters, Stop>>,
}

pub struct Section {
    pub text: String,
    pub table: Option<Table>,
    pub map: Option<Figure>,
}

impl<'a> Scan<'a> {
    /// One for each charted slice, where there are boundaries and deaths.
    pub fn all(subject: &'a Subject) -> Vec<Self> {
        let can_scan = subject.is_mortality() && !subject.data.boundaries.is_empty();
        let scan = |sheet: &'a Sheet| {
            let request = subject.request;
            let result =
                request.analysis.clusters(sheet.slice(), request.method, subject.region)?;
            Some(Self { sheet, result })
        };
        subject.charted().filter(|_| can_scan).filter_map(scan).collect()
    }

    pub fn significant(&self, subject: &Subject) -> impl Iterator<Item = &Cluster> {
        let level = subject.level;
        self.result.iter().flat_map(move |clusters| clusters.significant(level))
    }

    /// Which significant cluster a row is in.
    pub fn membership(&self, subject: &Subject, listed: Listed) -> Option<String> {
        let mut all =
            self.significant(subject).filter(|_| self.sheet.slice() == listed.sheet.slice());
        let cluster = all.find(|cluster| cluster.members.contains(&listed.row.unit))?;
        Some(map::membership(subject.data, subject.region, cluster))
    }

    pub fn section(&self, subject: &Subject) -> Section {
        let rows: Vec<Row> = self.significant(subject).map(|one| row(subject, one)).collect();
        let text = self.text(subject, rows.len());
        if rows.is_empty() {
            return Section { text, table: None, map: None };
        }
        let head = vec![
            Cell::new("number", ""),
            Cell::words("", words::unit(subject.data.tier)),
            Cell::new("", card::deaths()),
            Cell::new("", card::expected()),
            Cell::new("", subject.words.raw),
            Cell::new("", "p"),
        ];
        let caption =
            subject.next_table(say::clusters_caption()).within(subject.setting(self.sheet));
        let table = Table { class: "clusters", caption, head, rows, footnote: say::clusters_key() };
        Section { text, table: Some(table), map: self.map(subject) }
    }

    fn text(&self, subject: &Subject, found: usize) -> String {
        let region = match subject.region {
            Region::Whole => say::whole_data(),
            region => map::region_name(subject.data, region),
        };
        let slice = subject.slice_name(self.sheet);
        let region = if slice.is_empty() { region } else { say::qualified(region, slice) };
        let scan = match &*self.result {
            Ok(scan) => scan,
            Err(_) => return say::too_much_to_scan(region),
        };
        if let Some(reason) = map::why_no_scan(&self.sheet.estimates, scan) {
            return format!("{region}: {reason}");
        }
        let level = short(100.0 * subject.level.significance());
        let left_out = Some(scan.without_boundary.len()).filter(|&units| units > 0);
        let sentences = [
            say::scanned(region, words::units(subject.data.tier, scan.units), scan.settings.size),
            if found == 0 { say::no_cluster(level) } else { say::clusters_found(found, level) },
            say::against_region(fixed(100.0 * scan.total.ratio(), 1)),
        ];
        let left_out = left_out.map(|units| say::unscanned(words::units(subject.data.tier, units)));
        prose(sentences.into_iter().chain(left_out).chain(map::withheld_remark(scan)))
    }

    fn map(&self, subject: &Subject) -> Option<Figure> {
        let mut map = map::clusters(&subject.scene(self.sheet, Vec::new()), subject.region)?;
        map.title = say::cluster_map_caption();
        // It shares a page with the table.
        full_map(subject, self.sheet, &map, 640.0)
            .map(|figure| Figure { name: "clusters", ..figure })
    }
}

fn row(subject: &Subject, cluster: &Cluster) -> Row {
    let data = subject.data;
    let names = cluster.members.iter().map(|&unit| data.unit(unit).label().to_owned());
    let prefecture = |&unit| data.group(data.place_of(unit, None).prefecture).to_owned();
    let prefectures: indexmap::IndexSet<String> = cluster.members.iter().map(prefecture).collect();
    let tone = if cluster.direction == Direction::High { Tone::High } else { Tone::Low };
    Row::from(vec![
        Cell::new("number", map::label(cluster)).toned(tone),
        Cell::words("members", names.reduce(say::listed).unwrap_or_default())
            .aside(Vec::from_iter(prefectures).join(" ")),
        Cell::new("events", words::events(cluster.counts.deaths.into())),
        Cell::new("size", words::size(Some(cluster.counts.expected))),
        Cell::new("raw", fixed(cluster.smr(), 1)),
        Cell::new("p", plain_p_value(cluster.p_value)),
    ])
}
