//! The method, the cautions, and where the figures came from.

use super::subject::Subject;
use crate::analysis::clusters::Settings;
use crate::analysis::{Scope, Smoother};
use crate::dataset::{ExpectedFrom, Standard};
use crate::hunt::origin::InputFile;
use crate::report::request::MarksFrom;
use crate::stats::prior::Estimator;
use crate::text::catalogue::{card, report as say};
use crate::text::number::{count, short};
use crate::words;

use super::parts::prose;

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
            (input.name.clone(), input.checksum().map_or_else(say::changed_since, str::to_owned))
        };
        let rescaled = request.method.rescales(subject.data).then(card::note_rescaled);
        let (method, cautions) =
            if subject.is_mortality() { mortality(subject, has_scans) } else { fertility(subject) };
        let lacks_marks = !request.marks.is_empty() && request.marks_from == MarksFrom::Keys;
        Self {
            method,
            cautions,
            warnings: request.origin.warnings.iter().cloned().chain(rescaled).collect(),
            files: request.origin.inputs.iter().chain(&request.origin.versus).map(file).collect(),
            command: request.command(),
            command_remark: if lacks_marks { say::command_lacks_marks() } else { String::new() },
        }
    }
}

fn group(subject: &Subject) -> String {
    match subject.request.method.scope.chain(subject.data)[0] {
        Scope::Area => say::group_area(),
        Scope::Column => say::group_column(Scope::Column.name(subject.data)),
        Scope::Prefecture => say::group_prefecture(),
        Scope::All => say::group_all(),
    }
}

fn mortality(subject: &Subject, has_scans: bool) -> (Vec<(String, String)>, Vec<String>) {
    let (method, level) = (subject.request.method, words::coverage(subject.level));
    let alpha = short(100.0 * subject.level.significance());
    let standard = match method.standard {
        Standard::Given => say::standard_given(),
        Standard::Prefecture => say::standard_prefecture(),
        Standard::All => say::standard_all(),
    };
    let mut terms = vec![(say::smr_term(), prose([say::smr_method(&level), standard]))];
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
    if let Smoother::Groups(estimator) = method.estimator {
        let estimator = match estimator {
            Estimator::Moment => say::by_moment(),
            Estimator::Unweighted => say::by_unweighted(),
            Estimator::Marshall => say::by_marshall(),
            Estimator::Mle => say::by_mle(),
        };
        terms.push((say::ebsmr_term(), say::ebsmr_method(group(subject), estimator, &level)));
    }
    let column = (method.scope == Scope::Column).then(|| say::column_for_area(group(subject)));
    terms.extend([
        (say::hbsmr_term(), prose([say::hbsmr_method()].into_iter().chain(column))),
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
        (say::ebtfr_term(), say::ebtfr_method(group(subject), words::coverage(subject.level))),
        (say::verdict_term(), say::fertility_verdict_method()),
    ];
    let cautions =
        vec![say::caution_period_rate(), say::caution_unadjusted(alpha), say::caution_shrinkage()];
    (terms, cautions)
}
