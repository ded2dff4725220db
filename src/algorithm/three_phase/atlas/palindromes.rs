//! `palindromes(x)`: palindromes whose matrices span those of all palindromes from class x.

use std::collections::VecDeque;

use super::candidate::Candidate;
use super::list::{Tree, TreeBuilder};
use super::span::Spans;
use crate::Result;
use crate::algorithm::three_phase::label::Class;
use crate::algorithm::three_phase::{Budget, MapReason, Task, bytes};
use crate::graph::{PortGraph, Step};

/// For each candidate in turn, the sheet at which a palindrome ends from each sheet.
type Images = Vec<u32>;

/// Breadth first from the half-edges, growing by one edge at both ends. There is no cut-off: the
/// search ends when no longer palindrome is independent of those kept.
pub(super) fn of_all_classes(
    quotient: &PortGraph,
    candidates: &[Candidate],
    spans: &mut Spans<'_>,
    budget: &mut Budget,
) -> Result<Tree> {
    spans.clear();
    let mut offsets = vec![0];
    for candidate in candidates {
        offsets.push(offsets[offsets.len() - 1] + candidate.sheets as usize);
    }
    let mut search = Search {
        offsets,
        spans,
        budget,
        tree: TreeBuilder::default(),
        queue: VecDeque::new(),
    };
    for class in quotient.nodes() {
        for (step, _) in quotient
            .steps(class)
            .filter(|&(step, far)| far == class && step.exit == step.entry)
        {
            let images = candidates.iter().flat_map(|candidate| {
                (0..candidate.sheets)
                    .map(move |sheet| candidate.cross(class, sheet, step.exit, class))
            });
            search.offer(None, step, class, images.collect())?;
        }
    }
    let mut next = 0;
    while let Some(inner) = search.queue.pop_front() {
        let (class, last) = search.tree.tip(next);
        for (step, far) in quotient
            .steps(class)
            .filter(|(step, _)| Some(step.reversed()) != last)
        {
            let mut images = Vec::with_capacity(inner.len());
            for (candidate, &offset) in candidates.iter().zip(&search.offsets) {
                images.extend((0..candidate.sheets).map(|sheet| {
                    let inward = candidate.cross(far, sheet, step.entry, class);
                    candidate.cross(class, inner[offset + inward as usize], step.exit, far)
                }));
            }
            search.offer(Some(next), step, far, images)?;
        }
        next += 1;
    }
    Ok(search.tree.finish(quotient.node_count()))
}

struct Search<'s, 'a> {
    /// Where each candidate begins in [`Images`].
    offsets: Vec<usize>,
    spans: &'s mut Spans<'a>,
    budget: &'s mut Budget,
    tree: TreeBuilder,
    queue: VecDeque<Images>,
}

impl Search<'_, '_> {
    /// Keeps the palindrome that ends with `step` at `class` if it is independent.
    fn offer(
        &mut self,
        inner: Option<usize>,
        step: Step,
        class: Class,
        images: Images,
    ) -> Result<()> {
        self.budget.spend(16 * images.len(), Task::Trails)?;
        let rows = self.spans.rows().iter();
        let sheets: Vec<u32> = rows
            .map(|row| images[self.offsets[row.index] + row.start as usize])
            .collect();
        if self.spans.insert(class, &sheets, self.budget)? {
            self.tree
                .push(inner, step, if inner.is_some() { 2 } else { 1 }, class);
            // Each palindrome is a bit of the label, and each bit has at least as many stages.
            let rank = self.spans.rank(class) as u64;
            self.budget.allow_stages(rank * rank, MapReason::Stages)?;
            let queued = (size_of::<Images>() + bytes::block::<u32>(images.capacity()))
                * (self.queue.len() + 1);
            self.budget.allow_bytes(
                self.spans.bytes() + self.tree.bytes() + queued,
                Task::Trails,
            )?;
            self.queue.push_back(images);
        }
        Ok(())
    }
}
