//! The help: the keys, and what the terms and signs mean.

use crate::analysis::Verdict;
use crate::stats::hierarchy::Finding;
use crate::text::catalogue::screen as say;
use crate::text::line::{Line, Tone, paragraph, table};
use crate::tui::model::command::{Entry, TABLE};
use crate::words;

pub fn lines(width: usize) -> Vec<Line> {
    let cells = |entry: &Entry| {
        vec![Line::new(entry.label(usize::MAX), Tone::Accent), (entry.help)().into()]
    };
    let (first, second) = TABLE.split_at(TABLE.len().div_ceil(2));
    let [first, second] = [first, second].map(|half| table(half.iter().map(cells).collect(), 2));
    let mut lines = if first[0].width() + 2 + second[0].width() <= width {
        let mut second = second.into_iter();
        first
            .into_iter()
            .map(|line| line.plain("  ").join(second.next().unwrap_or_default()))
            .collect()
    } else {
        table(TABLE.iter().map(cells).collect(), 2)
    };
    lines.push(Line::default());
    lines.extend(glossary(width));
    lines
}

/// Each term or sign with its meaning.
fn glossary(width: usize) -> Vec<Line> {
    let verdict =
        |verdict| words::flag(Some(verdict)).plain(format!(" {}", words::verdict(Some(verdict))));
    let finding =
        |finding| words::star(Some(finding)).plain(format!("  {}", words::finding(finding)));
    let term = |text: &str| Line::new(text, Tone::Strong);
    let entries = [
        (term("SMR"), say::means_smr()),
        (term("EBSMR"), say::means_ebsmr()),
        (term("HBSMR"), say::means_hbsmr()),
        (term("├─━●━─┤"), say::means_bar()),
        (term("p"), say::means_p()),
        (term("q"), say::means_q()),
        (verdict(Verdict::High), say::means_certain()),
        (verdict(Verdict::Low), say::means_likewise()),
        (verdict(Verdict::PossiblyHigh), say::means_possible()),
        (verdict(Verdict::PossiblyLow), say::means_likewise()),
        (verdict(Verdict::Chance), say::means_chance()),
        (verdict(Verdict::Ordinary), say::means_ordinary()),
        (finding(Finding::Above), say::means_above()),
        (finding(Finding::Below), say::means_likewise()),
        (finding(Finding::Spike), say::means_spike()),
        (finding(Finding::Dip), say::means_likewise()),
        (finding(Finding::Rising), say::means_rising()),
        (finding(Finding::Falling), say::means_likewise()),
        (term(&say::change()), say::means_change()),
        (term(&say::shrunk()), say::means_shrunk()),
        (term(&say::p_peers()), say::means_peers()),
        (term("▲ ▽"), say::means_triangles()),
    ];
    let indent = entries.iter().map(|entry| entry.0.width()).max().unwrap_or(0) + 2;
    let hang = |(term, meaning): (Line, String)| {
        let starts = [term].into_iter().chain(std::iter::repeat_with(Line::default));
        starts
            .zip(paragraph(&meaning, Tone::Plain, width.saturating_sub(indent)))
            .map(|(start, line)| start.pad(indent).join(line))
    };
    entries.into_iter().flat_map(hang).collect()
}
