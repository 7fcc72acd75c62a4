//! The columns of numbers, and what each of them measures.

use foldhash::{HashMap, HashSet};
use indexmap::IndexMap;

use super::{Plan, surest};
use crate::dataset::Sex;
use crate::input::cell::age::Age;
use crate::input::cell::period::When;
use crate::input::container::Row;
use crate::input::header::{Column, is_figure};
use crate::input::label::{self, Label};
use crate::input::layout::Layout;
use crate::input::role::{Rank, Role, is_bayes};
use crate::problem::Problem;
use crate::text::catalogue::input as say;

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

    /// An unknown word heads a cause only above figures that are not codes.
    fn is_of_a_cause(&self, body: &[Row]) -> bool {
        !self.causes.is_empty()
            && !self.column.title().contains("コード")
            && body.iter().any(|row| is_figure(&row.text(self.column.index)))
    }
}

impl Plan {
    pub(super) fn choose_values(
        &mut self,
        columns: &[&Column],
        body: &[Row],
        title: &str,
    ) -> Result<(), Problem> {
        let mut values = self.named_by_header(columns, title);
        values.extend(self.named_by_title(columns, body, values.is_empty()));
        self.has_bayes = values.iter().any(|value| value.measure == Role::BayesSmr);
        values.retain(|value| value.measure != Role::BayesSmr && value.age != Some(Age::Repeat));
        for value in &mut values {
            value.scale = value.scale.or_else(|| scale_in_title(title, value.measure));
        }
        self.values = distinct(settle_causes(values))?;
        Ok(())
    }

    fn named_by_header(&mut self, columns: &[&Column], title: &str) -> Vec<ValueColumn> {
        let named = |column: &&Column| Some(ValueColumn::new(column, column.roles().next_back()?));
        let mut values: Vec<ValueColumn> = columns.iter().filter_map(named).collect();
        if values.iter().any(|value| value.measure != Role::Value) {
            values.retain(|value| value.measure != Role::Value);
            if self.layout.only_if_headers_lack_measures {
                self.layout = Layout::default();
            }
        } else if self.key(Role::Item).is_none() {
            // A column called "value" means nothing unless the title says what it is.
            match self.layout.measure {
                Some(measure) => values.iter_mut().for_each(|value| value.measure = measure),
                None => values.clear(),
            }
        }
        // Under a Bayes title a lone SMR is the smoothed one, unless `--column` named it.
        if is_bayes(title) && values.iter().all(|value| value.measure != Role::BayesSmr) {
            for value in
                values.iter_mut().filter(|value| value.measure == Role::Smr && value.rank > 0)
            {
                value.measure = Role::BayesSmr;
            }
        }
        values
    }

    /// Columns headed only by an age, a sex, a year or a cause hold what the title names.
    fn named_by_title(
        &mut self,
        columns: &[&Column],
        body: &[Row],
        is_only_source: bool,
    ) -> Vec<ValueColumn> {
        let measure = self.layout.measure.unwrap_or(Role::Population);
        let bare = columns.iter().filter(|column| column.roles().next().is_none());
        let mut values: Vec<ValueColumn> =
            bare.map(|column| ValueColumn::new(column, (measure, 2))).collect();
        if values.iter().filter(|value| matches!(value.age, Some(Age::Band(_)))).count() >= 2 {
            values.retain(|value| value.age.is_some());
            self.assumption = self.layout.measure.is_none().then(say::ages_taken_as_population);
        } else if self.layout.measure.is_some() && is_only_source {
            values.retain(|value| {
                value.sex.is_some() || value.when.is_some() || value.is_of_a_cause(body)
            });
        } else {
            values.clear();
        }
        values
    }
}

fn scale_in_title(title: &str, measure: Role) -> Option<f64> {
    let unit = title.split_once("単位").map(|(_, unit)| unit);
    label::scale(unit.unwrap_or(title)).filter(|&scale| match measure {
        Role::Rate => scale < 1.0,
        Role::Population | Role::PersonYears => scale > 1.0 && unit.is_some(),
        _ => false,
    })
}

/// Unknown words in a header are causes if they are what tells two columns of deaths apart.
fn settle_causes(mut values: Vec<ValueColumn>) -> Vec<ValueColumn> {
    let unqualified: HashSet<Role> =
        values.iter().filter(|value| value.causes.is_empty()).map(|value| value.measure).collect();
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
    let mut series: IndexMap<_, Vec<ValueColumn>> = IndexMap::new();
    for value in values {
        let key = (value.measure, value.sex, value.age, value.when.clone(), value.causes.clone());
        series.entry(key).or_default().push(value);
    }
    let choose = |rivals: Vec<ValueColumn>| {
        surest(rivals[0].measure, &rivals, |rival| (rival.rank, &rival.column)).cloned()
    };
    series.into_values().map(choose).collect()
}
