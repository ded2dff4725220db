//! The paper's Choose-Leader.

use super::marks::MarkedView;
use crate::graph::{Node, Trail};
use crate::view::least_identifier;

/// The shortest trail, lexicographically least among equals, to the agent in `view` whose complete
/// identifier under `bound` is least.
///
/// The agent counts itself whether or not anybody has marked it, so one that has found nobody
/// elects itself.
pub(super) fn choose_leader(view: &MarkedView, bound: u64) -> Trail {
    let contenders: Vec<Node> = view
        .graph
        .nodes()
        .filter(|&node| view.marks[node as usize] || node == view.root)
        .collect();
    let mut is_least = vec![false; view.marks.len()];
    for node in least_identifier(&view.graph, &view.marks, &contenders, bound - 1) {
        is_least[node as usize] = true;
    }
    view.graph
        .shortest_trail(view.root, |node| is_least[node as usize])
        .unwrap_or_default()
}
