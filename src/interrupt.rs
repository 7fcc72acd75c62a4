//! Tidying up when a signal ends the process.

use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use std::time::Duration;

use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

type Cleanup = Box<dyn FnOnce() + Send>;

static CLEANUPS: Mutex<Vec<Option<Cleanup>>> = Mutex::new(Vec::new());

/// A terminal that takes no more output must not keep the process alive.
const CLEANUP_TIMEOUT: Duration = Duration::from_millis(500);

/// Withdraws its cleanup when dropped.
pub struct Guard(usize);

impl Drop for Guard {
    fn drop(&mut self) {
        cleanups()[self.0] = None;
    }
}

fn cleanups() -> MutexGuard<'static, Vec<Option<Cleanup>>> {
    CLEANUPS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `cleanup` if a signal comes while the guard lives.
pub fn on_signal(cleanup: impl FnOnce() + Send + 'static) -> Guard {
    listen();
    let mut cleanups = cleanups();
    cleanups.push(Some(Box::new(cleanup)));
    Guard(cleanups.len() - 1)
}

fn listen() {
    static LISTENING: Once = Once::new();
    LISTENING.call_once(|| {
        let ignored = ignored_signals();
        let wanted = [SIGHUP, SIGINT, SIGQUIT, SIGTERM]
            .into_iter()
            .filter(|signal| ignored >> (signal - 1) & 1 == 0);
        let Ok(mut signals) = Signals::new(wanted) else { return };
        std::thread::spawn(move || {
            let Some(signal) = signals.forever().next() else { return };
            std::thread::spawn(move || {
                std::thread::sleep(CLEANUP_TIMEOUT);
                emulate_default_handler(signal)
            });
            // The lock is kept, so that no thread starts another file.
            let mut cleanups = cleanups();
            cleanups.iter_mut().rev().filter_map(Option::take).for_each(|cleanup| cleanup());
            let _ = emulate_default_handler(signal);
        });
    });
}

/// The mask of signals that the parent had us ignore, as `nohup` does. Only Linux tells it
/// without `unsafe`.
fn ignored_signals() -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok()).unwrap_or(0)
}
