//! A cause, year or sex that stands once, above the rows that it holds for.

use crate::input::container::Row;
use crate::input::plan::Plan;
use crate::input::role::Role;

pub struct Carried {
    /// Each column that is written so, with its last label.
    labels: Vec<(usize, Vec<u8>)>,
    /// The place of those labels. None carries over to another.
    unit: u32,
}

impl Carried {
    /// The first two rows of data show how a table is written.
    pub fn new<'a>(plan: &Plan, mut data: impl Iterator<Item = &'a Row>) -> Self {
        let rows = data.next().zip(data.next());
        let stands_once = |column: &usize| {
            rows.is_some_and(|(first, second)| {
                !first.is_blank_at(*column) && second.is_blank_at(*column)
            })
        };
        let keys =
            [Role::Cause, Role::Period, Role::Sex].into_iter().filter_map(|role| plan.key(role));
        let columns = keys.map(|column| column.index).filter(stands_once);
        Self { labels: columns.map(|column| (column, Vec::new())).collect(), unit: 0 }
    }

    /// The row with its labels, if it lacked any.
    pub fn complete(&mut self, row: &Row, unit: u32) -> Option<Row> {
        let is_same_place = std::mem::replace(&mut self.unit, unit) == unit;
        let mut completed: Option<Row> = None;
        for (column, label) in &mut self.labels {
            if is_same_place && row.is_blank_at(*column) {
                completed = Some(completed.as_ref().unwrap_or(row).filled_in(*column, label));
            } else {
                row.bytes(*column).clone_into(label);
            }
        }
        completed
    }
}
