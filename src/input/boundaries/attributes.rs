//! A shapefile's table of attributes, the .dbf.

use std::io::Cursor;

use encoding_rs::{Encoding, SHIFT_JIS, UTF_8};
use shapefile::dbase::encoding::EncodingRs;
use shapefile::dbase::{self, FieldIndex, FieldValue};

use super::charset;
use super::features::{Features, Labels};
use super::part::broken;
use crate::input::encoding_named;
use crate::problem::Problem;
use crate::text::catalogue::boundaries as say;

/// The size of the file's header and of each field's, and of the name that starts the latter.
const BLOCK: usize = 32;
const NAME: usize = 11;
/// Where the header marks the code page, and the marks of CP932.
const LANGUAGE_DRIVER: usize = 29;
const JAPANESE: [u8; 2] = [0x13, 0x7b];

pub struct Attributes {
    file: dbase::File<Cursor<Vec<u8>>>,
    /// The fields that may say whose a shape is, with their numbers in [`Features`].
    wanted: Vec<(FieldIndex, usize)>,
    pub encoding: &'static Encoding,
}

impl Attributes {
    /// `cpg` is this file's own word on its encoding, so it goes before `--encoding`.
    pub fn open(
        bytes: Vec<u8>,
        cpg: Option<&[u8]>,
        features: &mut Features,
    ) -> Result<Self, Problem> {
        let is_marked = bytes.get(LANGUAGE_DRIVER).is_some_and(|mark| JAPANESE.contains(mark));
        let declared = [
            cpg.and_then(|name| encoding_named(&String::from_utf8_lossy(name))),
            features.options.encoding,
        ];
        let declared = declared.into_iter().flatten().find(|&encoding| encoding != UTF_8);
        let encoding =
            charset::of_sample(words(&bytes), declared.or(is_marked.then_some(SHIFT_JIS)));
        let file = dbase::File::open_with_encoding(Cursor::new(bytes), EncodingRs::from(encoding))
            .map_err(|_| damaged())?;
        let numbered = file.fields().iter().enumerate();
        let wanted = numbered
            .filter_map(|(at, field)| Some((FieldIndex(at), features.property(field.name())?)))
            .collect();
        Ok(Self { file, wanted, encoding })
    }

    pub fn len(&self) -> usize {
        self.file.num_records()
    }

    /// `None` for a record that is marked as deleted. Its shape is still in the .shp.
    pub fn labels(&mut self, index: usize) -> Result<Option<Labels>, Problem> {
        let mut record = self.file.record(index).ok_or_else(damaged)?;
        if record.is_deleted().map_err(|_| damaged())? {
            return Ok(None);
        }
        let mut labels = Labels::default();
        for &(field, property) in &self.wanted {
            let text = match record.read_field(field).map_err(|_| damaged())? {
                FieldValue::Character(Some(text)) => text,
                FieldValue::Numeric(Some(number)) | FieldValue::Double(number) => {
                    number.to_string()
                }
                FieldValue::Float(Some(number)) => number.to_string(),
                FieldValue::Integer(number) => number.to_string(),
                _ => continue,
            };
            labels.set(property, &text);
        }
        Ok(Some(labels))
    }
}

pub fn damaged() -> Problem {
    broken(say::damaged_dbf())
}

/// A sample of the names of the fields and of the records, without the binary parts between.
fn words(bytes: &[u8]) -> Vec<u8> {
    let length = bytes.get(8..10).map_or(0, |size| u16::from_le_bytes([size[0], size[1]]));
    let (header, records) = bytes.split_at(usize::from(length).min(bytes.len()));
    let names = header.chunks_exact(BLOCK).skip(1).map(|field| &field[..NAME]);
    names.chain([records]).flat_map(charset::sample).collect()
}
