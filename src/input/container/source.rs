//! Where the bytes come from.

use std::collections::HashSet;
use std::fs::File;
use std::io::{BufRead, BufReader, Cursor, Read, Seek};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use encoding_rs::Encoding;
use flate2::bufread::MultiGzDecoder;

use super::unreadable;
use crate::files::printed;
use crate::input::limits;
use crate::problem::Problem;
use crate::text::catalogue::input as say;
use crate::text::normalise::clean;

const GZIP: &[u8] = b"\x1f\x8b";

/// Bytes that can be read more than once, so that a large file never sits in memory.
#[derive(Clone)]
pub struct Source {
    /// For messages. No two of one list have the same.
    pub name: String,
    /// As it was given.
    pub path: PathBuf,
    origin: Origin,
}

#[derive(Clone)]
enum Origin {
    File,
    Memory(Shared),
}

#[derive(Clone)]
struct Shared(Arc<Vec<u8>>);

impl AsRef<[u8]> for Shared {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

pub trait Seekable: Read + Seek {}

impl<T: Read + Seek> Seekable for T {}

impl Source {
    pub fn from_bytes(name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        Self {
            name: clean(name),
            path: name.into(),
            origin: Origin::Memory(Shared(Arc::new(bytes.into()))),
        }
    }

    /// The simulated demo, which is built into the binary.
    pub fn demo() -> Vec<Self> {
        vec![
            Self::from_bytes(
                "demo-simulated.csv",
                include_str!("../../../sample-data/demo-simulated.csv"),
            ),
            Self::from_bytes(
                "demo-simulated.geojson",
                include_str!("../../../sample-data/demo-simulated.geojson"),
            ),
        ]
    }

    /// The demo by another population.
    pub fn demo_versus() -> Self {
        let table = include_str!("../../../sample-data/census-simulated.csv");
        Self::from_bytes("census-simulated.csv", table)
    }

    /// `-` is standard input. A pipe can be read only once, so it is kept in memory.
    pub fn from_path(path: &Path) -> Result<Self, Problem> {
        let name = if path == Path::new("-") { say::standard_input() } else { printed(path) };
        let bytes = if path == Path::new("-") {
            read_limited(std::io::stdin().lock())
        } else if path.is_file() {
            return Ok(Self { name, path: path.to_owned(), origin: Origin::File });
        } else {
            File::open(path).map_err(unreadable).and_then(read_limited)
        };
        let bytes = bytes.map_err(|problem| problem.at(&name))?;
        Ok(Self { path: path.to_owned(), ..Self::from_bytes(&name, bytes) })
    }

    /// Numbers the names that different paths are printed as.
    pub fn tell_apart(sources: &mut [Self]) {
        let mut by_path: Vec<&mut Self> = sources.iter_mut().collect();
        by_path.sort_by(|a, b| a.path.cmp(&b.path));
        let mut taken = HashSet::new();
        for source in by_path {
            let numbered = (2..).map(|number| format!("{} ({number})", source.name));
            let mut names = [source.name.clone()].into_iter().chain(numbered);
            source.name = names.find(|name| taken.insert(name.clone())).unwrap_or_default();
        }
    }

    /// Whether it can be opened again, as a pipe cannot.
    pub fn is_on_disk(&self) -> bool {
        matches!(self.origin, Origin::File)
    }

    /// From the start, unpacked if it is gzip.
    pub(in crate::input) fn open(&self) -> Result<Box<dyn Read + Send>, Problem> {
        let raw: Box<dyn Read + Send> = match &self.origin {
            Origin::Memory(bytes) => Box::new(Cursor::new(bytes.clone())),
            Origin::File => {
                let file = File::open(&self.path).map_err(unreadable)?;
                if file.metadata().map_err(unreadable)?.len() > limits::TEXT_BYTES {
                    return Err(say::too_much_text().into());
                }
                Box::new(file)
            }
        };
        let mut reader = BufReader::with_capacity(64 << 10, raw);
        if reader.fill_buf().map_err(unreadable)?.starts_with(GZIP) {
            return Ok(Box::new(MultiGzDecoder::new(reader)));
        }
        Ok(Box::new(reader))
    }

    /// The first bytes, which tell the format.
    pub fn start(&self) -> Result<Vec<u8>, Problem> {
        let mut start = Vec::new();
        self.open()?.take(512).read_to_end(&mut start).map_err(unreadable)?;
        Ok(start)
    }

    pub fn read_all(&self) -> Result<Vec<u8>, Problem> {
        read_limited(self.open()?)
    }

    /// For a zip, whose list of members is at its end. A file on disk stays there.
    pub fn seekable(&self) -> Result<Box<dyn Seekable>, Problem> {
        Ok(match &self.origin {
            _ if self.is_gzip() => Box::new(Cursor::new(self.read_all()?)),
            Origin::Memory(bytes) => Box::new(Cursor::new(bytes.clone())),
            Origin::File => Box::new(BufReader::new(File::open(&self.path).map_err(unreadable)?)),
        })
    }

    pub(super) fn is_gzip(&self) -> bool {
        let mut start = [0; 2];
        match &self.origin {
            Origin::Memory(bytes) => bytes.0.starts_with(GZIP),
            Origin::File => {
                File::open(&self.path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
                    && start == GZIP
            }
        }
    }

    /// Before any unpacking.
    pub fn stored_size(&self) -> u64 {
        match &self.origin {
            Origin::Memory(bytes) => bytes.0.len() as u64,
            Origin::File => self.path.metadata().map_or(0, |file| file.len()),
        }
    }

    /// The file beside this one that has another ending, in either case, gzipped or not.
    pub fn sibling(&self, ending: &str) -> Option<Self> {
        let path = self.is_on_disk().then_some(&self.path)?;
        let is_packed = path.extension().is_some_and(|last| last == "gz");
        let path = if is_packed { path.with_extension("") } else { path.clone() };
        let endings = [ending.to_owned(), ending.to_uppercase(), format!("{ending}.gz")];
        let found = endings.map(|ending| path.with_extension(ending));
        Self::from_path(found.iter().find(|path| path.is_file())?).ok()
    }

    /// Of text that does not say.
    pub fn likely_encoding(&self) -> &'static Encoding {
        super::encoding::survey(self, None).map_or(encoding_rs::UTF_8, |survey| survey.encoding)
    }
}

fn read_limited(mut reader: impl Read) -> Result<Vec<u8>, Problem> {
    let mut bytes = Vec::new();
    reader.by_ref().take(limits::TEXT_BYTES).read_to_end(&mut bytes).map_err(unreadable)?;
    if reader.read(&mut [0]).map_err(unreadable)? > 0 {
        return Err(say::too_much_text().into());
    }
    Ok(bytes)
}
