//! Agents learn only by walking and meeting. Privacy keeps the engines' state out of their reach;
//! these tests keep their code from naming the public types, and the engines from asking the
//! checker.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anelect::{EventKind, Simulation, adversary::Move};

use crate::{case, common, watched};

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    entries
        .flat_map(|path| {
            if path.is_dir() {
                sources(&path)
            } else {
                vec![path]
            }
        })
        .filter(|path| !path.ends_with("tests.rs"))
        .collect()
}

/// The items at the top of the crate that a file names.
fn uses(path: &Path) -> BTreeSet<String> {
    let text = std::fs::read_to_string(path).unwrap();
    assert!(!text.contains("super::super"), "{}", path.display());
    let code: String = text
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"))
        .collect();
    let items = code
        .split("crate::")
        .skip(1)
        .flat_map(|rest| match rest.strip_prefix('{') {
            Some(group) => group.split('}').next().unwrap().split(',').collect(),
            None => vec![rest],
        });
    items
        .map(|item| {
            item.trim()
                .chars()
                .take_while(|&c| c.is_alphanumeric() || c == '_')
                .collect()
        })
        .collect()
}

#[test]
fn agent_code_names_no_configuration_checker_engine_or_adversary() {
    let named: BTreeSet<String> = sources(&common::root().join("src/algorithm"))
        .iter()
        .flat_map(|path| uses(path))
        .collect();
    assert_eq!(
        Vec::from_iter(named),
        ["Error", "Progress", "Result", "algorithm", "graph", "view"]
    );
}

#[test]
fn of_the_simulator_only_the_lemmas_know_the_checker() {
    let mut files = sources(&common::root().join("src/sim"));
    files.retain(|path| uses(path).contains("eligibility"));
    assert_eq!(files, [common::root().join("src/sim/lemmas.rs")]);
}

#[test]
fn an_agent_cannot_tell_two_worlds_apart_before_a_meeting_does() {
    // The ring of 20 covers the ring of 5. Told the same bound, an agent at a special node begins
    // alike.
    let beginning = |name| {
        let config = case(name).with_bound(20).unwrap();
        let mut simulation = Simulation::new(&config, &watched(|_| {})).unwrap();
        simulation.step(&Move::solo(0)).unwrap();
        let scene = simulation.scene();
        assert!(matches!(
            scene.events()[0].kind,
            EventKind::Phase { phase: 1, .. }
        ));
        (
            scene.events().to_vec(),
            scene.position(0),
            scene.remaining(0),
        )
    };
    assert_eq!(
        beginning("almost-oriented-ring5"),
        beginning("almost-oriented-ring20")
    );
}
