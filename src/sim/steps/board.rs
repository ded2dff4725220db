//! Where the agents are in the real graph, and who is at each place.

use crate::Edge;
use crate::adversary::{Place, Status};
use crate::graph::{End, Node, Port, PortGraph, Step};

/// The end of a list of agents.
const NOBODY: u32 = u32::MAX;

/// An agent as seen from outside.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::sim) struct StepBody {
    /// The node that it is at, or has left.
    pub(super) node: Node,
    pub(in crate::sim) is_inside_edge: bool,
    pub(super) intent: StepIntent,
}

/// What an agent has decided.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum StepIntent {
    Go {
        exit: Port,
        far: End,
    },
    /// It has come in by `entry`, and waits or is about to decide.
    Stay {
        entry: Option<Port>,
    },
    Stop {
        leader: Node,
    },
}

impl StepBody {
    pub(in crate::sim) fn status(&self) -> Status {
        match self.intent {
            StepIntent::Go { .. } => Status::Ready,
            StepIntent::Stay { .. } => Status::Waiting,
            StepIntent::Stop { .. } => Status::Done,
        }
    }

    pub(in crate::sim) fn place(&self) -> Place {
        match self.edge() {
            Some(edge) if self.is_inside_edge => Place::Edge(edge),
            _ => Place::Node(self.node),
        }
    }

    /// The home that it has elected, if it has stopped.
    pub(in crate::sim) fn leader(&self) -> Option<Node> {
        match self.intent {
            StepIntent::Stop { leader } => Some(leader),
            _ => None,
        }
    }

    /// The same agent in the middle of the edge that it is bound to.
    #[inline(always)]
    pub(super) fn inside_edge(self) -> Self {
        Self {
            is_inside_edge: true,
            ..self
        }
    }

    /// The edge that it is bound to, as it walks it.
    #[inline]
    pub(super) fn edge(&self) -> Option<Edge> {
        let StepIntent::Go { exit, far } = self.intent else {
            return None;
        };
        Some(Edge {
            from: self.node,
            from_port: exit,
            to: far.node,
            to_port: far.port,
        })
    }

    /// The same as a step. An agent that is bound to no edge has none to take, and gets a
    /// meaningless one.
    #[inline]
    pub(super) fn step(&self) -> Step {
        match self.intent {
            StepIntent::Go { exit, far } => Step::new(exit, far.port),
            _ => Step::new(0, 0),
        }
    }

    /// Its node or, past the nodes, the middle of its edge.
    #[inline]
    fn cell(&self, graph: &PortGraph) -> usize {
        match self.intent {
            StepIntent::Go { exit, far } if self.is_inside_edge => {
                let near = graph.port_index(self.node, exit);
                let far = graph.port_index(far.node, far.port);
                graph.node_count() + near.min(far)
            }
            _ => self.node as usize,
        }
    }
}

/// An agent's entry in the list of those in its cell.
#[derive(Debug, Clone, Copy)]
struct CellLink {
    cell: usize,
    /// The agent that came there before it, or [`NOBODY`].
    earlier: u32,
}

/// The agents' bodies, with a linked list of those in each cell. So a move costs the same however
/// many agents stand elsewhere.
#[derive(Debug, Clone)]
pub(super) struct Board {
    pub(super) bodies: Vec<StepBody>,
    links: Vec<CellLink>,
    /// For each cell, the agent that came last, or [`NOBODY`].
    latest: Vec<u32>,
    agents_inside_edges: usize,
}

impl Board {
    pub(super) fn new(graph: &PortGraph, homes: &[Node]) -> Self {
        let body = |&node: &Node| StepBody {
            node,
            is_inside_edge: false,
            intent: StepIntent::Stay { entry: None },
        };
        let mut latest = vec![NOBODY; graph.node_count() + graph.port_count()];
        for (agent, &home) in (0..).zip(homes) {
            latest[home as usize] = agent;
        }
        let link = |&home: &Node| CellLink {
            cell: home as usize,
            earlier: NOBODY,
        };
        Self {
            bodies: homes.iter().map(body).collect(),
            links: homes.iter().map(link).collect(),
            latest,
            agents_inside_edges: 0,
        }
    }

    /// Moves `agent` to where `body` is.
    #[inline(always)]
    pub(super) fn put(&mut self, graph: &PortGraph, agent: usize, body: StepBody) {
        self.unlink(agent);
        let cell = body.cell(graph);
        let earlier = std::mem::replace(&mut self.latest[cell], agent as u32);
        self.links[agent] = CellLink { cell, earlier };
        self.agents_inside_edges += usize::from(body.is_inside_edge);
        self.agents_inside_edges -= usize::from(self.bodies[agent].is_inside_edge);
        self.bodies[agent] = body;
    }

    /// Takes `agent` off the list of its cell.
    #[inline(always)]
    fn unlink(&mut self, agent: usize) {
        let CellLink { cell, earlier } = self.links[agent];
        let mut later = self.latest[cell] as usize;
        if later == agent {
            self.latest[cell] = earlier;
        } else {
            while self.links[later].earlier as usize != agent {
                later = self.links[later].earlier as usize;
            }
            self.links[later].earlier = earlier;
        }
    }

    /// Whether `agent` is at a node, and nobody is inside the edge that it is bound to.
    #[inline(always)]
    pub(super) fn has_clear_edge(&self, graph: &PortGraph, agent: usize) -> bool {
        let body = self.bodies[agent];
        if self.agents_inside_edges == 0 {
            return true;
        }
        !body.is_inside_edge && self.latest[body.inside_edge().cell(graph)] == NOBODY
    }

    /// Whether `agent` came to its cell after all others that are there.
    #[inline]
    pub(super) fn came_last(&self, agent: usize) -> bool {
        self.latest[self.links[agent].cell] as usize == agent
    }

    /// Whether `agent` found somebody in its cell.
    #[inline]
    pub(super) fn has_company(&self, agent: usize) -> bool {
        self.links[agent].earlier != NOBODY
    }

    /// Whether an agent waits or has stopped at `node`.
    pub(super) fn has_staying_agent(&self, node: Node) -> bool {
        let latest = self.latest[node as usize];
        let stays = |agent: usize| self.bodies[agent].edge().is_none();
        latest != NOBODY && self.crowd(latest as usize).any(stays)
    }

    /// `agent`, and those that came to its cell before it.
    #[inline]
    pub(super) fn crowd(&self, agent: usize) -> impl Iterator<Item = usize> + '_ {
        std::iter::successors(Some(agent), |&agent| match self.links[agent].earlier {
            NOBODY => None,
            earlier => Some(earlier as usize),
        })
    }
}
