//! A recorded schedule and its file.

use std::io::{self, Read, Write};
use std::num::NonZeroU64;
use std::path::Path;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::wire::WireMove;
use super::{Move, Scene};
use crate::algorithm::AlgorithmName;
use crate::config::excerpt;
use crate::formats::{decode, parse_json};
use crate::{Configuration, Error, Knowledge, Options, Result};

const FORMAT: &str = "anelect-schedule";
const VERSION: u64 = 1;
/// The largest schedule that is recorded or read. Reading it takes under 1 GiB.
const MOST_BYTES: u64 = 64 << 20;
const MOST_ENTRIES: usize = 2_000_000;
/// What an entry of the file may take besides its move: white space, a comma and `times`.
const ENTRY_BYTES: u64 = 24;

/// An adversary's moves in one run, with what identifies that run. Either engine can play it.
#[derive(Debug, Clone)]
pub struct Schedule {
    pub(super) file: File,
    /// The last move, if it was added since the schedule was read.
    last: Option<Move>,
    /// At least the size of the moves added since then, as they will be written.
    bytes: u64,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct File {
    format: String,
    version: u64,
    pub(super) configuration: String,
    pub(super) bound: u64,
    pub(super) knowledge: Knowledge,
    pub(super) wait: bool,
    /// The algorithm and its agents' seed. A schedule for the three phases has neither.
    #[serde(skip_serializing_if = "Option::is_none")]
    algorithm: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    seed: Option<u64>,
    #[serde(skip_serializing)]
    pub(super) moves: Vec<WireMove>,
}

/// What every version of the format has.
#[derive(Deserialize)]
#[serde(expecting = "a schedule")]
struct Preamble {
    format: Option<String>,
    version: Option<u64>,
    #[serde(default)]
    moves: Vec<serde::de::IgnoredAny>,
}

impl Schedule {
    /// No moves yet, for a run on `config` with `options`.
    pub fn new(config: &Configuration, options: &Options) -> Self {
        let file = File {
            format: FORMAT.to_owned(),
            version: VERSION,
            configuration: fingerprint(config),
            bound: config.bound(),
            knowledge: options.knowledge,
            wait: options.wait,
            algorithm: None,
            seed: None,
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
    pub(in crate::sim) fn describe(&mut self, scene: Scene<'_>) {
        (self.file.knowledge, self.file.wait) = (scene.knowledge(), scene.agents_wait());
        match scene.steps() {
            Some(run) => self.set_algorithm(run.algorithm(), run.seed()),
            None => (self.file.algorithm, self.file.seed) = (None, None),
        }
    }

    /// Makes it a schedule for agents that decide step by step.
    pub(in crate::sim) fn set_algorithm(&mut self, name: &str, seed: u64) {
        (self.file.algorithm, self.file.seed) = (Some(name.to_owned()), Some(seed));
        (self.file.knowledge, self.file.wait) = (Knowledge::Bound, true);
    }

    /// Adds a move at the end.
    pub fn push(&mut self, next: &Move) {
        match self.file.moves.last_mut() {
            Some(last) if self.last.as_ref() == Some(next) => {
                last.times = Some(last.times.unwrap_or(NonZeroU64::MIN).saturating_add(1))
            }
            _ => {
                let wire = WireMove::new(next, self.last.as_ref());
                self.bytes +=
                    ENTRY_BYTES + serde_json::to_string(&wire).map_or(0, |text| text.len() as u64);
                self.file.moves.push(wire);
                self.last = Some(next.clone());
            }
        }
    }

    /// Refuses a schedule that has grown too large to be read again.
    pub(super) fn check_size(&self) -> Result<()> {
        check_size(self.bytes + 1024, self.file.moves.len())
    }

    /// The number of moves.
    pub fn move_count(&self) -> u64 {
        self.file.moves.iter().fold(0, |count, wire| {
            count.saturating_add(wire.times.map_or(1, NonZeroU64::get))
        })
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
        let (bound, knowledge) = (self.bound(), self.knowledge());
        let recorded = if self.algorithm() != scene.algorithm() {
            format!("with the algorithm {}", excerpt(self.algorithm()))
        } else if let Some(seed) = self.seed().filter(|&seed| Some(seed) != scene.seed()) {
            format!("with --seed {seed}")
        } else if bound != scene.configuration().bound() {
            format!("with --bound {bound}")
        } else if knowledge != Knowledge::Auto && knowledge != scene.knowledge() {
            format!("with --knowledge {knowledge}")
        } else if self.agents_wait() != scene.agents_wait() {
            format!(
                "{} --no-wait",
                if scene.agents_wait() {
                    "with"
                } else {
                    "without"
                }
            )
        } else {
            return Ok(());
        };
        Err(Error::input(format!(
            "the schedule was recorded {recorded}, and fits no other run"
        )))
    }

    /// The moves, one by one.
    pub(in crate::sim) fn moves(&self) -> impl Iterator<Item = Result<Move>> + '_ {
        let mut last = None;
        self.file.moves.iter().flat_map(move |wire| {
            let next = wire.to_move(last.as_ref());
            last = next.clone().ok();
            (0..wire.times.map_or(1, NonZeroU64::get)).map(move |_| next.clone())
        })
    }

    /// Reads the bytes of a schedule file.
    pub fn read(bytes: &[u8]) -> Result<Self> {
        let text = decode(bytes)?;
        match parse_json::<Preamble>(&text)? {
            Preamble { format, .. } if format.as_deref() != Some(FORMAT) => {
                return Err(Error::input(format!(
                    "not a schedule: it has no \"format\": \"{FORMAT}\"; `anelect elect --record \
                     FILE` writes one"
                )));
            }
            Preamble {
                version: Some(version),
                ..
            } if version != VERSION => {
                return Err(Error::input(format!(
                    "the schedule has version {version}, and this anelect reads version {VERSION}; \
                     use a newer anelect"
                )));
            }
            Preamble { moves, .. } => check_size(0, moves.len())?,
        }
        Ok(Self {
            file: parse_json(&text)?,
            last: None,
            bytes: 0,
        })
    }

    /// Reads a schedule file. Errors name it.
    pub fn open(path: &Path) -> Result<Self> {
        let mut bytes = Vec::new();
        let read = std::fs::File::open(path)
            .and_then(|file| file.take(MOST_BYTES + 1).read_to_end(&mut bytes));
        let size =
            read.map_err(|cause| Error::io(format_args!("cannot read {}", path.display()), cause))?;
        check_size(size as u64, 0)
            .and_then(|()| Self::read(&bytes))
            .map_err(|error| error.at(path.display()))
    }

    /// Writes the schedule as JSON, a move to a line.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let head = serde_json::to_string_pretty(&self.file)?;
        write!(
            out,
            "{},\n  \"moves\": [",
            head.trim_end_matches(['}', '\n'])
        )?;
        for (index, wire) in self.file.moves.iter().enumerate() {
            write!(
                out,
                "{}\n    {}",
                if index == 0 { "" } else { "," },
                serde_json::to_string(wire)?
            )?;
        }
        writeln!(out, "\n  ]\n}}")
    }
}

fn check_size(bytes: u64, entries: usize) -> Result<()> {
    if bytes <= MOST_BYTES && entries <= MOST_ENTRIES {
        return Ok(());
    }
    Err(Error::limit(format!(
        "the schedule is past the limit of {} MiB or {MOST_ENTRIES} entries; repeat the run by its \
         adversary and seed, without a recording",
        MOST_BYTES >> 20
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
    let rows = graph.nodes().flat_map(|node| {
        std::iter::once(graph.degree(node) as u32)
            .chain(graph.ends(node).iter().map(|far| far.node))
    });
    let homes = config.homes().iter().map(|&home| number[home as usize]);
    let mut digest = Sha256::new();
    for word in std::iter::once(order.len() as u32).chain(rows).chain(homes) {
        digest.update(word.to_le_bytes());
    }
    digest.finalize()[..12]
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect()
}
