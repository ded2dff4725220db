//! Verdicts on many placements on one graph. What they share settles most without a pass over the
//! graph.

use crate::arithmetic::gcd;
use crate::eligibility::{Clause, Options, check_with};
use crate::graph::Node;
use crate::view::Partition;
use crate::{Configuration, Network, Result};

/// An error names at most so many homes.
const MAX_NAMED_HOMES: usize = 12;

pub(super) struct Judge {
    network: Network,
    views: Partition,
    fibre_size: usize,
    /// Whether automorphisms take each node to every other with its view. Twins then come only from
    /// an automorphism that fixes the placement.
    transitive: bool,
    /// Whether some edge has one port at both ends, as the middle of a palindrome does.
    has_middle: bool,
    options: Options,
}

impl Judge {
    pub(super) fn new(
        network: &Network,
        views: Partition,
        automorphisms: u32,
        max_search_steps: u64,
    ) -> Self {
        let fibre_size = network.node_count() / views.count;
        Self {
            network: network.clone(),
            views,
            fibre_size,
            transitive: automorphisms as usize == fibre_size,
            has_middle: network.edges().any(|edge| edge.from_port == edge.to_port),
            options: Options {
                max_search_steps,
                ..Options::default()
            },
        }
    }

    /// The clause for agents at `homes`, which `stabilizer` automorphisms map to themselves.
    pub(super) fn decide(&self, homes: &[Node], stabilizer: u32) -> Result<Clause> {
        if let Some(clause) = self.shortcut(homes, stabilizer) {
            return Ok(clause);
        }
        let configuration = Configuration::new(self.network.clone(), homes.to_vec())?;
        let verdict = check_with(&configuration, &self.options)
            .map_err(|error| error.at(self.place(homes)))?;
        Ok(verdict.decided_by())
    }

    fn shortcut(&self, homes: &[Node], stabilizer: u32) -> Option<Clause> {
        let view = |node: Node| self.views.class_of[node as usize];
        let like_the_first = homes
            .iter()
            .filter(|&&home| view(home) == view(homes[0]))
            .count();
        // Twins come in sets of one size, and each set lies in one fibre.
        let may_have_twins =
            !self.transitive && gcd(gcd(homes.len(), like_the_first), self.fibre_size) > 1;
        if homes.len() == 1 {
            Some(Clause::OneAgent)
        } else if stabilizer > 1 {
            Some(Clause::Twins)
        } else if may_have_twins {
            None
        } else if like_the_first < homes.len() {
            Some(Clause::DifferentViews)
        } else {
            (homes.len() == 2 || !self.has_middle).then_some(Clause::NoPalindrome)
        }
    }

    fn place(&self, homes: &[Node]) -> String {
        let names = homes
            .iter()
            .take(MAX_NAMED_HOMES)
            .map(|&home| self.network.name(home).quoted());
        let more = if homes.len() > MAX_NAMED_HOMES {
            ",..."
        } else {
            ""
        };
        format!("agents at {}{more}", names.collect::<Vec<_>>().join(","))
    }
}
