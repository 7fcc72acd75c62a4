//! The columns of an export. Their names and order are a promise to users' scripts.

use std::sync::Arc;

use super::flags::Flags;
use super::model::{Model, Modelled};
use super::{Analysis, Basis, Estimate, Estimates, Method, Value, Verdict};
use crate::dataset::{Dataset, Indicator, Slice, Tier};
use crate::problem::Problem;
use crate::stats::hierarchy::{Change, Finding};
use crate::text::catalogue::{cli, hunt};
use crate::text::normalise::{fold, quote};

/// `prior_scope` under the hierarchical model.
pub const HIERARCHY: &str = "hierarchy";

#[rustfmt::skip]
const MORTALITY: [&str; 57] = [
    "code", "name", "prefecture", "area", "period", "sex", "cause", "deaths", "expected",
    "smr", "smr_se", "smr_lower", "smr_upper", "p_value", "q_value", "excess_deaths",
    "ebsmr", "ebsmr_se", "ebsmr_lower", "ebsmr_upper", "p_above_100",
    "prior_alpha", "prior_beta", "posterior_alpha", "posterior_beta",
    "prior_scope", "note", "verdict", "p_peers",

    "kana", "hbsmr", "hbsmr_se", "hbsmr_lower", "hbsmr_upper",
    "finding", "p_place", "q_place", "p_period", "q_period",
    "periods_high", "periods_low", "published_ebsmr", "estimator", "standard", "level",
    "deaths_min", "deaths_max", "expected_from",
    "trend", "p_trend", "q_trend", "change", "change_lower", "change_upper",
    "margin", "versus_smr", "versus_verdict",
];
const PLAIN_MORTALITY: usize = 29;

#[rustfmt::skip]
const FERTILITY: [&str; 19] = [
    "code", "name", "prefecture", "area", "period", "births", "person_years",
    "tfr", "tfr_se", "ebtfr", "ebtfr_se", "ebtfr_lower", "ebtfr_upper", "note",

    "kana", "verdict", "periods_high", "periods_low", "level",
];
const PLAIN_FERTILITY: usize = 14;

pub fn names(indicator: Indicator, is_extended: bool) -> &'static [&'static str] {
    let (all, plain): (&[&str], _) = match indicator {
        Indicator::Mortality => (&MORTALITY, PLAIN_MORTALITY),
        Indicator::Fertility => (&FERTILITY, PLAIN_FERTILITY),
    };
    if is_extended { all } else { &all[..plain] }
}

/// Among the extended columns, that of the name that a user typed.
pub fn position(indicator: Indicator, typed: &str) -> Result<usize, Problem> {
    let names = names(indicator, true);
    names.iter().position(|&known| known == fold(typed)).ok_or_else(|| {
        Problem::new(hunt::no_such_column(quote(typed))).help(cli::choose_from(names.join(", ")))
    })
}

#[derive(Clone, Copy)]
pub enum Field<'a> {
    /// Empty for unknown.
    Text(&'a str),
    /// Written to the last bit, so that the export reads back as the same data.
    Datum(Option<f64>),
    /// Rounded to the digits that mean something.
    Result(Option<f64>),
}

/// What the extended columns of one sex and cause come from. Without a part, its columns are
/// unknown.
#[derive(Clone, Default)]
pub struct Extras {
    pub model: Option<Arc<Model>>,
    pub flags: Option<Arc<Flags>>,
}

/// One row of an export.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    pub analysis: &'a Analysis,
    pub method: Method,
    pub estimates: &'a Estimates,
    pub row: &'a Estimate,
}

impl<'a> Record<'a> {
    /// Gives `put` the plain fields, in the order of [`names`]. Once both are inlined, `put` need
    /// not ask what kind each is.
    #[inline(always)]
    pub fn plain_fields(self, put: impl FnMut(Field<'a>)) {
        match self.analysis.data.indicator {
            Indicator::Mortality => mortality(self.analysis, self.estimates.slice, self.row, put),
            Indicator::Fertility => fertility(self.analysis, self.estimates.slice, self.row, put),
        }
    }

    /// Those, and then the extended ones.
    pub fn all_fields(self, extras: &Extras) -> Vec<Field<'a>> {
        let mut fields = Vec::with_capacity(MORTALITY.len());
        self.plain_fields(|field| fields.push(field));
        match self.analysis.data.indicator {
            Indicator::Mortality => fields.extend(self.more_of_mortality(extras)),
            Indicator::Fertility => fields.extend(self.more_of_fertility(extras)),
        }
        fields
    }

    fn more_of_mortality(self, extras: &Extras) -> [Field<'a>; MORTALITY.len() - PLAIN_MORTALITY] {
        let (Analysis { data, level, .. }, unit) = (self.analysis, self.row.unit);
        let modelled =
            extras.model.as_ref().and_then(|model| model.of(self.estimates.slice.period, unit));
        let value = modelled.map(Modelled::value);
        let (lower, upper) = modelled.map(|modelled| modelled.interval()).unzip();
        let fitted = modelled.map(|modelled| &modelled.fitted);
        let (place, period) =
            (fitted.and_then(|fitted| fitted.place), fitted.and_then(|fitted| fitted.period));
        let (trend, change) =
            (fitted.and_then(|fitted| fitted.trend), fitted.and_then(|fitted| fitted.change));
        let (least_change, most_change) = change.map(|change| change.interval(*level)).unzip();
        let [finding, direction] = modelled.map(Modelled::finding_and_trend).unwrap_or_default();
        let [high, low] = self.periods_flagged(extras);
        let (range, versus) = (self.row.events.range(), self.estimates.versus(unit));
        [
            Field::Text(&data.unit(unit).kana),
            Field::Result(value.map(|value| value.value)),
            Field::Result(value.map(|value| value.se)),
            Field::Result(lower),
            Field::Result(upper),
            Field::Text(finding.map_or("", Finding::name)),
            Field::Result(place.map(|test| test.p)),
            Field::Result(place.map(|test| test.q)),
            Field::Result(period.map(|test| test.p)),
            Field::Result(period.map(|test| test.q)),
            high,
            low,
            Field::Datum(data.published(self.estimates.slice, unit)),
            Field::Text(self.method.estimator.name()),
            Field::Text(self.method.standard.name()),
            Field::Datum(Some(level.coverage())),
            Field::Datum(range.map(|range| range.least.into())),
            Field::Datum(range.map(|range| range.most.into())),
            Field::Text(if self.row.size.is_known() { self.row.expected_from.name() } else { "" }),
            Field::Text(direction.map_or("", Finding::name)),
            Field::Result(trend.map(|test| test.p)),
            Field::Result(trend.map(|test| test.q)),
            Field::Result(change.map(Change::percent)),
            Field::Result(least_change),
            Field::Result(most_change),
            Field::Result(self.row.margin(*level)),
            Field::Result(versus.and_then(Estimate::raw_value)),
            Field::Text(versus.and_then(|row| row.verdict).map_or("", Verdict::name)),
        ]
    }

    fn more_of_fertility(self, extras: &Extras) -> [Field<'a>; FERTILITY.len() - PLAIN_FERTILITY] {
        let [high, low] = self.periods_flagged(extras);
        [
            Field::Text(&self.analysis.data.unit(self.row.unit).kana),
            Field::Text(self.row.verdict.map_or("", Verdict::name)),
            high,
            low,
            Field::Datum(Some(self.analysis.level.coverage())),
        ]
    }

    fn periods_flagged(self, extras: &Extras) -> [Field<'a>; 2] {
        let (high, low) =
            extras.flags.as_ref().and_then(|flags| flags.counts(self.row.unit)).unzip();
        [high, low].map(|count| Field::Datum(count.map(|count| count as f64)))
    }
}

#[inline(always)]
fn mortality<'a>(
    Analysis { data, level, .. }: &'a Analysis,
    slice: Slice,
    row: &Estimate,
    mut put: impl FnMut(Field<'a>),
) {
    let (raw, prior, posterior) = (row.raw(), row.prior(), row.posterior());
    let smooth = posterior.map(Value::of);
    let (raw_lower, raw_upper) = row.raw_interval(*level).unzip();
    let (smooth_lower, smooth_upper) =
        posterior.map(|posterior| Value::interval_of(posterior, *level)).unzip();
    let [code, name, prefecture, area, period] = subject(data, slice, row);
    let sex = if data.has_sexes { slice.sex.name() } else { "" };
    for &text in &[code, name, prefecture, area, period, sex, &data.cause(slice).name] {
        put(Field::Text(text));
    }
    put(Field::Datum(row.events.get()));
    put(Field::Datum(row.size.get()));
    let results = [
        raw.map(|raw| raw.value),
        raw.map(|raw| raw.se),
        raw_lower,
        raw_upper,
        row.p_value.get(),
        row.q_value.get(),
        row.excess(),
        smooth.map(|smooth| smooth.value),
        smooth.map(|smooth| smooth.se),
        smooth_lower,
        smooth_upper,
        posterior.map(|posterior| posterior.above(1.0)),
        prior.map(|prior| prior.shape),
        prior.map(|prior| prior.rate),
        posterior.map(|posterior| posterior.shape),
        posterior.map(|posterior| posterior.rate),
    ];
    for &result in &results {
        put(Field::Result(result));
    }
    put(Field::Text(match &row.basis {
        Basis::Group { prior, .. } => prior.scope.name(data),
        Basis::Model { .. } => HIERARCHY,
        _ => "",
    }));
    put(Field::Text(row.note_set().names()));
    put(Field::Text(row.verdict.map_or("", Verdict::name)));
    put(Field::Result(row.p_peers.get()));
}

#[inline(always)]
fn fertility<'a>(
    Analysis { data, level, .. }: &'a Analysis,
    slice: Slice,
    row: &Estimate,
    mut put: impl FnMut(Field<'a>),
) {
    let (raw, smooth) = (row.raw(), row.smooth());
    let (lower, upper) = row.smooth_interval(*level).unzip();
    let [code, name, prefecture, area, period] = subject(data, slice, row).map(Field::Text);
    let fields: [Field; PLAIN_FERTILITY] = [
        code,
        name,
        prefecture,
        area,
        period,
        Field::Datum(row.events.get()),
        Field::Datum(row.size.get()),
        Field::Result(raw.map(|raw| raw.value)),
        Field::Result(raw.map(|raw| raw.se)),
        Field::Result(smooth.map(|smooth| smooth.value)),
        Field::Result(smooth.map(|smooth| smooth.se)),
        Field::Result(lower),
        Field::Result(upper),
        Field::Text(row.note_set().names()),
    ];
    for field in fields {
        put(field);
    }
}

/// The columns that every export starts with.
#[inline(always)]
fn subject<'a>(data: &'a Dataset, slice: Slice, row: &Estimate) -> [&'a str; 5] {
    let (unit, place) = (data.unit(row.unit), data.place(row.place));
    let prefecture =
        if data.tier == Tier::Prefecture { &unit.name } else { data.group(place.prefecture) };
    [&unit.code, &unit.name, prefecture, data.group(place.area), data.period(slice)]
}
