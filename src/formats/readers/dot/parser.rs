//! The statements of one DOT graph.

use std::borrow::Cow;

use super::lexer::{Lexer, Token};
use super::side::Side;
use super::subgraphs::{EdgePorts, Subgraphs};
use crate::formats::draft::Draft;
use crate::formats::draft::Name;
use crate::formats::draft::keys::AGENT;
use crate::formats::draft::keys::port_end;
use crate::formats::draft::numbers::NO_PORT;
use crate::graph::{Node, Port};
use crate::{Error, Result};

pub(super) struct Parser<'a, 'b> {
    pub(super) lexer: &'b mut Lexer<'a>,
    pub(super) draft: &'b mut Draft<'a>,
    pub(super) subgraphs: Subgraphs<'a>,
}

impl<'a> Parser<'a, '_> {
    /// `{ statements }`. The recursion is no deeper than [`Subgraphs::open`] allows.
    pub(super) fn body(&mut self) -> Result<()> {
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
                return Err(self
                    .lexer
                    .expected(&format!("`[` after `{kind}` (a node of that name needs quotes)")));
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
        let nodes = if let Side::Subgraph(_) = side { Cow::default() } else { side.nodes() };
        self.attributes(|parser, key, value| {
            nodes.iter().try_for_each(|&(node, _)| parser.draft.attributes.set_on_node(node, key, value))
        })
    }

    fn set_default(&mut self, kind: &str, key: &str, value: &str) -> Result<()> {
        let defaults = &mut self.subgraphs.innermost().borrow_mut().defaults;
        match kind {
            "graph" if self.subgraphs.is_at_root() => self.draft.attributes.set_on_graph(key, value)?,
            "node" if key == AGENT => defaults.agent = Some(value.into()),
            "edge" => edge_attribute(self.draft, &mut defaults.edge, key, value)?,
            _ => {}
        }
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
            self.draft.declared.get_or_insert_default().push((node, self.lexer.offset));
            if let Some(agent) = &self.subgraphs.innermost().borrow().defaults.agent {
                self.draft.attributes.set_on_node(node, AGENT, agent)?;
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
        // A subgraph in the middle may add edges of its own, which this statement's attributes leave alone.
        let mut own: Vec<std::ops::Range<usize>> = Vec::new();
        while let Token::Symbol(operator @ ("--" | "->")) = self.lexer.token {
            if (operator == "->") != self.draft.directed {
                return Err(Error::input("a graph's edges are written `--`, and a digraph's `->`"));
            }
            let position = self.lexer.offset;
            self.lexer.advance()?;
            let id = self.lexer.eat_id()?;
            let right = self.side(id)?;
            let (start, count) = (self.draft.edges.len(), left.len().saturating_mul(right.len()));
            self.draft.expect_edges(count)?;
            if count > 0 {
                let targets = right.nodes();
                for &(from, from_port) in left.nodes().iter() {
                    for &(to, to_port) in targets.iter() {
                        self.draft.add_edge([from, to], [from_port, to_port], position)?;
                    }
                }
                own.push(start..start + count);
            }
            left = right;
        }
        let mut ports = self.subgraphs.innermost().borrow().defaults.edge;
        self.attributes(|parser, key, value| edge_attribute(parser.draft, &mut ports, key, value))?;
        for index in own.into_iter().flatten() {
            let edge = &mut self.draft.edges[index];
            let colon = [edge.from_port, edge.to_port].map(|port| Some(port).filter(|&port| port != NO_PORT));
            let chosen = match (ports.stated, [colon[0].or(ports.drawn[0]), colon[1].or(ports.drawn[1])]) {
                ([None, None], drawn @ [Some(_), Some(_)]) => {
                    self.draft.ports_inferred = true;
                    drawn
                }
                (stated, _) => stated,
            };
            [edge.from_port, edge.to_port] = chosen.map(|port| port.unwrap_or(NO_PORT));
        }
        Ok(())
    }

    /// Any number of `[key = value, ...]`.
    fn attributes(&mut self, mut take: impl FnMut(&mut Self, &str, &str) -> Result<()>) -> Result<()> {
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

fn edge_attribute(draft: &mut Draft, ports: &mut EdgePorts, key: &str, value: &str) -> Result<()> {
    // Graphviz's own ports are places on a node's outline, so they need not be numbers.
    if let Some(index) = ["taillabel", "headlabel", "tailport", "headport"].iter().position(|own| *own == key)
    {
        let (port, drawn) = (drawn_port(value), &mut ports.drawn[index % 2]);
        *drawn = if index < 2 { port } else { port.or(*drawn) };
    } else if let Some(end) = port_end(key) {
        ports.stated[end] = draft.attributes.port(value)?;
    } else {
        draft.attributes.pass_over(key);
    }
    Ok(())
}

fn drawn_port(value: &str) -> Option<Port> {
    value.trim().parse().ok().filter(|&port| port != NO_PORT)
}
