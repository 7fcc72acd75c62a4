//! A workspace: all that is needed to carry on next day, as TOML. docs/workspaces.md has the format.

pub mod rescue;
pub mod saved;
pub mod store;

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::{Component, Path, PathBuf};

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::marks::Mark;
use super::origin::InputFile;
use crate::files::{folder_of, resolved};
use crate::problem::Problem;
use crate::text::catalogue::hunt as say;
use crate::text::normalise::clean;

/// Version 2 adds paths that are not UTF-8, the second table, levels, and the optional fields of the screen.
const NEWEST: i64 = 2;
const HEADING: &str = "# A workspace of ebsmr: open it with `ebsmr --workspace THIS_FILE`.\n";

/// A field that we do not know would be lost at the next save, so it is refused.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Workspace {
    pub version: Version,
    /// Those that shape the data, each as `--name=value`.
    pub options: Vec<String>,
    /// None is the demo.
    #[serde(default, rename = "input", skip_serializing_if = "Vec::is_empty")]
    pub inputs: Vec<StoredInput>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub versus: Option<StoredInput>,
    #[serde(default, rename = "mark", skip_serializing_if = "Vec::is_empty")]
    pub marks: Vec<Mark>,
    /// The selected unit, and the slice.
    pub place: Mark,
    pub filter: StoredFilter,
    pub screen: StoredScreen,
    /// Last, and every field needed, so that a file that was cut off is never taken for whole.
    pub method: StoredMethod,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Version(i64);

impl Default for Version {
    fn default() -> Self {
        Self(1)
    }
}

impl Version {
    /// The oldest that can, so that a colleague's older ebsmr opens the file if it is able to.
    pub fn holding(Workspace { inputs, versus, marks, place, screen, .. }: &Workspace) -> Self {
        let is_first = inputs.iter().all(|input| input.path.to_str().is_some())
            && versus.is_none()
            && marks.iter().chain([place]).all(|mark| mark.level.is_empty())
            && [&screen.order, &screen.ranking, &screen.lang].iter().all(|field| field.is_empty());
        Self(if is_first { 1 } else { 2 })
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoredInput {
    /// From the workspace's folder.
    #[serde(serialize_with = "write_path", deserialize_with = "read_path")]
    pub path: PathBuf,
    pub sha256: String,
}

/// TOML has only UTF-8, so any other name is a list of its bytes.
#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum StoredPath {
    Text(String),
    Bytes(Vec<u8>),
}

fn write_path<S: Serializer>(path: &Path, toml: S) -> Result<S::Ok, S::Error> {
    let bytes = || StoredPath::Bytes(path.as_os_str().as_bytes().to_vec());
    path.to_str().map_or_else(bytes, |text| StoredPath::Text(text.to_owned())).serialize(toml)
}

fn read_path<'de, D: Deserializer<'de>>(toml: D) -> Result<PathBuf, D::Error> {
    Ok(match StoredPath::deserialize(toml)? {
        StoredPath::Text(text) => text.into(),
        StoredPath::Bytes(bytes) => OsStr::from_bytes(&bytes).into(),
    })
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoredFilter {
    #[serde(rename = "where")]
    pub conditions: Vec<String>,
    pub marked: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoredScreen {
    pub view: String,
    pub variant: String,
    pub zoom: String,
    /// What the list and view 2 are sorted by, after `-` if reversed. Empty for the usual.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub order: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub ranking: String,
    /// Empty leaves it to each reader's locale.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub lang: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoredMethod {
    pub prior: String,
    pub estimator: String,
    pub standard: String,
}

impl Workspace {
    pub fn parse(bytes: &[u8]) -> Result<Self, Problem> {
        #[derive(Deserialize)]
        struct Start {
            version: i64,
        }
        let damaged =
            |cause: String| Problem::new(say::damaged_workspace(cause)).help(say::left_as_it_is());
        let text = str::from_utf8(bytes).map_err(|_| damaged(say::not_text()))?;
        let text = text.trim_start_matches('\u{feff}');
        let explain = |error: toml::de::Error| {
            let before =
                &text.as_bytes()[..error.span().map_or(0, |span| span.start.min(text.len()))];
            let line = 1 + before.iter().filter(|&&byte| byte == b'\n').count();
            damaged(format!(
                "{}: {}",
                crate::text::catalogue::input::line(line),
                clean(error.message())
            ))
        };
        match toml::from_str::<Start>(text).map_err(explain)?.version {
            1..=NEWEST => toml::from_str(text).map_err(explain),
            version => {
                Err(Problem::new(say::newer_workspace(version, NEWEST)).help(say::left_as_it_is()))
            }
        }
    }

    pub fn text(&self) -> Result<String, Problem> {
        let stamped = Self { version: Version::holding(self), ..self.clone() };
        let text =
            toml::to_string(&stamped).map_err(|error| Problem::new(clean(&error.to_string())))?;
        Ok(format!("{HEADING}{text}"))
    }
}

impl StoredInput {
    /// Named from the current folder where it lies within that.
    pub fn file(&self, workspace: &Path) -> PathBuf {
        let path = anchored(&home_of(workspace).join(&self.path));
        match path.strip_prefix(std::env::current_dir().unwrap_or_default()) {
            Ok(within) if within.to_string_lossy().starts_with('-') => Path::new(".").join(within),
            Ok(within) => within.to_owned(),
            Err(_) => path,
        }
    }

    /// `None` for a pipe, which cannot be read again.
    pub fn of(input: &InputFile, workspace: &Path) -> Option<Self> {
        let (path, folder) = (anchored(input.path.as_ref()?), home_of(workspace));
        let shared = path.components().zip(folder.components()).take_while(|(a, b)| a == b).count();
        let up = folder.components().skip(shared).map(|_| Component::ParentDir);
        Some(Self {
            path: up.chain(path.components().skip(shared)).collect(),
            sha256: input.checksum().unwrap_or_default().to_owned(),
        })
    }
}

/// The real folder of a workspace, which may be named through a link.
fn home_of(workspace: &Path) -> PathBuf {
    let real = anchored(&resolved(workspace));
    folder_of(&real).to_owned()
}

/// Absolute, and through its real folder. A link to a file stays that link: it may be pointed at
/// newer data.
pub fn anchored(path: &Path) -> PathBuf {
    match (folder_of(path).canonicalize(), path.file_name()) {
        (Ok(folder), Some(name)) => folder.join(name),
        _ => std::path::absolute(path).unwrap_or_else(|_| path.to_owned()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FIRST: &str = include_str!("../../../tests/stored/workspace-1.toml");

    #[test]
    fn version_1_opens_whole() {
        let workspace = Workspace::parse(FIRST.as_bytes()).unwrap();
        assert_eq!(workspace.marks[1].note, "要確認 <b>\"x\"</b>");
        assert_eq!(workspace.text().unwrap(), FIRST);
    }

    #[test]
    fn version_2_opens_whole() {
        let text = include_str!("../../../tests/stored/workspace-2.toml");
        let workspace = Workspace::parse(text.as_bytes()).unwrap();
        assert_eq!(workspace.inputs[0].path.as_os_str().as_bytes(), b"\x93\x8c\x95\x94.csv");
        assert_eq!((&*workspace.screen.ranking, &*workspace.screen.lang), ("-excess", "ja"));
        assert_eq!(workspace.text().unwrap(), text);
    }

    #[test]
    fn a_file_that_was_cut_off_anywhere_is_refused() {
        for end in 0..FIRST.trim_end().len() {
            assert!(Workspace::parse(&FIRST.as_bytes()[..end]).is_err(), "{end}");
        }
    }
}
