//! The shortcut for graphs whose automorphisms are transitive on each fibre, such as rings and
//! cubes.
//!
//! There two palindromes with the same end from one node have the same end from every node. So
//! there are no more different palindromes than nodes, and each can be listed by its end from one
//! anchor.

use super::budget::{PalindromeBudget, SearchResult};
use super::problem::{Conclusion, Problem, Uniformity};
use super::visits::{VisitOrigin, Visits};
use crate::eligibility::matcher::Matcher;
use crate::graph::{Node, PortGraph};

const UNSET: Node = Node::MAX;

pub(super) fn search(problem: &Problem, budget: &mut PalindromeBudget) -> SearchResult<Conclusion> {
    let anchors = anchors(problem);
    let Some(growth) = growth(problem, &anchors, budget)? else {
        return Ok(Conclusion::Inconclusive);
    };
    let palindromes = palindromes(problem, &anchors, &growth);
    let home = problem.homes[0];
    // Short palindromes are followed from every agent. Once that has cost as much as an
    // automorphism for each agent, those count the hits of all the rest at once.
    let mut steps_followed = 0;
    let mut counts = None;
    let mut any_hits = false;
    for (index, end) in palindromes.states().enumerate() {
        if problem.class(end) != problem.class(home) {
            continue;
        }
        if counts.is_none() && steps_followed > cost_of_automorphism(problem.graph) {
            counts = Some(hit_counts(problem, budget)?);
        }
        if let Some(counts) = &counts {
            let count = counts[end as usize] as usize;
            if count == 0 || count == problem.homes.len() {
                any_hits |= count > 0;
                continue;
            }
        }
        let trail = palindromes.grown_palindrome(index);
        steps_followed += trail.len();
        match problem.uniformity(trail, home, budget)? {
            Uniformity::NonUniform(palindrome) => return Ok(Conclusion::Witness(palindrome)),
            Uniformity::Uniform { hits } => any_hits |= hits,
        }
    }
    Ok(Conclusion::NoWitness { any_hits })
}

/// One node of each class, joined into a tree that holds the first agent.
fn anchors(problem: &Problem) -> Vec<Node> {
    let mut anchors = vec![UNSET; problem.class_count()];
    let mut pending = vec![problem.homes[0]];
    while let Some(node) = pending.pop() {
        if anchors[problem.class(node)] == UNSET {
            anchors[problem.class(node)] = node;
            pending.extend(problem.graph.ends(node).iter().map(|end| end.node));
        }
    }
    anchors
}

/// For each node and port: if a palindrome leads from the anchor to that node, where it leads from
/// the next anchor once it has grown by that port. `None` if the fibres are not transitive.
fn growth(
    problem: &Problem,
    anchors: &[Node],
    budget: &mut PalindromeBudget,
) -> SearchResult<Option<Vec<Node>>> {
    let graph = problem.graph;
    let anchor_of = |node: Node| anchors[problem.class(node)];
    let ends = anchors.iter().flat_map(|&anchor| graph.ends(anchor));
    let needed = ends.filter(|end| end.node != anchor_of(end.node)).count();
    budget.spend(needed.saturating_mul(cost_of_automorphism(graph)))?;
    let mut matcher = Matcher::new(graph);
    let mut growth = vec![UNSET; graph.port_count()];
    for (class, &anchor) in anchors.iter().enumerate() {
        for (step, far) in graph.steps(anchor) {
            let mut to_anchor = None;
            if far != anchor_of(far) {
                budget.progress().check()?;
                match matcher.automorphism(far, anchor_of(far)) {
                    Ok(image) => to_anchor = Some(image),
                    Err(_) => return Ok(None),
                }
            }
            for &node in problem.fibre(class) {
                let mut end = graph.cross(node, step.exit).node;
                if let Some(image) = to_anchor {
                    end = image[end as usize];
                }
                growth[graph.port_index(node, step.exit)] = end;
            }
        }
    }
    Ok(Some(growth))
}

/// Every different palindrome, shortest first, by its end from the anchor of its class.
fn palindromes(problem: &Problem, anchors: &[Node], growth: &[Node]) -> Visits<Node> {
    let graph = problem.graph;
    let mut visits = Visits::new();
    let mut seen = vec![false; graph.node_count()];
    let mut visit = |visits: &mut Visits<Node>, end: Node, origin| {
        if !seen[end as usize] {
            seen[end as usize] = true;
            visits.push(end, origin);
        }
    };
    for &anchor in anchors {
        for &port in problem.middles(anchor) {
            let end = graph.cross(anchor, port).node;
            visit(&mut visits, end, VisitOrigin::middle(port));
        }
    }
    let mut index = 0;
    while let Some(end) = visits.get(index) {
        for (step, _) in graph.steps(end) {
            let grown = growth[graph.port_index(end, step.exit)];
            visit(&mut visits, grown, VisitOrigin::after(index, step));
        }
        index += 1;
    }
    visits
}

/// For each node: from how many agents the trail that leads there from the first agent ends at an
/// agent.
fn hit_counts(problem: &Problem, budget: &mut PalindromeBudget) -> SearchResult<Vec<u32>> {
    let Problem { graph, homes, .. } = *problem;
    budget.spend(homes.len().saturating_mul(cost_of_automorphism(graph)))?;
    let mut matcher = Matcher::new(graph);
    let mut counts = vec![0; graph.node_count()];
    for &home in homes {
        budget.progress().check()?;
        let Ok(image) = matcher.automorphism(home, homes[0]) else {
            unreachable!("the fibres are transitive")
        };
        for &other in homes {
            counts[image[other as usize] as usize] += 1;
        }
    }
    Ok(counts)
}

/// Most of its steps only compare two rows, which is quick.
fn cost_of_automorphism(graph: &PortGraph) -> usize {
    graph.node_count() + graph.port_count() / 2
}
