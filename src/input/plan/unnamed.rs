//! Columns whose header means nothing to us, but whose cells say what the counts are of.

use foldhash::{HashMap, HashSet};

use super::Plan;
use super::causes::is_denominator;
use crate::dataset::Sex;
use crate::dataset::cause::{is_all_causes, known_cause};
use crate::input::cell::age::{self, Age};
use crate::input::cell::number::is_figure;
use crate::input::cell::{self, period};
use crate::input::container::Row;
use crate::input::header::Column;
use crate::input::label;
use crate::input::role::Role;
use crate::text::catalogue::input as say;
use crate::text::normalise::{fold, quote};

/// Headers of the usual ways to count only some of the people.
#[rustfmt::skip]
const STRATA: [&str; 12] = [
    "race", "ethnicity", "hispanic origin", "marital status", "occupation", "education", "place of death",
    "人種", "配偶関係", "職業", "死亡場所", "死亡の場所",
];

/// What the distinct `cells` of a column look like.
fn role_of(column: &Column, cells: &HashSet<String>) -> Option<Role> {
    let all = |fits: &dyn Fn(&str) -> bool| cells.iter().all(|cell| fits(cell));
    let share = |fits: &dyn Fn(&str) -> bool| cells.iter().filter(|cell| fits(cell)).count();
    let header = fold(&column.title());
    let is_headed = |words: &[&str]| words.iter().any(|word| header.contains(word));
    let is_one_sex = |cell: &str| cell::sex(cell).is_some_and(|sex| sex != Sex::Total);
    let is_band = |cell: &str| {
        matches!(age::parse(cell), Some(Age::Band(_)))
            && (cell.contains(['歳', '才', 'y']) || is_headed(&["年齢", "age"]))
    };
    let is_cause = |cell: &str| known_cause(cell).is_some() && !is_figure(cell);
    // One letter alone could be anything.
    let are_sexes = share(&is_one_sex) > 1 || share(&|cell| is_one_sex(cell) && cell.len() > 1) > 0;
    if are_sexes && all(&|cell| cell::sex(cell).is_some()) {
        Some(Role::Sex)
    } else if all(&|cell| age::parse(cell).is_some() && !is_figure(cell)) && share(&is_band) > 0 {
        Some(Role::Age)
    } else if share(&is_cause) > 0
        && 2 * share(&|cell| is_cause(cell) || is_all_causes(cell)) >= cells.len()
    {
        Some(Role::Cause)
    } else {
        // A count, too, may happen to look like a year.
        let is_dated = is_headed(&["年", "期", "year", "period", "fy", "time"])
            || all(&|cell| !is_figure(cell));
        (is_dated && all(&|cell| period::parse(cell).period.years.is_some()))
            .then_some(Role::Period)
    }
}

impl Plan {
    /// A column that tells the rows of one place apart is read. One that is the same throughout is
    /// read and told of. Any other may describe the place and not its counts, and is only told of.
    pub(super) fn hear_unnamed(&mut self, columns: &[&Column], body: &[Row]) {
        let has_figures =
            |row: &&Row| self.values.iter().any(|value| is_figure(&row.text(value.column.index)));
        let rows: Vec<&Row> = body.iter().filter(has_figures).collect();
        let is_read =
            |column: &Column| self.values.iter().any(|value| value.column.index == column.index);
        let unread: Vec<&Column> = columns
            .iter()
            .copied()
            .filter(|column| column.roles().next().is_none() && !is_read(column))
            .collect();
        let places = [Role::Code, Role::Name, Role::Prefecture]
            .map(|role| self.key(role).map(|column| column.index));
        for column in unread {
            let cell = |row: &Row| cell::text(&row.text(column.index));
            let cells: HashSet<String> = rows.iter().map(|row| cell(row)).collect();
            let (Some(first), title) = (rows.first().map(|row| cell(row)), quote(&column.title()))
            else {
                return;
            };
            if cells.len() == 1 && label::scale(&fold(&first)).is_some_and(|scale| scale != 1.0) {
                self.told.push(say::unit_not_read(title, quote(&first)));
                continue;
            }
            let is_part = |cell: &String| {
                !cell.is_empty() && !is_all_causes(cell) && !fold(cell).starts_with("all")
            };
            let has_ratio = self.values.iter().any(is_denominator)
                && self.values.iter().any(|value| value.measure == Role::Deaths);
            if STRATA.iter().any(|header| column.is_named(header))
                && cells.iter().all(is_part)
                && cells.len() == 1
                && !has_ratio
            {
                self.told.push(say::stratum_not_read(title, quote(&first)));
                continue;
            }
            let Some(role) = role_of(column, &cells).filter(|&role| !self.has_labels_of(role))
            else {
                continue;
            };
            let mut of_place: HashMap<_, String> = HashMap::default();
            let tells_rows_apart = rows.iter().any(|row| {
                let place = places.map(|column| column.map(|column| row.bytes(column)));
                *of_place.entry(place).or_insert_with(|| cell(row)) != cell(row)
            });
            // One year may be that of a survey or of an edition.
            let is_clear = cells.len() == 1
                && (role != Role::Period
                    || period::parse(&first).period.years.is_some_and(|years| years.count() > 1));
            if tells_rows_apart || is_clear {
                self.keys.push((role, column.clone()));
                self.told.extend(
                    is_clear.then(|| say::column_taken_as(title, role.name(), quote(&first))),
                );
            } else {
                self.told.push(say::column_not_read(title, quote(&first), role.name()));
            }
        }
    }

    fn has_labels_of(&self, role: Role) -> bool {
        self.key(role).is_some()
            || role == Role::Period && self.layout.period.is_some()
            || self.values.iter().any(|value| match role {
                Role::Sex => value.sex.is_some(),
                Role::Age => value.age.is_some(),
                Role::Cause => !value.causes.is_empty(),
                _ => value.when.is_some(),
            })
    }
}
