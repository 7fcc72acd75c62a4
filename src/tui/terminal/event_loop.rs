//! Waits for events, applies all that have come, and draws once.

use std::io;
use std::mem::ManuallyDrop;
use std::ops::ControlFlow;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;

use crossterm::clipboard::CopyToClipboard;
use crossterm::execute;
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use super::decoder::Decoded;
use super::events::{self, Event, PROBED_COLUMN};
use super::guard::{Guard, Output};
use crate::card::Card;
use crate::tui::draw::screen::Screen;
use crate::tui::draw::theme::Theme;
use crate::tui::model::state::State;
use crate::tui::model::update::Effect;

/// How often a percentage is brought up to date.
const PROGRESS_TICK: Duration = Duration::from_millis(250);
/// The settings are saved once the keys have rested this long: a held key repeats sooner. A
/// lock that is held is tried again as often.
const PAUSE: Duration = Duration::from_millis(50);

pub fn run(state: State, theme: Theme) -> io::Result<()> {
    let guard = Guard::take()?;
    let (sender, receiver) = mpsc::channel();
    events::listen(&sender, !theme.ascii)?;
    let mut explorer = Explorer {
        guard,
        terminal: ManuallyDrop::new(Terminal::new(CrosstermBackend::new(Output::default()))?),
        screen: Screen::new(theme),
        state,
        held_keys: None,
        is_probing: !theme.ascii,
        must_clear: true,
    };
    let on_end = move |is_well| drop(sender.send(Event::Computed(is_well)));
    let outcome = loop {
        match explorer.turn(&receiver, on_end.clone()) {
            Ok(ControlFlow::Continue(())) => {}
            over => break over.map(drop),
        }
    };
    match outcome {
        Ok(()) => explorer.state.marks.close(),
        Err(_) => explorer.state.save_at_last(),
    }
    outcome
}

struct Explorer {
    /// First, so that the shell is back before a large table has been freed.
    guard: Guard,
    /// ratatui's own cleanup panics when the terminal has gone; the guard does that work.
    terminal: ManuallyDrop<Terminal<CrosstermBackend<Output>>>,
    screen: Screen,
    state: State,
    /// Lets the keys be read again, once a stop is over.
    held_keys: Option<Sender<bool>>,
    is_probing: bool,
    must_clear: bool,
}

impl Explorer {
    fn turn(
        &mut self,
        events: &Receiver<Event>,
        on_end: impl Fn(bool) + Clone + Send + 'static,
    ) -> io::Result<ControlFlow<()>> {
        self.draw()?;
        let is_computing = self.state.analysis.dispatch(on_end);
        let needs_saving = self.state.needs_saving();
        let first = match needs_saving.then_some(PAUSE).or(is_computing.then_some(PROGRESS_TICK)) {
            Some(timeout) => events.recv_timeout(timeout).ok(),
            None => events.recv().ok(),
        };
        if first.is_none() && needs_saving {
            self.state.save();
        }
        // A held key, or a slow link, must not queue up frames.
        for event in first.into_iter().chain(events.try_iter()) {
            if self.apply(event)?.is_break() {
                return Ok(ControlFlow::Break(()));
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    fn draw(&mut self) -> io::Result<()> {
        if self.held_keys.is_some() {
            return Ok(());
        }
        if std::mem::take(&mut self.must_clear) {
            let size = self.terminal.size()?;
            self.terminal.resize(size.into())?;
        }
        self.state.catch_up();
        self.terminal.draw(|frame| self.screen.draw(&self.state, frame)).map(drop)
    }

    fn apply(&mut self, event: Event) -> io::Result<ControlFlow<()>> {
        match event {
            Event::Keys { batch, read_on } => return self.take_batch(batch, read_on),
            Event::Resized | Event::Computed(true) => {}
            Event::Stop => {
                self.guard.suspend()?;
                self.must_clear = true;
                if let Some(read_on) = self.held_keys.take() {
                    let _ = read_on.send(self.state.mode.is_prompt());
                }
            }
            Event::Continued => {
                self.guard.resume()?;
                self.must_clear = true;
            }
            Event::Computed(false) => return Err(io::ErrorKind::Other.into()),
            Event::HungUp => return Err(io::ErrorKind::UnexpectedEof.into()),
        }
        Ok(ControlFlow::Continue(()))
    }

    fn take_batch(
        &mut self,
        batch: Vec<Decoded>,
        read_on: Sender<bool>,
    ) -> io::Result<ControlFlow<()>> {
        for input in batch {
            match self.take(input) {
                Some(Effect::Quit) => return Ok(ControlFlow::Break(())),
                Some(Effect::Suspend) => {
                    self.held_keys = Some(read_on);
                    return self.guard.stop_job().map(ControlFlow::Continue);
                }
                Some(Effect::Redraw) => self.must_clear = true,
                Some(Effect::Copy) => self.copy()?,
                None => {}
            }
        }
        let _ = read_on.send(self.state.mode.is_prompt());
        Ok(ControlFlow::Continue(()))
    }

    fn take(&mut self, input: Decoded) -> Option<Effect> {
        match input {
            Decoded::Key(key) => return self.state.press(key),
            Decoded::Paste(text) => self.state.paste(&text),
            // The terminal draws our glyphs at another width than we lay them out.
            Decoded::Column(column)
                if std::mem::take(&mut self.is_probing) && column > PROBED_COLUMN =>
            {
                self.screen.theme.ascii = true;
                self.must_clear = true;
            }
            Decoded::Column(_) => {}
        }
        None
    }

    fn copy(&mut self) -> io::Result<()> {
        let heading = self.state.folded_heading();
        let card = self.state.card(heading.as_ref(), self.screen.theme.ascii);
        let text = Card { analysis: &card.analysis.blocking(), ..card }
            .text(self.state.origin.is_simulated);
        execute!(self.terminal.backend_mut(), CopyToClipboard::to_clipboard_from(text))
    }
}
