//! Waits for events, applies all that have come, and draws once.

use std::io;
use std::mem::ManuallyDrop;
use std::ops::ControlFlow;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::JoinHandle;
use std::time::Duration;

use crossterm::clipboard::CopyToClipboard;
use crossterm::execute;
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use super::decoder::Decoded;
use super::events::{self, Event, PROBED_COLUMN};
use super::guard::{Guard, Output};
use crate::analysis::in_background;
use crate::report::card::Card;
use crate::tui::draw::screen::Screen;
use crate::tui::draw::theme::Theme;
use crate::tui::model::command::{Command, Key};
use crate::tui::model::state::{Errand, Mode, Reply, State};
use crate::tui::model::update::Effect;

/// How often a percentage is brought up to date.
const PROGRESS_TICK: Duration = Duration::from_millis(250);
/// The settings are saved once the keys have rested this long: a held key repeats sooner.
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
        sender: sender.clone(),
        errand: None,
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
        Ok(()) => explorer.state.leave(),
        Err(_) if explorer.state.has_unkept_settings() => _ = explorer.state.keep_all(),
        Err(_) => {}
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
    sender: Sender<Event>,
    /// The file that is being written.
    errand: Option<JoinHandle<Reply>>,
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
        let (is_computing, is_unkept) =
            (self.state.analysis.dispatch(on_end), self.state.has_unkept_settings());
        let first = match is_unkept.then_some(PAUSE).or(is_computing.then_some(PROGRESS_TICK)) {
            Some(patience) => events.recv_timeout(patience).ok(),
            None => events.recv().ok(),
        };
        if first.is_none() && is_unkept {
            self.state.keep_all();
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
                self.held_keys.take().inspect(|read_on| _ = read_on.send(self.state.mode.input().is_some()));
            }
            Event::Continued => {
                self.guard.resume()?;
                self.must_clear = true;
            }
            Event::ErrandDone => _ = self.finish_errand(),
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
        let _ = read_on.send(self.state.mode.input().is_some());
        Ok(ControlFlow::Continue(()))
    }

    fn take(&mut self, input: Decoded) -> Option<Effect> {
        match input {
            Decoded::Key(key) => return self.press(key),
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

    fn press(&mut self, key: Key) -> Option<Effect> {
        // Whether there is anything left to save depends on the file that is being written, and
        // a failure must be seen.
        let is_command = matches!((&self.state.mode, key), (Mode::Browse, _) | (_, Key::Ctrl(_)));
        let plain = if let Key::Alt(c) = key { Key::Char(c) } else { key };
        if is_command
            && matches!(plain.command(), Some(Command::Quit | Command::Write))
            && !self.finish_errand()
        {
            return None;
        }
        let effect = self.state.press(key);
        if let Some(Errand(work)) = self.state.errand.take() {
            let sender = self.sender.clone();
            self.errand = Some(std::thread::spawn(move || {
                let reply = in_background(work);
                let _ = sender.send(Event::ErrandDone);
                reply
            }));
        }
        effect
    }

    /// Waits for it if need be, and tells whether all went well.
    fn finish_errand(&mut self) -> bool {
        self.errand
            .take()
            .is_none_or(|errand| errand.join().is_ok_and(|reply| reply(&mut self.state)))
    }

    fn copy(&mut self) -> io::Result<()> {
        let analysis = &self.state.analysis.patient();
        let card = Card { analysis, ..self.state.card(self.screen.theme.ascii) };
        let text = card.text(self.state.origin.is_simulated);
        execute!(self.terminal.backend_mut(), CopyToClipboard::to_clipboard_from(text))
    }
}
