use std::io::{self, IsTerminal};
use std::path::PathBuf;

use super::args::Common;
use super::outcome::{Failure, Outcome};
use super::session::Session;
use crate::files::printed;
use crate::hunt::workspace::rescue::{Rescue, state_folder};
use crate::problem::Problem;
use crate::text::catalogue::{cli as say, hunt};
use crate::tui::{self, Colours, State, Theme};

pub fn run(files: &[PathBuf], common: &Common) -> Outcome {
    let refuse = |message| Err(Failure::Usage(Problem::new(message).help(say::use_export())));
    if std::env::var_os("TERM").is_some_and(|term| term == "dumb") {
        return refuse(say::dumb_terminal());
    }
    if !io::stdout().is_terminal() {
        return refuse(say::needs_terminal());
    }
    let piped = [PathBuf::from("-")];
    let is_piped = files.is_empty() && common.workspace.is_none() && has_piped_input();
    let state = state(Session::of_files(if is_piped { &piped } else { files }, common)?, common)?;
    let theme = Theme { colours: Colours::detect(common.color), ascii: common.ascii() };
    tui::run(state, theme).map_err(|error| Problem::new(say::terminal_failed(error)).into())
}

fn state(session: Session, common: &Common) -> Result<State, Problem> {
    let (slice, rescue) =
        (session.opening_slice(), Rescue::new(state_folder(), session.origin.inputs.clone()));
    let mut state =
        State::new(session.analysis.non_blocking(), session.origin, slice, session.chosen_method);
    state.start_with(session.filter, session.marks, rescue);
    let stored = common.opened.as_ref().map(|opened| &opened.workspace);
    if let Some(stored) = stored {
        state.resume(stored);
    }
    if let Some(path) = &common.workspace {
        let agreed = stored.map(|stored| stored.marks.clone()).unwrap_or_default();
        state.message = match (state.save_to(path.clone(), agreed), stored) {
            // A colleague's workspace can be looked at without the right to write it.
            (Err(problem), Some(_)) => Some(problem.message),
            (Err(problem), None) => return Err(problem),
            (Ok(()), Some(_)) => session.news,
            (Ok(()), None) => Some(hunt::workspace_started(printed(path))),
        };
    }
    Ok(state)
}

/// A pipe or a file, as opposed to a terminal or /dev/null.
fn has_piped_input() -> bool {
    use std::os::unix::fs::FileTypeExt;
    !io::stdin().is_terminal()
        && std::fs::metadata("/dev/stdin").map_or(true, |input| !input.file_type().is_char_device())
}
