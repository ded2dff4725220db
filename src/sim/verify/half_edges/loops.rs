//! Schedules that go on without end: cycles of states in which some agent finishes an edge.
//!
//! Going back and forth inside edges is a cycle too, but the adversary may not do that for ever.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use petgraph::Direction::Incoming;
use petgraph::graph::{EdgeReference, NodeIndex};
use petgraph::visit::EdgeRef;
use rustc_hash::FxHashMap;

use super::space::{AgentBits, HalfEdgeSpace, HalfEdgeTick, TickGraph, agents_in};
use crate::wording::counted;
use crate::{Algorithm, Configuration, Progress, Result};

type TickEdge<'a> = EdgeReference<'a, HalfEdgeTick>;

pub(super) struct EndlessSchedule {
    /// A schedule whose last `length` ticks end in the state that they begin in.
    pub(super) ticks: Vec<HalfEdgeTick>,
    pub(super) length: usize,
    /// The agents that could move, but never finish an edge in those.
    pub(super) held: Vec<usize>,
}

impl EndlessSchedule {
    pub(super) fn describe(&self, config: &Configuration) -> String {
        let name = |&agent: &usize| config.agent_name(agent).printable();
        let names: Vec<String> = self.held.iter().map(name).collect();
        let held = match &names[..] {
            [] => "and nobody is held".to_owned(),
            [name] => format!("while the adversary holds agent {name}"),
            names => format!("while the adversary holds agents {}", names.join(", ")),
        };
        let start = counted(self.ticks.len() - self.length, "tick");
        format!(
            "after {start}, the next {} can be repeated without end, {held}",
            self.length
        )
    }
}

/// A loop among the states found so far, in which as few agents as possible are held.
pub(super) fn find_loop<A: Algorithm>(space: &HalfEdgeSpace<A>) -> Result<Option<EndlessSchedule>> {
    let components = StrongComponents::of(&space.graph, space.progress())?;
    let mut walkers_of = components.walkers()?;
    let mut best: Option<LoopStart> = None;
    for state in space.graph.node_indices() {
        space.progress().check()?;
        // Of each component only the first state counts, which is the nearest to the initial one.
        let walkers = std::mem::take(&mut walkers_of[components.root(state).index()]);
        if walkers == 0 {
            continue;
        }
        let held = space.ready(state) & !walkers;
        if best.is_none_or(|best| held.count_ones() < best.held.count_ones()) {
            best = Some(LoopStart {
                state,
                walkers,
                held,
            });
        }
    }
    let Some(start) = best else {
        return Ok(None);
    };
    let lap = components.lap(start)?;
    Ok(Some(EndlessSchedule {
        length: lap.len(),
        ticks: [space.ticks_to(start.state), lap].concat(),
        held: agents_in(start.held).collect(),
    }))
}

/// A state on a loop.
#[derive(Clone, Copy)]
struct LoopStart {
    state: NodeIndex,
    /// The agents that finish an edge on the loop, and the others that could move.
    walkers: AgentBits,
    held: AgentBits,
}

/// The strongly connected components of the states. Every loop stays inside one.
struct StrongComponents<'a> {
    graph: &'a TickGraph,
    progress: &'a Progress,
    /// For each state, the one that stands for its component.
    roots: Vec<NodeIndex>,
}

impl<'a> StrongComponents<'a> {
    /// Kosaraju's algorithm. The one in petgraph cannot be cancelled.
    fn of(graph: &'a TickGraph, progress: &'a Progress) -> Result<Self> {
        let unknown = NodeIndex::end();
        let mut roots = vec![unknown; graph.node_count()];
        let mut stack = Vec::new();
        for root in postorder(graph, progress)?.into_iter().rev() {
            if roots[root.index()] == unknown {
                roots[root.index()] = root;
                stack.push(root);
            }
            while let Some(state) = stack.pop() {
                progress.check()?;
                for earlier in graph.neighbors_directed(state, Incoming) {
                    if roots[earlier.index()] == unknown {
                        roots[earlier.index()] = root;
                        stack.push(earlier);
                    }
                }
            }
        }
        Ok(Self {
            graph,
            progress,
            roots,
        })
    }

    fn root(&self, state: NodeIndex) -> NodeIndex {
        self.roots[state.index()]
    }

    /// The ticks from `state` that stay in its component.
    fn inner_ticks(&self, state: NodeIndex) -> impl Iterator<Item = TickEdge<'a>> {
        let root = self.root(state);
        let ticks = self.graph.edges(state);
        ticks.filter(move |tick| self.root(tick.target()) == root)
    }

    /// For each root, the agents that finish an edge inside its component.
    fn walkers(&self) -> Result<Vec<AgentBits>> {
        let mut walkers = vec![0; self.roots.len()];
        for state in self.graph.node_indices() {
            self.progress.check()?;
            for tick in self.inner_ticks(state) {
                walkers[self.root(state).index()] |= tick.weight().arrivals;
            }
        }
        Ok(walkers)
    }

    /// Ticks from `start` that let each of its walkers finish an edge, and come back.
    fn lap(&self, start: LoopStart) -> Result<Vec<HalfEdgeTick>> {
        let mut lap = Vec::new();
        let mut state = start.state;
        let mut yet_to_walk = start.walkers;
        while yet_to_walk != 0 || state != start.state {
            let path = if yet_to_walk == 0 {
                self.shortest_path(state, |tick| tick.target() == start.state)?
            } else {
                self.shortest_path(state, |tick| tick.weight().arrivals & yet_to_walk != 0)?
            };
            for tick in path {
                yet_to_walk &= !tick.weight().arrivals;
                state = tick.target();
                lap.push(*tick.weight());
            }
        }
        Ok(lap)
    }

    /// The fewest ticks from `start` up to and including one that `is_goal`. The component of
    /// `start` must have one.
    fn shortest_path(
        &self,
        start: NodeIndex,
        is_goal: impl Fn(TickEdge<'a>) -> bool,
    ) -> Result<Vec<TickEdge<'a>>> {
        let mut came_by = FxHashMap::from_iter([(start, None)]);
        let mut queue = VecDeque::from([start]);
        while let Some(state) = queue.pop_front() {
            self.progress.check()?;
            for tick in self.inner_ticks(state) {
                if is_goal(tick) {
                    let backwards =
                        std::iter::successors(Some(tick), |tick| came_by[&tick.source()]);
                    let mut path: Vec<_> = backwards.collect();
                    path.reverse();
                    return Ok(path);
                }
                if let Entry::Vacant(entry) = came_by.entry(tick.target()) {
                    entry.insert(Some(tick));
                    queue.push_back(tick.target());
                }
            }
        }
        unreachable!("each state of a component reaches all of its ticks")
    }
}

/// The states in the order in which a depth-first search from the initial one leaves them. It
/// reaches all.
fn postorder(graph: &TickGraph, progress: &Progress) -> Result<Vec<NodeIndex>> {
    let initial = NodeIndex::new(0);
    let mut order = Vec::with_capacity(graph.node_count());
    let mut is_seen = vec![false; graph.node_count()];
    is_seen[initial.index()] = true;
    let mut path = vec![(initial, graph.neighbors(initial))];
    while let Some((state, successors)) = path.last_mut() {
        progress.check()?;
        if let Some(next) = successors.find(|next| !is_seen[next.index()]) {
            is_seen[next.index()] = true;
            path.push((next, graph.neighbors(next)));
        } else {
            order.push(*state);
            path.pop();
        }
    }
    Ok(order)
}
