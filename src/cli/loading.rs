//! From file names to data. A shortlist among them is no data: it becomes marks.

use std::path::PathBuf;
use std::time::Duration;

use indexmap::IndexSet;

use super::args::Common;
use super::outcome::Failure;
use crate::analysis::{Scope, versus};
use crate::dataset::{Dataset, Tier, Versus, Years};
use crate::files::base_name;
use crate::hunt::marks::{Finder, Mark};
use crate::hunt::origin::{InputFile, Origin};
use crate::input::{self, Assumed, ExportedRow, Loaded, Options, Shortlist, Source};
use crate::progress;
use crate::text::catalogue::{cli as say, hunt};
use crate::text::normalise::{clean, few};
use crate::text::number::count;

/// Work that lasts longer than this shows its progress.
pub const PROGRESS_DELAY: Duration = Duration::from_millis(500);

pub fn sources(files: &[PathBuf]) -> Result<Vec<Source>, Failure> {
    let (mut sources, mut problems) = (Vec::new(), Vec::new());
    // A file that two patterns both match is meant once.
    for path in files.iter().collect::<IndexSet<_>>() {
        match Source::from_path(path) {
            Ok(source) => sources.push(source),
            Err(problem) => problems.push(problem),
        }
    }
    Source::tell_apart(&mut sources);
    if problems.is_empty() { Ok(sources) } else { Err(Failure::Data(problems, 0)) }
}

pub fn load(sources: Vec<Source>, common: &Common) -> Loaded {
    let options = Options {
        prior_column: common
            .prior
            .as_deref()
            .filter(|_| common.scope() == Scope::Column)
            .map(clean),
        periods: periods(common),
        indicator: common.indicator,
        ..common.reading.options()
    };
    let mut loaded =
        progress::during(&say::reading(), PROGRESS_DELAY, || input::load(sources, &options));
    tell_of_shortlists(&mut loaded);
    loaded
}

fn periods(common: &Common) -> Vec<Years> {
    common.periods.iter().copied().collect::<IndexSet<_>>().into_iter().collect()
}

/// Gives `data` its second table, and tells what does not match. The options that name a header,
/// a sheet or an encoding are for the data's own files.
pub fn add_versus(
    data: &mut Dataset,
    source: Source,
    common: &Common,
) -> Result<Vec<String>, Failure> {
    if !data.indicator.is_standardised() {
        return Err(Failure::Usage(say::not_for_fertility("--versus").into()));
    }
    let Assumed { period, sex, cause, .. } = common.reading.options().assumed;
    let assumed = Assumed { period, sex, cause, ..Assumed::default() };
    let options = Options { periods: periods(common), assumed, ..Options::default() };
    let name = source.name.clone();
    let Loaded { dataset, log, .. } =
        progress::during(&say::reading(), PROGRESS_DELAY, || input::load(vec![source], &options));
    let theirs = dataset.ok_or(Failure::Data(log.errors, log.unlisted_errors))?;
    let place = format!("--versus {name}");
    let (versus, unmatched) =
        versus::matched(data, &theirs).map_err(|problem| problem.at(&place))?;
    data.versus = Some(Versus { name: base_name(&name).to_owned(), ..versus });
    let told = |warning: String| {
        format!("{place}: {}", warning.strip_prefix(&format!("{name}: ")).unwrap_or(&warning))
    };
    Ok(log.warnings.into_iter().chain(unmatched).map(told).collect())
}

fn tell_of_shortlists(Loaded { dataset, shortlists, log, .. }: &mut Loaded) {
    let Some(finder) = dataset.as_ref().filter(|_| !shortlists.is_empty()).map(Finder::new) else {
        return;
    };
    for list @ Shortlist { file, tier, rows } in &*shortlists {
        log.warn(hunt::shortlist_as_marks(file, count(rows.len())));
        let unmatched: Vec<String> = marks(list)
            .filter(|mark| *tier == Tier::Municipality && finder.row(mark).is_none())
            .map(|mark| mark.label())
            .collect();
        if !unmatched.is_empty() {
            log.warn(format!(
                "{file}: {}",
                hunt::marks_unmatched(count(unmatched.len()), few(unmatched, 5))
            ));
        }
    }
}

pub fn marks(list: &Shortlist) -> impl Iterator<Item = Mark> {
    list.rows.iter().cloned().map(|ExportedRow { code, name, prefecture, period, sex, cause }| {
        Mark { code, name, prefecture, period, sex, cause, ..Mark::at(list.tier) }
    })
}

/// Of each source, before it is read.
pub fn inputs(sources: &[Source]) -> Vec<InputFile> {
    let input = |source: &Source| {
        if source.is_on_disk() {
            return InputFile::file(&source.name, &source.path);
        }
        let kept = source.clone();
        InputFile::in_memory(&source.name, move || kept.read_all().ok())
    };
    sources.iter().map(input).collect()
}

/// No files is the demo.
pub fn origin(files: &[PathBuf], inputs: Vec<InputFile>, common: &Common) -> Origin {
    let first = inputs.first().map_or("", |input| base_name(&input.name));
    let title = match inputs.len() {
        _ if files.is_empty() => say::demo_title(),
        0 | 1 => first.to_owned(),
        count => say::several_files(first, count),
    };
    Origin {
        title,
        is_simulated: files.is_empty(),
        inputs,
        versus: None,
        options: common.shaping.clone(),
        lang: common.lang.clone().unwrap_or_default(),
        protected: common.protected(files),
        warnings: Vec::new(),
    }
}
