//! Trails, routes and classes in words, cut short where they would fill the screen.

use crate::view::Quotient;
use crate::{Network, Step, Trail};

const WIDTH: usize = 96;
/// A longer list is shown by its two ends.
const MOST_ITEMS: usize = 64;
const ITEMS_AT_EACH_END: usize = 8;
/// This many equal steps in a row are written once, with their number.
const LEAST_RUN: usize = 5;

pub(super) fn trail(trail: &Trail) -> String {
    let runs = trail.steps().chunk_by(Step::eq);
    let runs: Vec<_> = runs
        .flat_map(|run| run.chunks(if run.len() < LEAST_RUN { 1 } else { run.len() }))
        .collect();
    let show = |run: &&[Step]| match run.len() {
        1 => format!("{},{}", run[0].exit, run[0].entry),
        times => format!("{},{} [{times} times]", run[0].exit, run[0].entry),
    };
    format!("({})", list(&runs, ", ", show))
}

/// The nodes along the part of `steps` that is feasible from `start`, and the last of them.
pub(super) fn route(network: &Network, start: u32, steps: &[Step]) -> (String, u32) {
    let mut here = start;
    let walked = steps
        .iter()
        .map_while(|&step| network.graph().step(here, step).inspect(|&end| here = end));
    let nodes: Vec<u32> = std::iter::once(start).chain(walked).collect();
    (
        list(&nodes, " -> ", |&node| network.name(node).printable()),
        here,
    )
}

pub(super) fn classes(network: &Network, quotient: &Quotient) -> String {
    let name = |node: &u32| network.name(*node).printable();
    list(&quotient.fibres(), " ", |fibre| {
        format!("{{{}}}", list(fibre, ", ", name))
    })
}

fn list<T>(items: &[T], gap: &str, show: impl Fn(&T) -> String) -> String {
    let join = |items: &[T]| items.iter().map(&show).collect::<Vec<_>>().join(gap);
    if items.len() <= MOST_ITEMS {
        return join(items);
    }
    let (head, tail) = (
        &items[..ITEMS_AT_EACH_END],
        &items[items.len() - ITEMS_AT_EACH_END..],
    );
    format!(
        "{}{gap}... {} more ...{gap}{}",
        join(head),
        items.len() - 2 * ITEMS_AT_EACH_END,
        join(tail)
    )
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
