//! The limit on memory counts what is kept, and changes no result.

use anelect::verify::{Verdict, verify};
use anelect::{Configuration, ErrorKind};
use serde_json::json;

use crate::common::{run, run_with_input};
use crate::{case, try_elect, watched};

/// A star with two long tails and `agents` at the end of each. Most trails are short, but not the
/// agents'.
fn star_with_tails(leaves: u32, tail: u32, agents: u32) -> String {
    let (mut edges, mut homes) = (
        Vec::from_iter((1..=leaves).map(|leaf| [0, leaf])),
        Vec::new(),
    );
    for length in [tail, tail + 1] {
        let first = edges.len() as u32 + 1;
        edges.extend(
            (first..first + length).map(|node| [if node == first { 0 } else { node - 1 }, node]),
        );
        homes.extend(first + length - agents..first + length);
    }
    json!({"edges": edges, "agents": homes}).to_string()
}

#[test]
fn an_election_is_refused_or_the_same_under_any_limit_on_memory() {
    let star = anelect::formats::read_json(star_with_tails(20, 30, 8).as_bytes()).unwrap();
    let takes_the_map = case("cube-three-agents").with_bound(12).unwrap();
    let configs: [Configuration; 4] = [
        star,
        case("cube-three-agents"),
        case("random30"),
        takes_the_map,
    ];
    for config in configs {
        let within = |bytes| {
            let options =
                watched(|options| (options.max_memory, options.max_candidates) = (bytes, 200));
            try_elect(&config, "random", 1, &options)
        };
        let (expected, mut refusals) = (within(u64::MAX).unwrap(), 0);
        let limits = std::iter::successors(Some(0), |bytes| Some(bytes * 3 / 2 + 500));
        let first_to_fit = limits.map(within).find_map(|election| {
            let error = match election {
                Ok(election) => return Some(election),
                Err(error) => error,
            };
            assert!(
                error.kind() == ErrorKind::Limit && error.to_string().contains("--max-memory"),
                "{error}"
            );
            refusals += 1;
            None
        });
        assert_eq!(first_to_fit, Some(expected));
        assert!(refusals > 5, "{refusals}");
    }
}

#[test]
fn long_trails_between_the_agents_are_counted() {
    // The 2,500 pairs across the tails confirm trails of some 550 edges, which take 11 MB.
    let elect = |mebibytes| {
        run_with_input(
            &["elect", "-", "--max-memory", mebibytes],
            star_with_tails(20, 300, 50),
        )
    };
    elect("16").fails(3, &["16 MiB", "--max-memory", "fewer agents"]);
    assert_eq!(elect("48").code, 0);
}

#[test]
fn a_search_that_fills_the_memory_is_incomplete() {
    let square = case("square-three-agents");
    let report = verify(
        &square,
        &watched(|options| options.max_memory = 200_000),
        100_000,
    )
    .unwrap();
    assert!(
        matches!(&report.verdict, Verdict::Incomplete { cause, .. } if cause.contains("--max-memory"))
    );
    assert!(report.states > 100, "{report:?}");
    run(&[
        "verify",
        "configs/square-three-agents.json",
        "--max-memory",
        "1",
    ])
    .fails(3, &["--max-memory"]);
}
