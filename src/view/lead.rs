//! Why one agent wins: the first place where its complete identifier is less than the runner-up's.
//!
//! This reads the whole configuration, so it is for reports. No agent uses it.

use super::identifier::{Finding, first_difference, least_complete_identifier};
use crate::Configuration;
use crate::graph::{Node, Trail};

/// Where the least complete identifier parts from the next least.
///
/// Identifiers are the views to depth n-1, read depth first: all their ports, and then all their
/// marks. Up to the end of [`Self::trail`] the two agree.
///
/// ```
/// use anelect::view::{Lead, Finding};
///
/// let path = anelect::formats::read_json(br#"{"edges": [[0, 1], [1, 2]], "agents": [0, 2]}"#)?;
/// let lead = Lead::of(&path).unwrap();
/// assert_eq!((lead.leader.home, lead.runner_up.home), (0, 2));
/// assert_eq!(lead.leader.finding, Finding::Entry { exit: 0, entry: 0 });
/// assert_eq!(lead.runner_up.finding, Finding::Entry { exit: 0, entry: 1 });
/// # Ok::<(), anelect::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lead {
    /// The way to that place, which both agents can walk. It may turn back, as a path in a view
    /// does.
    pub trail: Trail,
    /// How deep in the views the place is. That is the length of `trail`, except that under a bound
    /// of over 10,000 the trail leaves out laps that bring both agents back to where they were.
    pub depth: u64,
    /// The agent with the least complete identifier.
    pub leader: Contender,
    /// The agent with the next least.
    pub runner_up: Contender,
}

/// One of the two agents of a [`Lead`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Contender {
    /// Its home.
    pub home: u32,
    /// The node to which the trail takes it.
    pub end: u32,
    /// What it finds there.
    pub finding: Finding,
}

impl Lead {
    /// `None` if there is only one agent, or if twins share the least identifier.
    pub fn of(configuration: &Configuration) -> Option<Self> {
        let graph = configuration.graph();
        let marks = configuration.occupied();
        let depth = configuration.bound() - 1;
        let mut homes = configuration.homes().to_vec();
        let leader = least_complete_identifier(graph, &marks, &homes, depth)[0];
        homes.retain(|&home| home != leader);
        let runner_up = *least_complete_identifier(graph, &marks, &homes, depth).first()?;
        let (difference, trail) = first_difference(graph, &marks, [leader, runner_up], depth)?;
        let contender = |home, finding| {
            let end = graph.follow(home, &trail)?;
            Some(Contender { home, end, finding })
        };
        Some(Self {
            depth: difference.depth,
            leader: contender(leader, difference.findings[0])?,
            runner_up: contender(runner_up, difference.findings[1])?,
            trail,
        })
    }

    /// The reason in words, a sentence to a line, with the names of `configuration`.
    pub fn explain(&self, configuration: &Configuration) -> String {
        let name = |node| configuration.network().name(node).printable();
        self.sentences(name, &self.trail.to_string()).join("\n")
    }

    /// The reason in words, given how to `name` a node and how to write the `trail`.
    pub(crate) fn sentences(&self, name: impl Fn(Node) -> String, trail: &str) -> [String; 4] {
        let place = match self.trail.len() as u64 {
            0 => "at their homes".to_owned(),
            edges if edges == self.depth => format!("at the end of {trail}"),
            _ => format!("at depth {}, where {trail} leads too", self.depth),
        };
        let finding = |Contender { home, end, finding }: Contender| {
            let found = match finding {
                Finding::Entry { exit, entry } => format!("port {exit} leads to port {entry}"),
                Finding::Degree(degree) => format!("the degree is {degree}"),
                Finding::Home(true) => "there is a home".to_owned(),
                Finding::Home(false) => "there is no home".to_owned(),
            };
            let [home, end] = [home, end].map(&name);
            format!("Agent {home} finds that {found} at node {end}.")
        };
        let rule = match self.leader.finding {
            Finding::Entry { .. } => "The lesser port wins.",
            Finding::Degree(_) => "The lesser degree wins.",
            Finding::Home(_) => "Their views are equal, so the empty node wins.",
        };
        let [leader, runner_up] = [self.leader.home, self.runner_up.home].map(&name);
        [
            format!(
                "The identifiers of agent {leader} and the runner-up, agent {runner_up}, first \
                 differ {place}."
            ),
            finding(self.leader),
            finding(self.runner_up),
            rule.to_owned(),
        ]
    }
}
