//! GML, the Graph Modelling Language: nested lists of keys and values.

use std::borrow::Cow;

use crate::config::excerpt;
use crate::formats::draft::spelling::{node_key, port_end};
use crate::formats::draft::{Draft, Name, Repeats};
use crate::formats::limits::{MAX_NESTING, too_deep};
use crate::formats::lines::line_at;
use crate::{Error, Result};

/// Up to this many entries, such as `Creator` and `Version`, may stand before the graph.
const MAX_PREAMBLE: usize = 20;

pub(crate) fn recognise(text: &str) -> bool {
    let mut lexer = GmlLexer::new(text);
    for _ in 0..MAX_PREAMBLE {
        match lexer.entry() {
            Ok(Some((key, GmlValue::List))) if key.eq_ignore_ascii_case("graph") => return true,
            Ok(Some((key, GmlValue::Quoted(_)))) if key.eq_ignore_ascii_case("creator") => {
                return true;
            }
            Ok(Some(_)) => {}
            Ok(None) | Err(_) => break,
        }
    }
    false
}

pub(crate) fn read(draft: &mut Draft) -> Result<()> {
    let text = draft.text;
    let settings = draft.settings;
    let mut reader = GmlReader {
        lexer: GmlLexer::new(text),
        draft,
    };
    settings.choose_graph(text, |is_wanted| {
        let start = reader.next_graph(is_wanted);
        start.map_err(|error| error.at(line_at(text, reader.lexer.offset)))
    })?;
    Ok(())
}

/// The lists that make up a graph.
#[derive(Clone, Copy)]
enum GmlList {
    Graph,
    Node,
    Edge,
}

impl GmlList {
    fn of(key: &str, value: GmlValue) -> Option<Self> {
        let opens = |name: &str| matches!(value, GmlValue::List) && name.eq_ignore_ascii_case(key);
        if opens("node") {
            Some(Self::Node)
        } else if opens("edge") {
            Some(Self::Edge)
        } else if opens("graph") {
            Some(Self::Graph)
        } else {
            None
        }
    }
}

struct GmlReader<'a, 'b> {
    lexer: GmlLexer<'a>,
    draft: &'b mut Draft<'a>,
}

impl<'a> GmlReader<'a, '_> {
    /// Reads on to the end of the next graph, takes that in if it is `wanted`, and returns where it
    /// started.
    fn next_graph(&mut self, wanted: bool) -> Result<Option<usize>> {
        while let Some((key, value)) = self.lexer.entry()? {
            let start = self.lexer.offset;
            match GmlList::of(key, value) {
                Some(GmlList::Graph) if wanted => return self.graph().map(|()| Some(start)),
                Some(GmlList::Graph) => return self.lexer.skip(value).map(|()| Some(start)),
                Some(_) => {
                    return Err(Error::input(format!("this {key} stands outside the graph")));
                }
                None => self.lexer.skip(value)?,
            }
        }
        Ok(None)
    }

    fn graph(&mut self) -> Result<()> {
        self.draft.start = Some(self.lexer.offset);
        self.draft.declared = Some(Vec::new());
        let mut is_multigraph = false;
        while let Some((key, value)) = self.lexer.entry()? {
            match (GmlList::of(key, value), value.text()) {
                (Some(GmlList::Node), _) => self.node()?,
                (Some(GmlList::Edge), _) => self.edge()?,
                (Some(GmlList::Graph), _) => return Err(nested(key)),
                (None, None) => self.lexer.skip(value)?,
                (None, Some(text)) => match key {
                    "node" | "edge" => {
                        return Err(Error::input(format!("expected `[` after {key}")));
                    }
                    "directed" => self.draft.directed = text == "1",
                    "multigraph" => is_multigraph = text == "1",
                    _ => self.draft.attributes.set_on_graph(key, &text)?,
                },
            }
        }
        if is_multigraph && !self.draft.directed {
            self.draft.repeats = Repeats::Refuse;
        }
        Ok(())
    }

    fn node(&mut self) -> Result<()> {
        let position = self.lexer.offset;
        let mut id = None;
        let mut attributes = Vec::new();
        while let Some((key, value)) = self.scalar()? {
            if key == "id" {
                set_once(&mut id, key, value)?;
            } else if let Some(key) = node_key(key) {
                attributes.retain(|(earlier, _)| *earlier != key);
                attributes.push((key, value));
            }
        }
        self.lexer.offset = position;
        let id = id.ok_or_else(|| Error::input("this node has no id"))?;
        let node = self.draft.declare(Name::untyped(&id), position)?;
        for (key, value) in attributes {
            let text = value.text().unwrap_or_default();
            self.draft.attributes.set_on_node(node, key, &text)?;
        }
        Ok(())
    }

    fn edge(&mut self) -> Result<()> {
        let position = self.lexer.offset;
        let mut source = None;
        let mut target = None;
        let mut ports = [None, None];
        while let Some((key, value)) = self.scalar()? {
            if key == "source" {
                set_once(&mut source, key, value)?;
            } else if key == "target" {
                set_once(&mut target, key, value)?;
            } else if let Some(end) = port_end(key) {
                let text = value.text().unwrap_or_default();
                ports[end] = self.draft.attributes.port(&text)?;
            } else {
                self.draft.attributes.ignore_on_edge(key);
            }
        }
        self.lexer.offset = position;
        let source = source.ok_or_else(|| Error::input("this edge has no source"))?;
        let target = target.ok_or_else(|| Error::input("this edge has no target"))?;
        let names = [Name::untyped(&source), Name::untyped(&target)];
        self.draft.add_named_edge(names, ports, position)
    }

    /// The next entry of a node or an edge that is no list. What is in a list belongs to something
    /// else.
    fn scalar(&mut self) -> Result<Option<(&'a str, GmlValue<'a>)>> {
        while let Some((key, value)) = self.lexer.entry()? {
            match value {
                _ if GmlList::of(key, value).is_some() => return Err(nested(key)),
                GmlValue::List => self.lexer.skip(value)?,
                _ => return Ok(Some((key, value))),
            }
        }
        Ok(None)
    }
}

/// Puts the id that `value` holds in `slot`. An integer may be written as `+7` or `007`.
fn set_once<'a>(slot: &mut Option<Cow<'a, str>>, key: &str, value: GmlValue<'a>) -> Result<()> {
    let mut id = value.text().unwrap_or_default();
    if let GmlValue::Bare(word) = value
        && word.len() > 1
        && word.starts_with(['+', '0'])
        && let Ok(number) = word.parse::<i64>()
    {
        id = number.to_string().into();
    }
    match slot.replace(id) {
        Some(_) => Err(Error::input(format!("the key {key} is given twice"))),
        None => Ok(()),
    }
}

fn nested(key: &str) -> Error {
    Error::input(format!(
        "a nested {key} is not read; a `]` may be missing before it"
    ))
}

#[derive(Clone, Copy)]
enum GmlValue<'a> {
    /// A number, or a word without quotes, which Gephi allows.
    Bare(&'a str),
    /// What stands between quotes, with its entities.
    Quoted(&'a str),
    /// A list has been opened. [`GmlLexer::entry`] or [`GmlLexer::skip`] reads on to its end.
    List,
}

impl<'a> GmlValue<'a> {
    fn text(self) -> Option<Cow<'a, str>> {
        match self {
            Self::Bare(word) => Some(word.into()),
            Self::Quoted(text) => Some(html_escape::decode_html_entities(text)),
            Self::List => None,
        }
    }
}

struct GmlLexer<'a> {
    text: &'a str,
    at: usize,
    depth: usize,
    /// Where the last key started.
    offset: usize,
}

impl<'a> GmlLexer<'a> {
    fn new(text: &'a str) -> Self {
        Self {
            text,
            at: 0,
            depth: 0,
            offset: 0,
        }
    }

    /// The next key and value of the open list or of the file, or `None` at its end.
    fn entry(&mut self) -> Result<Option<(&'a str, GmlValue<'a>)>> {
        self.skip_blanks();
        match self.rest().first() {
            None if self.depth == 0 => return Ok(None),
            None => return Err(self.cut_off()),
            Some(b']') if self.depth > 0 => {
                self.at += 1;
                self.depth -= 1;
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
            let cause = format!("expected a key of GML, found {}", excerpt(found));
            return Err(Error::input(cause));
        }
        self.value(key).map(|value| Some((key, value)))
    }

    /// Passes over what is left of `value`.
    fn skip(&mut self, value: GmlValue) -> Result<()> {
        let depth = self.depth;
        while matches!(value, GmlValue::List) && self.depth >= depth {
            self.entry()?;
        }
        Ok(())
    }

    fn value(&mut self, key: &str) -> Result<GmlValue<'a>> {
        self.skip_blanks();
        match self.rest() {
            [] => Err(self.cut_off()),
            [b']', ..] => Err(Error::input(format!(
                "the key {} has no value",
                excerpt(key)
            ))),
            [b'[', ..] if self.depth == MAX_NESTING => Err(too_deep()),
            [b'[', ..] => {
                self.at += 1;
                self.depth += 1;
                Ok(GmlValue::List)
            }
            [b'"', body @ ..] => {
                let length = memchr::memchr(b'"', body).ok_or_else(|| {
                    Error::input("a string is never closed; the file may be cut off")
                })?;
                let start = self.at + 1;
                self.at = start + length + 1;
                Ok(GmlValue::Quoted(&self.text[start..start + length]))
            }
            _ => Ok(GmlValue::Bare(self.word())),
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
                // A no-break space.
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
