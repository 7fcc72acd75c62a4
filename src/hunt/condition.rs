//! One condition on a column of the extended export, such as `expected<500`.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use unicode_normalization::UnicodeNormalization;

use crate::analysis::columns::{self, Field, HIERARCHY};
use crate::analysis::{Note, Scope, Smoother, Verdict};
use crate::dataset::{Dataset, ExpectedFrom, Sex, Standard, prefectures};
use crate::problem::Problem;
use crate::stats::hierarchy::Finding;
use crate::text::catalogue::{cli, hunt as say};
use crate::text::normalise::{clean, few, fold, quote};

/// Each with the results of a comparison that pass: less, equal and greater.
const OPERATORS: [(&str, [bool; 3]); 7] = [
    ("!=", [true, false, true]),
    ("<=", [true, true, false]),
    (">=", [false, true, true]),
    ("==", [false, true, false]),
    ("=", [false, true, false]),
    ("<", [true, false, false]),
    (">", [false, false, true]),
];

/// An export holds 11 digits, and a value copied from one must equal its row.
const SAME: f64 = 1e-10;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Condition {
    pub column: &'static str,
    pub operator: &'static str,
    /// As it was typed.
    pub value: String,
    /// Where the column is among the fields.
    position: usize,
    passing: [bool; 3],
    operand: Operand,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Operand {
    /// By their bits, so that a filter can be a key.
    Numbers(Vec<u64>),
    /// Spelt as the export spells them.
    OneOf(BTreeSet<String>),
    /// Text to come before or after.
    Bound(String),
}

impl Condition {
    pub fn parse(text: &str, data: &Dataset) -> Result<Self, Problem> {
        // An input method types ＜ and ＝.
        let narrow = |c: char| {
            if "！＜＝＞，＊".contains(c) { c.nfkc().next().unwrap_or(c) } else { c }
        };
        let typed = clean(text);
        let split = typed.find(|c| "!<=>".contains(narrow(c))).unwrap_or(typed.len());
        let (name, rest) =
            (&typed[..split], typed[split..].chars().map(narrow).collect::<String>());
        let (operator, passing) =
            (OPERATORS.into_iter().find(|(operator, _)| rest.starts_with(operator))).ok_or_else(
                || Problem::new(say::not_a_condition(quote(text))).help(say::write_condition()),
            )?;
        let names = columns::names(data.indicator, true);
        let position = names.iter().position(|&known| known == fold(name)).ok_or_else(|| {
            Problem::new(say::no_such_column(quote(name))).help(cli::choose_from(names.join(", ")))
        })?;
        let (column, value) = (names[position], rest[operator.len()..].trim());
        let is_equality = passing[0] == passing[2];
        let operand = match (words(column, data), labels(column, data)) {
            (Some(_), _) if !is_equality => return Err(say::has_no_order(column).into()),
            (_, Some(_)) if !is_equality => Operand::Bound(value.to_owned()),
            (Some(known), _) | (_, Some(known)) => Operand::OneOf(resolve(column, value, &known)?),
            (None, None) => Operand::Numbers(numbers(value, is_equality)?),
        };
        Ok(Self { column, operator, value: value.to_owned(), position, passing, operand })
    }

    pub fn text(&self) -> String {
        [self.column, self.operator, &self.value].concat()
    }

    /// `fields` are those of the extended export. An unknown value fails.
    pub fn holds(&self, fields: &[Field]) -> bool {
        let passes = |ordering: Ordering| self.passing[(ordering as i8 + 1) as usize];
        let unless = |is_equal: bool| if is_equal { Ordering::Equal } else { Ordering::Less };
        match (&self.operand, fields[self.position]) {
            (_, Field::Text("")) if !self.is_known_when_empty(fields) => false,
            (Operand::OneOf(known), Field::Text(text)) => {
                let is_among =
                    self.column == "note" && text.split(';').any(|word| known.contains(word));
                passes(unless(is_among || known.contains(text)))
            }
            (Operand::Bound(bound), Field::Text(text)) => passes(text.cmp(bound)),
            (Operand::Numbers(all), Field::Datum(Some(value)) | Field::Result(Some(value))) => {
                let mut all = all.iter().map(|&bits| f64::from_bits(bits));
                match all.clone().any(|other| (value - other).abs() <= SAME * other.abs()) {
                    true => passes(Ordering::Equal),
                    false => all.next().is_some_and(|other| passes(value.total_cmp(&other))),
                }
            }
            _ => false,
        }
    }

    /// No note is known to be none; so is no finding, where the four columns after it hold a test.
    fn is_known_when_empty(&self, fields: &[Field]) -> bool {
        let has_test = || {
            fields[self.position + 1..][..4]
                .iter()
                .any(|field| matches!(field, Field::Result(Some(_))))
        };
        self.column == "note" || self.column == "finding" && has_test()
    }
}

/// The words that a column can hold, whatever the data.
fn words<'a>(column: &str, data: &'a Dataset) -> Option<Vec<&'a str>> {
    Some(match column {
        "sex" => [Sex::Total, Sex::Male, Sex::Female].map(Sex::name).into(),
        "verdict" => Verdict::ALL.map(Verdict::name).into(),
        "note" => Note::ALL.map(Note::name).into_iter().chain([""]).collect(),
        "finding" => Finding::ALL.map(Finding::name).into_iter().chain([""]).collect(),
        "estimator" => Smoother::ALL.map(Smoother::name).into(),
        "expected_from" => ExpectedFrom::ALL.map(ExpectedFrom::name).into(),
        "standard" => Standard::ALL.map(Standard::name).into(),
        "prior_scope" => Scope::offered(data)
            .into_iter()
            .map(|scope| scope.name(data))
            .chain([HIERARCHY])
            .collect(),
        _ => return None,
    })
}

/// The labels that the data has in a column.
fn labels<'a>(column: &str, data: &'a Dataset) -> Option<Vec<&'a str>> {
    let all: indexmap::IndexSet<&str> = match column {
        "code" => data.units.iter().map(|unit| &*unit.code).collect(),
        "name" => data.units.iter().map(|unit| &*unit.name).collect(),
        "kana" => data.units.iter().map(|unit| &*unit.kana).collect(),
        "prefecture" => data.places.iter().map(|place| data.group(place.prefecture)).collect(),
        "area" => data.places.iter().map(|place| data.group(place.area)).collect(),
        "period" => data.periods.iter().map(|period| &*period.label).collect(),
        "cause" => data.causes.iter().map(|cause| &*cause.name).collect(),
        _ => return None,
    };
    Some(all.into_iter().filter(|label| !label.is_empty()).collect())
}

/// The known values that `value` names. Each of its alternatives must name one.
fn resolve(column: &str, value: &str, known: &[&str]) -> Result<BTreeSet<String>, Problem> {
    let folded: Vec<String> = known.iter().map(|label| fold(label)).collect();
    let named = |wanted: &str| -> Vec<String> {
        let wanted = fold(wanted);
        let is_named = |label: &str| match column {
            _ if label == wanted || fits(&wanted, label) => true,
            "prefecture" => {
                prefectures::short(label) == wanted || prefectures::reading(label) == Some(&wanted)
            }
            // A spreadsheet may have eaten the 0.
            "code" => label.strip_prefix('0') == Some(&wanted),
            _ => false,
        };
        known
            .iter()
            .zip(&folded)
            .filter(|(_, label)| is_named(label))
            .map(|(label, _)| label.to_string())
            .collect()
    };
    // A label may itself hold a comma.
    let alternatives =
        if named(value).is_empty() { value.split([',', '、']).collect() } else { vec![value] };
    let mut all = BTreeSet::new();
    for wanted in alternatives {
        let found = named(wanted);
        if found.is_empty() {
            let listed = few(known.iter().filter(|label| !label.is_empty()), 50);
            let help = if listed.is_empty() { cli::no_values() } else { cli::choose_from(listed) };
            return Err(Problem::new(cli::bad_value(column, quote(wanted))).help(help));
        }
        all.extend(found);
    }
    Ok(all)
}

/// Whether `label` fits a pattern in which one `*` stands for any text.
fn fits(pattern: &str, label: &str) -> bool {
    let fits = |(start, end)| {
        label.strip_prefix::<&str>(start).is_some_and(|rest| rest.ends_with::<&str>(end))
    };
    !label.is_empty() && pattern.split_once('*').is_some_and(fits)
}

fn numbers(value: &str, is_equality: bool) -> Result<Vec<u64>, Problem> {
    // `expected<1,000` must not be read as "under 1 or under 0".
    if !is_equality && value.contains(',') {
        return Err(say::one_bound(quote(value)).into());
    }
    let number = |text: &str| {
        let number = fold(text).parse().ok().filter(|number: &f64| number.is_finite());
        number.map(f64::to_bits).ok_or_else(|| Problem::new(say::needs_number(quote(text))))
    };
    value.split(',').map(number).collect()
}
