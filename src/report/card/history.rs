//! Sparklines across the periods.

use super::{Card, Need, Section};
use crate::analysis::Estimate;
use crate::report::bars::{sparklines, spread};
use crate::report::words::Words;
use crate::text::line::{Line, Tone};
use crate::text::width::clip;

const LABEL: usize = 6;
/// Room for `104.6 → 182.5`.
const ENDS: usize = 13;
const MOST_PERIODS: usize = 24;

pub fn lines(card: &Card, width: usize) -> Section {
    let data = &card.analysis.data;
    let room = width.saturating_sub(LABEL + ENDS);
    if data.periods.len() < 2 || room < 3 {
        return Vec::new();
    }
    let words = Words::of(data);
    let history = card.analysis.history(card.slice, card.method, MOST_PERIODS.min(room - 1));
    let values = |value: fn(&Estimate) -> Option<f64>| {
        history.iter().map(|period| period.of(card.unit).and_then(value)).collect::<Vec<_>>()
    };
    let series = [values(Estimate::raw_value), values(Estimate::smooth_value)];
    let block = (room / history.len()).saturating_sub(1).clamp(1, 5);
    let pitch = block + usize::from(block > 1);

    let label = |at: usize| {
        let slice = history[at].slice;
        let period = &data.periods[slice.period as usize];
        let text = match period.years {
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
    let current = history.iter().position(|period| period.slice == card.slice);
    let labels =
        spread(current.into_iter().chain(0..history.len()).map(label), history.len() * pitch);
    let mut lines = vec![(Need::Label, Line::default().pad(LABEL).join(labels))];
    for ((values, spark), (name, tone)) in series
        .iter()
        .zip(sparklines(&series, block))
        .zip([(words.raw, Tone::Plain), (words.smooth, Tone::Accent)])
    {
        let known = || values.iter().copied().flatten();
        let ends = format!(
            "{} → {}",
            words.value_within(known().next(), 5),
            words.value_within(known().next_back(), 5)
        );
        let gap = if block > 1 { "" } else { " " };
        lines.push((
            Need::Always,
            Line::new(name, tone).pad(LABEL).add(spark, tone).plain(gap).plain(ends),
        ));
    }
    lines
}
