//! Patrols: the part of a wanderer's walk that a scout can foresee.
//!
//! A patrol of scale j walks the first `unit`·2^j steps of one fixed sequence, and retraces them.
//! Every walk, be it the main one or a patrol, is interrupted after each 4·`unit` of its own steps,
//! and its i-th interruption is a patrol whose scale is the number of times that 2 divides i.

use super::bytes::heap_bytes;
use super::map::ColouredMap;
use super::random::{SeedUse, choose, derive_seed, mix};
use crate::graph::{Node, Port};

/// The steps of a walk between two interruptions, in units.
const UNITS_BETWEEN_INTERRUPTIONS: u64 = 4;

/// The schedule of patrols, which all agents know.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct PatrolSchedule {
    /// u: the length of the shortest patrol, one way.
    unit: u64,
    seed: u64,
}

impl PatrolSchedule {
    pub(super) fn new(bound: u64, seed: u64) -> Self {
        Self {
            unit: bound.div_ceil(2).min(u64::from(u32::MAX)),
            seed: derive_seed(seed, SeedUse::Patrols),
        }
    }

    /// Step `index` of the fixed sequence, which turns back only at a leaf.
    #[inline]
    fn exit(self, index: u64, degree: u32, entry: Option<Port>) -> Port {
        let word = mix(self.seed, index);
        match entry {
            Some(entry) if degree > 1 => {
                let port = choose(word, degree - 1);
                if port < entry { port } else { port + 1 }
            }
            _ => choose(word, degree),
        }
    }

    /// B: the number of steps within which any wanderer runs into a beacon. One sits on `map`.
    pub(super) fn steps_until_found(self, map: &ColouredMap) -> u64 {
        self.longest_wait(self.steps_to_a_beacon(map))
    }

    /// t: the most steps that the fixed sequence takes from a node of `map` to a beacon.
    fn steps_to_a_beacon(self, map: &ColouredMap) -> u64 {
        let from = |mut node: Node| {
            let mut steps = 0;
            let mut entry = None;
            while map.looks[node as usize].beacons == 0 {
                let exit = self.exit(steps, map.looks[node as usize].degree, entry);
                let far = map.graph.cross(node, exit);
                node = far.node;
                entry = Some(far.port);
                steps += 1;
            }
            steps
        };
        map.graph.nodes().map(from).max().unwrap_or(0)
    }

    /// The most steps that a wanderer takes, from any moment, until it is `depth` steps along a
    /// patrol.
    ///
    /// Call a patrol long if it gets that far. It does so soon after its start, and again shortly
    /// before its end. At worst the wanderer has just passed that place on its way back. It then
    /// ends the patrol, walks the stretch until the next long patrol starts or ends, and walks out
    /// again.
    fn longest_wait(self, depth: u64) -> u64 {
        let gap = UNITS_BETWEEN_INTERRUPTIONS * self.unit;
        // At index j: all steps of a patrol of scale j, with those of the patrols inside it.
        let mut patrols = vec![2 * self.unit];
        // The steps between two patrols that are at least as long as the last of those.
        let mut stretch = gap;
        let mut length = self.unit;
        while length < depth {
            let shorter = patrols[patrols.len() - 1];
            patrols.push(stretch);
            stretch = stretch.saturating_mul(2).saturating_add(shorter);
            length *= 2;
        }
        let mut way_out = depth;
        for interruption in 1..=depth / gap {
            let scale = interruption.trailing_zeros();
            way_out = way_out.saturating_add(patrols[scale as usize]);
        }
        stretch.saturating_add(way_out.saturating_mul(2))
    }
}

/// The patrols that a wanderer is on, each inside the one before.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Patrols {
    schedule: PatrolSchedule,
    main_steps: u64,
    open: Vec<Patrol>,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Patrol {
    /// Its steps one way.
    length: u64,
    steps: u64,
    /// The ports that lead back to its start.
    entries: Vec<Port>,
}

impl Patrols {
    pub(super) fn new(schedule: PatrolSchedule) -> Self {
        Self {
            schedule,
            main_steps: 0,
            open: Vec::new(),
        }
    }

    pub(super) fn is_out(&self) -> bool {
        !self.open.is_empty()
    }

    /// The port to leave by, or `None` if it is the main walk's turn.
    pub(super) fn exit(&self, degree: u32) -> Option<Port> {
        let patrol = self.open.last()?;
        let entry = patrol.entries.last().copied();
        if patrol.steps < patrol.length {
            Some(self.schedule.exit(patrol.steps, degree, entry))
        } else {
            entry
        }
    }

    /// Counts a step of the innermost patrol, or of the main walk if there is none.
    pub(super) fn arrive(&mut self, entry: Port) {
        let steps = match self.open.last_mut() {
            None => {
                self.main_steps += 1;
                self.main_steps
            }
            Some(patrol) if patrol.steps + 1 == 2 * patrol.length => {
                self.open.pop();
                return;
            }
            Some(patrol) => {
                if patrol.steps < patrol.length {
                    patrol.entries.push(entry);
                } else {
                    patrol.entries.pop();
                }
                patrol.steps += 1;
                patrol.steps
            }
        };
        let gap = UNITS_BETWEEN_INTERRUPTIONS * self.schedule.unit;
        if steps.is_multiple_of(gap) {
            let scale = (steps / gap).trailing_zeros();
            self.open.push(Patrol {
                length: self.schedule.unit << scale,
                steps: 0,
                entries: Vec::new(),
            });
        }
    }

    pub(super) fn heap_bytes(&self) -> usize {
        let entries = |patrol: &Patrol| heap_bytes(&patrol.entries);
        heap_bytes(&self.open) + self.open.iter().map(entries).sum::<usize>()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_longest_wait_holds_and_is_nearly_reached() {
        for (bound, depth) in [2, 3, 6]
            .into_iter()
            .flat_map(|bound| (1..=50).map(move |depth| (bound, depth)))
        {
            let schedule = PatrolSchedule::new(bound, 0);
            let mut patrols = Patrols::new(schedule);
            let (mut waited, mut longest) = (0, 0);
            for _ in 0..20 * schedule.longest_wait(depth) {
                patrols.arrive(0);
                waited += 1;
                if patrols
                    .open
                    .last()
                    .is_some_and(|patrol| patrol.entries.len() as u64 == depth)
                {
                    longest = longest.max(std::mem::take(&mut waited));
                }
            }
            let stated = schedule.longest_wait(depth);
            assert!(
                longest.max(waited) <= stated,
                "bound {bound}, depth {depth}: {longest} > {stated}"
            );
            assert!(
                stated <= longest * 5 / 4,
                "bound {bound}, depth {depth}: {longest} against {stated}"
            );
        }
    }
}
