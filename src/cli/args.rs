//! The options that the commands share. Their names are a promise to users' scripts.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ColorChoice};

use super::reading::Reading;
use super::workspace::OpenedWorkspace;
use crate::analysis::{Scope, Smoother};
use crate::dataset::{Indicator, Standard, Tier, Years};
use crate::input::cell;
use crate::report::request::Heading;
use crate::stats::Level;
use crate::text::catalogue::{cli as say, reading, report, tiers, versus};
use crate::text::lang::{self, Lang};
use crate::text::normalise::clean;

// The options of every command that reads data.
#[derive(Args)]
pub struct Common {
    #[arg(long, global = true, value_name = "GROUP", help_heading = say::heading_method(), help = say::help_prior())]
    pub prior: Option<String>,
    #[arg(long, global = true, value_parser = one_of(Smoother::ALL, Smoother::name), help_heading = say::heading_method(), help = say::help_estimator())]
    pub estimator: Option<Smoother>,
    #[arg(long, global = true, value_parser = one_of(Standard::ALL, Standard::name), help_heading = say::heading_method(), help = say::help_standard())]
    pub standard: Option<Standard>,
    #[arg(long, global = true, default_value = "0.95", value_parser = level, help_heading = say::heading_method(), help = say::help_level())]
    pub level: Level,

    #[arg(long, global = true, value_name = "LEVEL", value_parser = one_of(Tier::ALL, Tier::name), help_heading = say::heading_slice(), help = tiers::help_by())]
    pub by: Option<Tier>,
    #[arg(long, global = true, help_heading = say::heading_slice(), help = say::help_period())]
    pub period: Vec<String>,
    #[arg(long, global = true, help_heading = say::heading_slice(), help = say::help_sex())]
    pub sex: Vec<String>,
    #[arg(long, global = true, help_heading = say::heading_slice(), help = say::help_cause())]
    pub cause: Vec<String>,
    #[arg(long = "where", global = true, value_name = "CONDITION", help_heading = say::heading_slice(), help = say::help_where())]
    pub conditions: Vec<String>,
    #[arg(long, global = true, value_name = "YEARS", value_delimiter = ',', value_parser = years, help_heading = say::heading_slice(), help = say::help_periods())]
    pub periods: Vec<Years>,
    #[arg(long, global = true, value_parser = one_of(Indicator::ALL, Indicator::name), help_heading = say::heading_slice(), help = say::help_indicator())]
    pub indicator: Option<Indicator>,

    #[command(flatten)]
    pub reading: Reading,
    #[arg(long, global = true, value_name = "PATH", help_heading = reading::heading_input(), help = say::help_workspace())]
    pub workspace: Option<PathBuf>,
    #[arg(long, global = true, value_name = "FILE", help_heading = reading::heading_input(), help = versus::help())]
    pub versus: Option<PathBuf>,
    /// What the workspace holds, if it exists.
    #[arg(skip)]
    pub opened: Option<OpenedWorkspace>,
    /// The options that shape the data, as a workspace stores them.
    #[arg(skip)]
    pub shaping: Vec<String>,

    #[arg(long, global = true, value_parser = ["en", "ja"], help_heading = say::heading_display(), help = say::help_lang())]
    pub lang: Option<String>,
    #[arg(long, global = true, help_heading = say::heading_display(), help = say::help_ascii())]
    ascii: bool,
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", help_heading = say::heading_display(), help = say::help_color())]
    pub color: ColorChoice,
}

// The options of a command that writes for people.
#[derive(Args)]
pub struct Headed {
    #[arg(long, value_name = "TEXT", help = report::help_title())]
    title: Option<String>,
    #[arg(long, value_name = "TEXT", help = report::help_byline())]
    byline: Option<String>,
}

impl Headed {
    pub fn get(&self) -> Heading {
        let [title, byline] =
            [&self.title, &self.byline].map(|text| clean(text.as_deref().unwrap_or_default()));
        Heading { title, byline }
    }
}

impl Common {
    pub fn scope(&self) -> Scope {
        match self.prior.as_deref() {
            None | Some("area") => Scope::Area,
            Some("prefecture") => Scope::Prefecture,
            Some("all") => Scope::All,
            Some(_) => Scope::Column,
        }
    }

    /// Those that were given, or else the workspace's.
    pub fn files(&self, given: &[PathBuf]) -> Vec<PathBuf> {
        self.opened
            .as_ref()
            .filter(|_| given.is_empty())
            .map_or_else(|| given.to_vec(), OpenedWorkspace::files)
    }

    /// What no output may replace.
    pub fn protected(&self, given: &[PathBuf]) -> Vec<PathBuf> {
        self.files(given)
            .into_iter()
            .chain(self.workspace.clone())
            .chain(self.versus.clone())
            .collect()
    }

    /// Asked for, or implied by a locale that names another encoding than UTF-8.
    pub fn ascii(&self) -> bool {
        let locale = lang::locale("LC_CTYPE").to_lowercase();
        self.ascii
            || locale.split_once('.').is_some_and(|(_, encoding)| !encoding.starts_with("utf"))
    }
}

/// The value of `--lang`, or else the locale's language.
pub fn language(arguments: impl Iterator<Item = OsString>) -> Lang {
    let arguments: Vec<OsString> = arguments.take_while(|argument| argument != "--").collect();
    let is_given = |code: &str| {
        let joined = OsString::from(format!("--lang={code}"));
        arguments.contains(&joined)
            || arguments.windows(2).any(|pair| pair[0] == "--lang" && pair[1] == code)
    };
    [Lang::En, Lang::Ja]
        .into_iter()
        .find(|lang| is_given(lang.code()))
        .unwrap_or_else(Lang::from_locale)
}

pub fn one_of<T: Copy + Default + Send + Sync + 'static, const N: usize>(
    all: [T; N],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.map(name))
        .map(move |text| all.into_iter().find(|&value| name(value) == text).unwrap_or_default())
}

fn level(text: &str) -> Result<Level, String> {
    text.parse().ok().and_then(Level::new).ok_or_else(say::bad_level)
}

fn years(text: &str) -> Result<Years, String> {
    cell::period::parse(text).period.years.ok_or_else(say::bad_years)
}
