//! Writing a file so that it is either whole or untouched.

use std::fs::{self, File, Metadata, Permissions};
use std::io::{self, Seek, Write};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, SyncSender};

use encoding_rs::SHIFT_JIS;
use rustix::fs::{XattrFlags, fremovexattr, fsetxattr, getxattr, listxattr};

use crate::interrupt;
use crate::text::catalogue::cli as say;
use crate::text::normalise::clean;

/// The disk is set to work each time this much has been written.
const SYNC_BYTES: usize = 4 << 20;
/// No extended attribute is larger on Linux, nor the list of their names.
const ATTRIBUTE_BYTES: usize = 64 << 10;
const POSIX_ACL: &str = "system.posix_acl_access";
/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// A path as messages show it. A name that is not UTF-8 has most likely come from Windows.
pub fn printed(path: &Path) -> String {
    let part = |bytes: &[u8]| match str::from_utf8(bytes) {
        Ok(text) => text.to_owned(),
        Err(_) => match SHIFT_JIS.decode_without_bom_handling_and_without_replacement(bytes) {
            Some(text) => text.into_owned(),
            None => bytes.escape_ascii().to_string(),
        },
    };
    let parts = path.as_os_str().as_bytes().split(|&byte| byte == b'/');
    clean(&parts.map(part).collect::<Vec<_>>().join("/"))
}

/// A printed path without its folder.
pub fn base_name(printed: &str) -> &str {
    printed.rsplit('/').next().unwrap_or_default()
}

/// Whether `path` is one of `inputs`, under whatever name.
pub fn is_input(path: &Path, inputs: &[PathBuf]) -> bool {
    let identity = |path: &Path| {
        let path = if path == Path::new("-") { Path::new("/dev/stdin") } else { path };
        fs::metadata(path).ok().filter(fs::Metadata::is_file).map(|file| (file.dev(), file.ino()))
    };
    identity(path).is_some_and(|output| inputs.iter().any(|input| identity(input) == Some(output)))
}

/// What a path leads to, through its links.
enum Target {
    /// A descriptor that the shell has opened for us, by its number.
    Descriptor(String),
    /// It need not exist yet.
    Path(PathBuf),
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn follow(path: &Path) -> io::Result<Target> {
    let descriptors = fs::canonicalize("/dev/fd").ok();
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let folder = fs::canonicalize(folder_of(&path))?;
        if Some(&folder) == descriptors.as_ref() {
            let number = path.file_name().unwrap_or_default();
            return Ok(Target::Descriptor(number.to_string_lossy().into_owned()));
        }
        match fs::read_link(&path) {
            Ok(next) => path = folder.join(next),
            Err(_) => return Ok(Target::Path(path)),
        }
    }
    Err(rustix::io::Errno::LOOP.into())
}

/// The file that `path` leads to through its links, whether or not it exists.
pub fn resolved(path: &Path) -> PathBuf {
    match follow(path) {
        Ok(Target::Path(target)) => target,
        _ => path.to_owned(),
    }
}

pub fn to_file(
    path: &Path,
    write: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>,
) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    match follow(path)? {
        // Opened anew, a descriptor would lose its position, and `>>log` its meaning.
        Target::Descriptor(number) if number == "1" => write(&mut io::stdout()),
        Target::Descriptor(number) if number == "2" => write(&mut io::stderr()),
        Target::Path(target) if existing.as_ref().is_none_or(Metadata::is_file) => {
            replace(&target, existing, write)
        }
        // A device or a pipe cannot be replaced, only written to.
        _ => write(&mut File::options().append(true).open(path)?),
    }
}

fn replace(
    target: &Path,
    existing: Option<Metadata>,
    write: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>,
) -> io::Result<()> {
    if existing.as_ref().is_some_and(|existing| existing.permissions().readonly()) {
        return Err(io::Error::other(say::read_only()));
    }
    // Until it has the old file's group, nobody else may read the new one.
    let mode = if existing.is_some() { 0o600 } else { 0o666 };
    // tempfile's own error would name the temporary file, which means nothing to the user.
    let mut file = tempfile::Builder::new()
        .prefix(".ebsmr-")
        .permissions(Permissions::from_mode(mode))
        .tempfile_in(folder_of(target))
        .map_err(|error| error.kind())?;
    let partial = file.path().to_owned();
    let _removes = interrupt::on_signal(move || drop(fs::remove_file(partial)));
    write_while_syncing(file.as_file(), write)?;
    if existing.is_some_and(|old| copy_access(target, &old, file.as_file()).is_err()) {
        return overwrite(target, file.as_file_mut());
    }
    file.as_file().sync_all()?;
    file.persist(target).map_err(|failure| failure.error)?;
    // The new name is safe only once its folder is on disk. Not every file system lets one ask.
    let _ = File::open(folder_of(target)).and_then(|folder| folder.sync_all());
    Ok(())
}

/// Lets the disk take the first rows while the later ones are made.
fn write_while_syncing(
    file: &File,
    write: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>,
) -> io::Result<()> {
    let (sync, requests) = mpsc::sync_channel(1);
    std::thread::scope(|scope| {
        let disk = scope.spawn(move || requests.iter().try_for_each(|()| sync_and_release(file)));
        let written = write(&mut Syncing { file, unsynced: 0, sync });
        // The system reports a failed write only once, so this may be all that we hear of it.
        written.and(disk.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

/// What is on disk leaves the cache, so that later rows reuse its memory. On a virtual machine
/// fresh memory can cost more than making the rows.
fn sync_and_release(file: &File) -> io::Result<()> {
    file.sync_data()?;
    #[cfg(target_os = "linux")]
    let _ = rustix::fs::fadvise(file, 0, None, rustix::fs::Advice::DontNeed);
    Ok(())
}

struct Syncing<'a> {
    file: &'a File,
    unsynced: usize,
    sync: SyncSender<()>,
}

impl Write for Syncing<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.file.write(bytes)?;
        self.unsynced += written;
        if self.unsynced >= SYNC_BYTES && self.sync.try_send(()).is_ok() {
            self.unsynced = 0;
        }
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Gives `new` the owner, group, mode and ACL of the file at `path`, or else fails.
fn copy_access(path: &Path, old: &Metadata, new: &File) -> io::Result<()> {
    // Only root may give a file away, and others only to a group of their own.
    let owner = fchown(new, Some(old.uid()), None);
    if new.metadata()?.gid() != old.gid() {
        fchown(new, None, Some(old.gid()))?;
    }
    // One that came from the folder's default would let in those whom the old file kept out.
    let _ = fremovexattr(new, POSIX_ACL);
    let (mut names, mut value) = (vec![0; ATTRIBUTE_BYTES], vec![0; ATTRIBUTE_BYTES]);
    let length = listxattr(path, &mut names).unwrap_or(0);
    let mut has_acl = false;
    for name in names[..length].split(|&byte| byte == 0).filter(|name| !name.is_empty()) {
        let copied = getxattr(path, name, &mut value)
            .and_then(|length| fsetxattr(new, name, &value[..length], XattrFlags::empty()));
        // ACLs are in `system`, those of NFSv4 too. The rest is not worth a file written in place.
        if name.starts_with(b"system.") {
            has_acl |= name == POSIX_ACL.as_bytes();
            copied?;
        }
    }
    // Last, since before the ACL is there its mask would be the group's own rights. A file system
    // without modes refuses this, and has none to lose.
    if new.metadata()?.mode() != old.mode() {
        let _ = new.set_permissions(old.permissions());
    }
    let group_has_owners_rights = !has_acl && (old.mode() >> 3 ^ old.mode() >> 6) & 0o7 == 0;
    if group_has_owners_rights || new.metadata()?.uid() == old.uid() { Ok(()) } else { owner }
}

/// Copies the finished bytes into the old file: the only way to keep access that we cannot give.
fn overwrite(target: &Path, finished: &mut File) -> io::Result<()> {
    let mut old = File::options().write(true).open(target)?;
    finished.rewind()?;
    let length = io::copy(finished, &mut old)?;
    old.set_len(length)?;
    old.sync_all()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_is_synced_while_it_is_written_is_whole() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("large");
        // Neither the pattern nor the pieces line up with pages.
        let bytes = Vec::from_iter((0..=250).cycle().take(3 * SYNC_BYTES + 1));
        to_file(&path, |out| bytes.chunks(100_003).try_for_each(|it| out.write_all(it))).unwrap();
        assert!(fs::read(&path).unwrap() == bytes);
    }
}
