//! The clusters of a region, outlined and listed.

use foldhash::HashMap;

use super::{Entry, Map, Outline, Pin, PinKind, region_name};
use crate::analysis::Estimates;
use crate::analysis::clusters::{Cluster, Clusters, Direction, Region};
use crate::charts::Scene;
use crate::dataset::{Dataset, UnitId};
use crate::hunt::ranking::compare;
use crate::text::catalogue::clusters as say;
use crate::text::line::{Line, Tone};
use crate::text::number::{count, fixed, stated};

/// Chance does as well as this in every other table.
const UNREMARKABLE: f64 = 0.5;

/// Its direction and rank, as `↑1`.
pub fn label(cluster: &Cluster) -> String {
    format!("{}{}", if cluster.direction == Direction::High { '↑' } else { '↓' }, cluster.rank)
}

fn figures(cluster: &Cluster) -> String {
    format!("SMR {}, {}", fixed(cluster.smr(), 1), stated("p", cluster.p_value))
}

/// What the card of a member says.
pub fn membership(data: &Dataset, region: Region, cluster: &Cluster) -> String {
    let name = if region == Region::Whole { say::whole_data() } else { region_name(data, region) };
    let sentence = match cluster.direction {
        Direction::High => say::in_high_cluster,
        Direction::Low => say::in_low_cluster,
    };
    format!("{} {}", label(cluster), sentence(cluster.members.len(), name, figures(cluster)))
}

/// The significant clusters, and in a direction that has none, the best if it is remarkable.
/// `None` while the scan is on its way.
pub fn clusters(scene: &Scene, region: Region) -> Option<Map> {
    let scan = scene.analysis.clusters(scene.estimates.slice, scene.method, region)?;
    let mut map = Map::new(scene, region, say::clusters());
    let Ok(scan) = &*scan else {
        map.remarks.push(say::scan_would_not_end());
        return Some(map);
    };
    let level = scene.analysis.level;
    let mut shown: Vec<&Cluster> = (scan.list.iter())
        .filter(|cluster| {
            cluster.is_significant(level) || cluster.rank == 1 && cluster.p_value < UNREMARKABLE
        })
        .filter(|cluster| cluster.members.iter().any(|&unit| scene.kept.has(unit)))
        .collect();
    shown.sort_by_key(|cluster| !cluster.is_significant(level));
    let mut sides: HashMap<UnitId, Tone> = HashMap::default();
    for cluster in shown {
        if !cluster.is_significant(level) {
            map.entries.push(entry(scene, cluster, Tone::Faint));
            continue;
        }
        let tone = if cluster.direction == Direction::High { Tone::High } else { Tone::Low };
        sides.extend(cluster.members.iter().map(|&unit| (unit, tone)));
        map.outlines.push(Outline { members: cluster.members.clone(), tone });
        map.entries.push(entry(scene, cluster, tone));
        let pin = |unit| Pin { unit, kind: PinKind::Label(tone), text: label(cluster) };
        map.pins.splice(0..0, middle(scene, cluster).map(pin));
    }
    map.paint_sides(scene, [say::high_cluster(), say::low_cluster(), say::no_cluster()], |row| {
        row.counts().map(|_| sides.get(&row.unit).copied().unwrap_or_default())
    });
    map.remarks = remarks(scene, scan);
    Some(map)
}

fn entry(scene: &Scene, cluster: &Cluster, tone: Tone) -> Entry {
    let heading = match tone {
        Tone::Faint => {
            Line::new(say::may_be_chance(label(cluster), stated("p", cluster.p_value)), tone)
        }
        _ => Line::new(label(cluster), tone).plain(format!(" {}", figures(cluster))),
    };
    let names = cluster.members.iter().map(|&unit| scene.name(unit).to_owned()).collect();
    // Readers know the largest member best.
    let size = |&unit: &UnitId| scene.estimates.of(unit).and_then(|row| row.size.get());
    let largest = cluster.members.iter().min_by(|a, b| compare(size(a), size(b), true));
    let name = largest.map_or("", |&unit| scene.name(unit));
    let figure = if tone == Tone::Faint { "?".to_owned() } else { fixed(cluster.smr(), 0) };
    let others = Some(cluster.members.len() - 1).filter(|&others| others > 0);
    let brief = Line::new(label(cluster), tone)
        .plain(format!(" {figure:>3} {name}"))
        .faint(others.map_or(String::new(), |others| format!(" +{others}")));
    Entry { heading, brief: Some(brief), names, units: cluster.members.clone() }
}

/// The member nearest to the others.
fn middle(scene: &Scene, cluster: &Cluster) -> Option<UnitId> {
    let centre = |&unit: &UnitId| Some((unit, scene.data().boundaries[unit as usize].centre()?));
    let centres: Vec<_> = cluster.members.iter().filter_map(centre).collect();
    let distance = |[x, y]: [f64; 2]| -> f64 {
        centres.iter().map(|(_, other)| (other[0] - x).hypot(other[1] - y)).sum()
    };
    centres.iter().min_by(|a, b| distance(a.1).total_cmp(&distance(b.1))).map(|&(unit, _)| unit)
}

/// A cluster is high or low against its region, which need not be at 100.
fn remarks(scene: &Scene, scan: &Clusters) -> Vec<String> {
    if let Some(reason) = why_no_scan(scene.estimates, scan) {
        return vec![reason];
    }
    let none = scan.significant(scene.analysis.level).next().is_none();
    let against = say::against_region(fixed(100.0 * scan.total.ratio(), 1));
    none.then(say::no_significant_cluster)
        .into_iter()
        .chain([against])
        .chain(withheld_remark(scan))
        .collect()
}

/// `None` where a scan was made.
pub fn why_no_scan(estimates: &Estimates, scan: &Clusters) -> Option<String> {
    match scan.units {
        2.. => (scan.total.deaths == 0.0).then(say::no_deaths_to_scan),
        _ if !estimates.rows.iter().any(|row| row.size.is_known()) => {
            Some(say::no_expected_to_scan())
        }
        _ if scan.withheld > 0 => Some(say::withheld_to_scan()),
        _ => Some(say::too_few_to_scan()),
    }
}

pub fn withheld_remark(scan: &Clusters) -> Option<String> {
    (scan.withheld > 0).then(|| say::withheld_left_out(count(scan.withheld)))
}
