//! Keeping a workspace's file up to date while others may be doing the same.

use std::fs::{self, File, TryLockError};
use std::io::{self, Read};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use foldhash::HashMap;

use super::{StoredInput, Version, Workspace};
use crate::files::{printed, to_file};
use crate::hunt::marks::{Mark, both_notes};
use crate::hunt::origin::Origin;
use crate::problem::{Problem, cause};
use crate::text::catalogue::{cli, hunt as say, input};

/// A file beyond this size is something else.
const MOST_BYTES: u64 = 256 << 20;
const LOCK_PAUSE: Duration = Duration::from_millis(10);

pub struct Store {
    pub path: PathBuf,
    inputs: Vec<StoredInput>,
    versus: Option<StoredInput>,
    /// The marks that we and the file last agreed on.
    agreed: Vec<Mark>,
}

#[derive(Debug)]
pub enum SaveError {
    Locked(Problem),
    Failed(Problem),
}

/// `None` for a file that is empty or yet to be.
pub fn read(path: &Path) -> Result<Option<Workspace>, Problem> {
    let contents = match fs::metadata(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
        // Opening a pipe would wait for ever.
        Ok(other) if !other.is_file() => Err(say::workspace_is_no_file().into()),
        _ => File::open(path).map_err(unreadable).and_then(|file| contents(&file)),
    };
    contents.map_err(|problem| problem.at(printed(path)))
}

fn unreadable(error: io::Error) -> Problem {
    input::cannot_read(cause(&error)).into()
}

fn contents(file: &File) -> Result<Option<Workspace>, Problem> {
    let mut bytes = Vec::new();
    file.take(MOST_BYTES).read_to_end(&mut bytes).map_err(unreadable)?;
    (!bytes.is_empty()).then(|| Workspace::parse(&bytes)).transpose()
}

impl Store {
    /// `agreed` are the marks that were read from it.
    pub fn new(path: PathBuf, origin: &Origin, agreed: Vec<Mark>) -> Result<Self, Problem> {
        let stored = |input| StoredInput::of(input, &path).ok_or_else(say::workspace_needs_files);
        let files = origin.inputs.iter().filter(|_| !origin.is_simulated);
        let inputs = files.map(stored).collect::<Result<_, _>>()?;
        let versus = origin.versus.as_ref().map(stored).transpose()?;
        Ok(Self { path, inputs, versus, agreed })
    }

    /// Writes our settings, and our changes to the marks on top of those of others. Gives the
    /// marks as they now stand.
    pub fn save(&mut self, ours: Workspace, wait: Duration) -> Result<Vec<Mark>, SaveError> {
        let name = printed(&self.path);
        let unwritable =
            |error: io::Error| SaveError::Failed(cli::cannot_write(&name, cause(&error)).into());
        let is_held = || SaveError::Locked(say::workspace_is_locked(&name).into());
        let locked = self.lock(wait).map_err(unwritable)?.ok_or_else(is_held)?;
        let theirs = contents(&locked).map_err(|problem| SaveError::Failed(problem.at(&name)))?;
        // A file that was removed under us has not unmarked anything.
        let their_marks = theirs.as_ref().map_or(&self.agreed, |theirs| &theirs.marks);
        let marks = merge(&self.agreed, &ours.marks, their_marks);
        let (inputs, versus) = (self.inputs.clone(), self.versus.clone());
        let ours = Workspace { inputs, versus, marks, ..ours };
        let ours = Workspace { version: Version::holding(&ours), ..ours };
        if theirs.as_ref() != Some(&ours) {
            let text = ours.text().map_err(SaveError::Failed)?;
            to_file(&self.path, |out| out.write_all(text.as_bytes())).map_err(unwritable)?;
        }
        self.agreed.clone_from(&ours.marks);
        Ok(ours.marks)
    }

    /// `None` if another holds the lock for all of `wait`.
    fn lock(&self, wait: Duration) -> io::Result<Option<File>> {
        let deadline = Instant::now() + wait;
        loop {
            let file = File::options().read(true).append(true).create(true).open(&self.path)?;
            // Where a file system has no locks, merging still narrows the race to a moment.
            let is_held = matches!(file.try_lock(), Err(TryLockError::WouldBlock));
            // A save replaces the file, so the one that we have locked may be the old one.
            let now = fs::metadata(&self.path).map(|now| now.ino()).ok();
            if !is_held && now == Some(file.metadata()?.ino()) {
                return Ok(Some(file));
            }
            if Instant::now() >= deadline {
                return Ok(None);
            }
            std::thread::sleep(LOCK_PAUSE);
        }
    }
}

/// What either side has changed since `agreed` holds. A note outweighs a removal, and two new
/// notes on one mark are both kept.
fn merge<'a>(agreed: &'a [Mark], ours: &'a [Mark], theirs: &'a [Mark]) -> Vec<Mark> {
    let notes = |marks: &'a [Mark]| {
        marks.iter().map(|mark| (mark.key(), &*mark.note)).collect::<HashMap<_, _>>()
    };
    let all = [agreed, ours, theirs].map(notes);
    let only_ours = ours.iter().filter(|mark| !all[2].contains_key(&mark.key()));
    let merged = |mark: &Mark| {
        let [before, ours, theirs] = all.each_ref().map(|notes| notes.get(&mark.key()).copied());
        let note = match (ours, theirs) {
            _ if ours == before => theirs?.to_owned(),
            _ if theirs == before => ours?.to_owned(),
            _ => both_notes(theirs.unwrap_or_default(), ours.unwrap_or_default()),
        };
        Some(Mark { note, ..mark.clone() })
    };
    theirs.iter().chain(only_ours).filter_map(merged).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `a b:x` is a mark on a, and one on b with the note x.
    fn marks(text: &str) -> Vec<Mark> {
        let mark = |word: &str| {
            let (code, note) = word.split_once(':').unwrap_or((word, ""));
            Mark { code: code.into(), note: note.into(), ..Mark::default() }
        };
        text.split_whitespace().map(mark).collect()
    }

    #[test]
    fn neither_side_loses_a_change() {
        for (agreed, ours, theirs, want) in [
            ("a", "a b", "a c", "a c b"),
            ("a b", "b", "a", ""),
            ("a", "a:x", "a", "a:x"),
            ("a:x", "a", "a:x", "a"),
            ("a", "", "a:x", "a:x"),
            ("a", "a:x", "", "a:x"),
        ] {
            assert_eq!(
                merge(&marks(agreed), &marks(ours), &marks(theirs)),
                marks(want),
                "{ours} | {theirs}"
            );
        }
        assert_eq!(merge(&marks("a"), &marks("a:x"), &marks("a:y"))[0].note, "y / x");
    }

    #[test]
    fn many_writers_at_once_lose_no_mark() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("shared.toml");
        std::thread::scope(|scope| {
            for writer in 0..3 {
                let mut store = Store::new(path.clone(), &Origin::default(), Vec::new()).unwrap();
                scope.spawn(move || {
                    (0..10).fold(Vec::new(), |known, at| {
                        let marks = [known, marks(&format!("{writer}-{at}"))].concat();
                        let ours = Workspace { marks, ..Workspace::default() };
                        store.save(ours, Duration::from_secs(60)).unwrap()
                    })
                });
            }
        });
        assert_eq!(read(&path).unwrap().unwrap().marks.len(), 30);
    }
}
