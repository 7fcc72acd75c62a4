//! The four questions that are asked of every row. No answer passes a verdict: the headline does.

use crate::analysis::model::{Model, Modelled};
use crate::analysis::{Analysis, Estimate, Estimates, Verdict};
use crate::dataset::UnitId;
use crate::stats::hierarchy::{Finding, Test};
use crate::text::catalogue::{card, questions as say};
use crate::text::lang::joined;
use crate::text::line::{Line, Tone};
use crate::text::number::{self, UNKNOWN, fixed, stated};
use crate::text::width::width;
use crate::words;

pub struct Question {
    pub label: String,
    pub answer: Answer,
}

pub struct Answer {
    /// The same thing, from the fullest to the shortest. Never empty.
    wordings: Vec<String>,
    /// Without the figures, if those are the model's.
    bare: Option<String>,
    pub tone: Tone,
}

impl Answer {
    fn new<const N: usize>(wordings: [String; N], tone: Tone) -> Self {
        Self { wordings: wordings.into(), bare: None, tone }
    }

    /// All but the last wording quote the model.
    fn of_model<const N: usize>(wordings: [String; N], tone: Tone) -> Self {
        Self { bare: wordings.last().cloned(), ..Self::new(wordings, tone) }
    }

    fn faint(text: String) -> Self {
        Self::new([text], Tone::Faint)
    }

    /// The fullest wording gains the p- or q-value that it rests on.
    fn by(mut self, letter: &str, value: f64) -> Self {
        self.bare = self.bare.map(|bare| say::by_test(bare, stated(letter, value)));
        self.wordings.insert(0, say::by_test(&self.wordings[0], stated(letter, value)));
        self
    }

    /// A report has only one smoothed estimate.
    pub fn in_report(&self) -> &str {
        self.bare.as_ref().unwrap_or(&self.wordings[0])
    }

    pub fn within(&self, cells: usize) -> Line {
        let fitting = self.wordings.iter().find(|text| width(text) <= cells);
        Line::new(fitting.or(self.wordings.last()).cloned().unwrap_or_default(), self.tone)
            .clip(cells)
    }
}

pub struct Questions<'a> {
    analysis: &'a Analysis,
    estimates: &'a Estimates,
    unit: UnitId,
    row: Option<&'a Estimate>,
    model: Option<&'a Model>,
    /// `None` too where nobody lives.
    pub modelled: Option<&'a Modelled>,
}

impl<'a> Questions<'a> {
    /// `model` is `None` while it is on its way.
    pub fn new(
        analysis: &'a Analysis,
        estimates: &'a Estimates,
        model: Option<&'a Model>,
        unit: UnitId,
    ) -> Self {
        let row = estimates.of(unit);
        let modelled = model.and_then(|model| model.of(estimates.slice.period, unit));
        let modelled = modelled.filter(|_| row.is_some_and(|row| !row.is_uninhabited()));
        Self { analysis, estimates, unit, row, model, modelled }
    }

    /// Fertility has no model and no expected count, and so only the first.
    pub fn all(&self) -> Vec<Question> {
        let ask = |label, answer: Option<Answer>| Question {
            label,
            answer: answer.unwrap_or_else(|| Answer::faint(UNKNOWN.to_owned())),
        };
        if !self.analysis.data.indicator.is_standardised() {
            return vec![ask(say::chance(), self.chance_of_births())];
        }
        vec![
            ask(say::chance(), self.chance()),
            ask(say::region(), self.region()),
            ask(say::over_time(), self.over_time()),
            ask(say::population(), self.population()),
        ]
    }

    fn chance(&self) -> Option<Answer> {
        let row = self.row?;
        let (p, q, tone) = (row.p_value.get()?, row.q_value.get()?, words::tone(row.verdict));
        Some(match row.verdict {
            Some(Verdict::High | Verdict::Low) => Answer::new([say::not_chance()], tone).by("q", q),
            Some(Verdict::PossiblyHigh | Verdict::PossiblyLow) => {
                Answer::new([say::perhaps_not_chance()], tone).by("p", p)
            }
            Some(_) => Answer::new([say::could_be_chance()], Tone::Plain).by("p", p),
            None => Answer::new([say::could_be_in_range(), say::could_be_chance()], Tone::Plain),
        })
    }

    fn chance_of_births(&self) -> Option<Answer> {
        let (row, all) = (self.row?, words::reference(self.estimates.reference?));
        let text = if row.verdict.and(Some(row.is_flagged()))? {
            say::unlike_overall(all)
        } else {
            say::like_overall(all)
        };
        Some(Answer::new([text], words::tone(row.verdict)))
    }

    fn is_significant(&self, test: &Test) -> bool {
        test.is_significant(self.analysis.level)
    }

    fn is_possible(&self, test: &Test) -> bool {
        test.p < self.analysis.level.significance()
    }

    fn region(&self) -> Option<Answer> {
        let modelled @ Modelled { fitted, .. } = self.modelled?;
        let test = fitted.place?;
        // The test is of all the ordinary periods. This one stands for them only in a steady place.
        let now = (modelled.value().value, 100.0 * fitted.region);
        let is_steady =
            ![fitted.period, fitted.trend].iter().flatten().any(|test| self.is_significant(test))
                && (!self.is_possible(&test) || (now.0.round() > now.1.round()) == test.is_high);
        let (own, around) =
            if is_steady { now } else { (100.0 * test.observed, 100.0 * test.predicted) };
        let side = if test.is_high { say::above_it() } else { say::below_it() };
        let (standing, tone, value) = match test {
            _ if self.is_significant(&test) => (side, side_tone(test), Some(("q", test.q))),
            _ if self.is_possible(&test) => {
                (say::maybe_side(side), Tone::Plain, Some(("p", test.p)))
            }
            _ => (say::like_it(), Tone::Plain, None),
        };
        let is_whole = !is_steady && fitted.period.is_some();
        let standing = if is_whole { say::overall(standing) } else { standing };
        let (own, around) = (fixed(own, 0), fixed(around, 0));
        let answer = Answer::of_model(
            [say::against(&standing, &own, &around), say::versus(&standing, own, around), standing],
            tone,
        );
        Some(value.into_iter().fold(answer, |answer, (letter, value)| answer.by(letter, value)))
    }

    /// The unit's periods that the model has.
    fn series(&self) -> impl DoubleEndedIterator<Item = (&str, &Modelled)> {
        let periods = self.analysis.data.periods.iter().enumerate();
        periods.filter_map(|(at, period)| {
            Some((&*period.label, self.model?.of(at as u32, self.unit)?))
        })
    }

    /// The sharpest spike or dip of any period.
    fn sharpest_break(&self) -> Option<(&str, Test)> {
        let tests = self.series().filter_map(|(label, row)| Some((label, row.fitted.period?)));
        tests.filter(|(_, test)| self.is_significant(test)).min_by(|a, b| a.1.p.total_cmp(&b.1.p))
    }

    fn over_time(&self) -> Option<Answer> {
        let fitted = &self.modelled?.fitted;
        if fitted.period.is_none() && fitted.change.is_none() {
            return Some(Answer::faint(say::one_period()));
        }
        let ends = [self.series().next()?, self.series().next_back()?];
        let [first, last] = ends.map(|(_, row)| fixed(row.value().value, 0));
        let moving = |words: String, tone| {
            Answer::of_model([say::from_to(&words, &first, &last), words], tone)
        };
        let change = fitted.change.map(|change| change.interval(self.analysis.level));
        Some(if let Some(test) = fitted.period.filter(|test| self.is_significant(test)) {
            Answer::new([say::check_the_source(break_word(test))], side_tone(test)).by("q", test.q)
        } else if let Some(test) = fitted.trend.filter(|test| self.is_significant(test)) {
            moving(trend_word(test), side_tone(test)).by("q", test.q)
        } else if let Some((period, test)) = self.sharpest_break() {
            Answer::new([say::in_period(break_word(test), period)], Tone::Plain).by("q", test.q)
        } else if let Some(test) = fitted.trend.filter(|test| self.is_possible(test)) {
            Answer::new([say::maybe(trend_word(test))], Tone::Plain).by("p", test.p)
        } else if let Some((lower, _)) = change.filter(|ends| ends.0 > 0.0 || ends.1 < 0.0) {
            moving(
                if lower > 0.0 { say::up_with_region() } else { say::down_with_region() },
                Tone::Plain,
            )
        } else if let Some(test) = fitted.period.filter(|test| self.is_possible(test)) {
            Answer::new([say::maybe(break_word(test))], Tone::Plain).by("p", test.p)
        } else {
            Answer::new([say::no_clear_change()], Tone::Plain)
        })
    }

    fn population(&self) -> Option<Answer> {
        let (row, data) = (self.row?, &self.analysis.data);
        row.p_value.get()?;
        let other = self.estimates.versus(self.unit).filter(|other| other.p_value.is_known());
        if let Some((other, versus)) = other.zip(data.versus.as_ref()) {
            let smr = words::Words::of(data, Default::default()).raw_of(other);
            let figures = other
                .verdict
                .map_or(smr.clone(), |_| say::with_verdict(&smr, words::verdict(other.verdict)));
            return Some(Answer::new(
                [
                    say::in_file(&figures, &versus.name),
                    say::by_other_source(&figures),
                    say::by_other(&figures),
                ],
                if row.disagrees_with(other) { Tone::Warning } else { Tone::Plain },
            ));
        }
        let Some((margin, expected)) = row.margin(self.analysis.level).zip(row.size.get()) else {
            return Some(Answer::new([say::needs_versus(), say::not_checked()], Tone::Faint));
        };
        let needed = expected * (1.0 + margin.copysign(row.excess()?) / 100.0);
        let percent = number::amount(margin, usize::from(margin < 1.0));
        let places = usize::from(expected < 20.0 || (needed - expected).abs() < 2.0);
        let [expected, needed] = [expected, needed].map(|count| number::amount(count, places));
        let wordings = [
            say::undone_in_full(&percent, &expected, &needed),
            say::undone_by(&percent, &expected, &needed),
            say::undone_at(&needed),
        ];
        Some(Answer::new(wordings, Tone::Plain))
    }

    /// How the unit has changed over all the periods, in sentences.
    pub fn course(&self) -> String {
        let Some(Modelled { fitted, .. }) = self.modelled else { return String::new() };
        let percent = |value: f64| number::signed(value, 0) + "%";
        let change = fitted.change.map(|change| {
            let (lower, upper) = change.interval(self.analysis.level);
            card::changed_by(percent(change.percent()), percent(lower), percent(upper))
        });
        let trend = fitted.trend.map(|test| match test {
            _ if self.is_significant(&test) => {
                card::has_trend(trend_word(test), stated("q", test.q))
            }
            _ if self.is_possible(&test) => {
                card::may_have_trend(trend_word(test), stated("p", test.p))
            }
            _ => card::moves_with_region(),
        });
        let sharpest =
            self.sharpest_break().map(|(period, test)| card::has_break(period, break_word(test)));
        joined(&Vec::from_iter(sharpest.into_iter().chain(change).chain(trend)))
    }
}

fn side_tone(test: Test) -> Tone {
    if test.is_high { Tone::High } else { Tone::Low }
}

fn break_word(test: Test) -> String {
    words::finding_in_full(if test.is_high { Finding::Spike } else { Finding::Dip })
}

fn trend_word(test: Test) -> String {
    words::finding(if test.is_high { Finding::Rising } else { Finding::Falling })
}
