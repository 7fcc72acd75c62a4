//! `ebsmr clusters`

mod region;
mod table;

use std::path::PathBuf;

use clap::Args;
use indexmap::IndexSet;
use rayon::prelude::*;

use super::args::{Common, one_of};
use super::loading::PROGRESS_DELAY;
use super::outcome::{Failure, Outcome, tell};
use super::output::Output;
use super::session::Session;
use crate::analysis::Estimates;
use crate::analysis::clusters::{Clusters, Null, Settings, Stop, Watch, Window};
use crate::dataset::{Indicator, Slice, UnitId};
use crate::problem::Problem;
use crate::progress;
use crate::stats::Level;
use crate::text::catalogue::{cli, clusters as say, input::warning};
use crate::text::normalise::{few, quote};
use crate::text::number::{count, short};
use region::Region;

const MOST_REPLICATES: u32 = 999_999;

#[derive(Args)]
pub struct Arguments {
    #[arg(value_name = "FILE", required = true, help = cli::help_files())]
    files: Vec<PathBuf>,
    #[arg(long, value_name = "REGION", help = say::help_within())]
    within: Vec<String>,
    #[arg(long, default_value = Window::default().name(), value_parser = one_of(Window::ALL, Window::name), help = say::help_window())]
    window: Window,
    #[arg(long, default_value_t = Settings::default().size as u32, value_parser = up_to(Window::Circular.largest_size() as u32), help = say::help_size())]
    size: u32,
    #[arg(long, default_value = Null::default().name(), value_parser = one_of(Null::ALL, Null::name), help = say::help_null())]
    null: Null,
    #[arg(long, default_value_t = Settings::default().replicates, value_parser = up_to(MOST_REPLICATES), help = say::help_replicates())]
    replicates: u32,
    #[arg(long, default_value_t = Settings::default().seed, value_parser = seed, help = say::help_seed())]
    seed: u64,
    #[command(flatten)]
    output: Output,
}

impl Arguments {
    fn settings(&self) -> Result<Settings, Problem> {
        let &Self { window, null, replicates, seed, .. } = self;
        let (size, largest) = (self.size as usize, window.largest_size());
        if size > largest {
            let message = cli::bad_value("--size", quote(&size.to_string()));
            return Err(Problem::new(message).help(say::largest_flexible(largest)));
        }
        Ok(Settings { window, size, null, replicates, seed })
    }
}

fn up_to(most: u32) -> impl Fn(&str) -> Result<u32, String> + Clone {
    move |text| {
        let number = text.parse().ok().filter(|number| (1..=most).contains(number));
        number.ok_or_else(|| say::whole_number_to(most))
    }
}

fn seed(text: &str) -> Result<u64, String> {
    text.parse().map_err(|_| say::bad_seed())
}

pub fn run(arguments: &Arguments, common: &Common) -> Outcome {
    let settings = arguments.settings().map_err(Failure::Usage)?;
    let writer = arguments.output.prepare(&arguments.files)?;
    let session = Session::of_files(&arguments.files, common)?;
    session.tell_warnings();
    let data = &session.analysis.data;
    if data.indicator == Indicator::Fertility {
        return Err(Failure::Usage(say::only_for_mortality().into()));
    }
    if data.boundaries.is_empty() {
        return Err(Problem::new(say::no_boundaries()).help(say::add_boundaries()).into());
    }
    let region = Region::named(data, &arguments.within).map_err(Failure::Usage)?;
    let scans =
        progress::during(&say::scanning(), PROGRESS_DELAY, || scan(&session, &region, settings))
            .map_err(|_| {
                Problem::new(say::too_many_windows(settings.size)).help(say::smaller_size())
            })?;
    let left_out: IndexSet<UnitId> =
        scans.iter().flat_map(|scan| &scan.without_boundary).copied().collect();
    if !left_out.is_empty() {
        let names = few(left_out.iter().map(|&unit| data.unit(unit).label()), 10);
        tell(warning(say::left_out(count(left_out.len()), names)));
    }
    let withheld: usize = scans.iter().map(|scan| scan.withheld).sum();
    if withheld > 0 {
        tell(warning(say::withheld_left_out(count(withheld))));
    }
    match scans.iter().filter(|scan| scan.units < 2).count() {
        0 => {}
        all if all == scans.len() => return Err(Problem::new(say::too_few_units()).into()),
        some => tell(warning(say::slices_not_scanned(count(some)))),
    }
    warn_of_coarse_p(settings, common.level);
    writer.write(|| table::Rows::new(data, &scans))
}

fn scan(session: &Session, region: &Region, settings: Settings) -> Result<Vec<Clusters>, Stop> {
    let (data, slices) = (&session.analysis.data, session.slices_to_export());
    progress::expect(slices.len() as u64 * u64::from(settings.replicates));
    let watch = Watch { on_replicate: &|| progress::advance(1), ..Watch::NOBODY };
    let scan = |&slice: &Slice| {
        let estimates = Estimates::compute(data, slice, session.method, session.analysis.level);
        let rows = estimates.rows.iter().filter(|row| region.holds(data.place(row.place)));
        let units: Vec<UnitId> = rows.map(|row| row.unit).collect();
        Clusters::scan(data, &estimates, Some(&units), settings, watch)
    };
    slices.par_iter().map(scan).collect()
}

/// With too few replicates nothing can be significant, which would read as no cluster.
fn warn_of_coarse_p(settings: Settings, level: Level) {
    let least = f64::from(settings.replicates + 1).recip();
    if least > level.significance() + 1e-12 {
        tell(warning(say::too_few_replicates(settings.replicates, short(least))));
    }
}
