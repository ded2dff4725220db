//! The evidence for each clause in plain words, as paragraphs that a reader can follow in the
//! graph. Trails, routes and classes are cut short where they would fill the screen.

use super::evidence::{Difference, NoPalindrome, Palindrome};
use crate::arithmetic::gcd;
use crate::graph::Node;
use crate::view::Quotient;
use crate::wording::counted;
use crate::{Configuration, Network, Step, Trail};

const LINE_WIDTH: usize = 96;
/// Classes of nodes are listed for graphs up to this size.
const MAX_NODES_LISTED: usize = 64;
/// A longer list is shown by its two ends.
const MAX_ITEMS: usize = 64;
const ITEMS_AT_EACH_END: usize = 8;
/// This many equal steps in a row are written once, with their number.
const MIN_RUN: usize = 5;

pub(super) fn twins(configuration: &Configuration, twins: [Node; 2]) -> Vec<String> {
    let network = configuration.network();
    let [one, other] = twins.map(|twin| network.name(twin).printable());
    let claim = format!(
        "Agents {one} and {other} are twins: they can walk the same trails, and a trail ends at an \
         agent from both or from neither."
    );
    if network.node_count() > MAX_NODES_LISTED {
        let advice =
            "`anelect view --quotient --enhanced` lists the classes of equal enhanced views.";
        return vec![claim, advice.into()];
    }
    let quotient = Quotient::of_enhanced_views(configuration);
    let proof = if quotient.class_count() == 1 {
        "To check: every node holds an agent, and all nodes look alike.".into()
    } else {
        format!(
            "To check: within each of the classes {}, all nodes or none hold an agent, and equal \
             ports lead to the same port of the same class.",
            show_classes(network, &quotient)
        )
    };
    vec![claim, proof]
}

pub(super) fn no_twins(configuration: &Configuration) -> String {
    let nodes = configuration.network().node_count();
    let agents = configuration.homes().len();
    if gcd(nodes, agents) == 1 {
        format!(
            "Twins come in sets of one size, which divides the numbers of agents and of nodes. \
             Only 1 divides both {agents} and {nodes}."
        )
    } else {
        "With the homes marked, the graph looks different from each agent: \
         `anelect view --quotient --enhanced` shows each in a class of its own."
            .into()
    }
}

pub(super) fn equal_views(configuration: &Configuration) -> Vec<String> {
    let network = configuration.network();
    let claim = "All agents can walk exactly the same trails.".to_owned();
    if network.node_count() > MAX_NODES_LISTED {
        let advice = "`anelect view --quotient` lists the classes of equal views.";
        return vec![claim, advice.into()];
    }
    let quotient = Quotient::of_views(configuration);
    let proof = if quotient.class_count() == 1 {
        let show = |(step, _): (Step, Node)| format!("({},{})", step.exit, step.entry);
        let edges: Vec<String> = network.graph().steps(0).map(show).collect();
        let edges = edges.join(", ");
        format!("To check: every node has the edges {edges} and no other.")
    } else {
        format!(
            "To check: within each of the classes {}, equal ports lead to the same port of the \
             same class.",
            show_classes(network, &quotient)
        )
    };
    vec![claim, proof]
}

pub(super) fn different_views(network: &Network, difference: &Difference) -> Vec<String> {
    let trail = &difference.trail;
    let whole = feasible_route(network, difference.feasible_from, trail);
    let part = feasible_route(network, difference.infeasible_from, trail);
    let place = if trail.len() == 1 {
        "at its home".to_owned()
    } else {
        format!("after {},", show_route(network, &part))
    };
    let obstacle = match trail.steps().last() {
        Some(&step) => why_infeasible(network, part[part.len() - 1], step),
        None => String::new(),
    };
    let one = network.name(difference.feasible_from).printable();
    let other = network.name(difference.infeasible_from).printable();
    vec![
        format!("The trail {} tells two agents apart.", show_trail(trail)),
        format!("Agent {one} can walk it: {}.", show_route(network, &whole)),
        format!("Agent {other} cannot: {place} {obstacle}."),
    ]
}

fn why_infeasible(network: &Network, node: Node, Step { exit, entry }: Step) -> String {
    match network.graph().ends(node).get(exit as usize) {
        Some(end) => format!("port {exit} arrives by port {}, not {entry}", end.port),
        None => format!("there is no port {exit}"),
    }
}

pub(super) fn palindrome(network: &Network, palindrome: &Palindrome) -> Vec<String> {
    let trail = show_trail(&palindrome.trail);
    let edges = counted(palindrome.trail.len(), "edge");
    let remark = if palindrome.shortest {
        ", the fewest possible"
    } else {
        "; there may be a shorter one"
    };
    let from = |home, end: &str| {
        let agent = network.name(home).printable();
        let route = show_route(network, &feasible_route(network, home, &palindrome.trail));
        format!("From agent {agent} it ends at {end}: {route}.")
    };
    vec![
        format!("The trail {trail} reads the same backwards. It has {edges}{remark}."),
        from(palindrome.hit_from, "an agent"),
        from(palindrome.miss_from, "an empty node"),
    ]
}

pub(super) fn no_palindrome(reason: NoPalindrome) -> &'static str {
    match reason {
        NoPalindrome::OneAgent => "There is no second agent for a palindrome to reach.",
        NoPalindrome::TwoAgents => {
            "There are only two agents. A palindrome that leads from one to the other also leads \
             back, so it is uniform."
        }
        NoPalindrome::AllTwins => {
            "All agents are twins of each other, so a trail that ends at an agent from one of them \
             does so from all."
        }
        NoPalindrome::TwoSetsOfTwins => {
            "The agents form two sets of twins. No edge with equal ports joins nodes with equal \
             enhanced views, so no palindrome stays within a set; one that leads to the other set \
             also leads back."
        }
        NoPalindrome::NoHalfEdge => {
            "The middle edge of a palindrome between two agents has the same port at both ends and \
             joins two nodes with equal views. The graph has no such edge."
        }
        NoPalindrome::NoHalfEdgeInFold => {
            "Give all homes one colour, and whenever two nodes share a colour, give one colour to \
             their neighbours behind equal ports. The middle edge of a palindrome between two \
             agents would have the same port and the same colour at both ends. The graph has no \
             such edge."
        }
        NoPalindrome::NoneBetweenAgents => {
            "No palindrome, of any length, leads from an agent to another: two agents that walk \
             the same trail never stand at the two ends of an edge with equal ports."
        }
        NoPalindrome::AllUniform => {
            "Some palindromes lead from an agent to another, but each of them, of any length, ends \
             at an agent from every agent."
        }
    }
}

/// The nodes along the part of `trail` that is feasible from `start`.
fn feasible_route(network: &Network, start: Node, trail: &Trail) -> Vec<Node> {
    let mut route = vec![start];
    for &step in trail.steps() {
        match network.graph().step(route[route.len() - 1], step) {
            Some(next) => route.push(next),
            None => break,
        }
    }
    route
}

fn show_route(network: &Network, route: &[Node]) -> String {
    show_list(route, " -> ", |&node| network.name(node).printable())
}

fn show_trail(trail: &Trail) -> String {
    let mut runs: Vec<&[Step]> = Vec::new();
    for run in trail.steps().chunk_by(Step::eq) {
        if run.len() < MIN_RUN {
            runs.extend(run.chunks(1));
        } else {
            runs.push(run);
        }
    }
    let show = |run: &&[Step]| match run.len() {
        1 => format!("{},{}", run[0].exit, run[0].entry),
        times => format!("{},{} [{times} times]", run[0].exit, run[0].entry),
    };
    format!("({})", show_list(&runs, ", ", show))
}

fn show_classes(network: &Network, quotient: &Quotient) -> String {
    let name = |&node: &Node| network.name(node).printable();
    show_list(&quotient.fibres(), " ", |fibre| {
        format!("{{{}}}", show_list(fibre, ", ", name))
    })
}

fn show_list<T>(items: &[T], gap: &str, show: impl Fn(&T) -> String) -> String {
    let join = |items: &[T]| items.iter().map(&show).collect::<Vec<_>>().join(gap);
    if items.len() <= MAX_ITEMS {
        return join(items);
    }
    let head = join(&items[..ITEMS_AT_EACH_END]);
    let tail = join(&items[items.len() - ITEMS_AT_EACH_END..]);
    let hidden = items.len() - 2 * ITEMS_AT_EACH_END;
    format!("{head}{gap}... {hidden} more ...{gap}{tail}")
}

/// `text` broken at spaces into lines that each start with `indent`.
pub(super) fn wrap(text: &str, indent: &str) -> String {
    let mut lines = indent.to_owned();
    let mut column = 0;
    for word in text.split(' ') {
        let width = word.chars().count();
        if column > 0 && indent.len() + column + 1 + width > LINE_WIDTH {
            lines.extend(["\n", indent]);
            column = 0;
        } else if column > 0 {
            lines.push(' ');
            column += 1;
        }
        lines.push_str(word);
        column += width;
    }
    lines
}
