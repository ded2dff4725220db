//! What the events do to the agents' lanes.

use crate::render::page::story::{Lane, Phase, Wait};
use crate::{Event, EventKind};

/// At first each agent knows only its own home.
pub(super) fn begin(lanes: &mut [Lane]) {
    let agents = lanes.len();
    for (agent, lane) in lanes.iter_mut().enumerate() {
        lane.learnt = (0..agents)
            .map(|other| (other == agent).then_some(0))
            .collect();
    }
}

/// Notes in the lanes that `event` happened at step `now`.
pub(super) fn record(lanes: &mut [Lane], event: &Event, now: u16) {
    match event.kind {
        EventKind::Activity { .. } | EventKind::Pause { .. } | EventKind::Resume { .. } => {}
        EventKind::Phase {
            agent,
            phase,
            ref label,
            stages,
        } => {
            lanes[agent].phases.push(Phase {
                from: now,
                phase,
                label: label.clone(),
                stages,
            });
        }
        EventKind::Confirmation { agent, other, .. } => {
            lanes[agent].learnt[other].get_or_insert(now);
            lanes[other].learnt[agent].get_or_insert(now);
        }
        EventKind::Late { agent, .. } => {
            lanes[agent].late.get_or_insert(now);
        }
        EventKind::Wait { agent, other, node } => {
            end_wait(&mut lanes[agent].waits, now);
            lanes[agent].waits.push(Wait {
                from: now,
                to: None,
                other,
                node,
            });
        }
        EventKind::Exchange { agent, other } => {
            for (one, partner) in [(agent, other), (other, agent)] {
                if lanes[one]
                    .waits
                    .last()
                    .is_some_and(|wait| wait.other == partner)
                {
                    end_wait(&mut lanes[one].waits, now);
                }
            }
        }
        EventKind::Import {
            agent, ref learnt, ..
        } => {
            for &other in learnt {
                lanes[agent].learnt[other].get_or_insert(now);
            }
        }
        EventKind::Verdict { agent, .. } => lanes[agent].verdict = Some(now),
    }
}

/// Ends the open wait, if there is one. A wait that no step shows is dropped.
fn end_wait(waits: &mut Vec<Wait>, now: u16) {
    if let Some(wait) = waits
        .pop_if(|wait| wait.to.is_none())
        .filter(|wait| wait.from < now)
    {
        waits.push(Wait {
            to: Some(now),
            ..wait
        });
    }
}
