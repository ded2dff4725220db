//! Pages of algorithms that the crate knows nothing of.

use anelect::adversary::{Recorder, Schedule, Synchronous};
use anelect::algorithm::{Action, Activity, Algorithm, Sight};
use anelect::formats::read_json;
use anelect::{Configuration, Playback, StepOptions, Trail, render};
use serde_json::json;

use super::places::{assert_clips_are_real, every_tick};
use super::{items, story_in};
use crate::graphs::{case, hypercube};

const ROLES: [&str; 2] = [
    "</script><img src=x>",
    "a role with a name that is much too long for any page",
];

/// Walks `steps_left` edges, with a new role after every `stint`. Then it elects itself, or waits
/// for ever.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Restless {
    steps_left: u32,
    stint: u32,
    stops: bool,
}

impl Algorithm for Restless {
    fn decide(&mut self, sight: &Sight<'_, Self>) -> Action {
        match self.steps_left.checked_sub(1) {
            Some(left) => {
                self.steps_left = left;
                Action::Go((sight.entry().unwrap_or(0) + 1 + left % 3) % sight.degree())
            }
            None if self.stops => Action::Elect(Trail::default()),
            None => Action::Wait,
        }
    }

    fn activity(&self) -> Activity {
        Activity::new(
            ROLES[(self.steps_left / self.stint % 2) as usize],
            "{{script}}",
        )
    }

    fn name(&self) -> &str {
        "<b>restless"
    }
}

fn page(config: &Configuration, agent: &Restless) -> (String, Schedule) {
    let (options, mut schedule) = (
        StepOptions::default(),
        Schedule::new(config, &Default::default()),
    );
    let mut adversary = Synchronous::new();
    let ran = anelect::run(
        config,
        agent.clone(),
        &mut Recorder::new(&mut adversary, &mut schedule),
        &options,
    );
    assert_eq!(ran.is_ok(), agent.stops);
    (
        render::page_of_run(
            config,
            agent.clone(),
            &options,
            &schedule,
            &Default::default(),
        )
        .unwrap(),
        schedule,
    )
}

#[test]
fn a_users_algorithm_is_played_with_its_own_words_as_text() {
    let config = case("square-three-agents");
    for stint in [1, 100] {
        let agent = Restless {
            steps_left: 500,
            stint,
            stops: true,
        };
        let (page, schedule) = page(&config, &agent);
        let count = |text| page.matches(text).count();
        assert_eq!(
            [
                count("</script>"),
                count("<img"),
                count("<b>"),
                count("new Player()")
            ],
            [2, 0, 0, 1]
        );

        let mut story = story_in(&page);
        assert_eq!(
            story["notice"]
                .as_str()
                .is_some_and(|notice| notice.contains("summarised")),
            stint == 1
        );
        assert_eq!(
            items(&story["steps"]).last().unwrap()["headline"],
            "No leader: the agents disagree"
        );
        for activity in story["activities"]
            .as_array_mut()
            .unwrap()
            .iter_mut()
            .filter(|it| it[0] != ROLES[0])
        {
            assert_eq!(
                activity[0],
                "\u{2068}a role with a name th…r any page\u{2069}"
            );
            activity[0] = ROLES[1].into();
        }
        let frames = every_tick(
            Playback::of_run(&config, agent, &Default::default(), &schedule).unwrap(),
            u64::MAX,
        );
        let ends = assert_clips_are_real(&story, &frames, u64::MAX, usize::MAX);
        assert_eq!(ends.last(), Some(&1_000));
    }
}

#[test]
fn a_run_that_fails_has_a_page_that_ends_with_the_fault() {
    let (page, _) = page(
        &case("path3"),
        &Restless {
            steps_left: 50,
            stint: 100,
            stops: false,
        },
    );
    let story = story_in(&page);
    let last = items(&story["steps"]).last().unwrap();
    assert_eq!(
        (&last["headline"], &last["clip"]["moves"]),
        (&json!("No leader: the run fails"), &json!("100"))
    );
    assert!(
        last["sentences"][0]
            .as_str()
            .unwrap()
            .contains("in a deadlock"),
        "{last}"
    );
}

/// Steps, ticks and sentences are all capped, so a run that fills every cap bounds all longer ones.
#[test]
fn a_page_stays_under_two_mebibytes_however_long_the_run() {
    for agents in [20, 200] {
        let config = json!({"edges": hypercube(10), "agents": (0..agents).map(|it| 5 * it).collect::<Vec<_>>()});
        let config = read_json(config.to_string().as_bytes()).unwrap();
        let [short, long] = [5_000, 50_000].map(|steps_left| {
            page(
                &config,
                &Restless {
                    steps_left,
                    stint: 10,
                    stops: true,
                },
            )
            .0
            .len()
        });
        assert!(
            long < 2 << 20 && long < short + short / 10,
            "{agents} agents: {short} and {long} bytes"
        );
    }
}
