//! What was found, in sentences.

use indexmap::IndexSet;

use super::clusters::Scan;
use super::parts::prose;
use super::subject::{Listed, Subject, prefectures};
use crate::analysis::clusters::Direction;
use crate::analysis::{Estimate, Verdict};
use crate::hunt::ranking::compare;
use crate::report::request::Coverage;
use crate::stats::hierarchy::Finding;
use crate::text::catalogue::report as say;
use crate::text::line::Tone;
use crate::text::number::count;
use crate::words;

/// Of a name, its smoothed value and its counts.
type Sentence = fn(String, String, String) -> String;

/// A sentence names so many, and counts the rest.
const MOST_NAMES: usize = 12;

pub struct Summary {
    pub lead: String,
    pub tallies: Vec<Tally>,
    pub paragraphs: Vec<String>,
}

/// One kind of result, how often it occurs, and where.
pub struct Tally {
    pub count: String,
    pub class: &'static str,
    pub heading: String,
    pub names: String,
}

impl Summary {
    pub fn of(subject: &Subject, scans: &[Scan]) -> Self {
        let mut tallies = if subject.is_mortality() { findings(subject) } else { flagged(subject) };
        tallies.extend(high(subject));
        tallies.extend(clusters(subject, scans));
        let warnings = subject.request.origin.warnings.len();
        let paragraphs = [
            prose(
                [against_standard(subject)]
                    .into_iter()
                    .chain(extremes(subject))
                    .chain(disagreements(subject)),
            ),
            prose([
                if subject.is_mortality() {
                    say::smr_in_brief(subject.words.smooth)
                } else {
                    say::tfr_in_brief()
                },
                if warnings > 0 { say::see_warnings(count(warnings)) } else { String::new() },
            ]),
        ];
        let paragraphs = paragraphs.into_iter().filter(|text| !text.is_empty()).collect();
        Self { lead: lead(subject), tallies, paragraphs }
    }
}

fn lead(subject: &Subject) -> String {
    let (sheet, rows) = (&subject.sheets[0], subject.listed().count());
    let distinct = subject.listed().map(|listed| listed.row.unit).collect::<IndexSet<_>>().len();
    let all = sheet
        .estimates
        .rows
        .iter()
        .filter(|row| row.raw().is_some() || row.withheld().is_some())
        .count();
    let (units, condition) =
        (words::units(subject.data.tier, distinct), subject.request.filter.text());
    let level = words::coverage(subject.level);
    let found = subject.listed().filter(|listed| listed.finding().is_some()).count();
    let scope = match (subject.request.coverage(), subject.is_mortality(), rows) {
        (Coverage::Marked, ..) => say::covers_marked(units),
        (Coverage::Filtered, _, 0) => say::none_filtered(condition),
        (Coverage::Filtered, ..) => say::covers_filtered(units, condition),
        (Coverage::Findings, ..) if all == 0 => say::no_figures(),
        (Coverage::Findings, true, _) if found == 0 => {
            say::none_found(words::units(subject.data.tier, all))
        }
        (Coverage::Findings, true, _) => {
            say::found(count(found), words::units(subject.data.tier, all))
        }
        (Coverage::Findings, false, _) => say::found_in_fertility(
            count(rows),
            words::units(subject.data.tier, all),
            level,
            subject.words.value(sheet.estimates.reference),
        ),
    };
    let slices =
        (rows > distinct).then(|| say::in_several_slices(count(rows), count(subject.sheets.len())));
    let is_tested = subject.listed().any(|listed| listed.modelled().is_some());
    let remark = match subject.request.coverage() {
        Coverage::Findings => (subject.is_mortality() && rows > found).then(say::high_ones_too),
        _ => (is_tested && found == 0).then(say::none_of_them_found),
    };
    prose([scope].into_iter().chain(slices).chain(remark))
}

/// Its name, with whatever else tells it from the report's other rows.
fn full_name(subject: &Subject, listed: Listed) -> String {
    let data = subject.data;
    let is_wide = prefectures(data, subject.listed().map(|listed| listed.row)).len() > 1;
    let prefecture = is_wide.then(|| data.group(subject.place(listed).prefecture).to_owned());
    let is_shared = |part: &String| {
        subject.sheets.iter().all(|sheet| words::slice(data, sheet.slice()).contains(part))
    };
    let slice =
        words::slice(data, listed.sheet.slice()).into_iter().filter(|part| !is_shared(part));
    let more: Vec<String> = prefecture.into_iter().chain(slice).filter(|p| !p.is_empty()).collect();
    if more.is_empty() {
        subject.name(listed).to_owned()
    } else {
        say::qualified(subject.name(listed), more.join(" "))
    }
}

/// `names` are all of them, or at least the first few.
pub fn enumerate(names: impl Iterator<Item = String>, total: usize, most: usize) -> String {
    let named = names.take(most).reduce(say::listed).unwrap_or_default();
    if total > most { say::and_more(named, count(total - most)) } else { named }
}

fn tally(
    subject: &Subject,
    tone: Tone,
    heading: String,
    is_one: impl Fn(Listed) -> bool,
) -> Option<Tally> {
    let mut rows: Vec<Listed> = subject.listed().filter(|&listed| is_one(listed)).collect();
    rows.sort_by(|a, b| compare(a.row.smooth_value(), b.row.smooth_value(), tone == Tone::High));
    let name = |&listed: &Listed| {
        format!(
            "{}\u{a0}{}",
            full_name(subject, listed),
            subject.words.value(listed.row.smooth_value())
        )
    };
    let names = enumerate(rows.iter().map(name), rows.len(), MOST_NAMES);
    let count = if subject.sheets.len() > 1 {
        say::rows(count(rows.len()))
    } else {
        words::units(subject.data.tier, rows.len())
    };
    (!rows.is_empty()).then(|| Tally {
        count,
        class: super::draw::class(tone),
        heading,
        names: format!("{}: {names}", subject.words.smooth),
    })
}

fn high(subject: &Subject) -> Option<Tally> {
    let is_high =
        |listed: Listed| subject.is_mortality() && listed.row.verdict.is_some_and(Verdict::is_high);
    // The findings have named theirs.
    subject.listed().find(|&listed| is_high(listed) && listed.finding().is_none())?;
    tally(subject, Tone::High, say::above_standard(), is_high)
}

pub fn meaning(finding: Finding) -> String {
    match finding {
        Finding::Spike => say::means_spike(),
        Finding::Above => say::means_above(),
        Finding::Below => say::means_below(),
        Finding::Dip => say::means_dip(),
        Finding::Rising => say::means_rising(),
        Finding::Falling => say::means_falling(),
    }
}

fn findings(subject: &Subject) -> Vec<Tally> {
    let of_kind = |finding| {
        let heading = format!("{} {}", words::star(Some(finding)).text(), meaning(finding));
        tally(subject, words::finding_tone(finding), heading, |one| {
            one.findings().any(|own| own == finding)
        })
    };
    Finding::ALL.into_iter().filter_map(of_kind).collect()
}

fn flagged(subject: &Subject) -> Vec<Tally> {
    let sides = [(Tone::High, say::above_overall()), (Tone::Low, say::below_overall())];
    let of_side = |(tone, heading)| {
        tally(subject, tone, heading, |listed| words::tone(listed.row.verdict) == tone)
    };
    sides.into_iter().filter_map(of_side).collect()
}

fn clusters(subject: &Subject, scans: &[Scan]) -> Vec<Tally> {
    let of_side = |(direction, tone, heading): (Direction, Tone, String)| {
        let all = scans.iter().flat_map(|scan| scan.significant(subject));
        let found: Vec<_> = all.filter(|cluster| cluster.direction == direction).collect();
        let describe = |members: &[u32]| {
            let names = members.iter().map(|&unit| subject.data.unit(unit).label().to_owned());
            enumerate(names, members.len(), if found.len() > 2 { 2 } else { usize::MAX })
        };
        let mut names: Vec<_> = found.iter().take(4).map(|one| describe(&one.members)).collect();
        names.extend((found.len() > names.len()).then(|| "…".to_owned()));
        (!found.is_empty()).then(|| Tally {
            count: say::clusters_count(found.len()),
            class: super::draw::class(tone),
            heading,
            names: names.join(" / "),
        })
    };
    let sides = [
        (Direction::High, Tone::High, say::high_clusters()),
        (Direction::Low, Tone::Low, say::low_clusters()),
    ];
    sides.into_iter().filter_map(of_side).collect()
}

fn against_standard(subject: &Subject) -> String {
    let (rows, whose): (Vec<&Estimate>, _) = match subject.request.coverage() {
        Coverage::Findings => (subject.sheets[0].estimates.rows.iter().collect(), say::of_all()),
        _ => (subject.listed().map(|listed| listed.row).collect(), say::of_listed()),
    };
    let verdicts: Vec<Verdict> = rows.iter().filter_map(|row| row.verdict).collect();
    if verdicts.is_empty() || !subject.is_mortality() {
        return String::new();
    }
    let of = |is_one: fn(Verdict) -> bool| verdicts.iter().filter(|&&one| is_one(one)).count();
    let (high, low) = (of(Verdict::is_high), of(Verdict::is_low));
    let parts = [
        (high, say::n_higher as fn(String) -> String),
        (low, say::n_lower),
        (verdicts.len() - high - low, say::n_within_chance),
        (rows.len() - verdicts.len(), say::n_without_figures),
    ];
    let parts = parts.into_iter().filter(|part| part.0 > 0).map(|(n, part)| part(count(n)));
    let mut parts: Vec<String> = parts.collect();
    let (last, others) = (parts.pop(), parts.into_iter().reduce(say::listed));
    say::against_standard(
        whose,
        others.into_iter().chain(last).reduce(say::and_last).unwrap_or_default(),
    )
}

/// Only of rows beyond chance, lest a hamlet's luck be the headline.
fn extremes(subject: &Subject) -> impl Iterator<Item = String> {
    let words = subject.words;
    let extreme = move |(tone, way, sentence): (Tone, f64, Sentence)| {
        let rows = subject.listed().filter(|listed| words::tone(listed.row.verdict) == tone);
        let is_alone = rows.clone().count() == 1;
        let valued = rows.filter_map(|listed| Some((listed.row.smooth_value()?, listed)));
        let (value, listed @ Listed { row, .. }) =
            valued.max_by(|a, b| (way * a.0).total_cmp(&(way * b.0)))?;
        let (events, raw) = (words::events(row.events), words.raw_of(row));
        let counts = if subject.is_mortality() {
            say::deaths_against(events, words::size(row.size.get()), raw)
        } else {
            say::births_giving(events, raw)
        };
        let smooth = format!("{} {}", words.smooth, words.value(Some(value)));
        let sentence = if is_alone { say::only_one } else { sentence };
        Some(sentence(full_name(subject, listed), smooth, counts))
    };
    let sides: [(_, _, Sentence); 2] =
        [(Tone::High, 1.0, say::highest), (Tone::Low, -1.0, say::lowest)];
    sides.into_iter().filter_map(extreme)
}

fn disagreements(subject: &Subject) -> Option<String> {
    let disagrees = |Listed { row, sheet, .. }: &Listed| {
        sheet.estimates.versus(row.unit).is_some_and(|other| row.disagrees_with(other))
    };
    let names =
        Vec::from_iter(subject.listed().filter(disagrees).map(|listed| full_name(subject, listed)));
    let total = Some(names.len()).filter(|&total| total > 0)?;
    Some(say::sources_disagree(enumerate(names.into_iter(), total, MOST_NAMES)))
}
