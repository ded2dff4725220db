//! Trails, routes and classes in words, cut short where they would fill the screen.

use crate::view::Quotient;
use crate::{Network, Step, Trail};

const WIDTH: usize = 96;
/// A longer list is shown by its two ends.
const MOST_ITEMS: usize = 200;
const ITEMS_AT_EACH_END: usize = 12;

/// "1 edge", "2 edges".
pub(super) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

pub(super) fn trail(trail: &Trail) -> String {
    format!("({})", list(trail.steps(), ", ", |step| format!("{},{}", step.exit, step.entry)))
}

/// The nodes along the part of `steps` that is feasible from `start`, and the last of them.
pub(super) fn route(network: &Network, start: u32, steps: &[Step]) -> (String, u32) {
    let mut here = start;
    let walked = steps.iter().map_while(|&step| network.graph().step(here, step).inspect(|&end| here = end));
    let nodes: Vec<u32> = std::iter::once(start).chain(walked).collect();
    (list(&nodes, " -> ", |&node| network.name(node).printable()), here)
}

pub(super) fn classes(network: &Network, quotient: &Quotient) -> String {
    let name = |node: &u32| network.name(*node).printable();
    list(&quotient.fibres(), " ", |fibre| format!("{{{}}}", list(fibre, ", ", name)))
}

fn list<T>(items: &[T], gap: &str, show: impl Fn(&T) -> String) -> String {
    let join = |items: &[T]| items.iter().map(&show).collect::<Vec<_>>().join(gap);
    if items.len() <= MOST_ITEMS {
        return join(items);
    }
    let (head, tail) = (&items[..ITEMS_AT_EACH_END], &items[items.len() - ITEMS_AT_EACH_END..]);
    format!("{}{gap}... {} more ...{gap}{}", join(head), items.len() - 2 * ITEMS_AT_EACH_END, join(tail))
}

/// `text` broken at spaces into lines that each start with `indent`.
pub(super) fn wrap(text: &str, indent: &str) -> String {
    let (mut lines, mut column) = (indent.to_owned(), 0);
    for word in text.split(' ') {
        let width = word.chars().count();
        if column > 0 && indent.len() + column + 1 + width > WIDTH {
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
