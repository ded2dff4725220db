//! Faults, limits, and what an adversary sees.

use anelect::adversary::{Move, Place, Synchronous};
use anelect::algorithm::{Action, Activity, Algorithm, Sight};
use anelect::{Edge, ErrorKind, Run, Step, Trail};

use crate::{case, options, try_run};

/// Takes the same decision for ever: waits, leaves by a port, or elects by a trail.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Always {
    Wait,
    Go(u32),
    Elect(Trail),
}

impl Algorithm for Always {
    fn decide(&mut self, _: &Sight<'_, Self>) -> Action {
        match self {
            Self::Wait => Action::Wait,
            Self::Go(port) => Action::Go(*port),
            Self::Elect(trail) => Action::Elect(trail.clone()),
        }
    }
}

/// Remembers every step.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Hoarder(Vec<u64>);

impl Algorithm for Hoarder {
    fn decide(&mut self, sight: &Sight<'_, Self>) -> Action {
        self.0.push(sight.bound() + sight.seed());
        Action::Go(0)
    }

    fn activity(&self) -> Activity {
        Activity::new("hoarder", "hoard")
    }
}

#[test]
fn a_fault_names_the_agent_and_the_cause() {
    let trail = |exit, entry| Always::Elect([Step::new(exit, entry)].into_iter().collect());
    for (agent, message) in [
        (
            Always::Wait,
            "agent 0 waits at node 0 in a deadlock: nobody can move, and another waits too",
        ),
        (
            Always::Go(1),
            "agent 0 leaves node 0 by port 1, but that node has degree 1",
        ),
        (
            trail(0, 0),
            "agent 0 elects by the trail (0,0), which ends at node 1, which is nobody's home",
        ),
        (
            trail(0, 7),
            "agent 0 elects by the trail (0,7), which cannot be walked from its home",
        ),
    ] {
        let error = try_run(&case("path3"), agent, "synchronous", 0).unwrap_err();
        assert_eq!(
            (error.kind(), error.to_string().as_str()),
            (ErrorKind::Violation, message)
        );
    }
}

#[test]
fn agents_that_elect_themselves_disagree() {
    let outcome = try_run(&case("path3"), Always::Elect(Trail::default()), "random", 0).unwrap();
    assert_eq!(
        (
            outcome.leader,
            outcome.agents[1].elected,
            outcome.algorithm.as_str()
        ),
        (None, 2, "custom")
    );
}

#[test]
fn moves_are_counted_against_their_limit_exactly() {
    let run_with = |max_moves| {
        let mut options = options(0);
        options.max_moves = max_moves;
        anelect::run(
            &case("random30"),
            anelect::algorithm::Beacon::new(),
            &mut Synchronous::new(),
            &options,
        )
    };
    let needed = run_with(u64::MAX).unwrap().total_moves().to_u64().unwrap();
    assert!(run_with(needed).is_ok());
    let error = run_with(needed - 1).unwrap_err();
    assert!(
        error.kind() == ErrorKind::Limit && error.to_string().contains("--max-moves"),
        "{error}"
    );
}

#[test]
fn memory_is_counted_without_the_algorithm_s_help() {
    let mut options = options(0);
    options.max_memory = 1 << 20;
    let mut run = Run::new(&case("path3"), Hoarder::default(), &options).unwrap();
    let error = run.step(&Move::solo(0)).unwrap_err();
    assert!(
        error.kind() == ErrorKind::Limit && error.to_string().contains("--max-memory"),
        "{error}"
    );
    let bytes: usize = run.agents().iter().map(|agent| 8 * agent.0.len()).sum();
    assert!((1_000_000..1_200_000).contains(&bytes), "{bytes}");
}

#[test]
fn an_adversary_sees_places_activities_and_routes() {
    let mut run = Run::new(&case("path3"), Hoarder::default(), &options(4)).unwrap();
    run.step(&Move::solo(1).for_ticks(1)).unwrap();
    let scene = run.scene();
    let first = Edge {
        from: 2,
        from_port: 0,
        to: 1,
        to_port: 1,
    };
    assert_eq!(
        (scene.place(0), scene.place(1)),
        (Some(Place::Node(0)), Some(Place::Edge(first)))
    );
    assert_eq!(
        (scene.remaining(0), scene.remaining(1)),
        (2.into(), 1.into())
    );
    assert_eq!(
        (scene.seed(), scene.activity(0)),
        (Some(4), Some(Activity::new("hoarder", "hoard")))
    );
    let ahead: Vec<u32> = scene
        .look_ahead(1, 4)
        .unwrap()
        .iter()
        .map(|edge| edge.to)
        .collect();
    assert_eq!(ahead, [1, 0, 1, 0]);
    assert_eq!(
        run.agents()[1].0,
        [3 + 4],
        "looking ahead leaves the agent as it is"
    );
}

#[test]
fn speeds_follow_the_clock_of_the_whole_run() {
    let mut run = Run::new(&case("square-three-agents"), Always::Go(0), &options(0)).unwrap();
    let mut clock = 0;
    for ticks in [1, 2, 7, 1, 30] {
        run.step(&Move::at_speeds([(0, 7), (1, 3), (2, 5)]).for_ticks(ticks))
            .unwrap();
        clock += ticks;
        let positions = [0, 1, 2].map(|agent| run.scene().position(agent).to_u64().unwrap());
        assert_eq!(positions, [clock, clock * 3 / 7, clock * 5 / 7]);
    }
}
