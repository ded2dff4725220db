//! The length of a route over a run of stages, in closed form. Lengths are in half-edges.
//!
//! A stage with trail T takes routes of lengths A and B to A + B + 4|T| each. Both parties are then
//! equally far, so each further stage doubles the length and adds 4|T|.

use dashu_int::UBig;

/// Over this many stages, the sum of [`constant`] still fits 128 bits.
const MAX_SHORT_STAGES: usize = 64;

/// The length after stages (at least one) whose trails have these numbers of `edges`, if the two
/// routes had length `both` together before them.
#[inline]
pub(super) fn after(both: UBig, edges: &[u32]) -> UBig {
    doubled(both, edges.len()) + constant(edges)
}

/// What [`after`] owes to `both`, over so many `stages`.
#[inline]
pub(super) fn doubled(both: UBig, stages: usize) -> UBig {
    if stages > 1 {
        both << (stages - 1)
    } else {
        both
    }
}

/// The length after walking all those stages `times` over, against routes as long as one's own.
pub(super) fn after_repeats(own: &UBig, edges: &[u32], times: usize) -> UBig {
    let stages = edges.len();
    let once = constant(edges);
    // The sum of `once << (stages * i)` for i below `done`, where `done` takes the bits of `times`.
    let mut sum = UBig::ZERO;
    let mut done = 0;
    for bit in (0..usize::BITS - times.leading_zeros()).rev() {
        sum += &sum << (stages * done);
        done *= 2;
        if (times >> bit) & 1 == 1 {
            sum = (sum << stages) + &once;
            done += 1;
        }
    }
    (own << (stages * times)) + sum
}

/// The sum of 4|T| over the trails, each doubled once for every later one.
fn constant(edges: &[u32]) -> UBig {
    let mut terms = edges.iter().map(|&edges| 4 * u64::from(edges));
    if edges.len() <= MAX_SHORT_STAGES {
        let sum = terms.fold(0u128, |sum, term| 2 * sum + u128::from(term));
        return sum.into();
    }
    // Long addition from the last trail, a bit for each. The last carry takes up to a word more.
    let mut bytes = vec![0u8; edges.len() / 8 + 1 + size_of::<u64>()];
    let mut carry = 0;
    for bit in 0..8 * bytes.len() {
        carry += terms.next_back().unwrap_or(0);
        bytes[bit / 8] |= ((carry & 1) as u8) << (bit % 8);
        carry >>= 1;
    }
    UBig::from_le_bytes(&bytes)
}
