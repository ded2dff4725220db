//! Proofs by folding that no palindrome joins agents.
//!
//! The two halves of a palindrome are one trail, walked from its two ends. So a fold that identifies
//! those ends also identifies the ends of the middle edge.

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

/// Tries the same on each pair of agents. A fold clears every pair that it identifies, not only its own.
pub(super) fn pair_by_pair(problem: &Problem, budget: &mut Budget) -> Result<Finding, Exhausted> {
    let (graph, homes) = (problem.graph, problem.homes);
    let mut clearances: Vec<Vec<Node>> = Vec::new();
    for one in 0..homes.len() {
        for other in 0..one {
            budget.spend(1 + clearances.len())?;
            if clearances.iter().any(|places| places[one] == places[other]) {
                continue;
            }
            budget.spend(4 * (graph.port_count() + homes.len()))?;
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

fn folded<'a>(graph: &'a PortGraph, homes: &[Node]) -> Fold<'a> {
    let mut fold = Fold::new(graph);
    for &home in homes {
        fold.join([homes[0], home]).expect("the agents have equal views");
    }
    fold
}
