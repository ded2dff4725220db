//! Verdicts: of `check`, and of each line of `placements`.

use std::fmt;

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::Style;
use crate::eligibility::{Clause, Eligibility, Orbit};
use crate::{Configuration, Network, NodeName, Trail};

/// What `anelect check` prints.
#[derive(Debug, Clone, Copy)]
pub struct CheckReport<'a> {
    config: &'a Configuration,
    verdict: &'a Eligibility,
}

#[derive(Serialize)]
struct DifferenceFields<'a> {
    trail: &'a Trail,
    feasible_from: &'a NodeName,
    infeasible_from: &'a NodeName,
}

#[derive(Serialize)]
struct PalindromeFields<'a> {
    trail: &'a Trail,
    hit_from: &'a NodeName,
    miss_from: &'a NodeName,
    shortest: bool,
}

impl<'a> CheckReport<'a> {
    /// The report of the `verdict` on `config`.
    pub fn new(config: &'a Configuration, verdict: &'a Eligibility) -> Self {
        Self { config, verdict }
    }
}

impl Serialize for CheckReport<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let verdict = self.verdict;
        let name = |node| self.config.network().name(node);
        let difference = verdict.difference.as_ref().map(|found| DifferenceFields {
            trail: &found.trail,
            feasible_from: name(found.feasible_from),
            infeasible_from: name(found.infeasible_from),
        });
        let palindrome = verdict.palindrome.as_ref().map(|found| PalindromeFields {
            trail: &found.trail,
            hit_from: name(found.hit_from),
            miss_from: name(found.miss_from),
            shortest: found.shortest,
        });
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("eligible", &verdict.eligible)?;
        map.serialize_entry("distinct_enhanced_views", &verdict.distinct_enhanced_views)?;
        map.serialize_entry("different_views", &verdict.different_views)?;
        map.serialize_entry("non_uniform_palindrome", &verdict.non_uniform_palindrome)?;
        map.serialize_entry("twins", &verdict.twins.map(|twins| twins.map(name)))?;
        map.serialize_entry("difference", &difference)?;
        map.serialize_entry("palindrome", &palindrome)?;
        map.serialize_entry("no_palindrome", &verdict.no_palindrome)?;
        map.end()
    }
}

impl fmt::Display for CheckReport<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let explanation = self.verdict.explain(self.config);
        let (answer, reason) = explanation.split_at(explanation.find(':').unwrap_or(0));
        if self.verdict.eligible {
            Style::Good.write(f, answer)?;
        } else {
            Style::Bad.write(f, answer)?;
        }
        writeln!(f, "{reason}")
    }
}

/// A line of `anelect placements --json`.
#[derive(Debug, Clone, Serialize)]
pub struct OrbitReport<'a> {
    agents: Vec<&'a NodeName>,
    orbit: u64,
    eligible: bool,
    decided_by: Clause,
}

impl<'a> OrbitReport<'a> {
    /// The line for an `orbit` of placements on `network`.
    pub fn new(network: &'a Network, orbit: &Orbit) -> Self {
        Self {
            agents: orbit.homes.iter().map(|&home| network.name(home)).collect(),
            orbit: orbit.size,
            eligible: orbit.eligible,
            decided_by: orbit.decided_by,
        }
    }
}
