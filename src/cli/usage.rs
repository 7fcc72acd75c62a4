//! The help and the complaints about arguments, in either language. clap has only English.

use std::error::Error as _;

use clap::error::{ContextKind, Error, ErrorKind};

use super::outcome::{Failure, Outcome, print};
use crate::problem::Problem;
use crate::text::catalogue::cli as say;
use crate::text::normalise::{clean, quote};

type Phrase = (&'static str, fn() -> String);

/// The words that clap puts in the help by itself.
const PHRASES: [Phrase; 8] = [
    ("Usage:", say::heading_usage),
    ("Commands:", say::heading_commands),
    ("Arguments:", say::heading_arguments),
    ("Options:", say::heading_options),
    ("Print help", say::help_help),
    ("Print version", say::help_version),
    ("[possible values:", say::possible_values),
    ("[default:", say::default_value),
];

/// Answers arguments that name nothing to run.
pub fn answer(error: &Error) -> Outcome {
    if error.use_stderr() {
        return Err(Failure::Usage(complaint(error)));
    }
    let translate = |text: String, (phrase, ours): Phrase| text.replace(phrase, &ours());
    print(PHRASES.into_iter().fold(error.to_string(), translate).as_bytes())
}

pub fn complaint(error: &Error) -> Problem {
    let part = |kind| error.get(kind).map(|part| clean(&part.to_string())).unwrap_or_default();
    let (argument, value) = (part(ContextKind::InvalidArg), part(ContextKind::InvalidValue));
    let message = match error.kind() {
        ErrorKind::UnknownArgument => say::unknown_argument(quote(&argument)),
        ErrorKind::MissingRequiredArgument => say::missing_argument(argument),
        ErrorKind::InvalidValue if value.is_empty() => say::missing_value(argument),
        ErrorKind::InvalidValue | ErrorKind::ValueValidation | ErrorKind::TooManyValues => {
            say::bad_value(argument, quote(&value))
        }
        ErrorKind::ArgumentConflict if argument == part(ContextKind::PriorArg) => {
            say::given_twice(argument)
        }
        other => say::bad_arguments(other),
    };
    let (choices, similar) = (part(ContextKind::ValidValue), part(ContextKind::SuggestedArg));
    Problem::new(message).help(match error.source() {
        Some(advice) => advice.to_string(),
        None if !choices.is_empty() => say::choose_from(choices),
        None if !similar.is_empty() => say::did_you_mean(similar),
        None => say::see_help(),
    })
}
