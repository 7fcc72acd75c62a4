//! A place's causes of death, as the Shizuoka guide shows them: a table and a radar chart.

use super::draw::legend::Entry as Key;
use super::draw::{bars, radar};
use super::listing::ruler;
use super::parts::{Caption, Cell, Figure, Row, Table, prose};
use super::subject::{Listed, Subject};
use crate::analysis::{Estimate, Method};
use crate::charts::bars::{Ruler, smooth_bar};
use crate::charts::causes::{Causes, Entry, groups};
use crate::charts::plot::Marker;
use crate::dataset::{Num, Standard, UnitId};
use crate::stats::Counts;
use crate::text::catalogue::{card, report as say, screen};
use crate::text::line::Tone;
use crate::text::number::{excess, or_unknown};
use crate::words;

pub struct CauseGroup {
    pub table: Table,
    pub radar: Option<Figure>,
}

struct Builder<'a> {
    subject: &'a Subject<'a>,
    causes: Causes,
    ruler: Ruler,
}

impl CauseGroup {
    pub fn all(subject: &Subject, listed: Listed) -> Vec<Self> {
        let has_causes = subject.is_mortality() && subject.data.causes.len() > 1;
        let groups = groups(subject.data).into_iter().filter(|_| has_causes);
        groups.filter_map(|group| Self::of(subject, listed, listed.row.unit, group)).collect()
    }

    fn of(subject: &Subject, listed: Listed, unit: UnitId, group: &str) -> Option<Self> {
        let causes = Causes::of(&subject.scene(listed.sheet, Vec::new()), unit, group)?;
        if causes.spokes.is_empty() && causes.unrated.is_empty() {
            return None;
        }
        let rows = causes.entries.iter().filter_map(Entry::first);
        let ruler = ruler(rows, listed.sheet.estimates.reference, subject.level, 18);
        let title = match group {
            "" => say::causes_caption(subject.name(listed)),
            _ => say::qualified(say::causes_caption(subject.name(listed)), group),
        };
        let radar = causes.has_radar().then(|| Figure {
            class: "radar",
            caption: Caption::default(),
            drawing: radar::draw(&causes, &title),
            legend: vec![
                Key::marker(Marker::Ring, Tone::Plain, subject.words.raw),
                Key::marker(Marker::Disc, Tone::Accent, subject.words.smooth),
            ],
            footnote: say::radar_key(causes.rim()),
        });
        Some(Self { table: Builder { subject, causes, ruler }.table(title), radar })
    }
}

/// What the tables of causes have in common, to be said once.
pub fn key(subject: &Subject) -> String {
    let words = subject.words;
    let bars = say::bars_key(words.smooth, words::coverage(subject.level), words.raw);
    prose([say::causes_key(), say::signs_key(), bars, say::unknown_key()])
}

impl Builder<'_> {
    fn rescales(&self, standard: Standard) -> bool {
        Method { standard, ..self.subject.request.method }.rescales(self.subject.data)
    }

    fn table(&self, title: String) -> Table {
        let (words, Causes { standards, entries, other, unrated, .. }) =
            (self.subject.words, &self.causes);
        let mut head = vec![
            Cell::new("letter", ""),
            Cell::words("cause", screen::cause()),
            Cell::new("", card::deaths()),
            Cell::new("", card::expected_abbreviated()),
            Cell::new("", card::excess()),
            Cell::new("", words.raw),
            Cell::words("sign", ""),
            Cell::new("", words.smooth),
            Cell::drawn(bars::axis(self.ruler)),
        ];
        for &standard in &standards[1..] {
            let mark = if self.rescales(standard) { "*" } else { "" };
            let against = say::against(words::standard(standard));
            head.push(Cell::new("", format!("{}{mark}", words.raw)).aside(against));
            head.push(Cell::words("sign", ""));
        }
        let mut rows: Vec<Row> = entries.iter().map(|entry| self.cause(entry)).collect();
        rows.extend(other.as_ref().map(|counts| {
            let deaths = counts[0].map(|counts| counts.deaths).into();
            self.row(' ', &screen::other_causes(), deaths, counts, &[])
        }));
        rows.extend(unrated.iter().map(|entry| {
            // Past the deaths nothing is unknown: it does not exist.
            let mut row = self.cause(entry);
            row.cells[3..].fill_with(Cell::default);
            Row { class: "unrated", ..row }
        }));
        let is_approximate = standards[1..].iter().any(|&standard| self.rescales(standard));
        let notes = [
            is_approximate.then(screen::approximate_note),
            unrated.first().map(|_| say::unrated_key()),
        ];
        let footnote = prose(notes.into_iter().flatten());
        Table { class: "causes", caption: title.into(), head, rows, footnote }
    }

    fn cause(&self, entry: &Entry) -> Row {
        let counts: Vec<_> = entry.rows.iter().map(|row| row.as_ref()?.counts()).collect();
        let name = &self.subject.data.causes[entry.cause as usize].name;
        self.row(entry.letter.unwrap_or(' '), name, entry.deaths(), &counts, &entry.rows)
    }

    /// `counts` and `rows` are against each standard. The other causes have no rows.
    fn row(
        &self,
        letter: char,
        name: &str,
        deaths: Num,
        counts: &[Option<Counts>],
        rows: &[Option<Estimate>],
    ) -> Row {
        let (words, row) = (self.subject.words, |at: usize| rows.get(at)?.as_ref());
        let smr = |at: usize| counts[at].map(|counts| 100.0 * counts.ratio());
        let raw = |at: usize| row(at).map_or_else(|| words.value(smr(at)), |row| words.raw_of(row));
        let expected = counts[0].map(|counts| counts.expected).or_else(|| row(0)?.size.get());
        let sign = |at: usize| {
            let verdict = row(at).and_then(|row| row.verdict);
            Cell::words("sign", words::flag(verdict).text().replace('-', "−"))
                .toned(words::tone(verdict))
        };
        let smooth = rows.first().map(|_| words.value(row(0).and_then(Estimate::smooth_value)));
        let bar = row(0).and_then(|row| smooth_bar(row, self.subject.level));
        let mut cells = vec![
            Cell::new("letter", letter),
            Cell::words("cause", name),
            Cell::new("events", words::events(deaths)),
            Cell::new("size", words::size(expected)),
            Cell::new("excess", or_unknown(counts[0].map(|own| own.deaths - own.expected), excess)),
            Cell::new("raw", raw(0)),
            sign(0),
            Cell::new("smooth accent", smooth.unwrap_or_default()),
            Cell::drawn(bars::bar(self.ruler, bar, smr(0), Tone::Accent)),
        ];
        for at in 1..counts.len() {
            cells.extend([Cell::new("second", raw(at)), sign(at)]);
        }
        cells.into()
    }
}
