//! DOT's subgraphs: which nodes each holds, and the default attributes in force inside it.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::edges::EdgePorts;
use crate::formats::limits::{Limits, MAX_NESTING, too_deep};
use crate::graph::Node;
use crate::{Error, Result};

/// A named subgraph is kept to the end, and takes the memory of about this many members.
const NAMED_COST: usize = 32;

/// What `edge [...]` and `node [...]` have set.
#[derive(Debug, Clone, Default)]
pub(super) struct Defaults {
    pub(super) edge: EdgePorts,
    /// The attributes of nodes that mean something here.
    pub(super) node: BTreeMap<&'static str, Rc<str>>,
}

impl Defaults {
    /// Replaces the defaults that `later` has too.
    fn update(&mut self, later: &Self) {
        self.edge = later.edge.over(self.edge);
        self.node.extend(later.node.clone());
    }
}

#[derive(Debug, Default)]
pub(super) struct Subgraph<'a> {
    pub(super) members: BTreeSet<Node>,
    /// Those set in the subgraph itself.
    defaults: Defaults,
    /// A subgraph that is opened again under the same name goes on where it left off.
    named: BTreeMap<Cow<'a, str>, SharedSubgraph<'a>>,
}

pub(super) type SharedSubgraph<'a> = Rc<RefCell<Subgraph<'a>>>;

/// The graph and the subgraphs that are open in it. The graph itself keeps no members.
pub(super) struct Subgraphs<'a> {
    root: SharedSubgraph<'a>,
    /// Each with the defaults that were in force outside it.
    open: Vec<(SharedSubgraph<'a>, Defaults)>,
    /// Those in force.
    pub(super) defaults: Defaults,
    members: usize,
    limits: Limits,
}

impl<'a> Subgraphs<'a> {
    pub(super) fn new(limits: Limits) -> Self {
        Self {
            root: SharedSubgraph::default(),
            open: Vec::new(),
            defaults: Defaults::default(),
            members: 0,
            limits,
        }
    }

    fn innermost(&self) -> &SharedSubgraph<'a> {
        match self.open.last() {
            Some((subgraph, _)) => subgraph,
            None => &self.root,
        }
    }

    pub(super) fn is_at_root(&self) -> bool {
        self.open.is_empty()
    }

    pub(super) fn open(&mut self, name: Option<Cow<'a, str>>) -> Result<SharedSubgraph<'a>> {
        if self.open.len() >= MAX_NESTING {
            return Err(too_deep());
        }
        let subgraph = match name {
            Some(name) => {
                self.count(NAMED_COST)?;
                Rc::clone(self.innermost().borrow_mut().named.entry(name).or_default())
            }
            None => SharedSubgraph::default(),
        };
        let outside = self.defaults.clone();
        self.open.push((Rc::clone(&subgraph), outside));
        self.defaults.update(&subgraph.borrow().defaults);
        Ok(subgraph)
    }

    pub(super) fn set_defaults(&mut self, defaults: &Defaults) {
        self.innermost().borrow_mut().defaults.update(defaults);
        self.defaults.update(defaults);
    }

    pub(super) fn close(&mut self) {
        if let Some((_, outside)) = self.open.pop() {
            self.defaults = outside;
        }
    }

    /// Puts `node` in every open subgraph. One that has it already has passed it on to those
    /// outside.
    pub(super) fn mention(&mut self, node: Node) -> Result<()> {
        let mut added = 0;
        for (subgraph, _) in self.open.iter().rev() {
            if !subgraph.borrow_mut().members.insert(node) {
                break;
            }
            added += 1;
        }
        self.count(added)
    }

    fn count(&mut self, members: usize) -> Result<()> {
        self.members += members;
        // A lowered limit on edges is not meant to forbid clusters.
        let limit = self.limits.max_edges.max(Limits::default().max_edges) as usize;
        if self.members > limit {
            let cause = format!(
                "subgraphs hold more members than the limit of {limit}; raise it with --max-edges"
            );
            return Err(Error::limit(cause));
        }
        Ok(())
    }
}
