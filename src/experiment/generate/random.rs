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

type Pair = (Node, Node);

/// The pairs of nodes that have an edge.
#[derive(Default)]
pub(super) struct Joined(FxHashSet<Pair>);

impl Joined {
    /// Adds the edge, unless it is a loop or there already.
    pub(super) fn join(&mut self, a: Node, b: Node) -> bool {
        a != b && self.0.insert((a.min(b), a.max(b)))
    }

    pub(super) fn part(&mut self, a: Node, b: Node) {
        self.0.remove(&(a.min(b), a.max(b)));
    }

    /// Replaces the edge `old` by both of `new`, if the graph stays simple.
    pub(super) fn switch(&mut self, old: Pair, [first, second]: [Pair; 2]) -> bool {
        if !self.join(first.0, first.1) {
            return false;
        }
        if !self.join(second.0, second.1) {
            self.part(first.0, first.1);
            return false;
        }
        self.part(old.0, old.1);
        true
    }

    fn of(pairs: &[Pair]) -> Self {
        Self(pairs.iter().map(|&(a, b)| (a.min(b), a.max(b))).collect())
    }

    fn absent(&self, nodes: u32) -> Vec<Pair> {
        let all = (0..nodes).flat_map(|a| (a + 1..nodes).map(move |b| (a, b)));
        all.filter(|pair| !self.0.contains(pair)).collect()
    }
}

/// A uniformly random spanning tree, and uniformly random further edges up to `edges`.
pub(super) fn connected(nodes: u32, edges: u64, random: &mut Seeded) -> PortGraph {
    let mut pairs = tree(nodes, random);
    let extra = edges as usize - pairs.len();
    if extra > 0 {
        let mut joined = Joined::of(&pairs);
        if 4 * edges > u64::from(nodes) * u64::from(nodes) {
            let mut absent = joined.absent(nodes);
            random.shuffle(&mut absent);
            pairs.extend(&absent[..extra]);
        }
        while pairs.len() < edges as usize {
            let (a, b) = (
                random.below(nodes as usize) as Node,
                random.below(nodes as usize) as Node,
            );
            if joined.join(a, b) {
                pairs.push((a, b));
            }
        }
    }
    in_order(nodes, pairs)
}

/// Aldous's construction (1990): node i hangs from the lesser of i - 1 and a uniform node, and then
/// the nodes are shuffled. Every labelled tree is equally likely.
fn tree(nodes: u32, random: &mut Seeded) -> Vec<Pair> {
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
        return in_order(
            nodes,
            (0..order.len())
                .map(|i| (order[i], order[(i + 1) % order.len()]))
                .collect(),
        );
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
        let Some(pairs) = pairs else { continue };
        let graph = in_order(
            nodes,
            if dense {
                Joined::of(&pairs).absent(nodes)
            } else {
                pairs
            },
        );
        if graph.breadth_first(0).len() == nodes as usize {
            return graph;
        }
    }
}

/// The next two stubs that the pairing model matches.
fn draw_pair(stubs: &mut Vec<Node>, random: &mut Seeded) -> Option<Pair> {
    let last = stubs.pop()?;
    Some((last, stubs.swap_remove(random.below(stubs.len()))))
}

/// The first random pairing of `all_stubs` that is simple. Most tries fail, so they share their
/// storage.
fn uniform_pairing(nodes: u32, all_stubs: &[Node], random: &mut Seeded) -> Vec<Pair> {
    const NO_NEIGHBOURS: [Node; UNIFORM_DEGREE as usize] = [Node::MAX; UNIFORM_DEGREE as usize];
    let (mut stubs, mut pairs) = (all_stubs.to_vec(), Vec::with_capacity(all_stubs.len() / 2));
    // An edge is listed at its lesser node.
    let mut neighbours = vec![NO_NEIGHBOURS; nodes as usize];
    while let Some((a, b)) = draw_pair(&mut stubs, random) {
        let (known, far) = (&mut neighbours[a.min(b) as usize], a.max(b));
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
fn repaired_pairing(mut stubs: Vec<Node>, random: &mut Seeded) -> Option<Vec<Pair>> {
    let mut joined = Joined::default();
    let (mut pairs, faulty): (Vec<Pair>, Vec<Pair>) =
        std::iter::from_fn(|| draw_pair(&mut stubs, random)).partition(|&(a, b)| joined.join(a, b));
    for (a, b) in faulty {
        let (index, c, d) = (0..REPAIR_TRIES).find_map(|_| {
            let draw = random.below((2 * pairs.len()).max(1));
            let old = *pairs.get(draw / 2)?;
            let (c, d) = if draw.is_multiple_of(2) {
                old
            } else {
                (old.1, old.0)
            };
            joined
                .switch(old, [(a, c), (b, d)])
                .then_some((draw / 2, c, d))
        })?;
        pairs[index] = (a, c);
        pairs.push((b, d));
    }
    Some(pairs)
}

/// The graph with these edges, each node's ports in the order of its neighbours' numbers.
fn in_order(nodes: u32, mut pairs: Vec<Pair>) -> PortGraph {
    for (a, b) in &mut pairs {
        if a > b {
            std::mem::swap(a, b);
        }
    }
    pairs.sort_unstable();
    from_pairs(nodes, &pairs)
}
