//! Ways to place agents.

use std::collections::BTreeSet;

use crate::eligibility::binomial;
use crate::seeded::{Purpose, Seeded};
use crate::{Error, NodeName, Result};

/// Where the agents stand.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Placement {
    /// As the graph comes: a file's own agents or the paper's, and otherwise two placed by the
    /// seed.
    Given,
    /// At the nodes with these names.
    At(Vec<NodeName>),
    /// This many, placed by the seed. Every set of nodes is equally likely.
    Random(u64),
    /// One of all the sets of so many nodes.
    Numbered {
        /// How many agents there are.
        agents: u64,
        /// The set's place in lexicographic order, counted from 0.
        number: u64,
    },
}

/// `names` as `--agents` takes them.
pub(super) fn list(names: &[NodeName]) -> String {
    let spelt = names.iter().map(|name| match name {
        NodeName::Text(text) => format!("\"{}\"", text.replace('"', "\"\"")),
        NodeName::Number(number) => number.to_string(),
    });
    spelt.collect::<Vec<_>>().join(",")
}

/// The binomial coefficient, if it fits; `agents` is at most `sites`.
pub(super) fn count(sites: u32, agents: u32) -> Option<u64> {
    binomial(sites, agents)?.try_into().ok()
}

/// Floyd's sampling, which draws once for each agent however many nodes there are.
pub(super) fn random(sites: u32, agents: u32, seed: u64) -> Vec<u32> {
    let (mut random, mut homes) = (Seeded::new(seed, Purpose::Agents), BTreeSet::new());
    for last in sites - agents..sites {
        if !homes.insert(random.below(last as usize + 1) as u32) {
            homes.insert(last);
        }
    }
    homes.into_iter().collect()
}

pub(super) fn numbered(sites: u32, agents: u32, number: u64) -> Result<Vec<u32>> {
    if let Some(count) = count(sites, agents).filter(|&count| number >= count) {
        return Err(Error::input(format!(
            "the placements of {agents} agents are numbered 0 to {}",
            count - 1
        )));
    }
    let (mut homes, mut rest) = (Vec::with_capacity(agents as usize), number);
    for node in 0..sites {
        let Some(others) = (agents - homes.len() as u32).checked_sub(1) else {
            break;
        };
        match count(sites - node - 1, others) {
            Some(with_node) if rest >= with_node => rest -= with_node,
            _ => homes.push(node),
        }
    }
    Ok(homes)
}
