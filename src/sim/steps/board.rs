//! Where the agents are in the real graph, and who is at each place.

use crate::Edge;
use crate::adversary::{Place, Status};
use crate::graph::{End, Node, Port, PortGraph, Step};

/// The end of a list of agents.
const NOBODY: u32 = u32::MAX;

/// An agent as seen from outside.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::sim) struct Body {
    /// The node that it is at, or has left.
    pub(super) node: Node,
    pub(in crate::sim) is_inside_edge: bool,
    pub(in crate::sim) intent: Intent,
}

/// What an agent has decided.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::sim) enum Intent {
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

impl Body {
    pub(in crate::sim) fn status(&self) -> Status {
        match self.intent {
            Intent::Go { .. } => Status::Ready,
            Intent::Stay { .. } => Status::Waiting,
            Intent::Stop { .. } => Status::Done,
        }
    }

    pub(in crate::sim) fn place(&self) -> Place {
        match self.edge().filter(|_| self.is_inside_edge) {
            Some(edge) => Place::Edge(edge),
            None => Place::Node(self.node),
        }
    }

    /// The edge that it is bound to, as it walks it.
    #[inline]
    pub(super) fn edge(&self) -> Option<Edge> {
        let Intent::Go { exit, far } = self.intent else {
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
        self.edge().map_or(Step::new(0, 0), |edge| {
            Step::new(edge.from_port, edge.to_port)
        })
    }

    /// Its node or, past the nodes, the middle of its edge.
    #[inline]
    fn cell(&self, graph: &PortGraph) -> usize {
        match self.intent {
            Intent::Go { exit, far } if self.is_inside_edge => {
                graph.node_count()
                    + graph
                        .port_index(self.node, exit)
                        .min(graph.port_index(far.node, far.port))
            }
            _ => self.node as usize,
        }
    }
}

/// The agents' bodies, with a linked list of those in each cell. So a move costs the same however
/// many agents stand elsewhere.
#[derive(Debug, Clone)]
pub(super) struct Board {
    pub(super) bodies: Vec<Body>,
    /// For each agent its cell and the next agent there, and for each cell the agent that came
    /// last.
    links: Vec<(usize, u32)>,
    latest: Vec<u32>,
    agents_inside_edges: usize,
}

impl Board {
    pub(super) fn new(graph: &PortGraph, homes: &[Node]) -> Self {
        let body = |&node: &Node| Body {
            node,
            is_inside_edge: false,
            intent: Intent::Stay { entry: None },
        };
        let mut latest = vec![NOBODY; graph.node_count() + graph.port_count()];
        for (agent, &home) in (0..).zip(homes) {
            latest[home as usize] = agent;
        }
        let links = homes.iter().map(|&home| (home as usize, NOBODY)).collect();
        Self {
            bodies: homes.iter().map(body).collect(),
            links,
            latest,
            agents_inside_edges: 0,
        }
    }

    /// Moves `agent` to where `body` is.
    #[inline(always)]
    pub(super) fn put(&mut self, graph: &PortGraph, agent: usize, body: Body) {
        let (old_cell, next) = self.links[agent];
        let mut before = self.latest[old_cell] as usize;
        if before == agent {
            self.latest[old_cell] = next;
        } else {
            while self.links[before].1 as usize != agent {
                before = self.links[before].1 as usize;
            }
            self.links[before].1 = next;
        }
        let cell = body.cell(graph);
        self.links[agent] = (
            cell,
            std::mem::replace(&mut self.latest[cell], agent as u32),
        );
        self.agents_inside_edges += usize::from(body.is_inside_edge);
        self.agents_inside_edges -= usize::from(self.bodies[agent].is_inside_edge);
        self.bodies[agent] = body;
    }

    /// Whether `agent` is at a node, and nobody is inside the edge that it is bound to.
    #[inline(always)]
    pub(super) fn has_clear_edge(&self, graph: &PortGraph, agent: usize) -> bool {
        let body = self.bodies[agent];
        self.agents_inside_edges == 0
            || !body.is_inside_edge
                && self.latest[Body {
                    is_inside_edge: true,
                    ..body
                }
                .cell(graph)]
                    == NOBODY
    }

    /// Whether `agent` came to its cell after all others that are there.
    #[inline]
    pub(super) fn came_last(&self, agent: usize) -> bool {
        self.latest[self.links[agent].0] as usize == agent
    }

    /// Whether `agent` found somebody in its cell.
    #[inline]
    pub(super) fn has_company(&self, agent: usize) -> bool {
        self.links[agent].1 != NOBODY
    }

    pub(super) fn agents_at(&self, node: Node) -> impl Iterator<Item = usize> + '_ {
        let latest = Some(self.latest[node as usize]).filter(|&latest| latest != NOBODY);
        latest
            .into_iter()
            .flat_map(|latest| self.crowd(latest as usize))
    }

    /// `agent`, and those that came to its cell before it.
    #[inline]
    pub(super) fn crowd(&self, agent: usize) -> impl Iterator<Item = usize> + '_ {
        let next = |&agent: &usize| Some(self.links[agent].1).filter(|&next| next != NOBODY);
        std::iter::successors(Some(agent), move |agent| {
            next(agent).map(|next| next as usize)
        })
    }
}
