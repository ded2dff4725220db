//! All that the agent has seen since it began to map: a finite part of its view.

use crate::algorithm::beacon::heap_bytes;
use crate::algorithm::beacon::map::Look;
use crate::graph::{Port, Step};

/// A node of the tree. Its number is greater than its parent's.
pub(super) type Spot = u32;

/// Where the mapping began.
pub(super) const ROOT: Spot = 0;
/// No child, or no more siblings: the root is nobody's child.
const NONE: Spot = ROOT;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Tree(Vec<Seen>);

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Seen {
    look: Look,
    parent: Spot,
    /// The step from the parent to here.
    down: Step,
    first_child: Spot,
    next_sibling: Spot,
}

/// What the tree cannot answer: the agent has to go to `from` and walk `steps`, as far as they fit.
#[derive(Debug)]
pub(super) struct Question {
    pub(super) from: Spot,
    pub(super) steps: Vec<Step>,
}

impl Tree {
    pub(super) fn new(look: Look) -> Self {
        Self(vec![Seen {
            look,
            parent: ROOT,
            down: Step::new(0, 0),
            first_child: NONE,
            next_sibling: NONE,
        }])
    }

    pub(super) fn edge_count(&self) -> u64 {
        self.0.len() as u64 - 1
    }

    #[inline]
    pub(super) fn look(&self, spot: Spot) -> Look {
        self.0[spot as usize].look
    }

    /// The spot behind `exit` and the entry port there, if the agent has been that way.
    #[inline]
    pub(super) fn neighbour(&self, spot: Spot, exit: Port) -> Option<(Spot, Port)> {
        let seen = &self.0[spot as usize];
        if spot != ROOT && seen.down.entry == exit {
            return Some((seen.parent, seen.down.exit));
        }
        let mut child = seen.first_child;
        while child != NONE {
            let seen = &self.0[child as usize];
            if seen.down.exit == exit {
                return Some((child, seen.down.entry));
            }
            child = seen.next_sibling;
        }
        None
    }

    /// The spot at the end of `step`, which is added with `look` if it is new.
    pub(super) fn enter(&mut self, from: Spot, step: Step, look: Look) -> Spot {
        if let Some((known, _)) = self.neighbour(from, step.exit) {
            return known;
        }
        if self.0.len() == self.0.capacity() {
            // The tree is most of an agent's memory, so it grows by less than a `Vec` would.
            self.0.reserve_exact(self.0.len() / 4 + 4);
        }
        let spot = self.0.len() as Spot;
        let next_sibling = std::mem::replace(&mut self.0[from as usize].first_child, spot);
        self.0.push(Seen {
            look,
            parent: from,
            down: step,
            first_child: NONE,
            next_sibling,
        });
        spot
    }

    /// A hash of what is seen along `test` from `from`, up to the first step that does not fit.
    pub(super) fn answer(&self, from: Spot, test: &[Step]) -> Result<u64, Question> {
        let mut answer = self.look(from).add_to(0, 0);
        self.walk(from, test, |look, entry| {
            answer = look.add_to(answer, entry)
        })?;
        Ok(answer)
    }

    /// Where `trail` leads from the root.
    pub(super) fn locate(&self, trail: &[Step]) -> Result<Spot, Question> {
        self.walk(ROOT, trail, |_, _| {})
    }

    #[inline]
    fn walk(
        &self,
        mut spot: Spot,
        steps: &[Step],
        mut see: impl FnMut(Look, Port),
    ) -> Result<Spot, Question> {
        for (index, step) in steps.iter().enumerate() {
            if step.exit >= self.look(spot).degree {
                break;
            }
            let Some((next, entry)) = self.neighbour(spot, step.exit) else {
                return Err(Question {
                    from: spot,
                    steps: steps[index..].to_vec(),
                });
            };
            spot = next;
            see(self.look(spot), entry);
            if entry != step.entry {
                break;
            }
        }
        Ok(spot)
    }

    /// The steps from one spot to another.
    pub(super) fn path(&self, mut from: Spot, mut to: Spot) -> Vec<Step> {
        let (mut up, mut down) = (Vec::new(), Vec::new());
        while from != to {
            if from > to {
                up.push(self.0[from as usize].down.reversed());
                from = self.0[from as usize].parent;
            } else {
                down.push(self.0[to as usize].down);
                to = self.0[to as usize].parent;
            }
        }
        up.extend(down.into_iter().rev());
        up
    }

    /// The next port of a depth-first walk around the tree that has come from `last` to `spot`.
    pub(super) fn exit_around(&self, spot: Spot, last: Spot) -> Port {
        let seen = &self.0[spot as usize];
        let child = if last > spot {
            self.0[last as usize].next_sibling
        } else {
            seen.first_child
        };
        if child == NONE {
            seen.down.entry
        } else {
            self.0[child as usize].down.exit
        }
    }

    pub(super) fn heap_bytes(&self) -> usize {
        heap_bytes(&self.0)
    }
}
