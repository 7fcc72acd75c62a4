//! OpenDocument spreadsheets.
//!
//! calamine reads these only into a grid as large as the farthest cell (gigabytes for one stray
//! cell), so the XML is streamed here.

use std::io::{BufReader, Read};

use quick_xml::XmlVersion;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};

use super::damaged;
use super::sheet::Sheet;
use crate::problem::Problem;

pub fn read(content: impl Read) -> Result<Vec<Sheet>, Problem> {
    let mut xml = quick_xml::Reader::from_reader(BufReader::new(content));
    xml.config_mut().expand_empty_elements = true;
    let (mut buffer, mut sheets) = (Vec::new(), Vec::<Sheet>::new());
    let (mut row, mut column, mut rows, mut columns) = (0_u32, 0_u32, 1, 1);
    // A number's exact value is an attribute; its text is only how it is shown.
    let (mut value, mut text) = (None, String::new());
    let (mut in_paragraph, mut in_comment) = (false, false);
    loop {
        buffer.clear();
        match xml.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) => match tag.name().as_ref() {
                "table:table" => {
                    sheets.push(Sheet::new(
                        &attribute(&tag, "table:name").unwrap_or_default(),
                        "ods",
                    ));
                    row = 0;
                }
                "table:table-row" => {
                    (column, rows) = (0, repeats(&tag, "table:number-rows-repeated"))
                }
                "table:table-cell" | "table:covered-table-cell" => {
                    columns = repeats(&tag, "table:number-columns-repeated");
                    value = attribute(&tag, "office:value")
                        .or_else(|| attribute(&tag, "office:date-value"));
                    text.clear();
                }
                "office:annotation" => in_comment = true,
                "text:p" if !in_comment => {
                    in_paragraph = true;
                    text.extend((!text.is_empty()).then_some('\n'));
                }
                "text:s" | "text:tab" | "text:line-break" if in_paragraph => text.push(' '),
                _ => {}
            },
            Event::Text(part) if in_paragraph => text.push_str(&part.xml10_content()),
            Event::GeneralRef(entity) if in_paragraph => {
                match entity.resolve_char_ref().map_err(damaged)? {
                    Some(c) => text.push(c),
                    None => text.push_str(resolve_predefined_entity(&entity).unwrap_or_default()),
                }
            }
            Event::End(tag) => match tag.name().as_ref() {
                "table:table-row" => row = row.saturating_add(rows),
                "table:table-cell" | "table:covered-table-cell" => {
                    if let Some(sheet) = sheets.last_mut() {
                        sheet.put(
                            (row, column),
                            (rows, columns),
                            value.as_deref().unwrap_or(&text),
                        )?;
                    }
                    column = column.saturating_add(columns);
                }
                "office:annotation" => in_comment = false,
                "text:p" => in_paragraph = false,
                "office:document-content" => return Ok(sheets),
                _ => {}
            },
            Event::Eof => return Err(damaged("unexpected end of content.xml")),
            _ => {}
        }
    }
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let attribute = tag.try_get_attribute(name).ok()??;
    Some(attribute.normalized_value(XmlVersion::default()).ok()?.into_owned())
}

fn repeats(tag: &BytesStart, name: &str) -> u32 {
    attribute(tag, name).and_then(|count| count.parse().ok()).unwrap_or(1)
}
