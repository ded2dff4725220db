//! A truncated view, written out as a tree for people to read.

use super::marked::MarkedGraph;
use crate::graph::{PortGraph, Step};
use crate::{Error, Result};

/// Only a single edge has a deeper view that is small enough to write out.
const MAX_DEPTH: u64 = 1_000;

/// The paper's truncated view from a node: the tree of all walks of at most some number of edges.
///
/// A walk may go back along the edge that it came by, so a node of degree d has d children.
///
/// ```
/// use anelect::view::View;
///
/// let path = anelect::formats::read_json(br#"{"edges": [[0, 1], [1, 2]], "agents": [0]}"#)?;
/// let view = View::new(&path, 1, 1, View::DEFAULT_MAX_NODES)?;
/// assert_eq!(view.code(), [0, 0, 0, 0, 1, 0, 0, 1]);
/// assert_eq!(view.marks(), [false, true, false]);
/// # Ok::<(), anelect::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct View {
    nodes: Vec<ViewNode>,
}

/// A node of a [`View`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct ViewNode {
    /// The node of the network that it corresponds to, which no agent can see.
    pub node: u32,
    /// Its distance from the root.
    pub depth: u32,
    /// Its parent's index in [`View::nodes`], and the step from there. The root has none.
    pub parent: Option<(u32, Step)>,
    /// Whether it corresponds to an agent's home: its mark in the enhanced view.
    pub marked: bool,
}

impl View {
    /// The size past which the command line refuses a view, unless told otherwise.
    pub const DEFAULT_MAX_NODES: u32 = 1_000_000;

    /// The view from `root` to `depth`. A tree of over `max_nodes` nodes or 1,000 levels is refused
    /// before it is built.
    pub fn new<'a>(
        marked: impl Into<MarkedGraph<'a>>,
        root: u32,
        depth: u64,
        max_nodes: u32,
    ) -> Result<Self> {
        let marked = marked.into();
        let graph = marked.graph();
        if root as usize >= graph.node_count() {
            return Err(Error::input(format!("unknown node index {root}")));
        }
        refuse_if_large(graph, root, depth, max_nodes)?;
        let occupied = marked.occupied();
        let at = |node, depth, parent| ViewNode {
            node,
            depth,
            parent,
            marked: occupied[node as usize],
        };
        let mut nodes = Vec::new();
        let mut pending = vec![at(root, 0, None)];
        while let Some(next) = pending.pop() {
            if u64::from(next.depth) < depth {
                let parent = nodes.len() as u32;
                let first_child = pending.len();
                for (step, node) in graph.steps(next.node) {
                    pending.push(at(node, next.depth + 1, Some((parent, step))));
                }
                // The child behind port 0 has to leave the stack first.
                pending[first_child..].reverse();
            }
            nodes.push(next);
        }
        Ok(Self { nodes })
    }

    /// The nodes in depth-first preorder, children in port order. The root is first.
    pub fn nodes(&self) -> &[ViewNode] {
        &self.nodes
    }

    /// The paper's code: the exit and entry port of each move of a depth-first tour, down and up.
    pub fn code(&self) -> Vec<u32> {
        let mut code = Vec::with_capacity(4 * self.nodes.len());
        let mut path: Vec<Step> = Vec::new();
        let climb = |step: Step| [step.entry, step.exit];
        for node in &self.nodes {
            if let Some((_, step)) = node.parent {
                code.extend(path.drain(node.depth as usize - 1..).rev().flat_map(climb));
                code.extend([step.exit, step.entry]);
                path.push(step);
            }
        }
        code.extend(path.into_iter().rev().flat_map(climb));
        code
    }

    /// The marks of the enhanced view, in the order of [`Self::nodes`].
    pub fn marks(&self) -> Vec<bool> {
        self.nodes.iter().map(|node| node.marked).collect()
    }
}

/// Counts the tree level by level, so that the refusal can name the greatest depth that fits.
fn refuse_if_large(graph: &PortGraph, root: u32, depth: u64, max_nodes: u32) -> Result<()> {
    let mut level = vec![root];
    let mut size = 1;
    for fits in 0..depth {
        if fits == MAX_DEPTH {
            return Err(Error::limit(format!(
                "depth {depth} is past the limit of {MAX_DEPTH}; the quotient describes the view \
                 to every depth"
            )));
        }
        for &node in &level {
            size += graph.degree(node) as u64;
        }
        if size > u64::from(max_nodes) {
            return Err(Error::limit(format!(
                "the view to depth {depth} has more than the limit of {max_nodes} nodes; \
                 depth {fits} is the most that fits, or raise --max-view-nodes"
            )));
        }
        let children = level.iter().flat_map(|&node| graph.ends(node));
        level = children.map(|end| end.node).collect();
        if level.is_empty() {
            break;
        }
    }
    Ok(())
}
