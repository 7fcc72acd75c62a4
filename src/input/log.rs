//! What reading found: errors, warnings, and an account of each file.

use indexmap::{IndexMap, IndexSet};

use crate::problem::Problem;

/// More errors than this are counted, not kept.
const MOST_ERRORS: usize = 100;

#[derive(Debug, Default)]
pub struct Log {
    pub errors: Vec<Problem>,
    pub unlisted_errors: usize,
    pub warnings: Vec<String>,
}

impl Log {
    pub fn error(&mut self, problem: impl Into<Problem>) {
        let problem = problem.into();
        if self.errors.len() >= MOST_ERRORS {
            self.unlisted_errors += 1;
        } else if !self.errors.contains(&problem) {
            self.errors.push(problem);
        }
    }

    pub fn warn(&mut self, message: String) {
        if self.warnings.len() < MOST_ERRORS && !self.warnings.contains(&message) {
            self.warnings.push(message);
        }
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    pub fn append(&mut self, other: Log) {
        other.errors.into_iter().for_each(|problem| self.error(problem));
        self.unlisted_errors += other.unlisted_errors;
        self.warnings.extend(other.warnings);
    }
}

/// How one file was understood.
#[derive(Debug, Default)]
pub struct FileReport {
    pub name: String,
    /// Empty if the file could not be read.
    pub kind: String,
    /// The encoding and separator, or the sheet.
    pub container: String,
    pub headers: IndexSet<String>,
    /// Each role, with the columns that play it.
    pub roles: IndexMap<String, Vec<String>>,
    pub ignored: Vec<String>,
    /// What `--assume` supplied.
    pub assumed: IndexSet<String>,
    pub rows_used: usize,
    /// By reason.
    pub set_aside: IndexMap<String, SetAside>,
}

#[derive(Debug, Default)]
pub struct SetAside {
    pub rows: usize,
    pub examples: Vec<String>,
}

impl FileReport {
    pub fn set_aside(&mut self, reason: String, example: &str) {
        let entry = self.set_aside.entry(reason).or_default();
        entry.rows += 1;
        if entry.examples.len() < 5 && !entry.examples.iter().any(|known| known == example) {
            entry.examples.push(example.to_owned());
        }
    }
}
