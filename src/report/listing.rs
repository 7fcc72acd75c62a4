//! The table of every row of the report.

use indexmap::IndexMap;

use super::draw::bars;
use super::parts::{Cell, Row, Table, prose};
use super::subject::{Listed, Subject};
use super::summary::meaning;
use crate::analysis::{Estimate, Verdict};
use crate::charts::bars::{Ruler, smooth_bar};
use crate::charts::scale::Scale;
use crate::stats::Level;
use crate::stats::hierarchy::Finding;
use crate::text::catalogue::{card, report as say, screen};
use crate::text::line::Tone;
use crate::words;

/// The width of the column of bars, in characters.
const BAR: usize = 20;
/// An axis ends at so many times the largest smoothed value.
const WILD: f64 = 2.0;

/// An axis for the bars of `rows`. One wild interval runs off it rather than flatten the others.
pub fn ruler<'a>(
    rows: impl Iterator<Item = &'a Estimate> + Clone,
    reference: Option<f64>,
    level: Level,
    cells: usize,
) -> Ruler {
    let ends = rows.clone().filter_map(|row| row.smooth_interval(level)).flat_map(<[f64; 2]>::from);
    let values = ends.chain(rows.clone().filter_map(Estimate::raw_value));
    let required = rows.filter_map(Estimate::smooth_value).chain(reference);
    let most = WILD * required.clone().fold(0.0, f64::max);
    let values = values.map(|value| value.min(most)).chain(required);
    Ruler { scale: Scale::around(values), cells, reference }
}

pub fn table(subject: &Subject) -> Option<Table> {
    subject.listed().next()?;
    let (words, level) = (subject.words, words::coverage(subject.level));
    // Each period of fertility has its own overall rate.
    let references = subject.sheets.iter().filter_map(|sheet| sheet.estimates.reference);
    let ruler =
        ruler(subject.listed().map(|one| one.row), references.clone().next(), subject.level, BAR);
    let Scale { min, max, .. } = ruler.scale;
    let ruler = if references.clone().all(|other| Some(other) == ruler.reference) {
        ruler
    } else {
        Ruler { scale: Scale::around(references.chain([min, max])), reference: None, ..ruler }
    };
    let mut head = vec![
        Cell::new("number", ""),
        Cell::words("name", words::unit(subject.data.tier)),
        Cell::new("", (words.events)()),
        Cell::new("", (words.size_short)()),
        Cell::new("", words.raw).aside(card::interval(&level)),
        Cell::new("", words.smooth).aside(card::interval(&level)),
        Cell::drawn(bars::axis(ruler)),
    ];
    head.push(Cell::words("verdict", screen::verdict()));
    head.extend(
        subject
            .data
            .versus
            .as_ref()
            .map(|_| Cell::words("versus", screen::versus()).aside(words.raw)),
    );
    let has_findings = subject.listed().any(|listed| listed.finding().is_some());
    head.extend(has_findings.then(|| Cell::words("finding", screen::finding())));
    let mut rows = Vec::new();
    for sheet in &subject.sheets {
        let (first, ruler) = (rows.len(), Ruler { reference: sheet.estimates.reference, ..ruler });
        rows.extend(sheet.listed().map(|listed| row(subject, listed, ruler, has_findings)));
        if let Some(first) = rows.get_mut(first).filter(|_| subject.sheets.len() > 1) {
            first.heading = subject.slice_name(sheet);
        }
    }
    let caption = subject.next_table(say::listing_caption());
    Some(Table { class: "listing", caption, head, rows, footnote: footnote(subject) })
}

fn row(subject: &Subject, listed: Listed, ruler: Ruler, has_findings: bool) -> Row {
    let (Subject { data, words, level, .. }, row) = (subject, listed.row);
    let unit = data.unit(row.unit);
    let code = if unit.name.is_empty() { "" } else { &unit.code };
    let whereabouts = format!("{} {code}", data.group(subject.place(listed).prefecture));
    let name = Cell::words("name", subject.name(listed)).aside(whereabouts.trim());
    let mut cells = vec![
        Cell::new("number", listed.number.to_string()),
        Cell { link: subject.section(listed), ..name },
        Cell::new("events", words::events(row.events)),
        Cell::new("size", words::size(row.size.get())),
        Cell::new("raw", words.raw_of(row)).aside(words.interval(row.raw_interval(*level))),
        Cell::new("smooth accent", words.value(row.smooth_value()))
            .aside(words.interval(row.smooth_interval(*level))),
        Cell::drawn(bars::bar(ruler, smooth_bar(row, *level), row.raw_value(), Tone::Accent)),
    ];
    cells.push(Cell::words("verdict", words::verdict(row.verdict)).toned(words::tone(row.verdict)));
    cells.extend(data.versus.as_ref().map(|_| {
        let other = listed.sheet.estimates.versus(row.unit);
        let smr =
            Cell::words("versus", other.map_or(words.value(None), |other| words.raw_of(other)));
        match other.filter(|other| row.disagrees_with(other)) {
            Some(other) => {
                smr.aside(format!("≠ {}", words::verdict(other.verdict))).toned(Tone::Warning)
            }
            None => smr,
        }
    }));
    cells.extend(has_findings.then(|| match listed.finding() {
        Some(one) => {
            Cell::words("finding", finding_name(listed.findings())).toned(words::finding_tone(one))
        }
        None => Cell::words("finding", ""),
    }));
    Row { note: subject.note(listed).to_owned(), ..cells.into() }
}

/// As the headline has it.
fn finding_name(findings: impl IntoIterator<Item = Finding>) -> String {
    let mut findings = findings.into_iter().peekable();
    let star = words::star(findings.peek().copied()).text();
    format!(
        "{star} {}",
        findings.map(words::finding_in_full).reduce(say::listed).unwrap_or_default()
    )
}

/// Explains only what the table holds.
fn footnote(subject: &Subject) -> String {
    let (words, level) = (subject.words, words::coverage(subject.level));
    let has_verdict =
        |wanted: &Verdict| subject.listed().any(|one| one.row.verdict == Some(*wanted));
    let mut terms: IndexMap<String, Vec<String>> = IndexMap::new();
    for verdict in Verdict::ALL.into_iter().filter(has_verdict) {
        let term = say::quoted(words::verdict(Some(verdict)));
        terms.entry(verdict_meaning(subject, verdict)).or_default().push(term);
    }
    let verdicts = terms.into_iter().map(|(meaning, terms)| {
        say::term_is(terms.into_iter().reduce(say::listed).unwrap_or_default(), meaning)
    });
    let has_finding =
        |wanted: &Finding| subject.listed().any(|one| one.findings().any(|own| own == *wanted));
    let findings = Finding::ALL.into_iter().filter(has_finding);
    let findings = findings
        .map(|finding| say::term_is(say::quoted(finding_name([finding])), meaning(finding)));
    let is_unknown = subject.listed().any(|listed| listed.row.smooth().is_none());
    let first = say::bars_key(words.smooth, level, words.raw);
    prose(
        [say::numbers_key(), first]
            .into_iter()
            .chain(verdicts)
            .chain(findings)
            .chain(subject.data.versus.as_ref().map(|versus| say::versus_key(&versus.name)))
            .chain(is_unknown.then(say::unknown_key)),
    )
}

fn verdict_meaning(subject: &Subject, verdict: Verdict) -> String {
    match (verdict, subject.is_mortality()) {
        (Verdict::High | Verdict::Low, _) => say::means_certain(),
        (Verdict::PossiblyHigh | Verdict::PossiblyLow, true) => say::means_possible(),
        (Verdict::PossiblyHigh | Verdict::PossiblyLow, false) => say::means_outside_overall(),
        (Verdict::Chance, _) => say::means_chance(),
        (Verdict::Ordinary, true) => say::means_ordinary(),
        (Verdict::Ordinary, false) => say::means_holds_overall(),
    }
}
