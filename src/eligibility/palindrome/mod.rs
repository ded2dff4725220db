//! EC's last clause: is there a palindrome that ends at an agent from some agents but not from all?
//!
//! A palindrome between two nodes is a trail W, one edge with equal ports, and W reversed. That
//! middle edge is a half-edge of the quotient. There is no bound on the length of W worth searching
//! up to, so several exact methods take turns, each with a growing allowance, until one of them
//! knows. docs/eligibility.md gives the argument for each.

mod budget;
mod folding;
mod images;
mod nearest;
mod pairs;
mod problem;
mod span;
#[cfg(test)]
mod tests;
mod transitive;
mod visits;

use super::{NoPalindrome, Options, Palindrome};
use crate::graph::{Node, PortGraph};
use crate::view::Partition;
use budget::{Budget, Exhausted};
use problem::Problem;

#[derive(Debug)]
pub(super) enum Answer {
    Found(Palindrome),
    Absent(NoPalindrome),
}

/// What a method says when it gets to its end.
#[derive(Debug)]
enum Finding {
    Witness(Palindrome),
    /// No palindrome through an open middle is non-uniform; `hits` tells whether any joins agents.
    Clear {
        hits: bool,
    },
    /// The method does not apply, however long it may run.
    Inconclusive,
}

type Method = fn(&Problem, &mut Budget) -> Result<Finding, Exhausted>;

/// Cheap and special first. Only `images` and `span` decide every case, and only `span` in
/// polynomial time.
const METHODS: [Method; 8] = [
    nearest::search,
    transitive::search,
    folding::middle_by_middle,
    folding::pair_by_pair,
    images::search,
    pairs::from_agents,
    pairs::from_middles,
    span::search,
];

/// Each turn allows this many times the steps of the turn before.
const GROWTH: u64 = 4;
const LEAST_ALLOWANCE: u64 = 1 << 14;
/// Once there is a witness, this share of the limit may go to finding a shortest one.
const SHARE_FOR_SHORTEST: u64 = 16;

/// Decides the clause for agents with equal views, or gives `None` at the limit. `twins` works out
/// the partition into equal enhanced views, if it is not trivial.
pub(super) fn decide<'a>(
    graph: &PortGraph,
    homes: &[Node],
    occupied: &[bool],
    twins: impl FnOnce() -> Option<&'a Partition>,
    options: &Options,
) -> Option<Answer> {
    if graph.edges().all(|(near, far)| near.port != far.port) && homes.len() > 1 {
        return Some(Answer::Absent(NoPalindrome::NoHalfEdge));
    }
    match homes.len() {
        1 => Some(Answer::Absent(NoPalindrome::OneAgent)),
        2 => Some(Answer::Absent(NoPalindrome::TwoAgents)),
        _ => match twins() {
            None => solve(graph, homes, occupied, options),
            Some(twins) => solve_up_to_twins(graph, homes, twins, options),
        },
    }
}

/// A trail treats twins alike, so the question is the same in the quotient by enhanced views.
fn solve_up_to_twins(
    graph: &PortGraph,
    homes: &[Node],
    twins: &Partition,
    options: &Options,
) -> Option<Answer> {
    let quotient = twins.quotient(graph);
    let (mut occupied, mut agent_in) = (vec![false; twins.count], vec![0; twins.count]);
    let mut classes = Vec::new();
    for &home in homes {
        let class = twins.class_of[home as usize];
        if !std::mem::replace(&mut occupied[class as usize], true) {
            agent_in[class as usize] = home;
            classes.push(class);
        }
    }
    let mut answer = match classes.len() {
        1 => Answer::Absent(NoPalindrome::AllTwins),
        2 if quotient.edges().all(|(near, far)| near != far) => {
            Answer::Absent(NoPalindrome::TwoSetsOfTwins)
        }
        _ => solve(&quotient, &classes, &occupied, options)?,
    };
    if let Answer::Found(palindrome) = &mut answer {
        palindrome.hit_from = agent_in[palindrome.hit_from as usize];
        palindrome.miss_from = agent_in[palindrome.miss_from as usize];
    }
    Some(answer)
}

fn solve(
    graph: &PortGraph,
    homes: &[Node],
    occupied: &[bool],
    options: &Options,
) -> Option<Answer> {
    let mut problem = Problem::new(graph, homes, occupied);
    if problem.is_closed() {
        return Some(Answer::Absent(NoPalindrome::NoHalfEdge));
    }
    folding::close_unreachable(&mut problem);
    if problem.is_closed() {
        return Some(Answer::Absent(NoPalindrome::NoHalfEdgeInFold));
    }
    let uniform = problem.close_motionless();
    let finding = if problem.is_closed() {
        Finding::Clear { hits: false }
    } else {
        race(&problem, METHODS, options)
    };
    match finding {
        Finding::Witness(palindrome) => Some(Answer::Found(palindrome)),
        Finding::Clear { hits } if hits || uniform => {
            Some(Answer::Absent(NoPalindrome::AllUniform))
        }
        Finding::Clear { .. } => Some(Answer::Absent(NoPalindrome::NoneBetweenAgents)),
        Finding::Inconclusive => None,
    }
}

/// Lets the methods take turns, so that the whole costs a constant times what the best of them
/// needs.
fn race<const N: usize>(problem: &Problem, methods: [Method; N], options: &Options) -> Finding {
    let limit = options.max_search_steps;
    let mut allowance = limit;
    while allowance / GROWTH >= LEAST_ALLOWANCE.max(problem.graph.port_count() as u64) {
        allowance /= GROWTH;
    }
    let mut budget = Budget::new(&options.progress);
    let mut running = methods.map(Some);
    let mut witness = None;
    loop {
        for slot in &mut running {
            let Some(method) = slot else { continue };
            budget.allow(allowance);
            match method(problem, &mut budget) {
                Err(Exhausted) => continue,
                Ok(Finding::Inconclusive) => {}
                Ok(Finding::Witness(found)) if !found.shortest => witness = witness.or(Some(found)),
                Ok(finding) => return finding,
            }
            *slot = None;
        }
        if allowance
            >= limit
                / if witness.is_some() {
                    SHARE_FOR_SHORTEST
                } else {
                    1
                }
        {
            return witness.map_or(Finding::Inconclusive, Finding::Witness);
        }
        // The divisions above rounded down, so the last turn is stretched to the limit.
        allowance = if allowance * GROWTH > limit / 2 {
            limit
        } else {
            allowance * GROWTH
        };
    }
}
