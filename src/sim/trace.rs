//! Every step and meeting of a run, read off the agents' places after each tick.

use std::collections::{BTreeMap, VecDeque};

use serde_json::{Value, json};

use super::Playback;
use super::adversary::{Cell, Place, Scene};
use crate::{Configuration, Edge, Error, Event, Result};

/// What happens in a [`Playback`], tick by tick. Within a tick come departures, meetings inside
/// edges, arrivals, meetings at nodes, and the run's own events.
///
/// ```
/// use anelect::adversary::{Recorder, Schedule, Solo};
/// use anelect::trace::{Happening, Trace};
///
/// let config = anelect::formats::read_json(br#"{"edges": [[0, 1], [1, 2]], "agents": [0, 2]}"#)?;
/// let (options, mut schedule) = (Default::default(), Schedule::new(&config, &Default::default()));
/// anelect::elect(&config, &mut Recorder::new(&mut Solo::new(), &mut schedule), &options)?;
///
/// let first = Trace::new(anelect::Playback::of_election(&config, &options, &schedule)?)?.next().unwrap()?;
/// assert!(matches!((first.tick, first.happening), (1, Happening::Leave { agent: 0, .. })));
/// # Ok::<(), anelect::Error>(())
/// ```
pub struct Trace<'a> {
    playback: Playback<'a>,
    tick: u64,
    places: Vec<Place>,
    events_told: usize,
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
        let step = |event: &str, agent: usize, node: u32, port: u32| json!({"event": event, "agent": agent, "node": config.network().name(node), "port": port});
        let fields = match self.happening {
            Happening::Leave { agent, edge } => step("leave", agent, edge.from, edge.from_port),
            Happening::Arrive { agent, edge } => step("arrive", agent, edge.to, edge.to_port),
            Happening::Back { agent, edge } => step("back", agent, edge.from, edge.from_port),
            Happening::Meet { ref agents, place } => {
                json!({"event": "meet", "agents": agents, "place": place.to_json(config)})
            }
            Happening::Event(ref event) => event.to_json(config),
        };
        let fields = fields.as_object().cloned().unwrap_or_default();
        Value::Object(
            std::iter::once(("tick".to_owned(), self.tick.into()))
                .chain(fields)
                .collect(),
        )
    }
}

impl<'a> Trace<'a> {
    /// The trace from where `playback` stands.
    pub fn new(playback: Playback<'a>) -> Result<Self> {
        let places = places(playback.scene())?;
        let mut trace = Self {
            playback,
            tick: 0,
            places,
            events_told: 0,
            pending: VecDeque::new(),
            has_failed: false,
        };
        trace.tell_events();
        Ok(trace)
    }

    fn play_tick(&mut self) -> Result<()> {
        self.playback.advance(Some(1))?;
        self.tick += 1;
        let before = std::mem::replace(&mut self.places, places(self.playback.scene())?);
        let after = &self.places;
        let movers = || (0..after.len()).filter(|&agent| before[agent] != after[agent]);
        let mut crowds: BTreeMap<Cell, Vec<usize>> = movers()
            .map(|agent| (after[agent].cell(), Vec::new()))
            .collect();
        for (agent, place) in after.iter().enumerate() {
            crowds
                .entry(place.cell())
                .and_modify(|crowd| crowd.push(agent));
        }
        let meetings = |is_edge: bool| {
            let crowds = crowds.values().filter(move |crowd| {
                crowd.len() > 1 && matches!(after[crowd[0]], Place::Edge(_)) == is_edge
            });
            crowds.map(|crowd| Happening::Meet {
                agents: crowd.clone(),
                place: after[crowd[0]],
            })
        };
        let (mut passings, mut arrivals) = (Vec::new(), Vec::new());
        for agent in movers() {
            match (before[agent], after[agent]) {
                (_, Place::Edge(edge)) => self.pending.push_back(Happening::Leave { agent, edge }),
                (Place::Edge(edge), Place::Node(node)) if node == edge.from => {
                    arrivals.push(Happening::Back { agent, edge })
                }
                (Place::Edge(edge), node) => {
                    let entered = crowds.get(&before[agent].cell()).into_iter().flatten();
                    for &other in entered.filter(|&&other| before[other] == node) {
                        passings.push(Happening::Meet {
                            agents: vec![agent.min(other), agent.max(other)],
                            place: before[agent],
                        });
                    }
                    arrivals.push(Happening::Arrive { agent, edge });
                }
                (Place::Node(_), Place::Node(_)) => {}
            }
        }
        self.pending.extend(
            meetings(true)
                .chain(passings)
                .chain(arrivals)
                .chain(meetings(false)),
        );
        self.tell_events();
        Ok(())
    }

    fn tell_events(&mut self) {
        let events = self.playback.scene().events();
        self.pending.extend(
            events[self.events_told..]
                .iter()
                .cloned()
                .map(Happening::Event),
        );
        self.events_told = events.len();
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
        self.pending.pop_front().map(|happening| {
            Ok(Entry {
                tick: self.tick,
                happening,
            })
        })
    }
}

pub(crate) fn places(scene: Scene<'_>) -> Result<Vec<Place>> {
    let places: Option<Vec<Place>> = (0..scene.agent_count())
        .map(|agent| scene.place(agent))
        .collect();
    places.ok_or_else(|| {
        Error::limit(
            "the routes are too long to find the agents' places; take a smaller configuration",
        )
    })
}
