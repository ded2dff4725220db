//! The states that schedules of half-edges reach, and the ticks between them.

use indexmap::IndexSet;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxBuildHasher;

use crate::adversary::{Move, Status};
use crate::graph::Node;
use crate::sim::steps::{StepBody, StepWorld, TickWatcher};
use crate::sim::verify::disagreement;
use crate::{Algorithm, Configuration, Error, Progress, Result, StepOptions};

/// Sets of agents are bits of a word. With more agents, one state has too many successors anyway.
const MAX_AGENTS: usize = 32;
/// The graph numbers its nodes and edges in 32 bits.
const MAX_STATES: u64 = u32::MAX as u64 / 2;
const MAX_TICKS: usize = u32::MAX as usize - 1;
/// Progress is reported after this many states.
const REPORT_EVERY: usize = 4096;
/// What an `IndexSet` keeps beside each item: its hash, and its index in a table that is half full.
const BYTES_PER_ENTRY: usize = 24;

type NumberedSet<T> = IndexSet<T, FxBuildHasher>;

/// Bit i stands for agent i.
pub(super) type AgentBits = u32;

pub(super) fn agents_in(set: AgentBits) -> impl Iterator<Item = usize> {
    (0..MAX_AGENTS).filter(move |agent| set >> agent & 1 == 1)
}

/// One tick of a schedule.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct HalfEdgeTick {
    movers: AgentBits,
    is_back: bool,
    /// Those that finish an edge in it.
    pub(super) arrivals: AgentBits,
}

impl HalfEdgeTick {
    fn forward(movers: AgentBits, inside_edges: AgentBits) -> Self {
        Self {
            movers,
            is_back: false,
            arrivals: movers & inside_edges,
        }
    }

    fn back(movers: AgentBits) -> Self {
        Self {
            movers,
            is_back: true,
            arrivals: 0,
        }
    }

    pub(super) fn to_move(self) -> Move {
        if self.is_back {
            Move::back(agents_in(self.movers))
        } else {
            Move::lockstep(agents_in(self.movers)).for_ticks(1)
        }
    }
}

/// The state and the tick by which a state was first reached. The initial state has none.
type StateOrigin = Option<(NodeIndex, HalfEdgeTick)>;

/// Node i is state i.
pub(super) type TickGraph = DiGraph<StateOrigin, HalfEdgeTick>;

/// One agent's part of a state.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct AgentPart {
    /// The number of its memory.
    memory: u32,
    body: StepBody,
}

pub(super) enum ExplorationEnd {
    Complete,
    /// The schedule of `ticks` fails.
    Fault {
        cause: String,
        ticks: Vec<HalfEdgeTick>,
    },
    /// Which limit it has reached, and the way out.
    Limit(String),
}

/// A search needs no record of a run.
struct Unwatched;

impl<A> TickWatcher<A> for Unwatched {}

pub(super) struct HalfEdgeSpace<A> {
    world: StepWorld<A>,
    options: StepOptions,
    max_states: u64,
    /// A state lists the number of each agent's part. Each memory and each part is kept once.
    memories: NumberedSet<A>,
    parts: NumberedSet<AgentPart>,
    states: NumberedSet<Box<[u32]>>,
    pub(super) graph: TickGraph,
    memory_bytes: usize,
    pub(super) transitions: u64,
    pub(super) final_states: u64,
    /// The leaders of the final states, in the order in which they were found.
    pub(super) leaders: Vec<Node>,
}

impl<A: Algorithm> HalfEdgeSpace<A> {
    /// The initial state.
    pub(super) fn new(
        config: &Configuration,
        agent: A,
        options: &StepOptions,
        max_states: u64,
    ) -> Result<Self> {
        if config.homes().len() > MAX_AGENTS {
            return Err(Error::limit(format!(
                "{} agents are past the limit of {MAX_AGENTS} for trying every schedule of \
                 half-edges; take fewer",
                config.homes().len()
            )));
        }
        let mut world = StepWorld::new(config, agent, options.seed)?;
        world.wake(&mut Unwatched)?;
        let mut space = Self {
            world,
            options: options.clone(),
            max_states: max_states.min(MAX_STATES),
            memories: NumberedSet::default(),
            parts: NumberedSet::default(),
            states: NumberedSet::default(),
            graph: DiGraph::new(),
            memory_bytes: 0,
            transitions: 0,
            final_states: 0,
            leaders: Vec::new(),
        };
        space.store(None);
        match space.judge() {
            Some(cause) => Err(Error::violation(cause)),
            None => Ok(space),
        }
    }

    pub(super) fn progress(&self) -> &Progress {
        &self.options.progress
    }

    /// Tries every tick from every state, breadth first. It fails only if it is cancelled.
    pub(super) fn explore(&mut self) -> Result<ExplorationEnd> {
        let mut next = 0;
        while next < self.states.len() {
            let state = NodeIndex::new(next);
            let inside = self.agents_that(state, |body| body.is_inside_edge);
            let forward = subsets(self.ready(state)).map(|set| HalfEdgeTick::forward(set, inside));
            let back = subsets(inside).map(HalfEdgeTick::back);
            for tick in forward.chain(back) {
                self.progress().check()?;
                if let Some(cause) = self.passed_limit(state) {
                    return Ok(ExplorationEnd::Limit(cause));
                }
                if let Some(cause) = self.try_tick(state, tick) {
                    let mut ticks = self.ticks_to(state);
                    ticks.push(tick);
                    return Ok(ExplorationEnd::Fault { cause, ticks });
                }
            }
            next += 1;
            if next.is_multiple_of(REPORT_EVERY) {
                let states = self.states.len() as u64;
                self.progress().report("states", states, None);
            }
        }
        Ok(ExplorationEnd::Complete)
    }

    /// The agents that can move in `state`.
    pub(super) fn ready(&self, state: NodeIndex) -> AgentBits {
        self.agents_that(state, |body| body.status() == Status::Ready)
    }

    /// A shortest schedule that reaches `state`.
    pub(super) fn ticks_to(&self, state: NodeIndex) -> Vec<HalfEdgeTick> {
        let origins = std::iter::successors(self.graph[state], |&(earlier, _)| self.graph[earlier]);
        let mut ticks: Vec<HalfEdgeTick> = origins.map(|(_, tick)| tick).collect();
        ticks.reverse();
        ticks
    }

    fn part(&self, state: NodeIndex, agent: usize) -> AgentPart {
        self.parts[self.states[state.index()][agent] as usize]
    }

    fn agents_that(&self, state: NodeIndex, test: impl Fn(&StepBody) -> bool) -> AgentBits {
        let mut set = 0;
        for agent in 0..self.world.agents.len() {
            if test(&self.part(state, agent).body) {
                set |= 1 << agent;
            }
        }
        set
    }

    /// Plays `tick` from the state `from`, and stores the result. Returns what goes wrong.
    fn try_tick(&mut self, from: NodeIndex, tick: HalfEdgeTick) -> Option<String> {
        self.transitions += 1;
        for (agent, &part) in self.states[from.index()].iter().enumerate() {
            let AgentPart { memory, body } = self.parts[part as usize];
            let memory = &self.memories[memory as usize];
            self.world.restore(agent, memory, body);
        }
        let movers: Vec<usize> = agents_in(tick.movers).collect();
        let played = if tick.is_back {
            self.world.retreat(&movers, &mut Unwatched)
        } else {
            self.world.advance(&movers, &mut Unwatched)
        };
        if let Err(fault) = played {
            return Some(fault.to_string());
        }
        let is_new = self.store(Some((from, tick)));
        if is_new { self.judge() } else { None }
    }

    /// Adds the world's state, reached from `origin`. Returns whether it is new.
    fn store(&mut self, origin: StateOrigin) -> bool {
        let mut parts = Vec::with_capacity(self.world.agents.len());
        for agent in 0..self.world.agents.len() {
            let part = AgentPart {
                memory: self.store_memory(agent, origin),
                body: self.world.bodies()[agent],
            };
            let (number, _) = self.parts.insert_full(part);
            parts.push(number as u32);
        }
        let (state, is_new) = self.states.insert_full(parts.into());
        if is_new {
            self.graph.add_node(origin);
        }
        if let Some((from, tick)) = origin {
            self.graph.add_edge(from, NodeIndex::new(state), tick);
        }
        is_new
    }

    /// The number of the memory that `agent` has in the world. It is copied only if it is new.
    fn store_memory(&mut self, agent: usize, origin: StateOrigin) -> u32 {
        let memory = &self.world.agents[agent];
        // Most ticks leave most memories as they were, and comparing is cheaper than hashing.
        if let Some((from, _)) = origin {
            let before = self.part(from, agent).memory;
            if self.memories[before as usize] == *memory {
                return before;
            }
        }
        if let Some(number) = self.memories.get_index_of(memory) {
            return number as u32;
        }
        let copy = memory.clone();
        self.memory_bytes += copy.memory() + BYTES_PER_ENTRY;
        let (number, _) = self.memories.insert_full(copy);
        number as u32
    }

    /// What is wrong with the world's state, which is new.
    fn judge(&mut self) -> Option<String> {
        if let Some(deadlock) = self.world.deadlock() {
            return Some(deadlock.to_string());
        }
        let bodies = self.world.bodies();
        let leaders: Vec<Node> = bodies.iter().map(StepBody::leader).collect::<Option<_>>()?;
        self.final_states += 1;
        if !self.leaders.contains(&leaders[0]) {
            self.leaders.push(leaders[0]);
        }
        disagreement(&self.world.config, &leaders)
    }

    fn bytes(&self) -> usize {
        let bytes_per_state =
            size_of::<Box<[u32]>>() + size_of::<u32>() * self.world.agents.len() + BYTES_PER_ENTRY;
        let (nodes, edges) = self.graph.capacity();
        self.memory_bytes
            + self.parts.capacity() * (size_of::<AgentPart>() + BYTES_PER_ENTRY)
            + self.states.capacity() * bytes_per_state
            + nodes * size_of::<petgraph::graph::Node<StateOrigin>>()
            + edges * size_of::<petgraph::graph::Edge<HalfEdgeTick>>()
    }

    /// The limit that the search has passed on its way to `state`, if any, and the way out.
    fn passed_limit(&self, state: NodeIndex) -> Option<String> {
        let max_memory = self.options.max_memory;
        let (limit, flag) = if self.states.len() as u64 > self.max_states {
            (format!("{} states", self.max_states), "--max-states")
        } else if self.bytes() as u64 > max_memory || self.graph.edge_count() == MAX_TICKS {
            (format!("{} MiB", max_memory >> 20), "--max-memory")
        } else {
            return None;
        };
        let depth = self.ticks_to(state).len();
        Some(format!(
            "the search passed the limit of {limit} with schedules still going on after {depth} \
             ticks; raise {flag}, though no limit is enough if one goes on without end"
        ))
    }
}

/// The subsets of `set` but the empty one, the whole set first.
fn subsets(set: AgentBits) -> impl Iterator<Item = AgentBits> {
    std::iter::successors(Some(set), move |subset| Some(subset.wrapping_sub(1) & set))
        .take_while(|&subset| subset != 0)
}
