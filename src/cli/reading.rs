//! The options that say how files are to be read.

use clap::Args;
use encoding_rs::Encoding;

use crate::input::{Assumed, Options, Role, cell, encoding_named};
use crate::text::catalogue::reading as say;
use crate::text::normalise::clean;

#[derive(Args)]
pub struct Reading {
    #[arg(long, global = true, value_name = "ROLE=HEADER", value_parser = column, help_heading = say::heading_input(), help = say::help_column())]
    column: Vec<(Role, String)>,
    #[arg(long, global = true, value_name = "HEADER", help_heading = say::heading_input(), help = say::help_stratum())]
    stratum: Vec<String>,
    #[arg(long, global = true, value_parser = encoding, help_heading = say::heading_input(), help = say::help_encoding())]
    encoding: Option<&'static Encoding>,
    #[arg(long, global = true, help_heading = say::heading_input(), help = say::help_sheet())]
    sheet: Vec<String>,
    #[arg(long, global = true, value_name = "WHAT=VALUE", value_delimiter = ',', value_parser = assumption, help_heading = say::heading_input(), help = say::help_assume())]
    assume: Vec<Assumed>,
}

impl Reading {
    pub fn options(&self) -> Options {
        Options {
            columns: self.column.clone(),
            strata: self.stratum.clone(),
            encoding: self.encoding,
            sheets: self.sheet.clone(),
            assumed: Assumed {
                period: self.assume.iter().rev().find_map(|one| one.period.clone()),
                sex: self.assume.iter().rev().find_map(|one| one.sex),
                cause: self.assume.iter().rev().find_map(|one| one.cause.clone()),
                absent_is_zero: self.assume.iter().any(|one| one.absent_is_zero),
                withheld: self.assume.iter().rev().find_map(|one| one.withheld),
                rates_per: self.assume.iter().rev().find_map(|one| one.rates_per),
            },
            ..Options::default()
        }
    }
}

fn column(text: &str) -> Result<(Role, String), String> {
    let named = |(role, header): (&str, &str)| {
        Some((Role::nameable().find(|known| known.name() == role.trim())?, header.to_owned()))
    };
    text.split_once('=').and_then(named).ok_or_else(|| {
        say::bad_column(Role::nameable().map(Role::name).collect::<Vec<_>>().join(", "))
    })
}

fn assumption(text: &str) -> Result<Assumed, String> {
    let none = Assumed::default();
    let (what, value) = text.split_once('=').unwrap_or_default();
    let assumed = match what.trim() {
        "period" => Some(cell::period::parse(value))
            .filter(|when| when.period.years.is_some() && when.day.is_none())
            .map(|when| Assumed { period: Some(when), ..none }),
        "sex" => cell::sex(value).map(|sex| Assumed { sex: Some(sex), ..none }),
        "cause" => Some(clean(value))
            .filter(|cause| !cause.is_empty())
            .map(|cause| Assumed { cause: Some(cause), ..none }),
        "absent" => (value.trim() == "0").then_some(Assumed { absent_is_zero: true, ..none }),
        "withheld" => {
            cell::withheld::parse(value).map(|range| Assumed { withheld: Some(range), ..none })
        }
        "rates" => (value.trim().parse().ok())
            .filter(|per| (1.0..=1e9).contains(per))
            .map(|per| Assumed { rates_per: Some(per), ..none }),
        _ => None,
    };
    assumed.ok_or_else(say::bad_assumption)
}

fn encoding(text: &str) -> Result<&'static Encoding, String> {
    encoding_named(text).ok_or_else(say::bad_encoding)
}
