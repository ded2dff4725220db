//! Where an agent would go if it met nobody, found on a copy of it.

use super::world::{World, sight};
use crate::algorithm::{Action, Algorithm, Company};
use crate::{Edge, Step};

/// The next edges of `agent`, at most `limit`, beginning with the one that it is bound to. They end
/// where it would stay, or meet an agent that does.
pub(super) fn look_ahead<A: Algorithm>(world: &World<A>, agent: usize, limit: usize) -> Vec<Edge> {
    let mut copy = world.agents[agent].clone();
    let after = |edge: &Edge| {
        if world.has_staying_agent(edge.to) {
            return None;
        }
        copy.arrive(Step::new(edge.from_port, edge.to_port));
        let action = copy.decide(&sight(
            &world.config,
            world.seed,
            edge.to,
            Some(edge.to_port),
            Company::NONE,
        ));
        let Action::Go(exit) = action else {
            return None;
        };
        let far = world.config.graph().ends(edge.to).get(exit as usize)?;
        Some(Edge {
            from: edge.to,
            from_port: exit,
            to: far.node,
            to_port: far.port,
        })
    };
    std::iter::successors(world.bodies()[agent].edge(), after)
        .take(limit)
        .collect()
}
