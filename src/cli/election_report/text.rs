//! An election in words and tables.

use anelect::{Count, Knowledge};

use super::events::sentence;
use super::{Run, counted};
use crate::cli::table::{Align, table};
use crate::cli::terminal::{BAD, GOOD};

const EVENTS_PER_PIECE: usize = 256;
const PURPOSES: [&str; 3] = [
    "make labels differ",
    "find unlike agents",
    "find like agents",
];

impl Run<'_> {
    /// The report in pieces, since there may be millions of events.
    pub(in crate::cli) fn to_text(
        &self,
        verbose: bool,
        exact_moves: bool,
    ) -> impl Iterator<Item = String> {
        let events = if verbose {
            &self.election.events[..]
        } else {
            &[]
        };
        let story = events.chunks(EVENTS_PER_PIECE).map(|events| {
            events
                .iter()
                .map(|event| sentence(self.request.config, &event.kind) + "\n")
                .collect()
        });
        let head = self.setting() + if events.is_empty() { "" } else { "\n" };
        let why = verbose
            .then(|| self.request.lead(self.election.leader))
            .flatten()
            .map(|lead| lead.explain(self.request.config) + "\n");
        let tail = [
            Some(self.phases()),
            Some(self.agents(exact_moves)),
            why,
            Some(self.outcome()),
        ];
        std::iter::once(head).chain(story).chain(
            tail.into_iter()
                .flatten()
                .flat_map(|part| ["\n".to_owned(), part]),
        )
    }

    fn node(&self, node: u32) -> String {
        self.request.config.network().name(node).printable()
    }

    fn setting(&self) -> String {
        let (config, election) = (self.request.config, self.election);
        let knowledge = match election.knowledge {
            Knowledge::Map => {
                let other = if config.homes().len() > 1 && self.request.eligible != Some(false) {
                    "\nSee also:   --algorithm beacon elects the same leader with the bound alone"
                } else {
                    ""
                };
                let why = election
                    .map_reason
                    .map(|reason| format!("\nWhy map:    {reason}{other}"));
                format!(
                    "map (the graph, but neither their places nor each other){}",
                    why.unwrap_or_default()
                )
            }
            _ => format!(
                "bound (only n = {}, which leaves {})",
                config.bound(),
                counted(election.candidates.abbreviated(), "possible graph")
            ),
        };
        let meetings = election.meetings.map(|all| {
            format!(
                " ({}, {} of them confirmed)",
                counted(all, "meeting"),
                election.confirmations()
            )
        });
        format!(
            "Graph:      {}, {}, {}\nKnowledge:  {knowledge}\nAdversary:  {}\nEngine:     {}{}\n",
            counted(config.network().node_count(), "node"),
            counted(config.network().edge_count(), "edge"),
            counted(config.homes().len(), "agent"),
            self.request.adversary_in_words(),
            self.request.engine,
            meetings.unwrap_or_default(),
        )
    }

    fn phases(&self) -> String {
        let rows =
            (1..)
                .zip(&self.election.phases)
                .zip(PURPOSES)
                .map(|((number, phase), purpose)| {
                    let known = match (phase.fewest_homes_known, phase.most_homes_known) {
                        (fewest, most) if fewest == most => most.to_string(),
                        (fewest, most) => format!("{fewest} to {most}"),
                    };
                    [
                        format!("{number} {purpose}"),
                        phase.stages.to_string(),
                        phase.confirmations.to_string(),
                        phase.distinct_labels.to_string(),
                        known,
                    ]
                });
        let right = |title| (title, Align::Right);
        table(
            [
                ("Phase", Align::Left),
                right("Stages"),
                right("Confirmations"),
                right("Distinct labels"),
                right("Homes known"),
            ],
            rows,
        )
    }

    fn agents(&self, exact_moves: bool) -> String {
        let moves = |count: &Count| {
            if exact_moves {
                count.to_string()
            } else {
                count.abbreviated()
            }
        };
        let rows = self.election.agents.iter().map(|agent| {
            let trail = if agent.trail.is_empty() {
                "itself".to_owned()
            } else {
                agent.trail.to_string()
            };
            [
                self.node(agent.home),
                moves(&agent.moves),
                self.node(agent.elected),
                trail,
            ]
        });
        table(
            [
                ("Agent", Align::Left),
                ("Moves", Align::Right),
                ("Elects", Align::Left),
                ("Trail (exit,entry ports)", Align::Left),
            ],
            rows,
        )
    }

    fn outcome(&self) -> String {
        let mut elected: Vec<u32> = self
            .election
            .agents
            .iter()
            .map(|agent| agent.elected)
            .collect();
        elected.sort_unstable();
        elected.dedup();
        match (self.election.leader, self.request.eligible) {
            (Some(leader), Some(false)) => format!(
                "{GOOD}Leader:{GOOD:#} the agent at node {}, but only thanks to this \
                 schedule.\nThe configuration is not eligible: under the synchronous adversary the \
                 agents disagree.\n",
                self.node(leader)
            ),
            (Some(leader), _) => format!(
                "{GOOD}Leader:{GOOD:#} the agent at node {}\n",
                self.node(leader)
            ),
            (None, _) => format!(
                "{BAD}No leader:{BAD:#} the agents disagree; their trails end at {}.\n",
                counted(elected.len(), "different node")
            ),
        }
    }
}
