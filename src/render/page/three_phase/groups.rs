//! Events that are told together.

use crate::{Event, EventKind};

/// Events of one moment that are told in one step.
pub(super) type EventGroup<'a> = &'a [&'a Event];

/// `events`, with agents that pass through several phases in one moment put side by side.
///
/// A run lists such steps agent by agent, which would make twins in lockstep seem to take turns.
pub(super) fn in_telling_order(events: &[Event]) -> Vec<&Event> {
    let rank = |event: &Event| match event.kind {
        EventKind::Phase { phase, .. } => Some(phase),
        EventKind::Verdict { .. } => Some(u8::MAX),
        _ => None,
    };
    let mut ordered: Vec<&Event> = events.iter().collect();
    let side_by_side = |one: &&Event, next: &&Event| {
        one.moment == next.moment && rank(one).is_some() && rank(next).is_some()
    };
    for run in ordered.chunk_by_mut(side_by_side) {
        run.sort_by_key(|event| rank(event));
    }
    ordered
}

/// Splits `events` into groups: a meeting with all that follows from it, or agents that do the same
/// at the same moment.
pub(super) fn groups<'a>(events: &'a [&'a Event]) -> Vec<EventGroup<'a>> {
    events
        .chunk_by(|one, next| one.moment == next.moment && belong_together(&one.kind, &next.kind))
        .collect()
}

fn belong_together(one: &EventKind, next: &EventKind) -> bool {
    match (one, next) {
        (EventKind::Phase { phase: one, .. }, EventKind::Phase { phase: next, .. }) => one == next,
        (EventKind::Verdict { .. }, EventKind::Verdict { .. }) => true,
        (EventKind::Late { .. }, EventKind::Confirmation { .. })
        | (_, EventKind::Late { .. } | EventKind::Import { .. }) => pair(one) == pair(next),
        _ => false,
    }
}

/// The two agents of an event, the lesser first.
fn pair(kind: &EventKind) -> Option<[usize; 2]> {
    match *kind {
        EventKind::Confirmation { agent, other, .. }
        | EventKind::Late { agent, other }
        | EventKind::Wait { agent, other, .. }
        | EventKind::Exchange { agent, other }
        | EventKind::Import { agent, other, .. } => Some([agent.min(other), agent.max(other)]),
        _ => None,
    }
}
