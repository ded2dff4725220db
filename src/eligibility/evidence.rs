//! The evidence for a clause. An agent is given by its home, an index into the network's nodes.

use crate::Trail;

/// A trail that one agent can walk and another cannot. No shorter trail tells these two apart.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The trail.
    pub trail: Trail,
    /// The agent that can walk it.
    pub feasible_from: u32,
    /// The agent that can walk all but its last edge.
    pub infeasible_from: u32,
}

/// A non-uniform palindrome.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Palindrome {
    /// The trail, which equals its reverse.
    pub trail: Trail,
    /// An agent from which it ends at an agent.
    pub hit_from: u32,
    /// An agent from which it ends at an empty node.
    pub miss_from: u32,
    /// Whether it is proved that no non-uniform palindrome is shorter.
    pub shortest: bool,
}

/// Why agents with equal views have no non-uniform palindrome. It serializes in snake case.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum NoPalindrome {
    /// There is no second agent for a palindrome to lead to.
    OneAgent,
    /// A palindrome from one of two agents to the other also leads back.
    TwoAgents,
    /// All agents have one enhanced view, so every trail treats them alike.
    AllTwins,
    /// The agents form two sets of twins, and a palindrome can only swap the sets.
    TwoSetsOfTwins,
    /// The quotient has no half-edge, so a palindrome has no middle edge.
    NoHalfEdge,
    /// The graph has no half-edge once it is folded so that all homes coincide.
    NoHalfEdgeInFold,
    /// A complete search found no palindrome from an agent to another.
    NoneBetweenAgents,
    /// Some palindromes join agents, and a complete search found them all uniform.
    AllUniform,
}
