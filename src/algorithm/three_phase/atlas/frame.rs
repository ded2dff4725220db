//! Covers of a quotient, written as tables.
//!
//! A cover with k nodes in each fibre is k copies (*sheets*) of a spanning tree of the quotient.
//! Each port off the tree, a *chord*, permutes the sheets, and these permutations are the whole
//! cover.

use crate::algorithm::three_phase::bytes;
use crate::algorithm::three_phase::label::Class;
use crate::graph::{End, Node, Port, PortGraph};

/// A port of the quotient that is not on the spanning tree.
#[derive(Debug, Clone, Copy)]
pub(super) struct Chord {
    pub(super) from: End,
    pub(super) to: Class,
    /// The chord at the other end of the edge; a half-edge is its own.
    pub(super) reverse: usize,
}

/// A quotient with a spanning tree.
#[derive(Debug)]
pub(super) struct Frame<'a> {
    pub(super) quotient: &'a PortGraph,
    pub(super) chords: Vec<Chord>,
    /// The tree's ports away from class 0, parents first.
    tree: Vec<End>,
    /// For each port of the quotient, its index in `chords`.
    chord_of: Vec<Option<usize>>,
}

/// Entry `sheet * chords + chord` is the sheet to which that chord leads from that sheet.
pub(super) type Table = Vec<u32>;

impl<'a> Frame<'a> {
    /// The memory that the frame of `quotient` takes.
    pub(super) fn bytes(quotient: &PortGraph) -> usize {
        bytes::block::<(Chord, Option<usize>)>(quotient.port_count())
            + bytes::block::<End>(quotient.node_count())
    }

    pub(super) fn new(quotient: &'a PortGraph) -> Self {
        let mut reached = vec![false; quotient.node_count()];
        reached[0] = true;
        let mut on_tree = vec![false; quotient.port_count()];
        let mut tree = Vec::new();
        for node in quotient.breadth_first(0) {
            for (port, far) in (0..).zip(quotient.ends(node)) {
                if !std::mem::replace(&mut reached[far.node as usize], true) {
                    tree.push(End { node, port });
                    on_tree[quotient.port_index(node, port)] = true;
                    on_tree[quotient.port_index(far.node, far.port)] = true;
                }
            }
        }
        let mut numbers = 0..;
        let chord_of: Vec<Option<usize>> = on_tree
            .iter()
            .map(|&on| if on { None } else { numbers.next() })
            .collect();
        let mut chords = Vec::with_capacity(quotient.port_count() - 2 * tree.len());
        for node in quotient.nodes() {
            for (port, far) in (0..).zip(quotient.ends(node)) {
                if let Some(reverse) = chord_of[quotient.port_index(far.node, far.port)] {
                    chords.push(Chord {
                        from: End { node, port },
                        to: far.node,
                        reverse,
                    });
                }
            }
        }
        Self {
            quotient,
            chords,
            tree,
            chord_of,
        }
    }

    pub(super) fn chord(&self, class: Class, port: Port) -> Option<usize> {
        self.chord_of[self.quotient.port_index(class, port)]
    }

    /// The cover as a graph in which node `class * sheets + sheet` lies over `class`.
    pub(super) fn unfold(&self, table: &[u32], sheets: u32) -> PortGraph {
        let nodes = self
            .quotient
            .nodes()
            .flat_map(|class| (0..sheets).map(move |sheet| (class, sheet)));
        PortGraph::from_rows(nodes.map(|(class, sheet)| {
            (0..)
                .zip(self.quotient.ends(class))
                .map(move |(port, far)| {
                    let entry = |chord| table[sheet as usize * self.chords.len() + chord];
                    End {
                        node: far.node * sheets + self.chord(class, port).map_or(sheet, entry),
                        port: far.port,
                    }
                })
        }))
    }

    /// The table of `graph`, whose fibre over class 0 is `roots`.
    pub(super) fn tabulate(&self, graph: &PortGraph, roots: &[Node]) -> Table {
        let classes = self.quotient.node_count();
        let mut lifted = vec![0; graph.node_count()];
        let mut sheet_of = vec![0; graph.node_count()];
        for ((sheet, nodes), &root) in (0..).zip(lifted.chunks_mut(classes)).zip(roots) {
            nodes[0] = root;
            for edge in &self.tree {
                let child = self.quotient.cross(edge.node, edge.port).node;
                nodes[child as usize] = graph.cross(nodes[edge.node as usize], edge.port).node;
            }
            for &node in &*nodes {
                sheet_of[node as usize] = sheet;
            }
        }
        let far = |nodes: &[Node], chord: &Chord| {
            graph
                .cross(nodes[chord.from.node as usize], chord.from.port)
                .node
        };
        let sheet_of = &sheet_of;
        lifted
            .chunks(classes)
            .flat_map(|nodes| {
                self.chords
                    .iter()
                    .map(move |chord| sheet_of[far(nodes, chord) as usize])
            })
            .collect()
    }
}
