//! Port labelings and placements, named and numbered.

use std::collections::BTreeSet;

use anelect::experiment::{Family, Labeling, Placement};

use crate::generators::{edges, generate, recipe};

#[test]
fn numbers_name_every_labeling_once() {
    // The complete graph on 4 nodes has 3!^4 labelings.
    let mut complete = recipe(Family::Complete, 4, 0, |_| {});
    let mut labeled = |ports| {
        complete.ports = ports;
        complete.configuration().ok().map(|made| edges(&made))
    };
    let all: BTreeSet<_> = (0..1296)
        .map(|number| labeled(Labeling::Numbered(number)).unwrap())
        .collect();
    assert_eq!(all.len(), 1296);
    assert_eq!(labeled(Labeling::Numbered(1296)), None);
    assert_eq!(labeled(Labeling::Numbered(0)), labeled(Labeling::InOrder));
}

#[test]
fn numbers_name_the_placements_in_lexicographic_order() {
    let mut ring = recipe(Family::Ring, 7, 0, |_| {});
    let triples =
        (0..7).flat_map(|a| (a + 1..7).flat_map(move |b| (b + 1..7).map(move |c| [a, b, c])));
    for (number, triple) in (0..).zip(triples) {
        ring.agents = Placement::Numbered { agents: 3, number };
        assert_eq!(ring.configuration().unwrap().homes(), triple);
    }
    // There are more placements than a number can count.
    assert_eq!(
        generate("ring 200 --count 100 --placement 1").homes()[98..],
        [98, 100]
    );
}

#[test]
fn any_ring_can_be_oriented_or_alternate() {
    for ring in ["ring 12", "regular 12 --degree 2 --seed 3", "--graph6 EhEG"] {
        let oriented = edges(&generate(&format!("{ring} --ports oriented")));
        let alternating = edges(&generate(&format!("{ring} --ports alternating")));
        assert!(
            oriented.iter().all(|edge| edge.from_port != edge.to_port),
            "{ring}"
        );
        assert!(
            alternating
                .iter()
                .all(|edge| edge.from_port == edge.to_port),
            "{ring}"
        );
        let pairs = |edges: Vec<anelect::Edge>| {
            BTreeSet::from_iter(edges.iter().map(|edge| (edge.from, edge.to)))
        };
        let given = pairs(edges(&generate(ring)));
        assert_eq!(
            (pairs(oriented), pairs(alternating)),
            (given.clone(), given),
            "{ring}"
        );
    }
}

#[test]
fn ports_and_agents_draw_apart() {
    let (plain, shuffled) = (
        generate("torus 5 --count 4 --seed 9"),
        generate("torus 5 --count 4 --seed 9 --ports random"),
    );
    assert_eq!(plain.homes(), shuffled.homes());
    assert_ne!(edges(&plain), edges(&shuffled));
}
