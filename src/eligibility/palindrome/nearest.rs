//! A guess in linear time that is nearly always right on rings, cubes and crowded graphs.
//!
//! A palindrome crosses middle edges an odd number of times. So if a shortest such trail between
//! agents is a non-uniform palindrome, it is a shortest one.

use super::budget::{PalindromeBudget, SearchResult};
use super::problem::{Conclusion, Problem, Uniformity};
use super::visits::{VisitOrigin, Visits};
use crate::graph::{Node, Trail};
use crate::progress::VisitPoller;
use crate::{Progress, Result};

pub(super) fn search(problem: &Problem, budget: &mut PalindromeBudget) -> SearchResult<Conclusion> {
    if let Some((home, trail)) = shortest_odd_trail(problem, budget.progress())?
        && trail.is_palindrome()
        && let Uniformity::NonUniform(palindrome) = problem.uniformity(trail, home, budget)?
    {
        return Ok(Conclusion::Witness(palindrome));
    }
    Ok(Conclusion::Inconclusive)
}

/// Whether a node has been reached across an even number of middle edges, and across an odd one.
#[derive(Clone, Copy, Default)]
struct Parities {
    even: bool,
    odd: bool,
}

/// A shortest trail between agents that crosses an odd number of middle edges, and its start.
fn shortest_odd_trail(problem: &Problem, progress: &Progress) -> Result<Option<(Node, Trail)>> {
    let mut poller = VisitPoller::new(progress);
    let mut reached = vec![Parities::default(); problem.graph.node_count()];
    let mut visits = Visits::new();
    for &home in problem.homes {
        reached[home as usize].even = true;
        visits.push((home, false), VisitOrigin::HOME);
    }
    let mut index = 0;
    while let Some((node, was_odd)) = visits.get(index) {
        poller.visit()?;
        let mut middles = problem.middles(node).iter().peekable();
        for (step, far) in problem.graph.steps(node) {
            let is_middle = middles.next_if_eq(&&step.exit).is_some();
            let is_odd = was_odd != is_middle;
            let Parities { even, odd } = &mut reached[far as usize];
            let is_reached = if is_odd { odd } else { even };
            if *is_reached {
                continue;
            }
            *is_reached = true;
            visits.push((far, is_odd), VisitOrigin::after(index, step));
            if is_odd && problem.is_home(far) {
                let last = visits.len() - 1;
                let (home, _) = visits.start_of(last);
                return Ok(Some((home, visits.trail_to(last))));
            }
        }
        index += 1;
    }
    Ok(None)
}
