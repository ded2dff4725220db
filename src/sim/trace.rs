//! Every step and meeting of a run, read off the agents' places after each tick.

use std::collections::{BTreeMap, VecDeque};

use serde_json::{Value, json};

use super::adversary::{Place, PlaceCell};
use super::{FailureKind, Playback, why_no_leader};
use crate::wording::one_line;
use crate::{Configuration, Count, Edge, Error, Event, Result};

/// What happens in a [`Playback`], tick by tick. Within a tick come departures, meetings inside
/// edges, arrivals, meetings at nodes, the run's own events, and the memories that have changed. The
/// last entry of a run that fails is a [`Happening::Failure`], and its error follows.
///
/// ```
/// use anelect::adversary::{Recorder, Schedule, Solo};
/// use anelect::trace::{Happening, Trace};
///
/// let config = anelect::formats::read_json(br#"{"edges": [[0, 1], [1, 2]], "agents": [0, 2]}"#)?;
/// let options = Default::default();
/// let mut schedule = Schedule::new(&config, &Default::default());
/// anelect::elect(&config, &mut Recorder::new(&mut Solo::new(), &mut schedule), &options)?;
///
/// let playback = anelect::Playback::of_election(&config, &options, &schedule)?;
/// let first = Trace::new(playback)?.next().unwrap()?;
/// assert!(matches!((first.tick, first.happening), (1, Happening::Leave { agent: 0, .. })));
/// # Ok::<(), anelect::Error>(())
/// ```
pub struct Trace<'a> {
    playback: Playback<'a>,
    tick: u64,
    places: Vec<Place>,
    memories: Vec<Option<String>>,
    events_queued: usize,
    pending: VecDeque<Result<Happening>>,
    has_failed: bool,
}

/// One line of a [`Trace`].
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Entry {
    /// Ticks count from 1. The agents' first decisions have tick 0.
    pub tick: u64,
    /// What happened.
    pub happening: Happening,
}

/// An agent is an index into the configuration's homes, and an edge is given as its agent walks it.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)] // The fields are as said above.
pub enum Happening {
    /// An agent went from a node into an edge.
    #[non_exhaustive]
    Leave { agent: usize, edge: Edge },
    /// It reached the other end.
    #[non_exhaustive]
    Arrive { agent: usize, edge: Edge },
    /// The adversary took it back to the node that it had left.
    #[non_exhaustive]
    Back { agent: usize, edge: Edge },
    /// Somebody came to a place where these agents then were, or these two passed each other inside
    /// an edge.
    #[non_exhaustive]
    Meet { agents: Vec<usize>, place: Place },
    /// An event of the run.
    Event(Event),
    /// An agent [describes](crate::Algorithm::describe) its memory otherwise than before, in one
    /// short line. `None` if it no longer does.
    #[non_exhaustive]
    Memory {
        agent: usize,
        memory: Option<String>,
    },
    /// The trace begins here, after so many moves of all agents.
    #[non_exhaustive]
    Skip { moves: Count },
    /// The run ends here in this error.
    Failure(Error),
    /// All agents have stopped, and there is no leader.
    #[non_exhaustive]
    Disagreement { cause: String },
}

impl Entry {
    /// The entry as `elect --trace --json` prints it. Agents are indices and nodes are names.
    pub fn to_json(&self, config: &Configuration) -> Value {
        let step = |event: &str, agent: usize, node: u32, port: u32| {
            let node = config.network().name(node);
            json!({"event": event, "agent": agent, "node": node, "port": port})
        };
        let fields = match self.happening {
            Happening::Leave { agent, edge } => step("leave", agent, edge.from, edge.from_port),
            Happening::Arrive { agent, edge } => step("arrive", agent, edge.to, edge.to_port),
            Happening::Back { agent, edge } => step("back", agent, edge.from, edge.from_port),
            Happening::Meet { ref agents, place } => {
                json!({"event": "meet", "agents": agents, "place": place.to_json(config)})
            }
            Happening::Event(ref event) => event.to_json(config),
            Happening::Memory { agent, ref memory } => {
                json!({"event": "memory", "agent": agent, "memory": memory})
            }
            Happening::Skip { ref moves } => json!({"event": "skip", "moves": moves.to_string()}),
            Happening::Disagreement { ref cause } => {
                json!({"event": "failure", "kind": "disagreement", "cause": cause})
            }
            Happening::Failure(ref error) => {
                let cause = one_line(error);
                json!({"event": "failure", "kind": FailureKind::of(error), "cause": cause})
            }
        };
        let mut entry = serde_json::Map::new();
        entry.insert("tick".to_owned(), self.tick.into());
        if let Value::Object(fields) = fields {
            entry.extend(fields);
        }
        Value::Object(entry)
    }
}

impl<'a> Trace<'a> {
    /// The trace from where `playback` stands.
    pub fn new(playback: Playback<'a>) -> Result<Self> {
        let mut trace = Self::at(playback)?;
        trace.queue_news();
        Ok(trace)
    }

    /// The trace of a run from where its agents have walked `moves`, in under 2^64 ticks.
    pub(crate) fn after(mut playback: Playback<'a>, moves: &Count) -> Result<Self> {
        playback.skip(|scene| match scene.moves() {
            walked if walked >= moves.0 => 0,
            // No more than all agents finish an edge in a tick.
            walked => u64::try_from((&moves.0 - walked) / scene.agent_count())
                .unwrap_or(u64::MAX)
                .max(1),
        })?;
        let scene = playback.scene();
        let tick = scene.saturating_tick();
        let (events, moves) = (scene.events().len(), Count(scene.moves()));
        let mut trace = Self::at(playback)?;
        trace.tick = tick;
        trace.events_queued = events;
        trace.pending.push_back(Ok(Happening::Skip { moves }));
        trace.queue_news();
        Ok(trace)
    }

    fn at(playback: Playback<'a>) -> Result<Self> {
        let places = playback.scene().places()?;
        Ok(Self {
            playback,
            tick: 0,
            memories: vec![None; places.len()],
            places,
            events_queued: 0,
            pending: VecDeque::new(),
            has_failed: false,
        })
    }

    fn play_tick(&mut self) -> Result<()> {
        let has_played = self.playback.play(Some(1))?.is_some();
        let places = self.playback.scene().places()?;
        // A run may also fail between two ticks.
        if has_played || places != self.places {
            self.tick += 1;
        }
        self.pending
            .extend(happenings(&self.places, &places).map(Ok));
        self.places = places;
        self.queue_news();
        Ok(())
    }

    /// Queues the new events and memories, and any failure.
    fn queue_news(&mut self) {
        let scene = self.playback.scene();
        for event in &scene.events()[self.events_queued..] {
            self.pending.push_back(Ok(Happening::Event(event.clone())));
        }
        self.events_queued = scene.events().len();
        for (agent, known) in self.memories.iter_mut().enumerate() {
            let memory = scene.memory(agent);
            if memory != *known {
                known.clone_from(&memory);
                let changed = Happening::Memory { agent, memory };
                self.pending.push_back(Ok(changed));
            }
        }
        if let Some(error) = self.playback.failure() {
            let failure = Happening::Failure(error.clone());
            self.pending.extend([Ok(failure), Err(error.clone())]);
        } else if self.playback.is_over()
            && let Some(ends) = scene.elected().into_iter().collect::<Option<Vec<_>>>()
            && let Some(cause) = why_no_leader(scene.configuration(), &ends)
        {
            self.pending
                .push_back(Ok(Happening::Disagreement { cause }));
        }
    }

    /// The same trace without the error that follows a [`Happening::Failure`].
    pub(crate) fn up_to_failure(self) -> impl Iterator<Item = Result<Entry>> + 'a {
        let mut has_failed = false;
        self.take_while(move |entry| {
            let is_failure =
                matches!(entry, Ok(entry) if matches!(entry.happening, Happening::Failure(_)));
            !std::mem::replace(&mut has_failed, is_failure)
        })
    }
}

impl Iterator for Trace<'_> {
    type Item = Result<Entry>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.pending.is_empty() && !self.has_failed && !self.playback.is_over() {
            if let Err(error) = self.play_tick() {
                self.has_failed = true;
                return Some(Err(error));
            }
        }
        let tick = self.tick;
        let happening = self.pending.pop_front()?;
        Some(happening.map(|happening| Entry { tick, happening }))
    }
}

/// The steps and meetings of a tick that takes the agents from `before` to `after`.
fn happenings(before: &[Place], after: &[Place]) -> impl Iterator<Item = Happening> {
    let movers: Vec<usize> = (0..after.len())
        .filter(|&agent| before[agent] != after[agent])
        .collect();
    let crowds = crowds(after, &movers);

    let mut departures = Vec::new();
    let mut passings = Vec::new();
    let mut arrivals = Vec::new();
    for agent in movers {
        match (before[agent], after[agent]) {
            (_, Place::Edge(edge)) => departures.push(Happening::Leave { agent, edge }),
            (Place::Edge(edge), Place::Node(node)) if node == edge.from => {
                arrivals.push(Happening::Back { agent, edge });
            }
            (place @ Place::Edge(edge), node) => {
                // It passes those that have entered its edge from the node that it comes to.
                for &other in crowds.get(&place.cell()).into_iter().flatten() {
                    if before[other] == node {
                        let agents = vec![agent.min(other), agent.max(other)];
                        passings.push(Happening::Meet { agents, place });
                    }
                }
                arrivals.push(Happening::Arrive { agent, edge });
            }
            (Place::Node(_), Place::Node(_)) => {}
        }
    }

    let mut in_edges = Vec::new();
    let mut at_nodes = Vec::new();
    for agents in crowds.into_values().filter(|crowd| crowd.len() > 1) {
        let place = after[agents[0]];
        match place {
            Place::Edge(_) => in_edges.push(Happening::Meet { agents, place }),
            Place::Node(_) => at_nodes.push(Happening::Meet { agents, place }),
        }
    }
    [departures, in_edges, passings, arrivals, at_nodes]
        .into_iter()
        .flatten()
}

/// All agents in each cell that holds one of `movers`.
fn crowds(places: &[Place], movers: &[usize]) -> BTreeMap<PlaceCell, Vec<usize>> {
    let mut crowds = BTreeMap::new();
    for &agent in movers {
        crowds.insert(places[agent].cell(), Vec::new());
    }
    for (agent, place) in places.iter().enumerate() {
        if let Some(crowd) = crowds.get_mut(&place.cell()) {
            crowd.push(agent);
        }
    }
    crowds
}
