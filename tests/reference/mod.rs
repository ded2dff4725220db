//! The paper's definitions taken literally, and seeded samplers. It is slow, and it uses nothing of
//! the library but its configuration types, so it can judge the fast code on small graphs.
#![allow(dead_code)] // Each suite uses a part.

mod palindromes;
mod sample;
pub mod small;
mod views;
mod walking;

// The library's unit tests include the files above too, so only this one names the crate.
use anelect::{Configuration, Edge, Network};
#[allow(unused_imports)]
pub use {
    palindromes::{enumerate_palindromes, shortest_non_uniform_palindrome},
    sample::{Dice, build, random_configuration, random_cover},
    views::{Tree, Views},
    walking::{Ports, follow, ports},
};

pub fn distinct_enhanced_views(configuration: &Configuration) -> bool {
    let (views, homes) = (Views::complete(configuration), configuration.homes());
    homes.iter().all(|&a| {
        homes
            .iter()
            .all(|&b| a == b || views.identifier(a) != views.identifier(b))
    })
}

pub fn different_views(configuration: &Configuration) -> bool {
    let (views, homes) = (Views::complete(configuration), configuration.homes());
    homes
        .iter()
        .any(|&home| views.identifier(home).0 != views.identifier(homes[0]).0)
}

/// Condition EC, or a single agent.
pub fn eligible(configuration: &Configuration) -> bool {
    configuration.homes().len() == 1
        || distinct_enhanced_views(configuration)
            && (different_views(configuration)
                || shortest_non_uniform_palindrome(configuration).is_some())
}

/// The home of the agent with the least complete identifier at depth bound - 1.
pub fn leader(configuration: &Configuration) -> u32 {
    let views = Views::complete(configuration);
    *configuration
        .homes()
        .iter()
        .min_by_key(|&&home| views.identifier(home))
        .unwrap()
}

/// The shortest trail between two nodes, the lexicographically least among equals, as a flat list.
pub fn trail_to(configuration: &Configuration, from: u32, to: u32) -> Vec<u32> {
    let ports = ports(configuration);
    // The least trail of the current length to each node that has one.
    let mut least = std::collections::BTreeMap::from([(from, Vec::new())]);
    while !least.contains_key(&to) {
        for (node, trail) in std::mem::take(&mut least) {
            for (exit, &(next, entry)) in (0..).zip(&ports[node as usize]) {
                let longer = [&trail[..], &[exit, entry]].concat();
                if least.get(&next).is_none_or(|known| longer < *known) {
                    least.insert(next, longer);
                }
            }
        }
    }
    least.remove(&to).unwrap()
}
