//! The threads that wait for keys and signals. Both block, so an idle explorer uses no CPU.

use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::os::fd::{AsFd, OwnedFd};
use std::sync::mpsc::{self, Sender};
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use signal_hook::consts::{SIGCONT, SIGTSTP, SIGWINCH};
use signal_hook::iterator::Signals;

use super::decoder::{Decoded, Decoder};

/// Three glyphs of ambiguous width, and a request for the cursor's position after them.
const WIDTH_PROBE: &str = "\x1b[H─●α\x1b[6n";
/// Where the cursor then is, if they take one cell each.
pub const PROBED_COLUMN: u16 = 4;

pub enum Event {
    /// Nothing more is read until `read_on` is sent: one of these keys may give the terminal back,
    /// and what is typed after that belongs to the shell. It tells whether a prompt is open.
    Keys {
        batch: Vec<Decoded>,
        read_on: Sender<bool>,
    },
    Resized,
    Continued,
    /// SIGTSTP has come.
    Stop,
    /// Work in the background has ended; `false` if it panicked.
    Computed(bool),
    HungUp,
}

/// Starts both threads. If `probe`, asks the terminal about glyph widths without waiting for it.
pub fn listen(sender: &Sender<Event>, probe: bool) -> io::Result<()> {
    let mut signals = Signals::new([SIGWINCH, SIGCONT, SIGTSTP])?;
    let for_signals = sender.clone();
    let event = |signal| match signal {
        SIGWINCH => Event::Resized,
        SIGTSTP => Event::Stop,
        _ => Event::Continued,
    };
    std::thread::spawn(move || {
        signals.forever().try_for_each(|signal| for_signals.send(event(signal)))
    });

    let keyboard: OwnedFd = if io::stdin().is_terminal() {
        io::stdin().as_fd().try_clone_to_owned()?
    } else {
        File::open("/dev/tty")?.into()
    };
    if probe {
        let mut out = io::stdout().lock();
        out.write_all(WIDTH_PROBE.as_bytes()).and_then(|()| out.flush())?;
    }
    let sender = sender.clone();
    std::thread::spawn(move || {
        let _ = read_keys(&keyboard, &sender);
        sender.send(Event::HungUp)
    });
    Ok(())
}

/// Whether there is something to read within `timeout`. An error once the terminal has gone.
fn is_readable(keyboard: &OwnedFd, timeout: Option<Duration>) -> io::Result<bool> {
    let mut waiting = [PollFd::new(keyboard, PollFlags::IN)];
    let timeout = timeout.and_then(|timeout| Timespec::try_from(timeout).ok());
    rustix::io::retry_on_intr(|| poll(&mut waiting, timeout.as_ref()))?;
    match waiting[0].revents() {
        ready if ready == PollFlags::IN || ready.is_empty() => Ok(!ready.is_empty()),
        _ => Err(io::ErrorKind::UnexpectedEof.into()),
    }
}

/// Returns when the explorer or the terminal is gone.
fn read_keys(keyboard: &OwnedFd, sender: &Sender<Event>) -> io::Result<()> {
    let (mut decoder, mut buffer) = (Decoder::default(), [0; 4096]);
    let (mut is_in_prompt, mut last_read) = (false, Instant::now());
    loop {
        let batch = if is_readable(keyboard, decoder.timeout(is_in_prompt))? {
            let read = rustix::io::retry_on_intr(|| rustix::io::read(keyboard, &mut buffer))?;
            if read == 0 {
                return Ok(());
            }
            let pause = std::mem::replace(&mut last_read, Instant::now()).elapsed();
            decoder.feed(&buffer[..read], pause)
        } else {
            decoder.time_out()
        };
        if !batch.is_empty() {
            let (read_on, answer) = mpsc::channel();
            let _ = sender.send(Event::Keys { batch, read_on });
            let Ok(answer) = answer.recv() else { return Ok(()) };
            is_in_prompt = answer;
        }
    }
}
