//! How [`Knowledge::Auto`](crate::Knowledge::Auto) chooses between the bound and the map.
//!
//! It attempts an atlas from the bound within small limits, and then asks what the run is likely to
//! cost. That is a forecast, which refuses nothing. Stored results depend on the choice, so its
//! figures are fixed, and neither the memory allowed nor the engine plays a part.

use dashu_int::ops::BitTest;

use crate::Configuration;
use crate::algorithm::three_phase::{Limits, Timetable};

const MAX_WORK: u64 = 600_000_000;
const MAX_STAGES: u64 = 1_000_000;
const MAX_RECORD_BYTES: u64 = 1 << 30;
const BYTES_PER_CONFIRMATION: u64 = 400;
const WORK_PER_CONFIRMATION: u64 = 2000;
/// Lengths of routes are charged for by the square of how many times they fill this.
const CHEAP_LENGTHS_BYTES: u64 = 64 << 20;

/// The limits of the attempt, within the user's.
pub(super) fn atlas_limits(user: Limits) -> Limits {
    Limits {
        work: user.work.min(MAX_WORK),
        stages: user.stages.min(MAX_STAGES),
        ..user
    }
}

/// Whether the confirmations among the agents of `config` are likely to stay within `max_work`.
pub(super) fn affords_the_run(
    config: &Configuration,
    timetable: &Timetable,
    max_work: u64,
) -> bool {
    let (atlas, agents) = (timetable.atlas(), config.homes().len() as u64);
    let classes = atlas.quotient().node_count() as u64;
    let fibre = config.graph().node_count() as u64 / classes;
    // In each phase a pair of agents confirms about one trail in `fibre` of its list.
    let confirmations =
        (3 * agents * (agents - 1) / 2).saturating_mul(atlas.trails_per_pair()) / fibre;
    let bytes = confirmations.saturating_mul(BYTES_PER_CONFIRMATION + 8 * atlas.typical_edges());

    // Each stage adds a bit to the length of a route.
    let (stages, first) = (
        atlas.most_stages(agents as usize - 1),
        timetable.first_phase_bits(0) as u64,
    );
    let phases = [
        (classes, first),
        (classes.min(agents), first),
        (agents, first + stages),
    ];
    let lengths = phases.map(|(seats, bits)| lengths_work(seats, bits) / 3 * 2);
    let bits = timetable.initialization(0).bit_len() as u64 + stages;
    let each = lengths.into_iter().fold(
        bits / 4 + 8 * agents + WORK_PER_CONFIRMATION,
        u64::saturating_add,
    );
    bytes <= MAX_RECORD_BYTES && confirmations.saturating_mul(each) <= max_work
}

/// The charge on a confirmation for lengths of `bits` among all pairs of `seats`.
fn lengths_work(seats: u64, bits: u64) -> u64 {
    let fills = (seats * seats)
        .saturating_mul(bits / 8 + 24)
        .div_ceil(CHEAP_LENGTHS_BYTES);
    (fills.saturating_pow(2) / 3).saturating_mul(bits / 12 + 600)
}
