//! Every step and meeting of a run, read off the agents' places after each tick.

use std::collections::{BTreeMap, VecDeque};

use serde_json::{Value, json};

use super::Playback;
use super::adversary::{Place, PlaceCell};
use crate::{Configuration, Edge, Event, Result};

/// What happens in a [`Playback`], tick by tick. Within a tick come departures, meetings inside
/// edges, arrivals, meetings at nodes, and the run's own events.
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
    events_queued: usize,
    pending: VecDeque<Happening>,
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
        let places = playback.scene().places()?;
        let mut trace = Self {
            playback,
            tick: 0,
            places,
            events_queued: 0,
            pending: VecDeque::new(),
            has_failed: false,
        };
        trace.queue_events();
        Ok(trace)
    }

    fn play_tick(&mut self) -> Result<()> {
        self.playback.advance(Some(1))?;
        self.tick += 1;
        let places = self.playback.scene().places()?;
        self.pending.extend(happenings(&self.places, &places));
        self.places = places;
        self.queue_events();
        Ok(())
    }

    fn queue_events(&mut self) {
        let events = self.playback.scene().events();
        for event in &events[self.events_queued..] {
            self.pending.push_back(Happening::Event(event.clone()));
        }
        self.events_queued = events.len();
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
        let happening = self.pending.pop_front()?;
        Some(Ok(Entry {
            tick: self.tick,
            happening,
        }))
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
