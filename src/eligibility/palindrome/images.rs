//! A search over the sets of nodes where the agents can stand after all walk one trail.
//!
//! The trail is the first half of a non-uniform palindrome exactly when a middle edge joins some
//! nodes of the set to the set, but not all. On irregular graphs that happens soon; but there may
//! be exponentially many sets.

use rustc_hash::FxHashMap;

use super::budget::{PalindromeBudget, SearchResult, lookup_steps};
use super::problem::{Conclusion, Problem};
use super::visits::{VisitOrigin, Visits};
use crate::graph::Node;

/// What an entry of the table of fingerprints takes, in bytes, with the table's slack.
const BYTES_PER_FINGERPRINT: usize = 36;

pub(super) fn search(problem: &Problem, budget: &mut PalindromeBudget) -> SearchResult<Conclusion> {
    let graph = problem.graph;
    let size = problem.homes.len();
    let mut images = ImageSearch {
        problem,
        visits: Visits::new(),
        stored: Vec::new(),
        by_fingerprint: FxHashMap::default(),
        stamps: vec![0; graph.node_count()],
        stamp: 0,
        any_hits: false,
    };
    let mut image = problem.homes.to_vec();
    if let Some(witness) = images.visit(&image, VisitOrigin::HOME, budget)? {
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
            if let Some(witness) = images.visit(&image, VisitOrigin::after(index, step), budget)? {
                return Ok(witness);
            }
        }
        index += 1;
    }
    Ok(Conclusion::NoWitness {
        any_hits: images.any_hits,
    })
}

struct ImageSearch<'a> {
    problem: &'a Problem<'a>,
    visits: Visits<()>,
    /// The sets one after another, each in the order of the agents.
    stored: Vec<Node>,
    by_fingerprint: FxHashMap<u64, usize>,
    /// The nodes of the set at hand carry the current stamp.
    stamps: Vec<u64>,
    stamp: u64,
    any_hits: bool,
}

impl ImageSearch<'_> {
    /// Stores and tests `image` unless it is known.
    fn visit(
        &mut self,
        image: &[Node],
        origin: VisitOrigin,
        budget: &mut PalindromeBudget,
    ) -> SearchResult<Option<Conclusion>> {
        let size = image.len();
        let index = self.visits.len();
        budget.spend(2 * size + lookup_steps(index))?;
        self.stamp += 1;
        let mut fingerprint = 0u64;
        for &node in image {
            self.stamps[node as usize] = self.stamp;
            fingerprint = fingerprint.wrapping_add(scramble(node));
        }
        let in_image = |node: Node| self.stamps[node as usize] == self.stamp;
        // Two sets with one fingerprint only cost work: a set is dropped after a true comparison.
        if let Some(known) = self.by_fingerprint.get(&fingerprint) {
            let known = &self.stored[known * size..][..size];
            if known.iter().all(|&node| in_image(node)) {
                return Ok(None);
            }
        }
        let bytes = size_of_val(image) + BYTES_PER_FINGERPRINT;
        self.visits.store((), origin, bytes, budget)?;
        self.by_fingerprint.insert(fingerprint, index);
        self.stored.extend_from_slice(image);
        for &port in self.problem.middles(image[0]) {
            budget.spend(size)?;
            let across = |&node: &Node| self.problem.graph.cross(node, port).node;
            let hits = image.iter().map(across).map(in_image);
            let count = hits.clone().filter(|&hit| hit).count();
            if 0 < count && count < size {
                let trail = self.visits.palindrome_through(index, port);
                return Ok(Some(self.problem.witness(trail, hits)));
            }
            self.any_hits |= count > 0;
        }
        Ok(None)
    }
}

/// Spreads a node over 64 bits, so that sums over different sets differ.
fn scramble(node: Node) -> u64 {
    let round = |word: u64| (word ^ word >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    round(round(round(u64::from(node) + 1)))
}
