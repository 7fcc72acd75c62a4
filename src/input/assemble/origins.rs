//! One count of lines through all the files, so that a fact needs only one number for its origin.

use crate::input::FileReport;
use crate::input::assemble::FileTable;
use crate::text::catalogue::input as say;

pub struct Origins {
    /// Each file's name, and the count before its first line.
    starts: Vec<(u32, String)>,
}

impl Origins {
    /// Renumbers every fact and place.
    pub(super) fn number(inputs: &mut [FileTable], files: &[FileReport]) -> Self {
        let (mut starts, mut start) = (Vec::new(), 0_u32);
        for FileTable { file, table } in inputs {
            starts.push((start, files[*file].name.clone()));
            if start > 0 {
                table.facts_mut().for_each(|fact| fact.line = fact.line.saturating_add(start));
                table.whos.iter_mut().for_each(|who| who.line = who.line.saturating_add(start));
            }
            start = start.saturating_add(table.last_line);
        }
        Self { starts }
    }

    fn locate(&self, line: u32) -> (&str, u32) {
        let file = self.starts.partition_point(|(start, _)| *start < line).saturating_sub(1);
        self.starts.get(file).map_or(("", line), |(start, name)| (name, line - start))
    }

    pub fn one(&self, line: u32) -> String {
        let (file, line) = self.locate(line);
        say::at_line(file, line)
    }

    pub fn two(&self, first: u32, second: u32) -> String {
        match (self.locate(first.min(second)), self.locate(first.max(second))) {
            _ if first == second => self.one(first),
            ((file, first), (other, second)) if file == other => say::at_lines(file, first, second),
            _ => format!("{}; {}", self.one(first), self.one(second)),
        }
    }
}
