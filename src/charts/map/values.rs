//! The raw and the smoothed values side by side, in five classes.

use super::{Entry, Fill, Legend, Map, Panel, Pin, PinKind};
use crate::analysis::Estimate;
use crate::analysis::clusters::Region;
use crate::charts::Scene;
use crate::stats::compare::sd_breaks;
use crate::text::catalogue::{clusters as say, report};
use crate::text::line::Tone;
use crate::words;

/// In per cent of the reference.
pub const CENTRED: [f64; 4] = [85.0, 95.0, 105.0, 115.0];
const NARA: [f64; 4] = [80.0, 100.0, 120.0, 140.0];

type Measure = fn(&Estimate) -> Option<f64>;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scheme {
    /// About the value that verdicts compare with. No data moves these breaks.
    #[default]
    Centred,
    /// The mean of each panel, ± 0.5 and 1.5 SD.
    Hirako,
    /// The fixed breaks of the Nara paper.
    Nara,
}

impl Scheme {
    fn describe(self, reference: Option<f64>) -> String {
        match (self, reference) {
            (Self::Centred, Some(reference)) => say::centred_classes(words::reference(reference)),
            (Self::Centred, None) => say::no_values(),
            (Self::Hirako, _) => say::hirako_classes(),
            (Self::Nara, _) => say::nara_classes(),
        }
    }

    /// `None` where the values give no classes.
    fn breaks(self, reference: Option<f64>, values: impl Iterator<Item = f64>) -> Option<[f64; 4]> {
        match self {
            Self::Centred => reference.map(|centre| CENTRED.map(|share| share * centre / 100.0)),
            Self::Hirako => sd_breaks(&values.collect::<Vec<_>>()),
            Self::Nara => Some(NARA),
        }
    }

    /// Blue means below the reference everywhere else, and a mean may lie far above that.
    fn fill(self, class: usize) -> Fill {
        if self == Self::Hirako { Fill::Shade(class as u8) } else { Fill::Class(class as u8) }
    }
}

/// The class of `value` under [`Scheme::Centred`].
pub fn centred_class(value: f64, reference: f64) -> u8 {
    CENTRED.iter().filter(|&&share| value >= share * reference / 100.0).count() as u8
}

/// In words, the classes that `breaks` part.
pub fn class_ranges(breaks: &[String]) -> Vec<String> {
    let range = |at: usize| match (at.checked_sub(1).map(|at| &breaks[at]), breaks.get(at)) {
        (Some(from), Some(to)) => report::class_between(from, to),
        (Some(from), None) => report::class_from(from),
        (None, to) => report::class_under(to.map_or("", |to| to)),
    };
    (0..=breaks.len()).map(range).collect()
}

pub fn values(scene: &Scene, region: Region, scheme: Scheme) -> Map {
    let (words, reference) = (scene.words(), scene.estimates.reference);
    let mut map = Map::new(scene, region, scheme.describe(reference));
    let panel = |(name, measure): (&'static str, Measure)| {
        // From all the units, since a filter must not change a colour.
        let all = map.ground.units.iter().filter_map(|&unit| measure(scene.estimates.of(unit)?));
        let breaks = scheme.breaks(reference, all);
        let class = |value: f64| match breaks {
            Some(breaks) => breaks.iter().filter(|&&limit| value >= limit).count(),
            None => 2,
        };
        let legend = match breaks {
            Some(breaks) => {
                // No value lies below 0, so neither does a class.
                let first = class(0.0);
                Legend::Scale(
                    (first..5).map(|at| scheme.fill(at)).collect(),
                    breaks[first..].into(),
                )
            }
            None => Legend::Keys(vec![(scheme.fill(2), say::all_equal())]),
        };
        let fills = map.ground.fills(scene, |row| Some(scheme.fill(class(measure(row)?))));
        Panel { name, fills, legend }
    };
    let measures =
        [(words.raw, Estimate::raw_position as Measure), (words.smooth, Estimate::smooth_value)];
    map.panels = measures.map(panel).into();
    map
}

/// `None` while the model is on its way.
pub fn findings(scene: &Scene, region: Region) -> Option<Map> {
    let slice = scene.estimates.slice;
    let model = scene.analysis.model(slice, scene.method)?;
    let mut map = Map::new(scene, region, say::findings());
    map.paint_sides(scene, [say::high_finding(), say::low_finding(), say::no_finding()], |row| {
        let finding = model.of(slice.period, row.unit)?.finding();
        Some(finding.map_or(Tone::Plain, words::finding_tone))
    });
    let shown = map.ground.all().filter(|&unit| scene.row(unit).is_some());
    let mut found: Vec<_> =
        shown.filter_map(|unit| Some((model.finding(slice.period, unit)?, unit))).collect();
    found.sort_unstable();
    for &(finding, unit) in &found {
        let star = words::star(Some(finding));
        let mut heading = words::findings(model.of(slice.period, unit)?.findings());
        heading.parts.insert(1, (format!(" {}", scene.name(unit)), Tone::Plain));
        map.entries.push(Entry { heading, brief: None, names: Vec::new(), units: vec![unit] });
        map.pins.insert(0, Pin { unit, kind: PinKind::Finding(star), text: String::new() });
    }
    map.remarks.extend(found.is_empty().then(say::no_findings_here));
    Some(map)
}
