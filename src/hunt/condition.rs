//! One condition on a column of the extended export, such as `expected<500`.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::collections::BTreeSet;

use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;

use crate::analysis::columns::{self, Field, HIERARCHY};
use crate::analysis::{Note, Scope, Smoother, Verdict};
use crate::dataset::{Dataset, ExpectedFrom, Sex, Standard, Tier, prefectures};
use crate::problem::Problem;
use crate::stats::hierarchy::Finding;
use crate::text::catalogue::{cli, hunt as say};
use crate::text::normalise::{clean, few, fold, quote};

/// Each with the results of a comparison that pass.
const OPERATORS: [(&str, &[Ordering]); 7] = [
    ("!=", &[Less, Greater]),
    ("<=", &[Less, Equal]),
    (">=", &[Equal, Greater]),
    ("==", &[Equal]),
    ("=", &[Equal]),
    ("<", &[Less]),
    (">", &[Greater]),
];

/// Further words for `versus_verdict`: high in both tables or low in both, and on different sides.
const HOLDS: &str = "holds";
const DISAGREES: &str = "disagrees";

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
    /// Likewise the tests behind it.
    tests: Vec<usize>,
    /// That of a further column which gives this one a word; see [`Self::further_word`].
    further: Option<usize>,
    passing: &'static [Ordering],
    operand: Operand,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Operand {
    /// In order, and by their bits, so that a filter can be a key.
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
        let position = columns::position(data.indicator, name)?;
        let (column, value) = (names[position], rest[operator.len()..].trim());
        let is_equality = !operator.starts_with(['<', '>']);
        let operand = match (words(column, data), labels(column, data)) {
            (Some(_), _) if !is_equality => return Err(say::has_no_order(column).into()),
            (_, Some(_)) if !is_equality => Operand::Bound(value.to_owned()),
            (Some(known), _) | (_, Some(known)) => Operand::OneOf(resolve(column, value, &known)?),
            (None, None) => Operand::Numbers(numbers(value, is_equality)?),
        };
        let further = names.iter().position(|&name| {
            matches!((column, name), ("finding", "trend") | ("versus_verdict", "verdict"))
        });
        let tests =
            (0..names.len()).filter(|&at| tests_behind(column).contains(&names[at])).collect();
        Ok(Self {
            column,
            operator,
            value: value.to_owned(),
            position,
            tests,
            further,
            passing,
            operand,
        })
    }

    pub fn text(&self) -> String {
        [self.column, self.operator, &self.value].concat()
    }

    /// `fields` are those of the extended export. An unknown value fails.
    pub fn holds(&self, fields: &[Field]) -> bool {
        let passes = |ordering: Ordering| self.passing.contains(&ordering);
        let unless = |is_equal: bool| if is_equal { Equal } else { Less };
        match (&self.operand, fields[self.position]) {
            (_, Field::Text("")) if !self.is_known_when_empty(fields) => false,
            (Operand::OneOf(known), Field::Text(text)) => {
                let is_among =
                    self.column == "note" && text.split(';').any(|word| known.contains(word));
                let is_further =
                    self.further_word(text, fields).is_some_and(|word| known.contains(word));
                passes(unless(is_among || known.contains(text) || is_further))
            }
            (Operand::Bound(bound), Field::Text(text)) => passes(text.cmp(bound)),
            (Operand::Numbers(all), Field::Datum(Some(value)) | Field::Result(Some(value))) => {
                let is_same = |other: f64| (value - other).abs() <= SAME * other.abs();
                let is_below =
                    |&bits: &u64| f64::from_bits(bits) < value && !is_same(f64::from_bits(bits));
                passes(match all.get(all.partition_point(is_below)) {
                    Some(&bits) if is_same(f64::from_bits(bits)) => Equal,
                    Some(_) => Less,
                    None => Greater,
                })
            }
            _ => false,
        }
    }

    /// A trend is a finding, though it has a column of its own. The second table's verdict may be
    /// asked for by how it stands to the first.
    fn further_word<'a>(&self, own: &str, fields: &[Field<'a>]) -> Option<&'a str> {
        let Field::Text(word) = fields[self.further?] else { return None };
        if self.column == "finding" {
            return Some(word).filter(|word| !word.is_empty());
        }
        let verdict = |name| Verdict::ALL.into_iter().find(|verdict| verdict.name() == name);
        let (first, second) = (verdict(word)?, verdict(own)?);
        if first.agrees_with(second) {
            (first.is_high() || first.is_low()).then_some(HOLDS)
        } else {
            Some(DISAGREES)
        }
    }

    /// No note is known to be none; so is no finding, where there was a test.
    fn is_known_when_empty(&self, fields: &[Field]) -> bool {
        let is_given = |&test: &usize| matches!(fields[test], Field::Result(Some(_)));
        self.column == "note" || self.tests.iter().any(is_given)
    }
}

/// The columns of the p-values that a column's word rests on.
fn tests_behind(column: &str) -> &'static [&'static str] {
    match column {
        "finding" => &["p_place", "p_period"],
        "trend" => &["p_trend"],
        _ => &[],
    }
}

/// The words that a column can hold, whatever the data.
fn words<'a>(column: &str, data: &'a Dataset) -> Option<Vec<&'a str>> {
    Some(match column {
        "sex" => [Sex::Total, Sex::Male, Sex::Female].map(Sex::name).into(),
        "verdict" => Verdict::ALL.map(Verdict::name).into(),
        "versus_verdict" => {
            Verdict::ALL.map(Verdict::name).into_iter().chain([HOLDS, DISAGREES]).collect()
        }
        "note" => Note::ALL.map(Note::name).into_iter().chain([""]).collect(),
        "finding" | "trend" => {
            let own = Finding::ALL
                .into_iter()
                .filter(|finding| finding.is_trend() || column == "finding");
            own.map(Finding::name).chain([""]).collect()
        }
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
        "prefecture" if data.tier == Tier::Prefecture => return labels("name", data),
        "prefecture" => data.places.iter().map(|place| data.group(place.prefecture)).collect(),
        "area" => data.places.iter().map(|place| data.group(place.area)).collect(),
        "period" => data.periods.iter().map(|period| &*period.label).collect(),
        "cause" => data.causes.iter().map(|cause| &*cause.name).collect(),
        _ => return None,
    };
    Some(all.into_iter().filter(|label| !label.is_empty()).collect())
}

/// The known values that `value` names. Each of its alternatives must name one, and one `*` in
/// it stands for any text.
fn resolve(column: &str, value: &str, known: &[&str]) -> Result<BTreeSet<String>, Problem> {
    let folded: Vec<String> = known.iter().map(|label| fold(label)).collect();
    let mut by_spelling: HashMap<&str, Vec<&str>> = HashMap::default();
    for (&label, folded) in known.iter().zip(&folded) {
        let others = match column {
            "prefecture" => [Some(prefectures::short(folded)), prefectures::reading(folded)],
            // A spreadsheet may have eaten the 0.
            "code" => [folded.strip_prefix('0'), None],
            _ => [None, None],
        };
        for spelling in others.into_iter().flatten().chain([&**folded]) {
            by_spelling.entry(spelling).or_default().push(label);
        }
    }
    let named = |wanted: &str| -> Vec<&str> {
        let wanted = fold(wanted);
        let mut found = by_spelling.get(&*wanted).cloned().unwrap_or_default();
        if let Some((start, end)) = wanted.split_once('*') {
            let fits =
                |label: &str| label.strip_prefix(start).is_some_and(|rest| rest.ends_with(end));
            let fitting =
                known.iter().zip(&folded).filter(|(_, label)| !label.is_empty() && fits(label));
            found.extend(fitting.map(|(label, _)| *label));
        }
        found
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
        all.extend(found.into_iter().map(str::to_owned));
    }
    Ok(all)
}

fn numbers(value: &str, is_equality: bool) -> Result<Vec<u64>, Problem> {
    // `expected<1,000` must not be read as "under 1 or under 0".
    if !is_equality && value.contains(',') {
        return Err(say::one_bound(quote(value)).into());
    }
    let number = |text: &str| {
        let number = fold(text).parse().ok().filter(|number: &f64| number.is_finite());
        number.ok_or_else(|| Problem::new(say::needs_number(quote(text))))
    };
    let mut numbers: Vec<f64> = value.split(',').map(number).collect::<Result<_, _>>()?;
    numbers.sort_by(f64::total_cmp);
    Ok(numbers.into_iter().map(f64::to_bits).collect())
}
