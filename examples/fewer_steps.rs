//! A plausible and wrong algorithm for two agents on a tree, and the schedule that refutes it.
//!
//! `cargo run --example fewer_steps`

use anelect::adversary::{Replay, from_spec};
use anelect::algorithm::{Action, Algorithm, Company, Sight, Way};
use anelect::verify::{Verdict, verify_algorithm};
use anelect::{Step, StepOptions, Trail, formats};

/// Both walk around the tree until they meet, and elect the one that has taken fewer steps.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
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
        if self.leader.is_some() {
            return None;
        }
        let (other, side) = company.iter().next()?;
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

    fn describe(&self) -> Option<String> {
        Some(format!("{self:?}"))
    }

    fn decide(&mut self, sight: &Sight<'_, Self>) -> Action {
        if let Some(trail) = &self.leader {
            return Action::Elect(trail.clone());
        }
        match sight.entry() {
            Some(entry) => Action::Go((entry + 1) % sight.degree()),
            None => Action::Go(0),
        }
    }
}

fn main() -> anelect::Result<()> {
    let path = formats::read_json(br#"{"edges": [[0, 1], [1, 2], [2, 3]], "agents": [0, 2]}"#)?;
    let options = StepOptions::default();
    for name in ["solo", "round-robin", "speeds:3,1"] {
        let mut adversary = from_spec(name, &path, 0)?;
        let outcome = anelect::run(&path, FewerSteps::default(), adversary.as_mut(), &options)?;
        println!("Under {name} the leader is {:?}.", outcome.leader);
    }

    let report = verify_algorithm(&path, FewerSteps::default(), &options, 100_000)?;
    let Verdict::Failed {
        cause, schedule, ..
    } = report.verdict
    else {
        panic!("{:?}", report.verdict)
    };
    let moves = schedule.move_count();
    println!("Under a schedule of {moves} moves {cause}.");
    let mut replay = Replay::new(schedule);
    let replayed = anelect::run(&path, FewerSteps::default(), &mut replay, &options)?;
    assert_eq!(replayed.leader, None);
    Ok(())
}
