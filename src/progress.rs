//! A line on standard error for work that lasts over half a second.
//!
//! The counters are global so that readers and writers on any thread can add to them.

use std::io::{IsTerminal, Write};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

static DONE: AtomicU64 = AtomicU64::new(0);
static TOTAL: AtomicU64 = AtomicU64::new(0);
static SHOWN: AtomicBool = AtomicBool::new(false);

/// Announces `amount` more work, in any unit.
pub fn expect(amount: u64) {
    TOTAL.fetch_add(amount, Relaxed);
}

pub fn advance(amount: u64) {
    DONE.fetch_add(amount, Relaxed);
}

/// Takes the line off the terminal.
fn erase() {
    if SHOWN.swap(false, Relaxed) {
        let _ = write!(std::io::stderr(), "\r{:32}\r", "");
    }
}

/// Runs `work`, showing `label` and a percentage once it has lasted `delay`.
pub fn during<T>(label: &str, delay: Duration, work: impl FnOnce() -> T) -> T {
    if !std::io::stderr().is_terminal() {
        return work();
    }
    let _erases = crate::interrupt::on_signal(erase);
    DONE.store(0, Relaxed);
    TOTAL.store(0, Relaxed);
    let (running, ended) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let mut wait = delay;
            while ended.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                let percent = (100 * DONE.load(Relaxed) / TOTAL.load(Relaxed).max(1)).min(99);
                SHOWN.store(true, Relaxed);
                let _ = write!(std::io::stderr(), "\r{label} {percent:2}%");
                wait = Duration::from_millis(200);
            }
            erase();
        });
        let result = work();
        drop(running);
        result
    })
}
