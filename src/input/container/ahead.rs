//! Splitting rows on one thread while another interprets them.

use std::io::Read;
use std::sync::mpsc::{self, Receiver, Sender};

use super::batch::Batch;
use super::cells::Cells;
use super::splitter::Splitter;
use crate::problem::Problem;

/// With whether more may follow, or the error that comes after its rows.
type Filled = (Batch, Result<bool, Problem>);

/// The thread ends with the text, or once this is dropped.
pub struct Ahead {
    current: Filled,
    filled: Receiver<Filled>,
    to_refill: Sender<Batch>,
}

impl Ahead {
    pub fn new(mut splitter: Splitter<impl Read + Send + 'static>) -> Self {
        let (send, filled) = mpsc::sync_channel(2);
        let (to_refill, spare) = mpsc::channel::<Batch>();
        std::thread::spawn(move || {
            let mut has_more = true;
            while has_more {
                let mut batch = spare.try_recv().unwrap_or_default();
                batch.clear();
                let outcome = splitter.fill(&mut batch);
                has_more = outcome == Ok(true);
                has_more &= send.send((batch, outcome)).is_ok();
            }
        });
        Self { current: (Batch::default(), Ok(true)), filled, to_refill }
    }

    /// Fills `cells` with the next row, and gives its line.
    #[inline]
    pub fn next(&mut self, cells: &mut Cells) -> Result<Option<u32>, Problem> {
        loop {
            let line = self.current.0.next(cells);
            if line.is_some() || !self.current.1.clone()? {
                return Ok(line);
            }
            // A panic there must not pass for the end of the file.
            let next = self.filled.recv().expect("the thread that splits rows has failed");
            let _ = self.to_refill.send(std::mem::replace(&mut self.current, next).0);
        }
    }
}
