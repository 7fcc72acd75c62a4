//! The detail card of one unit, which the screen, `ebsmr show` and the clipboard share.

mod estimates;
mod history;
mod parameters;
pub mod reading;

use crate::analysis::clusters::Region;
use crate::analysis::{Analysis, Estimate, Method};
use crate::charts::map;
use crate::dataset::Place;
use crate::dataset::{Slice, UnitId};
use crate::text::catalogue::card as say;
use crate::text::line::{Line, Tone, flow, paragraph};
use crate::text::{ascii, number};
use crate::words::{self, Words};
use estimates::Figures;
use reading::{Reading, joined};

/// The width of the card as plain text.
const TEXT_WIDTH: usize = 76;
/// A narrow card with this many lines can spare two for its heading.
const TALL: usize = 28;

#[derive(Clone, Copy)]
pub struct Card<'a> {
    pub analysis: &'a Analysis,
    pub slice: Slice,
    pub method: Method,
    pub unit: UnitId,
    pub ascii: bool,
}

/// When the card is too tall, the least needed lines go first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Need {
    Spacing,
    Label,
    Remark,
    Always,
}

type Section = Vec<(Need, Line)>;

fn section(need: Need, lines: impl IntoIterator<Item = Line>) -> Section {
    lines.into_iter().map(|line| (need, line)).collect()
}

impl Card<'_> {
    pub fn lines(&self, width: usize, height: usize) -> Vec<Line> {
        let (data, estimates) =
            (&self.analysis.data, self.analysis.estimates(self.slice, self.method));
        let row = estimates.of(self.unit);
        let place = data.place_of(self.unit, row.map(|row| row.place));
        let mut heading = section(Need::Always, self.heading(place, width, height));
        let history = history::lines(self, width);
        let Some(row) = row else {
            let absent = section(Need::Always, paragraph(&say::absent(), Tone::Warning, width));
            return fitted([heading, history, absent].into(), height);
        };
        heading.extend(section(Need::Always, self.counts(row, width)));
        if !data.expected_from.is_empty() && row.size.is_known() {
            let origin = say::expected_from(row.expected_from.describe());
            heading.push((Need::Remark, Line::new(origin, Tone::Faint).clip(width)));
        }
        let model = self.analysis.model(self.slice, self.method);
        let modelled = model.as_ref().and_then(|model| model.of(self.slice.period, self.unit));
        let reading = self.reading(
            Reading::of(self.analysis, row, estimates.reference, modelled),
            place,
            width,
        );
        let figures = Figures::new(self, &estimates, row, modelled);
        let mut sections = vec![
            heading,
            figures.lines(width, false),
            parameters::lines(self, row, width),
            history,
            reading,
        ];
        if sections.iter().flatten().filter(|line| line.0 > Need::Label).count() > height {
            sections[1] = figures.lines(width, true);
        }
        // The reading is what must never be cut.
        if sections.iter().flatten().filter(|line| line.0 == Need::Always).count() > height {
            sections[2..].rotate_right(1);
        }
        fitted(sections, height)
    }

    /// With the slice and the method, which the screen shows elsewhere.
    pub fn text(&self, is_simulated: bool) -> String {
        let data = &self.analysis.data;
        let mut context = words::slice(data, self.slice);
        context.push(words::method(data, self.method));
        context.extend(is_simulated.then(say::simulated));
        let lines = self.lines(TEXT_WIDTH, usize::MAX).into_iter().map(|line| line.text());
        let text: String = [context.join("   "), String::new()]
            .into_iter()
            .chain(lines)
            .map(|line| line.trim_end().to_owned() + "\n")
            .collect();
        if self.ascii { ascii::transliterate(&text) } else { text }
    }

    /// The name and reading, the code and the place. The number of lines depends on the room
    /// alone, so that the card does not jump as the cursor moves.
    fn heading(&self, place: Place, width: usize, height: usize) -> Vec<Line> {
        let data = &self.analysis.data;
        let unit = data.unit(self.unit);
        let groups = format!("{} {}", data.group(place.prefecture), data.group(place.area));
        let code = if unit.name.is_empty() { "" } else { &unit.code };
        let parts = [
            (unit.label(), Tone::Strong),
            (&unit.kana, Tone::Faint),
            (code, Tone::Faint),
            (groups.trim(), Tone::Plain),
        ];
        let line = |shown: &[usize], gap: &str| {
            let shown = shown.iter().map(|&at| parts[at]).filter(|part| !part.0.is_empty());
            shown.fold(Line::default(), |line, (text, tone)| {
                if line.parts.is_empty() { line } else { line.plain(gap) }.add(text, tone)
            })
        };
        if width < 58 && height >= TALL {
            return vec![line(&[0, 1], "  "), line(&[2, 3], "  ")];
        }
        let whole = ["  ", " "].map(|gap| line(&[0, 1, 2, 3], gap));
        vec![
            whole
                .into_iter()
                .find(|line| line.width() <= width)
                .unwrap_or_else(|| line(&[0, 2, 3], " ")),
        ]
    }

    fn counts(&self, row: &Estimate, width: usize) -> Vec<Line> {
        let words = Words::of(&self.analysis.data, self.method);
        let entry = |label: String, value: String| {
            Line::new(label + " ", Tone::Faint).add(value, Tone::Strong)
        };
        let mut entries = vec![
            entry((words.events)(), words::events(row.events)),
            entry((words.size_short)(), words::size(row.size.get())),
        ];
        if let Some(excess) = row.excess().map(number::excess) {
            // Where room is short, the triangle says what it is.
            let labelled = entry(say::excess(), excess.clone());
            let fits = entries.iter().map(|entry| entry.width() + 2).sum::<usize>()
                + labelled.width()
                <= width;
            entries.push(if fits { labelled } else { Line::new(excess, Tone::Strong) });
        }
        flow(entries, width)
    }

    fn reading(&self, reading: Reading, place: Place, width: usize) -> Section {
        let data = &self.analysis.data;
        let Reading { standard, tone, mut context, mut cautions } = reading;
        context.extend(self.cluster(place));
        if !data.has_expected(self.slice.cause) {
            cautions = vec![say::unrated_cause()];
        }
        cautions.extend(self.method.rescales(data).then(say::note_rescaled));
        let parts =
            [(Vec::from_iter(standard), tone), (context, Tone::Plain), (cautions, Tone::Warning)];
        let parts = parts.into_iter().filter(|part| !part.0.is_empty());
        let line = parts.fold(Line::default(), |line, (sentences, tone)| {
            let gap = if line.parts.is_empty() {
                String::new()
            } else {
                joined(&[String::new(), String::new()])
            };
            line.plain(gap).add(joined(&sentences), tone)
        });
        section(Need::Always, line.wrap(width))
    }

    /// The significant cluster that it belongs to, in its prefecture or wherever the map has looked.
    fn cluster(&self, place: Place) -> Option<String> {
        let Analysis { data, .. } = self.analysis;
        if data.boundaries.is_empty() || !data.indicator.is_standardised() {
            return None;
        }
        self.analysis.clusters(self.slice, self.method, Region::prefecture_of(place));
        let (region, cluster) = self.analysis.known_cluster(self.slice, self.method, place)?;
        // A cluster of one says nothing that the reading has not.
        (cluster.members.len() > 1).then(|| map::membership(data, region, &cluster))
    }
}

/// The sections with a blank line between them, less the least needed lines that do not fit.
fn fitted(mut sections: Vec<Section>, height: usize) -> Vec<Line> {
    sections.retain(|section| !section.is_empty());
    let mut lines = sections.join(&(Need::Spacing, Line::default()));
    for need in [Need::Spacing, Need::Label, Need::Remark] {
        let surplus = lines.len().saturating_sub(height);
        lines.extract_if(.., |line| line.0 == need).take(surplus).for_each(drop);
    }
    lines.into_iter().map(|(_, line)| line).collect()
}
