//! Patrols: the part of a wanderer's walk that a scout can foresee.
//!
//! A patrol of scale j walks the first `unit`·2^j steps of one fixed sequence, and retraces them.
//! Every walk, be it the main one or a patrol, is interrupted after each 4·`unit` of its own steps,
//! and its i-th interruption is a patrol whose scale is the number of times that 2 divides i.

use super::dice::{choose, mix};
use super::map::Map;
use crate::graph::{Node, Port};

/// The steps of a walk between two interruptions, in units.
const GAP: u64 = 4;

/// What all agents know about patrols.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Rota {
    /// The length of the shortest patrol, one way.
    unit: u64,
    seed: u64,
}

impl Rota {
    pub(super) fn new(bound: u64, seed: u64) -> Self {
        Self {
            unit: bound.div_ceil(2).min(u64::from(u32::MAX)),
            seed: mix(seed, 1),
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

    /// The most steps that the fixed sequence takes from a node of `map` to a beacon. One sits on
    /// the map.
    pub(super) fn steps_to_a_beacon(self, map: &Map) -> u64 {
        let from = |mut node: Node| {
            let (mut steps, mut entry) = (0, None);
            while map.looks[node as usize].beacons == 0 {
                let far = map.graph.cross(
                    node,
                    self.exit(steps, map.looks[node as usize].degree, entry),
                );
                (node, entry, steps) = (far.node, Some(far.port), steps + 1);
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
    pub(super) fn longest_wait(self, depth: u64) -> u64 {
        let gap = GAP * self.unit;
        // At index j: all steps of a patrol of scale j, and those between two patrols of scale j or
        // more.
        let (mut patrols, mut stretch) = (vec![2 * self.unit], gap);
        let mut length = self.unit;
        while length < depth {
            let shorter = patrols[patrols.len() - 1];
            patrols.push(stretch);
            stretch = stretch.saturating_mul(2).saturating_add(shorter);
            length *= 2;
        }
        let interruptions = (1..=depth / gap).map(|index| patrols[index.trailing_zeros() as usize]);
        let way_out = interruptions.fold(depth, u64::saturating_add);
        stretch.saturating_add(way_out.saturating_mul(2))
    }
}

/// The patrols that a wanderer is on, each inside the one before.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Patrols {
    rota: Rota,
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
    pub(super) fn new(rota: Rota) -> Self {
        Self {
            rota,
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
            Some(self.rota.exit(patrol.steps, degree, entry))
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
        let gap = GAP * self.rota.unit;
        if steps.is_multiple_of(gap) {
            let length = self.rota.unit << (steps / gap).trailing_zeros();
            self.open.push(Patrol {
                length,
                steps: 0,
                entries: Vec::new(),
            });
        }
    }

    pub(super) fn heap_bytes(&self) -> usize {
        let entries = self
            .open
            .iter()
            .map(|patrol| super::heap_bytes(&patrol.entries));
        super::heap_bytes(&self.open) + entries.sum::<usize>()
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
            let rota = Rota::new(bound, 0);
            let mut patrols = Patrols::new(rota);
            let (mut waited, mut longest) = (0, 0);
            for _ in 0..20 * rota.longest_wait(depth) {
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
            let stated = rota.longest_wait(depth);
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
