//! The days that a period or a count stands for.

use foldhash::HashSet;

use crate::dataset::Years;
use crate::input::assemble::FileTable;
use crate::input::cell::period::{Date, When};
use crate::input::role::Role;

pub struct Calendar {
    /// The periods that run from April to March.
    fiscal: HashSet<Years>,
}

impl Calendar {
    /// A count of 31 March belongs to the fiscal year that it ends, if the deaths go by that year.
    /// After this a fiscal year is just its label.
    pub fn of_inputs(inputs: &mut [FileTable]) -> Self {
        let series = inputs.iter().flat_map(|input| &input.table.series);
        let whens = series
            .filter(|series| series.measure != Some(Role::Population))
            .map(|series| &series.what.when);
        let fiscal: HashSet<Years> =
            whens.filter(|when| when.fiscal).filter_map(|when| when.period.years).collect();
        for series in inputs
            .iter_mut()
            .flat_map(|FileTable { table, .. }| table.series.iter_mut().chain(&mut table.nation))
        {
            let when = &mut series.what.when;
            let year_before = when.period.years.map(|years| Years::single(years.first - 1));
            if let Some(year) =
                year_before.filter(|year| when.day == Some((3, 31)) && fiscal.contains(year))
            {
                when.period = year.into();
            }
            when.fiscal = false;
        }
        Self { fiscal }
    }

    /// The first day and the last; `None` for a label that is no date.
    pub fn span(&self, when: &When) -> Option<(Date, Date)> {
        let years = when.period.years?;
        let fiscal_end = (years.last + 1, 3, 31);
        Some(match (when.day, self.fiscal.contains(&years)) {
            (Some((3, 31)), true) => (fiscal_end, fiscal_end),
            (Some((month, day)), _) => ((years.first, month, day), (years.first, month, day)),
            (None, true) => ((years.first, 4, 1), fiscal_end),
            (None, false) => ((years.first, 1, 1), (years.last, 12, 31)),
        })
    }

    pub fn end(&self, when: &When) -> Option<Date> {
        self.span(when).map(|span| span.1)
    }
}
