//! All connected graphs on a few nodes, and all their port labelings.

use super::build;

/// For each node, its neighbours in port order.
pub type Rotations = Vec<Vec<u32>>;

pub fn permutations(items: &[u32]) -> Vec<Vec<u32>> {
    items.iter().fold(vec![vec![]], |orders, &item| {
        let with_item = |order: &Vec<u32>| {
            (0..=order.len())
                .map(|at| [&order[..at], &[item], &order[at..]].concat())
                .collect::<Vec<_>>()
        };
        orders.iter().flat_map(with_item).collect()
    })
}

/// The neighbours of each node in every connected graph on the nodes `0..nodes`.
pub fn connected_graphs(nodes: u32) -> Vec<Rotations> {
    let pairs: Vec<[u32; 2]> = (0..nodes)
        .flat_map(|a| (0..a).map(move |b| [a, b]))
        .collect();
    let graphs = (0..1u32 << pairs.len()).map(|chosen| {
        let joined = |a: u32, b: u32| {
            pairs
                .iter()
                .position(|&pair| pair == [a.max(b), a.min(b)])
                .is_some_and(|bit| chosen >> bit & 1 == 1)
        };
        (0..nodes)
            .map(|a| (0..nodes).filter(|&b| joined(a, b)).collect())
            .collect()
    });
    graphs
        .filter(|graph| build(nodes as usize, &edges(graph), &[0]).is_some())
        .collect()
}

pub fn labelings(graph: &Rotations) -> Vec<Rotations> {
    graph.iter().fold(vec![vec![]], |labelings, neighbours| {
        let orders = permutations(neighbours);
        labelings
            .iter()
            .flat_map(|start| {
                orders
                    .iter()
                    .map(|order| [&start[..], std::slice::from_ref(order)].concat())
            })
            .collect()
    })
}

pub fn edges(graph: &Rotations) -> Vec<[u32; 4]> {
    let port = |from: u32, to: u32| {
        graph[from as usize]
            .iter()
            .position(|&node| node == to)
            .unwrap() as u32
    };
    (0..)
        .zip(graph)
        .flat_map(|(a, neighbours)| {
            neighbours
                .iter()
                .filter(move |&&b| a < b)
                .map(move |&b| [a, port(a, b), b, port(b, a)])
        })
        .collect()
}

/// The least of the breadth-first numberings, which is equal exactly for isomorphic labeled graphs.
pub fn shape(graph: &Rotations) -> Rotations {
    let from = |root: u32| {
        let (mut order, mut rows) = (vec![root], Rotations::new());
        while let Some(&node) = order.get(rows.len()) {
            let fresh: Vec<u32> = graph[node as usize]
                .iter()
                .copied()
                .filter(|far| !order.contains(far))
                .collect();
            order.extend(fresh);
            rows.push(
                graph[node as usize]
                    .iter()
                    .map(|far| order.iter().position(|seen| seen == far).unwrap() as u32)
                    .collect(),
            );
        }
        rows
    };
    (0..graph.len() as u32).map(from).min().unwrap()
}
