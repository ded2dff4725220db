//! A run on the step engine: the adversary chooses, and the world executes.

use super::MeetingTicks;
use super::options::StepOptions;
use super::record::StepRecord;
use super::world::StepWorld;
use crate::adversary::{Adversary, Move, Place, Scene, Status, StepScene};
use crate::algorithm::{Activity, Algorithm};
use crate::sim::drive::{Ending, Started, Steppable};
use crate::sim::referee::{Referee, Ruling};
use crate::{
    AgentOutcome, Configuration, Count, Edge, Error, Event, Failure, Outcome, Progress, Result,
};

/// Memory is counted at least this often, in moves, unless counting it takes longer than those.
const MOVES_PER_LIMIT_CHECK: u64 = 1 << 16;
/// Counting this many bytes takes about as long as a move.
const BYTES_PER_MOVE: u64 = 256;
/// Early on, a memory may grow by a large factor in a few moves. So it is also counted whenever the
/// moves have grown by one part in this many.
const GROWTH_DIVISOR: u64 = 16;
/// Few enough that a run of slow agents can be cancelled promptly too.
const MOVES_PER_CANCEL_CHECK: u64 = 512;

/// Runs a clone of `agent` from each home of `config`, under `adversary`.
///
/// It does not ask whether the configuration is eligible. If the agents disagree,
/// [`Outcome::leader`] is `None`. A deadlock, a port that does not exist, a trail that leads to
/// nobody's home and [`Action::Fail`](crate::algorithm::Action::Fail) are errors of kind
/// [`Violation`](crate::ErrorKind::Violation) that name the agent.
pub fn run<A: Algorithm>(
    config: &Configuration,
    agent: A,
    adversary: &mut dyn Adversary,
    options: &StepOptions,
) -> Result<Outcome> {
    attempt_run(config, agent, adversary, options)?.map_err(|failure| failure.error)
}

/// Like [`run`], but keeps what there is of a run that fails.
pub(crate) fn attempt_run<A: Algorithm>(
    config: &Configuration,
    agent: A,
    adversary: &mut dyn Adversary,
    options: &StepOptions,
) -> Result<Ending<Outcome>> {
    match Run::start(config, agent, options)?.drive(adversary)? {
        Ok(run) => run.finish().map(Ok),
        Err(failure) => Ok(Err(failure)),
    }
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
    world: StepWorld<A>,
    record: StepRecord,
    options: StepOptions,
    referee: Referee,
    turns: u64,
    clock_before_move: u64,
    /// The number of moves at which the limits are checked next.
    next_limit_check: u64,
    /// The same for a cancellation. It is never the later of the two.
    next_cancel_check: u64,
}

impl<A: Algorithm> Run<A> {
    /// A clone of `agent` at each home, after its first decision.
    pub fn new(config: &Configuration, agent: A, options: &StepOptions) -> Result<Self> {
        Self::start(config, agent, options)?.unless_failed()
    }

    pub(in crate::sim) fn start(
        config: &Configuration,
        agent: A,
        options: &StepOptions,
    ) -> Result<Started<Self>> {
        let mut run = Self {
            world: StepWorld::new(config, agent, options.seed)?,
            record: StepRecord::new(config.homes().len(), options.kept_meetings),
            options: options.clone(),
            referee: Referee::default(),
            turns: 0,
            clock_before_move: 0,
            next_limit_check: 0,
            next_cancel_check: 0,
        };
        let woken = run.world.wake(&mut run.record);
        let ticked = woken.and_then(|()| run.end_tick().map(drop));
        let result = run.end_move(ticked);
        Started::new(run, result)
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
        let bodies = self.world.bodies();
        bodies.iter().all(|body| body.status() == Status::Done)
    }

    /// Plays one move, up to the first tick that has an event.
    pub fn step(&mut self, next: &Move) -> Result<()> {
        self.options.progress.check()?;
        self.turns += 1;
        self.clock_before_move = self.record.clock;
        let mut referee = std::mem::take(&mut self.referee);
        let ruling = referee.rule(self.scene(), next);
        self.referee = referee;
        let moved = match ruling? {
            Ruling::Forward { speeds, ticks } => {
                let ticks = ticks.and_then(Count::to_u64).unwrap_or(u64::MAX);
                self.advance(&speeds, ticks)
            }
            Ruling::Back(agents) => self.retreat(&agents),
        };
        self.end_move(moved)
    }

    /// The outcome of a run that is over.
    pub fn finish(self) -> Result<Outcome> {
        let Self { world, record, .. } = self;
        let costs = record.costs();
        let mut agents = Vec::new();
        for (agent, own) in record.agents.into_iter().enumerate() {
            let Some(elected) = world.bodies()[agent].leader() else {
                return Err(Error::input(
                    "the run is not over: some agents have not stopped",
                ));
            };
            agents.push(AgentOutcome {
                home: world.config.homes()[agent],
                trail: own.trail,
                elected,
                moves: own.moves.into(),
                role: Some(world.agents[agent].activity().role),
            });
        }
        let elected = agents[0].elected;
        let all_agree = agents.iter().all(|agent| agent.elected == elected);
        let caveat = world.agents.iter().filter_map(A::caveat).max();
        Ok(Outcome {
            algorithm: world.agents[0].name().to_owned(),
            leader: all_agree.then_some(elected),
            is_certain: all_agree && caveat.is_none() && world.agents.iter().all(A::is_certain),
            caveat,
            agents,
            costs,
            meetings: Some(record.meetings),
            moves_before_meeting: record.moves_before_meeting,
            events: record.events,
        })
    }

    /// Looks for a deadlock after a move with this `result`. If that broke off within a tick, the
    /// scene gets what the agents did in it.
    fn end_move(&mut self, result: Result<()>) -> Result<()> {
        if result.is_err() {
            self.world.apply_decisions();
            self.record.end_tick();
        }
        result?;
        self.world.deadlock().map_or(Ok(()), Err)
    }

    fn retreat(&mut self, agents: &[usize]) -> Result<()> {
        self.record.clock += 1;
        self.world.retreat(agents, &mut self.record)?;
        self.end_tick().map(drop)
    }

    /// With top speed S, an agent of speed s moves in tick t if ⌊(t+1)s/S⌋ > ⌊ts/S⌋. Whatever lets
    /// an agent move or stops it is an event, so the speeds hold until the end.
    fn advance(&mut self, speeds: &[u32], ticks: u64) -> Result<()> {
        let top = u64::from(speeds.iter().copied().max().unwrap_or(1));
        let mut movers: Vec<usize> = (0..speeds.len())
            .filter(|&agent| speeds[agent] > 0)
            .collect();
        let is_lockstep = movers.iter().all(|&agent| u64::from(speeds[agent]) == top);
        // An agent earns its speed in each tick, and pays the top speed for half an edge.
        let clock = self.record.clock;
        let credit = |&agent: &usize| (agent, clock % top * u64::from(speeds[agent]) % top);
        let mut credits: Vec<(usize, u64)> = movers.iter().map(credit).collect();
        let end = clock.saturating_add(ticks);
        while self.record.clock < end {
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
                && end - self.record.clock >= 2
                && self.world.has_clear_edge(agent)
            {
                self.record.clock += 2;
                self.world.cross_edge(agent, &mut self.record)?;
            } else {
                self.record.clock += 1;
                self.world.advance(&movers, &mut self.record)?;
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
        if self.record.moves >= self.next_cancel_check {
            self.check_limits_and_cancellation()?;
        }
        Ok(self.record.end_tick())
    }

    #[cold]
    fn check_limits_and_cancellation(&mut self) -> Result<()> {
        let moves = self.record.moves;
        if moves >= self.next_limit_check {
            self.check_limits()?;
            self.options.progress.report("moves", moves, None);
        }
        self.next_cancel_check = self.next_limit_check.min(moves + MOVES_PER_CANCEL_CHECK);
        self.options.progress.check()
    }

    fn check_limits(&mut self) -> Result<()> {
        let moves = self.record.moves;
        let max_moves = self.options.max_moves;
        if moves > max_moves {
            let cause = match self.record.meetings {
                0 => ", and no two have met yet",
                _ => "",
            };
            return Err(Error::limit_on_moves(format!(
                "the agents have walked more than the limit of {max_moves} edges{cause}; raise \
                 --max-moves"
            )));
        }
        let agent_bytes: usize = self.world.agents.iter().map(A::memory).sum();
        let bytes = (agent_bytes + self.record.memory()) as u64;
        if bytes > self.options.max_memory {
            return Err(Error::limit(format!(
                "after {moves} moves the agents' memories and the record of the run take more than \
                 the limit of {} MiB; raise --max-memory",
                self.options.max_memory >> 20
            )));
        }
        let max_interval = MOVES_PER_LIMIT_CHECK.max(bytes / BYTES_PER_MOVE);
        let interval = (moves / GROWTH_DIVISOR).min(max_interval);
        self.next_limit_check = (moves + interval).min(max_moves).saturating_add(1);
        Ok(())
    }
}

impl<A: Algorithm> Steppable for Run<A> {
    fn scene(&self) -> Scene<'_> {
        self.scene()
    }

    fn step(&mut self, next: &Move) -> Result<()> {
        self.step(next)
    }

    fn is_over(&self) -> bool {
        self.is_over()
    }

    fn fail(&mut self, error: Error) -> Failure {
        let mut failure = Failure::of(self.scene(), error);
        failure.events = std::mem::take(&mut self.record.events);
        failure.costs = self.record.costs();
        failure.meetings = Some(self.record.meetings);
        failure.moves_before_meeting = self.record.moves_before_meeting;
        failure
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

    fn tick(&self) -> u64 {
        self.record.clock
    }

    fn ticks_of_last_move(&self) -> u64 {
        self.record.clock - self.clock_before_move
    }

    fn events(&self) -> &[Event] {
        &self.record.events
    }

    fn meetings(&self) -> u64 {
        self.record.meetings
    }

    fn meeting_ticks(&self) -> Option<&MeetingTicks> {
        self.record.meeting_ticks.as_ref()
    }

    fn progress(&self) -> &Progress {
        &self.options.progress
    }

    fn status(&self, agent: usize) -> Status {
        self.world.bodies()[agent].status()
    }

    fn place(&self, agent: usize) -> Place {
        self.world.bodies()[agent].place()
    }

    fn position(&self, agent: usize) -> u64 {
        let is_inside_edge = self.world.bodies()[agent].is_inside_edge;
        2 * self.record.agents[agent].moves + u64::from(is_inside_edge)
    }

    fn activity(&self, agent: usize) -> Activity {
        self.world.agents[agent].activity()
    }

    fn memory(&self, agent: usize) -> Option<String> {
        self.world.agents[agent].describe()
    }

    fn look_ahead(&self, agent: usize, limit: usize) -> Vec<Edge> {
        self.world.look_ahead(agent, limit)
    }
}
