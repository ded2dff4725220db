//! Holds a verdict to its evidence, by following that in the graph.

use std::collections::{BTreeSet, VecDeque};

use anelect::Configuration;
use anelect::eligibility::{Eligibility, check};
use anelect::view::Quotient;

use crate::reference::{Ports, follow, ports};

/// The verdict, once all of its evidence has been verified.
#[track_caller]
pub fn verified(configuration: &Configuration) -> Eligibility {
    let verdict = check(configuration).unwrap();
    verify(configuration, &verdict);
    verdict
}

#[track_caller]
pub fn verify(configuration: &Configuration, verdict: &Eligibility) {
    let (ports, homes) = (ports(configuration), configuration.homes());
    assert_eq!(verdict.twins.is_none(), verdict.distinct_enhanced_views);
    assert_eq!(verdict.difference.is_some(), verdict.different_views);
    assert_eq!(
        verdict.palindrome.is_some(),
        verdict.non_uniform_palindrome == Some(true)
    );
    assert_eq!(
        verdict.no_palindrome.is_some(),
        verdict.non_uniform_palindrome == Some(false)
    );
    assert_eq!(
        verdict.non_uniform_palindrome.is_none(),
        verdict.different_views
    );
    if let Some([one, other]) = verdict.twins {
        assert!(one != other && homes.contains(&one) && homes.contains(&other));
        verify_twins(configuration, one, other);
    }
    if let Some(difference) = &verdict.difference {
        let pair @ [can, cannot] = [difference.feasible_from, difference.infeasible_from];
        let trail: Vec<u32> = difference.trail.ports().collect();
        assert!(homes.contains(&can) && homes.contains(&cannot));
        assert!(follow(&ports, can, &trail).is_some() && follow(&ports, cannot, &trail).is_none());
        assert_eq!(
            depth_of_difference(&ports, pair),
            Some(difference.trail.len())
        );
    }
    if let Some(palindrome) = &verdict.palindrome {
        let trail: Vec<u32> = palindrome.trail.ports().collect();
        assert!(trail.iter().eq(trail.iter().rev()));
        assert!(homes.contains(&palindrome.hit_from) && homes.contains(&palindrome.miss_from));
        assert!(homes.contains(&follow(&ports, palindrome.hit_from, &trail).unwrap()));
        assert!(!homes.contains(&follow(&ports, palindrome.miss_from, &trail).unwrap()));
    }
    let start = if verdict.eligible {
        "Eligible: "
    } else {
        "Not eligible: "
    };
    assert!(verdict.explain(configuration).starts_with(start));
}

/// Twins share a class, in a partition whose classes agree on marks and on where each port leads.
fn verify_twins(configuration: &Configuration, one: u32, other: u32) {
    let (ports, classes) = (
        ports(configuration),
        Quotient::of_enhanced_views(configuration),
    );
    let homes: BTreeSet<_> = configuration.homes().iter().collect();
    let sight = |node: u32| {
        let ends = ports[node as usize]
            .iter()
            .map(|&(far, entry)| (classes.class_of(far), entry));
        (homes.contains(&node), ends.collect::<Vec<_>>())
    };
    assert_eq!(classes.class_of(one), classes.class_of(other));
    for fibre in classes.fibres() {
        assert!(fibre.iter().all(|&node| sight(node) == sight(fibre[0])));
    }
}

/// The least depth at which the views of two nodes differ, by walking from both at once.
fn depth_of_difference(ports: &Ports, pair: [u32; 2]) -> Option<usize> {
    let mut seen = BTreeSet::from([pair]);
    let mut queue = VecDeque::from([(pair, 0)]);
    while let Some((pair, depth)) = queue.pop_front() {
        let [one, other] = pair.map(|node| &ports[node as usize]);
        if one
            .iter()
            .map(|end| end.1)
            .ne(other.iter().map(|end| end.1))
        {
            return Some(depth + 1);
        }
        let next = one.iter().zip(other).map(|(a, b)| [a.0, b.0]);
        queue.extend(
            next.filter(|&pair| seen.insert(pair))
                .map(|pair| (pair, depth + 1)),
        );
    }
    None
}
