//! The search for an order of steps that keeps agents apart.
//!
//! An agent is least in the way inside an edge, so all rest there, and a step takes one agent
//! through a node into its next edge. A state is then how far each has come along its route.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::adversary::{Cell, Place, Scene};

/// The edges of each route that the search knows, and how far all have to get for it to succeed.
const LOOK_AHEAD: usize = 1024;
const GOAL: usize = LOOK_AHEAD / 2;
/// A search may visit this many states for each step of the longest path that it has found, and
/// some more.
const STATES_PER_STEP: usize = 32;
const SPARE_STATES: usize = 512;

pub(super) struct Plan {
    /// Who is to move, and to which position.
    pub(super) turns: VecDeque<(usize, u64)>,
    pub(super) moves: u64,
    /// Whether the search found no way to its goal, so that the plan only puts a meeting off.
    pub(super) is_cornered: bool,
}

/// An agent that can move.
struct Walker {
    agent: usize,
    /// For each step the node that it passes, if it starts inside an edge, and where it ends.
    steps: Vec<(Option<Cell>, Cell)>,
    /// Its position after each step.
    positions: Vec<u64>,
    start: Cell,
    taken: usize,
}

impl Walker {
    fn new(scene: Scene<'_>, agent: usize, start: Cell, staying: &FxHashSet<u32>) -> Self {
        let route = scene.look_ahead(agent, LOOK_AHEAD).unwrap_or_default();
        let mut position = scene.position(agent).to_u64().unwrap_or(0);
        let (mut steps, mut positions) = (Vec::new(), Vec::new());
        let mut add = |step: (Option<Cell>, Cell), half_edges: u64| {
            position += half_edges;
            steps.push(step);
            positions.push(position);
        };
        if let Some(&first) = route.first().filter(|_| !scene.is_inside_edge(agent)) {
            add((None, Place::Edge(first).cell()), 1);
        }
        for pair in route.windows(2) {
            add(
                (
                    Some(Place::Node(pair[0].to).cell()),
                    Place::Edge(pair[1]).cell(),
                ),
                2,
            );
        }
        // The last step is left out where it would be a meeting in any case.
        if let Some(last) = route
            .last()
            .filter(|last| route.len() < LOOK_AHEAD && !staying.contains(&last.to))
        {
            add((None, Place::Node(last.to).cell()), 1);
        }
        Self {
            agent,
            steps,
            positions,
            start,
            taken: 0,
        }
    }

    fn cell(&self) -> Cell {
        self.taken
            .checked_sub(1)
            .map_or(self.start, |last| self.steps[last].1)
    }

    fn has_arrived(&self) -> bool {
        self.taken >= GOAL.min(self.steps.len())
    }
}

/// The walkers, and how many agents each cell holds.
struct Field {
    walkers: Vec<Walker>,
    occupants: FxHashMap<Cell, u32>,
}

impl Field {
    fn new(scene: Scene<'_>) -> Self {
        let mut field = Self {
            walkers: Vec::new(),
            occupants: FxHashMap::default(),
        };
        let node_of = |agent: usize| match scene.place(agent) {
            Some(Place::Node(node)) if !scene.can_move(agent) => Some(node),
            _ => None,
        };
        let staying: FxHashSet<u32> = (0..scene.agent_count()).filter_map(node_of).collect();
        for agent in 0..scene.agent_count() {
            let Some(cell) = scene.place(agent).map(Place::cell) else {
                continue;
            };
            *field.occupants.entry(cell).or_default() += 1;
            if scene.can_move(agent) {
                field
                    .walkers
                    .push(Walker::new(scene, agent, cell, &staying));
            }
        }
        field
    }

    fn can_step(&self, walker: usize) -> bool {
        let walker = &self.walkers[walker];
        let others_in = |cell: Cell| {
            self.occupants.get(&cell).copied().unwrap_or(0) - u32::from(cell == walker.cell())
        };
        let step = walker.steps.get(walker.taken);
        step.is_some_and(|&(via, end)| {
            via.is_none_or(|via| others_in(via) == 0) && others_in(end) == 0
        })
    }

    fn set_taken(&mut self, walker: usize, taken: usize) {
        let walker = &mut self.walkers[walker];
        *self.occupants.entry(walker.cell()).or_default() -= 1;
        walker.taken = taken;
        *self.occupants.entry(walker.cell()).or_default() += 1;
    }
}

/// Searches depth first, moving the hindmost agent where it can, so that all get on.
pub(super) fn search(scene: Scene<'_>) -> Plan {
    let mut field = Field::new(scene);
    // A state's key is a weighted sum of the steps taken. A collision only hides a state from the
    // search.
    let weight = |walker: usize| (LOOK_AHEAD as u64 * 2 + 3).wrapping_pow(walker as u32);
    let (mut key, mut seen) = (0u64, FxHashSet::default());
    let (mut path, mut longest): (Vec<usize>, Vec<usize>) = (Vec::new(), Vec::new());
    while !field.walkers.iter().all(Walker::has_arrived) {
        let is_open = |&walker: &usize| {
            field.can_step(walker) && !seen.contains(&key.wrapping_add(weight(walker)))
        };
        let next = (0..field.walkers.len())
            .filter(is_open)
            .min_by_key(|&walker| field.walkers[walker].taken);
        let budget = SPARE_STATES + STATES_PER_STEP * longest.len().max(path.len());
        if let Some(walker) = next.filter(|_| seen.len() < budget) {
            field.set_taken(walker, field.walkers[walker].taken + 1);
            key = key.wrapping_add(weight(walker));
            seen.insert(key);
            path.push(walker);
            continue;
        }
        if path.len() > longest.len() {
            longest.clone_from(&path);
        }
        let Some(walker) = path.pop() else {
            return plan(&field, &longest, true);
        };
        field.set_taken(walker, field.walkers[walker].taken - 1);
        key = key.wrapping_sub(weight(walker));
    }
    // The end of the path may lead into a trap beyond what the search knows, so it is searched
    // again.
    plan(&field, &path[..path.len().div_ceil(2)], path.is_empty())
}

fn plan(field: &Field, path: &[usize], is_cornered: bool) -> Plan {
    let mut taken = vec![0; field.walkers.len()];
    let turns = path.chunk_by(|one, other| one == other).map(|steps| {
        let walker = &field.walkers[steps[0]];
        taken[steps[0]] += steps.len();
        (walker.agent, walker.positions[taken[steps[0]] - 1])
    });
    Plan {
        turns: turns.collect(),
        moves: path.len() as u64,
        is_cornered,
    }
}
