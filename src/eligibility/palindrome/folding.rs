//! Proofs by folding that no palindrome joins agents.
//!
//! The two halves of a palindrome are one trail, walked from its two ends. So a fold that
//! identifies those ends also identifies the ends of the middle edge, and the other way round.

use super::budget::{PalindromeBudget, SearchResult};
use super::problem::{Conclusion, Problem};
use crate::graph::{Node, PortGraph};
use crate::view::Fold;
use crate::{Progress, Result};

/// What a fold costs for each port and each agent.
const STEPS_PER_FOLDED_ITEM: usize = 4;

/// Drops the middles that stay whole edges when all homes are identified.
pub(super) fn fold_the_homes(problem: &mut Problem, progress: &Progress) -> Result<()> {
    let graph = problem.graph;
    let mut fold = folded(graph, problem.homes, progress)?;
    problem.retain_middles(|node, port| fold.find(node) == fold.find(graph.cross(node, port).node));
    Ok(())
}

/// Tries the same on each pair of agents. A fold clears every pair that it identifies, not only its
/// own.
pub(super) fn fold_each_pair(
    problem: &Problem,
    budget: &mut PalindromeBudget,
) -> SearchResult<Conclusion> {
    let Problem { graph, homes, .. } = *problem;
    // For each fold so far, the node that it takes each home to.
    let mut folds: Vec<Vec<Node>> = Vec::new();
    for one in 0..homes.len() {
        for other in 0..one {
            budget.spend(1 + folds.len())?;
            if folds.iter().any(|places| places[one] == places[other]) {
                continue;
            }
            budget.spend(cost_of_fold(problem))?;
            let mut fold = folded(graph, &[homes[one], homes[other]], budget.progress())?;
            for node in graph.nodes() {
                for &port in problem.middles(node) {
                    if fold.find(node) == fold.find(graph.cross(node, port).node) {
                        return Ok(Conclusion::Inconclusive);
                    }
                }
            }
            folds.push(homes.iter().map(|&home| fold.find(home)).collect());
        }
    }
    Ok(Conclusion::NoWitness { any_hits: false })
}

/// Identifies the ends of all edges over one middle at a time. If that keeps the agents apart, no
/// palindrome through it joins two. This settles products, where a palindrome stays within one
/// factor.
pub(super) fn fold_each_middle(
    problem: &Problem,
    budget: &mut PalindromeBudget,
) -> SearchResult<Conclusion> {
    let graph = problem.graph;
    for class in 0..problem.class_count() {
        let fibre = problem.fibre(class);
        for &port in problem.middles(fibre[0]) {
            budget.spend(cost_of_fold(problem))?;
            let mut fold = Fold::new(graph, budget.progress());
            for &node in fibre {
                let far = graph.cross(node, port).node;
                if far == node {
                    return Ok(Conclusion::Inconclusive);
                }
                let mismatch = fold.join([node, far])?;
                assert!(mismatch.is_none(), "a middle edge joins equal views");
            }
            let mut taken = vec![false; graph.node_count()];
            for &home in problem.homes {
                let place = fold.find(home) as usize;
                if taken[place] {
                    return Ok(Conclusion::Inconclusive);
                }
                taken[place] = true;
            }
        }
    }
    Ok(Conclusion::NoWitness { any_hits: false })
}

fn cost_of_fold(problem: &Problem) -> usize {
    STEPS_PER_FOLDED_ITEM * (problem.graph.port_count() + problem.homes.len())
}

fn folded<'a>(graph: &'a PortGraph, homes: &[Node], progress: &'a Progress) -> Result<Fold<'a>> {
    let mut fold = Fold::new(graph, progress);
    for &home in homes {
        let mismatch = fold.join([homes[0], home])?;
        assert!(mismatch.is_none(), "the agents have equal views");
    }
    Ok(fold)
}
