//! Graphs in which all nodes have one view, with placements that are hard for the palindrome
//! clause. The tests run them small, and the benchmarks large.

use super::reference::{Dice, build};
use anelect::Configuration;

/// For each port, the node that it leads to from each node. Every edge has one port at both ends.
pub type Matchings = Vec<Vec<u32>>;

/// A placement, and the verdict that its construction implies.
pub struct Case {
    pub name: String,
    pub configuration: Configuration,
    pub eligible: bool,
}

fn place(graph: &Matchings, homes: &[u32]) -> Option<Configuration> {
    let ends = (0..)
        .zip(graph)
        .flat_map(|(port, far)| (0..).zip(far).map(move |(a, &b)| [a, port, b, port]));
    build(
        graph[0].len(),
        &ends.filter(|[a, _, b, _]| a <= b).collect::<Vec<_>>(),
        homes,
    )
}

fn case(
    graph: &Matchings,
    what: &str,
    homes: impl IntoIterator<Item = u32>,
    eligible: bool,
) -> Case {
    let homes: Vec<u32> = homes.into_iter().collect();
    let name = format!("{} nodes, {} agents, {what}", graph[0].len(), homes.len());
    Case {
        name,
        configuration: place(graph, &homes).unwrap(),
        eligible,
    }
}

fn cube(dimension: u32) -> Matchings {
    (0..dimension)
        .map(|port| (0..1 << dimension).map(|node| node ^ 1 << port).collect())
        .collect()
}

/// A random connected cover. Node v lies over node v / sheets of `base`, which may have half-edges.
fn cover(base: &Matchings, sheets: u32, dice: &mut Dice) -> Matchings {
    let mut lift = |far: &Vec<u32>| {
        let mut lifted = vec![0; far.len() * sheets as usize];
        for (a, &b) in (0..).zip(far).filter(|&(a, &b)| a <= b) {
            let order = dice.permutation(sheets as usize);
            for (index, &sheet) in order.iter().enumerate() {
                let from = a * sheets
                    + if a == b {
                        order[index ^ 1]
                    } else {
                        index as u32
                    };
                lifted[from as usize] = b * sheets + sheet;
                lifted[(b * sheets + sheet) as usize] = from;
            }
        }
        lifted
    };
    std::iter::repeat_with(|| base.iter().map(&mut lift).collect())
        .find(|graph| place(graph, &[0]).is_some())
        .unwrap()
}

fn cubic(nodes: u32, dice: &mut Dice) -> Matchings {
    cover(&vec![vec![0]; 3], nodes, dice)
}

/// On a hypercube of at least 6 dimensions, a palindrome ends at a neighbour.
pub fn on_a_cube(dimension: u32) -> Vec<Case> {
    let (graph, nodes) = (cube(dimension), 1u32 << dimension);
    // As many random nodes as fit with no two of them neighbours.
    let mut taken = vec![false; nodes as usize];
    let mut apart = Dice(0).permutation(nodes as usize);
    apart.retain(|&node| {
        taken[node as usize] = graph.iter().all(|far| !taken[far[node as usize] as usize]);
        taken[node as usize]
    });
    let pairs = apart
        .iter()
        .filter(|&node| node % 2 == 0)
        .flat_map(|&node| [node, node + 1]);
    vec![
        case(&graph, "two of them neighbours", [0, 1, 6], true),
        case(&graph, "two of them neighbours", [0, 1, 6, 24], true),
        case(&graph, "no neighbours", [0, 3, 5, 28, nodes - 1], false),
        case(&graph, "no neighbours", [0, 3, 5, 9, 28, nodes - 1], false),
        case(&graph, "no neighbours", apart.iter().copied(), false),
        case(&graph, "no neighbours", apart[1..].iter().copied(), false),
        case(&graph, "in neighbouring pairs", pairs, false),
        case(&graph, "a subcube", 0..nodes / 2, false),
        case(&graph, "all nodes but one", 1..nodes, true),
        case(&graph, "all nodes", 0..nodes, false),
    ]
}

/// On an alternating ring, here of a multiple of 40 nodes, a palindrome leads from even to odd
/// nodes.
pub fn on_a_ring(nodes: u32) -> Vec<Case> {
    let far = |port, node: u32| {
        if node % 2 == port {
            (node + 1) % nodes
        } else {
            (node + nodes - 1) % nodes
        }
    };
    let graph: Matchings = (0..2)
        .map(|port| (0..nodes).map(|node| far(port, node)).collect())
        .collect();
    let (half, fifth) = (nodes / 2, nodes / 5);
    let clusters = (0..fifth)
        .step_by(2)
        .chain((half + 1..half + fifth).step_by(2));
    vec![
        case(&graph, "far apart", [0, 2, half + 1], true),
        case(&graph, "far apart", [0, 2, half + 1, half + 5], true),
        case(&graph, "on even nodes", [0, 2, half], false),
        case(&graph, "on even nodes", [0, 2, 6, half], false),
        case(&graph, "on even nodes", (0..half).step_by(2), false),
        case(&graph, "two far clusters", clusters.clone().skip(2), true),
        case(&graph, "two far clusters", clusters.skip(1), true),
        case(
            &graph,
            "a coset",
            (0..nodes).filter(|node| [0, 3].contains(&(node % 10))),
            false,
        ),
        case(&graph, "all nodes but one", 1..nodes, true),
        case(&graph, "all nodes", 0..nodes, false),
    ]
}

/// Random cubic graphs of three perfect matchings on 32, 48, 64, ... nodes, some with hidden
/// structure.
pub fn on_matchings(nodes: u32) -> Vec<Case> {
    let dice = &mut Dice(1);
    let plain = cubic(nodes, dice);
    let bipartite = cover(&vec![vec![1, 0]; 3], nodes / 2, dice);
    let double = cover(&cubic(nodes / 2, dice), 2, dice);
    let (over_cube, sheets) = (cover(&cube(3), nodes / 8, dice), nodes / 8);
    vec![
        case(&plain, "at random", 0..3, true),
        case(&plain, "at random", 0..4, true),
        case(&plain, "at random", 0..nodes / 2, true),
        case(&plain, "all nodes but one", 1..nodes, true),
        case(&plain, "all nodes", 0..nodes, false),
        case(&bipartite, "bipartite, on one side", 0..3, false),
        case(&bipartite, "bipartite, on one side", 0..4, false),
        case(
            &bipartite,
            "bipartite, on both sides",
            [0, 1, 2, nodes - 1],
            true,
        ),
        case(&double, "twins by a double cover", 0..4, false),
        case(&double, "twins by a double cover", 0..6, false),
        case(
            &over_cube,
            "over opposite corners of a cube",
            [0, 1, 7 * sheets],
            false,
        ),
        case(
            &over_cube,
            "over opposite corners of a cube",
            [0, 1, 2, 7 * sheets],
            false,
        ),
    ]
}

/// Four agents on the corners of a rectangle in the product of two random cubic graphs. A
/// palindrome that joins two of them swaps both coordinates, so it is uniform; only a complete
/// search shows that.
pub fn on_a_product(rows: u32, columns: u32) -> Case {
    let dice = &mut Dice(2);
    let (one, other) = (cubic(rows, dice), cubic(columns, dice));
    let both = |(a, b): (&Vec<u32>, &Vec<u32>)| {
        a.iter()
            .flat_map(|a| b.iter().map(move |b| a * columns + b))
            .collect()
    };
    let graph = one.iter().zip(&other).map(both).collect();
    case(
        &graph,
        "a rectangle in a product",
        [0, 1, columns, columns + 1],
        false,
    )
}

/// A random cover of the 4-cube with agents over five nodes that are not neighbours, yet fold
/// the cube to a point.
pub fn over_a_cube(sheets: u32, agents: u32) -> Case {
    let graph = cover(&cube(4), sheets, &mut Dice(3));
    let homes = [0b0000, 0b0111, 0b1011, 0b1101].map(|node| node * sheets..node * sheets + agents);
    case(
        &graph,
        "over far corners of a 4-cube",
        homes.into_iter().flatten().chain([0b1110 * sheets]),
        false,
    )
}
