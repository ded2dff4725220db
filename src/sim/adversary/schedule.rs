//! A recorded schedule and its file.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::wire::WireMove;
use super::{Move, Scene};
use crate::algorithm::AlgorithmName;
use crate::config::excerpt;
use crate::formats::{decode, parse_json};
use crate::sim::FailureKind;
use crate::wording::one_line;
use crate::{Configuration, Error, ErrorKind, Knowledge, Options, Result};

const FORMAT: &str = "anelect-schedule";
const VERSION: u64 = 1;
/// The largest schedule that is recorded or read. Reading it takes under 1 GiB.
const MAX_BYTES: u64 = 64 << 20;
const MAX_ENTRIES: usize = 2_000_000;
/// What an entry of the file may take besides its move: white space, a comma and `times`.
const BYTES_PER_ENTRY: u64 = 24;
/// What the fields before the moves may take.
const HEADER_BYTES: u64 = 4096;
/// The part of the digest that identifies a configuration.
const FINGERPRINT_BYTES: usize = 12;

/// An adversary's moves in one run, with what identifies that run. Either engine can play it.
#[derive(Debug, Clone)]
pub struct Schedule {
    file: ScheduleFile,
    /// The last move, if it was added since the schedule was read.
    last: Option<Move>,
    /// At least the size of the moves added since then, as they will be written.
    bytes: u64,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct ScheduleFile {
    format: String,
    version: u64,
    configuration: String,
    bound: u64,
    knowledge: Knowledge,
    wait: bool,
    /// The algorithm and its agents' seed. A schedule for the three phases has neither.
    #[serde(skip_serializing_if = "Option::is_none")]
    algorithm: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    seed: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    failure: Option<RecordedFailure>,
    #[serde(skip_serializing)]
    moves: Vec<WireMove>,
}

/// Why the recorded run did not get to its end.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct RecordedFailure {
    kind: FailureKind,
    cause: String,
    /// Whether it takes the lemmas to see it.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    lemmas: bool,
}

/// What every version of the format has.
#[derive(Deserialize)]
#[serde(expecting = "a schedule")]
struct SchedulePreamble {
    format: Option<String>,
    version: Option<u64>,
    #[serde(default)]
    moves: Vec<serde::de::IgnoredAny>,
}

impl Schedule {
    /// No moves yet, for a run on `config` with `options`.
    pub fn new(config: &Configuration, options: &Options) -> Self {
        let file = ScheduleFile {
            format: FORMAT.to_owned(),
            version: VERSION,
            configuration: fingerprint(config),
            bound: config.bound(),
            knowledge: options.knowledge,
            wait: options.wait,
            algorithm: None,
            seed: None,
            failure: None,
            moves: Vec::new(),
        };
        Self {
            file,
            last: None,
            bytes: 0,
        }
    }

    /// Takes the settings of the run from `scene`. `auto` has been settled by then, and a replay
    /// must not depend on its budget.
    pub(super) fn describe(&mut self, scene: Scene<'_>) {
        if let Some(run) = scene.steps() {
            self.set_algorithm(run.algorithm(), run.seed());
        } else {
            self.file.algorithm = None;
            self.file.seed = None;
            self.file.knowledge = scene.knowledge();
            self.file.wait = scene.agents_wait();
        }
    }

    /// Makes it a schedule for agents that decide step by step.
    pub(in crate::sim) fn set_algorithm(&mut self, name: &str, seed: u64) {
        // A recorder calls this in every turn.
        if self.file.algorithm.as_deref() != Some(name) {
            self.file.algorithm = Some(name.to_owned());
        }
        self.file.seed = Some(seed);
        self.file.knowledge = Knowledge::Bound;
        self.file.wait = true;
    }

    /// Adds a move at the end.
    pub fn push(&mut self, next: &Move) {
        if self.last.as_ref() == Some(next)
            && let Some(entry) = self.file.moves.last_mut()
        {
            entry.repeat();
            return;
        }
        let entry = WireMove::new(next, self.last.as_ref());
        let text = serde_json::to_string(&entry).unwrap_or_default();
        self.bytes += BYTES_PER_ENTRY + text.len() as u64;
        self.file.moves.push(entry);
        self.last = Some(next.clone());
    }

    /// Notes that `error` has ended the run at `scene`.
    pub(super) fn end_in(&mut self, scene: Scene<'_>, error: &Error) {
        let kind = FailureKind::of(error);
        let cause = one_line(error);
        let lemmas = kind == FailureKind::Violation && scene.watches_lemmas();
        self.file.failure = Some(RecordedFailure {
            kind,
            cause,
            lemmas,
        });
        // Only on the step engine does a limit strike between two events. Without that limit, the
        // last move would go on.
        if kind == FailureKind::Limit
            && let Some(run) = scene.steps()
            && let Some(last) = self.last.take()
        {
            self.file.moves.pop_if(|entry| !entry.take_one_back());
            self.push(&last.for_ticks(run.ticks_of_last_move()));
        }
    }

    /// What ended the recorded run, if it failed.
    pub(in crate::sim) fn failure(&self) -> Option<Error> {
        let RecordedFailure { kind, cause, .. } = self.file.failure.as_ref()?;
        let cause = one_line(cause);
        Some(match kind {
            FailureKind::Violation => Error::violation(cause),
            FailureKind::Adversary => Error::adversary(cause),
            FailureKind::Limit => Error::limit_on_moves(cause),
        })
    }

    /// The same if the adversary was to blame, which it may be even after the last move.
    pub(in crate::sim) fn adversary_failure(&self) -> Option<Error> {
        let failure = self.failure();
        failure.filter(|failure| failure.kind() == ErrorKind::Adversary)
    }

    /// Whether the recorded run failed while the lemmas were watched.
    pub(crate) fn failed_under_lemmas(&self) -> bool {
        self.file.failure.as_ref().is_some_and(|it| it.lemmas)
    }

    /// Whether a run that meets `error` under this schedule has failed. Otherwise the schedule does
    /// not fit it, or its limits are lower than those of the recorded run.
    pub(crate) fn leads_to(&self, error: &Error) -> bool {
        error.kind() == ErrorKind::Violation || error.is_failure() && self.file.failure.is_some()
    }

    /// The error for a run that is not over at the end of the schedule.
    pub(in crate::sim) fn ends_early(&self, scene: Scene<'_>) -> Error {
        let mut message = format!(
            "the schedule ends early: after its {} moves, {} of the agents can still move",
            self.move_count(),
            scene.movable().count()
        );
        let Some(failure) = self.failure() else {
            return Error::adversary(message);
        };
        message += &format!(". Its own run ended there with: {failure}");
        match FailureKind::of(&failure) {
            FailureKind::Limit => Error::limit_on_moves(message),
            _ => Error::adversary(message),
        }
    }

    /// Refuses a schedule that has grown too large to be read again.
    pub(super) fn check_size(&self) -> Result<()> {
        check_size(self.bytes + HEADER_BYTES, self.file.moves.len())
    }

    /// The number of moves.
    pub fn move_count(&self) -> u64 {
        let counts = self.file.moves.iter().map(WireMove::move_count);
        counts.fold(0, u64::saturating_add)
    }

    /// The bound that the agents were told.
    pub fn bound(&self) -> u64 {
        self.file.bound
    }

    /// The name of the algorithm that the agents ran.
    pub fn algorithm(&self) -> &str {
        self.file
            .algorithm
            .as_deref()
            .unwrap_or(AlgorithmName::ThreePhase.as_str())
    }

    /// The seed that the agents shared. The three phases have none.
    pub fn seed(&self) -> Option<u64> {
        self.file.seed
    }

    /// What the agents knew.
    pub fn knowledge(&self) -> Knowledge {
        self.file.knowledge
    }

    /// Whether they waited in phase 3.
    pub fn agents_wait(&self) -> bool {
        self.file.wait
    }

    /// Checks that the schedule was recorded on this graph with this placement. Names do not
    /// matter.
    pub fn check_configuration(&self, config: &Configuration) -> Result<()> {
        if self.file.configuration == fingerprint(config) {
            return Ok(());
        }
        Err(Error::input(
            "the schedule was recorded for another configuration: the graph, the ports, or the \
             agents or their order differ",
        ))
    }

    /// Checks that the schedule was recorded for the run that `scene` shows.
    pub(in crate::sim) fn check_run(&self, scene: Scene<'_>) -> Result<()> {
        self.check_configuration(scene.configuration())?;
        let bound = self.bound();
        let knowledge = self.knowledge();
        let recorded = if self.algorithm() != scene.algorithm() {
            format!("with the algorithm {}", excerpt(self.algorithm()))
        } else if let Some(seed) = self.seed()
            && Some(seed) != scene.seed()
        {
            format!("with --seed {seed}")
        } else if bound != scene.configuration().bound() {
            format!("with --bound {bound}")
        } else if knowledge != Knowledge::Auto && knowledge != scene.knowledge() {
            format!("with --knowledge {knowledge}")
        } else if !self.agents_wait() && scene.agents_wait() {
            "with --no-wait".to_owned()
        } else if self.agents_wait() && !scene.agents_wait() {
            "without --no-wait".to_owned()
        } else {
            return Ok(());
        };
        Err(Error::input(format!(
            "the schedule was recorded {recorded}, and fits no other run"
        )))
    }

    /// Reads the bytes of a schedule file.
    pub fn read(bytes: &[u8]) -> Result<Self> {
        let text = decode(bytes)?;
        let preamble: SchedulePreamble = parse_json(&text)?;
        if preamble.format.as_deref() != Some(FORMAT) {
            return Err(Error::input(format!(
                "not a schedule: it has no \"format\": \"{FORMAT}\"; `anelect elect --record FILE` \
                 writes one"
            )));
        }
        if let Some(version) = preamble.version
            && version != VERSION
        {
            return Err(Error::input(format!(
                "the schedule has version {version}, and this anelect reads version {VERSION}; use \
                 a newer anelect"
            )));
        }
        check_size(0, preamble.moves.len())?;
        Ok(Self {
            file: parse_json(&text)?,
            last: None,
            bytes: 0,
        })
    }

    /// Reads a schedule file. Errors name it.
    pub fn open(path: &Path) -> Result<Self> {
        let name = path.display();
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes))
            .map_err(|cause| Error::io(format_args!("cannot read {name}"), cause))?;
        check_size(bytes.len() as u64, 0).map_err(|error| error.at(&name))?;
        Self::read(&bytes).map_err(|error| error.at(&name))
    }

    /// Writes the schedule as JSON, a move to a line.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let header = serde_json::to_string_pretty(&self.file)?;
        let unclosed = header.strip_suffix("\n}").unwrap_or(&header);
        write!(out, "{unclosed},\n  \"moves\": [")?;
        for (index, entry) in self.file.moves.iter().enumerate() {
            let comma = if index == 0 { "" } else { "," };
            write!(out, "{comma}\n    {}", serde_json::to_string(entry)?)?;
        }
        writeln!(out, "\n  ]\n}}")
    }
}

/// How far a schedule has been played. The default is its start.
#[derive(Debug, Clone, Default)]
pub(in crate::sim) struct ScheduleCursor {
    next_entry: usize,
    /// The move of the entry before that, and how many more times it is made.
    last: Option<Move>,
    repeats_left: u64,
}

impl ScheduleCursor {
    /// The next move of `schedule`, or `None` at its end.
    pub(in crate::sim) fn next_move(&mut self, schedule: &Schedule) -> Result<Option<Move>> {
        if self.repeats_left == 0 {
            let index = self.next_entry;
            let Some(entry) = schedule.file.moves.get(index) else {
                return Ok(None);
            };
            let next = entry
                .to_move(self.last.as_ref())
                .map_err(|error| error.at(format_args!("moves[{index}] of the schedule")))?;
            self.next_entry += 1;
            self.last = Some(next);
            self.repeats_left = entry.move_count();
        }
        self.repeats_left -= 1;
        Ok(self.last.clone())
    }
}

fn check_size(bytes: u64, entries: usize) -> Result<()> {
    if bytes <= MAX_BYTES && entries <= MAX_ENTRIES {
        return Ok(());
    }
    Err(Error::limit(format!(
        "the schedule is past the limit of {} MiB or {MAX_ENTRIES} entries; repeat the run by its \
         adversary and seed, without a recording",
        MAX_BYTES >> 20
    )))
}

/// A digest of the graph and the homes, with nodes numbered breadth first from the first agent's
/// home.
fn fingerprint(config: &Configuration) -> String {
    let order = config.graph().breadth_first(config.homes()[0]);
    let graph = config.graph().renumbered(&order);
    let mut number = vec![0u32; order.len()];
    for (new, &old) in (0..).zip(&order) {
        number[old as usize] = new;
    }
    let mut digest = Sha256::new();
    let mut add = |word: u32| digest.update(word.to_le_bytes());
    add(order.len() as u32);
    for node in graph.nodes() {
        add(graph.degree(node) as u32);
        for far in graph.ends(node) {
            add(far.node);
        }
    }
    for &home in config.homes() {
        add(number[home as usize]);
    }
    let bytes = &digest.finalize()[..FINGERPRINT_BYTES];
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}
