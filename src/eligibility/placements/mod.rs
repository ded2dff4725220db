//! Every placement of some agents on a network, up to its symmetry, with the verdict on each.

mod automorphisms;
mod checker;
mod orbit_count;
mod sets;
mod transversal;

use std::fmt;

use super::counts::AgentCounts;
use super::options::PlacementOptions;
use super::verdict::Clause;
use crate::graph::Node;
use crate::view::refine_cancellable;
use crate::{ErrorKind, Network, Progress, Result};
use automorphisms::Automorphisms;
use checker::PlacementChecker;
use orbit_count::OrbitCounter;
use sets::{LeastSet, LeastSets};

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
/// An item is an error of kind [`ErrorKind::Limit`] if a search passes
/// [`PlacementOptions::max_search_steps`], and of kind [`ErrorKind::Cancelled`] once
/// [`PlacementOptions::progress`] cancels the work. The list ends there.
///
/// ```
/// use anelect::eligibility::{Clause, PlacementOptions, Placements};
///
/// let square = anelect::formats::read_json(br#"{
///     "edges": [["a", 0, "b", 0], ["b", 1, "c", 1], ["c", 0, "d", 0], ["d", 1, "a", 1]],
///     "agents": ["a"]
/// }"#)?;
/// let options = PlacementOptions::default();
/// let placements = Placements::new(square.network(), &"2-3".parse()?, &options)?;
/// assert_eq!((placements.automorphism_count(), placements.orbit_count()), (4, 4));
/// for orbit in placements {
///     let orbit = orbit?;
///     let expected = match orbit.homes.len() {
///         2 => (2, Clause::Twins),
///         _ => (4, Clause::Palindrome),
///     };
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
    checker: PlacementChecker,
    done: u64,
    orbit_count: u64,
    progress: Progress,
}

impl Placements {
    /// Finds the automorphisms and counts the orbits. No placement is looked at yet.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Input`] if one of `counts` is 0 or more than the nodes, [`ErrorKind::Limit`]
    /// past a limit of `options`, and [`ErrorKind::Cancelled`] once its `progress` cancels the
    /// work.
    pub fn new(
        network: &Network,
        counts: &AgentCounts,
        options: &PlacementOptions,
    ) -> Result<Self> {
        let nodes = network.node_count() as u32;
        let counts = counts.on(nodes).map_err(|error| error.at("--count"))?;
        let progress = &options.progress;
        let counter = OrbitCounter {
            nodes,
            counts: &counts,
            max_orbits: options.max_orbits,
            progress,
        };
        progress.check()?;
        // Each step bounds the number of automorphisms more tightly, and costs more.
        counter.refuse_early(nodes)?;
        let views = refine_cancellable(network.graph(), None, progress)?;
        let fibre_size = nodes / views.count as u32;
        counter.refuse_early(fibre_size)?;
        let mut automorphisms = match Automorphisms::find(network, &views, options) {
            Err(error) if error.kind() == ErrorKind::Limit => {
                // A longer search is no way out if the orbits are too many in any case.
                counter.refuse_by_bound(fibre_size)?;
                return Err(error);
            }
            found => found?,
        };
        counter.refuse_early(automorphisms.count())?;
        let orbit_count = counter.count_orbits(&mut automorphisms)?;
        Ok(Self {
            network: network.clone(),
            checker: PlacementChecker::new(network, views, automorphisms.count(), options),
            automorphisms,
            lists_empty_nodes: false,
            counts: counts.into_iter(),
            sets: None,
            done: 0,
            orbit_count,
            progress: progress.clone(),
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
            if let Some(sets) = &mut self.sets
                && let Some(set) = sets.next(&self.automorphisms, &self.progress)?
            {
                return self.orbit_of(set).map(Some);
            }
            match self.counts.next() {
                Some(agents) => self.begin_count(agents)?,
                None => return Ok(None),
            }
        }
    }

    fn begin_count(&mut self, agents: u32) -> Result<()> {
        self.progress.check()?;
        let empty_nodes = self.network.node_count() as u32 - agents;
        if empty_nodes < agents && !self.lists_empty_nodes {
            self.automorphisms.reverse_nodes();
            self.lists_empty_nodes = true;
        }
        let size = agents.min(empty_nodes);
        let sets = LeastSets::new(size, &mut self.automorphisms, &self.progress)?;
        self.sets = Some(sets);
        Ok(())
    }

    fn orbit_of(&mut self, set: LeastSet) -> Result<Orbit> {
        let homes = if self.lists_empty_nodes {
            self.homes_besides(&set.nodes)
        } else {
            set.nodes
        };
        let decided_by = self.checker.decide(&homes, set.stabilizer)?;
        self.done += 1;
        let total = Some(self.orbit_count);
        self.progress.report("orbits", self.done, total);
        Ok(Orbit {
            homes,
            size: (self.automorphisms.count() / set.stabilizer).into(),
            eligible: decided_by.is_eligible(),
            decided_by,
        })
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
            self.sets = None;
            self.counts = Vec::new().into_iter();
        }
        next.transpose()
    }
}

impl std::iter::FusedIterator for Placements {}

impl fmt::Debug for Placements {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Placements")
            .field("done", &self.done)
            .field("orbit_count", &self.orbit_count)
            .finish_non_exhaustive()
    }
}
