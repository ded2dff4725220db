//! A run on the step engine: the adversary chooses, and the world executes.

use std::fmt;

use super::board::{Body, Intent};
use super::ledger::Ledger;
use super::look_ahead::look_ahead;
use super::options::StepOptions;
use super::world::World;
use crate::adversary::{Adversary, Move, Scene, Status};
use crate::algorithm::{Activity, Algorithm};
use crate::sim::referee::{Referee, Ruling};
use crate::{AgentOutcome, Configuration, Cost, Edge, Error, Event, Outcome, Result};

/// Memory is counted at least this often, in moves, unless counting it takes longer than those.
const MOVES_PER_AUDIT: u64 = 1 << 16;

/// Runs a clone of `agent` from each home of `config`, under `adversary`.
///
/// It does not ask whether the configuration is eligible. If the agents disagree,
/// [`Outcome::leader`] is `None`. A deadlock, a port that does not exist, and a trail that leads to
/// nobody's home are errors of kind [`Violation`](crate::ErrorKind::Violation) that name the agent.
pub fn run<A: Algorithm>(
    config: &Configuration,
    agent: A,
    adversary: &mut dyn Adversary,
    options: &StepOptions,
) -> Result<Outcome> {
    let mut run = Run::new(config, agent, options)?;
    while !run.is_over() {
        run.step(&adversary.next_move(&run.scene())?)?;
    }
    adversary.finish(&run.scene())?;
    run.finish()
}

/// A [`run`] under way, for callers that drive it move by move. A clone goes on independently.
///
/// ```
/// use anelect::{Run, adversary::Move, algorithm::Beacon};
///
/// let config = anelect::formats::read_json(br#"{"edges": [[0, 1], [1, 2]], "agents": [0, 2]}"#)?;
/// let mut run = Run::new(&config, Beacon::new(), &Default::default())?;
/// while let Some(last) = run.scene().movable().last() {
///     run.step(&Move::solo(last))?;
/// }
/// assert_eq!(run.finish()?.leader, Some(0));
/// # Ok::<(), anelect::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Run<A> {
    world: World<A>,
    ledger: Ledger,
    options: StepOptions,
    referee: Referee,
    turns: u64,
    clock: u64,
    /// The number of moves at which the limits are checked next.
    next_audit: u64,
}

impl<A: Algorithm> Run<A> {
    /// A clone of `agent` at each home, after its first decision.
    pub fn new(config: &Configuration, agent: A, options: &StepOptions) -> Result<Self> {
        let mut ledger = Ledger::new(config.homes().len());
        let world = World::new(config, agent, options.seed, &mut ledger)?;
        ledger.end_tick();
        let (options, referee) = (options.clone(), Referee::default());
        let mut run = Self {
            world,
            ledger,
            options,
            referee,
            turns: 0,
            clock: 0,
            next_audit: 0,
        };
        run.audit()?;
        run.world.deadlock().map_or(Ok(run), Err)
    }

    /// The run as an adversary sees it.
    pub fn scene(&self) -> Scene<'_> {
        Scene::of_steps(self)
    }

    /// The agents' memories, in the configuration's order.
    pub fn agents(&self) -> &[A] {
        &self.world.agents
    }

    /// Whether every agent has elected a leader and stopped.
    pub fn is_over(&self) -> bool {
        self.world
            .bodies()
            .iter()
            .all(|body| body.status() == Status::Done)
    }

    /// Plays one move, up to the first tick that has an event.
    pub fn step(&mut self, next: &Move) -> Result<()> {
        self.turns += 1;
        let mut referee = std::mem::take(&mut self.referee);
        let ruling = referee.rule(self.scene(), next);
        self.referee = referee;
        match ruling? {
            Ruling::Forward { speeds, ticks } => {
                self.advance(
                    &speeds,
                    ticks.and_then(crate::Count::to_u64).unwrap_or(u64::MAX),
                )?;
            }
            Ruling::Back(agents) => {
                self.world.retreat(&agents, &mut self.ledger)?;
                self.end_tick()?;
            }
        }
        self.world.deadlock().map_or(Ok(()), Err)
    }

    /// The outcome of a run that is over.
    pub fn finish(self) -> Result<Outcome> {
        let (world, ledger) = (self.world, self.ledger);
        let mut agents = Vec::new();
        for (agent, account) in ledger.accounts.into_iter().enumerate() {
            let Intent::Stop { leader } = world.bodies()[agent].intent else {
                return Err(Error::input(
                    "the run is not over: some agents have not stopped",
                ));
            };
            agents.push(AgentOutcome {
                home: world.config.homes()[agent],
                trail: account.trail,
                elected: leader,
                moves: account.moves.into(),
                role: Some(world.agents[agent].activity().role),
            });
        }
        let costs = ledger.costs.into_iter().filter(|&(_, moves)| moves > 0);
        Ok(Outcome {
            algorithm: world.agents[0].name().to_owned(),
            leader: Some(agents[0].elected)
                .filter(|&first| agents.iter().all(|agent| agent.elected == first)),
            caveat: world.agents.iter().filter_map(A::caveat).max(),
            agents,
            costs: costs
                .map(|(activity, moves)| Cost {
                    activity,
                    moves: moves.into(),
                })
                .collect(),
            meetings: Some(ledger.meetings),
            moves_before_meeting: ledger.moves_before_meeting,
            events: ledger.events,
        })
    }

    /// With top speed S, an agent of speed s moves in tick t if ⌊(t+1)s/S⌋ > ⌊ts/S⌋. Whatever lets
    /// an agent move or stops it is an event, so the speeds hold until the end.
    fn advance(&mut self, speeds: &[u32], ticks: u64) -> Result<()> {
        let top = u64::from(speeds.iter().copied().max().unwrap_or(1));
        let mut movers: Vec<usize> = (0..speeds.len())
            .filter(|&agent| speeds[agent] > 0)
            .collect();
        let is_lockstep = movers.iter().all(|&agent| u64::from(speeds[agent]) == top);
        let credit = |&agent: &usize| (agent, self.clock % top * u64::from(speeds[agent]) % top);
        let mut credits: Vec<(usize, u64)> = movers.iter().map(credit).collect();
        let end = self.clock.saturating_add(ticks);
        while self.clock < end {
            if !is_lockstep {
                movers.clear();
                for (agent, credit) in &mut credits {
                    *credit += u64::from(speeds[*agent]);
                    if *credit >= top {
                        *credit -= top;
                        movers.push(*agent);
                    }
                }
            }
            // Most of a long run is one agent walking alone.
            if let [agent] = movers[..]
                && is_lockstep
                && end - self.clock >= 2
                && self.world.stride(agent, &mut self.ledger)?
            {
                self.clock += 1;
            } else {
                self.world.advance(&movers, &mut self.ledger)?;
            }
            if self.end_tick()? {
                break;
            }
        }
        Ok(())
    }

    /// Returns whether the tick had an event.
    #[inline]
    fn end_tick(&mut self) -> Result<bool> {
        self.clock += 1;
        if self.ledger.moves >= self.next_audit {
            self.audit()?;
        }
        Ok(self.ledger.end_tick())
    }

    /// Checks the limits, and reports progress.
    #[cold]
    fn audit(&mut self) -> Result<()> {
        let (
            moves,
            StepOptions {
                max_moves,
                max_memory,
                ..
            },
        ) = (self.ledger.moves, &self.options);
        if moves > *max_moves {
            let cause = if self.ledger.meetings == 0 {
                ", and no two have met yet"
            } else {
                ""
            };
            return Err(Error::limit(format!(
                "the agents have walked more than the limit of {max_moves} edges{cause}; raise \
                 --max-moves"
            )));
        }
        let bytes =
            (self.world.agents.iter().map(A::memory).sum::<usize>() + self.ledger.memory()) as u64;
        if bytes > *max_memory {
            return Err(Error::limit(format!(
                "after {moves} moves the agents' memories and the record of the run take more than \
                 the limit of {} MiB; raise --max-memory",
                max_memory >> 20
            )));
        }
        // Early on, a memory may grow by a large factor in a few moves.
        let interval = (moves / 16).min(MOVES_PER_AUDIT.max(bytes / 256));
        self.next_audit = (moves + interval).min(*max_moves).saturating_add(1);
        self.options.progress.report("moves", moves, None);
        self.options.progress.check()
    }
}

/// What a [`Scene`] reads of a run, whatever its algorithm.
pub(in crate::sim) trait StepScene: Sync {
    fn configuration(&self) -> &Configuration;
    fn algorithm(&self) -> &str;
    fn seed(&self) -> u64;
    fn turn(&self) -> u64;
    fn events(&self) -> &[Event];
    fn meetings(&self) -> u64;
    fn body(&self, agent: usize) -> Body;
    fn moves(&self, agent: usize) -> u64;
    fn activity(&self, agent: usize) -> Activity;
    fn look_ahead(&self, agent: usize, limit: usize) -> Vec<Edge>;
}

impl fmt::Debug for dyn StepScene + '_ {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a run of {} at turn {}", self.algorithm(), self.turn())
    }
}

impl<A: Algorithm> StepScene for Run<A> {
    fn configuration(&self) -> &Configuration {
        &self.world.config
    }

    fn algorithm(&self) -> &str {
        self.world.agents[0].name()
    }

    fn seed(&self) -> u64 {
        self.world.seed
    }

    fn turn(&self) -> u64 {
        self.turns
    }

    fn events(&self) -> &[Event] {
        &self.ledger.events
    }

    fn meetings(&self) -> u64 {
        self.ledger.meetings
    }

    fn body(&self, agent: usize) -> Body {
        self.world.bodies()[agent]
    }

    fn moves(&self, agent: usize) -> u64 {
        self.ledger.accounts[agent].moves
    }

    fn activity(&self, agent: usize) -> Activity {
        self.world.agents[agent].activity()
    }

    fn look_ahead(&self, agent: usize, limit: usize) -> Vec<Edge> {
        look_ahead(&self.world, agent, limit)
    }
}
