//! The families that no seed changes, each under its most symmetric natural ports.
//!
//! The callers have checked that the graph exists and is within the limits.

use crate::arithmetic::gcd;
use crate::graph::{End, Node, PortGraph};

pub(super) fn end(node: Node, port: u32) -> End {
    End { node, port }
}

/// A ring in which node i reaches node i + 1 by port `clockwise(i)`, which is 0 or 1.
pub(super) fn ring(nodes: u32, clockwise: impl Fn(Node) -> u32) -> PortGraph {
    PortGraph::from_rows((0..nodes).map(|node| {
        let next = (node + 1) % nodes;
        let previous = (node + nodes - 1) % nodes;
        let ahead = end(next, 1 - clockwise(next));
        let behind = end(previous, clockwise(previous));
        if clockwise(node) == 0 {
            [ahead, behind]
        } else {
            [behind, ahead]
        }
    }))
}

/// Port 0 leads towards the middle, so that an even path equals its mirror image.
pub(super) fn path(nodes: u32) -> PortGraph {
    let last = nodes - 1;
    let right_port = |node: Node| u32::from(node > 0 && 2 * node >= last);
    let left_port = |node: Node| u32::from(node < last && 2 * node < last);
    PortGraph::from_rows((0..nodes).map(|node| {
        let right = (node < last).then(|| end(node + 1, left_port(node + 1)));
        let left = (node > 0).then(|| end(node - 1, right_port(node - 1)));
        let mut ends = [left, right];
        if right_port(node) == 0 {
            ends.reverse();
        }
        ends.into_iter().flatten()
    }))
}

/// The Cartesian product, row by row. A node has its ports in `rows` first, then those in
/// `columns`.
pub(super) fn product(rows: &PortGraph, columns: &PortGraph) -> PortGraph {
    let width = columns.node_count() as u32;
    PortGraph::from_rows((0..rows.node_count() as u32 * width).map(|node| {
        let (row, column) = (node / width, node % width);
        let shift = rows.degree(row) as u32;
        let vertical = move |far: &End| end(far.node * width + column, far.port);
        let horizontal = move |far: &End| end(row * width + far.node, shift + far.port);
        let down = rows.ends(row).iter().map(vertical);
        down.chain(columns.ends(column).iter().map(horizontal))
    }))
}

/// Port p flips bit p.
pub(super) fn hypercube(dimension: u32) -> PortGraph {
    let ends = |node: Node| (0..dimension).map(move |p| end(node ^ (1 << p), p));
    PortGraph::from_rows((0..1 << dimension).map(ends))
}

/// Port p leads p + 1 nodes ahead.
pub(super) fn complete(nodes: u32) -> PortGraph {
    let ends = |node| (0..nodes - 1).map(move |p| end((node + p + 1) % nodes, nodes - 2 - p));
    PortGraph::from_rows((0..nodes).map(ends))
}

/// Both sides are cut into gcd(left, right) blocks, and a node's ports start at the block opposite
/// its own.
pub(super) fn complete_bipartite(left: u32, right: u32) -> PortGraph {
    let blocks = gcd(left, right);
    let side = |own: u32, other: u32, first_other: Node| {
        (0..own).map(move |node| {
            let start = node / (own / blocks) * (other / blocks);
            (0..other).map(move |port| {
                let far = (start + port) % other;
                let far_start = far / (other / blocks) * (own / blocks);
                end(first_other + far, (node + own - far_start) % own)
            })
        })
    };
    PortGraph::from_rows(side(left, right, left).chain(side(right, left, 0)))
}

/// Two oriented rings, the inner one with steps of `jump`, and spokes with port 2 at both ends.
pub(super) fn petersen(size: u32, jump: u32) -> PortGraph {
    let side = |first: Node, step: u32| {
        (0..size).map(move |i| {
            let next = first + (i + step) % size;
            let previous = first + (i + size - step) % size;
            [end(next, 1), end(previous, 0), end(size - first + i, 2)]
        })
    };
    PortGraph::from_rows(side(0, 1).chain(side(size, jump)))
}

/// Each jump has a port forwards and then one backwards; a jump of half the ring has one port.
pub(super) fn circulant(nodes: u32, jumps: &[u64]) -> PortGraph {
    // For each port, how far ahead it leads and by which port it enters.
    let mut ports: Vec<(u32, u32)> = Vec::new();
    for &jump in jumps {
        let jump = jump as u32;
        let port = ports.len() as u32;
        if 2 * jump == nodes {
            ports.push((jump, port));
        } else {
            ports.extend([(jump, port + 1), (nodes - jump, port)]);
        }
    }
    PortGraph::from_rows((0..nodes).map(|node| {
        let far_end = move |&(jump, entry): &(u32, u32)| end((node + jump) % nodes, entry);
        ports.iter().map(far_end)
    }))
}

/// A tree filled level by level. Port 0 leads to the parent.
pub(super) fn complete_tree(nodes: u32, arity: u64) -> PortGraph {
    let parent = |node: Node| (u64::from(node - 1) / arity) as Node;
    let edges: Vec<_> = (1..nodes).map(|node| (parent(node), node)).collect();
    from_pairs(nodes, &edges)
}

/// The graph with these edges, and ports in their order.
pub(super) fn from_pairs(nodes: u32, pairs: &[(Node, Node)]) -> PortGraph {
    let mut offsets = vec![0; nodes as usize + 1];
    for &(a, b) in pairs {
        offsets[a as usize + 1] += 1;
        offsets[b as usize + 1] += 1;
    }
    for node in 0..nodes as usize {
        offsets[node + 1] += offsets[node];
    }
    let mut used = vec![0; nodes as usize];
    let mut ends = vec![end(0, 0); 2 * pairs.len()];
    for &(a, b) in pairs {
        let (at_a, at_b) = (used[a as usize], used[b as usize]);
        ends[(offsets[a as usize] + at_a) as usize] = end(b, at_b);
        ends[(offsets[b as usize] + at_b) as usize] = end(a, at_a);
        used[a as usize] += 1;
        used[b as usize] += 1;
    }
    PortGraph::from_parts(offsets, ends)
}
