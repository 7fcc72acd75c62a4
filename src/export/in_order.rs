//! Making chunks of text on all cores, and writing them in order.

use std::io::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use foldhash::HashMap;

/// Some rows as text. What lies beyond `length` is room.
#[derive(Default)]
pub struct Chunk {
    bytes: Vec<u8>,
    length: usize,
}

impl Chunk {
    /// `write` gives the length of what it has put in the room, or `None` to be asked again with more.
    pub fn append(&mut self, write: impl Fn(&mut [u8]) -> Option<usize>) {
        loop {
            let size = self.bytes.len();
            match write(&mut self.bytes[self.length..]) {
                Some(length) => return self.length += length,
                None => self.bytes.resize(size + size / 4 + 1024, 0),
            }
        }
    }

    pub fn text(&self) -> &[u8] {
        &self.bytes[..self.length]
    }
}

/// `fill` adds to an empty chunk the text that has a number below `count`.
pub fn write(
    count: usize,
    fill: &(dyn Fn(usize, &mut Chunk) + Sync),
    out: &mut (dyn Write + Send),
) -> io::Result<()> {
    let queue = Queue { out, due: 0, early: HashMap::default(), spare: Vec::new() };
    let (queue, next) = (Mutex::new(queue), AtomicUsize::new(0));
    // Each thread writes what it has just made, which is still in its cache.
    let work = || {
        let mut chunk = Chunk::default();
        while let number = next.fetch_add(1, Relaxed)
            && number < count
        {
            fill(number, &mut chunk);
            super::advance(number, count);
            let mut queue = queue.lock().unwrap_or_else(PoisonError::into_inner);
            chunk = queue.put(number, chunk).inspect_err(|_| next.store(count, Relaxed))?;
        }
        Ok(())
    };
    rayon::broadcast(|_| work()).into_iter().collect()
}

struct Queue<'a> {
    out: &'a mut (dyn Write + Send),
    /// The number of the next chunk to write. After an error that chunk never comes.
    due: usize,
    early: HashMap<usize, Chunk>,
    spare: Vec<Chunk>,
}

impl Queue<'_> {
    /// Writes all that is due with this chunk, and gives back an empty one.
    fn put(&mut self, number: usize, chunk: Chunk) -> io::Result<Chunk> {
        self.early.insert(number, chunk);
        while let Some(chunk) = self.early.remove(&self.due) {
            self.out.write_all(chunk.text())?;
            self.spare.push(Chunk { length: 0, ..chunk });
            self.due += 1;
        }
        Ok(self.spare.pop().unwrap_or_default())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fill(number: usize, chunk: &mut Chunk) {
        // Some are slow, so that others overtake them.
        if number.is_multiple_of(50) {
            std::thread::sleep(std::time::Duration::from_millis(2));
        }
        assert_eq!(chunk.length, 0);
        *chunk = Chunk { bytes: vec![number as u8, 0xff], length: 1 };
    }

    #[test]
    fn chunks_come_out_in_order_however_they_are_finished() {
        let mut out = Vec::new();
        write(200, &fill, &mut out).unwrap();
        assert_eq!(out, Vec::from_iter(0..200));
    }

    #[test]
    fn a_full_output_is_an_error_and_ends_the_work() {
        let (mut room, made) = ([0; 60], AtomicUsize::new(0));
        let counted = |number, chunk: &mut Chunk| {
            made.fetch_add(1, Relaxed);
            fill(number, chunk);
        };
        let error = write(1_000_000, &counted, &mut &mut room[..]).unwrap_err();
        assert_eq!(error.kind(), io::ErrorKind::WriteZero);
        assert_eq!(room[..], Vec::from_iter(0..60));
        assert!(made.into_inner() < 1_000_000);
    }
}
