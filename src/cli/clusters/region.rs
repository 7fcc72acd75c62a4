//! What `--within` names.

use indexmap::IndexSet;

use crate::dataset::{Dataset, GroupId, Place, prefectures};
use crate::problem::Problem;
use crate::text::catalogue::{cli, clusters as say};
use crate::text::normalise::{few, fold, quote};

/// The group of a place that a name would mean, read in one way.
type Reading<'a> = &'a dyn Fn(&Place) -> Option<GroupId>;

/// Prefectures, areas and groups of `--prior`; none of them stands for everything.
pub struct Region(Vec<GroupId>);

impl Region {
    pub fn named(data: &Dataset, names: &[String]) -> Result<Self, Problem> {
        names.iter().map(|name| group_named(data, name)).collect::<Result<_, _>>().map(Self)
    }

    pub fn holds(&self, place: Place) -> bool {
        let mut groups = [place.prefecture, place.area, place.column].into_iter().flatten();
        self.0.is_empty() || groups.any(|group| self.0.contains(&group))
    }
}

/// A prefecture's whole name wins; any other name must fit one group only.
fn group_named(data: &Dataset, name: &str) -> Result<GroupId, Problem> {
    let wanted = fold(name);
    let (prefecture, area) = wanted.split_once('/').unwrap_or_default();
    let is = |group: Option<GroupId>, name: &str| group.filter(|_| fold(data.group(group)) == name);
    let is_about = |group: Option<GroupId>, name: &str| {
        is(group, name).or(group.filter(|_| fold(prefectures::short(data.group(group))) == name))
    };
    let readings: [Reading; 5] = [
        &|place| is(place.prefecture, &wanted),
        &|place| is(place.area, &wanted),
        &|place| is(place.column, &wanted),
        &|place| is_about(place.prefecture, &wanted),
        &|place| is_about(place.prefecture, prefecture).and(is(place.area, area)),
    ];
    let matches = |reading: Reading| -> IndexSet<GroupId> {
        data.places.iter().filter_map(reading).collect()
    };
    let found = readings.map(matches);
    // 奈良 is an area of 奈良県, and short for it too.
    let meant: IndexSet<GroupId> =
        if found[0].is_empty() { found.into_iter().flatten().collect() } else { found[0].clone() };
    match meant.len() {
        0 => Err(unknown(data, name)),
        1 => Ok(meant[0]),
        _ => {
            let choices = meant.iter().map(|&group| full_name(data, group));
            Err(Problem::new(say::ambiguous_region(quote(name)))
                .help(cli::choose_from(few(choices, 50))))
        }
    }
}

/// An area with its prefecture before it.
fn full_name(data: &Dataset, group: GroupId) -> String {
    let holder = data.places.iter().find(|place| place.area == Some(group));
    let path = holder.and_then(|place| place.prefecture).into_iter().chain([group]);
    path.map(|group| data.group(Some(group))).collect::<Vec<_>>().join("/")
}

fn unknown(data: &Dataset, name: &str) -> Problem {
    let widest = |place: &Place| place.prefecture.or(place.area).or(place.column);
    let known: IndexSet<GroupId> = data.places.iter().filter_map(widest).collect();
    let help = if known.is_empty() {
        say::no_regions()
    } else {
        cli::known_values(few(known.iter().map(|&group| data.group(Some(group))), 50))
    };
    Problem::new(cli::unknown_value("--within", quote(name))).help(help)
}
