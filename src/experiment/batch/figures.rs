//! One election of a batch, reduced to what its row says.

use super::settings::{Contest, Elections};
use crate::algorithm::{AlgorithmName, Beacon};
use crate::{Configuration, Count, Knowledge, Options, Progress, Result, StepOptions};

pub(super) struct Figures {
    pub(super) leader: Option<u32>,
    pub(super) is_certain: bool,
    pub(super) knowledge: Knowledge,
    pub(super) moves: Count,
    /// What only the three phases have.
    pub(super) stages: Option<u64>,
    pub(super) confirmations: Option<u64>,
}

impl Figures {
    /// Holds the election, within `max_memory`.
    pub(super) fn of(
        config: &Configuration,
        contest: Contest<'_>,
        elections: &Elections,
        seed: u64,
        max_memory: u64,
        progress: &Progress,
    ) -> Result<Self> {
        let mut adversary = elections.adversary(contest.adversary, config, seed)?;
        let options = Options {
            max_memory,
            progress: progress.clone(),
            ..elections.options.clone()
        };
        Ok(match contest.algorithm {
            AlgorithmName::ThreePhase => {
                let election = crate::elect(config, adversary.as_mut(), &options)?;
                Self {
                    leader: election.leader,
                    is_certain: true,
                    knowledge: election.knowledge,
                    moves: election.total_moves(),
                    stages: election
                        .agents
                        .iter()
                        .map(|agent| agent.stages.iter().sum())
                        .max(),
                    confirmations: Some(election.confirmations()),
                }
            }
            AlgorithmName::Beacon => {
                let options = StepOptions {
                    seed,
                    ..StepOptions::from(&options)
                };
                let outcome = crate::run(config, Beacon::new(), adversary.as_mut(), &options)?;
                Self {
                    leader: outcome.leader,
                    is_certain: outcome.caveat.is_none(),
                    knowledge: Knowledge::Bound,
                    moves: outcome.total_moves(),
                    stages: None,
                    confirmations: None,
                }
            }
        })
    }
}
