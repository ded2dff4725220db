//! Why one agent wins: the first place where its complete identifier is less than the runner-up's.
//!
//! This reads the whole configuration, so it is for reports. No agent uses it.

use super::identifier::{first_difference, least_identifier};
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

/// What tells two ends of a trail apart.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Finding {
    /// Where a port leads. The lesser entry port wins.
    Entry {
        /// The port that leaves the node, which is the same for both.
        exit: u32,
        /// The port at the far end of that edge.
        entry: u32,
    },
    /// The node's degree. The lesser wins.
    Degree(usize),
    /// Whether the node is an agent's home. An empty node wins.
    Home(bool),
}

impl Lead {
    /// `None` if there is only one agent, or if twins share the least identifier.
    pub fn of(configuration: &Configuration) -> Option<Self> {
        let (graph, marks) = (configuration.graph(), configuration.occupied());
        let (homes, depth) = (configuration.homes(), configuration.bound() - 1);
        let leader = least_identifier(graph, &marks, homes, depth)[0];
        let others: Vec<Node> = homes
            .iter()
            .copied()
            .filter(|&home| home != leader)
            .collect();
        let runner_up = *least_identifier(graph, &marks, &others, depth).first()?;
        let (trail, depth, sights) = first_difference(graph, &marks, (leader, runner_up), depth)?;
        let contender = |home, finding| {
            Some(Contender {
                home,
                end: graph.follow(home, &trail)?,
                finding,
            })
        };
        let (leader, runner_up) = (
            contender(leader, sights[0])?,
            contender(runner_up, sights[1])?,
        );
        Some(Self {
            trail,
            depth,
            leader,
            runner_up,
        })
    }

    /// The reason in words, a sentence to a line, with the names of `configuration`.
    pub fn explain(&self, configuration: &Configuration) -> String {
        self.sentences(
            |node| configuration.network().name(node).printable(),
            &self.trail.to_string(),
        )
        .join("\n")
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
            format!(
                "Agent {} finds that {found} at node {}.",
                name(home),
                name(end)
            )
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
