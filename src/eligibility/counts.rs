//! Numbers of agents: how a person writes them, and in how many ways so many can stand.

use std::str::FromStr;

use crate::config::excerpt;
use crate::{Error, Result};

const MAX_RANGE_LENGTH: u64 = 100_000;

/// One or more numbers of agents.
///
/// It parses from a list such as `3`, `2,4`, `2-5`, `2-8:2` or `all`, and is collected from
/// numbers.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct AgentCounts {
    listed: Vec<u64>,
    all: bool,
}

impl AgentCounts {
    /// Every number from one agent to one on each node.
    pub fn all() -> Self {
        Self {
            listed: Vec::new(),
            all: true,
        }
    }

    /// The numbers for a graph of `nodes` nodes, ascending and each once.
    pub(super) fn on(&self, nodes: u32) -> Result<Vec<u32>> {
        let mut counts = Vec::new();
        for &agents in &self.listed {
            counts.push(checked_agent_count(nodes, agents)?);
        }
        if self.all {
            counts.extend(1..=nodes);
        }
        counts.sort_unstable();
        counts.dedup();
        if counts.is_empty() {
            Err(Error::input("there is no number of agents"))
        } else {
            Ok(counts)
        }
    }
}

impl From<u64> for AgentCounts {
    fn from(agents: u64) -> Self {
        Self::from_iter([agents])
    }
}

impl FromIterator<u64> for AgentCounts {
    fn from_iter<I: IntoIterator<Item = u64>>(counts: I) -> Self {
        Self {
            listed: counts.into_iter().collect(),
            all: false,
        }
    }
}

impl FromStr for AgentCounts {
    type Err = Error;

    fn from_str(list: &str) -> Result<Self> {
        let mut counts = Self::from_iter([]);
        for item in list.split(',') {
            match item.trim() {
                "all" => counts.all = true,
                item => counts.listed.extend(parse_range(item)?),
            }
            if counts.listed.len() as u64 > MAX_RANGE_LENGTH {
                return Err(Error::limit(format!(
                    "a list past the limit of {MAX_RANGE_LENGTH} values; take fewer"
                )));
            }
        }
        Ok(counts)
    }
}

/// The numbers in `7`, `4-12` or `4-12:2`, both ends included.
pub(crate) fn parse_range(text: &str) -> Result<Vec<u64>> {
    let (ends, step) = text.split_once(':').unwrap_or((text, "1"));
    let (first, last) = ends.split_once('-').unwrap_or((ends, ends));
    match [first, last, step].map(|digits| digits.trim().parse::<u64>()) {
        [Ok(first), Ok(last), Ok(step)] if first <= last && step > 0 => {
            let steps = (last - first) / step;
            if steps >= MAX_RANGE_LENGTH {
                return Err(Error::limit(format!(
                    "a range past the limit of {MAX_RANGE_LENGTH} values; add a step"
                )));
            }
            Ok((0..=steps).map(|index| first + index * step).collect())
        }
        _ => Err(Error::input(format!(
            "{} is no whole number or rising range, such as 7, 4-12 or 4-12:2",
            excerpt(text)
        ))),
    }
}

/// `agents` as a number that `nodes` nodes can hold.
pub(crate) fn checked_agent_count(nodes: u32, agents: u64) -> Result<u32> {
    match u32::try_from(agents) {
        Ok(0) => Err(Error::input("there must be at least one agent")),
        Ok(agents) if agents <= nodes => Ok(agents),
        _ => Err(Error::input(format!(
            "{agents} agents do not fit on {nodes} nodes"
        ))),
    }
}

/// The number of placements of `agents` agents, who fit on `nodes` nodes. It is `None` only past
/// 2^96.
pub(crate) fn binomial(nodes: u32, agents: u32) -> Option<u128> {
    let mut count: u128 = 1;
    for taken in 0..agents.min(nodes - agents) {
        count = count.checked_mul(u128::from(nodes - taken))? / u128::from(taken + 1);
    }
    Some(count)
}
