//! The search for an order of steps that keeps agents apart.
//!
//! An agent is least in the way inside an edge, so all rest there, and a step takes one agent
//! through a node into its next edge. A state is then how far each has come along its route.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::Result;
use crate::adversary::{Place, PlaceCell, Status, StepScene};

/// The edges of each route that the search knows, and how far all have to get for it to succeed.
const LOOK_AHEAD: usize = 1024;
const GOAL: usize = LOOK_AHEAD / 2;
/// A search may visit this many states for each step of the longest path that it has found, and
/// some more.
const STATES_PER_STEP: usize = 32;
const SPARE_STATES: usize = 512;

#[derive(Debug, Clone, Default)]
pub(super) struct EvasionPlan {
    /// Who is to move, and to which position.
    pub(super) turns: VecDeque<(usize, u64)>,
    pub(super) moves: u64,
    /// Whether the search found no way to its goal, so that the plan only puts a meeting off.
    pub(super) is_cornered: bool,
}

/// A step of the search.
#[derive(Clone, Copy)]
struct RouteStep {
    /// The node that it passes, if it goes from one edge into the next.
    via: Option<PlaceCell>,
    end: PlaceCell,
    /// The agent's position after it.
    position: u64,
}

/// The way ahead of an agent that can move.
struct RouteAhead {
    agent: usize,
    start: PlaceCell,
    steps: Vec<RouteStep>,
    taken: usize,
}

impl RouteAhead {
    /// Agents wait or have stopped in the cells `staying`.
    fn new(run: &dyn StepScene, agent: usize, staying: &FxHashSet<PlaceCell>) -> Self {
        let edges = run.look_ahead(agent, LOOK_AHEAD);
        let start = run.place(agent);
        let mut position = run.position(agent);
        let mut steps = Vec::new();
        let mut add_step = |via: Option<PlaceCell>, end: Place| {
            position += if via.is_some() { 2 } else { 1 };
            let end = end.cell();
            steps.push(RouteStep { via, end, position });
        };
        if let (Place::Node(_), Some(&first)) = (start, edges.first()) {
            add_step(None, Place::Edge(first));
        }
        for pair in edges.windows(2) {
            add_step(Some(Place::Node(pair[0].to).cell()), Place::Edge(pair[1]));
        }
        // The last step is left out where it would be a meeting in any case.
        if let Some(last) = edges.last()
            && edges.len() < LOOK_AHEAD
            && !staying.contains(&Place::Node(last.to).cell())
        {
            add_step(None, Place::Node(last.to));
        }
        Self {
            agent,
            start: start.cell(),
            steps,
            taken: 0,
        }
    }

    fn cell(&self) -> PlaceCell {
        match self.taken {
            0 => self.start,
            taken => self.steps[taken - 1].end,
        }
    }

    fn has_arrived(&self) -> bool {
        self.taken >= GOAL.min(self.steps.len())
    }
}

/// How far each agent has come along its route, and how many agents each cell then holds.
struct EvasionState {
    routes: Vec<RouteAhead>,
    occupants: FxHashMap<PlaceCell, u32>,
    /// A weighted sum of the steps taken. A collision only hides a state from the search.
    key: u64,
}

impl EvasionState {
    fn new(run: &dyn StepScene) -> Result<Self> {
        let mut occupants = FxHashMap::default();
        let mut movable = Vec::new();
        let mut staying = FxHashSet::default();
        for agent in 0..run.configuration().homes().len() {
            let cell = run.place(agent).cell();
            *occupants.entry(cell).or_default() += 1;
            if run.status(agent) == Status::Ready {
                movable.push(agent);
            } else {
                staying.insert(cell);
            }
        }
        let mut routes = Vec::new();
        for agent in movable {
            run.progress().check()?;
            routes.push(RouteAhead::new(run, agent, &staying));
        }
        Ok(Self {
            routes,
            occupants,
            key: 0,
        })
    }

    fn can_step(&self, route: usize) -> bool {
        let route = &self.routes[route];
        let Some(step) = route.steps.get(route.taken) else {
            return false;
        };
        let is_free = |cell: PlaceCell| {
            let itself = u32::from(cell == route.cell());
            self.occupants.get(&cell).copied().unwrap_or(0) == itself
        };
        step.via.is_none_or(is_free) && is_free(step.end)
    }

    fn key_after_step(&self, route: usize) -> u64 {
        self.key.wrapping_add(key_weight(route))
    }

    fn step(&mut self, route: usize) {
        self.set_taken(route, self.routes[route].taken + 1);
        self.key = self.key_after_step(route);
    }

    fn undo_step(&mut self, route: usize) {
        self.set_taken(route, self.routes[route].taken - 1);
        self.key = self.key.wrapping_sub(key_weight(route));
    }

    fn set_taken(&mut self, route: usize, taken: usize) {
        let route = &mut self.routes[route];
        *self.occupants.entry(route.cell()).or_default() -= 1;
        route.taken = taken;
        *self.occupants.entry(route.cell()).or_default() += 1;
    }

    /// The plan that takes a step on each of the routes in `path`, from their starts.
    fn plan(&self, path: &[usize]) -> EvasionPlan {
        let mut taken = vec![0; self.routes.len()];
        let mut turns = VecDeque::new();
        for steps in path.chunk_by(|one, other| one == other) {
            let index = steps[0];
            taken[index] += steps.len();
            let route = &self.routes[index];
            turns.push_back((route.agent, route.steps[taken[index] - 1].position));
        }
        EvasionPlan {
            turns,
            moves: path.len() as u64,
            is_cornered: path.is_empty(),
        }
    }
}

/// The steps of each route are a digit of the key, in an odd base past their number.
fn key_weight(route: usize) -> u64 {
    const BASE: u64 = 2 * LOOK_AHEAD as u64 + 3;
    BASE.wrapping_pow(route as u32)
}

/// Searches depth first, moving the hindmost agent where it can, so that all get on. It fails only
/// if the run is cancelled.
pub(super) fn search(run: &dyn StepScene) -> Result<EvasionPlan> {
    let progress = run.progress();
    let mut state = EvasionState::new(run)?;
    let mut seen = FxHashSet::default();
    let mut path = Vec::new();
    let mut longest = Vec::new();
    while !state.routes.iter().all(RouteAhead::has_arrived) {
        progress.check()?;
        let hindmost = (0..state.routes.len())
            .filter(|&route| state.can_step(route) && !seen.contains(&state.key_after_step(route)))
            .min_by_key(|&route| state.routes[route].taken);
        let max_states = SPARE_STATES + STATES_PER_STEP * longest.len().max(path.len());
        if let Some(route) = hindmost
            && seen.len() < max_states
        {
            state.step(route);
            seen.insert(state.key);
            path.push(route);
            continue;
        }
        if path.len() > longest.len() {
            longest.clone_from(&path);
        }
        let Some(route) = path.pop() else {
            return Ok(EvasionPlan {
                is_cornered: true,
                ..state.plan(&longest)
            });
        };
        state.undo_step(route);
    }
    // The end of the path may lead into a trap beyond what the search knows, so it is searched
    // again.
    Ok(state.plan(&path[..path.len().div_ceil(2)]))
}
