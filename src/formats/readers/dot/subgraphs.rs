//! DOT's subgraphs: which nodes each holds, and the default attributes in force inside it.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use crate::formats::limits::Limits;
use crate::formats::limits::{MAX_NESTING, too_deep};
use crate::graph::{Node, Port};
use crate::{Error, Result};

/// A named subgraph is kept to the end, and takes the memory of about this many members.
const NAMED_COST: usize = 32;

/// The attributes of an edge that may give its ports.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct EdgePorts {
    pub(super) stated: [Option<Port>; 2],
    /// Numbers that are drawn at the two ends.
    pub(super) drawn: [Option<Port>; 2],
}

/// What `edge [...]` and `node [...]` have set.
#[derive(Debug, Clone, Default)]
pub(super) struct Defaults {
    pub(super) edge: EdgePorts,
    pub(super) agent: Option<Rc<str>>,
}

#[derive(Debug, Default)]
pub(super) struct Subgraph<'a> {
    pub(super) members: BTreeSet<Node>,
    pub(super) defaults: Defaults,
    /// A subgraph that is opened again under the same name goes on where it left off.
    named: BTreeMap<Cow<'a, str>, Shared<'a>>,
}

pub(super) type Shared<'a> = Rc<RefCell<Subgraph<'a>>>;

/// The graph and the subgraphs that are open in it. The graph itself keeps no members.
pub(super) struct Subgraphs<'a> {
    root: Shared<'a>,
    open: Vec<Shared<'a>>,
    members: usize,
    limits: Limits,
}

impl<'a> Subgraphs<'a> {
    pub(super) fn new(limits: Limits) -> Self {
        Self { root: Shared::default(), open: Vec::new(), members: 0, limits }
    }

    pub(super) fn innermost(&self) -> &Shared<'a> {
        self.open.last().unwrap_or(&self.root)
    }

    pub(super) fn is_at_root(&self) -> bool {
        self.open.is_empty()
    }

    pub(super) fn open(&mut self, name: Option<Cow<'a, str>>) -> Result<Shared<'a>> {
        if self.open.len() >= MAX_NESTING {
            return Err(too_deep());
        }
        self.count(if name.is_some() { NAMED_COST } else { 0 })?;
        let mut parent = self.innermost().borrow_mut();
        let fresh =
            Rc::new(RefCell::new(Subgraph { defaults: parent.defaults.clone(), ..Subgraph::default() }));
        let subgraph = match name {
            Some(name) => Rc::clone(parent.named.entry(name).or_insert(fresh)),
            None => fresh,
        };
        drop(parent);
        self.open.push(Rc::clone(&subgraph));
        Ok(subgraph)
    }

    pub(super) fn close(&mut self) {
        self.open.pop();
    }

    /// Puts `node` in every open subgraph. One that has it already has passed it on to those outside.
    pub(super) fn mention(&mut self, node: Node) -> Result<()> {
        let added = self.open.iter().rev().take_while(|open| open.borrow_mut().members.insert(node)).count();
        self.count(added)
    }

    fn count(&mut self, members: usize) -> Result<()> {
        self.members += members;
        // A lowered limit on edges is not meant to forbid clusters.
        let limit = self.limits.max_edges.max(Limits::default().max_edges) as usize;
        if self.members > limit {
            let cause =
                format!("subgraphs hold more members than the limit of {limit}; raise it with --max-edges");
            return Err(Error::limit(cause));
        }
        Ok(())
    }
}
