//! Searches over pairs of nodes that walk one trail side by side.
//!
//! A palindrome joins two agents exactly when their pair is connected to the two ends of a middle
//! edge. So a search from either side finds a shortest palindrome between agents or proves that
//! there is none. With an odd number of agents every such palindrome is non-uniform, as it pairs
//! off the agents that it joins. With an even number those found may all be uniform, which proves
//! nothing.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::budget::{PalindromeBudget, SearchResult, lookup_steps};
use super::problem::{Conclusion, Problem, Uniformity};
use super::visits::{VisitOrigin, Visits};
use crate::eligibility::evidence::Palindrome;
use crate::graph::{Node, Trail};

/// Where one trail leads from two nodes of one fibre.
type FibrePair = [Node; 2];

/// A set of bits may take this part of what is left of the allowance.
const DIVISOR_FOR_BITS: u64 = 4;
/// So many bits take the cache of one entry of a hash table.
const BITS_PER_ENTRY: usize = 128;
/// So many bits are read in the time of one look into a hash table.
const BIT_READS_PER_LOOKUP: usize = 4;
/// What a pair takes in a hash set, with the table's slack.
const BYTES_PER_HASHED_PAIR: usize = 20;

/// Starts from each pair of agents, which is best when they are few.
pub(super) fn from_agents(
    problem: &Problem,
    budget: &mut PalindromeBudget,
) -> SearchResult<Conclusion> {
    let Problem { graph, homes, .. } = *problem;
    // A palindrome can lead from an agent to itself only through a half-edge of the graph itself.
    let has_half_edge = graph.edges().any(|(near, far)| near == far);
    let mut search = PairSearch::new(problem, budget)?;
    for (index, &one) in homes.iter().enumerate() {
        for &other in &homes[..index] {
            search.visit([one, other], VisitOrigin::HOME, budget)?;
        }
        if has_half_edge {
            search.visit([one, one], VisitOrigin::HOME, budget)?;
        }
    }
    search.run(budget, |visits, index, [one, other]| {
        let mut middles = problem.middles(one).iter();
        let &middle = middles.find(|&&port| graph.cross(one, port).node == other)?;
        let [home, _] = visits.start_of(index);
        Some((home, visits.palindrome_through(index, middle)))
    })
}

/// Starts from each middle edge, and so costs the same for any number of agents.
pub(super) fn from_middles(
    problem: &Problem,
    budget: &mut PalindromeBudget,
) -> SearchResult<Conclusion> {
    let mut search = PairSearch::new(problem, budget)?;
    for node in problem.graph.nodes() {
        for &port in problem.middles(node) {
            let far = problem.graph.cross(node, port).node;
            search.visit([node, far], VisitOrigin::middle(port), budget)?;
        }
    }
    search.run(budget, |visits, index, [one, other]| {
        let joins_agents = problem.is_home(one) && problem.is_home(other);
        joins_agents.then(|| (one, visits.grown_palindrome(index)))
    })
}

struct PairSearch<'a> {
    problem: &'a Problem<'a>,
    visits: Visits<FibrePair>,
    visited: VisitedPairs,
}

/// The unordered pairs that have been visited: a bit for each, if the allowance has room for that.
enum VisitedPairs {
    Dense(FixedBitSet),
    Sparse(FxHashSet<u64>),
}

impl<'a> PairSearch<'a> {
    fn new(problem: &'a Problem, budget: &mut PalindromeBudget) -> SearchResult<Self> {
        let visited = match problem.graph.node_count().checked_mul(problem.fibre_size()) {
            Some(bits) if bits as u64 / 8 <= budget.left() / DIVISOR_FOR_BITS => {
                budget.spend(bits / 8)?;
                VisitedPairs::Dense(FixedBitSet::with_capacity(bits))
            }
            _ => VisitedPairs::Sparse(FxHashSet::default()),
        };
        Ok(Self {
            problem,
            visits: Visits::new(),
            visited,
        })
    }

    /// Queues `pair` unless it is known.
    #[inline]
    fn visit(
        &mut self,
        pair: FibrePair,
        origin: VisitOrigin,
        budget: &mut PalindromeBudget,
    ) -> SearchResult<()> {
        let [one, other] = pair;
        let row = u64::from(one.min(other));
        let column = self.problem.rank(one.max(other)) as u64;
        let key = row * self.problem.fibre_size() as u64 + column;
        let (is_new, bytes) = match &mut self.visited {
            VisitedPairs::Dense(bits) => {
                budget.spend(lookup_steps(bits.len() / BITS_PER_ENTRY) / BIT_READS_PER_LOOKUP)?;
                (!bits.put(key as usize), 0)
            }
            VisitedPairs::Sparse(set) => {
                budget.spend(lookup_steps(set.len()))?;
                (set.insert(key), BYTES_PER_HASHED_PAIR)
            }
        };
        if is_new {
            self.visits.store(pair, origin, bytes, budget)?;
        }
        Ok(())
    }

    /// `goal` gives the palindrome that a visit completes, if any, and an agent from which it hits.
    fn run(
        mut self,
        budget: &mut PalindromeBudget,
        goal: impl Fn(&Visits<FibrePair>, usize, FibrePair) -> Option<(Node, Trail)>,
    ) -> SearchResult<Conclusion> {
        let graph = self.problem.graph;
        // The length of the first palindrome between agents, which is a shortest one.
        let mut min_length = None;
        let mut index = 0;
        while let Some(pair) = self.visits.get(index) {
            if let Some((home, trail)) = goal(&self.visits, index, pair) {
                let shortest = *min_length.get_or_insert(trail.len()) == trail.len();
                let uniformity = self.problem.uniformity(trail, home, budget)?;
                if let Uniformity::NonUniform(found) = uniformity {
                    return Ok(Conclusion::Witness(Palindrome { shortest, ..found }));
                }
            }
            let [one, other] = pair;
            for ((step, far), other_far) in graph.steps(one).zip(graph.ends(other)) {
                if !self.visits.turns_back(index, step) {
                    self.visit(
                        [far, other_far.node],
                        VisitOrigin::after(index, step),
                        budget,
                    )?;
                }
            }
            index += 1;
        }
        Ok(match min_length {
            Some(_) => Conclusion::Inconclusive,
            None => Conclusion::NoWitness { any_hits: false },
        })
    }
}
