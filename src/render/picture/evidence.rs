//! The evidence for a verdict on condition EC.

use super::content::{Panel, PictureContent};
use crate::Configuration;
use crate::eligibility::Eligibility;
use crate::graph::{Node, Trail};
use crate::render::drawing::Highlight;
use crate::render::figure::Figure;
use crate::render::prose::{in_prose, trail_in_prose};

const TWINS_INK: usize = 1;

/// Turns `picture`, which is of `config`, into one of what decides `eligibility`.
pub(super) fn add_to(
    picture: &mut PictureContent,
    config: &Configuration,
    eligibility: &Eligibility,
) {
    let (title, caption) = title_and_caption(config, eligibility);
    picture.title = title;
    picture.caption = Some(caption);
    let from_both = |trail: &Trail, one: Node, other: Node| {
        vec![
            trail_panel(&picture.figure, config, trail, one, 0),
            trail_panel(&picture.figure, config, trail, other, 1),
        ]
    };
    if let Some(twins) = eligibility.twins {
        let highlights = twins.map(|home| Highlight::node(home, TWINS_INK));
        picture.panels[0].highlights = highlights.into();
    } else if let Some(it) = &eligibility.difference {
        picture.panels = from_both(&it.trail, it.feasible_from, it.infeasible_from);
    } else if let Some(it) = &eligibility.palindrome {
        picture.panels = from_both(&it.trail, it.hit_from, it.miss_from);
    }
}

fn title_and_caption(config: &Configuration, eligibility: &Eligibility) -> (String, String) {
    let name = |node: Node| in_prose(config.network().name(node));
    if let Some(twins) = eligibility.twins {
        let [a, b] = twins.map(name);
        let title = format!("Not eligible: agents {a} and {b} are twins");
        let caption = "The two ringed agents have the same enhanced view: every trail leads both \
                       to a home, or neither. Moved in lockstep, they never come to differ.";
        (title, caption.to_owned())
    } else if let Some(difference) = &eligibility.difference {
        let title = "Eligible: two agents have different views";
        let caption = format!(
            "Agent {} can walk the trail {} and agent {} cannot. No two agents are twins.",
            name(difference.feasible_from),
            trail_in_prose(&difference.trail),
            name(difference.infeasible_from)
        );
        (title.to_owned(), caption)
    } else if let Some(palindrome) = &eligibility.palindrome {
        let title = "Eligible: a palindrome breaks the tie";
        let caption = format!(
            "All agents have the same view. But the trail {} reads the same backwards, and it \
             leads one agent to a home and another to an empty node. No two agents are twins.",
            trail_in_prose(&palindrome.trail)
        );
        (title.to_owned(), caption)
    } else if eligibility.eligible {
        let title = "Eligible: there is one agent";
        (title.to_owned(), "A single agent elects itself.".to_owned())
    } else {
        let title = "Not eligible: nothing breaks the tie";
        let caption = "All agents have the same view, and no palindrome (a trail whose ports read \
                       the same backwards) leads one agent to a home and another to an empty node. \
                       Moved in lockstep, the agents never come to differ.";
        (title.to_owned(), caption.to_owned())
    }
}

/// The trail from `start` as far as it goes, headed by how it ends.
fn trail_panel(
    figure: &Figure,
    config: &Configuration,
    trail: &Trail,
    start: Node,
    ink: usize,
) -> Panel {
    let name = |node: Node| in_prose(config.network().name(node));
    let walk = figure.crossings(config.graph(), start, trail);
    let end = walk.last().map_or(start, |&last| figure.arrival(last));
    let end_name = name(end);
    let outcome = match trail.steps().get(walk.len()) {
        None if figure.nodes[end as usize].home => format!("ends at {end_name}, an agent's home"),
        None => format!("ends at {end_name}, an empty node"),
        Some(step) => match config.graph().ends(end).get(step.exit as usize) {
            Some(far) => format!(
                "fails at {end_name}: port {} leads to port {}, not {}",
                step.exit, far.port, step.entry
            ),
            None => format!("fails at {end_name}: there is no port {}", step.exit),
        },
    };
    Panel {
        heading: Some(format!("From {} it {outcome}", name(start))),
        highlights: vec![Highlight { start, walk, ink }],
    }
}
