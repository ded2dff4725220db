//! `trails(x, y)`: trails whose matrices span those of all trails from class x to class y.

use std::collections::VecDeque;

use super::list::{Sapling, Tree};
use super::span::Spans;
use crate::Result;
use crate::algorithm::three_phase::Budget;
use crate::algorithm::three_phase::label::Class;
use crate::graph::{PortGraph, Step};

/// Breadth first from the empty trail at `source`. A trail is kept and extended only if its matrix is
/// independent of those kept for its end class.
pub(super) fn from_class(
    quotient: &PortGraph,
    source: Class,
    spans: &mut Spans<'_>,
    budget: &mut Budget,
) -> Result<Tree> {
    let classes = quotient.node_count();
    let mut sheets: Vec<u32> = spans.rows().iter().map(|row| row.start).collect();
    let mut sapling = Sapling::default();
    spans.clear();
    spans.insert(source, &sheets, budget)?;
    sapling.push(None, Step::new(0, 0), 0, source);
    // The matrices of the trails that wait to be extended, one after another.
    let mut queue: VecDeque<u32> = sheets.iter().copied().collect();
    let mut before = Vec::new();
    let mut next = 0;
    while next < sapling.len() {
        let (class, last) = sapling.tip(next);
        before.clear();
        before.extend(queue.drain(..sheets.len()));
        for (step, far) in quotient.steps(class).filter(|(step, _)| Some(step.reversed()) != last) {
            for ((sheet, row), &before) in sheets.iter_mut().zip(spans.rows()).zip(&before) {
                *sheet = row.candidate.cross(class, before, step.exit, far);
            }
            if spans.insert(far, &sheets, budget)? {
                sapling.push(Some(next), step, 1, far);
                queue.extend(&sheets);
                // All pairs of classes get equally many trails, so this many stages are certain.
                let rank = spans.rank(far) as u64;
                budget.allow_stages((classes as u64 - 1) * rank * rank + rank - 1)?;
                budget.allow_bytes(
                    4 * queue.len() + Sapling::BYTES_A_TRAIL * sapling.len() * classes,
                    super::TASK,
                )?;
            }
        }
        next += 1;
    }
    Ok(sapling.finish(classes))
}
