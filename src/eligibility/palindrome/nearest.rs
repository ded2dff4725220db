//! A guess in linear time that is nearly always right on rings, cubes and crowded graphs.
//!
//! A palindrome crosses middle edges an odd number of times. So if a shortest such trail between
//! agents is a non-uniform palindrome, it is a shortest one.

use super::Finding;
use super::budget::{Budget, Exhausted};
use super::problem::{Ends, Problem};
use super::visits::{Origin, Visits};
use crate::graph::{Node, Trail};

pub(super) fn search(problem: &Problem, budget: &mut Budget) -> Result<Finding, Exhausted> {
    if let Some((home, trail)) = shortest_odd_trail(problem)
        && trail.is_palindrome()
        && let Ends::Mixed(palindrome) = problem.ends(trail, home, budget)?
    {
        return Ok(Finding::Witness(palindrome));
    }
    Ok(Finding::Inconclusive)
}

fn shortest_odd_trail(problem: &Problem) -> Option<(Node, Trail)> {
    let mut seen = vec![[false; 2]; problem.graph.node_count()];
    let mut visits = Visits::new();
    for &home in problem.homes {
        seen[home as usize][0] = true;
        visits.push((home, false), Origin::HOME);
    }
    let mut index = 0;
    loop {
        let (node, odd) = visits.get(index)?;
        let mut middles = problem.middles(node).iter().peekable();
        for (step, far) in problem.graph.steps(node) {
            let odd = odd ^ middles.next_if_eq(&&step.exit).is_some();
            if !std::mem::replace(&mut seen[far as usize][usize::from(odd)], true) {
                visits.push((far, odd), Origin::after(index, step));
                if odd && problem.is_home(far) {
                    let ((home, _), steps) = visits.way_to(visits.len() - 1);
                    return Some((home, steps.into_iter().collect()));
                }
            }
        }
        index += 1;
    }
}
