//! All that the agent has seen since it began to map: a finite part of its view.

use std::cmp::Ordering;

use crate::algorithm::beacon::bytes::heap_bytes;
use crate::algorithm::beacon::map::NodeLook;
use crate::graph::{Port, Step};

/// A node of the tree. Its number is greater than its parent's.
pub(super) type ObservedNode = u32;

/// Where the mapping began.
pub(super) const ROOT: ObservedNode = 0;
/// No child, or no more siblings: the root is nobody's child.
const NONE: ObservedNode = ROOT;

/// The tree is most of an agent's memory, so it grows by a quarter where a `Vec` would double.
const GROWTH_DIVISOR: usize = 4;
const MIN_GROWTH: usize = 4;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct ObservationTree(Vec<Observation>);

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Observation {
    look: NodeLook,
    parent: ObservedNode,
    /// The step from the parent to here.
    down: Step,
    first_child: ObservedNode,
    next_sibling: ObservedNode,
}

/// What the tree cannot answer: the agent has to go to `from` and walk `steps`, as far as they fit.
#[derive(Debug)]
pub(super) struct Question {
    pub(super) from: ObservedNode,
    pub(super) steps: Vec<Step>,
}

impl ObservationTree {
    pub(super) fn new(look: NodeLook) -> Self {
        Self(vec![Observation {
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
    pub(super) fn look(&self, node: ObservedNode) -> NodeLook {
        self.0[node as usize].look
    }

    /// The tree node behind `exit` and the entry port there, if the agent has been that way.
    #[inline]
    pub(super) fn neighbour(&self, node: ObservedNode, exit: Port) -> Option<(ObservedNode, Port)> {
        let seen = &self.0[node as usize];
        if node != ROOT && seen.down.entry == exit {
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

    /// The tree node at the end of `step`, which is added with `look` if it is new.
    pub(super) fn enter(&mut self, from: ObservedNode, step: Step, look: NodeLook) -> ObservedNode {
        if let Some((known, _)) = self.neighbour(from, step.exit) {
            return known;
        }
        if self.0.len() == self.0.capacity() {
            self.0
                .reserve_exact(self.0.len() / GROWTH_DIVISOR + MIN_GROWTH);
        }
        let node = self.0.len() as ObservedNode;
        let next_sibling = std::mem::replace(&mut self.0[from as usize].first_child, node);
        self.0.push(Observation {
            look,
            parent: from,
            down: step,
            first_child: NONE,
            next_sibling,
        });
        node
    }

    /// Where `steps` lead from `node`, up to the first that does not fit.
    pub(super) fn walk(
        &self,
        mut node: ObservedNode,
        steps: &[Step],
    ) -> Result<ObservedNode, Question> {
        for (index, step) in steps.iter().enumerate() {
            if step.exit >= self.look(node).degree {
                break;
            }
            let Some((next, entry)) = self.neighbour(node, step.exit) else {
                return Err(Question {
                    from: node,
                    steps: steps[index..].to_vec(),
                });
            };
            node = next;
            if entry != step.entry {
                break;
            }
        }
        Ok(node)
    }

    /// Compares two tree nodes by their answers to `test`: every look and entry port on the way.
    /// `None` if the tree ends before either a difference or the test does.
    #[inline]
    pub(super) fn compare_answers(
        &self,
        mut one: ObservedNode,
        mut other: ObservedNode,
        test: &[Step],
    ) -> Option<Ordering> {
        if self.look(one) != self.look(other) {
            return Some(self.look(one).cmp(&self.look(other)));
        }
        for step in test {
            if step.exit >= self.look(one).degree {
                break;
            }
            let (next, entry) = self.neighbour(one, step.exit)?;
            let (other_next, other_entry) = self.neighbour(other, step.exit)?;
            let seen = (entry, self.look(next));
            let other_seen = (other_entry, self.look(other_next));
            if seen != other_seen {
                return Some(seen.cmp(&other_seen));
            }
            if entry != step.entry {
                break;
            }
            (one, other) = (next, other_next);
        }
        Some(Ordering::Equal)
    }

    /// The steps from one tree node to another.
    pub(super) fn path(&self, mut from: ObservedNode, mut to: ObservedNode) -> Vec<Step> {
        let mut up = Vec::new();
        let mut down = Vec::new();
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

    /// The next port of a depth-first walk around the tree that has come from `last` to `node`.
    pub(super) fn exit_around(&self, node: ObservedNode, last: ObservedNode) -> Port {
        let seen = &self.0[node as usize];
        let child = if last > node {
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
