//! Running the binary, and reading what it writes.

use std::collections::HashMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub const BINARY: &str = env!("CARGO_BIN_EXE_ebsmr");

pub type Row = HashMap<String, String>;

pub struct Run {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

pub fn sample(name: &str) -> String {
    format!("{}/sample-data/{name}", env!("CARGO_MANIFEST_DIR"))
}

/// A file of the reference data, which lies beside the checkout.
pub fn shared(name: &str) -> String {
    let path = format!("{}/../shared/{name}", env!("CARGO_MANIFEST_DIR"));
    assert!(Path::new(&path).exists(), "the reference data lacks {path}");
    path
}

pub fn command(folder: &Path) -> Command {
    let mut command = Command::new(BINARY);
    command
        .current_dir(folder)
        .env("LC_ALL", "C.UTF-8")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

pub fn finish(command: &mut Command, input: &[u8]) -> Run {
    let mut child = command.spawn().unwrap();
    let _ = child.stdin.take().unwrap().write_all(input);
    child.wait_with_output().unwrap().into()
}

impl From<std::process::Output> for Run {
    fn from(output: std::process::Output) -> Self {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self { status: output.status.code(), out: text(&output.stdout), err: text(&output.stderr) }
    }
}

pub fn ebsmr(arguments: &[&str]) -> Run {
    finish(command(Path::new(".")).args(arguments), b"")
}

/// A scratch folder in which the binary runs.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn names(&self) -> Vec<String> {
        let mut names: Vec<String> = std::fs::read_dir(self.0.path())
            .unwrap()
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    /// `$0` is the binary.
    pub fn shell(&self, script: &str) -> Run {
        let mut shell = Command::new("sh");
        shell.args(["-c", script, BINARY]).current_dir(self.path("")).env("LC_ALL", "C.UTF-8");
        shell.output().unwrap().into()
    }

    /// The arguments are split at spaces.
    pub fn run(&self, arguments: &str) -> Run {
        finish(command(self.0.path()).args(arguments.split_whitespace()), b"")
    }
}

/// `ebsmr export` of one file.
pub fn export(content: impl AsRef<[u8]>, options: &str) -> Run {
    Folder::new().with("in.csv", content).run(&format!("export in.csv {options}"))
}

impl Run {
    #[track_caller]
    pub fn ok(&self) -> &str {
        assert_eq!(self.status, Some(0), "{}", self.err);
        &self.out
    }

    #[track_caller]
    pub fn rows(&self) -> Vec<Row> {
        parse(self.ok())
    }

    /// One column of the export, its cells joined by spaces.
    #[track_caller]
    pub fn column(&self, name: &str) -> String {
        self.rows().iter().map(|row| row[name].as_str()).collect::<Vec<_>>().join(" ")
    }

    #[track_caller]
    pub fn numbers(&self, name: &str, want: &[f64]) -> &Self {
        let rows = self.rows();
        assert_eq!(rows.len(), want.len(), "{}", self.out);
        rows.iter().zip(want).for_each(|(row, &want)| assert_close(number(row, name), want, 1e-9));
        self
    }

    #[track_caller]
    pub fn says(&self, phrases: &[&str]) -> &Self {
        for phrase in phrases {
            assert!(self.err.contains(phrase), "{phrase:?} is not in:\n{}", self.err);
        }
        self
    }

    /// Bad data: status 1, nothing written, and a message with all of `phrases`.
    #[track_caller]
    pub fn refused(&self, phrases: &[&str]) {
        assert_eq!((self.status, self.out.as_str()), (Some(1), ""), "{}", self.err);
        self.says(phrases);
    }
}

pub fn parse(text: &str) -> Vec<Row> {
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    let headers = reader.headers().unwrap().clone();
    let row = |record: csv::StringRecord| {
        headers.iter().zip(&record).map(|(name, cell)| (name.to_owned(), cell.to_owned())).collect()
    };
    reader.records().map(|record| row(record.unwrap())).collect()
}

pub fn read_rows(path: &str) -> Vec<Row> {
    parse(&std::fs::read_to_string(path).unwrap())
}

#[track_caller]
pub fn number(row: &Row, column: &str) -> f64 {
    row[column].parse().unwrap_or_else(|_| panic!("{column} in {row:?}"))
}

#[track_caller]
pub fn find<'a>(rows: &'a [Row], code: &str) -> &'a Row {
    rows.iter().find(|row| row["code"] == code).unwrap_or_else(|| panic!("no row for {code}"))
}

#[track_caller]
pub fn assert_close(got: f64, want: f64, tolerance: f64) {
    assert!((got - want).abs() <= tolerance * want.abs(), "{got} is not {want}");
}
