//! The flags that `elect` and `verify` share: the algorithm, what the agents know, whether they wait, and limits.

use anelect::algorithm::AlgorithmName;
use anelect::{Configuration, Knowledge, Options, Request};
use clap::builder::{PossibleValuesParser, TypedValueParser};

const MIB: u64 = 1 << 20;

#[derive(Debug, clap::Args)]
pub(super) struct Rules {
    /// The paper's algorithm, or the beacon algorithm, whose agents take every step; both elect the
    /// same leader [default: three-phase]
    #[arg(long, value_parser = PossibleValuesParser::new(["three-phase", "beacon"]).try_map(|word| word.parse::<AlgorithmName>()))]
    pub(super) algorithm: Option<AlgorithmName>,

    /// What the agents are told: only the bound n, as in the paper, or the map too; auto takes
    /// bound where that is affordable
    #[arg(long, default_value_t, value_parser = PossibleValuesParser::new(["auto", "bound", "map"]).try_map(|word| word.parse::<Knowledge>()))]
    knowledge: Knowledge,

    /// Never wait in phase 3, as in the paper; the agents may then disagree
    #[arg(long)]
    no_wait: bool,

    /// The most stages that one agent may need
    #[arg(long, value_name = "N", default_value_t = Options::default().max_stages, help_heading = "Limits")]
    max_stages: u64,

    /// The most graphs that are listed for the agents to allow for
    #[arg(long, value_name = "N", default_value_t = Options::default().max_candidates, help_heading = "Limits")]
    max_candidates: usize,

    /// The most work for each part of an election, in operations on machine words
    #[arg(long, value_name = "N", default_value_t = Options::default().max_work, help_heading = "Limits")]
    max_work: u64,

    /// The most memory for all that an election or a search keeps
    #[arg(long, value_name = "MIB", default_value_t = Options::default().max_memory / MIB, help_heading = "Limits")]
    max_memory: u64,
}

impl Rules {
    /// A run on `config` under these rules.
    pub(super) fn request(&self, config: Configuration, seed: u64) -> Request {
        let mut request = Request::new(config);
        request.set_algorithm(self.algorithm.unwrap_or_default());
        request.seed = seed;
        let options = &mut request.options;
        options.knowledge = self.knowledge;
        options.wait = !self.no_wait;
        options.max_stages = self.max_stages;
        options.max_candidates = self.max_candidates;
        options.max_work = self.max_work;
        options.max_memory = self.max_memory.saturating_mul(MIB);
        request
    }

    /// The flags that differ from their defaults, as separate words.
    pub(super) fn words(&self) -> Vec<String> {
        let usual = Options::default();
        let flags = [
            (
                "--algorithm",
                self.algorithm
                    .map(|name| name.to_string())
                    .unwrap_or_default(),
                String::new(),
            ),
            (
                "--knowledge",
                self.knowledge.to_string(),
                usual.knowledge.to_string(),
            ),
            (
                "--max-stages",
                self.max_stages.to_string(),
                usual.max_stages.to_string(),
            ),
            (
                "--max-candidates",
                self.max_candidates.to_string(),
                usual.max_candidates.to_string(),
            ),
            (
                "--max-work",
                self.max_work.to_string(),
                usual.max_work.to_string(),
            ),
            (
                "--max-memory",
                self.max_memory.to_string(),
                (usual.max_memory / MIB).to_string(),
            ),
        ];
        let changed = flags.into_iter().filter(|(_, value, usual)| value != usual);
        changed
            .flat_map(|(flag, value, _)| [flag.to_owned(), value])
            .chain(self.no_wait.then(|| "--no-wait".to_owned()))
            .collect()
    }
}
