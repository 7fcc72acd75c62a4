//! Figures as SVG files: a chart of the explorer, or each of a report.

use std::io::{self, Write};
use std::path::Path;

use foldhash::HashSet;

use super::draw::PAGE;
use super::draw::legend::Entry;
use super::draw::standalone::Standalone;
use super::overview::{funnel_key, trends};
use super::parts::{Caption, Figure, WHOLE_PAGE, prose};
use super::request::ReportRequest;
use super::subject::{MOST_PLACES, region_of, setting};
use super::{about, causes};
use crate::analysis::clusters::Region;
use crate::charts::causes::{Causes, groups};
use crate::charts::compare::Compared;
use crate::charts::grid::Across;
use crate::charts::map::{self, Map, Pin, PinKind, Scheme};
use crate::charts::{Scene, estimators, size, trend};
use crate::dataset::UnitId;
use crate::text::catalogue::{report as say, screen};
use crate::words;

/// Fits a slide.
const SIZE: (f64, f64) = (PAGE, 460.0);

#[derive(Clone, Copy)]
pub enum Chart {
    Marked,
    Size(size::Kind),
    /// Of a unit, and an index into the groups of causes.
    Causes(UnitId, usize),
    Trend(UnitId),
    Estimators,
    Values(Region, Scheme),
    Findings(Region),
    Clusters(Region),
}

pub fn is_figure(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("svg"))
}

pub fn text(request: &ReportRequest, figure: &Figure) -> String {
    let Figure { caption, drawing, legend, legend_apart, footnote, .. } = figure;
    let standard =
        request.analysis.data.indicator.is_standardised().then(|| about::standard(request));
    let method = (!["funnel", "clusters", "findings"].contains(&figure.name))
        .then(|| about::smoothing(request));
    let method = method.map(|(term, text)| format!("{term}: {text}"));
    let (method, source) = (prose(standard.into_iter().chain(method)), about::source(request));
    let simulated = about::simulated_label(request);
    let setting = setting(
        &request.analysis.data,
        Region::Whole,
        [caption.setting.clone()].into_iter().chain(simulated),
    );
    let legend = legend.iter().chain(legend_apart).collect();
    Standalone {
        title: &caption.text,
        setting: &setting,
        drawing,
        legend,
        notes: [footnote, &method, &source],
    }
    .text()
}

/// In the request's slice. `selected` is named, as marked units are.
pub fn write_chart(
    request: &ReportRequest,
    chart: Chart,
    selected: Option<UnitId>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let ReportRequest { analysis, method, slice, filter, marks, .. } = request;
    let (estimates, kept) =
        (analysis.estimates(*slice, *method), filter.kept(analysis, *slice, *method));
    let figure = kept.and_then(|kept| {
        figure(
            request,
            &Scene { selected, ..request.scene(&estimates, &kept, marks.units()) },
            chart,
        )
    });
    let figure = figure.ok_or_else(|| io::Error::other(screen::nothing_to_draw()))?;
    out.write_all(text(request, &figure).as_bytes())
}

fn figure(request: &ReportRequest, scene: &Scene, chart: Chart) -> Option<Figure> {
    let (data, words, slice) = (scene.data(), scene.words(), scene.estimates.slice);
    let filter = request.filter.is_on().then(|| request.filter.text());
    let within = |region| {
        let filter = filter.clone().filter(|text| *text != map::region_name(data, region));
        setting(data, region, words::slice(data, slice).into_iter().chain(filter))
    };
    let caption = |text: String| Caption::from(text).within(within(region_of(data, scene.rows())));
    let over_time =
        |text: String| Caption::from(text).within(Across::Periods.setting(data, slice).join(" · "));
    let mapped = |name, map: Map, region, title: String| {
        let figure = map_figure(scene, map)?;
        Some(Figure { name, caption: Caption::from(title).within(within(region)), ..figure })
    };
    match chart {
        Chart::Marked => trends(
            &Compared::of(scene, &request.marks)?,
            over_time(say::trends_caption(words.smooth)),
        ),
        Chart::Size(size::Kind::Funnel) => {
            let plot = size::plot(scene, size::Kind::Funnel)?;
            let figure =
                Figure::of_plot("funnel", caption(say::funnel_caption(words.raw)), &plot, SIZE);
            Some(Figure { footnote: funnel_key(scene), ..figure })
        }
        Chart::Size(kind) => Some(Figure::of_plot(
            "size",
            caption(kind.title(scene)),
            &size::plot(scene, kind)?,
            SIZE,
        )),
        Chart::Causes(unit, group) => {
            let group = groups(data).get(group).copied()?;
            let caption = Caption::from(causes::title(scene.name(unit), group))
                .within(causes::setting(data, slice));
            causes::radar(data, words, &Causes::of(scene, unit, group)?, caption)
        }
        Chart::Trend(unit) => {
            let plot = trend::of_unit(scene, unit, 120, true)?;
            Some(Figure::of_plot(
                "trend",
                over_time(say::trend_caption(scene.name(unit))),
                &plot,
                SIZE,
            ))
        }
        Chart::Estimators => {
            let scatter = estimators::scatter(scene)?;
            let figure = Figure::of_plot(
                "estimators",
                caption(screen::scatter_title()),
                &scatter.plot?,
                SIZE,
            );
            Some(Figure { footnote: scatter.note, ..figure })
        }
        Chart::Values(region, scheme) => {
            let mut map = map::values(scene, region, scheme);
            // A prefecture's map is for readers who look for their own town.
            let shown = Vec::from_iter(
                map.ground.units.iter().copied().filter(|&unit| scene.row(unit).is_some()),
            );
            if scene.named.is_empty() && shown.len() <= MOST_PLACES {
                map.pins = shown
                    .into_iter()
                    .map(|unit| Pin { unit, kind: PinKind::Marked, text: String::new() })
                    .collect();
            }
            map.remarks.push(say::map_key());
            mapped("map", map, region, say::map_caption((words.smooth_in_full)()))
        }
        Chart::Findings(region) => {
            mapped("findings", map::findings(scene, region)?, region, say::findings_map_caption())
        }
        Chart::Clusters(region) => {
            mapped("clusters", map::clusters(scene, region)?, region, say::cluster_map_caption())
        }
    }
}

/// With names on its pins and its list below it. The cursor is no part of a map.
fn map_figure(scene: &Scene, mut map: Map) -> Option<Figure> {
    let mut named = HashSet::default();
    map.pins.retain(|pin| match pin.kind {
        PinKind::Selected => false,
        PinKind::Label(_) => true,
        PinKind::Marked | PinKind::Finding(_) => named.insert(pin.unit),
    });
    for pin in map.pins.iter_mut().filter(|pin| pin.text.is_empty()) {
        scene.name(pin.unit).clone_into(&mut pin.text);
    }
    let figure = Figure::of_map(scene, &map, WHOLE_PAGE)?;
    let entry = |entry: &map::Entry| match entry.names.iter().cloned().reduce(say::listed) {
        Some(names) => say::qualified(entry.heading.text(), names),
        None => entry.heading.text(),
    };
    let entries = map.entries.iter().map(entry).map(|text| Entry::remark(&text));
    let remarks = map.remarks.iter().cloned().chain([figure.footnote.clone()]);
    Some(Figure { legend_apart: entries.collect(), footnote: prose(remarks), ..figure })
}
