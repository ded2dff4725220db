//! Why the leader wins, held to views that are written out.

use std::collections::BTreeSet;

use anelect::view::{Finding, Lead};
use anelect::{Configuration, Step, Trail};

use crate::reference::{self, Tree, Views, random_configuration, random_cover};

/// The first place in the codes of two trees where they differ.
fn in_ports(trees: [&Tree; 2], way: &mut Vec<Step>) -> Option<[Finding; 2]> {
    for (exit, (one, other)) in (0..).zip(trees[0].children.iter().zip(&trees[1].children)) {
        if one.0 != other.0 {
            return Some([one.0, other.0].map(|entry| Finding::Entry { exit, entry }));
        }
        way.push(Step::new(exit, one.0));
        if let Some(sights) = in_ports([&one.1, &other.1], way) {
            return Some(sights);
        }
        way.pop();
    }
    let degrees = trees.map(|tree| tree.children.len());
    (degrees[0] != degrees[1]).then(|| degrees.map(Finding::Degree))
}

/// The way to each node of `tree` in preorder.
fn ways(tree: &Tree) -> Vec<Vec<Step>> {
    let below = (0..)
        .zip(&tree.children)
        .flat_map(|(exit, (entry, child))| {
            ways(child)
                .into_iter()
                .map(move |way| [vec![Step::new(exit, *entry)], way].concat())
        });
    std::iter::once(Vec::new()).chain(below).collect()
}

fn first_difference(config: &Configuration, homes: [u32; 2]) -> Option<(Trail, [Finding; 2])> {
    let trees = homes.map(|home| Tree::new(config, home, config.bound() - 1));
    let mut way = Vec::new();
    if let Some(sights) = in_ports(trees.each_ref(), &mut way) {
        return Some((way.into_iter().collect(), sights));
    }
    let marks = trees.each_ref().map(Tree::marks);
    let index = (0..marks[0].len()).find(|&index| marks[0][index] != marks[1][index])?;
    Some((
        ways(&trees[0]).swap_remove(index).into_iter().collect(),
        marks.map(|marks| Finding::Home(marks[index])),
    ))
}

#[test]
fn the_lead_is_the_first_difference_of_the_two_least_identifiers() {
    let mut kinds = BTreeSet::new();
    for config in (0..400).flat_map(|seed| [random_configuration(seed, 5), random_cover(seed, 6)]) {
        let (views, mut homes) = (Views::complete(&config), config.homes().to_vec());
        homes.sort_by_key(|&home| views.identifier(home));
        let expected = homes
            .first_chunk()
            .and_then(|&pair| Some((pair, first_difference(&config, pair)?)));
        let lead = Lead::of(&config);
        let found = lead.as_ref().map(|lead| {
            let both = [lead.leader, lead.runner_up];
            assert_eq!(lead.depth, lead.trail.len() as u64);
            assert!(
                both.iter()
                    .all(|one| config.network().follow(one.home, &lead.trail) == Some(one.end))
            );
            (
                both.map(|one| one.home),
                (lead.trail.clone(), both.map(|one| one.finding)),
            )
        });
        assert_eq!(found, expected, "{config:?}");
        kinds.insert(lead.map(|lead| format!("{:?}", lead.leader.finding)[..4].to_owned()));
    }
    assert_eq!(
        kinds.len(),
        4,
        "the samples miss a kind of difference: {kinds:?}"
    );
}

#[test]
fn under_a_large_bound_the_trail_leaves_out_its_laps() {
    // Port 0 leads each agent to an empty node and back, so the first difference is near the
    // bottom.
    let edges = Vec::from_iter((0..12).map(|node| [node, node % 2, (node + 1) % 12, node % 2]));
    let json = serde_json::json!({"edges": edges, "agents": [0, 4, 6]}).to_string();
    let ring = |bound| {
        anelect::formats::read_json(json.as_bytes())
            .unwrap()
            .with_bound(bound)
            .unwrap()
    };
    let [literal, huge] = [10_000, 1_000_000_000_000].map(|bound| Lead::of(&ring(bound)).unwrap());
    assert_eq!(literal.leader.home, reference::leader(&ring(10_000)));
    assert_eq!(
        (huge.leader, huge.runner_up),
        (literal.leader, literal.runner_up)
    );
    assert_eq!(huge.depth - literal.depth, 1_000_000_000_000 - 10_000);
    assert!(huge.trail.len() < 30 && literal.trail.len() > 9_000);
}
