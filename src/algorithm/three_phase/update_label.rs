//! The paper's Update-Label.

use std::collections::{BTreeMap, BTreeSet};

use super::atlas::{Atlas, Candidate, List};
use super::label::Label;
use super::marks::MarkedView;
use super::memory::{Confirmed, Memory};
use super::timetable::Plan;
use crate::graph::Node;

/// After phase 1: `(class, 1)` for a late agent, else `(class, 0, a bit for each stage:
/// confirmed?)`.
pub(super) fn after_first_phase(plan: &Plan, memory: &Memory) -> Label {
    let class = plan.label().class();
    if memory.late {
        return Label::late(class);
    }
    let confirmed = plan.stage_ids().map(|id| {
        memory.confirmed[0].contains(&Confirmed {
            label: plan.pattern(id.block),
            trail: id.trail,
        })
    });
    Label::punctual(class, confirmed)
}

/// After phase 2: folds the confirmations into a marked view.
///
/// It takes any candidate and start under which, within each list, trails with the same end agree.
/// The true graph is one such. In any other the marks are a linear function that agrees with the
/// true one on a spanning list, so the view is the same: every differently labelled agent is
/// marked.
pub(super) fn fold(
    atlas: &Atlas,
    own: &Label,
    confirmed: &BTreeSet<Confirmed>,
) -> Option<MarkedView> {
    let mut findings = BTreeMap::new();
    for Confirmed { label, trail } in confirmed {
        let list = atlas.list(own, label);
        let finding = findings
            .entry((label.class(), list.reading()))
            .or_insert_with(|| Finding::new(list, label.class() == own.class()));
        finding.marks[*trail] = true;
    }
    let mixed = findings
        .values()
        .find(|finding| finding.marks.contains(&false));
    let clue = mixed.map(|finding| {
        let ends = |candidate: &Candidate| {
            candidate
                .starts(own.class())
                .find_map(|start| finding.ends(candidate, start).collect())
                .unwrap_or_default()
        };
        (ends, &finding.marks[..])
    });
    atlas.candidates(clue).iter().find_map(|candidate| {
        candidate.starts(own.class()).find_map(|root| {
            let marks = explain(findings.values(), candidate, root)?;
            Some(MarkedView {
                graph: candidate.graph.clone(),
                root,
                marks,
            })
        })
    })
}

/// One list of trails, and which of them end at an agent.
struct Finding<'a> {
    list: List<'a>,
    /// A list within the own class is followed by the empty trail, which is unmarked.
    marks: Vec<bool>,
}

impl<'a> Finding<'a> {
    fn new(list: List<'a>, own_class: bool) -> Self {
        Self {
            list,
            marks: vec![false; list.len() + usize::from(own_class)],
        }
    }

    fn ends(&self, candidate: &Candidate, start: Node) -> impl Iterator<Item = Option<Node>> {
        self.list
            .ends(&candidate.graph, start)
            .chain([Some(start)])
            .take(self.marks.len())
    }
}

/// The marks on `candidate` that give all `findings` from `start`, if there are any.
fn explain<'a>(
    findings: impl Iterator<Item = &'a Finding<'a>>,
    candidate: &Candidate,
    start: Node,
) -> Option<Vec<bool>> {
    let mut marks = vec![false; candidate.graph.node_count()];
    for finding in findings {
        let mut seen = BTreeMap::new();
        for (end, &mark) in finding.ends(candidate, start).zip(&finding.marks) {
            let end = end?;
            if *seen.entry(end).or_insert(mark) != mark {
                return None;
            }
            marks[end as usize] |= mark;
        }
    }
    Some(marks)
}
