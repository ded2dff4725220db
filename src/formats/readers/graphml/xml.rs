//! XML as a tree that is walked once, with namespaces ignored.

use std::borrow::Cow;
use std::fmt::Display;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::config::excerpt;
use crate::formats::limits::{MAX_NESTING, too_deep};
use crate::{Error, NodeName, Result};

/// The parser's messages repeat the user's text, and are cut after so many characters.
const MAX_MESSAGE_CHARS: usize = 200;

/// A position in a document. After an element is returned, one of [`Self::child`] until it gives
/// `None`, [`Self::text`] and [`Self::skip`] reads on to its end.
pub(super) struct Xml<'a> {
    reader: Reader<&'a [u8]>,
    depth: usize,
    /// Where the last tag or text started, or where the last error lies.
    pub(super) offset: usize,
}

pub(super) struct Element<'a>(BytesStart<'a>);

impl<'a> Xml<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        Self {
            reader,
            depth: 0,
            offset: 0,
        }
    }

    /// The next element inside the open one, or `None` at its end.
    pub(super) fn child(&mut self) -> Result<Option<Element<'a>>> {
        loop {
            match self.event()? {
                Event::Start(tag) => return Ok(Some(Element(tag))),
                Event::End(_) | Event::Eof => return Ok(None),
                // Stray text here is most likely a tag that has lost its bracket.
                Event::Text(text) if !text.trim().is_empty() => {
                    self.offset += text.len() - text.trim_start().len();
                    let text = excerpt(text.trim());
                    return Err(Error::input(format!("unexpected text {text}")));
                }
                _ => {}
            }
        }
    }

    /// The text of the open element, without that of elements inside it.
    pub(super) fn text(&mut self) -> Result<Cow<'a, str>> {
        let mut text = Cow::Borrowed("");
        loop {
            match self.event()? {
                Event::Text(part) => text += part.xml10_content(),
                Event::CData(part) => text += part.xml10_content(),
                Event::GeneralRef(name) => {
                    let reference = format!("&{};", &*name);
                    let character = quick_xml::escape::unescape(&reference).map_err(broken)?;
                    text.to_mut().push_str(&character);
                }
                Event::Start(_) => self.skip()?,
                Event::End(_) => return Ok(text),
                _ => {}
            }
        }
    }

    /// Like [`Self::text`], or else the text of the first `<NodeLabel>` inside, as yEd writes it. A
    /// label is no reason to refuse a file, so an unknown entity stays as it is.
    pub(super) fn label(&mut self) -> Result<Cow<'a, str>> {
        let depth = self.depth;
        let mut text = Cow::Borrowed("");
        let mut label_depth = Some(depth);
        while self.depth >= depth {
            let event = self.event()?;
            let is_inside = label_depth == Some(self.depth);
            match event {
                Event::Start(tag)
                    if tag.local_name().into_inner() == "NodeLabel" && text.trim().is_empty() =>
                {
                    text = Cow::Borrowed("");
                    label_depth = Some(self.depth);
                }
                Event::End(_) => label_depth = label_depth.filter(|&depth| depth <= self.depth),
                Event::Text(part) if is_inside => text += part.xml10_content(),
                Event::CData(part) if is_inside => text += part.xml10_content(),
                Event::GeneralRef(name) if is_inside => {
                    let reference = format!("&{};", &*name);
                    html_escape::decode_html_entities_to_string(reference, text.to_mut());
                }
                _ => {}
            }
        }
        if text.trim().len() < text.len() {
            text = text.trim().to_owned().into();
        }
        Ok(text)
    }

    /// Passes over the rest of the open element.
    pub(super) fn skip(&mut self) -> Result<()> {
        let depth = self.depth;
        while self.depth >= depth {
            self.event()?;
        }
        Ok(())
    }

    fn event(&mut self) -> Result<Event<'a>> {
        let start = self.reader.buffer_position() as usize;
        let event = self.reader.read_event().map_err(|error| {
            self.offset = self.reader.error_position() as usize;
            broken(error)
        })?;
        match event {
            Event::Eof if self.depth > 0 => {
                return Err(broken("the file is cut off before its closing tags"));
            }
            Event::Eof => return Ok(event),
            Event::Start(_) if self.depth == MAX_NESTING => return Err(too_deep()),
            Event::Start(_) => self.depth += 1,
            Event::End(_) => self.depth -= 1,
            _ => {}
        }
        self.offset = start;
        Ok(event)
    }
}

impl Element<'_> {
    pub(super) fn name(&self) -> &str {
        self.0.local_name().into_inner()
    }

    /// Whether the name has a prefix, as those of extensions do.
    pub(super) fn is_prefixed(&self) -> bool {
        self.0.name().prefix().is_some()
    }

    /// The values of the attributes with these names.
    pub(super) fn attributes<const N: usize>(
        &self,
        names: [&str; N],
    ) -> Result<[Option<Cow<'_, str>>; N]> {
        let mut values = [const { None }; N];
        for attribute in self.0.attributes().with_checks(false) {
            let attribute = attribute.map_err(broken)?;
            let key = attribute.key.into_inner();
            if let Some(index) = names.iter().position(|name| *name == key) {
                let value = attribute
                    .normalized_value(XmlVersion::Implicit1_0)
                    .map_err(broken)?;
                if values[index].replace(value).is_some() {
                    return Err(broken(format!("the attribute {key} is given twice")));
                }
            }
        }
        Ok(values)
    }
}

fn broken(cause: impl Display) -> Error {
    let cause: String = cause.to_string().chars().take(MAX_MESSAGE_CHARS).collect();
    Error::input(format!("broken XML: {}", NodeName::from(cause).printable()))
}
