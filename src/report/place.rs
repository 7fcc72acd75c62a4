//! The section of one place.

use super::causes::CauseGroup;
use super::clusters::Scan;
use super::draw::class;
use super::draw::map::{draw_around_pin, is_crowded, legend};
use super::parts::{Caption, Figure, prose};
use super::request::ReportRequest;
use super::subject::{Listed, Subject};
use crate::analysis::clusters::Region;
use crate::card::questions::Question;
use crate::card::reading::Reading;
use crate::charts::grid::Across;
use crate::charts::map::{self, Scheme};
use crate::charts::trend;
use crate::text::catalogue::{card, report as say};
use crate::text::number;
use crate::words;

pub struct Section {
    /// What links lead to.
    pub anchor: usize,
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
    pub fn of(subject: &Subject, listed: Listed, scans: &[Scan]) -> Option<Self> {
        let anchor = subject.section(listed)?;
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
        Some(Self {
            anchor,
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
            trend: trend(subject, listed),
            locator: locator(subject, listed),
            causes: CauseGroup::all(subject, listed),
        })
    }
}

fn counts(Subject { words, .. }: &Subject, Listed { row, .. }: Listed) -> Vec<Count> {
    let count = |class, label, value| Count { class, label, value };
    let mut counts = vec![
        count("events", (words.events)(), words::events(row.events)),
        count("size", (words.size)(), words::size(row.size.get())),
    ];
    counts.extend(row.excess().map(|more| count("excess", say::excess(), number::signed(more, 1))));
    counts.push(count("raw", words.raw.to_owned(), words.raw_of(row)));
    counts.push(count("smooth", words.smooth.to_owned(), words.value(row.smooth_value())));
    counts
}

fn trend(subject: &Subject, listed: Listed) -> Option<Figure> {
    let periods = Some(subject.data.periods.len()).filter(|&periods| periods > 1)?;
    // The description counts in characters, and gives each period six.
    let (scene, width) = (subject.scene(listed.sheet, Vec::new()), 6 * periods.max(10));
    let plot = trend::of_unit(&scene, listed.row.unit, width, scene.method.is_hierarchical())?;
    let setting = Across::Periods.setting(subject.data, listed.sheet.slice()).join(" · ");
    let caption = Caption::from(say::trend_caption(subject.name(listed))).within(setting);
    Some(Figure::of_plot("trend", caption, &plot, (408.0, 196.0)))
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
    let caption = Caption::from(map.title.clone()).within(format!(
        "{} · {}",
        subject.name(listed),
        subject.words.smooth
    ));
    Some(Figure {
        legend_apart: legend(map.panels.last()?, subject.words),
        ..Figure::new("locator", caption, drawing)
    })
}
