//! Seeded random configurations.

use super::{Configuration, Edge, Network};

/// SplitMix64: the samples must not change with any crate.
pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, end: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let word = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let word = (word ^ word >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((word ^ word >> 31) % end as u64) as usize
    }

    /// A value from `least` to `most`, both included.
    pub fn between(&mut self, least: usize, most: usize) -> usize {
        least + self.below(most - least + 1)
    }

    pub fn shuffled<T>(&mut self, items: impl IntoIterator<Item = T>) -> Vec<T> {
        let mut items: Vec<T> = items.into_iter().collect();
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
        items
    }

    pub fn permutation(&mut self, size: usize) -> Vec<u32> {
        self.shuffled(0..size as u32)
    }
}

/// The configuration on nodes named `0..nodes`, if these `[node, port, node, port]` form a network.
pub fn build(nodes: usize, edges: &[[u32; 4]], homes: &[u32]) -> Option<Configuration> {
    let edge = |&[from, from_port, to, to_port]: &[u32; 4]| Edge {
        from,
        from_port,
        to,
        to_port,
    };
    let edges: Vec<Edge> = edges.iter().map(edge).collect();
    let network = Network::new((0..nodes as i64).map(Into::into).collect(), &edges).ok()?;
    Some(Configuration::new(network, homes.to_vec()).unwrap())
}

/// A connected graph of 2 to `most_nodes` nodes with random ports, and one or more agents anywhere.
pub fn random_configuration(seed: u64, most_nodes: usize) -> Configuration {
    let mut dice = Dice(seed);
    let nodes = dice.between(2, most_nodes);
    let mut links: Vec<[usize; 2]> = (1..nodes).map(|node| [dice.below(node), node]).collect();
    for _ in 0..dice.below(nodes + 1) {
        let link = [dice.below(nodes), dice.below(nodes)];
        if link[0] < link[1] && !links.contains(&link) {
            links.push(link);
        }
    }
    let mut degrees = vec![0; nodes];
    let links: Vec<_> = links
        .iter()
        .map(|link| link.map(|node| next_port(&mut degrees, node)))
        .collect();
    let orders: Vec<_> = degrees
        .iter()
        .map(|&degree| dice.permutation(degree))
        .collect();
    let edge =
        |&[(a, p), (b, q)]: &[(usize, usize); 2]| [a as u32, orders[a][p], b as u32, orders[b][q]];
    let agents = dice.between(1, nodes);
    build(
        nodes,
        &links.iter().map(edge).collect::<Vec<_>>(),
        &dice.permutation(nodes)[..agents],
    )
    .unwrap()
}

/// A cover, of 2 to `most_nodes` nodes, of a small random graph with half-edges, loops and parallel
/// edges. Two or more agents stand in one fibre, so their views are equal.
pub fn random_cover(seed: u64, most_nodes: usize) -> Configuration {
    let mut dice = Dice(seed);
    loop {
        // The larger of two draws, and several tries for each size: few small covers are simple.
        let classes = dice.between(1, (most_nodes / 4).clamp(1, 3));
        let sheets = dice
            .between(2, most_nodes / classes)
            .max(dice.between(2, most_nodes / classes));
        let base = random_base(&mut dice, classes);
        // Shifts make covers with many automorphisms, and random permutations make covers with
        // none.
        let by_shifts = dice.below(3) == 0;
        for _ in 0..30 {
            let names = dice.permutation(classes * sheets);
            let mut edges = Vec::new();
            for &[(a, p), (b, q)] in &base {
                for (from, to) in lift(&mut dice, sheets, (a, p) == (b, q), by_shifts) {
                    edges.push([
                        names[a * sheets + from],
                        p as u32,
                        names[b * sheets + to],
                        q as u32,
                    ]);
                }
            }
            let agents = dice.between(2, sheets).max(dice.between(2, sheets.min(4)));
            let homes = &dice.shuffled(names[..sheets].iter().copied())[..agents];
            if let Some(cover) = build(names.len(), &edges, homes) {
                return cover;
            }
        }
    }
}

/// Edges as two (class, port) ends, which are equal for a half-edge.
fn random_base(dice: &mut Dice, classes: usize) -> Vec<[(usize, usize); 2]> {
    let mut links: Vec<Vec<usize>> = (1..classes)
        .map(|class| vec![dice.below(class), class])
        .collect();
    for _ in 0..dice.between(1, 3) {
        let ends = if dice.below(5) < 3 { 1 } else { 2 };
        links.push((0..ends).map(|_| dice.below(classes)).collect());
    }
    let mut degrees = vec![0; classes];
    let with_ports = |link: Vec<usize>| {
        let near = next_port(&mut degrees, link[0]);
        [
            near,
            link.get(1)
                .map_or(near, |&class| next_port(&mut degrees, class)),
        ]
    };
    dice.shuffled(links).into_iter().map(with_ports).collect()
}

/// The pairs of sheets that one edge of the base joins.
fn lift(dice: &mut Dice, sheets: usize, half_edge: bool, by_shifts: bool) -> Vec<(usize, usize)> {
    let (order, shift) = (dice.shuffled(0..sheets), dice.below(sheets));
    match (half_edge, by_shifts) {
        (false, false) => (0..sheets).zip(order).collect(),
        (false, true) => (0..sheets)
            .map(|sheet| (sheet, (sheet + shift) % sheets))
            .collect(),
        (true, false) => order
            .chunks(2)
            .map(|pair| (pair[0], pair[pair.len() - 1]))
            .collect(),
        (true, true) => {
            let mirror = |sheet| (sheet, (sheets + (shift | 1) - sheet) % sheets);
            (0..sheets)
                .map(mirror)
                .filter(|(from, to)| from <= to)
                .collect()
        }
    }
}

fn next_port(degrees: &mut [usize], node: usize) -> (usize, usize) {
    degrees[node] += 1;
    (node, degrees[node] - 1)
}
