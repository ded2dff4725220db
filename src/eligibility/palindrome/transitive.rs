//! The shortcut for graphs whose automorphisms are transitive on each fibre, such as rings and
//! cubes.
//!
//! There two palindromes with the same end from one node have the same end from every node. So
//! there are no more different palindromes than nodes, and each can be listed by its end from one
//! anchor.

use super::Finding;
use super::budget::{Budget, Exhausted};
use super::problem::{Ends, Problem};
use super::visits::{Origin, Visits};
use crate::graph::{Node, PortGraph};

const UNSET: Node = Node::MAX;

pub(super) fn search(problem: &Problem, budget: &mut Budget) -> Result<Finding, Exhausted> {
    let anchors = anchors(problem);
    let Some(growth) = growth(problem, &anchors, budget)? else {
        return Ok(Finding::Inconclusive);
    };
    let palindromes = palindromes(problem, &anchors, &growth);
    let home = problem.homes[0];
    let at_home = (0..palindromes.len()).filter_map(|index| {
        palindromes
            .get(index)
            .filter(|&end| problem.class(end) == problem.class(home))
            .map(|end| (index, end))
    });
    // Short palindromes are followed from every agent. Once that has cost as much as an
    // automorphism for each agent, those count the hits of all the rest at once.
    let (mut followed, mut counts, mut any_hits) = (0, None, false);
    for (index, end) in at_home {
        if counts.is_none() && followed > cost_of_automorphism(problem.graph) {
            counts = Some(hit_counts(problem, budget)?);
        }
        let count = counts.as_ref().map(|counts| counts[end as usize] as usize);
        if let Some(count) = count.filter(|count| count % problem.homes.len() == 0) {
            any_hits |= count > 0;
            continue;
        }
        let trail = palindromes.grown_palindrome(index);
        followed += trail.len();
        match problem.ends(trail, home, budget)? {
            Ends::Mixed(palindrome) => return Ok(Finding::Witness(palindrome)),
            Ends::Uniform { hits } => any_hits |= hits,
        }
    }
    Ok(Finding::Clear { hits: any_hits })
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
    budget: &mut Budget,
) -> Result<Option<Vec<Node>>, Exhausted> {
    let graph = problem.graph;
    let anchor_of = |node: Node| anchors[problem.class(node)];
    let ends = anchors.iter().flat_map(|&anchor| graph.ends(anchor));
    let needed = ends.filter(|end| end.node != anchor_of(end.node)).count();
    budget.spend(needed.saturating_mul(cost_of_automorphism(graph)))?;
    let mut growth = vec![UNSET; graph.port_count()];
    for (class, &anchor) in anchors.iter().enumerate() {
        for (step, far) in graph.steps(anchor) {
            let shift = if far == anchor_of(far) {
                None
            } else {
                let Some(shift) = automorphism(graph, far, anchor_of(far)) else {
                    return Ok(None);
                };
                Some(shift)
            };
            for &node in problem.fibre(class) {
                let end = graph.cross(node, step.exit).node;
                growth[graph.port_index(node, step.exit)] =
                    shift.as_ref().map_or(end, |shift| shift[end as usize]);
            }
        }
    }
    Ok(Some(growth))
}

/// Every different palindrome, shortest first, by its end from the anchor of its class.
fn palindromes(problem: &Problem, anchors: &[Node], growth: &[Node]) -> Visits<Node> {
    let graph = problem.graph;
    let (mut visits, mut seen) = (Visits::new(), vec![false; graph.node_count()]);
    let mut visit = |visits: &mut Visits<Node>, end: Node, origin| {
        if !std::mem::replace(&mut seen[end as usize], true) {
            visits.push(end, origin);
        }
    };
    for &anchor in anchors {
        for &port in problem.middles(anchor) {
            visit(
                &mut visits,
                graph.cross(anchor, port).node,
                Origin::middle(port),
            );
        }
    }
    let mut index = 0;
    while let Some(end) = visits.get(index) {
        for (step, _) in graph.steps(end) {
            visit(
                &mut visits,
                growth[graph.port_index(end, step.exit)],
                Origin::after(index, step),
            );
        }
        index += 1;
    }
    visits
}

/// For each node: from how many agents the trail that leads there from the first agent ends at an
/// agent.
fn hit_counts(problem: &Problem, budget: &mut Budget) -> Result<Vec<u32>, Exhausted> {
    let homes = problem.homes;
    budget.spend(
        homes
            .len()
            .saturating_mul(cost_of_automorphism(problem.graph)),
    )?;
    let mut counts = vec![0; problem.graph.node_count()];
    for &home in homes {
        let shift = automorphism(problem.graph, home, homes[0]).expect("the fibres are transitive");
        for &other in homes {
            counts[shift[other as usize] as usize] += 1;
        }
    }
    Ok(counts)
}

/// Most of its steps only compare two rows, which is quick.
fn cost_of_automorphism(graph: &PortGraph) -> usize {
    graph.node_count() + graph.port_count() / 2
}

/// The automorphism that maps `from` to `to`, two nodes with equal views, if there is one.
fn automorphism(graph: &PortGraph, from: Node, to: Node) -> Option<Vec<Node>> {
    let mut image = vec![UNSET; graph.node_count()];
    image[from as usize] = to;
    let mut queue = std::collections::VecDeque::from([from]);
    while let Some(node) = queue.pop_front() {
        for (end, mapped) in graph
            .ends(node)
            .iter()
            .zip(graph.ends(image[node as usize]))
        {
            let known = std::mem::replace(&mut image[end.node as usize], mapped.node);
            if known == UNSET {
                queue.push_back(end.node);
            } else if known != mapped.node {
                return None;
            }
        }
    }
    Some(image)
}
