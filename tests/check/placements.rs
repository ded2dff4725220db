//! Orbits of placements, held to brute force, to Burnside's lemma and to `check`.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::sync::{Arc, Mutex};

use anelect::eligibility::{AgentCounts, Clause, Orbit, PlacementOptions, Placements, check};
use anelect::formats::read_json;
use anelect::{Configuration, ErrorKind, Network, Progress};

use crate::common::run;
use crate::reference::small::{connected_graphs, edges, labelings, permutations};
use crate::reference::{self, build, ports, random_configuration, random_cover};

type Permutation = Vec<u32>;

pub fn generated(words: &str) -> Network {
    let args: Vec<&str> = std::iter::once("generate")
        .chain(words.split(' '))
        .collect();
    read_json(run(&args).stdout.as_bytes())
        .unwrap()
        .network()
        .clone()
}

fn start(network: &Network, counts: &str) -> anelect::Result<Placements> {
    Placements::new(network, &counts.parse()?, &PlacementOptions::default())
}

/// Those of `candidates` that map every edge to an edge with the same ports.
fn keeping_ports(network: &Network, candidates: Vec<Permutation>) -> Vec<Permutation> {
    let ports = ports(&Configuration::new(network.clone(), vec![0]).unwrap());
    let keeps = |image: &Permutation| {
        let mapped = |row: &[(u32, u32)]| -> Vec<_> {
            row.iter()
                .map(|&(far, entry)| (image[far as usize], entry))
                .collect()
        };
        ports
            .iter()
            .zip(image)
            .all(|(row, &to)| mapped(row) == ports[to as usize])
    };
    candidates.into_iter().filter(keeps).collect()
}

/// Tries, for each node, the map that follows the same ports from there as from node 0.
fn automorphisms(network: &Network) -> Vec<Permutation> {
    let configuration = Configuration::new(network.clone(), vec![0]).unwrap();
    let (ports, nodes) = (ports(&configuration), 0..network.node_count() as u32);
    let trails: Vec<_> = nodes
        .clone()
        .map(|node| reference::trail_to(&configuration, 0, node))
        .collect();
    let follow = |start: u32, trail: &[u32]| {
        trail.iter().step_by(2).try_fold(start, |at, &exit| {
            Some(ports[at as usize].get(exit as usize)?.0)
        })
    };
    let maps = nodes.filter_map(|start| trails.iter().map(|trail| follow(start, trail)).collect());
    keeping_ports(network, maps.collect())
}

/// Each orbit's size under the placement that is to show it, in the documented order.
fn brute_force(nodes: u32, automorphisms: &[Permutation]) -> Vec<(Vec<u32>, u64)> {
    let rank = |homes: &Vec<u32>| {
        let empty = (0..nodes).filter(|node| !homes.contains(&(nodes - 1 - node)));
        (
            homes.len(),
            if 2 * homes.len() as u32 <= nodes {
                homes.clone()
            } else {
                empty.collect()
            },
        )
    };
    let mut orbits = BTreeMap::new();
    for set in 1..1u32 << nodes {
        let image = |map: &Permutation| {
            (0..nodes)
                .filter(|&node| set >> map[node as usize] & 1 == 1)
                .collect()
        };
        let shown: Vec<u32> = automorphisms.iter().map(image).min_by_key(rank).unwrap();
        orbits.entry(rank(&shown)).or_insert((shown, 0)).1 += 1;
    }
    orbits.into_values().collect()
}

/// All orbits on `network`, once brute force and `check` have agreed with each.
#[track_caller]
fn agreed(network: &Network, automorphisms: &[Permutation]) -> Vec<Orbit> {
    let placements = start(network, "all").unwrap();
    assert_eq!(
        placements.automorphism_count(),
        automorphisms.len() as u64,
        "{network:?}"
    );
    let promised = placements.orbit_count();
    let orbits: Vec<Orbit> = placements.map(Result::unwrap).collect();
    let listed: Vec<_> = orbits
        .iter()
        .map(|orbit| (orbit.homes.clone(), orbit.size))
        .collect();
    assert_eq!(
        listed,
        brute_force(network.node_count() as u32, automorphisms),
        "{network:?}"
    );
    assert_eq!(promised, orbits.len() as u64, "{network:?}");
    for orbit in &orbits {
        let verdict =
            check(&Configuration::new(network.clone(), orbit.homes.clone()).unwrap()).unwrap();
        let expected = (verdict.eligible, verdict.decided_by());
        assert_eq!(
            (orbit.eligible, orbit.decided_by),
            expected,
            "{orbit:?} on {network:?}"
        );
    }
    orbits
}

#[test]
fn every_labeled_graph_of_up_to_four_nodes_agrees_with_all_permutations_and_the_reference() {
    for nodes in 1..=4 {
        let all = permutations(&(0..nodes).collect::<Vec<_>>());
        for graph in connected_graphs(nodes).iter().flat_map(labelings) {
            let network = build(nodes as usize, &edges(&graph), &[0])
                .unwrap()
                .network()
                .clone();
            for orbit in agreed(&network, &keeping_ports(&network, all.clone())) {
                let configuration = Configuration::new(network.clone(), orbit.homes).unwrap();
                assert_eq!(
                    orbit.eligible,
                    reference::eligible(&configuration),
                    "{configuration:?}"
                );
            }
        }
    }
}

#[test]
fn random_graphs_and_covers_agree_with_brute_force() {
    let (mut clauses, mut group_sizes, mut twins_without_symmetry) =
        (HashSet::new(), BTreeSet::new(), 0);
    let covers = (0..250).map(|seed| random_cover(seed, 10));
    for configuration in covers.chain((0..30).map(|seed| random_configuration(seed, 8))) {
        let automorphisms = automorphisms(configuration.network());
        group_sizes.insert(automorphisms.len());
        for orbit in agreed(configuration.network(), &automorphisms) {
            clauses.insert(orbit.decided_by);
            let is_asymmetric = orbit.size == automorphisms.len() as u64;
            twins_without_symmetry +=
                usize::from(is_asymmetric && orbit.decided_by == Clause::Twins);
        }
    }
    assert_eq!(clauses.len(), 5);
    assert!(
        group_sizes.len() >= 6 && twins_without_symmetry > 0,
        "{group_sizes:?}"
    );
}

#[test]
fn symmetric_families_agree_with_brute_force() {
    let families = [
        "ring 12 --ports oriented",
        "ring 12 --ports alternating",
        "hypercube 3",
        "torus 3x4",
        "complete 7",
        "complete-bipartite 4",
        "petersen",
        "petersen 6 --jumps 1",
    ];
    for network in families.map(generated) {
        assert!(!agreed(&network, &automorphisms(&network)).is_empty());
    }
}

/// For each number of nodes up to `max_size`, how many sets are unions of the cycles of `map`.
fn fixed_sets(map: &Permutation, max_size: usize) -> Vec<u64> {
    let (mut fixed, mut seen) = (vec![0; max_size + 1], vec![false; map.len()]);
    fixed[0] = 1;
    for mut node in 0..map.len() {
        let mut length = 0;
        while !std::mem::replace(&mut seen[node], true) {
            (node, length) = (map[node] as usize, length + 1);
        }
        for size in (length..=max_size).rev().filter(|_| length > 0) {
            fixed[size] += fixed[size - length];
        }
    }
    fixed
}

#[test]
fn larger_graphs_have_burnsides_number_of_orbits_which_add_up_to_the_binomial() {
    let families = [
        ("ring 24 --ports oriented", 6),
        ("ring 24 --ports alternating", 6),
        ("hypercube 5", 4),
        ("torus 6x6", 4),
        ("petersen 12 --jumps 5", 4),
        ("ring 90 --ports oriented", 3),
        ("matchings 30", 3),
    ];
    for (words, max_size) in families {
        let network = generated(words);
        let (automorphisms, nodes) = (automorphisms(&network), network.node_count());
        let fixed: Vec<_> = automorphisms
            .iter()
            .map(|map| fixed_sets(map, max_size))
            .collect();
        let mut binomial = 1;
        for size in 1..=max_size {
            binomial = binomial * (nodes + 1 - size) as u64 / size as u64;
            let burnside = fixed.iter().map(|sets| sets[size]).sum::<u64>() / fixed.len() as u64;
            for agents in [size, nodes - size] {
                let placements = start(&network, &agents.to_string()).unwrap();
                let promised = placements.orbit_count();
                let sizes: Vec<u64> = placements.map(|orbit| orbit.unwrap().size).collect();
                let found = (promised, sizes.len() as u64, sizes.iter().sum());
                assert_eq!(
                    found,
                    (burnside, burnside, binomial),
                    "{agents} agents on {words}"
                );
            }
        }
    }
}

#[test]
fn a_long_ring_needs_no_table_of_its_automorphisms() {
    let ring = generated("ring 50000 --ports oriented");
    let orbits: Vec<Orbit> = start(&ring, "2").unwrap().map(Result::unwrap).collect();
    assert_eq!(orbits.len(), 25_000);
    for (distance, orbit) in (1..).zip(orbits) {
        let (size, clause) = if distance == 25_000 {
            (25_000, Clause::Twins)
        } else {
            (50_000, Clause::NoPalindrome)
        };
        assert_eq!(
            (orbit.homes, orbit.size, orbit.decided_by),
            (vec![0, distance], size, clause)
        );
    }
    assert_eq!(start(&ring, "49999-50000").unwrap().count(), 2);
    let refusal = start(&ring, "49998").unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::Limit);
    assert!(
        refusal.to_string().contains("1249950000 homes"),
        "{refusal}"
    );
}

#[test]
fn the_limit_is_on_the_exact_number_of_orbits() {
    // The 70 placements of four agents form 14 orbits, where 70 / 8 is under 9.
    let (cube, mut options) = (generated("hypercube 3"), PlacementOptions::default());
    options.max_orbits = 14;
    assert_eq!(
        Placements::new(&cube, &4.into(), &options).unwrap().count(),
        14
    );
    options.max_orbits = 13;
    let refusal = Placements::new(&cube, &4.into(), &options).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::Limit);
    assert!(refusal.to_string().contains("form 14 orbits"), "{refusal}");

    let refusal = Placements::new(&generated("ring 100002"), &2.into(), &options).unwrap_err();
    assert!(
        refusal.to_string().contains("at least 50001 orbits"),
        "{refusal}"
    );

    options.max_orbits = u64::MAX;
    let refusal =
        Placements::new(&generated("ring 500"), &AgentCounts::all(), &options).unwrap_err();
    assert!(refusal.to_string().contains("over 10^19"), "{refusal}");
}

#[test]
fn counts_are_sorted_and_taken_once() {
    let ring = generated("ring 8");
    let sizes = |counts: &str| {
        let mut sizes: Vec<_> = start(&ring, counts)
            .unwrap()
            .map(|orbit| orbit.unwrap().homes.len())
            .collect();
        sizes.dedup();
        sizes
    };
    assert_eq!(sizes("7, 2-6:2,4"), [2, 4, 6, 7]);
    assert_eq!(sizes("3,all"), [1, 2, 3, 4, 5, 6, 7, 8]);
    for counts in ["0", "9", "2-9", "4-2", "2,", "two"] {
        assert_eq!(
            start(&ring, counts).unwrap_err().kind(),
            ErrorKind::Input,
            "{counts}"
        );
    }
    let none = Placements::new(
        &ring,
        &AgentCounts::from_iter([]),
        &PlacementOptions::default(),
    );
    assert_eq!(none.unwrap_err().kind(), ErrorKind::Input);
}

#[test]
fn the_list_is_lazy_reports_progress_and_can_move_to_another_thread() {
    let (heard, mut options) = (
        Arc::new(Mutex::new(Vec::new())),
        PlacementOptions::default(),
    );
    let log = Arc::clone(&heard);
    options.progress = Progress::new(move |_, done, total| log.lock().unwrap().push((done, total)));
    options.max_orbits = u64::MAX;
    let placements = Placements::new(&generated("ring 60"), &30.into(), &options).unwrap();
    let total = placements.orbit_count();
    assert!(total > 10u64.pow(15));
    assert_eq!(
        std::thread::spawn(|| placements.take(2).count())
            .join()
            .unwrap(),
        2
    );
    assert_eq!(*heard.lock().unwrap(), [(1, Some(total)), (2, Some(total))]);
}

#[test]
fn a_search_past_its_limit_ends_the_list() {
    let mut options = PlacementOptions::default();
    options.max_search_steps = 1;
    let items: Vec<_> =
        Placements::new(&generated("hypercube 3"), &"2-4".parse().unwrap(), &options)
            .unwrap()
            .collect();
    let (last, before) = items.split_last().unwrap();
    assert!(before.len() >= 7 && before.iter().all(Result::is_ok));
    assert_eq!(last.as_ref().unwrap_err().kind(), ErrorKind::Limit);

    let refusal = Placements::new(&generated("matchings 30"), &1.into(), &options).unwrap_err();
    assert!(
        refusal.kind() == ErrorKind::Limit && refusal.to_string().contains("automorphisms"),
        "{refusal}"
    );
}
