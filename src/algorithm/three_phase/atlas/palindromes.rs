//! `palindromes(x)`: palindromes whose matrices span those of all palindromes from class x.

use std::collections::VecDeque;

use super::candidate::Candidate;
use super::list::{TrailTree, TreeBuilder};
use super::span::{Row, Spans};
use crate::Result;
use crate::algorithm::three_phase::label::Class;
use crate::algorithm::three_phase::{Budget, MapReason, Task, bytes};
use crate::graph::{PortGraph, Step};

const TASK: Task = Task::Trails;
/// The work of finding where a palindrome ends from one sheet.
const WORK_PER_IMAGE: usize = 16;

/// For each candidate in turn, the sheet at which a palindrome ends from each sheet.
type Images = Vec<u32>;

/// Breadth first from the half-edges, growing by one edge at both ends. There is no cut-off: the
/// search ends when no longer palindrome is independent of those kept.
pub(super) fn of_all_classes(
    quotient: &PortGraph,
    candidates: &[Candidate],
    spans: &mut Spans<'_>,
    budget: &mut Budget,
) -> Result<TrailTree> {
    spans.clear();
    let mut offsets = Vec::new();
    let mut sheets = 0;
    for candidate in candidates {
        offsets.push(sheets);
        sheets += candidate.sheets as usize;
    }
    let mut search = PalindromeSearch {
        candidates,
        offsets,
        spans,
        budget,
        tree: TreeBuilder::default(),
        queue: VecDeque::new(),
    };
    for class in quotient.nodes() {
        for (step, far) in quotient.steps(class) {
            if far == class && step.exit == step.entry {
                search.offer(None, step, class, search.half_edge_images(class, step))?;
            }
        }
    }
    let mut next = 0;
    while let Some(inner) = search.queue.pop_front() {
        let class = search.tree.class(next);
        let back = search.tree.step_back(next);
        for (step, far) in quotient.steps(class) {
            if Some(step) != back {
                let images = search.extended_images(&inner, class, step, far);
                search.offer(Some(next), step, far, images)?;
            }
        }
        next += 1;
    }
    Ok(search.tree.finish(quotient.node_count()))
}

struct PalindromeSearch<'s, 'a> {
    candidates: &'s [Candidate],
    /// Where each candidate begins in [`Images`].
    offsets: Vec<usize>,
    spans: &'s mut Spans<'a>,
    budget: &'s mut Budget,
    tree: TreeBuilder,
    /// The images of the palindromes that wait to be extended.
    queue: VecDeque<Images>,
}

impl PalindromeSearch<'_, '_> {
    /// The images of the half-edge `step` of `class`.
    fn half_edge_images(&self, class: Class, step: Step) -> Images {
        let images = self.candidates.iter().flat_map(|candidate| {
            (0..candidate.sheets).map(move |sheet| candidate.cross(class, sheet, step.exit, class))
        });
        images.collect()
    }

    /// The images of the palindrome that comes from `far` to `class`, walks the `inner` one, and
    /// returns by `step`.
    fn extended_images(&self, inner: &[u32], class: Class, step: Step, far: Class) -> Images {
        let mut images = Vec::with_capacity(inner.len());
        for (candidate, &offset) in self.candidates.iter().zip(&self.offsets) {
            images.extend((0..candidate.sheets).map(|sheet| {
                let inward = candidate.cross(far, sheet, step.entry, class);
                candidate.cross(class, inner[offset + inward as usize], step.exit, far)
            }));
        }
        images
    }

    /// Keeps the palindrome that ends with `step` at `class` if it is independent.
    fn offer(
        &mut self,
        inner: Option<usize>,
        step: Step,
        class: Class,
        images: Images,
    ) -> Result<()> {
        self.budget.spend(WORK_PER_IMAGE * images.len(), TASK)?;
        let image = |row: &Row<'_>| images[self.offsets[row.index] + row.start as usize];
        let sheets: Vec<u32> = self.spans.rows().iter().map(image).collect();
        if !self.spans.insert(class, &sheets, self.budget)? {
            return Ok(());
        }
        let added_edges = if inner.is_some() { 2 } else { 1 };
        self.tree.push(inner, step, added_edges, class);
        // Each palindrome is a bit of the label, and each bit has at least as many stages.
        let rank = self.spans.rank(class) as u64;
        self.budget.allow_stages(rank * rank, MapReason::Stages)?;
        let images_bytes = size_of::<Images>() + bytes::block::<u32>(images.capacity());
        self.queue.push_back(images);
        let held = self.spans.bytes() + self.tree.bytes() + images_bytes * self.queue.len();
        self.budget.allow_bytes(held, TASK)
    }
}
