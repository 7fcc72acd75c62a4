//! Where the hierarchical model's findings lie.

use super::{Entry, Map, Pin, PinKind};
use crate::analysis::clusters::Region;
use crate::charts::scene::Scene;
use crate::text::catalogue::clusters as say;
use crate::text::line::Tone;
use crate::words;

/// `None` while the model is on its way.
pub fn findings(scene: &Scene, region: Region) -> Option<Map> {
    let slice = scene.estimates.slice;
    let model = scene.analysis.model(slice, scene.method)?;
    let mut map = Map::new(scene, region, say::findings());
    map.paint_sides(scene, [say::high_finding(), say::low_finding(), say::no_finding()], |row| {
        let finding = model.of(slice.period, row.unit)?.fitted.finding;
        Some(finding.map_or(Tone::Plain, words::finding_tone))
    });
    let shown = map.ground.all().filter(|&unit| scene.row(unit).is_some());
    let mut found: Vec<_> =
        shown.filter_map(|unit| Some((model.finding(slice.period, unit)?, unit))).collect();
    found.sort_unstable();
    for &(finding, unit) in &found {
        let star = words::star(Some(finding));
        let heading = star.clone().plain(format!(" {} ", scene.name(unit)));
        let heading = heading.add(words::finding(finding), words::finding_tone(finding));
        map.entries.push(Entry { heading, names: Vec::new(), units: vec![unit] });
        map.pins.insert(0, Pin { unit, kind: PinKind::Finding(star), text: String::new() });
    }
    map.remarks.extend(found.is_empty().then(say::no_findings_here));
    Some(map)
}
