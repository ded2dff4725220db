//! The trails between all pairs of classes: the length of each, and the trails themselves on
//! demand.

use std::sync::OnceLock;

use super::candidate::Candidate;
use super::list::Tree;
use super::span::Spans;
use super::trails;
use crate::Result;
use crate::algorithm::three_phase::label::Class;
use crate::algorithm::three_phase::{Budget, Task, bytes};
use crate::graph::PortGraph;

const TASK: Task = Task::Trails;
/// Trees that took linear algebra to grow are kept up to this size in all, whether or not they are
/// needed.
const SPARE_TREE_BYTES: usize = 64 << 20;

/// The timetable needs the length of every trail, but only trails from an agent's class are ever
/// spelt out. So a class's tree may be dropped, and grown again when it is asked for.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct TrailTable {
    /// The number of trails from one class to another, which is the same for all pairs.
    pub(super) per_pair: usize,
    /// For each class, the edges of each trail to itself, and then of those to each later class.
    edges: Vec<Box<[u32]>>,
    trees: Vec<OnceLock<Tree>>,
}

impl TrailTable {
    pub(super) fn new(
        quotient: &PortGraph,
        spans: &mut Spans<'_>,
        budget: &mut Budget,
    ) -> Result<Self> {
        let classes = quotient.node_count();
        let mut table = Self {
            per_pair: 1,
            edges: Vec::new(),
            trees: Vec::new(),
        };
        let (mut spare_bytes, mut class_work) = (SPARE_TREE_BYTES, 0);
        for class in quotient.nodes() {
            let left = classes - class as usize;
            budget.foresee(
                trails::least_work(quotient, spans, table.per_pair).saturating_mul(left as u64),
                TASK,
            )?;
            budget.allow_bytes(
                bytes::block::<u32>(left * (left - 1) / 2 * table.per_pair),
                TASK,
            )?;
            let (edges, tree): (Box<[u32]>, _) = if class > 0 && spans.is_trivial() {
                // Every first trail to a class is kept and no other, so the lengths are the
                // distances.
                budget.spend(class_work as usize, TASK)?;
                (quotient.distances(class)[class as usize + 1..].into(), None)
            } else {
                let before = budget.spent();
                let tree = trails::from_class(quotient, class, spans, budget)?;
                (class_work, table.per_pair) = (budget.spent() - before, spans.rank(class));
                let edges = tree.edges_from(class).into();
                let fits = class == 0 || tree.bytes() <= spare_bytes;
                (edges, fits.then_some(tree))
            };
            // Each class takes about as much work as the last.
            budget.forecast(class_work * (left as u64 - 1) / 2, TASK)?;
            let tree_bytes = tree.as_ref().map_or(0, Tree::bytes);
            spare_bytes = spare_bytes.saturating_sub(tree_bytes);
            budget.keep(
                size_of::<(Box<[u32]>, Tree)>() + bytes::block::<u32>(edges.len()) + tree_bytes,
                TASK,
            )?;
            table.edges.push(edges);
            table
                .trees
                .push(tree.map_or_else(OnceLock::new, OnceLock::from));
        }
        Ok(table)
    }

    /// The number of edges of each trail from `from` to `to`, which is not the lesser class.
    #[inline]
    pub(super) fn edges(&self, from: Class, to: Class) -> &[u32] {
        let end = (to - from + 1) as usize * self.per_pair - 1;
        &self.edges[from as usize][end.saturating_sub(self.per_pair)..end]
    }

    /// The trails from `class`, in the quotient and the candidates that the table was made from.
    pub(super) fn tree(
        &self,
        class: Class,
        quotient: &PortGraph,
        candidates: &[Candidate],
    ) -> &Tree {
        self.trees[class as usize].get_or_init(|| {
            let budget = &mut Budget::unlimited();
            Spans::new(candidates, quotient.node_count(), budget)
                .and_then(|mut spans| trails::from_class(quotient, class, &mut spans, budget))
                .expect("an unlimited budget refuses nothing")
        })
    }

    /// The memory that the trees of `classes` will take besides what is kept. All trees have one
    /// size.
    pub(super) fn missing_bytes(&self, classes: &[Class]) -> usize {
        let missing = classes
            .iter()
            .filter(|&&class| self.trees[class as usize].get().is_none());
        missing
            .count()
            .saturating_mul(self.trees[0].get().map_or(0, Tree::bytes))
    }
}
