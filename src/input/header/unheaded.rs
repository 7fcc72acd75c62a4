//! Columns that have no header of their own, and are known by their cells.

use super::Column;
use crate::dataset::cause::{is_all_causes, known_cause};
use crate::input::cell::number::is_figure;
use crate::input::cell::{self, age, period};
use crate::input::container::Row;
use crate::input::label::Label;
use crate::input::role::Role;
use crate::text::normalise::fold;

/// Whether the column has cells, and all of them fit.
fn holds(index: usize, body: &[Row], fits: impl Fn(&str) -> bool) -> bool {
    // A note fills one cell of its row.
    let rows = body.iter().filter(|row| !row.is_blank_at(index) && row.filled().count() > 1);
    let mut cells = rows.map(|row| row.text(index)).peekable();
    cells.peek().is_some() && cells.all(|cell| fits(&cell))
}

/// Whether a column holds sexes, ages or causes.
pub fn subject(index: usize, body: &[Row]) -> Option<Role> {
    let is_band = |text: &str| age::parse(text).is_some() && !is_figure(text);
    let is_cause = |text: &str| {
        !is_figure(text)
            && (known_cause(text).is_some() || is_all_causes(text) && !cell::is_total(&fold(text)))
    };
    let is_place =
        |text: &str| text.trim().ends_with(['都', '道', '府', '県', '市', '区', '町', '村']);
    let has = |fits: &dyn Fn(&str) -> bool| {
        body.iter().any(|row| !row.is_blank_at(index) && fits(&row.text(index)))
    };
    if !has(&|text| !cell::is_total(&fold(text))) {
        None
    } else if holds(index, body, |text| cell::sex(text).is_some()) {
        Some(Role::Sex)
    } else if holds(index, body, is_band) {
        Some(Role::Age)
    } else {
        (has(&is_cause) && !has(&is_place)).then_some(Role::Cause)
    }
}

/// A column of sexes, ages, causes or years beside the first of a wide table.
pub fn key(index: usize, body: &[Row]) -> Option<Column> {
    let is_year = |text: &str| period::parse(text).period.years.is_some();
    let role = subject(index, body)
        .or_else(|| holds(index, body, is_year).then_some(Role::Period))
        .or_else(|| holds(index, body, |text| cell::sex(text).is_some()).then_some(Role::Sex))?;
    Some(Column::unheaded(index, role))
}

/// One header may span a code and a name. The name takes the role; a municipality's code is kept.
pub fn split_pairs(columns: &mut Vec<Column>, body: &[Row]) {
    let is_code = |text: &str| fold(text).bytes().all(|byte| byte.is_ascii_digit());
    for at in (0..columns.len()).rev() {
        let (codes, next) = (&columns[at], columns[at].index + 1);
        let Some((role @ (Role::Name | Role::Area | Role::Prefecture), _)) = codes.roles().next()
        else {
            continue;
        };
        let neighbour = columns.get(at + 1).filter(|column| column.index == next);
        let is_spanned = neighbour.is_none_or(|other| {
            other.texts.is_empty() && other.labels.is_empty()
                || other.texts == codes.texts && other.labels == codes.labels
        });
        if is_spanned
            && holds(codes.index, body, is_code)
            && holds(next, body, |text| !is_figure(text) || text.trim() == "-")
        {
            let replaced = at + 1..at + 1 + usize::from(neighbour.is_some());
            let names = Column { index: next, ..codes.clone() };
            columns.splice(replaced, [names]);
            // Weaker than any column that is headed as a code.
            columns[at].labels =
                Vec::from_iter((role == Role::Name).then_some(Label::Role(Role::Code, 4)));
        }
    }
}
