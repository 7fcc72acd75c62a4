//! What a report is to cover, and the command that makes it.

use std::os::unix::ffi::OsStrExt;
use std::path::PathBuf;

use indexmap::IndexSet;

use super::subject::prefectures;
use crate::analysis::{Analysis, Estimate, Estimates, Method, Verdict};
use crate::charts::Scene;
use crate::dataset::{Slice, Tier, UnitId};
use crate::hunt::filter::{Filter, Kept};
use crate::hunt::marks::{Marks, RowId};
use crate::hunt::origin::Origin;
use crate::hunt::ranking::{Candidates, Column, compare};
use crate::text::lang::Lang;
use crate::text::normalise::clean;

/// Besides the findings, a report names at most so many places for being high.
const MOST_HIGH: usize = 12;

#[derive(Clone)]
pub struct ReportRequest {
    /// One that waits for its results.
    pub analysis: Analysis,
    pub origin: Origin,
    pub method: Method,
    /// The slice whose findings are meant.
    pub slice: Slice,
    /// Those that the filter is applied to.
    pub slices: Vec<Slice>,
    pub filter: Filter,
    pub marks: Marks,
    pub marks_from: MarksFrom,
    /// What a command must name besides the workspace.
    pub files: Vec<PathBuf>,
    pub workspace: Option<PathBuf>,
    pub heading: Heading,
}

/// The user's own words, or empty.
#[derive(Clone, Default)]
pub struct Heading {
    pub title: String,
    pub byline: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MarksFrom {
    /// The workspace, or a shortlist.
    Files,
    /// No command can bring these back.
    Keys,
}

/// Why a report holds the rows that it does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coverage {
    Marked,
    Filtered,
    /// For fertility, which has no model: the rows that are flagged.
    Findings,
}

impl ReportRequest {
    pub fn coverage(&self) -> Coverage {
        match (self.marks.is_empty(), self.filter.is_on()) {
            (false, _) => Coverage::Marked,
            (_, true) => Coverage::Filtered,
            _ => Coverage::Findings,
        }
    }

    /// Marks in the order of marking; other rows by slice, and then as view 2 ranks them.
    pub fn rows(&self) -> Vec<RowId> {
        let data = &self.analysis.data;
        let of_slice = |&slice: &Slice| {
            let all = Candidates::of_slice(&self.analysis, slice, self.method, &self.filter)
                .unwrap_or_default();
            let covered =
                all.kept().filter(|&rank| self.filter.is_on() || all.stands_out(rank, data));
            let ranked = all.sorted(covered, (Column::usual(data), false), data);
            ranked.into_iter().map(|rank| (slice, all.row(rank).1.unit)).collect::<Vec<_>>()
        };
        match self.coverage() {
            Coverage::Marked => self.marks.rows().collect(),
            Coverage::Filtered => self.slices.iter().flat_map(of_slice).collect(),
            Coverage::Findings => {
                let found = of_slice(&self.slice);
                let high = self.high_rows(found.is_empty());
                Vec::from_iter(found.into_iter().chain(high).collect::<IndexSet<_>>())
            }
        }
    }

    /// From the highest. Among many prefectures they are only wanted for lack of a finding.
    fn high_rows(&self, lacks_findings: bool) -> Vec<RowId> {
        let (data, estimates) =
            (&*self.analysis.data, self.analysis.estimates(self.slice, self.method));
        let is_local = prefectures(data, estimates.rows.iter()).len() < 2;
        let is_high = |row: &&Estimate| {
            (lacks_findings || is_local) && row.verdict.is_some_and(Verdict::is_high)
        };
        let mut high = Vec::from_iter(estimates.rows.iter().filter(is_high));
        high.sort_by(|a, b| compare(a.smooth_value(), b.smooth_value(), true));
        high.into_iter().take(MOST_HIGH).map(|row| (self.slice, row.unit)).collect()
    }

    pub fn scene<'a>(
        &'a self,
        estimates: &'a Estimates,
        kept: &'a Kept,
        named: Vec<UnitId>,
    ) -> Scene<'a> {
        Scene {
            analysis: &self.analysis,
            method: self.method,
            estimates,
            kept,
            selected: None,
            named,
        }
    }

    /// For a shell. Marks that are in no file become conditions.
    pub fn command(&self) -> String {
        let files = self.files.iter().map(|path| quoted(path.as_os_str().as_bytes()));
        let workspace = self
            .workspace
            .iter()
            .map(|path| format!("--workspace={}", quoted(path.as_os_str().as_bytes())));
        let shaping = self.origin.options.iter().filter(|option| !option.starts_with("--prior="));
        let heading =
            [("title", &self.heading.title), ("byline", &self.heading.byline)].into_iter();
        let tier = self.analysis.data.tier;
        // A workspace's own level and language would otherwise hold.
        let is_stored = self.workspace.is_some();
        let lang = (is_stored || Lang::current() == Lang::Ja)
            .then(|| format!("--lang={}", Lang::current().code()));
        let by = (is_stored || tier != Tier::Municipality).then(|| format!("--by={}", tier.name()));
        let options =
            (shaping.cloned().chain(by).chain(self.method_options()).chain(self.row_options()))
                .chain(
                    heading
                        .filter(|(_, text)| !text.is_empty())
                        .map(|(name, text)| format!("--{name}={text}")),
                )
                .chain(lang)
                .chain(["-o", "report.html"].map(str::to_owned));
        let versus = self.origin.versus.iter().map(|input| {
            let path = input.path.as_ref().map_or(&b"-"[..], |path| path.as_os_str().as_bytes());
            format!("--versus={}", quoted(path))
        });
        let options =
            workspace.chain(versus).chain(options.map(|option| quoted(option.as_bytes())));
        let is_like_an_option =
            |path: &PathBuf| matches!(path.as_os_str().as_bytes(), [b'-', _, ..]);
        let words: Vec<String> = if self.files.iter().any(is_like_an_option) {
            options.chain(["--".to_owned()]).chain(files).collect()
        } else {
            files.chain(options).collect()
        };
        format!("ebsmr report {}", words.join(" "))
    }

    fn method_options(&self) -> impl Iterator<Item = String> {
        let data = &self.analysis.data;
        let names = |method: Method| {
            [method.scope.name(data), method.estimator.name(), method.standard.name()]
        };
        let pairs = names(self.method).into_iter().zip(names(Method::usual(data)));
        // A workspace's own method may have changed since.
        let is_needed = move |(option, (chosen, usual)): &(&str, (&str, &str))| {
            let is_offered = *option == "prior" || data.indicator.is_standardised();
            chosen != usual || self.workspace.is_some() && is_offered
        };
        let options = ["prior", "estimator", "standard"].into_iter().zip(pairs).filter(is_needed);
        options.map(|(option, (chosen, _))| format!("--{option}={chosen}"))
    }

    fn row_options(&self) -> Vec<String> {
        let data = &self.analysis.data;
        let typed = || self.filter.conditions.iter().map(|condition| condition.text()).collect();
        let (slices, conditions) = match self.coverage() {
            Coverage::Marked if self.marks_from == MarksFrom::Files => (vec![self.slice], typed()),
            Coverage::Marked => {
                let units: Vec<_> =
                    self.marks.units().into_iter().map(|unit| data.unit(unit)).collect();
                let has_codes = units.iter().all(|unit| !unit.code.is_empty());
                let values: Vec<&str> = units
                    .iter()
                    .map(|unit| if has_codes { &unit.code } else { unit.label() })
                    .collect();
                let column = if has_codes { "code" } else { "name" };
                (
                    self.marks.rows().map(|row| row.0).collect(),
                    vec![format!("{column}={}", values.join(","))],
                )
            }
            Coverage::Filtered => (self.slices.clone(), typed()),
            Coverage::Findings => (vec![self.slice], Vec::new()),
        };
        let labels = |slice: &Slice| {
            [
                data.period(*slice),
                if data.has_sexes { slice.sex.name() } else { "" },
                &data.cause(*slice).name,
            ]
        };
        let mut options = IndexSet::new();
        for (at, option) in ["period", "sex", "cause"].into_iter().enumerate() {
            let values =
                slices.iter().map(|slice| labels(slice)[at]).filter(|label| !label.is_empty());
            options.extend(values.map(|label| format!("--{option}={label}")));
        }
        options
            .into_iter()
            .chain(conditions.iter().map(|condition| format!("--where={condition}")))
            .collect()
    }
}

fn quoted(word: &[u8]) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "-_=./,:+@%".contains(c);
    // A page would not keep these as they are.
    let is_printable = |text: &&str| clean(text) == *text && !text.contains("  ");
    match str::from_utf8(word).ok().filter(is_printable) {
        Some(text) if text.chars().all(is_plain) => text.to_owned(),
        Some(text) => format!("'{}'", text.replace('\'', r"'\''")),
        None => {
            let spell = |&byte: &u8| match byte {
                b'.' | b'/' | b'a'..=b'z' | b'A'..=b'Z' => char::from(byte).to_string(),
                _ => format!(r"\{byte:03o}"),
            };
            format!("\"$(printf '{}')\"", String::from_iter(word.iter().map(spell)))
        }
    }
}
