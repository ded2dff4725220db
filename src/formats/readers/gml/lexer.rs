//! GML's keys and values.

use std::borrow::Cow;

use crate::config::excerpt;
use crate::formats::limits::{MAX_NESTING, too_deep};
use crate::{Error, Result};

#[derive(Clone, Copy)]
pub(super) enum Value<'a> {
    /// A number, or a word without quotes, which Gephi allows.
    Bare(&'a str),
    /// What stands between quotes, with its entities.
    Quoted(&'a str),
    /// A list has been opened. [`Lexer::entry`] or [`Lexer::skip`] reads on to its end.
    List,
}

impl<'a> Value<'a> {
    pub(super) fn text(self) -> Option<Cow<'a, str>> {
        match self {
            Self::Bare(word) => Some(word.into()),
            Self::Quoted(text) => Some(html_escape::decode_html_entities(text)),
            Self::List => None,
        }
    }
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    at: usize,
    depth: usize,
    /// Where the last key started.
    pub(super) offset: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self {
            text,
            at: 0,
            depth: 0,
            offset: 0,
        }
    }

    /// The next key and value of the open list or of the file, or `None` at its end.
    pub(super) fn entry(&mut self) -> Result<Option<(&'a str, Value<'a>)>> {
        self.skip_blanks();
        match self.rest().first() {
            None if self.depth == 0 => return Ok(None),
            None => return Err(self.cut_off()),
            Some(b']') if self.depth > 0 => {
                (self.at, self.depth) = (self.at + 1, self.depth - 1);
                return Ok(None);
            }
            Some(_) => self.offset = self.at,
        }
        let key = self.word();
        if !key.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            let found = if key.is_empty() {
                &self.text[self.at..=self.at]
            } else {
                key
            };
            return Err(Error::input(format!(
                "expected a key of GML, found {}",
                excerpt(found)
            )));
        }
        self.value(key).map(|value| Some((key, value)))
    }

    /// Passes over what is left of `value`.
    pub(super) fn skip(&mut self, value: Value) -> Result<()> {
        let depth = self.depth;
        while matches!(value, Value::List) && self.depth >= depth {
            self.entry()?;
        }
        Ok(())
    }

    fn value(&mut self, key: &str) -> Result<Value<'a>> {
        self.skip_blanks();
        match self.rest() {
            [] => Err(self.cut_off()),
            [b']', ..] => Err(Error::input(format!(
                "the key {} has no value",
                excerpt(key)
            ))),
            [b'[', ..] if self.depth == MAX_NESTING => Err(too_deep()),
            [b'[', ..] => {
                (self.at, self.depth) = (self.at + 1, self.depth + 1);
                Ok(Value::List)
            }
            [b'"', body @ ..] => {
                let length = memchr::memchr(b'"', body).ok_or_else(|| {
                    Error::input("a string is never closed; the file may be cut off")
                })?;
                self.at += length + 2;
                Ok(Value::Quoted(&self.text[self.at - length - 1..self.at - 1]))
            }
            _ => Ok(Value::Bare(self.word())),
        }
    }

    fn word(&mut self) -> &'a str {
        let ends = |byte: &u8| byte.is_ascii_whitespace() || matches!(byte, b'[' | b']' | b'"');
        let start = self.at;
        self.at += self.rest().iter().take_while(|byte| !ends(byte)).count();
        &self.text[start..self.at]
    }

    fn skip_blanks(&mut self) {
        loop {
            self.at += match self.rest() {
                [byte, ..] if byte.is_ascii_whitespace() => 1,
                [0xc2, 0xa0, ..] => 2,
                rest @ [b'#', ..] => memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()),
                _ => return,
            };
        }
    }

    fn cut_off(&mut self) -> Error {
        self.offset = self.text.trim_end().len();
        Error::input("the GML is cut off before its closing brackets")
    }

    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }
}
