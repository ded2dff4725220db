//! Follows one agent tick by tick, and notes each edge when the agent first finishes it.

use crate::Edge;
use crate::adversary::{Place, Scene};
use crate::render::figure::Figure;
use crate::render::page::story::Trace;

/// The work that one trace may take. A tick costs a unit for each agent, and [`WORK_PER_TICK`].
const MAX_WORK: usize = 100_000_000;
const WORK_PER_TICK: usize = 10;

pub(super) struct Tracer<'a> {
    figure: &'a Figure,
    /// The last is the one that grows.
    pub(super) traces: Vec<Trace>,
    is_walked: Vec<bool>,
    /// The edge that the agent was inside of after the last tick.
    inside: Option<Edge>,
    pub(super) max_ticks: usize,
    ticks_left: usize,
    /// Whether a trace ran out of ticks before it had every edge.
    pub(super) has_given_up: bool,
}

impl<'a> Tracer<'a> {
    pub(super) fn new(figure: &'a Figure, agents: usize) -> Self {
        Self {
            figure,
            traces: Vec::new(),
            is_walked: Vec::new(),
            inside: None,
            max_ticks: MAX_WORK / (agents + WORK_PER_TICK),
            ticks_left: 0,
            has_given_up: false,
        }
    }

    /// Begins a new trace of `agent`, which stands at a node.
    pub(super) fn begin(&mut self, agent: usize, task: &'static str) {
        self.traces.push(Trace {
            agent,
            task,
            edges: Vec::new(),
        });
        (self.is_walked, self.inside) = (vec![false; self.figure.edges.len()], None);
        self.ticks_left = self.max_ticks;
    }

    pub(super) fn edge_count(&self) -> usize {
        self.traces.last().map_or(0, |trace| trace.edges.len())
    }

    /// The last trace, unless it ran out of ticks and so may be behind.
    pub(super) fn current(&self) -> Option<&Trace> {
        self.traces
            .last()
            .filter(|trace| self.ticks_left > 0 || trace.edges.len() == self.is_walked.len())
    }

    /// Whether it has to see the next tick.
    pub(super) fn is_following(&self) -> bool {
        self.ticks_left > 0 && self.edge_count() < self.is_walked.len()
    }

    /// Takes in the run after one more tick.
    pub(super) fn watch(&mut self, scene: Scene<'_>) {
        let is_following = self.is_following();
        let Some(trace) = self.traces.last_mut().filter(|_| is_following) else {
            return;
        };
        match scene.place(trace.agent) {
            Some(Place::Edge(edge)) => self.inside = Some(edge),
            Some(Place::Node(node)) => {
                if let Some(finished) = self.inside.take().filter(|edge| edge.to == node) {
                    let edge = self.figure.crossing(finished).edge;
                    if !std::mem::replace(&mut self.is_walked[edge], true) {
                        trace.edges.push(edge);
                    }
                }
            }
            None => {}
        }
        self.ticks_left -= 1;
        self.has_given_up |= self.current().is_none();
    }
}
