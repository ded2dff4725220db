//! The evidence for a verdict on condition EC.

use super::{Panel, Picture};
use crate::Configuration;
use crate::eligibility::{Difference, Eligibility, Palindrome};
use crate::graph::{Node, Trail};
use crate::render::drawing::Highlight;
use crate::render::prose::{in_prose, trail_in_prose};

impl Picture {
    /// What decides `eligibility`: the twins, or else a trail that tells two agents' views apart or
    /// a non-uniform palindrome, from both of its starts.
    ///
    /// # Panics
    ///
    /// If `eligibility` is not the verdict on `configuration`.
    pub fn evidence(configuration: &Configuration, eligibility: &Eligibility) -> Self {
        let mut exhibit = Exhibit {
            configuration,
            picture: Self::configuration(configuration, eligibility.twins.is_some()),
        };
        if let Some(twins) = eligibility.twins {
            exhibit.twins(twins);
        } else if let Some(difference) = &eligibility.difference {
            exhibit.difference(difference);
        } else if let Some(palindrome) = &eligibility.palindrome {
            exhibit.palindrome(palindrome);
        } else if eligibility.eligible {
            exhibit.say(
                "Eligible: there is one agent",
                "A single agent elects itself.",
            );
        } else {
            exhibit.say(
                "Not eligible: nothing breaks the tie",
                "All agents have the same view, and no palindrome (a trail whose ports read the same backwards) \
                 leads one agent to a home and another to an empty node. Moved in lockstep, the agents never \
                 come to differ.",
            );
        }
        exhibit.picture
    }
}

struct Exhibit<'a> {
    configuration: &'a Configuration,
    picture: Picture,
}

impl Exhibit<'_> {
    fn name(&self, node: Node) -> String {
        in_prose(self.configuration.network().name(node))
    }

    fn say(&mut self, title: &str, caption: &str) {
        (self.picture.title, self.picture.caption) = (title.to_owned(), vec![caption.to_owned()]);
    }

    fn twins(&mut self, twins: [Node; 2]) {
        let [a, b] = twins.map(|node| self.name(node));
        self.say(
            &format!("Not eligible: agents {a} and {b} are twins"),
            "The two ringed agents have the same enhanced view: every trail leads both to a home, or neither. \
             Moved in lockstep, they never come to differ.",
        );
        let highlights = twins
            .map(|start| Highlight {
                start,
                walk: Vec::new(),
                ink: 1,
            })
            .into();
        self.picture.panels = vec![Panel {
            heading: None,
            highlights,
        }];
    }

    fn difference(&mut self, difference: &Difference) {
        let Difference {
            trail,
            feasible_from,
            infeasible_from,
            ..
        } = difference;
        let [can, cannot] = [feasible_from, infeasible_from].map(|&node| self.name(node));
        self.say(
            "Eligible: two agents have different views",
            &format!(
                "Agent {can} can walk the trail {} and agent {cannot} cannot. No two agents are \
                 twins.",
                trail_in_prose(trail)
            ),
        );
        self.show_from_both(trail, [*feasible_from, *infeasible_from]);
    }

    fn palindrome(&mut self, palindrome: &Palindrome) {
        self.say(
            "Eligible: a palindrome breaks the tie",
            &format!(
                "All agents have the same view. But the trail {} reads the same backwards, and it leads one \
                 agent to a home and another to an empty node. No two agents are twins.",
                trail_in_prose(&palindrome.trail)
            ),
        );
        self.show_from_both(
            &palindrome.trail,
            [palindrome.hit_from, palindrome.miss_from],
        );
    }

    fn show_from_both(&mut self, trail: &Trail, starts: [Node; 2]) {
        self.picture.panels = starts
            .iter()
            .enumerate()
            .map(|(ink, &start)| self.panel(trail, start, ink))
            .collect();
    }

    /// The trail from `start` as far as it goes, headed by how it ends.
    fn panel(&self, trail: &Trail, start: Node, ink: usize) -> Panel {
        let (figure, graph) = (&self.picture.figure, self.configuration.graph());
        let walk = figure.crossings(graph, start, trail);
        let end = walk.last().map_or(start, |&last| figure.arrival(last));
        let end_name = self.name(end);
        let outcome = match trail.steps().get(walk.len()) {
            None if figure.nodes[end as usize].home => {
                format!("ends at {end_name}, an agent's home")
            }
            None => format!("ends at {end_name}, an empty node"),
            Some(step) => match graph.ends(end).get(step.exit as usize) {
                Some(far) => {
                    format!(
                        "fails at {end_name}: port {} leads to port {}, not {}",
                        step.exit, far.port, step.entry
                    )
                }
                None => format!("fails at {end_name}: there is no port {}", step.exit),
            },
        };
        let heading = Some(format!("From {} it {outcome}", self.name(start)));
        Panel {
            heading,
            highlights: vec![Highlight { start, walk, ink }],
        }
    }
}
