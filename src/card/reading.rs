//! What a row comes to: one headline, and short answers to four questions.

use super::questions::{Question, Questions};
use crate::analysis::model::{Model, Modelled};
use crate::analysis::{Analysis, Estimate, Estimates, Method, Note, Verdict};
use crate::dataset::{Dataset, UnitId};
use crate::stats::Level;
use crate::text::catalogue::{card, questions as say, tiers};
use crate::text::line::{Line, Tone};
use crate::text::normalise::few;
use crate::words;

/// An interval is overconfident if the model gives it this much less than its level.
const SHORTFALL: f64 = 0.15;

pub struct Reading {
    /// The verdict, any findings, and whether a second table disagrees.
    pub headline: Line,
    /// The same ones for every row of a table.
    pub questions: Vec<Question>,
    /// Whether the EBSMR's interval claims more than can be known.
    pub is_too_sure: bool,
    /// Where a formula had no answer.
    pub remarks: Vec<String>,
}

impl Reading {
    /// `model` is `None` while it is on its way.
    pub fn of(
        analysis: &Analysis,
        method: Method,
        estimates: &Estimates,
        model: Option<&Model>,
        unit: UnitId,
    ) -> Self {
        let (data, row) = (&*analysis.data, estimates.of(unit));
        let questions = Questions::new(analysis, estimates, model, unit);
        let modelled = questions.modelled;
        let mut remarks = match row {
            _ if !data.has_expected(estimates.slice.cause) => vec![card::unrated_cause()],
            row => row.into_iter().flat_map(remarks).collect(),
        };
        let left_out = data.left_out(estimates.slice, unit).into_iter();
        let names = few(left_out.map(|member| analysis.municipalities.unit(member).label()), 5);
        remarks.extend((!names.is_empty()).then(|| tiers::left_out(names)));
        remarks.extend(method.rescales(data).then(card::note_rescaled));
        Self {
            headline: match row {
                Some(row) => headline(data, row, modelled, estimates.versus(unit)),
                None => Line::new(card::absent(), Tone::Warning),
            },
            questions: questions.all(),
            is_too_sure: row.is_some_and(|row| is_too_sure(row, modelled, analysis.level)),
            remarks,
        }
    }
}

fn headline(
    data: &Dataset,
    row: &Estimate,
    modelled: Option<&Modelled>,
    versus: Option<&Estimate>,
) -> Line {
    let word = words::capitalised(&words::verdict(row.verdict));
    let line = match row.verdict {
        Some(Verdict::Chance) => Line::new(word, Tone::Strong).plain(say::too_few_deaths()),
        Some(_) => Line::new(word, words::bold_tone(row.verdict)),
        None => Line::new(say::no_verdict(), Tone::Strong).plain(why_no_verdict(data, row)),
    };
    let mut findings = modelled.into_iter().flat_map(Modelled::findings);
    let line = match findings.next() {
        None => line,
        Some(first) => {
            let phrases =
                findings.map(words::finding_in_full).fold(words::finding_in_full(first), say::and);
            line.plain("  ")
                .join(words::star(Some(first)))
                .add(format!(" {phrases}"), words::finding_tone(first))
        }
    };
    if versus.is_some_and(|other| row.disagrees_with(other)) {
        line.add(say::sources_disagree(), Tone::Warning)
    } else {
        line
    }
}

fn why_no_verdict(data: &Dataset, row: &Estimate) -> String {
    match row.size.get() {
        _ if !data.indicator.is_standardised() => String::new(),
        _ if row.withheld().is_some() => say::as_withheld(),
        _ if row.events.is_unknown() => say::as_deaths_unknown(),
        None => say::as_expected_unknown(),
        Some(_) => say::as_none_expected(),
    }
}

/// Its prior is too tight, or its interval claims more than the model allows.
fn is_too_sure(row: &Estimate, modelled: Option<&Modelled>, level: Level) -> bool {
    let Some((lower, upper)) = row.group().and(row.smooth_interval(level)) else { return false };
    let side = |(lower, upper): (f64, f64)| (lower > 100.0, upper < 100.0);
    let is_doubted = |modelled: &Modelled| {
        let held =
            modelled.posterior.above(lower / 100.0) - modelled.posterior.above(upper / 100.0);
        let claims_a_side = !(lower..=upper).contains(&100.0);
        held < level.coverage() - SHORTFALL
            || claims_a_side && side((lower, upper)) != side(modelled.interval())
    };
    row.notes().any(|note| matches!(note, Note::Pooled | Note::TightPrior))
        || modelled.is_some_and(is_doubted)
}

/// The notes that neither the headline nor a sign has told.
fn remarks(row: &Estimate) -> impl Iterator<Item = String> {
    let sentence = |note| match (note, row.fertility().is_some()) {
        (Note::Widened, false) => Some(card::note_widened()),
        (Note::Widened, true) => Some(card::note_band_widened()),
        (Note::SetApart, _) => Some(card::note_set_apart()),
        (Note::NoPrior, false) if row.withheld().is_some() => Some(card::note_withheld_no_prior()),
        (Note::NoPrior, false) => Some(card::note_no_prior()),
        (Note::NoPrior, true) => Some(card::note_band_no_prior()),
        (Note::Missing, true) => Some(card::note_band_missing()),
        (Note::Missing, false) if row.events.get().is_some() && row.size.is_known() => {
            Some(card::note_zero_expected())
        }
        (Note::Missing | Note::Pooled | Note::TightPrior | Note::Withheld, _) => None,
    };
    let nobody = (row.is_uninhabited() && row.smooth().is_some()).then(card::nobody_at_risk);
    row.notes().filter_map(sentence).chain(nobody)
}
