//! Follows one agent tick by tick, and notes each edge when the agent first finishes it.

use crate::Edge;
use crate::adversary::{Place, Scene};
use crate::render::figure::Figure;
use crate::render::page::story::WalkedEdges;

/// The work that following one task may take. A tick costs a unit for each agent, and
/// [`WORK_PER_TICK`].
const MAX_WORK: usize = 100_000_000;
const WORK_PER_TICK: usize = 10;

pub(super) struct EdgeCoverage<'a> {
    figure: &'a Figure,
    /// The last is the one that grows.
    pub(super) tasks: Vec<WalkedEdges>,
    is_walked: Vec<bool>,
    /// The edge that the agent was inside of after the last tick.
    inside: Option<Edge>,
    pub(super) max_ticks: usize,
    ticks_left: usize,
    /// Whether it ran out of ticks for a task before it had every edge.
    pub(super) has_given_up: bool,
}

impl<'a> EdgeCoverage<'a> {
    pub(super) fn new(figure: &'a Figure, agents: usize) -> Self {
        Self {
            figure,
            tasks: Vec::new(),
            is_walked: Vec::new(),
            inside: None,
            max_ticks: MAX_WORK / (agents + WORK_PER_TICK),
            ticks_left: 0,
            has_given_up: false,
        }
    }

    /// Begins to follow `agent`, which stands at a node, through `task`.
    pub(super) fn begin(&mut self, agent: usize, task: &'static str) {
        self.tasks.push(WalkedEdges {
            agent,
            task,
            edges: Vec::new(),
        });
        self.is_walked = vec![false; self.figure.edges.len()];
        self.inside = None;
        self.ticks_left = self.max_ticks;
    }

    pub(super) fn edge_count(&self) -> usize {
        self.tasks.last().map_or(0, |walked| walked.edges.len())
    }

    /// The edges of the last task, unless it ran out of ticks and so may be behind.
    pub(super) fn current(&self) -> Option<&WalkedEdges> {
        self.tasks
            .last()
            .filter(|walked| self.ticks_left > 0 || walked.edges.len() == self.is_walked.len())
    }

    /// Whether it has to see the next tick.
    pub(super) fn is_following(&self) -> bool {
        self.ticks_left > 0 && self.edge_count() < self.is_walked.len()
    }

    /// Takes in the run after one more tick.
    pub(super) fn watch(&mut self, scene: Scene<'_>) {
        if !self.is_following() {
            return;
        }
        let Some(walked) = self.tasks.last_mut() else {
            return;
        };
        match scene.place(walked.agent) {
            Some(Place::Edge(edge)) => self.inside = Some(edge),
            Some(Place::Node(node)) => {
                // It may also have been taken back.
                if let Some(left) = self.inside.take()
                    && left.to == node
                {
                    let edge = self.figure.crossing(left).edge;
                    if !self.is_walked[edge] {
                        self.is_walked[edge] = true;
                        walked.edges.push(edge);
                    }
                }
            }
            None => {}
        }
        self.ticks_left -= 1;
        self.has_given_up |= self.current().is_none();
    }
}
