//! Work that is done once, and that the explorer does not wait for.
//!
//! Drawing a frame asks for what it shows. Whatever is missing and slow is noted, and
//! [`Analysis::dispatch`] then starts it and abandons what the frame no longer asked for.

use std::any::Any;
use std::hash::Hash;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rayon::prelude::*;

use super::Analysis;
use crate::dataset::{Dataset, Tier};

/// Work up to this cost takes a millisecond or two, and is done within the frame.
const QUICK: usize = 1500;
const MOST_THREADS: usize = 8;

pub trait Task: Clone + Eq + Hash + Send + Sync + 'static {
    type Output: Send + Sync + 'static;

    /// `None` only once [`Analysis::is_abandoned`].
    fn run(&self, analysis: &Analysis) -> Option<Self::Output>;

    /// Roughly, in estimates of one row.
    fn cost(&self, data: &Dataset) -> usize;

    /// The memory that it holds, in estimates of one row.
    fn rows(output: &Self::Output) -> usize;
}

/// What asking for a missing result does.
#[derive(Clone)]
pub(super) enum Waiting {
    /// Computes it.
    Blocking,
    /// Notes it, unless it is quick.
    NonBlocking(Arc<Mutex<Jobs>>),
    /// Computes it, until abandoned.
    Background(Arc<JobStatus>),
}

#[derive(Default)]
pub(super) struct Jobs {
    wanted: Vec<Arc<dyn Job>>,
    running: Vec<(Arc<dyn Job>, Arc<JobStatus>)>,
}

#[derive(Default)]
pub(super) struct JobStatus {
    is_over: AtomicBool,
    percent: AtomicU32,
}

/// Tasks of one type that were asked for together.
trait Job: Any + Send + Sync {
    fn run(&self, analysis: &Analysis);
    fn is(&self, other: &dyn Any) -> bool;
}

impl<T: Task> Job for (Tier, Vec<T>) {
    fn run(&self, analysis: &Analysis) {
        analysis.at(self.0).ask_all(self.1.clone());
    }

    fn is(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Analysis {
    /// Shares the results, but leaves slow work to [`Self::dispatch`].
    pub fn non_blocking(&self) -> Self {
        lock(&self.memo).next_frame();
        Self { waiting: Waiting::NonBlocking(Arc::default()), ..self.clone() }
    }

    /// Shares the results, and computes whatever is asked for.
    pub fn blocking(&self) -> Self {
        Self { waiting: Waiting::Blocking, ..self.clone() }
    }

    /// Computes the result here and now, if need be.
    pub fn wait<T: Task>(&self, task: T) -> Arc<T::Output> {
        let blocking = self.blocking();
        loop {
            if let Some(output) = blocking.ask(task.clone()) {
                return output;
            }
        }
    }

    /// The result if it is at hand, without starting any work.
    pub fn peek<T: Task>(&self, task: &T) -> Option<Arc<T::Output>> {
        lock(&self.memo).get(self.data.tier, task)
    }

    /// `None` while it is on its way, or if the asking task has been abandoned.
    pub fn ask<T: Task>(&self, task: T) -> Option<Arc<T::Output>> {
        self.ask_all(vec![task])?.pop()
    }

    /// Several at once, on all cores.
    pub fn ask_all<T: Task>(&self, tasks: Vec<T>) -> Option<Vec<Arc<T::Output>>> {
        let known: Vec<_> = tasks.iter().map(|task| self.peek(task)).collect();
        let missing = || tasks.iter().zip(&known).filter(|(_, known)| known.is_none());
        if let Waiting::NonBlocking(jobs) = &self.waiting {
            let cost =
                missing().map(|(task, _)| task.cost(&self.data)).fold(0, usize::saturating_add);
            if cost > QUICK {
                lock(jobs).wanted.push(Arc::new((self.data.tier, tasks)));
                return None;
            }
        }
        let is_parallel = missing().count() > 1;
        let answer = |(task, known): (T, Option<_>)| known.or_else(|| self.compute(task));
        if is_parallel {
            tasks.into_par_iter().zip(known).map(answer).collect()
        } else {
            tasks.into_iter().zip(known).map(answer).collect()
        }
    }

    fn compute<T: Task>(&self, task: T) -> Option<Arc<T::Output>> {
        let output = match self.waiting {
            _ if self.is_abandoned() => None,
            Waiting::NonBlocking(_) => task.run(&self.blocking()),
            _ => task.run(self),
        };
        // An abandoned task may have gone on without one of its parts.
        let output = Arc::new(output.filter(|_| !self.is_abandoned())?);
        lock(&self.memo).insert(self.data.tier, task, Arc::clone(&output));
        Some(output)
    }

    /// For a long task to poll.
    pub fn is_abandoned(&self) -> bool {
        matches!(&self.waiting, Waiting::Background(status) if status.is_over.load(Relaxed))
    }

    /// For a long task to call, with the share that is done.
    pub fn tell_progress(&self, share: f64) {
        if let Waiting::Background(status) = &self.waiting {
            status.percent.fetch_max((100.0 * share).min(99.0) as u32, Relaxed);
        }
    }

    /// The percentage that a running task has told.
    pub fn progress<T: Task>(&self, task: T) -> u32 {
        let Waiting::NonBlocking(jobs) = &self.waiting else { return 0 };
        let (jobs, job) = (lock(jobs), (self.data.tier, vec![task]));
        let running = jobs.running.iter().find(|(running, _)| running.is(&job));
        running.map_or(0, |(_, status)| status.percent.load(Relaxed))
    }

    /// Forgets what has been asked for, since no frame will show it.
    pub fn forget_wanted(&self) {
        if let Waiting::NonBlocking(jobs) = &self.waiting {
            lock(jobs).wanted.clear();
        }
    }

    /// Ends a frame. Each job that ends calls `on_end`, with whether it went well. Gives whether
    /// any is running.
    pub fn dispatch(&self, on_end: impl Fn(bool) + Clone + Send + 'static) -> bool {
        let Waiting::NonBlocking(jobs) = &self.waiting else { return false };
        lock(&self.memo).next_frame();
        let Jobs { wanted, running } = &mut *lock(jobs);
        running.retain(|(job, status)| {
            let is_unwanted = !wanted.iter().any(|wanted| job.is(&**wanted));
            !status.is_over.fetch_or(is_unwanted, Relaxed) && !is_unwanted
        });
        for job in wanted.drain(..) {
            if !running.iter().any(|(running, _)| running.is(&*job)) {
                running.push((Arc::clone(&job), self.start(job, on_end.clone())));
            }
        }
        !running.is_empty()
    }

    fn start(&self, job: Arc<dyn Job>, on_end: impl Fn(bool) + Send + 'static) -> Arc<JobStatus> {
        let status = Arc::<JobStatus>::default();
        let analysis = Self { waiting: Waiting::Background(Arc::clone(&status)), ..self.clone() };
        let ending = Arc::clone(&status);
        std::thread::spawn(move || {
            let outcome = catch_unwind(AssertUnwindSafe(|| in_background(|| job.run(&analysis))));
            if !ending.is_over.swap(true, Relaxed) || outcome.is_err() {
                on_end(outcome.is_ok());
            }
        });
        status
    }
}

/// On threads of its own and at a low priority, so that neither a key nor another job queues
/// behind it.
fn in_background<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let pool = rayon::ThreadPoolBuilder::new()
        // One core is left to the keys.
        .num_threads((rayon::current_num_threads() - 1).clamp(1, MOST_THREADS))
        .start_handler(|_| _ = rustix::process::nice(5))
        .build();
    match pool {
        Ok(pool) => pool.install(work),
        Err(_) => work(),
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use super::*;

    /// Ends at once if it is even, and otherwise only when abandoned.
    #[derive(Clone, PartialEq, Eq, Hash)]
    struct Slow(usize);

    static GAVE_UP: AtomicBool = AtomicBool::new(false);

    impl Task for Slow {
        type Output = usize;

        fn run(&self, analysis: &Analysis) -> Option<usize> {
            while self.0 % 2 == 1 && !analysis.is_abandoned() {
                analysis.tell_progress(0.4);
                std::thread::yield_now();
            }
            GAVE_UP.fetch_or(analysis.is_abandoned(), Relaxed);
            Some(self.0)
        }

        fn cost(&self, _: &Dataset) -> usize {
            usize::MAX
        }

        fn rows(_: &usize) -> usize {
            1_000_000
        }
    }

    #[test]
    fn slow_work_fills_in_later_and_is_dropped_once_no_frame_asks_for_it() {
        let analysis = Analysis::new(Dataset::default(), Default::default()).non_blocking();
        let (sender, ended) = mpsc::channel();
        let on_end = move |is_well| sender.send(is_well).unwrap();
        assert!(analysis.ask(Slow(1)).is_none() && analysis.dispatch(on_end.clone()));
        while analysis.progress(Slow(1)) != 40 {
            std::thread::yield_now();
        }
        // Together these are more than the memo holds, but one frame needs them all.
        let both = || analysis.ask_all(vec![Slow(2), Slow(4)]);
        assert!(both().is_none() && analysis.dispatch(on_end.clone()));
        assert!(ended.recv().unwrap());
        assert_eq!(both(), Some(vec![Arc::new(2), Arc::new(4)]));
        assert!(!analysis.dispatch(on_end));
        while !GAVE_UP.load(Relaxed) {
            std::thread::yield_now();
        }
        assert_eq!(analysis.peek(&Slow(1)), None);
    }
}
