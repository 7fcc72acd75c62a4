//! Marks that no workspace has, kept in the user's state folder.

use std::fs::{self, DirBuilder, File, TryLockError};
use std::io;
use std::os::unix::ffi::OsStringExt;
use std::os::unix::fs::DirBuilderExt;
use std::path::{Path, PathBuf};

use super::{Workspace, anchored, store};
use crate::files::{printed, to_file};
use crate::hunt::marks::Mark;
use crate::hunt::origin::{InputFile, sha256};
use crate::problem::{Problem, cause};
use crate::text::catalogue::{cli, hunt as say};

/// Each explorer has a file of its own: `KEY-PID-TIME.toml`, where the key stands for the inputs.
/// While it runs it holds the lock of `KEY-PID-TIME.lock`, which other hosts see too.
pub struct Rescue {
    folder: Option<PathBuf>,
    inputs: Vec<InputFile>,
    own: Option<(PathBuf, File)>,
}

/// What explorers that have ended left for the same inputs.
pub struct RescuedMarks {
    pub marks: Vec<Mark>,
    files: Vec<PathBuf>,
}

/// By the XDG Base Directory Specification.
pub fn state_folder() -> Option<PathBuf> {
    let named = |name| std::env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let states = named("XDG_STATE_HOME").or_else(|| Some(named("HOME")?.join(".local/state")))?;
    Some(states.join("ebsmr"))
}

impl Rescue {
    pub fn new(folder: Option<PathBuf>, inputs: Vec<InputFile>) -> Self {
        Self { folder, inputs, own: None }
    }

    /// A file is known by its path, so that marks outlive an edit, and a pipe by its content.
    fn key(&self, spell: fn(PathBuf) -> Vec<u8>) -> String {
        let name = |input: &InputFile| match &input.path {
            Some(path) => spell(anchored(path)),
            None => input.checksum().unwrap_or_default().into(),
        };
        let mut names: Vec<Vec<u8>> = self.inputs.iter().map(name).collect();
        names.sort();
        sha256(&names.join(&0)[..]).unwrap_or_default().chars().take(16).collect()
    }

    pub fn left_behind(&self) -> Option<RescuedMarks> {
        let entries = fs::read_dir(self.folder.as_ref()?).ok()?;
        let mut files: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
        files.retain(|path| path.extension().is_some_and(|ending| ending == "toml"));
        if files.is_empty() {
            return None;
        }
        // Version 1 has the second key for names that are not UTF-8.
        let keys = [self.key(exactly), self.key(|path| path.to_string_lossy().as_bytes().into())];
        files.retain(|path| keys.iter().any(|key| part_of_name(path, 0) == Some(key)));
        files.retain(|path| !is_in_use(path));
        files.sort();
        let mut marks = Vec::new();
        // One that we cannot read is neither offered nor removed.
        files.retain(|path| {
            let Ok(stored) = store::read(path) else { return false };
            marks.extend(stored.into_iter().flat_map(|stored| stored.marks));
            true
        });
        (!marks.is_empty()).then_some(RescuedMarks { marks, files })
    }

    pub fn keep(&mut self, marks: Vec<Mark>) -> Result<(), Problem> {
        let folder = self.folder.clone().ok_or_else(say::no_state_folder)?;
        let text = Workspace { marks, ..Workspace::default() }.text()?;
        let written = self
            .own_file(&folder)
            .and_then(|path| to_file(path, |out| out.write_all(text.as_bytes())));
        written.map_err(|error| cli::cannot_write(printed(&folder), cause(&error)).into())
    }

    fn own_file(&mut self, folder: &Path) -> io::Result<&Path> {
        DirBuilder::new().recursive(true).mode(0o700).create(folder)?;
        let own = match self.own.take() {
            Some(own) => own,
            None => {
                let time = std::time::UNIX_EPOCH.elapsed().unwrap_or_default().as_micros();
                let name = format!("{}-{}-{time}.toml", self.key(exactly), std::process::id());
                let lock = File::create(folder.join(&name).with_extension("lock"))?;
                let _ = lock.try_lock();
                (folder.join(name), lock)
            }
        };
        Ok(&self.own.insert(own).0)
    }

    pub fn clear(&mut self) {
        if let Some((path, _lock)) = self.own.take() {
            remove(&path);
        }
    }
}

impl RescuedMarks {
    pub fn remove(self) {
        self.files.iter().for_each(|path| remove(path));
    }
}

fn exactly(path: PathBuf) -> Vec<u8> {
    path.into_os_string().into_vec()
}

fn part_of_name(path: &Path, part: usize) -> Option<&str> {
    path.file_name()?.to_str()?.split('-').nth(part)
}

fn is_in_use(path: &Path) -> bool {
    match File::open(path.with_extension("lock")).map(|lock| lock.try_lock_shared()) {
        Ok(Ok(())) => false,
        Ok(Err(TryLockError::WouldBlock)) => true,
        // An older ebsmr, or a file system without locks: only this host can be asked.
        _ => part_of_name(path, 1)
            .filter(|&process| process != std::process::id().to_string())
            .and_then(|process| fs::read_to_string(format!("/proc/{process}/comm")).ok())
            .is_some_and(|program| program.contains("ebsmr")),
    }
}

fn remove(path: &Path) {
    let _ = fs::remove_file(path);
    let _ = fs::remove_file(path.with_extension("lock"));
}
