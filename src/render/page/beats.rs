//! Events that are told together.

use crate::{Event, EventKind};

/// Splits `events` into beats: a meeting with all that follows from it, or agents that do the same at
/// the same moment.
pub(super) fn beats(events: &[Event]) -> Vec<&[Event]> {
    events.chunk_by(|one, next| one.moment == next.moment && belong_together(&one.kind, &next.kind)).collect()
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
        EventKind::Phase { .. } | EventKind::Verdict { .. } => None,
    }
}
