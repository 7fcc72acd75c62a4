//! Streaming JSON, where a member of an unexpected type is passed over.
//!
//! RFC 7946 lets a file add members of its own, and `null` stands almost anywhere.

use std::fmt;
use std::io::{self, Read};

use serde::de::{DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

/// In bytes.
const LONGEST_LABEL: usize = 256;
const LONGEST_STRING: usize = 64 << 20;

/// Reads the types that it knows. Any other gives the default.
pub trait Reader: Sized {
    type Output: Default;

    fn number(self, _: f64) -> Self::Output {
        Self::Output::default()
    }

    fn text(self, _: &str) -> Self::Output {
        Self::Output::default()
    }

    fn array<'de, A: SeqAccess<'de>>(self, mut items: A) -> Result<Self::Output, A::Error> {
        while items.next_element_seed(Lenient(Skip))?.is_some() {}
        Ok(Self::Output::default())
    }

    fn object<'de, A: MapAccess<'de>>(self, mut members: A) -> Result<Self::Output, A::Error> {
        while members.next_entry_seed(Lenient(Skip), Lenient(Skip))?.is_some() {}
        Ok(Self::Output::default())
    }
}

/// Unlike serde's `IgnoredAny`, it keeps to the limit on nesting.
pub struct Skip;

impl Reader for Skip {
    type Output = ();
}

/// A text or a number that may be a name or a code. Anything else is empty.
pub struct Label;

impl Reader for Label {
    type Output = String;

    fn number(self, number: f64) -> String {
        number.to_string()
    }

    fn text(self, text: &str) -> String {
        if text.len() > LONGEST_LABEL { String::new() } else { text.to_owned() }
    }
}

/// Ends the text at a string so long that serde_json, which holds each whole, would fill the memory.
pub struct ShortStrings<R> {
    text: R,
    /// The bytes of the string that is open, if one is.
    open: Option<usize>,
    is_escaped: bool,
}

impl<R> ShortStrings<R> {
    pub fn new(text: R) -> Self {
        Self { text, open: None, is_escaped: false }
    }
}

impl<R: Read> Read for ShortStrings<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.text.read(buffer)?;
        let mut escaped = std::mem::take(&mut self.is_escaped).then_some(0);
        for at in memchr::memchr2_iter(b'"', b'\\', &buffer[..read]) {
            match buffer[at] {
                _ if escaped == Some(at) => {}
                b'"' => self.open = self.open.xor(Some(0)),
                _ => escaped = Some(at + 1),
            }
        }
        self.is_escaped = escaped == Some(read);
        self.open = self.open.map(|length| length + read);
        if self.open > Some(LONGEST_STRING) {
            Err(io::ErrorKind::FileTooLarge.into())
        } else {
            Ok(read)
        }
    }
}

pub struct Lenient<R>(pub R);

impl<'de, R: Reader> DeserializeSeed<'de> for Lenient<R> {
    type Value = R::Output;

    fn deserialize<D: Deserializer<'de>>(self, json: D) -> Result<R::Output, D::Error> {
        json.deserialize_any(self)
    }
}

impl<'de, R: Reader> Visitor<'de> for Lenient<R> {
    type Value = R::Output;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("JSON")
    }

    fn visit_f64<E>(self, number: f64) -> Result<R::Output, E> {
        Ok(self.0.number(number))
    }

    fn visit_i64<E>(self, number: i64) -> Result<R::Output, E> {
        Ok(self.0.number(number as f64))
    }

    fn visit_u64<E>(self, number: u64) -> Result<R::Output, E> {
        Ok(self.0.number(number as f64))
    }

    fn visit_bool<E>(self, _: bool) -> Result<R::Output, E> {
        Ok(R::Output::default())
    }

    fn visit_str<E>(self, text: &str) -> Result<R::Output, E> {
        Ok(self.0.text(text))
    }

    fn visit_unit<E>(self) -> Result<R::Output, E> {
        Ok(R::Output::default())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<R::Output, A::Error> {
        self.0.array(items)
    }

    fn visit_map<A: MapAccess<'de>>(self, members: A) -> Result<R::Output, A::Error> {
        self.0.object(members)
    }
}
