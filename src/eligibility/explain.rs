//! The verdict in plain words, with evidence that a reader can follow in the graph.

use super::wording::{classes, route, trail, wrap};
use super::{Difference, Eligibility, NoPalindrome, Palindrome};
use crate::arithmetic::gcd;
use crate::view::Quotient;
use crate::wording::counted;
use crate::{Configuration, Network};

/// Classes of nodes are listed for graphs up to this size.
const MOST_NODES_LISTED: usize = 64;

impl Eligibility {
    /// The verdict on its first line, then each clause with its evidence; there is no final
    /// newline.
    ///
    /// `configuration` is the one that was checked.
    pub fn explain(&self, configuration: &Configuration) -> String {
        let mut text = self.headline(configuration).to_owned();
        if configuration.homes().len() == 1 {
            let note = "The paper's condition EC speaks of two or more agents. Read literally it fails here, \
                        as there is no second view to differ and no second agent for a palindrome to reach.";
            return format!("{text}\n\n{}", wrap(note, ""));
        }
        let palindrome = match self.non_uniform_palindrome {
            Some(found) => yes_or_no(found),
            None if self.different_views => "not needed, as views differ",
            None => "not needed, as there are twins (the search stopped at its limit)",
        };
        text.push('\n');
        for (question, answer, evidence) in [
            (
                "All enhanced views differ",
                yes_or_no(self.twins.is_none()),
                self.on_twins(configuration),
            ),
            (
                "Some views differ",
                yes_or_no(self.different_views),
                self.on_views(configuration),
            ),
            (
                "A non-uniform palindrome exists",
                palindrome,
                self.on_palindromes(configuration),
            ),
        ] {
            text.extend(["\n", question, ": ", answer]);
            text.extend(
                evidence
                    .iter()
                    .map(|paragraph| format!("\n{}", wrap(paragraph, "  "))),
            );
        }
        text
    }

    fn headline(&self, configuration: &Configuration) -> &'static str {
        if configuration.homes().len() == 1 {
            "Eligible: there is one agent, and it can elect itself."
        } else if self.twins.is_some() {
            "Not eligible: some agents are twins, and nothing can tell them apart."
        } else if self.different_views {
            "Eligible: there are no twins, and some agents have different views."
        } else if self.eligible {
            "Eligible: there are no twins, and a non-uniform palindrome breaks the symmetry."
        } else {
            "Not eligible: all agents have the same view, and there is no non-uniform palindrome."
        }
    }

    fn on_twins(&self, configuration: &Configuration) -> Vec<String> {
        let network = configuration.network();
        let Some(twins) = self.twins else {
            return vec![on_no_twins(configuration)];
        };
        let [one, other] = twins.map(|twin| network.name(twin).printable());
        let claim = format!(
            "Agents {one} and {other} are twins: they can walk the same trails, and a trail ends at an \
             agent from both or from neither."
        );
        if network.node_count() > MOST_NODES_LISTED {
            return vec![
                claim,
                "`anelect view --quotient --enhanced` lists the classes of equal enhanced views."
                    .into(),
            ];
        }
        let quotient = Quotient::of_enhanced_views(configuration);
        let proof = if quotient.class_count() == 1 {
            "To check: every node holds an agent, and all nodes look alike.".into()
        } else {
            format!(
                "To check: within each of the classes {}, all nodes or none hold an agent, and equal ports \
                 lead to the same port of the same class.",
                classes(network, &quotient)
            )
        };
        vec![claim, proof]
    }

    fn on_views(&self, configuration: &Configuration) -> Vec<String> {
        let network = configuration.network();
        if let Some(difference) = &self.difference {
            return on_difference(network, difference);
        }
        let claim = "All agents can walk exactly the same trails.".to_owned();
        if network.node_count() > MOST_NODES_LISTED {
            return vec![
                claim,
                "`anelect view --quotient` lists the classes of equal views.".into(),
            ];
        }
        let quotient = Quotient::of_views(configuration);
        let proof = if quotient.class_count() == 1 {
            let edges = network
                .graph()
                .steps(0)
                .map(|(step, _)| format!("({},{})", step.exit, step.entry));
            format!(
                "To check: every node has the edges {} and no other.",
                edges.collect::<Vec<_>>().join(", ")
            )
        } else {
            format!(
                "To check: within each of the classes {}, equal ports lead to the same port of the \
                 same class.",
                classes(network, &quotient)
            )
        };
        vec![claim, proof]
    }

    fn on_palindromes(&self, configuration: &Configuration) -> Vec<String> {
        match &self.palindrome {
            Some(palindrome) => on_palindrome(configuration.network(), palindrome),
            None => self
                .no_palindrome
                .map(|reason| on_absence(reason).to_owned())
                .into_iter()
                .collect(),
        }
    }
}

fn yes_or_no(yes: bool) -> &'static str {
    if yes { "yes" } else { "no" }
}

fn on_no_twins(configuration: &Configuration) -> String {
    let (nodes, agents) = (
        configuration.network().node_count(),
        configuration.homes().len(),
    );
    if gcd(nodes, agents) == 1 {
        format!(
            "Twins come in sets of one size, which divides the numbers of agents and of nodes. Only 1 divides \
             both {agents} and {nodes}."
        )
    } else {
        "With the homes marked, the graph looks different from each agent: `anelect view --quotient --enhanced` \
         shows each in a class of its own."
            .into()
    }
}

fn on_difference(network: &Network, difference: &Difference) -> Vec<String> {
    let steps = difference.trail.steps();
    let name = |node| network.name(node).printable();
    let (whole, _) = route(network, difference.feasible_from, steps);
    let (part, stuck) = route(network, difference.infeasible_from, steps);
    let obstacle = steps.last().map_or_else(String::new, |last| {
        match network.graph().ends(stuck).get(last.exit as usize) {
            Some(end) => format!(
                "port {} arrives by port {}, not {}",
                last.exit, end.port, last.entry
            ),
            None => format!("there is no port {}", last.exit),
        }
    });
    let place = if steps.len() == 1 {
        "at its home".to_owned()
    } else {
        format!("after {part},")
    };
    vec![
        format!(
            "The trail {} tells two agents apart.",
            trail(&difference.trail)
        ),
        format!(
            "Agent {} can walk it: {whole}.",
            name(difference.feasible_from)
        ),
        format!(
            "Agent {} cannot: {place} {obstacle}.",
            name(difference.infeasible_from)
        ),
    ]
}

fn on_palindrome(network: &Network, palindrome: &Palindrome) -> Vec<String> {
    let from = |agent, end: &str| {
        let (nodes, _) = route(network, agent, palindrome.trail.steps());
        format!(
            "From agent {} it ends at {end}: {nodes}.",
            network.name(agent).printable()
        )
    };
    vec![
        format!(
            "The trail {} reads the same backwards. It has {}{}.",
            trail(&palindrome.trail),
            counted(palindrome.trail.len(), "edge"),
            if palindrome.shortest {
                ", the fewest possible"
            } else {
                "; there may be a shorter one"
            }
        ),
        from(palindrome.hit_from, "an agent"),
        from(palindrome.miss_from, "an empty node"),
    ]
}

fn on_absence(reason: NoPalindrome) -> &'static str {
    match reason {
        NoPalindrome::OneAgent => "There is no second agent for a palindrome to reach.",
        NoPalindrome::TwoAgents => {
            "There are only two agents. A palindrome that leads from one to the other also leads back, so \
             it is uniform."
        }
        NoPalindrome::AllTwins => {
            "All agents are twins of each other, so a trail that ends at an agent from one of them does so \
             from all."
        }
        NoPalindrome::TwoSetsOfTwins => {
            "The agents form two sets of twins. No edge with equal ports joins nodes with equal enhanced \
             views, so no palindrome stays within a set; one that leads to the other set also leads back."
        }
        NoPalindrome::NoHalfEdge => {
            "The middle edge of a palindrome between two agents has the same port at both ends and joins \
             two nodes with equal views. The graph has no such edge."
        }
        NoPalindrome::NoHalfEdgeInFold => {
            "Give all homes one colour, and whenever two nodes share a colour, give one colour to their \
             neighbours behind equal ports. The middle edge of a palindrome between two agents would have \
             the same port and the same colour at both ends. The graph has no such edge."
        }
        NoPalindrome::NoneBetweenAgents => {
            "No palindrome, of any length, leads from an agent to another: two agents that walk the same \
             trail never stand at the two ends of an edge with equal ports."
        }
        NoPalindrome::AllUniform => {
            "Some palindromes lead from an agent to another, but each of them, of any length, ends at an \
             agent from every agent."
        }
    }
}
