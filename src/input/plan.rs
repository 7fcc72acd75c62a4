//! Assigning each column its role.

use foldhash::HashMap;

use super::Options;
use super::cell::age::Age;
use super::cell::number::{self, Mark};
use super::cell::period::When;
use super::container::Row;
use super::header::{Column, Header, is_figure};
use super::label::{self, Label};
use super::layout::{self, Layout};
use super::role::{Rank, Role, is_bayes};
use crate::dataset::Sex;
use crate::problem::Problem;
use crate::text::catalogue::input as say;
use crate::text::normalise::{few, fold, quote};

/// How to read the rows below a header.
pub struct Plan {
    pub layout: Layout,
    /// The columns that say what a row is about.
    pub keys: Vec<(Role, Column)>,
    pub strata: Vec<Column>,
    pub prior: Option<Column>,
    pub values: Vec<ValueColumn>,
    /// Whether the table holds Bayes SMRs, which are never read.
    pub has_bayes: bool,
    pub mark: Mark,
    /// What was taken for granted.
    pub assumption: Option<String>,
}

/// A column of numbers, with whatever its header says of them.
#[derive(Clone, Debug)]
pub struct ValueColumn {
    pub column: Column,
    pub measure: Role,
    rank: Rank,
    pub scale: Option<f64>,
    pub sex: Option<Sex>,
    pub age: Option<Age>,
    pub when: Option<When>,
    /// The cause, after its group if there is one.
    pub causes: Vec<String>,
}

impl Plan {
    pub fn key(&self, role: Role) -> Option<&Column> {
        self.keys.iter().find(|(known, _)| *known == role).map(|(_, column)| column)
    }

    pub fn has_units(&self) -> bool {
        [Role::Code, Role::Name, Role::Prefecture].into_iter().any(|role| self.key(role).is_some())
    }

    pub fn new(
        head: &[Row],
        header: &Header,
        separator: Option<u8>,
        options: &Options,
    ) -> Result<Self, Problem> {
        let title = title(&head[..header.rows.start]);
        let body = &head[header.rows.end..];
        let named =
            |wanted: &String| header.columns.iter().find(|column| column.is_named(wanted)).cloned();
        let strata: Vec<Column> = options.strata.iter().filter_map(named).collect();
        let free: Vec<&Column> = header
            .columns
            .iter()
            .filter(|column| strata.iter().all(|stratum| stratum.index != column.index))
            .collect();
        let mut plan = Self {
            layout: layout::describe(&title).unwrap_or_default(),
            keys: keys(&free)?,
            strata,
            prior: options.prior_column.as_ref().and_then(named),
            values: Vec::new(),
            has_bayes: false,
            mark: Mark::Point,
            assumption: None,
        };
        let is_spare = |column: &&Column| {
            !column
                .labels
                .iter()
                .any(|label| matches!(label, Label::Role(role, _) if !role.is_measure()))
        };
        let spare: Vec<&Column> = free
            .into_iter()
            .filter(is_spare)
            .filter(|column| plan.prior.as_ref().is_none_or(|prior| prior.index != column.index))
            .collect();
        plan.choose_values(&spare, body, &title)?;
        if matches!(separator, Some(b';' | b'\t' | b'|')) {
            plan.mark = plan.decimal_mark(body, separator);
        }
        Ok(plan)
    }

    fn choose_values(
        &mut self,
        columns: &[&Column],
        body: &[Row],
        title: &str,
    ) -> Result<(), Problem> {
        let measure_of = |column: &Column| {
            column.labels.iter().rev().find_map(|label| match *label {
                Label::Role(role, rank) => Some((role, rank)),
                _ => None,
            })
        };
        let mut values: Vec<ValueColumn> = columns
            .iter()
            .filter_map(|column| Some(ValueColumn::new(column, measure_of(column)?)))
            .collect();
        let has =
            |values: &[ValueColumn], role: Role| values.iter().any(|value| value.measure == role);
        if values.iter().any(|value| value.measure != Role::Value) {
            values.retain(|value| value.measure != Role::Value);
            if self.layout.only_if_headers_lack_measures {
                self.layout = Layout::default();
            }
        } else if self.key(Role::Item).is_none() {
            values.retain_mut(|value| {
                self.layout.measure.inspect(|&measure| value.measure = measure).is_some()
            });
        }
        if is_bayes(title) && !has(&values, Role::BayesSmr) {
            (values.iter_mut().filter(|value| value.measure == Role::Smr && value.rank > 0))
                .for_each(|value| value.measure = Role::BayesSmr);
        }

        // Columns headed only by an age, a sex, a year or a cause hold what the title names.
        let measure = self.layout.measure.unwrap_or(Role::Population);
        let mut bare: Vec<ValueColumn> =
            (columns.iter().filter(|column| measure_of(column).is_none()))
                .map(|column| ValueColumn::new(column, (measure, 2)))
                .collect();
        if bare.iter().filter(|value| matches!(value.age, Some(Age::Band(_)))).count() >= 2 {
            bare.retain(|value| value.age.is_some());
            self.assumption = self.layout.measure.is_none().then(say::ages_taken_as_population);
        } else if self.layout.measure.is_some() && values.is_empty() {
            let has_figures = |value: &ValueColumn| {
                body.iter().any(|row| is_figure(&row.text(value.column.index)))
            };
            bare.retain(|value| {
                value.sex.is_some()
                    || value.when.is_some()
                    || !value.causes.is_empty()
                        && has_figures(value)
                        && !value.column.title().contains("コード")
            });
        } else {
            bare.clear();
        }
        values.extend(bare);

        self.has_bayes = has(&values, Role::BayesSmr);
        values.retain(|value| value.measure != Role::BayesSmr && value.age != Some(Age::Repeat));
        let title_scale = title.split_once("単位").map_or(title, |(_, unit)| unit);
        for value in &mut values {
            let from_title = label::scale(title_scale).filter(|&scale| match value.measure {
                Role::Rate => scale < 1.0,
                Role::Population | Role::PersonYears => scale > 1.0 && title.contains("単位"),
                _ => false,
            });
            value.scale = value.scale.or(from_title);
        }
        self.values = distinct(settle_causes(values))?;
        Ok(())
    }

    fn decimal_mark(&self, body: &[Row], separator: Option<u8>) -> Mark {
        let cells = body
            .iter()
            .flat_map(|row| self.values.iter().map(|value| row.text(value.column.index)));
        let marks: Vec<Mark> = cells.filter_map(|cell| number::evidence(&cell)).collect();
        match (marks.contains(&Mark::Point), marks.contains(&Mark::Comma)) {
            (true, false) => Mark::Point,
            (false, true) => Mark::Comma,
            (false, false) if separator != Some(b';') => Mark::Point,
            _ => Mark::Undecided,
        }
    }
}

impl ValueColumn {
    fn new(column: &Column, (measure, rank): (Role, Rank)) -> Self {
        let mut value = Self {
            column: column.clone(),
            measure,
            rank,
            scale: None,
            sex: None,
            age: None,
            when: None,
            causes: Vec::new(),
        };
        for label in &column.labels {
            match label {
                Label::Sex(sex) => value.sex = Some(*sex),
                Label::Age(age) => value.age = Some(*age),
                Label::When(when) => value.when = Some(when.clone()),
                Label::Scale(scale) if *scale != 1.0 => value.scale = Some(*scale),
                Label::Other(text) => value.causes.push(text.clone()),
                _ => {}
            }
        }
        match value.measure {
            // 死亡数（人口10万対） is a rate, whatever it is called; an SMR in per cent is just an SMR.
            Role::Deaths if value.scale.is_some_and(|scale| scale < 1.0) => {
                value.measure = Role::Rate
            }
            Role::Smr => value.scale = None,
            _ => {}
        }
        value
    }
}

/// The rows above the header, folded, without their notes.
fn title(rows: &[Row]) -> String {
    let text = |row: &Row| fold(&row.filled().map(|(_, text)| text).collect::<Vec<_>>().join(","));
    rows.iter().map(text).take_while(|text| !text.starts_with('注')).collect::<Vec<_>>().join(",")
}

fn keys(columns: &[&Column]) -> Result<Vec<(Role, Column)>, Problem> {
    let is_estat = columns.iter().any(|column| {
        column.labels.iter().any(|label| matches!(label, Label::Role(Role::Item, _)))
    });
    let role_of =
        |column: &Column| match column.labels.iter().find(|label| matches!(label, Label::Role(..)))
        {
            Some(&Label::Role(role, rank)) if !role.is_measure() => Some((role, rank)),
            // Elsewhere this would be the code of a medical area.
            _ => (is_estat && column.is_named("area_code")).then_some((Role::Code, 2)),
        };
    let mut found: Vec<(Role, Rank, &Column)> = columns
        .iter()
        .filter_map(|&column| role_of(column).map(|(role, rank)| (role, rank, column)))
        .collect();
    found.sort_by_key(|&(role, rank, _)| (role as u8, rank));
    let choose = |rivals: &[(Role, Rank, &Column)]| {
        let (role, rank, column) = rivals[0];
        let tied: Vec<&Column> =
            rivals.iter().filter(|rival| rival.1 == rank).map(|rival| rival.2).collect();
        if tied.len() > 1 { Err(ambiguous(role, &tied)) } else { Ok((role, column.clone())) }
    };
    found.chunk_by(|a, b| a.0 == b.0).map(choose).collect()
}

/// Unknown words in a header are causes if they are what tells two columns of deaths apart.
fn settle_causes(mut values: Vec<ValueColumn>) -> Vec<ValueColumn> {
    let unqualified: Vec<Role> = values
        .iter()
        .filter(|value| value.causes.is_empty())
        .map(|value| value.measure)
        .collect::<foldhash::HashSet<_>>()
        .into_iter()
        .collect();
    values.retain(|value| value.causes.is_empty() || !unqualified.contains(&value.measure));
    let by_cause = |value: &ValueColumn| {
        matches!(value.measure, Role::Deaths | Role::Expected | Role::Smr | Role::Rate)
    };
    let mut first_seen: HashMap<Role, &[String]> = HashMap::default();
    let differ = values
        .iter()
        .filter(|value| by_cause(value))
        .any(|value| *first_seen.entry(value.measure).or_insert(&value.causes) != value.causes);
    for value in &mut values {
        if !differ || !by_cause(value) {
            value.causes.clear();
        }
    }
    values
}

/// Keeps the surest column for each series.
fn distinct(values: Vec<ValueColumn>) -> Result<Vec<ValueColumn>, Problem> {
    let mut series: indexmap::IndexMap<_, Vec<ValueColumn>> = indexmap::IndexMap::new();
    for value in values {
        let key = (value.measure, value.sex, value.age, value.when.clone(), value.causes.clone());
        series.entry(key).or_default().push(value);
    }
    let choose = |mut rivals: Vec<ValueColumn>| {
        rivals.sort_by_key(|rival| rival.rank);
        let tied: Vec<&Column> = rivals
            .iter()
            .filter(|rival| rival.rank == rivals[0].rank)
            .map(|rival| &rival.column)
            .collect();
        if tied.len() > 1 {
            Err(ambiguous(rivals[0].measure, &tied))
        } else {
            Ok(rivals.swap_remove(0))
        }
    };
    series.into_values().map(choose).collect()
}

fn ambiguous(role: Role, columns: &[&Column]) -> Problem {
    let titles = few(
        columns.iter().map(|column| format!("{} ({})", quote(&column.title()), column.index + 1)),
        4,
    );
    Problem::new(say::ambiguous_role(titles, role.name())).help(say::choose_column(role.name()))
}
