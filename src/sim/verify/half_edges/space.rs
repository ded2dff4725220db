//! The states that schedules of half-edges reach, and the ticks between them.

use indexmap::IndexSet;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxBuildHasher;

use crate::adversary::{Move, Status};
use crate::graph::Node;
use crate::sim::steps::{Body, Intent, Watcher, World};
use crate::sim::verify::disagreement;
use crate::{Algorithm, Configuration, Error, Result, StepOptions};

/// Sets of agents are bits of a word. With more agents, one state has too many successors anyway.
const MAX_AGENTS: usize = 32;
/// Progress is reported after this many states.
const REPORT_EVERY: usize = 4096;
/// What an `IndexSet` keeps beside each item: its hash, and its index in a table that is half full.
const BYTES_PER_ENTRY: usize = 24;

type Set<T> = IndexSet<T, FxBuildHasher>;

/// One tick of a schedule. Bit i of a set stands for agent i.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Tick {
    movers: u32,
    is_back: bool,
    /// Those that finish an edge in it.
    pub(super) arrivals: u32,
}

impl Tick {
    fn agents(self) -> impl Iterator<Item = usize> {
        (0..MAX_AGENTS).filter(move |agent| self.movers >> agent & 1 == 1)
    }

    pub(super) fn to_move(self) -> Move {
        if self.is_back {
            Move::back(self.agents())
        } else {
            Move::lockstep(self.agents()).for_ticks(1)
        }
    }
}

/// Why a search ended early.
pub(super) enum Stop {
    Fault { cause: String, ticks: Vec<Tick> },
    Budget(String),
}

/// A search needs no record of a run.
struct Unwatched;

impl<A> Watcher<A> for Unwatched {}

pub(super) struct Space<A> {
    world: World<A>,
    options: StepOptions,
    max_states: u64,
    /// A state lists one pose for each agent, and a pose is a memory and a body. Each is kept once.
    memories: Set<A>,
    poses: Set<(u32, Body)>,
    states: Set<Box<[u32]>>,
    /// Node i is state i, and holds the state and the tick by which it was first reached.
    pub(super) graph: DiGraph<Option<(NodeIndex, Tick)>, Tick>,
    memory_bytes: usize,
    pub(super) transitions: u64,
    pub(super) final_states: u64,
    /// The leaders of the final states, in the order in which they were found.
    pub(super) leaders: Vec<Node>,
}

impl<A: Algorithm> Space<A> {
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
        let mut space = Self {
            world: World::new(config, agent, options.seed, &mut Unwatched)?,
            options: options.clone(),
            max_states: max_states.min(u64::from(u32::MAX) / 2),
            memories: Set::default(),
            poses: Set::default(),
            states: Set::default(),
            graph: DiGraph::new(),
            memory_bytes: 0,
            transitions: 0,
            final_states: 0,
            leaders: Vec::new(),
        };
        space.store(None);
        space
            .judge()
            .map_or(Ok(space), |cause| Err(Error::violation(cause)))
    }

    /// Tries every tick from every state, breadth first.
    pub(super) fn explore(&mut self) -> std::result::Result<(), Stop> {
        let mut next = 0;
        while next < self.states.len() {
            let state = NodeIndex::new(next);
            let (ready, inside) = (
                self.agents_that(state, is_ready),
                self.agents_that(state, |body| body.is_inside_edge),
            );
            for movers in subsets(ready) {
                self.try_tick(
                    state,
                    Tick {
                        movers,
                        is_back: false,
                        arrivals: movers & inside,
                    },
                )?;
            }
            for movers in subsets(inside) {
                self.try_tick(
                    state,
                    Tick {
                        movers,
                        is_back: true,
                        arrivals: 0,
                    },
                )?;
            }
            next += 1;
            if next.is_multiple_of(REPORT_EVERY) {
                self.options
                    .progress
                    .report("states", self.states.len() as u64, None);
            }
        }
        Ok(())
    }

    /// The agents that can move in `state`.
    pub(super) fn ready(&self, state: NodeIndex) -> u32 {
        self.agents_that(state, is_ready)
    }

    /// A shortest schedule that reaches `state`.
    pub(super) fn ticks_to(&self, state: NodeIndex) -> Vec<Tick> {
        let origins = std::iter::successors(self.graph[state], |&(earlier, _)| self.graph[earlier]);
        let mut ticks: Vec<Tick> = origins.map(|(_, tick)| tick).collect();
        ticks.reverse();
        ticks
    }

    fn agents_that(&self, state: NodeIndex, test: impl Fn(&Body) -> bool) -> u32 {
        let poses = self.states[state.index()].iter().enumerate();
        poses
            .filter(|&(_, &pose)| test(&self.poses[pose as usize].1))
            .map(|(agent, _)| 1 << agent)
            .sum()
    }

    fn try_tick(&mut self, from: NodeIndex, tick: Tick) -> std::result::Result<(), Stop> {
        self.check_budget(from)?;
        self.transitions += 1;
        for (agent, &pose) in self.states[from.index()].iter().enumerate() {
            let (memory, body) = self.poses[pose as usize];
            self.world
                .restore(agent, &self.memories[memory as usize], body);
        }
        let movers: Vec<usize> = tick.agents().collect();
        let played = if tick.is_back {
            self.world.retreat(&movers, &mut Unwatched)
        } else {
            self.world.advance(&movers, &mut Unwatched)
        };
        let cause = match played {
            Err(fault) => Some(fault.to_string()),
            Ok(()) if self.store(Some((from, tick))) => self.judge(),
            Ok(()) => None,
        };
        cause.map_or(Ok(()), |cause| {
            Err(Stop::Fault {
                cause,
                ticks: [self.ticks_to(from), vec![tick]].concat(),
            })
        })
    }

    /// Adds the world's state, reached from `origin`. Returns whether it is new.
    fn store(&mut self, origin: Option<(NodeIndex, Tick)>) -> bool {
        let mut poses = Vec::with_capacity(self.world.agents.len());
        for (agent, memory) in self.world.agents.iter().enumerate() {
            // Most ticks leave most memories as they were, and comparing is cheaper than hashing.
            let before = origin
                .map(|(from, _)| self.poses[self.states[from.index()][agent] as usize].0 as usize);
            let known = before.filter(|&before| self.memories[before] == *memory);
            let index = known
                .or_else(|| self.memories.get_index_of(memory))
                .unwrap_or_else(|| {
                    let copy = memory.clone();
                    self.memory_bytes += copy.memory() + BYTES_PER_ENTRY;
                    self.memories.insert_full(copy).0
                });
            poses.push(
                self.poses
                    .insert_full((index as u32, self.world.bodies()[agent]))
                    .0 as u32,
            );
        }
        let (state, is_new) = self.states.insert_full(poses.into());
        if is_new {
            self.graph.add_node(origin);
        }
        if let Some((from, tick)) = origin {
            self.graph.add_edge(from, NodeIndex::new(state), tick);
        }
        is_new
    }

    /// What is wrong with the world's state, which is new.
    fn judge(&mut self) -> Option<String> {
        if let Some(deadlock) = self.world.deadlock() {
            return Some(deadlock.to_string());
        }
        let leader = |body: &Body| {
            if let Intent::Stop { leader } = body.intent {
                Some(leader)
            } else {
                None
            }
        };
        let leaders: Vec<Node> = self
            .world
            .bodies()
            .iter()
            .map(leader)
            .collect::<Option<_>>()?;
        self.final_states += 1;
        if !self.leaders.contains(&leaders[0]) {
            self.leaders.push(leaders[0]);
        }
        disagreement(&self.world.config, &leaders)
    }

    fn check_budget(&self, state: NodeIndex) -> std::result::Result<(), Stop> {
        let state_bytes =
            size_of::<Box<[u32]>>() + size_of::<u32>() * self.world.agents.len() + BYTES_PER_ENTRY;
        let (nodes, edges) = self.graph.capacity();
        let bytes = self.memory_bytes
            + self.poses.capacity() * (size_of::<(u32, Body)>() + BYTES_PER_ENTRY)
            + self.states.capacity() * state_bytes
            + nodes * size_of::<petgraph::graph::Node<Option<(NodeIndex, Tick)>>>()
            + edges * size_of::<petgraph::graph::Edge<Tick>>();
        let (limit, flag) = if self.states.len() as u64 > self.max_states {
            (format!("{} states", self.max_states), "--max-states")
        } else if bytes as u64 > self.options.max_memory
            || self.graph.edge_count() as u32 == u32::MAX - 1
        {
            (
                format!("{} MiB", self.options.max_memory >> 20),
                "--max-memory",
            )
        } else {
            return Ok(());
        };
        let depth = self.ticks_to(state).len();
        Err(Stop::Budget(format!(
            "the search passed the limit of {limit} with schedules still going on after {depth} \
             ticks; raise {flag}, though no limit is enough if one goes on without end"
        )))
    }
}

fn is_ready(body: &Body) -> bool {
    body.status() == Status::Ready
}

/// The subsets of `set` but the empty one, the whole set first.
fn subsets(set: u32) -> impl Iterator<Item = u32> {
    std::iter::successors(Some(set), move |subset| Some(subset.wrapping_sub(1) & set))
        .take_while(|&subset| subset != 0)
}
