//! For `walk`: an agent's place in the real graph.

use crate::agent::Walker;
use crate::graph::{End, Node, PortGraph};

#[derive(Debug, Clone)]
pub(super) struct Body {
    pub(super) walker: Walker,
    /// Its position, in half-edges.
    pub(super) walked: u64,
    /// The node that it is at or last left.
    pub(super) node: Node,
    /// The edge that it has set out on: its far end and the place of its midpoint.
    edge: Option<(End, usize)>,
    /// Where it is, and was before this tick: a node, or past the nodes an edge's midpoint.
    pub(super) place: usize,
    pub(super) previous: usize,
    pub(super) speed: u64,
    /// It moves in a tick in which this reaches the top speed.
    pub(super) credit: u64,
    /// The position at which its stage ends or it has something to decide.
    pub(super) checkpoint: u64,
}

impl Body {
    pub(super) fn new(home: Node, bound: u64) -> Self {
        let (walker, place) = (Walker::new(bound), home as usize);
        Self {
            walker,
            walked: 0,
            node: home,
            edge: None,
            place,
            previous: place,
            speed: 0,
            credit: 0,
            checkpoint: 0,
        }
    }

    /// `None` if the agent has no port to leave by.
    #[inline(always)]
    pub(super) fn go_half_an_edge(&mut self, graph: &PortGraph) -> Option<()> {
        self.walked += 1;
        match self.edge {
            None => {
                let ends = graph.ends(self.node);
                let exit = self.walker.depart(ends.len() as u32)?;
                let far = *ends.get(exit as usize)?;
                self.place = graph.node_count()
                    + graph.port_index(self.node, exit).min(graph.port_index(far.node, far.port));
                self.edge = Some((far, self.place));
            }
            Some((_, midpoint)) if self.place != midpoint => self.place = midpoint,
            Some((far, _)) => {
                self.walker.arrive(far.port);
                (self.node, self.place, self.edge) = (far.node, far.node as usize, None);
            }
        }
        Some(())
    }

    /// From inside an edge back to the node that it left. It stays bound to that edge.
    pub(super) fn go_back(&mut self) {
        self.walked -= 1;
        self.place = self.node as usize;
    }

    /// If the two have met in this tick, their positions at the meeting.
    #[inline(always)]
    pub(super) fn meets(&self, other: &Self) -> Option<[u64; 2]> {
        if self.place == other.place {
            (self.place != self.previous || other.place != other.previous)
                .then_some([self.walked, other.walked])
        } else if self.place == other.previous && other.place == self.previous {
            // They have passed each other, and both count as being at the edge's midpoint.
            Some([(self.walked - 1) | 1, (other.walked - 1) | 1])
        } else {
            None
        }
    }
}
