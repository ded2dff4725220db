//! Random simple connected covers of a quotient.
//!
//! Each edge of the quotient is lifted to a random matching between two fibres, mended by swaps
//! where it would make a loop or a parallel edge. The fibre of quotient node q is
//! `q * sheets..(q + 1) * sheets`.

use std::collections::BTreeMap;

use petgraph::unionfind::UnionFind;

use super::fixed::end;
use super::random::EdgeSet;
use crate::graph::{End, Node, PortGraph};
use crate::seeded::Seeded;
use crate::{Error, Result};

/// The random draws that a search may spend beyond [`DRAWS_PER_PORT`] for each port of the cover.
const SPARE_DRAWS: usize = 20_000_000;
const DRAWS_PER_PORT: usize = 4;
/// How often a pair that does not fit is swapped, before its edge is lifted anew.
const SWAPS_PER_SHEET: usize = 20;

/// The connected quotient that has these edges.
pub(super) fn quotient(edges: &[[u32; 4]]) -> Result<PortGraph> {
    let mut far_ends = BTreeMap::new();
    for (index, &[from, from_port, to, to_port]) in edges.iter().enumerate() {
        let from = end(from, from_port);
        let to = end(to, to_port);
        let sides = if from == to { 1 } else { 2 };
        for (near, far) in [(from, to), (to, from)].into_iter().take(sides) {
            if far_ends.insert(near, far).is_some() {
                let cause = format!("port {} of node {} is used twice", near.port, near.node);
                return Err(Error::input(cause).at(format_args!("quotient[{index}]")));
            }
        }
    }
    let mut rows: Vec<Vec<End>> = vec![Vec::new()];
    for (near, far) in far_ends {
        if near.node as usize == rows.len() && !rows[0].is_empty() {
            rows.push(Vec::new());
        }
        let cause = match rows.get_mut(near.node as usize) {
            Some(row) if row.len() == near.port as usize => {
                row.push(far);
                continue;
            }
            Some(row) => format!("node {} skips port {}", near.node, row.len()),
            None => format!("a node below {} has no edge; nodes count from 0", near.node),
        };
        return Err(Error::input(cause).at("quotient"));
    }
    let graph = PortGraph::from_rows(rows);
    if graph.breadth_first(0).len() < graph.node_count() {
        return Err(Error::input("the quotient is disconnected"));
    }
    Ok(graph)
}

/// The edges of `base` outside a spanning tree, half-edges among them.
fn chords(base: &PortGraph) -> Vec<(End, End)> {
    let mut tree = UnionFind::new(base.node_count());
    base.edges()
        .filter(|(from, to)| !tree.union(from.node, to.node))
        .collect()
}

/// Why `base` has no simple connected cover with `sheets` nodes in a fibre.
fn obstacle(base: &PortGraph, chords: &[(End, End)], sheets: u32) -> Option<String> {
    match chords {
        [] if sheets > 1 => return Some("a tree covers only itself, so the size must be 1".into()),
        [(from, to)] if from == to && sheets != 2 => {
            return Some("a tree with one half-edge has only a cover of size 2".into());
        }
        _ => {}
    }
    if !sheets.is_multiple_of(2) && chords.iter().any(|(from, to)| from == to) {
        return Some("a half-edge pairs up a fibre, so the size must be even".into());
    }
    let needed = base.nodes().filter_map(|node| {
        let mut neighbours = vec![node];
        neighbours.extend(base.ends(node).iter().map(|far| far.node));
        neighbours.sort_unstable();
        neighbours.chunk_by(|a, b| a == b).map(<[Node]>::len).max()
    });
    let needed = needed.max().filter(|&needed| needed > sheets as usize)?;
    Some(format!(
        "the size must be at least {needed}, or the cover has loops or parallel edges"
    ))
}

pub(super) fn cover(base: &PortGraph, sheets: u32, random: &mut Seeded) -> Result<PortGraph> {
    let chords = chords(base);
    if let Some(cause) = obstacle(base, &chords, sheets) {
        return Err(Error::input(cause));
    }
    let mut offsets = vec![0];
    for node in (0..base.node_count() as u32 * sheets).map(|node| node / sheets) {
        offsets.push(offsets[offsets.len() - 1] + base.degree(node) as u32);
    }
    let ends = vec![end(0, 0); base.port_count() * sheets as usize];
    let draws = SPARE_DRAWS + DRAWS_PER_PORT * ends.len();
    let mut partial = CoverDraft {
        sheets,
        offsets,
        ends,
        draws,
    };
    while !partial.lift_all(base, random) {
        if partial.draws == 0 {
            return Err(Error::limit(
                "the search for a simple graph passed its limit on random draws: so few nodes \
                 leave hardly any room for so many edges; choose a larger size",
            ));
        }
    }
    if let Some(&(from, _)) = chords.first() {
        partial.connect(from);
    }
    Ok(PortGraph::from_parts(partial.offsets, partial.ends))
}

/// A cover in the making, laid out like a [`PortGraph`].
struct CoverDraft {
    sheets: u32,
    offsets: Vec<u32>,
    ends: Vec<End>,
    /// How many are left.
    draws: usize,
}

impl CoverDraft {
    fn fibre(&self, node: Node) -> std::ops::Range<Node> {
        node * self.sheets..(node + 1) * self.sheets
    }

    fn slot(&self, end: End) -> usize {
        (self.offsets[end.node as usize] + end.port) as usize
    }

    fn link(&mut self, a: End, b: End) {
        let (at_a, at_b) = (self.slot(a), self.slot(b));
        self.ends[at_a] = b;
        self.ends[at_b] = a;
    }

    /// Lifts every edge. An edge may get stuck on those before it a few times, and then all start
    /// again.
    fn lift_all(&mut self, base: &PortGraph, random: &mut Seeded) -> bool {
        const TRIES_PER_EDGE: usize = 50;
        let mut edge_set = EdgeSet::default();
        base.edges().all(|(from, to)| {
            (0..TRIES_PER_EDGE).any(|_| self.lift(from, to, &mut edge_set, random))
        })
    }

    fn lift(&mut self, from: End, to: End, edge_set: &mut EdgeSet, random: &mut Seeded) -> bool {
        self.draws = self.draws.saturating_sub(self.sheets as usize);
        if self.draws == 0 {
            return false;
        }
        let mut far: Vec<Node> = self.fibre(to.node).collect();
        random.shuffle(&mut far);
        let near = if from == to {
            far.split_off(far.len() / 2)
        } else {
            self.fibre(from.node).collect()
        };
        for i in 0..far.len() {
            let mut tries = self.draws.min(SWAPS_PER_SHEET * far.len());
            while !edge_set.insert(near[i], far[i]) {
                if tries == 0 {
                    for earlier in 0..i {
                        edge_set.remove(near[earlier], far[earlier]);
                    }
                    return false;
                }
                tries -= 1;
                self.draws -= 1;
                let j = random.below(far.len());
                if j < i
                    && edge_set.switch((near[j], far[j]), [(near[j], far[i]), (near[i], far[j])])
                {
                    far.swap(i, j);
                    break;
                } else if j > i {
                    far.swap(i, j);
                }
            }
        }
        for (a, b) in near.into_iter().zip(far) {
            self.link(end(a, from.port), end(b, to.port));
        }
        true
    }

    /// Every component has a lift of `chord`, and that lies on a cycle unless the cover is
    /// connected already. So passing the far ends of one lift in each component round a circle
    /// joins them all.
    fn connect(&mut self, chord: End) {
        let mut components = UnionFind::new(self.offsets.len() - 1);
        for (node, row) in (0..).zip(self.offsets.windows(2)) {
            for far in &self.ends[row[0] as usize..row[1] as usize] {
                components.union(node, far.node);
            }
        }
        let mut seen = vec![false; self.offsets.len()];
        let mut lifts = Vec::new();
        for node in self.fibre(chord.node) {
            let component = components.find_mut(node) as usize;
            if !seen[component] {
                seen[component] = true;
                let near = end(node, chord.port);
                lifts.push((near, self.ends[self.slot(near)]));
            }
        }
        for (index, &(near, _)) in lifts.iter().enumerate() {
            self.link(near, lifts[(index + 1) % lifts.len()].1);
        }
    }
}
