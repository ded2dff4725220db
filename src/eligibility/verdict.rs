//! The verdict and its evidence. An agent is given by its home, an index into the network's nodes.

use std::fmt;

use crate::Trail;

/// The three clauses of EC, each with evidence.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Eligibility {
    /// Whether a leader can be elected.
    pub eligible: bool,
    /// Whether the enhanced views of all agents differ.
    pub distinct_enhanced_views: bool,
    /// Whether some two agents have different views.
    pub different_views: bool,
    /// Whether there is a non-uniform palindrome. `None` if the verdict does not need it: views
    /// differ, or there are twins and the search passed its limit.
    pub non_uniform_palindrome: Option<bool>,
    /// Two agents with equal enhanced views, if there are any.
    pub twins: Option<[u32; 2]>,
    /// What tells two agents' views apart, if views differ.
    pub difference: Option<Difference>,
    /// The palindrome, if [`Self::non_uniform_palindrome`] is `Some(true)`.
    pub palindrome: Option<Palindrome>,
    /// Why there is none, if [`Self::non_uniform_palindrome`] is `Some(false)`.
    pub no_palindrome: Option<NoPalindrome>,
}

impl Eligibility {
    /// The clause that settles the verdict.
    pub fn decided_by(&self) -> Clause {
        match self {
            Self {
                no_palindrome: Some(NoPalindrome::OneAgent),
                ..
            } => Clause::OneAgent,
            Self {
                distinct_enhanced_views: false,
                ..
            } => Clause::Twins,
            Self {
                different_views: true,
                ..
            } => Clause::DifferentViews,
            Self { eligible: true, .. } => Clause::Palindrome,
            _ => Clause::NoPalindrome,
        }
    }
}

/// Why a configuration is eligible or not. It prints and serializes as its [name](Self::name).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Clause {
    /// Eligible: a single agent elects itself.
    OneAgent,
    /// Eligible: there are no twins, and some agents have different views.
    DifferentViews,
    /// Eligible: there are no twins, all views are equal, and there is a non-uniform palindrome.
    Palindrome,
    /// Not eligible: two agents have the same enhanced view.
    Twins,
    /// Not eligible: there are no twins, but all views are equal and no palindrome is non-uniform.
    NoPalindrome,
}

impl Clause {
    /// In the order of the variants.
    pub(crate) const NAMES: [&str; 5] = [
        "one_agent",
        "different_views",
        "palindrome",
        "twins",
        "no_palindrome",
    ];

    /// The value of `decided_by` in batch rows and lists of placements, such as `different_views`.
    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    pub(super) fn is_eligible(self) -> bool {
        matches!(
            self,
            Self::OneAgent | Self::DifferentViews | Self::Palindrome
        )
    }
}

impl fmt::Display for Clause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl serde::Serialize for Clause {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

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
