//! For `walk`: every meeting, found from the agents' places alone.

use dashu_int::UBig;

use super::body::{Body, PlaceIndex, Track};
use crate::Result;
use crate::algorithm::three_phase::{Meeting, may_confirm};
use crate::sim::world::{JudgedMeeting, World};

/// Whether two agents have met in a tick that took them from the places `before` to those `after`:
/// they are together and one has moved, or they have passed each other. It has no branch, as it is
/// asked of every pair in every tick.
#[inline(always)]
fn have_met(before: [PlaceIndex; 2], after: [PlaceIndex; 2]) -> bool {
    let moved = (after[0] != before[0]) | (after[1] != before[1]);
    moved & ((after[0] == after[1]) | (after[0] == before[1]) & (after[1] == before[0]))
}

/// The positions at a meeting, given the places and positions after its tick. Two that have passed
/// each other both count as being at the edge's midpoint.
#[inline(always)]
fn positions_at_meeting(places: [PlaceIndex; 2], [one, other]: [u64; 2]) -> [u64; 2] {
    if places[0] == places[1] {
        [one, other]
    } else {
        // The odd position at or just before each.
        [(one - 1) | 1, (other - 1) | 1]
    }
}

/// The indices of the ones among these zeros and ones. They are found eight at a time, so there
/// must be a multiple of eight.
#[inline(always)]
fn ones(flags: &[u8]) -> impl Iterator<Item = usize> {
    let (chunks, _) = flags.as_chunks::<8>();
    chunks.iter().enumerate().flat_map(|(chunk, &flags)| {
        let mut word = u64::from_le_bytes(flags);
        std::iter::from_fn(move || {
            if word == 0 {
                return None;
            }
            let byte = word.trailing_zeros() as usize / 8;
            word &= word - 1;
            Some(8 * chunk + byte)
        })
    })
}

fn pairs(agents: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..agents).flat_map(move |first| (first + 1..agents).map(move |second| [first, second]))
}

/// Sets `met` to a one for each of the next `ticks` in which two agents meet, and a zero for any
/// other, filled up for [`ones`].
#[inline(always)]
fn flag_meetings(one: &Track<'_>, other: &Track<'_>, ticks: usize, met: &mut Vec<u8>) {
    let before = one.places[..ticks].iter().zip(&other.places[..ticks]);
    let after = one.places[1..=ticks].iter().zip(&other.places[1..=ticks]);
    let flag = |((&a, &b), (&c, &d))| u8::from(have_met([a, b], [c, d]));
    met.clear();
    met.extend(before.zip(after).map(flag));
    met.resize(ticks.next_multiple_of(8), 0);
}

#[inline(always)]
fn needs_judging(world: &World, [first, second]: [usize; 2], walked: [u64; 2]) -> bool {
    may_confirm(&world.agents[first], walked) || may_confirm(&world.agents[second], walked)
}

/// Ticks in which no meeting needs judging.
#[derive(Default)]
pub(super) struct QuietTicks {
    pub(super) ticks: u64,
    /// The accidental meetings in them.
    pub(super) meetings: u64,
}

/// As many of the next `ticks` as are quiet. Going pair by pair is much quicker than going tick by
/// tick.
pub(super) fn quiet_ticks(
    bodies: &[Body],
    world: &World,
    top: u64,
    ticks: u64,
) -> Result<QuietTicks> {
    if ticks == 0 {
        return Ok(QuietTicks::default());
    }
    let mut ticks = ticks as usize;
    let tracks: Vec<_> = bodies.iter().map(|body| body.track(ticks, top)).collect();
    let mut met = Vec::new();
    'recount: loop {
        let mut meetings = 0;
        for pair in pairs(bodies.len()) {
            world.budget().check_cancelled()?;
            let [one, other] = pair.map(|agent| &tracks[agent]);
            flag_meetings(one, other, ticks, &mut met);
            for ticks_before in ones(&met) {
                let tick = ticks_before + 1;
                let places = [one.places[tick], other.places[tick]];
                let walked = [one.position(tick), other.position(tick)];
                if needs_judging(world, pair, positions_at_meeting(places, walked)) {
                    ticks = ticks_before;
                    continue 'recount;
                }
                meetings += 1;
            }
        }
        let ticks = ticks as u64;
        return Ok(QuietTicks { ticks, meetings });
    }
}

/// How many meetings the last tick had, and those from which the agents conclude something.
pub(super) fn judge_last_tick(bodies: &[Body], world: &World) -> (u64, Vec<JudgedMeeting>) {
    let mut count = 0;
    let mut judged = Vec::new();
    for pair in pairs(bodies.len()) {
        let [one, other] = pair.map(|agent| &bodies[agent]);
        let places = [one.place, other.place];
        if !have_met([one.previous, other.previous], places) {
            continue;
        }
        count += 1;
        let walked = positions_at_meeting(places, [one.walked(), other.walked()]);
        if needs_judging(world, pair, walked) {
            let walked = walked.map(UBig::from);
            let meeting = Meeting {
                walked: walked.each_ref(),
                between: one.trail_to_home_of(other),
            };
            judged.extend(world.meet(pair, &meeting));
        }
    }
    (count, judged)
}
