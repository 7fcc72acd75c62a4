//! Giving each cause one name in all the tables.

use foldhash::{HashMap, HashSet};
use indexmap::{IndexMap, IndexSet};

use crate::dataset::cause::{ALL_CAUSES, cause_key, known_cause, summed_causes, written_code};
use crate::input::Log;
use crate::input::assemble::FileTable;
use crate::input::role::Role;
use crate::input::table::{Series, Table, What};
use crate::text::catalogue::input as say;
use crate::text::normalise::{few, fold};

/// The tables of deaths name the causes, and the others follow them.
pub fn unify(inputs: &mut [FileTable], log: &mut Log) {
    let mut tables: Vec<&mut Table> = inputs.iter_mut().map(|input| &mut input.table).collect();
    tables.sort_by_key(|table| (!table.has_counts(), table.export_of.is_some()));
    let mut names = Names::default();
    let renamed: Vec<HashMap<String, usize>> = tables.iter().map(|table| names.of(table)).collect();
    for (table, renamed) in tables.into_iter().zip(renamed) {
        table.has_blank_causes = renamed.contains_key("");
        for what in table.series.iter_mut().map(|series| &mut series.what) {
            what.cause.clone_from(&names.shown[renamed[&what.cause]]);
        }
    }
    let counted = inputs.iter().flat_map(|input| input.table.deaths());
    let counted: IndexSet<String> = counted.map(|series| series.what.cause.clone()).collect();
    for input in inputs.iter_mut().filter(|input| input.table.whos.is_empty()) {
        counted.iter().for_each(|cause| add_sum(&mut input.table.series, cause));
    }
    if !names.doubtful.is_empty() {
        log.warn(say::spellings_unified(few(names.doubtful, 5)));
    }
}

/// Gives the reference a cause such as 大腸, if it has only the parts.
fn add_sum(reference: &mut Vec<Series>, cause: &str) {
    let parts = summed_causes(cause);
    if parts.is_empty() || reference.iter().any(|series| series.what.cause == cause) {
        return;
    }
    let names: HashSet<&String> = reference.iter().map(|series| &series.what.cause).collect();
    let is_part = |name: &&String| known_cause(name).is_some_and(|code| parts.contains(&code));
    let names: HashSet<&String> = names.into_iter().filter(is_part).collect();
    let mut terms: IndexMap<(Option<Role>, What), Vec<&Series>> = IndexMap::new();
    for series in reference.iter().filter(|series| names.contains(&series.what.cause)) {
        let what =
            What { cause: cause.to_owned(), cause_group: String::new(), ..series.what.clone() };
        terms.entry((series.measure, what)).or_default().push(series);
    }
    let sum = |((measure, what), terms): ((Option<Role>, What), Vec<&Series>)| {
        let facts: Vec<_> = terms.iter().flat_map(|series| &series.facts).collect();
        let first = facts.first().filter(|_| facts.len() == parts.len())?;
        let value = match measure? {
            Role::Deaths | Role::Rate => facts.iter().map(|fact| fact.value).sum(),
            // The same people are at risk of each.
            _ => first.value,
        };
        Some(Series { measure, what, facts: vec![first.with(value)] })
    };
    let sums: Vec<Series> = terms.into_iter().filter_map(sum).collect();
    reference.extend(sums);
}

#[derive(Default)]
struct Names {
    shown: Vec<String>,
    by_spelling: HashMap<String, usize>,
    by_code: HashMap<String, usize>,
    /// By [`cause_key`], and by that of the name without its brackets.
    by_key: HashMap<String, Vec<usize>>,
    by_stem: HashMap<String, Vec<usize>>,
    /// The matches that a reader should look at.
    doubtful: IndexSet<String>,
}

fn spelling(name: &str) -> String {
    fold(name).trim_end_matches(['.', '。']).to_owned()
}

fn stem(name: &str) -> String {
    let name = fold(name);
    let outside = name.strip_suffix(')').and_then(|open| Some(open.rsplit_once('(')?.0));
    cause_key(outside.filter(|outside| !outside.is_empty()).unwrap_or(&name))
}

impl Names {
    /// Each name in `table`, with its place in `shown`. Two causes of one table are never made one.
    fn of(&mut self, table: &Table) -> HashMap<String, usize> {
        let own: IndexSet<&String> = table.series.iter().map(|series| &series.what.cause).collect();
        let earlier = self.shown.len();
        let mut taken: HashSet<usize> =
            own.iter().filter_map(|name| self.by_spelling.get(&spelling(name)).copied()).collect();
        let mut stems: HashMap<String, usize> = HashMap::default();
        own.iter().for_each(|name| *stems.entry(stem(name)).or_default() += 1);
        let mut found = HashMap::default();
        for name in own {
            let (key, own_stem) = (cause_key(name), stem(name));
            let is_free = |at: &usize| *at < earlier && !taken.contains(at);
            let alike = || match self.by_key.get(&key).map(Vec::as_slice) {
                // A table that is cut to one cause has no name for it, and need not be of all.
                _ if name.is_empty() => None,
                Some(&[first, ref others @ ..]) if others.is_empty() || key.is_empty() => {
                    Some(first)
                }
                _ => self.by_code.get(&written_code(name)?).copied(),
            };
            // 肝疾患（再掲） may be 肝疾患, but 悪性新生物（胃） is known not to be 悪性新生物.
            let bracketed = || match self.by_stem.get(&own_stem).map(Vec::as_slice) {
                Some(&[only]) if stems[&own_stem] == 1 && !key.is_empty() => {
                    let other = &self.shown[only];
                    let is_bare = |name: &str| cause_key(name) == own_stem;
                    let fits =
                        |bare: &str, longer: &str| is_bare(bare) && known_cause(longer).is_none();
                    (fits(name, other) || fits(other, name)).then_some(only)
                }
                _ => None,
            };
            let at = if let Some(&at) = self.by_spelling.get(&spelling(name)) {
                self.doubt(name, at, |a, b| {
                    a.split_whitespace()
                        .flat_map(str::chars)
                        .ne(b.split_whitespace().flat_map(str::chars))
                });
                at
            } else if let Some(at) = alike().filter(is_free) {
                if name == ALL_CAUSES && !self.shown[at].is_empty() && table.export_of.is_none() {
                    self.shown[at] = ALL_CAUSES.to_owned();
                }
                at
            } else if let Some(at) = bracketed().filter(is_free) {
                self.doubt(name, at, |_, _| true);
                at
            } else {
                self.add(name, &key)
            };
            taken.insert(at);
            found.insert(name.clone(), at);
        }
        found
    }

    fn doubt(&mut self, name: &str, at: usize, differ: fn(&str, &str) -> bool) {
        let shown = &self.shown[at];
        if shown != ALL_CAUSES && differ(name, shown) {
            self.doubtful.insert(format!("{name} = {shown}"));
        }
    }

    fn add(&mut self, name: &str, key: &str) -> usize {
        let at = self.shown.len();
        self.shown.push(name.to_owned());
        self.by_spelling.insert(spelling(name), at);
        self.by_key.entry(key.to_owned()).or_default().push(at);
        self.by_stem.entry(stem(name)).or_default().push(at);
        self.by_code.extend(written_code(name).map(|code| (code, at)));
        at
    }
}
