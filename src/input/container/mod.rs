//! Bytes → rows of cells. Content decides the container, never the extension.

mod ahead;
mod batch;
mod cells;
mod delimited;
mod encoding;
mod excel;
mod foreign;
mod lines;
mod ods;
mod records;
mod row;
mod sheet;
mod source;
mod splitter;

use std::io::{Cursor, Read};

pub use encoding::named as encoding_named;
pub use row::{Quirk, Row, Rows};
pub use source::{Seekable, Source};

use super::{Options, limits};
use crate::problem::{Problem, cause};
use crate::text::catalogue::input as say;
use crate::text::normalise::{clean, quote};

pub struct Opened {
    pub rows: Box<dyn Rows>,
    pub description: String,
    pub sheet: Option<String>,
    pub is_hidden: bool,
    /// `None` in a workbook, and where spaces separate.
    pub separator: Option<u8>,
    pub warning: Option<String>,
}

/// One table for a text file, or each sheet of a workbook.
pub fn open(source: &Source, options: &Options) -> Result<Vec<Opened>, Problem> {
    let start = source.start()?;
    let text_start = start.strip_prefix(b"\xef\xbb\xbf").unwrap_or(&start).trim_ascii_start();
    let book = if let Some(problem) = foreign::refusal(&start) {
        return Err(problem);
    } else if start.starts_with(b"PK\x03\x04") {
        open_zip(source.read_all()?)?
    } else if start.starts_with(b"\xd0\xcf\x11\xe0") {
        excel::read_xls(&source.read_all()?)?
    } else if text_start
        .strip_prefix(b"[")
        .is_some_and(|rest| rest.trim_ascii_start().starts_with(b"{"))
    {
        return records::open(&source.read_all()?);
    } else if text_start.starts_with(b"%PDF")
        || text_start.starts_with(b"<") && text_start.contains(&b'>')
    {
        return Err(Problem::new(say::not_a_table()).help(say::containers_read()));
    } else {
        return Ok(vec![delimited::open(source, options.encoding)?]);
    };
    Ok(book.open())
}

fn open_zip(bytes: Vec<u8>) -> Result<sheet::Book, Problem> {
    let mut archive = zip::ZipArchive::new(Cursor::new(&bytes[..])).map_err(damaged)?;
    // The sizes that an archive declares can lie, so its parts are measured.
    let mut room = limits::TEXT_BYTES;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let size = match part.size() {
            declared if declared > room => declared,
            _ => std::io::copy(&mut part.take(room + 1), &mut std::io::sink()).map_err(damaged)?,
        };
        room = room.checked_sub(size).ok_or_else(say::too_much_text)?;
    }
    let mut mentions = |part: &str, word: &str| {
        let text = archive.by_name(part).ok().and_then(|part| std::io::read_to_string(part).ok());
        text.is_some_and(|text| text.contains(word))
    };
    if mentions("META-INF/manifest.xml", "encryption-data") {
        return Err(foreign::locked());
    }
    let awaits_calculation = mentions("xl/workbook.xml", "fullCalcOnLoad=\"1\"");
    if let Ok(content) = archive.by_name("content.xml") {
        return ods::read(content);
    }
    if archive.index_for_name("xl/workbook.bin").is_some() {
        return Err(foreign::binary_workbook());
    }
    if archive.index_for_name("[Content_Types].xml").is_none() {
        return Err(Problem::new(say::not_a_table()).help(say::containers_read()));
    }
    excel::read_xlsx(&bytes, awaits_calculation)
}

fn unreadable(error: std::io::Error) -> Problem {
    say::cannot_read(cause(&error)).into()
}

/// serde_json stops at 128 levels, which is our limit.
pub fn bad_json(error: serde_json::Error) -> Problem {
    match error.to_string() {
        message if message.starts_with("recursion limit") => say::json_too_deep().into(),
        message => say::bad_json(clean(&message)).into(),
    }
}

fn damaged(error: impl std::fmt::Display) -> Problem {
    Problem::new(say::damaged_workbook(quote(&error.to_string()))).help(say::fetch_again())
}
