//! The flags that `elect` and `verify` share: the algorithm, what the agents know, whether they
//! wait, and limits.

use std::str::FromStr;

use anelect::algorithm::AlgorithmName;
use anelect::{Configuration, Error, Knowledge, Options, Request};
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::repeat::CommandLine;
use super::{LIMITS, MIB, RUN};

pub(super) const ALGORITHMS: &[&str] = &["three-phase", "beacon"];
pub(super) const KNOWLEDGE: &[&str] = &["auto", "bound", "map"];
pub(super) const ENGINES: &[&str] = &["leap", "walk"];

/// Has the library parse a value, and clap list the `words` in the help.
pub(super) fn one_of<T>(words: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err = Error> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(words).try_map(|word| word.parse::<T>())
}

#[derive(Debug, clap::Args)]
pub(super) struct Rules {
    /// The paper's algorithm, or the beacon algorithm, whose agents take every step; both elect the
    /// same leader [default: three-phase]
    #[arg(long, value_parser = one_of::<AlgorithmName>(ALGORITHMS), help_heading = RUN)]
    pub(super) algorithm: Option<AlgorithmName>,

    /// What the agents are told: only the bound n, as in the paper, or the map too; auto takes
    /// bound where that is affordable
    #[arg(long, default_value_t, help_heading = RUN)]
    #[arg(value_parser = one_of::<Knowledge>(KNOWLEDGE))]
    knowledge: Knowledge,

    /// Never wait in phase 3, as in the paper; the agents may then disagree
    #[arg(long, help_heading = RUN)]
    no_wait: bool,

    /// The most stages that one agent may need
    #[arg(long, value_name = "N", help_heading = LIMITS)]
    #[arg(default_value_t = Options::default().max_stages)]
    max_stages: u64,

    /// The most graphs that are listed for the agents to allow for
    #[arg(long, value_name = "N", help_heading = LIMITS)]
    #[arg(default_value_t = Options::default().max_candidates)]
    max_candidates: usize,

    /// The most work for each part of an election, in operations on machine words
    #[arg(long, value_name = "N", help_heading = LIMITS)]
    #[arg(default_value_t = Options::default().max_work)]
    max_work: u64,

    /// The most memory for all that an election or a search keeps
    #[arg(long, value_name = "MIB", help_heading = LIMITS)]
    #[arg(default_value_t = Options::default().max_memory / MIB)]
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

    /// Adds the flags that differ from their defaults.
    pub(super) fn repeat(&self, command: &mut CommandLine) {
        let usual = Options::default();
        command.option("--algorithm", self.algorithm);
        command.unless_default("--knowledge", self.knowledge, usual.knowledge);
        command.unless_default("--max-stages", self.max_stages, usual.max_stages);
        command.unless_default(
            "--max-candidates",
            self.max_candidates,
            usual.max_candidates,
        );
        command.unless_default("--max-work", self.max_work, usual.max_work);
        command.unless_default("--max-memory", self.max_memory, usual.max_memory / MIB);
        command.switch("--no-wait", self.no_wait);
    }
}
