//! Palindromes by brute force, for agents with equal views.

use std::collections::BTreeSet;

use super::Configuration;
use super::walking::{Ports, follow, ports};

/// Every palindrome of exactly `edges` edges that leads from an agent to another, as a flat trail,
/// and whether it is uniform.
pub fn enumerate_palindromes(configuration: &Configuration, edges: usize) -> Vec<(Vec<u32>, bool)> {
    let (ports, homes) = (ports(configuration), configuration.homes());
    // The first `edges` ports of a palindrome decide the rest.
    let mut halves = vec![(Vec::new(), homes[0])];
    for _ in 0..edges.div_ceil(2) {
        let longer = |(trail, node): (Vec<u32>, u32)| {
            let steps = (0..).zip(&ports[node as usize]);
            steps.map(move |(exit, &(next, entry))| ([&trail[..], &[exit, entry]].concat(), next))
        };
        halves = halves.into_iter().flat_map(longer).collect();
    }
    let trails: BTreeSet<Vec<u32>> = halves
        .iter()
        .map(|(half, _)| mirrored(&half[..edges]))
        .collect();
    let joins_agents = |trail: &Vec<u32>| {
        homes.iter().any(|&home| {
            follow(&ports, home, trail).is_some_and(|end| end != home && homes.contains(&end))
        })
    };
    let judged = |trail: Vec<u32>| (trail.clone(), hits(&ports, homes, &trail) == homes.len());
    trails
        .into_iter()
        .filter(joins_agents)
        .map(judged)
        .collect()
}

/// A shortest non-uniform palindrome, with no bound on its length.
///
/// It tries the first halves by length, and drops only a half that takes the agents to the same set
/// of nodes as an earlier one: whatever goes on from there has been tried.
pub fn shortest_non_uniform_palindrome(configuration: &Configuration) -> Option<Vec<u32>> {
    let (ports, homes) = (ports(configuration), configuration.homes());
    let mut seen = BTreeSet::new();
    let mut halves = std::collections::VecDeque::from([Vec::new()]);
    while let Some(half) = halves.pop_front() {
        let ends: BTreeSet<u32> = homes
            .iter()
            .map(|&home| follow(&ports, home, &half).unwrap())
            .collect();
        let row = &ports[*ends.first().unwrap() as usize];
        if seen.insert(ends) {
            for (exit, &(_, entry)) in (0..).zip(row) {
                let trail = mirrored(&[&half[..], &[exit]].concat());
                if (1..homes.len()).contains(&hits(&ports, homes, &trail)) {
                    return Some(trail);
                }
                halves.push_back([&half[..], &[exit, entry]].concat());
            }
        }
    }
    None
}

fn mirrored(half: &[u32]) -> Vec<u32> {
    half.iter().chain(half.iter().rev()).copied().collect()
}

/// From how many agents `trail` ends at an agent.
fn hits(ports: &Ports, homes: &[u32], trail: &[u32]) -> usize {
    homes
        .iter()
        .filter(|&&home| follow(ports, home, trail).is_some_and(|end| homes.contains(&end)))
        .count()
}
