//! The one description of an indicator, through which mortality and fertility share every view.

use std::collections::BTreeSet;

use crate::analysis::{Analysis, Estimate, Method, Scope, Verdict};
use crate::dataset::{Dataset, Indicator, Num, Sex, Slice, Standard, Tier, UnitId};
use crate::stats::Level;
use crate::stats::hierarchy::Finding;
use crate::text::catalogue::{card as say, report, tiers};
use crate::text::line::{Line, Tone};
use crate::text::normalise::few;
use crate::text::number;

pub struct Words {
    /// The raw and the smoothed value, as abbreviations and in full.
    pub raw: &'static str,
    pub smooth: &'static str,
    pub raw_name: fn() -> String,
    pub smooth_name: fn() -> String,
    /// As a published table or figure names it.
    pub smooth_in_full: fn() -> String,
    pub events: fn() -> String,
    pub size: fn() -> String,
    pub size_short: fn() -> String,
    pub size_abbreviated: fn() -> String,
    /// In an export.
    pub size_column: &'static str,
    pub decimals: usize,
}

const MORTALITY: Words = Words {
    raw: "SMR",
    smooth: "EBSMR",
    raw_name: say::smr,
    smooth_name: say::ebsmr,
    smooth_in_full: report::ebsmr_in_full,
    events: say::deaths,
    size: say::expected_deaths,
    size_short: say::expected,
    size_abbreviated: say::expected_abbreviated,
    size_column: "expected",
    decimals: 1,
};

pub const HIERARCHICAL: Words = Words {
    smooth: "HBSMR",
    smooth_name: say::hbsmr,
    smooth_in_full: report::hbsmr_in_full,
    ..MORTALITY
};

const FERTILITY: Words = Words {
    raw: "TFR",
    smooth: "EBTFR",
    raw_name: say::tfr,
    smooth_name: say::ebtfr,
    smooth_in_full: report::ebtfr_in_full,
    events: say::births,
    size: say::woman_years,
    size_short: say::woman_years,
    size_abbreviated: say::woman_years,
    size_column: "person_years",
    decimals: 2,
};

impl Words {
    pub fn of(data: &Dataset, method: Method) -> &'static Self {
        match data.indicator {
            Indicator::Mortality if method.is_hierarchical() => &HIERARCHICAL,
            Indicator::Mortality => &MORTALITY,
            Indicator::Fertility => &FERTILITY,
        }
    }

    pub fn value(&self, value: Option<f64>) -> String {
        number::or_unknown(value, |value| number::fixed(value, self.decimals))
    }

    pub fn value_within(&self, value: Option<f64>, cells: usize) -> String {
        number::or_unknown(value, |value| number::within(value, self.decimals, cells))
    }

    /// The raw value, or its range where the deaths are withheld.
    pub fn raw_of(&self, row: &Estimate) -> String {
        self.raw_within(row, usize::MAX)
    }

    pub fn raw_within(&self, row: &Estimate, cells: usize) -> String {
        match row.raw_range() {
            Some(range) => number::range_within(range, cells),
            None => self.value_within(row.raw_value(), cells),
        }
    }

    pub fn interval(&self, interval: Option<(f64, f64)>) -> String {
        interval.map_or_else(String::new, |(lower, upper)| {
            format!("{} – {}", self.value(Some(lower)), self.value(Some(upper)))
        })
    }
}

pub fn events(count: Num) -> String {
    events_within(count.bounds(), usize::MAX)
}

/// From the least and the most that a count may be.
pub fn events_within(bounds: Option<(f64, f64)>, cells: usize) -> String {
    match bounds {
        None => number::UNKNOWN.to_owned(),
        Some((least, most)) if least == most => number::within(least, 0, cells),
        Some((0.0, most)) => format!("<{}", most + 1.0),
        Some(range) => number::range_within(range, cells),
    }
}

/// For a withheld count, at least so much.
pub fn excess(row: &Estimate) -> String {
    match (row.excess(), row.least_excess()) {
        (Some(excess), _) => number::excess(excess),
        (_, Some(least)) if least.abs() >= 1.0 => {
            format!("{}+", number::excess(least.trunc()).trim_end_matches(".0"))
        }
        _ => number::UNKNOWN.to_owned(),
    }
}

pub fn size(value: Option<f64>) -> String {
    number::or_unknown(value, |value| {
        number::amount(value, usize::from(value < 99_999.0 && value.fract() != 0.0))
    })
}

/// The value that units are compared with: 100, or a TFR to two places.
pub fn reference(value: f64) -> String {
    number::short((100.0 * value).round() / 100.0)
}

pub fn coverage(level: Level) -> String {
    number::short(100.0 * level.coverage())
}

pub fn sex(sex: Sex) -> String {
    match sex {
        Sex::Total => say::both_sexes(),
        Sex::Male => say::male(),
        Sex::Female => say::female(),
    }
}

/// The period, sex and cause, as far as the data has them.
pub fn slice(data: &Dataset, slice: Slice) -> Vec<String> {
    let sex = if data.has_sexes { sex(slice.sex) } else { String::new() };
    [data.period(slice).to_owned(), sex, data.cause(slice).name.clone()]
        .into_iter()
        .filter(|part| !part.is_empty())
        .collect()
}

/// What one unit of the data is.
pub fn unit(tier: Tier) -> String {
    match tier {
        Tier::Municipality => tiers::municipality(),
        Tier::Area => tiers::area(),
        Tier::Prefecture => tiers::prefecture(),
    }
}

pub fn units(tier: Tier, count: usize) -> String {
    match tier {
        Tier::Municipality => tiers::municipalities(number::count(count)),
        Tier::Area => tiers::areas(number::count(count)),
        Tier::Prefecture => tiers::prefectures(number::count(count)),
    }
}

/// What the sums of `analysis` lack.
pub fn gaps_in_sums(Analysis { data, municipalities: all, .. }: &Analysis) -> Vec<String> {
    let ungrouped = all
        .places
        .iter()
        .filter(|&&place| data.unit_holding(place).is_none())
        .map(|place| place.unit);
    let told = |units: BTreeSet<UnitId>, sentence: fn(String, String) -> String| {
        let names = few(units.iter().map(|&unit| all.unit(unit).label()), 6);
        (!units.is_empty()).then(|| sentence(number::count(units.len()), names))
    };
    let left_out = data.members.left_out.values().flatten().copied();
    [
        told(ungrouped.collect(), tiers::ungrouped),
        told(left_out.collect(), tiers::left_out_somewhere),
    ]
    .into_iter()
    .flatten()
    .collect()
}

pub fn scope(data: &Dataset, scope: Scope) -> String {
    match scope {
        Scope::Area => say::scope_area(),
        Scope::Column => scope.name(data).to_owned(),
        Scope::Prefecture => say::scope_prefecture(),
        Scope::All => say::scope_all(),
    }
}

pub fn standard(standard: Standard) -> String {
    match standard {
        Standard::Given => say::standard_given(),
        Standard::Prefecture => say::scope_prefecture(),
        Standard::All => say::scope_all(),
    }
}

/// The prior, the estimator, and the standard unless it is the given one.
pub fn method(data: &Dataset, method: Method) -> String {
    let has_prior = !method.is_hierarchical() || method.scope == Scope::Column;
    let mut parts =
        Vec::from_iter(has_prior.then(|| say::prior_is(scope(data, method.scope.nearest(data)))));
    if data.indicator.is_standardised() {
        parts.push(method.estimator.name().to_owned());
        parts.extend(
            (method.standard != Standard::Given)
                .then(|| say::standard_is(standard(method.standard))),
        );
    }
    parts.join(", ")
}

/// Only what differs from the usual method.
pub fn method_briefly(data: &Dataset, method: Method) -> String {
    let usual = Method::usual(data);
    let has_prior = !method.is_hierarchical() || method.scope == Scope::Column;
    let parts = [
        (has_prior && method.scope != usual.scope)
            .then(|| say::prior_is(scope(data, method.scope))),
        (method.estimator != usual.estimator).then(|| method.estimator.name().to_owned()),
        (method.standard != usual.standard).then(|| say::standard_is(standard(method.standard))),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

pub fn finding_tone(finding: Finding) -> Tone {
    if finding.is_high() { Tone::High } else { Tone::Low }
}

/// One cell that carries a finding without colour: filled for high and hollow for low, as ▲▽ are.
pub fn star(finding: Option<Finding>) -> Line {
    match finding.map(finding_tone) {
        Some(Tone::High) => Line::new("★", Tone::High),
        Some(tone) => Line::new("☆", tone),
        None => Line::new(" ", Tone::Plain),
    }
}

pub fn finding(finding: Finding) -> String {
    match finding {
        Finding::Spike => say::spike(),
        Finding::Above => say::above(),
        Finding::Below => say::below(),
        Finding::Dip => say::dip(),
        Finding::Rising => say::rising(),
        Finding::Falling => say::falling(),
    }
}

/// As a sentence has it.
pub fn finding_in_full(one: Finding) -> String {
    match one {
        Finding::Spike => say::a_spike(),
        Finding::Above => say::above_its_region(),
        Finding::Below => say::below_its_region(),
        Finding::Dip => say::a_dip(),
        Finding::Rising | Finding::Falling => finding(one),
    }
}

pub fn capitalised(text: &str) -> String {
    let mut chars = text.chars();
    chars.next().into_iter().flat_map(char::to_uppercase).chain(chars).collect()
}

/// For a headline.
pub fn bold_tone(verdict: Option<Verdict>) -> Tone {
    match tone(verdict) {
        Tone::High => Tone::BoldHigh,
        Tone::Low => Tone::BoldLow,
        _ => Tone::Strong,
    }
}

/// The star, and the word of each.
pub fn findings(all: impl IntoIterator<Item = Finding>) -> Line {
    all.into_iter().fold(Line::default(), |line, one| {
        let line = if line.parts.is_empty() {
            star(Some(one))
        } else {
            line.plain(report::listed("", "").trim_end())
        };
        line.add(format!(" {}", finding(one)), finding_tone(one))
    })
}

pub fn tone(verdict: Option<Verdict>) -> Tone {
    match verdict {
        Some(Verdict::High | Verdict::PossiblyHigh) => Tone::High,
        Some(Verdict::Low | Verdict::PossiblyLow) => Tone::Low,
        _ => Tone::Plain,
    }
}

/// Two cells that carry a verdict without colour.
pub fn flag(verdict: Option<Verdict>) -> Line {
    let text = match verdict {
        Some(Verdict::High) => "++",
        Some(Verdict::PossiblyHigh) => "+ ",
        Some(Verdict::PossiblyLow) => "- ",
        Some(Verdict::Low) => "--",
        _ => "  ",
    };
    Line::new(text, tone(verdict))
}

/// One cell for a period: high or low, certainly or possibly; neither; or no verdict.
pub fn sign(verdict: Option<Verdict>) -> (char, Tone) {
    match verdict {
        Some(verdict) if verdict.is_high() => ('▲', Tone::High),
        Some(verdict) if verdict.is_low() => ('▽', Tone::Low),
        Some(_) => ('·', Tone::Faint),
        None => (' ', Tone::Plain),
    }
}

pub fn verdict(verdict: Option<Verdict>) -> String {
    match verdict {
        Some(Verdict::High) => say::high(),
        Some(Verdict::PossiblyHigh) => say::possibly_high(),
        Some(Verdict::Chance) => say::chance(),
        Some(Verdict::Ordinary) => say::ordinary(),
        Some(Verdict::PossiblyLow) => say::possibly_low(),
        Some(Verdict::Low) => say::low(),
        None => number::UNKNOWN.to_owned(),
    }
}

pub fn verdict_abbreviated(verdict: Option<Verdict>) -> String {
    match verdict {
        Some(Verdict::PossiblyHigh) => say::high() + "?",
        Some(Verdict::PossiblyLow) => say::low() + "?",
        other => self::verdict(other),
    }
}

pub fn sex_initial(sex: Sex) -> String {
    match sex {
        Sex::Total => say::total_initial(),
        Sex::Male => say::male_initial(),
        Sex::Female => say::female_initial(),
    }
}
