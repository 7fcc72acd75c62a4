//! Where the data came from, and how it was read.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};

use sha2::{Digest, Sha256};

#[derive(Clone, Default)]
pub struct Origin {
    pub title: String,
    /// The built-in demo.
    pub is_simulated: bool,
    pub warnings: Vec<String>,
    pub inputs: Vec<InputFile>,
    /// The file of `--versus`.
    pub versus: Option<InputFile>,
    /// The options that shape the data, each as `--name=value`.
    pub options: Vec<String>,
    /// The value of `--lang`, or empty.
    pub lang: String,
    /// Files that are never written to: the inputs, and any shortlist opened with them.
    pub protected: Vec<PathBuf>,
}

impl Origin {
    /// The inputs as a command would name them.
    pub fn paths(&self) -> Vec<PathBuf> {
        let inputs = self.inputs.iter().filter(|_| !self.is_simulated);
        inputs.map(|input| input.path.clone().unwrap_or_else(|| "-".into())).collect()
    }
}

type Checksum = LazyLock<Option<String>, Box<dyn FnOnce() -> Option<String> + Send>>;

#[derive(Clone)]
pub struct InputFile {
    pub name: String,
    /// `None` for what cannot be opened again: a pipe, or the demo.
    pub path: Option<PathBuf>,
    checksum: Arc<Checksum>,
}

impl InputFile {
    /// To be made before the file is read.
    pub fn file(name: &str, path: &Path) -> Self {
        let stamp =
            |path: &Path| fs::metadata(path).ok().map(|file| (file.len(), file.modified().ok()));
        let (before, own) = (stamp(path), path.to_owned());
        let checksum =
            move || sha256(File::open(&own).ok()?).ok().filter(|_| stamp(&own) == before);
        Self {
            name: name.to_owned(),
            path: Some(path.to_owned()),
            checksum: Arc::new(LazyLock::new(Box::new(checksum))),
        }
    }

    pub fn in_memory(name: &str, bytes: impl FnOnce() -> Option<Vec<u8>> + Send + 'static) -> Self {
        let checksum = move || sha256(&bytes()?[..]).ok();
        Self {
            name: name.to_owned(),
            path: None,
            checksum: Arc::new(LazyLock::new(Box::new(checksum))),
        }
    }

    /// The SHA-256 of what was read, worked out when first asked for. `None` if the file has
    /// changed since.
    pub fn checksum(&self) -> Option<&str> {
        self.checksum.as_deref()
    }
}

pub fn sha256(mut reader: impl Read) -> io::Result<String> {
    let (mut hasher, mut buffer) = (Sha256::new(), vec![0; 64 << 10]);
    while let read @ 1.. = reader.read(&mut buffer)? {
        hasher.update(&buffer[..read]);
    }
    Ok(hasher.finalize().iter().map(|byte| format!("{byte:02x}")).collect())
}

#[test]
fn a_checksum_is_that_of_what_was_read_or_none() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("in.csv");
    fs::write(&path, "abc").unwrap();
    let (first, second) = (InputFile::file("in.csv", &path), InputFile::file("in.csv", &path));
    // The example in FIPS 180-2.
    assert_eq!(
        first.checksum(),
        Some("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad")
    );
    fs::write(&path, "abcd").unwrap();
    assert_eq!(second.checksum(), None);
}
