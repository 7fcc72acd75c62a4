//! The section of one place.

use super::causes::CauseGroup;
use super::clusters::Scan;
use super::draw::{
    bars, class,
    map::{draw_around_pin, is_crowded},
};
use super::parts::{Cell, Figure, Row, Table, prose};
use super::request::ReportRequest;
use super::subject::{Listed, Subject};
use crate::analysis::clusters::Region;
use crate::analysis::spread::pool;
use crate::card::questions::Question;
use crate::card::reading::Reading;
use crate::charts::bars::{Bar, Ruler, raw_bar, smooth_bar};
use crate::charts::map::{self, Scheme};
use crate::charts::trend;
use crate::text::catalogue::{card, report as say};
use crate::text::line::Tone;
use crate::text::number;
use crate::text::width::clip;
use crate::words;

pub struct Section {
    pub number: usize,
    pub name: String,
    pub kana: String,
    pub setting: String,
    /// Its parts, each with its class.
    pub headline: Vec<(String, &'static str)>,
    pub questions: Vec<Question>,
    pub cluster: String,
    pub cautions: String,
    pub note: String,
    pub counts: Vec<Count>,
    pub estimates: Option<Table>,
    pub trend: Option<Figure>,
    pub locator: Option<Figure>,
    pub causes: Vec<CauseGroup>,
}

pub struct Count {
    pub class: &'static str,
    pub label: String,
    pub value: String,
}

impl Section {
    pub fn of(subject: &Subject, listed: Listed, scans: &[Scan]) -> Self {
        let (data, row, place) = (subject.data, listed.row, subject.place(listed));
        let unit = data.unit(row.unit);
        let code = if unit.name.is_empty() { "" } else { &unit.code };
        let groups = format!("{} {}", data.group(place.prefecture), data.group(place.area));
        let setting = [code, groups.trim(), &subject.slice_name(listed.sheet)].map(str::to_owned);
        let (ReportRequest { analysis, method, .. }, sheet) = (subject.request, listed.sheet);
        let Reading { headline, questions, remarks, is_too_sure } =
            Reading::of(analysis, *method, &sheet.estimates, Some(&sheet.model), row.unit);
        let doubt = is_too_sure.then(|| card::too_sure(subject.words.smooth));
        let cluster = scans.iter().find_map(|scan| scan.membership(subject, listed));
        Self {
            number: listed.number,
            name: unit.label().to_owned(),
            kana: unit.kana.clone(),
            setting: Vec::from_iter(setting.into_iter().filter(|part| !part.is_empty()))
                .join(" · "),
            headline: headline.parts.into_iter().map(|(text, tone)| (text, class(tone))).collect(),
            questions,
            cluster: cluster.unwrap_or_default(),
            cautions: prose(remarks.into_iter().chain(doubt)),
            note: subject.note(listed).to_owned(),
            counts: counts(subject, listed),
            estimates: estimates(subject, listed),
            trend: trend(subject, listed),
            locator: locator(subject, listed),
            causes: CauseGroup::all(subject, listed),
        }
    }
}

fn counts(Subject { words, .. }: &Subject, Listed { row, .. }: Listed) -> Vec<Count> {
    let count = |class, label, value| Count { class, label, value };
    let mut counts = vec![
        count("events", (words.events)(), words::events(row.events)),
        count("size", (words.size)(), words::size(row.size.get())),
    ];
    counts.extend(row.excess().map(|more| count("excess", say::excess(), number::signed(more, 1))));
    counts
}

fn estimates(subject: &Subject, listed: Listed) -> Option<Table> {
    let (Subject { data, words, level, .. }, Listed { row, sheet, .. }) = (subject, listed);
    let modelled = subject.second_opinion(listed);
    let mut series = vec![
        ("raw", words.raw, raw_bar(row, *level), Tone::Plain),
        ("smooth", words.smooth, smooth_bar(row, *level), Tone::Accent),
        ("modelled", words::HIERARCHICAL.smooth, modelled, Tone::Strong),
    ];
    series.retain(|(.., bar, _)| bar.is_some());
    series.first()?;
    let prefecture = subject.place(listed).prefecture;
    let region = Region::prefecture_of(subject.place(listed));
    let others = sheet.estimates.rows.iter().filter(|row| region.holds(data.place(row.place)));
    let around = pool(data, others).value;
    let bars = series.iter().map(|&(.., bar, _)| bar);
    // Without a trend beside it, the table has the width of the page.
    let cells = if data.periods.len() > 1 { 24 } else { 70 };
    let ruler = Ruler::holding(bars, around, sheet.estimates.reference, cells);
    let line = |(class, name, bar, tone): (&'static str, &str, Bar, Tone)| Row {
        class,
        ..Row::from(vec![
            Cell::words("", name),
            Cell::new("value", words.value(bar.map(|bar| bar.0.value))).toned(tone),
            Cell::new("interval", words.interval(bar.map(|bar| bar.1))),
            Cell::drawn(bars::bar(ruler, bar, None, tone)),
        ])
    };
    let range = row.raw_range().map(|_| {
        let figures = [Cell::new("value", words.raw_of(row)), Cell::default(), Cell::default()];
        Row::from([Cell::words("", words.raw)].into_iter().chain(figures).collect::<Vec<_>>())
    });
    let mut rows: Vec<Row> = range.into_iter().chain(series.into_iter().map(line)).collect();
    let name = prefecture.map_or_else(card::row_all, |_| clip(data.group(prefecture), 16));
    rows.extend(around.map(|value| Row {
        class: "around",
        ..Row::from(vec![
            Cell::words("", name),
            Cell::new("value", words.value(Some(value))),
            Cell::new("interval", ""),
            Cell::drawn(bars::bar(ruler, None, Some(value), Tone::Plain)),
        ])
    }));
    let head = vec![
        Cell::new("", ""),
        Cell::new("", ""),
        Cell::new("", card::interval(words::coverage(*level))),
        Cell::drawn(bars::axis(ruler)),
    ];
    Some(Table { class: "estimates", head, rows, ..Table::default() })
}

fn trend(subject: &Subject, listed: Listed) -> Option<Figure> {
    let periods = Some(subject.data.periods.len()).filter(|&periods| periods > 1)?;
    // The description counts in characters, and gives each period six.
    let width = 6 * periods.max(10);
    let plot = trend::of_unit(&subject.scene(listed.sheet, Vec::new()), listed.row.unit, width)?;
    let mut figure = Figure::of_plot("trend", say::trend_caption().into(), &plot, (408.0, 196.0));
    figure.caption.text.clear();
    Some(figure)
}

/// Its prefecture, where the report's own map is of a whole country.
fn locator(subject: &Subject, listed: Listed) -> Option<Figure> {
    let Listed { sheet, row, .. } = listed;
    let region = Region::prefecture_of(subject.place(listed));
    if region == subject.region || !is_crowded(&sheet.estimates.rows) {
        return None;
    }
    let mut map = map::values(&subject.scene(sheet, vec![row.unit]), region, Scheme::Centred);
    map.pins.first_mut()?.text.clear();
    map.title = map::region_name(subject.data, region);
    let drawing = draw_around_pin(subject.data, &map, map.panels.last()?, (208.0, 118.0))?;
    let (legend, footnote) = Default::default();
    Some(Figure { class: "locator", caption: map.title.into(), drawing, legend, footnote })
}
