//! Keys and pasted text, which mean different things in each mode.

use crossterm::event::KeyCode;
use tui_input::{Input, InputRequest};

use super::command::{Command, Key};
use super::state::{HelpPage, Mode, State};
use super::update::Effect;
use super::view::View;
use super::{menu, writing};
use crate::hunt::condition::Condition;
use crate::hunt::search::{Index, Match};
use crate::problem::Problem;
use crate::text::catalogue::hunt as say;
use crate::text::normalise::clean;
use crate::text::number::count;

/// In characters. More than this is no name and no path.
const LONGEST_INPUT: usize = 1024;
const LONGEST_NOTE: usize = 20_000;

const ENTER: Key = Key::Named(KeyCode::Enter);
const ESC: Key = Key::Named(KeyCode::Esc);

fn edit(input: &mut Input, key: Key) {
    let request = match key {
        Key::Char(c) if !c.is_control() => InputRequest::InsertChar(c),
        Key::Named(KeyCode::Backspace) => InputRequest::DeletePrevChar,
        Key::Named(KeyCode::Delete) | Key::Ctrl('d') => InputRequest::DeleteNextChar,
        Key::Named(KeyCode::Left) | Key::Ctrl('b') => InputRequest::GoToPrevChar,
        Key::Named(KeyCode::Right) | Key::Ctrl('f') => InputRequest::GoToNextChar,
        Key::Named(KeyCode::Home) | Key::Ctrl('a') => InputRequest::GoToStart,
        Key::Named(KeyCode::End) | Key::Ctrl('e') => InputRequest::GoToEnd,
        Key::Alt('b') => InputRequest::GoToPrevWord,
        Key::Alt('f') => InputRequest::GoToNextWord,
        Key::Alt('d') => InputRequest::DeleteNextWord,
        Key::Ctrl('w') | Key::AltBackspace => InputRequest::DeletePrevWord,
        Key::Ctrl('u') => InputRequest::DeleteLine,
        Key::Ctrl('k') => InputRequest::DeleteTillEnd,
        _ => return,
    };
    input.handle(request);
}

/// The step of a key that moves a cursor while letters are being typed.
fn arrow(key: Key) -> Option<isize> {
    match key {
        Key::Named(KeyCode::Down | KeyCode::Tab) | Key::Ctrl('n') => Some(1),
        Key::Named(KeyCode::Up | KeyCode::BackTab) | Key::Ctrl('p') => Some(-1),
        _ => None,
    }
}

impl State {
    pub fn press(&mut self, key: Key) -> Option<Effect> {
        (self.message, self.waiting, self.is_new) = (None, None, false);
        let key = if self.mode.is_prompt() { key } else { key.in_ascii() };
        if let Key::Alt(c) = key
            && self.takes_alt_as_esc(c)
        {
            self.press(ESC);
            return self.press(Key::Char(c));
        }
        if let (
            Key::Ctrl(_),
            Some(command @ (Command::Quit | Command::Suspend | Command::Redraw)),
        ) = (key, key.command())
        {
            if let (Mode::Note(input), Command::Quit) = (&self.mode, command) {
                self.drafts.insert((self.slice, self.selected), input.clone());
            }
            return self.apply(command);
        }
        if matches!(key, Key::Char(_)) && self.room_for(1) == 0 {
            return None;
        }
        match (std::mem::replace(&mut self.mode, Mode::Browse), key) {
            // With an input method on, the user can only mean a name.
            (Mode::Browse, Key::Char(c)) if !c.is_ascii() => self.paste(&c.to_string()),
            (Mode::Browse, _) => return self.apply(key.command()?),
            (Mode::Search, ESC) => return self.apply(Command::ClearSearch),
            (Mode::Search, ENTER) => {}
            (Mode::Search, _) => {
                self.mode = Mode::Search;
                match arrow(key) {
                    Some(step) => return self.apply(Command::Move(step)),
                    None => self.edit_query(|input| edit(input, key)),
                }
            }
            (Mode::Sort, ESC) => {}
            (Mode::Sort, _) => return self.pick_sort(key),
            (Mode::Help(page), Key::Named(KeyCode::Tab | KeyCode::BackTab)) => {
                self.viewport.overlay_top.set(0);
                self.mode = Mode::Help(if page == HelpPage::Terms {
                    HelpPage::Keys
                } else {
                    HelpPage::Terms
                });
            }
            (mode @ (Mode::Help(_) | Mode::Warnings), _) => self.scroll(mode, key),
            (Mode::PickCause { input, cursor }, _) if key != ESC => {
                self.pick_cause(input, cursor, key)
            }
            (Mode::Filter { input, cursor, .. }, _) if key != ESC => {
                self.pick_filter(input, cursor, key)
            }
            (Mode::Note(input), ENTER) => self.set_mark(Some(input.value())),
            (Mode::Note(input), ESC) => self.cancel_note(input),
            (Mode::AskPath(input), ENTER) => writing::ask_or_write(self, input.value()),
            (Mode::AskWorkspace(input), ENTER) => self.start_workspace(input.value()),
            (Mode::OfferMarks(rescued), Key::Char('y' | 'Y')) => self.restore(rescued),
            (Mode::OfferMarks(rescued), Key::Char('n' | 'N')) => rescued.remove(),
            // Any other key leaves them for next time.
            (Mode::OfferMarks(_), _) => return self.press(key),
            (Mode::ConfirmQuit, Key::Char('W')) => return self.apply(Command::Workspace),
            (mut mode @ (Mode::Note(_) | Mode::AskPath(_) | Mode::AskWorkspace(_)), _)
                if key != ESC =>
            {
                mode.input().into_iter().for_each(|input| edit(input, key));
                self.mode = mode;
            }
            (Mode::ConfirmUnmark, Key::Char('y' | 'Y')) => self.set_mark(None),
            (Mode::ConfirmReplace(path), Key::Char('y' | 'Y')) => writing::write(self, path),
            (Mode::ConfirmQuit, Key::Char('y' | 'Y')) => return Some(Effect::Quit),
            (Mode::ConfirmQuit, Key::Char('w')) => return self.apply(Command::Write),
            _ => {}
        }
        None
    }

    /// While text is typed, Alt edits or does nothing: it must not close the prompt and let the
    /// rest run as commands. Only a search, which is soon typed again, gives way to a move.
    fn takes_alt_as_esc(&self, c: char) -> bool {
        use Command::*;
        match self.mode {
            Mode::Search => matches!(
                Key::Char(c).command(),
                Some(Move(_) | End(_) | View(_) | Search | Help | Quit)
            ),
            _ => !self.mode.is_prompt(),
        }
    }

    fn cancel_note(&mut self, input: Input) {
        let row = (self.slice, self.selected);
        if input.value().is_empty() || Some(input.value()) == self.marks.note(row) {
            self.drafts.remove(&row);
        } else {
            self.drafts.insert(row, input);
            self.tell(say::note_set_aside());
        }
    }

    /// How many of `wanted` more characters the prompt takes. Fewer than all is told.
    fn room_for(&mut self, wanted: usize) -> usize {
        let most = if matches!(self.mode, Mode::Note(_)) { LONGEST_NOTE } else { LONGEST_INPUT };
        let input = match &mut self.mode {
            Mode::Search => Some(&mut self.search.input),
            mode => mode.input(),
        };
        let room = most.saturating_sub(input.map_or(0, |input| input.value().chars().count()));
        if room < wanted {
            self.tell(say::prompt_is_full(count(most)));
        }
        room.min(wanted)
    }

    /// Pasted text is only ever text.
    pub fn paste(&mut self, pasted: &str) {
        (self.message, self.is_new) = (None, false);
        // A paste that stalls comes in parts, and the space between two words must not be lost.
        let gap = if pasted.starts_with(char::is_whitespace) { " " } else { "" };
        let text = format!("{gap}{}", clean(pasted));
        let room = self.room_for(text.chars().count());
        let insert = |input: &mut Input| {
            let (old, cursor) = (input.value().chars(), input.cursor());
            let text = if cursor == 0 { text.trim_start() } else { &text };
            let added = text.chars().take(room);
            let all = old.clone().take(cursor).chain(added.clone()).chain(old.skip(cursor));
            *input = Input::new(all.collect()).with_cursor(cursor + added.count());
        };
        match &mut self.mode {
            Mode::Search => self.edit_query(insert),
            Mode::Browse | Mode::Sort | Mode::Help(_) | Mode::Warnings => {
                self.apply(Command::Search);
                self.edit_query(insert);
            }
            Mode::PickCause { input, cursor } => {
                insert(input);
                *cursor = 0;
            }
            mode => mode.input().into_iter().for_each(insert),
        }
    }

    fn pick_sort(&mut self, key: Key) -> Option<Effect> {
        let picked = self.sort_columns().into_iter().find(|column| Key::Char(column.key()) == key);
        match (picked, key.command()) {
            (Some(column), _) => self.sort_by(column),
            (_, Some(Command::Fold)) => self.step_sort(-1),
            (_, Some(Command::Unfold)) => self.step_sort(1),
            _ => return self.press(key),
        }
        None
    }

    /// Its key or the cursor picks from the menu; anything else starts a condition.
    fn pick_filter(&mut self, mut input: Input, cursor: usize, key: Key) {
        let (mut items, typed) = (menu::items(self), input.value().trim().to_owned());
        let picked = match key.in_ascii() {
            ENTER if typed.is_empty() => Some(cursor),
            Key::Char(c) if typed.is_empty() => items.iter().position(|item| item.key == c),
            _ => None,
        };
        let outcome = match picked.map(|at| items.remove(at)) {
            Some(menu::Item { action: menu::Action::NotOffered, .. }) => {
                Err(Some(Problem::new(say::not_offered())))
            }
            Some(item) => {
                item.toggle(&mut self.filter);
                Ok(())
            }
            None if key == ENTER => Condition::parse(&typed, self.data())
                .map(|condition| self.filter.add(condition))
                .map_err(Some),
            None => Err(None),
        };
        match outcome {
            Ok(()) => _ = self.apply(Command::Reselect),
            Err(problem) => {
                if picked.is_none() {
                    edit(&mut input, key);
                }
                let cursor =
                    cursor.saturating_add_signed(arrow(key).unwrap_or(0)).min(items.len() - 1);
                self.mode = Mode::Filter { input, cursor, problem };
            }
        }
    }

    /// Searches again, and selects the best match that the slice has.
    fn edit_query(&mut self, change: impl FnOnce(&mut Input)) {
        let before = self.search.input.value().to_owned();
        change(&mut self.search.input);
        if self.search.input.value() == before {
            return;
        }
        self.search.update(&self.analysis.data);
        let matches = self.search.matches();
        let equals = matches.iter().take_while(|found| found.score == matches[0].score);
        let is_kept = |found: &&Match| self.kept().has(found.item);
        let best = (equals.filter(is_kept).find(|found| self.estimates().of(found.item).is_some()))
            .or_else(|| matches.iter().find(is_kept));
        self.selected = best.map_or(self.selected, |found| found.item);
        self.viewport.list_top.set(0);
        self.refresh();
        if self.view == View::Outliers
            && self.outliers.position(self.slice, self.selected).is_none()
            && self.search.is_on()
        {
            self.select_rank(0);
            self.refresh();
        }
    }

    /// Any key that does not scroll closes the overlay.
    fn scroll(&mut self, mode: Mode, key: Key) {
        let page = self.viewport.page.get() as isize;
        let steps = match key.command() {
            Some(Command::Move(step)) => step,
            Some(Command::HalfPage(step) | Command::Page(step)) => step * page / 2,
            Some(Command::End(step)) => step * isize::MAX,
            _ => return,
        };
        self.viewport.overlay_top.set(self.viewport.overlay_top.get().saturating_add_signed(steps));
        self.mode = mode;
    }

    pub fn causes_matching(&self, query: &str) -> (Index, Vec<Match>) {
        let index = Index::of_causes(self.data());
        let matches = index.search(query);
        (index, matches)
    }

    fn pick_cause(&mut self, mut input: Input, cursor: usize, key: Key) {
        let (_, matches) = self.causes_matching(input.value());
        if key == ENTER {
            self.slice.cause = matches.get(cursor).map_or(self.slice.cause, |found| found.item);
            return self.refresh();
        }
        edit(&mut input, key);
        let cursor = arrow(key).map_or(0, |step| {
            cursor.saturating_add_signed(step).min(matches.len().saturating_sub(1))
        });
        self.mode = Mode::PickCause { input, cursor };
    }
}
