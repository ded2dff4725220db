//! GML, the Graph Modelling Language: nested lists of keys and values.

mod lexer;

use std::borrow::Cow;

use lexer::{Lexer, Value};

use crate::formats::draft::keys::{node_key, port_end};
use crate::formats::draft::{Draft, Name, Repeats};
use crate::formats::lines::line_at;
use crate::{Error, Result};

/// Up to this many entries, such as `Creator` and `Version`, may stand before the graph.
const MAX_PREAMBLE: usize = 20;

pub(crate) fn recognise(text: &str) -> bool {
    let mut lexer = Lexer::new(text);
    let mut entries = std::iter::from_fn(|| lexer.entry().ok().flatten()).take(MAX_PREAMBLE);
    entries.any(|(key, value)| match value {
        Value::List => key.eq_ignore_ascii_case("graph"),
        Value::Quoted(_) => key.eq_ignore_ascii_case("creator"),
        Value::Bare(_) => false,
    })
}

pub(crate) fn read(draft: &mut Draft) -> Result<()> {
    let (text, settings) = (draft.text, draft.settings);
    let mut reader = Reader {
        lexer: Lexer::new(text),
        draft,
    };
    let mut number = 0;
    let graphs = std::iter::from_fn(|| {
        number += 1;
        let start = reader.next_graph(settings.wants_graph(number));
        let start = start.map_err(|error| error.at(line_at(text, reader.lexer.offset)));
        start
            .map(|start| start.map(|start| (start, ())))
            .transpose()
    });
    settings.choose_graph(graphs, text)
}

/// The lists that make up a graph.
#[derive(Clone, Copy)]
enum Part {
    Graph,
    Node,
    Edge,
}

impl Part {
    fn of(key: &str, value: Value) -> Option<Self> {
        let parts = [
            ("node", Self::Node),
            ("edge", Self::Edge),
            ("graph", Self::Graph),
        ];
        let found = parts
            .into_iter()
            .find(|(name, _)| matches!(value, Value::List) && name.eq_ignore_ascii_case(key));
        found.map(|(_, part)| part)
    }
}

struct Reader<'a, 'b> {
    lexer: Lexer<'a>,
    draft: &'b mut Draft<'a>,
}

impl<'a> Reader<'a, '_> {
    /// Reads on to the end of the next graph, takes that in if it is `wanted`, and returns where it
    /// started.
    fn next_graph(&mut self, wanted: bool) -> Result<Option<usize>> {
        while let Some((key, value)) = self.lexer.entry()? {
            let start = self.lexer.offset;
            match Part::of(key, value) {
                Some(Part::Graph) if wanted => return self.graph().map(|()| Some(start)),
                Some(Part::Graph) => return self.lexer.skip(value).map(|()| Some(start)),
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
            match (Part::of(key, value), key, value.text()) {
                (Some(Part::Node), ..) => self.node()?,
                (Some(Part::Edge), ..) => self.edge()?,
                (Some(Part::Graph), ..) => return Err(nested(key)),
                (None, _, None) => self.lexer.skip(value)?,
                (None, "node" | "edge", Some(_)) => {
                    return Err(Error::input(format!("expected `[` after {key}")));
                }
                (None, "directed", Some(text)) => self.draft.directed = text == "1",
                (None, "multigraph", Some(text)) => is_multigraph = text == "1",
                (None, _, Some(text)) => self.draft.attributes.set_on_graph(key, &text)?,
            }
        }
        if is_multigraph && !self.draft.directed {
            self.draft.repeats = Repeats::Refuse;
        }
        Ok(())
    }

    fn node(&mut self) -> Result<()> {
        let (position, mut id, mut attributes) = (self.lexer.offset, None, Vec::new());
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
        attributes.into_iter().try_for_each(|(key, value)| {
            self.draft
                .attributes
                .set_on_node(node, key, &value.text().unwrap_or_default())
        })
    }

    fn edge(&mut self) -> Result<()> {
        let (position, mut source, mut target, mut ports) =
            (self.lexer.offset, None, None, [None, None]);
        while let Some((key, value)) = self.scalar()? {
            match key {
                "source" => set_once(&mut source, key, value)?,
                "target" => set_once(&mut target, key, value)?,
                _ => match port_end(key) {
                    Some(end) => {
                        ports[end] = self
                            .draft
                            .attributes
                            .port(&value.text().unwrap_or_default())?
                    }
                    None => self.draft.attributes.pass_over(key),
                },
            }
        }
        self.lexer.offset = position;
        let missing = |key| Error::input(format!("this edge has no {key}"));
        let (source, target) = (
            source.ok_or_else(|| missing("source"))?,
            target.ok_or_else(|| missing("target"))?,
        );
        self.draft.add_named_edge(
            [Name::untyped(&source), Name::untyped(&target)],
            ports,
            position,
        )
    }

    /// The next entry of a node or an edge that is no list. What is in a list belongs to something
    /// else.
    fn scalar(&mut self) -> Result<Option<(&'a str, Value<'a>)>> {
        while let Some((key, value)) = self.lexer.entry()? {
            match value {
                _ if Part::of(key, value).is_some() => return Err(nested(key)),
                Value::List => self.lexer.skip(value)?,
                _ => return Ok(Some((key, value))),
            }
        }
        Ok(None)
    }
}

/// Puts the id that `value` holds in `slot`. An integer may be written as `+7` or `007`.
fn set_once<'a>(slot: &mut Option<Cow<'a, str>>, key: &str, value: Value<'a>) -> Result<()> {
    let id = match value {
        Value::Bare(word) if word.len() > 1 && word.starts_with(['+', '0']) => word
            .parse::<i64>()
            .map_or(word.into(), |number| number.to_string().into()),
        _ => value.text().unwrap_or_default(),
    };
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
