//! OpenDocument spreadsheets.
//!
//! calamine reads these only into a grid as large as the farthest cell (gigabytes for one stray
//! cell), so the XML is streamed here.

use std::io::{BufReader, Read};

use foldhash::HashSet;
use quick_xml::XmlVersion;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};

use super::damaged;
use super::row::Quirk;
use super::sheet::{Book, Pair};
use crate::input::cell::is_error_value;
use crate::problem::Problem;

pub fn read(content: impl Read) -> Result<Book, Problem> {
    let mut xml = quick_xml::Reader::from_reader(BufReader::new(content));
    xml.config_mut().expand_empty_elements = true;
    let (mut buffer, mut book, mut cell) = (Vec::new(), Book::new("ods"), Cell::default());
    let (mut row, mut column, mut rows) = (0_u32, 0_u32, 1);
    // A sheet is hidden by its style.
    let (mut style, mut hiding) = (None, HashSet::default());
    let (mut in_paragraph, mut in_comment) = (false, false);
    loop {
        buffer.clear();
        match xml.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) => match tag.name().as_ref() {
                "style:style" => style = attribute(&tag, "style:name"),
                "style:table-properties" if has(&tag, "table:display", "false") => {
                    hiding.extend(style.take());
                }
                "table:table" => {
                    let style = attribute(&tag, "table:style-name");
                    let is_hidden = style.is_some_and(|style| hiding.contains(&style));
                    book.add_sheet(&attribute(&tag, "table:name").unwrap_or_default(), is_hidden);
                    row = 0;
                }
                "table:table-row" => {
                    (column, rows) = (0, count(&tag, "table:number-rows-repeated"))
                }
                "table:table-cell" | "table:covered-table-cell" => cell = Cell::new(&tag),
                "office:annotation" => in_comment = true,
                "text:p" if !in_comment => {
                    in_paragraph = true;
                    cell.text.extend((!cell.text.is_empty()).then_some('\n'));
                    cell.is_uncalculated = false;
                }
                "text:s" | "text:tab" | "text:line-break" if in_paragraph => cell.text.push(' '),
                _ => {}
            },
            Event::Text(part) if in_paragraph => cell.text.push_str(&part.xml10_content()),
            Event::GeneralRef(entity) if in_paragraph => {
                match entity.resolve_char_ref().map_err(damaged)? {
                    Some(c) => cell.text.push(c),
                    None => cell.text += resolve_predefined_entity(&entity).unwrap_or_default(),
                }
            }
            Event::End(tag) => match tag.name().as_ref() {
                "table:table-row" => row = row.saturating_add(rows),
                "table:table-cell" | "table:covered-table-cell" => {
                    cell.put((row, column), rows, &mut book)?;
                    column = column.saturating_add(cell.repeats);
                }
                "office:annotation" => in_comment = false,
                "text:p" => in_paragraph = false,
                "office:document-content" => return Ok(book),
                _ => {}
            },
            Event::Eof => return Err(damaged("unexpected end of content.xml")),
            _ => {}
        }
    }
}

#[derive(Default)]
struct Cell {
    /// A number's exact value; its text is only how it is shown.
    value: Option<String>,
    text: String,
    repeats: u32,
    merged: Pair,
    is_percent: bool,
    is_uncalculated: bool,
}

impl Cell {
    fn new(tag: &BytesStart) -> Self {
        let value = attribute(tag, "office:value").or_else(|| attribute(tag, "office:date-value"));
        let spanned = ["table:number-rows-spanned", "table:number-columns-spanned"];
        Self {
            text: String::new(),
            repeats: count(tag, "table:number-columns-repeated"),
            merged: spanned.map(|name| count(tag, name)).into(),
            is_percent: has(tag, "office:value-type", "percentage"),
            is_uncalculated: value.is_none() && attribute(tag, "table:formula").is_some(),
            value,
        }
    }

    fn put(&self, at: Pair, rows: u32, book: &mut Book) -> Result<(), Problem> {
        // An error is stored with a value of 0.
        let text = self.value.as_ref().filter(|_| !is_error_value(&self.text));
        let text = text.unwrap_or(&self.text);
        let quirk = if self.is_uncalculated {
            Some(Quirk::Uncalculated)
        } else {
            self.is_percent.then_some(Quirk::Percent)
        };
        book.put(at, (rows, self.repeats), text, quirk)?;
        if self.merged == (1, 1) { Ok(()) } else { book.merge(at, self.merged, text) }
    }
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let attribute = tag.try_get_attribute(name).ok()??;
    Some(attribute.normalized_value(XmlVersion::default()).ok()?.into_owned())
}

fn has(tag: &BytesStart, name: &str, value: &str) -> bool {
    attribute(tag, name).is_some_and(|found| found == value)
}

fn count(tag: &BytesStart, name: &str) -> u32 {
    attribute(tag, name).and_then(|count| count.parse().ok()).unwrap_or(1)
}
