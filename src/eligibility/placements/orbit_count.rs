//! Counting the orbits without listing them, and refusing too many.

use super::automorphisms::Automorphisms;
use crate::arithmetic::gcd;
use crate::eligibility::counts::binomial;
use crate::eligibility::options::DEFAULT_MAX_ORBITS;
use crate::graph::Node;
use crate::{Error, Progress, Result};

/// On a larger graph, a bound from below that is past the limit saves the time for the exact
/// number.
const MAX_NODES_ALWAYS_COUNTED: u32 = 100_000;
/// A list may name so many homes for each orbit of its limit. Only a nearly full, large graph needs
/// more.
const HOMES_PER_ORBIT: u64 = 100;

pub(super) struct OrbitCounter<'a> {
    pub(super) nodes: u32,
    pub(super) counts: &'a [u32],
    pub(super) max_orbits: u64,
    pub(super) progress: &'a Progress,
}

impl OrbitCounter<'_> {
    /// Like [`Self::refuse_by_bound`], but only where the exact number would be slow or too large.
    pub(super) fn refuse_early(&self, max_automorphisms: u32) -> Result<()> {
        if self.nodes > MAX_NODES_ALWAYS_COUNTED {
            self.refuse_by_bound(max_automorphisms)
        } else {
            self.min_orbits(max_automorphisms).map(drop)
        }
    }

    /// Refuses if there are too many orbits even with `max_automorphisms` placements in each.
    pub(super) fn refuse_by_bound(&self, max_automorphisms: u32) -> Result<()> {
        match self.min_orbits(max_automorphisms)? {
            orbits if orbits > self.max_orbits => Err(self.refusal(&format!("at least {orbits}"))),
            _ => Ok(()),
        }
    }

    /// The exact number of orbits, if it is within the limit.
    pub(super) fn count_orbits(&self, automorphisms: &mut Automorphisms) -> Result<u64> {
        let mut orbits = 0;
        let mut homes = 0;
        for &agents in self.counts {
            let count = self.burnside(agents, automorphisms)?;
            orbits += count;
            homes += count * u128::from(agents);
        }
        if orbits > self.max_orbits.into() {
            return Err(self.refusal(&orbits.to_string()));
        }
        let max_orbits = self.max_orbits.max(DEFAULT_MAX_ORBITS);
        let max_homes = u128::from(max_orbits) * u128::from(HOMES_PER_ORBIT);
        if homes > max_homes {
            return Err(Error::limit(format!(
                "the {orbits} orbits would name {homes} homes, past the limit of {max_homes}; \
                 choose another --count, or raise --max-orbits to {}",
                homes.div_ceil(HOMES_PER_ORBIT.into())
            )));
        }
        Ok(orbits as u64)
    }

    fn min_orbits(&self, max_automorphisms: u32) -> Result<u64> {
        let mut total: u64 = 0;
        for &agents in self.counts {
            let placements = self.placements(self.nodes, agents)?;
            let sum = u128::from(total) + placements.div_ceil(max_automorphisms.into());
            total = sum.try_into().map_err(|_| self.beyond_counting())?;
        }
        Ok(total)
    }

    fn placements(&self, nodes: u32, agents: u32) -> Result<u128> {
        binomial(nodes, agents).ok_or_else(|| self.beyond_counting())
    }

    /// Burnside's lemma: the orbits number as many as the placements that an automorphism fixes on
    /// average. All cycles of one automorphism have the same length, and it fixes the unions of its
    /// cycles.
    fn burnside(&self, agents: u32, automorphisms: &mut Automorphisms) -> Result<u128> {
        let size = agents.min(self.nodes - agents);
        if size == 0 {
            return Ok(1);
        }
        // The identity fixes every placement.
        let mut fixed = self.placements(self.nodes, size)?;
        let max_length = gcd(size, automorphisms.count());
        if max_length > 1 {
            automorphisms.prepare_transversal(self.progress)?;
            for from in automorphisms.nodes().skip(1) {
                if automorphisms.representative(from) != 0 {
                    continue;
                }
                self.progress.check()?;
                if let Some(length) = cycle_length(automorphisms, from, max_length)
                    && size.is_multiple_of(length)
                {
                    fixed += self.placements(self.nodes / length, size / length)?;
                }
            }
        }
        Ok(fixed / u128::from(automorphisms.count()))
    }

    fn refusal(&self, orbits: &str) -> Error {
        Error::limit(format!(
            "the placements form {orbits} orbits, past the limit of {}; choose another --count, \
             or raise --max-orbits",
            self.max_orbits
        ))
    }

    fn beyond_counting(&self) -> Error {
        Error::limit(format!(
            "the placements form over 10^19 orbits, past the limit of {} and any other \
             --max-orbits; choose another --count",
            self.max_orbits
        ))
    }
}

/// The length of the cycles of the automorphism that takes `from` to node 0, up to `max_length`.
fn cycle_length(automorphisms: &Automorphisms, from: Node, max_length: u32) -> Option<u32> {
    let mut node = [0];
    for length in 2..=max_length {
        automorphisms.to_representative(from, &mut node);
        if node == [from] {
            return Some(length);
        }
    }
    None
}
