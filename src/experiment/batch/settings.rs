//! A spec after validation: what every source of graphs is crossed with.

use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::Duration;

use super::spec::{self, MAX_TIMEOUT_SECONDS, Mode, Placements, Seeds, Spec};
use crate::adversary::{Exec, Move, Scene};
use crate::algorithm::AlgorithmName;
use crate::eligibility::range;
use crate::experiment::Placement;
use crate::wording::shell_word;
use crate::{
    Adversary, Configuration, Engine, Error, Knowledge, NodeName, Options, Result, adversary,
};

const MOST_SEEDS: u64 = 1_000_000_000;
/// Less than one election has alone, since each job's thread takes address space too.
const DEFAULT_MEMORY_MIB: u64 = 1024;

/// One entry of a spec's `agents`.
#[derive(Debug, Clone)]
pub(super) enum Agents {
    Placed(Placement),
    Counted(u64),
    EveryCount,
}

#[derive(Debug)]
pub(super) struct Settings {
    pub(super) agents: Vec<Agents>,
    pub(super) all_placements: bool,
    pub(super) seeds: Seeds,
    pub(super) bound: Option<u64>,
    /// `None` if the batch only checks.
    pub(super) elections: Option<Elections>,
    pub(super) timing: bool,
    /// The bytes for one election, and for all jobs together.
    pub(super) max_memory: u64,
}

#[derive(Debug)]
pub(super) struct Elections {
    /// `None` unless the spec names them. Its rows then have no column for the algorithm.
    pub(super) algorithms: Option<Vec<AlgorithmName>>,
    pub(super) adversaries: Vec<String>,
    /// Where `exec:` adversaries run, and how long they may take over an answer.
    folder: PathBuf,
    timeout: Duration,
    pub(super) options: Options,
    pub(super) force: bool,
    /// The flags of `anelect elect` for `options` and `force`, each after a space, under each
    /// algorithm.
    three_phase_flags: String,
    beacon_flags: String,
}

/// One of the elections that each configuration gets.
#[derive(Debug, Clone, Copy)]
pub(super) struct Contest<'a> {
    pub(super) algorithm: AlgorithmName,
    pub(super) adversary: &'a str,
}

impl Settings {
    pub(super) fn new(spec: &Spec, folder: &Path) -> Result<Self> {
        let seeds = spec.seeds.clone().unwrap_or(Seeds::Count(1));
        if seeds.len() == 0 {
            return Err(Error::input(
                "seeds: there is no seed, so there would be no row",
            ));
        } else if seeds.len() > MOST_SEEDS {
            return Err(Error::limit(format!(
                "seeds: more than the limit of {MOST_SEEDS}; take fewer"
            )));
        }
        let agents = match &spec.agents {
            Some(entries) => each("agents", &entries.0, agents)?.concat(),
            None => vec![Agents::Placed(Placement::Given)],
        };
        let all_placements = spec.placements == Some(Placements::All);
        if all_placements
            && agents
                .iter()
                .all(|agents| matches!(agents, Agents::Placed(_)))
        {
            return Err(Error::input(
                "placements: to take all of them, give a number of agents",
            ));
        }
        let (elections, timing) = (Elections::new(spec, folder)?, spec.timing == Some(true));
        let max_memory = spec
            .max_memory
            .unwrap_or(DEFAULT_MEMORY_MIB)
            .saturating_mul(1 << 20);
        Ok(Self {
            agents,
            all_placements,
            seeds,
            bound: spec.bound,
            elections,
            timing,
            max_memory,
        })
    }

    /// How many rows each configuration gets.
    pub(super) fn runs(&self) -> u64 {
        self.elections.as_ref().map_or(1, |elections| {
            (elections.algorithms().len() * elections.adversaries.len()) as u64
        })
    }

    /// Everything here that affects a row. The text goes into the batch's fingerprint, so a setting
    /// that is added later must add nothing while it has its default.
    pub(super) fn canonical(&self) -> serde_json::Value {
        let agents = self.agents.iter().map(|agents| match agents {
            Agents::Placed(Placement::At(names)) => serde_json::json!(names),
            Agents::Placed(_) => "given".into(),
            Agents::Counted(count) => (*count).into(),
            Agents::EveryCount => "all".into(),
        });
        let seeds = match &self.seeds {
            Seeds::Count(count) => serde_json::json!(count),
            Seeds::List(seeds) => serde_json::json!(seeds),
        };
        let elections = self
            .elections
            .as_ref()
            .map(|elections| match &elections.algorithms {
                Some(algorithms) => {
                    serde_json::json!([
                        elections.adversaries,
                        elections.three_phase_flags,
                        algorithms
                    ])
                }
                None => serde_json::json!([elections.adversaries, elections.three_phase_flags]),
            });
        serde_json::json!([
            agents.collect::<Vec<_>>(),
            self.all_placements,
            seeds,
            self.bound,
            elections,
            self.timing
        ])
    }
}

impl Elections {
    fn new(spec: &Spec, folder: &Path) -> Result<Option<Self>> {
        let (mut options, mut flags) = (Options::default(), String::new());
        choose(
            spec.knowledge,
            &mut options.knowledge,
            "knowledge",
            &mut flags,
        );
        choose(spec.engine, &mut options.engine, "engine", &mut flags);
        choose(
            spec.max_stages,
            &mut options.max_stages,
            "max-stages",
            &mut flags,
        );
        choose(spec.max_work, &mut options.max_work, "max-work", &mut flags);
        let mut shared_flags = String::new();
        choose(
            spec.max_moves,
            &mut options.max_moves,
            "max-moves",
            &mut shared_flags,
        );
        shared_flags.extend(
            spec.max_memory
                .map(|mebibytes| format!(" --max-memory {mebibytes}")),
        );
        let mut seconds = Exec::DEFAULT_TIMEOUT.as_secs();
        choose(
            spec.adversary_timeout,
            &mut seconds,
            "adversary-timeout",
            &mut shared_flags,
        );
        if !(1..=MAX_TIMEOUT_SECONDS).contains(&seconds) {
            return Err(Error::input(format!(
                "adversary_timeout: give from 1 to {MAX_TIMEOUT_SECONDS} seconds"
            )));
        }
        let force = spec.force == Some(true);
        shared_flags.extend(force.then_some(" --force"));
        flags += &shared_flags;
        options.wait = spec.wait != Some(false);
        flags.extend((!options.wait).then_some(" --no-wait"));
        if spec.mode == Some(Mode::Check) {
            let lists = [
                ("adversaries", spec.adversaries.is_some()),
                ("algorithms", spec.algorithms.is_some()),
            ];
            let list = lists
                .into_iter()
                .find_map(|(name, is_given)| is_given.then_some(name));
            return match list.or(flags
                .split(' ')
                .nth(1)
                .map(|flag| flag.trim_start_matches('-')))
            {
                Some(name) => Err(Error::input(format!(
                    "a batch that only checks has no use for {name}"
                ))),
                None => Ok(None),
            };
        }
        let algorithms = spec.algorithms.as_ref().map(|list| list.0.clone());
        if algorithms
            .as_ref()
            .is_some_and(|list| !list.contains(&AlgorithmName::ThreePhase))
        {
            let conflicts = [
                ("knowledge map", spec.knowledge == Some(Knowledge::Map)),
                ("engine leap", spec.engine == Some(Engine::Leap)),
                ("turning off waiting", !options.wait),
            ];
            if let Some((name, _)) = conflicts.into_iter().find(|&(_, is_set)| is_set) {
                return Err(Error::input(format!(
                    "{name} is for the three phases, which this batch does not run"
                )));
            }
        }
        let adversaries = spec
            .adversaries
            .as_ref()
            .map_or(vec!["synchronous".to_owned()], |list| list.0.clone());
        each(
            "adversaries",
            &adversaries,
            |text| match adversary::Spec::from_str(text)? {
                adversary::Spec::Replay(_) => Err(Error::input(
                    "a batch takes no replay: adversary, because a schedule fits only one run",
                )),
                _ => Ok(()),
            },
        )?;
        let beacon_flags = format!(" --algorithm {}{shared_flags}", AlgorithmName::Beacon);
        Ok(Some(Self {
            algorithms,
            adversaries,
            folder: folder.into(),
            timeout: Duration::from_secs(seconds),
            options,
            force,
            three_phase_flags: flags,
            beacon_flags,
        }))
    }

    /// A new adversary for one election.
    pub(super) fn adversary(
        &self,
        name: &str,
        config: &Configuration,
        seed: u64,
    ) -> Result<Box<dyn Adversary>> {
        match name.parse()? {
            adversary::Spec::Exec(command) => Ok(Box::new(ExecInFolder::new(
                command,
                &self.folder,
                self.timeout,
            ))),
            built_in => built_in.build(config, seed),
        }
    }

    fn algorithms(&self) -> &[AlgorithmName] {
        self.algorithms
            .as_deref()
            .unwrap_or(&[AlgorithmName::ThreePhase])
    }

    /// A configuration's elections go by algorithm, and then by adversary.
    pub(super) fn contest(&self, run: usize) -> Contest<'_> {
        let count = self.adversaries.len();
        Contest {
            algorithm: self.algorithms()[run / count],
            adversary: &self.adversaries[run % count],
        }
    }

    pub(super) fn flags(&self, algorithm: AlgorithmName) -> &str {
        match algorithm {
            AlgorithmName::ThreePhase => &self.three_phase_flags,
            AlgorithmName::Beacon => &self.beacon_flags,
        }
    }
}

/// An `exec:` adversary that starts in a folder. Its errors do not name the folder, so that rows
/// are the same wherever the spec is kept.
struct ExecInFolder {
    exec: Exec,
    command: String,
    script: String,
}

impl ExecInFolder {
    fn new(command: String, folder: &Path, timeout: Duration) -> Self {
        let script = if folder.as_os_str().is_empty() {
            command.clone()
        } else {
            // With ./ in front, `cd` neither sees a flag nor searches CDPATH.
            let folder = Path::new(".").join(folder);
            format!(
                "cd -P {} || exit; {command}",
                shell_word(&folder.to_string_lossy())
            )
        };
        Self {
            exec: Exec::new(&script).with_timeout(timeout),
            command,
            script,
        }
    }
}

impl Adversary for ExecInFolder {
    fn next_move(&mut self, scene: &Scene<'_>) -> Result<Move> {
        self.exec.next_move(scene).map_err(|error| {
            let script = format!("{:?}", self.script);
            let command = format!("{:?}", self.command);
            Error::new(
                error.kind(),
                error.to_string().replacen(&script, &command, 1),
            )
        })
    }

    fn finish(&mut self, scene: &Scene<'_>) -> Result<()> {
        self.exec.finish(scene)
    }
}

/// Sets `option` and adds its flag, if the spec has a value for it.
fn choose<T: Display>(value: Option<T>, option: &mut T, flag: &str, flags: &mut String) {
    if let Some(value) = value {
        *flags += &format!(" --{flag} {value}");
        *option = value;
    }
}

fn agents(entry: &spec::Agents) -> Result<Vec<Agents>> {
    let counts = match entry {
        spec::Agents::Nodes(nodes) => {
            let names = nodes.iter().map(|node| match node {
                spec::Node::Number(number) => NodeName::from(*number),
                spec::Node::Text(text) => NodeName::from(text.as_str()),
            });
            let placed =
                (!nodes.is_empty()).then(|| vec![Agents::Placed(Placement::At(names.collect()))]);
            return placed.ok_or_else(|| Error::input("there must be at least one agent"));
        }
        spec::Agents::Text(text) if text == "all" => return Ok(vec![Agents::EveryCount]),
        spec::Agents::Text(text) => range(text)?,
        spec::Agents::Number(count) => vec![*count],
    };
    if counts.contains(&0) {
        return Err(Error::input("there must be at least one agent"));
    }
    Ok(counts.into_iter().map(Agents::Counted).collect())
}

/// `read` applied to each of the `items` under `key`. An error says which.
pub(super) fn each<T, U>(key: &str, items: &[T], read: impl Fn(&T) -> Result<U>) -> Result<Vec<U>> {
    let at = |index| move |error: Error| error.at(format_args!("{key}[{index}]"));
    items
        .iter()
        .enumerate()
        .map(|(index, item)| read(item).map_err(at(index)))
        .collect()
}
