//! Every placement of some agents on a network, up to its symmetry, with the verdict on each.

mod automorphisms;
mod census;
mod judge;
mod matcher;
mod sets;
mod shifts;

use std::fmt;

use super::{AgentCounts, Clause, Options};
use crate::graph::Node;
use crate::view::refine;
use crate::{Network, Progress, Result};
use automorphisms::Automorphisms;
use census::Census;
use judge::Judge;
use sets::LeastSets;

/// How far [`Placements`] may go.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct PlacementOptions {
    /// The most orbits to list, for all numbers of agents together.
    pub max_orbits: u64,
    /// As [`Options::max_search_steps`], for each placement. It also bounds the search for
    /// automorphisms.
    pub max_search_steps: u64,
    /// Hears how many orbits are done.
    pub progress: Progress,
}

impl Default for PlacementOptions {
    fn default() -> Self {
        let Options {
            max_search_steps,
            progress,
        } = Options::default();
        Self {
            max_orbits: 1_000_000,
            max_search_steps,
            progress,
        }
    }
}

/// The placements that automorphisms map to each other. They all have the same verdict.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Orbit {
    /// The agents' homes in one of the placements, ascending.
    pub homes: Vec<u32>,
    /// How many placements there are.
    pub size: u64,
    /// Whether the agents can elect a leader.
    pub eligible: bool,
    /// The clause of EC that settles that.
    pub decided_by: Clause,
}

/// An iterator over the orbits of placements under the automorphisms that keep the ports.
///
/// Fewer agents come first. While the agents fill at most half of the nodes, an orbit is shown by
/// its lexicographically least homes, and orbits come in that order. Past half, the same rule picks
/// the empty nodes, counting from the last node. Memory does not grow with the number of orbits.
///
/// An item is an error if a search passes [`PlacementOptions::max_search_steps`]. The list ends
/// there.
///
/// ```
/// use anelect::eligibility::{Clause, PlacementOptions, Placements};
///
/// let square = anelect::formats::read_json(br#"{
///     "edges": [["a", 0, "b", 0], ["b", 1, "c", 1], ["c", 0, "d", 0], ["d", 1, "a", 1]],
///     "agents": ["a"]
/// }"#)?;
/// let placements = Placements::new(square.network(), &"2-3".parse()?, &PlacementOptions::default())?;
/// assert_eq!((placements.automorphism_count(), placements.orbit_count()), (4, 4));
/// for orbit in placements {
///     let orbit = orbit?;
///     let expected = if orbit.homes.len() == 2 { (2, Clause::Twins) } else { (4, Clause::Palindrome) };
///     assert_eq!((orbit.size, orbit.decided_by), expected);
/// }
/// # Ok::<(), anelect::Error>(())
/// ```
pub struct Placements {
    network: Network,
    automorphisms: Automorphisms,
    /// Whether the sets are of empty nodes, and `automorphisms` numbers the nodes from the last.
    lists_empty_nodes: bool,
    /// The numbers of agents that are not yet begun.
    counts: std::vec::IntoIter<u32>,
    sets: Option<LeastSets>,
    judge: Judge,
    done: u64,
    orbit_count: u64,
    progress: Progress,
}

impl Placements {
    /// Finds the automorphisms and counts the orbits. No placement is looked at yet.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Input`](crate::ErrorKind::Input) if one of `counts` is 0 or more than the
    /// nodes, and [`ErrorKind::Limit`](crate::ErrorKind::Limit) past a limit of `options`.
    pub fn new(
        network: &Network,
        counts: &AgentCounts,
        options: &PlacementOptions,
    ) -> Result<Self> {
        let nodes = network.node_count() as u32;
        let counts = counts.on(nodes).map_err(|error| error.at("--count"))?;
        let census = Census {
            nodes,
            counts: &counts,
            max_orbits: options.max_orbits,
        };
        census.refuse_early(nodes)?;
        let views = refine(network.graph(), None);
        let fibre_size = nodes / views.count as u32;
        census.refuse_early(fibre_size)?;
        let mut automorphisms = Automorphisms::find(network, &views, options.max_search_steps)
            .map_err(|error| census.refuse_by_bound(fibre_size).err().unwrap_or(error))?;
        census.refuse_early(automorphisms.count())?;
        let orbit_count = census.count_orbits(&mut automorphisms)?;
        Ok(Self {
            network: network.clone(),
            judge: Judge::new(
                network,
                views,
                automorphisms.count(),
                options.max_search_steps,
            ),
            automorphisms,
            lists_empty_nodes: false,
            counts: counts.into_iter(),
            sets: None,
            done: 0,
            orbit_count,
            progress: options.progress.clone(),
        })
    }

    /// The graph.
    pub fn network(&self) -> &Network {
        &self.network
    }

    /// The number of automorphisms that keep the ports, with the identity. No orbit is larger.
    pub fn automorphism_count(&self) -> u64 {
        self.automorphisms.count().into()
    }

    /// The number of orbits in the whole list.
    pub fn orbit_count(&self) -> u64 {
        self.orbit_count
    }

    fn next_orbit(&mut self) -> Result<Option<Orbit>> {
        loop {
            if let Some(found) = self
                .sets
                .as_mut()
                .and_then(|sets| sets.next(&self.automorphisms))
            {
                let homes = if self.lists_empty_nodes {
                    self.homes_besides(&found.nodes)
                } else {
                    found.nodes
                };
                let decided_by = self.judge.decide(&homes, found.stabilizer)?;
                let size = (self.automorphisms.count() / found.stabilizer).into();
                self.done += 1;
                self.progress
                    .report("orbits", self.done, Some(self.orbit_count));
                return Ok(Some(Orbit {
                    homes,
                    size,
                    eligible: decided_by.is_eligible(),
                    decided_by,
                }));
            }
            let Some(agents) = self.counts.next() else {
                return Ok(None);
            };
            let empty_nodes = self.network.node_count() as u32 - agents;
            if empty_nodes < agents && !self.lists_empty_nodes {
                self.automorphisms.reverse_nodes();
                self.lists_empty_nodes = true;
            }
            self.sets = Some(LeastSets::new(
                agents.min(empty_nodes),
                &mut self.automorphisms,
            )?);
        }
    }

    /// All nodes but the `empty` ones, which are ascending and counted from the last node.
    fn homes_besides(&self, empty: &[Node]) -> Vec<Node> {
        let last = self.network.node_count() as Node - 1;
        (0..=last)
            .filter(|node| empty.binary_search(&(last - node)).is_err())
            .collect()
    }
}

impl Iterator for Placements {
    type Item = Result<Orbit>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = self.next_orbit();
        if next.is_err() {
            (self.sets, self.counts) = (None, Vec::new().into_iter());
        }
        next.transpose()
    }
}

impl std::iter::FusedIterator for Placements {}

impl fmt::Debug for Placements {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Placements");
        fields
            .field("done", &self.done)
            .field("orbit_count", &self.orbit_count)
            .finish_non_exhaustive()
    }
}
