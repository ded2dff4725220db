//! The paper's Procedure Choose-Leader.

use super::marks::MarkedView;
use crate::graph::{Node, Trail};
use crate::view::least_complete_identifier;

/// The trail to the agent in `view` whose complete identifier under `bound` is least.
pub(super) fn choose_leader(view: &MarkedView, bound: u64) -> Trail {
    let MarkedView { graph, root, marks } = view;

    // Lines 1 to 7: the marked nodes are the agents' homes. A node of the folded view stands for
    // its complete identifier, so none is written out. The agent counts itself whether or not
    // anybody has marked it, so one that has found nobody elects itself.
    let is_home = |node: &Node| marks[*node as usize] || node == root;
    let homes: Vec<Node> = graph.nodes().filter(is_home).collect();

    // Line 8: the least complete identifier, which is the marked view to depth n-1.
    let mut is_least = vec![false; marks.len()];
    for node in least_complete_identifier(graph, marks, &homes, bound - 1) {
        is_least[node as usize] = true;
    }

    // Lines 4 and 9: the paper leaves open which trail to the leader. We take the shortest, and the
    // lexicographically least among equals.
    graph
        .shortest_trail(*root, |node| is_least[node as usize])
        .unwrap_or_default()
}
