//! Reading the cells that say what a row is about.

use std::ops::Range;

use foldhash::fast::RandomState;
use indexmap::IndexSet;

use super::value;
use crate::dataset::prefectures;
use crate::input::Options;
use crate::input::cell::age::{self, Age, Band};
use crate::input::cell::{self, period};
use crate::input::container::Row;
use crate::input::header::Column;
use crate::input::label::{self, Label};
use crate::input::layout::Residents;
use crate::input::plan::{Plan, ValueColumn};
use crate::input::role::Role;
use crate::input::table::{What, Who};
use crate::problem::Problem;
use crate::text::catalogue::input as say;
use crate::text::normalise::{fold, quote};

/// Numbers each distinct combination of some cells, so that it is interpreted only once.
pub struct Memo {
    /// Runs of neighbours.
    columns: Vec<Range<usize>>,
    known: IndexSet<Box<[u8]>, RandomState>,
    key: Vec<u8>,
    last: usize,
    /// 0 if the last row repeated the one before it, and else 1.
    step: usize,
}

impl Memo {
    pub fn new(mut columns: Vec<usize>) -> Self {
        columns.sort_unstable();
        let runs = columns.chunk_by(|a, b| a + 1 == *b);
        let columns = runs.map(|run| run[0]..run[0] + run.len()).collect();
        Self { columns, known: IndexSet::default(), key: Vec::new(), last: 0, step: 0 }
    }

    /// The row's number, and whether it is new.
    pub fn id(&mut self, row: &Row) -> (u32, bool) {
        let key = row.key(&self.columns, &mut self.key);
        // In a sorted table a row repeats the one before, or follows it as it did the last time.
        let guess = [self.last + self.step, self.last + 1 - self.step]
            .into_iter()
            .find(|&id| self.known.get_index(id).is_some_and(|known| **known == *key));
        let found = guess.or_else(|| self.known.get_index_of(key));
        let id = found.unwrap_or_else(|| self.known.insert_full(key.into()).0);
        (self.step, self.last) = (usize::from(id != self.last), id);
        (id as u32, found.is_none())
    }
}

fn is_about_place(role: Role) -> bool {
    matches!(
        role,
        Role::Code
            | Role::Name
            | Role::Kana
            | Role::Prefecture
            | Role::Area
            | Role::AreaCode
            | Role::Ward
            | Role::Notes
    )
}

pub fn who_columns(plan: &Plan) -> Vec<usize> {
    let keys = plan.keys.iter().filter(|(role, _)| is_about_place(*role)).map(|(_, column)| column);
    keys.chain(&plan.prior).map(|column| column.index).collect()
}

pub fn subject_columns(plan: &Plan) -> Vec<usize> {
    let keys =
        plan.keys.iter().filter(|(role, _)| !is_about_place(*role)).map(|(_, column)| column);
    keys.chain(&plan.strata).map(|column| column.index).collect()
}

fn text(row: &Row, column: Option<&Column>) -> String {
    let text = column.map(|column| cell::text(&row.text(column.index))).unwrap_or_default();
    // What spreadsheets and R leave in a cell that has nothing to say.
    let is_nothing = matches!(text.as_str(), "-" | "－" | "NA") || cell::is_error_value(&text);
    if is_nothing { String::new() } else { cell::without_footnote(&text).to_owned() }
}

/// A key cell that a spreadsheet failed to fill. Without its area or reading a row is still of use.
pub fn failed_formula<'a>(
    plan: &'a Plan,
    row: &Row,
    of_place: bool,
) -> Option<(Problem, &'a Column)> {
    let is_named =
        [Role::Code, Role::Name].iter().any(|&role| !text(row, plan.key(role)).is_empty());
    let keys = plan.keys.iter().filter(|(role, _)| is_about_place(*role) == of_place);
    let mut columns =
        keys.map(|(_, column)| column).chain(plan.strata.iter().filter(|_| !of_place));
    columns.find_map(|column| {
        let cell = row.text(column.index);
        let is_fatal = cell::is_error_value(cell.trim()) && !(of_place && is_named);
        is_fatal.then(|| (value::error_value(&cell), column))
    })
}

#[cold]
pub fn who(plan: &Plan, row: &Row) -> Who {
    let get = |role| text(row, plan.key(role));
    let mut who = Who {
        code: get(Role::Code),
        name: Some(get(Role::Ward))
            .filter(|ward| !ward.is_empty())
            .unwrap_or_else(|| get(Role::Name)),
        kana: get(Role::Kana),
        prefecture: get(Role::Prefecture),
        area: get(Role::Area),
        area_code: get(Role::AreaCode),
        column: text(row, plan.prior.as_ref()),
        line: row.line,
    };
    if fold(&get(Role::Notes)) == "total" {
        who.name = if who.label().is_empty() { "Total" } else { "Subtotal" }.to_owned();
    }
    // The ministry writes 29201奈良市.
    let name =
        who.name.trim_start_matches(|c: char| c.is_ascii_digit() || ('０'..='９').contains(&c));
    let digits = &who.name[..who.name.len() - name.len()];
    if who.code.is_empty()
        && digits.chars().count() >= 2
        && name.trim_start().starts_with(|c: char| !c.is_ascii())
    {
        (who.code, who.name) = (digits.to_owned(), name.trim().to_owned());
    }
    // e-Stat writes 奈良県 奈良市.
    if let Some((prefecture, name)) = prefectures::split_off(&who.name) {
        who.name = name.to_owned();
        if who.prefecture.is_empty() {
            who.prefecture = prefecture.to_owned();
        }
    }
    who
}

pub enum Subject<'a> {
    /// With the measure that an e-Stat row names.
    Known(What, Option<Role>),
    /// The reason, and the cell that gave it.
    SetAside(String, String),
    Invalid(Problem, &'a Column),
}

pub fn subject<'a>(plan: &'a Plan, row: &Row) -> Subject<'a> {
    if let Some((problem, column)) = failed_formula(plan, row, false) {
        return Subject::Invalid(problem, column);
    }
    let given = |role| {
        plan.key(role)
            .map(|column| (text(row, Some(column)), column))
            .filter(|(text, _)| !text.is_empty())
    };
    let strata: Vec<String> = plan.strata.iter().map(|column| text(row, Some(column))).collect();
    let mut what = What {
        when: period::parse(&text(row, plan.key(Role::Period))),
        cause: text(row, plan.key(Role::Cause)),
        cause_group: text(row, plan.key(Role::CauseGroup)),
        stratum: strata.join(" / "),
        residents: given(Role::Residents)
            .and_then(|(text, _)| Residents::named_in(&fold(&text)))
            .or(plan.layout.residents),
        ..What::default()
    };
    if let Some((text, column)) = given(Role::Sex) {
        what.sex = cell::sex_or_code(&text);
        if what.sex.is_none() {
            return Subject::Invalid(
                Problem::new(say::not_a_sex(quote(&text))).help(say::sexes_are()),
                column,
            );
        }
    }
    if let Some((text, column)) = given(Role::Age) {
        what.age = age::parse(&text);
        match what.age {
            None => {
                return Subject::Invalid(
                    Problem::new(say::not_an_age(quote(&text))).help(say::ages_are()),
                    column,
                );
            }
            Some(Age::Repeat) => return Subject::SetAside(say::aside_age_total(), text),
            Some(_) => {}
        }
    }
    if strata.iter().any(|stratum| cell::is_total(&fold(stratum))) {
        return Subject::SetAside(say::aside_total(), what.stratum);
    }
    let Some((item, _)) = given(Role::Item) else {
        return Subject::Known(what, None);
    };
    match label::parse(&item, &Options::default()).first() {
        // A rate's unit stands in another column here, so it is not read.
        Some(&Label::Role(role, _))
            if role.is_measure()
                && !matches!(role, Role::BayesSmr | Role::Published | Role::Rate | Role::Value) =>
        {
            Subject::Known(what, Some(role))
        }
        _ => Subject::SetAside(say::aside_other_item(), item),
    }
}

/// The measure and subject of one cell: the row's, completed by the header's and the title's.
pub fn series_of(plan: &Plan, value: &ValueColumn, row: &What, item: Option<Role>) -> (Role, What) {
    let measure = item.unwrap_or(value.measure);
    let mut what = row.clone();
    if what.when.is_absent() {
        let from_title =
            if measure == Role::Population { &plan.layout.counted_on } else { &plan.layout.period };
        let same_year = |title: &&period::When| {
            value.when.as_ref().is_none_or(|header| header.period == title.period)
        };
        what.when = from_title
            .as_ref()
            .filter(same_year)
            .or(value.when.as_ref())
            .cloned()
            .unwrap_or_default();
    }
    if measure != Role::Population {
        what.when.day = None;
    }
    what.sex = what.sex.or(value.sex).or(plan.sex);
    what.age = what.age.or(value.age);
    what.residents = what.residents.or(value.residents);
    // Strata without ages are standardised as one band of all ages.
    if !what.stratum.is_empty() && plan.key(Role::Age).is_none() {
        what.age.get_or_insert(Age::Band(Band::ALL));
    }
    if let [groups @ .., cause] = &value.causes[..] {
        (what.cause, what.cause_group) = (cause.clone(), groups.join(" / "));
    }
    (measure, what)
}
