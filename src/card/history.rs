//! Sparklines across the periods.

use super::{Card, Need, Room, Section};
use crate::analysis::Estimate;
use crate::charts::bars::{ANCHOR, sparklines, spread};
use crate::text::line::{Line, Tone};
use crate::text::width::clip;
use crate::words::Words;

const LABEL: usize = 6;
/// Room for `104.6 → 182.5`.
const ENDS: usize = 13;
const MOST_PERIODS: usize = 24;

pub fn lines(card: &Card, Room { width, is_tall, .. }: Room) -> Section {
    let data = &card.analysis.data;
    let room = width.saturating_sub(LABEL + ENDS);
    if data.periods.len() < 2 || room < 3 {
        return Vec::new();
    }
    let words = Words::of(data, card.method);
    let history = card.analysis.slices_around(card.slice, MOST_PERIODS.min(room - 1));
    let rows = card.analysis.values_of(card.unit, &history, card.method);
    let rows = rows.unwrap_or_else(|| vec![None; history.len()]);
    let series = [Estimate::raw_value, Estimate::smooth_value]
        .map(|value| rows.iter().map(|row| row.as_ref().and_then(value)).collect::<Vec<_>>());
    let block = (room / history.len()).saturating_sub(1).clamp(1, 5);
    let pitch = block + usize::from(block > 1);

    let label = |at: usize| {
        let slice = history[at];
        let period = &data.periods[slice.period as usize];
        let text = match period.years {
            Some(years) if block < 3 => format!("{:02}", years.first % 100),
            Some(years) if block < 4 => format!("'{:02}", years.first % 100),
            Some(years) => years.first.to_string(),
            None => clip(&period.label, block.max(3)),
        };
        (
            at * pitch + (block - 1) / 2,
            text,
            if slice == card.slice { Tone::Strong } else { Tone::Faint },
        )
    };
    let current = history.iter().position(|&slice| slice == card.slice);
    let labels =
        spread(current.into_iter().chain(0..history.len()).map(label), history.len() * pitch);
    let anchor = data.indicator.is_standardised().then_some(100.0);
    let key =
        anchor.map(|anchor| format!("{}{ANCHOR} = {anchor}", if block > 1 { "" } else { " " }));
    let mut lines =
        vec![(Need::Label, Line::default().pad(LABEL).join(labels).faint(key.unwrap_or_default()))];
    for ((values, spark), (name, tone)) in series
        .iter()
        .zip(sparklines(&series, anchor, block))
        .zip([(words.raw, Tone::Plain), (words.smooth, Tone::Accent)])
    {
        let known = || values.iter().copied().flatten();
        let ends = known().take(1).chain(known().skip(1).last());
        let ends =
            ends.map(|value| words.value_within(Some(value), 5)).collect::<Vec<_>>().join(" → ");
        let gap = if block > 1 { "" } else { " " };
        lines.push((
            Need::Always,
            Line::new(name, tone).pad(LABEL).join(spark).plain(gap).plain(ends),
        ));
    }
    if is_tall {
        lines.insert(2, (Need::Spacing, Line::default()));
    }
    lines
}
