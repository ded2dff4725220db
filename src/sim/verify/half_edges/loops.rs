//! Schedules that go on without end: cycles of states in which some agent finishes an edge.
//!
//! Going back and forth inside edges is a cycle too, but the adversary may not do that for ever.

use std::collections::VecDeque;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{EdgeReference, NodeIndex};
use petgraph::visit::EdgeRef;
use rustc_hash::FxHashMap;

use super::space::{Space, Tick};
use crate::wording::counted;
use crate::{Algorithm, Configuration};

pub(super) struct Loop {
    /// A schedule whose last `length` ticks end in the state that they begin in.
    pub(super) ticks: Vec<Tick>,
    pub(super) length: usize,
    /// The agents that could move, but never finish an edge in those.
    pub(super) held: Vec<usize>,
}

impl Loop {
    pub(super) fn describe(&self, config: &Configuration) -> String {
        let names: Vec<String> = self
            .held
            .iter()
            .map(|&agent| config.agent_name(agent).printable())
            .collect();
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
pub(super) fn find_loop<A: Algorithm>(space: &Space<A>) -> Option<Loop> {
    let components = kosaraju_scc(&space.graph);
    let mut component_of = vec![0; space.graph.node_count()];
    for (index, component) in components.iter().enumerate() {
        component
            .iter()
            .for_each(|state| component_of[state.index()] = index);
    }
    let inner_ticks = |state: NodeIndex| {
        let component_of = &component_of;
        space
            .graph
            .edges(state)
            .filter(move |edge| component_of[edge.target().index()] == component_of[state.index()])
    };
    let candidates = components.iter().filter_map(|component| {
        let ticks = component.iter().flat_map(|&state| inner_ticks(state));
        let walkers = ticks.fold(0, |walkers, edge| walkers | edge.weight().arrivals);
        let start = *component.iter().min()?;
        (walkers != 0).then(|| (space.ready(start) & !walkers, start, walkers))
    });
    let (held, start, mut walkers) =
        candidates.min_by_key(|&(held, start, _)| (held.count_ones(), start))?;

    // From the start, let each walker finish an edge, and come back.
    let (mut lap, mut state) = (Vec::new(), start);
    while walkers != 0 || state != start {
        let is_goal = |edge: EdgeReference<'_, Tick>| {
            if walkers == 0 {
                edge.target() == start
            } else {
                edge.weight().arrivals & walkers != 0
            }
        };
        for edge in shortest_path(state, inner_ticks, is_goal)? {
            walkers &= !edge.weight().arrivals;
            state = edge.target();
            lap.push(*edge.weight());
        }
    }
    let held = (0..u32::BITS as usize)
        .filter(|agent| held >> agent & 1 == 1)
        .collect();
    Some(Loop {
        length: lap.len(),
        ticks: [space.ticks_to(start), lap].concat(),
        held,
    })
}

/// The fewest edges from `start` up to and including one that `is_goal`.
fn shortest_path<'a, Edges: Iterator<Item = EdgeReference<'a, Tick>>>(
    start: NodeIndex,
    edges_from: impl Fn(NodeIndex) -> Edges,
    is_goal: impl Fn(EdgeReference<'a, Tick>) -> bool,
) -> Option<Vec<EdgeReference<'a, Tick>>> {
    let mut came_by = FxHashMap::from_iter([(start, None)]);
    let mut queue = VecDeque::from([start]);
    loop {
        for edge in edges_from(queue.pop_front()?) {
            if is_goal(edge) {
                let mut path: Vec<_> =
                    std::iter::successors(Some(edge), |edge| came_by[&edge.source()]).collect();
                path.reverse();
                return Some(path);
            }
            came_by.entry(edge.target()).or_insert_with(|| {
                queue.push_back(edge.target());
                Some(edge)
            });
        }
    }
}
