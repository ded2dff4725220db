//! How [`Knowledge::Auto`](crate::Knowledge::Auto) chooses between the bound and the map.
//!
//! It attempts an atlas from the bound within small limits, and then asks what the run is likely to
//! cost. That is a forecast, which refuses nothing. Stored results depend on the choice, so its
//! figures are fixed, and neither the memory allowed nor the engine plays a part.

use dashu_int::ops::BitTest;

use crate::Configuration;
use crate::algorithm::three_phase::{ElectionLimits, Timetable};

/// The limits of the attempt.
const MAX_WORK: u64 = 600_000_000;
const MAX_STAGES: u64 = 1_000_000;

/// The most memory that the record of the confirmations may be forecast to take.
const MAX_RECORD_BYTES: u64 = 1 << 30;
/// The memory of a confirmation, and of each edge of its trail.
const BYTES_PER_CONFIRMATION: u64 = 400;
const BYTES_PER_EDGE: u64 = 8;

/// The work of a confirmation, and what each agent and the bits of a route's length add to it.
const WORK_PER_CONFIRMATION: u64 = 2000;
const WORK_PER_AGENT: u64 = 8;
const BITS_PER_WORK: u64 = 4;

/// Lengths of routes are charged for by the square of how many times they fill this.
const CHEAP_LENGTHS_BYTES: u64 = 64 << 20;
/// The memory of a length, besides its digits.
const BYTES_PER_LENGTH: u64 = 24;
/// The unit of that charge is this, and one more for so many bits of a length.
const WORK_PER_LENGTH: u64 = 600;
const LENGTH_BITS_PER_WORK: u64 = 12;

/// The limits of the attempt, within the user's.
pub(super) fn atlas_limits(user: ElectionLimits) -> ElectionLimits {
    ElectionLimits {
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
    let atlas = timetable.atlas();
    let agents = config.homes().len() as u64;
    let classes = atlas.quotient().node_count() as u64;
    let fibre = config.graph().node_count() as u64 / classes;
    // In each of three phases a pair of agents confirms about one trail in `fibre` of its list.
    let pairs = agents * (agents - 1) / 2;
    let confirmations = (3 * pairs).saturating_mul(atlas.trails_per_pair()) / fibre;

    let bytes_each = BYTES_PER_CONFIRMATION + BYTES_PER_EDGE * atlas.typical_edges();
    confirmations.saturating_mul(bytes_each) <= MAX_RECORD_BYTES
        && confirmations.saturating_mul(work_per_confirmation(timetable, agents)) <= max_work
}

fn work_per_confirmation(timetable: &Timetable, agents: u64) -> u64 {
    let atlas = timetable.atlas();
    let classes = atlas.quotient().node_count() as u64;
    // Each stage adds a bit to the length of a route.
    let stages = atlas.max_stages(agents as usize - 1);
    let final_bits = timetable.initialization(0).bit_len() as u64 + stages;
    let first_phase_bits = timetable.first_phase_bits(0) as u64;
    let work = WORK_PER_CONFIRMATION + WORK_PER_AGENT * agents + final_bits / BITS_PER_WORK;
    work.saturating_add(lengths_work(classes, first_phase_bits))
        .saturating_add(lengths_work(classes.min(agents), first_phase_bits))
        .saturating_add(lengths_work(agents, first_phase_bits + stages))
}

/// The charge on a confirmation for one phase's lengths of `bits`, among all pairs of `seats`.
fn lengths_work(seats: u64, bits: u64) -> u64 {
    let bytes = (seats * seats).saturating_mul(bits / 8 + BYTES_PER_LENGTH);
    let fills = bytes.div_ceil(CHEAP_LENGTHS_BYTES);
    let unit = WORK_PER_LENGTH + bits / LENGTH_BITS_PER_WORK;
    // The charge is two ninths of fills² units. Where it is rounded is part of the fixed choice.
    (fills.saturating_pow(2) / 3).saturating_mul(unit) / 3 * 2
}
