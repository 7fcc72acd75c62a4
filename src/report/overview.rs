//! The report's places among the others: the funnel, the map, and marks side by side.

use super::draw::PAGE;
use super::draw::legend::Entry;
use super::parts::{Caption, FEW_NAMES, Figure, HEIGHT, WHOLE_PAGE, prose};
use super::subject::{Listed, MOST_PLACES, Sheet, Subject};
use crate::charts::Scene;
use crate::charts::compare::Compared;
use crate::charts::map::{self, Map, Scheme};
use crate::charts::size::{self, Kind};
use crate::report::request::Coverage;
use crate::text::catalogue::report as say;
use crate::words;

/// The height of a funnel with many names.
const TALL: f64 = 560.0;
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
    figure.footnote = prose([funnel_key(&scene), names_key(sheet)]);
    Some(figure)
}

pub fn funnel_key(scene: &Scene) -> String {
    if scene.data().indicator.is_standardised() {
        say::funnel_key(words::coverage(scene.analysis.level))
    } else {
        say::fertility_funnel_key()
    }
}

fn values_map(subject: &Subject, sheet: &Sheet) -> Option<Figure> {
    let scene = subject.scene(sheet, named(sheet).map(|listed| listed.row.unit).collect());
    let mut map = map::values(&scene, subject.region, Scheme::Centred);
    for pin in &mut map.pins {
        let listed = named(sheet).find(|listed| listed.row.unit == pin.unit);
        pin.text = listed.map(|listed| subject.label(listed)).unwrap_or_default();
    }
    map.title = say::map_caption((subject.words.smooth_in_full)());
    let mut figure = full_map(subject, sheet, &map, WHOLE_PAGE)?;
    let undrawn = named(sheet).filter(|listed| map.ground.undrawn.contains(&listed.row.unit));
    let undrawn = undrawn.map(|listed| subject.label(listed)).reduce(say::listed);
    figure.legend.extend(undrawn.map(|names| Entry::remark(&say::not_shown(names))));
    figure.footnote = prose([say::map_key(), names_key(sheet), figure.footnote]);
    Some(figure)
}

/// With its number.
pub fn full_map(subject: &Subject, sheet: &Sheet, map: &Map, tallest: f64) -> Option<Figure> {
    let figure = Figure::of_map(&subject.scene(sheet, Vec::new()), map, tallest)?;
    Some(Figure {
        caption: subject.next_figure(map.title.clone()).within(subject.setting(sheet)),
        ..figure
    })
}

/// Marked places together, and a few side by side. The first table has their figures.
pub struct Comparison {
    pub text: String,
    pub trends: Option<Figure>,
}

impl Comparison {
    pub fn of(subject: &Subject) -> Option<Self> {
        let (marks, sheet) = (&subject.request.marks, &subject.sheets[0]);
        if subject.request.coverage() != Coverage::Marked || marks.len() < 2 {
            return None;
        }
        let scene = subject.scene(sheet, Vec::new());
        let number = |unit| Some(subject.listed().find(|listed| listed.row.unit == unit)?.number);
        let compared = Compared::of(&scene, marks)?.numbered(number);
        let is_drawn = subject.data.periods.len() > 1 && marks.len() <= MOST_COMPARED;
        let trends = is_drawn
            .then(|| {
                trends(&compared, subject.next_figure(say::trends_caption(subject.words.smooth)))
            })
            .flatten();
        Some(Self { text: prose(compared.together().into_iter().chain(compared.ratio())), trends })
    }
}

pub fn trends(compared: &Compared, caption: Caption) -> Option<Figure> {
    let figure = Figure::of_plot("trends", caption, &compared.trends(72)?, (PAGE, 300.0));
    Some(Figure { legend: compared.key().map(|text| Entry::remark(&text)).collect(), ..figure })
}
