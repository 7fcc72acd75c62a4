//! One reading of a row in plain words, from its own test and the model's together.

use crate::analysis::model::Modelled;
use crate::analysis::{Analysis, Estimate, Note, Verdict};
use crate::dataset::Dataset;
use crate::stats::Level;
use crate::stats::hierarchy::Test;
use crate::text::catalogue::card as say;
use crate::text::lang::Lang;
use crate::text::line::Tone;
use crate::text::number::{self, count, fixed, stated};
use crate::words;
use crate::words::Words;

/// An interval is overconfident if the model gives it this much less than its level.
const SHORTFALL: f64 = 0.15;

pub struct Reading {
    /// Whether it differs from the standard.
    pub standard: Option<String>,
    pub tone: Tone,
    /// Whether it stands out from its surroundings, and this period from its others.
    pub context: Vec<String>,
    /// Which estimate to believe, and where a formula had no answer.
    pub cautions: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Above,
    Below,
}

/// The side of 100 that an interval lies on.
fn side((lower, upper): (f64, f64)) -> Option<Side> {
    (lower > 100.0).then_some(Side::Above).or((upper < 100.0).then_some(Side::Below))
}

/// Sentences as one paragraph.
pub fn joined(sentences: &[String]) -> String {
    sentences.join(if Lang::current() == Lang::Ja { "" } else { " " })
}

impl Reading {
    /// `reference` is that of the row's slice. Without `modelled` it rests on the row alone.
    pub fn of(
        analysis: &Analysis,
        row: &Estimate,
        reference: Option<f64>,
        modelled: Option<&Modelled>,
    ) -> Self {
        let (level, modelled) = (analysis.level, modelled.filter(|_| !row.is_uninhabited()));
        let (standard, tone) =
            match modelled.and_then(|modelled| with_model(row, side(modelled.interval()))) {
                Some((text, tone)) => (Some(text), tone),
                None => (verdict(&analysis.data, row, reference), words::tone(row.verdict)),
            };
        let notes = row.notes().map(|note| note_sentence(row, note));
        Self {
            standard,
            tone,
            context: modelled.map(|modelled| context(modelled, level)).unwrap_or_default(),
            cautions: notes.chain(doubt(row, modelled, level)).collect(),
        }
    }
}

/// `None` where the model adds nothing to the row's own verdict.
fn with_model(row: &Estimate, model: Option<Side>) -> Option<(String, Tone)> {
    let verdict = row.verdict?;
    let own = verdict.is_high().then_some(Side::Above).or(verdict.is_low().then_some(Side::Below));
    let p = stated("p", row.p_value.get()?);
    let deaths = say::n_deaths(words::events(row.events));
    let text = match (own, model) {
        (None, None) => return None,
        (None, Some(Side::Above)) => say::high_by_model(deaths, p),
        (None, Some(Side::Below)) => say::low_by_model(deaths, p),
        _ if own == model && matches!(verdict, Verdict::High | Verdict::Low) => return None,
        (Some(Side::Above), Some(Side::Above)) => say::probably_high(p),
        (Some(Side::Below), Some(Side::Below)) => say::probably_low(p),
        (Some(Side::Above), _) => say::high_unconfirmed(p),
        (Some(Side::Below), _) => say::low_unconfirmed(p),
    };
    Some((text, if own.or(model) == Some(Side::Above) { Tone::High } else { Tone::Low }))
}

fn context(modelled: &Modelled, level: Level) -> Vec<String> {
    let (place, period, alpha) =
        (modelled.fitted.place, modelled.fitted.period, level.significance());
    let direction = |test: Test| if test.is_high { say::higher() } else { say::lower() };
    let is_like = |test: Option<Test>| test.is_some_and(|test| test.p >= alpha);
    let of_trend = modelled.fitted.trend.filter(|test| test.p < alpha).map(|test| {
        let way = if test.is_high { say::rising() } else { say::falling() };
        if test.q < alpha {
            say::has_trend(way, stated("q", test.q))
        } else {
            say::may_have_trend(way, stated("p", test.p))
        }
    });
    if is_like(place) && is_like(period) && of_trend.is_none() {
        return vec![say::like_both()];
    }
    let of_period = period.map(|test| match test {
        _ if test.q < alpha && test.is_high => say::is_spike(stated("q", test.q)),
        _ if test.q < alpha => say::is_dip(stated("q", test.q)),
        _ if test.p < alpha => say::period_may_differ(direction(test), stated("p", test.p)),
        _ => say::like_its_periods(),
    });
    let breaks = period.is_some_and(|test| test.q < alpha);
    let of_place = place.map(|test| match test {
        _ if test.q < alpha => say::stands_out(
            fixed(100.0 * (test.observed / test.predicted - 1.0).abs(), 0),
            direction(test),
            stated("q", test.q),
        ),
        _ if test.p < alpha => say::may_stand_out(direction(test), stated("p", test.p)),
        _ if breaks => say::otherwise_like(),
        _ => say::like_surroundings(),
    });
    // A break comes first, since the test of the place leaves that period out.
    if breaks { [of_period, of_place] } else { [of_place, of_trend.or(of_period)] }
        .into_iter()
        .flatten()
        .collect()
}

/// Where the EBSMR claims more than the model allows, or than the unit's own deaths show.
fn doubt(row: &Estimate, modelled: Option<&Modelled>, level: Level) -> Option<String> {
    let (group, (lower, upper)) = (row.group()?, row.smooth_interval(level)?);
    let claim = side((lower, upper));
    let Some(modelled) = modelled else {
        return (claim.is_some() && row.p_value.is_known() && !row.is_flagged())
            .then(say::only_through_group);
    };
    let posterior = modelled.posterior;
    let held = posterior.above(lower / 100.0) - posterior.above(upper / 100.0);
    if held >= level.coverage() - SHORTFALL
        && (claim.is_none() || claim == side(modelled.interval()))
    {
        return None;
    }
    Some(match row.notes().any(|note| matches!(note, Note::Pooled | Note::TightPrior)) {
        // The note has just given the reason.
        true => say::believe_model(),
        false if modelled.fitted.is_set_apart => say::believe_as_apart(),
        false if row.smooth()?.se < modelled.value().se => {
            say::believe_as_too_sure(count(group.members))
        }
        false => say::believe_as_wider(),
    })
}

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

pub fn note_sentence(row: &Estimate, note: Note) -> String {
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

/// How the unit has changed over all the periods, against the standard and against its region.
pub fn course(modelled: &Modelled, level: Level) -> String {
    let percent = |value: f64| number::signed(value, 0) + "%";
    let change = modelled.fitted.change.map(|change| {
        let (lower, upper) = change.interval(level);
        say::changed_by(percent(change.percent()), percent(lower), percent(upper))
    });
    let trend = modelled.fitted.trend.map(|test| {
        let way = if test.is_high { say::rising() } else { say::falling() };
        match test {
            _ if test.is_significant(level) => say::has_trend(way, stated("q", test.q)),
            _ if test.p < level.significance() => say::may_have_trend(way, stated("p", test.p)),
            _ => say::moves_with_region(),
        }
    });
    joined(&Vec::from_iter(change.into_iter().chain(trend)))
}
