//! Waits for events, applies all that have come, and draws once.

use std::io;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::sync::mpsc::{self, Sender};

use crossterm::clipboard::CopyToClipboard;
use crossterm::event::{self, KeyCode, KeyEventKind, KeyModifiers};
use crossterm::execute;
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use super::command::Key;
use super::events::{self, Event};
use super::terminal::{Guard, Output};
use super::update::Effect;
use super::{State, screen};
use crate::analysis::outliers::Sweep;

pub fn run(mut state: State) -> io::Result<()> {
    let guard = Guard::take()?;
    let (sender, receiver) = mpsc::channel();
    events::listen(&sender, !state.theme.ascii)?;
    // ratatui's own cleanup panics when the terminal has gone; the guard does that work.
    let mut terminal =
        std::mem::ManuallyDrop::new(Terminal::new(CrosstermBackend::new(Output::default()))?);
    let (mut is_sweeping, mut must_clear) = (false, true);
    loop {
        if std::mem::take(&mut must_clear) {
            let size = terminal.size()?;
            terminal.resize(size.into())?;
        }
        terminal.draw(|frame| screen::draw(&state, frame))?;
        if state.shows_sweep() && state.current_sweep().is_none() && !is_sweeping {
            is_sweeping = true;
            start_sweep(&state, sender.clone());
        }
        // A held key, or a slow link, must not queue up frames.
        for event in receiver.recv().into_iter().chain(receiver.try_iter()) {
            let effect = match event {
                Event::Terminal(event) => handle(&mut state, event),
                Event::Resized => None,
                Event::Continued => guard.resume().map(|()| Some(Effect::Redraw))?,
                Event::GlyphsMisfit => {
                    state.theme.ascii = true;
                    Some(Effect::Redraw)
                }
                Event::Swept(sweep) => {
                    (state.sweep, is_sweeping) = (Some(sweep.ok_or(io::ErrorKind::Other)?), false);
                    state.refresh();
                    None
                }
                Event::HungUp => return Err(io::ErrorKind::UnexpectedEof.into()),
            };
            match effect {
                Some(Effect::Quit) => return Ok(()),
                Some(Effect::Suspend) => must_clear = guard.suspend().map(|()| true)?,
                Some(Effect::Redraw) => must_clear = true,
                Some(Effect::Copy(text)) => {
                    execute!(terminal.backend_mut(), CopyToClipboard::to_clipboard_from(text))?
                }
                None => {}
            }
        }
    }
}

fn handle(state: &mut State, event: event::Event) -> Option<Effect> {
    match event {
        event::Event::Key(key) if key.kind != KeyEventKind::Release => {
            // Over a slow link, Esc and the next key arrive together and read as Alt.
            if key.modifiers.contains(KeyModifiers::ALT) {
                state.press(Key::Named(KeyCode::Esc));
            }
            state.press(Key::of(key))
        }
        event::Event::Paste(text) => {
            state.paste(&text);
            None
        }
        _ => None,
    }
}

fn start_sweep(state: &State, sender: Sender<Event>) {
    let (analysis, period, method) =
        (Arc::clone(&state.analysis), state.slice.period, state.method);
    std::thread::spawn(move || {
        let sweep = std::panic::catch_unwind(AssertUnwindSafe(|| {
            Sweep::compute(&analysis, period, method)
        }));
        sender.send(Event::Swept(sweep.ok().map(Arc::new)))
    });
}
