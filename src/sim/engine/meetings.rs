//! For `walk`: every meeting, found from the agents' places alone.

use super::body::{Body, Place};
use crate::algorithm::three_phase::Meeting;
use crate::sim::world::{Judged, World};

/// Whether two agents have met in a tick that took them from the places `before` to those `after`:
/// they are together and one has moved, or they have passed each other. It has no branch, as it is
/// asked of every pair in every tick.
#[inline(always)]
fn have_met(before: [Place; 2], after: [Place; 2]) -> bool {
    let moved = (after[0] != before[0]) | (after[1] != before[1]);
    moved & ((after[0] == after[1]) | (after[0] == before[1]) & (after[1] == before[0]))
}

/// The positions at a meeting, given the places and positions after its tick. Two that have passed
/// each other both count as being at the edge's midpoint.
#[inline(always)]
fn positions_at_meeting(places: [Place; 2], [one, other]: [u64; 2]) -> [u64; 2] {
    if places[0] == places[1] {
        [one, other]
    } else {
        [(one - 1) | 1, (other - 1) | 1]
    }
}

/// The indices of the ones among these zeros and ones, found eight at a time.
#[inline(always)]
fn ones(flags: &[u8]) -> impl Iterator<Item = usize> {
    flags
        .as_chunks::<8>()
        .0
        .iter()
        .enumerate()
        .flat_map(|(chunk, &flags)| {
            let words = std::iter::successors(Some(u64::from_le_bytes(flags)), |word| {
                Some(word & word.wrapping_sub(1))
            });
            words
                .take_while(|&word| word != 0)
                .map(move |word| 8 * chunk + word.trailing_zeros() as usize / 8)
        })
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
    let tracks: Vec<_> = bodies
        .iter()
        .map(|body| body.track(ticks as usize, top))
        .collect();
    let mut met = Vec::new();
    'recount: loop {
        let mut count = 0;
        for [first, second] in pairs(bodies.len()) {
            let (one, other) = (&tracks[first], &tracks[second]);
            let places = |from: usize| {
                one.places[from..][..ticks as usize]
                    .iter()
                    .zip(&other.places[from..])
            };
            met.clear();
            met.extend(
                places(0)
                    .zip(places(1))
                    .map(|((&a, &b), (&c, &d))| u8::from(have_met([a, b], [c, d]))),
            );
            met.resize(met.len().next_multiple_of(8), 0);
            for tick in ones(&met).map(|index| index + 1) {
                let walked = positions_at_meeting(
                    [one.places[tick], other.places[tick]],
                    [one.position(tick), other.position(tick)],
                );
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
        let places = [one.place, other.place];
        if !have_met([one.previous, other.previous], places) {
            continue;
        }
        let walked = positions_at_meeting(places, [one.walked(), other.walked()]);
        count += 1;
        if pair.iter().any(|&agent| world.agents[agent].heeds(walked)) {
            let between = one.trail_to_home_of(other);
            judged.extend(world.meet(
                pair,
                &Meeting {
                    walked: [&walked[0].into(), &walked[1].into()],
                    between: &between,
                },
            ));
        }
    }
    (count, judged)
}
