//! Every schedule of half-edges.

#[allow(dead_code)]
#[path = "../../examples/fewer_steps.rs"]
mod fewer_steps;
#[allow(dead_code)]
#[path = "../../examples/tree_centre.rs"]
mod tree_centre;

use anelect::adversary::{Adversary, Replay, Schedule};
use anelect::algorithm::{Action, Algorithm, Beacon, Sight, Way};
use anelect::verify::{Report, Verdict, verify_algorithm};
use anelect::{Configuration, Run, Step, Trail};
use rayon::prelude::*;

use crate::engine::Always;
use crate::{case, json, options, reference};

fn verify(config: &Configuration, agent: impl Algorithm, max_states: u64) -> Report {
    verify_algorithm(config, agent, &options(0), max_states).unwrap()
}

/// The schedule after a trip through its file.
fn reread(schedule: &Schedule) -> Replay {
    let mut bytes = Vec::new();
    schedule.write(&mut bytes).unwrap();
    Replay::new(Schedule::read(&bytes).unwrap())
}

#[test]
fn the_beacon_algorithm_passes_with_these_counts() {
    let cases = [
        (case("path3"), 1491),
        (case("path3").with_bound(6).unwrap(), 1515),
        (
            json(r#"{"edges": [[0, 1], [1, 2]], "agents": [0, 1]}"#),
            494,
        ),
        (
            json(r#"{"edges": [[0, 1], [1, 2]], "agents": [0, 1, 2]}"#),
            4887,
        ),
        // The agents at the ends have one rank, and may sit down at one node.
        (
            json(r#"{"edges": [[0, 0, 1, 1], [1, 0, 2, 0]], "agents": [2, 0, 1]}"#),
            4887,
        ),
        (
            json(r#"{"edges": [[0, 1], [1, 2], [2, 0]], "agents": [0, 1]}"#),
            19483,
        ),
        (
            json(r#"{"edges": [[0, 1], [1, 2], [2, 0]], "agents": [0, 1], "bound": 4}"#),
            28003,
        ),
        (
            json(r#"{"edges": [[0, 1], [1, 2], [2, 3]], "agents": [0, 3]}"#),
            5346,
        ),
        (
            json(r#"{"edges": [[0, 1], [0, 2], [0, 3]], "agents": [1, 3]}"#),
            21328,
        ),
        (
            json(r#"{"edges": [[0, 1], [1, 2], [2, 0], [2, 3]], "agents": [0, 3]}"#),
            27918,
        ),
    ];
    let states: Vec<u64> = cases
        .par_iter()
        .map(|(config, _)| {
            let report = verify(config, Beacon::new(), 500_000);
            let Verdict::Passed {
                leader,
                other_leaders,
                ..
            } = report.verdict
            else {
                panic!("{report:?}")
            };
            assert_eq!((leader, other_leaders), (reference::leader(config), vec![]));
            report.states
        })
        .collect();
    assert_eq!(states, cases.map(|(_, states)| states));
}

#[test]
fn the_right_example_passes_and_its_leader_depends_on_the_schedule() {
    for agents in ["[0, 4]", "[2, 5]", "[1, 2, 3]"] {
        let tree = json(&format!(
            r#"{{"edges": [[0, 1], [1, 2], [2, 3], [3, 4], [2, 5]], "agents": {agents}}}"#
        ));
        let report = verify(&tree, tree_centre::TreeCentre::default(), 500_000);
        let Verdict::Passed { other_leaders, .. } = report.verdict else {
            panic!("{report:?}")
        };
        assert_eq!(other_leaders.len() + 1, tree.homes().len());
    }
}

#[test]
fn the_wrong_example_is_refuted_by_a_schedule_that_replays() {
    let (config, agent) = (case("path3"), fewer_steps::FewerSteps::default());
    let Verdict::Failed {
        cause, schedule, ..
    } = verify(&config, agent.clone(), 1000).verdict
    else {
        panic!()
    };
    assert_eq!(
        cause,
        "the agents disagree: agent 0 elects node 2, and agent 2 elects node 0"
    );
    assert_eq!(schedule.move_count(), 2);
    assert_eq!(
        anelect::run(&config, agent, &mut reread(&schedule), &options(0))
            .unwrap()
            .leader,
        None
    );
}

/// The first to reach the middle of path3 is the leader. That fails only if both get there in one
/// tick.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct FirstCome {
    way: Way,
    has_stopped: bool,
}

impl Algorithm for FirstCome {
    fn arrive(&mut self, step: Step) {
        self.way.push(step);
    }

    fn decide(&mut self, sight: &Sight<'_, Self>) -> Action {
        if sight.degree() == 1 {
            return Action::Go(0);
        }
        self.has_stopped = true;
        let first = sight.company().iter().find(|(other, _)| other.has_stopped);
        Action::Elect(first.map_or(Trail::default(), |(other, side)| {
            self.way.to_home_of(&other.way, side)
        }))
    }
}

#[test]
fn agents_that_move_at_once_are_covered() {
    let config = case("path3");
    for adversary in ["solo", "round-robin"] {
        assert!(
            crate::try_run(&config, FirstCome::default(), adversary, 0)
                .unwrap()
                .leader
                .is_some()
        );
    }
    assert!(matches!(
        verify(&config, FirstCome::default(), 1000).verdict,
        Verdict::Failed { .. }
    ));
}

#[test]
fn a_fault_comes_with_its_schedule_also_at_the_start() {
    let config = json(r#"{"edges": [[0, 1], [1, 2], [2, 3]], "agents": [1, 2]}"#);
    for agent in [Always::Go(1), Always::Wait] {
        let Verdict::Failed {
            cause, schedule, ..
        } = verify(&config, agent.clone(), 1000).verdict
        else {
            panic!()
        };
        let error = anelect::run(&config, agent, &mut reread(&schedule), &options(0)).unwrap_err();
        assert_eq!(error.to_string(), cause);
    }
}

/// On path3: the agent that enters the middle by port 1 stops there, and the other goes to and fro
/// until it finds that one.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Impatient(bool);

impl Algorithm for Impatient {
    fn decide(&mut self, sight: &Sight<'_, Self>) -> Action {
        let to_the_far_end = [Step::new(0, 0), Step::new(1, 0)].into_iter().collect();
        match sight.entry() {
            Some(1) => {
                self.0 = true;
                Action::Elect(Trail::default())
            }
            _ if sight.company().iter().any(|(other, _)| other.0) => Action::Elect(to_the_far_end),
            _ => Action::Go(0),
        }
    }
}

#[test]
fn a_schedule_without_end_is_reported_as_such() {
    let config = case("path3");
    let Verdict::Endless {
        schedule,
        loop_moves,
        held,
        ..
    } = verify(&config, Always::Go(0), 1000).verdict
    else {
        panic!()
    };
    assert_eq!(held, [0; 0]);
    let (mut run, mut replay) = (
        Run::new(&config, Always::Go(0), &options(0)).unwrap(),
        reread(&schedule),
    );
    let mut seen = Vec::new();
    for _ in 0..=schedule.move_count() {
        let scene = run.scene();
        seen.push([0, 1].map(|agent| {
            (
                scene.place(agent),
                scene.look_ahead(agent, 1),
                scene.position(agent),
            )
        }));
        if let Ok(next) = replay.next_move(&scene) {
            run.step(&next).unwrap();
        }
    }
    for (start, end) in seen[seen.len() - 1 - loop_moves as usize]
        .iter()
        .zip(&seen[seen.len() - 1])
    {
        assert!((start.0, &start.1) == (end.0, &end.1) && start.2 < end.2);
    }

    // Every fair schedule of this one ends well, and still it is no pass.
    let Verdict::Endless { cause, held, .. } = verify(&config, Impatient::default(), 1000).verdict
    else {
        panic!()
    };
    assert_eq!(held, [1]);
    assert!(
        cause.ends_with("while the adversary holds agent 2"),
        "{cause}"
    );
}

#[test]
fn wanderers_that_may_never_meet_leave_the_search_incomplete() {
    let report = verify(
        &crate::generated("matchings 30 --count 3"),
        Beacon::new(),
        3000,
    );
    let Verdict::Incomplete { cause, .. } = report.verdict else {
        panic!("{report:?}")
    };
    assert!(
        cause.contains("3000 states with schedules still going on"),
        "{cause}"
    );
}

/// Elects itself after a long walk.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Late(u32);

impl Algorithm for Late {
    fn decide(&mut self, _: &Sight<'_, Self>) -> Action {
        self.0 += 1;
        if self.0 < 100 {
            Action::Go(0)
        } else {
            Action::Elect(Trail::default())
        }
    }
}

#[test]
fn a_failure_beyond_the_search_is_found_by_a_whole_run() {
    let config = case("square-three-agents");
    let Verdict::Failed { schedule, .. } = verify(&config, Late::default(), 10_000).verdict else {
        panic!()
    };
    assert_eq!(
        anelect::run(
            &config,
            Late::default(),
            &mut reread(&schedule),
            &options(0)
        )
        .unwrap()
        .leader,
        None
    );
}
