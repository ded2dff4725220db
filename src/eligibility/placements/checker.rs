//! Verdicts on many placements on one graph. What they share settles most without a pass over the
//! graph.

use crate::arithmetic::gcd;
use crate::eligibility::condition::check_with;
use crate::eligibility::options::{Options, PlacementOptions};
use crate::eligibility::verdict::Clause;
use crate::graph::Node;
use crate::view::Partition;
use crate::{Configuration, ErrorKind, Network, Result};

/// An error names at most so many homes.
const MAX_NAMED_HOMES: usize = 12;

pub(super) struct PlacementChecker {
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

impl PlacementChecker {
    pub(super) fn new(
        network: &Network,
        views: Partition,
        automorphisms: u32,
        options: &PlacementOptions,
    ) -> Self {
        let fibre_size = network.node_count() / views.count;
        Self {
            network: network.clone(),
            views,
            fibre_size,
            transitive: automorphisms as usize == fibre_size,
            has_middle: network.edges().any(|edge| edge.from_port == edge.to_port),
            options: Options {
                max_search_steps: options.max_search_steps,
                // The listener hears of orbits only.
                progress: options.progress.silent(),
            },
        }
    }

    /// The clause for agents at `homes`, which `stabilizer` automorphisms map to themselves.
    pub(super) fn decide(&self, homes: &[Node], stabilizer: u32) -> Result<Clause> {
        if let Some(clause) = self.shortcut(homes, stabilizer) {
            return Ok(clause);
        }
        let configuration = Configuration::new(self.network.clone(), homes.to_vec())?;
        match check_with(&configuration, &self.options) {
            Ok(verdict) => Ok(verdict.decided_by()),
            Err(error) if error.kind() == ErrorKind::Cancelled => Err(error),
            Err(error) => Err(error.at(self.describe(homes))),
        }
    }

    fn shortcut(&self, homes: &[Node], stabilizer: u32) -> Option<Clause> {
        let first_view = self.views.class(homes[0]);
        let has_first_view = |&&home: &&Node| self.views.class(home) == first_view;
        let like_the_first = homes.iter().filter(has_first_view).count();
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
        } else if homes.len() == 2 || !self.has_middle {
            Some(Clause::NoPalindrome)
        } else {
            None
        }
    }

    fn describe(&self, homes: &[Node]) -> String {
        let name = |&home: &Node| self.network.name(home).quoted();
        let mut names: Vec<String> = homes.iter().take(MAX_NAMED_HOMES).map(name).collect();
        if homes.len() > MAX_NAMED_HOMES {
            names.push("...".into());
        }
        format!("agents at {}", names.join(","))
    }
}
