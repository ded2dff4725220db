//! `trails(x, y)`: trails whose matrices span those of all trails from class x to class y.

use std::collections::VecDeque;
use std::sync::OnceLock;

use super::candidate::Candidate;
use super::list::{TrailTree, TreeBuilder};
use super::span::Spans;
use crate::algorithm::three_phase::label::Class;
use crate::algorithm::three_phase::{Budget, MapReason, Task, bytes};
use crate::graph::{PortGraph, Step};
use crate::{Progress, Result};

const TASK: Task = Task::Trails;
/// Trees that took linear algebra to build are kept up to this size in all, whether or not they are
/// needed.
const SPARE_TREE_BYTES: usize = 64 << 20;

/// The trails between all pairs of classes.
///
/// The timetable needs the length of every trail, but agents need the steps only of those from
/// occupied classes. So a class's tree may be dropped, and built again when it is asked for.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct TrailTable {
    /// The number of trails from one class to another, which is the same for all pairs.
    pub(super) per_pair: usize,
    /// For each class, the edges of each trail to itself, and then of those to each later class.
    edges: Vec<Box<[u32]>>,
    trees: Vec<OnceLock<TrailTree>>,
}

impl TrailTable {
    pub(super) fn new(
        quotient: &PortGraph,
        spans: &mut Spans<'_>,
        budget: &mut Budget,
    ) -> Result<Self> {
        let mut table = Self {
            per_pair: 1,
            edges: Vec::new(),
            trees: Vec::new(),
        };
        let mut spare_bytes = SPARE_TREE_BYTES;
        let mut class_work = 0;
        for class in quotient.nodes() {
            let left = quotient.node_count() - class as usize;
            let min_work = min_work_per_class(quotient, spans, table.per_pair);
            budget.foresee(min_work.saturating_mul(left as u64), TASK)?;
            let pairs_left = left * (left - 1) / 2;
            budget.allow_bytes(bytes::block::<u32>(pairs_left * table.per_pair), TASK)?;

            let mut kept = OnceLock::new();
            let edges: Box<[u32]> = if class > 0 && spans.is_trivial() {
                // Only the first trail to each class is kept, so the lengths are the distances.
                budget.spend(class_work as usize, TASK)?;
                quotient.distances(class)[class as usize + 1..].into()
            } else {
                let before = budget.spent();
                let tree = trails_from(quotient, class, spans, budget)?;
                class_work = budget.spent() - before;
                table.per_pair = spans.rank(class);
                let edges = tree.edges_from(class).into();
                if class == 0 || tree.bytes() <= spare_bytes {
                    kept = OnceLock::from(tree);
                }
                edges
            };
            // Each class takes about as much work as the last.
            budget.forecast(class_work * (left as u64 - 1) / 2, TASK)?;

            let tree_bytes = kept.get().map_or(0, TrailTree::bytes);
            spare_bytes = spare_bytes.saturating_sub(tree_bytes);
            let slot_bytes = size_of::<(Box<[u32]>, TrailTree)>();
            let edges_bytes = bytes::block::<u32>(edges.len());
            budget.keep(slot_bytes + edges_bytes + tree_bytes, TASK)?;
            table.edges.push(edges);
            table.trees.push(kept);
        }
        Ok(table)
    }

    /// The number of edges of each trail from `from` to `to`, which is not the lesser class.
    #[inline]
    pub(super) fn edges(&self, from: Class, to: Class) -> &[u32] {
        // The list of `from` itself is one shorter, as it lacks the empty trail.
        let end = (to - from + 1) as usize * self.per_pair - 1;
        &self.edges[from as usize][end.saturating_sub(self.per_pair)..end]
    }

    /// The trails from `class`, in the quotient and the candidates that the table was made from.
    pub(super) fn tree(
        &self,
        class: Class,
        quotient: &PortGraph,
        candidates: &[Candidate],
    ) -> &TrailTree {
        let budget = Budget::unlimited(Progress::default());
        self.rebuild(class, quotient, candidates, budget)
            .expect("a budget without a limit or a way to cancel refuses nothing")
    }

    /// The same, where a tree that was dropped is built within `budget`.
    pub(super) fn rebuild(
        &self,
        class: Class,
        quotient: &PortGraph,
        candidates: &[Candidate],
        mut budget: Budget,
    ) -> Result<&TrailTree> {
        let slot = &self.trees[class as usize];
        if let Some(tree) = slot.get() {
            return Ok(tree);
        }
        let mut spans = Spans::new(candidates, quotient.node_count(), &budget)?;
        let tree = trails_from(quotient, class, &mut spans, &mut budget)?;
        Ok(slot.get_or_init(|| tree))
    }

    /// The memory that the trees of `classes` will take besides what is kept. All trees have one
    /// size.
    pub(super) fn missing_bytes(&self, classes: &[Class]) -> usize {
        let is_missing = |class: &&Class| self.trees[**class as usize].get().is_none();
        let missing = classes.iter().filter(is_missing).count();
        missing.saturating_mul(self.trees[0].get().map_or(0, TrailTree::bytes))
    }
}

/// The work that [`trails_from`] is certain to take if each class gets `rank` trails or more: it
/// tries each trail with every step but the one back.
fn min_work_per_class(quotient: &PortGraph, spans: &Spans<'_>, rank: usize) -> u64 {
    let tries = rank.saturating_mul(quotient.port_count().saturating_sub(quotient.node_count()));
    tries.saturating_mul(spans.min_insert_work()) as u64
}

/// Breadth first from the empty trail at `source`. A trail is kept and extended only if its matrix
/// is independent of those kept for its end class.
fn trails_from(
    quotient: &PortGraph,
    source: Class,
    spans: &mut Spans<'_>,
    budget: &mut Budget,
) -> Result<TrailTree> {
    let classes = quotient.node_count();
    let mut sheets: Vec<u32> = spans.rows().iter().map(|row| row.start).collect();
    let mut tree = TreeBuilder::default();
    spans.clear();
    spans.insert(source, &sheets, budget)?;
    tree.push(None, Step::new(0, 0), 0, source);
    // The matrices of the trails that wait to be extended, one after another.
    let mut queue: VecDeque<u32> = sheets.iter().copied().collect();
    let mut before = Vec::new();
    let mut next = 0;
    while next < tree.len() {
        let class = tree.class(next);
        let back = tree.step_back(next);
        before.clear();
        before.extend(queue.drain(..sheets.len()));
        for (step, far) in quotient.steps(class) {
            if Some(step) == back {
                continue;
            }
            for ((sheet, row), &before) in sheets.iter_mut().zip(spans.rows()).zip(&before) {
                *sheet = row.candidate.cross(class, before, step.exit, far);
            }
            if spans.insert(far, &sheets, budget)? {
                tree.push(Some(next), step, 1, far);
                queue.extend(&sheets);
                // All pairs of classes get equally many trails, so this many stages are certain.
                let rank = spans.rank(far) as u64;
                let stages = (classes as u64 - 1) * rank * rank + rank - 1;
                budget.allow_stages(stages, MapReason::Stages)?;
                let held = spans.bytes() + tree.bytes() + bytes::block::<u32>(queue.capacity());
                budget.allow_bytes(held, TASK)?;
            }
        }
        next += 1;
    }
    Ok(tree.finish(classes))
}
