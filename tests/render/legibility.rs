//! Nothing in a picture hides anything else, and each port number stands where it belongs.

use anelect::Configuration;
use anelect::formats::read_json;
use anelect::render::Picture;
use anelect::view::View;
use serde_json::json;

use crate::graphs::{
    binary_tree, by_rule, case, case_names, grid, hypercube, random, ring, scrambled, torus,
};
use crate::scene::{Round, Scene, distance};

#[track_caller]
fn assert_legible(picture: &Picture, what: &str) -> Scene {
    let svg = picture.svg().unwrap();
    assert!(!svg.contains("too dense"), "{what}");
    let scene = Scene::panels(&svg).remove(0);
    let rounds: Vec<&Round> = scene.nodes.iter().chain(&scene.ports).collect();
    for (index, one) in rounds.iter().enumerate() {
        for other in &rounds[..index] {
            assert!(
                distance(one.at, other.at) > one.radius + other.radius,
                "{what}: {one:?} touches {other:?}"
            );
        }
        let inside = |i: usize| {
            scene.frame[0][i] < one.at[i] - one.radius && one.at[i] + one.radius < scene.frame[1][i]
        };
        assert!(inside(0) && inside(1), "{what}: {one:?} is cut off");
    }
    for port in &scene.ports {
        // A digit is at most 7.7 pixels wide and 9 high.
        assert!(
            port.radius > (3.85 * port.text.len() as f64).hypot(4.5),
            "{what}: {port:?} is too small"
        );
        let clear = |&badge| distance(badge, port.at) > 10.0 + port.radius;
        assert!(
            scene.badges.iter().all(clear),
            "{what}: a badge hides {port:?}"
        );
    }
    for edge in &scene.edges {
        let is_end = |node: &&Round| {
            [edge[0], edge[edge.len() - 1]]
                .iter()
                .any(|&end| distance(end, node.at) < 0.2)
        };
        for node in scene.nodes.iter().filter(|node| !is_end(node)) {
            let clear = |at: &[f64; 2]| {
                (at[0] - node.at[0]).abs() > 99.0 || distance(*at, node.at) > node.radius + 3.0
            };
            assert!(
                edge.iter().all(clear),
                "{what}: an edge runs through {node:?}"
            );
        }
    }
    scene
}

/// Reads each edge as a person would: from either node to the first number that sits on it.
#[track_caller]
fn assert_faithful(configuration: &Configuration, what: &str) {
    let scene = assert_legible(&Picture::configuration(configuration, false), what);
    let network = configuration.network();
    assert_eq!(
        (scene.edges.len(), scene.ports.len()),
        (network.edge_count(), 2 * network.edge_count()),
        "{what}"
    );
    for ((edge, line), ports) in network.edges().zip(&scene.edges).zip(scene.ports.chunks(2)) {
        let (front, back) = line.split_at(line.len() / 2);
        let ends = [
            (edge.from, edge.from_port, line[0], front),
            (edge.to, edge.to_port, line[line.len() - 1], back),
        ];
        for ((node, port, tip, half), shown) in ends.into_iter().zip(ports) {
            assert_eq!(
                scene.name_at(tip),
                Some(&*network.name(node).to_string()),
                "{what}"
            );
            assert_eq!(shown.text, port.to_string(), "{what}");
            assert!(
                half.iter().any(|&at| distance(at, shown.at) < 3.5),
                "{what}: {shown:?} is off its edge"
            );
        }
    }
}

#[test]
fn bundled_configurations_and_their_quotients_and_views_are_legible() {
    for name in case_names() {
        let configuration = case(&name);
        assert_faithful(&configuration, &name);
        let view = View::new(&configuration, 0, 2, 1000).unwrap();
        for enhanced in [false, true] {
            assert_legible(
                &Picture::quotient(&configuration, enhanced),
                &format!("quotient of {name}"),
            );
            assert_legible(
                &Picture::view(&configuration, &view, enhanced),
                &format!("view in {name}"),
            );
        }
    }
}

#[test]
fn families_are_legible() {
    let families = [
        ("ring", ring(40)),
        ("path", grid(30, 1)),
        ("grid", grid(7, 5)),
        ("torus", torus(6, 5)),
        ("4-cube", hypercube(4)),
        ("5-cube", hypercube(5)),
        ("tree", binary_tree(100)),
        ("star", by_rule(120, |a, _| a == 0)),
        ("complete", by_rule(12, |_, _| true)),
        ("complete bipartite", by_rule(11, |a, b| a < 4 && b >= 4)),
        ("wheel", [ring(12), by_rule(13, |_, b| b == 12)].concat()),
    ];
    for (name, edges) in families {
        assert_faithful(&scrambled(edges), name);
    }
}

#[test]
fn random_graphs_are_legible() {
    for seed in 0..30 {
        let nodes = 6 + seed as usize;
        assert_faithful(
            &scrambled(random(nodes, seed as usize % 3 * nodes / 2, seed)),
            &format!("seed {seed}"),
        );
    }
    assert_faithful(&scrambled(random(200, 200, 1)), "200 nodes");
}

#[test]
fn a_quotient_with_many_loops_is_legible() {
    let edges: Vec<_> = (0..17)
        .flat_map(|node| (0..8).map(move |d| [node, 2 * d, (node + d + 1) % 17, 2 * d + 1]))
        .collect();
    let circulant = read_json(
        json!({"edges": edges, "agents": [0]})
            .to_string()
            .as_bytes(),
    )
    .unwrap();
    let scene = assert_legible(&Picture::quotient(&circulant, false), "eight loops");
    assert_eq!(
        (scene.nodes.len(), scene.edges.len(), scene.ports.len()),
        (1, 8, 16)
    );
}
