//! A run: the adversary chooses, and the engine executes.

use super::adversary::{Adversary, Move, Scene};
use super::drive::{Ending, Started, Steppable};
use super::engine::{Mover, Pace};
use super::referee::{Referee, Ruling};
use super::setting::Setting;
use super::world::World;
use super::{Count, Election, Engine, Failure, Options};
use crate::{Configuration, Error, Result};

/// Progress is reported after this many turns.
const REPORT_EVERY: u64 = 64;

/// Runs Leader-Election on `config` under `adversary`.
///
/// It does not ask whether the configuration is eligible. If it is not, the agents may disagree,
/// and [`Election::leader`] is `None`. [`Options::progress`] can cancel it, both while the agents'
/// timetable is worked out and while they run.
///
/// ```
/// use anelect::adversary::Random;
///
/// let config = anelect::formats::read_json(br#"{"edges": [[0, 1], [1, 2]], "agents": [0, 2]}"#)?;
/// let election = anelect::elect(&config, &mut Random::new(7), &anelect::Options::default())?;
/// assert_eq!(election.leader, Some(0));
/// assert_eq!(election.agents[1].trail.to_string(), "(0,1, 0,0)");
/// # Ok::<(), anelect::Error>(())
/// ```
pub fn elect(
    config: &Configuration,
    adversary: &mut dyn Adversary,
    options: &Options,
) -> Result<Election> {
    attempt_election(config, adversary, options)?.map_err(|failure| failure.error)
}

/// Like [`elect`], but keeps what there is of a run that fails.
pub(crate) fn attempt_election(
    config: &Configuration,
    adversary: &mut dyn Adversary,
    options: &Options,
) -> Result<Ending<Election>> {
    match Simulation::start(config, options)?.drive(adversary)? {
        Ok(simulation) => simulation.finish().map(Ok),
        Err(failure) => Ok(Err(failure)),
    }
}

/// An election under way, for callers that drive it move by move. A clone goes on independently.
///
/// ```
/// use anelect::{Options, Simulation, adversary::Move};
///
/// let config = anelect::formats::read_json(br#"{"edges": [[0, 1], [1, 2]], "agents": [0, 2]}"#)?;
/// let mut simulation = Simulation::new(&config, &Options::default())?;
/// while let Some(last) = simulation.scene().movable().last() {
///     simulation.step(&Move::solo(last))?;
/// }
/// assert!(simulation.finish()?.agents[0].late);
/// # Ok::<(), anelect::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Simulation {
    pub(super) world: World,
    pub(super) mover: Mover,
    pub(super) turns: u64,
    /// The turns since the last event.
    uneventful: u64,
    referee: Referee,
}

impl Simulation {
    /// All agents asleep at their homes.
    pub fn new(config: &Configuration, options: &Options) -> Result<Self> {
        Self::start(config, options)?.unless_failed()
    }

    pub(super) fn start(config: &Configuration, options: &Options) -> Result<Started<Self>> {
        let mut world = World::new(Setting::new(config, options)?)?;
        let (mover, result) = match Mover::new(&mut world, options.engine) {
            Ok(mover) => (mover, Ok(())),
            // Nobody will move, and `leap` can show any agents at their homes.
            Err(error) if error.is_failure() => (Mover::new(&mut world, Engine::Leap)?, Err(error)),
            Err(error) => return Err(error),
        };
        let simulation = Self {
            world,
            mover,
            turns: 0,
            uneventful: 0,
            referee: Referee::default(),
        };
        Started::new(simulation, result)
    }

    /// The run as an adversary sees it.
    pub fn scene(&self) -> Scene<'_> {
        Scene::of_phases(self)
    }

    /// Whether every agent has elected a leader and stopped.
    pub fn is_over(&self) -> bool {
        self.world.is_over()
    }

    /// Plays one move, up to the first tick in which something happens. A limit or a cancellation
    /// may end it halfway, and then the run cannot go on.
    pub fn step(&mut self, next: &Move) -> Result<()> {
        self.world.setting.options.progress.check()?;
        self.turns += 1;
        let mut referee = std::mem::take(&mut self.referee);
        let ruling = referee.rule(self.scene(), next);
        self.referee = referee;
        let happened = match ruling? {
            Ruling::Forward { speeds, ticks } => {
                let ticks = ticks.map(|ticks| &ticks.0);
                match Pace::new(speeds) {
                    Some(pace) => self.mover.advance(&mut self.world, pace, ticks)?,
                    None => false,
                }
            }
            Ruling::Back(agents) => self.mover.retreat(&mut self.world, &agents)?,
        };
        self.uneventful = if happened { 0 } else { self.uneventful + 1 };
        // `walk` has a limit and reports of its own, both in moves.
        let options = &self.world.setting.options;
        if options.engine != Engine::Leap {
            return Ok(());
        }
        if self.uneventful > options.max_turns {
            return Err(Error::limit_on_moves(format!(
                "the adversary has taken more than the limit of {} turns without reaching an \
                 event; let its moves last longer, or raise --max-turns",
                options.max_turns
            )));
        }
        if self.turns.is_multiple_of(REPORT_EVERY) {
            let events = self.world.chronicle.events.len() as u64;
            options.progress.report("events", events, None);
        }
        Ok(())
    }

    /// The outcome of a run that is over.
    pub fn finish(self) -> Result<Election> {
        let Self { world, mover, .. } = self;
        let moves = (0..world.agents.len())
            .map(|agent| Count(mover.position(agent) >> 1))
            .collect();
        let chronicle = world.chronicle;
        chronicle.close(&world.setting, &world.agents, moves, mover.meetings())
    }
}

impl Steppable for Simulation {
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
        failure.events = std::mem::take(&mut self.world.chronicle.events);
        failure.phases = [1, 2, 3].map(|phase| self.world.chronicle.phase_so_far(phase));
        failure.map_reason = self.world.setting.map_reason;
        failure.meetings = self.mover.meetings();
        failure
    }
}
