//! Verdicts and notes in plain words.

use crate::analysis::{Estimate, Note, Verdict};
use crate::dataset::Dataset;
use crate::text::catalogue::card as say;
use crate::text::number::stated;
use crate::words::{self, Words};

pub fn verdict(data: &Dataset, row: &Estimate, reference: Option<f64>) -> Option<String> {
    let words = Words::of(data, Default::default());
    if row.fertility().is_some() {
        let all = words.value(reference);
        return Some(match row.verdict? {
            Verdict::PossiblyHigh => say::tfr_above(all),
            Verdict::PossiblyLow => say::tfr_below(all),
            _ => say::tfr_ordinary(all),
        });
    }
    let Some(verdict) = row.verdict else {
        if row.withheld().is_some() {
            return Some(say::is_withheld());
        }
        return (row.size.get() == Some(0.0) && row.smooth().is_some()).then(say::nobody_at_risk);
    };
    let (p, q) = (stated("p", row.p_value.get()?), stated("q", row.q_value.get()?));
    let (deaths, smr) = (say::n_deaths(words::events(row.events)), words.raw_of(row));
    Some(match verdict {
        Verdict::High => say::is_high(q),
        Verdict::Low => say::is_low(q),
        Verdict::PossiblyHigh => say::is_possibly_high(p, q),
        Verdict::PossiblyLow => say::is_possibly_low(p, q),
        Verdict::Chance => say::is_chance(smr, deaths, p),
        Verdict::Ordinary => say::is_ordinary(deaths, smr, p),
    })
}

pub fn note(row: &Estimate, note: Note) -> String {
    match (note, row.fertility().is_some()) {
        (Note::Widened, false) => say::note_widened(),
        (Note::Widened, true) => say::note_band_widened(),
        (Note::Pooled, _) => say::note_pooled(),
        (Note::TightPrior, _) => say::note_tight_prior(),
        (Note::SetApart, _) => say::note_set_apart(),
        (Note::Withheld, _) => {
            let (least, most) = row.events.bounds().unwrap_or_default();
            say::note_withheld(least, most)
        }
        (Note::NoPrior, false) if row.withheld().is_some() => say::note_withheld_no_prior(),
        (Note::NoPrior, false) => say::note_no_prior(),
        (Note::NoPrior, true) => say::note_band_no_prior(),
        (Note::Missing, true) => say::note_band_missing(),
        (Note::Missing, false) if row.events.is_unknown() => say::note_no_deaths(),
        (Note::Missing, false) if !row.size.is_known() => say::note_no_expected(),
        (Note::Missing, false) => say::note_zero_expected(),
    }
}
