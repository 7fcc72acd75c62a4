//! The results of tasks, kept until there are too many.

use std::any::{Any, TypeId};
use std::sync::Arc;

use foldhash::HashMap;

use super::Task;
use crate::dataset::Tier;

/// Results that are off the screen are dropped beyond this many rows (about 25 MB).
const MOST_ROWS: usize = 300_000;

#[derive(Default)]
pub struct Memo {
    /// A [`Results`] for each tier and type of task.
    kinds: HashMap<(Tier, TypeId), Box<dyn AnyResults>>,
    /// Rows added since results were last dropped.
    added: usize,
    /// 0 where nothing is drawn.
    frame: u64,
}

/// Each result with the last frame that used it.
struct Results<T: Task>(HashMap<T, (Arc<T::Output>, u64)>);

trait AnyResults: Any + Send {
    fn keep_since(&mut self, frame: u64);
}

impl<T: Task> AnyResults for Results<T> {
    fn keep_since(&mut self, frame: u64) {
        self.0.retain(|_, (_, used)| *used >= frame);
    }
}

impl Memo {
    fn results<T: Task>(&mut self, tier: Tier) -> Option<&mut Results<T>> {
        let empty = || Box::new(Results::<T>(HashMap::default())) as Box<dyn AnyResults>;
        let results: &mut dyn Any =
            &mut **self.kinds.entry((tier, TypeId::of::<T>())).or_insert_with(empty);
        results.downcast_mut()
    }

    pub fn get<T: Task>(&mut self, tier: Tier, task: &T) -> Option<Arc<T::Output>> {
        let frame = self.frame;
        let (output, used) = self.results::<T>(tier)?.0.get_mut(task)?;
        *used = frame;
        Some(Arc::clone(output))
    }

    pub fn insert<T: Task>(&mut self, tier: Tier, task: T, output: Arc<T::Output>) {
        let frame = self.frame;
        self.added += T::rows(&output) + 1;
        if self.added > MOST_ROWS {
            // What the screen needs stays however large it is, or it would be computed for ever.
            let oldest = frame.saturating_sub(1).max(1);
            self.kinds.values_mut().for_each(|results| results.keep_since(oldest));
            self.added = 0;
        }
        if let Some(results) = self.results::<T>(tier) {
            results.0.insert(task, (output, frame));
        }
    }

    pub fn next_frame(&mut self) {
        self.frame += 1;
    }
}
