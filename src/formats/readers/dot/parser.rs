//! The statements of one DOT graph.

use std::borrow::Cow;

use super::charset::encoding_of;
use super::lexer::{Lexer, Token};
use super::merge::{Statement, merge};
use super::ports::{EdgePorts, drawn_port};
use super::side::Side;
use super::subgraphs::{Defaults, Subgraphs};
use crate::config::excerpt;
use crate::formats::draft::keys::node_key;
use crate::formats::draft::{Draft, Name};
use crate::graph::{Node, Port};
use crate::{Error, Result};

/// Reads a graph from its opening brace on.
pub(super) fn parse<'a>(
    lexer: &mut Lexer<'a>,
    is_strict: bool,
    draft: &mut Draft<'a>,
) -> Result<()> {
    let subgraphs = Subgraphs::new(draft.settings.limits);
    let mut parser = Parser {
        lexer,
        draft,
        subgraphs,
        is_strict,
        mergeable: Vec::new(),
        charset: None,
    };
    parser.body()?;
    let Parser {
        mergeable, charset, ..
    } = parser;
    merge(mergeable, is_strict, draft);
    let used = draft.settings.encoding;
    if let Some(charset) =
        charset.filter(|charset| encoding_of(charset) != Some(used) && !draft.text.is_ascii())
    {
        let (charset, used) = (excerpt(&charset), used.name());
        draft.notes.push(format!(
            "the graph declares the charset {charset}, but is read as {used} (see --encoding)"
        ));
    }
    Ok(())
}

struct Parser<'a, 'b> {
    lexer: &'b mut Lexer<'a>,
    draft: &'b mut Draft<'a>,
    subgraphs: Subgraphs<'a>,
    is_strict: bool,
    /// The statements with attributes whose edges may be named again. Those get their ports at the
    /// end.
    mergeable: Vec<Statement>,
    charset: Option<String>,
}

impl<'a> Parser<'a, '_> {
    /// `{ statements }`. The recursion is no deeper than [`Subgraphs::open`] allows.
    fn body(&mut self) -> Result<()> {
        self.lexer.expect("{")?;
        while !self.lexer.eat("}")? {
            if !self.lexer.eat(";")? {
                self.statement()?;
            }
        }
        Ok(())
    }

    fn statement(&mut self) -> Result<()> {
        if let Token::Symbol(kind @ ("graph" | "node" | "edge")) = self.lexer.token {
            self.lexer.advance()?;
            if !self.lexer.sees("[") {
                return Err(self.lexer.expected(&format!(
                    "`[` after `{kind}` (a node of that name needs quotes)"
                )));
            }
            return self.attributes(|parser, key, value| parser.set_default(kind, key, value));
        }
        let id = self.lexer.eat_id()?;
        if let Some(key) = &id
            && self.lexer.eat("=")?
        {
            let value = self.lexer.expect_id("a value")?;
            return self.set_default("graph", key, &value);
        }
        let side = self.side(id)?;
        if self.lexer.sees("--") || self.lexer.sees("->") {
            return self.edges(side);
        }
        // As in Graphviz, attributes after a lone subgraph set nothing.
        let nodes = if let Side::Subgraph(_) = side {
            Cow::default()
        } else {
            side.nodes()
        };
        self.attributes(|parser, key, value| {
            nodes
                .iter()
                .try_for_each(|&(node, _)| parser.draft.attributes.set_on_node(node, key, value))
        })
    }

    fn set_default(&mut self, kind: &str, key: &str, value: &str) -> Result<()> {
        let mut defaults = Defaults::default();
        match kind {
            "node" => defaults
                .node
                .extend(node_key(key).map(|key| (key, value.into()))),
            "edge" => defaults.edge.set(key, value, self.draft)?,
            _ if !self.subgraphs.is_at_root() => {}
            _ if key == "charset" => self.charset = Some(value.to_owned()),
            _ => self.draft.attributes.set_on_graph(key, value)?,
        }
        self.subgraphs.set_defaults(&defaults);
        Ok(())
    }

    /// A side that starts with `id`, or else a subgraph.
    fn side(&mut self, id: Option<Cow<'a, str>>) -> Result<Side<'a>> {
        let Some(id) = id else {
            let name = if self.lexer.eat("subgraph")? {
                self.lexer.eat_id()?
            } else if self.lexer.sees("{") {
                None
            } else {
                return Err(self.lexer.expected("a node or a subgraph"));
            };
            let subgraph = self.subgraphs.open(name)?;
            self.body()?;
            self.subgraphs.close();
            return Ok(Side::Subgraph(subgraph));
        };
        let first = self.node(&id)?;
        if !self.lexer.sees(",") {
            return Ok(Side::One(first));
        }
        let mut nodes = vec![first];
        while self.lexer.eat(",")? {
            self.draft.expect_edges(nodes.len())?;
            let id = self.lexer.expect_id("a node")?;
            nodes.push(self.node(&id)?);
        }
        Ok(Side::List(nodes))
    }

    fn node(&mut self, id: &str) -> Result<(Node, Option<Port>)> {
        let known = self.draft.nodes.count();
        let node = self.draft.nodes.add(Name::untyped(id))?;
        if node as usize == known {
            self.draft
                .declared
                .get_or_insert_default()
                .push((node, self.lexer.offset));
            // The label `\N` stands for the id.
            for (key, value) in self
                .subgraphs
                .defaults
                .node
                .iter()
                .filter(|(_, value)| &***value != "\\N")
            {
                self.draft.attributes.set_on_node(node, key, value)?;
            }
        }
        self.subgraphs.mention(node)?;
        let mut port = None;
        if self.lexer.eat(":")? {
            port = drawn_port(&self.lexer.expect_id("a port")?);
            if self.lexer.eat(":")? {
                self.lexer.expect_id("a compass point")?;
            }
        }
        Ok((node, port))
    }

    /// The rest of an edge statement. Each node of a side is joined to each of the next.
    fn edges(&mut self, mut left: Side<'a>) -> Result<()> {
        // A subgraph in the middle may add edges of its own, which this statement's attributes
        // leave alone.
        let mut own: Vec<std::ops::Range<usize>> = Vec::new();
        while let Token::Symbol(operator @ ("--" | "->")) = self.lexer.token {
            if (operator == "->") != self.draft.directed {
                return Err(Error::input(
                    "a graph's edges are written `--`, and a digraph's `->`",
                ));
            }
            let position = self.lexer.offset;
            self.lexer.advance()?;
            let id = self.lexer.eat_id()?;
            let right = self.side(id)?;
            let (start, count) = (
                self.draft.edges.len(),
                left.len().saturating_mul(right.len()),
            );
            self.draft.expect_edges(count)?;
            if count > 0 {
                let targets = right.nodes();
                for &(from, from_port) in left.nodes().iter() {
                    for &(to, to_port) in targets.iter() {
                        self.draft
                            .add_edge([from, to], [from_port, to_port], position)?;
                    }
                }
                own.push(start..start + count);
            }
            left = right;
        }
        let mut statement = Statement {
            defaults: self.subgraphs.defaults.edge,
            ..Statement::default()
        };
        self.attributes(|parser, key, value| {
            if key == "key" {
                statement.key = Some(value.into());
            }
            statement.own.set(key, value, parser.draft)
        })?;
        for edges in own {
            if !self.is_strict && statement.key.is_none() {
                edges.for_each(|index| {
                    statement
                        .created(index, self.draft)
                        .apply(index, self.draft)
                });
            } else if !self.is_strict
                || statement.own.over(statement.defaults) != EdgePorts::default()
            {
                self.mergeable.push(Statement {
                    edges,
                    ..statement.clone()
                });
            }
        }
        Ok(())
    }

    /// Any number of `[key = value, ...]`.
    fn attributes(
        &mut self,
        mut take: impl FnMut(&mut Self, &str, &str) -> Result<()>,
    ) -> Result<()> {
        while self.lexer.eat("[")? {
            while !self.lexer.eat("]")? {
                let key = self.lexer.expect_id("an attribute or `]`")?;
                self.lexer.expect("=")?;
                let value = self.lexer.expect_id("a value")?;
                take(self, &key, &value)?;
                _ = self.lexer.eat(",")? || self.lexer.eat(";")?;
            }
        }
        Ok(())
    }
}
