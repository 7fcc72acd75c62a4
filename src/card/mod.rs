//! The detail card of one unit, which the screen, `ebsmr show` and the clipboard share.

mod estimates;
mod history;
mod parameters;
pub mod questions;
pub mod reading;
mod test_table;
#[cfg(test)]
mod tests;

use crate::analysis::clusters::Region;
use crate::analysis::{Analysis, Estimate, Method};
use crate::charts::map;
use crate::dataset::{Place, Slice, UnitId};
use crate::text::catalogue::{card as say, hunt};
use crate::text::line::{Line, Tone, paragraph};
use crate::text::{ascii, number};
use crate::words::{self, Words};
use estimates::Figures;
use reading::Reading;

/// The width of the card as plain text.
const TEXT_WIDTH: usize = 76;
/// From this width there are full names and the intervals' figures, and from this height the
/// group, the weight and the probability above 100.
const WIDE: usize = 72;
const TALL: usize = 27;
/// The cells of a question.
const QUESTION: usize = 13;
/// Marks an EBSMR that is too sure of itself.
pub const TOO_SURE: &str = "†";

#[derive(Clone, Copy)]
pub struct Card<'a> {
    pub analysis: &'a Analysis,
    pub slice: Slice,
    pub method: Method,
    pub unit: UnitId,
    /// The analyst's, or empty.
    pub note: &'a str,
    pub ascii: bool,
}

/// All that the places of a card's rows depend on, besides the table and the method.
#[derive(Clone, Copy)]
struct Room {
    width: usize,
    is_wide: bool,
    is_tall: bool,
}

/// When the card is too tall, the least needed lines go first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Need {
    Spacing,
    Label,
    Always,
}

type Section = Vec<(Need, Line)>;

fn section(need: Need, lines: impl IntoIterator<Item = Line>) -> Section {
    lines.into_iter().map(|line| (need, line)).collect()
}

/// A card's lines. Every place of a table has as many rows, each in the same place.
pub struct Lines {
    pub rows: Vec<Line>,
    /// What only some places have, to follow as far as there is room.
    pub remarks: Vec<Line>,
}

impl Card<'_> {
    pub fn lines(&self, width: usize, height: usize) -> Lines {
        let (data, estimates) =
            (&self.analysis.data, self.analysis.estimates(self.slice, self.method));
        let room = Room { width, is_wide: width >= WIDE, is_tall: height >= TALL };
        let (row, model) = (estimates.of(self.unit), self.analysis.model(self.slice, self.method));
        let place = data.place_of(self.unit, row.map(|row| row.place));
        let modelled = model.as_ref().and_then(|model| model.of(self.slice.period, self.unit));
        let reading =
            Reading::of(self.analysis, self.method, &estimates, model.as_deref(), self.unit);

        let mut headline = reading.headline.wrap(width).into_iter();
        let opening = vec![
            (Need::Always, self.heading(place, width)),
            (Need::Always, headline.next().unwrap_or_default()),
            // Mostly blank, and so the gap below the headline too.
            (Need::Label, headline.next().unwrap_or_default()),
            (Need::Always, self.counts(row, width)),
        ];
        let figures = Figures::new(self, &estimates, modelled, reading.is_too_sure).lines(room);
        let parameters = section(Need::Always, parameters::lines(self, row, room));
        let questions = reading.questions.iter().map(|question| {
            let answer = question.answer.within(width.saturating_sub(QUESTION));
            Line::new(&question.label, Tone::Faint).pad(QUESTION).join(answer)
        });
        let numbers = [opening, figures, parameters];
        let mut sections = if room.is_tall { numbers.into() } else { vec![numbers.concat()] };
        sections.extend([history::lines(self, room), section(Need::Always, questions)]);
        Lines { rows: fitted(sections, height), remarks: self.remarks(reading, row, place, room) }
    }

    /// Those that matter most come first.
    fn remarks(
        &self,
        reading: Reading,
        row: Option<&Estimate>,
        place: Place,
        room: Room,
    ) -> Vec<Line> {
        let data = &self.analysis.data;
        let note = (!self.note.is_empty()).then(|| (hunt::note_is(self.note), Tone::Strong));
        let smooth = Words::of(data, self.method).smooth;
        let sign = (reading.is_too_sure && room.is_tall)
            .then(|| format!("{TOO_SURE} {}", say::too_sure(smooth)));
        let origin =
            row.filter(|row| room.is_tall && !data.expected_from.is_empty() && row.size.is_known());
        let origin = origin.map(|row| say::expected_from(row.expected_from.describe()));
        let all = (note.into_iter())
            .chain(reading.remarks.into_iter().map(|text| (text, Tone::Warning)))
            .chain(self.cluster(place).map(|text| (text, Tone::Plain)))
            .chain(sign.into_iter().chain(origin).map(|text| (text, Tone::Faint)));
        all.flat_map(|(text, tone)| paragraph(&text, tone, room.width)).collect()
    }

    /// With the slice, the method and every test, which the screen shows elsewhere.
    pub fn text(&self, is_simulated: bool) -> String {
        let data = &self.analysis.data;
        let mut context = words::slice(data, self.slice);
        context.push(words::method(data, self.method));
        context.extend(is_simulated.then(say::simulated));
        let Lines { rows, remarks } = self.lines(TEXT_WIDTH, usize::MAX);
        let parts =
            [rows, test_table::lines(self), remarks].into_iter().filter(|part| !part.is_empty());
        let lines =
            Vec::from_iter(parts).join(&Line::default()).into_iter().map(|line| line.text());
        let text: String = [context.join("   "), String::new()]
            .into_iter()
            .chain(lines)
            .map(|line| line.trim_end().to_owned() + "\n")
            .collect();
        if self.ascii { ascii::transliterate(&text) } else { text }
    }

    /// The name and reading, the code and the place.
    fn heading(&self, place: Place, width: usize) -> Line {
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
        let choices = [line(&[0, 1, 2, 3], "  "), line(&[0, 1, 2, 3], " ")];
        choices
            .into_iter()
            .find(|line| line.width() <= width)
            .unwrap_or_else(|| line(&[0, 2, 3], " ").clip(width))
    }

    fn counts(&self, row: Option<&Estimate>, width: usize) -> Line {
        let words = Words::of(&self.analysis.data, self.method);
        let entry = |label: String, value: String| {
            Line::new(label + " ", Tone::Faint).add(value, Tone::Strong)
        };
        let line =
            entry((words.events)(), words::events(row.map(|row| row.events).unwrap_or_default()))
                .plain("  ")
                .join(entry((words.size_short)(), words::size(row.and_then(|row| row.size.get()))));
        // Where room is short, the triangle says what the excess is.
        let excess = row.and_then(Estimate::excess).map(number::excess).into_iter();
        let mut choices = excess.flat_map(|excess| {
            [entry(say::excess(), excess.clone()), Line::new(excess, Tone::Strong)]
        });
        match choices.find(|excess| line.width() + 2 + excess.width() <= width) {
            Some(excess) => line.plain("  ").join(excess),
            None => line,
        }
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
    for need in [Need::Spacing, Need::Label] {
        let surplus = lines.len().saturating_sub(height);
        lines.extract_if(.., |line| line.0 == need).take(surplus).for_each(drop);
    }
    lines.into_iter().map(|(_, line)| line).collect()
}
