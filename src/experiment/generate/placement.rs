//! Ways to place agents.

use std::collections::BTreeSet;

use crate::config::excerpt;
use crate::eligibility::{binomial, checked_agent_count};
use crate::seeded::{Purpose, Seeded};
use crate::{Error, Network, NodeName, Result};

/// How many agents a graph gets when nobody says.
const DEFAULT_AGENTS: u32 = 2;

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

impl Placement {
    /// The agents' homes on `network`, as `anelect generate` chooses them with `seed`. A network
    /// has no agents of its own, so [`Self::Given`] places two.
    pub fn homes(&self, network: &Network, seed: u64) -> Result<Vec<u32>> {
        self.homes_below(network.node_count() as u32, network, seed)
    }

    /// The note for a list of agents that is one number, which may have been meant as a count.
    pub fn count_note(names: &[NodeName]) -> Option<String> {
        match names {
            [NodeName::Number(number)] if *number > 1 => Some(format!(
                "--agents {number} is one agent, at node {number}; for {number} agents, use \
                 --count {number}"
            )),
            _ => None,
        }
    }

    /// Like [`Self::homes`], with counted agents only on the nodes below `sites`.
    pub(super) fn homes_below(&self, sites: u32, network: &Network, seed: u64) -> Result<Vec<u32>> {
        match *self {
            Self::Given => Ok(random(sites, DEFAULT_AGENTS.min(sites), seed)),
            Self::At(ref names) => names
                .iter()
                .map(|name| find(network, name).ok_or_else(|| no_such_node(network, name)))
                .collect(),
            Self::Random(agents) => Ok(random(sites, checked_agent_count(sites, agents)?, seed)),
            Self::Numbered { agents, number } => {
                numbered(sites, checked_agent_count(sites, agents)?, number)
            }
        }
    }
}

/// The node with this name, or else the one whose name prints the same.
pub(super) fn find(network: &Network, name: &NodeName) -> Option<u32> {
    let names = network.names();
    // Generated nodes are named by their numbers, which saves a search for each agent.
    if let NodeName::Number(number) = *name
        && let Ok(node) = u32::try_from(number)
        && names.get(node as usize) == Some(name)
    {
        return Some(node);
    }
    match names.iter().position(|other| other == name) {
        Some(node) => Some(node as u32),
        None => network.find(&name.to_string()),
    }
}

pub(super) fn no_such_node(network: &Network, name: &NodeName) -> Error {
    let names = network.names();
    Error::input(format!(
        "agents: there is no node {}; the nodes run from {} to {}",
        excerpt(&name.to_string()),
        names[0].printable(),
        names[names.len() - 1].printable()
    ))
}

/// The binomial coefficient, if it fits; `agents` is at most `sites`.
pub(super) fn count(sites: u32, agents: u32) -> Option<u64> {
    binomial(sites, agents)?.try_into().ok()
}

/// Floyd's sampling, which draws once for each agent however many nodes there are.
fn random(sites: u32, agents: u32, seed: u64) -> Vec<u32> {
    let mut random = Seeded::new(seed, Purpose::Agents);
    let mut homes = BTreeSet::new();
    for last in sites - agents..sites {
        if !homes.insert(random.below(last as usize + 1) as u32) {
            homes.insert(last);
        }
    }
    homes.into_iter().collect()
}

fn numbered(sites: u32, agents: u32, number: u64) -> Result<Vec<u32>> {
    if let Some(count) = count(sites, agents).filter(|&count| number >= count) {
        let last = count - 1;
        let cause = format!("the placements of {agents} agents are numbered 0 to {last}");
        return Err(Error::input(cause));
    }
    let mut homes = Vec::with_capacity(agents as usize);
    let mut rest = number;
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
