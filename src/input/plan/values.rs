//! The columns of numbers, and what each of them measures.

use indexmap::IndexMap;

use super::{Plan, ages, causes, surest};
use crate::dataset::Sex;
use crate::input::cell::age::Age;
use crate::input::cell::number::is_figure;
use crate::input::cell::period::When;
use crate::input::container::Row;
use crate::input::header::Column;
use crate::input::label::{self, Label};
use crate::input::layout::{Layout, Residents};
use crate::input::role::{Rank, Role, is_bayes};
use crate::problem::Problem;
use crate::text::catalogue::input as say;
use crate::text::normalise::quote;

/// A column of numbers, with whatever its header says of them.
#[derive(Clone, Debug)]
pub struct ValueColumn {
    pub column: Column,
    pub measure: Role,
    pub(super) rank: Rank,
    pub scale: Option<f64>,
    pub sex: Option<Sex>,
    pub age: Option<Age>,
    pub when: Option<When>,
    /// The cause, after its group if there is one.
    pub causes: Vec<String>,
    pub residents: Option<Residents>,
    /// Those that hold the least and the most of a withheld count.
    pub range_columns: Option<(usize, usize)>,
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
            residents: None,
            range_columns: None,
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
            Role::Smr | Role::Published => value.scale = None,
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
        rates_per: Option<f64>,
    ) -> Result<(), Problem> {
        if rates_per.is_some() && !self.has_units() && self.layout.measure.is_none() {
            self.layout.measure = Some(Role::Rate);
        }
        let mut values = self.named_by_header(columns, title);
        let by_title = self.named_by_title(columns, body, &values);
        values.extend(by_title);
        self.has_bayes =
            values.iter().any(|value| matches!(value.measure, Role::BayesSmr | Role::Published));
        ages::keep_repeated_rates(&mut values);
        values.retain(|value| value.measure != Role::BayesSmr && value.age != Some(Age::Repeat));
        ages::drop_totals(&mut values);
        for value in &mut values {
            value.scale = value.scale.or_else(|| scale_in_title(title, value.measure));
            if let (Role::Rate, None, Some(per)) = (value.measure, value.scale, rates_per) {
                (value.scale, self.assumes_rates) = (Some(per.recip()), true);
            }
        }
        let has_all_deaths =
            values.iter().any(|value| value.measure == Role::Deaths && value.causes.is_empty());
        let mut told = Vec::new();
        self.values =
            distinct(causes::find_in_headers(values, self.key(Role::Cause).is_some(), &mut told))?;
        // A publisher's layout is known to say nothing more in its headers.
        self.told.extend(told.into_iter().filter(|_| self.layout.publisher.is_none()));
        self.qualify_denominators(has_all_deaths);
        let index = |header| Some(columns.iter().find(|column| column.is_named(header))?.index);
        let mut deaths = self.values.iter_mut().filter(|value| value.measure == Role::Deaths);
        if let (Some(only), None) = (deaths.next(), deaths.next()) {
            only.range_columns = index("deaths_min").zip(index("deaths_max"));
        }
        Ok(())
    }

    /// Beside the deaths of one cause, sex or period, expected deaths that name none are of the same.
    fn qualify_denominators(&mut self, has_all_deaths: bool) {
        let mut deaths = self.values.iter().filter(|value| value.measure == Role::Deaths);
        let Some(mut common) = deaths.next().cloned() else { return };
        for other in deaths {
            common.sex.take_if(|sex| Some(*sex) != other.sex);
            common.when.take_if(|when| Some(&*when) != other.when.as_ref());
            common.causes.retain(|cause| other.causes.last() == Some(cause));
        }
        let qualified = |has: fn(&ValueColumn) -> bool| {
            self.values.iter().filter(|value| causes::is_denominator(value)).any(has)
        };
        common.sex.take_if(|_| qualified(|value| value.sex.is_some()));
        common.when.take_if(|_| qualified(|value| value.when.is_some()));
        common.causes.retain(|_| !qualified(|value| !value.causes.is_empty()));
        for value in self.values.iter_mut().filter(|value| causes::is_denominator(value)) {
            (value.sex, value.when) =
                (value.sex.or(common.sex), value.when.clone().or(common.when.clone()));
            let takes_cause = !common.causes.is_empty() && (!has_all_deaths || value.rank == 0);
            if takes_cause {
                value.causes.clone_from(&common.causes);
            }
            if (takes_cause || common.sex.is_some_and(|sex| sex != Sex::Total)) && value.rank > 0 {
                self.told.push(say::taken_like_the_deaths(
                    quote(&value.column.title()),
                    quote(&common.column.title()),
                ));
            }
        }
    }

    fn named_by_header(&mut self, columns: &[&Column], title: &str) -> Vec<ValueColumn> {
        let named = |column: &&Column| Some(ValueColumn::new(column, column.roles().next_back()?));
        let mut values: Vec<ValueColumn> = columns.iter().filter_map(named).collect();
        if values.iter().any(|value| value.measure != Role::Value) {
            values.retain(|value| value.measure != Role::Value);
            if self.layout.only_if_headers_lack_measures {
                let withholds_under_five = self.layout.withholds_under_five;
                self.layout = Layout { withholds_under_five, ..Layout::default() };
            }
        } else if self.key(Role::Item).is_none() {
            // A column called "value" means nothing unless the title says what it is.
            match self.layout.measure {
                Some(measure) => values.iter_mut().for_each(|value| value.measure = measure),
                None => values.clear(),
            }
        }
        // Under a Bayes title a lone SMR is the smoothed one, unless `--column` named it.
        if is_bayes(title)
            && values.iter().all(|value| !matches!(value.measure, Role::BayesSmr | Role::Published))
        {
            for value in
                values.iter_mut().filter(|value| value.measure == Role::Smr && value.rank > 0)
            {
                value.measure = Role::Published;
            }
        }
        values
    }

    /// Columns headed only by an age, a sex, a year or a cause hold what the title names.
    fn named_by_title(
        &mut self,
        columns: &[&Column],
        body: &[Row],
        named: &[ValueColumn],
    ) -> Vec<ValueColumn> {
        let measure = self.layout.measure.unwrap_or(Role::Population);
        let bare = columns.iter().filter(|column| column.roles().next().is_none());
        let mut values: Vec<ValueColumn> =
            bare.map(|column| ValueColumn::new(column, (measure, 2))).collect();
        if values.iter().filter(|value| matches!(value.age, Some(Age::Band(_)))).count() >= 2 {
            ages::keep_ages(&mut values);
            if let Some(total) = ages::total_of(&values, named, body) {
                values.iter_mut().for_each(|value| value.measure = total.measure);
            } else {
                self.told.extend(self.layout.measure.is_none().then(say::ages_taken_as_population));
            }
        } else if self.layout.measure.is_some() && named.is_empty() {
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
    // What is only shown must not keep a table from opening.
    let is_doubtful =
        |rivals: &Vec<ValueColumn>| rivals[0].measure == Role::Published && rivals.len() > 1;
    series.into_values().filter(|rivals| !is_doubtful(rivals)).map(choose).collect()
}
