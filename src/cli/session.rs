//! From the arguments to loaded data, a method and the chosen slices.

use std::path::PathBuf;

use super::args::Common;
use super::loading;
use super::outcome::{Failure, tell};
use crate::analysis::{Analysis, Method, Smoother};
use crate::dataset::{Contents, Dataset, Sex, Slice, Standard, Tier};
use crate::hunt::condition::Condition;
use crate::hunt::filter::Filter;
use crate::hunt::marks::{Finder, Marks};
use crate::hunt::origin::Origin;
use crate::input::{Loaded, Source, cell};
use crate::problem::Problem;
use crate::report::request::{Heading, MarksFrom, ReportRequest};
use crate::text::catalogue::{card::note_rescaled, cli as say, input::warning, tiers};
use crate::text::normalise::{few, fold, quote};
use crate::words;

/// `check` lists them all.
const ERRORS_SHOWN: usize = 10;

pub struct Session {
    pub analysis: Analysis,
    pub method: Method,
    /// That of the municipalities, from which each tier takes its own.
    pub chosen_method: Method,
    pub origin: Origin,
    pub filter: Filter,
    pub marks: Marks,
    /// The first of the warnings that concern the workspace.
    pub news: Option<String>,
    named: Named,
    /// Those that the filters let through; never empty.
    chosen: Vec<Slice>,
    /// Where a workspace was left.
    left_at: Option<Slice>,
    /// As the command line names them.
    files: Vec<PathBuf>,
    workspace: Option<PathBuf>,
}

/// What the user has named some of, in an option or a condition.
struct Named {
    periods: bool,
    sexes: bool,
    causes: bool,
    /// Both sexes together.
    total: bool,
}

impl Session {
    /// Without files: the workspace's, or else the demo.
    pub fn of_files(given: &[PathBuf], common: &Common) -> Result<Self, Failure> {
        let files = common.files(given);
        let sources = if files.is_empty() { Source::demo() } else { loading::sources(&files)? };
        let mut inputs = loading::inputs(&sources);
        let mut loaded = loading::load(sources, common);
        let shortlists = std::mem::take(&mut loaded.shortlists);
        inputs.retain(|input| shortlists.iter().all(|list| list.file != input.name));
        if let Some(data) = loaded.dataset.as_mut().filter(|_| files.is_empty()) {
            // It is of the last period alone, which needs no warning.
            loading::add_versus(data, Source::demo_versus(), common).ok();
        }
        let mut session = Self::of_loaded(loaded, common)?;
        let Origin { warnings, versus, .. } = session.origin;
        session.origin = Origin { warnings, versus, ..loading::origin(&files, inputs, common) };
        session.files = given.to_vec();
        session.apply_workspace(common);
        session.marks.add(&session.analysis.data, shortlists.iter().flat_map(loading::marks));
        Ok(session)
    }

    fn of_loaded(
        Loaded { dataset, mut log, .. }: Loaded,
        common: &Common,
    ) -> Result<Self, Failure> {
        let Some(data) = dataset else {
            let unlisted = log.errors.len().saturating_sub(ERRORS_SHOWN) + log.unlisted_errors;
            log.errors.truncate(ERRORS_SHOWN);
            return Err(Failure::Data(log.errors, unlisted));
        };
        Self::new(data, log.warnings, common)
    }

    fn apply_workspace(&mut self, common: &Common) {
        let (Some(opened), data) = (&common.opened, &*self.analysis.data) else { return };
        self.marks = Marks::of(data, opened.workspace.marks.iter().cloned());
        let mut told = opened.changes(&self.origin, &self.marks);
        let (all, chosen) = (&*self.analysis.municipalities, &mut self.chosen_method);
        if common.prior.is_none() {
            chosen.scope = opened.prior(all, &mut told).unwrap_or(chosen.scope);
        }
        if common.estimator.is_none() {
            chosen.estimator = opened.estimator(all, &mut told).unwrap_or(chosen.estimator);
        }
        if common.standard.is_none() {
            chosen.standard = opened.standard(all, &mut told).unwrap_or(chosen.standard);
        }
        self.method = chosen.fitted_to(data);
        if common.conditions.is_empty() {
            self.filter = opened.filter(data, &self.marks, &mut told);
        }
        self.left_at = Finder::new(data).slice(&opened.workspace.place);
        self.news = told.first().cloned();
        self.origin.warnings.splice(..0, told);
    }

    pub fn new(
        mut data: Dataset,
        mut warnings: Vec<String>,
        common: &Common,
    ) -> Result<Self, Failure> {
        let second = loading::sources(common.versus.as_slice())?;
        let versus = loading::inputs(&second).pop();
        for source in second {
            warnings.extend(loading::add_versus(&mut data, source, common)?);
        }
        let method = method(&data, common).map_err(|message| Failure::Usage(message.into()))?;
        let tier = tier(&data, common).map_err(Failure::Usage)?;
        let analysis = Analysis::new(data, common.level).at(tier);
        let data = &*analysis.data;
        warnings.extend(words::gaps_in_sums(&analysis));
        let chosen = choose(data, common).map_err(Failure::Usage)?;
        let conditions: Result<_, _> =
            common.conditions.iter().map(|text| Condition::parse(text, data)).collect();
        let filter = Filter {
            conditions: conditions.map_err(|problem| Failure::Usage(problem.at("--where")))?,
            marked: None,
        };
        let names = |column: &str, option: &[String]| {
            !option.is_empty() || filter.names(|named| named == column)
        };
        let is_total = |sex: &str| cell::sex(sex) == Some(Sex::Total);
        let wants_total = |condition: &Condition| {
            (condition.column, condition.operator) == ("sex", "=")
                && condition.value.split(',').any(is_total)
        };
        Ok(Self {
            method: method.fitted_to(data),
            chosen_method: method,
            analysis: analysis.clone(),
            origin: Origin { warnings, versus, ..Origin::default() },
            marks: Marks::default(),
            news: None,
            named: Named {
                periods: names("period", &common.period),
                sexes: names("sex", &common.sex),
                causes: names("cause", &common.cause),
                total: common.sex.iter().any(|sex| is_total(sex))
                    || filter.conditions.iter().any(wants_total),
            },
            filter,
            chosen,
            left_at: None,
            files: Vec::new(),
            workspace: common.workspace.clone(),
        })
    }

    /// A filter applies to the opening slice, and to whatever periods, sexes or causes were named.
    pub fn report_request(&self) -> ReportRequest {
        let (slice, Named { periods, sexes, causes, .. }) = (self.opening_slice(), &self.named);
        let is_meant = |other: &&Slice| {
            (*periods || other.period == slice.period)
                && (*sexes || other.sex == slice.sex)
                && (*causes || other.cause == slice.cause)
        };
        ReportRequest {
            analysis: self.analysis.blocking(),
            origin: self.origin.clone(),
            method: self.method,
            slice,
            slices: self.chosen.iter().filter(is_meant).copied().collect(),
            filter: self.filter.clone(),
            marks: self.marks.clone(),
            marks_from: MarksFrom::Files,
            files: self.files.clone(),
            workspace: self.workspace.clone(),
            heading: Heading::default(),
        }
    }

    /// Every sex of the opening period; or with one cause, or with periods named, of all of those.
    pub fn slices_to_tabulate(&self, has_figures: impl Fn(u32) -> bool) -> Vec<Slice> {
        let period = self.opening_slice().period;
        let mut slices =
            Vec::from_iter(self.chosen.iter().copied().filter(|slice| has_figures(slice.cause)));
        if !self.named.periods && slices.array_windows().any(|[a, b]| a.cause != b.cause) {
            slices.retain(|slice| slice.period == period);
        }
        slices
    }

    /// A total that the data lacks is written only when asked for.
    pub fn slices_to_export(&self) -> Vec<Slice> {
        let is_stored =
            |slice: &Slice| matches!(self.analysis.data.contents(*slice), Some(Contents::Rows(_)));
        self.chosen.iter().copied().filter(|slice| self.named.total || is_stored(slice)).collect()
    }

    /// Where the workspace was left, as far as the options allow.
    pub fn opening_slice(&self) -> Slice {
        let (usual, Some(left)) = (self.usual_slice(), self.left_at) else {
            return self.usual_slice();
        };
        let is_chosen = |is_like: &dyn Fn(&Slice) -> bool| self.chosen.iter().any(is_like);
        Slice {
            period: if is_chosen(&|slice| slice.period == left.period) {
                left.period
            } else {
                usual.period
            },
            sex: if is_chosen(&|slice| slice.sex == left.sex) { left.sex } else { usual.sex },
            cause: if is_chosen(&|slice| slice.cause == left.cause) {
                left.cause
            } else {
                usual.cause
            },
        }
    }

    /// The latest period, the first cause that has an SMR, and the total if there is one.
    fn usual_slice(&self) -> Slice {
        let latest = self.chosen[self.chosen.len() - 1].period;
        let slices = &self.chosen[self.chosen.partition_point(|slice| slice.period < latest)..];
        *slices
            .iter()
            .find(|slice| self.analysis.data.has_expected(slice.cause))
            .unwrap_or(&slices[0])
    }

    /// Lest a workspace's filter cut a table short unnoticed.
    pub fn tell_of_stored_filter(&self, common: &Common) {
        if self.filter.is_on() && common.conditions.is_empty() {
            tell(warning(say::workspace_filters(self.filter.text())));
        }
    }

    pub fn tell_warnings(&self) {
        let rescaled = self.method.rescales(&self.analysis.data).then(note_rescaled);
        self.origin.warnings.iter().chain(&rescaled).for_each(|message| tell(warning(message)));
    }
}

/// That of `--by`, or else the workspace's.
fn tier(data: &Dataset, common: &Common) -> Result<Tier, Problem> {
    let stored = common.opened.as_ref().and_then(|opened| opened.workspace.place.tier());
    let is_offered = |tier: &Tier| data.tiers().contains(tier);
    match common.by {
        None => Ok(stored.filter(is_offered).unwrap_or_default()),
        Some(Tier::Prefecture) if common.standard == Some(Standard::Prefecture) => {
            Err(tiers::no_own_prefecture().into())
        }
        Some(tier) if is_offered(&tier) => Ok(tier),
        Some(Tier::Area) => Err(Problem::new(tiers::no_areas()).help(tiers::add_groups())),
        Some(_) => Err(Problem::new(tiers::no_prefectures()).help(tiers::add_groups())),
    }
}

fn method(data: &Dataset, common: &Common) -> Result<Method, String> {
    let estimator = common.estimator.unwrap_or_default();
    let standard = common.standard.unwrap_or(data.standards()[0]);
    match standard {
        _ if !Smoother::offered(data).contains(&estimator) => {
            Err(say::not_for_fertility("--estimator"))
        }
        _ if data.standards().contains(&standard) => {
            Ok(Method { estimator, scope: common.scope().nearest(data), standard })
        }
        _ if !data.indicator.is_standardised() => Err(say::not_for_fertility("--standard")),
        Standard::Given => Err(say::no_given_standard()),
        _ => Err(say::no_prefectures()),
    }
}

fn choose(data: &Dataset, common: &Common) -> Result<Vec<Slice>, Problem> {
    let labels: Vec<&str> = data.periods.iter().map(|period| period.label.as_str()).collect();
    let periods = filter("--period", &common.period, &labels, |wanted, label| {
        cell::period::parse(wanted).period.label == label
    })?;
    let sexes = data.sexes();
    let labels: Vec<&str> = sexes.iter().map(|sex| sex.name()).collect();
    let of_sexes = filter("--sex", &common.sex, &labels, |wanted, label| {
        cell::sex(wanted).is_some_and(|sex| sex.name() == label)
    })?;
    let labels: Vec<&str> = data.causes.iter().map(|cause| cause.name.as_str()).collect();
    let causes = filter("--cause", &common.cause, &labels, |wanted, label| {
        // Another spelling counts only where no cause has the one that was given.
        let is_exact = |label: &&str| fold(wanted) == fold(label);
        let is_named =
            || data.causes.iter().any(|cause| cause.name == label && cause.is_named(wanted));
        is_exact(&label) || !labels.iter().any(is_exact) && is_named()
    })?;
    let passes = |slice: &Slice| {
        periods[slice.period as usize]
            && causes[slice.cause as usize]
            && sexes.iter().zip(&of_sexes).any(|(sex, &chosen)| chosen && *sex == slice.sex)
    };
    let chosen: Vec<Slice> = data.slices.iter().map(|(slice, _)| *slice).filter(passes).collect();
    if chosen.is_empty() { Err(say::no_slice().into()) } else { Ok(chosen) }
}

/// Which of `labels` are wanted: all of them, if the option was not given.
fn filter(
    option: &str,
    wanted: &[String],
    labels: &[&str],
    matches: impl Fn(&str, &str) -> bool,
) -> Result<Vec<bool>, Problem> {
    if let Some(unknown) =
        wanted.iter().find(|wanted| !labels.iter().any(|label| matches(wanted, label)))
    {
        let help =
            if labels == [""] { say::no_values() } else { say::known_values(few(labels, 200)) };
        return Err(Problem::new(say::unknown_value(option, quote(unknown))).help(help));
    }
    Ok(labels
        .iter()
        .map(|label| wanted.is_empty() || wanted.iter().any(|wanted| matches(wanted, label)))
        .collect())
}
