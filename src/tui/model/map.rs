//! What the map shows, and how far it is zoomed.

use crate::analysis::clusters::Region;
use crate::charts::map::Scheme;
use crate::dataset::{Dataset, Place};
use crate::text::catalogue::clusters as say;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variant {
    Values(Scheme),
    Findings,
    Clusters,
}

/// Never empty.
pub fn variants(data: &Dataset) -> Vec<Variant> {
    let [centred, hirako, nara] =
        [Scheme::Centred, Scheme::Hirako, Scheme::Nara].map(Variant::Values);
    match data.indicator.is_standardised() {
        _ if data.boundaries.is_empty() => vec![centred],
        true => vec![centred, Variant::Findings, Variant::Clusters, hirako, nara],
        false => vec![centred, hirako],
    }
}

impl Variant {
    /// As a workspace stores it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Values(Scheme::Centred) => "centred",
            Self::Values(Scheme::Hirako) => "hirako",
            Self::Values(Scheme::Nara) => "nara",
            Self::Findings => "findings",
            Self::Clusters => "clusters",
        }
    }

    pub fn scans(self) -> bool {
        self == Self::Clusters
    }
}

/// Which of the selected unit's regions is on the map, from the narrowest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Settings {
    Area,
    #[default]
    Prefecture,
    Whole,
}

impl Settings {
    const ALL: [Self; 3] = [Self::Area, Self::Prefecture, Self::Whole];

    /// As a workspace stores it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Area => "area",
            Self::Prefecture => "prefecture",
            Self::Whole => "all",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|zoom| zoom.name() == name)
    }

    /// The next wider one, where `place` has none at this zoom.
    pub fn region(self, place: Place) -> Region {
        match (self, place.area) {
            (Self::Area, Some(area)) => Region::Area(area),
            (Self::Whole, _) => Region::Whole,
            _ => Region::prefecture_of(place),
        }
    }

    /// A positive step goes in. Gives a reply if there is no further to go.
    pub fn zoom(&mut self, step: isize, data: &Dataset) -> Option<String> {
        // A zoom that parts the data no further than the next wider one is no step.
        let parts = |zoom: Self| {
            let regions = data.places.iter().map(|&place| zoom.region(place));
            regions.collect::<foldhash::HashSet<_>>().len()
        };
        let now = parts(*self);
        let next = if step > 0 {
            Self::ALL.into_iter().rfind(|&zoom| parts(zoom) > now)
        } else {
            Self::ALL.into_iter().find(|&zoom| parts(zoom) < now)
        };
        *self = next.unwrap_or(*self);
        next.is_none().then(if step > 0 { say::closest_zoom } else { say::widest_zoom })
    }
}
