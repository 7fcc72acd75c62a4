//! Finding the table in a file: the sheet, and the header that says what it holds.

use std::collections::BTreeSet;

use super::container::{Opened, Row};
use super::header::{self, Header};
use super::plan::Plan;
use super::role::Role;
use super::{Options, mergers};
use crate::problem::Problem;
use crate::text::catalogue::input as say;
use crate::text::normalise::{few, fold, quote};

/// The rows that show a table's header and its decimal mark.
const HEAD_ROWS: usize = 500;

/// A table whose header has been understood.
pub struct Begun {
    pub opened: Opened,
    pub head: Vec<Row>,
    pub header: Header,
    pub plan: Plan,
}

/// Why a sheet cannot be read.
pub struct Refusal {
    problem: Problem,
    /// Whether it seems to be a table of figures all the same, and not a cover or a page of notes.
    is_table: bool,
}

impl<T: Into<Problem>> From<T> for Refusal {
    fn from(problem: T) -> Self {
        Self { problem: problem.into(), is_table: false }
    }
}

/// The sheets that `--sheet` names, or one table, or the sheets that it runs over: those of a list of municipalities, or one for each sex.
pub fn choose(
    sheets: Vec<Opened>,
    options: &Options,
    among_several: bool,
) -> Result<Vec<Begun>, Problem> {
    let (mut understood, mut refused) = (Vec::new(), Vec::new());
    let names = few(sheets.iter().filter_map(|opened| opened.sheet.as_ref()), 20);
    let refuse = |message| Err(Problem::new(message).help(say::choose_sheet(&names)));
    let is_single = sheets.len() == 1;
    let (sheets, unknown, are_named) = wanted(sheets, options);
    if sheets.is_empty() && !names.is_empty() {
        return refuse(say::hidden_sheets_only());
    }
    for opened in sheets {
        let name = opened.sheet.clone().unwrap_or_default();
        match begin(opened, options) {
            Ok(begun) => understood.push(begun),
            Err(refusal) => refused.push((name, refusal)),
        }
    }
    refused.sort_by_key(|(_, refusal)| !refusal.is_table);
    let is_lookup = |Begun { plan, .. }: &Begun| plan.values.is_empty() && !mergers::is_list(plan);
    // The option may be meant for another of the files.
    let needs_no_choice = is_single || !understood.is_empty() && understood.iter().all(is_lookup);
    if let Some(sheet) = unknown.filter(|_| !(among_several && (needs_no_choice || are_named))) {
        return refuse(say::no_such_sheet(quote(sheet)));
    }
    match (&mut understood[..], refused.into_iter().next()) {
        ([], refused) => {
            return Err(refused.map_or(say::empty_file().into(), |(_, refusal)| refusal.problem));
        }
        (_, Some((name, refusal))) if are_named => return Err(refusal.problem.at(quote(&name))),
        _ if are_named => {}
        ([only], Some((name, Refusal { problem, is_table: true }))) => {
            only.opened.warning = Some(say::sheet_passed_over(quote(&name), problem.message));
        }
        ([_], _) => {}
        (all, _) if all.iter().all(is_lookup) || are_one_for_each_sex(all) => {}
        (all, _) => {
            let names = few(all.iter().filter_map(|begun| begun.opened.sheet.as_ref()), 20);
            return Err(Problem::new(say::several_sheets()).help(say::choose_sheet(names)));
        }
    }
    Ok(understood)
}

/// The sheets that `--sheet` names, or else those that are not hidden. Then a name that none has,
/// and whether any was named.
fn wanted(sheets: Vec<Opened>, options: &Options) -> (Vec<Opened>, Option<&String>, bool) {
    let names: Vec<&String> = sheets.iter().filter_map(|opened| opened.sheet.as_ref()).collect();
    let find = |wanted: &String| {
        let by_number = wanted.parse().ok().filter(|number| (1..=names.len()).contains(number));
        let by_name = names.iter().position(|name| fold(name) == fold(wanted));
        by_name.or(by_number.map(|number: usize| number - 1))
    };
    let named: BTreeSet<usize> = options.sheets.iter().filter_map(find).collect();
    let unknown = options.sheets.iter().find(|wanted| !names.is_empty() && find(wanted).is_none());
    let is_wanted = |(at, opened): &(usize, Opened)| {
        named.contains(at) || named.is_empty() && !opened.is_hidden
    };
    let sheets = sheets.into_iter().enumerate().filter(is_wanted).map(|(_, opened)| opened);
    (sheets.collect(), unknown, !named.is_empty())
}

/// Whether the sheets have one header, and their titles tell them apart by sex.
fn are_one_for_each_sex(sheets: &[Begun]) -> bool {
    let titles =
        |sheet: &Begun| sheet.header.columns.iter().map(header::Column::title).collect::<Vec<_>>();
    let sexes: BTreeSet<_> = sheets.iter().map(|sheet| sheet.plan.sex).collect();
    sexes.len() == sheets.len() && sheets.iter().all(|sheet| titles(sheet) == titles(&sheets[0]))
}

pub fn begin(mut opened: Opened, options: &Options) -> Result<Begun, Refusal> {
    let (mut head, mut row) = (Vec::new(), Row::default());
    while head.len() < HEAD_ROWS && opened.rows.read(&mut row)? {
        if row.filled().next().is_some() {
            head.push(row.clone());
        }
    }
    let first = head.first().ok_or_else(say::empty_file)?;
    let Some(header) = header::find(&head, options) else {
        let cells = few(first.filled().map(|(_, text)| text), 8);
        return Err(Problem::new(say::no_header(first.line, cells))
            .help(say::name_columns())
            .into());
    };
    let line = head[header.anchor].line;
    let plan = Plan::new(&head, &header, &opened, options)
        .map_err(|problem| Refusal { problem: problem.at(say::line(line)), is_table: true })?;
    let has = |role| plan.key(role).is_some();
    let by_age = has(Role::Age)
        || !plan.strata.is_empty()
        || plan.values.iter().any(|value| value.age.is_some());
    let headers = || few(header.columns.iter().map(header::Column::title), 12);
    if !plan.has_units() && !by_age && !mergers::is_list(&plan) {
        return Err(Problem::new(say::no_unit_column(line, headers()))
            .help(say::choose_column("name"))
            .into());
    }
    let is_lookup = has(Role::Area)
        || has(Role::Kana)
        || plan.prior.is_some()
        || has(Role::Code) && has(Role::Name);
    let is_list = is_lookup && plan.has_units() || mergers::is_list(&plan);
    if plan.values.is_empty() && !plan.has_bayes && !is_list {
        return Err(Problem::new(say::no_value_column(line, headers()))
            .help(say::choose_column("deaths"))
            .into());
    }
    Ok(Begun { opened, head, header, plan })
}
