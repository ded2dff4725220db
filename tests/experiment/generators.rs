//! The families of `anelect generate`.

use std::collections::{BTreeMap, BTreeSet};

use anelect::experiment::{Family, Generator, Graph, Parameters, Placement, Recipe, Size};
use anelect::{Configuration, Edge, ErrorKind, Network};
use sha2::{Digest, Sha256};

use crate::common::{case_path, run};

pub fn generate(words: &str) -> Configuration {
    let ran = run(&[&["generate"], &words.split(' ').collect::<Vec<_>>()[..]].concat());
    assert_eq!(ran.code, 0, "{words}: {}", ran.stderr);
    anelect::formats::read_json(ran.stdout.as_bytes()).unwrap()
}

pub fn recipe(family: Family, size: u64, seed: u64, set: impl FnOnce(&mut Parameters)) -> Recipe {
    let mut parameters = Parameters::default();
    set(&mut parameters);
    let mut recipe = Recipe::new(Graph::Generated(
        Generator::new(family, Some(Size::One(size)), parameters).unwrap(),
    ));
    recipe.seed = seed;
    recipe
}

pub fn edges(configuration: &Configuration) -> Vec<Edge> {
    configuration.network().edges().collect()
}

fn degrees(network: &Network) -> BTreeSet<usize> {
    (0..network.node_count() as u32)
        .map(|node| network.degree(node))
        .collect()
}

/// The number of port-preserving automorphisms, each found by walking from node 0 and from its
/// image.
fn automorphisms(network: &Network) -> usize {
    let mut far = BTreeMap::new();
    for edge in network.edges() {
        far.insert((edge.from, edge.from_port), (edge.to, edge.to_port));
        far.insert((edge.to, edge.to_port), (edge.from, edge.from_port));
    }
    let extends = |&first: &u32| {
        let (mut image, mut todo) = (BTreeMap::new(), vec![(0, first)]);
        while let Some((node, other)) = todo.pop() {
            match image.insert(node, other) {
                Some(known) if known == other => continue,
                None if network.degree(node) == network.degree(other) => {}
                _ => return false,
            }
            for port in 0..network.degree(node) as u32 {
                let (a, b) = (far[&(node, port)], far[&(other, port)]);
                if a.1 != b.1 {
                    return false;
                }
                todo.push((a.0, b.0));
            }
        }
        true
    };
    (0..network.node_count() as u32).filter(extends).count()
}

#[test]
fn each_family_has_its_size_degrees_and_symmetry() {
    let cases: [(&str, usize, usize, &[usize], usize); 21] = [
        ("ring 7", 7, 7, &[2], 7),
        ("ring 8", 8, 8, &[2], 8),
        ("path 1", 1, 0, &[0], 1),
        ("path 5", 5, 4, &[1, 2], 1),
        ("path 6", 6, 5, &[1, 2], 2),
        ("star 6", 6, 5, &[1, 5], 1),
        ("tree 13 --arity 3", 13, 12, &[1, 3, 4], 1),
        ("grid 3x4", 12, 17, &[2, 3, 4], 2),
        ("grid 4", 16, 24, &[2, 3, 4], 4),
        ("torus 3x5", 15, 30, &[4], 15),
        ("hypercube 0", 1, 0, &[0], 1),
        ("hypercube 4", 16, 32, &[4], 16),
        ("complete 6", 6, 15, &[5], 6),
        ("complete-bipartite 3", 6, 9, &[3], 6),
        ("complete-bipartite 4x6", 10, 24, &[4, 6], 2),
        ("petersen", 10, 15, &[3], 5),
        ("petersen 8 --jumps 3", 16, 24, &[3], 16),
        ("circulant 9", 9, 18, &[4], 9),
        ("circulant 10 --jumps 2,5", 10, 15, &[3], 10),
        ("almost-oriented-ring 4 --rounds 2", 32, 32, &[2], 8),
        ("random 30 --degree 29", 30, 435, &[29], 1),
    ];
    for (words, nodes, edges, degree_set, symmetries) in cases {
        let configuration = generate(words);
        let network = configuration.network();
        assert_eq!(
            (network.node_count(), network.edge_count()),
            (nodes, edges),
            "{words}"
        );
        assert_eq!(Vec::from_iter(degrees(network)), degree_set, "{words}");
        assert_eq!(automorphisms(network), symmetries, "{words}");
    }
}

#[test]
fn the_papers_rings_and_the_torus_are_the_bundled_ones() {
    for (words, name) in [
        ("almost-oriented-ring 5", "almost-oriented-ring5"),
        (
            "almost-oriented-ring 5 --rounds 1",
            "almost-oriented-ring20",
        ),
        ("torus 4 --agents 0,1,6", "torus4x4"),
    ] {
        let named = |configuration: Configuration| {
            let name = |node| configuration.network().name(node).clone();
            let ends = edges(&configuration).into_iter().map(|edge| {
                BTreeSet::from([
                    (name(edge.from), edge.from_port),
                    (name(edge.to), edge.to_port),
                ])
            });
            (
                ends.collect::<BTreeSet<_>>(),
                configuration
                    .homes()
                    .iter()
                    .map(|&home| name(home))
                    .collect::<Vec<_>>(),
            )
        };
        let bundled =
            anelect::formats::read_json(&std::fs::read(case_path(name)).unwrap()).unwrap();
        assert_eq!(named(generate(words)), named(bundled), "{words}");
    }
}

/// A configuration is always simple and connected, so building one is the test of that.
#[test]
fn random_graphs_exist_exactly_when_they_can() {
    for (nodes, degree, seed) in
        (1..=12).flat_map(|n| (0..=n).flat_map(move |d| (0..4).map(move |s| (n, d, s))))
    {
        let exists =
            degree < nodes && nodes * degree % 2 == 0 && (degree >= 2 || nodes == degree + 1);
        for (family, exists) in [
            (Family::Regular, exists),
            (Family::Matchings, exists && nodes % 2 == 0),
        ] {
            match recipe(family, nodes, seed, |set| set.degree = Some(degree)).configuration() {
                Ok(made) => {
                    assert_eq!(degrees(made.network()), [degree as usize].into());
                    assert!(
                        family == Family::Regular
                            || edges(&made)
                                .iter()
                                .all(|edge| edge.from_port == edge.to_port)
                    );
                }
                Err(error) => assert!(!exists && error.kind() == ErrorKind::Input, "{error}"),
            }
        }
    }
    for (nodes, wanted) in (1..=9).flat_map(|nodes| (0..40).map(move |edges| (nodes, edges))) {
        let made = recipe(Family::Random, nodes, wanted, |set| {
            set.edges = Some(wanted)
        })
        .configuration();
        let exists = (nodes - 1..=nodes * (nodes - 1) / 2).contains(&wanted);
        assert_eq!(
            made.ok().map(|made| made.network().edge_count() as u64),
            exists.then_some(wanted)
        );
    }
}

#[test]
fn trees_cubic_graphs_and_placements_are_uniform() {
    // There are 4^2 labelled trees on 4 nodes, 70 labelled cubic graphs on 6, and 20 triples of 6
    // nodes.
    for (family, size, kinds) in [
        (Family::Tree, 4, 16),
        (Family::Regular, 6, 70),
        (Family::Ring, 6, 20),
    ] {
        let mut counts = BTreeMap::new();
        for seed in 0..200 * kinds {
            let mut recipe = recipe(family, size, seed, |_| {});
            recipe.agents = Placement::Random(if family == Family::Ring { 3 } else { size });
            let made = recipe.configuration().unwrap();
            *counts
                .entry((edges(&made), made.homes().to_vec()))
                .or_insert(0) += 1;
        }
        assert_eq!(counts.len() as u64, kinds, "{family}");
        assert!(
            counts.values().all(|count| (145..255).contains(count)),
            "{family}: {:?}",
            counts.values()
        );
    }
}

#[test]
fn a_cover_projects_onto_its_quotient() {
    let quotients: [&[[u32; 4]]; 5] = [
        &[[0, 0, 0, 1]],
        &[[0, 0, 0, 0], [0, 1, 0, 1]],
        &[[0, 0, 0, 1], [0, 2, 0, 2]],
        &[[0, 0, 1, 0], [0, 1, 1, 2], [1, 1, 1, 1], [1, 3, 2, 0]],
        &[[0, 0, 1, 1], [1, 0, 2, 1], [2, 0, 0, 1]],
    ];
    for (quotient, seed) in quotients
        .iter()
        .flat_map(|quotient| (0..60).map(move |seed| (quotient, seed)))
    {
        let sheets = 4 + 2 * (seed as u32 % 10);
        let cover = recipe(Family::Cover, sheets.into(), seed, |set| {
            (set.quotient, set.fibre) = (Some(quotient.to_vec()), true)
        });
        let made = cover.configuration().unwrap();
        for Edge {
            from,
            from_port,
            to,
            to_port,
        } in edges(&made)
        {
            let (from, to) = (from / sheets, to / sheets);
            assert!(
                quotient.contains(&[from, from_port, to, to_port])
                    || quotient.contains(&[to, to_port, from, from_port])
            );
        }
        assert!(!anelect::eligibility::check(&made).unwrap().different_views);
    }
    assert_eq!(
        generate("cover 5 --base configs/cube-three-agents.json")
            .network()
            .edge_count(),
        60
    );
}

#[test]
fn a_seed_gives_the_same_configuration_in_every_release() {
    let digests = [
        "tree 40",
        "random 40 --edges 90 --ports random --count 7",
        "random 12 --edges 60",
        "regular 40",
        "regular 40 --degree 2",
        "regular 40 --degree 7",
        "regular 12 --degree 8",
        "matchings 40",
        "cover 20 --quotient [[0,0,0,1],[0,2,1,0],[1,1,1,1]] --fibre",
    ]
    .map(|words| {
        let made = generate(&format!("{words} --seed 7"));
        let ends: Vec<_> = edges(&made)
            .iter()
            .map(|edge| [edge.from, edge.from_port, edge.to, edge.to_port])
            .collect();
        let digest = Sha256::digest(serde_json::json!([ends, made.homes()]).to_string());
        format!("{:02x}{:02x}{:02x}", digest[0], digest[1], digest[2])
    });
    assert_eq!(
        digests.join(" "),
        "5e90b2 8be58d 48e3ad db68c1 334780 c0f526 a8e89c abc631 b86f9b"
    );
}

#[test]
fn impossible_requests_name_their_cause() {
    for (words, code, cause) in [
        ("rnig 5", 2, "did you mean \"ring\"?"),
        ("ring", 2, "needs a size"),
        ("ring 2", 2, "at least 3 nodes"),
        ("path 0", 2, "at least 1"),
        ("ring 3x4", 2, "one number"),
        ("ring five", 2, "no size"),
        ("ring 5 --degree 3", 2, "takes no degree"),
        ("ring 5 --ports alternating", 2, "even size"),
        ("star 5 --ports oriented", 2, "only a ring"),
        ("ring 3 --ports 8", 2, "0 to 7"),
        ("ring 5 --count 6", 2, "6 agents do not fit on 5 nodes"),
        ("ring 5 --count 0", 2, "at least one agent"),
        ("ring 5 --count 2 --placement 10", 2, "0 to 9"),
        ("ring 5 --agents 0,5", 2, "from 0 to 4"),
        ("ring 5 --agents 1,1", 2, "repeated"),
        ("ring 5 --bound 4", 2, "below the number of nodes"),
        ("torus 2x5", 2, "at least 3"),
        ("circulant 8 --jumps 2,4", 2, "disconnected"),
        ("circulant 8 --jumps 1,5", 2, "jump 5"),
        ("circulant 8 --jumps 1,1", 2, "repeated"),
        ("petersen 4", 2, "below half"),
        ("random 5 --edges 11", 2, "4 to 10 edges"),
        ("regular 7", 2, "even number of nodes"),
        ("cover 4", 2, "needs a quotient"),
        (
            "cover 3 --quotient [[0,0,0,0],[0,1,0,1]]",
            2,
            "must be even",
        ),
        ("cover 2 --quotient [[0,0,0,1]]", 2, "at least 3"),
        ("cover 2 --quotient [[0,0,1,0]]", 2, "covers only itself"),
        ("cover 4 --quotient [[0,0,0,2]]", 2, "skips port 1"),
        ("cover 4 --quotient [[0,0,1,0],[0,0,1,1]]", 2, "used twice"),
        ("cover 4 --quotient [[0,0,4000000000,0]]", 2, "has no edge"),
        (
            "cover 4 --quotient [[0,0,0,1],[1,0,1,1]]",
            2,
            "disconnected",
        ),
        ("ring 18446744073709551615", 3, "limit of 10000000 nodes"),
        ("complete 100000", 3, "limit of 20000000 edges"),
        ("hypercube 1024", 3, "the size is the dimension"),
        (
            "almost-oriented-ring 5 --rounds 18446744073709551615",
            3,
            "limit",
        ),
    ] {
        run(&[&["generate"], &words.split(' ').collect::<Vec<_>>()[..]].concat())
            .fails(code, &[cause]);
    }
}

#[test]
fn a_placement_on_a_network_is_that_of_generate() {
    use anelect::experiment::Placement;

    let json = crate::scratch::Scratch::new().ok("anelect generate ring 30 --count 4 --seed 9");
    let config = anelect::formats::read_json(json.as_bytes()).unwrap();
    let homes = Placement::Random(4).homes(config.network(), 9).unwrap();
    assert_eq!(homes, config.homes());
    assert!(Placement::Random(31).homes(config.network(), 9).is_err());
}
