//! The columns of an export. Their names and order are a promise to users' scripts.

use std::borrow::Cow;

use crate::analysis::{Analysis, Estimate, Verdict};
use crate::dataset::{Indicator, Slice};

#[rustfmt::skip]
const MORTALITY: [&str; 29] = [
    "code", "name", "prefecture", "area", "period", "sex", "cause", "deaths", "expected",
    "smr", "smr_se", "smr_lower", "smr_upper", "p_value", "q_value", "excess_deaths",
    "ebsmr", "ebsmr_se", "ebsmr_lower", "ebsmr_upper", "p_above_100",
    "prior_alpha", "prior_beta", "posterior_alpha", "posterior_beta",
    "prior_scope", "note", "verdict", "p_peers",
];

#[rustfmt::skip]
const FERTILITY: [&str; 14] = [
    "code", "name", "prefecture", "area", "period", "births", "person_years",
    "tfr", "tfr_se", "ebtfr", "ebtfr_se", "ebtfr_lower", "ebtfr_upper", "note",
];

pub fn names(indicator: Indicator) -> &'static [&'static str] {
    match indicator {
        Indicator::Mortality => &MORTALITY,
        Indicator::Fertility => &FERTILITY,
    }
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

/// Gives `put` each field of a row, in the order of [`names`].
pub fn fields(analysis: &Analysis, slice: Slice, row: &Estimate, mut put: impl FnMut(Field)) {
    let Analysis { data, level, .. } = analysis;
    let (unit, place) = (data.unit(row.unit), data.place(row.place));
    let pair = |pair: Option<(f64, f64)>| {
        [Field::Result(pair.map(|pair| pair.0)), Field::Result(pair.map(|pair| pair.1))]
    };
    let counts = [Field::Datum(row.events.get()), Field::Datum(row.size.get())];
    let raw = pair(row.raw().map(|raw| (raw.value, raw.se)));
    let smooth = [
        pair(row.smooth().map(|smooth| (smooth.value, smooth.se))),
        pair(row.smooth_interval(*level)),
    ];
    let notes = row
        .notes()
        .map(|note| Cow::from(note.name()))
        .reduce(|first, second| format!("{first};{second}").into())
        .unwrap_or_default();
    let mut all = |fields: &[Field]| fields.iter().for_each(|&field| put(field));

    all(&[
        &unit.code,
        &unit.name,
        data.group(place.prefecture),
        data.group(place.area),
        data.period(slice),
    ]
    .map(Field::Text));
    if data.indicator == Indicator::Fertility {
        return [&counts, &raw, smooth.as_flattened(), &[Field::Text(&notes)]]
            .into_iter()
            .for_each(all);
    }
    all(&[if data.has_sexes { slice.sex.name() } else { "" }, &data.cause(slice).name]
        .map(Field::Text));
    all([counts, raw, pair(row.raw_interval(*level))].as_flattened());
    all(&[row.p_value.get(), row.q_value.get(), row.excess()].map(Field::Result));
    all(smooth.as_flattened());
    all(&[Field::Result(row.p_above_100())]);
    all([row.prior(), row.posterior()]
        .map(|gamma| pair(gamma.map(|gamma| (gamma.shape, gamma.rate))))
        .as_flattened());
    all(&[
        row.group().map_or("", |group| group.scope.name(data)),
        &notes,
        row.verdict.map_or("", Verdict::name),
    ]
    .map(Field::Text));
    all(&[Field::Result(row.p_peers.get())]);
}
