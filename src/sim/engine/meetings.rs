//! For `walk`: every meeting, found from the agents' places alone.

use super::body::{Body, Place};
use crate::agent::Meeting;
use crate::sim::world::{Judged, World};

/// If two agents have met in a tick that took them from the places `before` to those `after`, their
/// positions at the meeting, given those after the tick.
#[inline(always)]
fn meeting(before: [Place; 2], after: [Place; 2], walked: impl FnOnce() -> [u64; 2]) -> Option<[u64; 2]> {
    if after[0] == after[1] {
        (after[0] != before[0] || after[1] != before[1]).then(walked)
    } else if after[0] == before[1] && after[1] == before[0] {
        // They have passed each other, and both count as being at the edge's midpoint.
        let [one, other] = walked();
        Some([(one - 1) | 1, (other - 1) | 1])
    } else {
        None
    }
}

fn pairs(agents: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..agents).flat_map(move |first| (first + 1..agents).map(move |second| [first, second]))
}

/// How many of the next `ticks` pass before one with a meeting that an agent heeds, and how many
/// meetings there are in those. Going pair by pair is much quicker than going tick by tick.
pub(super) fn quiet_ticks(bodies: &[Body], world: &World, top: u64, mut ticks: u64) -> (u64, u64) {
    if ticks == 0 {
        return (0, 0);
    }
    let tracks: Vec<_> = bodies.iter().map(|body| body.track(ticks as usize, top)).collect();
    'recount: loop {
        let mut count = 0;
        for [first, second] in pairs(bodies.len()) {
            let (one, other) = (&tracks[first][..=ticks as usize], &tracks[second][..=ticks as usize]);
            let position =
                |agent: usize, tick: usize| bodies[agent].walked() + bodies[agent].stride(tick as u64, top);
            for tick in 1..one.len() {
                let walked = || [position(first, tick), position(second, tick)];
                let Some(walked) =
                    meeting([one[tick - 1], other[tick - 1]], [one[tick], other[tick]], walked)
                else {
                    continue;
                };
                if world.agents[first].heeds(walked) || world.agents[second].heeds(walked) {
                    ticks = tick as u64 - 1;
                    continue 'recount;
                }
                count += 1;
            }
        }
        return (ticks, count);
    }
}

/// How many meetings the last tick had, and those from which the agents conclude something.
pub(super) fn judge_last_tick(bodies: &[Body], world: &World) -> (u64, Vec<Judged>) {
    let (mut count, mut judged) = (0, Vec::new());
    for pair in pairs(bodies.len()) {
        let (one, other) = (&bodies[pair[0]], &bodies[pair[1]]);
        let Some(walked) = meeting([one.previous, other.previous], [one.place, other.place], || {
            [one.walked(), other.walked()]
        }) else {
            continue;
        };
        count += 1;
        if pair.iter().any(|&agent| world.agents[agent].heeds(walked)) {
            let between = one.trail_to_home_of(other);
            judged.extend(
                world.meet(
                    pair,
                    &Meeting { walked: [&walked[0].into(), &walked[1].into()], between: &between },
                ),
            );
        }
    }
    (count, judged)
}
