//! What an agent sees of a node, and the map that it draws from that.

use super::bytes::heap_bytes;
use crate::graph::{Node, PortGraph, Step};

/// A node's degree and colour. The colour is the set of notes of those who sit there.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct NodeLook {
    pub(super) degree: u32,
    pub(super) beacons: u32,
    /// If there are beacons, the colour's number in the scout's
    /// [`Palette`](super::palette::Palette).
    pub(super) colour: u32,
}

impl NodeLook {
    /// A node at which nobody sits.
    #[inline]
    pub(super) fn without_beacons(degree: u32) -> Self {
        Self {
            degree,
            beacons: 0,
            colour: 0,
        }
    }
}

/// The quotient of the coloured graph, as it was at one instant.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct ColouredMap {
    pub(super) graph: PortGraph,
    pub(super) looks: Vec<NodeLook>,
    /// The node at which the agent stands.
    pub(super) here: Node,
    /// Whether it is right for certain. Otherwise it has passed a random test walk.
    pub(super) is_certain: bool,
}

impl ColouredMap {
    /// How many nodes of a graph within `bound` may stand behind each node of the map. With 1, the
    /// map is the graph.
    pub(super) fn max_sheets(&self, bound: u64) -> u64 {
        let nodes = self.graph.node_count();
        let is_tree = self.graph.port_count() == 2 * (nodes - 1);
        if is_tree { 1 } else { bound / nodes as u64 }
    }

    pub(super) fn has_beacon(&self) -> bool {
        self.looks.iter().any(|look| look.beacons > 0)
    }

    /// Where `steps` lead from `start`, if they fit the map.
    pub(super) fn follow(
        &self,
        start: Node,
        mut steps: impl Iterator<Item = Step>,
    ) -> Option<Node> {
        steps.try_fold(start, |node, step| self.graph.step(node, step))
    }

    pub(super) fn heap_bytes(&self) -> usize {
        let rows = size_of::<u32>() * self.graph.node_count()
            + size_of::<Step>() * self.graph.port_count();
        rows + heap_bytes(&self.looks)
    }
}
