//! Ages across the top of a table.

use super::ValueColumn;
use super::causes::is_denominator;
use crate::input::cell::age::{self, Age, Band};
use crate::input::cell::number::{self, Mark, Number};
use crate::input::container::Row;
use crate::input::role::Role;

fn is_band(value: &ValueColumn) -> bool {
    matches!(value.age, Some(Age::Band(_)))
}

/// 不詳 is an age only under the same heading as the bands, or right after them.
pub fn keep_ages(values: &mut Vec<ValueColumn>) {
    let bands: Vec<ValueColumn> = values.iter().filter(|value| is_band(value)).cloned().collect();
    values.retain(|value| match value.age {
        Some(Age::Unknown) => bands.iter().any(|band| {
            band.causes == value.causes
                || value.causes.is_empty() && band.column.index + 1 == value.column.index
        }),
        age => age.is_some(),
    });
}

/// Rates cannot be pooled over ages, so （再掲）85歳以上 may be the only band that fits a population.
pub fn keep_repeated_rates(values: &mut [ValueColumn]) {
    let listed: foldhash::HashSet<Option<Age>> = values.iter().map(|value| value.age).collect();
    for value in values
        .iter_mut()
        .filter(|value| (value.measure, value.age) == (Role::Rate, Some(Age::Repeat)))
    {
        let band =
            value.column.texts.iter().find_map(|text| age::repeated_band(text)).map(Age::Band);
        value.age = band.filter(|_| !listed.contains(&band)).or(value.age);
    }
}

/// The column of deaths or births that `parts` add up to, in most of the first rows.
pub fn total_of<'a>(
    parts: &[ValueColumn],
    named: &'a [ValueColumn],
    body: &[Row],
) -> Option<&'a ValueColumn> {
    let read = |row: &Row, value: &ValueColumn| match number::parse(
        row.bytes(value.column.index),
        Mark::Undecided,
        true,
    ) {
        Number::Value(number) => Some(number),
        Number::Dash => Some(0.0),
        _ => None,
    };
    let is_total = |total: &&ValueColumn| {
        let own = |part: &&ValueColumn| {
            part.age != Some(Age::Repeat) && (total.sex.is_none() || part.sex == total.sex)
        };
        let agrees = |row: &Row| {
            let sum: Option<f64> = parts.iter().filter(own).map(|part| read(row, part)).sum();
            Some(read(row, total).filter(|&total| total > 0.0)? == sum?)
        };
        let rows: Vec<bool> = body.iter().filter_map(agrees).collect();
        2 * rows.iter().filter(|&&agrees| agrees).count() > rows.len()
    };
    named.iter().filter(|value| matches!(value.measure, Role::Deaths | Role::Births)).find(is_total)
}

/// A count that also comes by age is read by age alone. But deaths of some ages only must not be set
/// against the expected deaths of all.
pub fn drop_totals(values: &mut Vec<ValueColumn>) {
    let subject = |value: &ValueColumn| (value.measure, value.sex, value.when.clone());
    let is_deaths = |value: &ValueColumn| value.measure == Role::Deaths;
    let band =
        |value: &ValueColumn| if let Some(Age::Band(band)) = value.age { Some(band) } else { None };
    let bands = || values.iter().filter(|value| is_deaths(value)).filter_map(band);
    let span = bands().reduce(|a, b| Band { start: a.start.min(b.start), end: a.end.max(b.end) });
    let has_all_ages = |is_of: fn(&ValueColumn) -> bool| {
        values.iter().any(|value| is_of(value) && value.age.is_none())
    };
    if span.is_some_and(Band::is_partial) && has_all_ages(is_deaths) && has_all_ages(is_denominator)
    {
        return values
            .retain(|value| value.age.is_none() || !is_deaths(value) && !is_denominator(value));
    }
    let is_count = |value: &&ValueColumn| matches!(value.measure, Role::Deaths | Role::Births);
    let by_age: Vec<_> =
        values.iter().filter(is_count).filter(|value| is_band(value)).map(subject).collect();
    values.retain(|value| {
        value.age.is_some() || !value.causes.is_empty() || !by_age.contains(&subject(value))
    });
}
