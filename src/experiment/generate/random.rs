//! Random trees, connected graphs and regular graphs, in expected linear time.
//!
//! The callers have checked that the graph exists and is within the limits.

use rustc_hash::FxHashSet;

use super::fixed::from_pairs;
use crate::graph::{Node, PortGraph};
use crate::seeded::Seeded;

/// Up to this degree a pairing with a loop or a parallel edge is drawn again, which keeps the graph
/// uniform. One in about exp((d² - 1) / 4) pairings has none, so higher degrees are repaired
/// instead.
const UNIFORM_DEGREE: u32 = 4;

/// Random edges to try for each faulty pair before the pairing is given up.
const REPAIR_TRIES: usize = 200;

type NodePair = (Node, Node);

/// The pairs of nodes that have an edge.
#[derive(Default)]
pub(super) struct EdgeSet(FxHashSet<NodePair>);

impl EdgeSet {
    /// Adds the edge, unless it is a loop or there already.
    pub(super) fn insert(&mut self, a: Node, b: Node) -> bool {
        a != b && self.0.insert((a.min(b), a.max(b)))
    }

    pub(super) fn remove(&mut self, a: Node, b: Node) {
        self.0.remove(&(a.min(b), a.max(b)));
    }

    /// Replaces the edge `old` by both of `new`, if the graph stays simple.
    pub(super) fn switch(&mut self, old: NodePair, [first, second]: [NodePair; 2]) -> bool {
        if !self.insert(first.0, first.1) {
            return false;
        }
        if !self.insert(second.0, second.1) {
            self.remove(first.0, first.1);
            return false;
        }
        self.remove(old.0, old.1);
        true
    }

    fn of(pairs: &[NodePair]) -> Self {
        Self(pairs.iter().map(|&(a, b)| (a.min(b), a.max(b))).collect())
    }

    fn absent(&self, nodes: u32) -> Vec<NodePair> {
        let all = (0..nodes).flat_map(|a| (a + 1..nodes).map(move |b| (a, b)));
        all.filter(|pair| !self.0.contains(pair)).collect()
    }
}

/// A uniformly random spanning tree, and uniformly random further edges up to `edges`.
pub(super) fn connected(nodes: u32, edges: u64, random: &mut Seeded) -> PortGraph {
    let mut pairs = tree(nodes, random);
    let extra = edges as usize - pairs.len();
    if extra > 0 {
        let mut edge_set = EdgeSet::of(&pairs);
        // Past half of all pairs, most draws would hit an edge that is there.
        if 4 * edges > u64::from(nodes) * u64::from(nodes) {
            let mut absent = edge_set.absent(nodes);
            random.shuffle(&mut absent);
            pairs.extend(&absent[..extra]);
        }
        while pairs.len() < edges as usize {
            let a = random.below(nodes as usize) as Node;
            let b = random.below(nodes as usize) as Node;
            if edge_set.insert(a, b) {
                pairs.push((a, b));
            }
        }
    }
    in_order(nodes, pairs)
}

/// Aldous's construction (1990): node i hangs from the lesser of i - 1 and a uniform node, and then
/// the nodes are shuffled. Every labelled tree is equally likely.
fn tree(nodes: u32, random: &mut Seeded) -> Vec<NodePair> {
    let mut name: Vec<Node> = (0..nodes).collect();
    random.shuffle(&mut name);
    (1..name.len())
        .map(|node| (name[random.below(name.len()).min(node - 1)], name[node]))
        .collect()
}

/// A connected graph in which every node has `degree` edges.
pub(super) fn regular(nodes: u32, degree: u32, random: &mut Seeded) -> PortGraph {
    if degree == 2 {
        // Few graphs of degree 2 are connected, and those are rings.
        let mut order: Vec<Node> = (0..nodes).collect();
        random.shuffle(&mut order);
        let edge = |i| (order[i], order[(i + 1) % order.len()]);
        return in_order(nodes, (0..order.len()).map(edge).collect());
    }
    // A dense graph is drawn as its complement.
    let dense = 2 * degree >= nodes;
    let drawn = if dense { nodes - 1 - degree } else { degree };
    let stubs: Vec<Node> = (0..nodes * drawn).map(|stub| stub / drawn).collect();
    loop {
        let pairs = match drawn {
            0..=UNIFORM_DEGREE => Some(uniform_pairing(nodes, &stubs, random)),
            _ => repaired_pairing(stubs.clone(), random),
        };
        let Some(mut pairs) = pairs else { continue };
        if dense {
            pairs = EdgeSet::of(&pairs).absent(nodes);
        }
        let graph = in_order(nodes, pairs);
        if graph.breadth_first(0).len() == nodes as usize {
            return graph;
        }
    }
}

/// The next two stubs that the pairing model matches.
fn draw_pair(stubs: &mut Vec<Node>, random: &mut Seeded) -> Option<NodePair> {
    let last = stubs.pop()?;
    Some((last, stubs.swap_remove(random.below(stubs.len()))))
}

/// The first random pairing of `all_stubs` that is simple. Most tries fail, so they share their
/// storage.
fn uniform_pairing(nodes: u32, all_stubs: &[Node], random: &mut Seeded) -> Vec<NodePair> {
    const NO_NEIGHBOURS: [Node; UNIFORM_DEGREE as usize] = [Node::MAX; UNIFORM_DEGREE as usize];
    let mut stubs = all_stubs.to_vec();
    let mut pairs = Vec::with_capacity(all_stubs.len() / 2);
    // An edge is listed at its lesser node.
    let mut neighbours = vec![NO_NEIGHBOURS; nodes as usize];
    while let Some((a, b)) = draw_pair(&mut stubs, random) {
        let known = &mut neighbours[a.min(b) as usize];
        let far = a.max(b);
        if a == b || known.contains(&far) {
            all_stubs.clone_into(&mut stubs);
            neighbours.fill(NO_NEIGHBOURS);
            pairs.clear();
        } else {
            *known = [far, known[0], known[1], known[2]];
            pairs.push((a, b));
        }
    }
    pairs
}

/// A random pairing of `stubs` in which each loop or parallel edge is switched with a random sound
/// edge.
fn repaired_pairing(mut stubs: Vec<Node>, random: &mut Seeded) -> Option<Vec<NodePair>> {
    let mut edge_set = EdgeSet::default();
    let drawn = std::iter::from_fn(|| draw_pair(&mut stubs, random));
    let (mut pairs, faulty): (Vec<NodePair>, Vec<NodePair>) =
        drawn.partition(|&(a, b)| edge_set.insert(a, b));
    'faulty: for (a, b) in faulty {
        for _ in 0..REPAIR_TRIES {
            // One draw chooses a sound edge and its direction.
            let draw = random.below((2 * pairs.len()).max(1));
            let Some(&(mut c, mut d)) = pairs.get(draw / 2) else {
                continue;
            };
            if draw % 2 == 1 {
                std::mem::swap(&mut c, &mut d);
            }
            if edge_set.switch((c, d), [(a, c), (b, d)]) {
                pairs[draw / 2] = (a, c);
                pairs.push((b, d));
                continue 'faulty;
            }
        }
        return None;
    }
    Some(pairs)
}

/// The graph with these edges, each node's ports in the order of its neighbours' numbers.
fn in_order(nodes: u32, mut pairs: Vec<NodePair>) -> PortGraph {
    for (a, b) in &mut pairs {
        if a > b {
            std::mem::swap(a, b);
        }
    }
    pairs.sort_unstable();
    from_pairs(nodes, &pairs)
}
