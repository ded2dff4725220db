//! A plausible and wrong algorithm for two agents on a tree, and the schedule that refutes it.
//!
//! `cargo run --example fewer_steps`

use anelect::adversary::{Replay, from_spec};
use anelect::algorithm::{Action, Algorithm, Company, Sight, Way};
use anelect::verify::{Verdict, verify_algorithm};
use anelect::{Step, StepOptions, Trail, formats};

/// Both walk around the tree until they meet, and elect the one that has taken fewer steps.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FewerSteps {
    steps: u64,
    way: Way,
    leader: Option<Trail>,
}

impl Algorithm for FewerSteps {
    fn arrive(&mut self, step: Step) {
        self.steps += 1;
        self.way.push(step);
    }

    fn meet(&self, company: Company<'_, Self>) -> Option<Self> {
        let (other, side) = company.iter().next().filter(|_| self.leader.is_none())?;
        let leader = if self.steps < other.steps {
            Trail::default()
        } else {
            self.way.to_home_of(&other.way, side)
        };
        Some(Self {
            leader: Some(leader),
            ..self.clone()
        })
    }

    fn decide(&mut self, sight: &Sight<'_, Self>) -> Action {
        match &self.leader {
            Some(trail) => Action::Elect(trail.clone()),
            None => Action::Go(
                sight
                    .entry()
                    .map_or(0, |entry| (entry + 1) % sight.degree()),
            ),
        }
    }
}

fn main() -> anelect::Result<()> {
    let path = formats::read_json(br#"{"edges": [[0, 1], [1, 2], [2, 3]], "agents": [0, 2]}"#)?;
    let options = StepOptions::default();
    for adversary in ["solo", "round-robin", "speeds:3,1"] {
        let outcome = anelect::run(
            &path,
            FewerSteps::default(),
            from_spec(adversary, &path, 0)?.as_mut(),
            &options,
        )?;
        println!("Under {adversary} the leader is {:?}.", outcome.leader);
    }

    let report = verify_algorithm(&path, FewerSteps::default(), &options, 100_000)?;
    let Verdict::Failed {
        cause, schedule, ..
    } = report.verdict
    else {
        panic!("{:?}", report.verdict)
    };
    println!(
        "Under a schedule of {} moves {cause}.",
        schedule.move_count()
    );
    let replayed = anelect::run(
        &path,
        FewerSteps::default(),
        &mut Replay::new(schedule),
        &options,
    )?;
    assert_eq!(replayed.leader, None);
    Ok(())
}
