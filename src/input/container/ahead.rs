//! Splitting rows on one thread while another interprets them.

use std::sync::mpsc;

use super::{Row, Rows};
use crate::problem::Problem;

const BATCH_BYTES: usize = 256 << 10;
const BATCH_ROWS: usize = 1024;
/// A row keeps its buffers for the next batch, unless it has grown past this.
const KEPT_BYTES: usize = 4 << 10;

pub fn for_each_row(rows: &mut dyn Rows, visit: &mut dyn FnMut(&Row)) -> Result<(), Problem> {
    let (filled, to_visit) = mpsc::sync_channel::<Vec<Row>>(4);
    let (visited, to_refill) = mpsc::channel::<Vec<Row>>();
    std::thread::scope(|scope| {
        let reader = scope.spawn(move || {
            loop {
                let mut batch = to_refill.try_recv().unwrap_or_default();
                let outcome = fill(rows, &mut batch);
                if filled.send(batch).is_err() || outcome != Ok(true) {
                    return outcome.map(drop);
                }
            }
        });
        for batch in to_visit {
            batch.iter().for_each(&mut *visit);
            let _ = visited.send(batch);
        }
        reader.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// Whether more rows may follow. After an error the batch holds the rows before it.
fn fill(rows: &mut dyn Rows, batch: &mut Vec<Row>) -> Result<bool, Problem> {
    batch.retain(|row| row.size() <= KEPT_BYTES);
    let (mut count, mut bytes, mut outcome) = (0, 0, Ok(true));
    while count < BATCH_ROWS && bytes < BATCH_BYTES {
        batch.resize_with(batch.len().max(count + 1), Row::default);
        outcome = rows.read(&mut batch[count]);
        if outcome != Ok(true) {
            break;
        }
        bytes += batch[count].size();
        count += 1;
    }
    batch.truncate(count);
    outcome
}
