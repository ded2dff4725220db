//! `trails(x, y)`: trails whose matrices span those of all trails from class x to class y.

use std::collections::VecDeque;

use super::list::{Tree, TreeBuilder};
use super::span::Spans;
use crate::Result;
use crate::algorithm::three_phase::label::Class;
use crate::algorithm::three_phase::{Budget, MapReason, Task, bytes};
use crate::graph::{PortGraph, Step};

/// The work that [`from_class`] is certain to take if each class gets `rank` trails or more: it
/// tries each trail with every step but the one back.
pub(super) fn least_work(quotient: &PortGraph, spans: &Spans<'_>, rank: usize) -> u64 {
    let tries = rank.saturating_mul(quotient.port_count().saturating_sub(quotient.node_count()));
    tries.saturating_mul(spans.least_insert_work()) as u64
}

/// Breadth first from the empty trail at `source`. A trail is kept and extended only if its matrix
/// is independent of those kept for its end class.
pub(super) fn from_class(
    quotient: &PortGraph,
    source: Class,
    spans: &mut Spans<'_>,
    budget: &mut Budget,
) -> Result<Tree> {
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
        let (class, last) = tree.tip(next);
        before.clear();
        before.extend(queue.drain(..sheets.len()));
        for (step, far) in quotient
            .steps(class)
            .filter(|(step, _)| Some(step.reversed()) != last)
        {
            for ((sheet, row), &before) in sheets.iter_mut().zip(spans.rows()).zip(&before) {
                *sheet = row.candidate.cross(class, before, step.exit, far);
            }
            if spans.insert(far, &sheets, budget)? {
                tree.push(Some(next), step, 1, far);
                queue.extend(&sheets);
                // All pairs of classes get equally many trails, so this many stages are certain.
                let rank = spans.rank(far) as u64;
                budget.allow_stages(
                    (classes as u64 - 1) * rank * rank + rank - 1,
                    MapReason::Stages,
                )?;
                let held = spans.bytes() + tree.bytes() + bytes::block::<u32>(queue.capacity());
                budget.allow_bytes(held, Task::Trails)?;
            }
        }
        next += 1;
    }
    Ok(tree.finish(classes))
}
