//! Walks a JSON object whose values are long lists, keeping none of their items.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::syntax::explain;
use crate::formats::draft::Draft;
use crate::formats::lines::{line_at, offset_in};
use crate::{Error, ErrorKind, Result};

/// Empties `draft` for a reader whose positions are indices into the file's lists.
pub(super) fn restart(draft: &mut Draft) {
    *draft = Draft::new(draft.text, draft.settings);
    draft.locate = place;
}

/// Where the parser is, for an error.
#[derive(Debug, Default)]
pub(super) struct Cursor {
    pub(super) key: &'static str,
    index: Option<usize>,
    /// The kind of our own error, which serde would lose.
    kind: Option<ErrorKind>,
}

impl Cursor {
    /// Reads the next value of `object` as a list, handing each item to `take`.
    pub(super) fn each<'de, A: MapAccess<'de>, S: DeserializeSeed<'de> + Copy>(
        &mut self,
        object: &mut A,
        item: S,
        take: impl FnMut(S::Value) -> Result<()>,
    ) -> std::result::Result<(), A::Error> {
        object.next_value_seed(ListVisitor {
            cursor: self,
            item,
            take,
        })
    }
}

/// Hands each item of the list in `json`, which is sound JSON, to `take`.
pub(super) fn each_in(json: &str, take: impl FnMut(&RawValue) -> Result<()>) -> Result<()> {
    let list = ListVisitor {
        cursor: &mut Cursor::default(),
        item: PhantomData::<&RawValue>,
        take,
    };
    list.deserialize(&mut serde_json::Deserializer::from_str(json))
        .map_err(|_| Error::input("expected a list of nodes"))
}

/// What to do with the entries of a file's outer object.
pub(super) trait EntryReader<'de> {
    fn read<A: MapAccess<'de>>(
        &mut self,
        object: A,
        cursor: &mut Cursor,
    ) -> std::result::Result<(), A::Error>;
}

/// Reads `text`, which holds one object and nothing else.
pub(super) fn walk<'de>(text: &'de str, entries: &mut impl EntryReader<'de>) -> Result<()> {
    let mut cursor = Cursor::default();
    let mut parser = serde_json::Deserializer::from_str(text);
    let object = ObjectVisitor {
        entries,
        cursor: &mut cursor,
    };
    let result = parser.deserialize_map(object).and_then(|()| parser.end());
    result.map_err(|error| {
        let path = match cursor.index {
            Some(index) => format!("{}[{index}]", cursor.key),
            None => cursor.key.to_owned(),
        };
        let error = explain(text, &error, &path);
        Error::new(cursor.kind.unwrap_or(error.kind()), error.to_string())
    })
}

struct ObjectVisitor<'a, T> {
    entries: &'a mut T,
    cursor: &'a mut Cursor,
}

impl<'de, T: EntryReader<'de>> Visitor<'de> for ObjectVisitor<'_, T> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object with \"edges\" and \"agents\"")
    }

    fn visit_map<A: MapAccess<'de>>(self, object: A) -> std::result::Result<(), A::Error> {
        self.entries.read(object, self.cursor)
    }
}

struct ListVisitor<'a, S, F> {
    cursor: &'a mut Cursor,
    item: S,
    take: F,
}

impl<'de, S: DeserializeSeed<'de> + Copy, F: FnMut(S::Value) -> Result<()>> DeserializeSeed<'de>
    for ListVisitor<'_, S, F>
{
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> std::result::Result<(), D::Error> {
        parser.deserialize_seq(self)
    }
}

impl<'de, S: DeserializeSeed<'de> + Copy, F: FnMut(S::Value) -> Result<()>> Visitor<'de>
    for ListVisitor<'_, S, F>
{
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut list: A) -> std::result::Result<(), A::Error> {
        for index in 0.. {
            self.cursor.index = Some(index);
            let Some(item) = list.next_element_seed(self.item)? else {
                break;
            };
            (self.take)(item).map_err(|error| {
                self.cursor.kind = Some(error.kind());
                de::Error::custom(error)
            })?;
        }
        self.cursor.index = None;
        Ok(())
    }
}

/// Calls `see` with each outer key and its value, as far as `text` is sound. A broken value is
/// empty.
pub(super) fn survey<'de>(text: &'de str, see: impl FnMut(&str, &'de str)) {
    struct KeySurvey<F>(F);

    impl<'de, F: FnMut(&str, &'de str)> EntryReader<'de> for KeySurvey<F> {
        fn read<A: MapAccess<'de>>(
            &mut self,
            mut object: A,
            _: &mut Cursor,
        ) -> std::result::Result<(), A::Error> {
            while let Some(key) = object.next_key::<String>()? {
                let value = object.next_value::<&RawValue>();
                self.0(&key, value.as_ref().map_or("", |value| value.get()));
                value?;
            }
            Ok(())
        }
    }

    // Whoever reads the file in earnest reports what is broken.
    let _ = walk(text, &mut KeySurvey(see));
}

/// "key[index] (line N)". This parses `text` again, which spares a sound file from keeping
/// positions.
fn place(text: &str, key: &str, index: usize) -> String {
    struct Finder<'a> {
        key: &'a str,
        index: usize,
        found: Option<&'a str>,
    }

    impl<'de> EntryReader<'de> for Finder<'de> {
        fn read<A: MapAccess<'de>>(
            &mut self,
            mut object: A,
            cursor: &mut Cursor,
        ) -> std::result::Result<(), A::Error> {
            while let Some(key) = object.next_key::<String>()?
                && key != self.key
            {
                object.next_value::<IgnoredAny>()?;
            }
            let mut index = 0;
            cursor.each(&mut object, PhantomData::<&RawValue>, |item| {
                if index == self.index {
                    self.found = Some(item.get());
                }
                index += 1;
                Ok(())
            })
        }
    }

    let mut finder = Finder {
        key,
        index,
        found: None,
    };
    // Stopping before the end of the object is an error to the parser.
    let _ = walk(text, &mut finder);
    match finder.found {
        Some(item) => format!("{key}[{index}] ({})", line_at(text, offset_in(text, item))),
        None => format!("{key}[{index}]"),
    }
}
