//! Graphs to draw.

use anelect::Configuration;
use anelect::formats::read_json;
use serde_json::json;

use crate::common::{case_path, expected};

pub type Edges = Vec<[usize; 2]>;

pub fn case(name: &str) -> Configuration {
    read_json(&std::fs::read(case_path(name)).unwrap()).unwrap()
}

pub fn case_names() -> Vec<String> {
    expected()
        .iter()
        .map(|line| line["case"].as_str().unwrap().to_owned())
        .collect()
}

/// A seeded stream of numbers below a bound.
pub fn dice(mut state: u64) -> impl FnMut(usize) -> usize {
    move |bound| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % bound
    }
}

/// The edges in a scrambled order, which also scrambles the ports and the nodes' indices.
pub fn scrambled(mut edges: Edges) -> Configuration {
    let mut roll = dice(7);
    for last in 1..edges.len() {
        edges.swap(last, roll(last + 1));
    }
    read_json(
        json!({"edges": edges, "agents": [0, 1]})
            .to_string()
            .as_bytes(),
    )
    .unwrap()
}

pub fn by_rule(nodes: usize, joined: impl Fn(usize, usize) -> bool) -> Edges {
    (0..nodes)
        .flat_map(|b| (0..b).map(move |a| [a, b]))
        .filter(|&[a, b]| joined(a, b))
        .collect()
}

pub fn ring(nodes: usize) -> Edges {
    by_rule(nodes, |a, b| b - a == 1 || b - a == nodes - 1)
}

pub fn grid(width: usize, height: usize) -> Edges {
    by_rule(width * height, |a, b| {
        b - a == width || (b - a == 1 && b % width != 0)
    })
}

pub fn torus(width: usize, height: usize) -> Edges {
    let wraps = |a: usize, b: usize| {
        b - a == width * (height - 1) || (b - a == width - 1 && a.is_multiple_of(width))
    };
    [grid(width, height), by_rule(width * height, wraps)].concat()
}

pub fn hypercube(dimensions: usize) -> Edges {
    by_rule(1 << dimensions, |a, b| (a ^ b).is_power_of_two())
}

pub fn binary_tree(nodes: usize) -> Edges {
    by_rule(nodes, |a, b| (b - 1) / 2 == a)
}

/// A random tree with `extra` more edges.
pub fn random(nodes: usize, extra: usize, seed: u64) -> Edges {
    let mut roll = dice(seed);
    let mut edges: Edges = (1..nodes).map(|node| [roll(node), node]).collect();
    while edges.len() < nodes - 1 + extra {
        let edge = [roll(nodes), roll(nodes)];
        if edge[0] < edge[1] && !edges.contains(&edge) {
            edges.push(edge);
        }
    }
    edges
}
