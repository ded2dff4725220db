//! A search over the sets of nodes where the agents can stand after all walk one trail.
//!
//! The trail is the first half of a non-uniform palindrome exactly when a middle edge joins some
//! nodes of the set to the set, but not all. On irregular graphs that happens soon; but there may
//! be exponentially many sets.

use rustc_hash::FxHashMap;

use super::Finding;
use super::budget::{Budget, Exhausted, lookup_steps};
use super::problem::Problem;
use super::visits::{Origin, Visits, palindrome};
use crate::graph::Node;

/// What an entry of the table of fingerprints takes, in bytes, with the table's slack.
const ENTRY_BYTES: usize = 36;

pub(super) fn search(problem: &Problem, budget: &mut Budget) -> Result<Finding, Exhausted> {
    let (graph, size) = (problem.graph, problem.homes.len());
    let mut images = Images {
        problem,
        visits: Visits::new(),
        stored: Vec::new(),
        by_fingerprint: FxHashMap::default(),
        stamps: vec![0; graph.node_count()],
        stamp: 0,
        hits: false,
    };
    let mut image = problem.homes.to_vec();
    if let Some(witness) = images.visit(&image, Origin::HOME, budget)? {
        return Ok(witness);
    }
    let mut index = 0;
    while index < images.visits.len() {
        for (step, _) in graph.steps(images.stored[index * size]) {
            if images.visits.turns_back(index, step) {
                continue;
            }
            for (new, &old) in image.iter_mut().zip(&images.stored[index * size..]) {
                *new = graph.cross(old, step.exit).node;
            }
            if let Some(witness) = images.visit(&image, Origin::after(index, step), budget)? {
                return Ok(witness);
            }
        }
        index += 1;
    }
    Ok(Finding::Clear { hits: images.hits })
}

struct Images<'a> {
    problem: &'a Problem<'a>,
    visits: Visits<()>,
    /// The sets one after another, each in the order of the agents.
    stored: Vec<Node>,
    by_fingerprint: FxHashMap<u64, usize>,
    /// The nodes of the set at hand carry the current stamp.
    stamps: Vec<u64>,
    stamp: u64,
    hits: bool,
}

impl Images<'_> {
    /// Stores and tests `image` unless it is known.
    fn visit(
        &mut self,
        image: &[Node],
        origin: Origin,
        budget: &mut Budget,
    ) -> Result<Option<Finding>, Exhausted> {
        let (problem, size, index) = (self.problem, image.len(), self.visits.len());
        budget.spend(2 * size + lookup_steps(index))?;
        self.stamp += 1;
        let mut fingerprint = 0u64;
        for &node in image {
            self.stamps[node as usize] = self.stamp;
            fingerprint = fingerprint.wrapping_add(scramble(node));
        }
        let holds = |node: Node| self.stamps[node as usize] == self.stamp;
        // Two sets with one fingerprint only cost work: a set is dropped after a true comparison.
        if let Some(known) = self.by_fingerprint.get(&fingerprint)
            && self.stored[known * size..][..size]
                .iter()
                .all(|&node| holds(node))
        {
            return Ok(None);
        }
        self.visits
            .store((), origin, size_of_val(image) + ENTRY_BYTES, budget)?;
        self.by_fingerprint.insert(fingerprint, index);
        self.stored.extend_from_slice(image);
        for &port in problem.middles(image[0]) {
            budget.spend(size)?;
            let hits = || {
                image
                    .iter()
                    .map(|&node| holds(problem.graph.cross(node, port).node))
            };
            let count = hits().filter(|&hit| hit).count();
            if count % size != 0 {
                return Ok(Some(
                    problem.witness(palindrome(&self.visits.way_to(index).1, port), hits()),
                ));
            }
            self.hits |= count > 0;
        }
        Ok(None)
    }
}

/// Spreads a node over 64 bits, so that sums over different sets differ.
fn scramble(node: Node) -> u64 {
    let round = |word: u64| (word ^ word >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    round(round(round(u64::from(node) + 1)))
}
