//! A right algorithm for trees with a central node: the first agent to settle at the centre is the
//! leader.
//!
//! `cargo run --example tree_centre`

use anelect::algorithm::{Action, Algorithm, Sight};
use anelect::verify::{Verdict, verify_algorithm};
use anelect::{Step, StepOptions, formats};

/// A node of the tree, as the steps that lead there from an agent's home.
type Path = Vec<Step>;

/// Walks around the tree, works out its centre, and goes there.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TreeCentre {
    here: Path,
    seen: Vec<Path>,
    /// Known once the agent has walked around the whole tree.
    centre: Option<Path>,
    /// The leader's path to the centre.
    leader: Option<Path>,
}

impl Algorithm for TreeCentre {
    fn arrive(&mut self, step: Step) {
        if self.here.last() == Some(&step.reversed()) {
            self.here.pop();
        } else {
            self.here.push(step);
        }
    }

    fn decide(&mut self, sight: &Sight<'_, Self>) -> Action {
        if self.centre.is_none() {
            // Always taking the next port leads around a tree, until port 0 at home is due again.
            let exit = match sight.entry() {
                Some(entry) => (entry + 1) % sight.degree(),
                None => 0,
            };
            let is_around = exit == 0 && self.here.is_empty() && !self.seen.is_empty();
            if !is_around {
                self.seen.push(self.here.clone());
                return Action::Go(exit);
            }
            let farthest = |node: &&Path| self.seen.iter().map(|other| distance(node, other)).max();
            self.centre = self.seen.iter().min_by_key(farthest).cloned();
            if self.centre == Some(Path::new()) {
                // It steps out and back, so that whoever arrives with it can see that it is ready.
                return Action::Go(0);
            }
        }
        let centre = self.centre.as_deref().unwrap_or_default();
        match (centre.get(self.here.len()), self.here.last()) {
            (Some(next), _) => Action::Go(next.exit),
            (None, Some(last)) if centre.is_empty() => Action::Go(last.entry),
            _ => self.elect(sight),
        }
    }
}

impl TreeCentre {
    /// Takes over the choice of whoever is there already. Of those who arrive together, the least
    /// path wins.
    fn elect(&mut self, sight: &Sight<'_, Self>) -> Action {
        let mut least = &self.here;
        let mut chosen = None;
        for (other, _) in sight.company().iter() {
            chosen = chosen.or(other.leader.as_ref());
            let is_ready = other.centre.as_ref() == Some(&other.here);
            if is_ready {
                least = least.min(&other.here);
            }
        }
        let leader = chosen.unwrap_or(least).clone();
        let back = leader.iter().rev().map(|step| step.reversed());
        let trail = self.here.iter().copied().chain(back).collect();
        self.leader = Some(leader);
        Action::Elect(trail)
    }
}

fn distance(one: &Path, other: &Path) -> usize {
    let shared = one.iter().zip(other).take_while(|(a, b)| a == b).count();
    one.len() + other.len() - 2 * shared
}

fn main() -> anelect::Result<()> {
    let json = br#"{"edges": [[0, 1], [1, 2], [2, 3], [3, 4], [2, 5]], "agents": [0, 2, 3]}"#;
    let tree = formats::read_json(json)?;
    let options = StepOptions::default();
    let report = verify_algorithm(&tree, TreeCentre::default(), &options, 1_000_000)?;
    match report.verdict {
        Verdict::Passed { .. } => {
            println!("Every schedule elects a leader ({} states).", report.states)
        }
        verdict => panic!("{verdict:?}"),
    }
    Ok(())
}
