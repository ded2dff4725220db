//! Reads our own format.

use serde::de::{self, MapAccess};

use super::edge::{EdgeVisitor, JsonEdge};
use super::values::{INTEGER, NODE, ObjectKeys, Scalar};
use super::walk::{Cursor, EntryReader, restart, walk};
use crate::formats::columns::Columns;
use crate::formats::draft::{Draft, Name, Repeats};
use crate::{Error, Result};

/// The version of our format that this release reads.
pub(super) const VERSION: u64 = 1;

const KEYS: &[&str] = &[
    "edges",
    "agents",
    "bound",
    "nodes",
    "description",
    "version",
    "$schema",
];

pub(super) fn read<'a>(draft: &mut Draft<'a>) -> Result<()> {
    let given = draft.settings.columns;
    let columns = given.unwrap_or(Columns::NODE_PORT_NODE_PORT);
    let Some(edge) = EdgeVisitor::new(columns) else {
        let cause = "--columns is for edge lists, or for all four items of a configuration's edges";
        return Err(Error::input(cause));
    };
    let text = draft.text;
    let read = |draft: &mut Draft<'a>, text: &str, plain_edges| {
        restart(draft);
        draft.columns = Some(columns);
        let mut reader = ConfigurationReader {
            draft,
            edge,
            plain_edges,
        };
        walk(text, &mut reader)
    };
    let mut is_read = false;
    if given.is_none()
        && let Some((plain_edges, rest)) = PlainEdges::cut_from(text)
    {
        is_read = read(draft, &rest, Some(plain_edges)).is_ok();
    }
    if !is_read {
        read(draft, text, None)?;
    }
    draft.resolve_pending()?;
    if draft.edges_key.is_none() && draft.declared.is_none() {
        return Err(Error::input("the key \"edges\" is missing"));
    }
    draft.edges_key = Some("edges");
    draft.repeats = Repeats::Refuse;
    if draft.edges.is_empty() && draft.declared.is_none() {
        // The graph of one node has no edge to name it.
        let named = draft.settings.agents.unwrap_or_default();
        if let Some(agent) = draft.agents.first().or(named.first()) {
            draft.nodes.add(agent.into())?;
        }
    }
    Ok(())
}

struct ConfigurationReader<'a, 'b> {
    draft: &'b mut Draft<'a>,
    edge: EdgeVisitor,
    /// The edges, if they were cut out of the text that is walked.
    plain_edges: Option<PlainEdges<'a>>,
}

impl<'de> EntryReader<'de> for ConfigurationReader<'_, '_> {
    fn read<A: MapAccess<'de>>(
        &mut self,
        mut object: A,
        cursor: &mut Cursor,
    ) -> std::result::Result<(), A::Error> {
        let draft = &mut *self.draft;
        let mut keys = ObjectKeys::new(KEYS);
        while let Some((_, key)) = keys.next(&mut object)? {
            cursor.key = key;
            match key {
                "edges" => {
                    draft.edges_key = Some(key);
                    if let Some(edges) = self.plain_edges
                        && edges.add_to(draft).is_none()
                    {
                        return Err(de::Error::custom("not a plain list"));
                    }
                    cursor.each(&mut object, self.edge, |edge| add_edge(draft, &edge))?;
                }
                "nodes" => {
                    draft.declared = Some(Vec::new());
                    let mut position = 0;
                    cursor.each(&mut object, NODE, |node| {
                        draft.declare(node.name()?, position)?;
                        position += 1;
                        Ok(())
                    })?;
                }
                "agents" => cursor.each(&mut object, NODE, |node| draft.add_agent(node.name()?))?,
                "bound" => {
                    if let Some(bound) = object.next_value::<Option<Scalar>>()? {
                        let flawed = |flaw| de::Error::custom(format!("{bound} {flaw}"));
                        draft.attributes.bound = Some(bound.whole_number().map_err(flawed)?);
                    }
                }
                "version" => {
                    let version = object.next_value_seed(INTEGER)?;
                    if version.whole_number() != Ok(VERSION) {
                        let cause = format!("expected {VERSION}, found {version}");
                        return Err(de::Error::custom(cause));
                    }
                }
                "description" => draft.attributes.description = object.next_value()?,
                _ => _ = object.next_value::<String>()?,
            }
            cursor.key = "";
        }
        Ok(())
    }
}

#[inline]
fn add_edge(draft: &mut Draft, edge: &JsonEdge) -> Result<()> {
    if edge.names_its_ports {
        draft.columns = None;
    }
    let [from, to] = &edge.nodes;
    draft.add_named_edge([from.name()?, to.name()?], edge.ports, draft.edges.len())
}

/// The text of a list of edges that has no string and no object in it: a shortcut for large
/// generated files, whose edges are lists of four small whole numbers.
///
/// A general parser spends half of `check`'s time on them. This one explains nothing: whatever it
/// does not take, the general one reads again from the start.
#[derive(Clone, Copy)]
struct PlainEdges<'a>(&'a [u8]);

impl<'a> PlainEdges<'a> {
    /// The list under the first key `edges` in `text`, and `text` with an empty list in its place.
    fn cut_from(text: &'a str) -> Option<(Self, String)> {
        const KEY: &str = "\"edges\":";
        let start = text.find(KEY)? + KEY.len();
        let value = &text.as_bytes()[start..];
        let before_next_key = &value[..memchr::memchr2(b'"', b'}', value)?];
        let length = memchr::memrchr(b']', before_next_key)? + 1;
        let mut edges = Self(&value[..length]);
        edges.expect(b'[')?;
        // The copy is worth making only if the edges are most of the file.
        if length <= text.len() / 2 {
            return None;
        }
        let rest = [&text[..start], "[]", &text[start + length..]].concat();
        Some((edges, rest))
    }

    /// Adds the edges to `draft`. `None` if that fails, or the list has anything else in it.
    fn add_to(mut self, draft: &mut Draft) -> Option<()> {
        loop {
            let mut items = [0; 4];
            self.expect(b'[')?;
            for (item, end) in items.iter_mut().zip(*b",,,]") {
                *item = self.number()?;
                self.expect(end)?;
            }
            let [from, from_port, to, to_port] = items;
            let names = [Name::Number(from.into()), Name::Number(to.into())];
            let ports = [Some(from_port), Some(to_port)];
            draft.add_named_edge(names, ports, draft.edges.len()).ok()?;
            if self.expect(b',').is_none() {
                return (self.0 == b"]").then_some(());
            }
        }
    }

    #[inline]
    fn skip_space(&mut self) {
        while let [b' ' | b'\n' | b'\r' | b'\t', rest @ ..] = self.0 {
            self.0 = rest;
        }
    }

    #[inline]
    fn expect(&mut self, byte: u8) -> Option<()> {
        self.skip_space();
        self.0 = self.0.strip_prefix(&[byte])?;
        Some(())
    }

    #[inline]
    fn number(&mut self) -> Option<u32> {
        /// Numbers of so many digits fit a port.
        const MAX_DIGITS: usize = 9;

        self.skip_space();
        let start = self.0;
        let mut number = 0u32;
        while let [digit @ b'0'..=b'9', rest @ ..] = self.0 {
            number = number
                .wrapping_mul(10)
                .wrapping_add(u32::from(digit - b'0'));
            self.0 = rest;
        }
        let digits = start.len() - self.0.len();
        let has_leading_zero = digits > 1 && start[0] == b'0';
        ((1..=MAX_DIGITS).contains(&digits) && !has_leading_zero).then_some(number)
    }
}
