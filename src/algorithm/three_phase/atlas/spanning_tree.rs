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

/// A breadth-first spanning tree of a quotient, and its chords.
#[derive(Debug)]
pub(super) struct QuotientTree<'a> {
    pub(super) quotient: &'a PortGraph,
    pub(super) chords: Vec<Chord>,
    /// The tree's ports away from class 0, parents first.
    edges: Vec<End>,
    /// For each port of the quotient, its index in `chords`.
    chord_of: Vec<Option<usize>>,
}

/// Entry `sheet * chords + chord` is the sheet to which that chord leads from that sheet.
pub(super) type Table = Vec<u32>;

impl<'a> QuotientTree<'a> {
    /// The memory that the spanning tree of `quotient` takes.
    pub(super) fn bytes(quotient: &PortGraph) -> usize {
        bytes::block::<(Chord, Option<usize>)>(quotient.port_count())
            + bytes::block::<End>(quotient.node_count())
    }

    pub(super) fn new(quotient: &'a PortGraph) -> Self {
        let mut reached = vec![false; quotient.node_count()];
        reached[0] = true;
        let mut on_tree = vec![false; quotient.port_count()];
        let mut edges = Vec::new();
        for node in quotient.breadth_first(0) {
            for (port, far) in (0..).zip(quotient.ends(node)) {
                if !reached[far.node as usize] {
                    reached[far.node as usize] = true;
                    edges.push(End { node, port });
                    on_tree[quotient.port_index(node, port)] = true;
                    on_tree[quotient.port_index(far.node, far.port)] = true;
                }
            }
        }
        let mut chord_of = vec![None; quotient.port_count()];
        let off_tree = (0..on_tree.len()).filter(|&port| !on_tree[port]);
        for (chord, port) in off_tree.enumerate() {
            chord_of[port] = Some(chord);
        }
        let mut chords = Vec::with_capacity(quotient.port_count() - 2 * edges.len());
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
            edges,
            chord_of,
        }
    }

    pub(super) fn chord(&self, class: Class, port: Port) -> Option<usize> {
        self.chord_of[self.quotient.port_index(class, port)]
    }

    /// The cover as a graph in which node `class * sheets + sheet` lies over `class`.
    pub(super) fn unfold(&self, table: &[u32], sheets: u32) -> PortGraph {
        let mut offsets = vec![0];
        let mut ends = Vec::with_capacity(self.quotient.port_count() * sheets as usize);
        for class in self.quotient.nodes() {
            for sheet in 0..sheets {
                for (step, far) in self.quotient.steps(class) {
                    let far_sheet = match self.chord(class, step.exit) {
                        Some(chord) => table[sheet as usize * self.chords.len() + chord],
                        None => sheet,
                    };
                    ends.push(End {
                        node: far * sheets + far_sheet,
                        port: step.entry,
                    });
                }
                offsets.push(ends.len() as u32);
            }
        }
        PortGraph::from_parts(offsets, ends)
    }

    /// The table of `graph`, whose fibre over class 0 is `roots`.
    pub(super) fn tabulate(&self, graph: &PortGraph, roots: &[Node]) -> Table {
        let classes = self.quotient.node_count();
        // Each sheet's nodes, by their classes.
        let mut lifted = vec![0; graph.node_count()];
        let mut sheet_of = vec![0; graph.node_count()];
        for (sheet, nodes) in lifted.chunks_mut(classes).enumerate() {
            nodes[0] = roots[sheet];
            for edge in &self.edges {
                let child = self.quotient.cross(edge.node, edge.port).node;
                nodes[child as usize] = graph.cross(nodes[edge.node as usize], edge.port).node;
            }
            for &node in &*nodes {
                sheet_of[node as usize] = sheet as u32;
            }
        }
        let mut table = Vec::with_capacity(roots.len() * self.chords.len());
        for nodes in lifted.chunks(classes) {
            for Chord { from, .. } in &self.chords {
                let far = graph.cross(nodes[from.node as usize], from.port);
                table.push(sheet_of[far.node as usize]);
            }
        }
        table
    }
}
