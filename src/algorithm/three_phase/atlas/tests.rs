use std::collections::BTreeSet;

use super::*;
use crate::Configuration;
use crate::graph::{End, Step, Trail};
use crate::view::tests::reference::sample::{Dice, random_configuration, random_cover};

pub(in crate::algorithm::three_phase) fn budget() -> Budget {
    Budget::unlimited(crate::Progress::default())
}

pub(in crate::algorithm::three_phase) fn case(name: &str) -> Configuration {
    let path = format!("{}/configs/{name}.json", env!("CARGO_MANIFEST_DIR"));
    crate::formats::read_json(&std::fs::read(path).unwrap()).unwrap()
}

fn quotient(graph: &PortGraph) -> PortGraph {
    refine(graph, None).quotient(graph)
}

pub(in crate::algorithm::three_phase) fn from_bound(graph: &PortGraph, bound: u64) -> Atlas {
    Atlas::from_bound(quotient(graph), bound, &mut budget()).unwrap()
}

fn from_map(graph: &PortGraph) -> Atlas {
    Atlas::from_map(Map::of(graph, &mut budget()).unwrap(), &mut budget()).unwrap()
}

fn trails(list: List<'_>) -> Vec<Trail> {
    (0..list.len()).map(|index| list.trail(index)).collect()
}

#[test]
fn sizes_are_the_known_ones() {
    for (name, knowledge, candidates, trails, palindromes) in [
        ("square-three-agents", Knowledge::Bound, 1u8, 3, 2),
        ("square-three-agents", Knowledge::Map, 1, 3, 2),
        ("cube-three-agents", Knowledge::Map, 1, 7, 3),
        ("cube-three-agents", Knowledge::Bound, 20, 92, 36),
        ("almost-oriented-ring20", Knowledge::Bound, 4, 5, 0),
        ("long-palindrome", Knowledge::Map, 1, 1153, 300),
    ] {
        let config = case(name);
        let atlas = if knowledge == Knowledge::Map {
            from_map(config.graph())
        } else {
            from_bound(config.graph(), config.bound())
        };
        for class in atlas.quotient.nodes() {
            let label = Label::of_class(class);
            let sizes = (
                atlas.candidate_count(),
                atlas.round_trips(class).len(),
                atlas.list(&label, &label).len(),
            );
            assert_eq!(
                sizes,
                (candidates.into(), trails, palindromes),
                "{name} {knowledge}"
            );
        }
    }
}

#[test]
fn different_graphs_with_one_quotient_and_one_bound_get_one_atlas() {
    for (one, other, bound) in [
        ("cube-three-agents", "only-uniform-palindromes", 8),
        ("almost-oriented-ring5", "almost-oriented-ring20", 20),
    ] {
        let (one, other) = (case(one), case(other));
        assert_ne!(from_map(one.graph()), from_map(other.graph()));
        assert_eq!(
            from_bound(one.graph(), bound),
            from_bound(other.graph(), bound)
        );
    }
}

#[test]
fn a_map_forgets_how_the_nodes_were_numbered() {
    for seed in 0..200 {
        let config = random_cover(seed, 12);
        let renumbered = config
            .graph()
            .renumbered(&Dice(seed).permutation(config.graph().node_count()));
        assert_eq!(
            from_map(config.graph()),
            from_map(&renumbered),
            "seed {seed}"
        );
    }
}

#[test]
fn the_table_has_the_lengths_of_the_trails_whether_or_not_they_were_kept() {
    for config in (0..40).flat_map(|seed| [random_configuration(seed, 12), random_cover(seed, 12)])
    {
        let atlas = from_map(config.graph());
        let labels = || {
            atlas
                .quotient
                .nodes()
                .flat_map(|class| [Label::of_class(class), Label::late(class)])
        };
        for (own, other) in labels().flat_map(|own| labels().map(move |other| (own.clone(), other)))
        {
            let spelt = trails(atlas.list(&own, &other))
                .into_iter()
                .map(|trail| trail.len() as u32);
            assert_eq!(
                atlas.edges(&own, &other),
                Vec::from_iter(spelt),
                "{config:?}"
            );
        }
    }
}

/// The least breadth-first numbering: equal exactly for isomorphic graphs.
fn shape(graph: &PortGraph) -> Vec<Vec<End>> {
    let rows = |graph: PortGraph| {
        graph
            .nodes()
            .map(|node| graph.ends(node).to_vec())
            .collect()
    };
    graph
        .nodes()
        .map(|root| rows(graph.renumbered(&graph.breadth_first(root))))
        .min()
        .unwrap()
}

/// All simple connected covers with `sheets` sheets, by trying every map of the sheets on every
/// edge.
fn covers_by_brute_force(quotient: &PortGraph, sheets: u32) -> Option<BTreeSet<Vec<Vec<End>>>> {
    let maps = (0..sheets.pow(sheets)).map(|code| {
        (0..sheets)
            .map(|digit| code / sheets.pow(digit) % sheets)
            .collect::<Vec<u32>>()
    });
    let permutations: Vec<Vec<u32>> = maps
        .filter(|map| (0..sheets).all(|sheet| map.contains(&sheet)))
        .collect();
    let edges: Vec<(End, End)> = quotient.edges().collect();
    let choices = permutations
        .len()
        .checked_pow(edges.len() as u32)
        .filter(|&choices| choices <= 14_000)?;
    let cover = |mut choice: usize| {
        let mut rows: Vec<Vec<Option<End>>> = (0..quotient.node_count() as u32 * sheets)
            .map(|node| vec![None; quotient.degree(node / sheets)])
            .collect();
        for (from, to) in &edges {
            for (sheet, image) in (0..).zip(&permutations[choice % permutations.len()]) {
                let ends = [
                    End {
                        node: from.node * sheets + sheet,
                        ..*from
                    },
                    End {
                        node: to.node * sheets + image,
                        ..*to
                    },
                ];
                for [near, far] in [ends, [ends[1], ends[0]]] {
                    (*rows[near.node as usize][near.port as usize].get_or_insert(far) == far)
                        .then_some(())?;
                }
            }
            choice /= permutations.len();
        }
        let graph = PortGraph::from_rows(rows.into_iter().map(|row| row.into_iter().flatten()));
        let neighbours = |node| {
            graph
                .ends(node)
                .iter()
                .map(|far| far.node)
                .filter(|&far| far != node)
                .collect::<BTreeSet<Node>>()
        };
        let is_simple = graph
            .nodes()
            .all(|node| neighbours(node).len() == graph.degree(node));
        (is_simple && graph.breadth_first(0).len() == graph.node_count()).then(|| shape(&graph))
    };
    Some((0..choices).filter_map(cover).collect())
}

#[test]
fn the_candidates_are_all_simple_connected_covers_once_each() {
    let mut found = 0;
    for seed in 0..100 {
        let quotient = quotient(random_cover(seed, 10).graph());
        let listed = covers::enumerate(&QuotientTree::new(&quotient), 4, &mut budget()).unwrap();
        for sheets in 1..=4 {
            let Some(expected) = covers_by_brute_force(&quotient, sheets) else {
                continue;
            };
            let mut shapes: Vec<_> = listed
                .iter()
                .filter(|cover| cover.sheets == sheets)
                .map(|cover| shape(&cover.graph))
                .collect();
            shapes.sort();
            found += shapes.len();
            assert_eq!(
                shapes,
                Vec::from_iter(expected),
                "seed {seed}, {sheets} sheets"
            );
        }
    }
    assert!(found > 100, "{found}");
}

#[test]
fn a_few_double_covers_give_the_lists_of_them_all() {
    let mut most = UBig::ZERO;
    for seed in 0..300 {
        let config = if seed % 2 == 0 {
            random_cover(seed, 12)
        } else {
            random_configuration(seed, 9)
        };
        let quotient = quotient(config.graph());
        let all = covers::enumerate(&QuotientTree::new(&quotient), 2, &mut budget()).unwrap();
        if all.is_empty() {
            assert_eq!(
                DoubleCovers::of(&QuotientTree::new(&quotient)),
                None,
                "seed {seed}"
            );
            continue;
        }
        let few = Atlas::from_bound(
            quotient.clone(),
            2 * quotient.node_count() as u64,
            &mut budget(),
        )
        .unwrap();
        let all = Atlas::spanning(quotient, Knowledge::Bound, all, None, &mut budget()).unwrap();
        assert_eq!(
            (few.candidate_count(), &few.trails, &few.palindromes),
            (all.candidate_count(), &all.trails, &all.palindromes),
            "seed {seed}"
        );
        most = most.max(all.candidate_count());
    }
    assert!(most >= 32u8.into(), "{most}");
}

/// The rank over GF(2) of the whole matrices of `trails` from `class`, over all candidates.
fn rank(atlas: &Atlas, class: Class, trails: &[Trail]) -> usize {
    let mut basis: Vec<BTreeSet<(usize, Node, Node)>> = Vec::new();
    for trail in trails {
        let mut ones = BTreeSet::new();
        for (index, candidate) in atlas.candidates.iter().enumerate() {
            let fibre = class * candidate.sheets..(class + 1) * candidate.sheets;
            ones.extend(
                fibre.map(|start| (index, start, candidate.graph.follow(start, trail).unwrap())),
            );
        }
        while let Some(vector) = basis.iter().find(|vector| vector.first() == ones.first()) {
            ones = &ones ^ vector;
        }
        basis.extend((!ones.is_empty()).then_some(ones));
    }
    basis.len()
}

#[test]
fn the_lists_are_independent_and_span_long_random_trails_and_palindromes() {
    for seed in 0..120 {
        let (config, mut dice) = (random_cover(seed, 6), Dice(seed));
        let atlas = if seed % 2 == 0 {
            from_map(config.graph())
        } else {
            from_bound(config.graph(), config.bound())
        };
        if atlas.trails_per_pair() > 40 {
            continue; // The literal ranks would take too long.
        }
        let (quotient, source) = (
            &atlas.quotient,
            dice.below(atlas.quotient.node_count()) as Class,
        );
        let own = Label::of_class(source);
        let mut lists: Vec<Vec<Trail>> = quotient
            .nodes()
            .map(|class| trails(atlas.list(&own, &Label::late(class))))
            .collect();
        lists[source as usize].push(Trail::default());
        lists.push(trails(atlas.list(&own, &own)));
        assert!(
            lists[quotient.node_count()]
                .iter()
                .all(Trail::is_palindrome)
        );
        let sizes: Vec<usize> = lists.iter().map(Vec::len).collect();
        let ranks = |lists: &[Vec<Trail>]| {
            lists
                .iter()
                .map(|list| rank(&atlas, source, list))
                .collect::<Vec<usize>>()
        };
        assert_eq!(ranks(&lists), sizes, "seed {seed}");

        let (mut class, mut steps) = (source, Vec::<Step>::new());
        for _ in 0..40 {
            let (step, far) = quotient
                .steps(class)
                .nth(dice.below(quotient.degree(class)))
                .unwrap();
            let way_back: Vec<Step> = steps.iter().rev().map(|step| step.reversed()).collect();
            steps.push(step);
            lists[far as usize].push(steps.iter().copied().collect());
            if far == class && step.exit == step.entry {
                lists[quotient.node_count()].push(steps.iter().copied().chain(way_back).collect());
            }
            class = far;
        }
        assert_eq!(ranks(&lists), sizes, "seed {seed}");
    }
}
