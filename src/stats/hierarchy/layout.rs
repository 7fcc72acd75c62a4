//! Sorting observations into windows of periods, and each window into a tree.

use std::ops::Range;

use super::Observation;
use super::spread::Spread;
use super::window::{Apart, Row, Site, Unit, Window};
use crate::stats::Counts;

/// The most periods of one fit, whose time grows faster than they do.
const MOST_PERIODS: usize = 40;
const LEAST_OVERLAP: usize = 12;

/// The rows of a period, and their overall ratio.
type Period<'a> = (&'a [usize], f64);

/// The fewest windows that cover the periods, at equal steps.
pub fn windows<'a>(observations: &[Observation<'a>]) -> Vec<Window<'a>> {
    let mut order: Vec<usize> =
        (0..observations.len()).filter(|&at| is_usable(observations[at].counts)).collect();
    order.sort_by(|&a, &b| observations[a].time.total_cmp(&observations[b].time));
    let periods = order.chunk_by(|&a, &b| observations[a].time == observations[b].time);
    let periods: Vec<Period> =
        periods.filter_map(|period| Some((period, overall_ratio(observations, period)?))).collect();
    let length = periods.len().min(MOST_PERIODS);
    let steps = (periods.len() - length).div_ceil(MOST_PERIODS - LEAST_OVERLAP);
    let of_step = |step: usize| {
        let start = step * (periods.len() - length) / steps.max(1);
        // A window fades toward each end at which the table goes on.
        let weight = |at: usize| {
            let (before, after) = (
                if step > 0 { at + 1 } else { length },
                if step < steps { length - at } else { length },
            );
            before.min(after) as f64
        };
        window(observations, &periods[start..][..length], (0..length).map(weight).collect())
    };
    (0..=steps).filter(|_| length > 0).map(of_step).collect()
}

/// The bounds lie far beyond any real table, and keep every product finite.
fn is_usable(Counts { deaths, expected }: Counts) -> bool {
    deaths == 0.0 && expected == 0.0
        || (0.0..=1e18).contains(&deaths) && (1e-30..=1e30).contains(&expected)
}

/// The ratio of a whole period, roughly. Its level is free, so without a known death or without a
/// second row it says nothing of any row.
fn overall_ratio(observations: &[Observation], period: &[usize]) -> Option<f64> {
    let rows = period.iter().map(|&at| &observations[at]).filter(|row| row.counts.expected > 0.0);
    let guess = |row: &Observation| match row.withheld {
        Some(range) => range.expected.max(range.least.into()).min(range.most.into()),
        None => row.counts.deaths,
    };
    let has_deaths = rows.clone().map(|row| row.counts.deaths).sum::<f64>() >= 1.0;
    let expected: f64 = rows.clone().map(|row| row.counts.expected).sum();
    (has_deaths && rows.clone().count() > 1).then(|| rows.map(guess).sum::<f64>() / expected)
}

fn window<'a>(
    observations: &[Observation<'a>],
    periods: &[Period],
    weights: Vec<f64>,
) -> Window<'a> {
    let mut members: Vec<Member> = (periods.iter().enumerate())
        .flat_map(|(period, (sources, _))| {
            let member =
                move |&source: &usize| Member { unit: observations[source].unit, period, source };
            sources.iter().map(member)
        })
        .collect();
    members.sort_by_key(|member| member.unit);
    let mut places: Vec<Place> = members
        .chunk_by(|a, b| a.unit == b.unit)
        .map(|members| Place::new(observations, members))
        .collect();
    nest(&mut places);

    let (mut rows, mut units) = (Vec::with_capacity(members.len()), Vec::new());
    for place in &places {
        let first = rows.len();
        rows.extend(place.members.iter().map(|&Member { period, source, .. }| {
            let Observation { counts, withheld, .. } = observations[source];
            let mut row = Row {
                source,
                period,
                counts,
                withheld,
                apart: Apart::default(),
                site: Site::default(),
            };
            row.start(periods[period].1);
            row
        }));
        units.push(Unit { rows: first..rows.len(), ..Unit::default() });
    }
    let areas = runs(&places, |place| (place.outer, place.inner));
    let prefectures = runs(&areas, |area| places[area.start].outer);
    let modes = Spread::first(
        periods.len(),
        [prefectures.len() > 1, areas.len() > prefectures.len(), true],
    );
    let time =
        |period: &Period| observations[period.0[0]].time - observations[periods[0].0[0]].time;
    // Each period is taken to last as long as the mean step between two.
    let length =
        periods.last().map_or(0.0, time) * periods.len() as f64 / (periods.len() - 1) as f64;
    let times = periods
        .iter()
        .map(|period| if periods.len() > 1 { time(period) / length } else { 0.0 })
        .collect();
    Window { times, weights, rows, units, areas, prefectures, modes }
}

struct Member {
    unit: u32,
    period: usize,
    source: usize,
}

/// A unit, with its rows in time order and the two groups that hold it.
struct Place<'a> {
    members: &'a [Member],
    outer: Option<u32>,
    inner: Option<u32>,
}

impl<'a> Place<'a> {
    /// A unit that moves belongs where it was last seen.
    fn new(observations: &[Observation], members: &'a [Member]) -> Self {
        let latest = || members.iter().rev().map(|member| &observations[member.source]);
        Self {
            members,
            outer: latest().find_map(|row| row.prefecture),
            inner: latest().find_map(|row| row.area),
        }
    }
}

/// Sorts the places into a tree. Units that lack a group count as one more group.
fn nest(places: &mut [Place]) {
    let count = |group: fn(&Place) -> Option<u32>| {
        let mut groups: Vec<_> = places.iter().map(group).collect();
        groups.sort_unstable();
        groups.dedup();
        groups.len()
    };
    let (outers, inners) = (count(|place| place.outer), count(|place| place.inner));
    // A user's groups may be wider than prefectures, or cross them. The coarser goes on top.
    if (2..outers).contains(&inners) && crosses(places) {
        for place in places.iter_mut() {
            std::mem::swap(&mut place.outer, &mut place.inner);
        }
    }
    places.sort_by_key(|place| (place.outer, place.inner));
    // A level whose groups hold one unit each would only repeat the unit's effects.
    if places
        .windows(2)
        .all(|pair| (pair[0].outer, pair[0].inner) != (pair[1].outer, pair[1].inner))
    {
        places.iter_mut().for_each(|place| place.inner = None);
    }
    if places.windows(2).all(|pair| pair[0].outer != pair[1].outer) {
        places.iter_mut().for_each(|place| place.outer = None);
    }
}

/// Whether some area lies in two prefectures.
fn crosses(places: &[Place]) -> bool {
    let mut pairs: Vec<_> =
        places.iter().filter_map(|place| Some((place.inner?, place.outer))).collect();
    pairs.sort_unstable();
    pairs.windows(2).any(|pair| pair[0].0 == pair[1].0 && pair[0].1 != pair[1].1)
}

/// The ranges of neighbours with equal keys.
fn runs<T, K: PartialEq>(items: &[T], key: impl Fn(&T) -> K) -> Vec<Range<usize>> {
    let mut end = 0;
    let range = |run: &[T]| {
        end += run.len();
        end - run.len()..end
    };
    items.chunk_by(|a, b| key(a) == key(b)).map(range).collect()
}
