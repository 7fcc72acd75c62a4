//! A place's causes of death, as the Shizuoka guide shows them: a table and a radar chart.

use super::draw::legend::Entry as Key;
use super::draw::{bars, radar};
use super::listing::ruler;
use super::parts::{Caption, Cell, Figure, Row, Table, prose};
use super::subject::{Listed, Subject};
use crate::analysis::{Estimate, Method};
use crate::charts::bars::{Ruler, smooth_bar};
use crate::charts::causes::{Causes, Entry, Spoke, groups};
use crate::charts::grid::Across;
use crate::charts::plot::Marker;
use crate::dataset::cause::known_cause;
use crate::dataset::{Dataset, Num, Slice, Standard, UnitId};
use crate::stats::Counts;
use crate::text::catalogue::{card, report as say, screen};
use crate::text::line::Tone;
use crate::text::number::{excess, or_unknown};
use crate::words::{self, Words};

pub struct CauseGroup {
    pub table: Table,
    pub radar: Option<Figure>,
}

struct Builder<'a> {
    subject: &'a Subject<'a>,
    causes: Causes,
    ruler: Ruler,
    own_cause: u32,
    group: &'a str,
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
        let title = title(subject.name(listed), group);
        let caption =
            Caption::from(title.clone()).within(setting(subject.data, listed.sheet.slice()));
        let radar = radar(subject.data, subject.words, &causes, caption);
        Some(Self {
            table: Builder { subject, causes, ruler, own_cause: listed.sheet.slice().cause, group }
                .table(title),
            radar,
        })
    }
}

pub fn title(name: &str, group: &str) -> String {
    match group {
        "" => say::causes_caption(name),
        _ => say::qualified(say::causes_caption(name), group),
    }
}

pub fn setting(data: &Dataset, slice: Slice) -> String {
    Across::Causes.setting(data, slice).join(" · ")
}

pub fn radar(data: &Dataset, words: &Words, causes: &Causes, caption: Caption) -> Option<Figure> {
    let spoke = |spoke: &Spoke| {
        Key::remark(&format!(
            "{} {} {}",
            spoke.letter,
            data.causes[spoke.cause as usize].name,
            words.value(spoke.smooth)
        ))
    };
    let drawing = causes.has_radar().then(|| radar::draw(causes, &caption.text))?;
    Some(Figure {
        legend: vec![
            Key::marker(Marker::Ring, Tone::Plain, words.raw),
            Key::marker(Marker::Disc, Tone::Accent, words.smooth),
        ],
        legend_apart: causes.spokes.iter().map(spoke).collect(),
        footnote: say::radar_key(causes.rim()),
        ..Figure::new("radar", caption, drawing)
    })
}

/// What the tables of causes have in common, to be said once.
pub fn key(subject: &Subject) -> String {
    let words = subject.words;
    let bars = say::bars_key(words.smooth, words::coverage(subject.level), words.raw);
    let is_approximate = subject.data.own_rates.is_none() && subject.data.has_prefectures;
    let keys = [say::causes_key(), say::signs_key(), bars, say::unknown_key()];
    prose(keys.into_iter().chain(is_approximate.then(screen::approximate_note)))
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
        // The whole stands above, among the section's own figures or in the table of its own group.
        let is_new = |entry: &&Entry| match &self.subject.data.causes[entry.cause as usize] {
            all if all.is_all_causes() => {
                entry.cause != self.own_cause && groups(self.subject.data)[0] == self.group
            }
            part => part.group == self.group,
        };
        let mut rows: Vec<Row> =
            entries.iter().filter(is_new).map(|entry| self.cause(entry)).collect();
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
        let footnote = unrated.first().map(|_| say::unrated_key()).unwrap_or_default();
        Table { class: "causes", caption: title.into(), head, rows, footnote }
    }

    fn cause(&self, entry: &Entry) -> Row {
        let counts: Vec<_> = entry.rows.iter().map(|row| row.as_ref()?.counts()).collect();
        let cause = &self.subject.data.causes[entry.cause as usize];
        // A name that the table of causes does not know is wrapped rather than cut.
        let name = if known_cause(&cause.name).is_some() {
            cause.short_name(18)
        } else {
            cause.name.clone()
        };
        self.row(
            entry.letter.filter(|_| self.causes.has_radar()).unwrap_or(' '),
            &name,
            entry.deaths(),
            &counts,
            &entry.rows,
        )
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
            Cell::new(
                "excess",
                row(0).map_or_else(
                    || or_unknown(counts[0].map(|own| own.deaths - own.expected), excess),
                    words::excess,
                ),
            ),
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
