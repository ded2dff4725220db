//! Searches over pairs of nodes that walk one trail side by side.
//!
//! A palindrome joins two agents exactly when their pair is connected to the two ends of a middle
//! edge. So a search from either side finds a shortest palindrome between agents or proves that
//! there is none. With an odd number of agents every such palindrome is non-uniform, as it pairs
//! off the agents that it joins. With an even number those found may all be uniform, which proves
//! nothing.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::Finding;
use super::budget::{Budget, Exhausted, lookup_steps};
use super::problem::{Ends, Problem};
use super::visits::{Origin, Visits, palindrome};
use crate::eligibility::Palindrome;
use crate::graph::{Node, Trail};

type Pair = [Node; 2];

/// Starts from each pair of agents, which is best when they are few.
pub(super) fn from_agents(problem: &Problem, budget: &mut Budget) -> Result<Finding, Exhausted> {
    let (graph, homes) = (problem.graph, problem.homes);
    // A palindrome can lead from an agent to itself only through a half-edge of the graph itself.
    let to_itself = usize::from(graph.edges().any(|(near, far)| near == far));
    let starts = (0..homes.len()).flat_map(|one| {
        homes[..one + to_itself]
            .iter()
            .map(move |&other| ([homes[one], other], Origin::HOME))
    });
    search(problem, budget, starts, |visits, index, [one, other]| {
        let &port = problem
            .middles(one)
            .iter()
            .find(|&&port| graph.cross(one, port).node == other)?;
        let ([home, _], way) = visits.way_to(index);
        Some((home, palindrome(&way, port)))
    })
}

/// Starts from each middle edge, and so costs the same for any number of agents.
pub(super) fn from_middles(problem: &Problem, budget: &mut Budget) -> Result<Finding, Exhausted> {
    let graph = problem.graph;
    let starts = graph.nodes().flat_map(|node| {
        let ports = problem.middles(node).iter();
        ports.map(move |&port| ([node, graph.cross(node, port).node], Origin::middle(port)))
    });
    search(problem, budget, starts, |visits, index, [one, other]| {
        (problem.is_home(one) && problem.is_home(other))
            .then(|| (one, visits.grown_palindrome(index)))
    })
}

/// `goal` gives the palindrome that a visit completes, if any, and an agent from which it hits.
fn search(
    problem: &Problem,
    budget: &mut Budget,
    starts: impl Iterator<Item = (Pair, Origin)>,
    goal: impl Fn(&Visits<Pair>, usize, Pair) -> Option<(Node, Trail)>,
) -> Result<Finding, Exhausted> {
    let graph = problem.graph;
    let (mut visits, mut seen) = (Visits::new(), Seen::new(problem, budget)?);
    let mut visit = |visits: &mut Visits<Pair>, budget: &mut Budget, [one, other]: Pair, origin| {
        budget.spend(seen.lookup_steps())?;
        if seen.insert(
            u64::from(one.min(other)) * problem.fibre_size() as u64
                + problem.rank(one.max(other)) as u64,
        ) {
            visits.store([one, other], origin, seen.entry_bytes(), budget)?;
        }
        Ok(())
    };
    for (pair, origin) in starts {
        visit(&mut visits, budget, pair, origin)?;
    }
    let (mut index, mut least_length) = (0, None);
    while let Some(pair @ [one, other]) = visits.get(index) {
        if let Some((home, trail)) = goal(&visits, index, pair) {
            let shortest = *least_length.get_or_insert(trail.len()) == trail.len();
            if let Ends::Mixed(found) = problem.ends(trail, home, budget)? {
                return Ok(Finding::Witness(Palindrome { shortest, ..found }));
            }
        }
        for ((step, far), beside) in graph.steps(one).zip(graph.ends(other)) {
            if !visits.turns_back(index, step) {
                visit(
                    &mut visits,
                    budget,
                    [far, beside.node],
                    Origin::after(index, step),
                )?;
            }
        }
        index += 1;
    }
    Ok(if least_length.is_some() {
        Finding::Inconclusive
    } else {
        Finding::Clear { hits: false }
    })
}

/// The unordered pairs that have been visited: a bit for each, if the allowance has room for that.
enum Seen {
    Dense(FixedBitSet),
    Sparse(FxHashSet<u64>),
}

impl Seen {
    fn new(problem: &Problem, budget: &mut Budget) -> Result<Self, Exhausted> {
        match problem.graph.node_count().checked_mul(problem.fibre_size()) {
            Some(bits) if bits as u64 / 8 <= budget.left() / 4 => {
                budget.spend(bits / 8)?;
                Ok(Self::Dense(FixedBitSet::with_capacity(bits)))
            }
            _ => Ok(Self::Sparse(FxHashSet::default())),
        }
    }

    /// Tells whether the pair is new.
    fn insert(&mut self, pair: u64) -> bool {
        match self {
            Self::Dense(bits) => !bits.put(pair as usize),
            Self::Sparse(set) => set.insert(pair),
        }
    }

    fn lookup_steps(&self) -> usize {
        match self {
            Self::Dense(bits) => lookup_steps(bits.len() / 128) / 4,
            Self::Sparse(set) => lookup_steps(set.len()),
        }
    }

    fn entry_bytes(&self) -> usize {
        if matches!(self, Self::Dense(_)) {
            0
        } else {
            20
        }
    }
}
