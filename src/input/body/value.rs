//! Reading one cell of a column of numbers.

use crate::dataset::{Num, Range};
use crate::input::cell::number::{self, Mark, Number};
use crate::input::cell::{is_error_value, withheld};
use crate::input::container::{Quirk, Row};
use crate::input::limits;
use crate::input::plan::ValueColumn;
use crate::input::role::Role;
use crate::problem::Problem;
use crate::text::catalogue::input as say;
use crate::text::normalise::quote;

/// A spreadsheet's arithmetic leaves a count this far from whole, relative to its size.
const ROUNDING: f64 = 1e-12;

pub fn uncalculated() -> Problem {
    Problem::new(say::uncalculated()).help(say::recalculate())
}

pub fn error_value(cell: &str) -> Problem {
    Problem::new(say::error_value(quote(cell))).help(say::mend_formula())
}

/// Nearly every cell is digits that stand for themselves, and [`read`] would say the same more slowly.
#[inline]
pub fn plain(row: &Row, value: &ValueColumn, whole: bool, mark: Mark) -> Option<Num> {
    let number = number::plain(row.bytes(value.column.index), mark == Mark::Point && !whole)?;
    let is_as_it_stands = value.scale.is_none() && !row.has_quirks();
    (is_as_it_stands && (limits::NUMBERS.contains(&number) || number == 0.0)).then(|| number.into())
}

/// `None` for a dash.
#[inline(never)]
pub fn read(
    row: &Row,
    value: &ValueColumn,
    measure: Role,
    whole: bool,
    mark: Mark,
) -> Result<Option<Num>, Problem> {
    let text = || row.text(value.column.index);
    let cell = || quote(&text());
    let scale = match (row.quirk(value.column.index), measure) {
        (Some(Quirk::Uncalculated), _) => return Err(uncalculated()),
        // Rows can share a rate, but not their deaths or their people.
        (Some(Quirk::Merged), _) if measure != Role::Rate || text().is_empty() => {
            return Err(Problem::new(say::merged_count()).help(say::unmerge_count()));
        }
        // The cell holds the fraction, whatever it shows.
        (Some(Quirk::Percent), Role::Rate) if value.scale == Some(0.01) => 1.0,
        (Some(Quirk::Percent), Role::Smr) => 100.0,
        _ => value.scale.unwrap_or(1.0),
    };
    let is_count_of_deaths = whole && measure == Role::Deaths;
    let grouped = whole || measure == Role::Population && value.scale.is_none();
    let number = match number::parse(row.bytes(value.column.index), mark, grouped) {
        Number::Value(number) => number * scale,
        Number::Dash => return Ok(None),
        Number::Unknown if is_count_of_deaths => return Ok(Some(withheld_beside(row, value))),
        Number::Unknown => return Ok(Some(Num::UNKNOWN)),
        Number::Invalid if is_count_of_deaths && let Some(range) = withheld::parse(&text()) => {
            return Ok(Some(range.into()));
        }
        Number::Ambiguous => {
            return Err(
                Problem::new(say::ambiguous_comma(cell())).help(say::save_without_grouping())
            );
        }
        Number::Invalid if is_error_value(&text()) => return Err(error_value(&text())),
        Number::Invalid => {
            let message = if whole { say::not_a_count(cell()) } else { say::not_a_number(cell()) };
            return Err(Problem::new(message).help(say::write_unknown()));
        }
    };
    match number {
        0.0 => Ok(Some(Num::ZERO)),
        _ if whole && number.abs() < ROUNDING => Ok(Some(Num::ZERO)),
        _ if number < 0.0 => Err(say::negative(cell()).into()),
        _ if !limits::NUMBERS.contains(&number) => Err(say::out_of_range(cell()).into()),
        _ if !whole || number == (number as u64) as f64 => Ok(Some(number.into())),
        _ if (number - number.round()).abs() <= ROUNDING * number => {
            Ok(Some(number.round().into()))
        }
        _ => Err(Problem::new(say::fractional(cell())).help(say::give_counts())),
    }
}

/// The range that an extended export gives beside an empty cell of deaths.
fn withheld_beside(row: &Row, value: &ValueColumn) -> Num {
    let read = |column: usize| match number::parse(row.bytes(column), Mark::Undecided, true) {
        Number::Value(count) if count == f64::from(count as u32) => Some(count as u32),
        _ => None,
    };
    let range = |(least, most)| Some(Range { least: read(least)?, most: read(most)? });
    value.range_columns.and_then(range).map_or(Num::UNKNOWN, Num::from)
}
