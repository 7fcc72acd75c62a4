//! What `--workspace` brings back. Whatever the command line says comes first.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::parser::ValueSource;
use clap::{ArgMatches, Args};

use super::reading::Reading;
use crate::analysis::{Scope, Smoother};
use crate::dataset::{Dataset, Standard};
use crate::files::printed;
use crate::hunt::condition::Condition;
use crate::hunt::filter::Filter;
use crate::hunt::marks::Marks;
use crate::hunt::origin::Origin;
use crate::hunt::workspace::{StoredInput, Workspace, store};
use crate::problem::Problem;
use crate::text::catalogue::hunt as say;
use crate::text::normalise::{few, quote};
use crate::text::number::count;

pub struct OpenedWorkspace {
    pub path: PathBuf,
    pub workspace: Workspace,
}

/// The options that shape the data: those of reading, and a few more.
fn shaping() -> Vec<String> {
    let reading = Reading::augment_args(clap::Command::new(""));
    let names = reading.get_arguments().map(|argument| argument.get_id().to_string());
    ["prior", "level", "periods", "indicator"].map(str::to_owned).into_iter().chain(names).collect()
}

fn is_given(matches: &ArgMatches, name: &str) -> bool {
    matches.value_source(name) == Some(ValueSource::CommandLine)
}

/// Those of them that were given, each as `--name=value`. `--prior` counts only as a column.
pub fn shaping_options(matches: &ArgMatches) -> Vec<String> {
    let of = |name: String| {
        let values = matches.get_raw(&name).into_iter().flatten();
        values.map(move |value| format!("--{name}={}", value.display()))
    };
    let is_scope = |option: &String| {
        matches!(option.strip_prefix("--prior="), Some("area" | "prefecture" | "all"))
    };
    shaping()
        .into_iter()
        .filter(|name| is_given(matches, name))
        .flat_map(of)
        .filter(|option| !is_scope(option))
        .collect()
}

impl OpenedWorkspace {
    /// `None` for a workspace that is yet to be.
    pub fn read(path: PathBuf) -> Result<Option<Self>, Problem> {
        Ok(store::read(&path)?.map(|workspace| Self { path, workspace }))
    }

    pub fn name(&self) -> String {
        printed(&self.path)
    }

    pub fn files(&self) -> Vec<PathBuf> {
        self.workspace.inputs.iter().map(|input| input.file(&self.path)).collect()
    }

    pub fn versus(&self) -> Option<PathBuf> {
        self.workspace.versus.as_ref().map(|input| input.file(&self.path))
    }

    /// Its options that the command line leaves open. A workspace may come from anybody, so it
    /// can give no other kind.
    pub fn options(&self, matches: &ArgMatches) -> Result<Vec<OsString>, Problem> {
        let (known, mut options) = (shaping(), Vec::new());
        for option in &self.workspace.options {
            match option.strip_prefix("--").and_then(|rest| rest.split_once('=')) {
                Some((name, _)) if known.iter().any(|known| known == name) => {
                    options.extend((!is_given(matches, name)).then(|| option.into()))
                }
                _ => return Err(self.damaged(quote(option))),
            }
        }
        Ok(options)
    }

    pub fn damaged(&self, cause: String) -> Problem {
        Problem::new(say::damaged_workspace(cause)).at(self.name()).help(say::left_as_it_is())
    }

    pub fn prior(&self, data: &Dataset, warnings: &mut Vec<String>) -> Option<Scope> {
        let stored = &self.workspace.method.prior;
        self.choice(stored, &Scope::offered(data), |scope| scope.name(data), warnings)
    }

    pub fn estimator(&self, data: &Dataset, warnings: &mut Vec<String>) -> Option<Smoother> {
        let stored = &self.workspace.method.estimator;
        self.choice(stored, Smoother::offered(data), Smoother::name, warnings)
    }

    pub fn standard(&self, data: &Dataset, warnings: &mut Vec<String>) -> Option<Standard> {
        self.choice(&self.workspace.method.standard, &data.standards(), Standard::name, warnings)
    }

    fn choice<'a, T: Copy>(
        &self,
        stored: &str,
        offered: &[T],
        name: impl Fn(T) -> &'a str,
        warnings: &mut Vec<String>,
    ) -> Option<T> {
        let found = offered.iter().copied().find(|&choice| name(choice) == stored);
        if found.is_none() {
            warnings.push(say::no_longer_applies(self.name(), quote(stored)));
        }
        found
    }

    pub fn filter(&self, data: &Dataset, marks: &Marks, warnings: &mut Vec<String>) -> Filter {
        let mut filter = Filter::default();
        for text in &self.workspace.filter.conditions {
            match Condition::parse(text, data) {
                Ok(condition) => filter.conditions.push(condition),
                Err(_) => warnings.push(say::no_longer_applies(self.name(), quote(text))),
            }
        }
        filter.marked = self.workspace.filter.marked.then(|| marks.sorted_units());
        filter
    }

    /// What is not as it was when the workspace was last saved.
    pub fn changes(&self, origin: &Origin, marks: &Marks) -> Vec<String> {
        let mut warnings = Vec::new();
        let now: Vec<_> = origin
            .inputs
            .iter()
            .chain(&origin.versus)
            .filter_map(|input| Some((&input.name, StoredInput::of(input, &self.path)?)))
            .collect();
        let before = Vec::from_iter(self.workspace.inputs.iter().chain(&self.workspace.versus));
        for (name, input) in &now {
            match before.iter().find(|old| old.path == input.path || old.sha256 == input.sha256) {
                Some(old) if old.sha256 == input.sha256 => {}
                Some(_) => warnings.push(say::input_changed(name, self.name())),
                None => warnings.push(say::input_added(name, self.name())),
            }
        }
        let is_gone = |old: &&StoredInput| {
            !now.iter().any(|(_, new)| old.path == new.path || old.sha256 == new.sha256)
        };
        warnings.extend(
            before
                .into_iter()
                .filter(is_gone)
                .map(|old| say::input_dropped(printed(&old.path), self.name())),
        );
        if !marks.unmatched.is_empty() {
            let labels = few(marks.unmatched.iter().map(|mark| mark.label()), 5);
            warnings.push(say::marks_unmatched(count(marks.unmatched.len()), labels));
        }
        warnings
    }
}
