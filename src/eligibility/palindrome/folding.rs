//! Proofs by folding that no palindrome joins agents.
//!
//! The two halves of a palindrome are one trail, walked from its two ends. So a fold that
//! identifies those ends also identifies the ends of the middle edge, and the other way round.

use super::Finding;
use super::budget::{Budget, Exhausted};
use super::problem::Problem;
use crate::graph::{Node, PortGraph};
use crate::view::Fold;

/// Closes the middles that stay whole edges when all homes are identified.
pub(super) fn close_unreachable(problem: &mut Problem) {
    let graph = problem.graph;
    let mut fold = folded(graph, problem.homes);
    problem.keep_open(|node, port| fold.find(node) == fold.find(graph.cross(node, port).node));
}

/// Tries the same on each pair of agents. A fold clears every pair that it identifies, not only its
/// own.
pub(super) fn pair_by_pair(problem: &Problem, budget: &mut Budget) -> Result<Finding, Exhausted> {
    let (graph, homes) = (problem.graph, problem.homes);
    let mut clearances: Vec<Vec<Node>> = Vec::new();
    for one in 0..homes.len() {
        for other in 0..one {
            budget.spend(1 + clearances.len())?;
            if clearances.iter().any(|places| places[one] == places[other]) {
                continue;
            }
            budget.spend(cost_of_fold(problem))?;
            let mut fold = folded(graph, &[homes[one], homes[other]]);
            for node in graph.nodes() {
                for &port in problem.middles(node) {
                    if fold.find(node) == fold.find(graph.cross(node, port).node) {
                        return Ok(Finding::Inconclusive);
                    }
                }
            }
            clearances.push(homes.iter().map(|&home| fold.find(home)).collect());
        }
    }
    Ok(Finding::Clear { hits: false })
}

/// Identifies the ends of all edges over one middle at a time. If that keeps the agents apart, no
/// palindrome through it joins two. This settles products, where a palindrome stays within one
/// factor.
pub(super) fn middle_by_middle(
    problem: &Problem,
    budget: &mut Budget,
) -> Result<Finding, Exhausted> {
    let graph = problem.graph;
    for fibre in (0..problem.class_count()).map(|class| problem.fibre(class)) {
        for &port in problem.middles(fibre[0]) {
            budget.spend(cost_of_fold(problem))?;
            let mut fold = Fold::new(graph);
            for &node in fibre {
                let far = graph.cross(node, port).node;
                if far == node {
                    return Ok(Finding::Inconclusive);
                }
                fold.join([node, far])
                    .expect("the ends of a middle edge have equal views");
            }
            let mut taken = vec![false; graph.node_count()];
            if problem
                .homes
                .iter()
                .any(|&home| std::mem::replace(&mut taken[fold.find(home) as usize], true))
            {
                return Ok(Finding::Inconclusive);
            }
        }
    }
    Ok(Finding::Clear { hits: false })
}

fn cost_of_fold(problem: &Problem) -> usize {
    4 * (problem.graph.port_count() + problem.homes.len())
}

fn folded<'a>(graph: &'a PortGraph, homes: &[Node]) -> Fold<'a> {
    let mut fold = Fold::new(graph);
    for &home in homes {
        fold.join([homes[0], home])
            .expect("the agents have equal views");
    }
    fold
}
