//! Person-years: given, or made from population counts.

use foldhash::HashMap;
use indexmap::IndexSet;

use crate::dataset::Sex;
use crate::input::assemble::Context;
use crate::input::assemble::counts::by_age::{self, ByAge};
use crate::input::assemble::counts::sum::{self, Sum};
use crate::input::assemble::counts::{self, Facts, Key, Tally, Timeline};
use crate::input::cell::is_all_causes;
use crate::input::cell::period::When;
use crate::input::ledger::Part;
use crate::input::role::Role;
use crate::input::table::{Fact, Series};
use crate::problem::Problem;
use crate::text::catalogue::input as say;
use crate::text::normalise::few;
use crate::text::number::fixed;

pub struct People {
    pub person_years: Tally<ByAge>,
    pub counts: Tally<ByAge>,
    /// Whether they live in municipalities, and are not the reference.
    pub are_of_units: bool,
    /// The cause under which the people stand who are at risk of any.
    all_causes: Option<String>,
}

/// The keys of one cause and sex: one for each stratum.
pub fn strata<'a, V>(
    tally: &'a Tally<V>,
    cause: &'a str,
    sex: Sex,
) -> impl Iterator<Item = &'a Key> {
    let first = Key { cause: cause.to_owned(), sex, stratum: String::new() };
    tally
        .range(first..)
        .map(|(key, _)| key)
        .take_while(move |key| key.cause == cause && key.sex == sex)
}

/// The name that some keys give to all causes together.
pub fn all_causes<'a>(mut keys: impl Iterator<Item = &'a Key>) -> Option<String> {
    keys.find(|key| is_all_causes(&key.cause)).map(|key| key.cause.clone())
}

impl People {
    pub fn take(measures: &mut Vec<Series>, context: &mut Context) -> Self {
        let mut tally = |measure| by_age::tally(counts::take(measures, measure, true), context);
        let (person_years, counts) = (tally(Role::PersonYears), tally(Role::Population));
        Self {
            all_causes: all_causes(person_years.keys().chain(counts.keys())),
            person_years,
            counts,
            are_of_units: false,
        }
    }

    /// For the people of municipalities, as opposed to those of the reference.
    pub fn take_of_units(measures: &mut Vec<Series>, context: &mut Context) -> Self {
        let people = Self { are_of_units: true, ..Self::take(measures, context) };
        let left_out = [
            (by_age::ageless(&people.counts), say::holds_population()),
            (by_age::ageless(&people.person_years), say::holds_person_years()),
        ];
        for (amount, measure) in left_out.into_iter().filter(|(amount, _)| *amount > 0.0) {
            context.unmatched.unless_scaled.push(say::ageless_left_out(measure, fixed(amount, 0)));
        }
        people
    }

    pub fn is_empty(&self) -> bool {
        self.person_years.is_empty() && self.counts.is_empty()
    }

    pub fn tallies(&self) -> [&Tally<ByAge>; 2] {
        [&self.person_years, &self.counts]
    }

    /// The names of the strata in which people are at risk of `wanted`.
    pub fn strata(&self, wanted: &Key) -> Vec<String> {
        let keys = [wanted.sex, Sex::Male].into_iter().map(|sex| self.keys(&wanted.with_sex(sex)));
        keys.into_iter()
            .find(|keys| !keys.is_empty())
            .into_iter()
            .flatten()
            .map(|key| key.stratum)
            .collect()
    }

    /// The facts of a sum of these people, or of their expected deaths.
    pub fn note<V>(&self, sum: Sum<V>, part: Part, context: &mut Context) -> Facts<V> {
        context.unmatched.note(sum, self.are_of_units.then_some(Role::Population), part)
    }

    /// The keys of the people at risk of `wanted`: its stratum, or every stratum if it has none.
    pub fn keys(&self, wanted: &Key) -> Vec<Key> {
        let of_cause = |cause: &str| {
            let mut keys: Vec<Key> = [&self.person_years, &self.counts]
                .into_iter()
                .flat_map(|tally| strata(tally, cause, wanted.sex).cloned().collect::<Vec<_>>())
                .collect();
            keys.retain(|key| wanted.stratum.is_empty() || key.stratum == wanted.stratum);
            keys.sort();
            keys.dedup();
            Some(keys).filter(|keys| !keys.is_empty())
        };
        of_cause(&wanted.cause).or_else(|| of_cause(self.all_causes.as_ref()?)).unwrap_or_default()
    }

    /// Of everyone at risk of `wanted`; the total is male and female if it is not given.
    pub fn at_risk(&self, wanted: &Key, when: &When, context: &mut Context) -> Facts<ByAge> {
        let keys = self.keys(wanted);
        if keys.is_empty() && wanted.sex == Sex::Total {
            let sexes = [Sex::Male, Sex::Female]
                .map(|sex| self.at_risk(&wanted.with_sex(sex), when, context));
            return self.note(sum::of_parts(sexes.into()), Part::Sex, context);
        }
        let strata = keys.iter().map(|key| self.person_years(key, when, context));
        let sum = sum::of_parts(strata.filter(|facts| !facts.is_empty()).collect());
        self.note(sum, Part::Stratum, context)
    }

    /// Empty where nothing is dated within `when`.
    fn person_years(&self, key: &Key, when: &When, context: &mut Context) -> Facts<ByAge> {
        let given =
            self.person_years.get(key).and_then(|timeline| match counts::over(timeline, when) {
                Some(sum) => Some(self.note(sum, Part::Year, context)),
                None => only_entry(timeline, when).cloned(),
            });
        given
            .or_else(|| Some(self.mean_count(self.counts.get(key)?, when, context)))
            .unwrap_or_default()
    }

    /// The period's length times the mean of the counts dated within it.
    fn mean_count(
        &self,
        timeline: &Timeline<ByAge>,
        when: &When,
        context: &mut Context,
    ) -> Facts<ByAge> {
        let Some((years, (_, end))) = when.period.years.zip(context.calendar.span(when)) else {
            if !when.is_absent() {
                context.log.warn(say::period_without_length());
            }
            let found = timeline
                .get(when)
                .or(timeline.get(&When::default()))
                .or(only_entry(timeline, when));
            if when.is_absent() && self.are_of_units {
                match timeline.keys().next() {
                    _ if found.is_none() => context.log.error(no_period(timeline)),
                    Some(date) if !date.is_absent() => {
                        context.unmatched.beside_undated = Some(date.period.label.clone())
                    }
                    _ => {}
                }
            }
            return found.cloned().unwrap_or_default();
        };
        let mut taken = Facts::new();
        for (date, facts) in counts::bearing_on(timeline, &when.period) {
            if date.is_absent() {
                context.log.warn(say::population_undated());
            }
            // A count on the day after the period may be of wider borders than its deaths.
            let day = context.calendar.end(date).filter(|&day| self.are_of_units && day > end);
            let has_grown = |fact: &Fact<ByAge>| {
                day.is_some_and(|day| context.lineage.grew(fact.unit, end, day))
            };
            taken.extend(facts.iter().filter(|fact| !has_grown(fact)).cloned());
        }
        let mut numbers: HashMap<u32, f64> = HashMap::default();
        taken.iter().for_each(|fact| *numbers.entry(fact.unit).or_default() += 1.0);
        // A mean needs no particular count.
        let sums = self.note(sum::add(taken, |unit| unit, |_, _| None), Part::Year, context);
        let scale = |fact: Fact<ByAge>| Fact {
            value: fact.value.times(f64::from(years.count()) / numbers[&fact.unit]),
            ..fact
        };
        sums.into_iter().map(scale).collect()
    }
}

/// For deaths without a period, where `timeline` offers several.
pub fn no_period<V>(timeline: &Timeline<V>) -> Problem {
    let labels: IndexSet<&String> = timeline.keys().map(|when| &when.period.label).collect();
    // Of a long series, the recent years are the likely ones.
    let recent = &labels.as_slice()[labels.len().saturating_sub(5)..];
    let example = recent.first().map_or("", |label| label);
    let earlier = (recent.len() < labels.len()).then_some("…");
    let listed = few(earlier.into_iter().chain(recent.iter().map(|label| label.as_str())), 6);
    Problem::new(say::deaths_have_no_period(listed)).help(say::assume_period(example))
}

/// Data without periods takes the one population that there is.
fn only_entry<'a>(timeline: &'a Timeline<ByAge>, when: &When) -> Option<&'a Facts<ByAge>> {
    timeline.values().next().filter(|_| when.is_absent() && timeline.len() == 1)
}
