//! The verdict on condition EC. An agent is given by its home, an index into the network's nodes.

use std::fmt;

use super::evidence::{Difference, NoPalindrome, Palindrome};
use super::explain::{self, wrap};
use crate::Configuration;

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
        if self.no_palindrome == Some(NoPalindrome::OneAgent) {
            Clause::OneAgent
        } else if !self.distinct_enhanced_views {
            Clause::Twins
        } else if self.different_views {
            Clause::DifferentViews
        } else if self.eligible {
            Clause::Palindrome
        } else {
            Clause::NoPalindrome
        }
    }

    /// The verdict on its first line, then each clause with its evidence; there is no final
    /// newline.
    ///
    /// `configuration` is the one that was checked.
    pub fn explain(&self, configuration: &Configuration) -> String {
        let headline = self.decided_by().headline();
        if configuration.homes().len() == 1 {
            let note = "The paper's condition EC speaks of two or more agents. Read literally it \
                        fails here, as there is no second view to differ and no second agent for \
                        a palindrome to reach.";
            return format!("{headline}\n\n{}", wrap(note, ""));
        }
        let clauses = [
            self.explain_enhanced_views(configuration),
            self.explain_views(configuration),
            self.explain_palindrome(configuration),
        ];
        format!("{headline}\n\n{}", clauses.join("\n"))
    }

    fn explain_enhanced_views(&self, configuration: &Configuration) -> String {
        let (answer, evidence) = match self.twins {
            Some(twins) => ("no", explain::twins(configuration, twins)),
            None => ("yes", vec![explain::no_twins(configuration)]),
        };
        section("All enhanced views differ", answer, &evidence)
    }

    fn explain_views(&self, configuration: &Configuration) -> String {
        let network = configuration.network();
        let (answer, evidence) = match &self.difference {
            Some(difference) => ("yes", explain::different_views(network, difference)),
            None => ("no", explain::equal_views(configuration)),
        };
        section("Some views differ", answer, &evidence)
    }

    fn explain_palindrome(&self, configuration: &Configuration) -> String {
        let answer = match self.non_uniform_palindrome {
            Some(true) => "yes",
            Some(false) => "no",
            None if self.different_views => "not needed, as views differ",
            None => "not needed, as there are twins (the search stopped at its limit)",
        };
        let evidence = match (&self.palindrome, self.no_palindrome) {
            (Some(palindrome), _) => explain::palindrome(configuration.network(), palindrome),
            (None, Some(reason)) => vec![explain::no_palindrome(reason).to_owned()],
            (None, None) => Vec::new(),
        };
        section("A non-uniform palindrome exists", answer, &evidence)
    }
}

/// A clause and its answer on one line, and below it the paragraphs of `evidence`.
fn section(clause: &str, answer: &str, evidence: &[String]) -> String {
    let mut text = format!("{clause}: {answer}");
    for paragraph in evidence {
        text.push('\n');
        text.push_str(&wrap(paragraph, "  "));
    }
    text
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

    fn headline(self) -> &'static str {
        match self {
            Self::OneAgent => "Eligible: there is one agent, and it can elect itself.",
            Self::DifferentViews => {
                "Eligible: there are no twins, and some agents have different views."
            }
            Self::Palindrome => {
                "Eligible: there are no twins, and a non-uniform palindrome breaks the symmetry."
            }
            Self::Twins => "Not eligible: some agents are twins, and nothing can tell them apart.",
            Self::NoPalindrome => {
                "Not eligible: all agents have the same view, and there is no non-uniform \
                 palindrome."
            }
        }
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
