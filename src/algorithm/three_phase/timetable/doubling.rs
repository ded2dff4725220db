//! The length of a route over a run of stages, in closed form. Lengths are in half-edges.
//!
//! A stage with trail T takes routes of lengths A and B to A + B + 4|T| each. Both parties are then
//! equally far, so each further stage doubles the length and adds 4|T|.

use dashu_int::UBig;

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
    let (stages, once) = (edges.len(), constant(edges));
    // The sum of `once << (stages * i)` for i below `done`, where `done` takes the bits of `times`.
    let (mut sum, mut done) = (UBig::ZERO, 0);
    for bit in (0..usize::BITS - times.leading_zeros()).rev() {
        sum += &sum << (stages * done);
        done *= 2;
        if times >> bit & 1 == 1 {
            sum = (sum << stages) + &once;
            done += 1;
        }
    }
    (own << (stages * times)) + sum
}

/// The sum of 4|T| over the trails, each doubled once for every later one.
fn constant(edges: &[u32]) -> UBig {
    let (stages, term) = (edges.len(), |index: usize| 4 * u64::from(edges[index]));
    if stages <= 64 {
        return (0..stages)
            .fold(0u128, |sum, index| 2 * sum + u128::from(term(index)))
            .into();
    }
    let mut bytes = vec![0u8; stages / 8 + 9];
    let mut carry = 0;
    for bit in 0..8 * bytes.len() {
        carry += if bit < stages {
            term(stages - 1 - bit)
        } else {
            0
        };
        bytes[bit / 8] |= ((carry & 1) as u8) << (bit % 8);
        carry >>= 1;
    }
    UBig::from_le_bytes(&bytes)
}
