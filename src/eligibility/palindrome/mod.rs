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

use super::evidence::{NoPalindrome, Palindrome};
use super::options::Options;
use super::twins::Twin;
use crate::Result;
use crate::graph::{Node, PortGraph};
use crate::view::{Partition, refine_cancellable};
use budget::{Interrupted, PalindromeBudget, SearchResult};
use problem::{Conclusion, Problem};

#[derive(Debug)]
pub(super) enum PalindromeAnswer {
    Found(Palindrome),
    Absent(NoPalindrome),
    /// No method came to a conclusion within the limit.
    PastLimit,
}

type Method = fn(&Problem, &mut PalindromeBudget) -> SearchResult<Conclusion>;

/// Cheap and special first. Only `images` and `span` decide every case, and only `span` in
/// polynomial time.
const METHODS: [Method; 8] = [
    nearest::search,
    transitive::search,
    folding::fold_each_middle,
    folding::fold_each_pair,
    images::search,
    pairs::from_agents,
    pairs::from_middles,
    span::search,
];

/// Each round allows this many times the steps of the round before.
const GROWTH: u64 = 4;
const MIN_ALLOWANCE: u64 = 1 << 14;
/// Once there is a witness, the limit divided by this may go to finding a shortest one.
const DIVISOR_FOR_SHORTEST: u64 = 16;

/// Decides the clause for agents with equal views.
pub(super) fn find_non_uniform(
    graph: &PortGraph,
    homes: &[Node],
    occupied: &[bool],
    twin: Option<Twin>,
    options: &Options,
) -> Result<PalindromeAnswer> {
    if homes.len() == 1 {
        return Ok(PalindromeAnswer::Absent(NoPalindrome::OneAgent));
    }
    if graph.edges().all(|(near, far)| near.port != far.port) {
        return Ok(PalindromeAnswer::Absent(NoPalindrome::NoHalfEdge));
    }
    if homes.len() == 2 {
        return Ok(PalindromeAnswer::Absent(NoPalindrome::TwoAgents));
    }
    let Some(twin) = twin else {
        return solve(graph, homes, occupied, options);
    };
    let enhanced_views = match twin.enhanced_views {
        Some(known) => known,
        None => refine_cancellable(graph, Some(occupied), &options.progress)?,
    };
    solve_up_to_twins(graph, homes, &enhanced_views, options)
}

/// A trail treats twins alike, so the question is the same in the quotient by enhanced views.
fn solve_up_to_twins(
    graph: &PortGraph,
    homes: &[Node],
    enhanced_views: &Partition,
    options: &Options,
) -> Result<PalindromeAnswer> {
    let quotient = enhanced_views.quotient(graph);
    let mut occupied = vec![false; enhanced_views.count];
    let mut first_home = vec![0; enhanced_views.count];
    let mut classes = Vec::new();
    for &home in homes {
        let class = enhanced_views.class(home);
        if !occupied[class as usize] {
            occupied[class as usize] = true;
            first_home[class as usize] = home;
            classes.push(class);
        }
    }
    if classes.len() == 1 {
        return Ok(PalindromeAnswer::Absent(NoPalindrome::AllTwins));
    }
    if classes.len() == 2 && quotient.edges().all(|(near, far)| near != far) {
        return Ok(PalindromeAnswer::Absent(NoPalindrome::TwoSetsOfTwins));
    }
    let mut answer = solve(&quotient, &classes, &occupied, options)?;
    if let PalindromeAnswer::Found(palindrome) = &mut answer {
        palindrome.hit_from = first_home[palindrome.hit_from as usize];
        palindrome.miss_from = first_home[palindrome.miss_from as usize];
    }
    Ok(answer)
}

fn solve(
    graph: &PortGraph,
    homes: &[Node],
    occupied: &[bool],
    options: &Options,
) -> Result<PalindromeAnswer> {
    let views = refine_cancellable(graph, None, &options.progress)?;
    let mut problem = Problem::new(graph, homes, occupied, views);
    if !problem.has_middles() {
        return Ok(PalindromeAnswer::Absent(NoPalindrome::NoHalfEdge));
    }
    options.progress.check()?;
    folding::fold_the_homes(&mut problem, &options.progress)?;
    if !problem.has_middles() {
        return Ok(PalindromeAnswer::Absent(NoPalindrome::NoHalfEdgeInFold));
    }
    let joins_twins = problem.drop_middles_between_twins();
    let conclusion = if problem.has_middles() {
        take_turns(&problem, METHODS, options)?
    } else {
        Conclusion::NoWitness { any_hits: false }
    };
    Ok(match conclusion {
        Conclusion::Witness(palindrome) => PalindromeAnswer::Found(palindrome),
        Conclusion::NoWitness { any_hits } if any_hits || joins_twins => {
            PalindromeAnswer::Absent(NoPalindrome::AllUniform)
        }
        Conclusion::NoWitness { .. } => PalindromeAnswer::Absent(NoPalindrome::NoneBetweenAgents),
        Conclusion::Inconclusive => PalindromeAnswer::PastLimit,
    })
}

/// Lets the methods take turns, so that the whole costs a constant times what the best of them
/// needs.
fn take_turns<const N: usize>(
    problem: &Problem,
    methods: [Method; N],
    options: &Options,
) -> Result<Conclusion> {
    let limit = options.max_search_steps;
    let mut allowance = limit;
    while allowance / GROWTH >= MIN_ALLOWANCE.max(problem.graph.port_count() as u64) {
        allowance /= GROWTH;
    }
    let mut budget = PalindromeBudget::new(&options.progress);
    let mut unfinished = methods.map(Some);
    // The first witness that is not known to be a shortest one.
    let mut witness = None;
    loop {
        for slot in &mut unfinished {
            let Some(method) = slot else { continue };
            options.progress.check()?;
            budget.allow(allowance);
            match method(problem, &mut budget) {
                Err(Interrupted::Exhausted) => continue,
                Err(Interrupted::Cancelled(error)) => return Err(error),
                Ok(Conclusion::Inconclusive) => {}
                Ok(Conclusion::Witness(found)) if !found.shortest => {
                    witness.get_or_insert(found);
                }
                Ok(conclusion) => return Ok(conclusion),
            }
            *slot = None;
        }
        match witness {
            Some(found) if allowance >= limit / DIVISOR_FOR_SHORTEST => {
                return Ok(Conclusion::Witness(found));
            }
            None if allowance >= limit => return Ok(Conclusion::Inconclusive),
            _ => {}
        }
        // The divisions above rounded down, so the last round is stretched to the limit.
        allowance *= GROWTH;
        if allowance > limit / 2 {
            allowance = limit;
        }
    }
}
