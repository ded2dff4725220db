//! The paper's Function Update-Label.
//!
//! | Its lines | What they do | Here |
//! |---|---|---|
//! | 1 to 6 | mark the end of each confirmed trail | [`marks_as_bits`], [`marks_as_view`] |
//! | 7 to 12 | add the marks of the agent that was met | [`import_marks`] |

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Budget;
use super::atlas::{Atlas, Candidate, List};
use super::label::{Class, Label};
use super::marks::MarkedView;
use super::memory::{Confirmed, MeetingLog, MemoryState};
use super::timetable::Plan;
use crate::graph::Node;
use crate::{Error, Result};

/// Update-Label at the end of the phase of `plan`. Returns the label for the next phase.
///
/// Departure: only the marks of phase 1 go into the label that stages are addressed to. Later marks
/// stay beside it in `state`.
pub(super) fn update_label(state: &mut MemoryState, plan: &Plan, budget: &Budget) -> Result<Label> {
    match plan.phase() {
        1 => return Ok(marks_as_bits(&state.meetings, plan)),
        2 => {
            state.folded = Some(Arc::new(marks_as_view(&state.meetings, plan, budget)?));
            if let Some((along, marks)) = state.meetings.shown.take() {
                import_marks(state, plan.atlas(), &along, &marks)?;
            }
        }
        // Phase 3 confirms no new home, and its imports have been made at the meetings.
        _ => {}
    }
    Ok(plan.label().clone())
}

/// Lines 1 to 6 after phase 1.
///
/// Departure: in place of a mark at the end of each confirmed trail, the label gets a bit for each
/// stage. A late agent's label says only that it is late.
fn marks_as_bits(meetings: &MeetingLog, plan: &Plan) -> Label {
    let class = plan.label().class();
    if meetings.late {
        return Label::late(class);
    }
    let confirmed = meetings.confirmed_in(1);
    let bits = plan
        .stage_ids()
        .map(|id| confirmed.contains(&Confirmed::new(plan.pattern(id.block), id.trail)));
    Label::not_late(class, bits)
}

/// Lines 1 to 6 after phase 2.
///
/// Departure: the marks are folded onto a finite graph. It takes any candidate and root under
/// which, within each list, trails with the same end agree. The true graph is one such. In any
/// other the marks are a linear function that agrees with the true one on a spanning list, so the
/// view is the same: every differently labelled agent is marked.
fn marks_as_view(meetings: &MeetingLog, plan: &Plan, budget: &Budget) -> Result<MarkedView> {
    let atlas = plan.atlas();
    let class = plan.label().class();

    // Lines 2 to 5: the confirmed trails, each in its list as this agent walks that.
    let mut lists = BTreeMap::new();
    for Confirmed { label, trail } in meetings.confirmed_in(2) {
        let list = atlas.list(plan.label(), label);
        let marked = lists.entry((label.class(), list.spelling()));
        let marked = marked.or_insert_with(|| MarkedList::new(list, class, label.class()));
        marked.marks[*trail] = true;
    }
    let lists: Vec<MarkedList<'_>> = lists.into_values().collect();

    // Double covers are too many to try, but one list with both marks picks out the right one.
    let mixed = lists.iter().find(|list| list.marks.contains(&false));
    let double_cover = mixed.and_then(|list| {
        atlas.double_cover_separating(|cover| list.feasible_ends(cover, class), &list.marks)
    });
    let candidates = match &double_cover {
        Some(cover) => std::slice::from_ref(cover),
        None => atlas.candidates(),
    };

    // Lines 1 and 6, on the first candidate that allows it.
    for candidate in candidates {
        for root in candidate.starts(class) {
            budget.check_cancelled()?;
            if let Some(marks) = mark_ends(&lists, candidate, root) {
                let graph = candidate.graph.clone();
                return Ok(MarkedView { graph, root, marks });
            }
        }
    }
    Err(Error::violation(
        "no candidate graph explains an agent's confirmations",
    ))
}

/// Marks the end of each confirmed trail from `root`. `None` if a trail is not feasible there, or
/// if a confirmed and an unconfirmed one of the same list end together.
fn mark_ends(lists: &[MarkedList<'_>], candidate: &Candidate, root: Node) -> Option<Vec<bool>> {
    // Line 1. Departure: the root is left unmarked, and Choose-Leader counts the agent itself.
    let mut marks = vec![false; candidate.graph.node_count()];
    for list in lists {
        let mut seen = BTreeMap::new();
        for (end, &mark) in list.ends(candidate, root).zip(&list.marks) {
            let end = end?;
            if *seen.entry(end).or_insert(mark) != mark {
                return None;
            }
            // Line 6.
            marks[end as usize] |= mark;
        }
    }
    Some(marks)
}

/// Lines 7 to 12, at a meeting: adds the `marks` of the agent at the end of the trail `along`.
pub(super) fn import_marks(
    state: &mut MemoryState,
    atlas: &Atlas,
    along: &Confirmed,
    marks: &Arc<MarkedView>,
) -> Result<()> {
    // Departure: only the first import is made. Each of the two has marked all who differ from it,
    // so together they have marked everyone.
    if state.imported.is_some() || state.meetings.shown.is_some() {
        return Ok(());
    }
    let (Some(label), Some(own)) = (&state.label, &state.folded) else {
        state.meetings.shown = Some((along.clone(), Arc::clone(marks)));
        return Ok(());
    };
    // Line 7. Departure: a folded view has no depth, so a trail of any length will do.
    let trail = atlas.list(label, &along.label).trail(along.trail);
    // Line 8 needs no recursion: the other agent shows the result of its own Update-Label.
    // Lines 9 to 11.
    let Some(both) = own.with_marks_of(marks, &trail) else {
        return Err(Error::violation(
            "two agents' views do not fit along a trail that they confirmed",
        ));
    };
    state.imported = Some(Arc::new(both));
    Ok(())
}

/// One list of trails, and which of them end at an agent.
struct MarkedList<'a> {
    list: List<'a>,
    /// A list within the own class is followed by the empty trail, which is unmarked.
    marks: Vec<bool>,
}

impl<'a> MarkedList<'a> {
    fn new(list: List<'a>, from: Class, to: Class) -> Self {
        let mut marks = vec![false; list.len()];
        if to == from {
            marks.push(false);
        }
        Self { list, marks }
    }

    /// Where each trail ends from `root`, or `None` for one that is not feasible there.
    fn ends(&self, candidate: &Candidate, root: Node) -> impl Iterator<Item = Option<Node>> {
        let ends = self.list.ends(&candidate.graph, root);
        ends.chain([Some(root)]).take(self.marks.len())
    }

    /// The ends from the first node of `class` at which all the trails are feasible.
    fn feasible_ends(&self, candidate: &Candidate, class: Class) -> Vec<Node> {
        candidate
            .starts(class)
            .find_map(|root| self.ends(candidate, root).collect())
            .unwrap_or_default()
    }
}
