//! Writing a file so that it is either whole or untouched.

use std::fs::{self, File, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};

use crate::interrupt;
use crate::text::catalogue::cli as say;

/// Whether `path` is one of `inputs`, under whatever name.
pub fn is_input(path: &Path, inputs: &[PathBuf]) -> bool {
    let identity = |path: &Path| {
        let path = if path == Path::new("-") { Path::new("/dev/stdin") } else { path };
        fs::metadata(path).ok().filter(fs::Metadata::is_file).map(|file| (file.dev(), file.ino()))
    };
    identity(path).is_some_and(|output| inputs.iter().any(|input| identity(input) == Some(output)))
}

pub fn to_file(
    path: &Path,
    write: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>,
) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    // A device or a pipe cannot be replaced, only written to.
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return write(&mut File::options().write(true).open(path)?);
    }
    if existing.as_ref().is_some_and(|existing| existing.permissions().readonly()) {
        return Err(io::Error::other(say::read_only()));
    }
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder =
        target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mode = existing.map_or(Permissions::from_mode(0o666), |existing| existing.permissions());
    // tempfile's own error would name the temporary file, which means nothing to the user.
    let mut file = tempfile::Builder::new()
        .prefix(".ebsmr-")
        .permissions(mode)
        .tempfile_in(folder)
        .map_err(|error| error.kind())?;
    let partial = file.path().to_owned();
    let _removes = interrupt::on_signal(move || drop(fs::remove_file(partial)));
    write(file.as_file_mut())?;
    file.persist(target).map(drop).map_err(|failure| failure.error)
}
