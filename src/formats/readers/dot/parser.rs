//! The statements of one DOT graph.

use std::borrow::Cow;
use std::ops::Range;

use super::edges::{EdgePorts, Statement, drawn_port, merge};
use super::lexer::{DotLexer, Token};
use super::subgraphs::{Defaults, SharedSubgraph, Subgraphs};
use crate::formats::draft::spelling::node_key;
use crate::formats::draft::{Draft, Name};
use crate::graph::{Node, Port};
use crate::{Error, Result};

/// Reads a graph from its opening brace on, and returns the charset that it declares.
pub(super) fn parse<'a>(
    lexer: &mut DotLexer<'a>,
    is_strict: bool,
    draft: &mut Draft<'a>,
) -> Result<Option<String>> {
    let subgraphs = Subgraphs::new(draft.settings.limits);
    let mut parser = DotParser {
        lexer,
        draft,
        subgraphs,
        is_strict,
        mergeable: Vec::new(),
        charset: None,
    };
    parser.body()?;
    merge(parser.mergeable, is_strict, parser.draft);
    Ok(parser.charset)
}

struct DotParser<'a, 'b> {
    lexer: &'b mut DotLexer<'a>,
    draft: &'b mut Draft<'a>,
    subgraphs: Subgraphs<'a>,
    is_strict: bool,
    /// The statements with attributes whose edges may be named again. Those get their ports at the
    /// end.
    mergeable: Vec<Statement>,
    charset: Option<String>,
}

impl<'a> DotParser<'a, '_> {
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
                let what = format!("`[` after `{kind}` (a node of that name needs quotes)");
                return Err(self.lexer.expected(&what));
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
            return self.edge_statement(side);
        }
        // As in Graphviz, attributes after a lone subgraph set nothing.
        let nodes = match side {
            EdgeSide::Subgraph(_) => Cow::default(),
            _ => side.nodes(),
        };
        self.attributes(|parser, key, value| {
            for &(node, _) in nodes.iter() {
                parser.draft.attributes.set_on_node(node, key, value)?;
            }
            Ok(())
        })
    }

    fn set_default(&mut self, kind: &str, key: &str, value: &str) -> Result<()> {
        let mut defaults = Defaults::default();
        match kind {
            "node" => {
                if let Some(key) = node_key(key) {
                    defaults.node.insert(key, value.into());
                }
            }
            "edge" => defaults.edge.set(key, value, self.draft)?,
            _ if !self.subgraphs.is_at_root() => {}
            _ if key == "charset" => self.charset = Some(value.to_owned()),
            _ => self.draft.attributes.set_on_graph(key, value)?,
        }
        self.subgraphs.set_defaults(&defaults);
        Ok(())
    }

    /// A side that starts with `id`, or else a subgraph.
    fn side(&mut self, id: Option<Cow<'a, str>>) -> Result<EdgeSide<'a>> {
        let Some(id) = id else {
            return self.subgraph().map(EdgeSide::Subgraph);
        };
        let first = self.node(&id)?;
        if !self.lexer.sees(",") {
            return Ok(EdgeSide::One(first));
        }
        let mut nodes = vec![first];
        while self.lexer.eat(",")? {
            self.draft.expect_edges(nodes.len())?;
            let id = self.lexer.expect_id("a node")?;
            nodes.push(self.node(&id)?);
        }
        Ok(EdgeSide::List(nodes))
    }

    fn subgraph(&mut self) -> Result<SharedSubgraph<'a>> {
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
        Ok(subgraph)
    }

    fn node(&mut self, id: &str) -> Result<(Node, Option<Port>)> {
        let known = self.draft.nodes.count();
        let node = self.draft.nodes.add(Name::untyped(id))?;
        if node as usize == known {
            let declared = self.draft.declared.get_or_insert_default();
            declared.push((node, self.lexer.offset));
            for (key, value) in &self.subgraphs.defaults.node {
                // The label `\N` stands for the id.
                if &**value != "\\N" {
                    self.draft.attributes.set_on_node(node, key, value)?;
                }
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

    /// The rest of an edge statement.
    fn edge_statement(&mut self, first: EdgeSide<'a>) -> Result<()> {
        let added = self.chain(first)?;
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
        let may_be_named_again = self.is_strict || statement.key.is_some();
        let sets_ports = statement.own.over(statement.defaults) != EdgePorts::default();
        for edges in added {
            if !may_be_named_again {
                for index in edges {
                    let ports = statement.created(index, self.draft);
                    ports.apply(index, self.draft);
                }
            } else if sets_ports || !self.is_strict {
                self.mergeable.push(Statement {
                    edges,
                    ..statement.clone()
                });
            }
        }
        Ok(())
    }

    /// Reads `-- b -- c`, and joins each node of a side to each of the next. Returns the indices of
    /// these edges, between which a subgraph may have added some of its own.
    fn chain(&mut self, mut left: EdgeSide<'a>) -> Result<Vec<Range<usize>>> {
        let mut added = Vec::new();
        while let Token::Symbol(operator @ ("--" | "->")) = self.lexer.token {
            if (operator == "->") != self.draft.directed {
                let cause = "a graph's edges are written `--`, and a digraph's `->`";
                return Err(Error::input(cause));
            }
            let position = self.lexer.offset;
            self.lexer.advance()?;
            let id = self.lexer.eat_id()?;
            let right = self.side(id)?;
            let start = self.draft.edges.len();
            let count = left.len().saturating_mul(right.len());
            self.draft.expect_edges(count)?;
            if count > 0 {
                let targets = right.nodes();
                for &(from, from_port) in left.nodes().iter() {
                    for &(to, to_port) in targets.iter() {
                        let ports = [from_port, to_port];
                        self.draft.add_edge([from, to], ports, position)?;
                    }
                }
                added.push(start..start + count);
            }
            left = right;
        }
        Ok(added)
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
                if !self.lexer.eat(",")? {
                    self.lexer.eat(";")?;
                }
            }
        }
        Ok(())
    }
}

/// What stands on either side of `--`.
enum EdgeSide<'a> {
    /// A node, with the number after its colon.
    One((Node, Option<Port>)),
    /// Nodes with commas between them.
    List(Vec<(Node, Option<Port>)>),
    Subgraph(SharedSubgraph<'a>),
}

impl EdgeSide<'_> {
    fn len(&self) -> usize {
        match self {
            Self::One(_) => 1,
            Self::List(nodes) => nodes.len(),
            Self::Subgraph(subgraph) => subgraph.borrow().members.len(),
        }
    }

    fn nodes(&self) -> Cow<'_, [(Node, Option<Port>)]> {
        match self {
            Self::One(node) => std::slice::from_ref(node).into(),
            Self::List(nodes) => nodes.into(),
            Self::Subgraph(subgraph) => {
                let members = &subgraph.borrow().members;
                members.iter().map(|&node| (node, None)).collect()
            }
        }
    }
}
