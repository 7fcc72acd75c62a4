//! A map, as data: its ground, a fill for each unit, and what is outlined, named and listed.

mod clusters;
mod frame;
mod values;

use foldhash::HashSet;

pub use clusters::{clusters, label, membership, why_no_scan, withheld_remark};
pub use frame::Frame;
pub use values::{CENTRED, Scheme, centred_class, class_ranges, findings, values};

use super::Scene;
use crate::analysis::Estimate;
use crate::analysis::clusters::Region;
use crate::dataset::{Dataset, UnitId};
use crate::text::catalogue::clusters as say;
use crate::text::line::{Line, Tone};

pub struct Map {
    pub title: String,
    pub ground: Ground,
    /// The same ground, side by side.
    pub panels: Vec<Panel>,
    pub outlines: Vec<Outline>,
    /// Later pins matter more.
    pub pins: Vec<Pin>,
    /// What the map shows, in words.
    pub entries: Vec<Entry>,
    pub remarks: Vec<String>,
}

/// The units of a region.
pub struct Ground {
    /// Those with a boundary, in the order of drawing.
    pub units: Vec<UnitId>,
    /// Those of the slice that have none.
    pub undrawn: Vec<UnitId>,
}

pub struct Panel {
    pub name: &'static str,
    /// Beside [`Ground::units`].
    pub fills: Vec<Fill>,
    pub legend: Legend,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fill {
    /// One of five about a neutral middle, in the colours of low and high: [`Tone::Class`].
    Class(u8),
    /// One of five from light to dark, which says nothing of low or high.
    Shade(u8),
    Unknown,
    /// Left out by the filter.
    Hidden,
}

pub enum Legend {
    /// Fills from the lowest, and the values between them.
    Scale(Vec<Fill>, Vec<f64>),
    Keys(Vec<(Fill, String)>),
}

pub struct Outline {
    pub members: Vec<UnitId>,
    pub tone: Tone,
}

/// A sign on a unit, with words beside it.
pub struct Pin {
    pub unit: UnitId,
    pub kind: PinKind,
    pub text: String,
}

#[derive(Clone, Debug)]
pub enum PinKind {
    Selected,
    Marked,
    /// The list's own sign of a finding.
    Finding(Line),
    /// The text alone: the label of a cluster.
    Label(Tone),
}

pub struct Entry {
    pub heading: Line,
    /// Stands for the heading where there is no room for the names.
    pub brief: Option<Line>,
    /// Those of its units, where the heading lacks them.
    pub names: Vec<String>,
    pub units: Vec<UnitId>,
}

pub fn region_name(data: &Dataset, region: Region) -> String {
    match region {
        Region::Whole => say::whole_region(),
        Region::Prefecture(group) => data.group(Some(group)).to_owned(),
        Region::Area(area) => {
            let place = data.places.iter().find(|place| place.area == Some(area));
            let prefecture = data.group(place.and_then(|place| place.prefecture));
            format!("{prefecture} {}", data.group(Some(area))).trim_start().to_owned()
        }
    }
}

impl Ground {
    /// Units that the slice lacks are drawn too, so that a map keeps its shape from period to period.
    pub fn of(scene: &Scene, region: Region) -> Self {
        let (data, estimates) = (scene.data(), scene.estimates);
        let is_drawn = |unit: &UnitId| {
            data.boundaries.get(*unit as usize).is_some_and(|shape| !shape.is_empty())
        };
        let mut seen = HashSet::default();
        let absent = data.places.iter().filter(|place| {
            region.holds(**place) && estimates.of(place.unit).is_none() && seen.insert(place.unit)
        });
        let mut units: Vec<UnitId> = absent.map(|place| place.unit).filter(is_drawn).collect();
        let present = estimates.rows.iter().filter(|row| region.holds(data.place(row.place)));
        let (drawn, undrawn): (Vec<_>, _) = present.map(|row| row.unit).partition(is_drawn);
        units.extend(drawn);
        Self { units, undrawn }
    }

    /// Drawn or not.
    fn all(&self) -> impl Iterator<Item = UnitId> {
        self.units.iter().chain(&self.undrawn).copied()
    }

    fn fills(&self, scene: &Scene, fill: impl Fn(&Estimate) -> Option<Fill>) -> Vec<Fill> {
        let of_unit = |&unit: &UnitId| match scene.estimates.of(unit) {
            Some(_) if !scene.kept.has(unit) => Fill::Hidden,
            row => row.and_then(&fill).unwrap_or(Fill::Unknown),
        };
        self.units.iter().map(of_unit).collect()
    }
}

impl Map {
    /// With the scene's own pins, and nothing painted yet.
    fn new(scene: &Scene, region: Region, subject: String) -> Self {
        let ground = Ground::of(scene, region);
        let here: HashSet<UnitId> = ground.units.iter().copied().collect();
        let marked = scene.named.iter().filter(|&&unit| scene.row(unit).is_some());
        let mut pins: Vec<Pin> = (marked.filter(|unit| here.contains(unit)))
            .map(|&unit| Pin { unit, kind: PinKind::Marked, text: scene.name(unit).to_owned() })
            .collect();
        let selected = scene.selected.filter(|unit| here.contains(unit));
        pins.extend(selected.map(|unit| Pin {
            unit,
            kind: PinKind::Selected,
            text: String::new(),
        }));
        Self {
            title: format!("{} · {subject}", region_name(scene.data(), region)),
            ground,
            panels: Vec::new(),
            outlines: Vec::new(),
            pins,
            entries: Vec::new(),
            remarks: Vec::new(),
        }
    }

    /// One panel of units that are high, low or neither.
    fn paint_sides(
        &mut self,
        scene: &Scene,
        words: [String; 3],
        side: impl Fn(&Estimate) -> Option<Tone>,
    ) {
        let fill = |tone| match tone {
            Tone::High => Fill::Class(4),
            Tone::Low => Fill::Class(0),
            _ => Fill::Class(2),
        };
        let keys = [Tone::High, Tone::Low, Tone::Plain].map(fill).into_iter().zip(words).collect();
        let fills = self.ground.fills(scene, |row| side(row).map(fill));
        self.panels.push(Panel { name: "", fills, legend: Legend::Keys(keys) });
    }
}
