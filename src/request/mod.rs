//! A run as a user asks for it. The command line and the Python package both go through it.

mod program;
mod record;
mod replays;

use std::fmt;
use std::sync::Arc;

use crate::adversary::{Schedule, Spec};
use crate::algorithm::{AlgorithmName, Beacon};
use crate::sim::attempt_election;
use crate::verify::{self, Report};
use crate::{
    Adversary, Algorithm, Configuration, Engine, Error, ErrorKind, Knowledge, Options, Result,
    StepOptions,
};
use program::Program;
pub use record::RunRecord;

/// An election or a search whose algorithm is chosen at run time. The
/// [reports](crate::report) say what was asked for from it.
///
/// ```
/// use anelect::{Request, adversary::Random, algorithm::AlgorithmName};
///
/// let config = anelect::formats::read_json(br#"{"edges": [[0, 1], [1, 2]], "agents": [0, 2]}"#)?;
/// let mut request = Request::new(config);
/// for algorithm in [AlgorithmName::ThreePhase, AlgorithmName::Beacon] {
///     request.set_algorithm(algorithm);
///     assert_eq!(request.elect(&mut Random::new(1))?.leader(), Some(0));
/// }
/// # Ok::<(), anelect::Error>(())
/// ```
#[derive(Clone)]
pub struct Request {
    /// The graph and the agents.
    pub config: Configuration,
    /// What reports call the adversary: its [`Spec`], or any other name.
    pub adversary: String,
    /// The seed that the agents share, and that reports give for the adversary.
    pub seed: u64,
    /// The choices and limits.
    pub options: Options,
    /// The checker's verdict, if it is known. It is only reported; no agent hears of it.
    pub eligible: Option<bool>,
    /// `None` for the three phases.
    program: Option<Arc<dyn Program>>,
}

impl Request {
    /// The three phases on `config`, with all defaults.
    pub fn new(config: Configuration) -> Self {
        Self {
            config,
            adversary: Spec::default().to_string(),
            seed: 0,
            options: Options::default(),
            eligible: None,
            program: None,
        }
    }

    /// Chooses a built-in algorithm.
    pub fn set_algorithm(&mut self, name: AlgorithmName) {
        match name {
            AlgorithmName::ThreePhase => self.program = None,
            AlgorithmName::Beacon => self.set_agent(Beacon::new()),
        }
    }

    /// Chooses the algorithm that starts a clone of `agent` at each home.
    pub fn set_agent(&mut self, agent: impl Algorithm + Send + 'static) {
        self.program = Some(Arc::new(agent));
    }

    /// The algorithm's name.
    pub fn algorithm(&self) -> &str {
        match &self.program {
            Some(program) => program.algorithm_name(),
            None => AlgorithmName::ThreePhase.as_str(),
        }
    }

    /// Runs the election, as [`elect`](crate::elect) or [`run`](crate::run) does.
    pub fn elect(&self, adversary: &mut dyn Adversary) -> Result<RunRecord> {
        match self.attempt(adversary)? {
            RunRecord::Failed(failure) => Err(failure.error),
            record => Ok(record),
        }
    }

    /// Like [`Self::elect`], but a run that fails on the way or passes a limit on moves is a
    /// [`RunRecord::Failed`], which can be reported and shown like any other.
    ///
    /// ```
    /// use anelect::{Request, adversary::Synchronous, algorithm::AlgorithmName};
    ///
    /// let config = anelect::formats::read_json(br#"{"edges": [[0, 1], [1, 2]], "agents": [0, 2]}"#)?;
    /// let mut request = Request::new(config);
    /// request.set_algorithm(AlgorithmName::Beacon);
    /// request.options.max_moves = 5;
    /// let record = request.attempt(&mut Synchronous::new())?;
    /// assert_eq!(record.failure().unwrap().error().kind(), anelect::ErrorKind::Limit);
    /// # Ok::<(), anelect::Error>(())
    /// ```
    pub fn attempt(&self, adversary: &mut dyn Adversary) -> Result<RunRecord> {
        if let Some(program) = &self.program {
            return Ok(
                match program.attempt(&self.config, adversary, &self.step_options())? {
                    Ok(outcome) => RunRecord::Steps(outcome.into()),
                    Err(failure) => RunRecord::Failed(failure),
                },
            );
        }
        match attempt_election(&self.config, adversary, &self.options) {
            Ok(Ok(election)) => Ok(RunRecord::ThreePhase(election.into())),
            Ok(Err(mut failure)) => {
                failure.error = self.with_advice(failure.error);
                Ok(RunRecord::Failed(failure))
            }
            Err(error) => Err(self.with_advice(error)),
        }
    }

    /// Tries every schedule, as [`verify::verify`] or [`verify::verify_algorithm`] does.
    pub fn verify(&self, max_states: u64) -> Result<Report> {
        match &self.program {
            Some(program) => program.verify(&self.config, &self.step_options(), max_states),
            None => verify::verify(&self.config, &self.options, max_states),
        }
    }

    /// The algorithm that `schedule` was recorded with, if it is built in.
    pub fn recorded_algorithm(schedule: &Schedule) -> Result<AlgorithmName> {
        let name = schedule.algorithm();
        name.parse().map_err(|_| {
            Error::input(format!(
                "the schedule is for the algorithm {name:?}, which is not built in; replay it from \
                 the program that has that algorithm"
            ))
        })
    }

    /// Takes over the agents' seed from `schedule`, and its knowledge, waiting and lemmas where those are
    /// at their defaults. Returns what the user should be told has changed.
    pub fn adopt_settings(&mut self, schedule: &Schedule) -> Vec<String> {
        let mut changes = Vec::new();
        if let Some(seed) = schedule.seed().filter(|&seed| seed != self.seed) {
            self.seed = seed;
            changes.push(format!("the seed {seed} for the agents"));
        }
        if self.options.wait && !schedule.agents_wait() {
            self.options.wait = false;
            changes.push("--no-wait".to_owned());
        }
        if !self.options.lemmas && schedule.failed_under_lemmas() {
            self.options.lemmas = true;
            changes.push("--lemmas".to_owned());
        }
        if self.options.knowledge == Knowledge::Auto {
            self.options.knowledge = schedule.knowledge();
        }
        changes
    }

    /// Refuses a setting that the algorithm does not have, since the user would take the run for
    /// another experiment. `engine` is the one that the user named, if any.
    pub fn check_settings(&self, engine: Option<Engine>) -> Result<()> {
        let (flag, reason) = if self.is_three_phase() {
            return Ok(());
        } else if self.options.knowledge == Knowledge::Map {
            ("--knowledge map", "know only the bound")
        } else if engine == Some(Engine::Leap) {
            ("--engine leap", "take every step")
        } else if !self.options.wait {
            ("--no-wait", "have no phase 3")
        } else if self.options.lemmas {
            ("--lemmas", "do not follow the paper's lemmas")
        } else {
            return Ok(());
        };
        Err(Error::input(format!(
            "{flag} is for the three phases, and the agents of the {} algorithm {reason}; leave \
             it out",
            self.algorithm()
        )))
    }

    pub(crate) fn is_three_phase(&self) -> bool {
        self.program.is_none()
    }

    pub(crate) fn could_use_beacons(&self) -> bool {
        self.is_three_phase() && self.config.homes().len() > 1 && self.eligible != Some(false)
    }

    /// The adversary on one line, with the seed if it follows one.
    pub(crate) fn adversary_in_words(&self) -> String {
        match self.adversary.parse() {
            Ok(Spec::Random | Spec::Jitter) => format!("{}, seed {}", self.adversary, self.seed),
            Ok(Spec::Evade(patience)) => format!("evade, for up to {patience} moves"),
            _ => self.adversary.replace(char::is_control, " "),
        }
    }

    /// Adds to a limit of the three phases that there is another algorithm.
    fn with_advice(&self, error: Error) -> Error {
        if error.kind() != ErrorKind::Limit || !self.could_use_beacons() {
            return error;
        }
        let advice = "Or try --algorithm beacon, which elects the same leader by other means";
        Error::limit(format!("{error}\n{advice}."))
    }

    fn step_options(&self) -> StepOptions {
        let mut options = StepOptions::from(&self.options);
        options.seed = self.seed;
        options
    }
}

impl fmt::Debug for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Request")
            .field("algorithm", &self.algorithm())
            .field("adversary", &self.adversary)
            .field("seed", &self.seed)
            .field("options", &self.options)
            .finish_non_exhaustive()
    }
}
