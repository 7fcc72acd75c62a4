//! The report's places among the others: the funnel, the map, and marks side by side.

use super::draw::legend::Entry;
use super::draw::{PAGE, map as drawing};
use super::parts::{Figure, Table, prose};
use super::subject::{Listed, MOST_PLACES, Sheet, Subject};
use crate::charts::compare::Compared;
use crate::charts::map::{self, Map, Scheme};
use crate::charts::size::{self, Kind};
use crate::report::request::Coverage;
use crate::text::catalogue::report as say;
use crate::words;

/// Two charts of this height and their words fill a page.
const HEIGHT: f64 = 400.0;
/// With more names than this, a chart is taller.
const FEW_NAMES: usize = 15;
const TALL: f64 = 560.0;
const WHOLE_PAGE: f64 = 840.0;
/// More marks than this are compared well enough by the first table.
const MOST_COMPARED: usize = 8;

pub fn figures(subject: &Subject) -> Vec<Figure> {
    let of_sheet = |sheet| [funnel(subject, sheet), values_map(subject, sheet)];
    subject.charted().flat_map(of_sheet).flatten().collect()
}

fn named(sheet: &Sheet) -> impl Iterator<Item = Listed<'_>> + Clone {
    sheet.listed().take(MOST_PLACES)
}

fn names_key(sheet: &Sheet) -> String {
    match sheet.listed().count() {
        0 => String::new(),
        1..=MOST_PLACES => say::rings_key(),
        _ => say::first_rings_key(MOST_PLACES),
    }
}

fn funnel(subject: &Subject, sheet: &Sheet) -> Option<Figure> {
    let scene = subject.scene(sheet, named(sheet).map(|listed| listed.row.unit).collect());
    let mut plot = size::plot(&scene, Kind::Funnel)?;
    // The plot's names are in the same order, less those that have no point.
    let (mut names, mut absent) = (plot.names.iter_mut().peekable(), Vec::new());
    for listed in named(sheet) {
        let point = listed.row.size.get().zip(listed.row.raw_position());
        match names.next_if(|name| Some(name.point) == point) {
            Some(name) => name.text = subject.label(listed),
            None => absent.push(subject.label(listed)),
        }
    }
    let caption =
        subject.next_figure(say::funnel_caption(subject.words.raw)).within(subject.setting(sheet));
    let height = if plot.names.len() > FEW_NAMES { TALL } else { HEIGHT };
    let mut figure = Figure::of_plot("funnel", caption, &plot, (PAGE, height));
    let absent = absent.into_iter().reduce(say::listed);
    figure.legend.extend(absent.map(|names| Entry::remark(&say::not_shown(names))));
    let how = if subject.is_mortality() {
        say::funnel_key(words::coverage(subject.level))
    } else {
        say::fertility_funnel_key()
    };
    figure.footnote = prose([how, names_key(sheet)]);
    Some(figure)
}

fn values_map(subject: &Subject, sheet: &Sheet) -> Option<Figure> {
    let scene = subject.scene(sheet, named(sheet).map(|listed| listed.row.unit).collect());
    let mut map = map::values(&scene, subject.region, Scheme::Centred);
    for pin in &mut map.pins {
        let listed = named(sheet).find(|listed| listed.row.unit == pin.unit);
        pin.text = listed.map(|listed| subject.label(listed)).unwrap_or_default();
    }
    map.title = say::map_caption(subject.words.smooth);
    let mut figure = full_map(subject, sheet, &map, WHOLE_PAGE)?;
    let undrawn = named(sheet).filter(|listed| map.ground.undrawn.contains(&listed.row.unit));
    let undrawn = undrawn.map(|listed| subject.label(listed)).reduce(say::listed);
    figure.legend.extend(undrawn.map(|names| Entry::remark(&say::not_shown(names))));
    figure.footnote = prose([say::map_key(), names_key(sheet), figure.footnote]);
    Some(figure)
}

/// Its last panel, across the page.
pub fn full_map(subject: &Subject, sheet: &Sheet, map: &Map, tallest: f64) -> Option<Figure> {
    let is_full = drawing::is_crowded(&map.ground.units) || map.pins.len() > FEW_NAMES;
    let height = if is_full { tallest } else { HEIGHT };
    let panel = map.panels.last()?;
    let drawn = drawing::draw(subject.data, map, panel, (PAGE, height))?;
    let undrawn = Some(map.ground.undrawn.len()).filter(|&undrawn| undrawn > 0);
    let undrawn = undrawn.map(|undrawn| say::undrawn(words::units(subject.data.tier, undrawn)));
    Some(Figure {
        class: "map",
        caption: subject.next_figure(map.title.clone()).within(subject.setting(sheet)),
        drawing: drawn.svg,
        legend: drawing::legend(panel, subject.words),
        footnote: prose(drawn.has_insets.then(say::insets_key).into_iter().chain(undrawn)),
    })
}

/// A few marked places side by side.
pub struct Comparison {
    pub table: Table,
    pub ratio: String,
    pub trends: Option<Figure>,
}

impl Comparison {
    pub fn of(subject: &Subject) -> Option<Self> {
        let (marks, sheet) = (&subject.request.marks, &subject.sheets[0]);
        if subject.request.coverage() != Coverage::Marked
            || !(2..=MOST_COMPARED).contains(&marks.len())
        {
            return None;
        }
        let scene = subject.scene(sheet, Vec::new());
        let compared = Compared::of(&scene, marks)?;
        let key =
            say::bars_key(subject.words.smooth, words::coverage(subject.level), subject.words.raw);
        let signs =
            if subject.is_mortality() { say::signs_key() } else { say::fertility_signs_key() };
        let table = Table {
            caption: subject
                .next_table(say::comparison_caption())
                .within(subject.slice_name(sheet)),
            footnote: prose([key, signs]),
            ..Table::of_forest(&compared.forest(MOST_COMPARED, true), 36)
        };
        let has_periods = subject.data.periods.len() > 1;
        let trends = compared.trends(72).filter(|_| has_periods).map(|plot| {
            let caption = say::trends_caption(subject.words.smooth, &table.caption.number);
            Figure::of_plot("trends", subject.next_figure(caption), &plot, (PAGE, 300.0))
        });
        Some(Self { table, ratio: compared.ratio().unwrap_or_default(), trends })
    }
}
