//! The method, the cautions, and where the figures came from.

use std::cmp::Reverse;

use super::parts::prose;
use super::subject::Subject;
use super::summary::enumerate;
use crate::analysis::clusters::Settings;
use crate::analysis::{Scope, Smoother};
use crate::dataset::{ExpectedFrom, Standard, StandardSource};
use crate::files::{base_name, printed};
use crate::hunt::origin::{InputFile, Origin};
use crate::report::request::{MarksFrom, ReportRequest};
use crate::stats::prior::Estimator;
use crate::text::catalogue::{card, report as say};
use crate::text::number::{count, short};
use crate::words;

pub struct About {
    /// Each with its heading.
    pub method: Vec<(String, String)>,
    pub cautions: Vec<String>,
    pub warnings: Vec<String>,
    /// Each with its checksum.
    pub files: Vec<(String, String)>,
    pub command: String,
    pub command_remark: String,
}

impl About {
    pub fn of(subject: &Subject, has_scans: bool) -> Self {
        let request = subject.request;
        let file = |input: &InputFile| {
            (
                base_name(&input.name).to_owned(),
                input.checksum().map_or_else(say::changed_since, str::to_owned),
            )
        };
        let rescaled = request.method.rescales(subject.data).then(card::note_rescaled);
        let (method, cautions) =
            if subject.is_mortality() { mortality(subject, has_scans) } else { fertility(subject) };
        let lacks_marks = !request.marks.is_empty() && request.marks_from == MarksFrom::Keys;
        Self {
            method,
            cautions,
            warnings: request
                .origin
                .warnings
                .iter()
                .map(|warning| without_folders(request, warning))
                .chain(rescaled)
                .collect(),
            files: request.origin.inputs.iter().chain(&request.origin.versus).map(file).collect(),
            command: request.command(),
            command_remark: if lacks_marks { say::command_lacks_marks() } else { String::new() },
        }
    }
}

/// A report leaves the server, and its folders are nobody else's business.
fn without_folders(request: &ReportRequest, text: &str) -> String {
    let Origin { inputs, versus, protected, .. } = &request.origin;
    let names = inputs.iter().chain(versus).map(|input| input.name.clone());
    let mut names = Vec::from_iter(names.chain(protected.iter().map(|path| printed(path))));
    names.sort_by_key(|name| Reverse(name.len()));
    names.iter().fold(text.to_owned(), |text, name| text.replace(name, base_name(name)))
}

/// The samples that are simulated say so in their names.
pub fn simulated(request: &ReportRequest) -> String {
    let names = request.origin.inputs.iter().map(|input| base_name(&input.name));
    let mut named = names.filter(|name| name.to_lowercase().contains("simulated"));
    if request.origin.is_simulated {
        say::simulated_demo()
    } else {
        named.next().map(say::simulated_file).unwrap_or_default()
    }
}

pub fn simulated_label(request: &ReportRequest) -> Option<String> {
    (!simulated(request).is_empty()).then(say::simulated_label)
}

/// What a table or a figure that stands alone must say of its origin.
pub fn source(request: &ReportRequest) -> String {
    let files = request.origin.inputs.iter().map(|input| base_name(&input.name).to_owned());
    let files = enumerate(files, request.origin.inputs.len(), 8);
    prose([say::source(files, env!("CARGO_PKG_VERSION")), simulated(request)])
}

pub fn standard(request: &ReportRequest) -> String {
    match (request.method.standard, &request.analysis.data.standard_source) {
        (Standard::Given, StandardSource::Unknown) => say::standard_given(),
        (Standard::Given, StandardSource::Ministry) => say::standard_japan(),
        (Standard::Given, StandardSource::Rates(files)) => {
            say::standard_of_rates(enumerate(files.iter().cloned(), files.len(), 3))
        }
        (Standard::Prefecture, _) => say::standard_prefecture(),
        (Standard::All, _) => say::standard_all(),
    }
}

fn group(request: &ReportRequest) -> String {
    match request.method.scope.nearest(&request.analysis.data) {
        Scope::Area => say::group_area(),
        Scope::Column => say::group_column(Scope::Column.name(&request.analysis.data)),
        Scope::Prefecture => say::group_prefecture(),
        Scope::All => say::group_all(),
    }
}

/// The name and the method of the smoothed value.
pub fn smoothing(request: &ReportRequest) -> (String, String) {
    let estimator = match request.method.estimator {
        _ if !request.analysis.data.indicator.is_standardised() => {
            return (say::ebtfr_term(), say::ebtfr_method(group(request)));
        }
        Smoother::Hierarchy => {
            let column = (request.method.scope == Scope::Column)
                .then(|| say::column_for_area(group(request)));
            return (say::hbsmr_term(), prose([say::hbsmr_method()].into_iter().chain(column)));
        }
        Smoother::Groups(Estimator::Moment) => say::by_moment(),
        Smoother::Groups(Estimator::Unweighted) => say::by_unweighted(),
        Smoother::Groups(Estimator::Marshall) => say::by_marshall(),
        Smoother::Groups(Estimator::Mle) => say::by_mle(),
    };
    (say::ebsmr_term(), say::ebsmr_method(group(request), estimator))
}

fn mortality(subject: &Subject, has_scans: bool) -> (Vec<(String, String)>, Vec<String>) {
    let (method, level) = (subject.request.method, words::coverage(subject.level));
    let alpha = short(100.0 * subject.level.significance());
    let mut terms = vec![(say::smr_term(), prose([say::smr_method(), standard(subject.request)]))];
    let origins = subject.data.origins_of_expected();
    if method.standard == Standard::Given || method.rescales(subject.data) {
        let sentence = |&(origin, rows): &(ExpectedFrom, usize)| {
            say::rows_from(count(rows), origin.describe())
        };
        let is_scaled = origins.iter().any(|&(origin, _)| origin == ExpectedFrom::Scaled);
        let text = prose(origins.iter().map(sentence).chain(is_scaled.then(say::scaling_method)));
        terms.push((card::expected_deaths(), text));
    }
    if subject.data.rows.iter().any(|row| row.events.range().is_some()) {
        terms.push((say::withheld_term(), say::withheld_method()));
    }
    terms.extend([
        smoothing(subject.request),
        (say::interval_term(), say::interval_method(level)),
        (say::verdict_term(), say::verdict_method(&alpha)),
        (say::finding_term(), say::finding_method(&alpha)),
    ]);
    let Settings { size, replicates, seed, .. } = Settings::default();
    let scan =
        || (say::cluster_term(), say::cluster_method(size, count(replicates as usize), seed));
    terms.extend(has_scans.then(scan));
    let mut cautions = vec![
        say::caution_cause(),
        say::caution_size(),
        say::caution_ranking(),
        say::caution_population(),
        say::caution_fault(),
    ];
    cautions.extend((!method.is_hierarchical()).then(say::caution_shrinkage));
    cautions.extend((subject.data.causes.len() > 1).then(say::caution_competing));
    cautions.extend(has_scans.then(say::caution_cluster));
    (terms, cautions)
}

fn fertility(subject: &Subject) -> (Vec<(String, String)>, Vec<String>) {
    let alpha = short(100.0 * subject.level.significance());
    let terms = vec![
        (say::tfr_term(), say::tfr_method()),
        smoothing(subject.request),
        (say::interval_term(), say::fertility_interval_method(words::coverage(subject.level))),
        (say::verdict_term(), say::fertility_verdict_method()),
    ];
    let cautions =
        vec![say::caution_period_rate(), say::caution_unadjusted(alpha), say::caution_shrinkage()];
    (terms, cautions)
}
