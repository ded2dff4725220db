//! `Action::Fail`.

use anelect::adversary::Replay;
use anelect::algorithm::{Action, Algorithm, Sight};
use anelect::verify::{Verdict, verify_algorithm};
use anelect::{ErrorKind, Run};

use crate::{case, json, options, try_run};

/// Gives up after `steps_left` edges.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Quitter {
    steps_left: u32,
}

impl Algorithm for Quitter {
    fn decide(&mut self, _: &Sight<'_, Self>) -> Action {
        if self.steps_left == 0 {
            return Action::Fail("too far".into());
        }
        self.steps_left -= 1;
        Action::Go(0)
    }
}

#[test]
fn a_run_ends_in_a_violation_that_names_the_agent_and_the_cause() {
    let config = json(r#"{"edges": [["a", "b"], ["b", "c"]], "agents": ["a", "c"]}"#);
    for (steps_left, adversary, message) in [
        (0, "synchronous", "agent a fails: too far"),
        // Agent c arrives alone; or both arrive together.
        (2, "stall:a", "agent c fails: too far"),
        (1, "synchronous", "agent a fails: too far"),
    ] {
        let error = try_run(&config, Quitter { steps_left }, adversary, 0).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Violation);
        assert_eq!(error.to_string(), message);
    }
}

#[test]
fn a_search_fails_with_a_shortest_schedule_that_repeats_it() {
    let config = case("path3");
    for steps_left in [0, 3] {
        let agent = Quitter { steps_left };
        let report = verify_algorithm(&config, agent.clone(), &options(0), 1000).unwrap();
        let Verdict::Failed {
            cause, schedule, ..
        } = report.verdict
        else {
            panic!("{report:?}")
        };
        assert!(cause.ends_with(" fails: too far"), "{cause}");
        assert_eq!(schedule.move_count(), 2 * u64::from(steps_left));
        let error =
            anelect::run(&config, agent, &mut Replay::new(schedule), &options(0)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Violation);
        assert_eq!(error.to_string(), cause);
    }
}

#[test]
fn a_whole_run_finds_a_failure_that_the_search_does_not_reach() {
    let config = case("path3");
    let agent = Quitter { steps_left: 50 };
    let report = verify_algorithm(&config, agent.clone(), &options(0), 2000).unwrap();
    assert!(report.states > 2000);
    let Verdict::Failed {
        cause, schedule, ..
    } = report.verdict
    else {
        panic!("{report:?}")
    };
    let error = anelect::run(&config, agent, &mut Replay::new(schedule), &options(0)).unwrap_err();
    assert_eq!(error.to_string(), cause);
    assert!(cause.ends_with(" fails: too far"), "{cause}");
}

#[test]
fn looking_ahead_ends_where_the_agent_would_fail() {
    let config = case("square-three-agents");
    let agent = Quitter { steps_left: 3 };
    let run = Run::new(&config, agent.clone(), &options(0)).unwrap();
    assert_eq!(run.scene().look_ahead(0, 100).unwrap().len(), 3);
    assert_eq!(run.agents()[0].steps_left, 2);
    // Only the agent itself ends the run, and not the copy that `evade` has walked.
    let error = try_run(&config, agent, "evade", 0).unwrap_err();
    assert!(error.to_string().ends_with(" fails: too far"), "{error}");
}
